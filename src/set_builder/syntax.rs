//! The syntax tree of `{ pattern | conditions }`.

use super::sets::Set;
use crate::base::doubt::Note;
use crate::base::symbol::Symbol;
use crate::base::typeset::Text;
use crate::base::word::Word;
use crate::context_free::Grammar;
use crate::regular::Nfa;
use std::cell::OnceCell;

#[derive(Clone, Debug)]
pub struct SetBuilder {
    pub pattern: Pattern,
    pub condition: Condition,
    pub alphabet: Vec<Symbol>,
    /// The names of the variables. One made up for a star has no name.
    pub numbers: Vec<String>,
    pub strings: Vec<String>,
    /// The sets that conditions refer to.
    pub sets: Vec<Set>,
    pub typeset: Text,
    /// The part before the bar.
    pub typeset_pattern: Text,
    pub notes: Vec<Note>,
    /// What English became, as it could be typed.
    pub formula: Option<String>,
    pub(super) automaton: OnceCell<Option<Nfa>>,
    pub(super) grammar: OnceCell<Option<Grammar>>,
}

pub type Pattern = Vec<Item>;

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Symbol(Symbol),
    /// Any one of these, or of Σ if there are none. Under a power each copy may differ.
    OneOf(Vec<Symbol>),
    Variable {
        id: usize,
        reversed: bool,
    },
    Power(Pattern, Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Number(i128),
    Variable(usize),
    Length(Pattern),
    /// How often a word occurs, overlaps included.
    Count(Word, Pattern),
    /// A word read as a binary number.
    Value(Pattern),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Factorial(Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Power,
    Modulo,
    Min,
    Max,
    Gcd,
    /// Rounds down.
    Quotient,
    /// Only in a prover's formula for i, where it must come out whole.
    Divide,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    AtMost(Expr, Expr),
    Equal(Expr, Expr),
    Prime(Expr),
    SameWord(Pattern, Pattern),
    InSet(Pattern, usize),
    Exists(Vec<Unknown>, Box<Condition>),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unknown {
    Number(usize),
    String(usize),
}

impl Expr {
    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    pub fn collect_variables(&self, found: &mut Vec<Unknown>) {
        match self {
            Self::Number(_) => {}
            Self::Variable(id) => found.push(Unknown::Number(*id)),
            Self::Length(pattern) | Self::Count(_, pattern) | Self::Value(pattern) => collect_variables(pattern, found),
            Self::Binary(_, left, right) => [left, right].iter().for_each(|side| side.collect_variables(found)),
            Self::Factorial(inner) => inner.collect_variables(found),
        }
    }
}

pub fn collect_variables(pattern: &[Item], found: &mut Vec<Unknown>) {
    for item in pattern {
        match item {
            Item::Variable { id, .. } => found.push(Unknown::String(*id)),
            Item::Power(base, exponent) => {
                collect_variables(base, found);
                exponent.collect_variables(found);
            }
            Item::Symbol(_) | Item::OneOf(_) => {}
        }
    }
}

pub fn reversed(pattern: &[Item]) -> Pattern {
    let turn = |item: &Item| match item {
        &Item::Variable { id, reversed } => Item::Variable { id, reversed: !reversed },
        Item::Power(base, exponent) => Item::Power(reversed(base), exponent.clone()),
        other => other.clone(),
    };
    pattern.iter().rev().map(turn).collect()
}

impl Condition {
    /// Negation is pushed inwards, so that a search for values sees every "and" and "or".
    pub fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            Self::All(parts) => Self::Any(parts.into_iter().map(Self::negated).collect()),
            Self::Any(parts) => Self::All(parts.into_iter().map(Self::negated).collect()),
            atom => Self::Not(Box::new(atom)),
        }
    }

    /// The comparisons and other plain statements that it is made of.
    pub fn atoms(&self) -> Vec<&Self> {
        match self {
            Self::Exists(_, inner) | Self::Not(inner) => inner.atoms(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::atoms).collect(),
            atom => vec![atom],
        }
    }

    /// Then a verdict tries every part of the word.
    pub fn has_word_quantifier(&self) -> bool {
        match self {
            Self::Exists(bound, body) => {
                bound.iter().any(|variable| matches!(variable, Unknown::String(_))) || body.has_word_quantifier()
            }
            Self::Not(inner) => inner.has_word_quantifier(),
            Self::All(parts) | Self::Any(parts) => parts.iter().any(Self::has_word_quantifier),
            _ => false,
        }
    }

    pub fn collect_variables(&self, found: &mut Vec<Unknown>) {
        match self {
            Self::AtMost(left, right) | Self::Equal(left, right) => {
                [left, right].iter().for_each(|e| e.collect_variables(found))
            }
            Self::Prime(number) => number.collect_variables(found),
            Self::SameWord(left, right) => [left, right].iter().for_each(|side| collect_variables(side, found)),
            Self::InSet(pattern, _) => collect_variables(pattern, found),
            Self::Exists(bound, body) => {
                let mut inside = vec![];
                body.collect_variables(&mut inside);
                found.extend(inside.into_iter().filter(|variable| !bound.contains(variable)));
            }
            Self::Not(inner) => inner.collect_variables(found),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|part| part.collect_variables(found)),
        }
    }
}
