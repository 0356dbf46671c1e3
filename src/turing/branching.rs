//! Runs a nondeterministic Turing machine breadth first. Each configuration looked at counts as one step.

use super::machine::{Configuration, Loaded};
use super::run::Ending;
use super::seen::{Meeting, Seen};
use std::collections::VecDeque;

/// The accepting branch if one was found, and otherwise a longest one.
pub struct Branch {
    pub ending: Ending,
    pub start: usize,
    /// How many configurations were looked at.
    pub effort: u64,
    pub choices: Vec<usize>,
}

impl Branch {
    /// Where it ends, given the configurations that the search began with.
    pub fn end(&self, loaded: &Loaded, first: &[Configuration]) -> Configuration {
        let mut now = first[self.start].clone();
        self.choices.iter().for_each(|&rule| _ = loaded.apply(&mut now, rule));
        now
    }
}

const MOST_BYTES: usize = 400 << 20;

/// `first` has a configuration for each start state.
pub fn search(loaded: &Loaded, first: &[Configuration], limit: u64) -> Branch {
    let mut seen = Seen::new(loaded.machine.is_one_way);
    first.iter().for_each(|start| _ = seen.meet(start));
    let mut origins: Vec<Option<(usize, usize)>> = vec![None; first.len()];
    let mut queue: VecDeque<Configuration> = first.iter().cloned().collect();
    let (mut edges, mut rules, mut bytes, mut at) = (vec![], vec![], 0, 0);
    let ending = loop {
        let Some(now) = queue.pop_front() else {
            at -= 1;
            break if has_cycle(origins.len(), &edges) { Ending::BranchLoops } else { Ending::Stuck };
        };
        if loaded.machine.accepting[now.state] {
            break Ending::Accepted;
        }
        if at as u64 >= limit || bytes > MOST_BYTES {
            break if bytes > MOST_BYTES { Ending::OutOfMemory } else { Ending::OutOfSteps };
        }
        rules.clear();
        rules.extend(loaded.choices_in(&now));
        // The last choice, which is mostly the only one, needs no copy.
        for (mut next, &rule) in std::iter::repeat_n(now, rules.len()).zip(&rules) {
            loaded.apply(&mut next, rule);
            let Meeting { number, is_first, size } = seen.meet(&next);
            bytes += 3 * size + 120;
            if is_first {
                origins.push(Some((at, rule)));
                queue.push_back(next);
            }
            edges.push((at, number));
        }
        at += 1;
    };
    let mut way: Vec<(usize, usize)> = std::iter::successors(origins[at], |&(earlier, _)| origins[earlier]).collect();
    way.reverse();
    Branch {
        ending,
        effort: at as u64,
        start: way.first().map_or(at, |first| first.0),
        choices: way.iter().map(|step| step.1).collect(),
    }
}

/// The edges are in order of their sources.
fn has_cycle(count: usize, edges: &[(usize, usize)]) -> bool {
    let mut waiting = vec![0_usize; count];
    edges.iter().for_each(|edge| waiting[edge.1] += 1);
    let mut ready: Vec<usize> = (0..count).filter(|&node| waiting[node] == 0).collect();
    while let Some(node) = ready.pop() {
        for &(_, to) in edges[edges.partition_point(|edge| edge.0 < node)..].iter().take_while(|edge| edge.0 == node) {
            waiting[to] -= 1;
            ready.extend((waiting[to] == 0).then_some(to));
        }
    }
    waiting.iter().any(|&left| left > 0)
}
