//! Rounds of the pumping game, pumping proofs and fooling sets, for the library and the command line.

use super::source::Source;
use crate::analysis::proof::nerode::Separation;
use crate::analysis::proof::{Finding, Strategy};
use crate::analysis::pumping::{self, Fate};
use crate::analysis::target::Target;
use crate::base::english::{counted, join};
use crate::base::error::Result;
use crate::base::typeset::{Text, listed, plain};
use crate::document::exercise::Lemma;
use crate::document::view::Changes;
use crate::lessons::Context;
use crate::lessons::games::closure::{Closure, Steps};
use crate::lessons::games::names::{Names, equation};
use crate::lessons::games::nerode::{self, Fooling};
use crate::lessons::games::why::runs;
use crate::lessons::games::writeup::Writeup;
use crate::screen::Block;

/// One round of the pumping game with best play.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Round {
    /// Whether every legal split can be pumped out of the language.
    pub prover_wins: bool,
    /// False if the search for an i ran out. Then neither side is known to win.
    pub is_decided: bool,
    /// Why, with any bound on the search.
    pub explanation: String,
}

/// The verdict on a pumping proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofVerdict {
    /// It wins for every p from some number on. This was decided exactly.
    Proved,
    /// It fails at some p, and at larger ones too.
    Refuted,
    /// It holds up to a bound, and no proof was found.
    Unproved,
}

/// A checked pumping proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProofCheck {
    /// The verdict.
    pub verdict: ProofVerdict,
    /// The written proof, the counterexample or the bound, a paragraph to a line.
    pub explanation: String,
}

fn changed(source: &Source, closure: &Closure, lemma: Lemma) -> Result<(Target, Steps)> {
    closure.apply(&Context::alone(source.document().clone(), Changes::default()), lemma)
}

fn checked(verdict: ProofVerdict, opening: Vec<Text>, proof: Vec<Block>) -> ProofCheck {
    let lines = opening.into_iter().chain(proof.iter().filter_map(Block::lines).flatten());
    ProofCheck { verdict, explanation: join(lines.map(|line| plain(&line)), "\n") }
}

pub fn prove_after(source: &Source, closure: &Closure, lemma: Lemma, word: &str, counts: &str) -> Result<ProofCheck> {
    let (target, steps) = changed(source, closure, lemma)?;
    let strategy = Strategy::parse(&target, lemma, word, counts)?;
    let (finding, writeup) = (strategy.check(&target), Writeup::new(&strategy, &target, &steps));
    let (verdict, proof) = match &finding {
        Finding::Proved(argument) => (ProofVerdict::Proved, writeup.proof(argument)),
        Finding::Refuted { .. } => (ProofVerdict::Refuted, vec![]),
        Finding::Unproved(_) => (ProofVerdict::Unproved, vec![]),
    };
    Ok(checked(verdict, writeup.verdict(&finding), proof))
}

pub fn fool_after(source: &Source, closure: &Closure, family: &str, suffix: &str) -> Result<ProofCheck> {
    let (target, steps) = changed(source, closure, Lemma::Regular)?;
    let family = nerode::read(&target, family, suffix)?;
    let (separation, fooling) = (family.check(&target), Fooling::new(&family, &target));
    let (verdict, proof) = match separation {
        Separation::AllPairs => (ProofVerdict::Proved, fooling.proof(&steps)),
        Separation::Fails(..) => (ProofVerdict::Refuted, vec![]),
        Separation::PairsUpTo(_) => (ProofVerdict::Unproved, vec![]),
    };
    Ok(checked(verdict, fooling.verdict(&separation, &steps), proof))
}

impl Source {
    /// Plays out a round once `p` and the word, which may have powers of p, are fixed.
    pub fn pump(&self, lemma: Lemma, p: usize, word: &str) -> Result<Round> {
        let (target, _) = changed(self, &Closure::default(), lemma)?;
        let word = target.word_in_p(word)?.at(p)?;
        pumping::check_word(&target, p, &word)?;
        let (split, fate) =
            pumping::best_split(&target, lemma, p, &word, pumping::FULL_EFFORT, &mut pumping::budget())?;
        let names = Names::new(&target, lemma, None);
        let named = names.parts.iter().zip(split.parts(&word)).filter(|(name, _)| !name.is_empty());
        let parts = plain(&listed(named.map(|(name, part)| equation(name, runs(part)))));
        let explanation = match fate {
            Fate::DefeatedBy(i) => {
                let count = counted(pumping::splits(lemma, p, word.len()).count(), "legal split");
                format!(
                    "For each of the {count}, some i takes the word out of the language.\nFor {parts}, i = {i} does.\n\
                     One round is not a proof: a proof must win for every large p."
                )
            }
            Fate::Survives => format!("The split {parts} stays in the language for every i."),
            Fate::SurvivesUpTo(bound) => {
                format!(
                    "The split {parts} stays in the language for every i tried, up to {bound}. A larger i may still take it out."
                )
            }
        };
        Ok(Round {
            prover_wins: matches!(fate, Fate::DefeatedBy(_)),
            is_decided: !matches!(fate, Fate::SurvivesUpTo(_)),
            explanation,
        })
    }

    /// Checks a word in p against every p and every split, with values of i such as `2`, `0,2` or `p!/|y| + 1`.
    pub fn prove(&self, lemma: Lemma, word: &str, counts: &str) -> Result<ProofCheck> {
        prove_after(self, &Closure::default(), lemma, word, counts)
    }
}
