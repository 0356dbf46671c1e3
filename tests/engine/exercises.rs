//! Exercises: what is shown, what is marked, and what a score means.

use crate::support::{Session, document, example, examples, grade, refusal, source};
use deltahat::internal::document::Term;
use deltahat::internal::document::view::{Panel, panels};
use deltahat::internal::document::{Document, View};
use deltahat::internal::formats::{link, text};
use deltahat::{Grader, Standing};

fn handed_in(session: &Session) -> String {
    format!("https://example.org/#{}", link::fragment(&session.document, &session.view))
}

const ENDS_01: &str = "start: a\naccept: c\na -> a: 1\na -> b: 0\nb -> b: 0\nb -> c: 1\nc -> b: 0\nc -> a: 1\n";

#[test]
fn a_score_reflects_how_much_is_right() {
    let exercise = example("draw-ends-01");
    let score = |answer: &str| grade(&exercise, answer).score;
    assert_eq!((grade(&exercise, ENDS_01).standing, score(ENDS_01)), (Standing::Correct, 1.0));
    let (nearly, half) = (
        ENDS_01.replace("accept: c", "accept: c, s").replace("start: a", "start: s") + "s -> a: 1\ns -> b: 0",
        ENDS_01.replace("c -> a", "c -> c"),
    );
    assert!(1.0 > score(&nearly) && score(&nearly) > score(&half) && score(&half) > 0.0);
    assert_eq!(["accept: a\na -> a: 0, 1", "accept:\na -> a: 0, 1"].map(score), [0.0, 0.0]);
    let feedback = grade(&exercise, &ENDS_01.replace("accept: c", "accept: b")).feedback;
    assert!(feedback.starts_with("0 is wrongly accepted. 01 is wrongly rejected. With each length"), "{feedback}");
    let against_grammar = Grader::for_reference(&source("S -> aSb | ε")).unwrap();
    assert_eq!(["re:(a|b)*", "re:∅"].map(|answer| against_grammar.grade(answer.as_bytes())[0].score), [0.0, 0.0]);
}

#[test]
fn rules_are_enforced() {
    let breaks = |terms: &str, answer: &str, rule: &str| {
        let found = grade(&format!("{terms}\nalphabet: 01\nregex: Σ*01"), answer);
        assert!(
            found.standing == Standing::Incorrect && found.score == 0.5 && found.feedback.contains(rule),
            "{found:?}"
        );
    };
    breaks("ask task: dfa", "start: a\naccept: c\na -> a: 0, 1\na -> b: 0\nb -> c: 1", "a has two arrows on 0");
    breaks("ask task: dfa", "re:(0|1)*01", "asks for: DFA");
    breaks("ask task: nfa\nask states: 2", ENDS_01, "at most 2");
    breaks("ask task: dfa\nask minimal: yes", &format!("{ENDS_01}d -> a: 0, 1"), "must be minimal");
    breaks("ask task: dfa\nask complete: yes", &format!("{ENDS_01}d -> a: 0"), "d has no arrow on 1");
    breaks("ask task: grammar\nask cnf: yes", "S -> 0S | 1S | 01", "S → 0S is not");
}

#[test]
fn a_bounded_check_says_how_far_it_looked() {
    let halves = "ask task: grammar\nlanguage: { x y | x, y in {a,b}*, |x| = |y|, x != y }";
    let found = grade(halves, "S -> AB | BA\nA -> XAX | a\nB -> XBX | b\nX -> a | b");
    assert!(found.standing == Standing::Unproved && found.feedback.contains("every word up to length"), "{found:?}");
    let forever = "kind: tm\nr -> r: !_ -> R\nr -> l: _ -> a, L\nl -> l: !_ -> L\nl -> r: _ -> a, R";
    let found = grade(&example("tm-ends-alike"), forever);
    assert!(found.standing == Standing::Unproved && found.score == 0.0, "{found:?}");
    assert_eq!(grade(&example("tm-ends-alike"), "\u{0}junk").standing, Standing::Unreadable);
}

