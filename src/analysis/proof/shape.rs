//! What a set-builder language asks of a word, in terms of what can be counted in the word itself.

use super::stretches;
use super::symmetry::Symmetry;
use crate::analysis::arithmetic::claim::Claim;
use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::analysis::arithmetic::scope::Relation;
use crate::base::lists::sorted;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::set_builder::integers::Variable;
use crate::set_builder::sets::Set;
use crate::set_builder::symbolic::minimal_over;
use crate::set_builder::syntax::{self, Condition, Expr, Item, Operator, SetBuilder, Unknown};
use std::cell::Cell;

/// In a demand's claim, the measures are the variables from this one on. Those from `FIRST_OWN` are the language's.
pub const FIRST_MEASURE: Variable = 1000;
pub const FIRST_OWN: Variable = 10_000;
/// For the lengths into which one run of a word is divided.
pub const FIRST_PIECE: Variable = 950;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Count(Symbol),
    /// The length of a run, by its place, in a pattern that has some symbol twice.
    Run(usize),
}

pub struct Demand {
    pub measures: Vec<Measure>,
    pub claim: Claim,
}

pub struct Shape {
    /// For a pattern of runs: their symbols, and just what their lengths must be like.
    pub runs: Option<(Vec<Symbol>, Demand)>,
    /// What the counts of the symbols must be like. Where more is asked than that, the claim has an unknown part.
    pub counts: Demand,
    pub symmetry: Option<Symmetry>,
    /// The conditions as they are written, on the language's own numbers.
    pub conditions: Claim,
}

/// The values of a language's variables. A word is known only by its count of each symbol.
#[derive(Clone)]
struct Reader<'a> {
    language: &'a SetBuilder,
    alphabet: &'a [Symbol],
    numbers: Vec<Polynomial>,
    strings: Vec<Vec<Polynomial>>,
    next: &'a Cell<Variable>,
}

fn equal(left: Polynomial, right: Polynomial) -> Claim {
    Claim::comparing(left, Relation::Equal, right)
}

fn is_extreme(expr: &Expr) -> bool {
    matches!(expr, Expr::Binary(Operator::Max | Operator::Min, ..))
}

fn total(counts: Vec<Polynomial>) -> Polynomial {
    counts.into_iter().fold(Polynomial::default(), |sum, count| sum + count)
}

impl Shape {
    pub fn of(language: &SetBuilder, alphabet: &[Symbol], is_reversed: bool) -> Self {
        let next = Cell::new(FIRST_OWN);
        let mut reader = Reader { language, alphabet, numbers: vec![], strings: vec![], next: &next };
        reader.numbers = language.numbers.iter().map(|_| reader.fresh()).collect();
        reader.strings = language.strings.iter().map(|_| reader.fresh_word(&[])).collect();
        let pattern = if is_reversed { syntax::reversed(&language.pattern) } else { language.pattern.clone() };
        Self {
            runs: reader.by_runs(&pattern),
            counts: reader.by_counts(&pattern),
            symmetry: Symmetry::of(language),
            conditions: reader.condition(&language.condition),
        }
    }
}

