//! Exercises made from a seed, and each student's own variant.

use crate::support::homework::{PROMPTS, author};
use crate::support::{Session, document, rows, source, text_of};
use deltahat::internal::course::{Drill, Level, Recipe, Subject};
use deltahat::internal::diagram::Scene;
use deltahat::internal::document::view::{Choice, INPUT, PANEL, Panel, TOOL};
use deltahat::internal::document::{Task, View};
use deltahat::internal::formats::{handout, link, text};
use deltahat::internal::lessons::{Context, questions};
use deltahat::{Comparison, Conversion, Grader, Standing};
use std::collections::HashSet;

fn opened(drill: &Drill) -> String {
    let own = handout(&drill.exercise);
    format!("https://example.org/#{}", link::fragment(&own.document, &own.view))
}

/// What tells one exercise from another, whatever its layout.
fn essence(drill: &Drill) -> String {
    let reference = text::write(&drill.exercise.reference);
    let lines = reference
        .lines()
        .skip(2)
        .filter(|line| !line.is_empty() && !line.starts_with("place ") && !line.starts_with("bend "));
    format!("{} {}", drill.exercise.prompt, lines.collect::<Vec<_>>().join("; "))
}

/// Does the exercise in the open session, from its own reference.
fn solve(session: &mut Session, recipe: Recipe, drill: &Drill) {
    let reference = source(&text::write(&drill.exercise.reference));
    let built = |to: Conversion| text_of(&reference.convert(to).unwrap());
    match (&drill.exercise.task, recipe.subject) {
        (Task::Construct(construction), _) => {
            let settings = PANEL.to(Panel::Convert).and(TOOL.to(&construction.key)).and(INPUT.to(&construction.input));
            let own = &drill.exercise.reference;
            let asked = questions(&Context::new(own.clone(), View::of(own, settings), &Default::default())).unwrap();
            assert!(session.answer_all(&asked, &essence(drill)) >= 2, "{}", essence(drill));
        }
        (Task::Pump(_), _) => _ = session.set(&[("word", &drill.winning_word), ("step", "0")]),
        (Task::Prove(_), _) => _ = session.set(&[("claim", &drill.winning_word), ("counts", "0, 2")]),
        (_, Subject::Regex) => _ = session.build(&built(Conversion::Regex)),
        (_, Subject::Grammar) => _ = session.build(&built(Conversion::Grammar)),
        _ => _ = session.build(&built(Conversion::Minimal)),
    }
}

fn check(subject: Subject) {
    for &(level, ..) in Level::OPTIONS {
        let (recipe, mut seen, mut faults) = (Recipe { subject, level }, HashSet::new(), vec![]);
        for seed in 0..200 {
            let drill = recipe.make(seed).unwrap_or_else(|error| panic!("{recipe:?} {seed}: {error}"));
            let mut note = |fault: String| faults.push(format!("{recipe:?} {seed}, {fault}: {}", essence(&drill)));
            if !seen.insert(essence(&drill)) {
                note("a repeat".into());
            }
            let reference = &drill.exercise.reference;
            if reference.drawing().is_some_and(|drawing| Scene::of(drawing, reference.textbook).overlaps() > 0) {
                note("overlaps".into());
            }
            if !matches!(drill.exercise.task, Task::Construct(_)) {
                let proposed = document(&author(&[&drill.exercise.prompt]).handout()).exercise.unwrap().reference;
                let same = source(&text::write(&proposed)).compare(&source(&text::write(reference))).unwrap();
                if same != Comparison::Equivalent {
                    note(format!("its prompt is read as {:?}", proposed.body));
                }
            }
            let mut session = Session::new(&opened(&drill), &[]);
            let grader = Grader::for_exercise(&source(&opened(&drill))).unwrap();
            if grader.grade(session.link().as_bytes())[0].score > 0.0 {
                note("a blank answer scores".into());
            }
            solve(&mut session, recipe, &drill);
            let grade = grader.grade(session.link().as_bytes()).remove(0);
            if grade.standing != Standing::Correct {
                note(format!("{} {}", grade.standing, grade.feedback));
            }
        }
        assert!(faults.is_empty(), "{} faults: {:#?}", faults.len(), &faults[..faults.len().min(6)]);
    }
}

macro_rules! each_gives_200_good_exercises {
    ($($name:ident: $subject:ident),*) => { $(#[test] fn $name() { check(Subject::$subject) })* };
}

each_gives_200_good_exercises!(dfas: Dfa, nfas: Nfa, regexes: Regex, subsets: Subset, minimising: Minimise, ripping: Rip, pumping: Pump, grammars: Grammar, normal_forms: Cnf, cyk_tables: Cyk);

#[test]
fn a_seed_gives_what_it_gave_at_its_release() {
    for row in rows("tests/frozen/variants-1.tsv") {
        assert_eq!(essence(&Recipe::read(&row[0]).unwrap().make(row[1].parse().unwrap()).unwrap()), row[2]);
    }
}

#[test]
fn each_student_gets_a_variant_and_grading_makes_it_again() {
    for kind in ["Practice", "Sealed"] {
        let mut key = author(&PROMPTS[..1]);
        let practice = key.press("Give each student their own instead").handout();
        let handout = key.press(kind).handout();
        let exercise = |id: &str| *Session::new(&practice, &[("tab/id", id)]).document.exercise.unwrap();
        assert!(exercise("s1001") == exercise(" S-1001") && exercise("s1001").prompt != exercise("s1002").prompt);
        let answer = source(&text::write(&exercise("s1001").reference)).convert(Conversion::Minimal).unwrap();
        let grader = Grader::for_exercise(&source(&text::write(&key.document))).unwrap();
        let standings = ["s1001", "s1002"].map(|id| {
            let mut student = Session::new(&handout, &[]);
            student.sees("Your student id").set(&[("tab/id", id)]).sees("Draw a DFA for the strings");
            grader.grade(student.build(&text_of(&answer)).link().as_bytes())[0].standing
        });
        assert_eq!(standings, [Standing::Correct, Standing::Incorrect], "{kind}");
    }
}
