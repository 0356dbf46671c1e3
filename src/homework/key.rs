//! The instructor's key, read as questions. Each has entries under its number, most of them the terms of an exercise.

use super::conditions;
use super::{entry, proposal};
use crate::base::error::{Error, Result, bail};
use crate::base::notation::{read_alphabet, write_alphabet};
use crate::document::assignment::{ID, ORDER, TITLE};
use crate::document::exercise::{Build, Exercise, Task, TaskKind};
use crate::document::view::{Changes, Choice};
use crate::document::{Document, Entries, Kind, Notation, Test};
use crate::exercise::check_terms;
use crate::formats::{Opened, link, terms};
use crate::generate;
use crate::lessons::typed_document;
use crate::machine::Machine;

/// Whether students get a sealed link.
pub const SEALED: &str = "sealed";
/// The highest number that a question has had, so that none is used again.
pub const LAST: &str = "last";
pub const MOST_QUESTIONS: usize = 40;

/// The reference as it was typed, or else as a link.
pub const TYPED: &str = "reference";
pub const LINKED: &str = "document";
pub const SAMPLES: &str = "samples";
pub const ALPHABET: &str = "alphabet";
/// Those that are kept as they are in an exercise, if they bear on its task.
pub const TERMS: [&str; 13] = [
    "prompt",
    "points",
    "deterministic",
    "complete",
    "minimal",
    "cnf",
    "unambiguous",
    "halts",
    "states",
    "construction",
    "input",
    "operation",
    "lemma",
];

#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub key: &'a Document,
    pub number: &'a str,
    /// From 1.
    pub position: usize,
}

pub fn questions(key: &Document) -> Vec<Question<'_>> {
    let numbers = key.assignment.get(ORDER).split_whitespace().take(MOST_QUESTIONS);
    numbers.zip(1..).map(|(number, position)| Question { key, number, position }).collect()
}

/// Fails at the first question that cannot be set.
pub fn exercises(key: &Document) -> Result<Vec<Exercise>> {
    let all = questions(key);
    if all.is_empty() {
        bail!("The assignment has no questions.");
    }
    all.iter()
        .map(|question| question.exercise().map_err(|error| error.within(format!("In question {}", question.position))))
        .collect()
}

impl<'a> Question<'a> {
    pub fn name(self, entry: &str) -> String {
        format!("{}/{entry}", self.number)
    }

    pub fn get(self, entry: &str) -> &'a str {
        self.key.assignment.get(&self.name(entry))
    }

    pub fn set(self, name: &str, text: impl Into<String>) -> Changes {
        entry(&self.name(name), text)
    }

    pub fn has_reference(self) -> bool {
        !self.get(TYPED).trim().is_empty() || !self.get(LINKED).is_empty()
    }

    /// The language that the prompt describes, if it can be read.
    pub fn proposed(self) -> Option<String> {
        proposal::language(self.get("prompt"))
    }

    /// One of [`TERMS`] as it was set or, until the task is written down, as the prompt has it.
    pub fn term(self, name: &str) -> &'a str {
        let prompt = self.get("prompt");
        match self.get(name).trim() {
            "" if !self.get("task").is_empty() => "",
            "" if name == "construction" => proposal::construction(prompt).unwrap_or_default(),
            "" if name == "states" => conditions::most_states(prompt).map_or("", |(number, _)| number),
            "" if conditions::asks_for_rule(prompt, name) => "yes",
            own => own,
        }
    }

    /// Chooses the task, and keeps the terms that were read from the prompt.
    pub fn with_task(self, task: &str) -> Changes {
        let read = TERMS.into_iter().filter(|name| self.get(name).is_empty() && !self.term(name).is_empty());
        read.fold(self.set("task", task), |all, name| all.and(self.set(name, self.term(name))))
    }

    /// Writes down what was so far only read from the prompt, so that rewording that changes nothing else.
    pub fn pinned(self) -> Changes {
        let reference = self.proposed().filter(|_| !self.has_reference()).map(|text| self.set(TYPED, text));
        let is_open = self.get("task").is_empty() && self.reference().is_ok();
        reference.unwrap_or_default().and(if is_open { self.with_task(self.task().name()) } else { Changes::default() })
    }

    fn read(self, text: &str) -> Result<Document> {
        if link::looks_like_link(text) {
            return Ok(Document {
                exercise: None,
                assignment: Entries::default(),
                ..crate::formats::open(text)?.document
            });
        }
        Ok(Document { textbook: self.key.textbook, ..typed_document(text.trim().trim_start_matches("re:")) })
    }

    pub fn reference(self) -> Result<Document> {
        let given = [TYPED, LINKED].map(|name| self.get(name)).into_iter().find(|text| !text.trim().is_empty());
        let Some(text) = given.map(String::from).or_else(|| self.proposed()) else {
            return Err(Error::unfinished(
                "Describe the language in the prompt, type a reference, or take one from a tab.",
            ));
        };
        let mut reference = self.read(&text)?;
        if !self.get(ALPHABET).trim().is_empty() {
            reference.alphabet = Some(read_alphabet(self.get(ALPHABET)));
        }
        Ok(reference)
    }

    /// The one that was chosen, or that the prompt names, or that suits the reference.
    pub fn task(self) -> TaskKind {
        let reference = self.reference().ok();
        let usual = || match reference.as_ref().map(Machine::of) {
            Some(Ok(Machine::Transducer(machine))) if machine.is_moore => Build::Moore,
            Some(Ok(Machine::Transducer(_))) => Build::Mealy,
            Some(Ok(Machine::Turing(_))) => Build::Turing,
            Some(Ok(Machine::Pushdown(..))) => Build::Pda,
            Some(Ok(Machine::Unrestricted(grammar))) if grammar.shrinking().is_none() => Build::Sensitive,
            Some(Ok(Machine::Unrestricted(_))) => Build::Unrestricted,
            Some(Ok(machine)) if !machine.is_regular() => Build::Grammar,
            _ => Build::Dfa,
        };
        let named = TaskKind::named(self.get("task")).or_else(|| proposal::task(self.get("prompt")));
        named.filter(|&task| can_be_set(reference.as_ref(), task)).unwrap_or_else(|| TaskKind::Build(usual()))
    }

    pub fn title(self) -> String {
        Some(self.get(TITLE).trim())
            .filter(|title| !title.is_empty())
            .map_or(format!("Question {}", self.position), String::from)
    }

    /// If each student has their own variant, this is a sample.
    pub fn exercise(self) -> Result<Exercise> {
        let id = format!("{}-{}", self.key.assignment.get(ID), self.number);
        let is_sealed = !self.key.assignment.get(SEALED).is_empty();
        if self.get(terms::VARIANT).is_empty() {
            let exercise = Exercise { id, is_sealed, ..self.as_written()? };
            return check_terms(&exercise).map(|()| exercise);
        }
        let (points, variant) = (self.get("points").trim().to_owned(), self.get(terms::VARIANT).into());
        if !points.is_empty() {
            terms::check("points", &points)?;
        }
        let blank =
            Exercise::new(Task::Unknown, Document { title: self.title(), ..Document::typed(Notation::Regex, "") });
        generate::variant(&Exercise { id, is_sealed, points, variant, ..blank }, "")
    }

    fn as_written(self) -> Result<Exercise> {
        let reference = self.reference()?;
        let alphabet = Some(Machine::of(&reference)?.alphabet().to_vec());
        let sample = |word: &str| Test { word: word.into(), ..Test::default() };
        let tests = self.get(SAMPLES).split([' ', ',']).filter(|word| !word.is_empty()).map(sample).collect();
        let reference = Document { title: self.title(), alphabet, tests, ..reference }.laid_out();

        let mut all = Entries::default();
        all.set("task", self.task().name());
        if !self.get(terms::OTHER).trim().is_empty() {
            let mut other = self.read(self.get(terms::OTHER))?.laid_out();
            other.alphabet = other.alphabet.or(reference.alphabet.clone());
            all.set(terms::OTHER, &terms::link_to(&other));
        }
        all.set("lemma", if proposal::is_about_context_free(self.get("prompt")) { "cf" } else { "" });
        all.set("construction", self.term("construction"));
        let task = terms::read(&all, reference.clone()).task;
        for name in
            TERMS.into_iter().filter(|name| !self.term(name).is_empty() && super::author::is_offered(name, &task))
        {
            all.set(name, self.term(name));
        }
        Ok(terms::read(&all, reference))
    }
}

