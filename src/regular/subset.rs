//! The subset construction (Rabin and Scott), breadth first and over reachable sets only.
//!
//! The sets lie end to end in one array: as bits for a small NFA, and as sorted lists for a large one.
//!
//! By induction on a word, the set that it leads to is exactly the states that the NFA can be in after reading it.

use super::nfa::Run;
use super::{Dfa, Nfa};
use crate::base::english::join;
use crate::base::error::Result;
use crate::base::limits::{self, Budget};
use crate::base::names::distinct_names;
use crate::base::state::StateId;
use crate::base::word::Word;
use std::hash::BuildHasher;

pub struct Subsets<'a> {
    nfa: &'a Nfa,
    /// Rows are filled in as far as the search has got.
    pub dfa: Dfa,
    sets: Store,
    /// For each state and symbol, the closed set that it leads to. Empty when sets are lists.
    steps: Vec<u32>,
    /// The accept states, likewise.
    accept_bits: Vec<u32>,
    words_per_set: usize,
    run: Run<'a>,
    /// The cell of the table in which each set first appeared.
    origins: Vec<u32>,
    expanded: usize,
    budget: Budget,
}

/// Distinct slices, numbered, with an open-addressed index.
struct Store {
    data: Vec<u32>,
    ends: Vec<u32>,
    slots: Vec<u32>,
}

impl Store {
    const EMPTY: u32 = u32::MAX;

    fn get(&self, number: usize) -> &[u32] {
        &self.data[self.ends[number] as usize..self.ends[number + 1] as usize]
    }

    fn len(&self) -> usize {
        self.ends.len() - 1
    }

    fn slot(&self, set: &[u32]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = rustc_hash::FxBuildHasher.hash_one(set) as usize & mask;
        while self.slots[slot] != Self::EMPTY && !self.get(self.slots[slot] as usize).iter().eq(set) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn number(&mut self, set: &[u32]) -> StateId {
        if self.len() * 2 >= self.slots.len() {
            self.slots = vec![Self::EMPTY; self.slots.len() * 4];
            for number in 0..self.len() {
                let slot = self.slot(self.get(number));
                self.slots[slot] = number as u32;
            }
        }
        let slot = self.slot(set);
        if self.slots[slot] == Self::EMPTY {
            self.slots[slot] = self.len() as u32;
            self.data.extend(set);
            self.ends.push(self.data.len() as u32);
        }
        StateId::new(self.slots[slot] as usize)
    }
}

pub(super) fn ones(words: &[u32]) -> impl Iterator<Item = StateId> + '_ {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let without_lowest = |&rest: &u32| Some(rest & (rest - 1)).filter(|&rest| rest != 0);
        std::iter::successors((word != 0).then_some(word), without_lowest)
            .map(move |rest| StateId::new(index * 32 + rest.trailing_zeros() as usize))
    })
}

pub fn determinise(nfa: &Nfa) -> Result<Subsets<'_>> {
    let mut subsets = Subsets::start(nfa);
    while subsets.expand()? {}
    Ok(subsets)
}

/// A complete DFA for the language, by the shortest road.
pub fn to_dfa(nfa: &Nfa) -> Result<Dfa> {
    if nfa.is_deterministic() { Dfa::completing(nfa) } else { Ok(determinise(nfa)?.dfa) }
}

impl<'a> Subsets<'a> {
    pub fn start(nfa: &'a Nfa) -> Self {
        let uses_bits = nfa.len() <= 256 && nfa.alphabet.len() <= 256;
        let mut subsets = Self {
            nfa,
            dfa: Dfa { alphabet: nfa.alphabet.clone(), ..Dfa::default() },
            sets: Store { data: vec![], ends: vec![0], slots: vec![Store::EMPTY; 16] },
            steps: vec![],
            accept_bits: vec![0; nfa.len() / 32 + 1],
            words_per_set: if uses_bits { nfa.len() / 32 + 1 } else { 0 },
            run: Run::new(nfa),
            origins: vec![],
            expanded: 0,
            budget: Budget::of(1_500_000_000, "The subset construction"),
        };
        for state in nfa.states().take_while(|_| uses_bits) {
            subsets.accept_bits[state.index() / 32] |= u32::from(nfa.accepting[state]) << (state.index() % 32);
            for &symbol in &nfa.alphabet {
                let set = subsets.closed(nfa.moves_on(&[state], Some(symbol)).map(|m| m.to));
                subsets.steps.extend(set);
            }
        }
        let first = subsets.closed(nfa.starts.iter().copied());
        subsets.add(&first);
        subsets
    }

