//! What is assumed about some natural numbers, and the inequalities that follow from it.
//!
//! A linear inequality goes to the integer solver. Any other is proved by shifting. Each power and factorial is replaced
//! by a lower bound plus a new variable, and each variable by its lower bound plus itself, or its upper bound minus
//! itself. Every value that the polynomial had, it still has for some natural values of the new variables. So if no
//! coefficient is then negative, the polynomial never was.

use super::polynomial::{Atom, Polynomial};
use crate::base::limits::Budget;
use crate::set_builder::blocks::Case;
use crate::set_builder::integers::{self, Constraint, System, Term, Variable};
use std::cell::Cell;
use std::rc::Rc;

/// The variables that are made up here are numbered from this. All others are below it.
const FIRST_SLACK: Variable = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Relation {
    pub fn denied(self) -> Self {
        [Self::AtLeast, Self::Greater, Self::Unequal, Self::Equal, Self::Less, Self::AtMost][self as usize]
    }

    /// With its two sides changed over.
    pub fn turned(self) -> Self {
        [Self::Greater, Self::AtLeast, Self::Equal, Self::Unequal, Self::AtMost, Self::Less][self as usize]
    }
}

#[derive(Clone, Debug)]
struct Bound {
    variable: Variable,
    low: Polynomial,
    high: Option<Polynomial>,
}

#[derive(Clone, Debug)]
pub struct Scope {
    system: System,
    /// Each is in terms of the variables before it.
    bounds: Vec<Bound>,
    pub prime: Option<Variable>,
    /// Shared by all the scopes that are made from one. When it has run out, nothing more is proved.
    fuel: Rc<Cell<usize>>,
}

impl Scope {
    pub fn new(fuel: usize) -> Self {
        Self { system: vec![], bounds: vec![], prime: None, fuel: Rc::new(Cell::new(fuel)) }
    }

    /// A new variable, or new bounds for an old one.
    pub fn bounding(mut self, variable: Variable, low: Polynomial, high: Option<Polynomial>) -> Self {
        let own = Polynomial::of(variable);
        self = self.assuming(&(&own - &low));
        if let Some(high) = &high {
            self = self.assuming(&(high - &own));
        }
        let at = self.bounds.iter().position(|bound| bound.variable == variable).unwrap_or(self.bounds.len());
        self.bounds.splice(at..self.bounds.len().min(at + 1), [Bound { variable, low, high }]);
        self
    }

    /// That something is not negative. What is not linear is left unused.
    pub fn assuming(self, amount: &Polynomial) -> Self {
        self.within(&Vec::from_iter(amount.linear().map(Constraint::NotNegative)))
    }

    pub fn within(mut self, system: &[Constraint]) -> Self {
        self.system.extend_from_slice(system);
        self
    }

    pub fn upper_bound(&self, variable: Variable) -> Option<&Polynomial> {
        self.bounds.iter().find(|bound| bound.variable == variable)?.high.as_ref()
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable> + '_ {
        self.bounds.iter().map(|bound| bound.variable)
    }

    /// Whether there was this much fuel left.
    pub fn burn(&self, amount: usize) -> bool {
        let left = self.fuel.get().checked_sub(amount);
        self.fuel.set(left.unwrap_or(0));
        left.is_some()
    }

    fn rules_out(&self, more: Constraint) -> bool {
        let naturals = more.term().parts.iter().map(|&(variable, _)| Constraint::NotNegative(Term::of(variable)));
        let system = self.system.iter().cloned().chain(naturals).chain([more.clone()]).collect();
        self.burn(1) && matches!(integers::is_satisfiable(system, &mut Budget::of(500_000, "Solving")), Ok(false))
    }

    pub fn is_impossible(&self) -> bool {
        self.rules_out(Constraint::Zero(Term::default()))
    }

    /// Whether the amount is never negative.
    pub fn proves(&self, amount: &Polynomial) -> bool {
        if let Some(value) = amount.value() {
            return value >= 0;
        }
        match amount.linear() {
            Some(term) if self.rules_out(Constraint::below(&term, &0.into())) => true,
            // The solver knows all that shifting would, unless some bound is not linear.
            Some(_) if self.bounds.iter().all(|bound| bound.low.linear().is_some()) => false,
            _ => self.without_atoms(amount).is_some_and(|plain| self.shifted(&plain, &self.bounds)),
        }
    }

    pub fn is_positive(&self, amount: &Polynomial) -> bool {
        self.proves(&(amount + -1))
    }

    pub fn is_never_multiple(&self, amount: &Polynomial, modulus: i128) -> bool {
        amount.linear().is_some_and(|term| self.rules_out(Constraint::Divides(modulus, term)))
    }

    /// The relation, if it always holds. "Unequal" comes back as the one that says which is greater, where it can.
    pub fn shows(&self, left: &Polynomial, relation: Relation, right: &Polynomial) -> Option<Relation> {
        let holds = match relation {
            Relation::Greater => self.is_positive(&(left - right)),
            Relation::AtLeast => self.proves(&(left - right)),
            Relation::Less | Relation::AtMost => self.shows(right, relation.turned(), left).is_some(),
            Relation::Equal => self.aligned(&(left - right)).value() == Some(0),
            Relation::Unequal => {
                let strict =
                    [Relation::Greater, Relation::Less].into_iter().find_map(|way| self.shows(left, way, right));
                let never = || (left - right).linear().is_some_and(|term| self.rules_out(Constraint::Zero(term)));
                return strict.or_else(|| never().then_some(relation));
            }
        };
        holds.then_some(relation)
    }

