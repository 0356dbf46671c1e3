//! Removing left recursion, and left factoring. Variables keep their numbers, and new ones come after them.

use crate::base::error::Result;
use crate::base::{graph, limits};
use crate::context_free::chomsky::{self, Stage};
use crate::context_free::grammar::{Element, Grammar, Production};

const MOST_RULES: usize = 1000;
const MOST_STEPS: usize = 300;

type Body = Vec<Element>;

#[derive(Clone, PartialEq)]
pub enum Change {
    /// The rules for ε and the unit rules have gone from the whole grammar.
    Prepared,
    /// Where this variable began a rule, its own right sides stand in its place.
    Substituted(usize),
    /// The recursion has moved to the right end of a new variable's rules.
    Unrolled,
    /// This common start is written once, and a new variable has the ends.
    Factored(Body),
}

#[derive(Clone)]
pub struct Rewrite {
    pub head: usize,
    pub change: Change,
    pub after: Grammar,
}

pub fn bodies(grammar: &Grammar, head: usize) -> Vec<Body> {
    grammar.rules.iter().filter(|rule| rule.head == head).map(|rule| rule.body.clone()).collect()
}

/// The variables that can come first in a form that `from` derives in one step or more.
fn left_corners(grammar: &Grammar, from: usize) -> Vec<bool> {
    let (nullable, mut edges) = (grammar.nullable(), vec![]);
    for rule in &grammar.rules {
        for variable in rule.body.iter().map_while(|symbol| symbol.variable()) {
            edges.push((rule.head, variable));
            if nullable[variable].is_none() {
                break;
            }
        }
    }
    let first = edges.iter().filter(|edge| edge.0 == from).map(|edge| edge.1).collect();
    graph::reachable(grammar.variables.len(), first, edges.into_iter())
}

pub fn left_recursive(grammar: &Grammar) -> Vec<usize> {
    grammar.heads().into_iter().filter(|&head| left_corners(grammar, head)[head]).collect()
}

struct Rewriting {
    now: Grammar,
    done: Vec<Rewrite>,
}

impl Rewriting {
    fn of(grammar: Grammar) -> Result<Self> {
        limits::check(grammar.rules.len(), MOST_RULES, "rules in a grammar that is rewritten")?;
        Ok(Self { now: grammar, done: vec![] })
    }

    /// The new rules stand where the variable's first rule stood.
    fn replace(&mut self, head: usize, change: Change, new: Vec<(usize, Vec<Body>)>) -> Result<()> {
        let at = self.now.rules.iter().position(|rule| rule.head == head).unwrap_or_default();
        self.now.rules.retain(|rule| rule.head != head);
        let new =
            new.into_iter().flat_map(|(head, bodies)| bodies.into_iter().map(move |body| Production { head, body }));
        self.now.rules.splice(at..at, new);
        self.now.drop_repeated_rules();
        limits::check(self.now.rules.len(), MOST_RULES, "rules in a grammar that is rewritten")?;
        limits::check(self.done.len(), MOST_STEPS, "steps of rewriting")?;
        self.done.push(Rewrite { head, change, after: self.now.clone() });
        Ok(())
    }

    fn substitute(&mut self, head: usize, other: usize) -> Result<()> {
        let starts = bodies(&self.now, other);
        let opened = |body: Body| match body.strip_prefix(&[Element::Variable(other)]) {
            Some(rest) => starts.iter().map(|start| [start, rest].concat()).collect(),
            None => vec![body],
        };
        let new = bodies(&self.now, head).into_iter().flat_map(opened).collect();
        self.replace(head, Change::Substituted(other), vec![(head, new)])
    }

    fn unroll(&mut self, head: usize) -> Result<()> {
        let (recursive, others): (Vec<Body>, Vec<Body>) =
            bodies(&self.now, head).into_iter().partition(|body| body.first() == Some(&Element::Variable(head)));
        if recursive.is_empty() {
            return Ok(());
        }
        let tail = self.now.add_primed(head);
        let followed = |body: &[Element]| [body, &[Element::Variable(tail)]].concat();
        let repeats = recursive.iter().map(|body| followed(&body[1..])).chain([vec![]]).collect();
        let starts = others.iter().map(|body| followed(body)).collect();
        self.replace(head, Change::Unrolled, vec![(head, starts), (tail, repeats)])
    }

    /// Paull's algorithm, but a variable is substituted only where it leads back to the one in hand.
    fn without_left_recursion(mut self) -> Result<Self> {
        let order = self.now.heads();
        for (index, &head) in order.iter().enumerate() {
            let leads_back = |grammar: &Grammar, other: usize| {
                let starts_a_rule =
                    |rule: &Production| rule.head == head && rule.body.starts_with(&[Element::Variable(other)]);
                grammar.rules.iter().any(starts_a_rule) && left_corners(grammar, other)[head]
            };
            while let Some(&other) = order[..index].iter().find(|&&other| leads_back(&self.now, other)) {
                self.substitute(head, other)?;
            }
            self.unroll(head)?;
        }
        Ok(self)
    }
}

/// The grammar must have no useless rules. The algorithm is sure to work only without rules for ε and cycles of unit
/// rules, but it often works with them, so they are removed only if it has failed.
pub fn remove_left_recursion(grammar: &Grammar) -> Result<Vec<Rewrite>> {
    let plain = Rewriting::of(grammar.clone())?.without_left_recursion();
    if let Some(plain) = plain.ok().filter(|plain| left_recursive(&plain.now).is_empty()) {
        return Ok(plain.done);
    }
    let keeps_empty = grammar.nullable()[grammar.start].is_some();
    let mut prepared = grammar.clone();
    for stage in
        keeps_empty.then_some(Stage::NewStart).into_iter().chain([Stage::EmptyRules, Stage::UnitRules, Stage::Useless])
    {
        prepared = chomsky::apply(&prepared, stage, keeps_empty)?;
    }
    let mut rewriting = Rewriting::of(prepared.clone())?;
    rewriting.done.push(Rewrite { head: prepared.start, change: Change::Prepared, after: prepared });
    Ok(rewriting.without_left_recursion()?.done)
}

/// The longest start of all the right sides that share the first symbol that any do.
pub fn common_start(bodies: &[Body]) -> Option<Body> {
    let alike = |body: &Body| bodies.iter().filter(|other| other.first() == body.first()).collect::<Vec<_>>();
    let group = bodies.iter().filter(|body| !body.is_empty()).map(alike).find(|group| group.len() > 1)?;
    let length =
        (0..group[0].len()).take_while(|&at| group.iter().all(|body| body.get(at) == group[0].get(at))).count();
    Some(group[0][..length].to_vec())
}

pub fn left_factor(grammar: &Grammar) -> Result<Vec<Rewrite>> {
    let mut rewriting = Rewriting::of(grammar.clone())?;
    let next = |now: &Grammar| now.heads().into_iter().find_map(|head| Some((head, common_start(&bodies(now, head))?)));
    while let Some((head, start)) = next(&rewriting.now) {
        let (old, tail) = (bodies(&rewriting.now, head), rewriting.now.add_primed(head));
        let factored = [&start[..], &[Element::Variable(tail)]].concat();
        let kept = old.iter().map(|body| if body.starts_with(&start) { &factored } else { body }).cloned().collect();
        let ends = old.iter().filter_map(|body| body.strip_prefix(&start[..])).map(<[Element]>::to_vec).collect();
        rewriting.replace(head, Change::Factored(start), vec![(head, kept), (tail, ends)])?;
    }
    Ok(rewriting.done)
}
