//! The path through the course.

use crate::support::Session;
use deltahat::internal::course::{TOPICS, stations};
use deltahat::internal::document::Document;
use deltahat::internal::document::view::SOLVED;
use deltahat::internal::formats::{link, text};
use deltahat::internal::screen::{Action, Block, Product};
use std::collections::HashSet;

fn practice() -> Session {
    Session::new(&text::write(&Document::course()), &[])
}

fn at(id: &str) -> Session {
    let mut session = practice();
    session.act(&Action::Make(Product::Station(id.into())));
    session
}

#[test]
fn a_drill_off_the_path_leads_on_within_its_topic() {
    at("drill/rip.1/0").sees("Next: Really no 110?");
}

#[test]
fn the_way_on_stays_in_view_only_where_no_step_waits() {
    assert!(at("do/decider/tm-even").screen.onward.is_empty());
    assert!(!at("exercise/draw-ends-01").screen.onward.is_empty());
}

#[test]
fn every_station_opens_and_leads_on() {
    let mut ids = HashSet::new();
    for station in stations() {
        let id = station.id(&[]);
        let mut session = at(&id);
        assert!(ids.insert(id.clone()), "{id} is there twice");
        assert_eq!(session.sees("Next: ").fault(), None, "{id}");
        // A lesson of one step has been seen once it is open.
        assert_eq!(session.screen.solved.is_some(), id.starts_with("watch/") && session.last_step() == 0, "{id}");
        if id.starts_with("do/") {
            let questions = session.questions();
            assert!(session.answer_all(&questions, &id) > 0, "{id}");
        }
        if id.starts_with("do/") || id.starts_with("watch/") {
            assert_eq!(session.finish().sees("✓ Next: ").screen.solved, Some(id));
        }
    }
    assert!(TOPICS.iter().all(|topic| {
        topic.stations.iter().any(|station| station.kind() == "do it yourself" || station.kind() == "exercise")
    }));
}

#[test]
fn another_like_this_is_one_that_has_not_been_solved() {
    let mut session = at("drill/dfa.1/0");
    session.change(SOLVED.to(vec!["drill/dfa.1/1".to_owned()])).press("Another like this");
    assert_eq!(session.setting("tab/station"), "drill/dfa.1/2");
}

#[test]
fn progress_is_carried_by_a_link() {
    let solved: Vec<String> = stations().take(3).map(|station| station.id(&[])).collect();
    let mut session = practice();
    session.change(SOLVED.to(solved.clone())).sees("3 of ").sees("✓ Ends in 01");
    let buttons =
        session.blocks().into_iter().filter_map(|block| if let Block::Buttons(all) = block { Some(all) } else { None });
    let shared = buttons
        .flatten()
        .find_map(|button| if let Action::Share(Some(own)) = &button.action { Some(own) } else { None });
    let made = shared.map(|own| link::fragment(&own.document, &own.view)).unwrap();

    for carried in [made, std::fs::read_to_string("tests/frozen/progress-1.link").unwrap()] {
        let mut elsewhere = practice();
        (elsewhere.document, elsewhere.view) = link::read(&carried).unwrap();
        let kept = elsewhere.set(&[]).sees("3 of ").screen.solved.clone().unwrap();
        assert!(solved.iter().all(|id| kept.lines().any(|line| line == id)));
    }
}
