//! The editor: events in, document out, and no DOM. A gesture is a transaction, and one undo step.

mod camera;
mod commands;
mod history;
mod overlay;
pub mod parts;
mod placement;
mod pointer;
pub mod table;
mod typing;

pub use camera::{Camera, Framing};
pub use commands::Command;
pub use overlay::Overlay;
pub use placement::clear_spot;
pub use pointer::Pointer;
pub use typing::Prompt;

use crate::base::geometry::{Point, Rect};
use crate::base::limits::DRAWN_STATES;
use crate::base::state::StateId;
use crate::diagram::scene::{self, Scene};
use crate::document::{Document, Drawing};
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
