//! Finds a pumping proof in the form that a teacher would write: a few cases, each with its reason.
//!
//! The pumped parts lie in a window of at most p symbols, so they meet only a few neighbouring stretches of the word.
//! Each longest row of stretches that a window could meet is a case, with a variable for how many symbols are pumped in
//! each. That covers every split, and some that cannot happen, which does no harm. If no pumped part has two different
//! symbols, pumping only changes the lengths of runs. If one has, the counts of the symbols are still known, and where
//! those are not enough it is a case of its own. So an argument with a reason for every case is a proof by itself.

use super::cases::{Checked, P, Placement, pumped};
use super::reasons::{Reason, Reasoner};
use super::strategy::{PRIME, Strategy};
use super::stretches::{self, Stretch, Stretches};
use super::symmetry::{Flaw, Symmetry};
use crate::analysis::arithmetic::facts::Fact;
use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::analysis::arithmetic::scope::Scope;
use crate::base::lists::sorted;
use crate::document::exercise::Lemma;
use crate::set_builder::integers::Variable;
use std::ops::Range;

const MOST_AMOUNTS: usize = 4;

#[derive(Clone)]
pub struct Argument {
    /// It wins for every p from this on.
    pub from: i128,
    pub word: Stretches,
    pub membership: Reason,
    pub windows: Vec<Window>,
    /// The windows leave out the splits in which a pumped part has two different symbols, if this is there.
    pub mixed: Option<Mixed>,
    /// Splits that are taken one by one, because no window could be reasoned about as a whole.
    pub splits: Vec<Lone>,
}

#[derive(Clone)]
pub struct Window {
    pub stretches: Range<usize>,
    /// What is pumped: each count is a variable.
    pub amounts: Stretches,
    /// The pumped word is known only by its count of each symbol.
    pub is_counted: bool,
    pub branches: Vec<Branch>,
}

#[derive(Clone)]
pub struct Branch {
    pub assumed: Vec<Assumption>,
    /// The value of i, and what that makes of the word, before the assumptions are used.
    pub count: Polynomial,
    pub word: Stretches,
    pub reason: Reason,
}

#[derive(Clone, PartialEq)]
pub enum Assumption {
    Positive(Variable),
    Is(Variable, Polynomial),
    Below(Variable, Polynomial),
}

#[derive(Clone)]
pub struct Mixed {
    pub count: Polynomial,
    /// One of these holds of each such split.
    pub reasons: Vec<Reason>,
}

#[derive(Clone)]
pub struct Lone {
    pub parts: Vec<Stretches>,
    pub positive: Vec<Variable>,
    /// Values of i with their words. If there are several, no one of them will do for all lengths.
    pub pumped: Vec<(i128, Stretches)>,
    pub reason: Reason,
}

impl Argument {
    pub fn cases(&self) -> usize {
        self.windows.len() + self.splits.len() + usize::from(self.mixed.is_some())
    }

    /// How many steps have no worked reason, and then how long it is.
    fn cost(&self) -> (usize, usize, usize) {
        let branches: Vec<&Branch> = self.windows.iter().flat_map(|window| &window.branches).collect();
        let reasons = branches.iter().map(|branch| &branch.reason).chain(self.splits.iter().map(|split| &split.reason));
        (reasons.filter(|reason| **reason == Reason::Solved).count(), self.cases(), branches.len())
    }
}

pub struct Arguer<'a> {
    reasoner: &'a Reasoner<'a>,
    strategy: &'a Strategy,
    scope: Scope,
    start: Argument,
    /// From an exact check, if there was one.
    placements: Option<Vec<&'a Placement>>,
}

/// Whether a reason can be given without naming any length.
fn is_general(reason: &Reason) -> bool {
    let is_constant = |fact: &Fact| match fact {
        Fact::Order { found, .. } => found.left.value().is_some() && found.right.value().is_some(),
        _ => false,
    };
    match reason {
        Reason::Counts { facts, .. } => facts.iter().all(is_constant),
        _ => matches!(reason, Reason::Disorder(_) | Reason::Filtered | Reason::Unlike(_, Flaw::Layout { .. })),
    }
}

