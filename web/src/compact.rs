//! An embed or a presentation: the picture, this step's sentence and the player, with the rest behind one control.

use crate::blocks::blocks;
use crate::embed::Mode;
use crate::reactive::Memo;
use crate::ui::{button, div, live, nothing, paragraph};
use crate::workspace::App;
use deltahat::internal::base::typeset::prose;
use deltahat::internal::document::view::Panel;
use deltahat::internal::formats::link;
use deltahat::internal::screen::{Block, Pane, Screen};
use leptos::prelude::*;

pub fn is_compact(app: App) -> bool {
    app.is_embed() || app.is_presenting.get()
}

/// How many of the panel's first blocks state an exercise.
fn prompt_length(app: App, screen: &Screen) -> usize {
    let is_exercise = app.view.read().open_panel(&app.document.read()) == Panel::Exercise;
    let is_prose = |block: &&Block| match block {
        Block::Choice(about, _) => about == "Questions",
        _ => matches!(block, Block::Text(_) | Block::Aside(_) | Block::Heading(_)),
    };
    if is_exercise && is_compact(app) { screen.panel.iter().take_while(is_prose).count() } else { 0 }
}

fn is_essential(block: &Block) -> bool {
    match block {
        Block::Say(..) | Block::Fault(_) | Block::Doubt(..) | Block::Turn(..) | Block::Field(_) | Block::Operand(_) => {
            true
        }
        Block::Legend(_) => true,
        Block::Buttons(all) => all.iter().any(|button| button.is_lit),
        Block::Menu(title, _) => !title.is_empty(),
        Block::Row(inside) => inside.iter().any(is_essential),
        _ => false,
    }
}

/// What of the screen's panel is shown there.
pub fn panel_blocks(app: App) -> Vec<Block> {
    let screen = app.screen.get();
    let (prompt, mut shown) = (prompt_length(app, &screen), screen.panel.clone());
    if prompt > 0 || !is_compact(app) || app.is_expanded.get() {
        return shown.split_off(prompt);
    }
    let is_game = |pane: &Pane| matches!(pane, Pane::Sheet(blocks) if blocks.iter().any(|block| matches!(block, Block::Turn(..))));
    shown.retain(|block| is_essential(block) && !screen.stage.iter().any(is_game));
    shown
}

/// The tree of a run's branches is among the things that wait behind the control.
pub fn trimmed(app: App, mut screen: Screen) -> Screen {
    let is_run = untrack(|| {
        is_compact(app) && !app.is_expanded.get() && app.view.read().open_panel(&app.document.read()) == Panel::Run
    });
    if is_run && matches!(screen.stage.first(), Some(Pane::Document(_))) {
        screen.stage.retain(|pane| !matches!(pane, Pane::Picture(_)));
    }
    screen
}

/// An exercise's prompt, above the stage.
pub fn task(app: App) -> AnyView {
    let prompt = move || app.screen.with(|screen| screen.panel[..prompt_length(app, screen)].to_vec());
    div("task", vec![blocks(app, Memo::derive(prompt))])
}

pub fn footer(app: App) -> AnyView {
    let title = move || {
        paragraph(
            "caption",
            prose(
                app.document
                    .with(
                        |document| {
                            if document.is_sheet() { document.caption().to_owned() } else { document.title.clone() }
                        },
                    )
                    .as_str(),
            ),
        )
    };
    let more = move || {
        let label = if app.is_expanded.get() { "Fewer controls" } else { "More controls" };
        button(label).class("quiet").on(move || {
            app.is_expanded.update(|is_expanded| *is_expanded = !*is_expanded);
            app.show();
        })
    };
    let address = move || {
        app.view.track();
        format!("{}#{}", crate::host::base_url(), link::fragment(&app.document.get(), &app.full_view()))
    };
    live(move || {
        let way_out = match (app.is_presenting.get(), app.is_embed()) {
            (true, _) => button("Leave").class("quiet").on(move || app.present(false)),
            (_, true) => view! { <a href=address target="_blank" rel="noopener">"Open in Deltahat"</a> }.into_any(),
            _ => return nothing(),
        };
        let is_picture = app.options.with_value(|options| options.mode == Mode::View);
        view! { <footer>{live(title)} {(!is_picture).then(|| vec![live(more), way_out])}</footer> }.into_any()
    })
}
