//! Closure constructions on NFAs. The operands' states keep their numbers and their order, and new ones come last.

use super::Nfa;
use super::nfa::{Exit, Move};
use crate::base::error::Result;
use crate::base::graph::Numbering;
use crate::base::limits;
use crate::base::names::distinct_names;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::{Word, alphabet_of, image_of};

/// The same machine over a larger alphabet.
pub fn widened(nfa: &Nfa, more: &[Symbol]) -> Nfa {
    Nfa { alphabet: alphabet_of(nfa.alphabet.iter().chain(more).copied()), ..nfa.clone() }
}

/// Both machines as one, with the start and accept states of both.
pub fn side_by_side(first: &Nfa, second: &Nfa) -> Nfa {
    let mut nfa = Nfa { inner: vec![], ..widened(first, &second.alphabet) };
    let shift = |state: StateId| state.after(first.len());
    nfa.names = distinct_names([&first.names[..], &second.names].concat());
    nfa.starts.extend(second.starts.iter().map(|&start| shift(start)));
    nfa.accepting.extend(&second.accepting);
    nfa.moves.extend(
        second.moves.iter().map(|moves| moves.iter().map(|exit| Exit { on: exit.on, to: shift(exit.to) }).collect()),
    );
    nfa
}

/// Gives the machine a new, single start state with ε-moves to the old ones.
pub fn with_new_start(mut nfa: Nfa, accepts: bool) -> Nfa {
    let start = nfa.add_fresh_state("s", accepts);
    nfa.inner.clear();
    for old in std::mem::replace(&mut nfa.starts, vec![start]) {
        nfa.add_move(start, None, old);
    }
    nfa
}

pub fn union(first: &Nfa, second: &Nfa) -> Nfa {
    with_new_start(side_by_side(first, second), false)
}

pub fn concatenation(first: &Nfa, second: &Nfa) -> Nfa {
    let mut nfa = side_by_side(first, second);
    let later_starts = nfa.starts.split_off(first.starts.len());
    for state in first.accept_states() {
        nfa.accepting[state] = false;
        later_starts.iter().for_each(|&start| nfa.add_move(state, None, start));
    }
    nfa
}

pub fn star(nfa: &Nfa) -> Nfa {
    let mut result = with_new_start(nfa.clone(), true);
    for state in nfa.accept_states() {
        nfa.starts.iter().for_each(|&start| result.add_move(state, None, start));
    }
    result
}

/// Every arrow turned round, with the start and accept states exchanged.
pub fn mirrored(nfa: &Nfa) -> Nfa {
    let accepting = nfa.states().map(|state| nfa.starts.contains(&state)).collect();
    let (names, moves) = (nfa.names.clone(), vec![vec![]; nfa.len()]);
    let mut result = Nfa { names, starts: nfa.accept_states(), accepting, moves, ..Nfa::over(&nfa.alphabet) };
    nfa.all_moves().for_each(|Move { from, on, to }| result.add_move(to, on, from));
    result
}

pub fn reversal(nfa: &Nfa) -> Nfa {
    with_one_start(mirrored(nfa))
}

pub fn with_one_start(nfa: Nfa) -> Nfa {
    if nfa.starts.len() == 1 { nfa } else { with_new_start(nfa, false) }
}

/// For each state of `nfa`, a word of `other`'s language that leads to it, if there is one.
pub fn reached_by(nfa: &Nfa, other: &Nfa) -> Result<Vec<Option<Word>>> {
    let mut pairs = Numbering::default();
    let mut origins: Vec<Option<(usize, Option<Symbol>)>> = vec![];
    for pair in nfa.starts.iter().flat_map(|&p| other.starts.iter().map(move |&q| (p, q))) {
        origins.extend(pairs.insert(pair).1.then_some(None));
    }
    let mut words = vec![None; nfa.len()];
    let mut budget = limits::Budget::new("The quotient");
    let mut at = 0;
    while let Some(&(p, q)) = pairs.items.get(at) {
        if other.accepting[q] && words[p].is_none() {
            let way = std::iter::successors(origins[at], |&(earlier, _)| origins[earlier]);
            let backwards: Word = way.filter_map(|(_, on)| on).collect();
            budget.spend(backwards.len() * 8)?;
            words[p] = Some(backwards.into_iter().rev().collect());
        }
        budget.spend(nfa.moves[p].len() * other.moves[q].len())?;
        let mut next: Vec<_> = other.moves_on(&[q], None).map(|m| (None, (p, m.to))).collect();
        for &Exit { on, to } in &nfa.moves[p] {
            match on {
                None => next.push((None, (to, q))),
                Some(_) => next.extend(other.moves_on(&[q], on).map(|m| (on, (to, m.to)))),
            }
        }
        for (on, pair) in next {
            origins.extend(pairs.insert(pair).1.then_some(Some((at, on))));
        }
        limits::check(origins.len(), limits::STATES, "pairs of states")?;
        at += 1;
    }
    Ok(words)
}

