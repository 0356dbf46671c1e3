//! Paints a scene as SVG. Each state and arrow has a memo of its own, so only what changed is touched.

use crate::reactive::Memo;
use crate::ui::{keyed, live, tone_class};
use deltahat::internal::base::typeset::Text;
use deltahat::internal::base::{Curve, Ends, Point, StateId, decimal};
use deltahat::internal::diagram::{Edge, Label, Marks, NOTE_SCALE, Node, Scene, runs};
use leptos::prelude::*;
use leptos::svg;
use std::sync::Arc;

/// Further classes for a state, by its number, and for an arrow, by its ends.
pub type Extras = Memo<Vec<((StateId, Option<StateId>), &'static str)>>;

pub fn path(class: &'static str, d: String) -> AnyView {
    svg::path().attr("class", class).attr("d", d).into_any()
}

pub fn group(class: String, children: Vec<AnyView>) -> AnyView {
    svg::g().attr("class", class).child(children).into_any()
}

pub fn text(line: &Text, at: Point, class: &'static str) -> AnyView {
    let piece = |(span, drop): (deltahat::internal::base::typeset::Span, f64)| {
        let class = ["", "italic", "script", "script italic"]
            [usize::from(span.style.italic) + 2 * usize::from(span.style.level != 0)];
        svg::tspan().attr("class", class).attr("dy", decimal(drop)).child(span.text).into_any()
    };
    svg::text()
        .attr("class", class)
        .attr("x", decimal(at.x))
        .attr("y", decimal(at.y))
        .child(runs(line).into_iter().map(piece).collect::<Vec<_>>())
        .into_any()
}

pub fn rounded(class: &'static str, centre: Point, size: Point, radius: f64) -> AnyView {
    let [x, y, width, height, radius] =
        [centre.x - size.x / 2.0, centre.y - size.y / 2.0, size.x, size.y, radius].map(decimal);
    svg::rect()
        .attr("class", class)
        .attr("x", x)
        .attr("y", y)
        .attr("width", width)
        .attr("height", height)
        .attr("rx", radius)
        .into_any()
}

pub fn arrow(curve: Curve) -> Vec<AnyView> {
    let (line, head) = curve.arrow_paths();
    vec![svg::path().attr("class", "line").attr("pathLength", "100").attr("d", line).into_any(), path("head", head)]
}

fn lines(label: &Label, scale: f64, class: &'static str) -> Vec<AnyView> {
    label.baselines(scale).map(|(line, at)| text(line, at, class)).collect()
}

/// Drawn about the origin, so that moving a state changes one attribute.
fn node_parts(node: &Node) -> Vec<AnyView> {
    let ring = |class: &'static str, inset: f64| {
        rounded(class, Point::default(), node.shape.bounds().grown(-inset).size(), node.shape.radius - inset)
    };
    let mut parts = vec![];
    if node.lines.is_empty() {
        parts.extend([ring("ring", 0.0), text(&node.text, Point::new(0.0, 6.0), "")]);
    } else {
        let area = node.shape.bounds();
        parts.push(rounded("ring", Point::default(), area.size(), 8.0));
        for (row, line) in (0..).zip([&node.text].into_iter().chain(&node.lines)) {
            parts.push(text(line, area.min + Point::new(12.0, 22.0 * f64::from(row + 1)), "item"));
        }
    }
    parts.extend(node.accepts.then(|| ring("inner", 4.5)));
    parts.extend(node.rejects.then(|| ring("inner barred", 4.5)));
    parts.extend(node.start.map(|start| group("start".into(), arrow(start))));
    parts
}

/// `lit` is the only line of the label that takes the arrow's tone.
fn edge_parts(edge: &Edge, lit: Option<usize>) -> Vec<AnyView> {
    let class = |index: usize| lit.map_or("", |lit| if lit == index { "fired" } else { "unlit" });
    let label = edge.label.baselines(1.0).enumerate().map(|(index, (line, at))| text(line, at, class(index)));
    arrow(edge.curve).into_iter().chain(label).collect()
}

fn centred(mut node: Node) -> Node {
    node.start = node.start.map(|start| Curve(start.0.map(|point| point - node.shape.centre)));
    node.shape.centre = Point::default();
    node
}

fn placed(name: String, class: Memo<String>, at: Memo<String>, parts: AnyView) -> AnyView {
    svg::g()
        .attr("data-state", name)
        .attr("class", move || class.get())
        .style(("transform", move || at.get()))
        .child(parts)
        .into_any()
}

fn translation(at: Point) -> String {
    format!("translate({}px,{}px)", decimal(at.x), decimal(at.y))
}

