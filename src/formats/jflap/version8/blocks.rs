//! JFLAP 8's Turing machines, which accept only when they halt in a final state, and its building blocks.
//!
//! An arrow into a block runs the block's machine until that accepts. The block's own arrows are tried after that, so
//! the machine in the start block never runs.

use super::machines::{Skeleton, blank, drawn};
use super::{members, part};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::state::{StateId, by_state};
use crate::document::label::{Action, Move, Rule, Scan};
use crate::document::{Document, Drawing, Kind, State};
use crate::formats::jflap::machines::name_apart;
use crate::formats::jflap::xml::{self, value};
use crate::formats::jflap::{Notices, turing};
use roxmltree::Node;

struct Flat {
    states: Vec<State>,
    rules: Vec<(StateId, Rule, StateId)>,
}

fn idle(reads: impl IntoIterator<Item = Scan>) -> Rule {
    Rule::Tapes(reads.into_iter().map(|read| Action { read, write: None, head: Move::Stay }).collect())
}

fn actions(rule: &Rule) -> &[Action] {
    if let Rule::Tapes(actions) = rule { actions } else { &[] }
}

impl Flat {
    fn of(drawing: &Drawing) -> Result<Self> {
        Ok(Self { states: drawing.states.clone(), rules: drawing.rules()? })
    }

    /// Makes each of these final states go on to `exit` when it has no other move, in place of accepting.
    fn leave(&mut self, from: impl Iterator<Item = StateId>, exit: StateId) {
        let tapes = self.rules.first().map_or(1, |rule| actions(&rule.1).len());
        for state in from {
            if !std::mem::take(&mut self.states[state].accepts) {
                continue;
            }
            let own = self.rules.iter().filter(|rule| rule.0 == state).map(|rule| &actions(&rule.1)[0].read);
            // With several tapes the rules have no wildcards, so they come before one that has.
            let ways: Vec<Rule> = match tapes {
                1 => turing::uncovered(own).into_iter().map(|read| idle([read])).collect(),
                _ => vec![idle(vec![Scan::Not(vec![]); tapes])],
            };
            self.rules.extend(ways.into_iter().map(|rule| (state, rule, exit)));
        }
    }

    /// Copies a block's machine in, and returns where it starts.
    fn embed(&mut self, inner: Self, block: StateId) -> Option<StateId> {
        let (first, start) = (self.states.len(), StateId::new(inner.states.iter().position(|state| state.is_start)?));
        if inner.rules.is_empty() && inner.states[start].accepts {
            return Some(block);
        }
        let prefix = self.states[block].name.clone();
        self.states.extend(inner.states.into_iter().map(|state| State {
            name: format!("{prefix}.{}", state.name),
            is_start: false,
            ..state
        }));
        self.rules.extend(inner.rules.into_iter().map(|(from, rule, to)| (from.after(first), rule, to.after(first))));
        self.leave(StateId::between(first..self.states.len()), block);
        Some(start.after(first))
    }
}

fn flattened(root: Node) -> Result<Flat> {
    if root.attribute("type") != Some("block_tm") {
        let flat = Flat::of(&drawn(root, Kind::Turing, &mut Notices::default())?)?;
        return match flat.rules.iter().all(|rule| actions(&rule.1).len() == 1) {
            true => Ok(flat),
            false => Err(xml::error_at(root, "a building block has more than one tape.")),
        };
    }
    let skeleton = Skeleton::of(root, "block_set")?;
    let mut arrows = vec![];
    for node in members(root, "transition_set") {
        let read = value(node, "read").replace(&blank(root), "□");
        let parts = turing::parts(&read, "~", "S").map_err(|why| xml::error_at(node, why))?;
        let (from, to) = (skeleton.end(node, "from")?, skeleton.end(node, "to")?);
        arrows.extend(parts.into_iter().map(|(action, _)| (from, action.read, to)));
    }
    let mut flat = Flat { states: skeleton.states.clone(), rules: vec![] };
    for (block, &node) in by_state(&skeleton.nodes).filter(|(block, _)| arrows.iter().any(|arrow| arrow.2 == *block)) {
        let inner = node.children().find(|child| child.has_tag_name("structure"));
        let inner = flattened(inner.ok_or_else(|| xml::error_at(node, "a building block has no machine in it."))?)?;
        let Some(entry) = flat.embed(inner, block) else { continue };
        limits::check(flat.states.len(), 20_000, "states once its building blocks are opened out")?;
        for (from, read, _) in arrows.iter().filter(|arrow| arrow.2 == block) {
            // Here an exact read would come before a wildcard, but JFLAP follows both.
            let is_matched =
                |other: &Scan| matches!((read, other), (Scan::Not(others), Scan::Is(c)) if !others.contains(c));
            let rivals = arrows.iter().filter(|other| other.0 == *from && is_matched(&other.1)).map(|other| &other.1);
            flat.rules.extend([read].into_iter().chain(rivals).map(|read| (*from, idle([read.clone()]), entry)));
        }
    }
    Ok(flat)
}

/// Our machines accept on entering a final state, so one that has moves out of such a state needs a new one.
fn with_one_accept_state(flat: &mut Flat, notices: &mut Notices) -> bool {
    let is_needed = flat.rules.iter().any(|rule| flat.states[rule.0].accepts);
    if is_needed {
        let accept = StateId::new(flat.states.len());
        flat.states.push(State { accepts: true, ..State::named("accept") });
        flat.leave(StateId::all(accept.index()), accept);
        let text = "JFLAP 8 accepts in a final state only when no move remains. So each now goes on to a new accept state when it has no other move.";
        notices.add(text, None);
    }
    is_needed
}

pub fn read(root: Node, notices: &mut Notices) -> Result<Document> {
    let blocks = part(root, "block_tm");
    let plain = if blocks.is_none() { drawn(root, Kind::Turing, notices)? } else { Drawing::default() };
    let mut flat = blocks.map_or_else(|| Flat::of(&plain), flattened)?;
    let mut drawing = if with_one_accept_state(&mut flat, notices) || blocks.is_some() {
        name_apart(&mut flat.states, &mut Notices::default());
        Drawing { notes: plain.notes, ..Drawing::of_rules(Kind::Turing, flat.states, flat.rules) }
    } else {
        plain
    };
    if blocks.is_some() {
        notices.add(turing::BLOCKS_ARE_OPENED, None);
    }
    drawing.settings.blank = blank(root).chars().next().unwrap_or('□').into();
    drawing.settings.has_reject_states = false;
    Ok(super::machines::with_alphabet(root, drawing))
}
