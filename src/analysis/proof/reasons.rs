//! Why a word of stretches is, or is not, in a language, whatever its variables are. Each reason is a proof.

use super::membership::Membership;
use super::shape::{Demand, FIRST_MEASURE, FIRST_OWN, FIRST_PIECE, Measure, Shape};
use super::stretches::{self, Stretch, Stretches};
use super::symmetry::{self, Flaw, Symmetry};
use crate::analysis::arithmetic::claim::Claim;
use crate::analysis::arithmetic::facts::{Fact, Judge};
use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::analysis::arithmetic::scope::Scope;
use crate::analysis::target::Target;
use crate::base::limits::Budget;
use crate::base::lists::{sorted, tuples};
use crate::base::symbol::Symbol;
use crate::machine::Machine;
use crate::regular::Dfa;
use crate::set_builder::SetBuilder;
use crate::set_builder::blocks::{Block, Blocks, Case};
use crate::set_builder::symbolic::{judged, minimal_over};
use crate::set_builder::syntax::Condition;

/// All but the last two are about the language as it was before any complement or intersection.
#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    /// It is not runs of these symbols, in this order.
    Disorder(Vec<Symbol>),
    Counts {
        measures: Vec<Measure>,
        facts: Vec<Fact>,
    },
    /// Each way to read it as the pattern's runs, by their lengths, and why that is wrong.
    Readings(Vec<(Vec<Polynomial>, Reason)>),
    /// It is the pattern with these values for its numbers, and they meet the conditions.
    Instance(Vec<Polynomial>),
    Unlike(Symmetry, Flaw),
    /// It fits the pattern, with this as its variable.
    Fits(Stretches),
    IsMirror,
    /// It has the form that is asked for, and its counts are as the other conditions ask.
    Both(Box<[Reason; 2]>),
    /// It is not in the regular language that was intersected with.
    Filtered,
    /// The integer solver decided it, and no simpler reason was found.
    Solved,
}

pub struct Reasoner<'a> {
    pub target: &'a Target,
    language: &'a SetBuilder,
    pub shape: Shape,
    filter: Option<Dfa>,
    membership: Option<Membership<'a>>,
}

fn is_subsequence(part: &[Symbol], whole: &[Symbol]) -> bool {
    places(part.iter(), whole.iter().enumerate()).is_some()
}

/// Where each symbol is found, if each is looked for after the one before.
fn places<'a>(
    part: impl Iterator<Item = &'a Symbol>,
    mut whole: impl Iterator<Item = (usize, &'a Symbol)>,
) -> Option<Vec<usize>> {
    part.map(|wanted| whole.find(|(_, c)| *c == wanted).map(|(at, _)| at)).collect()
}

/// The lengths of a pattern's runs, if there is only one way to read the word as those.
fn lengths_as(word: &[Stretch], pattern: &[Symbol], scope: &Scope) -> Option<Vec<Polynomial>> {
    let symbols: Vec<Symbol> = word.iter().map(|run| run.unit[0]).collect();
    let earliest = places(symbols.iter(), pattern.iter().enumerate())?;
    let latest = places(symbols.iter().rev(), pattern.iter().enumerate().rev())?;
    let doubtful: Vec<usize> = (0..word.len()).filter(|&at| !scope.is_positive(&word[at].count)).collect();
    // If just one end of a whole pattern goes, the rest cannot shift, because neighbours have different symbols.
    let is_fixed = doubtful.is_empty()
        || sorted(pattern).len() == pattern.len()
        || (symbols == pattern && (doubtful == [0] || doubtful == [word.len() - 1]));
    let length = |place: usize| {
        earliest.iter().position(|&at| at == place).map(|run| word[run].count.clone()).unwrap_or_default()
    };
    (is_fixed && earliest.iter().eq(latest.iter().rev())).then(|| (0..pattern.len()).map(length).collect())
}

/// For each way to share a pattern's places among a word's runs, the run that each place belongs to. A place with none is empty.
fn sharings(word: &[Symbol], pattern: &[Symbol]) -> Vec<Vec<Option<usize>>> {
    let mut ways: Vec<(Vec<Option<usize>>, usize)> = vec![(vec![], 0)];
    for &symbol in pattern {
        let onward = |(way, run): (Vec<Option<usize>>, usize)| {
            let can_go_on = way.contains(&Some(run)) && word.get(run + 1) == Some(&symbol);
            let own = ([&way[..], &[(word[run] == symbol).then_some(run)]].concat(), run);
            [own].into_iter().chain(can_go_on.then(|| ([&way[..], &[Some(run + 1)]].concat(), run + 1)))
        };
        ways = ways.into_iter().flat_map(onward).collect();
    }
    ways.into_iter().map(|(way, _)| way).filter(|way| way.contains(&Some(word.len() - 1))).collect()
}

