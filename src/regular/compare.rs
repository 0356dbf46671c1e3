//! Exact comparison, by one subset construction over both machines that stops as soon as it has its answer.
//!
//! The set of states after a word says whether each machine accepts it, and words that reach the same set have the same
//! future. So the finitely many reachable sets show every way in which the machines differ, and as they are found
//! breadth first, the first word found is a shortest one. Where the sets are many, a search that needs fewer goes first.

use super::nfa::Exit;
use super::subset::Subsets;
use super::{Nfa, closure, congruence};
use crate::base::error::Result;
use crate::base::graph::Numbering;
use crate::base::limits::Budget;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::Word;

/// Up to this many sets, the subset construction is the quicker.
const FEW_SETS: usize = 200;
/// The other searches are quadratic at best, so they give up early.
const SHORTCUT_WORK: u64 = 60_000_000;

/// A shortest word of each kind. `None` means that there is none; the empty word is `Some`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Comparison {
    pub only_first: Option<Word>,
    pub only_second: Option<Word>,
    pub both: Option<Word>,
}

#[derive(Clone, Copy)]
enum Wanted {
    OnlyFirst,
    OnlySecond,
    JustOne,
    Both,
}

struct Search<'a> {
    together: &'a Nfa,
    /// The first machine's states are those below this.
    boundary: usize,
    /// Then the sets are pairs of states, and no search needs fewer.
    are_deterministic: bool,
    subsets: Subsets<'a>,
}

impl<'a> Search<'a> {
    fn new(together: &'a Nfa, first: &Nfa, second: &Nfa) -> Self {
        let are_deterministic = first.is_deterministic() && second.is_deterministic();
        Self { together, boundary: first.len(), are_deterministic, subsets: Subsets::start(together) }
    }

    fn by_subsets(&mut self, wanted: Wanted, most_sets: usize) -> Result<Option<Word>> {
        let (together, boundary) = (self.together, self.boundary);
        self.subsets.first_word_among(most_sets, |set| {
            let (left, right) = set.split_at(set.partition_point(|&state| state.index() < boundary));
            let (first, second) = (together.any_accepts(left), together.any_accepts(right));
            match wanted {
                Wanted::OnlyFirst => first && !second,
                Wanted::OnlySecond => second && !first,
                Wanted::JustOne => first != second,
                Wanted::Both => first && second,
            }
        })
    }

    fn by_shortcut(&self, wanted: Wanted) -> Result<Option<Word>> {
        let (all, budget) = (&self.together.starts[..], &mut Budget::of(SHORTCUT_WORK, "Comparing"));
        let (first, second): (Vec<StateId>, Vec<StateId>) = all.iter().partition(|start| start.index() < self.boundary);
        match wanted {
            Wanted::OnlyFirst => congruence::difference(self.together, [all, &second], budget),
            Wanted::OnlySecond => congruence::difference(self.together, [all, &first], budget),
            Wanted::JustOne => congruence::difference(self.together, [&first, &second], budget),
            Wanted::Both => common_word(self.together, [first, second], budget),
        }
    }

    fn find(&mut self, wanted: Wanted) -> Result<Option<Word>> {
        if self.are_deterministic {
            return self.by_subsets(wanted, usize::MAX);
        }
        self.by_subsets(wanted, FEW_SETS)
            .or_else(|_| self.by_shortcut(wanted))
            .or_else(|_| self.by_subsets(wanted, usize::MAX))
    }
}

/// Breadth first over pairs of states, which are never more than the product of the two sizes.
fn common_word(nfa: &Nfa, starts: [Vec<StateId>; 2], budget: &mut Budget) -> Result<Option<Word>> {
    let mut pairs = Numbering::default();
    let mut origins: Vec<Option<(usize, Symbol)>> = vec![];
    let mut visit = |pairs: &mut Numbering<(StateId, StateId)>, sides: [Vec<StateId>; 2], origin| {
        let [left, right] = sides.map(|states| nfa.closure(states));
        for pair in left.iter().flat_map(|&a| right.iter().map(move |&b| (a, b))) {
            budget.spend(20)?;
            origins.extend(pairs.insert(pair).1.then_some(origin));
        }
        budget.spend(nfa.len())
    };
    visit(&mut pairs, starts, None)?;
    let mut at = 0;
    while let Some(&(a, b)) = pairs.items.get(at) {
        if nfa.accepting[a] && nfa.accepting[b] {
            let steps = std::iter::successors(origins[at], |&(earlier, _)| origins[earlier]);
            return Ok(Some(steps.map(|(_, symbol)| symbol).collect::<Word>().into_iter().rev().collect()));
        }
        for &symbol in &nfa.alphabet {
            let targets =
                |exits: &[Exit]| exits.iter().filter(|exit| exit.on == Some(symbol)).map(|exit| exit.to).collect();
            let sides: [Vec<StateId>; 2] = [targets(&nfa.moves[a]), targets(&nfa.moves[b])];
            if sides.iter().all(|side| !side.is_empty()) {
                visit(&mut pairs, sides, Some((at, symbol)))?;
            }
        }
        at += 1;
    }
    Ok(None)
}

pub fn compare(first: &Nfa, second: &Nfa) -> Result<Comparison> {
    let together = closure::side_by_side(first, second);
    let mut search = Search::new(&together, first, second);
    Ok(Comparison {
        only_first: search.find(Wanted::OnlyFirst)?,
        only_second: search.find(Wanted::OnlySecond)?,
        both: search.find(Wanted::Both)?,
    })
}

/// A shortest word that is in just one of the languages.
pub fn difference(first: &Nfa, second: &Nfa) -> Result<Option<Word>> {
    if first == second {
        return Ok(None);
    }
    Search::new(&closure::side_by_side(first, second), first, second).find(Wanted::JustOne)
}