    /// Two powers of one base, or two factorials, and what `gap` makes of the first one's argument less the other's.
    fn pair<T>(amount: &Polynomial, gap: impl Fn(&Polynomial) -> Option<T>) -> Option<(Atom, Atom, T)> {
        let atoms = amount.atoms();
        let mut pairs = atoms.iter().flat_map(|high| atoms.iter().map(move |low| (high, low)));
        pairs.find_map(|(high, low)| match (high, low) {
            (Atom::Power(a, x), Atom::Power(b, y)) if a == b && x != y => {
                Some((high.clone(), low.clone(), gap(&(x - y))?))
            }
            (Atom::Factorial(x), Atom::Factorial(y)) if x != y => Some((high.clone(), low.clone(), gap(&(x - y))?)),
            _ => None,
        })
    }

    /// The same number, with 2ⁿ⁺¹ as 2 · 2ⁿ where 2ⁿ is there too, and likewise (n + 1)! as (n + 1) · n!.
    pub fn aligned(&self, amount: &Polynomial) -> Polynomial {
        let Some((high, low, steps)) = Self::pair(amount, |gap| gap.value().filter(|gap| (1..=12).contains(gap)))
        else {
            return amount.clone();
        };
        let Some(start) = low.argument().filter(|start| self.burn(1) && self.proves(start)) else {
            return Polynomial::lost();
        };
        let factor = |step: i128| if let Atom::Power(base, _) = low { base.into() } else { start + step };
        let value = (1..=steps).map(factor).fold(Polynomial::from(low.clone()), |product, factor| product * factor);
        self.aligned(&amount.replacing(&|atom| (*atom == high).then(|| value.clone())))
    }

    /// A polynomial in variables alone, whose values include all of this one's.
    fn without_atoms(&self, amount: &Polynomial) -> Option<Polynomial> {
        let mut amount = self.aligned(amount);
        let first = amount.variables().last().map_or(FIRST_SLACK, |last| FIRST_SLACK.max(last + 1));
        for slack in first..first + 12 {
            let Some(atom) = amount.atoms().into_iter().rfind(|atom| atom.argument().is_some()) else {
                return (!amount.is_lost()).then_some(amount);
            };
            let is_apart = |gap: &Polynomial| (gap.value().is_none() && self.is_positive(gap)).then_some(());
            let (atom, low) = match Self::pair(&amount, is_apart) {
                Some((high, low, ())) => (high, low.at(&(low.argument().filter(|start| self.proves(start))? + 1))),
                None => (atom.clone(), self.lower_bound(&atom)?),
            };
            let value = low + Polynomial::of(slack);
            amount = self.aligned(&amount.replacing(&|other| (*other == atom).then(|| value.clone())));
        }
        None
    }

    /// `None` unless the atom is sure to be a natural number.
    fn lower_bound(&self, atom: &Atom) -> Option<Polynomial> {
        let argument = atom.argument()?;
        let least = (0..=6).take_while(|&least| self.proves(&(argument + -least))).last()?;
        Some(match *atom {
            // Bernoulli's inequality.
            Atom::Power(base, _) => atom.at(&least.into()) * (&((argument + -least) * (base - 1)) + 1),
            Atom::Factorial(_) if least >= 2 => atom.at(&(least - 2).into()) * (argument * &(argument + -1)),
            Atom::Factorial(_) => argument.clone(),
            Atom::Share(_, by) => {
                let by = Polynomial::of(by);
                (self.is_positive(&by) && self.proves(&(argument - &by))).then(|| 1.into())?
            }
            Atom::Variable(_) => return None,
        })
    }

    fn shifted(&self, amount: &Polynomial, bounds: &[Bound]) -> bool {
        if amount.is_lost() || !self.burn(1 + amount.terms().count() / 4) {
            return false;
        }
        let Some((Bound { variable, low, high }, earlier)) = bounds.split_last() else { return amount.is_rising() };
        if !amount.variables().contains(variable) {
            return self.shifted(amount, earlier);
        }
        let own = Polynomial::of(*variable);
        let holds_at = |value: Polynomial| {
            self.without_atoms(&amount.with(*variable, &value)).is_some_and(|plain| self.shifted(&plain, earlier))
        };
        // A straight line is lowest at one of its ends.
        let holds_at_ends = |high: &Polynomial| {
            amount.in_terms_of(*variable).is_some() && holds_at(low.clone()) && holds_at(high.clone())
        };
        holds_at(low.clone() + own.clone())
            || high.as_ref().is_some_and(|high| holds_at(high - &own) || holds_at_ends(high))
    }

    /// A case and terms for the integer solver, in which whatever is not linear is some natural number.
    pub fn loosened(&self, amounts: &[Polynomial]) -> Option<(Case, Vec<Term>)> {
        let mut case = Case { system: self.system.clone(), variables: FIRST_SLACK };
        let (mut known, mut terms) = (vec![], vec![]);
        for amount in amounts {
            let mut term = Term::default();
            for (monomial, a) in amount.terms() {
                let own = Polynomial::term(monomial.clone(), 1);
                if own.linear().is_none() && !known.iter().any(|(other, _)| *other == own) {
                    let (fresh, least) = (case.fresh(), (0..=1).rfind(|&least| self.proves(&(&own + -least)))?);
                    case.system.push(Constraint::at_most(&least.into(), &fresh));
                    known.push((own.clone(), fresh));
                }
                let stand_in = known.iter().find(|(other, _)| *other == own).map(|(_, fresh)| fresh.clone());
                term = &term + &(&stand_in.or(own.linear())? * a);
            }
            terms.push(Some(term).filter(|_| !amount.is_lost())?);
        }
        Some((case, terms))
    }
}
