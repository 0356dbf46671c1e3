//! Gives the verdicts of one language on thousands of words, with a bound on the work that they take together.

use crate::base::limits;
use crate::base::symbol::Symbol;
use crate::base::word::{Verdict, Word};
use crate::context_free::Grammar;
use crate::context_free::chart::Parser;
use crate::context_free::reduce::tidy;
use crate::context_free::words::longest;
use crate::machine::Machine;
use crate::turing::machine::Loaded;
use crate::turing::run::{Ending, Run};
use crate::turing::{Turing, branching};
use std::cell::OnceCell;

/// In steps of a one-tape Turing machine: about a second.
const WORK: u64 = 250_000_000;
/// After so many words with no verdict, each word gets only a short run. After ten times as many, no loop is looked for.
const PATIENCE: usize = 6;

pub struct Judge<'a> {
    pub machine: &'a Machine,
    grammar: OnceCell<Option<Grammar>>,
    /// A PDA's own parser has far more variables than its language needs.
    parser: OnceCell<Option<Parser>>,
    /// A deterministic Turing machine, loaded once for every word.
    loaded: Option<Run>,
    /// Likewise a nondeterministic one.
    branching: Option<Loaded>,
    spent: u64,
    misses: usize,
}

/// How a Turing machine's run came out, where it is known to have.
pub struct Halting {
    pub accepts: bool,
    /// `None` if it never halts.
    pub output: Option<Word>,
}

impl<'a> Judge<'a> {
    pub fn of(machine: &'a Machine, alphabet: &[Symbol]) -> Self {
        let (loaded, branching) = match machine {
            Machine::Turing(turing) if turing.is_deterministic => (Run::new(turing, alphabet, 0).ok(), None),
            Machine::Turing(turing) => (None, turing.load(alphabet).ok()),
            _ => (None, None),
        };
        Self { machine, grammar: OnceCell::new(), parser: OnceCell::new(), loaded, branching, spent: 0, misses: 0 }
    }

    /// For trying many machines, most of which are wrong.
    pub fn hasty(machine: &'a Machine, alphabet: &[Symbol]) -> Self {
        Self { misses: PATIENCE, parser: OnceCell::from(None), ..Self::of(machine, alphabet) }
    }

    /// A small grammar for the language, if it is context-free by its form.
    pub fn grammar(&self) -> Option<&Grammar> {
        self.grammar.get_or_init(|| self.machine.grammar().ok().map(|grammar| tidy(&grammar))).as_ref()
    }

    pub fn is_finite(&self) -> bool {
        self.grammar().and_then(longest).is_some()
    }

    /// A word on which a Turing machine provably loops is not in its language.
    pub fn verdict(&mut self, word: &[Symbol]) -> Option<bool> {
        let verdict = match self.machine {
            Machine::Turing(turing) => return self.halting(turing, word).map(|halting| halting.accepts),
            _ if self.spent > WORK => return None,
            Machine::Formula(language) if language.automaton().is_none() => {
                let (verdict, work) = language.contains_briefly(word);
                self.spent += work as u64;
                verdict
            }
            Machine::Formula(language) => language.automaton()?.accepts(word).into(),
            Machine::Pushdown(..) | Machine::Grammar(..) => {
                let parser = self.parser.get_or_init(|| self.grammar().map(Parser::of));
                parser.as_ref().map_or_else(
                    || self.machine.quick_verdict(word),
                    |parser| parser.accepts(word).map_or(Verdict::Undecided, Verdict::from),
                )
            }
            Machine::Unrestricted(_) => {
                let verdict = self.machine.quick_verdict(word);
                self.spent += if verdict == Verdict::Undecided { 1_000_000 } else { 5000 };
                verdict
            }
            _ => self.machine.quick_verdict(word),
        };
        (verdict != Verdict::Undecided).then_some(verdict == Verdict::Accept)
    }

    pub fn halting(&mut self, turing: &Turing, word: &[Symbol]) -> Option<Halting> {
        if word.iter().any(|c| !turing.alphabet.contains(c) && *c == turing.blank) {
            return Some(Halting { accepts: false, output: Some(vec![]) });
        }
        (self.spent <= WORK).then_some(())?;
        let price = if turing.is_deterministic { 15_u64.pow(u32::from(turing.tapes > 1)) } else { 100 };
        let brief = 500 + 8 * (word.len() as u64).pow(2);
        if let Some(run) = &self.loaded
            && let Some(end) = run.again(word, brief)
        {
            self.spent += price * end.steps;
            if run.rule_at(&end).is_none() {
                return Some(Halting { accepts: turing.accepting[end.state], output: Some(run.loaded.output(&end)) });
            }
        }
        (self.misses < 10 * PATIENCE || self.loaded.is_none()).then_some(())?;
        let limit = if self.misses < PATIENCE { (2 * limits::TURING_STEPS / price).max(brief) } else { brief };
        let (ending, effort, output) = match self.branching.as_ref().and_then(|own| own.first_on(word).zip(Some(own))) {
            Some((first, loaded)) => {
                let branch = branching::search(loaded, &first, limit);
                let output = loaded.output(&branch.end(loaded, &first));
                (branch.ending, branch.effort, output)
            }
            None => {
                let run = Run::new(turing, word, limit).ok()?;
                (run.ending.clone(), run.effort, run.output())
            }
        };
        self.spent += price * effort;
        match ending {
            Ending::OutOfSteps | Ending::OutOfTape | Ending::OutOfMemory => {
                self.misses += 1;
                None
            }
            Ending::Loops(_) | Ending::BranchLoops => Some(Halting { accepts: false, output: None }),
            _ => Some(Halting { accepts: ending == Ending::Accepted, output: Some(output) }),
        }
    }
}
