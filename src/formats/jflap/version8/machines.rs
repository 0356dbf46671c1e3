//! The states, arrows and layout of JFLAP 8's machines.

use super::{members, setting};
use crate::base::error::Result;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::{Word, alphabet_of, of_characters};
use crate::document::label::{Rule, write_stack};
use crate::document::{Document, Drawing, Kind, Note, State};
use crate::formats::jflap::machines::{bend, name_apart, point, warn_of_likely_mistakes};
use crate::formats::jflap::xml::{self, child, value};
use crate::formats::jflap::{Notices, turing};
use roxmltree::Node;
use rustc_hash::FxHashMap;

/// A machine's states, before its transitions are read.
pub struct Skeleton<'a, 'i> {
    pub states: Vec<State>,
    pub nodes: Vec<Node<'a, 'i>>,
    ids: FxHashMap<String, StateId>,
}

fn id(node: Node) -> String {
    child(node, "id").unwrap_or(node).text().unwrap_or_default().trim().to_owned()
}

impl<'a, 'i> Skeleton<'a, 'i> {
    pub fn of(root: Node<'a, 'i>, set: &str) -> Result<Self> {
        let nodes: Vec<Node> = members(root, set).collect();
        let name = |node: Node| {
            Some(value(node, "name")).filter(|name| !name.trim().is_empty()).unwrap_or_else(|| format!("q{}", id(node)))
        };
        let states = nodes.iter().map(|&node| State::named(name(node))).collect();
        let ids = nodes.iter().map(|&node| id(node)).zip(StateId::all(nodes.len())).collect();
        let mut skeleton = Self { states, nodes, ids };
        for node in members(root, "start_state").filter(|&node| !id(node).is_empty()) {
            let start = skeleton.state(node)?;
            skeleton.states[start].is_start = true;
        }
        for node in members(root, "final_states") {
            let state = skeleton.state(node)?;
            skeleton.states[state].accepts = true;
        }
        Ok(skeleton)
    }

    fn state(&self, node: Node) -> Result<StateId> {
        let missing = || xml::error_at(node, format!("there is no state with the id \"{}\".", id(node)));
        self.ids.get(&id(node)).copied().ok_or_else(missing)
    }

    /// The state that a child of this name refers to.
    pub fn end(&self, node: Node, name: &str) -> Result<StateId> {
        self.state(child(node, name).unwrap_or(node))
    }
}

pub fn blank(root: Node) -> String {
    Some(setting(root, "blank_symbol")).filter(|blank| !blank.is_empty()).unwrap_or("□".into())
}

pub fn declared(root: Node) -> Option<Vec<Symbol>> {
    let symbols = members(root, "input_alph").flat_map(|node| of_characters(node.text().unwrap_or_default()));
    Some(alphabet_of(symbols)).filter(|declared| !declared.is_empty())
}

pub fn with_alphabet(root: Node, drawing: Drawing) -> Document {
    Document { alphabet: declared(root), ..Document::machine(drawing) }
}

pub fn drawn(root: Node, kind: Kind, notices: &mut Notices) -> Result<Drawing> {
    let skeleton = Skeleton::of(root, "state_set")?;
    let (mut states, end) = (skeleton.states.clone(), |node: Node, name: &str| skeleton.end(node, name));
    let mut outputs = FxHashMap::default();
    for node in members(root, "output_set") {
        match kind {
            Kind::Moore => states[end(node, "state")?].output = value(node, "output"),
            _ => _ = outputs.insert((end(node, "state")?, value(node, "input")), of_characters(&value(node, "output"))),
        }
    }
    if kind == Kind::Moore && states.iter().any(|state| state.is_start && !state.output.is_empty()) {
        notices.add(
            "JFLAP 8 leaves out the start state's output at the beginning. Here, as in JFLAP 7, it is written first.",
            None,
        );
    }
    let located = |node: Node| child(node, "point").and_then(|at| point(at, "x", "y"));
    let mut placed = 0;
    for (node, at) in members(root, "state_point_map").filter_map(|node| Some((node, located(node)?))) {
        states[end(node, "state")?].at = at;
        placed += 1;
    }
    let (blank, mut rules) = (blank(root), vec![]);
    for node in members(root, "transition_set") {
        let (from, to) = (end(node, "from")?, end(node, "to")?);
        let read: Word = of_characters(&value(node, "input"));
        let stack = |name: &str| of_characters(&value(node, name));
        let tape = |n: usize| {
            let field =
                |name: &str| Some(value(node, &format!("{name}{n}"))).filter(|text| *text != blank).unwrap_or_default();
            let parts = turing::parts(&field("read"), &field("write"), &value(node, &format!("move{n}")))
                .map_err(|why| xml::error_at(node, why))?;
            parts
                .into_iter()
                .next()
                .map(|part| part.0)
                .ok_or_else(|| xml::error_at(node, "a transition reads nothing."))
        };
        let rule = match kind {
            Kind::Pushdown => Rule::Stack { read, pop: stack("pop"), push: stack("push") },
            Kind::Mealy => {
                Rule::Mealy { read, write: outputs.get(&(from, value(node, "input"))).cloned().unwrap_or_default() }
            }
            Kind::Turing => Rule::Tapes(
                (0..value(node, "tapes").trim().parse().unwrap_or(1).clamp(1, 16)).map(tape).collect::<Result<_>>()?,
            ),
            _ => Rule::Read(read),
        };
        rules.push((from, rule, to));
    }
    name_apart(&mut states, notices);
    warn_of_likely_mistakes(kind, &states, &rules, notices);
    let mut drawing = Drawing { is_placed: placed == states.len(), ..Drawing::of_rules(kind, states, rules) };
    // Version 8 stores a control point for every arrow, so only those off the straight line count as bent by hand.
    let controls = members(root, "control_point_map")
        .filter_map(|node| Some(((end(node, "from").ok()?, end(node, "to").ok()?), located(node)?)));
    bend(&mut drawing, &controls.filter(|control| control.0.0 != control.0.1).collect());
    drawing.arrows.iter_mut().for_each(|arrow| arrow.bend = arrow.bend.filter(|bend| bend.abs() > 16));
    let notes = members(root, "note_map").chain(members(root, "state_label_map"));
    drawing.notes = notes
        .map(|node| Note { text: value(node, "value"), at: located(node).unwrap_or_default() })
        .filter(|note| !note.text.is_empty())
        .collect();
    if kind == Kind::Pushdown {
        let bottom = setting(root, "BOS_symbol");
        drawing.settings.stack = write_stack(&[Symbol::spelled(if bottom.is_empty() { "Z" } else { &bottom })]);
    }
    Ok(drawing)
}
