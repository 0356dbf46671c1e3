//! JFLAP's Turing machines. Building blocks are opened out, and a variable becomes part of the state.

use super::Notices;
use super::machines::{Graph, graph};
use super::xml::{self, child, children, value};
use crate::base::english::join;
use crate::base::error::Result;
use crate::base::graph::Numbering;
use crate::base::limits;
use crate::base::lists::sorted;
use crate::base::state::{StateId, by_state};
use crate::base::symbol::Symbol;
use crate::document::label::{Action, BLANK, Move, Rule, Scan};
use crate::document::{Document, Drawing, Kind, State};
use roxmltree::Node;
use std::collections::BTreeMap;

pub const BLOCKS_ARE_OPENED: &str =
    "The building blocks are opened out into ordinary states, named block.state, and laid out afresh.";

/// One tape's action, and the variable that remembers what it reads.
type Part = (Action, Option<Symbol>);
type Transition = (StateId, Vec<Part>, StateId);

fn symbol(c: char) -> Symbol {
    if c == '□' { BLANK } else { c.into() }
}

fn listed(text: &str) -> Vec<Symbol> {
    if text.chars().count() == 1 {
        text.chars().map(symbol).collect()
    } else {
        text.chars().filter(|&c| c != ',').map(symbol).collect()
    }
}

/// The alternatives for one tape.
pub fn parts(read: &str, write: &str, head: &str) -> Result<Vec<Part>, String> {
    let head = match head.trim() {
        "" | "R" => Move::Right,
        "L" => Move::Left,
        "S" => Move::Stay,
        other => return Err(format!("a move is L, R or S, not \"{other}\".")),
    };
    let write = match write.chars().collect::<Vec<_>>()[..] {
        [] => Some(BLANK),
        [c] => (c != '~').then(|| symbol(c)),
        _ => return Err(format!("a transition writes \"{write}\", which is more than one symbol.")),
    };
    let part = |read: Scan, variable| (Action { read, write, head }, variable);
    Ok(match (read.split_once('}').filter(|_| read.len() > 1), read.strip_prefix('!')) {
        (Some((choices, variable)), _) => {
            listed(choices).into_iter().map(|c| part(Scan::Is(c), variable.chars().next().map(Symbol::of))).collect()
        }
        (_, Some("")) => vec![part(Scan::Not(vec![BLANK]), None)],
        (_, Some(others)) => vec![part(Scan::Not(sorted(listed(others))), None)],
        _ if read == "~" => vec![part(Scan::Not(vec![]), None)],
        _ if read.chars().count() > 1 => {
            return Err(format!("a transition reads \"{read}\", which is more than one symbol."));
        }
        _ => vec![part(Scan::Is(read.chars().next().map_or(BLANK, symbol)), None)],
    })
}

fn transitions(graph: &Graph, tapes: usize) -> Result<Vec<Transition>> {
    let mut all = vec![];
    for &(from, node, to) in &graph.transitions {
        let mut choices: Vec<Vec<Part>> = vec![vec![]];
        for tape in 1..=tapes {
            let is_here =
                |field: &Node| field.attribute("tape").map_or(Some(1), |n| n.trim().parse().ok()) == Some(tape);
            let field = |name| children(node, name).rfind(is_here).and_then(|field| field.text()).unwrap_or_default();
            let (write, head) =
                if node.attribute("block") == Some("true") { ("~", "S") } else { (field("write"), field("move")) };
            let parts = parts(field("read"), write, head).map_err(|why| xml::error_at(node, why))?;
            limits::check(all.len() + choices.len() * parts.len(), limits::STATES, "transitions")?;
            choices = choices
                .iter()
                .flat_map(|start| parts.iter().map(move |part| [&start[..], std::slice::from_ref(part)].concat()))
                .collect();
        }
        all.extend(choices.into_iter().map(|parts| (from, parts, to)));
    }
    Ok(all)
}

