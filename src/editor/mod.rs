//! The editor: events in, document out, and no DOM. A gesture is a transaction, and one undo step.

mod camera;
mod commands;
mod history;
pub mod parts;
mod placement;
mod pointer;
pub mod table;

pub use camera::{Camera, Framing};
pub use commands::Command;
pub use placement::clear_spot;
pub use pointer::Pointer;

use crate::base::error::Result;
use crate::base::geometry::{Curve, Point, Rect, Within};
use crate::base::limits::DRAWN_STATES;
use crate::base::state::StateId;
use crate::diagram::route;
use crate::diagram::scene::{self, Scene};
use crate::document::typed_label::{self, Doubt};
use crate::document::{Document, Drawing, Kind, label};
use crate::formats::fix::Notice;
use history::History;
use pointer::Hit;
use std::sync::Arc;

pub struct Editor {
    /// Ahead of the history while a gesture is under way.
    document: Document,
    history: History,
    scene: Arc<Scene>,
    pub camera: Camera,
    selection: Selection,
    mode: Mode,
    hover: Hit,
    /// The time and screen position of the last click, to tell a double one.
    last_click: Option<(f64, Point)>,
    /// Where on the screen the menu was asked for, while it is open.
    menu: Option<Point>,
    /// The arrow that the last gesture drew.
    just_drawn: Option<usize>,
    revision: u64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Selection {
    #[default]
    Nothing,
    States(Vec<StateId>),
    Arrow(usize),
    Note(usize),
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Mode {
    #[default]
    Idle,
    /// Down, and not yet far enough from there to be a drag.
    Pressed {
        hit: Hit,
        down: Pointer,
    },
    Moving {
        grabbed: StateId,
        grip: Point,
        guides: Vec<(Point, Point)>,
    },
    MovingNote {
        note: usize,
        grip: Point,
    },
    Linking {
        from: StateId,
        to: Point,
    },
    /// Choosing an arrow's target with the keys or a tap.
    Picking {
        from: StateId,
        to: StateId,
    },
    Bending {
        arrow: usize,
    },
    /// Dragging one end of an arrow to another state.
    Reattaching {
        arrow: usize,
        is_head: bool,
        to: Point,
    },
    Boxing {
        from: Point,
        to: Point,
        kept: Vec<StateId>,
    },
    Panning,
    Typing(Field),
}

#[derive(Clone, Debug, PartialEq)]
enum Field {
    /// `kept` is what the arrow said before, when a second arrow is drawn over it.
    Label {
        arrow: usize,
        is_new: bool,
        kept: Option<String>,
        /// The line that was pointed at.
        line: usize,
    },
    Name(StateId),
    Output(StateId),
    Note(usize),
}

/// What is drawn over the scene, in its coordinates.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overlay {
    pub guides: Vec<(Point, Point)>,
    pub marquee: Option<Rect>,
    pub rubber: Option<Curve>,
    /// The state whose rim is offered as a handle, or that an arrow would end at.
    pub halo: Option<StateId>,
    /// The ends of the selected arrow.
    pub handles: Vec<Point>,
    pub cursor: &'static str,
    pub is_picking: bool,
}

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

impl Selection {
    pub fn states(&self) -> &[StateId] {
        if let Self::States(states) = self { states } else { &[] }
    }

    fn of(states: Vec<StateId>) -> Self {
        if states.is_empty() { Self::Nothing } else { Self::States(states) }
    }
}

impl Editor {
    pub fn new(document: Document) -> Self {
        let document = document.laid_out();
        let mut editor = Self {
            history: History::new(document.clone()),
            document,
            scene: Arc::default(),
            camera: Camera::default(),
            selection: Selection::Nothing,
            mode: Mode::Idle,
            hover: Hit::Canvas,
            last_click: None,
            menu: None,
            just_drawn: None,
            revision: 0,
        };
        editor.redraw();
        editor.camera.fit(editor.scene.bounds);
        editor
    }

    /// The document as of the last finished gesture.
    pub fn document(&self) -> &Document {
        self.history.current()
    }

