//! Puts the verdict on a strategy into words: a proof as a teacher would write it, or what went wrong.

pub mod algebra;
pub mod clauses;
pub mod proof;

use super::closure::Steps;
use super::names::{Names, equation};
use crate::analysis::proof::argument::Argument;
use crate::analysis::proof::bounded::slice;
use crate::analysis::proof::strategy::{Finding, Refutation, Strategy};
use crate::analysis::proof::stretches;
use crate::analysis::pumping::{self, Fate};
use crate::analysis::target::Target;
use crate::base::typeset::{Text, grouped, listed, maths, plain, text};
use crate::screen::{Block, wording};
use crate::set_builder::blocks;
use crate::set_builder::integers::Term;
use algebra::Printer;
use proof::Writer;

pub struct Writeup<'a> {
    pub strategy: &'a Strategy,
    pub target: &'a Target,
    pub steps: &'a Steps,
    pub names: Names,
}

impl<'a> Writeup<'a> {
    pub fn new(strategy: &'a Strategy, target: &'a Target, steps: &'a Steps) -> Self {
        let names = Names::new(target, strategy.lemma, strategy.word.prime.as_ref().map(|prime| prime.letter));
        Self { strategy, target, steps, names }
    }

    pub fn writer(&'a self, argument: &'a Argument) -> Writer<'a> {
        Writer { argument, strategy: self.strategy, target: self.target, names: &self.names }
    }

    /// The verdict, in a paragraph or a few.
    pub fn verdict(&self, finding: &Finding) -> Vec<Text> {
        let p = &self.names.length;
        match finding {
            Finding::Proved(argument) => {
                let every = maths(text!("{p} ≥ {}", p, grouped(argument.from)));
                vec![text!(
                    "This wins for every {every}, so {} is not {}.",
                    every,
                    self.steps.subject(),
                    self.names.class()
                )]
            }
            Finding::Refuted { p: at, why, is_endless } => {
                let mut lines = self.refutation(*at, why);
                lines.push(match is_endless {
                    true => text!("It fails at ever larger {p} too, so taking {p} large does not help.", p),
                    false => text!("It also fails among the largest {p} that could be tried.", p),
                });
                lines
            }
            Finding::Unproved(won) if won.is_empty() && *won.start() > 1 => vec![text!(
                "It fails at {}. It won against the few splits that were tried at larger {p}, but no proof was found that it always wins from some {p} on.",
                equation(p, grouped(won.start() - 1)),
                p
            )],
            Finding::Unproved(won) if won.is_empty() => {
                vec![text!("No proof was found, and the numbers grow too fast to try it for any {p}.", p)]
            }
            Finding::Unproved(won) => vec![text!(
                "It wins for every {p} from {} up to {}, but no proof was found for all {p}. That is evidence, not a proof.",
                p,
                won.start(),
                won.end()
            )],
        }
    }

    pub fn proof(&self, argument: &Argument) -> Vec<Block> {
        let (writer, class) = (self.writer(argument), self.names.class());
        let start = if argument.cases() == 1 { "Whatever the split," } else { "In every case" };
        let end = text!(
            "{start} some pumped word is not in $L$, which contradicts the lemma. {}",
            start,
            self.steps.conclusion(class)
        );
        [vec![Block::Text(self.steps.supposition(class))], writer.opening(), writer.cases(), vec![Block::Text(end)]]
            .concat()
    }

    fn refutation(&self, at: i128, why: &Refutation) -> Vec<Text> {
        let (Names { length: p, word: s, count: i, parts, .. }, template) = (&self.names, &self.strategy.word);
        let opening = text!("It fails at {}:", equation(p, grouped(at)));
        let word = template
            .numbers_at(at)
            .and_then(|numbers| blocks::of_pattern(&template.pattern, &numbers.map(Term::from), &mut vec![]))
            .ok();
        let print = |word: &[blocks::Block]| Printer::default().word(&stretches::of_blocks(word));
        let shown = word.as_deref().map_or(s.clone(), |word| equation(s, print(word)));
        let cuts = match why {
            Refutation::NegativeExponent => {
                return vec![text!("{opening} an exponent in {s} is negative there.", opening, s)];
            }
            Refutation::TooShort => {
                return vec![text!("{opening} {shown} has fewer than {p} symbols.", opening, shown, p)];
            }
            Refutation::NotInLanguage => {
                let reason = word.and_then(|word| {
                    super::why::of_stretches(self.target, &self.names, &stretches::of_blocks(&word), false, false)
                });
                let first = text!(
                    "{opening} {shown} is not in $L${}.",
                    opening,
                    shown,
                    reason.map(|reason| text!(": {reason}", reason)).unwrap_or_default()
                );
                let needs_prime = template.prime.is_none() && plain(&first).contains("prime");
                let tip = needs_prime
                    .then(|| text!("{p} need not be prime. Use $q$ in the word, and add “, $q$ prime ≥ {p}”.", p));
                return [first]
                    .into_iter()
                    .chain(tip)
                    .chain(wording::strays(&template.strays, &self.target.alphabet))
                    .collect();
            }
            Refutation::Survives(cuts) => cuts,
        };
        let word = word.unwrap_or_default();
        let bounds = [0, cuts[0], cuts[1], cuts[2], cuts[3], blocks::length(&word).constant];
        let named = (0..5)
            .filter(|&at| !parts[at].is_empty())
            .map(|at| equation(&parts[at], print(&slice(&word, bounds[at], bounds[at + 1]))));
        let fate = blocks::spelled(&word, 1_000_000).zip(why.split()).and_then(|(word, split)| {
            pumping::fate(self.target, &word, split, pumping::FULL_EFFORT, &mut pumping::budget()).ok()
        });
        let other = fate.map(|fate| match fate {
            Fate::DefeatedBy(_) => text!("Another {i} would defeat this split.", i),
            Fate::Survives => text!("No other {i} would do: this split survives them all.", i),
            Fate::SurvivesUpTo(bound) => text!("No other {i} up to {bound} would do.", i, bound),
        });
        let whole = if self.strategy.constant_counts().is_some() { "" } else { ", if that is a whole number at all" };
        let first = text!(
            "{opening} {shown} splits as {}, and stays in $L$ for each {i} that you gave{whole}.",
            opening,
            shown,
            listed(named),
            i,
            whole
        );
        [first].into_iter().chain(other).collect()
    }
}
