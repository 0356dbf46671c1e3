//! A drawing as exact geometry. The screen, SVG files and TikZ all paint this.

use super::{metrics, route};
use crate::base::geometry::{Curve, Point, Rect, Shape};
use crate::base::state::{Ends, StateId, by_state};
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Span, Text, Tone};
use crate::document::{Drawing, Kind, State, label};
use serde::{Deserialize, Serialize};

pub const STATE_RADIUS: f64 = 26.0;
pub const NOTE_SCALE: f64 = 0.75;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub notes: Vec<Label>,
    pub bounds: Rect,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// The state's number in the drawing.
    pub state: StateId,
    pub name: String,
    pub text: Text,
    /// If there are any, the state is a box that fills the shape's bounds, with these under its text.
    pub lines: Vec<Text>,
    pub shape: Shape,
    pub accepts: bool,
    pub rejects: bool,
    pub start: Option<Curve>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub curve: Curve,
    pub label: Label,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Label {
    pub lines: Vec<Text>,
    pub area: Rect,
}

/// What one step lights up, on top of a scene. Later entries win.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Marks {
    pub states: Vec<(StateId, Tone)>,
    pub arrows: Vec<(Ends, Tone)>,
    /// Arrows along which a token travels, each with its turn.
    pub tokens: Vec<(Ends, usize)>,
    /// The line of a label that holds the rule in use. The other lines are left unlit.
    pub line: Option<(Ends, usize)>,
    /// In a lesson, labels are kept large enough to read, even if only a part is then in view.
    pub is_lesson: bool,
}

/// Where to look, if not all of a scene can be in view.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    /// What must be seen.
    pub at: Point,
    /// All that the step lights, which is seen too if there is room.
    pub area: Rect,
}

impl Edge {
    pub fn ends(&self) -> Ends {
        (self.from, self.to)
    }
}

impl Marks {
    pub fn states(mut self, states: impl IntoIterator<Item = StateId>, tone: Tone) -> Self {
        self.states.extend(states.into_iter().map(|state| (state, tone)));
        self
    }

    pub fn arrows(mut self, arrows: impl IntoIterator<Item = Ends>, tone: Tone) -> Self {
        self.arrows.extend(arrows.into_iter().map(|arrow| (arrow, tone)));
        self
    }

    /// Lights arrows as read, and sends a token along each at this turn.
    pub fn travel(mut self, arrows: impl IntoIterator<Item = Ends>, turn: usize) -> Self {
        for arrow in arrows {
            self.arrows.push((arrow, Tone::Read));
            self.tokens.push((arrow, turn));
        }
        self
    }

    pub fn state(&self, state: StateId) -> Tone {
        self.states.iter().rfind(|mark| mark.0 == state).map_or(Tone::Plain, |mark| mark.1)
    }

    pub fn arrow(&self, from: StateId, to: StateId) -> Tone {
        self.arrows.iter().rfind(|mark| mark.0 == (from, to)).map_or(Tone::Plain, |mark| mark.1)
    }
}

/// A piece of a line of text, with how far it sits below the piece before it.
pub fn runs(text: &Text) -> Vec<(Span, f64)> {
    let mut last = 0.0;
    let shifted = |span: Span| {
        let drop = if span.style.level < 0 { 4.0 } else { -7.0 * f64::from(span.style.level) };
        (span, drop - std::mem::replace(&mut last, drop))
    };
    typeset::spans(text).into_iter().map(shifted).collect()
}

impl Label {
    /// The middle of each line's baseline.
    pub fn baselines(&self, scale: f64) -> impl Iterator<Item = (&Text, Point)> {
        let first = Point::new(self.area.centre().x, self.area.min.y + 15.0 * scale);
        (0..)
            .zip(&self.lines)
            .map(move |(n, line)| (line, first + Point::new(0.0, f64::from(n) * metrics::LINE_HEIGHT * scale)))
    }

