//! Equivalence of NFAs by bisimulation up to congruence (Bonchi and Pous, 2013), with a shortest witness.
//!
//! The search visits pairs of sets of states, one set for each side, breadth first. The language of a union of sets is
//! the union of their languages, so a pair that can be put together from other pairs by unions and transitivity can differ
//! on a suffix only if one of those does. Such a pair is skipped. It is only ever put together from pairs that are kept
//! and no deeper than itself, so skipping it loses no witness of the least length.

use super::Nfa;
use super::nfa::Run;
use super::subset::ones;
use crate::base::error::Result;
use crate::base::limits::Budget;
use crate::base::state::StateId;
use crate::base::word::Word;

#[derive(Clone, PartialEq)]
struct Set(Vec<u32>);

impl Set {
    fn of(states: &[StateId], count: usize) -> Self {
        let mut bits = vec![0; count.div_ceil(32)];
        for state in states {
            bits[state.index() / 32] |= 1 << (state.index() % 32);
        }
        Self(bits)
    }

    fn states(&self) -> impl Iterator<Item = StateId> + '_ {
        ones(&self.0)
    }

    fn is_within(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(own, other)| own & !other == 0)
    }

    fn add(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own |= other);
    }
}

struct Pair {
    sides: [Set; 2],
    word: Word,
}

/// Whether `from`, grown by the other side of each pair that it holds one side of, comes to hold `wanted`.
fn reaches(from: &Set, wanted: &Set, known: &[Pair], budget: &mut Budget) -> Result<bool> {
    let (mut grown, mut unused): (Set, Vec<&Pair>) = (from.clone(), known.iter().collect());
    while !wanted.is_within(&grown) {
        let before = unused.len();
        budget.spend(before * (2 + grown.0.len().div_ceil(2)))?;
        unused.retain(|pair| {
            let applies = pair.sides.iter().any(|side| side.is_within(&grown));
            if applies {
                pair.sides.iter().for_each(|side| grown.add(side));
            }
            !applies
        });
        if unused.len() == before {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A shortest word that is accepted from just one of two sets of start states.
pub fn difference(nfa: &Nfa, starts: [&[StateId]; 2], budget: &mut Budget) -> Result<Option<Word>> {
    let mut run = Run::new(nfa);
    let sides = starts.map(|states| Set::of(&nfa.closure(states.iter().copied()), nfa.len()));
    // The pairs of the present depth are the last ones.
    let (mut pairs, mut first) = (vec![Pair { sides, word: vec![] }], 0);
    while first < pairs.len() {
        let accepts = |side: &Set| side.states().any(|state| nfa.accepting[state]);
        if let Some(pair) = pairs[first..].iter().find(|pair| accepts(&pair.sides[0]) != accepts(&pair.sides[1])) {
            return Ok(Some(pair.word.clone()));
        }
        // Later words go first, so that the witness tends to be the first in order too.
        for at in (first..pairs.len()).rev() {
            let pair = pairs.remove(at);
            let [left, right] = &pair.sides;
            if !(reaches(left, right, &pairs, budget)? && reaches(right, left, &pairs, budget)?) {
                pairs.insert(at, pair);
            }
        }
        let deeper = pairs.len();
        for at in first..deeper {
            for &symbol in &nfa.alphabet {
                budget.spend(4 * nfa.len() + pairs[at].word.len())?;
                let sides = pairs[at].sides.each_ref().map(|side| {
                    run.enter(side.states());
                    run.read(symbol);
                    Set::of(&run.states, nfa.len())
                });
                pairs.push(Pair { sides, word: [&pairs[at].word[..], &[symbol]].concat() });
            }
        }
        first = deeper;
    }
    Ok(None)
}
