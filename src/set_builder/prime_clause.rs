//! Takes "let q be a prime ≥ p" apart from the word that it is about, in whichever order they are written.

use super::tokens::closing;
use crate::base::error::{Result, bail};
use crate::base::notation::{Sign, begins, trim};

const LINKS: [&str; 10] = ["where", "with", "for", "and", "such that", "then", "take", "choose", "pick", "let"];
/// Each with whether the bound itself is allowed.
#[rustfmt::skip]
const BOUNDS: [(&str, bool); 8] = [
    ("≥", true), (">=", true), ("at least", true), ("greater than or equal to", true),
    (">", false), ("greater than", false), ("larger than", false), ("bigger than", false),
];

pub struct Clause<'a> {
    pub word: &'a [Sign],
    pub letter: char,
    /// What the prime is at least, or is above. `None` for the pumping length.
    pub bound: Option<(&'a [Sign], bool)>,
}

fn find(signs: &[Sign], text: &str) -> Option<usize> {
    (0..signs.len()).find(|&at| begins(&signs[at..], text))
}

fn stands_alone(signs: &[Sign], at: usize, length: usize) -> bool {
    let is_letter = |at: usize| signs.get(at).is_some_and(|sign| sign.c.is_alphabetic());
    (at == 0 || !is_letter(at - 1)) && !is_letter(at + length)
}

fn clauses(signs: &[Sign]) -> Vec<&[Sign]> {
    let (mut all, mut start, mut at) = (vec![], 0, 0);
    while at < signs.len() {
        let is_link = |link: &&str| {
            let own = signs[at..].iter().map(|sign| sign.c.to_ascii_lowercase()).take(link.len());
            own.eq(link.chars()) && stands_alone(signs, at, link.len())
        };
        let group = closing(&signs[at..]).filter(|&close| find(&signs[at..at + close], "prime").is_none());
        let gap = if signs[at].is_any(",;.()") { 1 } else { LINKS.into_iter().find(is_link).map_or(0, str::len) };
        match group {
            Some(close) => at += close + 1,
            None if gap > 0 => {
                all.push(trim(&signs[start..at]));
                (start, at) = (at + gap, at + gap);
            }
            None => at += 1,
        }
    }
    all.push(trim(&signs[start..]));
    all
}

/// `None` if no prime is spoken of.
pub fn read(signs: &[Sign]) -> Result<Option<Clause<'_>>> {
    if find(signs, "prime").is_none() {
        return Ok(None);
    }
    let bound_in = |clause: &[Sign]| {
        BOUNDS.iter().find_map(|&(sign, is_allowed)| Some((find(clause, sign)?, sign.chars().count(), is_allowed)))
    };
    let is_word =
        |clause: &&[Sign]| find(clause, "^").is_some() && find(clause, "prime").is_none() && bound_in(clause).is_none();
    let (words, others): (Vec<&[Sign]>, Vec<&[Sign]>) = clauses(signs).into_iter().partition(is_word);
    let letter = others.iter().find_map(|clause| {
        let is_name = |&at: &usize| clause[at].c.is_alphabetic() && !clause[at].is('a') && stands_alone(clause, at, 1);
        (0..bound_in(clause).map_or(clause.len(), |(at, ..)| at)).find(is_name).map(|at| clause[at].c)
    });
    let bound = others.iter().find_map(|&clause| {
        let (at, length, is_allowed) = bound_in(clause)?;
        let rest = &clause[at + length..];
        let end =
            ["prime", " is ", " a ", " be "].iter().filter_map(|next| find(rest, next)).min().unwrap_or(rest.len());
        Some((trim(&rest[..end]), is_allowed))
    });
    match (&words[..], letter) {
        (&[word], Some(letter)) => Ok(Some(Clause { word, letter, bound })),
        _ => bail!("Give the word and then the prime, with a comma between, as in: …^q, q prime ≥ p."),
    }
}
