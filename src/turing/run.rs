//! Runs a Turing machine to a limit, and keeps enough snapshots to go back to any step in bounded memory.

use super::loops::{self, Loop};
use super::machine::{Configuration, Loaded, Turing};
use crate::base::english::grouped;
use crate::base::error::Result;
use crate::base::limits;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::{Verdict, Word};

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Accepted,
    Rejected,
    /// No rule applies.
    Stuck,
    Loops(Loop),
    /// Nondeterministic: no branch accepts, and one goes round a cycle.
    BranchLoops,
    OutOfSteps,
    OutOfTape,
    /// Nondeterministic: there are too many branches to keep.
    OutOfMemory,
}

/// Why a run has no verdict.
pub enum Doubt {
    Loops(Loop),
    BranchLoops,
    NoBranchAccepted,
    StillRunning { steps: u64 },
    OutOfTape { cells: usize },
    OutOfMemory { configurations: u64 },
}

pub struct Run {
    pub loaded: Loaded,
    pub ending: Ending,
    pub last: Configuration,
    /// The steps of every branch together.
    pub effort: u64,
    /// Evenly spaced, from step 0.
    pub snapshots: Vec<Configuration>,
    /// For a nondeterministic machine, the rule taken at each step of the branch that is shown.
    choices: Option<Vec<usize>>,
    /// For a deterministic one-tape machine: a row of entries for each state.
    table: Vec<Entry>,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// The start of the next state's row.
    next: u32,
    write: u8,
    offset: i8,
    kind: Kind,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    Step,
    /// The state stays and the head moves, so a whole run of this symbol goes the same way.
    Sweep,
    #[default]
    Halt,
}

const MOST_SNAPSHOTS: usize = 256;
const SNAPSHOT_BYTES: usize = 64 << 20;
const MOST_CELLS: usize = 1 << 26;

impl Ending {
    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Accepted => Verdict::Accept,
            Self::Rejected | Self::Stuck => Verdict::Reject,
            _ => Verdict::Undecided,
        }
    }
}

fn cells(now: &Configuration) -> usize {
    now.tapes.iter().map(|tape| tape.stored().len()).sum()
}

/// How many cells, from the head onwards in one direction, hold the symbol under it.
fn run_length(cells: &[u8], head: usize, rightwards: bool) -> usize {
    let symbol = cells[head];
    let is_all = |block: &&[u8]| block.iter().fold(0, |differences, cell| differences | (cell ^ symbol)) == 0;
    if rightwards {
        let whole = 16 * cells[head..].chunks_exact(16).take_while(is_all).count();
        whole + cells[head + whole..].iter().take_while(|&&cell| cell == symbol).count()
    } else {
        let whole = 16 * cells[..=head].rchunks_exact(16).take_while(is_all).count();
        whole + cells[..head + 1 - whole].iter().rev().take_while(|&&cell| cell == symbol).count()
    }
}

impl Run {
    pub fn new(machine: &Turing, word: &[Symbol], limit: u64) -> Result<Self> {
        let loaded = machine.load(word)?;
        let mut run = Self {
            last: loaded.first[0].clone(),
            loaded,
            ending: Ending::OutOfSteps,
            effort: 0,
            snapshots: vec![],
            choices: None,
            table: vec![],
        };
        if machine.is_deterministic {
            run.table = if machine.tapes == 1 { table(&run.loaded) } else { vec![] };
            run.ending = run.record(limit);
            run.effort = run.last.steps;
        } else {
            let branch = super::branching::search(&run.loaded, &run.loaded.first, limit);
            let length = branch.choices.len() as u64;
            (run.last, run.choices) = (run.loaded.first[branch.start].clone(), Some(branch.choices));
            run.record(length);
            (run.ending, run.effort) = (branch.ending, branch.effort);
        }
        Ok(run)
    }

    fn record(&mut self, mut limit: u64) -> Ending {
        let mut now = self.last.clone();
        let (mut interval, mut next_probe, mut found) = (1, 0, None);
        let ending = loop {
            if now.steps.is_multiple_of(interval) {
                self.snapshots.push(now.clone());
            }
            while self.snapshots.len() > MOST_SNAPSHOTS.min(SNAPSHOT_BYTES / cells(&now)).max(2) {
                interval *= 2;
                self.snapshots.retain(|snapshot| snapshot.steps.is_multiple_of(interval));
            }
            if self.choices.is_none() && found.is_none() && now.steps >= next_probe.min(limit) {
                found = loops::find(&self.loaded, &now, (now.steps / 2).clamp(64, 1 << 15));
                next_probe = (now.steps * 2).max(64);
                // A few turns of the loop are kept, to show it.
                limit = found.as_ref().map_or(limit, |found| {
                    limit.min(found.from + (3 * found.period).max(12)).max(found.from + found.period)
                });
            }
            match self.rule_at(&now) {
                None if self.loaded.machine.accepting[now.state] => break Ending::Accepted,
                None if self.loaded.machine.rejecting[now.state] => break Ending::Rejected,
                None => break Ending::Stuck,
                Some(_) if now.steps >= limit => break found.map_or(Ending::OutOfSteps, Ending::Loops),
                Some(_) if cells(&now) > MOST_CELLS => break Ending::OutOfTape,
                Some(_) => {}
            }
            let before = now.steps;
            self.advance(&mut now, ((before / interval + 1) * interval).min(limit).min(before + (1 << 22)));
            if before >> 22 != now.steps >> 22 {
                limits::report(&format!("{} steps", grouped(now.steps)));
            }
        };
        self.last = now;
        ending
    }