fn readings(word: &[Stretch], pattern: &[Symbol], demand: &Demand, scope: &Scope) -> Option<Reason> {
    let symbols: Vec<Symbol> = word.iter().map(|run| run.unit[0]).collect();
    if word.is_empty()
        || pattern.len() > 6
        || !stretches::are_runs(word)
        || !word.iter().all(|run| scope.is_positive(&run.count))
    {
        return None;
    }
    let reading = |way: Vec<Option<usize>>| {
        let mut left: Vec<Polynomial> = word.iter().map(|run| run.count.clone()).collect();
        let mut length = |(place, run): (usize, &Option<usize>)| {
            let Some(run) = *run else { return Polynomial::default() };
            let own = if way[place + 1..].contains(&Some(run)) {
                Polynomial::of(FIRST_PIECE + place)
            } else {
                left[run].clone()
            };
            left[run] = &left[run] - &own;
            own
        };
        let lengths: Vec<Polynomial> = way.iter().enumerate().map(&mut length).collect();
        let scope = lengths.iter().fold(scope.clone(), |scope, length| scope.assuming(length));
        Some((lengths.clone(), met(demand, lengths, false, &scope)?))
    };
    sharings(&symbols, pattern).into_iter().map(reading).collect::<Option<_>>().map(Reason::Readings)
}

fn met(demand: &Demand, values: Vec<Polynomial>, wanted: bool, scope: &Scope) -> Option<Reason> {
    let facts = Judge { scope, values: (FIRST_MEASURE..).zip(values).collect() }.facts(&demand.claim, wanted)?;
    Some(Reason::Counts { measures: demand.measures.clone(), facts })
}

impl<'a> Reasoner<'a> {
    pub fn of(target: &'a Target) -> Option<Self> {
        let Machine::Formula(language) = &*target.machine else { return None };
        let filter = target.changes.within.as_ref().map(|nfa| minimal_over(nfa, &target.alphabet)).transpose().ok()?;
        let shape = Shape::of(language, &target.alphabet, target.changes.reversed);
        Some(Self { target, language, shape, filter, membership: Membership::of(target).ok() })
    }

    /// Why the word is in the target or, unless `wanted`, is not. No count may be negative.
    pub fn reason(&self, word: &[Stretch], wanted: bool, scope: &Scope) -> Option<Reason> {
        self.worked(word, wanted, scope).or_else(|| self.solved(word, wanted, scope))
    }

    /// The same, where there is a reason that can be followed by hand.
    pub fn worked(&self, word: &[Stretch], wanted: bool, scope: &Scope) -> Option<Reason> {
        if word.iter().flat_map(|stretch| &stretch.unit).any(|c| !self.target.alphabet.contains(c)) {
            return None;
        }
        match &self.filter {
            Some(filter) if wanted && !self.always(filter, word, true, scope) => return None,
            Some(filter) if !wanted && self.always(filter, word, false, scope) => return Some(Reason::Filtered),
            _ => {}
        }
        let is_member = wanted != self.target.changes.complemented;
        let unlike = || {
            let symmetry = self.shape.symmetry.filter(|_| !is_member)?;
            Some(Reason::Unlike(symmetry, symmetry.flaw(word, scope)?))
        };
        self.by_runs(word, is_member, scope)
            .or_else(unlike)
            .or_else(|| self.by_counts(word, is_member, scope))
            .or_else(|| wanted.then(|| self.instance(word, scope))?)
    }

    /// Why no word is in the target that has as many of each symbol as this one.
    pub fn in_no_order(&self, word: &[Stretch], scope: &Scope) -> Option<Reason> {
        self.by_counts(word, self.target.changes.complemented, scope)
    }

    fn by_counts(&self, word: &[Stretch], is_member: bool, scope: &Scope) -> Option<Reason> {
        met(
            &self.shape.counts,
            self.target.alphabet.iter().map(|&c| stretches::count(word, c)).collect(),
            is_member,
            scope,
        )
    }

    fn by_runs(&self, word: &[Stretch], is_member: bool, scope: &Scope) -> Option<Reason> {
        let (pattern, demand) = self.shape.runs.as_ref()?;
        let mut certain: Vec<Symbol> =
            word.iter().filter(|run| scope.is_positive(&run.count)).flat_map(|run| run.unit.clone()).collect();
        certain.dedup();
        if !is_subsequence(&certain, pattern) {
            return (!is_member).then(|| Reason::Disorder(pattern.clone()));
        }
        match lengths_as(word, pattern, scope).filter(|_| stretches::are_runs(word)) {
            Some(lengths) => met(demand, lengths, is_member, scope),
            None if is_member => None,
            None => readings(word, pattern, demand, scope),
        }
    }

