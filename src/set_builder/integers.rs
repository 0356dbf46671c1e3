//! Linear constraints over the integers, decided exactly by eliminating one variable at a time.
//!
//! An equation is substituted. Inequalities are combined by Fourier–Motzkin where that is exact on integers, as in
//! Pugh's Omega test. What is left goes by Cooper's method: the least solution lies within one period of some bound.
//!
//! Each step replaces a system by some whose solutions, taken together, are exactly its own with one variable left out.
//! So when no variable is left, the constants say whether there was a solution. A pair of bounds loses nothing on the
//! integers when one of them has the coefficient 1. Otherwise, moving a solution towards the bounds on one side by a
//! whole period keeps every divisibility, so if there is a solution there is one that cannot be moved, and those few
//! are all tried.

use crate::base::error::{Result, bail};
use crate::base::limits::Budget;
use crate::base::lists::sorted;
use std::ops::{Add, Mul, Sub};

pub type Variable = usize;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term {
    /// In order of variable, and none zero.
    pub parts: Vec<(Variable, i128)>,
    pub constant: i128,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Constraint {
    Zero(Term),
    NotNegative(Term),
    Divides(i128, Term),
}

pub type System = Vec<Constraint>;

pub fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

impl From<i128> for Term {
    fn from(constant: i128) -> Self {
        Self { parts: vec![], constant }
    }
}

impl Term {
    pub fn of(variable: Variable) -> Self {
        Self { parts: vec![(variable, 1)], constant: 0 }
    }

    pub fn value(&self) -> Option<i128> {
        self.parts.is_empty().then_some(self.constant)
    }

    pub fn coefficient(&self, variable: Variable) -> i128 {
        self.parts.iter().find(|part| part.0 == variable).map_or(0, |part| part.1)
    }
}

// Sums and products saturate, and `tidy` refuses anything near that size, so an overflow is an error and not a wrong answer.
impl Mul<i128> for &Term {
    type Output = Term;
    fn mul(self, factor: i128) -> Term {
        let parts = self
            .parts
            .iter()
            .filter(|_| factor != 0)
            .map(|&(variable, a)| (variable, a.saturating_mul(factor)))
            .collect();
        Term { parts, constant: self.constant.saturating_mul(factor) }
    }
}

impl Add for &Term {
    type Output = Term;
    fn add(self, other: Self) -> Term {
        let mut parts = self.parts.clone();
        for &(variable, a) in &other.parts {
            match parts.binary_search_by_key(&variable, |part| part.0) {
                Ok(at) => parts[at].1 = parts[at].1.saturating_add(a),
                Err(at) => parts.insert(at, (variable, a)),
            }
        }
        parts.retain(|part| part.1 != 0);
        Term { parts, constant: self.constant.saturating_add(other.constant) }
    }
}

impl Sub for &Term {
    type Output = Term;
    fn sub(self, other: Self) -> Term {
        self.add(&other.mul(-1))
    }
}

impl Add<i128> for &Term {
    type Output = Term;
    fn add(self, constant: i128) -> Term {
        self + &Term::from(constant)
    }
}

impl Constraint {
    pub fn equal(a: &Term, b: &Term) -> Self {
        Self::Zero(a - b)
    }

    pub fn at_most(a: &Term, b: &Term) -> Self {
        Self::NotNegative(b - a)
    }

    pub fn below(a: &Term, b: &Term) -> Self {
        Self::NotNegative(&(b - a) + -1)
    }

    pub fn term(&self) -> &Term {
        let (Self::Zero(term) | Self::NotNegative(term) | Self::Divides(_, term)) = self;
        term
    }

    /// The ways in which it can fail, no two of which overlap.
    pub fn failures(&self) -> impl Iterator<Item = Self> + '_ {
        let count = match self {
            Self::Zero(_) => 2,
            Self::NotNegative(_) => 1,
            Self::Divides(modulus, _) => modulus - 1,
        };
        (1..=count).map(move |n| match self {
            Self::Divides(modulus, term) => Self::Divides(*modulus, term + n),
            _ => Self::NotNegative(&(self.term() * if n == 1 { -1 } else { 1 }) + -1),
        })
    }

    /// In lowest terms, or its truth if that is settled.
    fn reduced(self) -> Result<Self, bool> {
        let divided = |term: &Term, by: i128| Term {
            parts: term.parts.iter().map(|&(variable, a)| (variable, a / by)).collect(),
            constant: term.constant.div_euclid(by),
        };
        let common = |term: &Term, start: i128| term.parts.iter().fold(start, |common, part| gcd(common, part.1));
        match self {
            Self::Zero(term) => match common(&term, 0) {
                0 => Err(term.constant == 0),
                by if term.constant % by != 0 => Err(false),
                by => Ok(Self::Zero(divided(&term, by * term.parts[0].1.signum()))),
            },
            Self::NotNegative(term) => match common(&term, 0) {
                0 => Err(term.constant >= 0),
                1 => Ok(Self::NotNegative(term)),
                by => Ok(Self::NotNegative(divided(&term, by))),
            },
            Self::Divides(modulus, mut term) => {
                term.parts.iter_mut().for_each(|part| part.1 = part.1.rem_euclid(modulus));
                term.parts.retain(|part| part.1 != 0);
                term.constant = term.constant.rem_euclid(modulus);
                match common(&term, modulus) {
                    by if by == modulus || term.constant % by != 0 => Err(term.constant % by == 0),
                    by => Ok(Self::Divides(modulus / by, divided(&term, by))),
                }
            }
        }
    }
}