#[test]
fn the_reference_is_never_shown_nor_a_way_to_solve_it() {
    for (name, file) in examples().into_iter().filter(|example| example.1.contains("ask task")) {
        let handout = document(&file);
        assert!(panels(&handout).iter().all(|panel| [Panel::Exercise, Panel::Run].contains(panel)), "{name}");
        let shown = Session::new(&file, &[("panel", "convert"), ("tool", "subset")]).text();
        assert!(
            !shown.contains("Show me") && !shown.contains("Open the result") && !shown.contains("Hint"),
            "{name}: {shown}"
        );
        let exercise = handout.exercise.as_ref().unwrap();
        assert_eq!(handout.body == exercise.reference.body, handout.is_locked(), "{name}");
        assert_ne!(grade(&file, &text::write(&handout)).standing, Standing::Correct, "{name}");
    }
}

#[test]
fn the_other_kinds_of_task_are_marked_again_from_the_link() {
    let check = |name: &str, settings: &[(&str, &str)], expected: Standing| {
        let session = Session::new(&example(name), settings);
        assert_eq!(
            session.screen.result.as_ref().map(|result| &*result.verdict),
            Some(&*expected.to_string()),
            "{name}"
        );
        assert_eq!(grade(&example(name), &handed_in(&session)).standing, expected, "{name}");
    };
    check("spot-both-orders", &[("found", "010")], Standing::Correct);
    check("spot-both-orders", &[("found", "0110")], Standing::Incorrect);
    check("spot-no-110", &[("found", "ε")], Standing::Correct);
    check("spot-middle", &[("found", "a")], Standing::Correct);
    check("find-inside", &[("found", "abaaba")], Standing::Correct);
    check("find-outside", &[("found", "2")], Standing::Incorrect);
    check("win-pump-down", &[("word", "0^p 1^p"), ("step", "0")], Standing::Correct);
    check("win-pump-down", &[("word", "0^p 1^p"), ("step", "2")], Standing::Incorrect);
    check("prove-ordered", &[("claim", "a^p b^p c^p"), ("counts", "0,2")], Standing::Correct);
    // Skipping to the end earns nothing: the answers themselves are marked.
    check("do-subset", &[("step", "99")], Standing::Incorrect);

    let mut session = Session::new(&example("do-subset"), &[]);
    ["1", "1 2", "1", "1 2", "1 3", "1 2", "1", "{1,3}"].iter().for_each(|answer| _ = session.answer(answer));
    assert_eq!(grade(&example("do-subset"), &handed_in(session.sees("Correct."))).standing, Standing::Correct);
}

#[test]
fn a_proof_is_shown_only_once_the_student_has_supplied_its_cases() {
    let exercise = "language: { a^n b^n | n >= 0 }\nask task: prove";
    let score = |session: &Session| grade(exercise, &handed_in(session)).score;
    let mut proof = Session::new(exercise, &[("asks", "1"), ("claim", "a^p b^p"), ("counts", "2")]);
    assert_eq!(score(proof.sees("Give the cases")), 0.5);
    proof.press("Check the cases").sees("fits none of these cases");
    proof.press("b^p").press("Check the cases").sees("cannot meet");
    proof.press("b^p").press("a^p").press("Check the cases").sees("what is");
    assert_eq!(score(proof.set(&[("pumped1", "a^p b^p")]).sees("Count the a’s again")), 0.75);
    proof.set(&[("pumped1", "b^p a^(p+k)")]).sees("not where the symbols stand");
    assert!(!proof.text().contains("Suppose that"));
    assert_eq!(score(proof.set(&[("pumped1", "a^k a^p b^p")]).sees("Suppose that")), 1.0);
}

#[test]
fn a_false_proof_earns_nothing_and_a_search_that_ran_out_is_no_loss() {
    let mark = |exercise: &str, settings: &[(&str, &str)]| {
        let found = grade(exercise, &handed_in(&Session::new(exercise, settings)));
        (found.standing, found.score)
    };
    let (prove, pump) = ("language: { a^n b^n }\nask task: prove", "language: { 0^m 1^n | m != n }\nask task: pump");
    assert_eq!(mark(prove, &[("claim", "a^p b^(p^70)"), ("counts", "2")]), (Standing::Incorrect, 0.0));
    assert_eq!(mark(pump, &[("word", "0^p 1^(p+p!)"), ("step", "2")]).1, 0.5);
    let fool = "language: { a^n b^n }\nask task: fool";
    assert_eq!(mark(fool, &[("family", "a^n"), ("suffix", "b^n")]), (Standing::Correct, 1.0));
    assert_eq!(mark(fool, &[("family", "b^n"), ("suffix", "a^n")]), (Standing::Incorrect, 0.0));
}

