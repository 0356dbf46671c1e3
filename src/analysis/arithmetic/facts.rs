//! Shows a claim to be true, or false, for every value of the variables, and keeps the facts that do so.

use super::claim::{Claim, Comparison};
use super::polynomial::{Atom, Polynomial};
use super::scope::{Relation, Scope};
use crate::base::lists::sorted;
use crate::set_builder::arithmetic::is_prime;
use crate::set_builder::integers::Variable;

/// In each, `subject` is a number as the claim names it, and `value` is what that comes to.
#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    /// What was asked, whether that holds, and the same with the values filled in, as it really is.
    Order {
        asked: Comparison,
        holds: bool,
        found: Comparison,
    },
    Witness {
        variable: Variable,
        value: Polynomial,
    },
    Gap(Box<Gap>),
    Multiple {
        subject: Polynomial,
        value: Polynomial,
        of: Polynomial,
        holds: bool,
    },
    Prime {
        subject: Polynomial,
        value: Polynomial,
        holds: bool,
    },
    Factors {
        subject: Polynomial,
        value: Polynomial,
        factors: [Polynomial; 2],
    },
}

/// A form that never falls as its variable rises misses a value, because that lies between two neighbours.
#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    pub subject: Polynomial,
    pub value: Polynomial,
    pub form: Polynomial,
    pub variable: Variable,
    /// The variable at the lower neighbour.
    pub below: Polynomial,
    /// How far the value and the upper neighbour are above the lower one.
    pub excess: Polynomial,
    pub width: Polynomial,
    /// Something simple that is at least the excess, and less than the width.
    pub most: Option<Polynomial>,
}

#[derive(Clone)]
pub struct Judge<'a> {
    pub scope: &'a Scope,
    /// A variable of the claim that has no value here may have any.
    pub values: Vec<(Variable, Polynomial)>,
}