/// The same system with nothing said twice, or `None` if it plainly cannot hold.
pub fn tidy(system: System) -> Result<Option<System>> {
    let mut kept = Vec::with_capacity(system.len());
    for constraint in system {
        let (term, modulus) =
            (constraint.term(), if let Constraint::Divides(modulus, _) = constraint { modulus } else { 1 });
        if term.constant.unsigned_abs() > 1 << 90
            || modulus > 1 << 32
            || term.parts.iter().any(|part| part.1.unsigned_abs() > 1 << 32)
        {
            bail!("The numbers are too large to work with exactly.");
        }
        match constraint.reduced() {
            Ok(constraint) => kept.push(constraint),
            Err(true) => {}
            Err(false) => return Ok(None),
        }
    }
    kept.sort_unstable();
    // Of two bounds on the same sum, the tighter sorts first.
    kept.dedup_by(|later, earlier| match (&*later, &*earlier) {
        (Constraint::NotNegative(a), Constraint::NotNegative(b)) => a.parts == b.parts,
        _ => later == earlier,
    });
    Ok(Some(kept))
}

/// The constraints that bound a variable from below and above, and the period in it of the others.
fn bounds(system: &System, variable: Variable) -> ([Vec<&Term>; 2], i128) {
    let (mut sides, mut period) = ([vec![], vec![]], 1_i128);
    for constraint in system {
        match (constraint, constraint.term().coefficient(variable)) {
            (_, 0) | (Constraint::Zero(_), _) => {}
            (Constraint::NotNegative(term), a) => sides[usize::from(a < 0)].push(term),
            (Constraint::Divides(modulus, _), a) => {
                let own = modulus / gcd(*modulus, a);
                period = (period / gcd(period, own)).saturating_mul(own).min(1 << 60);
            }
        }
    }
    (sides, period)
}

/// Uses `equation`, which holds the variable, to take it out of everything else.
fn substituted(system: &System, variable: Variable, equation: &Term) -> System {
    let equation = equation * equation.coefficient(variable).signum();
    let a = equation.coefficient(variable);
    let replace = |constraint: &Constraint| {
        let without = |term: &Term| &(term * a) - &(&equation * term.coefficient(variable));
        match constraint {
            _ if constraint.term().coefficient(variable) == 0 => constraint.clone(),
            Constraint::Zero(term) => Constraint::Zero(without(term)),
            Constraint::NotNegative(term) => Constraint::NotNegative(without(term)),
            Constraint::Divides(modulus, term) => Constraint::Divides(modulus * a, without(term)),
        }
    };
    system
        .iter()
        .map(replace)
        .chain((a > 1).then(|| Constraint::Divides(a, &equation - &(&Term::of(variable) * a))))
        .collect()
}

fn is_exact(sides: &[Vec<&Term>; 2], period: i128, variable: Variable) -> bool {
    period == 1 && sides.iter().any(|side| side.iter().all(|term| term.coefficient(variable).abs() == 1))
}

