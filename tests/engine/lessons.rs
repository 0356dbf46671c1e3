//! Every screen can be shown, and Do it yourself takes any valid order and any equivalent answer.

use crate::support::{Session, document, example, examples, seeded};
use deltahat::Format;

use deltahat::internal::base::typeset::plain;
use deltahat::internal::document::view::{Choice, panels};
use deltahat::internal::screen::Button;
use deltahat::internal::screen::{Block, Product};
use deltahat::internal::service::Response;
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

fn walk(session: &mut Session) {
    let last = session.last_step();
    for mode in ["", "practise"] {
        for step in (0..=last).step_by(last / 12 + 1).chain([last]) {
            let text = session.set(&[("mode", mode), ("step", &step.to_string())]).text();
            assert!(
                session.fault().is_none()
                    && !session.screen.panel.is_empty()
                    && !text.contains(|c| ('\u{E000}'..'\u{FDF0}').contains(&c)),
                "{text}"
            );
        }
    }
}

/// The gallery gives a few lessons too little to ask.
fn further_examples() -> [(String, String); 4] {
    let arrows = |label: fn(usize) -> String| {
        (0..18).map(|at| format!("q{} -> q{}: {}\n", at / 2, at * 5 % 9, label(at))).collect::<String>()
    };
    let outputs: String = (0..9).map(|state| format!("output q{state}: {}\n", state % 3)).collect();
    let ladder = |rule: fn(char, char) -> String| {
        "ABCDFGHIJK".chars().zip("BCDFGHIJKx".chars()).map(|(own, next)| rule(own, next)).collect()
    };
    [
        ("a longer Mealy machine", format!("kind: mealy\n{}", arrows(|at| format!("{}/{}", at % 2, at % 3)))),
        ("a longer Moore machine", format!("kind: moore\n{}{outputs}", arrows(|at| (at % 2).to_string()))),
        ("left recursion ten times", ladder(|own, next| format!("{own} -> {own}+ | {next}\n"))),
        ("common starts ten times", ladder(|own, next| format!("{own} -> {next}+ | {next}\n"))),
    ]
    .map(|(name, text)| (name.into(), text))
}

/// A session on each lesson that an example's panels offer, with what to call it.
fn every_lesson(mut visit: impl FnMut(&str, &str, &mut Session)) {
    for (name, text) in examples().into_iter().chain(further_examples()) {
        let document = document(&text);
        let accepted = document.tests.iter().find(|test| test.should_accept != Some(false) && !test.word.is_empty());
        let input = accepted.map(|test| test.word.clone()).unwrap_or_default();
        for panel in panels(&document) {
            let writes = document.drawing().is_some_and(|drawing| drawing.kind.has_output());
            let itself = deltahat::internal::formats::link::fragment(&document, &Default::default());
            let operand = if writes { ("other", &*itself) } else { ("with", "Σ*") };
            let settings = [("panel", panel.name()), ("input", &input), operand];
            let mut session = Session::new(&text, &settings);
            let menus = session.blocks().into_iter().filter_map(|block| match block {
                Block::Menu(_, tools) => Some(tools.clone()),
                _ => None,
            });
            let tools: Vec<_> = menus.flatten().collect();
            visit(&name, panel.label(), &mut session);
            for tool in tools {
                visit(&name, &plain(&tool.label), session.act(&tool.action));
            }
        }
    }
}

#[test]
fn every_construction_runs_on_every_example() {
    let (mut refusals, mut ran) = (BTreeSet::new(), BTreeSet::new());
    every_lesson(|example, title, session| match session.fault() {
        Some(fault) => _ = refusals.insert(format!("{example}, {title}: {fault}")),
        None => {
            walk(session);
            ran.insert(title.to_owned());
        }
    });
    assert_eq!(refusals, BTreeSet::new());
    // The six panels, and every title in their menus.
    assert!(ran.len() >= 48, "{ran:#?}");
}

/// Answers every question of the open lesson through the screen, and returns how many there were.
fn answer_all(session: &mut Session, about: &str) -> usize {
    let questions = session.set(&[("mode", "practise"), ("step", "")]).questions();
    let ids: BTreeSet<&String> = questions.iter().map(|question| &question.id).collect();
    assert_eq!(ids.len(), questions.len(), "{about}: two questions share an id");
    session.answer_all(&questions, about)
}

#[test]
fn every_question_accepts_its_own_right_answer() {
    let mut asked = BTreeMap::new();
    every_lesson(|example, title, session| {
        let choices = |session: &Session| -> Vec<(String, Vec<Button>)> {
            let choice = |block: &Block| {
                if let Block::Choice(about, all) = block { Some((about.clone(), all.clone())) } else { None }
            };
            session.blocks().into_iter().filter_map(choice).collect()
        };
        let (modes, variants): (Vec<_>, Vec<_>) = choices(session).into_iter().partition(|(about, _)| about == "Mode");
        if modes.is_empty() || session.fault().is_some() {
            return;
        }
        let mut count = answer_all(session, &format!("{example}, {title}"));
        for variant in variants.iter().flat_map(|(_, all)| all).filter(|button| !button.is_lit) {
            if session.act(&variant.action).fault().is_none() {
                count += answer_all(session, &format!("{example}, {title}, {}", plain(&variant.label)));
            }
        }
        *asked.entry(title.to_owned()).or_insert(0) += count;
    });
    assert!(asked.len() == 34 && asked.values().all(|&count| count > 20), "{asked:#?}");
}