    /// Changes whenever [`Self::document`] may have.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// A new one whenever the picture may have changed.
    pub fn shared_scene(&self) -> Arc<Scene> {
        self.scene.clone()
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// The drawing, mid-gesture, if it is small enough to be drawn.
    pub fn drawing(&self) -> Option<&Drawing> {
        self.document.drawing().filter(|drawing| drawing.states.len() <= DRAWN_STATES)
    }

    /// Puts the same document in today's notation. That is no edit, so it makes no undo step.
    pub fn upgrade(&mut self, document: Document) {
        let document = document.laid_out();
        self.history.amend(document.clone());
        self.replace(None, document);
    }

    /// An edit from outside the canvas. Edits with the same `run`, one after another, are one undo step.
    pub fn replace(&mut self, run: Option<&'static str>, document: Document) {
        let is_same_machine = document.body == self.document.body && self.mode == Mode::Idle;
        self.document = document.laid_out();
        if !is_same_machine {
            (self.selection, self.mode) = (Selection::Nothing, Mode::Idle);
        }
        self.commit_as(run);
        if !is_same_machine {
            self.camera.fit(self.scene.bounds);
        }
    }

    fn change<T: Default>(&mut self, change: impl FnOnce(&mut Drawing) -> T) -> T {
        self.document.drawing_mut().map(change).unwrap_or_default()
    }

    /// The states being dragged in a large machine. Only they and their arrows change until they are dropped.
    pub fn lifted(&self) -> &[StateId] {
        if matches!(self.mode, Mode::Moving { .. }) && self.scene.edges.len() > 60 {
            self.selection.states()
        } else {
            &[]
        }
    }

    fn redraw(&mut self) {
        let Some(drawing) = self.drawing() else {
            self.scene = Arc::default();
            return;
        };
        self.scene = Arc::new(if !self.lifted().is_empty() {
            let labels = self.scene.edges.iter().map(|edge| edge.label.lines.clone()).collect();
            Scene::labelled(drawing, labels, Some(&self.scene))
        } else {
            Scene::labelled(drawing, scene::labels(drawing, self.document.textbook), None)
        });
    }

    fn commit(&mut self) {
        self.commit_as(None);
    }

    fn commit_as(&mut self, run: Option<&'static str>) {
        self.history.record(&self.document, run);
        (self.mode, self.hover, self.just_drawn) = (Mode::Idle, Hit::Canvas, None);
        self.revision += 1;
        self.redraw();
    }

    /// Abandons the gesture, and goes back to the history's current version.
    fn roll_back(&mut self) {
        if self.document != *self.history.current() {
            self.document = self.history.current().clone();
            self.selection = Selection::Nothing;
        }
        self.commit();
    }

    fn begin_arrow(&mut self, from: StateId, to: StateId) {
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

    pub fn overlay(&self) -> Overlay {
        let shape = |state: StateId| self.scene.nodes[state].shape;
        let rubber =
            |from: StateId, target: Option<StateId>, to: Point| route::rubber(shape(from), target.map(shape), to);
        let plain = Overlay::default();
        match self.mode {
            Mode::Moving { ref guides, .. } => Overlay { guides: guides.clone(), cursor: "grabbing", ..plain },
            Mode::Boxing { from, to, .. } => Overlay { marquee: Some(Rect::spanning([from, to])), ..plain },
            Mode::Linking { from, to } => {
                let halo = self.target_at(from, to);
                Overlay { rubber: Some(rubber(from, halo, to)), halo, cursor: "crosshair", ..plain }
            }
            Mode::Picking { from, to } => {
                let rubber = Some(rubber(from, Some(to), shape(from).centre - Point::new(0.0, 1.0)));
                Overlay { rubber, halo: Some(to), cursor: "crosshair", is_picking: true, ..plain }
            }
            Mode::Reattaching { arrow, is_head, to } => {
                let (edge, halo) = (&self.scene.edges[arrow], self.state_near(to));
                let mut curve = rubber(if is_head { edge.from } else { edge.to }, halo, to);
                if !is_head {
                    curve.0.reverse();
                }
                Overlay { rubber: Some(curve), halo, cursor: "grabbing", ..plain }
            }
            Mode::Panning | Mode::Bending { .. } | Mode::MovingNote { .. } => Overlay { cursor: "grabbing", ..plain },
            _ => {
                let (halo, cursor) = match self.hover {
                    Hit::Rim(state) => (Some(state), "crosshair"),
                    Hit::State(state) => (Some(state), "grab"),
                    Hit::End { .. } => (None, "grab"),
                    Hit::Arrow(_) | Hit::Note(_) => (None, "pointer"),
                    Hit::Canvas => (None, ""),
                };
                let handles = match (self.hover, &self.selection) {
                    (Hit::End { arrow, .. }, _) | (_, &Selection::Arrow(arrow)) => self.handles(arrow).to_vec(),
                    _ => vec![],
                };
                Overlay { halo, handles, cursor, ..plain }
            }
        }
    }

    /// What a screen reader says of the selection: "q1, accepting; on 0 to q2".
    pub fn spoken(&self) -> String {
        let Some(drawing) = self.drawing() else { return String::new() };
        let name = |state: StateId| &drawing.states[state].name;
        if let Some(arrow) = self.just_drawn.map(|arrow| &drawing.arrows[arrow]) {
            return format!("New arrow from {} on {} to {}", name(arrow.from), arrow.label, name(arrow.to));
        }
        match (&self.mode, &self.selection) {
            (Mode::Picking { from, to }, _) => format!("Arrow from {} to {}. Enter draws it.", name(*from), name(*to)),
            (_, Selection::Nothing) => String::new(),
            (_, Selection::Note(note)) => format!("Note: {}", drawing.notes[*note].text),
            (_, &Selection::Arrow(arrow)) => format!(
                "Arrow from {} on {} to {}",
                name(drawing.arrows[arrow].from),
                drawing.arrows[arrow].label,
                name(drawing.arrows[arrow].to)
            ),
            (_, Selection::States(states)) if states.len() > 1 => format!("{} states selected", states.len()),
            (_, Selection::States(states)) => {
                let state = &drawing.states[states[0]];
                let roles =
                    [(state.is_start, ", start"), (state.accepts, ", accepting"), (state.rejects, ", rejecting")]
                        .map(|(has, role)| if has { role } else { "" });
                let arrows = drawing
                    .arrows
                    .iter()
                    .filter(|arrow| arrow.from == states[0])
                    .map(|arrow| format!("; on {} to {}", arrow.label, name(arrow.to)));
                format!("{}{}{}", state.name, roles.concat(), arrows.collect::<String>())
            }
        }
    }

    pub fn menu(&self) -> Option<Point> {
        self.menu
    }

    /// Where a toolbar of this size goes on the screen, if one is wanted. Whoever has just drawn an arrow has moved on.
    pub fn toolbar_spot(&self, size: Point) -> Option<Point> {
        let near = self.selected_area().filter(|_| self.just_drawn.is_none() && self.menu.is_none())?;
        let own = match &self.selection {
            &Selection::Arrow(arrow) => vec![self.scene.edges[arrow].from, self.scene.edges[arrow].to],
            other => other.states().to_vec(),
        };
        Some(clear_spot(&self.scene, &self.camera, near, size, &own))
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

    /// Whether a character that is typed now begins a name or a label, and so is no shortcut.
    pub fn takes_text(&self) -> bool {
        self.mode == Mode::Idle && self.selection != Selection::Nothing && self.selection.states().len() <= 1
    }

    /// `None` in the middle of a gesture.
    fn selected_area(&self) -> Option<Rect> {
        let areas: Vec<Rect> = match &self.selection {
            _ if !matches!(self.mode, Mode::Idle | Mode::Pressed { .. }) => return None,
            Selection::Nothing => return None,
            Selection::States(states) => states.iter().map(|&state| self.scene.nodes[state].shape.bounds()).collect(),
            Selection::Arrow(arrow) => vec![self.scene.edges[*arrow].label.area],
            Selection::Note(note) => vec![self.scene.notes[*note].area],
        };
        Some(Rect::spanning(areas.iter().flat_map(|area| [area.min, area.max])))
    }
}