struct Flat<'a, 'i> {
    /// The first element of each name, for blocks to refer to.
    named: BTreeMap<&'a str, Node<'a, 'i>>,
    /// JFLAP 6.4 leaves a block at an inner final state; 7 leaves it when nothing inside applies.
    leaves_when_stuck: bool,
    tapes: usize,
    states: Vec<State>,
    transitions: Vec<Transition>,
}

impl<'a, 'i> Flat<'a, 'i> {
    fn inner(&self, block: Node) -> Option<Node<'a, 'i>> {
        let tag = value(block, "tag").replace([' ', '"', '\'', '&', '<', '>'], "");
        self.named.get(tag.as_str()).copied().filter(|&machine| {
            block.has_tag_name("block") && (child(machine, "state").or(child(machine, "block")).is_some())
        })
    }

    /// Copies a machine in, and returns where it starts. A block's own state is where the block is left.
    fn add(&mut self, graph: &Graph, prefix: &str, exit: Option<StateId>, depth: usize) -> Result<Option<StateId>> {
        limits::check_nesting(depth)?;
        let first = self.states.len();
        limits::check(first, 100_000, "states once its building blocks are opened out")?;
        let copy = |state: &State| State {
            name: format!("{prefix}{}", state.name),
            is_start: false,
            accepts: state.accepts && exit.is_none(),
            ..state.clone()
        };
        self.states.extend(graph.states.iter().map(copy));
        let mut entries: Vec<StateId> = StateId::between(first..self.states.len()).collect();
        for (index, &element) in by_state(&graph.elements) {
            if let Some(inner) = self.inner(element).filter(|_| !self.states[index.after(first)].accepts) {
                let prefix = format!("{}.", self.states[index.after(first)].name);
                let start = self.add(
                    &super::machines::graph(inner, &mut Notices::default())?,
                    &prefix,
                    Some(index.after(first)),
                    depth + 1,
                )?;
                entries[index] = start.unwrap_or(index.after(first));
            }
        }
        let own = transitions(graph, self.tapes)?;
        for (index, state) in
            by_state(&graph.states).filter(|(_, state)| exit.is_some() && (state.accepts || self.leaves_when_stuck))
        {
            let is_taken =
                |transition: &&Transition| transition.0 == index && (self.leaves_when_stuck || !state.accepts);
            let idle = |read: Scan| (Action { read, write: None, head: Move::Stay }, None);
            for read in uncovered(own.iter().filter(is_taken).map(|transition| &transition.1[0].0.read)) {
                let parts = [idle(read)].into_iter().chain((1..self.tapes).map(|_| idle(Scan::Not(vec![])))).collect();
                self.transitions.push((index.after(first), parts, exit.unwrap_or(StateId::FIRST)));
            }
        }
        let has_left = |from: StateId| exit.is_some() && !self.leaves_when_stuck && graph.states[from].accepts;
        let kept: Vec<Transition> = own
            .into_iter()
            .filter(|t| !has_left(t.0))
            .map(|(from, parts, to)| (from.after(first), parts, entries[to]))
            .collect();
        self.transitions.extend(kept);
        Ok(graph.states.iter().position(|state| state.is_start).map(|start| entries[start]))
    }
}

/// Reads for exactly the symbols that none of these match.
pub fn uncovered<'a>(reads: impl Iterator<Item = &'a Scan> + Clone) -> Vec<Scan> {
    let exact = sorted(reads.clone().filter_map(|read| if let Scan::Is(c) = read { Some(*c) } else { None }));
    let exceptions = reads.filter_map(|read| if let Scan::Not(others) = read { Some(others.clone()) } else { None });
    match exceptions.reduce(|a, b| a.into_iter().filter(|c| b.contains(c)).collect()) {
        Some(left) => left.into_iter().filter(|c| !exact.contains(c)).map(Scan::Is).collect(),
        None => vec![Scan::Not(exact)],
    }
}