    fn instance(&self, word: &[Stretch], scope: &Scope) -> Option<Reason> {
        let counts = sorted(
            word.iter()
                .map(|stretch| stretch.count.clone())
                .chain(scope.variables().map(Polynomial::of))
                .chain([0.into(), 1.into()]),
        );
        let fits = |values: &Vec<Polynomial>| {
            let mut exponents = vec![];
            stretches::of_pattern(&self.language.pattern, values, &mut exponents).is_some_and(|own| own == word)
                && exponents.iter().chain(values).all(|amount| scope.proves(amount))
                && Judge { scope, values: (FIRST_OWN..).zip(values.clone()).collect() }
                    .facts(&self.shape.conditions, true)
                    .is_some()
        };
        let is_plain =
            self.language.strings.is_empty() && self.target.changes.are_none() && self.target.changes.images.is_empty();
        is_plain
            .then(|| tuples(&counts, self.language.numbers.len(), 200).into_iter().find(fits))?
            .map(Reason::Instance)
    }

    fn loosened(word: &[Stretch], scope: &Scope) -> Option<(Case, Blocks)> {
        let (case, counts) = scope.loosened(&word.iter().map(|stretch| stretch.count.clone()).collect::<Vec<_>>())?;
        Some((
            case,
            word.iter().zip(counts).map(|(stretch, count)| Block { unit: stretch.unit.clone(), count }).collect(),
        ))
    }

    fn always(&self, dfa: &Dfa, word: &[Stretch], accepts: bool, scope: &Scope) -> bool {
        let others = |(case, blocks): (Case, Blocks)| {
            judged(dfa, &case, &blocks, !accepts, &mut Budget::of(2_000_000, "Solving")).ok()
        };
        scope.burn(10) && Self::loosened(word, scope).and_then(others).is_some_and(|cases| cases.is_empty())
    }

    pub fn solved(&self, word: &[Stretch], wanted: bool, scope: &Scope) -> Option<Reason> {
        let (membership, (case, blocks)) =
            (self.membership.as_ref().filter(|_| scope.burn(10))?, Self::loosened(word, scope)?);
        let budget = &mut Budget::of(30_000_000, "Solving");
        let others =
            if wanted { membership.outside(&case, &blocks, budget) } else { membership.inside(&case, &blocks, budget) };
        scope.burn(budget.spent() as usize / 10_000);
        if !others.ok()?.is_empty() {
            return None;
        }
        // A word that is outside an intersection may owe that to the regular language.
        let is_plain_member = wanted != self.target.changes.complemented && (wanted || self.filter.is_none());
        let copy = symmetry::first_copy(self.language, word, scope)
            .filter(|_| is_plain_member && !self.target.changes.reversed);
        let form = match (copy, self.shape.symmetry) {
            (Some(copy), _) => Reason::Fits(copy),
            (_, Some(Symmetry::Mirror)) if is_plain_member && symmetry::is_mirror(word) => Reason::IsMirror,
            (_, Some(Symmetry::NoMirror)) if is_plain_member => {
                Symmetry::Mirror.flaw(word, scope).map_or(Reason::Solved, |flaw| Reason::Unlike(Symmetry::Mirror, flaw))
            }
            _ => Reason::Solved,
        };
        Some(if form == Reason::Solved { form } else { self.with_counts(form, word, scope) })
    }

    /// Adds what the conditions ask of a member's counts to the reason that it has the right form.
    fn with_counts(&self, form: Reason, word: &[Stretch], scope: &Scope) -> Reason {
        let is_numeric =
            |atom: &Condition| matches!(atom, Condition::AtMost(..) | Condition::Equal(..) | Condition::Prime(_));
        let Demand { measures, claim: Claim::All(parts) } = &self.shape.counts else { return form };
        if !self.language.condition.atoms().into_iter().any(is_numeric) {
            return form;
        }
        let counts = self.target.alphabet.iter().map(|&c| stretches::count(word, c));
        let judge = Judge { scope, values: (FIRST_MEASURE..).zip(counts).collect() };
        let facts: Vec<Fact> = parts.iter().filter_map(|part| judge.facts(part, true)).flatten().collect();
        let counts =
            if facts.is_empty() { Reason::Solved } else { Reason::Counts { measures: measures.clone(), facts } };
        Reason::Both(Box::new([form, counts]))
    }
}
