//! Documents: what the user drew or typed, possibly unfinished. Nothing here runs a machine.

pub mod assignment;
pub mod check;
pub mod drawing;
mod entries;
pub mod exercise;
pub mod label;
pub mod typed_label;
pub mod view;

pub use drawing::{Arrow, Drawing, Kind, Note, Settings, State};
pub use entries::Entries;
pub use view::View;

use crate::base::notation::Dialect;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::word::alphabet_of;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Document {
    pub title: String,
    pub textbook: Textbook,
    /// Σ, if it was declared. Otherwise it is whatever the body uses.
    pub alphabet: Option<Vec<Symbol>>,
    pub body: Body,
    /// How the body is read.
    pub dialect: Dialect,
    pub tests: Vec<Test>,
    /// The exercise that this is an answer to.
    pub exercise: Option<Box<exercise::Exercise>>,
    /// An instructor's questions, or the rest of a student's. See [`assignment`].
    pub assignment: Entries,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Body {
    Machine(Drawing),
    Typed(Notation, String),
}

/// The documents that are typed, not drawn. Their text is kept exactly as typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Notation {
    Regex,
    Language,
    Grammar,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Test {
    pub word: String,
    pub should_accept: Option<bool>,
    /// As typed. Empty if any output will do.
    pub should_write: String,
}

impl Notation {
    pub const ALL: [Self; 3] = [Self::Regex, Self::Language, Self::Grammar];

    /// The word for it in files and on the command line.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Regex => "regex",
            Self::Language => "language",
            Self::Grammar => "grammar",
        }
    }
}

impl Document {
    pub fn new(body: Body) -> Self {
        Self {
            title: String::new(),
            textbook: Textbook::default(),
            alphabet: None,
            body,
            dialect: Dialect::Current,
            tests: vec![],
            exercise: None,
            assignment: Entries::default(),
        }
    }

    pub fn machine(drawing: Drawing) -> Self {
        Self::new(Body::Machine(drawing))
    }

    pub fn typed(notation: Notation, text: &str) -> Self {
        Self::new(Body::Typed(notation, text.into()))
    }

    pub fn drawing(&self) -> Option<&Drawing> {
        match &self.body {
            Body::Machine(drawing) => Some(drawing),
            Body::Typed(..) => None,
        }
    }

    pub fn drawing_mut(&mut self) -> Option<&mut Drawing> {
        match &mut self.body {
            Body::Machine(drawing) => Some(drawing),
            Body::Typed(..) => None,
        }
    }

    /// What its labels are typed against. `used` comes from [`typed_label::used_symbols`].
    pub fn label_setting<'a>(&'a self, used: &'a [Symbol]) -> typed_label::Setting<'a> {
        let kind = self.drawing().map_or(Kind::Finite, |drawing| drawing.kind);
        typed_label::Setting {
            kind,
            textbook: self.textbook,
            declared: self.alphabet.as_deref().unwrap_or_default(),
            used,
        }
    }

    /// Whether it only shows an exercise's question, so that there is nothing to edit.
    pub fn is_locked(&self) -> bool {
        self.is_key() || self.is_course() || self.exercise.as_ref().is_some_and(|exercise| !exercise.is_build())
    }

    /// The title, or else what kind of thing it is.
    pub fn caption(&self) -> &str {
        match &self.body {
            _ if !self.assignment.get(assignment::TITLE).is_empty() => self.assignment.get(assignment::TITLE),
            _ if self.is_key() => "Assignment",
            _ if !self.title.is_empty() => &self.title,
            Body::Machine(drawing) => drawing.kind.noun(),
            Body::Typed(Notation::Regex, _) => "Regex",
            Body::Typed(Notation::Language, _) => "Language",
            Body::Typed(Notation::Grammar, _) => "Grammar",
        }
    }

    /// Σ: the declared symbols together with any others that are used, so that an arrow is never ignored.
    pub fn alphabet_with(&self, used: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
        alphabet_of(self.alphabet.iter().flatten().copied().chain(used))
    }
}
