//! Setting an assignment, and doing it.

use crate::support::homework::{ENDS_01, PROMPTS, author, hand_in};
use crate::support::{Session, check_words, document, example, grade, source};
use deltahat::internal::document::view::{NEW_EDITION, PANEL, Panel, REPORTS_PROGRESS, RESUMED};
use deltahat::internal::formats::{link, open, text};
use deltahat::internal::library::sealed;
use deltahat::{Format, Grader, Standing};

#[test]
fn a_prompt_proposes_its_task_and_its_reference() {
    for (prompt, task, accepted, rejected) in [
        ("binary strings ending in 01", "dfa", "01 101", "ε 10"),
        ("Design an NFA that accepts strings over {a,b} that do not contain aa.", "nfa", "ε aba", "baa"),
        (
            "Write a regular expression for the language of binary strings with an even number of 1s",
            "regex",
            "11 0",
            "1",
        ),
        ("Give a DFA for $(0 \\cup 1)^*11$.", "dfa", "011", "01"),
        ("Construct a DFA over {a,b,c} that accepts all strings with an even number of a's.", "dfa", "ε aca", "ab"),
        ("Give an NFA with at most three states for binary strings that end in 01.", "nfa", "101", "10"),
        (PROMPTS[1], "grammar", "ε aabb", "aab"),
        ("Prove that $\\{ 0^n 1^n \\mid n \\ge 0 \\}$ is not regular.", "prove", "0011", "001"),
    ] {
        let mut session = author(&[prompt]);
        session.sees("Read from the prompt").handout();
        assert_eq!(session.document.assignment.get("1/task"), task, "{prompt}");
        let exercise = document(&session.handout()).exercise.unwrap();
        check_words(&text::write(&exercise.reference), accepted, rejected);
    }
    for prompt in ["Draw a DFA for last week's binary strings that end in 01", "Do question 4 of the book."] {
        author(&[prompt]).sees("Describe the language in the prompt");
    }
}

#[test]
fn rewording_a_prompt_keeps_the_reference_and_says_if_they_now_differ() {
    let mut session = author(&PROMPTS[..1]);
    session.handout();
    session
        .change(PANEL.to(Panel::Questions))
        .enter("1/prompt", "binary strings that end in 10")
        .sees("In question 1, the prompt and the reference differ on 01");
    assert!(session.document.assignment.get("1/reference").contains("01"));
}

#[test]
fn a_rule_that_the_reference_cannot_meet_is_flagged() {
    author(&PROMPTS[..1]).enter("1/states", "2").sees("the smallest such DFA has 3 states");
    assert!(!author(&PROMPTS[..1]).enter("1/states", "3").text().contains("smallest"));
    author(&PROMPTS[1..]).press("DFA").sees("this language is not regular");
    author(&PROMPTS[..1]).press("Win the pumping game").sees("no student could win");
    author(&PROMPTS[1..]).press("Prove it for all p").press("Context-free").sees("no student could win");
    author(&PROMPTS[..1]).enter("1/points", "two").sees("must be a number");
}

#[test]
fn a_key_and_a_sheet_survive_every_stored_form() {
    let mut key = author(&PROMPTS);
    let sheet = hand_in(&key.enter("title", "Week \"2\"\nagain").handout(), "Ana", &[ENDS_01, "S -> aSb | ε"]);
    for own in [key.document.clone(), document(&sheet)] {
        assert_eq!(document(&text::write(&own)), own);
        assert_eq!(link::read(&link::fragment(&own, &Default::default())).unwrap().0, own);
    }
}

#[test]
fn a_student_moves_between_questions_and_is_warned_of_blank_ones() {
    let mut student = Session::new(&author(&PROMPTS).handout(), &[]);
    student.build(ENDS_01).press("Check my answer").sees("Correct.").press("Next question").sees("Give a grammar");
    student.press("Hand in…").sees("You have not answered question 2");
    assert!(!student.text().contains("Get the file"));
    student.enter("student", "Ana").sees("Get the file or link").press("1 ✓").sees("Correct.");
}