    fn closed(&mut self, states: impl Iterator<Item = StateId>) -> Vec<u32> {
        self.run.enter(states);
        if self.words_per_set == 0 {
            let mut members: Vec<u32> = self.run.states.iter().map(|&state| state.index() as u32).collect();
            members.sort_unstable();
            return members;
        }
        let mut bits = vec![0; self.words_per_set];
        for state in &self.run.states {
            bits[state.index() / 32] |= 1 << (state.index() % 32);
        }
        bits
    }

    fn add(&mut self, set: &[u32]) -> StateId {
        let number = self.sets.number(set);
        if number.index() == self.dfa.len() {
            self.origins.push(self.dfa.table.len() as u32);
            let accepts = |state: StateId| self.nfa.accepting[state];
            let accepts = if self.words_per_set == 0 {
                set.iter().any(|&s| accepts(StateId::new(s as usize)))
            } else {
                set.iter().zip(&self.accept_bits).any(|(set, accepting)| set & accepting != 0)
            };
            self.dfa.accepting.push(accepts);
        }
        number
    }

    /// Fills in the next row, and returns false if there was none left.
    pub fn expand(&mut self) -> Result<bool> {
        if self.expanded == self.dfa.len() {
            return Ok(false);
        }
        let (nfa, words) = (self.nfa, self.words_per_set);
        let members = if words == 0 { self.members(StateId::new(self.expanded)) } else { vec![] };
        for (index, &symbol) in nfa.alphabet.iter().enumerate() {
            let target = if words == 0 {
                let set = self.closed(nfa.moves_on(&members, Some(symbol)).map(|m| m.to));
                self.budget
                    .spend(12 * set.len() + members.iter().map(|&state| 1 + nfa.moves[state].len()).sum::<usize>())?;
                self.add(&set)
            } else {
                let mut bits = [0; 9];
                if words == 1 {
                    let width = nfa.alphabet.len();
                    let mut rest = self.sets.get(self.expanded)[0];
                    while rest != 0 {
                        bits[0] |= self.steps[rest.trailing_zeros() as usize * width + index];
                        rest &= rest - 1;
                    }
                } else {
                    for state in ones(self.sets.get(self.expanded)) {
                        let step = &self.steps[(state.index() * nfa.alphabet.len() + index) * words..][..words];
                        bits.iter_mut().zip(step).for_each(|(word, more)| *word |= more);
                    }
                }
                self.budget.spend(20 * words)?;
                self.add(&bits[..words])
            };
            self.dfa.table.push(target);
        }
        self.expanded += 1;
        limits::check(self.dfa.len(), limits::STATES, "states")?;
        limits::check(self.dfa.table.len() + self.sets.data.len(), limits::CELLS, "table entries")?;
        Ok(true)
    }

    /// The NFA's states in one state of the DFA, in order.
    pub fn members(&self, state: StateId) -> Vec<StateId> {
        let set = self.sets.get(state.index());
        if self.words_per_set == 0 {
            set.iter().map(|&member| StateId::new(member as usize)).collect()
        } else {
            ones(set).collect()
        }
    }

    /// The first word, in order of length, that leads to a set.
    pub fn word_to(&self, mut state: StateId) -> Word {
        let mut word = vec![];
        while state != StateId::FIRST {
            let (cell, width) = (self.origins[state] as usize, self.dfa.alphabet.len());
            word.push(self.dfa.alphabet[cell % width]);
            state = StateId::new(cell / width);
        }
        word.reverse();
        word
    }

    /// The first word that leads to a set of the wanted kind, building no more than it takes to find it.
    pub fn first_word(&mut self, is_wanted: impl Fn(&[StateId]) -> bool) -> Result<Option<Word>> {
        self.first_word_among(usize::MAX, is_wanted)
    }

    /// The same, but it fails if it must look at more than so many sets.
    pub fn first_word_among(&mut self, most: usize, is_wanted: impl Fn(&[StateId]) -> bool) -> Result<Option<Word>> {
        for state in (0..).map(StateId::new) {
            limits::check(state.index(), most, "sets")?;
            while state.index() == self.dfa.len() {
                if !self.expand()? {
                    return Ok(None);
                }
            }
            if is_wanted(&self.members(state)) {
                return Ok(Some(self.word_to(state)));
            }
        }
        Ok(None)
    }
}

pub fn set_name(names: &[String], members: &[StateId]) -> String {
    if members.is_empty() { "∅".into() } else { format!("{{{}}}", join(members.iter().map(|&m| &names[m]), ",")) }
}

/// The DFA with each state named after its set, while there are few enough for such names to be of use.
pub fn named(nfa: &Nfa) -> Result<Nfa> {
    let subsets = determinise(nfa)?;
    if subsets.dfa.len() > limits::DRAWN_STATES {
        return Ok(subsets.dfa.numbered());
    }
    Ok(subsets
        .dfa
        .named(distinct_names(subsets.dfa.states().map(|state| set_name(&nfa.names, &subsets.members(state))))))
}