#[test]
fn a_submission_cannot_bring_its_own_reference() {
    let forged = Document {
        body: document("accept: a\na -> a: 0, 1").body,
        ..document(&example("draw-ends-01").replace("Σ*01", "Σ*"))
    };
    assert_eq!(grade(&example("draw-ends-01"), &text::write(&forged)).standing, Standing::Incorrect);
}

#[test]
fn a_sheet_gets_a_grade_for_each_exercise() {
    let (first, second, view) =
        (document(&example("regex-starts-ends")), document(&example("draw-ends-01")), View::default());
    let sheet = format!("#{}", link::sheet([(&first, &view), (&second, &view)]));
    let answered = Document { body: document(ENDS_01).body, ..second };
    let grades = Grader::for_exercise(&source(&sheet))
        .unwrap()
        .grade(format!("#{}", link::fragment(&answered, &view)).as_bytes());
    assert_eq!(
        grades.iter().map(|grade| grade.standing).collect::<Vec<_>>(),
        [Standing::Unreadable, Standing::Correct]
    );
}

const REFERENCE: &str = "alphabet: 0, 1\nregex: Σ*01\nask task: dfa\n";

#[test]
fn two_exercises_with_one_reference_are_each_marked_by_their_own_rules() {
    let mut session = Session::new(REFERENCE, &[]);
    for (terms, verdict) in [("", "correct"), ("ask states: 2", "incorrect"), ("ask states: 3", "correct")] {
        session.turn_to(&format!("{REFERENCE}{terms}")).document.body = document(ENDS_01).body;
        let mark = session.set(&[]).press("Check my answer").screen.result.clone();
        assert_eq!(mark.unwrap().verdict, verdict, "{terms}");
    }
}

#[test]
fn a_rule_that_is_switched_off_is_not_enforced() {
    let bloated = ENDS_01.replace("start: a", "start: s") + "s -> a: 1\ns -> b: 0";
    let standing = |value: &str| grade(&format!("{REFERENCE}ask minimal: {value}"), &bloated).standing;
    assert_eq!(["false", "no", "No", "off", "0"].map(standing), [Standing::Correct; 5]);
    assert_eq!(["true", "yes", "YES", "on", "1"].map(standing), [Standing::Incorrect; 5]);
}

#[test]
fn a_term_that_is_not_understood_is_refused_by_name() {
    for (line, name, value) in [
        ("ask states: three", "states", "three"),
        ("ask states: -1", "states", "-1"),
        ("ask minimal: maybe", "minimal", "maybe"),
        ("ask minimum: yes", "minimum", "minimum"),
        ("ask lemma: ogden", "lemma", "ogden"),
        ("ask task: essay", "task", "essay"),
    ] {
        let message = refusal(&format!("{REFERENCE}{line}")).to_string();
        assert!(message.starts_with("Line 4") && message.contains(name) && message.contains(value), "{message}");
    }
    for key in ["subsets", "complement"] {
        let exercise = format!("regex: 0*\nask task: construct\nask construction: {key}");
        let message = Grader::for_exercise(&source(&exercise)).unwrap_err().to_string();
        assert!(message.contains("\"construction\"") && message.contains(key), "{message}");
        assert!(Session::new(&exercise, &[]).sees(key).screen.result.is_none());
    }
}

#[test]
fn stored_work_on_an_exercise_with_a_bad_term_opens_but_gets_no_mark() {
    let mut work = Document { body: document(ENDS_01).body, ..document(REFERENCE) }.laid_out();
    work.exercise.as_mut().unwrap().unread.push(Term { name: "states".into(), value: "three".into() });
    let link = format!("#{}", link::fragment(&work, &View::default()));
    assert_eq!(document(&link), work);
    assert!(Session::new(&link, &[]).sees("cannot be marked").sees("three").screen.result.is_none());
    assert!(Grader::for_exercise(&source(&link)).unwrap_err().to_string().contains("three"));
}
