//! Hopcroft's minimisation, in O(kn log n). It has no steps to show; `pairs` and `classes` are the taught methods.

use super::{Dfa, Nfa, subset};
use crate::base::error::Result;
use rustc_hash::FxHashSet;

pub fn minimal(nfa: &Nfa) -> Result<Dfa> {
    if !nfa.is_deterministic() && is_deterministic_backwards(nfa) {
        return Ok(subset::determinise(nfa)?.dfa);
    }
    Ok(minimise(&subset::to_dfa(nfa)?))
}

/// Then each state accepts some word that no other does. So distinct sets of states have distinct languages, and the
/// subset construction is already minimal (Brzozowski).
fn is_deterministic_backwards(nfa: &Nfa) -> bool {
    let mut entries = FxHashSet::default();
    nfa.accept_states().len() == 1
        && nfa.all_moves().all(|step| step.on.is_some() && entries.insert((step.to, step.on)))
        && !nfa.live().contains(&false)
}

pub fn minimise(dfa: &Dfa) -> Dfa {
    let (count, width) = (dfa.len(), dfa.alphabet.len());
    let (bounds, sources) = predecessors(dfa);
    let mut partition = Partition::whole(count);
    for state in (0..count).filter(|&state| dfa.accepting[state]) {
        partition.mark(state);
    }
    partition.split();
    // A split always gives the new number to the smaller half, so each block but the first is a splitter once.
    let mut splitter = 1;
    let mut members = vec![];
    while splitter < partition.blocks.len() {
        members.clear();
        members.extend_from_slice(&partition.states[partition.blocks[splitter].range()]);
        for symbol in 0..width {
            for &target in &members {
                let cell = target as usize * width + symbol;
                sources[bounds[cell] as usize..bounds[cell + 1] as usize]
                    .iter()
                    .for_each(|&from| partition.mark(from as usize));
            }
            partition.split();
        }
        splitter += 1;
    }
    dfa.quotient(&partition.block_of).0
}

/// For each target and symbol, a range of the second list: the states that go there.
fn predecessors(dfa: &Dfa) -> (Vec<u32>, Vec<u32>) {
    let width = dfa.alphabet.len();
    let cells = || {
        dfa.states()
            .flat_map(|from| (0..width).map(move |symbol| (from, dfa.next(from, symbol).index() * width + symbol)))
    };
    let mut bounds = vec![0_u32; dfa.table.len() + 1];
    cells().for_each(|(_, cell)| bounds[cell] += 1);
    (1..bounds.len()).for_each(|cell| bounds[cell] += bounds[cell - 1]);
    let mut sources = vec![0; dfa.table.len()];
    for (from, cell) in cells() {
        bounds[cell] -= 1;
        sources[bounds[cell] as usize] = from.index() as u32;
    }
    (bounds, sources)
}

struct Partition {
    /// Each block is a run of this list, with its marked states first.
    states: Vec<u32>,
    place: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Block {
    fn new(start: u32, end: u32) -> Self {
        Self { start, unmarked: start, end }
    }

    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Partition {
    fn whole(count: usize) -> Self {
        let states: Vec<u32> = (0..count as u32).collect();
        Self {
            place: states.clone(),
            states,
            block_of: vec![0; count],
            blocks: vec![Block::new(0, count as u32)],
            touched: vec![],
        }
    }

    /// Between splits a state is marked at most once, because the machine is deterministic.
    fn mark(&mut self, state: usize) {
        let block = &mut self.blocks[self.block_of[state] as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(self.block_of[state]);
        }
        let (from, to) = (self.place[state], block.unmarked);
        block.unmarked += 1;
        self.states.swap(from as usize, to as usize);
        self.place[self.states[from as usize] as usize] = from;
        self.place[state] = to;
    }

    fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[number as usize];
            let (marked, rest) = (Block::new(start, unmarked), Block::new(unmarked, end));
            let (small, large) = if unmarked - start < end - unmarked { (marked, rest) } else { (rest, marked) };
            self.blocks[number as usize] = large;
            if small.start < small.end {
                self.states[small.range()]
                    .iter()
                    .for_each(|&state| self.block_of[state as usize] = self.blocks.len() as u32);
                self.blocks.push(small);
            }
        }
    }
}
