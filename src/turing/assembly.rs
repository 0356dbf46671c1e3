//! Builds the machine M′ of a reduction from blocks, given M and x.

use super::plain::Plain;
use super::reductions::redirect;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::document::label::{BLANK, Move};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Brick {
    Erase,
    /// Writes x over whatever is on the tape, and goes back to its start.
    Write,
    /// Runs M on the tape, and goes on when that halts.
    Run,
    LoopIfRejected,
    Accept,
    Reject,
    Loop,
}

pub struct Assembly {
    pub machine: Plain,
    /// The states of each brick.
    pub parts: Vec<Vec<StateId>>,
}

impl Brick {
    pub fn is_last(self) -> bool {
        matches!(self, Self::Accept | Self::Reject | Self::Loop)
    }

    /// No brick is used twice, which is what lets `goals` judge a program exactly.
    pub fn can_follow(self, program: &[Self]) -> bool {
        let is_open = !program.last().is_some_and(|last| last.is_last());
        is_open && !program.contains(&self) && (self != Self::LoopIfRejected || program.last() == Some(&Self::Run))
    }
}

fn writing(machine: &mut Plain, x: &[Symbol], mut next: StateId) -> StateId {
    let backs = x.iter().map(|_| ("back", None, Move::Left));
    let writes = x.iter().rev().map(|&c| ("write", Some(c), Move::Right));
    for (name, write, head) in backs.chain(writes).chain(x.is_empty().then_some(("write", None, Move::Stay))) {
        let state = machine.add_state(name);
        machine.otherwise(state, write, head, next);
        next = state;
    }
    next
}

/// `program` ends with a last brick. The machine is built from there backwards, so that each brick knows its successor.
pub fn assemble(program: &[Brick], m: Plain, x: &[Symbol]) -> Assembly {
    let mut machine = m.on_two_way_tape();
    let (own, start) = (machine.states.len(), machine.start);
    let (mut parts, mut next, mut on_reject) = (vec![], start, None);
    for &brick in program.iter().rev() {
        let first = machine.states.len();
        match brick {
            Brick::Accept | Brick::Reject => {
                next = machine.add_state(if brick == Brick::Accept { "accept" } else { "reject" });
                (machine.states[next].accepts, machine.states[next].rejects) =
                    (brick == Brick::Accept, brick == Brick::Reject);
            }
            Brick::Loop | Brick::LoopIfRejected => {
                let spin = machine.add_state("spin");
                machine.otherwise(spin, None, Move::Stay, spin);
                if brick == Brick::Loop { next = spin } else { on_reject = Some(spin) }
            }
            Brick::Run => {
                redirect(&mut machine, own, next, on_reject.unwrap_or(next));
                next = start;
            }
            Brick::Erase => {
                let erase = machine.add_state("erase");
                machine.moves.insert((erase, BLANK), (BLANK, Move::Stay, next));
                machine.otherwise(erase, Some(BLANK), Move::Right, erase);
                next = erase;
            }
            Brick::Write => next = writing(&mut machine, x, next),
        }
        parts.push(StateId::between(if brick == Brick::Run { 0..own } else { first..machine.states.len() }).collect());
    }
    parts.reverse();
    machine.start = next;
    Assembly { machine, parts }
}
