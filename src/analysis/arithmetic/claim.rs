//! A statement about natural numbers, and solving it for the variables that its equations fix.

use super::polynomial::Polynomial;
use super::scope::Relation;
use crate::set_builder::integers::Variable;

#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    pub left: Polynomial,
    pub relation: Relation,
    pub right: Polynomial,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Claim {
    Compare(Comparison),
    Multiple {
        value: Polynomial,
        of: Polynomial,
    },
    Prime(Polynomial),
    Not(Box<Claim>),
    All(Vec<Claim>),
    Any(Vec<Claim>),
    /// For some natural number.
    Exists(Variable, Box<Claim>),
    /// Something that is never taken to be true, nor to be false.
    Unknown,
}

impl Comparison {
    pub fn turned(&self) -> Self {
        Self { left: self.right.clone(), relation: self.relation.turned(), right: self.left.clone() }
    }

    pub fn mapped(&self, change: &dyn Fn(&Polynomial) -> Polynomial) -> Self {
        Self { left: change(&self.left), relation: self.relation, right: change(&self.right) }
    }
}

impl Claim {
    pub fn comparing(left: Polynomial, relation: Relation, right: Polynomial) -> Self {
        if left.is_lost() || right.is_lost() {
            Self::Unknown
        } else {
            Self::Compare(Comparison { left, relation, right })
        }
    }

    /// Nothing, if that is plain.
    pub fn natural(amount: &Polynomial) -> Option<Self> {
        let part = |sign: i128| {
            let own = amount.terms().filter(|(_, a)| a.signum() == sign);
            own.fold(Polynomial::default(), |sum, (monomial, a)| sum + Polynomial::term(monomial.clone(), a.abs()))
        };
        let claim =
            if amount.is_lost() { Self::Unknown } else { Self::comparing(part(1), Relation::AtLeast, part(-1)) };
        (!amount.is_rising()).then_some(claim)
    }

    /// Its comparisons, multiples and primes.
    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Not(inner) | Self::Exists(_, inner) => inner.leaves(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::leaves).collect(),
            leaf => vec![leaf],
        }
    }

    pub fn amounts(&self) -> Vec<&Polynomial> {
        let own = |leaf| match leaf {
            &Self::Compare(Comparison { ref left, ref right, .. })
            | &Self::Multiple { value: ref left, of: ref right } => vec![left, right],
            Self::Prime(value) => vec![value],
            _ => vec![],
        };
        self.leaves().into_iter().flat_map(own).collect()
    }

    fn mentions(&self, variable: Variable) -> bool {
        self.amounts().iter().any(|amount| amount.variables().contains(&variable))
    }

    /// Without the variable, given that `factor` times it is `value`. `None` if that would leave a fraction.
    fn without(&self, variable: Variable, factor: i128, value: &Polynomial) -> Option<Self> {
        let inner = |claim: &Self| claim.without(variable, factor, value);
        let scaled = |amount: &Polynomial| match factor {
            1 => Some(amount.with(variable, value)),
            _ => amount.in_terms_of(variable).map(|(slope, rest)| &slope * value + rest * factor),
        };
        Some(match self {
            _ if !self.mentions(variable) => self.clone(),
            Self::Compare(Comparison { left, relation, right }) => {
                Self::comparing(scaled(left)?, *relation, scaled(right)?)
            }
            Self::Multiple { value, of } => Self::Multiple { value: scaled(value)?, of: scaled(of)? },
            Self::Prime(value) => Self::Prime(scaled(value).filter(|_| factor == 1)?),
            Self::Not(claim) => Self::Not(Box::new(inner(claim)?)),
            Self::Exists(own, claim) => Self::Exists(*own, Box::new(inner(claim)?)),
            Self::All(parts) => Self::All(parts.iter().map(inner).collect::<Option<_>>()?),
            Self::Any(parts) => Self::Any(parts.iter().map(inner).collect::<Option<_>>()?),
            Self::Unknown => Self::Unknown,
        })
    }

    fn conjuncts(self) -> Vec<Self> {
        if let Self::All(parts) = self { parts.into_iter().flat_map(Self::conjuncts).collect() } else { vec![self] }
    }

    /// That the claim holds for some values of the unknowns, with as few of them left in it as can be.
    pub fn for_some(self, unknowns: &[Variable]) -> Self {
        let mut parts = self.conjuncts();
        while let Some(simpler) = Self::solved_once(&parts, unknowns) {
            parts = simpler;
        }
        let is_idle = |part: &Self| match part {
            Self::Compare(Comparison { left, relation: Relation::AtLeast, right }) => (left - right).is_rising(),
            Self::Compare(Comparison { left, relation: Relation::AtMost, right }) => (right - left).is_rising(),
            Self::Compare(Comparison { left, relation: Relation::Equal, right }) => left == right,
            _ => false,
        };
        parts.retain(|part| !is_idle(part));
        for &unknown in unknowns {
            let (own, others): (Vec<Self>, Vec<Self>) = parts.into_iter().partition(|part| part.mentions(unknown));
            parts = others;
            parts.extend((!own.is_empty()).then(|| Self::Exists(unknown, Box::new(Self::All(own)))));
        }
        Self::All(parts)
    }

    /// Uses up the simplest equation that gives one unknown.
    fn solved_once(parts: &[Self], unknowns: &[Variable]) -> Option<Vec<Self>> {
        let mut ways = vec![];
        for (at, part) in parts.iter().enumerate() {
            let Self::Compare(Comparison { left, relation: Relation::Equal, right }) = part else { continue };
            let difference = left - right;
            for unknown in difference.variables().into_iter().filter(|variable| unknowns.contains(variable)) {
                let Some((Some(slope), rest)) =
                    difference.in_terms_of(unknown).map(|(slope, rest)| (slope.value(), rest))
                else {
                    continue;
                };
                ways.push((slope.abs(), difference.terms().count(), at, unknown, rest * -slope.signum()));
            }
        }
        ways.sort();
        ways.into_iter().find_map(|(factor, _, at, unknown, value)| {
            let others = parts[..at].iter().chain(&parts[at + 1..]).map(|part| part.without(unknown, factor, &value));
            let whole = (factor > 1).then(|| Self::Multiple { value: value.clone(), of: factor.into() });
            others.chain(whole.into_iter().chain(Self::natural(&value)).map(Some)).collect()
        })
    }
}
