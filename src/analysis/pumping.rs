//! One round of the pumping game, for either lemma, played as well as it can be.
//!
//! A defeat is always a particular i whose word was rejected. Survival is claimed only where it is known: in an
//! automaton the set of states after xyⁱ comes round again, so finitely many i settle it, and for linear conditions and
//! grammars i is solved for. Otherwise the fate says how far the search went.

use super::target::Target;
use crate::base::english::counted;
use crate::base::error::{Result, bail};
use crate::base::limits::Budget;
use crate::base::notation::write_alphabet;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::{Verdict, Word, show};
use crate::document::exercise::Lemma;
use crate::regular::Nfa;

/// The pumped parts are `[0]..[1]` and `[2]..[3]`. Under the regular lemma the second is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split(pub [usize; 4]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    DefeatedBy(usize),
    /// Every i keeps the word in the language. This is known, not sampled.
    Survives,
    SurvivesUpTo(usize),
}

impl Split {
    pub fn regular(x: usize, xy: usize) -> Self {
        Self([x, xy, xy, xy])
    }

    pub fn parts(self, word: &[Symbol]) -> [&[Symbol]; 5] {
        let [a, b, c, d] = self.0;
        [&word[..a], &word[a..b], &word[b..c], &word[c..d], &word[d..]]
    }

    pub fn growth(self) -> usize {
        self.0[1] - self.0[0] + self.0[3] - self.0[2]
    }

    pub fn pumped(self, word: &[Symbol], i: usize) -> Word {
        let [u, v, x, y, z] = self.parts(word);
        [u, &v.repeat(i), x, &y.repeat(i), z].concat()
    }

    pub fn is_legal(self, lemma: Lemma, p: usize, length: usize) -> bool {
        let [a, b, _, d] = self.0;
        let is_short = || if lemma == Lemma::Regular { b == d && b <= p } else { d - a <= p };
        self.0.is_sorted() && d <= length && self.growth() > 0 && is_short()
    }
}

/// Every legal split. Those that pump one part only are listed once, with that part first.
pub fn splits(lemma: Lemma, p: usize, length: usize) -> impl Iterator<Item = Split> {
    let is_regular = lemma == Lemma::Regular;
    (0..if is_regular { p.min(length) } else { length }).flat_map(move |a| {
        let end = if is_regular { p } else { a.saturating_add(p) }.min(length);
        (a + 1..=end).flat_map(move |b| {
            let seconds = (b..if is_regular { b } else { end })
                .flat_map(move |c| (c + 1..=end).map(move |d| Split([a, b, c, d])));
            [Split::regular(a, b)].into_iter().chain(seconds)
        })
    })
}

pub fn check_word(target: &Target, p: usize, word: &[Symbol]) -> Result<()> {
    let shown = if word.len() <= 60 { show(word) } else { "The word".into() };
    if let Some(stray) = word.iter().find(|symbol| !target.alphabet.contains(symbol)) {
        let sigma = write_alphabet(&target.alphabet);
        bail!("{shown} is not in the language, so the prover may not choose it: {stray} is not in Σ = {{{sigma}}}.");
    }
    match target.contains(word) {
        _ if p == 0 => bail!("The pumping length must be at least 1."),
        Verdict::Reject => bail!("{shown} is not in the language, so the prover may not choose it."),
        Verdict::Undecided => bail!("It could not be decided whether this word is in the language. Try a shorter one."),
        Verdict::Accept if word.len() < p => {
            bail!("{shown} has {}, but the word needs at least {p}.", counted(word.len(), "symbol"))
        }
        Verdict::Accept => Ok(()),
    }
}

/// Exact: the set of states after xyⁱ comes round again, and from then on nothing new can happen.
fn fate_in_automaton(nfa: &Nfa, word: &[Symbol], split: Split, budget: &mut Budget) -> Result<Fate> {
    let (x, y, z) = (&word[..split.0[0]], &word[split.0[0]..split.0[1]], &word[split.0[1]..]);
    let (mut seen, mut states) = (rustc_hash::FxHashSet::default(), nfa.after(&nfa.starts, x));
    while seen.insert(states.clone()) {
        budget.spend(word.len() + nfa.len() / 8 + 20 * states.len())?;
        if !nfa.any_accepts(&nfa.after(&states, z)) {
            return Ok(Fate::DefeatedBy(seen.len() - 1));
        }
        states = nfa.after(&states, y);
    }
    Ok(Fate::Survives)
}

