//! How much of an answer is right, and the score that follows. docs/marking.md gives the formulas.

use crate::analysis::agreement::{Agreement, Trial};
use crate::analysis::outputs::Outputs;
use crate::base::error::{Error, Result};
use crate::base::lists::sorted;
use crate::base::typeset::{Text, text};
use crate::machine::Machine;
use crate::regular::closure::widened;
use crate::regular::product::{Operation, product};
use crate::regular::{facts, hopcroft};

const SURELY_DERIVED: usize = 12;

/// Each is a mean over lengths, so that long words do not swamp short ones.
#[derive(Clone, Copy)]
pub enum Rates {
    Language {
        /// The share of members that are accepted. `None` if no member was tried.
        hits: Option<f64>,
        /// The share of other words that are not rejected.
        false_alarms: f64,
    },
    /// The share of inputs with the right output.
    Output(Option<f64>),
}

pub enum Score {
    Proved,
    Unproved(Rates),
    Wrong { rates: Rates, is_one_edit: bool },
}

/// For each length: words accepted wrongly, rejected wrongly, and accepted rightly.
fn counts(work: &Machine, reference: &Machine, found: &Agreement) -> Result<Vec<[f64; 3]>> {
    let (mine, theirs) = (
        hopcroft::minimal(&widened(&*work.nfa()?, reference.alphabet()))?,
        hopcroft::minimal(&widened(&*reference.nfa()?, work.alphabet()))?,
    );
    let firsts = [&found.words.only_first, &found.words.only_second, &found.words.both];
    let lengths = firsts.iter().flat_map(|word| word.as_ref()).map(|word| word.len() + 3).fold(13, usize::max).min(200);
    let count = |first, second, operation| {
        Ok::<_, Error>(facts::words_by_length(&product(first, second, operation)?.0, lengths))
    };
    let columns = [
        count(&mine, &theirs, Operation::Difference)?,
        count(&theirs, &mine, Operation::Difference)?,
        count(&mine, &theirs, Operation::Intersection)?,
    ];
    Ok((0..lengths).map(|length| columns.each_ref().map(|column| column[length] as f64)).collect())
}

fn mean(rates: &[f64]) -> Option<f64> {
    (!rates.is_empty()).then(|| rates.iter().sum::<f64>() / rates.len() as f64)
}

/// The share of cases that hold, shortest first. Lengths from 8 on go in bands, each twice as wide as the last.
fn banded(cases: impl Iterator<Item = (usize, bool)>) -> Option<f64> {
    let band = |length: usize| if length < 8 { length } else { 5 + length.ilog2() as usize };
    let cases: Vec<(usize, bool)> = cases.collect();
    let share = |cases: &[(usize, bool)]| cases.iter().filter(|case| case.1).count() as f64 / cases.len() as f64;
    mean(&cases.chunk_by(|a, b| band(a.0) == band(b.0)).map(share).collect::<Vec<f64>>())
}

/// Where the search for a derivation gives up, that is the checker's limit and not the grammar's fault. Only a short
/// member must be derived all the same.
fn is_fair(work: &Machine, trial: &Trial) -> bool {
    let is_search = matches!(work, Machine::Unrestricted(_));
    !is_search || trial.in_first.is_some() || (trial.in_second && trial.word.len() <= SURELY_DERIVED)
}

fn percent(share: f64) -> u32 {
    (100.0 * share).round() as u32
}

/// Beside a word that is wrong, "0%" or "100%" would seem to deny it.
fn told(share: f64) -> Text {
    const ROUNDING: f64 = 1e-12;
    match percent(share) {
        0 if share > ROUNDING => "under 1".into(),
        100 if share < 1.0 - ROUNDING => "over 99".into(),
        rounded => text!("{rounded}", rounded),
    }
}

