//! The student's Exercise panel, with the list of questions above it and Hand in below.

use super::results::hundredths;
use super::sheet::{self, STUDENT};
use crate::base::error::Result;
use crate::base::typeset::{Tone, bold, listed, prose, text};
use crate::document::exercise::{Exercise, Task};
use crate::document::view::settings::{NEW_EDITION, RESUMED, STATION};
use crate::document::view::{Scope, Setting};
use crate::exercise::{Attempt, has_steps_left, sealed, student};
use crate::formats::{self, Opened};
use crate::generate::plain_id;
use crate::lessons::Context;
use crate::screen::{Action, Block, Button, Field, FieldStyle, Pane, Progress, Screen};

const WANTED: Setting<Option<usize>> = Setting::new(Scope::Tab, "question");
/// The id that the student's variants are to be made from.
const GIVEN_ID: Setting<String> = Setting::new(Scope::Tab, "id");
const IS_HANDING_IN: Setting<bool> = Setting::new(Scope::Tab, "handing");

/// The open question's, if it has been checked as it now is.
fn mark(context: &Context) -> Option<u32> {
    context.remember_with(context.opened().view.of_exercise(), |context, view| {
        let own = Context::new((*context.document).clone(), view.clone(), &Default::default());
        student::panel(&own, context.document.exercise.as_ref()?).result.map(|result| result.percent)
    })
}

fn marks(context: &Context, count: usize, own: Option<u32>) -> Vec<Option<u32>> {
    let stored = |index: usize| context.document.assignment.get(&sheet::mark_name(index)).parse().ok();
    (0..count).map(|index| if index == sheet::open_index(&context.document) { own } else { stored(index) }).collect()
}

/// What is to replace the sheet: another question of it, a later edition, or answers that were kept elsewhere.
#[inline(never)]
pub fn taking_over(context: &Context) -> Option<Screen> {
    let own = context.opened();
    let (next, undo) = match context.get(WANTED) {
        Some(index) => (sheet::turned(&own, index, mark(context)), WANTED.cleared()),
        _ if context.has(NEW_EDITION) => {
            (formats::open(&context.get(NEW_EDITION)).and_then(|new| sheet::updated(&own, &new)), NEW_EDITION.cleared())
        }
        _ if !plain_id(&context.get(GIVEN_ID)).is_empty() => (
            sheet::assigned(&own, &context.get(GIVEN_ID)).and_then(|new| sheet::updated(&own, &new)),
            GIVEN_ID.cleared(),
        ),
        _ if context.has(RESUMED) => (sheet::resumed(&own, &context.get(RESUMED)), RESUMED.cleared()),
        _ => return None,
    };
    Some(match next {
        Ok(next) => Screen { then: Some(Action::Become(Box::new(next))), ..Screen::default() },
        Err(error) => {
            Screen::of_panel(vec![Block::error(&error), Block::Buttons(vec![Button::new("Go on without it", undo)])])
        }
    })
}

#[inline(never)]
pub fn progress(context: &Context) -> Option<Progress> {
    let own = context.opened();
    let parts = sheet::parts(&own).ok()?;
    let marks = marks(context, parts.len(), mark(context));
    let weights: Vec<u64> = parts
        .iter()
        .map(|part| part.document.exercise.as_ref().map_or(0, |exercise| hundredths(&exercise.points)))
        .collect();
    let earned: u64 =
        weights.iter().zip(&marks).map(|(weight, mark)| weight * u64::from(mark.unwrap_or(0).min(100))).sum();
    let possible: u64 = weights.iter().sum();
    let percent = (earned + possible / 2).checked_div(possible).unwrap_or(0) as u32;
    Some(Progress { percent, work: sheet::answers(&own, &marks).ok()? })
}

fn list(context: &Context, parts: &[Opened], own_mark: Option<u32>) -> Block {
    let button = |(index, (part, mark)): (usize, (&Opened, Option<u32>))| {
        let state = match mark {
            Some(100) => " ✓",
            _ if sheet::is_untouched(part) => "",
            _ => " •",
        };
        Button::new(text!("{}{state}", index + 1, state), WANTED.to(index))
            .lit(index == sheet::open_index(&context.document))
    };
    Block::Choice(
        "Questions".into(),
        parts.iter().zip(marks(context, parts.len(), own_mark)).enumerate().map(button).collect(),
    )
}

/// Whether a sealed answer fails what the student has been told of.
fn falls_short(part: &Opened) -> bool {
    let Some(exercise) = part.document.exercise.as_deref().filter(|exercise| exercise.is_sealed) else { return false };
    let Task::Build { kind, rules, .. } = &exercise.task else { return false };
    !sheet::is_untouched(part)
        && sealed::faults(*kind, rules, exercise, &part.document).is_ok_and(|faults| !faults.is_empty())
}

