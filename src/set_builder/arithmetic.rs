//! Evaluates expressions and conditions when some variables are known only to lie in a range.
//!
//! An answer is `None` when the ranges leave it open. Numbers too large to hold become ranges too, so an overflow can
//! make an answer unknown but never wrong.

use super::syntax::{Condition, Expr, Item, Operator, SetBuilder};
use crate::base::limits;
use crate::base::symbol::Symbol;
use crate::base::word::Word;

use std::cell::Cell;
use std::rc::Rc;

/// As an upper bound, no bound at all.
pub const HUGE: i128 = 1 << 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
}

impl Range {
    pub const NATURALS: Self = Self { low: 0, high: HUGE };
    const ANY: Self = Self { low: -HUGE, high: HUGE };

    pub fn new(low: i128, high: i128) -> Self {
        Self { low: low.clamp(-HUGE, HUGE), high: high.clamp(-HUGE, HUGE) }
    }

    pub fn just(value: impl TryInto<i128>) -> Self {
        let value = value.try_into().unwrap_or(HUGE);
        Self::new(value, value)
    }

    pub fn value(self) -> Option<i128> {
        (self.low == self.high && self.low.abs() < HUGE).then_some(self.low)
    }

    pub fn contains(self, count: usize) -> bool {
        (self.low..=self.high).contains(&(count as i128))
    }

    fn add(self, other: Self) -> Self {
        let low = if self.low.min(other.low) == -HUGE { -HUGE } else { self.low + other.low };
        Self::new(low, if self.high.max(other.high) == HUGE { HUGE } else { self.high + other.high })
    }

    fn multiply(self, other: Self) -> Self {
        let corners = [self.low, self.high].map(|a| [other.low, other.high].map(|b| a.saturating_mul(b)));
        let corners = corners.as_flattened();
        Self::new(corners.iter().copied().fold(HUGE, i128::min), corners.iter().copied().fold(-HUGE, i128::max))
    }

    fn power(self, exponent: Self) -> Self {
        let raise = |base: i128, exponent: i128| {
            base.saturating_pow(if exponent > 200 { 200 + (exponent % 2) as u32 } else { exponent as u32 })
        };
        match (self.value(), exponent.value()) {
            _ if exponent.low < 0 => Self::ANY,
            (Some(base), Some(exponent)) => Self::just(raise(base, exponent)),
            _ if self.low < 0 => Self::ANY,
            _ => Self::new(
                if self.low == 0 { 0 } else { raise(self.low, exponent.low) },
                raise(self.high.max(1), exponent.high),
            ),
        }
    }

    /// `x mod 0` is x.
    fn modulo(self, modulus: Self) -> Self {
        match (self.value(), modulus.value()) {
            (_, Some(0)) => self,
            (Some(value), Some(modulus)) => Self::just(value.rem_euclid(modulus)),
            _ if self.low >= 0 && self.high < modulus.low => self,
            _ if modulus.low > 0 => Self::new(0, if modulus.high == HUGE { HUGE } else { modulus.high - 1 }),
            _ => Self::ANY,
        }
    }

    fn quotient(self, divisor: Self) -> Self {
        let Some(divisor) = divisor.value().filter(|&divisor| divisor > 0) else { return Self::ANY };
        let divide = |bound: i128| if bound.abs() == HUGE { bound } else { bound.div_euclid(divisor) };
        Self::new(if self.low == HUGE { HUGE / divisor } else { divide(self.low) }, divide(self.high))
    }

    fn factorial(self) -> Self {
        let factorial = |n: i128| (1..=n.min(40)).fold(1, i128::saturating_mul);
        if self.high < 0 { Self::ANY } else { Self::new(factorial(self.low), factorial(self.high)) }
    }

    fn at_most(self, other: Self) -> Option<bool> {
        if self.high <= other.low && self.high < HUGE && other.low > -HUGE {
            return Some(true);
        }
        (self.low > other.high).then_some(false)
    }

    pub fn equals(self, other: Self) -> Option<bool> {
        if self.low > other.high || other.low > self.high {
            return Some(false);
        }
        self.value().and(other.value()).map(|_| true)
    }
}