impl Rates {
    pub fn of_language(work: &Machine, reference: &Machine, found: &Agreement) -> Result<Self> {
        if !(work.is_regular() && reference.is_regular()) {
            let verdicts = |is_in: bool| {
                let own = found.trials.iter().filter(move |trial| trial.in_second == is_in);
                own.filter(|trial| is_fair(work, trial)).map(|trial| (trial.word.len(), trial.in_first))
            };
            let hits = banded(verdicts(true).map(|(length, verdict)| (length, verdict == Some(true))));
            let false_alarms = banded(verdicts(false).map(|(length, verdict)| (length, verdict != Some(false))));
            return Ok(Self::Language { hits, false_alarms: false_alarms.unwrap_or(0.0) });
        }
        let symbols = sorted(work.alphabet().iter().chain(reference.alphabet())).len() as f64;
        let (mut hits, mut false_alarms) = (vec![], vec![]);
        for (length, [extra, missed, right]) in counts(work, reference, found)?.into_iter().enumerate() {
            let (members, all) = (missed + right, symbols.powi(length as i32).min(u128::MAX as f64));
            hits.extend((members > 0.0).then(|| right / members));
            false_alarms.extend((all > members).then(|| (extra / (all - members)).min(1.0)));
        }
        // Where there is no member to miss, all that counts is what is accepted wrongly.
        Ok(Self::Language {
            hits: mean(&hits).or(found.words.only_second.is_none().then_some(1.0)),
            false_alarms: mean(&false_alarms).unwrap_or(0.0),
        })
    }

    pub fn of_outputs(found: &Outputs) -> Self {
        Self::Output(banded(found.trials.iter().map(|trial| (trial.input.len(), trial.is_right()))))
    }

    /// Youden's J for a language. It is 0 for accepting everything, or nothing.
    fn share(self) -> f64 {
        match self {
            Self::Language { hits, false_alarms } => (hits.unwrap_or(0.0) - false_alarms).max(0.0),
            Self::Output(right) => right.unwrap_or(0.0),
        }
    }

    fn tells_words_apart(self) -> bool {
        match self {
            Self::Language { hits, false_alarms } => hits.is_some_and(|hits| hits > 0.0) && false_alarms < 1.0,
            Self::Output(right) => right.is_some_and(|right| right > 0.0),
        }
    }

    /// A sentence, and the share as a sum.
    fn worded(self) -> (Text, Text) {
        match self {
            Self::Language { hits: Some(hits), false_alarms } => {
                let sentence = text!(
                    "With each length that was tried counting the same, it accepts {}% of the words that it should, and gets {}% of the others wrong.",
                    told(hits),
                    told(false_alarms)
                );
                (sentence, text!("({}% − {}%)", percent(hits), percent(false_alarms)))
            }
            Self::Output(Some(right)) => (
                text!(
                    "With each length that was tried counting the same, its output is right on {}% of the inputs.",
                    told(right)
                ),
                text!("{}%", percent(right)),
            ),
            _ => ("No word of the language could be tried.".into(), "0%".into()),
        }
    }
}

impl Score {
    /// From 0 to 100, and how that came about.
    pub fn worked(&self, breaks_rule: bool) -> (u32, Vec<Text>) {
        let (share, mut reasons) = match *self {
            Self::Proved => (1.0, vec![]),
            Self::Unproved(rates) if rates.share() == 1.0 => {
                (1.0, vec!["No test found a mistake, so it has full marks.".into()])
            }
            Self::Unproved(rates) | Self::Wrong { rates, .. } => {
                let (sentence, sum) = rates.worded();
                let (share, working) = match self {
                    _ if !rates.tells_words_apart() => (
                        0.0,
                        "To earn anything, an answer must accept some word that it should and reject some word that it should."
                            .into(),
                    ),
                    Self::Wrong { is_one_edit: true, .. } => (
                        0.7 + 0.2 * rates.share(),
                        text!("One edit would make it right, so the score is 70% + 0.2 × {sum}.", sum),
                    ),
                    _ => (0.9 * rates.share(), text!("The share of the points is 0.9 × {sum}, and never below 0.", sum)),
                };
                (share, vec![sentence, working])
            }
        };
        reasons.extend(breaks_rule.then(|| "A broken rule halves the score.".into()));
        (percent(if breaks_rule { share / 2.0 } else { share }), reasons)
    }
}