impl<'a> Arguer<'a> {
    /// `None` unless the word can be shown to be a legal choice for every p from `from` on.
    pub fn new(
        reasoner: &'a Reasoner<'a>,
        strategy: &'a Strategy,
        from: i128,
        fuel: &Scope,
        checked: Option<&'a Checked>,
    ) -> Option<Self> {
        let (p, mut exponents) = (Polynomial::of(P), vec![]);
        let mut scope = fuel.clone().bounding(P, from.into(), None);
        if let Some(least) = strategy.least_prime() {
            scope = scope.bounding(PRIME, least, None).assuming(&(&Polynomial::of(PRIME) + -2));
            scope.prime = Some(PRIME);
        }
        let word = match checked {
            Some(checked) => stretches::of_blocks(&checked.word),
            None => stretches::of_pattern(&strategy.word.pattern, &[p.clone(), Polynomial::of(PRIME)], &mut exponents)?,
        };
        if checked.is_none()
            && !exponents.iter().chain([&(stretches::length(&word) - p)]).all(|amount| scope.proves(amount))
        {
            return None;
        }
        let membership = reasoner.reason(&word, true, &scope).or(checked.map(|_| Reason::Solved))?;
        let can_happen = |placement: &&Placement| !scope.clone().within(&placement.case.system).is_impossible();
        let placements = checked.map(|checked| checked.cases.iter().filter(can_happen).collect());
        let start = Argument { from, word, membership, windows: vec![], mixed: None, splits: vec![] };
        Some(Self { reasoner, strategy, scope, start, placements })
    }

    /// The shortest argument that is found. After an exact check there is always one.
    pub fn best(&self) -> Option<Argument> {
        let choices = self.strategy.counts.len();
        let all: Vec<usize> = (0..choices).collect();
        let selections = (0..choices).map(|only| vec![only]).chain((choices > 1).then_some(all));
        let mut found = vec![];
        for counts in selections {
            found.extend([false, true].into_iter().filter_map(|is_counted| self.by_windows(&counts, is_counted)));
        }
        if found.iter().all(|argument| argument.cost().0 > 0) {
            let lone = |all: &[&Placement]| all.iter().map(|placement| self.lone(placement)).collect();
            // A long list of splits is no gain over one step that is left to the solver.
            let one_by_one = self.placements.as_deref().filter(|all| found.is_empty() || all.len() <= 6).map(lone);
            found.extend(one_by_one.map(|splits| Argument { splits, ..self.start.clone() }));
        }
        found.into_iter().min_by_key(Argument::cost)
    }

    /// The longest rows of stretches that p symbols could meet.
    fn rows(&self) -> Vec<Range<usize>> {
        let (word, is_regular) = (&self.start.word, self.strategy.lemma == Lemma::Regular);
        let reaches = |first: usize, last: usize| {
            let passed = if is_regular {
                stretches::length(&word[..last])
            } else {
                &stretches::length(&word[first + 1..last]) + 1
            };
            !self.scope.proves(&(passed - Polynomial::of(P)))
        };
        let mut rows: Vec<Range<usize>> = vec![];
        for first in 0..if is_regular { 1 } else { word.len() } {
            let end = (first + 1..word.len()).find(|&last| !reaches(first, last)).unwrap_or(word.len());
            if rows.last().is_none_or(|row| row.end < end) {
                rows.push(first..end);
            }
        }
        rows
    }

    fn by_windows(&self, counts: &[usize], is_counted: bool) -> Option<Argument> {
        let word = &self.start.word;
        if word.is_empty() || word.len() > 12 || !(is_counted || stretches::are_runs(word)) {
            return None;
        }
        let windows: Vec<Window> =
            self.rows().into_iter().map(|row| self.window(row, counts, is_counted)).collect::<Option<_>>()?;
        let may_mix = |window: &Window| {
            window.amounts.len() > 1 && window.branches.iter().any(|branch| branch.count.value() != Some(0))
        };
        let mut argument = Argument { windows, ..self.start.clone() };
        if !is_counted && argument.windows.iter().any(may_mix) {
            let (mixed, splits) =
                self.extra_runs().map(|mixed| (mixed, vec![])).or_else(|| self.mixed(self.placements.as_deref()?))?;
            (argument.mixed, argument.splits) = (Some(mixed), splits);
        }
        Some(argument)
    }

    fn window(&self, row: Range<usize>, counts: &[usize], is_counted: bool) -> Option<Window> {
        let own = &self.start.word[row.clone()];
        let limits: Stretches = match is_counted {
            true => sorted(own.iter().flat_map(|stretch| stretch.unit.clone()))
                .into_iter()
                .map(|c| Stretch::run(c, stretches::count(own, c)))
                .collect(),
            false => own.to_vec(),
        };
        let amounts: Stretches = (P + 1..)
            .zip(&limits)
            .map(|(variable, limit)| Stretch { unit: limit.unit.clone(), count: Polynomial::of(variable) })
            .collect();
        if limits.len() > MOST_AMOUNTS {
            return None;
        }
        let mut scope = self.scope.clone().assuming(&(&stretches::length(&amounts) + -1));
        for (at, limit) in limits.iter().enumerate() {
            let room = Polynomial::of(P) - stretches::length(&amounts[..at]);
            scope = scope
                .bounding(P + 1 + at, i128::from(limits.len() == 1).into(), Some(room))
                .assuming(&(&limit.count - &amounts[at].count));
        }
        let mut window = Window { stretches: row, amounts, is_counted, branches: vec![] };
        let search = Branching { arguer: self, window: &window, limits: &limits, counts };
        window.branches = search.branches(&scope, &[])?;
        Some(window)
    }

