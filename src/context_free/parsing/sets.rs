//! FIRST and FOLLOW, with the rule that first put each member there.

use crate::base::error::Result;
use crate::base::limits::{self, Budget};
use crate::base::symbol::Symbol;
use crate::context_free::grammar::{Element, Grammar};
use rustc_hash::FxHashMap;

/// A rule with a place in its right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Item {
    pub rule: usize,
    pub dot: usize,
}

/// A set of lookaheads. Each is a terminal's place in the alphabet, or one past those for the end of the input.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Aheads(Vec<u64>);

/// How the rest of a right side can begin.
#[derive(Clone, Default)]
pub struct Opening {
    pub first: Aheads,
    pub can_vanish: bool,
}

/// One set for each variable.
#[derive(Default)]
pub struct Family {
    pub sets: Vec<Aheads>,
    /// By variable and member. The dot is before the symbol that gave a member of FIRST, or that a member follows.
    pub reasons: FxHashMap<(usize, usize), Item>,
}

pub struct Sets {
    /// Without useless rules, and with S′ → S as its last.
    pub grammar: Grammar,
    pub useless_rules: usize,
    pub by_head: Vec<Vec<usize>>,
    pub nullable: Vec<Option<usize>>,
    pub first: Family,
    pub follow: Family,
    openings: Vec<Vec<Opening>>,
}

impl Item {
    pub fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

impl Aheads {
    pub fn only(ahead: usize) -> Self {
        let mut bits = vec![0; ahead / 64 + 1];
        bits[ahead / 64] = 1 << (ahead % 64);
        Self(bits)
    }

    pub fn has(&self, ahead: usize) -> bool {
        self.0.get(ahead / 64).is_some_and(|bits| bits >> (ahead % 64) & 1 == 1)
    }

    /// Whether anything was new.
    pub fn absorb(&mut self, other: &Self) -> bool {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        let mut has_grown = false;
        for (own, more) in self.0.iter_mut().zip(&other.0) {
            has_grown |= more & !*own != 0;
            *own |= more;
        }
        has_grown
    }

    pub fn members(&self) -> impl Iterator<Item = usize> + '_ {
        (0..64 * self.0.len()).filter(|&ahead| self.has(ahead))
    }
}

impl Family {
    fn add(&mut self, variable: usize, more: &Aheads, reason: Item) -> bool {
        let has_grown = self.sets[variable].absorb(more);
        if has_grown {
            more.members().for_each(|ahead| _ = self.reasons.entry((variable, ahead)).or_insert(reason));
        }
        has_grown
    }
}

impl Sets {
    pub fn of(written: &Grammar) -> Result<Self> {
        let mut grammar = written.trimmed();
        let useless_rules = written.rules.len() - grammar.rules.len();
        let top = grammar.add_primed(grammar.start);
        grammar.add(top, [Element::Variable(grammar.start)]);
        let places: usize = grammar.rules.iter().map(|rule| rule.body.len() + 1).sum();
        limits::check(places.saturating_mul(grammar.alphabet.len() + 64), limits::CELLS, "cells of a parsing table")?;
        let empty = || Family { sets: vec![Aheads::default(); grammar.variables.len()], ..Family::default() };
        let (first, follow, by_head, nullable) = (empty(), empty(), grammar.rules_by_head(), grammar.nullable());
        let mut sets = Self { grammar, useless_rules, by_head, nullable, first, follow, openings: vec![] };
        let mut budget = Budget::new("Finding FIRST and FOLLOW");
        while sets.grow_first() {
            budget.spend(20 * places)?;
        }
        sets.openings = sets.grammar.rules.iter().map(|rule| sets.openings_of(&rule.body)).collect();
        sets.follow.sets[top] = Aheads::only(sets.end());
        while sets.grow_follow() {
            budget.spend(20 * places)?;
        }
        Ok(sets)
    }

    fn grow_first(&mut self) -> bool {
        let mut has_grown = false;
        for (rule, production) in self.grammar.rules.iter().enumerate() {
            for (dot, &symbol) in production.body.iter().enumerate() {
                let more = self.first_of(symbol);
                has_grown |= self.first.add(production.head, &more, Item { rule, dot });
                if !self.can_vanish(symbol) {
                    break;
                }
            }
        }
        has_grown
    }

    fn openings_of(&self, body: &[Element]) -> Vec<Opening> {
        let mut openings = vec![Opening { first: Aheads::default(), can_vanish: true }; body.len() + 1];
        for (dot, &symbol) in body.iter().enumerate().rev() {
            openings[dot] = if self.can_vanish(symbol) { openings[dot + 1].clone() } else { Opening::default() };
            openings[dot].first.absorb(&self.first_of(symbol));
        }
        openings
    }

    fn grow_follow(&mut self) -> bool {
        let mut has_grown = false;
        for (rule, production) in self.grammar.rules.iter().enumerate() {
            for (dot, symbol) in production.body.iter().enumerate() {
                let (Some(variable), item) = (symbol.variable(), Item { rule, dot }) else { continue };
                let more = self.next_after(item.advanced(), &self.follow.sets[production.head]);
                has_grown |= self.follow.add(variable, &more, item);
            }
        }
        has_grown
    }

    /// The lookahead that stands for the end of the input.
    pub fn end(&self) -> usize {
        self.grammar.alphabet.len()
    }

    /// The number of the rule S′ → S.
    pub fn top_rule(&self) -> usize {
        self.grammar.rules.len() - 1
    }

    /// Those that have rules, in the order of writing, without S′.
    pub fn variables(&self) -> Vec<usize> {
        let mut heads = self.grammar.heads();
        heads.pop();
        heads
    }

    pub fn ahead_of(&self, symbol: Symbol) -> Option<usize> {
        self.grammar.alphabet.iter().position(|&known| known == symbol)
    }

    pub fn first_of(&self, symbol: Element) -> Aheads {
        match symbol {
            Element::Terminal(terminal) => self.ahead_of(terminal).map(Aheads::only).unwrap_or_default(),
            Element::Variable(variable) => self.first.sets[variable].clone(),
        }
    }

    pub fn can_vanish(&self, symbol: Element) -> bool {
        symbol.variable().is_some_and(|variable| self.nullable[variable].is_some())
    }

    pub fn head(&self, rule: usize) -> usize {
        self.grammar.rules[rule].head
    }

    /// The symbols after the dot.
    pub fn rest(&self, item: Item) -> &[Element] {
        &self.grammar.rules[item.rule].body[item.dot..]
    }

    pub fn opening(&self, item: Item) -> &Opening {
        &self.openings[item.rule][item.dot]
    }

    /// What can come at the dot, given what can follow the whole rule.
    pub fn next_after(&self, item: Item, beyond: &Aheads) -> Aheads {
        let Opening { mut first, can_vanish } = self.opening(item).clone();
        if can_vanish {
            first.absorb(beyond);
        }
        first
    }
}
