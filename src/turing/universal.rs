//! A universal Turing machine, as an ordinary document. It runs ⟨M, w⟩ as `encoding` writes it.
//!
//! Tape 1 holds the code and tape 2 the state of M. M's tape is split at its head: tape 3 has all that is to the left,
//! after a T or an O, and tape 4 the rest. Symbols then move between the two like plates between two stacks.

use super::encoding::code_symbols;
use crate::base::graph::Numbering;
use crate::base::state::StateId;
use crate::document::label::{Action, BLANK, Move, Rule, Scan};
use crate::document::{Document, Drawing, Kind, State};

/// The state that U is in once before each step of M, and once after the last.
pub const ROUND_STATE: &str = "check";

/// The state that U enters on finding the rule that applies.
pub const FOUND_STATE: &str = "match";

/// The states that load the input, see whether M has accepted, look for its rule, and carry that out.
pub const PARTS: [&str; 4] = [
    "begin start skip load loaded",
    "rewind home check final accept",
    "find state miss symbol differ match reject",
    "erase forget enter write move comma carry again edge extend",
];

/// From, to, and for each tape three signs: what is read, what is written, and the move. `-` is a tape left alone, `~`
/// is any symbol or no change, and `_` is the blank. `b` is each of 0 and 1, `c` those and the comma, and `t` T and O.
#[rustfmt::skip]
const PROGRAM: &[(&str, &str, &str)] = &[
    ("begin", "start", "t~R - ~tR -"),
    ("start", "start", "b~R ~bR - -"), ("start", "skip", ";~R - - -"),
    ("skip", "skip", "~~R - - -"), ("skip", "load", "#~R - - -"),
    ("load", "load", "c~R - - ~cR"), ("load", "loaded", "_~L - - ~~L"),
    ("loaded", "loaded", "- - - ~~L"), ("loaded", "rewind", "- - - _~R"),
    ("rewind", "rewind", "~~L - - -"), ("rewind", "home", "t~S ~~L - -"),
    ("home", "home", "- ~~L - -"), ("home", "check", "- _~R - -"),
    ("check", "final", "- ~~R - -"),
    ("final", "accept", "- _~S - -"), ("final", "find", "- ~~L - -"),
    ("find", "find", "~~R - - -"), ("find", "state", ";~R - - -"), ("find", "reject", "#~S - - -"), ("find", "reject", "_~S - - -"),
    ("state", "state", "b~R b~R - -"), ("state", "symbol", ",~R _~S - -"), ("state", "miss", "- ~~L - -"),
    ("miss", "miss", "- ~~L - -"), ("miss", "find", "- _~R - -"),
    ("symbol", "symbol", "b~R - - b~R"), ("symbol", "match", ",~R - - ,~L"), ("symbol", "match", ",~R - - _~L"),
    ("symbol", "differ", "- - - ~~L"),
    ("differ", "differ", "- - - ~~L"), ("differ", "miss", "- ~~L - _~R"),
    ("match", "match", "- - - ~~L"), ("match", "erase", "- - - _~R"),
    ("erase", "erase", "- - - b_R"), ("erase", "forget", "- ~~L - ~_R"),
    ("forget", "forget", "- b_L - -"), ("forget", "enter", "- _~R - -"),
    ("enter", "enter", "b~R ~bR - -"), ("enter", "write", ",~R - ~,R -"),
    ("write", "write", "b~R - ~bR -"), ("write", "move", ",~R - - -"),
    ("move", "rewind", "R~S - - -"), ("move", "comma", "- - ~~L ~~L"),
    ("comma", "carry", "- - - ~,L"),
    ("carry", "carry", "- - b_L ~bL"), ("carry", "again", "- - ,_S ~~R"),
    ("again", "rewind", "S~S - - -"), ("again", "edge", "L~L - ~~L -"), ("again", "rewind", ",~S - - -"),
    ("edge", "rewind", "- - O~R -"), ("edge", "extend", "- - T~R ~~L"), ("edge", "comma", "- - - ~~L"),
    ("extend", "rewind", "- - - ~,S"),
];

fn action(signs: &str, value: char) -> Action {
    let symbol = |c: char| match c {
        '~' => None,
        '_' => Some(BLANK),
        'b' | 'c' | 't' => Some(value.into()),
        _ => Some(c.into()),
    };
    let [read, write, head] = signs.chars().collect::<Vec<_>>()[..] else { return action("~~S", value) };
    Action {
        read: symbol(read).map_or(Scan::Not(vec![]), Scan::Is),
        write: symbol(write),
        head: Move::of(head).unwrap_or(Move::Stay),
    }
}

pub fn universal() -> Document {
    let mut states = Numbering::default();
    let mut rules = vec![];
    for &(from, to, tapes) in PROGRAM {
        let (from, to) = (StateId::new(states.number(from)), StateId::new(states.number(to)));
        let values = [('b', "01"), ('c', "01,"), ('t', "TO")]
            .into_iter()
            .find(|class| tapes.contains(class.0))
            .map_or(" ", |class| class.1);
        rules.extend(
            values
                .chars()
                .map(|value| (from, Rule::Tapes(tapes.split(' ').map(|signs| action(signs, value)).collect()), to)),
        );
    }
    let state = |name: &&str| State {
        is_start: *name == "begin",
        accepts: *name == "accept",
        rejects: *name == "reject",
        ..State::named(*name)
    };
    let drawing = Drawing::of_rules(Kind::Turing, states.items.iter().map(state).collect(), rules);
    Document { title: "Universal machine".into(), alphabet: Some(code_symbols()), ..Document::machine(drawing) }
}
