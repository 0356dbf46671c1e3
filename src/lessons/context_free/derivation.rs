//! Derivations with their parse trees.

use super::{ambiguity, grammar, no_derivation, tree_buttons};
use crate::base::error::Result;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, Tone, counted, made, maths, read, text};
use crate::base::word::Word;
use crate::context_free::chart::Parser;
use crate::context_free::derivation::{Order, ParseTree, from_form};
use crate::context_free::grammar::{Element, Grammar, Production};
use crate::context_free::read;
use crate::document::view::{Choice, Options, Scope, Setting};
use crate::lessons::Context;
use crate::lessons::hand::{Attempt, Hand, SPOT};
use crate::lessons::lesson::{Frame, Lesson};
use crate::lessons::question::{Marking, Offer, Question, Wrong, wrong};
use crate::lessons::widgets::{cell, choice};
use crate::screen::{Block, Button, Pane, Table, Tape, TapeCell};
use std::rc::Rc;

#[derive(Clone)]
struct Derivation {
    grammar: Rc<Grammar>,
    word: Word,
    side: Side,
    textbook: Textbook,
    steps: Rc<[Step]>,
    tree: Rc<ParseTree>,
    /// The node that each step replaces.
    nodes: Rc<[usize]>,
}

/// A rule, and the place in the form at which it is used.
#[derive(Clone, Copy)]
struct Step {
    rule: usize,
    at: usize,
}

/// Which variable must be replaced next.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
    Any,
}

impl Choice for Side {
    const OPTIONS: Options<Self> =
        &[(Self::Left, "", "Leftmost"), (Self::Right, "right", "Rightmost"), (Self::Any, "any", "Any order")];
}

const SIDE: Setting<Side> = Setting::new(Scope::Tool, "side");

impl Side {
    /// The order of the steps that the user has not chosen.
    fn order(self) -> Order {
        if self == Self::Right { Order::Rightmost } else { Order::Leftmost }
    }

    fn allows(self, form: &[Element], at: usize) -> bool {
        self == Self::Any || self.order().next_variable(form) == Some(at)
    }

    /// Follows "replaces".
    fn variable(self) -> &'static str {
        ["the leftmost variable", "the rightmost variable", "any one variable"][self as usize]
    }
}

pub fn order_choice(context: &Context) -> Block {
    choice(context, "Order", SIDE)
}

/// The form after a step, if the rule is for the variable in that place.
fn applied(grammar: &Grammar, form: &[Element], Step { rule, at }: Step) -> Option<Vec<Element>> {
    let rule = grammar.rules.get(rule)?;
    (*form.get(at)? == Element::Variable(rule.head)).then(|| [&form[..at], &rule.body, &form[at + 1..]].concat())
}

/// The steps that take a form on to the word, if any do.
fn completion(grammar: &Grammar, form: &[Element], word: &[Symbol], order: Order) -> Result<Option<Vec<Step>>> {
    let extended = from_form(grammar, form);
    let Some(rules) = Parser::of(&extended).chart(word)?.derivation(false)? else { return Ok(None) };
    let (tree, mut form) = (ParseTree::of(&extended, &rules, Order::Leftmost), form.to_vec());
    let step = |&node: &usize| {
        let step = Step { rule: tree.0[node].rule?, at: order.next_variable(&form)? };
        form.splice(step.at..=step.at, grammar.rules[step.rule].body.iter().copied());
        Some(step)
    };
    Ok(tree.expansions(order)[1..].iter().map(step).collect())
}

/// The tree of a derivation in any order, and the node that each step replaces.
fn tree_of(grammar: &Grammar, steps: &[Step]) -> (ParseTree, Vec<usize>) {
    // Each place in the form knows the step that made it, and its place in that step's rule.
    let (mut form, mut below) = (vec![None::<(usize, usize)>], vec![vec![]; steps.len()]);
    for (index, step) in steps.iter().enumerate() {
        if let Some((parent, place)) = form[step.at] {
            below[parent].push((place, index));
        }
        form.splice(step.at..=step.at, (0..grammar.rules[step.rule].body.len()).map(|place| Some((index, place))));
    }
    let (mut leftmost, mut stack) = (vec![], vec![0]);
    while let Some(index) = stack.pop() {
        leftmost.push(index);
        below[index].sort_unstable();
        stack.extend(below[index].iter().rev().map(|&(_, child)| child));
    }
    let tree =
        ParseTree::of(grammar, &leftmost.iter().map(|&index| steps[index].rule).collect::<Vec<_>>(), Order::Leftmost);
    let mut nodes = vec![0; steps.len()];
    leftmost.into_iter().zip(tree.expansions(Order::Leftmost)).for_each(|(index, node)| nodes[index] = node);
    (tree, nodes)
}

/// A task is a rule's number and, in any order, `@` and the place.
fn read_task(task: &str, form: &[Element], side: Side) -> Option<Step> {
    match task.split_once('@').filter(|_| side == Side::Any) {
        Some((rule, at)) => Some(Step { rule: rule.parse().ok()?, at: at.parse().ok()? }),
        None => Some(Step { rule: task.parse().ok()?, at: side.order().next_variable(form)? }),
    }
}

