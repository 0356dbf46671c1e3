//! Do it yourself takes an answer in the student's own terms.

use crate::support::Session;

fn practising(source: &str, tool: &str, settings: &[(&str, &str)]) -> Session {
    Session::tool(source, tool, &[&[("mode", "practise")], settings].concat())
}

#[test]
fn a_set_that_has_a_letter_can_be_answered_by_it() {
    let mut session = practising("accept: last\nfirst -> first: a, b\nfirst -> last: a", "subset", &[]);
    session.answer("first");
    // B is not drawn yet, so it names nothing.
    assert!(session.set(&[("answer", "B")]).fault().unwrap().contains("no state of the NFA called B"));
    session.answer("first, last").answer("A").answer("B");
}

#[test]
fn table_filling_keeps_the_word_that_was_given() {
    let mut session = practising("accept: r\np -> q: a, b\nq -> r: a, b\nr -> r: a, b", "minimise", &[]);
    session.press("Continue").answer("b").sees("On b, p and q go to q and r").sees("So b tells p and q apart");
}

#[test]
fn a_stray_letter_in_a_ripped_label_is_named() {
    let mut session = practising("accept: q\np -> q: a, b", "rip", &[]);
    assert!(session.press("Continue").set(&[("answer", "aub")]).fault().unwrap().contains("u was read as a symbol"));
}

#[test]
fn a_tapped_symbol_is_not_completed_by_the_pair_that_it_is_meant_to_tell_apart() {
    let mut session =
        practising("accept: r\np -> q: a\np -> p: b\nq -> r: a\nq -> q: b\nr -> r: a, b", "minimise", &[]);
    assert!(session.press("Continue").press("b").fault().unwrap().contains("On b, p and q go to p and q"));
    session.press("a").sees("So a tells p and q apart");
}

#[test]
fn the_members_of_a_set_may_be_run_together_where_that_has_one_meaning() {
    let is_right = |nfa: &str, answer: &str| {
        let questions = Session::tool(nfa, "subset", &[("mode", "practise")]).questions();
        (questions.iter().find(|question| question.answer.contains(',')).unwrap().mark)(answer).is_ok()
    };
    for answer in ["q0q2", "q2q0", "[q0 q2]", "{q0q2}"] {
        assert!(is_right("q0 -> q0: a\nq0 -> q2: a", answer), "{answer}");
    }
    assert!(!is_right("q0 -> q0: a\nq0 -> q2: a", "q0q0q2"));
    // This could be p and qr, or pq and r.
    assert!(!is_right("states: p, qr, pq, r\np -> p: a\np -> qr: a", "pqr"));
}
