//! The Hand out panel: the students' link, the key, and the packages for other systems.

use super::key::{self, SEALED};
use super::{checks, entry, sheet};
use crate::base::error::Result;
use crate::base::typeset::{Tone, bold, listed, text};
use crate::document::view::Changes;
use crate::exercise::student::statement;
use crate::lessons::Context;
use crate::screen::{Action, Block, Button, Pane, Paper, Product, Screen};

/// When Gradescope shows students their results.
pub const VISIBILITY: &str = "visibility";

pub fn saving(label: &'static str, paper: Paper) -> Button {
    Button::new(label, Action::Make(Product::Homework(paper)))
}

/// From here on, students may have seen the questions.
pub fn pinning(context: &Context) -> Option<Screen> {
    let changes = key::questions(&context.document)
        .into_iter()
        .fold(Changes::default(), |all, question| all.and(question.pinned()));
    (changes != Changes::default()).then(|| Screen { then: Some(changes.into()), ..Screen::default() })
}

fn choice(context: &Context, about: &str, name: &str, options: &[(&str, &'static str)]) -> Block {
    let now = context.document.assignment.get(name);
    Block::Choice(
        about.into(),
        options.iter().map(|&(value, label)| Button::new(label, entry(name, value)).lit(value == now)).collect(),
    )
}

fn ready(context: &Context) -> Result<Screen> {
    let (exercises, handout) = (key::exercises(&context.document)?, sheet::of_key(&context.document)?);
    let is_sealed = exercises[0].is_sealed;
    let (about, link) = match is_sealed {
        true => (
            "The link does not contain the references. Students get the rules, your sample words and Run. They still have Deltahat, which can make a machine or a grammar from many a description.",
            "Get the sealed link…",
        ),
        false => (
            "Students get marks and hints at once. The app never shows a reference, but a determined student can dig it out of the link.",
            "Get the practice link…",
        ),
    };
    let mut panel = vec![
        choice(context, "Kind of link", SEALED, &[("", "Practice"), ("yes", "Sealed")]),
        Block::say(Tone::Plain, about),
    ];
    for (exercise, position) in exercises.iter().zip(1..) {
        let obstacle = checks::obstacle(exercise)?;
        panel.extend(
            obstacle.map(|why| {
                Block::say(Tone::Bad, text!("{} {why}", bold(text!("Question {position}.", position)), why))
            }),
        );
    }
    panel.extend(key::questions(&context.document).into_iter().filter_map(super::author::drift));
    let open = exercises.iter().zip(1..).filter(|(exercise, _)| is_sealed && !exercise.is_build());
    let open: Vec<_> = open.map(|(_, position)| text!("Q{position}", position)).collect();
    panel.extend((!open.is_empty()).then(|| {
        let why = "Students are shown the reference to work on, and are told at each step whether they are right. They could also watch it done in another tab.";
        Block::say(Tone::Read, text!("{} {why}", bold(text!("Sealing does not hide {}.", listed(open))), why))
    }));
    let times = [
        ("after_published", "Once published"),
        ("", "At once"),
        ("after_due_date", "After the due date"),
        ("hidden", "Never"),
    ];
    panel.extend([
        Block::Buttons(vec![
            Button::new(link, Action::Share(Some(Box::new(handout.clone())))).lit(true),
            saving("Save the key", Paper::Key),
        ]),
        Block::Aside("The key holds the references. Keep it, for you need it to grade.".into()),
        Block::Heading("Straight into a gradebook".into()),
        Block::Buttons(vec![saving("SCORM 1.2 package", Paper::Scorm)]),
        Block::Aside(
            "It is always practice. The score is worked out in the student’s browser, so it can be forged.".into(),
        ),
        Block::Buttons(vec![saving("Gradescope autograder", Paper::Autograder)]),
        Block::Aside("Gradescope shows students their marks…".into()),
        choice(context, "Gradescope shows marks", VISIBILITY, &times),
    ]);
    let question = |(part, position): (crate::formats::Opened, usize)| {
        Block::Turn(
            text!("Question {position}", position),
            part.document.exercise.as_deref().map(statement).unwrap_or_default(),
        )
    };
    let heading = Block::Heading("What students get".into());
    let shown = [heading].into_iter().chain(sheet::parts(&handout)?.into_iter().zip(1..).map(question));
    Ok(Screen { stage: vec![Pane::Sheet(shown.collect())], ..Screen::of_panel(panel) })
}

pub fn panel(context: &Context) -> Screen {
    pinning(context)
        .unwrap_or_else(|| ready(context).unwrap_or_else(|error| Screen::of_panel(vec![Block::error(&error)])))
}