impl Judge<'_> {
    fn filled(&self, amount: &Polynomial) -> Polynomial {
        amount.replacing(&|atom| {
            self.values.iter().find(|(variable, _)| *atom == Atom::Variable(*variable)).map(|(_, value)| value.clone())
        })
    }

    pub fn facts(&self, claim: &Claim, wanted: bool) -> Option<Vec<Fact>> {
        self.facts_for_all(claim, wanted, &[])
    }

    /// `open` are the claim's own variables that may have any value.
    fn facts_for_all(&self, claim: &Claim, wanted: bool, open: &[Variable]) -> Option<Vec<Fact>> {
        let inner = |part: &Claim| self.facts_for_all(part, wanted, open);
        match claim {
            Claim::All(parts) | Claim::Any(parts) if wanted == matches!(claim, Claim::All(_)) => {
                parts.iter().map(inner).collect::<Option<Vec<_>>>().map(|all| all.concat())
            }
            Claim::All(parts) | Claim::Any(parts) => parts.iter().find_map(inner),
            Claim::Not(denied) => self.facts_for_all(denied, !wanted, open),
            Claim::Exists(variable, body) if wanted => self.witness(*variable, body, open),
            Claim::Exists(variable, body) => self.facts_for_all(body, false, &[open, &[*variable]].concat()),
            Claim::Compare(asked) => self.order(asked, wanted, open).map(|fact| vec![fact]),
            Claim::Multiple { value, of } => self.multiple(value, &self.filled(of), wanted).map(|fact| vec![fact]),
            Claim::Prime(subject) => self.prime(subject, wanted).map(|fact| vec![fact]),
            Claim::Unknown => None,
        }
    }

    fn order(&self, asked: &Comparison, holds: bool, open: &[Variable]) -> Option<Fact> {
        let Comparison { left, right, .. } = asked.mapped(&|side| self.filled(side));
        let wanted = if holds { asked.relation } else { asked.relation.denied() };
        if let Some(relation) = self.scope.shows(&left, wanted, &right) {
            return Some(Fact::Order { asked: asked.clone(), holds, found: Comparison { left, relation, right } });
        }
        let unknowns = |side: &Polynomial| -> Vec<Variable> {
            side.variables().into_iter().filter(|variable| open.contains(variable)).collect()
        };
        match (&unknowns(&left)[..], &unknowns(&right)[..]) {
            _ if wanted != Relation::Unequal => None,
            (&[variable], []) => self.gap(&asked.right, &left, variable),
            ([], &[variable]) => self.gap(&asked.left, &right, variable),
            _ => None,
        }
    }

    fn gap(&self, subject: &Polynomial, form: &Polynomial, variable: Variable) -> Option<Fact> {
        let (scope, value) = (self.scope, self.filled(subject));
        let moving = form - &form.with(variable, &0.into());
        let without_constants = |(monomial, a): (&Vec<Atom>, i128)| {
            Some(Polynomial::term(monomial.clone(), a)).filter(|term| term.variables().contains(&variable))
        };
        let never_falls = form.terms().filter_map(without_constants).all(|term| term.is_rising())
            || moving.in_terms_of(variable).is_some_and(|(slope, _)| scope.proves(&slope));
        let at = |below: Polynomial| {
            let low = form.with(variable, &below);
            let (excess, width) =
                (scope.aligned(&(&value - &low)), scope.aligned(&(form.with(variable, &(&below + 1)) - low)));
            if !(scope.is_positive(&excess) && scope.is_positive(&(&width - &excess)) && scope.proves(&below)) {
                return None;
            }
            let most = excess.replacing(&|atom| {
                if let Atom::Variable(own) = atom { scope.upper_bound(*own).cloned() } else { None }
            });
            let most = (most != excess && scope.proves(&(&most - &excess)) && scope.is_positive(&(&width - &most)))
                .then_some(most);
            let (subject, value, form) = (subject.clone(), value.clone(), form.clone());
            Some(Fact::Gap(Box::new(Gap { subject, value, form, variable, below, excess, width, most })))
        };
        self.guesses(&[(form.clone(), value.clone())], variable).into_iter().filter(|_| never_falls).find_map(at)
    }

    /// Values of the variable at which one of the forms may come to its target, or just below.
    fn guesses(&self, equations: &[(Polynomial, Polynomial)], variable: Variable) -> Vec<Polynomial> {
        let mut seeds: Vec<Polynomial> = self.scope.variables().map(Polynomial::of).collect();
        let mut exact = vec![];
        for (form, target) in equations {
            exact.extend(
                target.value().and_then(|target| greatest_within(form, variable, target)).map(Polynomial::from),
            );
            exact.extend(form.in_terms_of(variable).and_then(|(slope, rest)| (target - &rest).divided_by(&slope)));
            for atom in target.atoms() {
                seeds.extend(atom.argument().cloned());
                seeds.push(atom.into());
            }
        }
        seeds.extend(self.values.iter().map(|(_, value)| value.clone()));
        seeds.retain(|seed| seed.value().is_none() && !seed.variables().contains(&variable));
        seeds = sorted(seeds);
        let multiples = seeds.iter().flat_map(|seed| [seed.clone() * 2, seed.clone() * 3, seed * seed]);
        let seeds: Vec<Polynomial> = seeds.iter().cloned().chain(multiples).collect();
        let near = [0, -1, 1, 2, -2, 3, 4, 5].into_iter().flat_map(|step| seeds.iter().map(move |seed| seed + step));
        exact.into_iter().chain((0..4).map(Polynomial::from)).chain(near).take_while(|_| self.scope.burn(1)).collect()
    }

    fn witness(&self, variable: Variable, body: &Claim, open: &[Variable]) -> Option<Vec<Fact>> {
        let sides = |leaf: &Claim| {
            let Claim::Compare(asked) = leaf else { return None };
            let Comparison { left, right, .. } = asked.mapped(&|side| self.filled(side));
            Some(if left.variables().contains(&variable) { (left, right) } else { (right, left) })
        };
        let equations: Vec<_> = body.leaves().into_iter().filter_map(sides).collect();
        self.guesses(&equations, variable).into_iter().find_map(|value| {
            let mut inner = self.clone();
            inner.values.push((variable, value.clone()));
            let facts = inner.facts_for_all(body, true, open).filter(|_| self.scope.proves(&value))?;
            Some([vec![Fact::Witness { variable, value }], facts].concat())
        })
    }

    fn multiple(&self, subject: &Polynomial, of: &Polynomial, holds: bool) -> Option<Fact> {
        let value = self.filled(subject);
        if !self.scope.is_positive(of) {
            return None;
        }
        let is_shown = match holds {
            true => self
                .scope
                .aligned(&value)
                .divided_by(of)
                .is_some_and(|quotient| self.scope.proves(&quotient) || quotient.linear().is_some()),
            false => of.value().is_some_and(|modulus| self.scope.is_never_multiple(&value, modulus)),
        };
        if is_shown || holds {
            return is_shown.then(|| Fact::Multiple { subject: subject.clone(), value, of: of.clone(), holds });
        }
        self.gap(subject, &(of * &Polynomial::of(QUOTIENT)), QUOTIENT)
    }

    fn prime(&self, subject: &Polynomial, holds: bool) -> Option<Fact> {
        let (subject, value) = (subject.clone(), self.filled(subject));
        let is_known = match value.value() {
            Some(number) => is_prime(number) == Some(holds) && (holds || number < 2),
            None => holds && self.scope.prime.is_some_and(|prime| value == Polynomial::of(prime)),
        };
        if is_known || holds {
            return is_known.then_some(Fact::Prime { subject, value, holds });
        }
        let numbers = (2..=value.value().map_or(7, |number| number.max(0).isqrt().min(5000))).map(Polynomial::from);
        let variables =
            value.variables().into_iter().flat_map(|variable| (0..3).map(move |more| &Polynomial::of(variable) + more));
        let factors = numbers.chain(variables).find_map(|first| {
            let factors = [value.divided_by(&first)?, first];
            factors.iter().all(|factor| self.scope.proves(&(factor + -2))).then_some(factors)
        })?;
        Some(Fact::Factors { subject, value, factors })
    }
}

/// Stands for the other factor of a multiple.
pub const QUOTIENT: Variable = 999;

/// The greatest value of the variable at which a rising form is at most the target.
fn greatest_within(form: &Polynomial, variable: Variable, target: i128) -> Option<i128> {
    let is_within = |at: i128| form.with(variable, &at.into()).value().is_some_and(|value| value <= target);
    let bits = (0..=target.max(1).ilog2() + 1).rev();
    is_within(0).then(|| bits.fold(0, |found, bit| if is_within(found | 1 << bit) { found | 1 << bit } else { found }))
}
