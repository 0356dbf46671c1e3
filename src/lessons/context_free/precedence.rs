//! Operator-precedence parsing, shift by shift.

use crate::base::error::Result;
use crate::base::symbol::Symbol;
use crate::base::typeset::{Text, Tone, made, symbols, text};
use crate::base::word::of_characters;
use crate::context_free::precedence::{self, Action, Entry, Node};
use crate::diagram::tree::Tree;
use crate::document::view::{Choice, Options, Scope, Setting};
use crate::lessons::Context;
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::widgets::{cell, choice, input_tape};
use crate::screen::TapeStyle;
use crate::screen::{Block, Field, Pane, Tape};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
enum Brackets {
    WhereNeeded,
    Full,
}

impl Choice for Brackets {
    const OPTIONS: Options<Self> = &[(Self::WhereNeeded, "", "By precedence"), (Self::Full, "full", "Fully bracketed")];
}

const BRACKETS: Setting<Brackets> = Setting::new(Scope::Panel, "brackets");
const FORMULA: Setting<String> = Setting::new(Scope::Panel, "formula");
const LEVELS: Setting<String> = Setting::new(Scope::Panel, "levels");

/// The formula and the levels that are used until the user types others.
fn defaults(context: &Context) -> (&'static str, &'static str) {
    if context.get(BRACKETS) == Brackets::Full {
        ("(((P∨Q)∧R)∨(¬P))", "∨ ∧ | & => <=>; unary ¬ ~")
    } else {
        ("a+b*c-d", "+ -; * /; right ^; unary -")
    }
}

pub fn controls(context: &Context) -> Vec<Block> {
    vec![
        choice(context, "Kind of formula", BRACKETS),
        Block::Field(Field::new(FORMULA, "Formula", defaults(context).0)),
        Block::Field(Field::new(LEVELS, "Operators, loosest level first", defaults(context).1)),
    ]
}

fn written(nodes: &[Node], node: usize) -> String {
    let part = |&child: &usize| {
        if nodes[child].children.is_empty() { written(nodes, child) } else { format!("({})", written(nodes, child)) }
    };
    let mut parts: Vec<String> = nodes[node].children.iter().map(part).collect();
    parts.insert(parts.len().saturating_sub(1), nodes[node].text.clone());
    parts.concat()
}

/// The finished tree, with only the first `made` nodes showing.
fn tree(nodes: &[Node], made: usize, is_new: bool) -> Tree {
    let (mut tree, mut stack) = (Tree::default(), vec![(nodes.len() - 1, None)]);
    while let Some((node, parent)) = stack.pop() {
        let index = tree.add(
            parent,
            symbols(&nodes[node].text),
            if is_new && node + 1 == made { Tone::Made } else { Tone::Plain },
        );
        tree.nodes[index].is_hidden = node >= made;
        stack.extend(nodes[node].children.iter().rev().map(|&child| (child, Some(index))));
    }
    tree.laid_out()
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (usual_formula, usual_levels) = defaults(context);
    let levels = context.read(LEVELS, usual_levels, precedence::read_levels)?;
    let is_bracketed = context.get(BRACKETS) == Brackets::Full;
    let parse = context.read(FORMULA, usual_formula, |formula| precedence::parse(formula, &levels, is_bracketed))?;
    let formula = &context.text_or(FORMULA, usual_formula);
    let (chars, nodes): (Vec<Symbol>, _) = (of_characters(formula), &parse.nodes);
    let entry = |entry: &Entry| match entry {
        Entry::Open => symbols("("),
        Entry::Operator(operator) => symbols(&operator.sign),
        Entry::Operand(node) => symbols(&written(nodes, *node)),
    };
    let stage = |stack: &[Entry], read: usize, just: usize, made: usize, is_new: bool| {
        let top = |index: usize| if index + 1 == stack.len() { Tone::Made } else { Tone::Plain };
        let cells = [cell(symbols("⊥"), Tone::Faded)]
            .into_iter()
            .chain(stack.iter().enumerate().map(|(index, each)| cell(entry(each), top(index))))
            .collect();
        let stack = Tape {
            label: "Stack".into(),
            first: 0,
            cells,
            head: Some(stack.len()),
            style: TapeStyle::Sliding,
            edges: vec![],
        };
        vec![
            Pane::Sheet(vec![Block::Tree(tree(nodes, made, is_new))]),
            Pane::Strip(vec![input_tape(&chars, read, just), Block::Tape(stack)]),
        ]
    };
    let mut slides = Slides::one(
        ["The stack starts with $⊥$, which binds more loosely than any operator.".into()],
        stage(&[], 0, 0, 0, false),
    );
    let (mut read, mut count) = (0, 0);
    for (index, step) in parse.steps.iter().enumerate() {
        let top: Text = step.stack.last().map(entry).unwrap_or_default();
        let say = match &step.action {
            Action::Shift if matches!(step.stack.last(), Some(Entry::Operator(_))) => {
                text!("Nothing on the stack has to be reduced before {top}, so shift it.", top)
            }
            Action::Shift => text!("Shift {top} onto the stack.", top),
            Action::Unbracket => "The brackets now hold one operand, so both go.".into(),
            Action::Reduce(below, Some(next)) => {
                let how = if below.level > next.level {
                    "binds more tightly than"
                } else {
                    "is on the same level as, and to the left of,"
                };
                text!(
                    "{} {how} the next operator, {}. So reduce first, to {}.",
                    symbols(&below.sign),
                    how,
                    symbols(&next.sign),
                    made(&top)
                )
            }
            Action::Reduce(below, None) => text!(
                "The {} comes next, so reduce {}, to {}.",
                if step.read >= chars.len() { "end" } else { "closing bracket" },
                symbols(&below.sign),
                made(&top)
            ),
        };
        let end =
            (index + 1 == parse.steps.len()).then(|| "One operand is left, and its tree is the formula's.".into());
        slides.add(
            [say].into_iter().chain(end),
            stage(&step.stack, step.read, step.read - read, step.nodes, step.nodes > count),
            vec![],
        );
        (read, count) = (step.read, step.nodes);
    }
    Ok(Rc::new(slides))
}
