//! What would keep a student from answering a question, however well they did.

use super::conditions;
use crate::analysis::proof::hint;
use crate::analysis::target::Target;
use crate::base::error::Result;
use crate::base::typeset::{Text, counted, prose, text};
use crate::document::exercise::{Build, Exercise, Lemma, Rules, Task};
use crate::exercise::rules;
use crate::machine::Machine;
use crate::regular::{closure, hopcroft};
use std::rc::Rc;

fn too_few_states(kind: Build, rules: &Rules, machine: &Machine) -> Result<Option<Text>> {
    let Some(most) = rules.most_states.filter(|_| machine.is_regular()) else { return Ok(None) };
    let nfa = machine.nfa()?;
    let minimal = hopcroft::minimal(&nfa)?;
    let live = minimal.len_without_dead();
    let fewest = if rules.complete { minimal.len() } else { live };
    Ok(match kind {
        Build::Dfa if most < fewest => {
            Some(text!("No answer can keep the rules: the smallest such DFA has {}.", counted(fewest, "state")))
        }
        Build::Nfa => {
            // A DFA for the reversed language, turned round, is an NFA for this one.
            let backwards =
                hopcroft::minimal(&closure::mirrored(&nfa)).map_or(usize::MAX, |dfa| dfa.len_without_dead());
            let known = live.min(nfa.len()).min(backwards);
            (most < known).then(|| {
                let size = counted(known, "state");
                text!("The smallest NFA that was found for it has {size}. Make sure that {most} will do.", size, most)
            })
        }
        _ => None,
    })
}

fn of_building(kind: Build, rules: &Rules, exercise: &Exercise, machine: &Rc<Machine>) -> Result<Option<Text>> {
    if let (Build::Grammar, Machine::Unrestricted(_)) = (kind, &**machine) {
        return Ok(Some(
            "The reference is not a context-free grammar, so an answer like it would break the rule.".into(),
        ));
    }
    let lemma = match kind {
        Build::Dfa | Build::Nfa | Build::Regex if !machine.is_regular() => Some(Lemma::Regular),
        Build::Grammar | Build::Pda if machine.grammar().is_err() => Some(Lemma::ContextFree),
        _ => None,
    };
    if let Some(lemma) = lemma {
        let class = if lemma == Lemma::Regular { "regular" } else { "context-free" };
        let target = Target::new(machine.clone(), Default::default(), exercise.reference.textbook)?;
        return Ok(Some(match hint::suggest(&target, lemma) {
            Some(_) => text!("No answer can be right: this language is not {class}.", class),
            None => text!("The reference is not plainly {class}. Make sure that an answer exists.", class),
        }));
    }
    let is_of_kind = matches!(
        (kind, &**machine),
        (Build::Pda, Machine::Pushdown(..))
            | (Build::Sensitive, Machine::Unrestricted(_))
            | (Build::Turing | Build::Function, Machine::Turing(_))
    );
    if is_of_kind {
        let broken = rules::broken(kind, rules, &exercise.reference, machine)?;
        return Ok(broken.first().map(|rule| text!("The reference itself breaks a rule. {rule}", rule)));
    }
    too_few_states(kind, rules, machine)
}

pub fn obstacle(exercise: &Exercise) -> Result<Option<Text>> {
    let machine = Rc::new(Machine::of(&exercise.reference)?);
    let pumps = |lemma: Lemma| {
        let holds = machine.is_regular() || (lemma == Lemma::ContextFree && machine.grammar().is_ok());
        Ok(holds.then(|| {
            "The lemma holds for this language, so no student could win. Choose another language or task.".into()
        }))
    };
    match &exercise.task {
        Task::Build { .. } if exercise.prompt.trim().is_empty() => {
            Ok(Some("The prompt is empty, so students will not be told what to make.".into()))
        }
        Task::Build { kind, rules, .. } => Ok(of_building(*kind, rules, exercise, &machine)?.or_else(|| {
            let words = conditions::unchecked(&exercise.prompt)?;
            Some(text!(
                "What the prompt says about “{}” is not checked, so an answer that ignores it gets full marks.",
                prose(words)
            ))
        })),
        Task::Pump(lemma) | Task::Prove(lemma) => pumps(*lemma),
        Task::Fool => pumps(Lemma::Regular),
        _ => Ok(None),
    }
}