pub fn scene(scene: Memo<Arc<Scene>>, marks: Memo<Marks>, extras: Extras) -> AnyView {
    let marks = Memo::new(move |_| marks.get());
    let class = move |base: &str, tone: &str, place: (StateId, Option<StateId>)| {
        extras
            .read()
            .iter()
            .filter(|extra| extra.0 == place)
            .fold(format!("{base} {tone}"), |class, extra| format!("{class} {}", extra.1))
    };
    // A row remembers where it last was, which saves a search at each frame of a drag.
    fn find<T: Clone>(items: &[T], last: Option<&(usize, T)>, is_it: impl Fn(&T) -> bool) -> Option<(usize, T)> {
        let index = last
            .map(|last| last.0)
            .filter(|&index| items.get(index).is_some_and(&is_it))
            .or_else(|| items.iter().position(is_it));
        index.map(|index| (index, items[index].clone())).or(last.cloned())
    }
    let node = move |name: &str| {
        let own = name.to_owned();
        let found = Memo::new(move |last| find(&scene.read().nodes, last, |node| node.name == own).unwrap_or_default());
        let looks = Memo::new(move |_| centred(found.read().1.clone()));
        let class = Memo::new(move |_| {
            class("state", tone_class(marks.read().state(found.read().1.state)), (found.read().1.state, None))
        });
        placed(
            name.into(),
            class,
            Memo::derive(move || translation(found.read().1.shape.centre)),
            live(move || node_parts(&looks.read()).into_any()),
        )
    };
    let edge = move |key: &str| {
        let (from, to) =
            key.split_once(' ').and_then(|(from, to)| StateId::parse(from).zip(StateId::parse(to))).unwrap_or_default();
        let found = Memo::new(move |last| {
            find(&scene.read().edges, last, |edge| (edge.from, edge.to) == (from, to)).unwrap_or_default()
        });
        let class = Memo::new(move |_| class("arrow", tone_class(marks.read().arrow(from, to)), (from, Some(to))));
        let lit =
            Memo::new(move |_| marks.read().line.filter(|line| line.0 == (from, to)).map_or(0, |line| line.1 + 1));
        svg::g()
            .attr("class", move || class.get())
            .child(live(move || edge_parts(&found.read().1, lit.get().checked_sub(1)).into_any()))
            .into_any()
    };
    // Each step's tokens are new elements, so that their animation starts again.
    let turn = Memo::new(move |last: Option<&usize>| {
        marks.track();
        last.map_or(0, |last| last + 1)
    });
    let tokens = move |_: &str| {
        let (scene, marks) = (scene.get_untracked(), marks.get_untracked());
        let token = |&((from, to), turn): &(Ends, usize)| {
            let curve = scene.edges.iter().find(|edge| (edge.from, edge.to) == (from, to))?.curve;
            let moving = svg::circle()
                .attr("class", "token")
                .attr("r", "6")
                .style(("offset-path", format!("path('{}')", curve.path())));
            Some(moving.style(("animation-delay", format!("{}ms", turn * 380))).into_any())
        };
        marks.tokens.iter().take(60).filter_map(token).collect::<Vec<_>>().into_any()
    };
    let notes = Memo::new(move |_| scene.read().notes.clone());
    vec![
        keyed(move || scene.read().edges.iter().map(|edge| format!("{} {}", edge.from, edge.to)).collect(), edge),
        keyed(move || scene.read().nodes.iter().map(|node| node.name.clone()).collect(), node),
        live(move || {
            notes.read().iter().flat_map(|note| lines(note, NOTE_SCALE, "note")).collect::<Vec<_>>().into_any()
        }),
        keyed(move || vec![turn.get().to_string()], tokens),
    ]
    .into_any()
}

/// A small still picture. Its states carry no names, for they are not the document's.
pub fn thumbnail(scene: &Scene) -> AnyView {
    let (area, edges) =
        (scene.bounds.grown(8.0), scene.edges.iter().map(|edge| group("arrow".into(), edge_parts(edge, None))));
    let node = |node: &Node| {
        svg::g()
            .attr("class", "state")
            .attr("transform", format!("translate({})", node.shape.centre))
            .child(node_parts(&centred(node.clone())))
            .into_any()
    };
    let parts: Vec<AnyView> = edges.chain(scene.nodes.iter().map(node)).collect();
    svg::svg()
        .attr("class", "diagram")
        .attr("aria-hidden", "true")
        .attr("viewBox", format!("{},{}", area.min, area.size()))
        .child(parts)
        .into_any()
}
