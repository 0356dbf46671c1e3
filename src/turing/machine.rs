//! A Turing machine with any number of tapes, deterministic or not.
//!
//! Entering an accept state accepts. Entering a reject state, or having no move, rejects. Of the rules that match,
//! only those with the fewest wildcards apply. On a one-way tape a move left from the first cell stays there.

use super::tape::Tape;
use crate::base::error::{Result, bail};
use crate::base::limits;
use crate::base::lists::{all_pairs, sorted};
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::Word;
use crate::document::label::{Action, BLANK, Move, Rule, Scan};
use crate::document::{Document, Drawing, check};

#[derive(Clone, Debug)]
pub struct Turing {
    pub alphabet: Vec<Symbol>,
    pub has_declared_alphabet: bool,
    pub names: Vec<String>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<bool>,
    pub rejecting: Vec<bool>,
    /// For each state, its rules and their targets. The blank is always [`BLANK`] here.
    pub rules: Vec<Vec<(Vec<Action>, StateId)>>,
    pub tapes: usize,
    pub blank: Symbol,
    pub is_one_way: bool,
    pub is_deterministic: bool,
}

#[derive(Clone, Debug)]
pub struct Configuration {
    pub state: StateId,
    pub tapes: Vec<Tape>,
    pub steps: u64,
}

/// The machine with numbers for its symbols, among them those of one input. The blank is 0.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub machine: Turing,
    pub symbols: Vec<Symbol>,
    rules: Vec<Vec<Numbered>>,
    pub first: Vec<Configuration>,
}

#[derive(Clone, Debug)]
struct Numbered {
    /// For each tape: which symbols match, as bits; what is written; the move.
    tapes: Vec<([u64; 4], Option<u8>, Move)>,
    wildcards: usize,
    to: StateId,
}

impl Turing {
    pub fn of(document: &Document, drawing: &Drawing) -> Result<Self> {
        let (all, settings) = (drawing.rules()?, &drawing.settings);
        let canonical = |c: Symbol| if c == settings.blank { BLANK } else { c };
        let mut rules = vec![vec![]; drawing.states.len()];
        let mut tapes = None;
        for (from, rule, to) in &all {
            let Rule::Tapes(actions) = rule else { continue };
            if *tapes.get_or_insert(actions.len()) != actions.len() {
                bail!(
                    "Every rule must use the same number of tapes, but {} on {} differs from the first.",
                    rule.written(),
                    drawing.states[*from].name
                );
            }
            let action = |action: &Action| {
                let read = match &action.read {
                    Scan::Is(c) => Scan::Is(canonical(*c)),
                    Scan::Not(others) => Scan::Not(others.iter().copied().map(canonical).collect()),
                };
                Action { read, write: action.write.map(canonical), head: action.head }
            };
            rules[*from].push((actions.iter().map(action).collect(), *to));
        }
        let mut machine = Self {
            alphabet: check::input_alphabet(document, drawing, all.iter().map(|rule| &rule.1)),
            has_declared_alphabet: document.alphabet.is_some(),
            names: drawing.names(),
            starts: drawing.starts(),
            accepting: drawing.states.iter().map(|state| state.accepts).collect(),
            rejecting: drawing.states.iter().map(|state| state.rejects && settings.has_reject_states).collect(),
            rules,
            tapes: tapes.unwrap_or(1),
            blank: settings.blank,
            is_one_way: settings.has_one_way_tape,
            is_deterministic: true,
        };
        StateId::all(machine.names.len())
            .filter(|&s| machine.accepting[s] || machine.rejecting[s])
            .for_each(|state| machine.rules[state].clear());
        let has_choice = |rules: &Vec<(Vec<Action>, StateId)>| {
            all_pairs(rules.len()).any(|(a, b)| check::tape_rules_compete(&rules[a].0, &rules[b].0))
        };
        limits::check(machine.rules.iter().map(Vec::len).max().unwrap_or(0), 10_000, "rules for one state")?;
        machine.is_deterministic = machine.starts.len() == 1 && !machine.rules.iter().any(has_choice);
        Ok(machine)
    }

    /// Whether the two have the same rules, state for state.
    pub fn is_like(&self, other: &Self) -> bool {
        let rules = |machine: &Self| machine.rules.iter().cloned().map(sorted).collect::<Vec<_>>();
        (&self.starts, &self.accepting, &self.alphabet) == (&other.starts, &other.accepting, &other.alphabet)
            && (self.blank, self.is_one_way) == (other.blank, other.is_one_way)
            && rules(self) == rules(other)
    }

    /// Every symbol that a rule names, and those of Σ and of `more`. The blank is first.
    pub fn symbols(&self, more: &[Symbol]) -> Vec<Symbol> {
        let mut named: rustc_hash::FxHashSet<Symbol> = self.alphabet.iter().chain(more).copied().collect();
        for action in self.rules.iter().flatten().flat_map(|rule| &rule.0) {
            named.extend(action.write);
            named.extend(match &action.read {
                Scan::Is(c) => std::slice::from_ref(c),
                Scan::Not(others) => others,
            });
        }
        [vec![BLANK], sorted(named.into_iter().filter(|&c| c != BLANK && c != self.blank))].concat()
    }

