//! An exercise for marks, as students get it: without its reference, and checked only against what they were told.

use super::rules;
use crate::base::error::Result;
use crate::base::limits::TURING_STEPS;
use crate::base::typeset::{self, Text, Tone, bold, counted, text};
use crate::base::word::{Verdict, show};
use crate::document::exercise::{Build, Exercise, Rules};
use crate::document::{Body, Document, Drawing, Kind, Test};
use crate::lessons::run::meets;
use crate::machine::Machine;
use crate::screen::Block;

/// The reference's test words become the samples. A task that shows its reference as the question keeps it.
pub fn seal(exercise: &Exercise) -> Result<Exercise> {
    let mut sealed = Exercise { is_sealed: true, ..exercise.clone() };
    if !exercise.is_build() || exercise.lacks_reference() {
        return Ok(sealed);
    }
    let (reference, machine) = (&exercise.reference, Machine::of(&exercise.reference)?);
    let writes = matches!(exercise.task, crate::document::exercise::Task::Build { kind, .. } if kind.has_output());
    let sample = |test: &Test| {
        let outcome = machine.run(&machine.read_word(&test.word, reference.textbook).word, TURING_STEPS)?;
        let written = outcome.output.or(outcome.tape).filter(|_| writes);
        Ok(Test {
            word: test.word.clone(),
            should_accept: (!writes && outcome.verdict != Verdict::Undecided)
                .then_some(outcome.verdict == Verdict::Accept),
            should_write: written.map(|word| show(&word)).unwrap_or_default(),
        })
    };
    let settings = reference.drawing().filter(|_| writes).map(|drawing| drawing.settings.clone()).unwrap_or_default();
    sealed.reference = Document {
        title: reference.title.clone(),
        textbook: reference.textbook,
        alphabet: Some(machine.alphabet().to_vec()),
        tests: reference.tests.iter().map(sample).collect::<Result<_>>()?,
        ..Document::new(Body::Machine(Drawing { settings, ..Drawing::empty(Kind::Finite) }))
    };
    Ok(sealed)
}

/// The rules that an answer breaks, and the sample words that it fails.
pub fn faults(kind: Build, rules: &Rules, exercise: &Exercise, work: &Document) -> Result<Vec<Text>> {
    let work = Document { alphabet: exercise.reference.alphabet.clone(), ..work.clone() };
    let (machine, samples) = (Machine::of(&work)?, &exercise.reference.tests);
    let mut faults = rules::broken(kind, rules, &work, &machine)?;
    for test in samples {
        let word = machine.read_word(&test.word, work.textbook).word;
        let outcome = machine.run(&word, TURING_STEPS)?;
        if meets(&machine, test, outcome.verdict, outcome.output.or(outcome.tape).as_deref()) == Some(false) {
            let wanted = match test.should_accept {
                Some(accept) => (if accept { "be accepted" } else { "be rejected" }).into(),
                None => text!("give {}", typeset::symbols(&test.should_write)),
            };
            faults.push(text!("{} should {wanted}.", typeset::word(&word), wanted));
        }
    }
    Ok(faults)
}

/// What can be said of an answer from those alone.
pub fn check(kind: Build, rules: &Rules, exercise: &Exercise, work: &Document) -> Result<Block> {
    let (faults, samples) = (faults(kind, rules, exercise, work)?, &exercise.reference.tests);
    if !faults.is_empty() {
        return Ok(Block::Say(Tone::Bad, [vec![bold("✗ Not yet.")], faults].concat()));
    }
    let tried =
        if samples.is_empty() { "".into() } else { text!(", and passes {}", counted(samples.len(), "sample word")) };
    let line =
        text!("It keeps the rules{tried}. That does not show that it is right: it is marked after you hand in.", tried);
    Ok(Block::say(Tone::Read, line))
}
