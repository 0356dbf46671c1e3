//! What is shown, and what is said, of a gesture and of the selection.

use super::pointer::Hit;
use super::{Editor, Mode, Selection};
use crate::base::geometry::{Curve, Point, Rect};
use crate::base::state::StateId;
use crate::diagram::route;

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

impl Editor {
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
}
