//! Settings: whom they reach, how they are stored, and that remembering never changes a screen.

use crate::support::{Session, example, seeded};
use deltahat::internal::document::view::{INPUT, PANEL, Panel, panels};
use deltahat::internal::formats::link;
use deltahat::internal::screen::{Action, Block, SOURCE_FIELD};
use deltahat::internal::service::{Request, Response, Service};
use proptest::prelude::*;

#[test]
fn one_panel_never_sees_the_settings_of_another() {
    let mut session = Session::new(&example("tm-even"), &[("panel", "compare"), ("with", "(00)*")]);
    session.change(PANEL.to(Panel::Limits)).press("Rice’s theorem").sees("Until you choose one");
    assert!(!session.text().contains("This needs"), "{}", session.text());
    session.change(PANEL.to(Panel::Compare)).sees("Run on both");

    let mut session = Session::new(&example("three-state-nfa"), &[("panel", "compare"), ("with", "a*")]);
    session.change(PANEL.to(Panel::Convert)).press("Product: ∩, ∪, −, ⊕").sees("Choose another tab");
}

#[test]
fn a_released_link_gives_each_setting_to_the_panel_that_used_it() {
    // The first release kept one list for all the panels.
    let settings = [("panel", "limits"), ("tool", "rice"), ("with", "(00)*")];
    let mut session = Session::new(&example("tm-even"), &settings);
    session.sees("Until you choose one").change(PANEL.to(Panel::Compare)).sees("Run on both");
}

#[test]
fn progress_is_kept_through_a_look_at_watch_or_at_another_panel() {
    let mut session = Session::tool(&example("three-state-nfa"), "subset", &[]);
    session.press("Do it yourself").set(&[("pick", "0:1")]).answer("2").answer("1, 3");
    let own = session.screen.clone();
    assert_eq!((own.player.as_ref().unwrap().step, session.press("Watch").step()), (2, 0));
    session
        .press("Whole power set")
        .press("Reachable subsets")
        .finish()
        .change(PANEL.to(Panel::Run))
        .change(PANEL.to(Panel::Convert));
    (session.document, session.view) = link::read(&link::fragment(&session.document, &session.view)).unwrap();
    assert_eq!(session.press("Do it yourself").screen, own);
    // With other subsets it is another lesson.
    assert_eq!(session.press("Whole power set").step(), 0);
}

#[test]
fn a_shared_link_holds_only_what_is_on_the_screen() {
    let mut session = Session::new(&example("ends-aba"), &[("panel", "exercise"), ("prompt", "Next week's quiz")]);
    let shown = session.change(PANEL.to(Panel::Run).and(INPUT.to("aba"))).go(2).screen.clone();
    session.view = session.view.shared(&session.document);
    assert_eq!(session.set(&[]).screen, shown);
    assert!(!format!("{:?}", session.view).contains("quiz"));
}

#[track_caller]
fn underlined(session: &Session, field: &str, typed: &str) -> String {
    let span = session.screen.fault_in(field).unwrap_or_else(|| panic!("nothing in {field}:\n{}", session.text()));
    typed.chars().skip(span.start).take(span.len()).collect()
}

#[test]
fn a_fault_is_underlined_in_the_field_that_holds_it() {
    assert_eq!(underlined(&Session::new("regex: a∪b)c", &[]), SOURCE_FIELD, "a∪b)c"), ")");
    let (regex, language) = (example("ends-aba"), example("zeros-then-ones"));
    for (document, settings, field, typed, fault) in [
        (&regex, &[("panel", "compare")][..], "with", "  ab)", ")"),
        (&regex, &[("panel", "pump")], "within", "a]b", "]"),
        (&language, &[("game", "prove"), ("claim", "0^p 1^p")], "counts", "2, ?", "?"),
        (
            &example("three-to-rip"),
            &[("panel", "convert"), ("tool", "rip"), ("mode", "practise"), ("step", "1")],
            "answer",
            " a)",
            ")",
        ),
    ] {
        let session = Session::new(document, &[settings, &[(field, typed)]].concat());
        assert_eq!(underlined(&session, field, typed), fault, "{field}");
        assert_eq!(session.screen.fault_in(SOURCE_FIELD), None, "{field}");
    }
}

/// Everything that can be pressed or typed on a screen.
fn moves(session: &Session, typed: &str) -> Vec<Action> {
    let mut all: Vec<Action> = panels(&session.document).iter().map(|&panel| PANEL.to(panel).into()).collect();
    for block in session.blocks() {
        match block {
            Block::Buttons(buttons) | Block::Choice(_, buttons) | Block::Menu(_, buttons) => {
                all.extend(buttons.iter().map(|button| button.action.clone()))
            }
            Block::Table(table) => {
                all.extend(table.rows.iter().flatten().filter_map(|cell| cell.action.clone()).take(3))
            }
            Block::Field(field) => all.push(field.first.clone().and(field.key.to(typed.into())).into()),
            Block::Operand(_) => all.push(deltahat::internal::document::view::TYPED_OPERAND.to(typed).into()),
            _ => {}
        }
    }
    all.retain(|action| matches!(action, Action::Change(_)));
    all
}

proptest! {
    #![proptest_config(seeded(120))]

    /// The oracle is a new engine, which remembers nothing.
    #[test]
    fn a_screen_depends_on_the_document_and_the_view_alone(
        name in prop::sample::select(vec!["three-state-nfa", "ends-aba", "balanced", "tm-even", "zeros-then-ones", "do-subset", "win-double", "spot-no-110"]),
        presses in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(vec!["", "a", "ab", "01", "0^p 1^p", "(a|b)*", "2"]), 0..4_usize), 1..14),
    ) {
        let mut session = Session::new(&example(name), &[]);
        for (press, typed, step) in presses {
            let action = press.get(&moves(&session, typed)).clone();
            session.act(&action).go(step);
            let fresh = Service::default().respond(Request::Show(session.document.clone(), session.view.clone()));
            prop_assert!(fresh == Response::Screen(Box::new(session.screen.clone())), "{:?}", session.view);
            let (_, stored) = link::read(&link::fragment(&session.document, &session.view)).unwrap();
            prop_assert_eq!(&stored, &session.view);
        }
    }
}
