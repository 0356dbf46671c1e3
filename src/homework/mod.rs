//! Assignments from setting to gradebook: the instructor's key, the student's sheet, and the marking of a class.

mod author;
pub mod book;
mod checks;
mod conditions;
mod draft;
mod grading;
pub mod inbox;
pub mod key;
pub mod matching;
pub mod papers;
mod proposal;
mod publish;
pub mod reports;
pub mod results;
pub mod sheet;
mod sheet_panel;
mod students;

use crate::document::view::{Changes, Key, Panel};
use crate::lessons::Context;
use crate::screen::Screen;

pub use sheet_panel::{progress, taking_over};

/// The change to one entry of the open document's assignment.
fn entry(name: &str, text: impl Into<String>) -> Changes {
    Key::of_entry(name).to(text.into())
}

#[inline(never)]
pub fn panel(context: &Context) -> Screen {
    match (context.open_panel(), &context.document.exercise) {
        (Panel::Questions, _) => author::panel(context),
        (Panel::Publish, _) => publish::panel(context),
        (Panel::Grade, _) => grading::panel(context),
        (_, Some(exercise)) => sheet_panel::panel(context, exercise),
        (_, None) => draft::panel(context),
    }
}