pub fn lesson(context: &Context, word: Word) -> Result<Rc<dyn Lesson>> {
    if let Some(trees) = ambiguity::both_trees(context)? {
        return Ok(trees);
    }
    let (grammar, side) = (grammar(context)?, context.get(SIDE));
    let start = vec![Element::Variable(grammar.start)];
    let (mut form, mut steps) = (start.clone(), vec![]);
    for task in context.picks() {
        let taken = read_task(&task, &form, side).and_then(|step| Some((step, applied(&grammar, &form, step)?)));
        let Some((step, next)) = taken else { break };
        form = next;
        steps.push(step);
    }
    // The user's own steps may no longer fit, if the grammar has been edited since.
    let steps = match completion(&grammar, &form, &word, side.order())? {
        Some(rest) => Some([steps, rest].concat()),
        None if form != start => completion(&grammar, &start, &word, side.order())?,
        None => None,
    };
    let Some(steps) = steps else { return Ok(Rc::new(no_derivation::lesson(&grammar, &word)?)) };
    let ((tree, nodes), textbook) = (tree_of(&grammar, &steps), context.textbook());
    Ok(Rc::new(Derivation {
        grammar,
        word,
        side,
        textbook,
        steps: steps.into(),
        tree: Rc::new(tree),
        nodes: nodes.into(),
    }))
}

impl Derivation {
    fn rule(&self, step: usize) -> usize {
        self.steps[step - 1].rule
    }

    fn task_of(&self, Step { rule, at }: Step) -> String {
        if self.side == Side::Any { format!("{rule}@{at}") } else { rule.to_string() }
    }

    /// The form as tiles. A tap on a variable lists its rules.
    fn offer_rules(&self, form: &[Element], attempt: &Attempt) -> Vec<Block> {
        let grammar = &self.grammar;
        let tile = |(at, symbol): (usize, &Element)| TapeCell {
            action: symbol.variable().map(|_| SPOT.to(at).and(attempt.give("")).into()),
            ..cell(
                grammar.symbol_text(*symbol),
                match symbol.variable() {
                    None => Tone::Faded,
                    Some(_) if attempt.spot == Some(at) => Tone::Read,
                    Some(_) => Tone::Plain,
                },
            )
        };
        let tiles =
            Block::Tape(Tape { cells: form.iter().enumerate().take(200).map(tile).collect(), ..Tape::default() });
        let tiles = Block::Row(vec![tiles, Block::Aside("The form so far. Tap a variable in it.".into())]);
        let Some(at) = attempt.spot else { return vec![tiles] };
        if !self.side.allows(form, at) {
            let why = text!(
                "This derivation always replaces {}. To be free of that, choose Any order.",
                self.side.variable()
            );
            return vec![tiles, Block::say(Tone::Read, why)];
        }
        let button = |rule: usize| {
            let next = applied(grammar, form, Step { rule, at })?;
            let answer = if self.side == Side::Any { &next } else { &grammar.rules[rule].body };
            Some(Button::new(
                grammar.rule_text(&grammar.rules[rule]),
                attempt.give(&grammar.written_body(answer, self.textbook)),
            ))
        };
        vec![tiles, Block::Buttons((0..grammar.rules.len()).filter_map(button).take(100).collect())]
    }

    fn forms(&self) -> impl Iterator<Item = Vec<Element>> + '_ {
        let mut step = 0;
        std::iter::successors(Some(vec![Element::Variable(self.grammar.start)]), move |form| {
            step += 1;
            (step <= self.nodes.len()).then(|| applied(&self.grammar, form, self.steps[step - 1])).flatten()
        })
    }

    /// The form after some steps, with the variable that the next one replaces lit, unless that is to be chosen.
    fn with_next_lit(&self, form: &[Element], done: usize, is_open: bool) -> Text {
        let text = |part: &[Element]| self.grammar.form_text(part);
        self.steps.get(done).filter(|_| !(is_open && self.side == Side::Any)).map_or(
            text(form),
            |&Step { at, .. }| {
                let side = |part: &[Element]| (!part.is_empty()).then(|| text(part));
                let parts = [side(&form[..at]), Some(read(text(&form[at..=at]))), side(&form[at + 1..])];
                typeset::join(parts.into_iter().flatten(), self.grammar.gap())
            },
        )
    }

    /// The answer is a rule's right side, or the whole of the next form. Any rule that can still reach the word is right.
    fn mark(&self, form: &[Element], answer: &str) -> Marking {
        let grammar = &self.grammar;
        let places = (0..form.len()).filter(|&at| self.side.allows(form, at));
        let steps = places.flat_map(|at| (0..grammar.rules.len()).map(move |rule| Step { rule, at }));
        let usable: Vec<(Step, Vec<Element>)> =
            steps.filter_map(|step| Some((step, applied(grammar, form, step)?))).collect();
        let typed = read::right_sides(grammar, answer, self.textbook).map_err(Wrong::unreadable)?.0.concat();
        let by_body = || usable.iter().find(|(step, _)| grammar.rules[step.rule].body == typed);
        let by_form = || usable.iter().find(|(_, next)| *next == typed);
        let found = if self.side == Side::Any { by_form().or_else(by_body) } else { by_body().or_else(by_form) };
        let Some((step @ Step { rule, .. }, next)) = found.cloned() else {
            return wrong(text!("No rule gives that from {} of {}.", self.side.variable(), grammar.form_text(form)));
        };
        match completion(grammar, &next, &self.word, self.side.order()).map_err(Wrong::unreadable)? {
            Some(_) => Ok(Some(self.task_of(step))),
            None => wrong(text!(
                "{} gives {}, and no derivation leads from there to {}.",
                grammar.rule_text(&grammar.rules[rule]),
                grammar.form_text(&next),
                typeset::word(&self.word)
            )),
        }
    }
}

