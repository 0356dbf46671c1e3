//! Marks a round of the pumping game, a pumping proof and a fooling set.

use super::assessment::{Assessment, Standing};
use super::attempt::Attempt;
use crate::analysis::candidates::adversary_length;
use crate::analysis::proof::nerode::Separation;
use crate::analysis::proof::strategy::CONVINCING;
use crate::analysis::proof::{Finding, Strategy};
use crate::analysis::pumping::{self, Fate};
use crate::analysis::target::Target;
use crate::base::error::{Result, bail};
use crate::base::limits;
use crate::base::typeset::{self, Text, text};
use crate::base::word::Verdict;
use crate::document::Document;
use crate::document::exercise::Lemma;
use crate::document::view::Changes;
use crate::lessons::Context;
use crate::lessons::games::nerode;
use crate::lessons::games::writeup::Writeup;

/// For a word that wins, before the rest of the task is done.
const HALF: u32 = 50;

fn unproved(percent: u32, text: Text) -> Assessment {
    Assessment { standing: Standing::Unproved, percent, ..Assessment::all_or_nothing(false, text) }
}

/// Only enough evidence earns the mark that a review may then take away.
fn on_evidence(values: i128, text: Text) -> Assessment {
    if values >= CONVINCING {
        unproved(100, text)
    } else {
        unproved(0, text + " That is too little to earn a mark, so it needs a review.")
    }
}

pub fn proof(reference: &Document, lemma: Lemma, attempt: &Attempt) -> Result<Assessment> {
    if attempt.claim.is_empty() {
        bail!("No word has been played.");
    }
    if attempt.counts.is_empty() {
        bail!("No value of i has been given.");
    }
    let (target, steps) = attempt.closure.apply(&Context::alone(reference.clone(), Changes::default()), lemma)?;
    let strategy = Strategy::parse(&target, lemma, &attempt.claim, &attempt.counts)?;
    Ok(match strategy.check(&target) {
        Finding::Proved(argument) => {
            let writeup = Writeup::new(&strategy, &target, &steps);
            match attempt.supplied.as_ref().map(|supplied| supplied.tally(&writeup.writer(&argument))) {
                Some((right, asked)) if right < asked => Assessment {
                    percent: HALF + (100 - HALF) * right as u32 / asked as u32,
                    ..Assessment::all_or_nothing(
                        false,
                        text!(
                            "The word and $i$ win. Of the cases and pumped words, {right} of {asked} are given.",
                            right,
                            asked
                        ),
                    )
                },
                _ => Assessment::all_or_nothing(true, text!("The proof works for every $p ≥ {}$.", argument.from)),
            }
        }
        Finding::Refuted { p, .. } => Assessment::all_or_nothing(false, text!("The proof fails at $p = {p}$.", p)),
        Finding::Unproved(won) if won.is_empty() => on_evidence(0, "It could not be tried for any $p$.".into()),
        Finding::Unproved(won) => on_evidence(
            won.end() - won.start() + 1,
            text!("It holds up to $p = {}$, and no proof was found for every $p$.", won.end()),
        ),
    })
}

pub fn fooling_set(reference: &Document, attempt: &Attempt) -> Result<Assessment> {
    if attempt.family.is_empty() || attempt.suffix.is_empty() {
        bail!("A family of words and a suffix are both needed.");
    }
    let (target, _) = attempt.closure.apply(&Context::alone(reference.clone(), Changes::default()), Lemma::Regular)?;
    Ok(match nerode::read(&target, &attempt.family, &attempt.suffix)?.check(&target) {
        Separation::AllPairs => Assessment::all_or_nothing(true, "Every two of the words are told apart."),
        Separation::Fails(m, n) => {
            Assessment::all_or_nothing(false, text!("Words {m} and {n} are not told apart.", m, n))
        }
        Separation::PairsUpTo(n) => {
            on_evidence(n as i128, text!("The first {n} words are told apart, and no proof was found for all.", n))
        }
    })
}

pub fn round(target: &Target, lemma: Lemma, attempt: &Attempt) -> Result<Assessment> {
    if attempt.played.is_empty() {
        bail!("No word has been played.");
    }
    let p = adversary_length(target, lemma);
    let word = target.word_in_p(&attempt.played)?.at(p)?;
    if let Err(error) = pumping::check_word(target, p, &word) {
        return Ok(Assessment::all_or_nothing(false, typeset::prose(&error.to_string())));
    }
    let (split, fate) = pumping::best_split(target, lemma, p, &word, pumping::FULL_EFFORT, &mut pumping::budget())?;
    let i = attempt.pumps.unwrap_or(1).min(limits::WORD / split.growth());
    Ok(match fate {
        Fate::Survives => Assessment::all_or_nothing(false, "The adversary has a split of this word that survives."),
        _ if target.contains(&split.pumped(&word, i)) == Verdict::Reject => {
            Assessment::all_or_nothing(true, "The round is won.")
        }
        Fate::DefeatedBy(_) => Assessment {
            percent: HALF,
            ..Assessment::all_or_nothing(false, "The word can win, but this $i$ keeps it in the language.")
        },
        Fate::SurvivesUpTo(bound) => unproved(
            HALF,
            text!(
                "This $i$ keeps the word in the language, and so does every $i$ up to {bound}. A larger one may win.",
                bound
            ),
        ),
    })
}
