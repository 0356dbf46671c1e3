//! Random set-builder languages with their own membership tests, and the pumping game by brute force.

use super::reversed;
use deltahat::Lemma;
use proptest::prelude::*;

/// a·m + b·n + c.
type Sum = [i64; 3];

fn written([a, b, c]: Sum) -> String {
    format!("({a}m + {b}n + {c})")
}

fn value([a, b, c]: Sum, m: i64, n: i64) -> i64 {
    a * m + b * n + c
}

#[derive(Clone, Debug)]
pub enum Language {
    /// Blocks, and conditions joined by one connective.
    Linear(Vec<(&'static str, Sum)>, Vec<(Sum, &'static str, Sum)>, &'static str),
    Known(&'static str, fn(&str) -> bool),
}

fn count(word: &str, part: &str) -> usize {
    (0..word.len()).filter(|&at| word[at..].starts_with(part)).count()
}

type Statement = fn(&str) -> bool;
const KNOWN: [(&str, Statement); 8] = [
    ("{ w w | w in {a,b}* }", |w| w[..w.len() / 2] == w[w.len() / 2..]),
    ("{ w in {a,b}* | w = w^R }", |w| w == reversed(w)),
    ("{ w in {a,b}* | w != w^R }", |w| w != reversed(w)),
    ("{ w b w^R | w in a*b? }", |w| w == reversed(w) && matches!(w.trim_matches('a'), "b" | "bbb")),
    ("{ w in {a,b}* | #a(w) = 2#b(w) or |w| mod 3 = 1 }", |w| count(w, "a") == 2 * count(w, "b") || w.len() % 3 == 1),
    ("{ w in {a,b}* | #ab(w) < #bb(w) + #a(w) - 1 }", |w| count(w, "ab") + 1 < count(w, "bb") + count(w, "a")),
    ("{ x y | x, y in {a,b}*, |x| = |y|, x != y }", |w| w.len() % 2 == 0 && w[..w.len() / 2] != w[w.len() / 2..]),
    ("{ a^n b {a,b}^n }", |w| w.find('b').is_some_and(|at| w.len() == 2 * at + 1)),
];

pub fn language() -> impl Strategy<Value = Language> {
    let sum = || [0..3_i64, 0..3, 0..3];
    let blocks = (
        prop::sample::select(vec![["a", "b", ""], ["a", "b", "a"], ["ab", "b", ""], ["a", "ba", ""]]),
        prop::sample::select(vec![[1, 0, 0], [0, 1, 0], [1, 1, 0], [2, 0, 1]]),
        1..3_i64,
    );
    let conditions =
        prop::collection::vec((sum(), prop::sample::select(vec!["=", "!=", "<", ">=", "mod"]), sum()), 1..3);
    let linear = (blocks, conditions, prop::sample::select(vec!["and", "or", "implies"])).prop_map(
        |((units, third, factor), conditions, connective)| {
            Language::Linear(
                units.into_iter().zip([[1, 0, 0], [0, factor, 0], third]).filter(|block| !block.0.is_empty()).collect(),
                conditions,
                connective,
            )
        },
    );
    prop_oneof![3 => linear, 1 => prop::sample::select(KNOWN.to_vec()).prop_map(|(text, is_member)| Language::Known(text, is_member))]
}

impl Language {
    pub fn text(&self) -> String {
        let Self::Linear(blocks, conditions, connective) = self else {
            return if let Self::Known(text, _) = self { (*text).into() } else { unreachable!() };
        };
        let condition = |&(left, relation, right): &(Sum, &str, Sum)| {
            if relation == "mod" {
                format!("{} mod 3 = {}", written(left), right[2])
            } else {
                format!("{} {relation} {}", written(left), written(right))
            }
        };
        let pattern: String = blocks.iter().map(|(unit, count)| format!("({unit})^{} ", written(*count))).collect();
        format!(
            "{{ {pattern}| {} }}",
            conditions.iter().map(condition).collect::<Vec<_>>().join(&format!(" {connective} "))
        )
    }

    pub fn contains(&self, word: &str) -> bool {
        let Self::Linear(blocks, conditions, connective) = self else {
            return matches!(self, Self::Known(_, is_member) if is_member(word));
        };
        let fits = |m: i64, n: i64| {
            let holds =
                |&(left, relation, right): &(Sum, &str, Sum)| match (value(left, m, n), relation, value(right, m, n)) {
                    (a, "=", b) => a == b,
                    (a, "!=", b) => a != b,
                    (a, "<", b) => a < b,
                    (a, ">=", b) => a >= b,
                    (a, ..) => a % 3 == right[2],
                };
            let is_met = match (&conditions[..], *connective) {
                ([a, b], "implies") => !holds(a) || holds(b),
                (_, "or") => conditions.iter().any(holds),
                _ => conditions.iter().all(holds),
            };
            let length: i64 = blocks.iter().map(|(unit, count)| unit.len() as i64 * value(*count, m, n)).sum();
            is_met
                && length == word.len() as i64
                && blocks.iter().map(|(unit, count)| unit.repeat(value(*count, m, n) as usize)).collect::<String>()
                    == word
        };
        (0..=word.len() as i64).any(|m| (0..=word.len() as i64).any(|n| fits(m, n)))
    }
}

/// Whether some legal split stays in the language for each i that goes with its number of pumped symbols.
pub fn has_survivor(
    contains: impl Fn(&str) -> bool,
    lemma: Lemma,
    p: usize,
    word: &str,
    counts: impl Fn(usize) -> Vec<usize>,
) -> bool {
    let cuts = |from: usize, start: usize| from..=word.len().min(start + p);
    let mut splits = (0..=word.len()).flat_map(|a| {
        cuts(a, a).flat_map(move |b| cuts(b, a).flat_map(move |c| cuts(c, a).map(move |d| [a, b, c, d])))
    });
    splits.any(|[a, b, c, d]| {
        let is_legal = b - a + d - c > 0 && (lemma == Lemma::ContextFree || (b == d && b <= p));
        is_legal
            && counts(b - a + d - c).into_iter().all(|i| {
                contains(&[&word[..a], &word[a..b].repeat(i), &word[b..c], &word[c..d].repeat(i), &word[d..]].concat())
            })
    })
}

pub fn lemma() -> impl Strategy<Value = Lemma> {
    prop::sample::select(vec![Lemma::Regular, Lemma::Regular, Lemma::ContextFree])
}
