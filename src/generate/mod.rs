//! Exercises made from a seed.
//!
//! Grading makes a student's variant again, perhaps in a later release. So what a seed gives depends only on facts about
//! languages, never on a layout or on what a prover finds, and `tests/frozen/variants-1.tsv` holds it still.

mod descriptions;
mod formulas;
mod grammars;
mod lanes;
mod machines;

use crate::base::error::{Error, Result};
use crate::document::exercise::Exercise;
use crate::document::view::{Choice, Options};
use crate::formats::text;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Dfa,
    Nfa,
    Regex,
    Subset,
    Minimise,
    Rip,
    Pump,
    Grammar,
    Cnf,
    Cyk,
}

impl Choice for Subject {
    const OPTIONS: Options<Self> = &[
        (Self::Dfa, "dfa", "Draw a DFA"),
        (Self::Nfa, "nfa", "Draw an NFA"),
        (Self::Regex, "regex", "Write a regex"),
        (Self::Subset, "subset", "Determinise"),
        (Self::Minimise, "minimise", "Minimise"),
        (Self::Rip, "rip", "Rip to a regex"),
        (Self::Pump, "pump", "Pump a language"),
        (Self::Grammar, "grammar", "Write a grammar"),
        (Self::Cnf, "cnf", "Normalise"),
        (Self::Cyk, "cyk", "Fill in CYK"),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    Easy,
    Medium,
    Hard,
}

impl Choice for Level {
    const OPTIONS: Options<Self> =
        &[(Self::Easy, "1", "easy"), (Self::Medium, "2", "medium"), (Self::Hard, "3", "hard")];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recipe {
    pub subject: Subject,
    pub level: Level,
}

pub struct Drill {
    pub exercise: Exercise,
    /// For pumping, a word in p that wins. Otherwise it is empty.
    pub winning_word: String,
}

impl Recipe {
    /// As in `dfa.2`.
    pub fn read(text: &str) -> Option<Self> {
        let (subject, level) = text.split_once('.')?;
        Some(Self { subject: Subject::named(subject)?, level: Level::named(level)? })
    }

    pub fn name(self) -> String {
        format!("{}.{}", self.subject.name(), self.level.name())
    }

    pub fn title(self) -> String {
        format!("{}, {}", self.subject.label(), self.level.label())
    }

    #[inline(never)]
    pub fn make(self, seed: u32) -> Result<Drill> {
        let (level, mut winning_word) = (self.level, String::new());
        let file = match self.subject {
            Subject::Dfa | Subject::Nfa | Subject::Regex => descriptions::exercise(self, seed),
            Subject::Subset => machines::subset(level, seed),
            Subject::Minimise => machines::minimise(level, seed),
            Subject::Rip => machines::rip(level, seed),
            Subject::Cnf => grammars::normal_form(level, seed),
            Subject::Cyk => grammars::cyk(level, seed),
            Subject::Grammar => formulas::grammar(level, seed),
            Subject::Pump => formulas::pumping(level, seed).map(|(file, word)| {
                winning_word = word;
                file
            }),
        };
        let exercise = file.and_then(|file| text::read(&format!("title: {}\n{file}", self.title())).ok()?.exercise);
        let mut exercise = *exercise.ok_or_else(|| Error::new("No exercise could be made from this seed."))?;
        exercise.reference = exercise.reference.laid_out();
        Ok(Drill { exercise, winning_word })
    }
}

/// An id without its case, spaces or signs, so that it is the same however it is typed.
pub fn plain_id(id: &str) -> String {
    id.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The plain id of the student whose variant this is. It is empty until one has been given.
pub fn owner(exercise: &Exercise) -> &str {
    exercise.variant.split_once(' ').map_or("", |(_, student)| student)
}

/// One student's variant of a question. Any other question stays as it is.
pub fn variant(question: &Exercise, student: &str) -> Result<Exercise> {
    if question.variant.is_empty() {
        return Ok(question.clone());
    }
    let (name, student) = (question.variant.split(' ').next().unwrap_or_default(), plain_id(student));
    let recipe = Recipe::read(name).ok_or_else(|| {
        Error::new(format!("\"{name}\" is not a kind of variant that this version of Deltahat can make."))
    })?;
    let Exercise { prompt, task, mut reference, .. } =
        recipe.make(lanes::hash(&format!("{} {student}", question.id)))?.exercise;
    reference.title.clone_from(&question.reference.title);
    Ok(Exercise { prompt, task, reference, variant: format!("{name} {student}").trim_end().into(), ..question.clone() })
}
