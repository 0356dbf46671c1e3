//! Marks an attempt at an exercise. The page and `deltahat grade` both come here.

use super::assessment::Assessment;
use super::attempt::Attempt;
use super::{built, games};
use crate::analysis::judge::Judge;
use crate::analysis::target::Target;
use crate::base::english;
use crate::base::error::{Error, Result, bail};
use crate::base::input::{self, Input};
use crate::base::typeset::{self, counted, text};
use crate::base::word::alphabet_of;
use crate::document::Kind;
use crate::document::exercise::{Build, Construction, Exercise, Task};
use crate::document::view::Changes;
use crate::document::view::settings::ORDER;
use crate::formats::terms;
use crate::lessons::answers::Tally;
use crate::lessons::question::Question;
use crate::lessons::{Context, catalogue};
use crate::machine::Machine;
use crate::screen::wording;
use std::rc::Rc;

const MOST_TRIES_TOLD: usize = 6;

/// An error means that the exercise itself is faulty.
pub fn assess(exercise: &Exercise, attempt: &Attempt) -> Result<Assessment> {
    check_terms(exercise)?;
    if exercise.lacks_reference() {
        bail!("This exercise is sealed, so it holds no reference. Mark with the key that it was made from.");
    }
    let reference = Rc::new(Machine::of(&exercise.reference).map_err(|error| error.within("In the exercise"))?);
    let textbook = exercise.reference.textbook;
    let target = || Target::new(reference.clone(), Default::default(), textbook);
    let marked = match &exercise.task {
        Task::Build { kind, rules, .. } => built::assess(*kind, rules, &reference, &attempt.document),
        Task::Construct(given) => construction(given, exercise, attempt),
        Task::Pump(lemma) => games::round(&target()?, *lemma, attempt),
        Task::Prove(lemma) => games::proof(&exercise.reference, *lemma, attempt),
        Task::Fool => games::fooling_set(&exercise.reference, attempt),
        Task::Member | Task::NonMember | Task::Apart(_) => word(exercise, &reference, &attempt.found),
        Task::Unknown => bail!("This exercise has no task that this version of Deltahat knows."),
    };
    Ok(marked.unwrap_or_else(|error| Assessment::unreadable(&error)))
}

/// Refuses, by name, a term that is not understood. To ignore it would be to mark by other rules than were set.
pub fn check_terms(exercise: &Exercise) -> Result<()> {
    if let Some(term) = exercise.unread.first() {
        return Err(terms::refusal(term));
    }
    let kind = exercise.reference.drawing().map(|drawing| drawing.kind);
    match (&exercise.task, kind.is_some_and(Kind::has_output)) {
        (Task::Build { kind: Build::Anything, .. } | Task::Construct(_), _) => {}
        _ if exercise.lacks_reference() => {}
        (Task::Build { kind: build, .. }, writes) if build.has_output() && !writes && kind != Some(Kind::Turing) => {
            bail!("This task is about what is written, so the reference must be a Mealy, Moore or Turing machine.")
        }
        (Task::Build { kind: build, .. }, _) if build.has_output() => {}
        (_, true) => {
            bail!("A machine with output has no language, so the task must be mealy, moore, function or construct.")
        }
        _ => {}
    }
    if let Task::Construct(Construction { key, input, other, .. }) = &exercise.task {
        let known = catalogue::settable(&Context::alone(exercise.reference.clone(), Changes::default()));
        if known.is_empty() {
            bail!("The term \"construction\" needs a finite automaton, a regex or a grammar to work on.");
        }
        if key.is_empty() {
            bail!("Choose the construction that students are to do.");
        }
        if !known.iter().any(|(known, _)| known == key) {
            let keys = english::join(known.iter().map(|(key, _)| key), ", ");
            bail!("The term \"construction\" must here be one of {keys}, and \"{key}\" is not.");
        }
        if key == Construction::PRODUCT && other.is_none() {
            bail!("A product needs the term \"other\", with the second language.");
        }
        let is_empty = || {
            Ok::<_, Error>(
                Machine::of(&exercise.reference)?.read_word(input, exercise.reference.textbook).word.is_empty(),
            )
        };
        if key == Construction::CYK && is_empty()? {
            bail!("A CYK table needs the term \"input\", with a word that is not empty.");
        }
    }
    Ok(())
}

