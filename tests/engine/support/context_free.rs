//! Random grammars and PDAs, with naive ways to find their short words.

use super::finite::{header, or_epsilon};
use proptest::prelude::*;
use std::collections::{HashMap, HashSet};

/// Rules over the variables S, A and B. The first is for S.
#[derive(Clone, Debug)]
pub struct Rules(pub Vec<(char, String)>);

pub fn rules() -> impl Strategy<Value = Rules> {
    prop::collection::vec((prop::sample::select(vec!['S', 'S', 'A', 'B']), "[aabbSAB]{0,3}"), 2..7).prop_map(
        |mut rules| {
            rules[0].0 = 'S';
            let mut seen = HashSet::new();
            rules.retain(|rule| seen.insert(rule.clone()));
            Rules(rules)
        },
    )
}

impl Rules {
    pub fn text(&self) -> String {
        format!(
            "alphabet: ab\ngrammar:\n{}",
            self.0.iter().map(|(head, body)| format!("{head} -> {}\n", or_epsilon(body))).collect::<String>()
        )
    }

    /// Each word of up to this length with its number of parse trees, where 2 means two or more.
    pub fn trees(&self, longest: usize) -> HashMap<String, usize> {
        let mut known: HashMap<char, HashMap<String, usize>> = HashMap::new();
        loop {
            let mut next: HashMap<char, HashMap<String, usize>> =
                "abcd".chars().map(|c| (c, HashMap::from([(c.to_string(), 1)]))).collect();
            for (head, body) in &self.0 {
                let extend = |starts: Vec<(String, usize)>, symbol: char| {
                    let ends = || known.get(&symbol).into_iter().flatten();
                    starts
                        .iter()
                        .flat_map(|(start, a)| ends().map(move |(end, b)| (format!("{start}{end}"), a * b)))
                        .filter(|word| word.0.len() <= longest)
                        .collect()
                };
                for (word, count) in body.chars().fold(vec![(String::new(), 1)], extend) {
                    let total = next.entry(*head).or_default().entry(word).or_default();
                    *total = (*total + count).min(2);
                }
            }
            if next == known {
                return known.remove(&'S').unwrap_or_default();
            }
            known = next;
        }
    }
}

#[derive(Clone, Debug)]
pub struct Pushdown {
    accepting: Vec<bool>,
    /// From, read, pop, push, to.
    moves: Vec<(usize, String, String, String, usize)>,
    stack: String,
    by_empty_stack: bool,
}

pub fn pushdown() -> impl Strategy<Value = Pushdown> {
    let moves = prop::collection::vec((0..3_usize, "[ab]?|ab", "[XZ]?|XZ", "[XZ]{0,2}", 0..3_usize), 2..8);
    (prop::collection::vec(any::<bool>(), 3), moves, "Z?", any::<bool>())
        .prop_map(|(accepting, moves, stack, by_empty_stack)| Pushdown { accepting, moves, stack, by_empty_stack })
}

impl Pushdown {
    pub fn text(&self) -> String {
        let arrow = |(from, read, pop, push, to): &(usize, String, String, String, usize)| {
            format!("q{from} -> q{to}: {}, {} -> {}\n", or_epsilon(read), or_epsilon(pop), or_epsilon(push))
        };
        let by = if self.by_empty_stack { "empty stack" } else { "final state" };
        format!(
            "kind: pda\nalphabet: ab\nstack: {}\naccept by: {by}\n{}{}",
            self.stack,
            header(3, &[0], &self.accepting),
            self.moves.iter().map(arrow).collect::<String>()
        )
    }

    /// Searches every configuration whose stack is no deeper than these small machines need on short words.
    pub fn accepts(&self, word: &str) -> bool {
        let (mut seen, mut open) = (HashSet::new(), vec![(0, word, self.stack.clone())]);
        while let Some((state, rest, stack)) = open.pop() {
            if rest.is_empty() && if self.by_empty_stack { stack.is_empty() } else { self.accepting[state] } {
                return true;
            }
            if stack.len() <= 10 && seen.insert((state, rest, stack.clone())) {
                let take = |step: &(usize, String, String, String, usize)| {
                    Some((step.4, rest.strip_prefix(&*step.1)?, step.3.clone() + stack.strip_prefix(&*step.2)?))
                };
                open.extend(self.moves.iter().filter(|step| step.0 == state).filter_map(take));
            }
        }
        false
    }
}
