//! Mouse, pen and touch. There are no tools: what a drag does depends on where it starts.

use super::{Editor, Field, Mode, Selection};
use crate::base::geometry::{Point, Rect, Within};
use crate::base::limits::DRAWN_STATES;
use crate::base::lists::sorted;
use crate::base::state::StateId;
use crate::diagram::metrics::LINE_HEIGHT;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pointer {
    pub id: i32,
    /// On screen.
    pub at: Point,
    /// In milliseconds.
    pub time: f64,
    pub is_touch: bool,
    /// Shift: add to the selection.
    pub extends: bool,
    /// The middle button, or the space bar.
    pub pans: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hit {
    Canvas,
    State(StateId),
    Rim(StateId),
    Arrow(usize),
    End { arrow: usize, is_head: bool },
    Note(usize),
}

const DOUBLE_CLICK_MS: f64 = 450.0;
const LONG_PRESS_MS: f64 = 450.0;

fn nearest<T>((_, one): &(T, f64), (_, other): &(T, f64)) -> std::cmp::Ordering {
    one.total_cmp(other)
}

impl Editor {
    /// Where an arrow's tail and head are taken hold of. That is a little way along, to be clear of the rims.
    pub(super) fn handles(&self, arrow: usize) -> [Point; 2] {
        let curve = self.scene.edges[arrow].curve;
        [curve.at(0.0) + curve.heading(0.0).unit() * 9.0, curve.at(1.0) - curve.heading(1.0).unit() * 9.0]
    }

    fn end_near(&self, arrow: usize, at: Point, reach: f64) -> Option<Hit> {
        let [tail, head] = self.handles(arrow).map(|handle| handle.distance(at));
        (tail.min(head) < reach).then_some(Hit::End { arrow, is_head: head <= tail })
    }

    pub(super) fn state_near(&self, at: Point) -> Option<StateId> {
        self.scene.nodes.iter().find(|node| node.shape.distance(at) < 14.0).map(|node| node.state)
    }

    /// For a right click or a long press. What is under the pointer is selected, unless it is already.
    pub fn open_menu(&mut self, pointer: Pointer) {
        if self.drawing().is_none() || !matches!(self.mode, Mode::Idle | Mode::Pressed { .. }) {
            return;
        }
        match self.hit(pointer) {
            Hit::State(state) | Hit::Rim(state) if self.selection.states().contains(&state) => {}
            hit => self.select_hit(hit, false),
        }
        (self.mode, self.menu, self.last_click) = (Mode::Idle, Some(pointer.at), None);
    }

    fn select_hit(&mut self, hit: Hit, extends: bool) {
        match hit {
            Hit::State(state) | Hit::Rim(state) => self.select(state, extends),
            Hit::Arrow(arrow) | Hit::End { arrow, .. } => self.selection = Selection::Arrow(arrow),
            Hit::Note(note) => self.selection = Selection::Note(note),
            Hit::Canvas => self.selection = Selection::Nothing,
        }
    }

    /// An arrow that lands on another joins its label to that one's.
    fn reattach(&mut self, arrow: usize, is_head: bool, state: StateId) {
        let moved = self.change(|drawing| {
            let old = drawing.arrows[arrow].clone();
            let (from, to) = if is_head { (old.from, state) } else { (state, old.to) };
            if (from, to) != old.ends() {
                drawing.arrows.remove(arrow);
                drawing.connect(from, to, &old.label);
            }
            drawing.arrow_between(from, to)
        });
        self.selection = moved.map_or(Selection::Nothing, Selection::Arrow);
        self.commit();
    }

    fn hit(&self, pointer: Pointer) -> Hit {
        let at = self.camera.to_scene(pointer.at);
        let reach = if pointer.is_touch { 16.0 } else { 9.0 } / self.camera.zoom;
        if let Selection::Arrow(arrow) = self.selection
            && let Some(end) = self.end_near(arrow, at, reach + 2.0)
        {
            return end;
        }
        let distances = self.scene.nodes.iter().map(|node| (node.state, node.shape.distance(at)));
        let state = distances.min_by(nearest);
        let on_label = self.scene.edges.iter().position(|edge| edge.label.area.grown(2.0).contains(at));
        match (state, on_label) {
            (Some((state, distance)), _) if distance < -(5.0 / self.camera.zoom).min(8.0) => return Hit::State(state),
            (Some((state, distance)), _) if distance < 2.0 => return Hit::Rim(state),
            (_, Some(arrow)) => return Hit::Arrow(arrow),
            (Some((state, distance)), _) if distance < reach => return Hit::Rim(state),
            _ => {}
        }
        let near = self
            .scene
            .edges
            .iter()
            .enumerate()
            .filter(|(_, edge)| Rect::spanning(edge.curve.0).grown(reach).contains(at));
        let arrow =
            near.map(|(index, edge)| (index, edge.curve.distance(at))).min_by(nearest).filter(|hit| hit.1 < reach);
        let notes = self.drawing().map_or(0, |drawing| drawing.notes.len());
        let note = self.scene.notes[..notes].iter().position(|note| note.area.contains(at));
        arrow
            .map(|hit| self.end_near(hit.0, at, 14.0).unwrap_or(Hit::Arrow(hit.0)))
            .or(note.map(Hit::Note))
            .unwrap_or(Hit::Canvas)
    }

    /// The state that an arrow dropped here would end at. Near its own state it is a loop.
    pub(super) fn target_at(&self, from: StateId, at: Point) -> Option<StateId> {
        let other = self.scene.nodes.iter().find(|node| node.state != from && node.shape.distance(at) < 14.0);
        other.map(|node| node.state).or((self.scene.nodes[from].shape.distance(at) < 32.0).then_some(from))
    }

    pub fn pointer_down(&mut self, pointer: Pointer) {
        if self.drawing().is_none() || matches!(self.mode, Mode::Typing(_)) {
            return;
        }
        self.history.end_run();
        (self.menu, self.just_drawn) = (None, None);
        if self.camera.press(pointer.id, pointer.at) > 1 || pointer.pans {
            self.roll_back();
            self.mode = Mode::Panning;
        } else if !matches!(self.mode, Mode::Picking { .. }) {
            self.mode = Mode::Pressed { hit: self.hit(pointer), down: pointer };
        }
    }

    pub fn pointer_move(&mut self, pointer: Pointer) {
        if let Mode::Pressed { hit, down } = self.mode {
            if down.at.distance(pointer.at) < if down.is_touch { 8.0 } else { 4.0 } {
                return;
            }
            self.mode = self.begin_drag(hit, down, pointer.time - down.time > LONG_PRESS_MS);
            (self.camera.follows, self.last_click) = (false, None);
        }
        self.camera.track(pointer.id, pointer.at, self.mode == Mode::Panning);
        let at = self.camera.to_scene(pointer.at);
        match &mut self.mode {
            Mode::Idle => self.hover = self.hit(pointer),
            &mut Mode::Moving { grabbed, grip, .. } => self.drag_states(grabbed, at - grip),
            &mut Mode::MovingNote { note, grip } => {
                self.change(|drawing| drawing.notes[note].at = (at - grip).rounded());
                self.redraw();
            }
            &mut Mode::Bending { arrow } => self.bend(arrow, at),
            Mode::Linking { to, .. } | Mode::Reattaching { to, .. } => *to = at,
            Mode::Picking { to, .. } => {
                *to =
                    self.scene.nodes.iter().find(|node| node.shape.distance(at) < 10.0).map_or(*to, |node| node.state);
            }
            Mode::Boxing { from, to, kept } => {
                *to = at;
                let area = Rect::spanning([*from, at]);
                let inside =
                    self.scene.nodes.iter().filter(|node| area.contains(node.shape.centre)).map(|node| node.state);
                self.selection = Selection::of(sorted(inside.chain(kept.iter().copied())));
            }
            _ => {}
        }
    }

    fn begin_drag(&mut self, hit: Hit, down: Pointer, was_held: bool) -> Mode {
        let at = self.camera.to_scene(down.at);
        match hit {
            Hit::State(grabbed) => {
                if !self.selection.states().contains(&grabbed) {
                    self.select(grabbed, down.extends);
                }
                Mode::Moving { grabbed, grip: at - self.scene.nodes[grabbed].shape.centre, guides: vec![] }
            }
            Hit::Rim(from) => {
                self.selection = Selection::Nothing;
                Mode::Linking { from, to: at }
            }
            Hit::Arrow(arrow) => {
                self.selection = Selection::Arrow(arrow);
                Mode::Bending { arrow }
            }
            Hit::End { arrow, is_head } => {
                self.selection = Selection::Arrow(arrow);
                Mode::Reattaching { arrow, is_head, to: at }
            }
            Hit::Note(note) => Mode::MovingNote { note, grip: at - self.scene.notes[note].area.min },
            Hit::Canvas if down.is_touch && !was_held => Mode::Panning,
            Hit::Canvas => Mode::Boxing {
                from: at,
                to: at,
                kept: if down.extends { self.selection.states().to_vec() } else { vec![] },
            },
        }
    }

    fn select(&mut self, state: StateId, extends: bool) {
        let mut states = if extends { self.selection.states().to_vec() } else { vec![] };
        match states.iter().position(|&other| other == state) {
            Some(index) => drop(states.remove(index)),
            None => states.push(state),
        }
        self.selection = Selection::of(states);
    }

    /// Lines a point up with the states that are not moving, and returns it with the guides to show.
    pub(super) fn aligned(&self, mut at: Point, moving: &[StateId]) -> (Point, Vec<(Point, Point)>) {
        let reach = 7.0 / self.camera.zoom;
        let others =
            || self.scene.nodes.iter().filter(|node| !moving.contains(&node.state)).map(|node| node.shape.centre);
        let nearest = |gap: fn(Point) -> f64| {
            others()
                .filter(|&other| gap(other - at).abs() < reach)
                .min_by(|a, b| a.distance(at).total_cmp(&b.distance(at)))
        };
        let (column, row) = (nearest(|apart| apart.x), nearest(|apart| apart.y));
        at = Point::new(column.map_or(at.x, |other| other.x), row.map_or(at.y, |other| other.y)).rounded();
        (at, column.into_iter().chain(row).map(|other| (other, at)).collect())
    }

    fn drag_states(&mut self, grabbed: StateId, to: Point) {
        let moving = self.selection.states().to_vec();
        let (to, lines) = self.aligned(to, &moving);
        self.shift(&moving, to - self.scene.nodes[grabbed].shape.centre);
        if let Mode::Moving { guides, .. } = &mut self.mode {
            *guides = lines;
        }
        self.redraw();
    }

    pub(super) fn shift(&mut self, states: &[StateId], by: Point) {
        self.change(|drawing| {
            states.iter().for_each(|&s| drawing.states[s].at = (drawing.states[s].at + by).rounded())
        });
    }

    pub(super) fn bend(&mut self, arrow: usize, through: Point) {
        let edge = &self.scene.edges[arrow];
        let (from, to) = (self.scene.nodes[edge.from].shape.centre, self.scene.nodes[edge.to].shape.centre);
        let bend = if edge.from == edge.to {
            ((through - from).degrees() / 15.0).round() * 15.0
        } else {
            Some((through - from).dot((to - from).unit().left())).filter(|bend| bend.abs() > 7.0).unwrap_or(0.0)
        };
        self.change(|drawing| {
            drawing.arrows[arrow].bend = Some(bend.within(-Point::FARTHEST, Point::FARTHEST).round() as i32)
        });
        self.redraw();
    }

    pub fn pointer_up(&mut self, pointer: Pointer) {
        if self.camera.release(pointer.id) > 0 {
            return;
        }
        let at = self.camera.to_scene(pointer.at);
        match self.mode {
            Mode::Pressed { down, .. } if down.is_touch && pointer.time - down.time > LONG_PRESS_MS => {
                self.open_menu(down)
            }
            Mode::Pressed { hit, down } => self.click(hit, down),
            Mode::Reattaching { arrow, is_head, .. } => match self.state_near(at) {
                Some(state) => self.reattach(arrow, is_head, state),
                None => self.roll_back(),
            },
            Mode::Linking { from, .. } | Mode::Picking { from, .. } => {
                match self.target_at(from, at).or_else(|| self.add_state(at)) {
                    Some(to) => self.begin_arrow(from, to),
                    None => self.roll_back(),
                }
            }
            Mode::Idle | Mode::Typing(_) => {}
            _ => self.commit(),
        }
    }

    /// The browser took the pointer away.
    pub fn pointer_cancel(&mut self, pointer: Pointer) {
        self.camera.release(pointer.id);
        if !matches!(self.mode, Mode::Typing(_)) {
            self.roll_back();
        }
    }

    pub(super) fn add_state(&mut self, at: Point) -> Option<StateId> {
        let (at, _) = self.aligned(at, &[]);
        self.camera.follows = false;
        self.change(|drawing| {
            (drawing.states.len() < DRAWN_STATES).then(|| drawing.add_state(drawing.unused_name(), at))
        })
    }

    fn click(&mut self, hit: Hit, down: Pointer) {
        let is_double = |&(time, at): &(f64, Point)| down.time - time < DOUBLE_CLICK_MS && at.distance(down.at) < 24.0;
        let is_double = self.last_click.take().filter(is_double).is_some() && !down.extends;
        self.last_click = (!is_double).then_some((down.time, down.at));
        self.mode = Mode::Idle;
        if hit == Hit::Canvas && is_double {
            self.selection = Selection::of(self.add_state(self.camera.to_scene(down.at)).into_iter().collect());
            return self.commit();
        }
        self.select_hit(hit, down.extends);
        if is_double {
            self.type_into_selection();
        }
        if let Mode::Typing(Field::Label { arrow, line, .. }) = &mut self.mode {
            let depth = self.camera.to_scene(down.at).y - self.scene.edges[*arrow].label.area.min.y;
            *line = (depth / LINE_HEIGHT) as usize;
        }
    }

    pub(super) fn type_into_selection(&mut self) {
        self.mode = Mode::Typing(match self.selection {
            Selection::States(ref states) => Field::Name(states[0]),
            Selection::Arrow(arrow) => Field::Label { arrow, is_new: false, kept: None, line: 0 },
            Selection::Note(note) => Field::Note(note),
            Selection::Nothing => return,
        });
    }
}