impl Lesson for Derivation {
    fn steps(&self) -> usize {
        self.nodes.len() + 1
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let grammar = &self.grammar;
        let Some(before) = step.checked_sub(1).and_then(|earlier| self.forms().nth(earlier)) else {
            return vec![text!(
                "The derivation starts from {}, and each step replaces {}.",
                grammar.name_text(grammar.start),
                self.side.variable()
            )];
        };
        let after = applied(grammar, &before, self.steps[step - 1]).unwrap_or_default();
        let mut say = vec![
            text!("Use {}.", made(grammar.rule_text(&grammar.rules[self.rule(step)]))),
            maths(text!("{} ⇒ {}", self.with_next_lit(&before, step - 1, false), grammar.form_text(&after))),
        ];
        say.extend(
            (step == self.nodes.len())
                .then(|| text!("No variable is left, so the word is derived in {}.", counted(step, "step"))),
        );
        say
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let done = step - usize::from(asking);
        let rows = self.forms().enumerate().take(done + 1).skip(done.saturating_sub(30)).map(|(index, form)| {
            let rule = (index > 0).then(|| self.grammar.rule_text(&self.grammar.rules[self.rule(index)]));
            vec![
                maths(text!(
                    "{}{}",
                    if index > 0 { "⇒ " } else { "" },
                    self.with_next_lit(&form, index, asking && index == done)
                ))
                .into(),
                crate::screen::Cell::toned(rule.unwrap_or_default(), Tone::Faded),
            ]
        });
        let mut blocks = vec![Block::Table(Table::headless(rows))];
        // A larger tree is many screens wide, and shows nothing.
        if self.tree.0.len() <= 300 {
            let current =
                step.checked_sub(1).map(|index| self.nodes[index]).filter(|_| !(asking && self.side == Side::Any));
            let tone = |node: usize| {
                if Some(node) == current {
                    Tone::Read
                } else if self.tree.0[node].parent == current && current.is_some() {
                    Tone::Made
                } else {
                    Tone::Plain
                }
            };
            let mut tree = self.tree.picture(&self.grammar, tone);
            tree.nodes.iter_mut().for_each(|node| {
                node.is_hidden = node.parent.is_some_and(|parent| !self.nodes[..done].contains(&parent))
            });
            blocks.push(Block::Tree(tree));
        }
        Frame {
            side: Vec::from_iter((done == self.nodes.len() && blocks.len() > 1).then(tree_buttons)),
            stage: vec![Pane::Sheet(vec![Block::Row(blocks)])],
        }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (form, grammar, lesson) = (self.forms().nth(step.checked_sub(1)?)?, &self.grammar, self.clone());
        let node = &self.tree.0[self.nodes[step - 1]];
        let (head, text) = (grammar.rules[self.rule(step)].head, self.with_next_lit(&form, step - 1, true));
        let hint = text!(
            "One way has {} {} derive {}.",
            if self.side == Side::Any { "one" } else { "this" },
            grammar.name_text(head),
            typeset::word(&self.word[node.span.clone()])
        );
        let written = |rule: &Production| grammar.written_body(&rule.body, self.textbook);
        let own = grammar.rules.iter().filter(|rule| rule.head == head && self.side != Side::Any);
        let (shown, tiles) = (self.clone(), form.clone());
        let hand = Hand::new("Tap a variable among the tiles, and pick one of its rules.", move |attempt, frame| {
            frame.sheet().into_iter().for_each(|sheet| drop(sheet.splice(..0, shown.offer_rules(&tiles, attempt))))
        });
        let next = applied(grammar, &form, self.steps[step - 1])?;
        let right = if self.side == Side::Any { &next } else { &grammar.rules[self.rule(step)].body };
        Some(Question {
            hand: Some(hand),
            prompt: match self.side {
                Side::Any => text!("Replace any variable in {text}. What is the next form?", text),
                _ => text!("In {text}, what replaces {}?", text, self.side.variable()),
            },
            example: "a rule’s right side",
            hint,
            answer: grammar.written_body(right, self.textbook),
            offers: own.take(12).map(|rule| Offer::new(grammar.rule_text(rule), &written(rule))).collect(),
            ..Question::new(format!("step {step}"), move |answer| lesson.mark(&form, answer))
        })
    }

    fn task(&self, step: usize) -> Option<String> {
        step.checked_sub(1).map(|index| self.task_of(self.steps[index]))
    }
}