impl Reader<'_> {
    fn fresh(&self) -> Polynomial {
        Polynomial::of(self.next.replace(self.next.get() + 1))
    }

    /// Any word over these symbols, or over the language's own if there are none.
    fn fresh_word(&self, choices: &[Symbol]) -> Vec<Polynomial> {
        let choices = if choices.is_empty() { &self.language.alphabet } else { choices };
        self.alphabet.iter().map(|c| if choices.contains(c) { self.fresh() } else { 0.into() }).collect()
    }

    fn demand(&self, measures: Vec<Measure>, values: Vec<Polynomial>, more: Vec<Claim>) -> Demand {
        let unknowns: Vec<Variable> = (FIRST_OWN..self.next.get()).collect();
        let equations = (FIRST_MEASURE..).zip(values).map(|(measure, value)| equal(Polynomial::of(measure), value));
        let parts = equations.chain([self.condition(&self.language.condition)]).chain(more);
        Demand { measures, claim: Claim::All(parts.collect()).for_some(&unknowns) }
    }

    fn by_runs(&self, pattern: &[Item]) -> Option<(Vec<Symbol>, Demand)> {
        let mut exponents = vec![];
        let word = stretches::of_pattern(pattern, &self.numbers, &mut exponents)
            .filter(|word| stretches::are_runs(word) && word.len() <= 12)?;
        let symbols: Vec<Symbol> = word.iter().map(|run| run.unit[0]).collect();
        let are_distinct = sorted(&symbols).len() == symbols.len();
        let measures =
            symbols.iter().enumerate().map(|(at, &c)| if are_distinct { Measure::Count(c) } else { Measure::Run(at) });
        let (values, more) = (word.into_iter().map(|run| run.count), exponents.iter().filter_map(Claim::natural));
        let demand = self.demand(measures.collect(), values.collect(), more.collect());
        Some((symbols, demand))
    }

    fn by_counts(&self, pattern: &[Item]) -> Demand {
        let measures = self.alphabet.iter().map(|&c| Measure::Count(c)).collect();
        match pattern {
            _ if self.alphabet.len() > 12 => Demand { measures, claim: Claim::Unknown },
            [Item::Variable { .. }] => self.demand(measures, self.counts(pattern), vec![]),
            [Item::Power(base, exponent)] if matches!(base[..], [Item::OneOf(_)]) => {
                let counts = self.fresh_word(if let Item::OneOf(choices) = &base[0] { choices } else { &[] });
                self.demand(measures, counts.clone(), vec![equal(total(counts), self.number(exponent))])
            }
            _ => self.demand(measures, self.counts(pattern), vec![Claim::Unknown]),
        }
    }

    fn counts(&self, pattern: &[Item]) -> Vec<Polynomial> {
        let own = |item: &Item| match item {
            Item::Symbol(symbol) => self.alphabet.iter().map(|c| i128::from(c == symbol).into()).collect(),
            Item::OneOf(_) => vec![Polynomial::lost(); self.alphabet.len()],
            Item::Variable { id, .. } => self.strings[*id].clone(),
            Item::Power(base, exponent) => {
                self.counts(base).into_iter().map(|count| count * self.number(exponent)).collect()
            }
        };
        let add = |sum: Vec<Polynomial>, more: Vec<Polynomial>| sum.into_iter().zip(more).map(|(a, b)| a + b).collect();
        pattern.iter().map(own).fold(vec![0.into(); self.alphabet.len()], add)
    }

    /// Counts say nothing of a power in a condition, whose exponent may be negative.
    fn measured(&self, pattern: &[Item]) -> Vec<Polynomial> {
        if pattern.iter().any(|item| matches!(item, Item::Power(..))) {
            return vec![Polynomial::lost(); self.alphabet.len()];
        }
        self.counts(pattern)
    }

    fn number(&self, expr: &Expr) -> Polynomial {
        Polynomial::of_expr(expr, &|leaf| match leaf {
            Expr::Variable(id) => self.numbers[*id].clone(),
            Expr::Length(pattern) => total(self.measured(pattern)),
            Expr::Count(counted, pattern) => match self.alphabet.iter().position(|c| counted[..] == [*c]) {
                Some(at) => self.measured(pattern).swap_remove(at),
                None => Polynomial::lost(),
            },
            _ => Polynomial::lost(),
        })
    }

    /// A greatest or a least of two is compared through each of them.
    fn at_most(&self, left: &Expr, right: &Expr) -> Claim {
        let on_left = |a: &Expr, b: &Expr| vec![self.at_most(a, right), self.at_most(b, right)];
        let on_right = |a: &Expr, b: &Expr| vec![self.at_most(left, a), self.at_most(left, b)];
        match (left, right) {
            (Expr::Binary(Operator::Max, a, b), _) => Claim::All(on_left(a, b)),
            (_, Expr::Binary(Operator::Min, a, b)) => Claim::All(on_right(a, b)),
            (Expr::Binary(Operator::Min, a, b), _) => Claim::Any(on_left(a, b)),
            (_, Expr::Binary(Operator::Max, a, b)) => Claim::Any(on_right(a, b)),
            _ => Claim::comparing(self.number(left), Relation::AtMost, self.number(right)),
        }
    }

    fn condition(&self, condition: &Condition) -> Claim {
        let all = |parts: &[Condition]| parts.iter().map(|part| self.condition(part)).collect();
        match condition {
            Condition::AtMost(left, right) => self.at_most(left, right),
            Condition::Equal(left, right) if is_extreme(left) || is_extreme(right) => {
                Claim::All(vec![self.at_most(left, right), self.at_most(right, left)])
            }
            Condition::Equal(Expr::Binary(Operator::Modulo, value, of), Expr::Number(remainder)) => {
                let of = self.number(of);
                let is_remainder = *remainder == 0 || of.value().is_some_and(|of| (0..of).contains(remainder));
                if is_remainder {
                    Claim::Multiple { value: &self.number(value) + -remainder, of }
                } else {
                    Claim::Unknown
                }
            }
            Condition::Equal(left, right) => equal(self.number(left), self.number(right)),
            Condition::Prime(number) => Claim::Prime(self.number(number)),
            Condition::SameWord(left, right) => {
                let pairs = self.measured(left).into_iter().zip(self.measured(right));
                Claim::All(pairs.map(|(left, right)| equal(left, right)).chain([Claim::Unknown]).collect())
            }
            Condition::InSet(pattern, set) => match self.starred(&self.language.sets[*set]) {
                Some(allowed) => {
                    let others = self.measured(pattern).into_iter().zip(allowed).filter(|(_, is_allowed)| !is_allowed);
                    Claim::All(others.map(|(count, _)| equal(count, 0.into())).collect())
                }
                None => Claim::Unknown,
            },
            Condition::Exists(bound, body) => self.quantified(bound, body),
            Condition::Not(inner) => match self.condition(inner) {
                Claim::Compare(asked) => Claim::comparing(asked.left, asked.relation.denied(), asked.right),
                other => Claim::Not(Box::new(other)),
            },
            Condition::All(parts) => Claim::All(all(parts)),
            Condition::Any(parts) => Claim::Any(all(parts)),
        }
    }

    fn quantified(&self, bound: &[Unknown], body: &Condition) -> Claim {
        let (mut inner, first) = (self.clone(), self.next.get());
        for variable in bound {
            match *variable {
                Unknown::Number(id) => inner.numbers[id] = self.fresh(),
                Unknown::String(_) => return Claim::Unknown,
            }
        }
        let unknowns: Vec<Variable> = (first..self.next.get()).collect();
        inner.condition(body).for_some(&unknowns)
    }

    /// For a set such as {a,b}*, whether it has each symbol of the alphabet.
    fn starred(&self, set: &Set) -> Option<Vec<bool>> {
        let Set::Regular(_, nfa) = set else { return None };
        let dfa = minimal_over(nfa, self.alphabet).ok().filter(|dfa| dfa.len() <= 2 && dfa.accepting[dfa.start])?;
        let is_dead = |state: StateId| {
            !dfa.accepting[state] && (0..dfa.alphabet.len()).all(|column| dfa.next(state, column) == state)
        };
        let has = |c: &Symbol| {
            let next = dfa.next(dfa.start, dfa.symbol(*c)?);
            (next == dfa.start || is_dead(next)).then_some(next == dfa.start)
        };
        self.alphabet.iter().map(has).collect()
    }
}
