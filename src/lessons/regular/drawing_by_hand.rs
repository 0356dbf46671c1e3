//! The gestures that the constructions on automata share: drawing the arrow of a table's cell, and drawing ε-moves.

use crate::base::english;
use crate::base::geometry::{Curve, Point, Rect, Shape};
use crate::base::state::{Ends, StateId};
use crate::base::typeset::{self, Text, Tone};
use crate::diagram::scene::{Edge, Label, Scene};
use crate::diagram::{metrics, route};
use crate::lessons::hand::{Attempt, Hand};
use crate::lessons::lesson::Frame;
use crate::lessons::question::{Wrong, read_states, unread};
use crate::screen::Picture;
use std::rc::Rc;

/// `answers` has, for each state of the result, the answer that means it. `gather` prepares the source pictures.
pub fn arrow_of_cell(
    how: Text,
    row: StateId,
    answers: Rc<[String]>,
    gather: impl Fn(&Attempt, &mut Frame) + 'static,
) -> Hand {
    let meanings = answers.clone();
    let prepare = move |attempt: &Attempt, frame: &mut Frame| {
        // After a wrong drag to an old state, the next taps begin a new set and do not take from that one.
        let is_spent = attempt.was_refused && meanings.contains(&attempt.text);
        gather(
            &Attempt { text: if is_spent { String::new() } else { attempt.text.clone() }, ..attempt.clone() },
            frame,
        );
        let Some(result) = frame.last_picture() else { return };
        result.handles = vec![row];
        result.picks = result
            .scene
            .nodes
            .iter()
            .map(|node| (node.state, attempt.draft(&meanings[node.state.index()]).into()))
            .collect();
    };
    Hand::new(how, prepare).dragging(move |attempt, drag| match drag.to.and_then(|to| answers.get(to.index())) {
        _ if drag.from != row => attempt.draft(&attempt.text),
        Some(answer) => attempt.give(answer),
        None if attempt.text.is_empty() => attempt.draft(""),
        None => attempt.give(&attempt.text),
    })
}

/// The least bowed arc that passes the fewest other states and labels.
fn clear_arc(scene: &Scene, from: Shape, to: Shape) -> Curve {
    let states = scene.nodes.iter().filter(|node| node.shape != from && node.shape != to);
    let obstacles: Vec<Rect> = states
        .map(|node| node.shape.bounds().grown(12.0))
        .chain(scene.edges.iter().map(|edge| edge.label.area))
        .chain(scene.nodes.iter().filter_map(|node| Some(Rect::spanning(node.start?.0).grown(6.0))))
        .collect();
    let crossed = |curve: &Curve| {
        let crosses = |area: &&Rect| (1..20).any(|at| area.contains(curve.at(f64::from(at) / 20.0)));
        obstacles.iter().filter(crosses).count()
    };
    let least = (from.centre.distance(to.centre) / 5.0).min(70.0);
    let arc = |bow: f64| route::arc(from, to, bow, bow);
    let bows = [0.0, 35.0, 70.0, 110.0].into_iter().flat_map(|more| [least + more, -least - more]);
    bows.map(arc).min_by_key(crossed).unwrap_or_else(|| arc(least))
}

/// Shows an arrow that is part of the answer so far.
pub fn sketch(picture: &mut Picture, ends: Ends, label: Text) {
    picture.marks.arrows.push((ends, Tone::Made));
    if let Some(edge) = picture.scene.edges.iter_mut().find(|edge| edge.ends() == ends) {
        edge.label.lines.last_mut().into_iter().for_each(|line| *line += typeset::symbols(", ") + &label);
        return;
    }
    let (Some(from), Some(to)) = (picture.scene.node(ends.0), picture.scene.node(ends.1)) else { return };
    let (from, to) = (from.shape, to.shape);
    let curve = if ends.0 == ends.1 { route::self_loop(from, -90.0) } else { clear_arc(&picture.scene, from, to) };
    let (lines, outwards): (_, Point) = (vec![label], (curve.at(0.5) - from.centre.lerp(to.centre, 0.5)).unit());
    let area = Rect::around(curve.at(0.5) + outwards * 14.0, metrics::size(&lines));
    picture.scene.edges.push(Edge { from: ends.0, to: ends.1, curve, label: Label { lines, area } });
}

pub fn write_arrows(names: &[String], arrows: &[Ends]) -> String {
    english::join(arrows.iter().map(|&(from, to)| format!("{} → {}", names[from], names[to])), ", ")
}

pub fn read_arrows(names: &[String], answer: &str) -> Result<Vec<Ends>, Wrong> {
    let arrow = |part: &str| {
        let halves = ["→", "->", " to "].into_iter().find_map(|sign| part.split_once(sign));
        let ends = halves.map(|(from, to)| [from, to].map(|end| read_states(names, end, "state")));
        match ends {
            Some([from, to]) => match (&from?[..], &to?[..]) {
                ([from], [to]) => Ok((*from, *to)),
                _ => unread("Each arrow has one state at either end."),
            },
            None => unread("Write each arrow as a state, an arrow sign and a state, with commas between arrows."),
        }
    };
    answer.split([',', ';']).filter(|part| !part.trim().is_empty()).map(arrow).collect()
}

/// Each drag adds an ε-move to the answer, or takes it out again.
pub fn epsilon_moves(names: Rc<[String]>) -> Hand {
    let known = names.clone();
    let how = "Drag from a state to another for each ε-move, then Check. Draw one again to remove it.";
    let prepare = move |attempt: &Attempt, frame: &mut Frame| {
        let Some(picture) = frame.last_picture() else { return };
        picture.handles = picture.scene.nodes.iter().map(|node| node.state).collect();
        for arrow in read_arrows(&known, &attempt.text).unwrap_or_default() {
            sketch(picture, arrow, typeset::word(&[]));
        }
    };
    Hand::new(how, prepare).dragging(move |attempt, drag| {
        let mut arrows = read_arrows(&names, &attempt.text).unwrap_or_default();
        let drawn = drag.to.map(|to| (drag.from, to)).filter(|(from, to)| from.max(to).index() < names.len());
        match arrows.iter().position(|&arrow| Some(arrow) == drawn) {
            Some(at) => drop(arrows.remove(at)),
            None => arrows.extend(drawn),
        }
        attempt.draft(&write_arrows(&names, &arrows))
    })
}
