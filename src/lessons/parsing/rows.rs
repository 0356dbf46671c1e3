//! What a row of a table is made from, and why an entry is in it or is not.

use super::wording::{self, column_text, first_name, follow_name, rule_text};
use crate::base::lists::sorted;
use crate::base::typeset::{Text, bold, join, text};
use crate::context_free::parsing::table::Entry;
use crate::context_free::parsing::{Act, Item, Method, Table};
use crate::screen::Block;

/// Why an entry is in its cell.
pub fn reason(table: &Table, row: usize, Entry { column, act }: Entry) -> Text {
    let sets = &table.sets;
    match act {
        Act::Expand(rule) => {
            let body = &sets.grammar.rules[rule].body;
            match sets.opening(Item { rule, dot: 0 }).first.has(column) {
                true => text!("that is {}", first_name(sets, body)),
                false => text!("the right side can vanish, and that is {}", follow_name(sets, row)),
            }
        }
        Act::Reduce(rule) if table.method == Method::Slr => {
            text!(
                "the dot is at the end of {}, and that is {}",
                rule_text(sets, rule),
                follow_name(sets, sets.head(rule))
            )
        }
        Act::Reduce(rule) => {
            text!("the dot is at the end of {}, and that is the item’s lookahead", rule_text(sets, rule))
        }
        Act::Shift(to) | Act::Goto(to) => text!("the arrow on it leads to state {to}", to),
        Act::Accept | Act::Match => text!("the dot is at the end of {}", rule_text(sets, sets.top_rule())),
    }
}

pub fn why_not(table: &Table, row: usize, Entry { column, act }: Entry) -> Text {
    let (sets, on) = (&table.sets, column_text(&table.sets, column));
    let is_elsewhere = table.rows[row].iter().any(|entry| entry.act == act);
    match act {
        Act::Expand(rule) if sets.head(rule) != row => "that is another variable’s rule".into(),
        Act::Expand(rule) => {
            let first = first_name(sets, &sets.grammar.rules[rule].body);
            match sets.opening(Item { rule, dot: 0 }).can_vanish {
                true => text!("{on} is in neither {first} nor {}", on, first, follow_name(sets, row)),
                false => text!("{on} is not in {first}, and the right side cannot vanish", on, first),
            }
        }
        Act::Shift(to) | Act::Goto(to) => text!("no arrow on {on} leads from here to state {to}", on, to),
        _ if column > sets.end() => "a variable’s column holds only the state to go to".into(),
        Act::Reduce(rule) if !is_elsewhere => {
            text!("this state has no item with the dot at the end of {}", rule_text(sets, rule))
        }
        Act::Reduce(rule) if table.method == Method::Slr => {
            text!("{on} is not in {}", on, follow_name(sets, sets.head(rule)))
        }
        Act::Reduce(_) => text!("{on} is not a lookahead of that item", on),
        Act::Accept | Act::Match => {
            text!("the parser accepts only at the end of the input, with {} complete", rule_text(sets, sets.top_rule()))
        }
    }
}

/// A line that wraps between facts, and not inside one.
fn line(facts: impl Iterator<Item = Text>) -> Block {
    Block::Row(facts.map(Block::Text).collect())
}

/// All that is needed to fill a row.
pub fn facts(table: &Table, row: usize) -> Vec<Block> {
    let sets = &table.sets;
    let numbered = |shown: Text, rule: usize| text!("{shown} (rule {})", shown, rule + 1);
    match table.states.get(row) {
        None => {
            let rules = &sets.by_head[row];
            let leading = rules.iter().flat_map(|&rule| {
                let body = &sets.grammar.rules[rule].body;
                body.iter().take(1 + body.iter().take_while(|&&symbol| sets.can_vanish(symbol)).count())
            });
            let firsts = sorted(leading.filter_map(|symbol| symbol.variable()))
                .into_iter()
                .map(|variable| wording::first_fact(sets, variable));
            vec![
                line(rules.iter().map(|&rule| numbered(rule_text(sets, rule), rule))),
                line(firsts.chain([wording::follow_fact(sets, row)])),
            ]
        }
        Some(state) => {
            let is_reduced = |item: &Item| sets.rest(*item).is_empty() && item.rule != sets.top_rule();
            let item = |(item, aheads)| {
                let shown = wording::item_text(sets, item, aheads);
                if is_reduced(&item) { numbered(shown, item.rule) } else { shown }
            };
            let items = state
                .items
                .iter()
                .copied()
                .zip(&state.aheads)
                .take(24)
                .map(item)
                .chain(state.items.get(24).map(|_| "…".into()));
            let arrows = state
                .moves
                .iter()
                .map(|&(symbol, to)| text!("on\u{a0}{}\u{a0}to\u{a0}{to}", sets.grammar.symbol_text(symbol), to));
            let arrows = (!state.moves.is_empty()).then(|| text!("{} {}", bold("Arrows:"), join(arrows, ", ")));
            let heads = sorted(
                state
                    .items
                    .iter()
                    .filter(|item| is_reduced(item) && table.method == Method::Slr)
                    .map(|item| sets.head(item.rule)),
            );
            vec![
                line([bold(text!("State {row}:", row))].into_iter().chain(items)),
                line(arrows.into_iter().chain(heads.into_iter().map(|head| wording::follow_fact(sets, head)))),
            ]
        }
    }
}
