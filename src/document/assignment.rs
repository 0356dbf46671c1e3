//! An assignment is one document, in two forms. The instructor's *key* holds every question with its reference. A student's
//! *sheet* is the answer to one question, with the others put by. Both keep the rest as named text, which `homework` reads.

use super::{Document, Drawing, Kind};

pub const TITLE: &str = "title";
/// The same in the key and in every sheet made from it.
pub const ID: &str = "id";
/// In a sheet: changes whenever a question does.
pub const EDITION: &str = "edition";
/// In a key: the numbers of its questions. A question keeps its number wherever it is moved.
pub const ORDER: &str = "order";
/// In a key: the students' answers and their marks.
pub const BOOK: &str = "book";
const ROLE: &str = "role";

impl Document {
    /// A key with one question, whose reference may be given as a link.
    pub fn key(id: &str, reference: &str) -> Self {
        let mut key = Self::machine(Drawing::empty(Kind::Finite));
        for (name, text) in [(ROLE, "key"), (ID, id), (ORDER, "1"), ("1/document", reference)] {
            key.assignment.set(name, text);
        }
        key
    }

    /// The Practice tab. It holds nothing, since progress is the browser's.
    pub fn course() -> Self {
        let mut course = Self { title: "Practice".into(), ..Self::machine(Drawing::empty(Kind::Finite)) };
        course.assignment.set(ROLE, "course");
        course
    }

    pub fn is_course(&self) -> bool {
        self.assignment.get(ROLE) == "course"
    }

    pub fn is_key(&self) -> bool {
        self.assignment.get(ROLE) == "key"
    }

    pub fn is_sheet(&self) -> bool {
        self.exercise.is_some() && !self.assignment.get(EDITION).is_empty()
    }

    /// Whether both are work on the same exercise, or on editions of the same assignment.
    pub fn has_task_of(&self, other: &Self) -> bool {
        match self.is_sheet() || other.is_sheet() {
            true => self.is_sheet() == other.is_sheet() && self.assignment.get(ID) == other.assignment.get(ID),
            false if self.is_course() => other.is_course(),
            false => self.exercise.is_some() && self.exercise == other.exercise,
        }
    }
}
