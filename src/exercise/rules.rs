//! The rules that an exercise can set on the form of an answer.

use crate::analysis::agreement::short_words;
use crate::analysis::judge::Judge;
use crate::base::error::Result;
use crate::base::typeset::{self, Text, counted, text};
use crate::base::word::Word;
use crate::context_free::chart::Parser;
use crate::context_free::parsing::{Method, Sets, Table};
use crate::context_free::words::{self, Ambiguity};
use crate::context_free::{Grammar, chomsky};
use crate::document::exercise::{Build, Rules, TaskKind};
use crate::document::view::Choice;
use crate::document::{Document, check};
use crate::machine::Machine;
use crate::regular::hopcroft;
use crate::regular::transducer::Transducer;
use std::rc::Rc;

const WORDS_RUN: usize = 1100;

/// A short word on which a Turing machine provably never halts.
pub fn endless_word(machine: &Machine) -> Option<Word> {
    let Machine::Turing(turing) = machine else { return None };
    let mut judge = Judge::of(machine, machine.alphabet());
    let (mut words, _) = short_words(machine.alphabet(), WORDS_RUN);
    words.find(|word| judge.halting(turing, word).is_some_and(|halting| halting.output.is_none()))
}

fn ambiguity(grammar: &Grammar) -> Result<Ambiguity> {
    let table = Sets::of(grammar).and_then(|sets| Table::of(&Rc::new(sets), Method::Lr1));
    if table.is_ok_and(|table| table.conflicts.is_empty()) {
        return Ok(Ambiguity::None);
    }
    words::ambiguity(grammar, &Parser::of(grammar), words::THOROUGH / 10)
}

/// A rule that the work was not seen to break, and was not proved to keep.
pub fn unsettled(rules: &Rules, machine: &Machine) -> Result<Option<Text>> {
    Ok(match machine {
        Machine::Grammar(grammar, _) if rules.unambiguous => match ambiguity(grammar)? {
            Ambiguity::NoneUpTo(length) => Some(text!(
                "No word up to length {length} has two parse trees, but that is no proof that none has.",
                length
            )),
            _ => None,
        },
        Machine::Turing(_) if rules.halts => {
            Some("It was not seen to loop, but that is no proof that it always halts.".into())
        }
        _ => None,
    })
}

/// A sentence for each rule that the work breaks.
pub fn broken(kind: Build, rules: &Rules, work: &Document, machine: &Machine) -> Result<Vec<Text>> {
    let is_right_kind = matches!(
        (kind, machine),
        (Build::Anything, _)
            | (Build::Dfa | Build::Nfa, Machine::Finite(_))
            | (Build::Regex, Machine::Regex { .. })
            | (Build::Grammar, Machine::Grammar(..))
            | (Build::Sensitive | Build::Unrestricted, Machine::Grammar(..) | Machine::Unrestricted(_))
            | (Build::Pda, Machine::Pushdown(..))
            | (Build::Turing | Build::Function, Machine::Turing(_))
            | (Build::Mealy, Machine::Transducer(Transducer { is_moore: false, .. }))
            | (Build::Moore, Machine::Transducer(Transducer { is_moore: true, .. }))
    );
    if !is_right_kind {
        return Ok(vec![text!(
            "This is {}, but the exercise asks for: {}.",
            machine.noun(),
            TaskKind::Build(kind).label()
        )]);
    }
    let mut broken = vec![];
    if let (Build::Sensitive, Machine::Unrestricted(grammar)) = (kind, machine) {
        let fault = |rule| text!("It must be context-sensitive, and {} makes a form shorter.", grammar.rule_text(rule));
        broken.extend(grammar.shrinking().map(fault));
    }
    if rules.chomsky
        && let Machine::Grammar(grammar, _) = machine
    {
        broken.extend(
            chomsky::first_abnormal(grammar)
                .map(|rule| text!("It must be in Chomsky normal form, and {} is not.", grammar.rule_text(rule))),
        );
    }
    if rules.unambiguous
        && let Machine::Grammar(grammar, _) = machine
        && let Ambiguity::Found(word, _) = ambiguity(grammar)?
    {
        broken.push(text!("It must be unambiguous, and {} has two parse trees.", typeset::word(&word)));
    }
    if rules.halts
        && let Some(word) = endless_word(machine)
    {
        broken.push(text!("It must halt on every input, and on {} it never does.", typeset::word(&word)));
    }
    let Some(drawing) = work.drawing() else { return Ok(broken) };
    let (report, states) = (check::check(work, drawing), drawing.states.len());
    let choice = report.choices.first().filter(|_| kind == Build::Dfa || rules.deterministic || rules.minimal);
    broken.extend(choice.map(|choice| text!("It must be deterministic. {}", choice.text)));
    broken.extend(report.gaps.first().filter(|_| rules.complete).map(|gap| text!("It must be complete. {}", gap.text)));
    broken.extend(
        rules
            .most_states
            .filter(|&most| states > most)
            .map(|most| text!("It has {}, but may have at most {most}.", counted(states, "state"), most)),
    );
    if rules.minimal
        && choice.is_none()
        && let Machine::Finite(nfa) = machine
    {
        // A machine that leaves arrows out needs no dead state.
        let minimal = hopcroft::minimal(nfa)?;
        let fewest = if report.gaps.is_empty() { minimal.len() } else { minimal.len_without_dead() };
        broken.extend(
            (states > fewest).then(|| "It must be minimal, and a DFA with fewer states has the same language.".into()),
        );
    }
    Ok(broken)
}
