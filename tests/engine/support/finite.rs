//! Random automata and regexes, each with the plainest possible way to judge a word.

use proptest::prelude::*;
use std::collections::HashSet;

#[derive(Clone, Debug)]
pub struct Automaton {
    pub alphabet: &'static str,
    pub starts: Vec<usize>,
    pub accepting: Vec<bool>,
    pub moves: Vec<(usize, String, usize)>,
}

/// With ε-cycles, several start states, no accept states, strings on arrows and an empty alphabet among them.
pub fn automaton() -> impl Strategy<Value = Automaton> {
    (1..=4_usize, prop::sample::select(vec!["ab", "ab", "ab", "ab", "a", "bc", ""])).prop_flat_map(
        |(count, alphabet)| {
            let labels =
                [super::words(alphabet, 1), super::words(alphabet, 1).split_off(1), vec![alphabet.to_owned()]].concat();
            let moves = prop::collection::vec((0..count, prop::sample::select(labels), 0..count), 0..=3 * count);
            (prop::collection::vec(0..count, 1..=2), prop::collection::vec(prop::bool::weighted(0.4), count), moves)
                .prop_map(move |(starts, accepting, moves)| Automaton { alphabet, starts, accepting, moves })
        },
    )
}

pub fn list(states: impl IntoIterator<Item = usize>) -> String {
    states.into_iter().map(|state| format!("q{state}")).collect::<Vec<_>>().join(", ")
}

pub fn header(count: usize, starts: &[usize], accepting: &[bool]) -> String {
    format!(
        "states: {}\nstart: {}\naccept: {}\n",
        list(0..count),
        list(starts.to_vec()),
        list((0..count).filter(|&state| accepting[state]))
    )
}

pub fn or_epsilon(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

impl Automaton {
    pub fn text(&self) -> String {
        let arrows: String =
            self.moves.iter().map(|(from, word, to)| format!("q{from} -> q{to}: {}\n", or_epsilon(word))).collect();
        format!("alphabet: {}\n{}{arrows}", self.alphabet, header(self.accepting.len(), &self.starts, &self.accepting))
    }

    pub fn accepts(&self, word: &str) -> bool {
        let (mut seen, mut open) = (HashSet::new(), self.starts.iter().map(|&start| (start, word)).collect::<Vec<_>>());
        while let Some((state, rest)) = open.pop() {
            if rest.is_empty() && self.accepting[state] {
                return true;
            }
            if seen.insert((state, rest)) {
                open.extend(
                    self.moves
                        .iter()
                        .filter(|step| step.0 == state)
                        .filter_map(|step| Some((step.2, rest.strip_prefix(&*step.1)?))),
                );
            }
        }
        false
    }
}

pub fn in_concatenation(word: &str, first: impl Fn(&str) -> bool, second: impl Fn(&str) -> bool) -> bool {
    (0..=word.len()).any(|cut| first(&word[..cut]) && second(&word[cut..]))
}

pub fn in_star(word: &str, piece: &dyn Fn(&str) -> bool) -> bool {
    word.is_empty() || (1..=word.len()).any(|cut| piece(&word[..cut]) && in_star(&word[cut..], piece))
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Leaf(&'static str),
    Pair(Box<Pattern>, &'static str, Box<Pattern>),
    Postfix(Box<Pattern>, &'static str),
}

pub fn pattern() -> impl Strategy<Value = Pattern> {
    prop::sample::select(vec!["a", "a", "b", "b", "ε", "∅", "Σ"]).prop_map(Pattern::Leaf).prop_recursive(4, 14, 2, |inner| {
        prop_oneof![
            2 => (inner.clone(), prop::sample::select(vec!["∪", ""]), inner.clone()).prop_map(|(a, sign, b)| Pattern::Pair(a.into(), sign, b.into())),
            1 => (inner, prop::sample::select(vec!["*", "*", "*", "⁺", "?", "^2"])).prop_map(|(a, sign)| Pattern::Postfix(a.into(), sign)),
        ]
    })
}

impl Pattern {
    fn written(&self) -> String {
        match self {
            Self::Leaf(sign) => (*sign).into(),
            Self::Pair(a, sign, b) => format!("({}{sign}{})", a.written(), b.written()),
            Self::Postfix(a, sign) => format!("({}){sign}", a.written()),
        }
    }

    pub fn text(&self) -> String {
        format!("alphabet: ab\nregex: {}", self.written())
    }

    pub fn matches(&self, word: &str) -> bool {
        match self {
            Self::Leaf("ε") => word.is_empty(),
            Self::Leaf("Σ") => word.len() == 1,
            Self::Leaf(symbol) => word == *symbol,
            Self::Pair(a, "∪", b) => a.matches(word) || b.matches(word),
            Self::Pair(a, _, b) => in_concatenation(word, |start| a.matches(start), |end| b.matches(end)),
            Self::Postfix(a, "?") => word.is_empty() || a.matches(word),
            Self::Postfix(a, "^2") => in_concatenation(word, |start| a.matches(start), |end| a.matches(end)),
            Self::Postfix(a, sign) => {
                in_star(word, &|piece| a.matches(piece)) && (*sign == "*" || !word.is_empty() || a.matches(""))
            }
        }
    }
}
