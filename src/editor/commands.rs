//! What the keys and the toolbar do, and the clipboard.

use super::{Editor, Field, Framing, Mode, Selection};
use crate::base::geometry::Point;
use crate::base::limits::DRAWN_STATES;
use crate::base::lists::sorted;
use crate::base::names::letters;
use crate::base::state::StateId;
use crate::diagram::layout;
use crate::document::{Arrow, Document, Drawing, Kind, State};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    AddState,
    AddArrow,
    MakeStart,
    ToggleStart,
    ToggleAccept,
    ToggleReject,
    SetOutput,
    /// Rename, relabel, or confirm an arrow's target.
    Enter,
    Delete,
    Straighten,
    Nudge(Point),
    Next,
    Previous,
    SelectAll,
    Cancel,
    Undo,
    Redo,
    Tidy,
    /// To A, B, C, with a key.
    RenameAll,
    Fit,
    Zoom(f64),
}

impl Command {
    /// `key` is as in a browser's key event; `command` is Ctrl or ⌘.
    pub fn for_key(key: &str, command: bool, shift: bool) -> Option<Self> {
        let step = if shift { 1.0 } else { 10.0 };
        Some(match (&*key.to_ascii_lowercase(), command) {
            ("z", true) if shift => Self::Redo,
            ("z", true) => Self::Undo,
            ("y", true) => Self::Redo,
            ("a", true) => Self::SelectAll,
            (_, true) => return None,
            ("n", _) => Self::AddState,
            ("t", _) => Self::AddArrow,
            ("s", _) if shift => Self::ToggleStart,
            ("s", _) => Self::MakeStart,
            ("a", _) => Self::ToggleAccept,
            ("x", _) => Self::ToggleReject,
            ("o", _) => Self::SetOutput,
            ("enter" | "f2" | "r", _) => Self::Enter,
            ("delete" | "backspace", _) => Self::Delete,
            ("arrowleft", _) => Self::Nudge(Point::new(-step, 0.0)),
            ("arrowright", _) => Self::Nudge(Point::new(step, 0.0)),
            ("arrowup", _) => Self::Nudge(Point::new(0.0, -step)),
            ("arrowdown", _) => Self::Nudge(Point::new(0.0, step)),
            ("tab", _) if shift => Self::Previous,
            ("tab", _) => Self::Next,
            ("escape", _) => Self::Cancel,
            ("l", _) => Self::Tidy,
            ("f" | "0", _) => Self::Fit,
            ("+" | "=", _) => Self::Zoom(1.25),
            ("-", _) => Self::Zoom(0.8),
            _ => return None,
        })
    }
}

impl Editor {
    /// Returns whether the command applied. One that did not leaves its key to the rest of the page.
    pub fn command(&mut self, command: Command) -> bool {
        let menu = self.menu.take();
        self.just_drawn = None;
        match (command, &self.mode) {
            (Command::Cancel, _) if menu.is_some() => {}
            (_, &Mode::Picking { from, to }) => self.pick(command, from, to),
            (Command::Cancel, Mode::Idle) => return std::mem::take(&mut self.selection) != Selection::Nothing,
            (Command::Cancel, _) => self.roll_back(),
            (Command::Undo | Command::Redo, Mode::Idle) => {
                if command == Command::Undo {
                    self.history.undo()
                } else {
                    self.history.redo()
                }
                self.roll_back();
                if self.camera.follows || !self.camera.visible().meets(self.scene.bounds) {
                    self.camera.fit(self.scene.bounds);
                }
            }
            (_, Mode::Idle) if self.drawing().is_some() => return self.on_canvas(command, menu),
            _ => return false,
        }
        true
    }

