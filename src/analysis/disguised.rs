//! Finds the automaton of a language that is regular although its form does not show it, such as { w x wᴿ }.
//!
//! Words that no short suffix tells apart are guessed to be one state. The guess counts only once it is proved equal to
//! the language.

use super::equivalence::{self, Outcome};
use super::judge::Judge;
use crate::base::graph::Numbering;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::{Verdict, Word, shortlex};
use crate::machine::Machine;
use crate::regular::{Dfa, Nfa};

const MOST_STATES: usize = 16;
const MOST_SYMBOLS: usize = 4;
const SUFFIXES: usize = 63;

fn guess(machine: &Machine) -> Option<Dfa> {
    let alphabet = machine.alphabet();
    let suffixes: Vec<Word> = shortlex(alphabet).take(SUFFIXES).collect();
    let future = |word: &[Symbol]| -> Vec<bool> {
        suffixes.iter().map(|suffix| machine.quick_verdict(&[word, suffix].concat()) == Verdict::Accept).collect()
    };
    let (mut futures, mut words) = (Numbering::default(), vec![Word::new()]);
    futures.number(future(&[]));
    let mut dfa = Dfa { alphabet: alphabet.to_vec(), ..Dfa::default() };
    while let Some(word) = words.get(dfa.len()).cloned() {
        dfa.accepting.push(machine.quick_verdict(&word) == Verdict::Accept);
        for &symbol in alphabet {
            let longer = [&word[..], &[symbol]].concat();
            let (state, is_new) = futures.insert(future(&longer));
            dfa.table.push(StateId::new(state));
            words.extend(is_new.then_some(longer));
        }
        if words.len() > MOST_STATES {
            return None;
        }
    }
    Some(dfa)
}

/// `None` claims nothing.
pub fn automaton(machine: &Machine) -> Option<Nfa> {
    let can_be_proved = matches!(machine, Machine::Formula(_) | Machine::Grammar(..) | Machine::Pushdown(..));
    if !can_be_proved || machine.alphabet().len() > MOST_SYMBOLS {
        return None;
    }
    let nfa = guess(machine)?.numbered();
    let guessed = Machine::Finite(nfa.clone());
    let sides = [&Judge::of(machine, &[]), &Judge::of(&guessed, &[])];
    matches!(equivalence::prove(sides, &[]), Outcome::Proved(_)).then_some(nfa)
}
