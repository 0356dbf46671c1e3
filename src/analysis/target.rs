//! The language that a game is played on: a document's, perhaps mapped, reversed, complemented and cut down by a regex.

use crate::base::error::{Result, bail};
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::word::{Verdict, Word, alphabet_of, shortlex};
use crate::machine::Machine;
use crate::regular::product::{Operation, product};
use crate::regular::{Nfa, closure, hopcroft};
use crate::set_builder::syntax::{Condition, Expr, SetBuilder};
use crate::set_builder::template::{Prime, Template, Vocabulary};
use std::rc::Rc;

/// Applied in this order.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    /// A homomorphism. A symbol that is not listed stays.
    pub images: Vec<(Symbol, Word)>,
    pub reversed: bool,
    pub complemented: bool,
    pub within: Option<Nfa>,
}

#[derive(Clone, Debug)]
pub struct Target {
    /// With the homomorphism applied, and none of the other changes.
    pub machine: Rc<Machine>,
    pub changes: Changes,
    pub alphabet: Vec<Symbol>,
    pub textbook: Textbook,
    /// An automaton for the changed language, where it is regular by its form.
    pub regular: Option<Nfa>,
}

impl Changes {
    /// Whether the target's machine has just the target's language.
    pub fn are_none(&self) -> bool {
        !self.reversed && !self.complemented && self.within.is_none()
    }

    fn mapped(&self, machine: Rc<Machine>) -> Result<Rc<Machine>> {
        let image = if let Machine::Formula(language) = &*machine { language.image(&self.images) } else { None };
        Ok(match image {
            _ if self.images.is_empty() => machine,
            Some(image) => Rc::new(Machine::Formula(Box::new(image))),
            None if machine.is_regular() => {
                Rc::new(Machine::Finite(closure::substitution(&*machine.nfa()?, &self.images)?))
            }
            None => bail!(
                "A homomorphism can be applied here to a regular language, or to one that is written with powers of symbols alone, such as {{ a^n b^m c^n }}."
            ),
        })
    }

    fn apply(&self, nfa: &Nfa, alphabet: &[Symbol]) -> Result<Nfa> {
        if self.are_none() {
            return Ok(nfa.clone());
        }
        let mut dfa = hopcroft::minimal(&closure::widened(
            &if self.reversed { closure::mirrored(nfa) } else { nfa.clone() },
            alphabet,
        ))?;
        if self.complemented {
            dfa = dfa.complement();
        }
        if let Some(within) = &self.within {
            dfa = product(&dfa, &hopcroft::minimal(&closure::widened(within, alphabet))?, Operation::Intersection)?.0;
        }
        Ok(hopcroft::minimise(&dfa).numbered())
    }
}

impl Target {
    pub fn new(machine: Rc<Machine>, changes: Changes, textbook: Textbook) -> Result<Self> {
        if matches!(*machine, Machine::Transducer(_)) {
            bail!("A machine with output has no language to play on.");
        }
        let machine = changes.mapped(machine)?;
        let alphabet =
            alphabet_of(machine.alphabet().iter().chain(changes.within.iter().flat_map(|nfa| &nfa.alphabet)).copied());
        let regular = if machine.is_regular() { Some(changes.apply(&*machine.nfa()?, &alphabet)?) } else { None };
        Ok(Self { machine, changes, alphabet, textbook, regular })
    }

    /// An automaton for a language whose form does not show it to be regular. The search takes a moment.
    pub fn unmasked(&self) -> Option<Nfa> {
        self.changes.apply(&super::disguised::automaton(&self.machine)?, &self.alphabet).ok()
    }

    /// Reads a word that may have powers of the pumping length, by any of the courses' letters for it.
    pub fn word_in_p(&self, text: &str) -> Result<Template> {
        let letters = format!("{}pkmn", self.textbook.pumping_letters().length);
        let read = |others: &[char]| Template::parse(text, Vocabulary { others, ..self.vocabulary(&letters) });
        // Where the language speaks of primes, a q needs no introduction.
        let has_primes = self
            .formula()
            .is_some_and(|language| language.condition.atoms().iter().any(|atom| matches!(atom, Condition::Prime(_))));
        read(&[]).or_else(|error| match read(&['q']) {
            Ok(template) if has_primes => {
                Ok(Template { prime: Some(Prime { letter: 'q', least: Expr::Variable(0) }), ..template })
            }
            _ => Err(error),
        })
    }

    pub fn vocabulary<'a>(&'a self, letters: &'a str) -> Vocabulary<'a> {
        Vocabulary { letters, others: &[], alphabet: &self.alphabet, textbook: self.textbook }
    }

    pub fn formula(&self) -> Option<&SetBuilder> {
        if let Machine::Formula(language) = &*self.machine { Some(language) } else { None }
    }

    pub fn contains(&self, word: &[Symbol]) -> Verdict {
        if let Some(nfa) = &self.regular {
            return nfa.accepts(word).into();
        }
        if self.changes.are_none() {
            return self.machine.quick_verdict(word);
        }
        if self.changes.within.as_ref().is_some_and(|nfa| !nfa.accepts(word))
            || word.iter().any(|c| !self.alphabet.contains(c))
        {
            return Verdict::Reject;
        }
        match self.machine.quick_verdict(&self.oriented(word)) {
            Verdict::Undecided => Verdict::Undecided,
            verdict => ((verdict == Verdict::Accept) != self.changes.complemented).into(),
        }
    }

    /// A word as the document's own language sees it, or the other way round.
    pub fn oriented(&self, word: &[Symbol]) -> Word {
        if self.changes.reversed { word.iter().rev().copied().collect() } else { word.to_vec() }
    }

    /// Roughly the work of one membership test, for searches that must stay quick.
    pub fn cost(&self, length: usize) -> usize {
        match *self.machine {
            Machine::Grammar(..) | Machine::Pushdown(..) if self.regular.is_none() => {
                200 + length.saturating_mul(length) * 2
            }
            Machine::Turing(_) | Machine::Unrestricted(_) => 20_000 + length,
            Machine::Formula(ref language) if self.regular.is_none() && language.condition.has_word_quantifier() => {
                200 + length.saturating_mul(length) * 40
            }
            _ => 60 + length,
        }
    }

    /// The first few words in the language, and the first few outside it.
    pub fn samples(&self, count: usize) -> [Vec<Word>; 2] {
        let mut found = [vec![], vec![]];
        let mut work = 0;
        for word in shortlex(&self.alphabet) {
            work += self.cost(word.len());
            if work > 2_000_000 || found.iter().all(|words: &Vec<Word>| words.len() >= count) {
                break;
            }
            let verdict = self.contains(&word);
            if let Some(words) = found.get_mut(verdict as usize).filter(|words| words.len() < count) {
                words.push(word);
            }
        }
        found
    }
}