/// { y | xy ∈ L for some x ∈ K }, and for each new start state an x that leads to it.
pub fn left_quotient(nfa: &Nfa, divisor: &Nfa) -> Result<(Nfa, Vec<Option<Word>>)> {
    let words = reached_by(nfa, divisor)?;
    let starts = nfa.states().filter(|&state| words[state].is_some()).collect();
    Ok((with_one_start(Nfa { starts, ..nfa.clone() }), words))
}

/// { x | xy ∈ L for some y ∈ K }, and for each new accept state a y that is accepted from it.
pub fn right_quotient(nfa: &Nfa, divisor: &Nfa) -> Result<(Nfa, Vec<Option<Word>>)> {
    let mut words = reached_by(&mirrored(nfa), &mirrored(divisor))?;
    words.iter_mut().flatten().for_each(|word| word.reverse());
    Ok((Nfa { accepting: words.iter().map(Option::is_some).collect(), ..nfa.clone() }, words))
}

/// Replaces each listed symbol by its word. The others stay.
pub fn substitution(nfa: &Nfa, images: &[(Symbol, Word)]) -> Result<Nfa> {
    let alphabet = alphabet_of(image_of(&nfa.alphabet, images));
    let mut result = Nfa { alphabet, moves: vec![vec![]; nfa.len()], inner: vec![], ..nfa.clone() };
    for Move { from, on, to } in nfa.all_moves() {
        result.add_path(from, &image_of(on.as_slice(), images), to);
        limits::check(result.len(), limits::STATES, "states")?;
    }
    result.names = distinct_names(result.names);
    Ok(result)
}

/// The words over the listed symbols whose images are accepted. The ε-moves stay.
pub fn preimage(nfa: &Nfa, images: &[(Symbol, Word)]) -> Result<Nfa> {
    let alphabet = alphabet_of(images.iter().map(|image| image.0));
    let mut result = Nfa { alphabet, moves: vec![vec![]; nfa.len()], inner: vec![], ..nfa.clone() };
    let mut budget = limits::Budget::new("The inverse image");
    for from in nfa.states() {
        nfa.moves_on(&[from], None).for_each(|step| result.add_move(from, None, step.to));
        for (on, image) in images {
            budget.spend(nfa.len() * (image.len() + 10))?;
            nfa.after(&nfa.closure([from]), image).into_iter().for_each(|to| result.add_move(from, Some(*on), to));
        }
    }
    Ok(result)
}

/// The chosen states and the moves among them.
pub fn restricted(nfa: &Nfa, keep: &[bool]) -> Nfa {
    let mut result = Nfa::over(&nfa.alphabet);
    let copy = |state: StateId| keep[state].then(|| result.add_state(nfa.names[state].clone(), nfa.accepting[state]));
    let new: Vec<Option<StateId>> = nfa.states().map(copy).collect();
    result.starts = nfa.starts.iter().filter_map(|&start| new[start]).collect();
    for Move { from, on, to } in nfa.all_moves() {
        if let (Some(from), Some(to)) = (new[from], new[to]) {
            result.add_move(from, on, to);
        }
    }
    result
}

/// The states on some way from a start state to an accept state. If there are none, one start state stays.
pub fn useful_states(nfa: &Nfa) -> Vec<bool> {
    let mut useful: Vec<bool> =
        nfa.reachable().iter().zip(nfa.live()).map(|(&reached, live)| reached && live).collect();
    if let Some(&start) = nfa.starts.first().filter(|_| !useful.contains(&true)) {
        useful[start] = true;
    }
    useful
}
