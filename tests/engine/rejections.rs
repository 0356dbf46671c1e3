//! A run that fails says why.

use crate::support::{Session, seeded, source};
use deltahat::internal::base::typeset::plain;
use deltahat::internal::screen::Block;
use proptest::prelude::*;

const PAIRS: &str = "kind: pda\naccept: f\ns -> p: ε, ε -> $\np -> p: a, ε -> X\np -> q: ε, ε -> ε\nq -> q: b, X -> ε\nq -> f: ε, $ -> ε";

fn running(source: &str, input: &str) -> Session {
    Session::new(source, &[("input", input)])
}

#[test]
fn each_branch_of_a_pda_ends_with_its_reason() {
    let mut session = running(PAIRS, "abb");
    session.sees("The one that got furthest reached f with b unread, and no rule of f fits b with the stack empty.");
    session.sees("It reached f with abb unread").finish().sees("(f, b, ε)").sees("No other branch accepts either");
    running(PAIRS, "aab")
        .sees("read the whole word and reached q, which is not an accept state and has no ε-move with X on top");
    running("kind: pda\naccept by: empty stack\np -> p: a, ε -> X", "aa").sees("but XX is left on the stack");
    running("kind: pda\naccept: f\np -> p: ε, ε -> X\np -> q: a, X -> ε\nq -> f: b, ε -> ε", "aa")
        .sees("reached q with a unread");
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The oracle: a machine in which every state accepts takes exactly the prefixes that some branch reads.
    #[test]
    fn the_followed_branch_reads_as_much_as_any(
        rules in prop::collection::vec(("[pq]", "[pqf]", "[ab]", "[XYε]", "[XYε]X?"), 1..8),
        word in "[ab]{1,6}",
    ) {
        let arrows: String = rules.iter().map(|(from, to, read, pop, push)| format!("{from} -> {to}: {read}, {pop} -> {push}\n")).collect();
        let machine = |accepting: &str| format!("kind: pda\nalphabet: ab\nstates: p q f\nstart: p\naccept: {accepting}\n{arrows}");
        let lenient = source(&machine("p q f")).runner().unwrap();
        let most = (0..=word.len()).rfind(|&length| lenient.run(&word[..length], None).unwrap().verdict == true.into()).unwrap();
        prop_assert_eq!(running(&machine("f"), &word).last_step(), most);
    }
}

#[test]
fn a_grammar_says_how_far_a_word_parses() {
    let pairs = "S -> aSb | c";
    running(pairs, "aacba").sees("It parses as far as aacb, but a cannot come next.").sees("What could come next: b.");
    running(pairs, "aa").sees("it ends too soon").sees("next: a, c.").press("Try aac").sees("next: b.");
    running(pairs, "cb").sees("next: the end of the word.");
    running(pairs, "b").sees("No word of the language starts with b.");
    running("S -> aS", "a").sees("derives no word at all");
}

#[test]
fn any_ambiguous_word_shows_both_trees() {
    running("E -> E+E | E*E | a", "a*a+a*a").press("Show both").sees("The leftmost derivations part at step");
    assert!(!running("E -> E+E | a", "a+a").text().contains("more than one parse tree"));
}

#[test]
fn a_turing_machine_tells_of_the_left_end_and_of_its_output() {
    let machine = "kind: tm\naccept: f\np -> q: a -> L\nq -> f: ~ -> x, R\ntest: a\nwrites: xa";
    let mut one_way = running(&format!("{machine}\ntape: one-way"), "a");
    one_way
        .sees("At step 1 the head hit the left end")
        .sees("it accepts and leaves xa")
        .press("Show that step")
        .sees("cannot move left");
    assert!(!running(machine, "a").text().contains("left end"));
    assert_eq!(source(machine).runner().unwrap().run("a", None).unwrap().tape.as_deref(), Some("xa"));
    assert_eq!(source("kind: tm\np -> p: ~ -> R").runner().unwrap().run("", None).unwrap().tape, None);
}

#[test]
fn a_branch_that_reached_an_accept_state_too_soon_is_named() {
    Session::new(&crate::support::example("pda-mirror"), &[("input", "01101")])
        .sees("read the whole word and reached q3")
        .sees("Another reached the accept state q4 too soon, with 1 unread.");
}

#[test]
fn a_turing_machine_says_at_once_why_it_rejects() {
    let mut session = running("kind: tm\naccept: f\np -> q: a -> x, R\nq -> f: a -> R", "ab");
    session.sees("q has no rule for b").press("Go to where it ends").sees("x q b");
    assert_eq!(session.step(), 1);
}

#[test]
fn a_wrong_output_is_told_from_a_wrong_verdict() {
    let result = |expected: &str| {
        let session =
            running(&format!("kind: tm\naccept: f\np -> f: a, b -> x, R\naccepts: ab\nwrites: {expected}"), "");
        let Some(Block::Tests(all)) = session.blocks().into_iter().find(|block| matches!(block, Block::Tests(_)))
        else {
            panic!("no tests")
        };
        (all[0].is_met, plain(&all[0].remark))
    };
    assert_eq!(result("xa"), (Some(false), "✗ Wrong output: xb.".into()));
    assert_eq!(result("xb"), (Some(true), "✓ Output: xb.".into()));
    assert_eq!(result("_xb␣"), result("xb"));
}
