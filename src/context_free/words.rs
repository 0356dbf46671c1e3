//! The words of a grammar, length by length, and the questions that they answer: finiteness and ambiguity.

use super::chart::Parser;
use super::grammar::Grammar;
use crate::base::error::Result;
use crate::base::graph;
use crate::base::limits::{self, Budget};
use crate::base::lists::sorted;
use crate::base::word::Word;
use rustc_hash::FxHashSet;

pub struct Words<'a> {
    parser: &'a Parser,
    /// For each length from 1, the words that each symbol derives.
    derived: Vec<Vec<FxHashSet<Word>>>,
    budget: Budget,
}

impl<'a> Words<'a> {
    pub fn new(parser: &'a Parser, work: u64) -> Self {
        Self { parser, derived: vec![], budget: Budget::of(work, "Listing words") }
    }

    fn grow(&mut self) -> Result<Vec<Word>> {
        let (parser, length) = (self.parser, self.derived.len());
        let mut level = vec![FxHashSet::default(); parser.options.len()];
        let terminals = parser.alphabet.iter().enumerate().filter(|_| length == 1);
        let mut found: Vec<(usize, Word)> =
            terminals.map(|(index, &c)| (parser.first_terminal + index, vec![c])).collect();
        for cut in 1..length {
            self.budget.spend(parser.options.len())?;
            for (left, followers) in
                parser.followers.iter().enumerate().filter(|(left, _)| !self.derived[cut][*left].is_empty())
            {
                for &(head, right) in followers {
                    let (starts, ends) = (&self.derived[cut][left], &self.derived[length - cut][right]);
                    self.budget.spend(starts.len().saturating_mul(ends.len()).saturating_mul(40 + length) + 1)?;
                    found.extend(
                        starts.iter().flat_map(|start| ends.iter().map(move |end| (head, [&start[..], end].concat()))),
                    );
                }
            }
        }
        while let Some((symbol, word)) = found.pop() {
            if !level[symbol].contains(&word) {
                self.budget.spend(parser.parents[symbol].len() * (40 + length))?;
                found.extend(parser.parents[symbol].iter().map(|&parent| (parent, word.clone())));
                level[symbol].insert(word);
            }
        }
        let empty = (length == 0 && parser.empty[parser.start].is_some()).then(Word::new);
        let words = sorted(level[parser.start].iter().cloned().chain(empty));
        self.derived.push(level);
        Ok(words)
    }
}

/// Yields the words of length 0, 1, 2 and so on, each lot in order, until the budget is used up.
impl Iterator for Words<'_> {
    type Item = Vec<Word>;

    fn next(&mut self) -> Option<Vec<Word>> {
        (self.derived.len() <= limits::PARSED_WORD).then(|| self.grow().ok()).flatten()
    }
}

/// The length of the longest word, or `None` if there are infinitely many. An empty language has `Some(0)`.
pub fn longest(grammar: &Grammar) -> Option<u64> {
    let grammar = grammar.trimmed();
    let mut longest: Vec<Option<u64>> = vec![None; grammar.variables.len()];
    // In a finite language no tree gains by being deeper than there are variables.
    for _ in 0..=grammar.heads().len() + 1 {
        let mut has_grown = false;
        for rule in &grammar.rules {
            let lengths =
                rule.body.iter().map(|symbol| symbol.variable().map_or(Some(1), |variable| longest[variable]));
            let length = lengths.into_iter().try_fold(0_u64, |sum, length| Some(sum.saturating_add(length?)));
            has_grown |= length > longest[rule.head];
            longest[rule.head] = longest[rule.head].max(length);
        }
        if longest.contains(&Some(u64::MAX)) {
            return (!can_pump(&grammar, &longest)).then_some(u64::MAX);
        }
        if !has_grown {
            return Some(longest[grammar.start].unwrap_or(0));
        }
    }
    None
}

/// Whether some variable derives itself with something beside it. Asked only when lengths have overflowed.
fn can_pump(grammar: &Grammar, longest: &[Option<u64>]) -> bool {
    let edges = || grammar.rules.iter().flat_map(|rule| rule.variables().map(|to| (rule.head, to)));
    let count = grammar.variables.len();
    let with_terminals =
        grammar.rules.iter().filter(|rule| rule.variables().count() < rule.body.len()).map(|rule| rule.head);
    let is_solid = graph::reachable(count, with_terminals.collect(), edges().map(|(from, to)| (to, from)));
    grammar.rules.iter().filter(|rule| longest[rule.head].is_some()).any(|rule| {
        let solid =
            rule.body.iter().filter(|symbol| symbol.variable().is_none_or(|variable| is_solid[variable])).count();
        let pumps = |variable: usize| {
            solid > usize::from(is_solid[variable]) && graph::reachable(count, vec![variable], edges())[rule.head]
        };
        rule.variables().any(pumps)
    })
}

pub enum Ambiguity {
    /// A shortest word with two trees, and a leftmost derivation for each.
    Found(Word, [Vec<usize>; 2]),
    /// The language is finite, and every word has one tree.
    None,
    NoneUpTo(usize),
}

/// The work of a search that the user has asked for.
pub const THOROUGH: usize = 30_000_000;

pub fn ambiguity(grammar: &Grammar, parser: &Parser, allowed: usize) -> Result<Ambiguity> {
    let (longest, mut work, mut searched) = (longest(grammar), 0, 0);
    for (length, words) in Words::new(parser, 2 * allowed as u64).enumerate().take(201) {
        work += words.len() * (length * length + parser.options.len() * length);
        if work > allowed {
            break;
        }
        for word in words {
            let chart = parser.chart(&word)?;
            if let Some((second, first)) = chart.derivation(true)?.zip(chart.derivation(false)?) {
                return Ok(Ambiguity::Found(word, [first, second]));
            }
        }
        if longest.is_some_and(|longest| length as u64 >= longest) {
            return Ok(Ambiguity::None);
        }
        searched = length;
    }
    Ok(Ambiguity::NoneUpTo(searched))
}
