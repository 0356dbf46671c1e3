//! Words, verdicts on them, and the small pieces of English that describe them.

use serde::{Deserialize, Serialize};
use std::fmt::{self, Display};

pub type Word = Vec<char>;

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

/// Reads a typed word. Spaces count only where the alphabet has them, and `λ` is a symbol only where it has that.
pub fn read(text: &str, alphabet: &[char]) -> Word {
    let is_padding = |c: &char| (c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')) && !alphabet.contains(c);
    let word: Word = text.chars().filter(|c| !is_padding(c)).collect();
    match word[..] {
        ['ε'] => vec![],
        [c @ ('λ' | 'ϵ' | '𝜀' | '𝜖' | 'Λ')] if !alphabet.contains(&c) => vec![],
        _ => word,
    }
}

pub fn show(word: &[char]) -> String {
    if word.is_empty() { "ε".into() } else { word.iter().collect() }
}

pub fn alphabet_of(symbols: impl IntoIterator<Item = char>) -> Vec<char> {
    // Symbols come in millions, and nearly all are repeats.
    let mut seen = [false; 128];
    sorted(symbols.into_iter().filter(|&c| seen.get_mut(c as usize).is_none_or(|seen| !std::mem::replace(seen, true))))
}

/// The distinct items, in order.
pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = in_order(items.into_iter().collect());
    items.dedup();
    items
}

/// A heap sort, because the standard sorts add some 5 kB to the page for each type that they are used on.
pub fn in_order<T: Ord>(items: Vec<T>) -> Vec<T> {
    if items.is_sorted() { items } else { std::collections::BinaryHeap::from(items).into_sorted_vec() }
}

/// A stable sort that is small, for the same reason.
pub fn ranked<T>(items: Vec<T>, rank: impl Fn(&T) -> i64) -> Vec<T> {
    let order = in_order(items.iter().map(rank).zip(0..).collect::<Vec<(i64, usize)>>());
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order.into_iter().filter_map(|(_, index)| items[index].take()).collect()
}

/// Every word over the alphabet, shorter ones first.
pub fn shortlex(alphabet: &[char]) -> impl Iterator<Item = Word> + '_ {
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

pub fn join<T: AsRef<str>>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut text = String::new();
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            text.push_str(separator);
        }
        text.push_str(item.as_ref());
    }
    text
}

/// "a, b and c", cut short when it is too long to read.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > 9 {
        let more = items.split_off(8).len();
        items.push(format!("{} more", grouped(more)));
    }
    match items.split_last() {
        None => "nothing".into(),
        Some((only, [])) => only.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
    }
}

/// "1 state", "3 states".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = match noun.ends_with("ss") {
        _ if count == 1 => "",
        true => "es",
        false => "s",
    };
    format!("{} {noun}{ending}", grouped(count))
}

/// A number with commas between the thousands.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `wanted`, with as many primes as it takes to be new.
pub fn fresh_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = wanted.to_owned();
    while is_taken(&name) {
        name.push('′');
    }
    name
}

/// The names in order, changed only where one repeats.
pub fn distinct_names(names: impl IntoIterator<Item = String>) -> Vec<String> {
    let names: Vec<String> = names.into_iter().collect();
    let mut taken: rustc_hash::FxHashSet<String> = names.iter().cloned().collect();
    let mut uses = rustc_hash::FxHashMap::default();
    let rename = |name: &String| {
        let count: &mut usize = uses.entry(name.clone()).or_default();
        *count += 1;
        let wanted = match *count {
            1 => return name.clone(),
            2 | 3 => name.clone(),
            count => format!("{name}({count})"),
        };
        let name = fresh_name(&wanted, |name| taken.contains(name));
        taken.insert(name.clone());
        name
    };
    names.iter().map(rename).collect()
}
