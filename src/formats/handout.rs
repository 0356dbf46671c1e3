//! An exercise as a student first sees it.

use super::Opened;
use crate::document::exercise::{Build, Exercise, Task};
use crate::document::view::settings::IS_FRESH;
use crate::document::{Body, Document, Drawing, Kind, Notation};

pub fn handout(exercise: &Exercise) -> Opened {
    let reference = &exercise.reference;
    let body = match &exercise.task {
        Task::Build { starter: Some(starter), .. } => starter.body.clone(),
        Task::Build { kind, .. } => match kind {
            Build::Dfa | Build::Nfa | Build::Anything => Body::Machine(Drawing::empty(Kind::Finite)),
            Build::Pda => Body::Machine(Drawing::empty(Kind::Pushdown)),
            Build::Turing | Build::Function => {
                // What is written depends on the tape's conventions, so the student starts with the reference's.
                let own =
                    reference.drawing().filter(|_| *kind == Build::Function).map(|drawing| drawing.settings.clone());
                Body::Machine(Drawing { settings: own.unwrap_or_default(), ..Drawing::empty(Kind::Turing) })
            }
            Build::Mealy => Body::Machine(Drawing::empty(Kind::Mealy)),
            Build::Moore => Body::Machine(Drawing::empty(Kind::Moore)),
            Build::Regex => Body::Typed(Notation::Regex, String::new()),
            Build::Grammar | Build::Sensitive | Build::Unrestricted => Body::Typed(Notation::Grammar, String::new()),
        },
        _ => reference.body.clone(),
    };
    let document = Document {
        title: reference.title.clone(),
        textbook: reference.textbook,
        alphabet: reference.alphabet.clone(),
        dialect: match &exercise.task {
            Task::Build { starter, .. } => starter.as_ref().map(|starter| starter.dialect).unwrap_or_default(),
            _ => reference.dialect,
        },
        // The sample words of a sealed exercise are all that is known of its language.
        tests: if exercise.is_sealed { reference.tests.clone() } else { vec![] },
        exercise: Some(Box::new(exercise.clone())),
        ..Document::new(body)
    };
    Opened::showing(document, IS_FRESH.to(true))
}
