//! Polynomials with whole coefficients, in variables and in the powers and factorials of other polynomials.

use crate::base::lists::sorted;
use crate::set_builder::integers::{Term, Variable};
use crate::set_builder::syntax::{Expr, Operator};
use std::collections::BTreeMap;
use std::ops::{Add, Mul, Sub};

const MOST_TERMS: usize = 300;
const HIGHEST_DEGREE: usize = 24;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    Variable(Variable),
    /// Of a number from 2 up.
    Power(i128, Polynomial),
    Factorial(Polynomial),
    /// The factorial of the first, divided by the variable.
    Share(Polynomial, Variable),
}

/// A product of atoms, in order.
pub type Monomial = Vec<Atom>;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial {
    terms: BTreeMap<Monomial, i128>,
    /// It grew too large, or has no value. Whatever is made from it is lost too, and nothing is proved of it.
    is_lost: bool,
}

impl Atom {
    pub fn argument(&self) -> Option<&Polynomial> {
        match self {
            Self::Variable(_) => None,
            Self::Power(_, inner) | Self::Factorial(inner) | Self::Share(inner, _) => Some(inner),
        }
    }

    /// The same power or factorial, of something else.
    pub fn at(&self, argument: &Polynomial) -> Polynomial {
        match *self {
            Self::Power(base, _) => Polynomial::from(base).raised(argument),
            Self::Factorial(_) => argument.factorial(),
            Self::Share(_, by) if !argument.is_lost => Self::Share(argument.clone(), by).into(),
            _ => Polynomial::lost(),
        }
    }
}

impl From<i128> for Polynomial {
    fn from(constant: i128) -> Self {
        Self::term(vec![], constant)
    }
}

impl From<Atom> for Polynomial {
    fn from(atom: Atom) -> Self {
        Self::term(vec![atom], 1)
    }
}

impl From<&Term> for Polynomial {
    fn from(term: &Term) -> Self {
        term.parts.iter().fold(term.constant.into(), |sum: Self, &(variable, a)| sum + Self::of(variable) * a)
    }
}

impl Polynomial {
    pub fn of(variable: Variable) -> Self {
        Atom::Variable(variable).into()
    }

    pub fn lost() -> Self {
        Self { is_lost: true, ..Self::default() }
    }

    pub fn term(monomial: Monomial, coefficient: i128) -> Self {
        let mut only = Self::default();
        only.put(monomial, Some(coefficient));
        only
    }

    /// `leaf` gives the value of each variable, length and count.
    pub fn of_expr(expr: &Expr, leaf: &dyn Fn(&Expr) -> Self) -> Self {
        let of = |inner: &Expr| Self::of_expr(inner, leaf);
        match expr {
            Expr::Number(value) => (*value).into(),
            Expr::Factorial(inner) => of(inner).factorial(),
            Expr::Binary(Operator::Add, left, right) => of(left) + of(right),
            Expr::Binary(Operator::Subtract, left, right) => of(left) - of(right),
            Expr::Binary(Operator::Multiply, left, right) => of(left) * of(right),
            Expr::Binary(Operator::Power, left, right) => of(left).raised(&of(right)),
            Expr::Binary(Operator::Divide, left, right) => of(left).shared_by(&of(right)),
            Expr::Binary(..) => Self::lost(),
            _ => leaf(expr),
        }
    }

    fn put(&mut self, monomial: Monomial, coefficient: Option<i128>) {
        let old = self.terms.remove(&monomial).unwrap_or(0);
        match coefficient.and_then(|more| more.checked_add(old)) {
            Some(0) => {}
            Some(sum)
                if sum.unsigned_abs() < 1 << 100
                    && self.terms.len() < MOST_TERMS
                    && monomial.len() <= HIGHEST_DEGREE =>
            {
                self.terms.insert(monomial, sum);
            }
            _ => self.is_lost = true,
        }
    }

    pub fn is_lost(&self) -> bool {
        self.is_lost
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Monomial, i128)> {
        self.terms.iter().map(|(monomial, &coefficient)| (monomial, coefficient))
    }

    pub fn value(&self) -> Option<i128> {
        (!self.is_lost && self.terms.keys().all(Vec::is_empty)).then(|| self.terms.values().sum())
    }

    /// The variable, if it is nothing more than one.
    pub fn variable(&self) -> Option<Variable> {
        self.variables().into_iter().find(|&variable| *self == Self::of(variable))
    }

    pub fn atoms(&self) -> Vec<Atom> {
        sorted(self.terms.keys().flatten().cloned())
    }

    pub fn variables(&self) -> Vec<Variable> {
        let own = |atom: &Atom| match atom {
            Atom::Variable(variable) => vec![*variable],
            Atom::Power(_, inner) | Atom::Factorial(inner) => inner.variables(),
            Atom::Share(inner, by) => [inner.variables(), vec![*by]].concat(),
        };
        sorted(self.terms.keys().flatten().flat_map(own))
    }

    pub fn linear(&self) -> Option<Term> {
        let add = |sum: Term, (monomial, a): (&Monomial, i128)| match monomial[..] {
            [] => Some(&sum + a),
            [Atom::Variable(variable)] => Some(&sum + &(&Term::of(variable) * a)),
            _ => None,
        };
        self.terms().try_fold(Term::default(), add).filter(|_| !self.is_lost)
    }

    /// Whether it is a sum of products with no minus sign, and so never falls as a variable rises.
    pub fn is_rising(&self) -> bool {
        let is_rising = |atom: &Atom| !matches!(atom, Atom::Share(..)) && atom.argument().is_none_or(Self::is_rising);
        !self.is_lost && self.terms().all(|(monomial, a)| a > 0 && monomial.iter().all(is_rising))
    }