proptest! {
    #![proptest_config(seeded(400))]

    /// A link can hold any view at all.
    #[test]
    fn no_view_breaks_a_screen(
        name in prop::sample::select(vec!["three-state-nfa", "room-to-shrink", "ends-aba", "balanced", "pda-mirror", "tm-zeros-ones", "more-zeros", "two-passes", "do-subset"]),
        panel in prop::sample::select(vec!["run", "convert", "convert", "compare", "pump", "exercise", "limits"]),
        tool in prop::sample::select(vec!["subset", "rip", "minimise", "epsilon", "cnf", "cyk", "product", "word", "value", "nth", "decode", "precedence", "substitute"]),
        settings in prop::collection::vec((
            prop::sample::select(vec!["step", "order", "pick", "answer", "input", "with", "word", "p", "split", "cuts", "from", "modulus", "nth", "code", "formula", "map", "table", "both"]),
            "[0-9]{1,2}([:/ ][0-9]){0,4}|[ab01()]{0,5}|4000000000|.{0,4}",
        ), 0..7),
        switches in prop::sample::subsequence(vec![("mode", "practise"), ("role", "adversary"), ("method", "classes"), ("sets", "all"), ("side", "right")], 0..3),
    ) {
        let settings: Vec<(&str, &str)> = settings.iter().map(|(key, value)| (*key, &**value)).chain(switches).chain([("panel", panel), ("tool", tool)]).collect();
        prop_assert!(!Session::new(&example(name), &settings).screen.panel.is_empty());
    }
}

fn practise(name: &str, tool: &str, settings: &[(&str, &str)]) -> Session {
    Session::tool(&example(name), tool, &[&[("mode", "practise")], settings].concat())
}

#[test]
fn subsets_come_in_any_order_and_any_spelling() {
    let mut session = practise("three-state-nfa", "subset", &[]);
    session.answer("3 1").set(&[("pick", "0:1")]).sees("What is δ′({1,3}, b)?").answer("{2}");
    session.set(&[("answer", "1")]).press("Hint").sees("You left out 3: an ε-move from 1 reaches it.");
    session
        .set(&[("answer", "1 2 3")])
        .sees("2 does not belong")
        .set(&[("answer", "7")])
        .sees("no state of the NFA called 7")
        .answer("3,1");
    session.press("Hint").sees("2 goes to 2 and 3").press("Show me").sees("What is δ′({2}, b)?");
}

#[test]
fn the_whole_power_set_is_shown_on_request() {
    let mut session = Session::tool(&example("three-state-nfa"), "subset", &[("sets", "all")]);
    session.finish().sees("Of the 8 subsets, 6 can be reached. The grey ones");
    assert_eq!(document(&session.result()).drawing().unwrap().states.len(), 8);
}

#[test]
fn a_class_may_be_split_by_one_symbol_at_a_time() {
    let machine = "start: 1\naccept: 4\n1 -> 2: a\n1 -> 3: b\n2 -> 4: a\n2 -> 2: b\n3 -> 3: a\n3 -> 4: b\n4 -> 4: a, b";
    for first in ["{1} {2} {3}", "{1,3} {2}", "3 | 1, 2"] {
        Session::tool(machine, "minimise", &[("method", "classes"), ("mode", "practise"), ("step", "1")]).answer(first);
    }
}

#[test]
fn an_ambiguous_grammar_accepts_either_derivation() {
    for first in ["E+E", "E * E"] {
        Session::new(&example("ambiguous-expressions"), &[("input", "a+a*a"), ("mode", "practise")]).answer(first);
    }
}

#[test]
fn new_variables_may_have_any_name() {
    for answer in ["S -> AX; X -> BC", "YC; Y -> AB"] {
        let mut session = Session::tool(
            "S -> ABC\nA -> a\nB -> b\nC -> c",
            "cnf",
            &[("mode", "practise"), ("empty", "drop"), ("step", "5")],
        );
        session.set(&[("answer", "S -> AX; X -> CB")]).sees("S → ACB, which was not a rule").answer(answer);
    }
}

#[test]
fn swapping_an_nfas_accept_states_is_shown_to_fail() {
    Session::tool(&example("ends-101"), "complement", &[]).sees("101 has one run that accepts and one that does not");
}

#[test]
fn steps_are_exported() {
    let mut session = Session::tool(&example("three-state-nfa"), "subset", &[]);
    for (format, expected) in [(Format::Latex, "\\begin{tabular}"), (Format::Markdown, "**Step 13.**")] {
        assert!(
            matches!(session.make(Product::Steps(format)), Response::Text(text) if text.contains(expected) && text.contains("\\delta"))
        );
    }
}
