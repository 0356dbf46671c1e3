//! The Pump panel: the pumping games, proofs for every p, and the Myhill–Nerode game.

mod board;
pub mod closure;
pub mod ladder;
mod loop_view;
pub mod names;
pub mod nerode;
mod outcome;
pub mod prove;
mod regularity;
mod round;
mod splits;
pub mod supplied;
pub mod why;
pub mod writeup;

use super::Context;
use super::widgets::{choice, sample_list};
use crate::analysis::target::Target;
use crate::base::error::{Error, Result};
use crate::base::word::Word;
use crate::document::exercise::Lemma;
use crate::document::view::settings::WALKED_ON;
use crate::document::view::{Changes, Choice, Options, Scope, Setting, restart};
use crate::formats;
use crate::screen::{Block, Pane, Screen, Table};
use closure::{Closure, Steps};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Game {
    Round,
    Proof,
    Nerode,
}

impl Choice for Game {
    const OPTIONS: Options<Self> =
        &[(Self::Round, "", "Pumping"), (Self::Proof, "prove", "Proof"), (Self::Nerode, "nerode", "Myhill–Nerode")];
}

pub const GAME: Setting<Game> = Setting::new(Scope::Panel, "game");
pub const LEMMA: Setting<Lemma> = Setting::new(Scope::Panel, "lemma");

fn lemma(context: &Context) -> Lemma {
    if context.get(GAME) == Game::Nerode { Lemma::Regular } else { context.get(LEMMA) }
}

/// The language that is played on, and the steps that led to it.
fn changed(context: &Context) -> Result<(Rc<Target>, Steps)> {
    context.remember(|context| {
        Closure::of(context).apply(context, lemma(context)).map(|(target, steps)| (Rc::new(target), steps))
    })
}

fn target(context: &Context) -> Result<Rc<Target>> {
    changed(context).map(|(target, _)| target)
}

fn play(context: &Context) -> Result<Screen> {
    let (target, steps) = changed(context)?;
    let mut screen = match context.get(GAME) {
        Game::Nerode => nerode::screen(context, &target),
        Game::Proof => prove::screen(context, &target),
        Game::Round => round::screen(context)?,
    };
    let [inside, outside] = context.remember(|context| self::target(context).map(|target| target.samples(6)))?;
    let row = |label: &'static str, words: &[Word]| vec![label.into(), sample_list(words, 5).into()];
    screen.panel.push(Block::Table(Table::headless([
        row("✓\u{a0}In\u{a0}$L$", &inside),
        row("✗\u{a0}Not\u{a0}in\u{a0}$L$", &outside),
    ])));
    if let (Some(summary), Some(Pane::Sheet(sheet))) = (steps.summary(), screen.stage.last_mut()) {
        sheet.insert(0, Block::Aside(summary));
    }
    Ok(screen)
}

/// The stage alone, for an exercise. A fault is in the panel.
pub fn stage(context: &Context) -> Screen {
    play(context)
        .map_or_else(|error| Screen::of_panel(vec![Block::error(&error)]), |screen| Screen { panel: vec![], ..screen })
}

/// A split, or the claim that it is regular, was made about one language, and is not played on the next.
fn after_edit(context: &Context) -> Option<Changes> {
    if !context.has(round::SPLIT) && !context.get(regularity::SAID_REGULAR) && !context.has(WALKED_ON) {
        return None;
    }
    let stamp = formats::text::stamp(&context.document);
    if !context.has(WALKED_ON) {
        return Some(WALKED_ON.to(stamp));
    }
    (context.get(WALKED_ON) != stamp).then(restart)
}

#[inline(never)]
pub fn panel(context: &Context) -> Screen {
    if let Some(action) = ladder::turning(context) {
        return Screen { then: Some(action), ..Screen::default() };
    }
    if let Some(changes) = after_edit(context) {
        return Screen { then: Some(changes.into()), ..Screen::default() };
    }
    let mut panel = vec![choice(context, "Game", GAME)];
    if context.get(GAME) != Game::Nerode {
        panel.push(choice(context, "Lemma", LEMMA));
    }
    let mut screen = play(context).unwrap_or_else(|error: Error| Screen::of_panel(vec![Block::error(&error)]));
    let more = vec![ladder::list(context, screen.solved.as_ref()), closure::controls(context)];
    screen.panel = [panel, screen.panel, ladder::invitation(context), more].concat();
    screen
}
