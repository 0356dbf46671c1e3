//! The stage: the document, and whatever the open panel sets beside it.

use crate::blocks::blocks;
use crate::canvas::picture::picture;
use crate::document_views;
use crate::reactive::Memo;
use crate::ui::{self, button, div, icon, keyed, live, numbered, paragraph};
use crate::workspace::App;
use deltahat::internal::base::typeset::prose;
use deltahat::internal::diagram::Marks;
use deltahat::internal::document::{Body, View};
use deltahat::internal::screen::Pane;
use leptos::prelude::*;
use std::sync::Arc;

fn keys(panes: &[Pane]) -> Vec<String> {
    let name = |pane: &Pane| match pane {
        Pane::Document(_) => "document",
        Pane::Picture(_) => "picture",
        Pane::Sheet(_) => "sheet",
        Pane::Strip(_) => "strip",
        Pane::Margin(_) => "margin",
    };
    numbered(panes.iter().map(|pane| name(pane).into()))
}

fn pane(app: App, key: &str) -> AnyView {
    let own = key.to_owned();
    let pane = Memo::new(move |last: Option<&Option<Pane>>| {
        let screen = app.screen.read();
        // A pane that is about to go keeps its last contents.
        keys(&screen.stage)
            .iter()
            .position(|key| *key == own)
            .map(|index| screen.stage[index].clone())
            .or(last.cloned().flatten())
    });
    let contents = Memo::derive(move || {
        if let Some(Pane::Sheet(blocks) | Pane::Strip(blocks) | Pane::Margin(blocks)) = pane.get() {
            blocks
        } else {
            vec![]
        }
    });
    match key.split('/').next() {
        Some("document") => document_views::machine(
            app,
            Memo::derive(move || if let Some(Pane::Document(marks)) = pane.get() { marks } else { Marks::default() }),
        ),
        Some("picture") => picture(
            app,
            Memo::new(move |_| {
                Arc::new(if let Some(Pane::Picture(picture)) = pane.get() { picture } else { Default::default() })
            }),
        ),
        Some("sheet") => {
            let label = format!("Working {key}");
            view! { <section class="pane sheet" tabindex="0" aria-label=label>{blocks(app, contents)}</section> }
                .into_any()
        }
        Some("margin") => div("margin", vec![blocks(app, contents)]),
        _ => div("strip", vec![blocks(app, contents)]),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Above,
    Middle,
    Margin,
    Below,
}

fn part_of(stage: &[Pane], at: usize) -> Part {
    match stage[at] {
        Pane::Strip(_) if stage[..at].iter().all(|pane| matches!(pane, Pane::Strip(_))) => Part::Above,
        Pane::Strip(_) => Part::Below,
        Pane::Margin(_) => Part::Margin,
        _ => Part::Middle,
    }
}

pub fn stage(app: App) -> AnyView {
    let notation = Memo::new(move |_| match app.document.read().body {
        Body::Typed(notation, _) if !app.document.read().is_locked() => Some(notation),
        _ => None,
    });
    let typed = keyed(
        move || Vec::from_iter(notation.get().map(|notation| format!("{} {}", notation.keyword(), app.active.read()))),
        move |_| document_views::typed(app),
    );
    let class = move || match &app.screen.read().stage[..] {
        [] => "stage bare",
        [Pane::Document(_) | Pane::Picture(_), Pane::Picture(_), Pane::Picture(_)] => "stage three",
        _ => "stage",
    };
    let part = move |part: Part| {
        let own = move || {
            let stage = &app.screen.read().stage;
            keys(stage)
                .into_iter()
                .enumerate()
                .filter(|(at, _)| part_of(stage, *at) == part)
                .map(|(_, key)| key)
                .collect()
        };
        keyed(own, move |key| pane(app, key))
    };
    let middle = div("middle", vec![crate::divider::pair(app, part(Part::Middle)), part(Part::Margin)]);
    view! { <div class=class>{typed} {div("panes", vec![part(Part::Above), middle, part(Part::Below)])}</div> }
        .into_any()
}

/// What a file's reader had to say, and anything that went wrong.
pub fn notices(app: App) -> AnyView {
    let notice = move |(index, notice): (usize, deltahat::internal::formats::Notice)| {
        let dismiss = move || {
            app.set_notices(
                app.notices
                    .get_untracked()
                    .into_iter()
                    .enumerate()
                    .filter(|other| other.0 != index)
                    .map(|other| other.1)
                    .collect(),
            )
        };
        let fix = notice.fix.filter(|_| app.can_edit()).map(|fix| {
            button(prose(&fix.label())).on(move || {
                app.change(None, |document| fix.apply(document));
                dismiss();
            })
        });
        div(
            "notice",
            [paragraph("", prose(&notice.text))]
                .into_iter()
                .chain(fix)
                .chain([icon("Dismiss", ui::CROSS).on(dismiss)])
                .collect(),
        )
    };
    view! { <div class="notices" role="alert">{live(move || app.notices.get().into_iter().enumerate().map(notice).collect::<Vec<_>>().into_any())}</div> }.into_any()
}

/// It comes while the user draws, so it stands below the stage and moves nothing.
pub fn storage_notice(app: App) -> AnyView {
    let unsaved = move || {
        let address = move || format!("{}#{}", crate::host::base_url(), app.work_at_risk());
        let download = button("Download it").on(move || crate::host::download("work.deltahat", &(address() + "\n")));
        let copy = button("Copy its link").on(move || app.copy(&address()));
        // An embed that has not been touched has nothing to lose.
        if app.cannot_save.get()
            && (!app.is_embed() || *app.view.read() != View::default() || app.warns_of_brief_storage.get().is_some())
        {
            let text = "Your work cannot be saved in this browser: its storage is full or switched off.";
            return div("notice", vec![paragraph("", text), copy, download]);
        }
        if app.warns_of_brief_storage.get() != Some(true) {
            return ui::nothing();
        }
        let text = match app.is_embed() {
            true => "This browser may forget your work here when it quits.",
            false => "This browser forgets your work after seven days without a visit.",
        };
        let dismiss = icon("Dismiss", ui::CROSS).on(move || app.warns_of_brief_storage.set(Some(false)));
        div("notice", vec![paragraph("", text), copy, download, dismiss])
    };
    view! { <div class="notices" role="alert">{live(unsaved)}</div> }.into_any()
}