    /// Repeating a part with two different symbols makes more runs, and the word has all that the pattern allows.
    fn extra_runs(&self) -> Option<Mixed> {
        let ((pattern, _), word) = (self.reasoner.shape.runs.as_ref()?, &self.start.word);
        let is_full = word.len() == pattern.len() && word.iter().all(|run| self.scope.is_positive(&run.count));
        let (growth, length) = (Polynomial::of(P + 1), stretches::length(word));
        let scope = self.scope.clone().bounding(P + 1, 1.into(), Some(Polynomial::of(P)));
        let mut counts = (0..self.strategy.counts.len()).map(|index| self.strategy.count(index, &growth, &length));
        let count = counts.find(|count| scope.proves(&(count + -2)))?;
        (is_full && !self.reasoner.target.changes.complemented)
            .then(|| Mixed { count, reasons: vec![Reason::Disorder(pattern.clone())] })
    }

    fn mixed(&self, placements: &[&Placement]) -> Option<(Mixed, Vec<Lone>)> {
        let i = self.strategy.constant_counts()?.into_iter().find(|&i| i >= 2)?;
        let (mut reasons, mut splits) = (vec![], vec![]);
        for placement in
            placements.iter().filter(|placement| placement.parts[1].len() > 1 || placement.parts[3].len() > 1)
        {
            let word = stretches::of_blocks(&pumped(&placement.parts, i).ok()?);
            let scope = self.scope.clone().within(&placement.case.system);
            let by_counts = || self.reasoner.in_no_order(&word, &scope).filter(is_general);
            match self.reasoner.worked(&word, false, &scope).filter(is_general).or_else(by_counts) {
                Some(reason) if reasons.iter().any(|other| is_alike(other, &reason)) => {}
                Some(reason) => reasons.push(reason),
                None => splits.push(self.lone(placement)),
            }
        }
        Some((Mixed { count: i.into(), reasons }, splits))
    }

    fn lone(&self, placement: &Placement) -> Lone {
        let scope = self.scope.clone().within(&placement.case.system);
        let words = |counts: &[i128]| -> Vec<(i128, Stretches)> {
            counts
                .iter()
                .map(|&i| (i, stretches::of_blocks(&pumped(&placement.parts, i).unwrap_or_default())))
                .collect()
        };
        let worked =
            |(i, word): (i128, Stretches)| Some((self.reasoner.worked(&word, false, &scope)?, vec![(i, word)]));
        let offered = words(&self.strategy.constant_counts().unwrap_or_default());
        let (reason, pumped) = offered
            .into_iter()
            .filter(|(_, word)| !word.is_empty())
            .find_map(worked)
            .unwrap_or_else(|| (Reason::Solved, words(&placement.counts)));
        let parts: Vec<Stretches> = placement.parts[..4].iter().map(|part| stretches::of_blocks(part)).collect();
        let variables = sorted(parts.iter().flatten().flat_map(|stretch| stretch.count.variables()));
        let positive = variables
            .into_iter()
            .filter(|&variable| variable != P && scope.is_positive(&Polynomial::of(variable)))
            .collect();
        Lone { parts, positive, pumped, reason }
    }
}

/// Whether two general reasons read the same.
fn is_alike(first: &Reason, second: &Reason) -> bool {
    let is_marked = |reason: &Reason| matches!(reason, Reason::Unlike(Symmetry::Marked(_), _));
    first == second || (is_marked(first) && is_marked(second))
}

/// Divides a window until one reason will do for each part.
struct Branching<'a> {
    arguer: &'a Arguer<'a>,
    window: &'a Window,
    /// How many there are to pump, for each amount.
    limits: &'a [Stretch],
    counts: &'a [usize],
}

