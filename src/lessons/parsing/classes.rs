//! The badge of a grammar: its place in the Chomsky hierarchy, and the parsers that suit it.

use super::wording::{method_key, method_name};
use crate::base::typeset::{Text, text};
use crate::context_free::Grammar;
use crate::context_free::parsing::{Method, Sets, table};
use crate::document::view::Panel;
use crate::document::view::settings::{PANEL, STEP};
use crate::lessons::{Context, catalogue, hierarchy};
use crate::machine::Machine;
use crate::screen::{Block, Button};
use std::rc::Rc;

/// The badge is made afresh at every key.
const BADGE_WORK: u64 = 30_000_000;

fn fits(grammar: &Grammar, work: u64) -> Vec<(Method, Option<bool>)> {
    Sets::of(grammar).map(|sets| table::classes(&Rc::new(sets), work).to_vec()).unwrap_or_default()
}

/// A grammar with an LR(1) table that has no conflict is unambiguous.
pub fn is_deterministic(grammar: &Grammar) -> bool {
    fits(grammar, BADGE_WORK).iter().any(|&(_, fits)| fits == Some(true))
}

/// The classes that a grammar is known to be in.
pub fn names(machine: &Machine) -> Vec<&'static str> {
    let parsers = if let Machine::Grammar(grammar, _) = machine { fits(grammar, 10 * BADGE_WORK) } else { vec![] };
    let parsers = parsers.into_iter().filter(|&(_, fits)| fits == Some(true)).map(|(method, _)| method_name(method));
    hierarchy::Type::of(machine).map(hierarchy::Type::name).into_iter().chain(parsers).collect()
}

#[inline(never)]
pub fn badge(context: &Context, machine: &Machine) -> Option<Block> {
    let mut parts: Vec<(Text, &str)> = vec![(hierarchy::Type::of(machine)?.name().into(), "hierarchy")];
    if let Machine::Grammar(grammar, _) = machine {
        for (method, fits) in fits(grammar, BADGE_WORK) {
            let sign = fits.map_or("?", |fits| if fits { "✓" } else { "✗" });
            parts.push((text!("{sign} {}", sign, method_name(method)), method_key(method)));
        }
    }
    // An exercise has no Convert panel to say why.
    if context.document.exercise.is_some() {
        return Some(Block::Aside(crate::base::typeset::join(parts.iter().map(|part| &part.0), " · ")));
    }
    let why = |(label, key): (Text, &str)| {
        Button::new(label, PANEL.to(Panel::Convert).and(catalogue::go_to(key)).and(STEP.to(1_000_000)))
    };
    Some(Block::Buttons(parts.into_iter().map(why).collect()))
}