#[test]
fn a_later_edition_takes_over_the_answers() {
    let mut key = author(&PROMPTS);
    let mut student = Session::new(&hand_in(&key.handout(), "Ana", &[ENDS_01]), &[]);
    key.enter("order", "2 1").enter("1/prompt", "Reworded.");
    student
        .change(NEW_EDITION.to(key.handout()))
        .press("2 •")
        .sees("Reworded.")
        .press("Check my answer")
        .sees("Correct.");
}

#[test]
fn kept_answers_are_put_back_with_their_score() {
    let handout = author(&PROMPTS).enter("1/points", "3").handout();
    let mut student = Session::new(&handout, &[]);
    student
        .build(ENDS_01)
        .press("Check my answer")
        .press("Next question")
        .build("S -> aS")
        .change(REPORTS_PROGRESS.to(true));
    let kept = student.screen.progress.clone().unwrap();
    assert!(kept.percent == 75 && kept.work.len() < 400, "{kept:?}");
    let mut later = Session::new(&handout, &[]);
    assert_eq!(later.change(RESUMED.to(&kept.work)).change(REPORTS_PROGRESS.to(true)).screen.progress, Some(kept));
}

#[test]
fn a_sealed_link_is_the_same_whatever_the_reference() {
    let link = |reference: &str| {
        let mut key = author(&["Accept the secret."]);
        key.enter("1/reference", reference).enter("1/samples", "01 10").enter("sealed", "yes").handout()
    };
    assert_eq!(link("(0|1)*01"), link("01|0001|1111"));
    let mut student = Session::new(&link("(0|1)*01"), &[]);
    student
        .sees("In the language: 01")
        .build("accept: a\na -> a: 0, 1")
        .press("Check the rules and samples")
        .sees("10 should be rejected");
    student.build(ENDS_01).press("Check the rules and samples").sees("passes 2 sample words");
    assert_eq!(student.screen.result, None);
    assert!(Grader::for_exercise(&source(&student.link())).unwrap_err().to_string().contains("Mark with the key"));

    let by_command =
        |regex: &str| sealed(&source(&format!("ask task: dfa\nregex: {regex}"))).unwrap().0.link("").unwrap();
    assert_eq!(by_command("0*1"), by_command("1*00"));
    let answer = Session::new(&by_command("(0|1)*01"), &[]).build(ENDS_01).link();
    assert_eq!(grade("ask task: dfa\nregex: (0|1)*01", &answer).standing, Standing::Correct);
}

#[test]
fn an_exported_exercise_does_not_open_as_its_reference() {
    let exported = source(&example("draw-ends-01")).export(Format::Text).unwrap();
    let inside = exported.lines().find_map(|line| line.strip_prefix("exercise: ")).unwrap();
    assert!(open(inside).is_err() && document(&exported).exercise.is_some());
}

#[test]
fn a_marked_construction_counts_wrong_tries() {
    for (is_sealed, expected) in [("", 1.0), ("yes", 0.5)] {
        let mut key = author(&["Fill it."]);
        key.enter("1/reference", "S -> a").press("Perform a construction").press("CYK table").enter("1/input", "a");
        let mut student = Session::new(&key.enter("sealed", is_sealed).handout(), &[]);
        let questions = Session::tool("S -> a", "cyk", &[("input", "a")]).questions();
        for question in &questions {
            student
                .set(&[("answer", if question.answer == "S" { "∅" } else { "no" })])
                .sees("Not yet")
                .answer(&question.answer);
        }
        let found = grade(&text::write(&key.document), &student.link());
        assert!(found.score == expected && found.feedback.contains("Wrong tries"), "{found:?}");
    }
}

#[test]
fn a_draft_from_the_first_release_goes_on_in_an_assignment() {
    let old = Session::new("re:a*", &[("panel", "exercise"), ("prompt", "Any a's."), ("task", "nfa"), ("states", "1")]);
    let opened = old.blocks().into_iter().find_map(|block| match block {
        deltahat::internal::screen::Block::Buttons(all) => Some(all[0].action.clone()),
        _ => None,
    });
    let Some(deltahat::internal::screen::Action::Open(key)) = opened else { panic!("{}", old.text()) };
    Session::new(&text::write(&key.document), &[])
        .sees("Any a's.")
        .sees("To make: NFA over {a}. Rules: at most 1 states");
}

