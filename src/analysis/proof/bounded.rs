//! For what could not be decided: tries p = 1, 2, 3 and so on, and then a few splits at much larger p. Words are kept as
//! runs, so p! symbols cost nothing.
//!
//! It can refute but never prove. A refutation is one p and one split, each of whose pumped words got a definite
//! verdict. A strategy need only win from some p on, so failures that come early and then stop are let pass.

use super::cases::pumped;
use super::membership::Membership;
use super::strategy::{Finding, Refutation, Strategy};
use crate::analysis::pumping::{Split, splits};
use crate::analysis::target::Target;
use crate::base::error::Result;
use crate::base::limits::Budget;
use crate::base::lists::sorted;
use crate::base::symbol::Symbol;
use crate::base::word::Verdict;
use crate::document::exercise::Lemma;
use crate::machine::Machine;
use crate::set_builder::arithmetic::{HUGE, Range, Values};
use crate::set_builder::blocks::{self, Block, Blocks, Case, joined};
use crate::set_builder::integers::Term;
use crate::set_builder::syntax::{Item, SetBuilder};
use rustc_hash::FxHashMap;

const MOST_IN_FULL: i128 = 40;
const LARGE: [i128; 5] = [64, 101, 360, 1000, 100_003];

/// Tests words that may be far too long to write out.
pub struct Tester<'a> {
    target: &'a Target,
    membership: Option<Membership<'a>>,
    known: FxHashMap<Blocks, bool>,
    budget: Budget,
}

impl<'a> Tester<'a> {
    pub fn new(target: &'a Target) -> Self {
        Self {
            target,
            membership: Membership::of(target).ok(),
            known: FxHashMap::default(),
            budget: Budget::of(120_000_000, "Trying values of p"),
        }
    }

    /// An error means that there is no verdict.
    pub fn contains(&mut self, word: &Blocks) -> Result<bool> {
        self.budget.spend(300)?;
        if let Some(&verdict) = self.known.get(word) {
            return Ok(verdict);
        }
        let verdict = match (blocks::spelled(word, 300), &*self.target.machine) {
            (Some(word), _) => self.spelled_verdict(&word)?,
            (_, Machine::Formula(language)) if self.target.changes.are_none() && is_runs(language) => {
                self.budget.spend(5000)?;
                by_counts(language, word)
            }
            _ => match self
                .membership
                .as_ref()
                .and_then(|membership| membership.inside(&Case::default(), word, &mut self.budget).ok())
            {
                Some(cases) => (!cases.is_empty()).into(),
                None => {
                    blocks::spelled(word, 100_000).map_or(Ok(Verdict::Undecided), |word| self.spelled_verdict(&word))?
                }
            },
        };
        if verdict == Verdict::Undecided {
            return Err(blocks::not_linear());
        }
        self.known.insert(word.clone(), verdict == Verdict::Accept);
        Ok(verdict == Verdict::Accept)
    }

    fn spelled_verdict(&mut self, word: &[Symbol]) -> Result<Verdict> {
        self.budget.spend(10 * self.target.cost(word.len()))?;
        Ok(self.target.contains(word))
    }
}

fn run_of(item: &Item) -> Option<(Symbol, &crate::set_builder::syntax::Expr)> {
    let Item::Power(base, exponent) = item else { return None };
    if let [Item::Symbol(c)] = base[..] { Some((c, exponent)) } else { None }
}

/// Whether the pattern is powers of distinct symbols, so that a word fixes what each exponent comes to.
fn is_runs(language: &SetBuilder) -> bool {
    sorted(language.pattern.iter().filter_map(|item| Some(run_of(item)?.0))).len() == language.pattern.len()
}

fn by_counts(language: &SetBuilder, mut word: &[Block]) -> Verdict {
    let mut counts = vec![];
    for (symbol, exponent) in language.pattern.iter().filter_map(run_of) {
        let own = word.first().filter(|block| block.unit == [symbol]);
        counts.push((exponent, own.and_then(|block| block.count.value()).unwrap_or(0)));
        word = &word[usize::from(own.is_some())..];
    }
    if word.is_empty() { language.allows_counts(&counts) } else { Verdict::Reject }
}

/// The symbols from one position up to another.
pub fn slice(word: &[Block], from: i128, to: i128) -> Blocks {
    let (mut start, mut pieces) = (0, vec![]);
    for Block { unit, count } in word {
        let (width, end) = (unit.len() as i128, start + count.constant * unit.len() as i128);
        let (first, length) = (from.max(start) - start, to.min(end) - from.max(start));
        if length > 0 {
            let mut turned = unit.clone();
            turned.rotate_left((first % width) as usize);
            pieces.extend(
                blocks::block(&turned, (length / width).into())
                    .into_iter()
                    .chain(blocks::literal(&turned[..(length % width) as usize])),
            );
        }
        start = end;
    }
    joined([&pieces[..]])
}

/// Whether a word of runs, some too long to count, is sure to be outside a language of runs.
fn is_far_outside(strategy: &Strategy, numbers: [i128; 2], target: &Target) -> bool {
    let values = Values { numbers: numbers.map(Range::just).to_vec(), ..Values::default() };
    let run = |item: &Item| {
        let (symbol, exponent) = run_of(item)?;
        let count = values.number(exponent);
        Some(Block { unit: vec![symbol], count: count.value().or((count.low == HUGE).then_some(HUGE))?.into() })
    };
    let word = strategy.word.pattern.iter().map(run).collect::<Option<Blocks>>();
    let is_plain = |word: &Blocks| {
        word.iter().all(|block| block.count.constant > 0) && word.windows(2).all(|pair| pair[0].unit != pair[1].unit)
    };
    let language = target.formula().filter(|language| target.changes.are_none() && is_runs(language));
    language.zip(word.filter(is_plain)).is_some_and(|(language, word)| by_counts(language, &word) == Verdict::Reject)
}

