//! Puts a whole screen together: the open panel, and the document as it was read.

use crate::base::notation::Dialect;
use crate::diagram::scene::Marks;
use crate::document::view::Panel;
use crate::document::view::settings::{REPORTS_PROGRESS, STATION, TOOL};
use crate::formats::{Opened, upgrade};
use crate::lessons::{Context, catalogue, compare, games, reading, run};
use crate::screen::Action;
use crate::screen::{Block, Pane, Screen};
use crate::{course, homework};

/// The page opens links by itself, and has no readers to upgrade them with.
fn upgraded(context: &Context) -> Option<Box<Opened>> {
    let is_old = context.document.dialect == Dialect::First;
    let opened = is_old.then(|| upgrade::upgraded((*context.document).clone().into()))?;
    (opened.document.dialect == Dialect::Current).then(|| Box::new(opened))
}

pub fn screen(context: &Context) -> Screen {
    if let Some(upgraded) = context.remember(upgraded) {
        return Screen { then: Some(Action::Upgrade(upgraded)), ..Screen::default() };
    }
    let is_sheet = context.document.is_sheet();
    if let Some(screen) = is_sheet.then(|| homework::taking_over(context)).flatten() {
        return screen;
    }
    let mut screen = match context.open_panel() {
        Panel::Run => run::panel(context),
        Panel::Convert | Panel::Limits => catalogue::panel(context),
        Panel::Compare => compare::panel(context),
        Panel::Pump => games::panel(context),
        Panel::Practice => course::panel(context),
        Panel::Exercise | Panel::Questions | Panel::Publish | Panel::Grade => homework::panel(context),
    };
    if context.has(STATION) && screen.then.is_none() {
        course::lead_on(context, &mut screen);
    }
    if is_sheet && context.get(REPORTS_PROGRESS) {
        screen.progress = homework::progress(context);
    }
    match (context.document.drawing(), context.machine()) {
        _ if context.document.is_locked() => {}
        (Some(_), _) if screen.stage.is_empty() => {
            screen.stage = vec![Pane::Document(Marks { is_lesson: context.has(TOOL), ..Marks::default() })]
        }
        (Some(_), _) => {}
        (None, Ok(_)) => screen.reading = context.remember(reading::of_document),
        (None, Err(error)) => {
            screen.reading = vec![Block::error(&error)];
            // A document that is still blank has done nothing wrong.
            if error.is_unfinished() {
                screen.panel.retain(|block| *block != Block::error(&error));
            }
        }
    }
    screen
}