#[test]
fn a_rule_in_the_prompt_is_kept_and_checked() {
    let key = |prompt: &str| {
        let mut key = author(&[prompt]);
        key.handout();
        text::write(&key.enter("1/prompt", "Reworded.").document)
    };
    let marked = |key: &str, work: &str| {
        let found = grade(key, &Session::new(&Session::new(key, &[]).handout(), &[]).build(work).link());
        (found.standing, found.score, found.feedback)
    };
    let grammars = key("Give an unambiguous context-free grammar for $\\{a^i b^j \\mid i \\le j\\}$.");
    assert_eq!(marked(&grammars, "S -> AB\nA -> aAb | eps\nB -> bB | eps").0, Standing::Correct);
    let (standing, score, feedback) = marked(&grammars, "S -> aSb | Sb | eps");
    assert!(standing == Standing::Incorrect && score == 0.5 && feedback.contains("abb has two parse"), "{feedback}");
    let mirrors = key("Give an unambiguous grammar for $\\{w w^R \\mid w \\in \\{a,b\\}^*\\}$.");
    let (standing, score, feedback) = marked(&mirrors, "S -> aSa | bSb | eps");
    assert!(standing == Standing::Unproved && score == 1.0 && feedback.contains("no proof that none"), "{feedback}");

    let halts =
        "kind: tm\nstart: e\naccept: y\ne -> e: 0 -> R\no -> o: 0 -> R\ne -> o: 1 -> R\no -> e: 1 -> R\ne -> y: _ -> R";
    let loops = format!("{halts}\no -> o: _ -> R");
    let decider = key("Design a Turing machine that decides the binary strings with an even number of 1s.");
    assert_eq!(marked(&decider, halts).1, 1.0);
    let (standing, _, feedback) = marked(&decider, &loops);
    assert!(standing == Standing::Incorrect && feedback.contains("on 1 it never does"), "{feedback}");
    let recogniser = key("Design a Turing machine that accepts the binary strings with an even number of 1s.");
    let (_, score, feedback) = marked(&recogniser, &loops);
    assert!(score == 1.0 && feedback.contains("never halts on 1"), "{feedback}");
}

#[test]
fn a_prompt_proposes_a_construction_and_sealing_owns_up_to_it() {
    let mut key = author(&["Fill in the LL(1) parsing table for the grammar below."]);
    key.enter("1/reference", "S -> (S)S | eps").sees("step by step: LL(1) table");
    key.enter("sealed", "yes").change(PANEL.to(Panel::Publish)).sees("Sealing does not hide Q1");
}

#[test]
fn a_removed_question_can_be_put_back() {
    let mut key = author(&PROMPTS[..2]);
    key.press("Remove").press("Put back a removed question");
    assert_eq!(key.document.assignment.get("order"), "2 1");
}

#[test]
fn a_condition_in_the_prompt_becomes_a_rule_or_is_said_to_be_unchecked() {
    author(&["Give an NFA for binary strings that end in 01. Use no more than four states."])
        .sees("Rules: at most 4 states");
    let symbols = author(&["Give a DFA for binary strings with at most two 1s."]).sees("Read from the prompt").text();
    assert!(!symbols.contains("Rules:") && !symbols.contains("is not checked"), "{symbols}");
    author(&["Give a regular grammar for the strings over {a,b} that end in ab."])
        .sees("“regular grammar” is not checked");
    author(&["Give an NFA with no ε-transitions."]).enter("1/reference", "a*").sees("“ε-transitions” is not checked");
}

#[test]
fn a_prompt_that_can_no_longer_be_read_is_said_not_to_move_the_reference() {
    let mut key = author(&PROMPTS[..1]);
    key.handout();
    key.set(&[("panel", "")]).enter("1/prompt", "Draw a DFA for what we saw on Tuesday.").sees("does not follow it");
}

