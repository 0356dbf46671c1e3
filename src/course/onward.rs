//! At a station: notes that it has been done, and offers the way on.

use super::station::{Station, drill_of, unsolved_drill};
use super::{going_to, next_after, syllabus};
use crate::base::typeset::{symbols, text};
use crate::document::view::Choice;
use crate::document::view::settings::{MODE, SOLVED, STATION, TOOL};
use crate::generate::Subject;
use crate::lessons::Context;
use crate::screen::{Block, Button, Screen};

fn is_finished(context: &Context, screen: &Screen, station: Option<Station>) -> bool {
    let Some(station @ Station::Lesson { .. }) = station else {
        return screen.result.as_ref().is_some_and(|result| result.percent == 100);
    };
    let settings = station.settings();
    let is_on_it = context.open_panel().name() == settings.get("panel")
        && context.get(TOOL) == settings.get("tool")
        && (settings.get("mode").is_empty() || context.get(MODE).name() == settings.get("mode"));
    let has_fault = screen.blocks().into_iter().any(|block| matches!(block, Block::Fault(_)));
    is_on_it && !has_fault && screen.player.as_ref().is_none_or(|player| player.step == player.last)
}

#[inline(never)]
pub fn lead_on(context: &Context, screen: &mut Screen) {
    let (id, mut solved) = (context.get(STATION), context.get(SOLVED));
    if is_finished(context, screen, syllabus::stations().find(|station| station.has_id(&id))) {
        screen.solved = Some(id.clone());
    }
    solved.extend(screen.solved.clone());
    let is_done = solved.contains(&id);
    let mut buttons = vec![];
    if let Some((recipe, seed)) = drill_of(&id) {
        buttons.push(Button::new("Another like this", going_to(unsolved_drill(recipe, seed.wrapping_add(1), &solved))));
        let word = (recipe.subject == Subject::Pump && !is_done).then(|| recipe.make(seed).ok()).flatten();
        screen.panel.extend(word.map(|drill| {
            Block::details("Stuck? A word that wins", false, vec![Block::Text(symbols(&drill.winning_word))])
        }));
    }
    let tick = if is_done { "✓ " } else { "" };
    buttons.push(match next_after(&id, &solved) {
        Some(next) => Button::new(text!("{tick}Next: {}", tick, next.label()), going_to(next.id(&solved))).lit(is_done),
        None => Button::new(text!("{tick}Back to Practice", tick), going_to(String::new())).lit(is_done),
    });
    // While there is a step to take, the way on must not hide it, or be taken for it.
    let has_step = screen.panel.iter().any(|block| matches!(block, Block::Turn(..)))
        || (context.is_practising() && screen.player.as_ref().is_some_and(|player| player.step < player.last));
    let place = if !is_done && has_step { &mut screen.panel } else { &mut screen.onward };
    place.push(Block::Buttons(buttons));
}
