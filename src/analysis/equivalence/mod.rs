//! Proves two languages equal. That is undecidable in general, so every method may decline. None may be wrong.

mod balance;
mod bounded;
mod counted;

pub use bounded::missing_from;

use super::agreement::Trial;
use super::judge::Judge;
use crate::base::limits::Budget;
use crate::base::typeset::Text;
use crate::base::word::Word;
use crate::context_free::induction::{self, Inclusion};
use crate::context_free::reduce::alike;
use crate::context_free::{Grammar, linear, transduce};
use crate::machine::Machine;
use crate::regular::{Nfa, compare};
use crate::set_builder::symbolic::minimal_over;
use std::borrow::Cow;

/// What decided a comparison.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// Both are regular.
    Automata,
    /// Both are finite.
    Listing,
    /// They are written alike, but for names and steps that change nothing.
    Alike,
    /// Both lie inside w₁*…wₖ* for these words, and allow the same counts.
    Counts(Vec<Word>),
    /// The first is within the second, and the second within the first.
    Inclusions([Half; 2]),
    /// Each is the language of this formula.
    Through(Text),
}

/// Why one language is within another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Half {
    /// The other is regular, and no word leaves its automaton.
    Automaton,
    /// The other is a matter of counts, and every word's counts fit.
    Counting,
    Grammars(Inclusion),
}

pub enum Outcome {
    Proved(Argument),
    /// It is in just one of them.
    Refuted(Word),
    Open {
        was_tried: bool,
    },
}

fn budget(work: u64) -> Budget {
    Budget::of(work, "Looking for a proof")
}

fn are_alike(sides: [&Judge; 2]) -> bool {
    if let [Some(first), Some(second)] = sides.map(Judge::grammar) {
        let mut both = first.clone();
        let other = both.absorb(second).variable();
        return both.variables.len() < 3000
            && other.is_some_and(|other| {
                let classes = alike(&both);
                classes[first.start] == classes[other]
            });
    }
    match sides.map(|side| side.machine) {
        [Machine::Turing(first), Machine::Turing(second)] => first.is_like(second),
        [Machine::Formula(first), Machine::Formula(second)] => {
            first.typeset == second.typeset && first.alphabet == second.alphabet
        }
        _ => false,
    }
}

/// An automaton, if the language is regular by its form or its grammar's.
fn automaton(side: &Judge) -> Option<Nfa> {
    side.machine.nfa().ok().map(Cow::into_owned).or_else(|| linear::unfolded(side.grammar()?))
}

/// `Err` is a word that is in the inner language only.
fn half(inner: &Grammar, outer: &Judge, lemmas: &mut Budget) -> Option<Result<Half, Word>> {
    if let Some(dfa) = automaton(outer).and_then(|nfa| minimal_over(&nfa, &inner.alphabet).ok())
        && let Ok(escaped) = transduce::escaping(inner, &dfa, &mut budget(30_000_000))
    {
        return Some(escaped.map_or(Ok(Half::Automaton), Err));
    }
    if let Machine::Formula(language) = outer.machine
        && language.tally().is_some_and(|tally| counted::is_within(inner, &tally, &mut budget(20_000_000)) == Ok(true))
    {
        return Some(Ok(Half::Counting));
    }
    let written = if let Machine::Grammar(written, _) = outer.machine { written } else { outer.grammar()? };
    induction::inclusion(inner, written, lemmas).map(|how| Ok(Half::Grammars(how)))
}

fn both_ways(sides: [&Judge; 2], lemmas: &mut Budget) -> Outcome {
    let [Some(first), Some(second)] = sides.map(Judge::grammar) else { return Outcome::Open { was_tried: false } };
    // The way into a regular language is decidable, so it is never left untried.
    let forth = half(first, sides[1], lemmas);
    let back = (forth.is_some() || automaton(sides[0]).is_some()).then(|| half(second, sides[0], lemmas)).flatten();
    match (forth, back) {
        (Some(Ok(forth)), Some(Ok(back))) => Outcome::Proved(Argument::Inclusions([forth, back])),
        (Some(Err(word)), _) | (_, Some(Err(word))) => Outcome::Refuted(word),
        _ => Outcome::Open { was_tried: true },
    }
}

fn through_counting(sides: [&Judge; 2], trials: &[Trial], lemmas: &mut Budget) -> Option<Outcome> {
    sides.iter().all(|side| !matches!(side.machine, Machine::Formula(_)) && side.grammar().is_some()).then_some(())?;
    let language = balance::guessed(sides[1].machine.alphabet(), trials)?;
    let (formula, machine) = (language.typeset.clone(), Machine::Formula(Box::new(language)));
    let middle = Judge::of(&machine, &[]);
    let is_middle = |side: &&Judge| matches!(both_ways([side, &middle], lemmas), Outcome::Proved(_));
    sides.iter().all(is_middle).then_some(Outcome::Proved(Argument::Through(formula)))
}

/// The trials, which are shortest first, only guide the guessing.
pub fn prove(sides: [&Judge; 2], trials: &[Trial]) -> Outcome {
    if let [Some(first), Some(second)] = sides.map(automaton)
        && let Ok(difference) = compare::difference(&first, &second)
    {
        return difference.map_or(Outcome::Proved(Argument::Automata), Outcome::Refuted);
    }
    if are_alike(sides) {
        return Outcome::Proved(Argument::Alike);
    }
    let members: Vec<&Word> = trials.iter().filter(|trial| trial.in_second).map(|trial| &trial.word).collect();
    if let Ok(Some(outcome)) = bounded::decide(sides, &members, &mut budget(50_000_000)) {
        return outcome;
    }
    through_counting(sides, trials, &mut budget(15_000_000))
        .unwrap_or_else(|| both_ways(sides, &mut budget(60_000_000)))
}