/// Only a machine that writes can say what must be written, and a Mealy or Moore machine has no language.
pub fn can_be_set(reference: Option<&Document>, task: TaskKind) -> bool {
    let kind = reference.and_then(Document::drawing).map(|drawing| drawing.kind);
    let is_transducer = kind.is_some_and(Kind::has_output);
    match task {
        TaskKind::Build(Build::Function) => is_transducer || kind == Some(Kind::Turing),
        TaskKind::Build(build) => build.has_output() == is_transducer,
        TaskKind::Construct => true,
        _ => !is_transducer,
    }
}

/// The entries that make a question the same as an exercise.
pub fn entries_of(exercise: &Exercise) -> Vec<(String, String)> {
    let reference = &exercise.reference;
    let alphabet = reference.alphabet.as_deref().map(write_alphabet).unwrap_or_default();
    let own = [
        (LINKED, terms::link_to(reference)),
        (TYPED, String::new()),
        (TITLE, reference.title.clone()),
        (ALPHABET, alphabet),
    ];
    let terms = terms::write(exercise);
    let terms =
        terms.iter().filter(|(name, _)| !["id", SEALED].contains(name)).map(|(name, text)| (name, text.to_owned()));
    own.into_iter().chain(terms).map(|(name, text)| (name.into(), text)).collect()
}

/// The exercises of a key, of a sheet, or of a link that holds several. `None` if it is none of these.
pub fn exercises_in(parts: &[Opened]) -> Option<Result<Vec<Exercise>>> {
    let own = |parts: &[Opened]| {
        parts.iter().map(|part| part.document.exercise.as_deref().cloned()).collect::<Option<Vec<_>>>()
    };
    match parts {
        [only] if only.document.is_key() => Some(exercises(&only.document)),
        [only] if only.document.is_sheet() => super::sheet::parts(only).map(|parts| own(&parts)).transpose(),
        _ => own(parts).map(Ok),
    }
}

/// A key for exercises that were set without one.
pub fn of_exercises(exercises: &[Exercise]) -> Document {
    let stamp = exercises.iter().fold(0, |all: u32, exercise| all.rotate_left(7) ^ terms::stamp(exercise));
    let own_id = exercises.first().and_then(|exercise| exercise.id.rsplit_once('-')).map(|(id, _)| id.to_owned());
    let (mut key, mut order) = (Document::key(&own_id.unwrap_or(format!("{stamp:x}")), ""), vec![]);
    for (exercise, position) in exercises.iter().zip(1..) {
        let number = exercise.id.rsplit_once('-').map_or(format!("{position}"), |(_, number)| number.into());
        for (name, text) in entries_of(exercise) {
            key.assignment.set(&format!("{number}/{name}"), &text);
        }
        order.push(number);
    }
    key.assignment.set(ORDER, &order.join(" "));
    key
}

pub fn is_about_building(task: &Task) -> Option<Build> {
    if let Task::Build { kind, .. } = task { Some(*kind) } else { None }
}
