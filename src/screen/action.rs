//! What a press asks for.

use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::document::view::Changes;
use crate::formats::{Format, Opened};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Action {
    Change(Changes),
    Open(Box<Opened>),
    /// Changes a typed document's text, or declares its alphabet.
    Retype(String),
    Declare(Vec<Symbol>),
    /// Puts the upgraded document in place of the stored one.
    Upgrade(Box<Opened>),
    /// Puts another document and view in the tab, with nothing to undo.
    Become(Box<Opened>),
    /// Asks the engine for something that is too large to send with every screen.
    Make(Product),
    /// Puts text on the clipboard.
    Copy(String),
    /// Opens the Share dialog, for this or else for the tab.
    Share(Option<Box<Opened>>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Product {
    /// What the open construction makes.
    Result,
    Steps(Format),
    /// The tree on the stage.
    Tree(Format),
    Export(Format),
    /// The same language, written for another course.
    InTextbook(Textbook),
    /// The same Turing machine, on a tape with no left end.
    TwoWayTape,
    /// The document as the Text view now has it.
    Retyped(String),
    /// The key, with every answer in it marked by the questions as they are now.
    Marks,
    Homework(Paper),
    /// A station of the course by its id, or else the Practice tab.
    Station(String),
}

/// A file that is made from an assignment's key.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Paper {
    Key,
    Scorm,
    Autograder,
    Marks,
    Canvas,
    Moodle,
    Feedback,
}

impl From<Changes> for Action {
    fn from(changes: Changes) -> Self {
        Self::Change(changes)
    }
}
