//! An automaton whose states are boxes of text, as in a compilers textbook.
//!
//! Each box stands to the right of the state that first reached it, so those arrows form a tree and never cross. Any
//! other arrow ends at a small circle that names its target.

use super::metrics::{self, LINE_HEIGHT};
use super::scene::{Edge, Label, Node, Scene};
use crate::base::geometry::{Curve, Point, Rect, Shape};
use crate::base::state::StateId;
use crate::base::typeset::{Text, plain};

const STUB_RADIUS: f64 = 19.0;
const GAP: f64 = 12.0;

/// Boxes are listed breadth first.
pub struct TextBox {
    pub title: Text,
    pub lines: Vec<Text>,
    /// A label and a target for each arrow.
    pub arrows: Vec<(Text, usize)>,
}

/// A box, or the circle at the end of an arrow.
struct Part {
    node: Node,
    size: Point,
    depth: usize,
    children: Vec<(Text, usize)>,
}

/// The first nodes are the boxes, and the edges are in the order of the boxes' arrows.
pub fn scene(boxes: &[TextBox]) -> Scene {
    let mut parts = tree(boxes);
    place(&mut parts);
    let mut edges = vec![];
    for part in &parts {
        for (index, (label, child)) in part.children.iter().enumerate() {
            let share = (index + 1) as f64 / (part.children.len() + 1) as f64 - 0.5;
            let from = part.node.shape.centre + Point::new(part.size.x / 2.0, part.size.y * share);
            let to = parts[*child].node.shape.centre - Point::new(parts[*child].size.x / 2.0, 0.0);
            let (lines, turn) = (vec![label.clone()], from.x + 30.0);
            let size = metrics::size(&lines);
            edges.push(Edge {
                from: part.node.state,
                to: parts[*child].node.state,
                curve: Curve([from, Point::new(turn, from.y), Point::new(from.x, to.y), to]),
                label: Label { lines, area: Rect::around(to - Point::new(16.0 + size.x / 2.0, 16.0), size) },
            });
        }
    }
    let mut nodes: Vec<Node> = parts.into_iter().map(|part| part.node).collect();
    let entry = Point::new(0.0, nodes[0].shape.centre.y);
    nodes[0].start = Some(Curve([-34.0, -22.0, -11.0, 0.0].map(|x| entry + Point::new(x, 0.0))));
    let areas = nodes.iter().map(|node| node.shape.bounds()).chain(edges.iter().map(|edge| edge.label.area));
    let bounds = Rect::spanning(areas.flat_map(|area| [area.min, area.max]).chain([entry - Point::new(34.0, 0.0)]));
    Scene { nodes, edges, notes: vec![], bounds }
}

fn tree(boxes: &[TextBox]) -> Vec<Part> {
    let part = |index: usize, name: String, text: &Text, lines: &[Text], size: Point| {
        let node =
            Node { state: StateId::new(index), name, text: text.clone(), lines: lines.to_vec(), ..Node::default() };
        Part { node, size, depth: 0, children: vec![] }
    };
    let of_box = |(index, own): (usize, &TextBox)| {
        let size = metrics::size(&own.lines) + Point::new(24.0, LINE_HEIGHT + 18.0);
        part(index, plain(&own.title), &own.title, &own.lines, size)
    };
    let mut parts: Vec<Part> = boxes.iter().enumerate().map(of_box).collect();
    for (from, own) in boxes.iter().enumerate() {
        for (label, to) in &own.arrows {
            let mut child = *to;
            if child == 0 || parts[child].depth > 0 {
                child = parts.len();
                let (name, size) =
                    (format!("{} to {}", parts[from].node.name, parts[*to].node.name), 2.0 * STUB_RADIUS);
                parts.push(part(child, name, &boxes[*to].title, &[], Point::new(size, size)));
            }
            parts[child].depth = parts[from].depth + 1;
            parts[from].children.push((label.clone(), child));
        }
    }
    parts
}

/// Gives each subtree a band as tall as it needs. Children come after their parents.
fn place(parts: &mut [Part]) {
    let (mut heights, mut below) = (vec![0.0; parts.len()], vec![0.0; parts.len()]);
    for (index, part) in parts.iter().enumerate().rev() {
        below[index] = part.children.iter().map(|&(_, child)| heights[child]).sum();
        heights[index] = f64::max(below[index], part.size.y + if part.node.lines.is_empty() { 4.0 } else { GAP });
    }
    let mut lefts = vec![0.0];
    for depth in 0..parts.iter().map(|part| part.depth + 1).max().unwrap_or(0) {
        let most = |size: &dyn Fn(usize) -> f64| {
            (0..parts.len()).filter(|&index| parts[index].depth == depth).map(size).fold(0.0, f64::max)
        };
        let label =
            most(&|index| parts[index].children.iter().map(|(label, _)| metrics::width(label)).fold(0.0, f64::max));
        // A steep arrow needs room to level out before its label.
        lefts.push(
            lefts[depth] + most(&|index| parts[index].size.x) + label + 60.0 + most(&|index| below[index]) * 0.09,
        );
    }
    let mut tops = vec![0.0; parts.len()];
    for (index, part) in parts.iter_mut().enumerate() {
        let centre = Point::new(lefts[part.depth] + part.size.x / 2.0, tops[index] + heights[index] / 2.0);
        part.node.shape = Shape { centre, radius: part.size.y / 2.0, stretch: (part.size.x - part.size.y) / 2.0 };
        let mut top = tops[index] + (heights[index] - below[index]) / 2.0;
        for &(_, child) in &part.children {
            tops[child] = top;
            top += heights[child];
        }
    }
}
