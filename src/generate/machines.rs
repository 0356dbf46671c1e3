//! Machines on which a construction has something to teach.

use super::{Level, lanes};
use crate::base::english::join;
use crate::base::lists::sorted;
use crate::base::random::Random;
use crate::formats::text;
use crate::machine::Machine;
use crate::regular::{Nfa, compare::difference, hopcroft, subset};

/// From, to, and the symbol.
type Arrow = (usize, usize, &'static str);

fn letters(random: &mut Random) -> [&'static str; 2] {
    if random.one_in(2) { ["a", "b"] } else { ["0", "1"] }
}

fn written(accepting: Vec<usize>, arrows: Vec<Arrow>) -> String {
    let accepting = join(sorted(accepting).into_iter().map(|state| format!("q{state}")), ", ");
    let arrows = sorted(arrows).into_iter().map(|(from, to, on)| format!("q{from} -> q{to}: {on}"));
    format!("start: q0\naccept: {accepting}\n{}", join(arrows, "\n"))
}

/// Each state but the first gets an arrow from an earlier one, so that all can be reached.
fn scattered(random: &mut Random, states: usize, count: usize, epsilons: usize) -> String {
    let letters = letters(random);
    let mut arrows: Vec<Arrow> = (1..states).map(|to| (random.below(to), to, "")).collect();
    arrows.extend((arrows.len()..count).map(|_| (random.below(states), random.below(states), "")).collect::<Vec<_>>());
    arrows.iter_mut().for_each(|arrow| arrow.2 = letters[random.below(2)]);
    for _ in 0..epsilons {
        let arrow = &mut arrows[random.below(count)];
        arrow.2 = if arrow.0 == arrow.1 { arrow.2 } else { "ε" };
    }
    written(vec![1 + random.below(states - 1)], arrows)
}

/// `None` if a state is of no use, or a letter is never read.
fn useful(machine: &str) -> Option<Nfa> {
    let nfa = Machine::of(&text::read(machine).ok()?).ok()?.nfa().ok()?.into_owned();
    (nfa.alphabet.len() == 2 && !nfa.reachable().contains(&false) && !nfa.live().contains(&false)).then_some(nfa)
}

fn construction(key: &str, prompt: &str, machine: String) -> String {
    format!("ask prompt: {prompt}\nask task: construct\nask construction: {key}\n{machine}")
}

pub fn subset(level: Level, seed: u32) -> Option<String> {
    let (states, arrows, epsilons, sets) =
        [(3, 5, 1, 3..=4), (4, 6, 1, 5..=6), (4, 8, 2, 7..=8)][level as usize].clone();
    let is_good = |machine: &str| {
        let nfa = useful(machine)?;
        let mut without = nfa.clone();
        without.moves.iter_mut().for_each(|exits| exits.retain(|exit| exit.on.is_some()));
        let closure_matters = difference(&nfa, &without).ok()?.is_some();
        Some(
            closure_matters
                && sets.contains(&subset::to_dfa(&nfa).ok()?.len())
                && hopcroft::minimal(&nfa).ok()?.len() >= 3,
        )
    };
    let machine = lanes::drawn(seed, |random| scattered(random, states, arrows, epsilons), is_good)?;
    Some(construction("subset", "Turn this NFA into a DFA by the subset construction.", machine))
}

pub fn minimise(level: Level, seed: u32) -> Option<String> {
    let (states, classes) = [(4, 3), (5, 3), (6, 4)][level as usize];
    // Each state is a copy of one of a smaller DFA, so some are sure to merge.
    let draw = |random: &mut Random| {
        let class: Vec<usize> =
            (0..states).map(|state| if state < classes { state } else { random.below(classes) }).collect();
        let mut arrows = vec![];
        for on in letters(random) {
            let next: Vec<usize> = (0..classes).map(|_| random.below(classes)).collect();
            for from in 0..states {
                let copies: Vec<usize> = (0..states).filter(|&state| class[state] == next[class[from]]).collect();
                arrows.push((from, copies[random.below(copies.len())], on));
            }
        }
        let accepting = random.below(classes);
        written((0..states).filter(|&state| class[state] == accepting).collect(), arrows)
    };
    let machine =
        lanes::drawn(seed, draw, |machine| Some(hopcroft::minimal(&useful(machine)?).ok()?.len() == classes))?;
    Some(construction("minimise", "Find which states of this DFA can merge.", machine))
}

pub fn rip(level: Level, seed: u32) -> Option<String> {
    let (states, arrows) = [(3, 5), (3, 7), (4, 7)][level as usize];
    let is_good = |machine: &str| {
        let nfa = useful(machine)?;
        let has_loop = nfa.all_moves().any(|step| step.from == step.to);
        let goes_back = nfa.all_moves().any(|step| step.to < step.from);
        Some(
            has_loop
                && goes_back
                && nfa.all_moves().count() >= arrows.min(states + 3)
                && hopcroft::minimal(&nfa).ok()?.len() >= states,
        )
    };
    let machine = lanes::drawn(seed, |random| scattered(random, states, arrows, 0), is_good)?;
    Some(construction("rip", "Turn this automaton into a regex by ripping out its states.", machine))
}
