//! The shortcuts that large machines take give what the plain constructions give.

use crate::support::finite::automaton;
use crate::support::{document, seeded, source, words};
use deltahat::internal::analysis::Machine;
use deltahat::internal::base::Budget;
use deltahat::internal::library::convert_and_export;
use deltahat::internal::regular::{compare, difference};
use deltahat::{Comparison, Conversion, Format};
use proptest::prelude::*;

fn nth_from_end(n: usize, bit: char) -> String {
    let chain: String = (1..n).map(|at| format!("q{at} -> q{}: 0, 1\n", at + 1)).collect();
    format!("start: q0\naccept: q{n}\nq0 -> q0: 0, 1\nq0 -> q1: {bit}\n{chain}")
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_search_up_to_congruence_finds_a_shortest_witness(machine in automaton(), picks in [0..16_usize, 0..16]) {
        let Machine::Finite(nfa) = Machine::of(&document(&machine.text())).unwrap() else { unreachable!() };
        let starts = picks.map(|bits| nfa.states().filter(|state| bits >> (state.index() % 4) & 1 == 1).collect::<Vec<_>>());
        let differs = |word: &[_]| nfa.any_accepts(&nfa.after(&starts[0], word)) != nfa.any_accepts(&nfa.after(&starts[1], word));
        let symbols = |word: &String| word.chars().map(Into::into).collect::<Vec<_>>();
        let shortest = words(machine.alphabet, 6).iter().map(symbols).find(|word| differs(word));
        let found = difference(&nfa, [&starts[0], &starts[1]], &mut Budget::new("Comparing")).unwrap();
        prop_assert!(found.as_ref().is_none_or(|word| differs(word)));
        prop_assert_eq!(found.map(|word| word.len()).filter(|&length| length <= 6), shortest.map(|word| word.len()));
    }

    #[test]
    fn a_minimal_dfa_is_written_the_same_from_its_table(machine in automaton()) {
        let source = source(&machine.text());
        let in_full = source.convert(Conversion::Minimal).unwrap().export(Format::Text).unwrap();
        prop_assert_eq!(convert_and_export(&source, Conversion::Minimal, Format::Text).unwrap(), in_full);
    }
}

#[test]
fn a_machine_that_is_deterministic_backwards_gets_the_same_minimal_dfa() {
    let minimal = |text: &str| convert_and_export(&source(text), Conversion::Minimal, Format::Text).unwrap();
    let (plain, with_twin) = (nth_from_end(11, '1'), nth_from_end(11, '1') + "q0 -> twin: 1\ntwin -> q2: 0, 1");
    assert_eq!(minimal(&plain), minimal(&with_twin));
    assert_eq!(minimal(&plain), source(&plain).convert(Conversion::Minimal).unwrap().export(Format::Text).unwrap());
}

#[test]
fn the_hundredth_symbol_from_the_end_is_compared() {
    for bit in ['0', '1'] {
        let machine = nth_from_end(100, bit);
        let compared = |other: &str| source(&machine).compare(&source(other)).unwrap();
        assert_eq!(compared(&format!("{machine}q0 -> twin: {bit}\ntwin -> q2: 0, 1")), Comparison::Equivalent);
        assert_eq!(compared(&format!("re:(0|1)*{bit}{}", "(0|1)".repeat(99))), Comparison::Equivalent);
        assert!(matches!(compared(&nth_from_end(99, bit)), Comparison::Different(word, false) if word.len() == 99));
    }
    let nfa = |n: usize| Machine::of(&document(&nth_from_end(n, '1'))).unwrap().nfa().unwrap().into_owned();
    let found = compare(&nfa(100), &nfa(99)).unwrap();
    let lengths = [&found.only_first, &found.only_second, &found.both].map(|word| word.as_ref().map(Vec::len));
    assert_eq!(lengths, [Some(100), Some(99), Some(100)]);
    assert!(found.both.is_some_and(|word| nfa(100).accepts(&word) && nfa(99).accepts(&word)));
}
