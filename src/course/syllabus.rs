//! The topics of the course, each a row of stations that get harder.

use super::station::Station::{self, Drill, Exercise, Lesson, Rung};
use crate::generate::Level::{Easy, Hard, Medium};
use crate::generate::Subject::{Cnf, Cyk, Dfa, Grammar, Minimise, Nfa, Pump, Regex, Rip, Subset};

pub struct Topic {
    pub title: &'static str,
    pub stations: &'static [Station],
}

const fn lesson(label: &'static str, example: &'static str, settings: &'static str) -> Station {
    Lesson { label, example, settings }
}

#[rustfmt::skip]
pub static TOPICS: &[Topic] = &[
    Topic { title: "Finite automata", stations: &[
        lesson("A DFA runs", "even-ones", "panel=run; input=0110"),
        Exercise("Ends in 01", "draw-ends-01"),
        Drill(Dfa, Easy),
        lesson("Two DFAs at once", "ends-in-one", "panel=convert; tool=product; mode=practise; with=strings with an even number of 0s"),
        Drill(Dfa, Medium),
        Exercise("Multiples of 4", "draw-multiple-of-four"),
        Drill(Dfa, Hard),
    ] },
    Topic { title: "Nondeterminism", stations: &[
        lesson("An NFA runs", "three-state-nfa", "panel=run; input=baba"),
        lesson("Run an NFA", "contains-11-or-101", "panel=run; mode=practise; input=0101"),
        Drill(Nfa, Easy),
        lesson("NFA to DFA", "three-state-nfa", "panel=convert; tool=subset"),
        Exercise("Determinise it", "do-subset"),
        Exercise("Remove ε-moves", "do-epsilon"),
        Drill(Nfa, Medium),
        Drill(Subset, Medium),
        Exercise("A letter is missing", "nfa-missing-letter"),
    ] },
    Topic { title: "Regular expressions", stations: &[
        lesson("Regex to NFA", "ends-aba", "panel=convert; tool=nfa"),
        Exercise("From 1 to 0", "regex-starts-ends"),
        Drill(Regex, Easy),
        lesson("DFA to regex", "three-to-rip", "panel=convert; tool=rip"),
        Exercise("Rip it", "do-rip"),
        Drill(Regex, Medium),
        Drill(Rip, Medium),
        Exercise("Really no 110?", "spot-no-110"),
        Drill(Regex, Hard),
    ] },
    Topic { title: "The smallest DFA", stations: &[
        lesson("States merge", "room-to-shrink", "panel=convert; tool=minimise"),
        Exercise("Minimise it", "do-minimise"),
        Drill(Minimise, Medium),
        lesson("Myhill–Nerode", "contains-001", "panel=convert; tool=nerode"),
        lesson("A two-way DFA", "two-passes", "panel=run; input=ababa"),
        Drill(Minimise, Hard),
    ] },
    Topic { title: "Languages that are not regular", stations: &[
        lesson("A pumping proof", "zeros-then-ones", "panel=pump; game=prove; claim=0^p 1^p; counts=2"),
        Exercise("Twice as many", "win-double"),
        Rung("Ladder: $0ⁿ1ⁿ$", "equal"),
        Drill(Pump, Easy),
        Rung("Ladder: more a’s", "more"),
        Rung("Ladder: even length", "parity"),
        Drill(Pump, Medium),
        Rung("Ladder: $ww$", "twice"),
        Rung("Ladder: squares", "squares"),
    ] },
    Topic { title: "Context-free grammars", stations: &[
        lesson("A derivation", "nested-pairs", "panel=run; input=aaabbb"),
        lesson("Derive a word", "expressions", "panel=run; mode=practise; input=a+a*a"),
        Drill(Grammar, Easy),
        Exercise("More a’s than b’s", "grammar-more-as"),
        lesson("Ambiguity", "ambiguous-expressions", "panel=convert; tool=ambiguity"),
        Drill(Grammar, Medium),
        Drill(Grammar, Hard),
    ] },
    Topic { title: "Normal form and parsing", stations: &[
        lesson("Chomsky’s form", "balanced", "panel=convert; tool=cnf"),
        Exercise("Normalise it", "do-cnf"),
        Drill(Cnf, Medium),
        lesson("The CYK table", "equal-in-cnf", "panel=convert; tool=cyk; input=abba"),
        Drill(Cyk, Easy),
        Drill(Cyk, Hard),
    ] },
    Topic { title: "LL and LR parsing", stations: &[
        lesson("FIRST and FOLLOW", "ll-expressions", "panel=convert; tool=first; mode=practise"),
        lesson("The LL(1) table", "ll-expressions", "panel=convert; tool=ll1"),
        Exercise("An LL(1) table", "do-ll1"),
        lesson("Left recursion", "lr-expressions", "panel=convert; tool=unleft; mode=practise"),
        lesson("LR items", "lists", "panel=convert; tool=items; mode=practise"),
        lesson("Shift and reduce", "lr-expressions", "panel=convert; tool=shift; input=a*a+a"),
        Exercise("An SLR table", "do-slr"),
        lesson("A conflict", "dangling-else", "panel=convert; tool=slr"),
    ] },
    Topic { title: "Pushdown automata, and their limits", stations: &[
        lesson("A PDA runs", "pda-zeros-ones", "panel=run; input=0011"),
        Exercise("Two b’s for each a", "pda-double"),
        lesson("Grammar to PDA", "nested-pairs", "panel=convert; tool=pda"),
        Exercise("A marked middle", "pda-marked-mirror"),
        Rung("Ladder: $aⁿbⁿcⁿ$", "three"),
        Drill(Pump, Hard),
    ] },
    Topic { title: "Turing machines", stations: &[
        lesson("A tape and a head", "tm-zeros-ones", "panel=run; input=0011"),
        Exercise("First equals last", "tm-ends-alike"),
        Exercise("Add in unary", "tm-add"),
        lesson("Machines as strings", "tm-even", "panel=limits; tool=encode; mode=practise; input=00"),
        lesson("The universal machine", "tm-zeros-ones", "panel=limits; tool=universal; mode=practise; input=01"),
        lesson("Rules with context", "sensitive-three-blocks", "panel=run; mode=practise; input=aabbcc"),
        Exercise("Powers of two", "tm-powers"),
    ] },
    Topic { title: "Undecidability", stations: &[
        lesson("Dovetailing", "tm-even", "panel=limits; tool=dovetail; mode=practise"),
        lesson("The diagonal", "tm-even", "panel=limits; tool=diagonal; mode=practise"),
        lesson("The halting problem", "tm-even", "panel=limits; tool=decider; mode=practise"),
        lesson("Halting to membership", "tm-even", "panel=limits; tool=halting; mode=practise; input=000"),
        lesson("Membership to halting", "tm-even", "panel=limits; tool=membership; mode=practise; input=000"),
        lesson("A blank tape", "tm-even", "panel=limits; tool=blank; mode=practise; input=00"),
        lesson("Emptiness", "tm-even", "panel=limits; tool=emptiness; mode=practise; input=00"),
        lesson("Rice’s theorem", "tm-even", "panel=limits; tool=rice; mode=practise; input=00"),
    ] },
];

pub fn stations() -> impl Iterator<Item = Station> + Clone {
    TOPICS.iter().flat_map(|topic| topic.stations).copied()
}