fn questions(given: &Construction, exercise: &Exercise, attempt: &Attempt) -> Result<Vec<Question>> {
    // Only the order of the steps is the student's to choose.
    let context =
        Context::alone(exercise.reference.clone().laid_out(), catalogue::givens(given).and(ORDER.to(&attempt.order)));
    Ok(catalogue::lesson_of(&context, &given.key)?.1.questions())
}

/// Whether it is a construction with steps still to do.
pub fn has_steps_left(exercise: &Exercise, attempt: &Attempt) -> bool {
    let Task::Construct(given) = &exercise.task else { return false };
    let tally = questions(given, exercise, attempt).map(|all| attempt.answers.mark(&all));
    tally.is_ok_and(|Tally { right, asked }| right < asked)
}

fn construction(given: &Construction, exercise: &Exercise, attempt: &Attempt) -> Result<Assessment> {
    let questions = questions(given, exercise, attempt)?;
    let Tally { right, asked } = attempt.answers.mark(&questions);
    let mut found =
        Assessment::all_or_nothing(right == asked, text!("{right} of {} done.", right, counted(asked, "step")));
    let tries = |question| attempt.answers.wrong_tries(question).into_iter().map(move |start| (question, start));
    let tries: Vec<(&Question, &str)> = questions.iter().take(right).flat_map(tries).collect();
    let wrong = tries.len();
    // A second wrong try is told the answer, so each of the two costs half of its question.
    let lost = if exercise.is_sealed { wrong } else { 0 };
    if right < asked || lost > 0 {
        found.percent = (50 * (2 * right - lost) / asked) as u32;
    }
    let cost = if exercise.is_sealed { "Each costs half of its step." } else { "In practice they cost nothing." };
    found.reasons.extend((wrong > 0).then(|| text!("Wrong tries: {wrong}. {cost}", wrong, cost)));
    let told = tries.iter().filter(|(_, start)| exercise.is_sealed && !start.is_empty()).take(MOST_TRIES_TOLD);
    found
        .reasons
        .extend(told.map(|(question, start)| text!("“{}” got “{}”.", &question.prompt, typeset::symbols(start))));
    Ok(found)
}

fn word(exercise: &Exercise, reference: &Machine, found: &str) -> Result<Assessment> {
    if found.is_empty() {
        bail!("No word has been given. Type ε for the empty word.");
    }
    let other = if let Task::Apart(other) = &exercise.task { Some(Machine::of(other)?) } else { None };
    let alphabet = alphabet_of([reference].into_iter().chain(&other).flat_map(Machine::alphabet).copied());
    let Input { word, strays } = input::read(found, &alphabet, exercise.reference.textbook);
    let shown = typeset::word(&word);
    if let Some(warning) = wording::strays(&strays, &alphabet) {
        return Ok(Assessment::all_or_nothing(false, warning));
    }
    let is_in = |machine: &Machine| {
        Judge::of(machine, &word)
            .verdict(&word)
            .ok_or_else(|| Error::new("That word got no verdict. Try a shorter one."))
    };
    let inside = is_in(reference)?;
    Ok(match other.as_ref().map(is_in).transpose()? {
        Some(also) if also == inside => Assessment::all_or_nothing(
            false,
            text!("{shown} is in {}.", shown, if inside { "both" } else { "neither" }),
        ),
        Some(_) => Assessment::all_or_nothing(
            true,
            text!("{shown} is in the {} only.", shown, if inside { "first" } else { "second" }),
        ),
        None => Assessment::all_or_nothing(
            inside == (exercise.task == Task::Member),
            text!("{shown} is {}in the language.", shown, if inside { "" } else { "not " }),
        ),
    })
}
