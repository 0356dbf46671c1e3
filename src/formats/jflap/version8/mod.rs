//! JFLAP 8's `.jflap` files, in which nested `<structure type="…">` elements come in any order.

mod blocks;
mod machines;
mod pushdown;

use super::xml::{children, value};
use super::{Notices, typed};
use crate::base::english::join;
use crate::base::error::{Result, bail};
use crate::context_free::grammar::written_terminal;
use crate::document::{Document, Kind};
use roxmltree::Node;
use std::collections::VecDeque;

/// The shallowest, because a building block has parts of its own with the same names.
fn part<'a, 'i>(root: Node<'a, 'i>, kind: &str) -> Option<Node<'a, 'i>> {
    let mut open = VecDeque::from([root]);
    while let Some(node) = open.pop_front() {
        if node.attribute("type") == Some(kind) || node.has_tag_name(kind) {
            return Some(node);
        }
        open.extend(node.children());
    }
    None
}

fn members<'a, 'i>(root: Node<'a, 'i>, kind: &str) -> impl Iterator<Item = Node<'a, 'i>> + use<'a, 'i> {
    part(root, kind).into_iter().flat_map(|node| node.children()).filter(Node::is_element)
}

/// The text of a part that holds one value.
fn setting(root: Node, kind: &str) -> String {
    members(root, kind).next().and_then(|node| node.text()).unwrap_or_default().into()
}

pub fn read(root: Node, notices: &mut Notices) -> Result<Document> {
    let has = |kind: &str| root.descendants().any(|node| node.attribute("type") == Some(kind));
    let finite = [
        ("fsa", Kind::Finite),
        ("pda", Kind::Pushdown),
        ("mealy_machine", Kind::Mealy),
        ("moore_machine", Kind::Moore),
    ];
    match finite.into_iter().find(|(name, _)| has(name)) {
        _ if has("lsystem") => bail!("This JFLAP 8 file is of the type \"lsystem\", which Deltahat does not open."),
        Some((_, kind)) => {
            let document = machines::with_alphabet(root, machines::drawn(root, kind, notices)?);
            if kind == Kind::Pushdown {
                pushdown::warn_of_moves_that_remain(&document, notices);
            }
            Ok(document)
        }
        None if has("turing") || has("block_tm") => blocks::read(root, notices),
        None if has("grammar") => Ok(grammar(root)),
        None if has("regex") => {
            let expression = root.descendants().rfind(|node| node.has_tag_name("exp")).and_then(|node| node.text());
            Ok(Document { alphabet: machines::declared(root), ..typed::regex(expression.unwrap_or_default(), notices) })
        }
        None => bail!(
            "This JFLAP 8 file is of the type \"{}\", which Deltahat does not open.",
            root.attribute("type").unwrap_or("unknown")
        ),
    }
}

fn grammar(root: Node) -> Document {
    let mut variables: Vec<&str> =
        members(root, "variable_alph").filter_map(|node| node.text()).filter(|name| !name.is_empty()).collect();
    variables.sort_by_key(|name| std::cmp::Reverse(name.len()));
    // On the left, a bare digit could be taken for the rule's number.
    let written = |mut side: &str, is_left: bool| {
        let mut symbols = vec![];
        while let Some(c) = side.chars().next() {
            let variable = variables.iter().find(|name| side.starts_with(**name));
            symbols.extend(match variable {
                Some(name) if name.len() == c.len_utf8() && c.is_uppercase() => Some(c.to_string()),
                Some(name) => Some(format!("⟨{}⟩", name.trim_matches(|c: char| !c.is_alphanumeric()))),
                None if is_left && c.is_ascii_digit() => Some(format!("'{c}'")),
                None => (c != ' ').then(|| written_terminal(c.into())),
            });
            side = &side[variable.map_or(c.len_utf8(), |name| name.len())..];
        }
        join(symbols, " ")
    };
    let start = written(&setting(root, "start_var"), true);
    let productions = part(root, "production_set").into_iter().flat_map(|set| children(set, "production"));
    let mut rules: Vec<(String, String)> =
        productions.map(|node| (written(&value(node, "lhs"), true), written(&value(node, "rhs"), false))).collect();
    if !start.is_empty() && !rules.iter().any(|rule| rule.0 == start) {
        rules.push((start.clone(), "∅".into()));
    }
    rules.sort_by_key(|rule| rule.0 != start);
    typed::grammar_of(rules.into_iter())
}