fn is_half_done(part: &Opened) -> bool {
    let is_left = |exercise: &Exercise| has_steps_left(exercise, &Attempt::handed_in(part));
    !sheet::is_untouched(part) && part.document.exercise.as_deref().is_some_and(is_left)
}

fn hand_in(context: &Context, parts: &[Opened]) -> Block {
    let has_name = !context.document.assignment.get(STUDENT).trim().is_empty();
    let mut blocks = vec![Block::Field(Field::of_entry(STUDENT, "Your name or student id", "", FieldStyle::Prose))];
    let blank: Vec<usize> = (1..=parts.len()).filter(|&position| sheet::is_untouched(&parts[position - 1])).collect();
    if !blank.is_empty() {
        let numbers = listed(blank.iter().map(|position| text!("{position}", position)));
        let noun = if blank.len() == 1 { "question" } else { "questions" };
        blocks.push(Block::say(
            Tone::Read,
            text!("{} You have not answered {noun} {numbers}.", bold("Wait."), noun, numbers),
        ));
    }
    let warning = |fault: &'static str, has_it: fn(&Opened) -> bool| {
        let faulty: Vec<_> =
            parts.iter().zip(1..).filter(|(part, _)| has_it(part)).map(|(_, at)| text!("{at}", at)).collect();
        let line = || text!("{} {fault} in question {}.", bold("Wait."), fault, listed(faulty.clone()));
        (!faulty.is_empty()).then(|| Block::say(Tone::Read, line()))
    };
    blocks.extend(warning("A rule or a sample word is not met", falls_short));
    blocks.extend(warning("There are steps still to do", is_half_done));
    let is_checked_by_step =
        |&position: &usize| parts[position - 1].document.exercise.as_ref().is_some_and(|exercise| !exercise.is_build());
    blocks.extend(
        blank
            .iter()
            .any(is_checked_by_step)
            .then(|| Block::Aside("In a construction or a proof, a step counts only once you have checked it.".into())),
    );
    blocks.push(match has_name {
        true => Block::Buttons(vec![Button::new("Get the file or link…", Action::Share(None)).lit(true)]),
        false => Block::Aside("With your name in, you get one file or link that holds all your answers.".into()),
    });
    Block::Turn("Hand in".into(), blocks)
}

fn framed(context: &Context, exercise: &Exercise, screen: &mut Screen) -> Result<()> {
    let (parts, open) = (sheet::parts(&context.opened())?, sheet::open_index(&context.document));
    let list = (parts.len() > 1).then(|| list(context, &parts, screen.result.as_ref().map(|result| result.percent)));
    // It takes the question's place, because below that it would be out of sight on a phone.
    if context.get(IS_HANDING_IN) {
        let back = Block::Buttons(vec![Button::new("Back to the question", IS_HANDING_IN.cleared())]);
        screen.panel = list.into_iter().chain([hand_in(context, &parts), back]).collect();
        return Ok(());
    }
    if context.document.is_sheet() {
        let worth = if exercise.points.is_empty() { "".into() } else { text!(" ({} pt)", prose(&exercise.points)) };
        screen.panel.splice(0..0, list.into_iter().chain([Block::Heading(prose(&exercise.reference.title) + worth)]));
    }
    let mut buttons =
        Vec::from_iter((open + 1 < parts.len()).then(|| Button::new("Next question", WANTED.to(open + 1))));
    buttons.extend((!context.has(STATION)).then(|| Button::new("Hand in…", IS_HANDING_IN.to(true))));
    screen.panel.push(Block::Buttons(buttons));

    Ok(())
}

/// A variant cannot be shown until it is known whose it is.
fn asking_for_id(context: &Context) -> Screen {
    let mut blocks = vec![
        Block::Heading("Your own questions".into()),
        Block::Text("In this assignment each student has their own version of some questions. Yours is made from your id, so check it before you start.".into()),
        Block::Field(Field { style: FieldStyle::Prose, ..Field::new(GIVEN_ID, "Your student id", "").with_button("Start") }),
    ];
    blocks.extend(context.has(GIVEN_ID).then(|| Block::say(Tone::Bad, "An id needs a letter or a digit.")));
    Screen {
        stage: vec![Pane::Sheet(blocks)],
        ..Screen::of_panel(vec![Block::Aside("The questions open once you have given your id.".into())])
    }
}

pub fn panel(context: &Context, exercise: &Exercise) -> Screen {
    if context.document.is_sheet()
        && sheet::parts(&context.opened()).is_ok_and(|parts| sheet::owner(&parts) == Some(""))
    {
        return asking_for_id(context);
    }
    let mut screen = student::panel(context, exercise);
    if let Err(error) = framed(context, exercise, &mut screen) {
        screen.panel.push(Block::error(&error.within("In another question")));
    }
    screen
}
