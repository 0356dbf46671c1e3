//! Typesets polynomials, and words whose exponents are polynomials.

use crate::analysis::arithmetic::claim::Comparison;
use crate::analysis::arithmetic::polynomial::{Atom, Monomial, Polynomial};
use crate::analysis::proof::cases::P;
use crate::analysis::proof::shape::{FIRST_MEASURE, FIRST_OWN};
use crate::analysis::proof::strategy::PRIME;
use crate::analysis::proof::stretches::Stretch;
use crate::base::typeset::{self, Text, join, maths, sup, text};
use crate::set_builder::integers::Variable;

#[derive(Clone, Default)]
pub struct Printer {
    pub names: Vec<(Variable, Text)>,
    /// A variable that is written as its value, with nothing multiplied out.
    filled: Option<(Variable, Polynomial)>,
}

fn weight(monomial: &Monomial) -> usize {
    monomial.iter().map(|atom| if atom.argument().is_some() { 100 } else { 1 }).sum()
}

impl Printer {
    pub fn naming(&self, more: impl IntoIterator<Item = (Variable, Text)>) -> Self {
        Self { names: more.into_iter().chain(self.names.clone()).collect(), filled: None }
    }

    pub fn filling(&self, variable: Variable, value: &Polynomial) -> Self {
        Self { names: self.names.clone(), filled: Some((variable, value.clone())) }
    }

    fn value_of(&self, amount: &Polynomial) -> Option<&Polynomial> {
        self.filled.as_ref().filter(|(variable, _)| amount.variable() == Some(*variable)).map(|(_, value)| value)
    }

    pub fn number(&self, amount: &Polynomial) -> Text {
        if let Some(value) = self.value_of(amount) {
            return self.naming([]).number(value);
        }
        // As one would say it: p + 1 − k.
        let rank = |(monomial, a): &(&Monomial, i128)| {
            let is_later = Polynomial::term((*monomial).clone(), 1)
                .variables()
                .iter()
                .any(|&variable| variable != P && variable != PRIME);
            let is_pure = amount.variables().iter().all(|&variable| variable != P && variable != PRIME);
            (*a < 0, is_later && !is_pure && weight(monomial) < 100, std::cmp::Reverse(weight(monomial)))
        };
        let mut terms: Vec<(&Monomial, i128)> = amount.terms().collect();
        terms.sort_by_key(rank);
        let term = |(index, (monomial, a)): (usize, (&Monomial, i128))| {
            let sign = [["", " + "], ["−", " − "]][usize::from(a < 0)][usize::from(index > 0)];
            Text::from(sign) + self.product(monomial, a.abs())
        };
        maths(if terms.is_empty() { "0".into() } else { terms.into_iter().enumerate().map(term).collect::<Text>() })
    }

    /// In brackets, unless it is one letter or number.
    pub fn factor(&self, amount: &Polynomial) -> Text {
        let shown = self.value_of(amount).unwrap_or(amount);
        if shown.variable().is_some() || shown.value().is_some_and(|value| value >= 0) {
            self.number(amount)
        } else {
            maths(text!("({})", self.number(amount)))
        }
    }

    fn product(&self, monomial: &Monomial, coefficient: i128) -> Text {
        let mut all =
            if coefficient == 1 && !monomial.is_empty() { Text::new() } else { text!("{coefficient}", coefficient) };
        for run in monomial.chunk_by(|a, b| a == b) {
            let own = Polynomial::from(run[0].clone());
            let is_letter = own.variable().is_some_and(|variable| !(FIRST_MEASURE..FIRST_OWN).contains(&variable));
            let is_plain = is_letter && self.value_of(&own).is_none_or(|value| value.value().is_none());
            if !all.is_empty() && !is_plain {
                all += "·";
            }
            all += match (run.len(), run[0].argument()) {
                (1, _) => self.atom(&run[0]),
                (times, None) => self.atom(&run[0]) + sup(times),
                (times, Some(_)) => text!("({}){}", self.atom(&run[0]), sup(times)),
            };
        }
        all
    }

    fn atom(&self, atom: &Atom) -> Text {
        match atom {
            Atom::Variable(own) if self.value_of(&Polynomial::of(*own)).is_some() => self.factor(&Polynomial::of(*own)),
            Atom::Variable(own) => {
                self.names.iter().find(|(variable, _)| variable == own).map_or("?".into(), |(_, name)| name.clone())
            }
            Atom::Power(base, exponent) => text!("{base}{}", base, sup(self.number(exponent).without_spaces())),
            Atom::Factorial(inner) => self.factor(inner) + "!",
            Atom::Share(inner, by) => text!("{}!/{}", self.factor(inner), self.atom(&Atom::Variable(*by))),
        }
    }

    pub fn comparison(&self, Comparison { left, relation, right }: &Comparison) -> Text {
        maths(text!(
            "{} {} {}",
            self.number(left),
            ["<", "≤", "=", "≠", "≥", ">"][*relation as usize],
            self.number(right)
        ))
    }

    pub fn stretch(&self, Stretch { unit, count }: &Stretch) -> Text {
        let power = sup(self.number(count).without_spaces());
        maths(match (count.value(), unit.len()) {
            (Some(1), _) => typeset::word(unit),
            (_, 1) => typeset::word(unit) + power,
            _ => text!("({}){power}", typeset::word(unit), power),
        })
    }

    pub fn word(&self, word: &[Stretch]) -> Text {
        let shown: Vec<Text> = word
            .iter()
            .filter(|stretch| stretch.count.value() != Some(0))
            .map(|stretch| self.stretch(stretch))
            .collect();
        maths(if shown.is_empty() { "ε".into() } else { join(shown, " ") })
    }
}
