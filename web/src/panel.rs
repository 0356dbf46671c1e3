//! The side panel, which on a phone is a bottom sheet.

use crate::blocks::blocks;
use crate::reactive::{Memo, RwSignal};
use crate::ui::{button, div, effect, group, icon, live};
use crate::workspace::App;
use deltahat::internal::document::view::{Choice, DRAFT_PROMPT, MODE, Mode, PANEL, Panel, TOOL, panels};
use leptos::prelude::*;

fn offered(app: App) -> Vec<Panel> {
    let (mut all, options, view) = (panels(&app.document.read()).to_vec(), app.options.read_value(), app.view.read());
    let has_draft =
        view.open_panel(&app.document.read()) == Panel::Exercise || !view.get(Panel::Exercise, DRAFT_PROMPT).is_empty();
    if has_draft && !all.contains(&Panel::Exercise) {
        all.push(Panel::Exercise);
    }
    let is_exercise = app.document.read().exercise.is_some();
    let is_wanted = |panel: &Panel| match panel {
        Panel::Exercise if options.is_embed => is_exercise,
        _ => options.panels.is_empty() || options.panels.iter().any(|wanted| wanted == panel.name()),
    };
    let wanted: Vec<_> = all.iter().copied().filter(is_wanted).collect();
    if wanted.is_empty() { all[..1].to_vec() } else { wanted }
}

pub fn panel(app: App) -> AnyView {
    let offered = Memo::new(move |_| offered(app));
    let open = Memo::new(move |_| app.view.read().open_panel(&app.document.read()));
    let choose = move |panel: Panel| app.act(&PANEL.to(panel).into());
    effect(move || {
        if !offered.read().contains(&open.get()) {
            untrack(|| choose(offered.read()[0]));
        }
    });
    // The sheet's height on a phone: folded, half or full.
    let size = RwSignal::new(1_usize);
    let body = NodeRef::<leptos::html::Div>::new();
    let tabs = move || {
        let tab = |panel: Panel| {
            button(panel.label()).pressed(panel == open.get()).on(move || {
                // A game folds the sheet away by itself, and a tap on its tab must still bring it up.
                let is_hidden = body.get_untracked().is_some_and(|body| body.offset_height() == 0);
                size.update(|size| {
                    *size = if is_hidden && *size == 1 && panel == open.get_untracked() { 2 } else { (*size).max(1) }
                });
                if panel != open.get_untracked() {
                    choose(panel);
                }
            })
        };
        group("panel-tabs", "Panels", offered.get().into_iter().map(tab).collect())
    };
    let handle = move || {
        let (label, path) = if size.get() == 2 {
            ("Fold the panel away", "M3 6l5 5 5-5")
        } else {
            ("Enlarge the panel", "M3 10l5-5 5 5")
        };
        div("handle", vec![icon(label, path).on(move || size.update(|size| *size = (*size + 1) % 3))])
    };
    let busy = move || {
        let notice = |progress: String| {
            div(
                "busy",
                vec![
                    view! { <span role="status">{progress}</span> }.into_any(),
                    button("Stop").on(move || app.cancel()),
                ],
            )
        };
        app.progress.get().map(notice).into_any()
    };
    let welcome = move || {
        let line = || button("New here? Work through the course").class("link").on(move || app.open_practice());
        // Whoever has begun a construction needs the room more.
        let is_idle = open.get() == Panel::Run && app.get(MODE) == Mode::Watch;
        (is_idle && app.welcomed.get() == Some(app.active.get())).then(line).into_any()
    };
    // A game is on the stage, so a move made in the panel must uncover it.
    crate::ui::on_load(body, move |body| {
        crate::host::listen(&body, "click", move |event: web_sys::Event| {
            if open.get_untracked() == Panel::Pump && crate::host::comes_from(&event, "button") {
                size.set(1);
            }
        })
    });
    let place = Memo::new(move |_| format!("{} {} {}", app.active.read(), open.get().name(), app.get(TOOL)));
    effect(move || {
        place.track();
        body.get().inspect(|body| body.set_scroll_top(0));
    });
    view! {
        <aside class=move || ["panel folded", "panel", "panel full"][size.get()] aria-label="Panel">
            {div("panel-head", vec![live(tabs), live(handle)])}
            {live(busy)}
            <div class="panel-body" node_ref=body>{blocks(app, Memo::derive(move || crate::compact::panel_blocks(app)))}</div>
            {div("onward", vec![blocks(app, Memo::derive(move || app.screen.read().onward.clone())), live(welcome)])}
        </aside>
    }
    .into_any()
}
