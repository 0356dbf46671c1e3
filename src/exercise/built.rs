//! Marks a machine, a regex or a grammar against the reference: by its language, or by what it writes.

use super::assessment::{Assessment, Remark, Standing};
use super::rules;
use super::score::{Rates, Score};
use crate::analysis::agreement::{agreement, shared_alphabet};
use crate::analysis::diagnosis::repair;
use crate::analysis::outputs::{Written, outputs};
use crate::base::error::Result;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, text};
use crate::base::word::Word;
use crate::document::Document;
use crate::document::exercise::{Build, Rules};
use crate::lessons::hints::{self, Case};
use crate::machine::Machine;
use crate::screen::verdicts::{self, Names};

const NAMES: Names = Names { first: "your answer", second: "the task" };

struct Finding {
    score: Score,
    feedback: Vec<Remark>,
    hints: Vec<Text>,
}

fn no_verdict(word: &Word) -> Remark {
    Remark::about(word, verdicts::undecided(word))
}

fn by_language(work: &Document, machine: &Machine, reference: &Machine, alphabet: &[Symbol]) -> Result<Finding> {
    let found = agreement(machine, reference, alphabet)?;
    let mut feedback = vec![];
    for (witness, fault) in [(&found.words.only_first, "accepted"), (&found.words.only_second, "rejected")] {
        feedback.extend(
            witness.iter().map(|word| Remark::about(word, text!("{} is wrongly {fault}.", typeset::word(word), fault))),
        );
    }
    let unanswered = found.trials.iter().find(|trial| trial.in_first.is_none());
    feedback.extend(unanswered.filter(|_| found.argument.is_none()).map(|trial| no_verdict(&trial.word)));
    if found.shortest_difference().is_some() {
        let edit = repair::of_language(work, machine, reference, &found, alphabet);
        let score =
            Score::Wrong { rates: Rates::of_language(machine, reference, &found)?, is_one_edit: edit.is_some() };
        let hints =
            hints::about_language(Case { work, machine, reference, found: &found, edit: edit.as_ref(), names: NAMES });
        return Ok(Finding { score, feedback, hints });
    }
    let (score, remark) = match &found.argument {
        Some(argument) => {
            (Score::Proved, text!("The language is exactly right. {}", verdicts::argument(argument, NAMES)))
        }
        None => {
            let tried = text!("Your answer was compared with the task. {}", verdicts::tried(&found));
            (Score::Unproved(Rates::of_language(machine, reference, &found)?), tried)
        }
    };
    feedback.push(Remark::new(remark));
    Ok(Finding { score, feedback, hints: vec![] })
}

fn by_output(work: &Document, machine: &Machine, reference: &Machine, alphabet: &[Symbol]) -> Result<Finding> {
    let found = outputs(machine, reference, alphabet)?;
    let rates = Rates::of_outputs(&found);
    let Some(mistake) = &found.mistake else {
        let unanswered =
            found.trials.iter().find(|trial| trial.written == Written::Unknown).filter(|_| !found.is_exact);
        let feedback = unanswered
            .map(|trial| no_verdict(&trial.input))
            .into_iter()
            .chain([Remark::new(verdicts::outputs_tried(&found))]);
        return Ok(Finding {
            score: if found.is_exact { Score::Proved } else { Score::Unproved(rates) },
            feedback: feedback.collect(),
            hints: vec![],
        });
    };
    let edit = repair::of_output(work, machine, reference, &found, alphabet);
    let is_moore = |machine: &Machine| matches!(machine, Machine::Transducer(machine) if machine.is_moore);
    let mut feedback = vec![Remark::about(&mistake.input, verdicts::wrong_output(mistake, NAMES))];
    if is_moore(machine) != is_moore(reference) {
        feedback.push(Remark::new("What the Moore machine writes before it reads is left out."));
    }
    Ok(Finding {
        score: Score::Wrong { rates, is_one_edit: edit.is_some() },
        feedback,
        hints: edit.map(|edit| hints::about_edit(&edit, work, machine)).unwrap_or_default(),
    })
}

pub fn assess(kind: Build, rules: &Rules, reference: &Machine, work: &Document) -> Result<Assessment> {
    // Σ is the exercise's, whatever the submission declares.
    let mut work = Document { alphabet: Some(reference.alphabet().to_vec()), ..work.clone() };
    let alphabet = shared_alphabet(reference, reference);
    if reference.alphabet().is_empty() {
        work.alphabet = None;
    }
    let machine = Machine::of(&work)?;
    let broken = rules::broken(kind, rules, &work, &machine)?;
    let mark = if kind.has_output() || matches!(reference, Machine::Transducer(_)) { by_output } else { by_language };
    let Finding { score, mut feedback, hints } = mark(&work, &machine, reference, &alphabet)?;
    let unsettled = if broken.is_empty() { rules::unsettled(rules, &machine)? } else { None };
    let standing = match score {
        _ if !broken.is_empty() => Standing::Incorrect,
        Score::Wrong { .. } => Standing::Incorrect,
        Score::Unproved(_) => Standing::Unproved,
        Score::Proved if unsettled.is_some() => Standing::Unproved,
        Score::Proved => Standing::Correct,
    };
    let (percent, reasons) = score.worked(!broken.is_empty());
    feedback.extend(broken.into_iter().chain(unsettled.filter(|_| standing == Standing::Unproved)).map(Remark::new));
    if standing == Standing::Unproved
        && kind == Build::Turing
        && !rules.halts
        && let Some(word) = rules::endless_word(&machine)
    {
        feedback.push(Remark::about(
            &word,
            text!("It never halts on {}, which counts as not accepting it.", typeset::word(&word)),
        ));
    }
    feedback.extend((standing == Standing::Unproved).then(|| Remark::new("It is marked for review.")));
    Ok(Assessment { standing, percent, feedback, reasons, hints })
}
