//! Looks among simple shapes for a word, and values of i, that are proved to win.

use super::bounded::wins_at;
use super::strategy::{Finding, Strategy};
use crate::analysis::target::Target;
use crate::base::english::join;
use crate::base::lists::tuples;
use crate::base::notation;
use crate::base::symbol::Symbol;
use crate::base::word::Verdict;
use crate::document::exercise::Lemma;

const EXPONENTS: [&str; 11] =
    ["^p", "", "^(p+1)", "^(2p)", "^(p+2)", "^(p+3)", "^(p^2)", "^(2^p)", "^((p+1)!)", "^(p^3)", "^(3^p)"];
/// Exponents that need an i of their own.
const SPECIAL: [(&[&str], &str); 2] = [(&["^q, q prime ≥ p"], "q + 1"), (&["^p", "^(p+p!)"], "p!/|y| + 1")];
const MOST_ATTEMPTS: usize = 300;

/// The word and the values of i, as a student would type them with p for the pumping length.
pub fn suggest(target: &Target, lemma: Lemma) -> Option<(String, &'static str)> {
    let is_allowed = |(word, _): &(String, &str)| {
        let is_member = |p: usize| {
            target
                .word_in_p(word)
                .and_then(|word| word.at(p))
                .is_ok_and(|word| word.len() >= p && target.contains(&word) == Verdict::Accept)
        };
        is_member(3) && is_member(4)
    };
    let wins = |word: &str, counts: &str| {
        let Ok(strategy) = Strategy::parse(target, lemma, word, counts) else { return false };
        wins_at(&strategy, target, 3) && matches!(strategy.decide(target, 200_000_000), Some(Finding::Proved(_)))
    };
    let shapes = |count: usize| {
        tuples(&EXPONENTS[..if count > 2 { 8 } else { 11 }], count, 260).into_iter().map(|powers| (powers, "0,2"))
    };
    let all = SPECIAL.map(|(powers, counts)| (powers.to_vec(), counts));
    let words = shapes(1).chain(shapes(2)).chain(all).chain(shapes(3)).chain(shapes(4)).flat_map(|(powers, counts)| {
        let orders = tuples(&target.alphabet, powers.len(), 100)
            .into_iter()
            .filter(|order| order.windows(2).all(|pair| pair[0] != pair[1]));
        orders.map(move |order| (written(&order, &powers), counts))
    });
    let (word, counts) = words.filter(is_allowed).take(MOST_ATTEMPTS).find(|(word, counts)| wins(word, counts))?;
    let simplest = ["2", "0"].into_iter().find(|counts| wins(&word, counts)).unwrap_or(counts);
    Some((word, simplest))
}

fn written(symbols: &[Symbol], powers: &[&str]) -> String {
    join(symbols.iter().zip(powers).map(|(&c, power)| notation::quoted(c, "(){}|^*,+-%") + power), " ")
}
