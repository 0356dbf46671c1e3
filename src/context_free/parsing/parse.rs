//! Runs a parsing table on a word.
//!
//! A table with conflicts cannot choose by itself, and a wrong choice would reject a word of the language. So there the
//! general parser decides the word first, and the table is led along the tree that it found.

use super::table::{Act, Spot, Table};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::symbol::Symbol;
use crate::context_free::chart::Parser;
use crate::context_free::derivation::{Order, ParseTree};
use crate::context_free::grammar::Element;

const MOST_ACTS: usize = 200_000;

/// Where a parser stands. Both stacks have their top last, and an LL parser has no states.
#[derive(Clone)]
pub struct Stand {
    pub symbols: Vec<Element>,
    pub states: Vec<usize>,
    pub read: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Accepted,
    /// The table has nothing to do.
    Stuck,
    /// The word is not in the language, and the table has come to a conflict.
    Torn,
    /// The word is not in the language, and the table was given up on, since it may reduce for ever.
    Abandoned,
}

pub struct Parse {
    /// Without the last act of an accepted word, which changes nothing.
    pub acts: Vec<Act>,
    pub ending: Ending,
}

/// For each act of a parse, its rule, or `None` where it reads a symbol.
pub type Guide = Vec<Option<usize>>;

impl Table {
    pub fn first_stand(&self) -> Stand {
        match self.is_top_down() {
            true => Stand { symbols: vec![Element::Variable(self.sets.grammar.start)], states: vec![], read: 0 },
            false => Stand { symbols: vec![], states: vec![0], read: 0 },
        }
    }

    /// `None` where an LL parser has no variable on top.
    pub fn row_at(&self, stand: &Stand) -> Option<usize> {
        stand.states.last().copied().or_else(|| stand.symbols.last()?.variable())
    }

    /// `None` for a symbol from outside Σ.
    pub fn ahead_at(&self, stand: &Stand, word: &[Symbol]) -> Option<usize> {
        word.get(stand.read).map_or(Some(self.sets.end()), |&symbol| self.sets.ahead_of(symbol))
    }

    pub fn choices(&self, stand: &Stand, ahead: usize) -> Vec<Act> {
        match (self.row_at(stand), stand.symbols.last()) {
            (Some(row), _) => self.cell(Spot { row, column: ahead }),
            (None, Some(&top)) => Vec::from_iter((self.column_of(top) == ahead).then_some(Act::Match)),
            (None, None) => Vec::from_iter((ahead == self.sets.end()).then_some(Act::Accept)),
        }
    }

    pub fn choices_at(&self, stand: &Stand, word: &[Symbol]) -> Vec<Act> {
        self.ahead_at(stand, word).map(|ahead| self.choices(stand, ahead)).unwrap_or_default()
    }

    pub fn apply(&self, stand: &mut Stand, act: Act, word: &[Symbol]) {
        let rules = &self.sets.grammar.rules;
        match act {
            Act::Shift(to) => {
                stand.symbols.push(Element::Terminal(word[stand.read]));
                stand.states.push(to);
                stand.read += 1;
            }
            Act::Reduce(rule) => {
                let (kept, head) = (stand.symbols.len() - rules[rule].body.len(), Element::Variable(rules[rule].head));
                stand.symbols.splice(kept.., [head]);
                stand.states.truncate(kept + 1);
                stand.states.extend(self.states[stand.states[kept]].next(head));
            }
            Act::Expand(rule) => {
                stand.symbols.pop();
                stand.symbols.extend(rules[rule].body.iter().rev());
            }
            Act::Match => {
                stand.symbols.pop();
                stand.read += 1;
            }
            Act::Accept | Act::Goto(_) => {}
        }
    }

    pub fn after(&self, acts: &[Act], word: &[Symbol]) -> Stand {
        let mut stand = self.first_stand();
        acts.iter().for_each(|&act| self.apply(&mut stand, act, word));
        stand
    }

    /// From the rules of a leftmost derivation: the tree in preorder for LL, and in postorder for LR.
    pub fn guide(&self, rules: &[usize]) -> Guide {
        let tree = ParseTree::of(&self.sets.grammar, rules, Order::Leftmost);
        let mut order: Vec<usize> = (0..tree.0.len()).collect();
        if !self.is_top_down() {
            order.clear();
            let mut open = vec![0];
            while let Some(node) = open.pop() {
                order.push(node);
                open.extend(&tree.0[node].children);
            }
            order.reverse();
        }
        order.into_iter().map(|node| &tree.0[node]).filter(|node| node.symbol.is_some()).map(|node| node.rule).collect()
    }

    pub fn parse(&self, word: &[Symbol]) -> Result<Parse> {
        if self.conflicts.is_empty() {
            return self.follow(word, None);
        }
        let derivation = Parser::of(&self.sets.grammar).chart(word)?.derivation(false)?;
        self.follow(word, derivation.map(|rules| self.guide(&rules)).as_ref())
    }

    pub fn follow(&self, word: &[Symbol], guide: Option<&Guide>) -> Result<Parse> {
        let (mut stand, mut acts) = (self.first_stand(), vec![]);
        let is_lost = guide.is_none() && !self.conflicts.is_empty();
        loop {
            let mut choices = self.choices_at(&stand, word);
            if let Some(guide) = guide {
                choices.retain(|act| act.rule() == guide.get(acts.len()).copied().flatten());
            }
            let ending = match choices[..] {
                [] => Ending::Stuck,
                [Act::Accept] => Ending::Accepted,
                [_] if is_lost && acts.len() > 50 * (word.len() + 2) => Ending::Abandoned,
                [act] => {
                    limits::check(acts.len(), MOST_ACTS, "steps in one parse")?;
                    self.apply(&mut stand, act, word);
                    acts.push(act);
                    continue;
                }
                _ => Ending::Torn,
            };
            return Ok(Parse { acts, ending });
        }
    }
}