    pub fn note(text: &str, place: impl Fn(Point) -> Point) -> Self {
        let lines: Vec<Text> = text.lines().take(40).map(typeset::symbols).collect();
        let size = metrics::size(&lines) * NOTE_SCALE;
        Self { lines, area: Rect::around(place(size), size) }
    }
}

pub fn node(kind: Kind, id: StateId, state: &State) -> Node {
    let short: String = state.name.chars().take(48).chain(state.name.chars().nth(48).map(|_| '…')).collect();
    let mut text = typeset::name(&short);
    if kind == Kind::Moore {
        text += &typeset::symbols(&format!("/{}", if state.output.is_empty() { "ε" } else { &state.output }));
    }
    let reach = metrics::width(&text) / 2.0 + 11.0;
    let (radius, stretch) = if reach <= 44.0 { (reach.max(STATE_RADIUS), 0.0) } else { (28.0, reach - 26.0) };
    let shape = Shape { centre: state.at, radius: radius.round(), stretch: stretch.round() };
    Node {
        state: id,
        name: state.name.clone(),
        text,
        lines: vec![],
        shape,
        accepts: state.accepts,
        rejects: state.rejects,
        start: None,
    }
}

pub fn labels(drawing: &Drawing, textbook: Textbook) -> Vec<Vec<Text>> {
    drawing.arrows.iter().map(|arrow| label::shown(drawing, textbook, &arrow.label)).collect()
}

impl Scene {
    pub fn of(drawing: &Drawing, textbook: Textbook) -> Self {
        Self::labelled(drawing, labels(drawing, textbook), None)
    }

    /// Draws the arrows with the given lines. `earlier` is the last frame of a drag: all that has not moved since is kept.
    pub fn labelled(drawing: &Drawing, labels: Vec<Vec<Text>>, earlier: Option<&Self>) -> Self {
        let earlier =
            earlier.filter(|old| old.nodes.len() == drawing.states.len() && old.edges.len() == drawing.arrows.len());
        let node = |(id, state): (StateId, &State)| match earlier.map(|old| &old.nodes[id]) {
            Some(old) if old.name == state.name && old.shape.centre == state.at => old.clone(),
            _ => node(drawing.kind, id, state),
        };
        let nodes: Vec<Node> = by_state(&drawing.states).map(node).collect();
        let mut notes: Vec<Label> =
            drawing.notes.iter().map(|note| Label::note(&note.text, |size| note.at + size * 0.5)).collect();
        for (node, state) in nodes.iter().zip(&drawing.states).filter(|pair| !pair.1.caption.is_empty()) {
            notes.push(Label::note(&state.caption, |size| {
                state.at + Point::new(0.0, node.shape.radius + 5.0 + size.y / 2.0)
            }));
        }
        let edge = |(index, (arrow, lines)): (usize, (&crate::document::Arrow, Vec<Text>))| {
            let size = earlier.map_or_else(|| metrics::size(&lines), |old| old.edges[index].label.area.size());
            let area = Rect::around(Point::default(), size);
            Edge { from: arrow.from, to: arrow.to, curve: Curve::default(), label: Label { lines, area } }
        };
        let edges = drawing.arrows.iter().zip(labels).enumerate().map(edge).collect();
        let mut scene = Self { nodes, edges, notes, bounds: Rect::default() };
        route::route(&mut scene, drawing, earlier);
        if let Some(old) = earlier {
            return Self { bounds: old.bounds, ..scene };
        }
        let areas =
            scene.nodes.iter().map(|node| node.shape.bounds()).chain(scene.all_labels().map(|label| label.area));
        let curves = scene.edges.iter().map(|edge| edge.curve).chain(scene.nodes.iter().filter_map(|node| node.start));
        scene.bounds =
            Rect::spanning(areas.flat_map(|area| [area.min, area.max]).chain(curves.flat_map(Curve::points)));
        scene
    }