#[test]
fn a_limit_that_the_textbooks_nfa_keeps_is_not_flagged_and_a_hand_in_warns_of_breaking_it() {
    let prompt = "Design an NFA with at most 3 states for the strings over {0,1} whose second-to-last symbol is 1.";
    let mut key = author(&[prompt]);
    assert!(!key.text().contains("smallest NFA"), "{}", key.text());
    author(&[&prompt.replace('3', "2")]).sees("smallest NFA that was found for it has 3 states");
    let mut student = Session::new(&key.enter("sealed", "yes").handout(), &[]);
    student.build("accept: d\na -> b: 0\nb -> c: 0\nc -> d: 0").press("Hand in…").sees("is not met in question 1");
}

#[test]
fn a_prompt_tells_the_kinds_of_grammar_and_of_machine_with_output_apart() {
    let blocks = "$\\{ a^n b^n c^n \\mid n \\ge 1 \\}$";
    for (kind, task) in [("a context-sensitive grammar", "csg"), ("an unrestricted grammar", "unrestricted")] {
        let mut key = author(&[&format!("Give {kind} for {blocks}.")]);
        key.sees("Read from the prompt").handout();
        assert_eq!(key.document.assignment.get("1/task"), task);
    }
    author(&["Give a grammar for it."])
        .enter("1/reference", "S -> abc | aSBc; cB -> Bc; bB -> bb")
        .sees("The reference is not a context-free grammar");
    let mut key = author(&["Design a Moore machine that echoes its input."]);
    key.enter("1/reference", &source("kind: mealy\nA -> A: 0/0, 1/1").link("").unwrap()).handout();
    assert_eq!(key.document.assignment.get("1/task"), "moore");
}

#[test]
fn mealy_to_moore_can_be_set_and_graded() {
    let mealy = "kind: mealy\nA -> B: x/0\nB -> B: x/1";
    let mut key = author(&["Convert this Mealy machine into a Moore machine."]);
    let mut student = Session::new(
        &key.enter("1/reference", &source(mealy).link("").unwrap()).sees("step by step: Mealy to Moore").handout(),
        &[],
    );
    assert!(grade(&text::write(&key.document), &student.link()).score < 1.0);
    assert!(student.answer_all(&Session::tool(mealy, "moore", &[]).questions(), mealy) > 0);
    assert_eq!(grade(&text::write(&key.document), &student.link()).score, 1.0);
}

#[test]
fn an_answer_that_cannot_be_read_costs_nothing_and_a_wrong_one_is_quoted() {
    let mut key = author(&["Find FIRST and FOLLOW."]);
    let handout = key.enter("1/reference", "S -> aS | b").enter("sealed", "yes").handout();
    let marked = |first_try: &str, said: &str| {
        let mut student = Session::new(&handout, &[]);
        student.set(&[("answer", first_try)]).sees(said).answer("a, b").answer("$");
        grade(&text::write(&key.document), &student.link())
    };
    assert_eq!(marked("a, z", "This does not count as a try.").score, 1.0);
    let wrong = marked("a", "Not yet");
    assert!(wrong.score == 0.75 && wrong.feedback.contains("FIRST(S)?” got “a”"), "{wrong:?}");
}

#[test]
fn a_wrong_try_that_is_given_again_buys_no_explanation_and_steps_left_are_warned_of() {
    let handout =
        author(&["Find FIRST and FOLLOW."]).enter("1/reference", "S -> aS | b").enter("sealed", "yes").handout();
    let mut student = Session::new(&handout, &[]);
    let mut is_told_after = |answer: &str| {
        let field = student.blocks().into_iter().find_map(|block| match block {
            deltahat::internal::screen::Block::Field(field) if field.button.is_some() => Some(field.clone()),
            _ => None,
        });
        let field = field.unwrap();
        student.change(field.first.and(field.key.to(answer.into()))).sees("Not yet").text().contains("You left out")
    };
    assert_eq!(["a", "a", "a", "b"].map(&mut is_told_after), [false, false, false, true]);
    student.answer("a, b").press("Hand in…").sees("There are steps still to do in question 1.");
    let mut done = Session::new(&handout, &[]);
    assert!(!done.answer("a, b").answer("$").press("Hand in…").text().contains("Wait."));
}
