//! A prover's strategy, a word in p and some values of i, and the verdict on it for every p.

use super::argument::{Arguer, Argument};
use super::cases::{self, Decision, P};
use super::reasons::Reasoner;
use super::{bounded, count_field};
use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::analysis::arithmetic::scope::Scope;
use crate::analysis::pumping::Split;
use crate::analysis::target::Target;
use crate::base::error::Result;
use crate::base::lists::sorted;
use crate::document::exercise::Lemma;
use crate::set_builder::arithmetic::evaluate_constant;
use crate::set_builder::integers::Variable;
use crate::set_builder::syntax::Expr;
use crate::set_builder::template::Template;

/// The prime's variable in an argument.
pub const PRIME: Variable = 900;

/// A strategy that has won for fewer values of p than this has shown nothing.
pub const CONVINCING: i128 = 5;

pub struct Strategy {
    pub lemma: Lemma,
    pub word: Template,
    /// The variables are p, the prime, how many symbols are pumped, and the length of the word.
    pub counts: Vec<Expr>,
}

pub enum Finding {
    Proved(Box<Argument>),
    Refuted {
        p: i128,
        why: Refutation,
        /// It is known to fail at ever larger p. Otherwise it failed among the largest that were tried.
        is_endless: bool,
    },
    /// It wins for each of these values of p, which may be none.
    Unproved(std::ops::RangeInclusive<i128>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Refutation {
    NegativeExponent,
    TooShort,
    NotInLanguage,
    /// The four cuts of a split that survives every i on offer.
    Survives([i128; 4]),
}

impl Refutation {
    pub fn split(&self) -> Option<Split> {
        let Self::Survives(cuts) = self else { return None };
        Some(Split(cuts.iter().map(|&cut| usize::try_from(cut).ok()).collect::<Option<Vec<_>>>()?.try_into().ok()?))
    }
}

impl Strategy {
    pub fn parse(target: &Target, lemma: Lemma, word: &str, counts: &str) -> Result<Self> {
        let word = Self::read_word(target, word)?;
        Ok(Self { lemma, counts: Self::read_counts(target, &word, counts)?, word })
    }

    pub fn read_word(target: &Target, text: &str) -> Result<Template> {
        target.word_in_p(text).map_err(|error| error.within("In the word"))
    }

    pub fn read_counts(target: &Target, word: &Template, text: &str) -> Result<Vec<Expr>> {
        count_field::read(text, word, target.textbook.pumping_letters().length.chars().next().unwrap_or('p'))
    }

    fn valued(expr: &Expr, more: &[&Polynomial]) -> Polynomial {
        Polynomial::of_expr(expr, &|leaf| match *leaf {
            Expr::Variable(0) => Polynomial::of(P),
            Expr::Variable(1) => Polynomial::of(PRIME),
            Expr::Variable(id) => more[id - 2].clone(),
            _ => Polynomial::lost(),
        })
    }

    /// One of the values of i, given how many symbols are pumped and how long the word is.
    pub fn count(&self, index: usize, growth: &Polynomial, length: &Polynomial) -> Polynomial {
        Self::valued(&self.counts[index], &[growth, length])
    }

    pub fn least_prime(&self) -> Option<Polynomial> {
        Some(Self::valued(&self.word.prime.as_ref()?.least, &[]))
    }

    pub fn constant_counts(&self) -> Option<Vec<i128>> {
        self.counts.iter().map(|count| evaluate_constant(count)?.value()).collect()
    }

    pub fn check(&self, target: &Target) -> Finding {
        self.decide(target, 1_500_000_000).unwrap_or_else(|| bounded::search(self, target))
    }

    /// A proof or an exact refutation, if one is found with about this much work.
    pub fn decide(&self, target: &Target, work: u64) -> Option<Finding> {
        let fuel = Scope::new((work / 10_000) as usize);
        let checked = match cases::decide(self, target, work) {
            Ok(Decision::Fails(p, why)) => return Some(Finding::Refuted { p, why, is_endless: true }),
            Ok(Decision::Wins(checked)) => Some(checked),
            Err(_) => None,
        };
        let reasoner = Reasoner::of(target)?;
        let starts = match &checked {
            Some(checked) => vec![checked.from],
            None => self.likely_starts(&reasoner),
        };
        let argument =
            starts.into_iter().find_map(|from| Arguer::new(&reasoner, self, from, &fuel, checked.as_ref())?.best());
        argument.map(|argument| Finding::Proved(Box::new(argument)))
    }

    /// Small numbers, and those just past the constants of the language.
    fn likely_starts(&self, reasoner: &Reasoner) -> Vec<i128> {
        let claims = reasoner.shape.runs.iter().map(|(_, demand)| &demand.claim).chain([&reasoner.shape.counts.claim]);
        let terms = claims.flat_map(|claim| claim.amounts()).flat_map(Polynomial::terms);
        let constants = terms.flat_map(|(_, a)| [a.abs(), a.abs() + 1]).filter(|&a| a > 0);
        sorted((1..=6).chain([10, 100]).chain(constants)).into_iter().take(16).collect()
    }
}
