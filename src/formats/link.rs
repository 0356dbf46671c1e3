//! Share links: a document and its view, or a sheet of them.

pub use super::envelope::{looks_like_link, stamp, unescaped};

use super::{Opened, envelope, packed, terms, view};
use crate::base::english::join;
use crate::base::error::Result;
use crate::base::limits;
use crate::document::{Document, Drawing, Kind, View};

/// What follows the `#`.
pub fn fragment(document: &Document, view: &View) -> String {
    let exercise = document.exercise.as_ref().map(|exercise| (&exercise.reference, terms::write(exercise)));
    envelope::seal(packed::pack(document, exercise, &view::write(view, document)))
}

/// Several documents in one link, as a sheet of exercises is.
pub fn sheet<'a>(all: impl IntoIterator<Item = (&'a Document, &'a View)>) -> String {
    join(all.into_iter().map(|(document, view)| fragment(document, view)), "~")
}

/// Every document of a link.
pub fn read_all(text: &str) -> Result<Vec<(Document, View)>> {
    let text = envelope::unescaped(text);
    let parts: Vec<&str> = text.rsplit('#').next().unwrap_or_default().split('~').collect();
    limits::check(parts.len(), 40, "documents in one link")?;
    parts.into_iter().map(read).collect()
}

pub fn is_whole(fragment: &str) -> bool {
    envelope::open(fragment).is_ok()
}

/// The first document of a link.
pub fn read(text: &str) -> Result<(Document, View)> {
    let packed::Stored { mut document, exercise, entries } = packed::unpack(&envelope::open(text)?)?;
    document.exercise = exercise.map(|stored| Box::new(terms::read(&stored.entries, stored.document)));
    let view = view::read(&entries, &document);
    Ok((document, view))
}

/// Only what the student has added to an exercise. It is short, and holds no reference.
pub fn answer(work: &Opened) -> String {
    let Opened { document, view, .. } = work;
    let mut own = match document.is_locked() {
        true => Document::machine(Drawing::empty(Kind::Finite)),
        false => {
            Document { dialect: document.dialect, textbook: document.textbook, ..Document::new(document.body.clone()) }
        }
    };
    own.tests = document.tests.iter().filter(|_| !document.is_locked()).cloned().collect();
    let entries = view::write(&view.of_exercise(), document);
    envelope::seal(packed::pack(&own, None, &entries))
}

/// A handout with such an answer in it.
pub fn answered(mut document: Document, answer: &str) -> Result<Opened> {
    let packed::Stored { document: own, entries, .. } = packed::unpack(&envelope::open(answer)?)?;
    if !document.is_locked() {
        (document.body, document.dialect, document.textbook) = (own.body, own.dialect, own.textbook);
        let is_new = |test: &&_| !document.tests.contains(test);
        let tests: Vec<_> = own.tests.iter().filter(is_new).cloned().collect();
        document.tests.extend(tests);
    }
    Ok(Opened { view: view::read(&entries, &document), ..document.into() })
}
