//! The panels, and which of them a document has.

use super::setting::{Choice, Options};
use crate::document::{Body, Document, Kind, Notation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Run,
    Convert,
    Compare,
    Pump,
    Limits,
    Exercise,
    Questions,
    Publish,
    Grade,
    Practice,
}

impl Choice for Panel {
    const OPTIONS: Options<Self> = &[
        (Self::Run, "run", "Run"),
        (Self::Convert, "convert", "Convert"),
        (Self::Compare, "compare", "Compare"),
        (Self::Pump, "pump", "Pump"),
        (Self::Limits, "limits", "Limits"),
        (Self::Exercise, "exercise", "Exercise"),
        (Self::Questions, "questions", "Questions"),
        (Self::Publish, "publish", "Hand out"),
        (Self::Grade, "grade", "Grade"),
        (Self::Practice, "practice", "Your progress"),
    ];
}

/// At least one. The first is open until another is chosen.
pub fn panels(document: &Document) -> &'static [Panel] {
    use Panel::{Compare, Convert, Exercise, Limits, Pump, Run};
    match &document.body {
        _ if document.is_key() => &[Panel::Questions, Panel::Publish, Panel::Grade],
        _ if document.is_course() => &[Panel::Practice],
        // Every other panel could solve the exercise.
        _ if document.is_locked() => &[Exercise],
        _ if document.exercise.is_some() => &[Exercise, Run],
        Body::Machine(drawing) if drawing.kind.has_output() => &[Run, Convert, Compare],
        Body::Machine(drawing) if drawing.kind == Kind::Turing => &[Run, Compare, Limits],
        Body::Typed(Notation::Language, _) => &[Pump, Run, Convert, Compare],
        _ => &[Run, Convert, Compare, Pump],
    }
}