    fn on_canvas(&mut self, command: Command, menu: Option<Point>) -> bool {
        match command {
            Command::AddState => {
                let near = self
                    .selection
                    .states()
                    .last()
                    .map_or(self.camera.visible().centre(), |&s| self.scene.nodes[s].shape.centre);
                let pointed = menu.map(|at| self.camera.to_scene(at));
                let spot = pointed.unwrap_or_else(|| self.change(|drawing| layout::free_spot(drawing, near)));
                self.selection = Selection::of(self.add_state(spot).into_iter().collect());
                self.camera.reveal(spot);
                self.commit();
                // An embed has no buttons to bring back what has gone out of view.
                if self.camera.framing == Framing::Figure {
                    self.camera.show_all(self.scene.bounds);
                }
            }
            Command::SelectAll => self.selection = Selection::of(StateId::all(self.scene.nodes.len()).collect()),
            Command::Next | Command::Previous => return self.walk(command == Command::Next),
            Command::Tidy | Command::RenameAll => {
                self.change(|drawing| match command {
                    Command::Tidy => layout::tidy(drawing),
                    _ => layout::rename_all(drawing, letters(drawing.states.len(), &[])),
                });
                self.commit();
                self.camera.show_all(self.scene.bounds);
            }
            Command::Fit => self.camera.show_all(self.scene.bounds),
            Command::Zoom(factor) => self.camera.zoom_about(self.camera.size() * 0.5, factor),
            _ => return self.on_selection(command),
        }
        true
    }

    fn on_selection(&mut self, command: Command) -> bool {
        let (kind, has_reject) = self.change(|drawing| (drawing.kind, drawing.has_reject_states()));
        match (command, self.selection.clone()) {
            (_, Selection::Nothing) => return false,
            (Command::Enter, _) => self.type_into_selection(),
            (Command::AddArrow, Selection::States(states)) => {
                self.mode = Mode::Picking {
                    from: states[0],
                    to: StateId::new((states[0].index() + 1) % self.scene.nodes.len()),
                };
            }
            (Command::SetOutput, Selection::States(states)) if kind == Kind::Moore => {
                self.mode = Mode::Typing(Field::Output(states[0]));
            }
            (Command::MakeStart, Selection::States(states)) => {
                let was_all = self.change(|drawing| drawing.starts()) == sorted(states.clone());
                self.change(|drawing| drawing.states.iter_mut().for_each(|state| state.is_start &= was_all));
                self.toggle(&states, |state| &mut state.is_start);
            }
            (Command::ToggleStart, Selection::States(states)) => self.toggle(&states, |state| &mut state.is_start),
            (Command::ToggleAccept, Selection::States(states)) if !kind.has_output() => {
                self.change(|drawing| states.iter().for_each(|&state| drawing.states[state].rejects = false));
                self.toggle(&states, |state| &mut state.accepts);
            }
            (Command::ToggleReject, Selection::States(states)) if has_reject => {
                self.change(|drawing| states.iter().for_each(|&state| drawing.states[state].accepts = false));
                self.toggle(&states, |state| &mut state.rejects);
            }
            (Command::Delete, selection) => {
                self.change(|drawing| match selection {
                    Selection::Arrow(arrow) => drop(drawing.arrows.remove(arrow)),
                    Selection::Note(note) => drop(drawing.notes.remove(note)),
                    _ => drawing.retain_states(|state| !selection.states().contains(&state)),
                });
                (self.selection, self.camera.follows) = (Selection::Nothing, false);
                self.commit();
            }
            (Command::Straighten, Selection::Arrow(arrow)) => {
                self.change(|drawing| drawing.arrows[arrow].bend = None);
                self.commit();
            }
            (Command::Nudge(by), selection) => {
                match selection {
                    Selection::Arrow(arrow) => self.bend(arrow, self.scene.edges[arrow].curve.at(0.5) + by * 1.5),
                    Selection::Note(note) => {
                        self.change(|drawing| drawing.notes[note].at = (drawing.notes[note].at + by).rounded())
                    }
                    _ => self.shift(selection.states(), by),
                }
                self.camera.follows = false;
                self.commit_as(Some("nudge"));
            }
            _ => return false,
        }
        true
    }

    /// Sets a flag on all the states, or clears it if they all have it.
    fn toggle(&mut self, states: &[StateId], flag: fn(&mut State) -> &mut bool) {
        self.change(|drawing| {
            let value = !states.iter().all(|&state| *flag(&mut drawing.states[state]));
            states.iter().for_each(|&state| *flag(&mut drawing.states[state]) = value);
        });
        self.commit();
    }

