//! JFLAP's grammars and regexes, rewritten in our notation with every symbol that JFLAP takes literally quoted.

use super::Notices;
use super::machines::TYPED_EMPTY_WORD;
use super::xml::{children, value};
use crate::base::english::join;
use crate::base::graph;
use crate::base::notation::quoted;
use crate::context_free::grammar::written_terminal;
use crate::document::{Document, Notation};
use crate::formats::fix::Fix;
use roxmltree::Node;

/// Rules whose sides are already written out, with those of one left side together.
pub fn grammar_of(rules: impl Iterator<Item = (String, String)>) -> Document {
    let mut heads = graph::Numbering::default();
    let mut bodies: Vec<Vec<String>> = vec![];
    for (left, right) in rules {
        let head = heads.number(left);
        bodies.resize(heads.items.len(), vec![]);
        bodies[head].push(if right.is_empty() { "λ".into() } else { right });
    }
    let lines = heads.items.iter().zip(bodies).map(|(head, bodies)| format!("{head} → {}", bodies.join(" | ")));
    Document::typed(Notation::Grammar, &join(lines, "\n"))
}

pub fn grammar(root: Node, notices: &mut Notices) -> Document {
    let sides = |node| (value(node, "left"), value(node, "right"));
    let rules: Vec<(String, String)> =
        children(root, "production").map(sides).filter(|rule| !rule.0.is_empty()).collect();
    for (_, right) in &rules {
        if right.contains(['λ', 'ε']) {
            notices.add(TYPED_EMPTY_WORD, Some(Fix::TypedEmptyWord));
        }
        if right.contains(['|', ' ']) {
            notices.add("As in JFLAP, a bar or a space inside a rule is a terminal. They are in quotes here.", None);
        }
    }
    let symbol = |c: char| if c.is_uppercase() { c.to_string() } else { written_terminal(c.into()) };
    let left_symbol = |c: char| if c.is_uppercase() { c.to_string() } else { format!("'{c}'") };
    grammar_of(
        rules
            .iter()
            .map(|(left, right)| (join(left.chars().map(left_symbol), " "), join(right.chars().map(symbol), " "))),
    )
}

pub fn regex(expression: &str, notices: &mut Notices) -> Document {
    let sign = |c: char| match c {
        '+' | '*' | '(' | ')' | 'λ' | 'ε' => c.to_string(),
        '!' => "λ".into(),
        'ø' => "∅".into(),
        _ => quoted(c.into(), "[]{}|∪?^∘·∅Σ∩¬$Ue."),
    };
    if expression.contains(['|', '?', '[', '\\']) {
        let text = "This looks like a Unix-style regex, but to JFLAP + is union, and |, ?, dots and square brackets are plain symbols.";
        notices.add(text, Some(Fix::UnixRegex(from_unix(expression))));
    }
    if expression.contains(['ε', 'ø']) {
        notices.add("ε is read as the empty word and ø as the empty set, as JFLAP prints them.", None);
    }
    Document::typed(Notation::Regex, &join(expression.chars().map(sign), ""))
}

fn from_unix(expression: &str) -> String {
    let chars: Vec<char> = expression.trim_start_matches('^').trim_end_matches('$').chars().collect();
    let literal = |c: char| quoted(c.into(), "()[]{}|∪+*?^∘·∅Σ∩¬$U!e.");
    let (mut out, mut rest) = (String::new(), &chars[..]);
    while !rest.is_empty() {
        let class = rest.iter().position(|&c| c == ']').filter(|_| rest[0] == '[');
        let (text, length) = match (rest, class) {
            (_, Some(close)) => {
                let (mut members, mut inside) = (vec![], &rest[1..close]);
                while let [low, ..] = *inside {
                    let (member, length) = if let [_, '-', high, ..] = *inside {
                        (format!("[{}-{}]", literal(low), literal(high)), 3)
                    } else {
                        (literal(low), 1)
                    };
                    members.push(member);
                    inside = &inside[length..];
                }
                (format!("({})", members.join("|")), close + 1)
            }
            (['\\', 'd', ..], _) => ("[0-9]".into(), 2),
            (['\\', c, ..], _) => (literal(*c), 2),
            (['+', ..], _) => ("⁺".into(), 1),
            (['.', ..], _) => ("Σ".into(), 1),
            (['{', ..], _) => ("^{".into(), 1),
            _ if "()|*?}".contains(rest[0]) => (rest[0].into(), 1),
            _ => (literal(rest[0]), 1),
        };
        out += &text;
        rest = &rest[length..];
    }
    out
}