/// Short and long parts at the two ends of the window.
fn some_splits(lemma: Lemma, window: usize) -> Vec<Split> {
    // Enough short ones to reach the next prime, where there is only one part to choose.
    let short = 1..=if lemma == Lemma::Regular { 20 } else { 3 };
    let lengths = sorted(
        short.chain([window / 2, window.saturating_sub(1), window]).filter(|length| (1..=window).contains(length)),
    );
    let mut found = vec![];
    for &first in &lengths {
        found.extend([Split::regular(0, first), Split::regular(window - first, window)]);
        let seconds = lengths.iter().filter(|&&second| lemma == Lemma::ContextFree && first + second <= window);
        found.extend(seconds.map(|second| Split([0, first, window - second, window])));
    }
    found
}

fn round(strategy: &Strategy, p: i128, tester: &mut Tester) -> Result<Option<Refutation>> {
    let (numbers, mut exponents) = (strategy.word.numbers_at(p)?, vec![]);
    let word = blocks::of_pattern(&strategy.word.pattern, &numbers.map(Term::from), &mut exponents);
    let Some(word) = word.ok().filter(|word| blocks::length(word).constant < 1 << 90) else {
        return if is_far_outside(strategy, numbers, tester.target) {
            Ok(Some(Refutation::NotInLanguage))
        } else {
            Err(blocks::not_linear())
        };
    };
    let (length, is_sampled) = (blocks::length(&word).constant, p > MOST_IN_FULL);
    match length {
        _ if exponents.iter().any(|exponent| exponent.constant < 0) => return Ok(Some(Refutation::NegativeExponent)),
        _ if !tester.contains(&word)? => return Ok(Some(Refutation::NotInLanguage)),
        _ if length < p => return Ok(Some(Refutation::TooShort)),
        _ => {}
    }
    // Deep inside a block one place is like the next, so only windows near the blocks' ends are tried.
    let (mut starts, mut edge) = (vec![0], 0);
    for block in word.iter().filter(|_| strategy.lemma == Lemma::ContextFree) {
        let (width, end) = (block.unit.len() as i128, edge + block.count.constant * block.unit.len() as i128);
        let stride = if is_sampled { p as usize / 2 } else { 1 };
        starts.extend((edge..end.min(edge + 2 * width)).chain((edge.max(end - p - width)..end).rev().step_by(stride)));
        edge = end;
    }
    for start in sorted(starts) {
        let window = (length - start).min(p) as usize;
        let tried: Box<dyn Iterator<Item = Split>> = match is_sampled {
            true => Box::new(some_splits(strategy.lemma, window).into_iter()),
            false => Box::new(
                splits(strategy.lemma, window, window)
                    .take_while(|split| strategy.lemma == Lemma::Regular || split.0[0] == 0),
            ),
        };
        for split in tried {
            let cuts = split.0.map(|cut| start + cut as i128);
            let parts = [(0, cuts[0]), (cuts[0], cuts[1]), (cuts[1], cuts[2]), (cuts[2], cuts[3]), (cuts[3], length)]
                .map(|(from, to)| slice(&word, from, to));
            let all = [p, numbers[1], split.growth() as i128, length];
            let values = Values { numbers: all.map(Range::just).to_vec(), ..Values::default() };
            let mut survives = true;
            for range in strategy.counts.iter().map(|count| values.number(count)) {
                // A formula that does not come to a whole number offers no i here.
                if range.low > 1 << 62 || (range.value().is_none() && p > 20) {
                    return Err(blocks::not_linear());
                }
                if let Some(i) = range.value().filter(|&i| i >= 0 && survives) {
                    survives = tester.contains(&pumped(&parts, i)?)?;
                }
            }
            if survives {
                return Ok(Some(Refutation::Survives(cuts)));
            }
        }
    }
    Ok(None)
}

pub fn wins_at(strategy: &Strategy, target: &Target, p: i128) -> bool {
    matches!(round(strategy, p, &mut Tester::new(target)), Ok(None))
}

pub fn search(strategy: &Strategy, target: &Target) -> Finding {
    let play = |lengths: Vec<i128>| {
        let mut tester = Tester::new(target);
        lengths.into_iter().map_while(|p| Some((p, round(strategy, p, &mut tester).ok()?))).collect::<Vec<_>>()
    };
    let mut rounds = play((1..=MOST_IN_FULL).collect());
    let reached = rounds.len() as i128;
    rounds.extend(play(LARGE.to_vec()));
    let Some(last) = rounds.iter().rposition(|(_, failure)| failure.is_some()) else {
        return Finding::Unproved(1..=reached);
    };
    let kind = |at: usize| rounds[at].1.as_ref().map(std::mem::discriminant);
    let first = (0..=last).rev().take_while(|&at| kind(at) == kind(last)).last().unwrap_or(last);
    let has_stopped = 2 * rounds[last].0 <= reached || (first <= last / 2 && last + 2 < rounds.len());
    // The least p that fails in the same way is the easiest to check by hand.
    let least = (0..first).find(|&at| kind(at) == kind(last)).unwrap_or(first);
    match rounds[least].clone() {
        (p, Some(why)) if !has_stopped => Finding::Refuted { p, why, is_endless: false },
        _ => Finding::Unproved(rounds[last].0 + 1..=reached),
    }
}