/// A state for each reachable pair of a state and the variables' values.
fn without_variables(states: &[State], transitions: &[Transition]) -> Result<Drawing> {
    let mut found = Numbering::<(StateId, BTreeMap<Symbol, Symbol>)>::default();
    found.number((StateId::new(states.iter().position(|state| state.is_start).unwrap_or(0)), BTreeMap::new()));
    let (mut made, mut rules, mut budget) = (vec![], vec![], limits::Budget::new("Spelling out the variables"));
    while let Some((state, values)) = found.items.get(made.len()).cloned() {
        budget.spend(transitions.len() + 4000)?;
        for (_, parts, to) in transitions.iter().filter(|transition| transition.0 == state) {
            let (mut after, mut actions) = (values.clone(), vec![]);
            for (action, variable) in parts {
                let read = if let Scan::Is(c) = action.read {
                    Scan::Is(*values.get(&c).unwrap_or(&c))
                } else {
                    action.read.clone()
                };
                if let (Some(variable), Scan::Is(c)) = (variable, &read) {
                    after.insert(*variable, *c);
                }
                actions.push(Action {
                    read,
                    write: action.write.map(|c| *after.get(&c).unwrap_or(&c)),
                    head: action.head,
                });
            }
            budget.spend(400)?;
            rules.push((StateId::new(made.len()), Rule::Tapes(actions), StateId::new(found.number((*to, after)))));
        }
        let suffix = join(values.iter().map(|(variable, c)| format!("[{variable}={c}]")), "");
        made.push(State {
            name: format!("{}{suffix}", states[state].name),
            is_start: states[state].is_start && made.is_empty(),
            ..states[state].clone()
        });
    }
    Ok(Drawing::of_rules(Kind::Turing, made, rules))
}

pub fn read(root: Node, notices: &mut Notices) -> Result<Document> {
    let tapes = match value(root, "tapes").trim() {
        "" => 1,
        text => text
            .parse()
            .ok()
            .filter(|tapes| (1..=16).contains(tapes))
            .ok_or_else(|| xml::error_at(root, format!("\"{text}\" is not a number of tapes from 1 to 16.")))?,
    };
    let top = graph(root, notices)?;
    let named = root.descendants().rev().filter(Node::is_element).map(|node| (node.tag_name().name(), node)).collect();
    let leaves_when_stuck =
        value(root, "type").trim() == "turingbb" || !top.elements.iter().any(|node| node.has_tag_name("state"));
    let mut flat = Flat { named, leaves_when_stuck, tapes, states: vec![], transitions: vec![] };
    if let Some(start) = flat.add(&top, "", None, 0)? {
        flat.states[start].is_start = true;
    }
    let has_blocks = flat.states.len() > top.states.len();
    let has_variables = flat.transitions.iter().flat_map(|transition| &transition.1).any(|part| part.1.is_some());
    let rules = flat
        .transitions
        .iter()
        .map(|(from, parts, to)| (*from, Rule::Tapes(parts.iter().map(|part| part.0.clone()).collect()), *to));
    let mut drawing = match (has_variables, has_blocks) {
        (true, _) => Drawing { notes: top.notes, ..without_variables(&flat.states, &flat.transitions)? },
        (_, true) => Drawing { notes: top.notes, ..Drawing::of_rules(Kind::Turing, flat.states.clone(), rules) },
        _ => top.drawing(Kind::Turing, rules.collect(), notices),
    };
    super::machines::name_apart(&mut drawing.states, notices);
    if has_blocks {
        notices.add(BLOCKS_ARE_OPENED, None);
    }
    if has_variables {
        notices.add(
            "A variable's value is now part of the state, as in q1[w=a], and the machine is laid out afresh.",
            None,
        );
    }
    drawing.settings.has_reject_states = false;
    drawing.settings.blank = '□'.into();
    Ok(Document::machine(drawing))
}