/// Part of a word, without a copy of it.
#[derive(Clone, Debug)]
pub struct Slice(Rc<[Symbol]>, std::ops::Range<usize>);

impl Slice {
    pub fn of(word: &[Symbol]) -> Self {
        Self(word.into(), 0..word.len())
    }

    pub fn part(&self, from: usize, length: usize) -> Self {
        Self(self.0.clone(), self.1.start + from..self.1.start + from + length)
    }
}

impl std::ops::Deref for Slice {
    type Target = [Symbol];
    fn deref(&self) -> &[Symbol] {
        &self.0[self.1.clone()]
    }
}

#[derive(Clone, Debug)]
pub enum Text {
    Known(Slice),
    OfLength(Range),
}

/// What is known of each variable.
#[derive(Clone, Debug, Default)]
pub struct Values {
    pub numbers: Vec<Range>,
    pub strings: Vec<Text>,
    /// Roughly how many steps have been taken.
    pub work: Cell<usize>,
    pub allowed_work: usize,
}

pub fn evaluate_constant(expr: &Expr) -> Option<Range> {
    let mut variables = vec![];
    expr.collect_variables(&mut variables);
    variables.is_empty().then(|| Values::default().number(expr))
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

pub fn is_prime(n: i128) -> Option<bool> {
    let n = u64::try_from(n.max(0)).ok().filter(|&n| n < 1 << 44)?;
    Some(n > 1 && (2..=n.isqrt()).all(|divisor| n % divisor != 0))
}

impl Values {
    pub fn unknown(numbers: usize, strings: usize, allowed_work: usize) -> Self {
        Self {
            numbers: vec![Range::NATURALS; numbers],
            strings: vec![Text::OfLength(Range::NATURALS); strings],
            work: Cell::new(0),
            allowed_work,
        }
    }

    pub fn spend(&self, work: usize) {
        self.work.set(self.work.get().saturating_add(work));
    }

    pub fn is_exhausted(&self) -> bool {
        self.work.get() > self.allowed_work
    }

    /// The remainder of a sum that has the value of a word in it, which may be far too large to hold.
    fn residue(&self, expr: &Expr, modulus: i128) -> Option<i128> {
        let residue = match expr {
            Expr::Value(pattern) => self
                .word(pattern)?
                .iter()
                .try_fold(0, |value, &c| c.is_any("01").then(|| (2 * value + i128::from(c == '1')) % modulus))?,
            Expr::Binary(Operator::Add, left, right) => self.residue(left, modulus)? + self.residue(right, modulus)?,
            Expr::Binary(Operator::Subtract, left, right) => {
                self.residue(left, modulus)? - self.residue(right, modulus)?
            }
            _ => self.number(expr).value()?,
        };
        Some(residue.rem_euclid(modulus))
    }

    pub fn number(&self, expr: &Expr) -> Range {
        self.spend(2);
        match expr {
            Expr::Number(value) => Range::just(*value),
            Expr::Variable(id) => self.numbers[*id],
            Expr::Length(pattern) => self.length(pattern),
            Expr::Count(counted, pattern) => match self.word(pattern) {
                Some(word) => {
                    Range::just(word.windows(counted.len()).filter(|window| window.iter().eq(counted)).count())
                }
                None => Range::new(0, self.length(pattern).high),
            },
            Expr::Value(pattern) => match self.word(pattern).filter(|word| word.iter().all(|c| c.is_any("01"))) {
                Some(word) => {
                    Range::just(word.iter().fold(0, |value, &c| (2 * value + i128::from(c == '1')).min(HUGE)))
                }
                None => Range::NATURALS,
            },
            Expr::Factorial(inner) => self.number(inner).factorial(),
            Expr::Binary(operator, first, second) => {
                let (left, right) = (self.number(first), self.number(second));
                match operator {
                    Operator::Add => left.add(right),
                    Operator::Subtract => left.add(Range::new(-right.high, -right.low)),
                    Operator::Multiply => left.multiply(right),
                    Operator::Power => left.power(right),
                    Operator::Modulo => {
                        let modulus = right.value().filter(|&modulus| modulus > 0 && left.low > HUGE / 2);
                        modulus
                            .and_then(|modulus| self.residue(first, modulus))
                            .map_or_else(|| left.modulo(right), Range::just)
                    }
                    Operator::Min => Range::new(left.low.min(right.low), left.high.min(right.high)),
                    Operator::Max => Range::new(left.low.max(right.low), left.high.max(right.high)),
                    Operator::Quotient => left.quotient(right),
                    Operator::Gcd => {
                        left.value().zip(right.value()).map_or(Range::NATURALS, |(a, b)| Range::just(gcd(a, b)))
                    }
                    Operator::Divide => match (left.value(), right.value()) {
                        (Some(a), Some(b)) if b != 0 && a % b == 0 => Range::just(a / b),
                        _ => Range::ANY,
                    },
                }
            }
        }
    }

    pub fn length(&self, pattern: &[Item]) -> Range {
        self.spend(pattern.len());
        let length = |item: &Item| match item {
            Item::Symbol(_) | Item::OneOf(_) => Range::just(1),
            Item::Variable { id, .. } => match &self.strings[*id] {
                Text::Known(word) => Range::just(word.len()),
                Text::OfLength(range) => *range,
            },
            Item::Power(base, exponent) => {
                let count = self.number(exponent);
                let count = Range::new(count.low.max(0), count.high.max(0));
                if matches!(base[..], [Item::Symbol(_)]) { count } else { self.length(base).multiply(count) }
            }
        };
        pattern.iter().map(length).fold(Range::just(0), Range::add)
    }

    /// The word that a pattern stands for, if that is settled and within the limit.
    pub fn word(&self, pattern: &[Item]) -> Option<Slice> {
        let length = self.length(pattern).value().filter(|&length| length <= 2 * limits::WORD as i128)? as usize;
        self.spend(length / 4);
        if let [Item::Variable { id, reversed: false }] = pattern
            && let Text::Known(word) = &self.strings[*id]
        {
            return Some(word.clone());
        }
        let mut word = Word::with_capacity(length);
        self.append(pattern, &mut word)?;
        Some(Slice::of(&word))
    }

    fn append(&self, pattern: &[Item], word: &mut Word) -> Option<()> {
        for item in pattern {
            match item {
                Item::Symbol(c) => word.push(*c),
                Item::OneOf(_) => return None,
                Item::Variable { id, reversed } => match &self.strings[*id] {
                    Text::Known(part) if *reversed => word.extend(part.iter().rev()),
                    Text::Known(part) => word.extend(part.iter()),
                    Text::OfLength(_) => return None,
                },
                Item::Power(base, exponent) => {
                    let (count, start) = (self.number(exponent).value().filter(|&count| count >= 0)?, word.len());
                    if count > 0 {
                        self.append(base, word)?;
                    }
                    let end = word.len();
                    (1..if end > start { count } else { 0 }).for_each(|_| word.extend_from_within(start..end));
                }
            }
        }
        Some(())
    }

    pub fn truth(&self, condition: &Condition, language: &SetBuilder) -> Option<bool> {
        // Both "and" and "or" stop at the first part that has the deciding value.
        let decide = |parts: &[Condition], deciding: bool| {
            let mut result = Some(!deciding);
            for part in parts {
                match self.truth(part, language) {
                    Some(value) if value == deciding => return Some(deciding),
                    Some(_) => {}
                    None => result = None,
                }
            }
            result
        };
        match condition {
            Condition::AtMost(left, right) => self.number(left).at_most(self.number(right)),
            Condition::Equal(left, right) => self.number(left).equals(self.number(right)),
            Condition::Prime(number) => {
                let number = self.number(number).value()?;
                self.spend(number.clamp(0, 1 << 44).isqrt() as usize / 4);
                is_prime(number)
            }
            Condition::SameWord(left, right) if self.length(left).equals(self.length(right)) == Some(false) => {
                Some(false)
            }
            Condition::SameWord(left, right) => Some(*self.word(left)? == *self.word(right)?),
            Condition::InSet(pattern, set) => language.sets[*set].contains(&self.word(pattern)?, self),
            Condition::Exists(bound, body) => language.has_witness(self, bound, body),
            Condition::Not(inner) => self.truth(inner, language).map(|value| !value),
            Condition::All(parts) => decide(parts, false),
            Condition::Any(parts) => decide(parts, true),
        }
    }
}
