//! Decides languages that lie inside w₁*…wₖ*.
//!
//! The words wᵢ are guessed from members, and an automaton then checks that nothing lies outside them. Each language
//! is then fixed by the counts (n₁, …, nₖ) for which it has w₁^n₁…wₖ^nₖ, and the solver compares those.

use super::counted::{counts, excess, mark};
use super::{Argument, Outcome};
use crate::analysis::judge::Judge;
use crate::base::error::Result;
use crate::base::limits::{self, Budget};
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::{Word, alphabet_of};
use crate::context_free::transduce::{self, Step, Translator};
use crate::context_free::{Grammar, linear};
use crate::machine::Machine;
use crate::regular::Nfa;
use crate::set_builder::blocks::{self, Block, Case};
use crate::set_builder::integers::Term;
use crate::set_builder::symbolic::{Formula, minimal_over};

const MOST_UNITS: usize = 9;
const LONGEST_UNIT: usize = 6;

/// The word as repetitions, each as long as can be. Whatever does not come three times running is spelled out.
fn units_of(mut word: &[Symbol]) -> Vec<Word> {
    let mut units: Vec<Word> = vec![];
    while !word.is_empty() {
        let covered =
            |length: usize| word.chunks_exact(length).take_while(|chunk| **chunk == word[..length]).count() * length;
        let lengths = (1..=LONGEST_UNIT).rev().filter(|&length| length == 1 || covered(length) >= 3 * length);
        let length = lengths.max_by_key(|&length| covered(length)).unwrap_or(1);
        units.push(word[..length].to_vec());
        word = &word[covered(length)..];
    }
    units
}

/// A shortest list in which both can be found in order.
fn merged(first: &[Word], second: &[Word]) -> Vec<Word> {
    let mut shared = vec![vec![0; second.len() + 1]; first.len() + 1];
    for (i, j) in (0..first.len()).rev().flat_map(|i| (0..second.len()).rev().map(move |j| (i, j))) {
        shared[i][j] = if first[i] == second[j] {
            shared[i + 1][j + 1] + 1
        } else {
            usize::max(shared[i + 1][j], shared[i][j + 1])
        };
    }
    let (mut i, mut j, mut both) = (0, 0, vec![]);
    while i < first.len() && j < second.len() {
        let is_same = first[i] == second[j];
        let takes_first = is_same || (shared[i + 1][j], &second[j]) >= (shared[i][j + 1], &first[i]);
        both.push(if takes_first { &first[i] } else { &second[j] }.clone());
        (i, j) = (i + usize::from(takes_first), j + usize::from(is_same || !takes_first));
    }
    [&both[..], &first[i..], &second[j..]].concat()
}

/// Reads w₁*…wₖ* in every way that it can, and writes a mark for each copy. State i + 1 is just after a copy of wᵢ.
fn reader(units: &[Word]) -> Translator {
    let mut machine = Translator { accepting: vec![true; units.len() + 1], steps: vec![] };
    for (index, unit) in units.iter().enumerate() {
        let mut sources: Vec<usize> = (0..=index + 1).collect();
        for (at, &read) in unit.iter().enumerate() {
            let is_last = at + 1 == unit.len();
            let to = if is_last { index + 1 } else { machine.accepting.len() };
            machine.accepting.extend((!is_last).then_some(false));
            machine.steps.extend(sources.iter().map(|&from| Step {
                from,
                read,
                write: Vec::from_iter(is_last.then(|| mark(index))),
                to,
            }));
            sources = vec![to];
        }
    }
    machine
}

fn automaton(units: &[Word]) -> Nfa {
    let (machine, mut nfa) = (reader(units), Nfa::over(&alphabet_of(units.concat())));
    machine.accepting.iter().for_each(|&accepts| _ = nfa.add_numbered_state(accepts));
    machine.steps.iter().for_each(|step| nfa.add_move(StateId::new(step.from), Some(step.read), StateId::new(step.to)));
    Nfa { starts: vec![StateId::FIRST], ..nfa }
}

/// A grammar that has all the words of the language, and perhaps more.
fn cover(side: &Judge) -> Option<Grammar> {
    match side.machine {
        Machine::Formula(language) if side.grammar().is_none() => {
            Some(linear::to_grammar(&language.tally()?.machine.nfa(), linear::Side::Right))
        }
        _ => side.grammar().cloned(),
    }
}

fn bound(covers: &[Grammar], members: &[&Word], budget: &mut Budget) -> Result<Option<Vec<Word>>> {
    let (mut units, mut waiting) = (vec![], members.iter().map(|&word| word.clone()).collect::<Vec<Word>>());
    loop {
        let nfa = automaton(&units);
        waiting.retain(|word| !nfa.accepts(word));
        for cover in covers {
            if waiting.is_empty() {
                waiting.extend(transduce::escaping(cover, &minimal_over(&nfa, &cover.alphabet)?, budget)?);
            }
        }
        let Some(word) = waiting.pop() else { return Ok(Some(units)) };
        let own = units_of(&word);
        units = if own.len() <= MOST_UNITS { merged(&units, &own) } else { own };
        if units.len() > MOST_UNITS {
            return Ok(None);
        }
    }
}

fn counts_of(side: &Judge, units: &[Word], budget: &mut Budget) -> Result<Vec<Case>> {
    if let Machine::Formula(language) = side.machine {
        let word: Vec<Block> =
            units.iter().enumerate().filter_map(|(index, unit)| blocks::block(unit, Term::of(index))).collect();
        let alphabet = alphabet_of(units.concat().into_iter().chain(language.alphabet.iter().copied()));
        let members = |formula: Formula| {
            formula.members(
                &Case::of_naturals(units.len()),
                &blocks::joined([&word[..]]),
                &mut Budget::of(20_000_000, "Solving"),
            )
        };
        match Formula::of(language, &alphabet).and_then(members) {
            Err(_) if side.grammar().is_some() => {}
            cases => return cases,
        }
    }
    counts(side.grammar().ok_or_else(blocks::not_linear)?, &reader(units), units.len(), budget)
}

/// The parts of a case, whose variables are the counts of the units, in which the grammar does not have the word.
pub fn missing_from(grammar: &Grammar, units: &[Word], case: Case, budget: &mut Budget) -> Result<Vec<Case>> {
    excess(&[case], &counts(grammar, &reader(units), units.len(), budget)?, units.len(), budget)
}

pub fn decide(sides: [&Judge; 2], members: &[&Word], budget: &mut Budget) -> Result<Option<Outcome>> {
    let [Some(first), Some(second)] = sides.map(cover) else { return Ok(None) };
    let Some(units) = bound(&[first, second], members, budget)? else { return Ok(None) };
    let (first, second) = (counts_of(sides[0], &units, budget)?, counts_of(sides[1], &units, budget)?);
    let differing =
        [excess(&first, &second, units.len(), budget)?, excess(&second, &first, units.len(), budget)?].concat();
    let counters: Vec<Term> = (0..units.len()).map(Term::of).collect();
    let Some(least) = Case::least_among(&differing, &counters, budget)? else {
        return Ok(Some(Outcome::Proved(Argument::Counts(units))));
    };
    limits::check(
        least.iter().sum::<i128>().try_into().unwrap_or(usize::MAX),
        limits::WORD / LONGEST_UNIT,
        "symbols in one word",
    )?;
    Ok(Some(Outcome::Refuted(units.iter().zip(least).flat_map(|(unit, count)| unit.repeat(count as usize)).collect())))
}
