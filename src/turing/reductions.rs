//! The machines that the undecidability proofs build.

use super::encoding::code_symbols;
use super::plain::Plain;
use crate::base::names::distinct_names;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::of_characters;
use crate::document::label::{Action, BLANK, Move, Rule, Scan};
use crate::document::{Document, Drawing, Kind, State};

/// Sends the machine to `on_accept` where it accepted, and to `on_reject` where it rejected or had no move.
pub fn redirect(machine: &mut Plain, states: usize, on_accept: StateId, on_reject: StateId) {
    for state in StateId::all(states) {
        let to = if machine.states[state].accepts { on_accept } else { on_reject };
        (machine.states[state].accepts, machine.states[state].rejects) = (false, false);
        machine.otherwise(state, None, Move::Stay, to);
    }
}

/// A would-be decider that reads a code from left to right. It accepts if it finds `pattern`, or else if it does not.
pub fn looking_for(pattern: &str, accepts_if_found: bool) -> Plain {
    let (mut machine, pattern) = (Plain::empty(&code_symbols()), of_characters(pattern));
    let seen: Vec<StateId> = (0..pattern.len()).map(|count| machine.add_state(&format!("q{count}"))).collect();
    let (halts, loops) = (machine.add_state("halts"), machine.add_state("loops"));
    (machine.states[halts].accepts, machine.states[loops].rejects) = (true, true);
    let (found, missing) = if accepts_if_found { (halts, loops) } else { (loops, halts) };
    for (count, &state) in seen.iter().enumerate() {
        machine.moves.insert((state, BLANK), (BLANK, Move::Left, missing));
        for c in code_symbols() {
            let read = [&pattern[..count], &[c]].concat();
            let matched = (0..=read.len()).rfind(|&length| read.ends_with(&pattern[..length])).unwrap_or(0);
            let (head, to) = seen.get(matched).map_or((Move::Left, found), |&next| (Move::Right, next));
            machine.moves.insert((state, c), (c, head, to));
        }
    }
    machine
}

/// Given a machine that is meant to accept ⟨M⟩ when M halts on ⟨M⟩: the machine that does the opposite of its answer.
/// Its last two states are the one that halts and the one that spins.
pub fn contrary(mut decider: Plain) -> Plain {
    let count = decider.states.len();
    let (halt, spin) = (decider.add_state("halt"), decider.add_state("spin"));
    decider.states[halt].accepts = true;
    decider.otherwise(spin, None, Move::Stay, spin);
    redirect(&mut decider, count, spin, halt);
    Plain { alphabet: code_symbols(), ..decider }
}

/// Halts on every input, but only after more than `steps` steps: it clears the input, then counts down in binary.
pub fn outlasting(steps: u64) -> Plain {
    let mut machine = Plain::empty(&code_symbols());
    let [zero, one] = ['0', '1'].map(Symbol::of);
    let clear = machine.add_state("clear");
    let bits = (u64::BITS - steps.leading_zeros()).max(1);
    let writers: Vec<StateId> = (1..=bits).map(|bit| machine.add_state(&format!("w{bit}"))).collect();
    let (borrow, back, halt) = (machine.add_state("borrow"), machine.add_state("back"), machine.add_state("halt"));
    machine.states[halt].accepts = true;
    machine.moves.insert((clear, BLANK), (BLANK, Move::Right, writers[0]));
    machine.otherwise(clear, Some(BLANK), Move::Right, clear);
    for (index, &writer) in writers.iter().enumerate() {
        machine.moves.insert((writer, BLANK), (one, Move::Right, writers.get(index + 1).copied().unwrap_or(back)));
    }
    machine.moves.extend([
        ((back, one), (one, Move::Right, back)),
        ((back, BLANK), (BLANK, Move::Left, borrow)),
        ((borrow, zero), (one, Move::Left, borrow)),
        ((borrow, one), (zero, Move::Right, back)),
        ((borrow, BLANK), (BLANK, Move::Stay, halt)),
    ]);
    machine
}

/// Rice's machine: on its second tape it runs M on x, and if that halts it runs K on its own input. With it come the
/// states that write x, those of M and those of K.
pub fn rice(m: Plain, x: &[Symbol], k: Plain) -> (Document, [Vec<StateId>; 3]) {
    let (mut m, k) = (m.on_two_way_tape(), k.on_two_way_tape());
    let count = m.states.len();
    let handover = m.add_state("halted");
    redirect(&mut m, count, handover, handover);
    // One blank serves both tapes, so a symbol of M that looks like K's blank is replaced.
    let stand_in = Plain { blank: k.blank, ..m.clone() }.unused_symbol();
    let own = |c: Symbol| match c {
        _ if c == m.blank => BLANK,
        _ if c == k.blank && c != BLANK => stand_in,
        _ => c,
    };
    let idle = Action { read: Scan::Not(vec![]), write: None, head: Move::Stay };
    let on_second = |action: Action| Rule::Tapes(vec![idle.clone(), action]);

    let (first_of_m, first_of_k) = (x.len(), x.len() + m.states.len());
    let mut states: Vec<State> = (0..x.len()).map(|index| State::named(format!("x{}", x.len() - index))).collect();
    states.extend(m.states.iter().chain(&k.states).cloned());
    let names = distinct_names(states.iter().map(|state| state.name.clone()));
    states.iter_mut().zip(names).for_each(|(state, name)| state.name = name);
    states[if x.is_empty() { m.start } else { StateId::FIRST }].is_start = true;

    // x is written from right to left, so that the head ends on its first symbol.
    let writes = x.iter().rev().enumerate().map(|(index, &c)| {
        let (head, to) = if index + 1 == x.len() {
            (Move::Stay, m.start.after(first_of_m))
        } else {
            (Move::Left, StateId::new(index + 1))
        };
        (StateId::new(index), on_second(Action { write: Some(own(c)), head, ..idle.clone() }), to)
    });
    let of_m = m.moves.iter().map(|(&(from, read), &(write, head, to))| {
        (
            from.after(first_of_m),
            on_second(Action { read: Scan::Is(own(read)), write: Some(own(write)), head }),
            to.after(first_of_m),
        )
    });
    let of_k = k.actions().map(|(from, action, to)| {
        (from.after(first_of_k), Rule::Tapes(vec![action, idle.clone()]), to.after(first_of_k))
    });
    let rules: Vec<_> = writes
        .chain(of_m)
        .chain([(handover.after(first_of_m), on_second(idle.clone()), k.start.after(first_of_k))])
        .chain(of_k)
        .collect();
    let parts = [0..first_of_m, first_of_m..first_of_k, first_of_k..states.len()];
    let mut drawing = Drawing::of_rules(Kind::Turing, states, rules);
    drawing.settings.blank = k.blank;
    let document = Document { alphabet: Some(k.alphabet), ..Document::machine(drawing) };
    (document, parts.map(|part| StateId::between(part).collect()))
}