    pub fn load(&self, word: &[Symbol]) -> Result<Loaded> {
        limits::check(word.len(), limits::WORD, "symbols in one word")?;
        let symbols = self.symbols(word);
        limits::check(symbols.len(), 256, "different tape symbols")?;
        let number = |c: &Symbol| symbols[1..].binary_search(c).map_or(0, |index| index as u8 + 1);
        let action = |action: &Action| {
            let (mut bits, flipped) = match &action.read {
                Scan::Is(c) => ([0; 4], std::slice::from_ref(c)),
                Scan::Not(others) => ([u64::MAX; 4], &others[..]),
            };
            sorted(flipped.iter().map(number)).into_iter().for_each(|n| bits[usize::from(n / 64)] ^= 1 << (n % 64));
            (bits, action.write.as_ref().map(number), action.head)
        };
        let rule = |(actions, to): &(Vec<Action>, StateId)| Numbered {
            tapes: actions.iter().map(action).collect(),
            wildcards: check::wildcards(actions),
            to: *to,
        };
        let mut tapes = vec![Tape::holding(vec![]); self.tapes];
        tapes[0] = Tape::holding(word.iter().map(number).collect());
        Ok(Loaded {
            rules: self.rules.iter().map(|rules| rules.iter().map(rule).collect()).collect(),
            first: self.starts.iter().map(|&state| Configuration { state, tapes: tapes.clone(), steps: 0 }).collect(),
            machine: self.clone(),
            symbols,
        })
    }
}

impl Loaded {
    /// The first configurations on another word. `None` if that word has a new symbol.
    pub fn first_on(&self, word: &[Symbol]) -> Option<Vec<Configuration>> {
        let number = |c: &Symbol| Some(self.symbols[1..].binary_search(c).ok()? as u8 + 1);
        let start = |first: &Configuration| {
            let input = Tape::holding(word.iter().map(number).collect::<Option<_>>()?);
            Some(Configuration {
                tapes: [input].into_iter().chain(first.tapes[1..].iter().cloned()).collect(),
                ..*first
            })
        };
        self.first.iter().map(start).collect()
    }

    /// The numbers, among the state's rules, of those that apply when the heads see these symbols.
    pub fn choices(&self, state: StateId, seen: impl Iterator<Item = u8> + Clone) -> impl Iterator<Item = usize> {
        let matches = move |rule: &Numbered| {
            rule.tapes.iter().zip(seen.clone()).all(|(tape, n)| tape.0[usize::from(n / 64)] >> (n % 64) & 1 == 1)
        };
        let rules = &self.rules[state];
        let fewest = rules.iter().filter(|rule| matches(rule)).map(|rule| rule.wildcards).min();
        (0..rules.len()).filter(move |&index| Some(rules[index].wildcards) == fewest && matches(&rules[index]))
    }

    pub fn choices_in(&self, now: &Configuration) -> impl Iterator<Item = usize> {
        self.choices(now.state, now.tapes.iter().map(Tape::read))
    }

    /// What a rule does to the first tape on seeing a symbol: the symbol left there, the move, and the next state.
    pub fn effect(&self, state: StateId, rule: usize, seen: u8) -> (u8, Move, StateId) {
        let Numbered { tapes, to, .. } = &self.rules[state][rule];
        (tapes[0].1.unwrap_or(seen), tapes[0].2, *to)
    }

    /// Returns whether a head was stopped by the end of a one-way tape.
    pub fn apply(&self, now: &mut Configuration, rule: usize) -> bool {
        let rule = &self.rules[now.state][rule];
        let mut was_stopped = false;
        for (tape, &(_, write, head)) in now.tapes.iter_mut().zip(&rule.tapes) {
            write.into_iter().for_each(|symbol| tape.write(symbol));
            let is_stopped = self.machine.is_one_way && head == Move::Left && tape.position() == 0;
            tape.shift(if is_stopped { 0 } else { head.offset() });
            was_stopped |= is_stopped;
        }
        (now.state, now.steps) = (rule.to, now.steps + 1);
        was_stopped
    }

    /// The first tape, without the blanks around it.
    pub fn output(&self, now: &Configuration) -> Word {
        let cells = now.tapes[0].stored();
        let first = cells.iter().position(|&cell| cell != 0).unwrap_or(0);
        let end = cells.iter().rposition(|&cell| cell != 0).map_or(0, |last| last + 1);
        cells[first..end].iter().map(|&cell| self.shown(cell)).collect()
    }

    pub fn shown(&self, symbol: u8) -> Symbol {
        if symbol == 0 { self.machine.blank } else { self.symbols[usize::from(symbol)] }
    }
}
