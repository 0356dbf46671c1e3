//! The search for a derivation.
//!
//! If no rule shrinks a form, then no form on the way to a word is longer than the word, so there are finitely many to
//! try and the answer is exact. Otherwise longer and longer forms are let in until the work is used up. In both cases a
//! form is dropped when the invariants show that it cannot become the word.

use super::invariants::{Neighbours, Sides, can_counts_change};
use super::{Step, Unrestricted};
use crate::base::error::Result;
use crate::base::limits::{self, Budget};
use crate::base::symbol::Symbol;
use crate::base::word::Verdict;
use crate::context_free::grammar::Element;
use rustc_hash::FxHashSet;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// About a second, and 100 MB.
pub const WORK: u64 = 50_000_000;
const MOST_SYMBOLS: usize = 200;

#[derive(Clone, Debug)]
pub enum Finding {
    Derived(Vec<Step>),
    Refuted(Refutation),
    Open(Reach),
}

#[derive(Clone, Copy, Debug)]
pub enum Refutation {
    /// The symbols on the two sides of this gap in the word are never neighbours. A gap at an end has one side.
    Gap(usize),
    /// No mix of rules gives these numbers of each symbol.
    Counts,
    /// Every form that could have led to the word was tried.
    Exhausted(usize),
}

/// How far a search got before it gave up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reach {
    pub forms: usize,
    /// There is no derivation whose forms all have at most this many symbols.
    pub cleared: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Order {
    /// Finds a shortest derivation.
    Wide,
    /// Prefers long forms with many terminals, and then the newest, which gets to a long word much sooner.
    Deep,
}

/// A form, with the number of the one that it came from and the step from there.
struct Found {
    form: Rc<[u16]>,
    origin: Option<(usize, Step)>,
}

enum Pass {
    Found(Vec<Step>),
    /// And whether a form was left out for its length.
    Finished(bool),
    OutOfWork,
}

struct Search<'a> {
    rules: &'a [Sides<'a>],
    from: &'a [u16],
    word: &'a [u16],
    terminals: u16,
    /// The neighbours in the forms from which the word can be derived.
    leading_there: Neighbours,
    /// No rule changes the terminals before a form's first variable, or those after its last.
    keeps_start: bool,
    keeps_end: bool,
    forms: usize,
}

impl Finding {
    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Derived(_) => Verdict::Accept,
            Self::Refuted(_) => Verdict::Reject,
            Self::Open(_) => Verdict::Undecided,
        }
    }
}

/// Whether the terminals that `part` starts with are how `whole` starts.
fn starts_alike<'a>(
    part: impl Iterator<Item = &'a u16>,
    mut whole: impl Iterator<Item = &'a u16>,
    terminals: u16,
) -> bool {
    part.take_while(|&&symbol| symbol < terminals).all(|symbol| whole.next() == Some(symbol))
}

