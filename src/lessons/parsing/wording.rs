//! How lookaheads, items and the entries of a table are written.

use crate::base::typeset::{self, Text, Tone, join, maths, sub, symbols, text};
use crate::context_free::grammar::Element;
use crate::context_free::parsing::{Act, Aheads, Item, Method, Sets, Table};
use crate::screen::{self, Block, Cell};

pub fn method_name(method: Method) -> &'static str {
    ["LL(1)", "SLR(1)", "LALR(1)", "LR(1)"][method as usize]
}

/// Also the key of the lesson that makes its table.
pub fn method_key(method: Method) -> &'static str {
    ["ll1", "slr", "lalr", "lr1"][method as usize]
}

/// As it is typed.
pub fn column_name(sets: &Sets, column: usize) -> String {
    let alphabet = &sets.grammar.alphabet;
    match column.checked_sub(sets.end()) {
        None if alphabet[column] == ' ' => "␣".into(),
        None => alphabet[column].to_string(),
        Some(0) => if alphabet.contains(&'$'.into()) { "⊣" } else { "$" }.into(),
        Some(past) => sets.grammar.variables[past - 1].clone(),
    }
}

pub fn column_text(sets: &Sets, column: usize) -> Text {
    match column.checked_sub(sets.end() + 1) {
        Some(variable) => sets.grammar.name_text(variable),
        None => symbols(&column_name(sets, column)),
    }
}

/// Among others in a list, where a comma needs quotes.
pub fn listed_column(sets: &Sets, column: usize) -> Text {
    if column_name(sets, column) == "," { symbols("‘,’") } else { column_text(sets, column) }
}

pub fn set_text(sets: &Sets, aheads: &Aheads, has_empty: bool) -> Text {
    let members = aheads.members().map(|ahead| listed_column(sets, ahead));
    typeset::set(members.chain(has_empty.then(|| typeset::word(&[]))), ", ")
}

pub fn first_name(sets: &Sets, form: &[Element]) -> Text {
    maths(text!("{}({})", symbols("FIRST"), sets.grammar.form_text(form)))
}

pub fn follow_name(sets: &Sets, variable: usize) -> Text {
    maths(text!("{}({})", symbols("FOLLOW"), sets.grammar.name_text(variable)))
}

pub fn first_fact(sets: &Sets, variable: usize) -> Text {
    let set = set_text(sets, &sets.first.sets[variable], sets.nullable[variable].is_some());
    text!("{} = {set}", first_name(sets, &[Element::Variable(variable)]), set)
}

pub fn follow_fact(sets: &Sets, variable: usize) -> Text {
    text!("{} = {}", follow_name(sets, variable), set_text(sets, &sets.follow.sets[variable], false))
}

pub fn rule_text(sets: &Sets, rule: usize) -> Text {
    sets.grammar.rule_text(&sets.grammar.rules[rule])
}

/// With its lookaheads, if it has any.
pub fn item_text(sets: &Sets, item: Item, aheads: &Aheads) -> Text {
    let (grammar, rule) = (&sets.grammar, &sets.grammar.rules[item.rule]);
    let side = |part: &[Element]| (!part.is_empty()).then(|| grammar.form_text(part));
    let (passed, rest) = rule.body.split_at(item.dot);
    let body = join([side(passed), Some("•".into()), side(rest)].into_iter().flatten(), grammar.gap());
    let more = aheads.members().nth(8).map(|_| "…".into());
    let own = join(aheads.members().take(8).map(|ahead| column_text(sets, ahead)).chain(more), " ");
    maths(text!("{} → {body}{}{own}", grammar.name_text(rule.head), body, if own.is_empty() { "" } else { ",  " }, own))
}

pub fn state_text(state: usize) -> Text {
    maths(text!("I{}", sub(state)))
}

pub fn row_text(table: &Table, row: usize) -> Text {
    if table.is_top_down() { table.sets.grammar.name_text(row) } else { text!("{row}", row) }
}

/// As it is typed. Rules are numbered from 1.
pub fn act_name(act: Act) -> String {
    match act {
        Act::Shift(to) => format!("s{to}"),
        Act::Reduce(rule) => format!("r{}", rule + 1),
        Act::Accept => "acc".into(),
        Act::Goto(to) => to.to_string(),
        Act::Expand(rule) => (rule + 1).to_string(),
        Act::Match => "match".into(),
    }
}

/// As it stands in a cell.
pub fn act_text(sets: &Sets, act: Act) -> Text {
    if let Act::Expand(rule) = act { rule_text(sets, rule) } else { typeset::prose(&act_name(act)) }
}

/// To follow "can".
pub fn act_phrase(sets: &Sets, act: Act) -> Text {
    match act {
        Act::Shift(_) => "shift".into(),
        Act::Reduce(rule) => text!("reduce by {}", rule_text(sets, rule)),
        Act::Accept => "accept".into(),
        Act::Goto(to) => text!("go to {to}", to),
        Act::Expand(rule) => text!("use {}", rule_text(sets, rule)),
        Act::Match => "match".into(),
    }
}

pub fn numbered_rules(sets: &Sets) -> Block {
    let row = |rule: usize| vec![Cell::toned(text!("{}", rule + 1), Tone::Faded), rule_text(sets, rule).into()];
    let rules = Block::Table(screen::Table::headless((0..sets.top_rule()).take(400).map(row)));
    Block::details("The rules, numbered", sets.top_rule() <= 20, vec![rules])
}