    /// Where a deterministic machine has got to on another word, by the limit. `None` if that word has a new symbol.
    pub fn again(&self, word: &[Symbol], limit: u64) -> Option<Configuration> {
        let mut now = self.loaded.first_on(word)?.pop()?;
        self.advance(&mut now, limit);
        Some(now)
    }

    /// The rule that is about to be used.
    pub fn rule_at(&self, now: &Configuration) -> Option<usize> {
        match &self.choices {
            Some(choices) => choices.get(now.steps as usize).copied(),
            None => self.loaded.choices_in(now).next(),
        }
    }

    /// Goes on to a step, or to where the machine halts.
    pub fn advance(&self, now: &mut Configuration, target: u64) {
        if self.table.is_empty() {
            while let Some(rule) = (now.steps < target).then(|| self.rule_at(now)).flatten() {
                self.loaded.apply(now, rule);
            }
            return;
        }
        let (width, tape) = (self.loaded.symbols.len(), &mut now.tapes[0]);
        let (mut row, mut left) = (now.state.index() * width, target.saturating_sub(now.steps));
        let mut has_halted = false;
        while left > 0 && !has_halted {
            let (cells, mut head) = (&mut tape.cells[..], tape.head);
            while let Some(&seen) = cells.get(head).filter(|_| left > 0) {
                let entry = self.table[row + usize::from(seen)];
                let onward = head.wrapping_add_signed(entry.offset.into());
                if entry.kind == Kind::Halt {
                    has_halted = true;
                    break;
                }
                if entry.kind == Kind::Sweep && cells.get(onward) == Some(&seen) {
                    let count = (run_length(cells, head, entry.offset > 0) as u64).min(left) as usize;
                    if entry.write != seen {
                        cells[if entry.offset > 0 { head } else { head + 1 - count }..][..count].fill(entry.write);
                    }
                    (head, left) =
                        (head.wrapping_add_signed(isize::from(entry.offset) * count as isize), left - count as u64);
                    continue;
                }
                cells[head] = entry.write;
                (head, row, left) = (onward, entry.next as usize, left - 1);
            }
            tape.head = if head == usize::MAX && self.loaded.machine.is_one_way { 0 } else { head };
            tape.make_room();
        }
        (now.state, now.steps) = (StateId::new(row / width), target.max(now.steps) - left);
    }

    pub fn at(&self, step: u64) -> Configuration {
        let mut now = self.snapshots[self.snapshots.partition_point(|snapshot| snapshot.steps <= step) - 1].clone();
        self.advance(&mut now, step.min(self.last.steps));
        now
    }

    pub fn output(&self) -> Word {
        self.loaded.output(&self.last)
    }

    /// Why there is no verdict, if there is none.
    pub fn doubt(&self) -> Option<Doubt> {
        match &self.ending {
            Ending::Accepted | Ending::Rejected | Ending::Stuck => None,
            Ending::Loops(found) => Some(Doubt::Loops(found.clone())),
            Ending::BranchLoops => Some(Doubt::BranchLoops),
            Ending::OutOfSteps if self.choices.is_some() => Some(Doubt::NoBranchAccepted),
            Ending::OutOfSteps => Some(Doubt::StillRunning { steps: self.last.steps }),
            Ending::OutOfTape => Some(Doubt::OutOfTape { cells: MOST_CELLS }),
            Ending::OutOfMemory => Some(Doubt::OutOfMemory { configurations: self.effort }),
        }
    }
}

fn table(loaded: &Loaded) -> Vec<Entry> {
    let width = loaded.symbols.len();
    let entry = |cell: usize| {
        let (state, seen) = (StateId::new(cell / width), (cell % width) as u8);
        loaded.choices(state, std::iter::once(seen)).next().map_or(Entry::default(), |rule| {
            let (write, head, to) = loaded.effect(state, rule, seen);
            let kind = if to == state && head.offset() != 0 { Kind::Sweep } else { Kind::Step };
            Entry { next: (to.index() * width) as u32, write, offset: head.offset() as i8, kind }
        })
    };
    let size = loaded.machine.names.len() * width;
    (0..if size > 1 << 24 { 0 } else { size }).map(entry).collect()
}