    pub fn raised(&self, exponent: &Self) -> Self {
        match (self.value(), exponent.value()) {
            (_, Some(times @ 0..=100)) if !self.is_lost => (0..times).fold(1.into(), |power: Self, _| &power * self),
            (Some(base @ 2..), None) if !exponent.is_lost => Atom::Power(base, exponent.clone()).into(),
            _ => Self::lost(),
        }
    }

    pub fn factorial(&self) -> Self {
        match self.value() {
            Some(last @ 0..=40) => (1..=last).fold(1.into(), |product: Self, next| product * next),
            None if !self.is_lost => Atom::Factorial(self.clone()).into(),
            _ => Self::lost(),
        }
    }

    /// With a value in place of each atom, at any depth, for which `value_of` has one.
    pub fn replacing(&self, value_of: &dyn Fn(&Atom) -> Option<Self>) -> Self {
        let replaced = |atom: &Atom| match (value_of(atom), atom) {
            (Some(value), _) => value,
            (None, Atom::Share(_, by)) if value_of(&Atom::Variable(*by)).is_some() => Self::lost(),
            _ => atom.argument().map_or_else(|| atom.clone().into(), |inner| atom.at(&inner.replacing(value_of))),
        };
        let product = |(monomial, a): (&Monomial, i128)| {
            monomial.iter().fold(Self::from(a), |product, atom| product * replaced(atom))
        };
        self.terms().map(product).fold(Self { is_lost: self.is_lost, ..Self::default() }, Add::add)
    }

    pub fn with(&self, variable: Variable, value: &Self) -> Self {
        self.replacing(&|atom| (*atom == Atom::Variable(variable)).then(|| value.clone()))
    }

    /// The slope and the rest, if the variable is in it only as a plain factor.
    pub fn in_terms_of(&self, variable: Variable) -> Option<(Self, Self)> {
        let rest = self.with(variable, &0.into());
        let slope = (self - &rest).divided_by(&Self::of(variable))?;
        (!slope.variables().contains(&variable)).then_some((slope, rest))
    }

    /// The quotient, if long division leaves nothing over.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let (leading, factor) = divisor.terms().max_by_key(|(monomial, _)| monomial.len())?;
        let step = |(monomial, a): (&Monomial, i128)| {
            let mut rest = monomial.clone();
            for atom in leading {
                rest.remove(rest.iter().position(|other| other == atom)?);
            }
            (a % factor == 0).then_some((rest, a / factor))
        };
        let (mut quotient, mut left) = (Self::default(), self.clone());
        for _ in 0..MOST_TERMS {
            let Some((monomial, a)) = left.terms().filter_map(step).max_by_key(|(monomial, _)| monomial.len()) else {
                break;
            };
            let part = Self::term(monomial, a);
            (quotient, left) = (quotient + part.clone(), left - &part * divisor);
        }
        (left.value() == Some(0) && !quotient.is_lost && !divisor.is_lost).then_some(quotient)
    }

    /// A division by a number, or by a variable that may come out of a factorial. The scope checks that it does.
    fn shared_by(&self, divisor: &Self) -> Self {
        let Some(by) = divisor.variable() else {
            return divisor.value().and_then(|_| self.divided_by(divisor)).unwrap_or_else(Self::lost);
        };
        let share = |(monomial, a): (&Monomial, i128)| {
            let whole = Self::term(monomial.clone(), a);
            let from_factorial = |atom: &Atom| {
                let Atom::Factorial(inner) = atom else { return None };
                Some(whole.divided_by(&atom.clone().into())? * Self::from(Atom::Share(inner.clone(), by)))
            };
            whole.divided_by(divisor).or_else(|| monomial.iter().find_map(from_factorial)).unwrap_or_else(Self::lost)
        };
        self.terms().map(share).fold(Self { is_lost: self.is_lost, ..Self::default() }, Add::add)
    }
}

/// In order, and with (n!/k) · k as n!.
fn tidied(mut monomial: Monomial) -> Monomial {
    for at in (0..monomial.len()).rev() {
        if let Some(Atom::Share(inner, by)) = monomial.get(at).cloned()
            && let Some(other) = monomial.iter().position(|atom| *atom == Atom::Variable(by))
        {
            monomial[at] = Atom::Factorial(inner);
            monomial.remove(other);
        }
    }
    monomial.sort();
    monomial
}

impl Add for Polynomial {
    type Output = Self;
    fn add(mut self, other: Self) -> Self {
        self.is_lost = self.is_lost || other.is_lost;
        other.terms.into_iter().for_each(|(monomial, a)| self.put(monomial, Some(a)));
        self
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        if self.is_lost || other.is_lost {
            return Polynomial::lost();
        }
        let mut product = Polynomial::default();
        for (first, a) in self.terms() {
            for (second, b) in other.terms() {
                product.put(tidied([&first[..], second].concat()), a.checked_mul(b));
            }
        }
        product
    }
}

impl Mul for Polynomial {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        &self * &other
    }
}

impl Mul<i128> for Polynomial {
    type Output = Self;
    fn mul(self, factor: i128) -> Self {
        self * Self::from(factor)
    }
}

impl Sub for Polynomial {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: Self) -> Polynomial {
        self.clone() - other.clone()
    }
}

impl Add<i128> for &Polynomial {
    type Output = Polynomial;
    fn add(self, constant: i128) -> Polynomial {
        self.clone() + constant.into()
    }
}
