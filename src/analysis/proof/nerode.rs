//! Whether a family of words, with a suffix for each, shows a language to have infinitely many classes.
//!
//! If every two members are told apart by some suffix, no two can end in the same state of a DFA, so no DFA has enough
//! states. The check starts from all pairs 1 ≤ m < n, as one case in two variables, and for each of the two suffixes
//! keeps the cases in which both words are in the language or both are out. What is left is exactly the pairs that
//! neither suffix separates. Where that is not linear, a reason is looked for that puts one word in and one
//! out. Failing that, pairs are tried one by one and nothing is claimed beyond them.

use super::cases::earliest;
use super::membership::Membership;
use super::reasons::{Reason, Reasoner};
use super::stretches::{self, Stretches};
use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::analysis::arithmetic::scope::Scope;
use crate::analysis::target::Target;
use crate::base::error::{Result, bail};
use crate::base::limits::Budget;
use crate::base::word::Verdict;
use crate::set_builder::blocks::{self, Case, joined};
use crate::set_builder::integers::{Constraint, Term};
use crate::set_builder::template::Template;

/// The members are numbered from 1.
pub struct Family {
    pub prefix: Template,
    pub suffix: Template,
}

#[derive(Debug, PartialEq)]
pub enum Separation {
    AllPairs,
    /// Neither of these two members' suffixes tells them apart.
    Fails(i128, i128),
    PairsUpTo(usize),
}

/// Why one suffix tells any two members apart. The lesser index is variable 0, and the greater is variable 1.
pub struct Witness {
    pub suffix: usize,
    /// The member that it takes into the language, and then the other: the index, the whole word and the reason.
    pub words: [(usize, Stretches, Reason); 2],
}

impl Family {
    pub fn read_part(target: &Target, text: &str) -> Result<Template> {
        // The part is often written with its name, and a family as a set.
        let own = text.split_once('=').filter(|_| !text.contains(['<', '>']) && !target.alphabet.contains(&'='.into()));
        let blanked = own.map(|(name, word)| " ".repeat(name.chars().count() + 1) + word);
        let template = Template::parse(blanked.as_deref().unwrap_or(text), target.vocabulary("nikmpj"))?;
        if template.prime.is_some() {
            bail!("A family is numbered 1, 2, 3 and so on, and not by primes.");
        }
        Ok(template)
    }

    pub fn witness(&self, target: &Target) -> Option<Witness> {
        let reasoner = Reasoner::of(target)?;
        let scope = Scope::new(100_000).bounding(0, 1.into(), None).bounding(1, &Polynomial::of(0) + 1, None);
        let word = |member: usize, suffix: usize, is_in: bool| {
            let mut exponents = vec![];
            let mut at = |part: &Template, index: usize| {
                stretches::of_pattern(&part.pattern, &[Polynomial::of(index)], &mut exponents)
            };
            let word = stretches::joined([at(&self.prefix, member)?, at(&self.suffix, suffix)?].concat());
            let reason = exponents
                .iter()
                .all(|exponent| scope.proves(exponent))
                .then(|| reasoner.reason(&word, is_in, &scope))??;
            Some((member, word, reason))
        };
        let ways = [(0, 0), (1, 1), (0, 1), (1, 0)].into_iter();
        ways.filter_map(|(suffix, inside)| {
            Some(Witness { suffix, words: [word(inside, suffix, true)?, word(1 - inside, suffix, false)?] })
        })
        .next()
    }

    pub fn contains(&self, target: &Target, member: usize, suffix: usize) -> Result<bool> {
        match target.contains(&[self.prefix.at(member)?, self.suffix.at(suffix)?].concat()) {
            Verdict::Undecided => {
                bail!("It could not be decided whether member {member} with suffix {suffix} is in the language.")
            }
            verdict => Ok(verdict == Verdict::Accept),
        }
    }

    /// Which of the two members' suffixes separates them, if either does.
    pub fn separator(&self, target: &Target, m: usize, n: usize) -> Result<Option<usize>> {
        for suffix in [m, n] {
            if self.contains(target, m, suffix)? != self.contains(target, n, suffix)? {
                return Ok(Some(suffix));
            }
        }
        Ok(None)
    }

    pub fn check(&self, target: &Target) -> Separation {
        self.decide(target).unwrap_or_else(|_| {
            if self.witness(target).is_some() {
                return Separation::AllPairs;
            }
            let mut reached = 1;
            for n in 2..=40 {
                let is_short = self
                    .prefix
                    .at(n)
                    .and_then(|x| Ok(x.len() + self.suffix.at(n)?.len()))
                    .is_ok_and(|length| n * target.cost(length) < 1_000_000);
                let Some(Ok(found)) =
                    is_short.then(|| (1..n).map(|m| self.separator(target, m, n)).collect::<Result<Vec<_>>>())
                else {
                    break;
                };
                if let Some(m) = found.iter().position(Option::is_none) {
                    return Separation::Fails(m as i128 + 1, n as i128);
                }
                reached = n;
            }
            Separation::PairsUpTo(reached)
        })
    }

    fn decide(&self, target: &Target) -> Result<Separation> {
        let (membership, budget) = (Membership::of(target)?, &mut Budget::of(1_000_000_000, "Checking the family"));
        let (m, n, mut exponents) = (Term::of(0), Term::of(1), vec![]);
        let mut at = |template: &Template, index: &Term| {
            blocks::of_pattern(&template.pattern, std::slice::from_ref(index), &mut exponents)
        };
        let (members, suffixes) =
            ([at(&self.prefix, &m)?, at(&self.prefix, &n)?], [at(&self.suffix, &m)?, at(&self.suffix, &n)?]);
        let start = Case { system: vec![Constraint::at_most(&1.into(), &m), Constraint::below(&m, &n)], variables: 2 };
        for exponent in &exponents {
            if start.assuming([Constraint::below(exponent, &0.into())], budget)?.is_some() {
                return Err(blocks::not_linear());
            }
        }
        let mut unseparated = vec![start];
        for suffix in &suffixes {
            let [first, second] = members.each_ref().map(|member| joined([&member[..], suffix]));
            for case in std::mem::take(&mut unseparated) {
                for side in [Membership::inside, Membership::outside] {
                    for case in side(&membership, &case, &first, budget)? {
                        unseparated.extend(side(&membership, &case, &second, budget)?);
                    }
                }
            }
        }
        let pairs = unseparated
            .iter()
            .map(|case| earliest(case, &[n.clone(), m.clone()], budget))
            .collect::<Result<Vec<_>>>()?;
        Ok(pairs.into_iter().min().map_or(Separation::AllPairs, |pair| Separation::Fails(pair[1], pair[0])))
    }
}