impl Search<'_> {
    fn is_hopeful(&self, form: &[u16]) -> bool {
        (!self.keeps_start || starts_alike(form.iter(), self.word.iter(), self.terminals))
            && (!self.keeps_end || starts_alike(form.iter().rev(), self.word.iter().rev(), self.terminals))
            && self.leading_there.first_misfit(form).is_none()
    }

    fn pass(&mut self, order: Order, longest: usize, budget: &mut Budget) -> Pass {
        let first: Rc<[u16]> = self.from.into();
        let mut seen = FxHashSet::from_iter([first.clone()]);
        let mut found = vec![Found { form: first, origin: None }];
        let (mut open, mut was_cut) = (BinaryHeap::from([([0; 3], usize::MAX)]), false);
        while let Some((_, turn)) = open.pop() {
            let index = usize::MAX - turn;
            let form = found[index].form.clone();
            if *form == *self.word {
                let back = std::iter::successors(found[index].origin, |&(parent, _)| found[parent].origin);
                return Pass::Found(back.map(|(_, step)| step).collect::<Vec<_>>().into_iter().rev().collect());
            }
            self.forms += 1;
            for at in 0..form.len() {
                let mut work = self.rules.len() / 4 + 1;
                for (rule, (old, new)) in self.rules.iter().enumerate().filter(|(_, (old, _))| old[0] == form[at]) {
                    let Some(rest) = form[at..].strip_prefix(*old) else { continue };
                    let next = [&form[..at], new, rest].concat();
                    work += next.len() / 2 + 10;
                    if seen.contains(&next[..]) || !self.is_hopeful(&next) {
                        continue;
                    }
                    if next.len() > longest {
                        was_cut = true;
                        continue;
                    }
                    work += next.len() + 50;
                    let terminals = next.iter().filter(|&&symbol| symbol < self.terminals).count();
                    open.push((
                        if order == Order::Deep { [next.len(), terminals, index] } else { [0; 3] },
                        usize::MAX - found.len(),
                    ));
                    let next: Rc<[u16]> = next.into();
                    seen.insert(next.clone());
                    found.push(Found { form: next, origin: Some((index, Step { rule, at })) });
                }
                if budget.spend(work).is_err() {
                    return Pass::OutOfWork;
                }
            }
        }
        Pass::Finished(was_cut)
    }

    fn run(&mut self, order: Order, shrinks: bool, work: u64) -> Finding {
        let (mut budget, mut cleared) = (Budget::of(work, "The search for a derivation"), None);
        let (least, mut slack) = (self.word.len().max(self.from.len()), 0);
        loop {
            self.forms = 0;
            match self.pass(order, least + slack, &mut budget) {
                Pass::Found(steps) => return Finding::Derived(steps),
                Pass::Finished(true) if shrinks => cleared = Some(least + slack),
                Pass::Finished(_) => return Finding::Refuted(Refutation::Exhausted(self.forms)),
                Pass::OutOfWork => return Finding::Open(Reach { forms: self.forms, cleared }),
            }
            slack += 1 + slack / 4;
        }
    }
}

impl Unrestricted {
    #[inline(never)]
    pub fn derive(&self, form: &[Element], word: &[Symbol], work: u64) -> Result<Finding> {
        let alphabet = &self.names.alphabet;
        limits::check(word.len(), limits::PARSED_WORD, "symbols in a word that is derived")?;
        // One more terminal stands for every symbol from outside Σ.
        let (terminals, symbols) = (alphabet.len() + 1, alphabet.len() + 1 + self.names.variables.len());
        limits::check(symbols - 1, MOST_SYMBOLS, "symbols in a grammar that is not context-free")?;
        limits::check(self.rules.len(), 1000, "rules in a grammar that is not context-free")?;
        let number = |symbol: &Element| match *symbol {
            Element::Terminal(terminal) => alphabet.binary_search(&terminal).unwrap_or(alphabet.len()) as u16,
            Element::Variable(variable) => (terminals + variable) as u16,
        };
        let numbered = |form: &[Element]| form.iter().map(number).collect::<Vec<u16>>();
        let sides: Vec<_> = self.rules.iter().map(|rule| (numbered(&rule.left), numbered(&rule.right))).collect();
        let rules: Vec<Sides> = sides.iter().map(|(old, new)| (&old[..], &new[..])).collect();
        let (from, word) = (numbered(form), word.iter().map(|&c| number(&Element::Terminal(c))).collect::<Vec<u16>>());

        if let Some(gap) = Neighbours::after(&from, &rules, symbols as u16).first_misfit(&word) {
            return Ok(Finding::Refuted(Refutation::Gap(gap)));
        }
        if !can_counts_change((&from, &word), &rules, symbols) {
            return Ok(Finding::Refuted(Refutation::Counts));
        }
        let (terminals, backwards) =
            (terminals as u16, rules.iter().map(|&(old, new)| (new, old)).collect::<Vec<Sides>>());
        let have_variables = rules.iter().all(|(old, _)| old.iter().any(|&symbol| symbol >= terminals));
        let mut search = Search {
            rules: &rules,
            from: &from,
            word: &word,
            terminals,
            leading_there: Neighbours::after(&word, &backwards, symbols as u16),
            keeps_start: have_variables
                && rules.iter().all(|(old, new)| starts_alike(old.iter(), new.iter(), terminals)),
            keeps_end: have_variables
                && rules.iter().all(|(old, new)| starts_alike(old.iter().rev(), new.iter().rev(), terminals)),
            forms: 0,
        };
        let shrinks = self.shrinking().is_some();
        Ok(match search.run(Order::Wide, shrinks, work / 10) {
            Finding::Open(_) => search.run(Order::Deep, shrinks, work),
            settled => settled,
        })
    }
}
