//! TikZ for the `automata` library: named nodes, with each curve and label where the screen has it.

use super::latex::inline;
use crate::base::english::join;
use crate::base::geometry::Point;
use crate::base::names::distinct_names;
use crate::diagram::scene::{Edge, Label, Scene};
use crate::diagram::tree::Tree;

/// Pixels to a centimetre, chosen so that TikZ's states are as large as ours.
const UNIT: f64 = 56.0;

fn place(at: Point, corner: Point) -> String {
    format!("({:.2}, {:.2})", (at.x - corner.x) / UNIT, (corner.y - at.y) / UNIT)
}

fn lines(label: &Label) -> String {
    join(label.lines.iter().map(|line| format!("{{{}}}", inline(line))), " \\\\ ")
}

fn side(direction: Point) -> &'static str {
    match (direction.x.abs() > direction.y.abs(), direction.x > 0.0, direction.y > 0.0) {
        (true, true, _) => "right",
        (true, false, _) => "left",
        (false, _, true) => "below",
        (false, _, false) => "above",
    }
}

/// Shrinks a picture of this many pixels across to the width of the text, if it is wider.
fn fitting(width: f64) -> String {
    const POINTS_PER_CM: f64 = 28.46;
    // TeX's letters are not quite as wide as ours, and its arrows for start states are longer.
    format!("scale={{min(1, \\linewidth/{:.0})}}, transform shape", (width * 1.04 + 40.0) / UNIT * POINTS_PER_CM)
}

/// What stands between the two states of a `\draw`.
fn route(edge: &Edge, corner: Point) -> String {
    let [from, first, second, to] = edge.curve.0;
    let is_straight = edge.from != edge.to && edge.curve.at(0.5).distance(from.lerp(to, 0.5)) < 1.0;
    if is_straight {
        "--".into()
    } else {
        format!(".. controls {} and {} ..", place(first, corner), place(second, corner))
    }
}

pub fn machine(scene: &Scene) -> String {
    let is_plain = |name: &str| name.bytes().all(|b| b.is_ascii_alphanumeric());
    let ids = distinct_names(
        scene
            .nodes
            .iter()
            .map(|node| if is_plain(&node.name) { node.name.clone() } else { format!("state-{}", node.state) }),
    );
    let corner = scene.nodes.first().map_or(Point::default(), |node| node.shape.centre);
    let mut out = format!(
        "% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}\n\\noindent\\begin{{tikzpicture}}[{}, ->, >=stealth, semithick, font=\\small, inner sep=1pt, align=center, initial text=]\n",
        fitting(scene.bounds.size().x)
    );
    for (node, id) in scene.nodes.iter().zip(&ids) {
        let start = node.start.map(|arrow| match side(arrow.0[0] - node.shape.centre) {
            "left" => ", initial".to_owned(),
            side => format!(", initial {side}"),
        });
        let size = node.shape.bounds().size() * (1.0 / UNIT);
        let shape = match node.shape.stretch > 0.0 {
            true => format!(
                ", rectangle, rounded corners=4mm, minimum width={:.2}cm, minimum height={:.2}cm",
                size.x, size.y
            ),
            false => format!(", minimum size={:.2}cm", size.y),
        };
        let accepting = if node.accepts { ", accepting" } else { "" };
        out += &format!(
            "  \\node[state{}{accepting}{shape}] ({id}) at {} {{{}}};\n",
            start.unwrap_or_default(),
            place(node.shape.centre, corner),
            inline(&node.text)
        );
    }
    for edge in &scene.edges {
        let text = if let [only] = &edge.label.lines[..] { inline(only) } else { lines(&edge.label) };
        let (from, to, at) = (&ids[edge.from], &ids[edge.to], place(edge.label.area.centre(), corner));
        out += &format!("  \\draw ({from}) {} ({to}); \\node at {at} {{{text}}};\n", route(edge, corner));
    }
    for note in &scene.notes {
        out +=
            &format!("  \\node[font=\\footnotesize] at {} {{{}}};\n", place(note.area.centre(), corner), lines(note));
    }
    out + "\\end{tikzpicture}\n"
}

pub fn tree(tree: &Tree) -> String {
    let mut out = format!("\\noindent\\begin{{tikzpicture}}[{}]\n", fitting(tree.size.x));
    for (index, node) in tree.nodes.iter().enumerate() {
        out += &format!("  \\node (n{index}) at {} {{{}}};", place(node.at, Point::default()), inline(&node.text));
        out += &node.parent.map_or("\n".into(), |parent| format!(" \\draw (n{parent}) -- (n{index});\n"));
    }
    out + "\\end{tikzpicture}\n"
}
