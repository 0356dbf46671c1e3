//! Complete deterministic automata, as a dense table. Names are for those who show them.

use super::Nfa;
use super::nfa::{Exit, Move};
use crate::base::error::Result;
use crate::base::graph::{self, Numbering};
use crate::base::limits;
use crate::base::state::{Ends, StateId};
use crate::base::symbol::Symbol;
use crate::base::word::Word;
use std::hash::Hash;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dfa {
    pub alphabet: Vec<Symbol>,
    pub start: StateId,
    pub accepting: Vec<bool>,
    /// A row for each state, and in it the target for each symbol of the alphabet.
    pub table: Vec<StateId>,
}

impl Dfa {
    /// The DFA whose states are the values that `next` reaches from `start`, with the value of each state.
    pub fn explore<T: Clone + Eq + Hash>(
        alphabet: &[Symbol],
        start: T,
        mut next: impl FnMut(&T, usize) -> Result<T>,
        accepts: impl Fn(&T) -> bool,
    ) -> Result<(Self, Vec<T>)> {
        let mut dfa = Self { alphabet: alphabet.to_vec(), ..Self::default() };
        let mut found = Numbering::default();
        found.number(start);
        while let Some(value) = found.items.get(dfa.len()).cloned() {
            dfa.accepting.push(accepts(&value));
            for symbol in 0..alphabet.len() {
                dfa.table.push(StateId::new(found.number(next(&value, symbol)?)));
            }
            limits::check(found.items.len(), limits::STATES, "states")?;
            limits::check(dfa.table.len(), limits::CELLS, "transitions")?;
        }
        Ok((dfa, found.items))
    }

    /// A deterministic NFA with its states as they are, and a dead state last if any arrow is missing.
    pub fn completing(nfa: &Nfa) -> Result<Self> {
        let (width, dead) = (nfa.alphabet.len(), StateId::new(nfa.len()));
        limits::check(nfa.len().saturating_mul(width), limits::CELLS, "transitions")?;
        let (table, accepting) = (vec![dead; nfa.len() * width], nfa.accepting.clone());
        let mut dfa = Self { alphabet: nfa.alphabet.clone(), start: nfa.starts[0], accepting, table };
        for Move { from, on, to } in nfa.all_moves() {
            if let Some(symbol) = on.and_then(|on| dfa.symbol(on)) {
                dfa.table[from.index() * width + symbol] = to;
            }
        }
        if dfa.table.contains(&dead) {
            dfa.accepting.push(false);
            dfa.table.resize(dfa.len() * width, dead);
        }
        Ok(dfa)
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.len())
    }

    /// The columns of the table: the places of the symbols in the alphabet.
    pub fn symbols(&self) -> std::ops::Range<usize> {
        0..self.alphabet.len()
    }

    pub fn symbol(&self, c: Symbol) -> Option<usize> {
        self.alphabet.binary_search(&c).ok()
    }

    pub fn next(&self, state: StateId, symbol: usize) -> StateId {
        self.table[state.index() * self.alphabet.len() + symbol]
    }

    /// `None` if the word has a symbol from outside the alphabet.
    pub fn after(&self, state: StateId, word: &[Symbol]) -> Option<StateId> {
        word.iter().try_fold(state, |state, &c| Some(self.next(state, self.symbol(c)?)))
    }

    pub fn edges(&self) -> impl Iterator<Item = Ends> + '_ {
        self.table.iter().enumerate().map(|(cell, &to)| (StateId::new(cell / self.alphabet.len()), to))
    }

    /// Whether an accept state can be reached from each state.
    pub fn live(&self) -> Vec<bool> {
        let accept_states = self.states().filter(|&state| self.accepting[state]).collect();
        graph::reachable(self.len(), accept_states, self.edges().map(|(from, to)| (to, from)))
    }

    /// Its size if arrows may be left out. The start state is needed even when it is dead.
    pub fn len_without_dead(&self) -> usize {
        self.live().iter().filter(|&&is_live| is_live).count().max(1)
    }

    pub fn complement(mut self) -> Self {
        self.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        self
    }

    /// The first word, in order of length, that leads to each reachable state.
    pub fn access_words(&self) -> Vec<Option<Word>> {
        let mut words = vec![None; self.len()];
        let mut queue = std::collections::VecDeque::from([(self.start, vec![])]);
        while let Some((state, word)) = queue.pop_front() {
            if words[state].is_none() {
                queue.extend(self.symbols().map(|a| (self.next(state, a), [&word[..], &[self.alphabet[a]]].concat())));
                words[state] = Some(word);
            }
        }
        words
    }

    /// The machine whose states are the classes, numbered as a search from the start finds them, and each class's
    /// new number. States in one class must behave alike.
    pub fn quotient(&self, class: &[u32]) -> (Self, Vec<Option<StateId>>) {
        let mut new_state = vec![None; self.len()];
        let mut members = vec![self.start];
        new_state[class[self.start] as usize] = Some(StateId::FIRST);
        let mut result = Self { alphabet: self.alphabet.clone(), ..Self::default() };
        while let Some(&member) = members.get(result.len()) {
            result.accepting.push(self.accepting[member]);
            for target in self.symbols().map(|symbol| self.next(member, symbol)) {
                let merged = new_state[class[target] as usize].get_or_insert_with(|| {
                    members.push(target);
                    StateId::new(members.len() - 1)
                });
                result.table.push(*merged);
            }
        }
        (result, new_state)
    }

    pub fn named(&self, names: Vec<String>) -> Nfa {
        let row = |state: StateId| {
            self.symbols().map(|a| Exit { on: Some(self.alphabet[a]), to: self.next(state, a) }).collect()
        };
        let (moves, accepting) = (self.states().map(row).collect(), self.accepting.clone());
        Nfa { names, starts: vec![self.start], accepting, moves, ..Nfa::over(&self.alphabet) }
    }

    pub fn numbered(&self) -> Nfa {
        self.named(self.states().map(|state| format!("q{state}")).collect())
    }
}
