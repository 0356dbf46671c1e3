//! The exact check: lists the ways in which a split can lie among the blocks, and looks for one that survives.
//!
//! A strategy wins when, for every p from some number on, its word is in the language, is long enough, and has no legal split that stays in
//! the language under all of its values of i. The word is a list of blocks whose lengths are linear in p, so each cut
//! falls in one of finitely many blocks, at an offset that is a new variable. That makes finitely many cases, each a
//! system of linear constraints, and every split for every p is a solution of one of them. Membership of the pumped
//! word narrows a case to systems of the same kind, and `integers` decides those exactly. So it wins just when p is
//! bounded on the solutions of every system, and a solution is a real p and a real split. Whatever is not linear is an
//! error, and never a verdict.

use super::membership::Membership;
use super::strategy::{Refutation, Strategy};
use crate::analysis::target::Target;
use crate::base::error::Result;
use crate::base::limits::Budget;
use crate::document::exercise::Lemma;
use crate::set_builder::blocks::{self, Block, Blocks, Case, Lean, joined, length, not_linear};
use crate::set_builder::integers::{self, Constraint, Term};

/// Variable 0 of every case.
pub const P: usize = 0;

pub enum Decision {
    Wins(Checked),
    /// At this p, and in the same way at ever larger ones.
    Fails(i128, Refutation),
}

pub struct Checked {
    pub from: i128,
    pub word: Blocks,
    pub cases: Vec<Placement>,
}

/// One way for the pumped parts to lie.
pub struct Placement {
    pub case: Case,
    pub parts: [Blocks; 5],
    /// One value of i that defeats all of it, or else the several that do between them.
    pub counts: Vec<i128>,
}

pub fn pumped(parts: &[Blocks; 5], i: i128) -> Result<Blocks> {
    let [u, v, x, y, z] = parts;
    Ok(joined([&u[..], &blocks::repeated(v, i)?, x, &blocks::repeated(y, i)?, z]))
}

/// If v is empty then y can take its place, so the first pumped part is never empty here.
fn placements(start: &Case, word: &[Block], lemma: Lemma, budget: &mut Budget) -> Result<Vec<(Case, [Blocks; 5])>> {
    let mut found = vec![];
    let within_p = |case: &Case, parts: &[&Blocks], budget: &mut Budget| {
        case.assuming([Constraint::at_most(&length(&joined(parts.iter().map(|part| &part[..]))), &Term::of(P))], budget)
    };
    for (case, u, rest) in start.cuts(word, Lean::Forward, budget)? {
        for (case, v, rest) in case.cuts(&rest, Lean::Back, budget)? {
            let Some(case) = within_p(&case, &[&v, &u][..if lemma == Lemma::Regular { 2 } else { 1 }], budget)? else {
                continue;
            };
            found.push((case.clone(), [u.clone(), v.clone(), vec![], vec![], rest.clone()]));
            for (case, x, rest) in
                if lemma == Lemma::Regular { vec![] } else { case.cuts(&rest, Lean::Forward, budget)? }
            {
                for (case, y, z) in case.cuts(&rest, Lean::Back, budget)? {
                    found.extend(
                        within_p(&case, &[&v, &x, &y], budget)?
                            .map(|case| (case, [u.clone(), v.clone(), x.clone(), y, z])),
                    );
                }
            }
        }
    }
    Ok(found)
}

/// The least values of the terms, each given those before it.
pub fn earliest(case: &Case, terms: &[Term], budget: &mut Budget) -> Result<Vec<i128>> {
    let mut system = case.system.clone();
    let fix = |term: &Term| {
        let value = integers::least(&system, term, budget)?.ok_or_else(not_linear)?;
        system.push(Constraint::equal(term, &value.into()));
        Ok(value)
    };
    terms.iter().map(fix).collect()
}

