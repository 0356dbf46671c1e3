//! Words, and verdicts on them.

use super::lists::sorted;
use super::symbol::Symbol;
use serde::{Deserialize, Serialize};
use std::fmt::{self, Display};

pub type Word = Vec<Symbol>;

/// What became of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    /// The word is in the language.
    Accept,
    /// The word is not in the language.
    Reject,
    /// A bound was reached first, or the machine never stops.
    Undecided,
}

impl From<bool> for Verdict {
    fn from(accepted: bool) -> Self {
        if accepted { Self::Accept } else { Self::Reject }
    }
}

impl Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Undecided => "undecided",
        })
    }
}

/// Each character as a symbol, as JFLAP's files and a machine's code have them. What a user types goes to `input::read`.
pub fn of_characters(text: &str) -> Word {
    text.chars().map(Symbol::of).collect()
}

/// As it would be typed. Where a symbol is a word, spaces keep the symbols apart.
pub fn written(word: &[Symbol]) -> String {
    if word.iter().any(|symbol| symbol.is_word()) {
        super::english::join(word.iter().map(Symbol::to_string), " ")
    } else {
        word.iter().collect()
    }
}

pub fn show(word: &[Symbol]) -> String {
    if word.is_empty() { "ε".into() } else { written(word) }
}

pub fn alphabet_of(symbols: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
    // Symbols come in millions, and nearly all are repeats.
    let mut seen = [false; 128];
    let may_be_new = |symbol: &Symbol| match symbol.as_char() {
        Some(c) if c.is_ascii() => !std::mem::replace(&mut seen[c as usize], true),
        _ => true,
    };
    sorted(symbols.into_iter().filter(may_be_new))
}

/// Every word over the alphabet, shorter ones first.
pub fn shortlex(alphabet: &[Symbol]) -> impl Iterator<Item = Word> + '_ {
    let following = |digits: &Vec<usize>| {
        let mut next = digits.clone();
        for digit in next.iter_mut().rev() {
            *digit += 1;
            if *digit < alphabet.len() {
                return Some(next);
            }
            *digit = 0;
        }
        next.push(0);
        (!alphabet.is_empty()).then_some(next)
    };
    std::iter::successors(Some(vec![]), following).map(|digits| digits.iter().map(|&d| alphabet[d]).collect())
}

/// Under a homomorphism, in which a symbol that is not listed stays.
pub fn image_of(word: &[Symbol], images: &[(Symbol, Word)]) -> Word {
    let image =
        |symbol: &Symbol| images.iter().find(|image| image.0 == *symbol).map_or(vec![*symbol], |image| image.1.clone());
    word.iter().flat_map(image).collect()
}
