//! Judges a reduction that was assembled from bricks.
//!
//! M′ runs M at most once, on a tape that holds either x or some other word. So all that matters of M is what it does on
//! x and what it does on another word, and all that matters of the input is whether it is ε, x or longer. Nine machines
//! and three inputs stand for every case, and M′ is really run on each.

use super::assembly::{Brick, assemble};
use super::plain::Plain;
use super::run::Run;
use crate::base::error::Result;
use crate::base::word::{Verdict, of_characters};
use crate::document::label::{BLANK, Move};

/// The question about M′ that a question about M and x is to be turned into.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Does M′ accept x?
    Membership,
    /// Does M′ halt on x? This alone starts from whether M accepts x. The others start from whether it halts.
    Halting,
    /// Does M′ halt on ε?
    Blank,
    /// Does M′ accept any word?
    Emptiness,
}

pub const X: &str = "ab";
/// Here an undecided run is one that loops.
pub const FATES: [Verdict; 3] = [Verdict::Accept, Verdict::Reject, Verdict::Undecided];

pub struct Case {
    pub on_x: Verdict,
    pub on_others: Verdict,
    /// What M′ does on ε, on x and on a longer word.
    pub outcomes: [Verdict; 3],
}

impl Goal {
    pub fn solution(self) -> &'static [Brick] {
        match self {
            Self::Membership => &[Brick::Run, Brick::Accept],
            Self::Halting => &[Brick::Run, Brick::LoopIfRejected, Brick::Accept],
            Self::Blank => &[Brick::Write, Brick::Run, Brick::Accept],
            Self::Emptiness => &[Brick::Erase, Brick::Write, Brick::Run, Brick::Accept],
        }
    }

    /// The answer to the question about M.
    pub fn wanted(self, on_x: Verdict) -> bool {
        if self == Self::Halting { on_x == Verdict::Accept } else { on_x != Verdict::Undecided }
    }

    /// The answer to the question about M′.
    pub fn got(self, case: &Case) -> bool {
        let [on_empty, on_x, _] = case.outcomes;
        match self {
            Self::Membership => on_x == Verdict::Accept,
            Self::Halting => on_x != Verdict::Undecided,
            Self::Blank => on_empty != Verdict::Undecided,
            Self::Emptiness => case.outcomes.contains(&Verdict::Accept),
        }
    }

    pub fn failure(self, cases: &[Case]) -> Option<&Case> {
        cases.iter().find(|case| self.got(case) != self.wanted(case.on_x))
    }
}

fn behaving(on_x: Verdict, on_others: Verdict) -> Plain {
    let x = of_characters(X);
    let mut machine = Plain::empty(&x);
    let readers = ["q0", "q1", "q2"].map(|name| machine.add_state(name));
    let ends = ["yes", "no", "spin"].map(|name| machine.add_state(name));
    machine.states[ends[0]].accepts = true;
    machine.otherwise(ends[2], None, Move::Stay, ends[2]);
    let steps = [(x[0], readers[1]), (x[1], readers[2]), (BLANK, ends[on_x as usize])];
    for (state, (c, to)) in readers.into_iter().zip(steps) {
        machine.moves.insert((state, c), (c, Move::Right, to));
        machine.otherwise(state, None, Move::Stay, ends[on_others as usize]);
    }
    machine
}

/// The machines that treat every word alike come first.
pub fn cases(program: &[Brick]) -> Result<Vec<Case>> {
    let case = |(on_x, on_others)| {
        let built = assemble(program, behaving(on_x, on_others), &of_characters(X)).machine.to_machine()?;
        let [empty, own, longer] = ["", X, "abb"].map(|word| Run::new(&built, &of_characters(word), 200));
        Ok(Case { on_x, on_others, outcomes: [empty?, own?, longer?].map(|run| run.ending.verdict()) })
    };
    (0..3).flat_map(|shift| (0..3).map(move |at| (FATES[at], FATES[(at + shift) % 3]))).map(case).collect()
}