/// Systems without the variable, one of which holds exactly when some value of it satisfies this one.
fn eliminate(system: &System, variable: Variable, budget: &mut Budget) -> Result<Vec<System>> {
    let (sides, period) = bounds(system, variable);
    let size = |term: &&Term| term.coefficient(variable).abs();
    let others = || {
        system
            .iter()
            .filter(|c| !matches!(c, Constraint::NotNegative(term) if term.coefficient(variable) != 0))
            .cloned()
    };
    if is_exact(&sides, period, variable) {
        budget.spend(sides[0].len() * sides[1].len() * 50)?;
        let shadows = sides[0].iter().flat_map(|low| {
            sides[1].iter().map(|high| Constraint::NotNegative(&(*low * size(high)) + &(*high * size(low))))
        });
        return Ok(vec![others().chain(shadows).collect()]);
    }
    let side = sides.iter().min_by_key(|side| side.iter().map(size).sum::<i128>()).unwrap_or(&sides[0]);
    let (free, itself) = (others().collect(), Term::of(variable));
    // With no bound on one side, the variable can be taken far enough that way to meet every bound on the other.
    let (system, side) = if side.is_empty() { (&free, &vec![&itself]) } else { (system, side) };
    let mut systems = vec![];
    for bound in side {
        for slack in 0..size(bound).saturating_mul(period) {
            budget.spend(50 * system.len())?;
            systems.push(substituted(system, variable, &(*bound + -slack)));
        }
    }
    Ok(systems)
}

/// Systems in the kept variables alone, whose solutions together are this one's. It stops after `most` of them.
pub fn project(
    system: System,
    keep: &dyn Fn(Variable) -> bool,
    most: usize,
    budget: &mut Budget,
) -> Result<Vec<System>> {
    let (mut open, mut done) = (vec![system], vec![]);
    while let Some(system) = open.pop().filter(|_| done.len() < most) {
        budget.spend(60 * system.len() + 50)?;
        let Some(system) = tidy(system)? else { continue };
        let equations =
            system.iter().filter(|constraint| matches!(constraint, Constraint::Zero(_))).map(Constraint::term);
        let solvable = equations
            .flat_map(|term| term.parts.iter().map(move |&(variable, a)| (a.abs(), variable, term)))
            .filter(|entry| !keep(entry.1));
        if let Some((_, variable, equation)) = solvable.min_by_key(|entry| entry.0) {
            open.push(substituted(&system, variable, equation));
            continue;
        }
        let cost = |&variable: &Variable| {
            let (sides, period) = bounds(&system, variable);
            let branches = sides
                .iter()
                .map(|side| side.iter().map(|term| term.coefficient(variable).abs()).sum::<i128>().max(1))
                .min()
                .unwrap_or(1);
            (
                if is_exact(&sides, period, variable) { 0 } else { branches.saturating_mul(period) },
                sides[0].len() * sides[1].len(),
            )
        };
        let variables = sorted(
            system
                .iter()
                .flat_map(|constraint| &constraint.term().parts)
                .map(|part| part.0)
                .filter(|&variable| !keep(variable)),
        );
        match variables.into_iter().min_by_key(cost) {
            Some(variable) => open.extend(eliminate(&system, variable, budget)?),
            None => done.push(system),
        }
    }
    Ok(done)
}

pub fn is_satisfiable(system: System, budget: &mut Budget) -> Result<bool> {
    Ok(!project(system, &|_| false, 1, budget)?.is_empty())
}

/// The least value that a term takes on the system's solutions. The term must never be negative.
pub fn least(system: &System, term: &Term, budget: &mut Budget) -> Result<Option<i128>> {
    const GOAL: Variable = usize::MAX;
    let goal = Term::of(GOAL);
    let mut best = None;
    for single in project(
        [system.clone(), vec![Constraint::equal(&goal, term)]].concat(),
        &|variable| variable == GOAL,
        usize::MAX,
        budget,
    )? {
        let starts = single.iter().filter(|constraint| {
            !matches!(constraint, Constraint::Divides(..)) && constraint.term().coefficient(GOAL) > 0
        });
        let first = starts.map(|constraint| -constraint.term().constant).fold(0, i128::max);
        for value in first..first + bounds(&single, GOAL).1 {
            budget.spend(50 * single.len())?;
            if tidy(substituted(&single, GOAL, &(&goal + -value)))?.is_some() {
                best = Some(best.map_or(value, |best: i128| best.min(value)));
                break;
            }
        }
    }
    Ok(best)
}

