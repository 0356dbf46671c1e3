//! The box in which a label, a name or a note is typed.

use super::{Editor, Field, Mode, Selection, clear_spot, parts, placement};
use crate::base::error::Result;
use crate::base::geometry::{Point, Rect, Within};
use crate::base::state::StateId;
use crate::document::typed_label::{self, Doubt};
use crate::document::{Kind, label};
use crate::formats::fix::Notice;

/// A box in which the user is typing.
#[derive(Clone, Debug, PartialEq)]
pub struct Prompt {
    pub at: Point,
    pub text: String,
    pub purpose: &'static str,
    pub example: &'static str,
    /// If it has these, they stand in place of the one box.
    pub parts: Option<parts::Parts>,
    /// Buttons that type what is hard to find on a keyboard.
    pub keys: &'static [&'static str],
    /// The states that the box must not cover. With none, it stands on top of what it edits.
    pub beside: Vec<StateId>,
}

impl Editor {
    pub(super) fn begin_arrow(&mut self, from: StateId, to: StateId) {
        let (arrow, kept) = self.change(|drawing| {
            let existing = drawing.arrow_between(from, to);
            if existing.is_none() {
                drawing.connect(from, to, "");
            }
            (existing.unwrap_or(drawing.arrows.len() - 1), existing.map(|arrow| drawing.arrows[arrow].label.clone()))
        });
        self.selection = Selection::States(vec![to]);
        self.mode = Mode::Typing(Field::Label { arrow, is_new: true, kept, line: 0 });
        self.redraw();
    }

    pub fn prompt(&self) -> Option<Prompt> {
        let (Mode::Typing(field), Some(drawing)) = (&self.mode, self.drawing()) else { return None };
        let label_example = if drawing.kind == Kind::Finite { "0,1 or ε" } else { drawing.kind.example_label() };
        let spelled;
        let (at, text, purpose, example) = match *field {
            Field::Label { arrow, is_new, .. } => {
                spelled = self.document.label_setting(&[]).spelled_out(&drawing.arrows[arrow].label);
                let text = if is_new { "" } else { &spelled };
                (self.scene.edges[arrow].label.area.centre(), text, "Arrow label", label_example)
            }
            Field::Name(state) => (drawing.states[state].at, &*drawing.states[state].name, "State name", "q0"),
            Field::Output(state) => {
                (drawing.states[state].at, &*drawing.states[state].output, "State output", "output")
            }
            Field::Note(note) => (self.scene.notes[note].area.centre(), &*drawing.notes[note].text, "Note", "note"),
        };
        let mut prompt =
            Prompt { at, text: text.replace('\n', " "), purpose, example, parts: None, keys: &[], beside: vec![] };
        if let Field::Label { arrow, line, .. } = *field {
            // The parts have no room for a second tape.
            let has_tapes =
                drawing.kind == Kind::Turing && drawing.arrows.iter().any(|arrow| arrow.label.contains(" | "));
            prompt.parts = parts::split(drawing.kind, text, line).filter(|_| !has_tapes);
            prompt.beside = vec![drawing.arrows[arrow].from, drawing.arrows[arrow].to];
            prompt.keys = match drawing.kind {
                Kind::Finite | Kind::Pushdown | Kind::Mealy => &["ε"],
                Kind::Turing => &["␣", "L", "R"],
                Kind::TwoWay => &["⊢", "⊣"],
                Kind::Moore => &[],
            };
        }
        Some(prompt)
    }

    /// The same as [`Self::finish_typing`], given what each of the prompt's boxes holds.
    pub fn finish_boxes(&mut self, boxes: &[&str]) -> Result<Option<Notice>> {
        match (boxes, self.drawing()) {
            ([_, _, ..], Some(drawing)) => self.finish_typing(&parts::join(drawing.kind, boxes)?),
            _ => self.finish_typing(boxes.first().unwrap_or(&"")),
        }
    }

    /// Ends typing. A name that cannot be used is refused, and the box stays open. A label in doubt gets a notice.
    pub fn finish_typing(&mut self, text: &str) -> Result<Option<Notice>> {
        let Mode::Typing(field) = self.mode.clone() else { return Ok(None) };
        let is_changed = self.prompt().is_none_or(|prompt| prompt.text != text);
        let typed = self.document.label_setting(&typed_label::used_symbols(&self.document)).read(text);
        let Some(drawing) = self.document.drawing_mut() else { return Ok(None) };
        let (mut notice, mut drawn) = (None, None);
        match field {
            Field::Label { arrow, is_new, kept, .. } => {
                let kind = drawing.kind;
                let ends = [drawing.arrows[arrow].from, drawing.arrows[arrow].to]
                    .map(|state| drawing.states[state].name.clone());
                let label = &mut drawing.arrows[arrow].label;
                if is_new || is_changed {
                    let beside =
                        |new: &str| kept.as_ref().map_or_else(|| new.into(), |kept| label::merge(kind, kept, new));
                    *label = beside(&typed.label);
                    let doubt = typed.doubt.map(|doubt| Doubt { label: beside(&doubt.label), ..doubt });
                    notice = doubt.map(|doubt| Notice::of_label(text, &doubt, label, ends.into()));
                }
                if label.is_empty() {
                    drawing.arrows.remove(arrow);
                    self.selection = Selection::Nothing;
                } else if is_new {
                    drawn = Some(arrow);
                }
            }
            Field::Name(state) => drawing.rename(state, text)?,
            Field::Output(state) => drawing.states[state].output = text.trim().replace('ε', ""),
            Field::Note(note) if text.trim().is_empty() => {
                drawing.notes.remove(note);
                self.selection = Selection::Nothing;
            }
            Field::Note(note) if drawing.notes[note].text.replace('\n', " ") == text => {}
            Field::Note(note) => drawing.notes[note].text = text.into(),
        }
        self.commit();
        self.just_drawn = drawn;
        Ok(notice)
    }

    /// The top left corner of the prompt's box, on screen.
    pub fn prompt_spot(&self, prompt: &Prompt, size: Point) -> Point {
        if !prompt.beside.is_empty() {
            return clear_spot(&self.scene, &self.camera, Rect::spanning([prompt.at]), size, &prompt.beside);
        }
        let (at, most) = (self.camera.to_screen(prompt.at) - size * 0.5, self.camera.size() - size);
        Point::new(at.x.within(0.0, most.x.max(0.0)), at.y.max(0.0))
    }

    pub fn make_room_for(&mut self, prompt: &Prompt, size: Point) {
        placement::make_room(&self.scene, &mut self.camera, Rect::spanning([prompt.at]), size, &prompt.beside);
    }
}