    /// Moves the selection through each state and its arrows. Past either end the focus leaves the canvas.
    fn walk(&mut self, forwards: bool) -> bool {
        let mut stops = vec![];
        for state in StateId::all(self.scene.nodes.len()) {
            stops.push(Selection::States(vec![state]));
            stops.extend(
                (0..self.scene.edges.len()).filter(|&edge| self.scene.edges[edge].from == state).map(Selection::Arrow),
            );
        }
        let next = match stops.iter().position(|stop| *stop == self.selection) {
            Some(at) if forwards => at + 1,
            Some(at) => at.wrapping_sub(1),
            None if forwards => 0,
            None => usize::MAX,
        };
        self.history.end_run();
        self.selection = stops.into_iter().nth(next).unwrap_or_default();
        if let Some(area) = self.selected_area().filter(|area| !self.camera.visible().contains(area.centre())) {
            self.camera.reveal(area.centre());
        }
        self.selection != Selection::Nothing
    }

    fn pick(&mut self, command: Command, from: StateId, to: StateId) {
        let count = self.scene.nodes.len();
        let here = self.scene.nodes[to].shape.centre;
        let to = match command {
            Command::Next => StateId::new((to.index() + 1) % count),
            Command::Previous => StateId::new((to.index() + count - 1) % count),
            Command::Nudge(direction) => {
                let ahead = self.scene.nodes.iter().filter(|node| (node.shape.centre - here).dot(direction) > 0.0);
                let effort = |at: Point| at.distance(here) + (at - here).dot(direction.unit().left()).abs();
                ahead
                    .min_by(|a, b| effort(a.shape.centre).total_cmp(&effort(b.shape.centre)))
                    .map_or(to, |node| node.state)
            }
            Command::Enter => return self.begin_arrow(from, to),
            Command::AddArrow => return self.begin_arrow(from, from),
            Command::AddState => {
                let spot = self.change(|drawing| layout::free_spot(drawing, drawing.states[from].at));
                let to = self.add_state(spot).unwrap_or(to);
                self.camera.reveal(spot);
                return self.begin_arrow(from, to);
            }
            _ => return self.roll_back(),
        };
        self.mode = Mode::Picking { from, to };
    }

    /// The selected states and the arrows among them, in the text format.
    pub fn copy(&self) -> Option<String> {
        let mut part = self.drawing().filter(|_| !self.selection.states().is_empty())?.clone();
        part.retain_states(|state| self.selection.states().contains(&state));
        part.notes.clear();
        Some(crate::formats::text::write(&Document::machine(part)))
    }

    /// Adds states copied from a canvas. Returns false for anything else, such as a whole document.
    pub fn paste(&mut self, document: &Document) -> bool {
        let (Some(part), Some(drawing)) = (document.drawing(), self.drawing()) else { return false };
        let fits = part.kind == drawing.kind && part.states.len() + drawing.states.len() <= DRAWN_STATES;
        if !fits || !part.is_placed || part.states.is_empty() || !document.title.is_empty() || self.mode != Mode::Idle {
            return false;
        }
        let added = self.change(|drawing| append(drawing, part));
        self.selection = Selection::of(added);
        self.commit();
        self.camera.follows = false;
        if let Some(area) = self.selected_area().filter(|area| !self.camera.visible().contains(area.max)) {
            self.camera.reveal(area.centre());
        }
        true
    }
}

fn append(drawing: &mut Drawing, part: &Drawing) -> Vec<StateId> {
    let first = drawing.states.len();
    let is_clear = |by: &Point| {
        part.states.iter().all(|new| drawing.states.iter().all(|old| old.at.distance(new.at + *by) > 70.0))
    };
    let by = (0..200).map(|step| Point::new(0.0, 65.0 * f64::from(step))).find(is_clear).unwrap_or_default();
    let has_start = !drawing.starts().is_empty();
    for state in &part.states {
        let name = if drawing.state_named(&state.name).is_some() { drawing.unused_name() } else { state.name.clone() };
        drawing.states.push(State {
            name,
            at: (state.at + by).rounded(),
            is_start: state.is_start && !has_start,
            ..state.clone()
        });
    }
    drawing.arrows.extend(part.arrows.iter().map(|arrow| Arrow {
        from: arrow.from.after(first),
        to: arrow.to.after(first),
        ..arrow.clone()
    }));
    StateId::between(first..drawing.states.len()).collect()
}