impl Branching<'_> {
    fn pumped(&self, i: &Polynomial, amounts: &[Stretch]) -> Stretches {
        let (word, added) = (&self.arguer.start.word, |amount: &Polynomial| &(i + -1) * amount);
        if self.window.is_counted {
            let symbols = sorted(word.iter().flat_map(|stretch| stretch.unit.clone()));
            return symbols
                .into_iter()
                .map(|c| Stretch::run(c, stretches::count(word, c) + added(&stretches::count(amounts, c))))
                .collect();
        }
        let mut word = word.clone();
        for (run, amount) in word[self.window.stretches.clone()].iter_mut().zip(amounts) {
            run.count = run.count.clone() + added(&amount.count);
        }
        word
    }

    fn whole(
        &self,
        scope: &Scope,
        assumed: &[Assumption],
        reason: &dyn Fn(&[Stretch]) -> Option<Reason>,
    ) -> Option<Vec<Branch>> {
        let mut amounts = self.window.amounts.clone();
        for assumption in assumed {
            if let Assumption::Is(variable, value) = assumption {
                amounts[variable - P - 1].count = value.clone();
            }
        }
        self.counts.iter().find_map(|&index| {
            let count = self.arguer.strategy.count(
                index,
                &stretches::length(&amounts),
                &stretches::length(&self.arguer.start.word),
            );
            let reason = reason(&stretches::joined(self.pumped(&count, &amounts))).filter(|_| scope.proves(&count))?;
            Some(vec![Branch {
                assumed: assumed.to_vec(),
                word: self.pumped(&count, &self.window.amounts),
                count,
                reason,
            }])
        })
    }

    fn branches(&self, scope: &Scope, assumed: &[Assumption]) -> Option<Vec<Branch>> {
        if scope.is_impossible() {
            return Some(vec![]);
        }
        let (reasoner, is_counted) = (self.arguer.reasoner, self.window.is_counted);
        let worked = |word: &[Stretch]| {
            if is_counted { reasoner.in_no_order(word, scope) } else { reasoner.worked(word, false, scope) }
        };
        if let Some(only) = self.whole(scope, assumed, &worked) {
            return Some(only);
        }
        let divided = |ways: [Assumption; 2]| {
            let part = |way: Assumption| self.branches(&narrowed(scope, &way), &[assumed, &[way]].concat());
            Some(ways.into_iter().map(part).collect::<Option<Vec<_>>>()?.concat())
        };
        let unsolved = |branches: &[Branch]| branches.iter().filter(|branch| branch.reason == Reason::Solved).count();
        let best = self
            .divisions(scope, assumed)
            .into_iter()
            .filter_map(divided)
            .min_by_key(|branches| (unsolved(branches), branches.len()));
        match best {
            // Dividing is no use if it leads to no worked reason.
            Some(branches) if unsolved(&branches) < branches.len() => Some(branches),
            _ => {
                self.whole(scope, assumed, &|word| reasoner.solved(word, false, scope).filter(|_| !is_counted)).or(best)
            }
        }
    }

    /// First by whether an amount is none, and then by whether it is all that there is.
    fn divisions(&self, scope: &Scope, assumed: &[Assumption]) -> Vec<[Assumption; 2]> {
        let variables = (P + 1..).zip(self.limits).filter(|_| scope.burn(1));
        let is_fixed = |variable: Variable| {
            assumed.iter().any(
                |known| matches!(known, Assumption::Is(other, _) | Assumption::Below(other, _) if *other == variable),
            )
        };
        let open: Vec<(Variable, &Stretch)> = variables.filter(|(variable, _)| !is_fixed(*variable)).collect();
        let is_known = |variable: Variable| self.limits.len() == 1 || assumed.contains(&Assumption::Positive(variable));
        let by_none: Vec<[Assumption; 2]> = open
            .iter()
            .filter(|(variable, _)| !is_known(*variable))
            .map(|&(variable, _)| [Assumption::Positive(variable), Assumption::Is(variable, 0.into())])
            .collect();
        let by_all = open.iter().filter(|(variable, limit)| {
            limit.count.linear().is_some() && !scope.is_positive(&(&limit.count - &Polynomial::of(*variable)))
        });
        let by_all = by_all.map(|&(variable, limit)| {
            [Assumption::Below(variable, limit.count.clone()), Assumption::Is(variable, limit.count.clone())]
        });
        if by_none.is_empty() { by_all.take(1).collect() } else { by_none }
    }
}

fn narrowed(scope: &Scope, assumption: &Assumption) -> Scope {
    let own = |variable: &Variable| Polynomial::of(*variable);
    match assumption {
        Assumption::Positive(variable) => {
            scope.clone().bounding(*variable, 1.into(), scope.upper_bound(*variable).cloned())
        }
        Assumption::Is(variable, value) => scope.clone().bounding(*variable, value.clone(), Some(value.clone())),
        Assumption::Below(variable, limit) => scope.clone().assuming(&(&(limit + -1) - &own(variable))),
    }
}
