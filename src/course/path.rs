//! The Practice tab.

use super::station::{Station, unsolved_drill};
use super::syllabus::{self, TOPICS, Topic};
use super::{going_to, next_after};
use crate::base::lists::sorted;
use crate::base::typeset::{Text, Tone, bold, text};
use crate::document::Document;
use crate::document::view::settings::SOLVED;
use crate::document::view::{Choice, Scope, Setting};
use crate::formats::Opened;
use crate::generate::{Level, Recipe, Subject};
use crate::lessons::Context;
use crate::lessons::widgets::options;
use crate::screen::{Action, Block, Button, Flow, FlowBox, Pane, Screen};

/// Progress that a link has brought from another browser.
const CARRIED: Setting<Vec<String>> = Setting::new(Scope::Panel, "carried");
const LEVEL: Setting<Level> = Setting::new(Scope::Panel, "level");
const MOST_CARRIED: usize = 5000;

fn topic(number: usize, Topic { title, stations }: &Topic, solved: &[String], next: Option<Station>) -> Block {
    let column = |&station: &Station| {
        let (tick, tone) = match station.is_done(solved) {
            true => ("✓ ", Tone::Good),
            false if Some(station) == next => ("", Tone::Made),
            false => ("", Tone::Plain),
        };
        let (title, note) = (Text::from(tick) + station.label(), station.kind().into());
        vec![FlowBox { lead: Text::new(), title, note, tone, action: Some(going_to(station.id(solved))) }]
    };
    let done = stations.iter().filter(|station| station.is_done(solved)).count();
    let name = text!("{} · {done} of {}", bold(text!("{number}. {}", number, *title)), done, stations.len());
    Block::Flow(Flow { name, columns: stations.iter().map(column).collect(), is_path: true })
}

#[inline(never)]
pub fn panel(context: &Context) -> Screen {
    let carried: Vec<String> = context.get(CARRIED).into_iter().filter(|id| id.len() < 80).take(MOST_CARRIED).collect();
    let solved = sorted([context.get(SOLVED), carried.clone()].concat());
    let (next, level) = (next_after("", &solved), context.get(LEVEL));
    let done = syllabus::stations().filter(|station| station.is_done(&solved)).count();

    let mut panel = vec![Block::Text(text!(
        "{done} of {} done. Go in order, or pick any box.",
        done,
        syllabus::stations().count()
    ))];
    panel.extend(
        (!carried.is_empty())
            .then(|| Block::say(Tone::Good, "The progress in this link has been added to this browser’s.")),
    );
    panel.extend(next.map(|station| {
        let label = text!("{}: {}", if done == 0 { "Start" } else { "Go on" }, station.label());
        Block::Buttons(vec![Button::new(label, going_to(station.id(&solved))).lit(true)])
    }));
    let drill = |&(subject, _, label): &(Subject, &str, &'static str)| {
        Button::new(label, going_to(unsolved_drill(Recipe { subject, level }, 0, &solved)))
    };
    let link = Opened::showing(Document::course(), CARRIED.to(solved.clone()));
    panel.extend([
        options("Level", level, |level| LEVEL.to(level)),
        Block::Menu("Make me an exercise at that level".into(), Subject::OPTIONS.iter().map(drill).collect()),
        Block::Aside("Progress is kept in this browser alone. A link carries it to another.".into()),
        Block::Buttons(vec![Button::new("Get a link to my progress…", Action::Share(Some(Box::new(link))))]),
    ]);
    let path = TOPICS.iter().zip(1..).map(|(own, number)| topic(number, own, &solved, next)).collect();
    Screen {
        stage: vec![Pane::Sheet(path)],
        solved: (!carried.is_empty()).then(|| carried.join("\n")),
        ..Screen::of_panel(panel)
    }
}