    pub fn focus(&self, marks: &Marks) -> Focus {
        const LIT: [Tone; 4] = [Tone::Read, Tone::Good, Tone::Made, Tone::Bad];
        let toned = |tone: Tone| self.nodes.iter().find(|node| marks.state(node.state) == tone);
        let first = LIT.into_iter().find_map(toned).or_else(|| self.nodes.iter().find(|node| node.start.is_some()));
        let at = first.map_or(self.bounds.min, |node| node.shape.centre);
        let mut points = vec![at];
        for node in self.nodes.iter().filter(|node| LIT.contains(&marks.state(node.state))) {
            points.extend([node.shape.bounds().min, node.shape.bounds().max]);
        }
        for edge in self.edges.iter().filter(|edge| LIT.contains(&marks.arrow(edge.from, edge.to))) {
            points.extend([edge.label.area.min, edge.label.area.max, edge.curve.at(0.0), edge.curve.at(1.0)]);
        }
        Focus { at, area: Rect::spanning(points) }
    }

    pub fn edge(&self, ends: Ends) -> Option<&Edge> {
        self.edges.iter().find(|edge| edge.ends() == ends)
    }

    pub fn node(&self, state: StateId) -> Option<&Node> {
        self.nodes.iter().find(|node| node.state == state)
    }

    /// What a screen reader is told: each state, with its arrows.
    pub fn described(&self) -> String {
        let name = |state: StateId| self.node(state).map(|node| typeset::plain(&node.text)).unwrap_or_default();
        let mut said = String::new();
        for node in self.nodes.iter().take(60) {
            let (start, accepting) =
                (if node.start.is_some() { ", start" } else { "" }, if node.accepts { ", accepting" } else { "" });
            said += &format!(" {}{start}{accepting}", name(node.state));
            for line in &node.lines {
                said += &format!("; {}", typeset::plain(line));
            }
            for edge in self.edges.iter().filter(|edge| edge.from == node.state) {
                said +=
                    &format!("; on {} to {}", typeset::plain(&typeset::join(&edge.label.lines, " ")), name(edge.to));
            }
            said.push('.');
        }
        said
    }

    /// Either these states, their arrows and the notes, or everything else.
    pub fn layer(&self, states: &[StateId], is_lifted: bool) -> Self {
        let is_kept = |ends: [StateId; 2]| ends.iter().any(|end| states.contains(end)) == is_lifted;
        Self {
            nodes: self.nodes.iter().filter(|node| is_kept([node.state; 2])).cloned().collect(),
            edges: self.edges.iter().filter(|edge| is_kept([edge.from, edge.to])).cloned().collect(),
            notes: if is_lifted { self.notes.clone() } else { vec![] },
            bounds: self.bounds,
        }
    }

    fn all_labels(&self) -> impl Iterator<Item = &Label> {
        self.edges.iter().map(|edge| &edge.label).chain(&self.notes)
    }

    /// How many times a state meets a state, an arrow passes through a state, or a label touches anything.
    pub fn overlaps(&self) -> usize {
        let mut count = 0;
        let curves: Vec<Curve> =
            self.edges.iter().map(|e| e.curve).chain(self.nodes.iter().filter_map(|n| n.start)).collect();
        for (index, node) in self.nodes.iter().enumerate() {
            let shape = node.shape;
            let meets = |other: &&Node| other.shape.spine().gap_to(shape.spine()) < shape.radius + other.shape.radius;
            count += self.nodes[..index].iter().filter(meets).count();
            count += curves
                .iter()
                .filter(|curve| curve.segments().any(|(a, b)| shape.distance_to_segment(a, b) < -1.0))
                .count();
            count += self.edges.iter().filter(|edge| edge.label.area.gap_to(shape.spine()) < shape.radius).count();
        }
        for (index, edge) in self.edges.iter().enumerate() {
            let area = edge.label.area;
            count += self.all_labels().skip(index + 1).filter(|other| other.area.meets(area)).count();
            count += curves.iter().filter(|curve| curve.segments().any(|(a, b)| area.meets_segment(a, b))).count();
        }
        count
    }
}
