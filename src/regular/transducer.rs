//! Mealy and Moore machines. A run succeeds when the input is used up; accept states play no part.

use crate::base::error::{Result, bail};
use crate::base::graph::Numbering;
use crate::base::limits;
use crate::base::names::distinct_names;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::{Word, of_characters, show};
use crate::document::label::Rule;
use crate::document::{Document, Drawing, Kind, State};

#[derive(Clone, Debug)]
pub struct Transducer {
    pub alphabet: Vec<Symbol>,
    pub names: Vec<String>,
    pub start: StateId,
    pub is_moore: bool,
    /// A Moore machine writes its start state's output before it reads anything.
    pub first_output: Word,
    moves: Vec<Vec<Step>>,
    /// What each state of a Moore machine writes.
    outputs: Vec<Word>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub read: Word,
    pub write: Word,
    pub to: StateId,
}

/// A machine of the other kind.
pub struct Converted {
    pub drawing: Drawing,
    pub rules: Vec<(StateId, Rule, StateId)>,
    /// For each new state, the old one and what is written on the way into it.
    pub origins: Vec<(StateId, Word)>,
}

impl Transducer {
    pub fn of(document: &Document, drawing: &Drawing) -> Result<Self> {
        let rules = drawing.rules()?;
        let output = |state: StateId| of_characters(&drawing.states[state].output);
        let mut moves = vec![vec![]; drawing.states.len()];
        for (from, rule, to) in &rules {
            let write = if let Rule::Mealy { write, .. } = rule { write.clone() } else { output(*to) };
            moves[*from].push(Step { read: rule.input().to_vec(), write, to: *to });
        }
        for (steps, state) in moves.iter_mut().zip(&drawing.states) {
            steps.sort_by(|a: &Step, b| a.read.cmp(&b.read));
            if steps.first().is_some_and(|step| step.read.is_empty()) {
                bail!("{} has a move on ε, which a machine with output cannot have.", state.name);
            }
            if let Some(pair) = steps.windows(2).find(|pair| pair[1].read.starts_with(&pair[0].read)) {
                bail!(
                    "{} has two moves on {}, but a machine with output must be deterministic.",
                    state.name,
                    show(&pair[1].read)
                );
            }
        }
        let [start] = drawing.starts()[..] else { bail!("A machine with output needs exactly one start state.") };
        let alphabet = document.alphabet_with(rules.iter().flat_map(|rule| rule.1.input().iter().copied()));
        let is_moore = drawing.kind == Kind::Moore;
        Ok(Self {
            alphabet,
            names: drawing.names(),
            start,
            is_moore,
            first_output: output(start),
            moves,
            outputs: drawing.ids().map(output).collect(),
        })
    }

    /// A Mealy machine loses a Moore machine's first output. A Moore machine starts in a state that writes nothing.
    pub fn converted(&self) -> Converted {
        let (mut origins, mut rules) = (Numbering::<(StateId, Word)>::default(), vec![]);
        match self.is_moore {
            true => StateId::all(self.names.len())
                .for_each(|state| _ = origins.number((state, self.outputs[state].clone()))),
            false => _ = origins.number((self.start, vec![])),
        }
        let mut from = 0;
        while let Some(&(old, _)) = origins.items.get(from) {
            for Step { read, write, to } in self.moves[old].iter().cloned() {
                let to = StateId::new(origins.number((to, write.clone())));
                rules.push((
                    StateId::new(from),
                    if self.is_moore { Rule::Mealy { read, write } } else { Rule::Read(read) },
                    to,
                ));
            }
            from += 1;
        }
        let (origins, start) = (origins.items, if self.is_moore { self.start.index() } else { 0 });
        let names = distinct_names(origins.iter().map(|origin| self.names[origin.0].clone()));
        let state = |(index, name): (usize, String)| {
            let output = if self.is_moore { String::new() } else { String::from_iter(&origins[index].1) };
            State { is_start: index == start, output, ..State::named(name) }
        };
        let (kind, states) =
            (if self.is_moore { Kind::Mealy } else { Kind::Moore }, names.into_iter().enumerate().map(state).collect());
        Converted { drawing: Drawing::of_rules(kind, states, rules.clone()), rules, origins }
    }

    /// The moves made, until the input ends or none applies.
    pub fn steps<'a>(&'a self, mut rest: &'a [Symbol]) -> impl Iterator<Item = &'a Step> {
        let mut state = self.start;
        std::iter::from_fn(move || {
            let step = self.moves[state].iter().find(|step| rest.starts_with(&step.read))?;
            (state, rest) = (step.to, &rest[step.read.len()..]);
            Some(step)
        })
    }

    /// Whether some move from the state reads this, and more.
    pub fn may_go_on(&self, state: StateId, unread: &[Symbol]) -> bool {
        self.moves[state].iter().any(|step| step.read.starts_with(unread))
    }

    /// Whether all the input was read, and what was written.
    pub fn run(&self, word: &[Symbol]) -> Result<(bool, Word)> {
        let (mut read, mut output) = (0, self.first_output.clone());
        for step in self.steps(word) {
            read += step.read.len();
            output.extend(&step.write);
            limits::check(output.len(), 10 * limits::WORD, "symbols of output")?;
        }
        Ok((read == word.len(), output))
    }
}