/// A number that the variable never exceeds on the system's solutions, if there is one. It may not be the least such.
pub fn ceiling(system: &System, variable: Variable, budget: &mut Budget) -> Result<Option<i128>> {
    let mut highest = 0;
    for single in project(system.clone(), &|other| other == variable, usize::MAX, budget)? {
        let limit = |constraint: &Constraint| match constraint {
            Constraint::Zero(term) => Some(-term.constant),
            Constraint::NotNegative(term) if term.coefficient(variable) < 0 => Some(term.constant),
            _ => None,
        };
        match single.iter().filter_map(limit).min() {
            _ if !is_satisfiable(single.clone(), budget)? => {}
            Some(limit) => highest = highest.max(limit),
            None => return Ok(None),
        }
    }
    Ok(Some(highest))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn holds(constraint: &Constraint, values: [i128; 3]) -> bool {
        let value = constraint.term().parts.iter().map(|&(variable, a)| a * values[variable]).sum::<i128>()
            + constraint.term().constant;
        match constraint {
            Constraint::Zero(_) => value == 0,
            Constraint::NotNegative(_) => value >= 0,
            Constraint::Divides(modulus, _) => value % modulus == 0,
        }
    }

    fn constraint() -> impl Strategy<Value = Constraint> {
        (0..6_i128, [-5..=5_i128, -5..=5, -5..=5], -20..=20_i128).prop_map(|(sort, coefficients, constant)| {
            let term =
                Term { parts: coefficients.into_iter().enumerate().filter(|part| part.1 != 0).collect(), constant };
            match sort {
                0 => Constraint::Zero(term),
                1 => Constraint::Divides(2 + constant.abs() % 4, term),
                _ => Constraint::NotNegative(term),
            }
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 1500, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn agrees_with_exhaustive_search(mut system in prop::collection::vec(constraint(), 1..5)) {
            for variable in (0..3).map(Term::of) {
                system.extend([Constraint::at_most(&0.into(), &variable), Constraint::at_most(&variable, &9.into())]);
            }
            let solutions: Vec<[i128; 3]> = (0..1000).map(|n| [n / 100, n / 10 % 10, n % 10]).filter(|&values| system.iter().all(|c| holds(c, values))).collect();
            let budget = &mut Budget::of(u64::MAX, "Solving");
            prop_assert_eq!(is_satisfiable(system.clone(), budget).unwrap(), !solutions.is_empty());
            prop_assert_eq!(least(&system, &Term::of(1), budget).unwrap(), solutions.iter().map(|values| values[1]).min());
            let shadows = project(system, &|variable| variable == 0, usize::MAX, budget).unwrap();
            for x in -2..12 {
                let is_in_shadow = shadows.iter().any(|shadow| shadow.iter().all(|c| holds(c, [x, 0, 0])));
                prop_assert_eq!(is_in_shadow, solutions.iter().any(|values| values[0] == x));
            }
        }

        #[test]
        fn failures_are_the_complement(constraint in constraint(), values in [-9..9_i128, -9..9, -9..9]) {
            prop_assert_eq!(constraint.failures().filter(|failure| holds(failure, values)).count(), usize::from(!holds(&constraint, values)));
        }
    }

    #[test]
    fn unbounded_systems_are_decided() {
        let (x, y, budget) = (Term::of(0), Term::of(1), &mut Budget::new("Solving"));
        let between = |low: i128, high: i128| {
            let sum = &(&x * 6) - &(&y * 9);
            vec![
                Constraint::at_most(&low.into(), &sum),
                Constraint::at_most(&sum, &high.into()),
                Constraint::Divides(5, x.clone()),
            ]
        };
        assert!(!is_satisfiable(between(1, 2), budget).unwrap());
        assert!(is_satisfiable(between(1, 3), budget).unwrap());
    }
}