/// Tries i = 2 and 0, and then solves for i. Failing that, it goes on to twice the length and two more.
pub fn fate(target: &Target, word: &[Symbol], split: Split, effort: Effort, budget: &mut Budget) -> Result<Fate> {
    if let Some(nfa) = target.regular.as_ref().filter(|_| split.0[2] == split.0[3]) {
        return fate_in_automaton(nfa, word, split, budget);
    }
    let solved = || if effort.solves { super::pumps::solved(target, word, split) } else { None };
    // Solving costs about as much as testing a long word.
    let is_long = word.len() > LONG_WORD;
    if let Some(fate) = is_long.then(solved).flatten() {
        budget.spend(word.len() / 4)?;
        return Ok(fate);
    }
    let (mut work, mut reached) = (0, 1);
    for i in [2, 0].into_iter().chain(3..=2 * word.len() + 2) {
        if let Some(fate) = (i == 3 && !is_long).then(solved).flatten() {
            return Ok(fate);
        }
        let cost = target.cost(word.len() + i * split.growth());
        work += cost;
        if work > effort.work && i > 2 {
            return Ok(Fate::SurvivesUpTo(reached));
        }
        budget.spend(cost)?;
        match target.contains(&split.pumped(word, i)) {
            Verdict::Reject => return Ok(Fate::DefeatedBy(i)),
            Verdict::Undecided => return Ok(Fate::SurvivesUpTo(reached)),
            Verdict::Accept => reached = reached.max(i),
        }
    }
    // A bound in the conditions, such as n ≤ 1000, only shows further out.
    let far = [200, 20_000].map(|length| length / split.growth() + reached + 1);
    let leaves = |&i: &usize| {
        target.cost(i * split.growth()) <= effort.work / 100
            && target.contains(&split.pumped(word, i)) == Verdict::Reject
    };
    Ok(far.into_iter().find(leaves).map_or(Fate::SurvivesUpTo(reached), Fate::DefeatedBy))
}

/// How hard to look for an i that defeats one split.
#[derive(Clone, Copy)]
pub struct Effort {
    pub work: usize,
    pub solves: bool,
}

pub const FULL_EFFORT: Effort = Effort { work: 20_000_000, solves: true };
const LONG_WORD: usize = 1000;

pub fn budget() -> Budget {
    Budget::of(200_000_000, "Examining every split")
}

/// The adversary's best reply: a split that survives, or else the one whose defeat is hardest to find.
pub fn best_split(
    target: &Target,
    lemma: Lemma,
    p: usize,
    word: &[Symbol],
    effort: Effort,
    budget: &mut Budget,
) -> Result<(Split, Fate)> {
    let mut best: Option<(usize, Split, Fate)> = None;
    for split in splits(lemma, p, word.len()) {
        let fate = fate(target, word, split, effort, budget)?;
        let Fate::DefeatedBy(i) = fate else { return Ok((split, fate)) };
        let is_forgiving = |other: usize| {
            usize::from(
                other != i
                    && i <= 2
                    && word.len() <= 20 * LONG_WORD
                    && lemma == Lemma::Regular
                    && target.contains(&split.pumped(word, other)) == Verdict::Accept,
            )
        };
        let strength = if i > 2 { 2 * i.min(1 << 28) } else { usize::from(i == 0) * 2 + is_forgiving(0) };
        // Among equals, a short part from the middle of the window shows all the parts of a split.
        let looks = usize::from(split.0[0] == p / 2 && split.growth() == 1 + usize::from(lemma == Lemma::ContextFree));
        if best.is_none_or(|best| 2 * strength + looks > best.0) {
            best = Some((2 * strength + looks, split, fate));
        }
    }
    match best {
        Some((_, split, fate)) => Ok((split, fate)),
        None => bail!("The word has no legal split."),
    }
}

/// The states of an accepting path, and the first stretch of it, within `p` symbols, that returns to where it began.
pub struct Cycle {
    pub split: Split,
    pub state: StateId,
    pub path: Vec<crate::regular::path::Configuration>,
    /// Where in the path the loop begins and ends.
    pub ends: (usize, usize),
}

pub fn first_cycle(nfa: &Nfa, word: &[Symbol], p: usize) -> Result<Option<Cycle>> {
    let computation = crate::regular::path::compute(nfa, word)?;
    let path: Vec<_> = computation.accepting_path.iter().map(|&node| computation.tree[node]).collect();
    let mut first_visit = vec![None; nfa.len()];
    let ends = path.iter().enumerate().take_while(|(_, node)| node.read <= p).find_map(|(index, node)| {
        Some((*first_visit[node.state].get_or_insert(index), index)).filter(|&(first, _)| path[first].read < node.read)
    });
    Ok(ends.map(|ends| Cycle {
        split: Split::regular(path[ends.0].read, path[ends.1].read),
        state: path[ends.0].state,
        path,
        ends,
    }))
}
