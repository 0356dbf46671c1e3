//! What Do it yourself keeps back, and what can be set as an exercise.

use crate::support::{Session, document, example, refusal};
use deltahat::internal::document::view::DRAGGED;

use deltahat::internal::screen::Pane;

fn practising(source: &str, tool: &str) -> Session {
    Session::tool(source, tool, &[("mode", "practise")])
}

#[test]
fn only_a_second_mistake_or_a_hint_gives_the_answer_away() {
    for is_hinted in [false, true] {
        let mut session = practising(&example("three-state-nfa"), "subset");
        session.answer("1, 3").press("∅").sees("Something is missing. Look at the arrows on a out of {1,3}");
        assert!(!session.text().contains("You left out"));
        session.press(if is_hinted { "Hint" } else { "∅" }).sees("You left out 1");
        session.answer("1, 3").press("∅").sees("Something is missing.");
    }
}

#[test]
fn no_state_accepts_until_the_student_says_so() {
    for tool in ["subset", "epsilon"] {
        let mut session = practising(&example("three-state-nfa"), tool);
        for question in session.questions() {
            let Some(Pane::Picture(result)) = session.screen.stage.last() else { panic!("no result") };
            assert!(result.scene.nodes.iter().all(|node| !node.accepts) && !session.text().contains("It accepts"));
            session.answer(&question.answer);
        }
    }
}

#[test]
fn a_drag_that_means_nothing_changes_nothing() {
    for (source, tool) in [
        ("three-state-nfa", "subset"),
        ("three-state-nfa", "epsilon"),
        ("ends-aba", "nfa"),
        ("room-to-shrink", "minimise"),
    ] {
        let mut session = practising(&example(source), tool);
        session.set(&[("method", "classes")]);
        for step in 0..session.last_step() {
            for drag in ["999 0", "0 999", "999", "x y"] {
                assert_eq!(session.go(step).change(DRAGGED.to(drag)).step(), step, "{tool} {drag}");
            }
        }
    }
}

#[test]
fn long_names_become_letters_with_a_key() {
    let mut session = Session::tool(&example("third-last-one"), "subset", &[]);
    let lettered = session.finish().sees("B = {").result();
    assert!(lettered.contains("start: A\n") && lettered.contains("B = {"), "{lettered}");
    let full = session.press("Show the full names").result();
    assert!(full.contains("start: {"), "{full}");
    assert!(Session::tool(&example("three-state-nfa"), "subset", &[]).result().contains("start: {1,3}"));
}

#[test]
fn a_product_and_a_cyk_table_are_set_and_marked() {
    let product = ("regex: a*", "Product: ∩, ∪, −, ⊕", [("with", "(aa)*"), ("op", "minus")]);
    let cyk = ("S -> AB | a\nA -> a\nB -> b", "CYK table", [("input", "ab"), ("name", "Table")]);
    for ((source, title, settings), tool) in [(product, "product"), (cyk, "cyk")] {
        let questions = Session::tool(source, tool, &settings).questions();
        let mut author = crate::support::homework::author(&[""]);
        author.enter("1/reference", source.trim_start_matches("regex: ")).press("Perform a construction").press(title);
        if tool == "product" {
            author.enter("1/other", "(aa)*").press("A − B");
        } else {
            author.enter("1/input", "ab");
        }
        let mut student = Session::new(&author.handout(), &[]);
        for question in &questions {
            student.answer(&question.answer);
        }
        while student.text().contains("Continue") {
            student.press("Continue");
        }
        student.sees("Score: 100%");
    }
    Session::new("ask task: construct\nask construction: cyk\ngrammar:\nS -> a", &[]).sees("needs the term \"input\"");
    Session::new("ask task: construct\nask construction: product\nregex: a", &[]).sees("needs the term \"other\"");
    assert!(refusal("ask task: construct\nask operation: plus\nregex: a").to_string().contains("union, minus or xor"));
    assert_eq!(document("kind: tm\np -> p: a -> R\ntest: a\nwrites: b").tests[0].should_write, "b");
}
