//! Solves for the values of i that take one split of one word out of a language.

use super::equivalence::missing_from;
use super::proof::membership::Membership;
use super::pumping::{Fate, Split};
use super::target::Target;
use crate::base::error::Result;
use crate::base::limits::Budget;
use crate::base::symbol::Symbol;
use crate::base::word::Word;
use crate::set_builder::blocks::{self, Case, not_linear};
use crate::set_builder::integers::{Constraint, Term};

/// The cases in which the pumped word is outside, and i in terms of their variables.
fn outside(target: &Target, parts: [&[Symbol]; 5], budget: &mut Budget) -> Result<(Vec<Case>, Term)> {
    if target.formula().is_some() || target.regular.is_some() {
        let i = Term::of(0);
        let part = |at: usize| {
            if at % 2 == 1 { Vec::from_iter(blocks::block(parts[at], i.clone())) } else { blocks::literal(parts[at]) }
        };
        let word = blocks::joined([0, 1, 2, 3, 4].map(part).iter().map(Vec::as_slice));
        return Ok((Membership::of(target)?.outside(&Case::of_naturals(1), &word, budget)?, i));
    }
    let used: Vec<usize> = (0..5).filter(|&at| !parts[at].is_empty()).collect();
    let i = used.iter().position(|at| at % 2 == 1).filter(|_| target.changes.are_none() && parts.concat().len() <= 60);
    let i = Term::of(i.ok_or_else(not_linear)?);
    let mut case = Case::of_naturals(used.len());
    let copies = |at: usize| if at % 2 == 1 { i.clone() } else { 1.into() };
    case.system.extend(used.iter().enumerate().map(|(unit, &at)| Constraint::equal(&Term::of(unit), &copies(at))));
    let units: Vec<Word> = used.iter().map(|&at| parts[at].to_vec()).collect();
    Ok((missing_from(&*target.machine.grammar()?, &units, case, budget)?, i))
}

/// Exact. Of several values it gives 2, or else the least. `None` where the question is not linear, or is too large.
pub fn solved(target: &Target, word: &[Symbol], split: Split) -> Option<Fate> {
    let budget = &mut Budget::of(30_000_000, "Solving for i");
    let (cases, i) = outside(target, split.parts(word), budget).ok()?;
    for case in &cases {
        if case.assuming([Constraint::equal(&i, &2.into())], budget).ok()?.is_some() {
            return Some(Fate::DefeatedBy(2));
        }
    }
    match Case::least_among(&cases, &[i], budget).ok()? {
        Some(least) => usize::try_from(least[0]).ok().map(Fate::DefeatedBy),
        None => Some(Fate::Survives),
    }
}