/// An error means that the question is not linear, or is too large, and so has not been decided.
pub fn decide(strategy: &Strategy, target: &Target, work: u64) -> Result<Decision> {
    let budget = &mut Budget::of(work, "Checking the proof");
    let (membership, counts) = (Membership::of(target)?, strategy.constant_counts().ok_or_else(not_linear)?);
    let (p, mut exponents) = (Term::of(P), vec![]);
    if strategy.word.prime.is_some() {
        return Err(not_linear());
    }
    let word = blocks::of_pattern(&strategy.word.pattern, std::slice::from_ref(&p), &mut exponents)?;
    let any_p = Case { system: vec![Constraint::at_most(&1.into(), &p)], variables: 1 };
    let mut failures = Failures::default();
    for exponent in &exponents {
        let negative = any_p.assuming([Constraint::below(exponent, &0.into())], budget)?;
        failures.note(negative, &[], |_| Refutation::NegativeExponent, budget)?;
    }
    let mut cases = vec![];
    if let Some(start) = any_p.assuming(exponents.into_iter().map(Constraint::NotNegative), budget)? {
        failures.note(membership.outside(&start, &word, budget)?, &[], |_| Refutation::NotInLanguage, budget)?;
        let short = start.assuming([Constraint::below(&length(&word), &p)], budget)?;
        failures.note(short, &[], |_| Refutation::TooShort, budget)?;
        failures.word_fails_until = failures.last;
        for (case, parts) in placements(&start, &word, strategy.lemma, budget)? {
            let (mut surviving, mut defeating) = (vec![case.clone()], None);
            for (index, &i) in counts.iter().enumerate() {
                let word = pumped(&parts, i)?;
                let alone = membership.inside(&case, &word, budget)?;
                if alone.is_empty() {
                    (surviving, defeating) = (vec![], Some(vec![i]));
                    break;
                }
                surviving = if index == 0 {
                    alone
                } else {
                    surviving
                        .iter()
                        .map(|case| membership.inside(case, &word, budget))
                        .collect::<Result<Vec<_>>>()?
                        .concat()
                };
            }
            let ends: Vec<Term> =
                (1..5).map(|count| length(&joined(parts[..count].iter().map(|part| &part[..])))).collect();
            failures.note(
                surviving,
                &ends,
                |cuts| Refutation::Survives([cuts[0], cuts[1], cuts[2], cuts[3]]),
                budget,
            )?;
            cases.push(Placement { case, parts, counts: defeating.unwrap_or_else(|| counts.clone()) });
        }
    }
    // At the least p that fails, a word that is not allowed is the first thing wrong.
    Ok(match failures.endless.into_iter().min_by_key(|failure| failure.0) {
        Some((p, why)) => Decision::Fails(p, why),
        None => Decision::Wins(Checked { from: failures.last + 1, word, cases }),
    })
}

#[derive(Default)]
struct Failures {
    /// The first p of each kind of failure that goes on for ever.
    endless: Vec<(i128, Refutation)>,
    /// The last p of all the others.
    last: i128,
    /// Up to this p the word may itself be at fault, so a split is shown only at a larger one.
    word_fails_until: i128,
}

impl Failures {
    /// `why` is given the least values of the terms.
    fn note(
        &mut self,
        cases: impl IntoIterator<Item = Case>,
        terms: &[Term],
        why: fn(&[i128]) -> Refutation,
        budget: &mut Budget,
    ) -> Result<()> {
        let p = Term::of(P);
        for mut case in cases {
            if let Some(ceiling) = integers::ceiling(&case.system, P, budget)? {
                self.last = self.last.max(ceiling - earliest(&case, &[&Term::from(ceiling) - &p], budget)?[0]);
            } else {
                case.system.push(Constraint::below(&self.word_fails_until.into(), &p));
                let values = earliest(&case, &[std::slice::from_ref(&p), terms].concat(), budget)?;
                self.endless.push((values[0], why(&values[1..])));
            }
        }
        Ok(())
    }
}
