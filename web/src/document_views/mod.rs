//! The document itself on the stage: a machine as diagram, table or text, or the box of a typed document.

mod table;
mod text;

use crate::blocks::blocks;
use crate::dialogs::Dialog;
use crate::reactive::Memo;
use crate::ui::{self, Entry, Typing, button, choice, div, icon, keyed, live};
use crate::workspace::{App, Part};
use crate::{canvas, settings};
use deltahat::internal::base::DRAWN_STATES;
use deltahat::internal::base::typeset::{self, Text, counted, text};
use deltahat::internal::diagram::Marks;
use deltahat::internal::document::view::{Choice, DRAFT, FACE, Face};
use deltahat::internal::document::{Body, Kind, Notation, Report, check};
use deltahat::internal::editor::Command;
use deltahat::internal::screen::SOURCE_FIELD;
use leptos::prelude::*;

fn badge(app: App, report: Memo<Report>) -> AnyView {
    let (document, report) = (app.document.get(), report.get());
    let Some(drawing) = document.drawing() else { return ui::nothing() };
    let settings = &drawing.settings;
    let conventions = match drawing.kind {
        Kind::Pushdown => {
            let stack = if settings.stack.is_empty() { "empty".into() } else { typeset::name(&settings.stack) };
            text!(
                " · stack starts {stack} · by {}",
                stack,
                if settings.accepts_by_empty_stack { "empty stack" } else { "final state" }
            )
        }
        Kind::Turing => text!(
            " · {}-way · blank {}",
            if settings.has_one_way_tape { "one" } else { "two" },
            typeset::symbols(&settings.blank.to_string())
        ),
        _ => Text::new(),
    };
    let problems = if report.problems.is_empty() || drawing.states.is_empty() {
        Text::new()
    } else {
        text!(" · {}", typeset::read(counted(report.problems.len(), "problem")))
    };
    let label = text!(
        "{} · {} · $Σ = ${}{conventions}{problems}",
        typeset::bold(if report.badge == "PDA" { "Nondeterministic PDA" } else { report.badge }),
        counted(drawing.states.len(), "state"),
        typeset::alphabet(&report.alphabet),
        conventions,
        problems
    );
    button(&label).class("badge").on(move || app.dialog.set(Some(Dialog::Settings)))
}

fn history(app: App) -> AnyView {
    let state = Memo::new(move |_| app.editor(|editor| (editor.can_undo(), editor.can_redo())));
    let command = move |command: Command| move || _ = app.edit(|editor| editor.command(command));
    live(move || {
        let undo =
            icon("Undo", "M6 3L3 6l3 3M3 6h6a3.5 3.5 0 0 1 0 7H7").disabled(!state.get().0).on(command(Command::Undo));
        vec![
            undo,
            icon("Redo", "M10 3l3 3-3 3M13 6H7a3.5 3.5 0 0 0 0 7h2")
                .disabled(!state.get().1)
                .on(command(Command::Redo)),
        ]
        .into_any()
    })
}

pub fn machine(app: App, marks: Memo<Marks>) -> AnyView {
    let report = Memo::new(move |_| {
        app.document.with(|document| document.drawing().map(|drawing| check(document, drawing)).unwrap_or_default())
    });
    let size = Memo::new(move |_| app.document.read().drawing().map_or(0, |drawing| drawing.states.len()));
    let shown = Memo::new(move |_| match app.get(FACE) {
        Face::Diagram if size.get() > DRAWN_STATES => Face::Table,
        face => face,
    });
    let body = move |_: &str| match shown.get_untracked() {
        Face::Diagram => canvas::editor::canvas(app, marks, report),
        Face::Table => app.later(Part::Dialogs, move || table::table(app, marks)),
        Face::Text => app.later(Part::Dialogs, move || text::text_view(app)),
    };
    let has_draft = Memo::new(move |_| app.get(DRAFT).is_some());

    let views = move || {
        let shown = shown.get();
        let has_hidden_draft = has_draft.get() && shown != Face::Text;
        let label = |face: Face| if face == Face::Text && has_hidden_draft { "Text (draft)" } else { face.label() };
        let all = [Face::Diagram, Face::Table, Face::Text].map(|face| (face, label(face)));
        let offered = if size.get() <= DRAWN_STATES { &all[..] } else { &all[1..] };
        choice("View", offered, shown, move |face| app.set(FACE.to(face)))
    };
    let tools = app.can_edit().then(|| history(app)).into_iter().chain([live(views)]).collect();
    view! {
        <section class="pane" aria-label="The machine">
            {div("pane-bar", vec![live(move || badge(app, report)), div("tools", tools)])}
            {keyed(move || vec![format!("{} {}", shown.get().name(), app.active.read())], body)}
        </section>
    }
    .into_any()
}

pub fn typed(app: App) -> AnyView {
    let Body::Typed(notation, _) = app.document.get_untracked().body else { return ui::nothing() };
    let source =
        move || if let Body::Typed(_, text) = &app.document.read().body { text.clone() } else { String::new() };
    let entry = match notation {
        Notation::Regex => Entry::new("Regular expression", "(0|1)*01", source),
        Notation::Language => Entry::new("Language", "{ 0^n 1^n | n >= 0 }, or: binary strings that end in 01", source),
        Notation::Grammar => Entry::new("Grammar", "S -> xS | y | eps", source).lines(4),
    };
    let input = entry.class("maths source").underlining(move || app.screen.read().fault_in(SOURCE_FIELD)).on(
        move |typing, text| {
            if typing == Typing::Key {
                app.change(Some("source"), |document| document.body = Body::Typed(notation, text));
            }
            None
        },
    );
    let editing = app.can_edit().then(|| {
        div(
            "typing",
            vec![
                input,
                div("row", vec![settings::alphabet(app), settings::textbook(app), div("tools", vec![history(app)])]),
            ],
        )
    });
    let reading = view! { <div class="reading" tabindex="0" role="region" aria-label="How it was read">{blocks(app, Memo::derive(move || app.screen.read().reading.clone()))}</div> }.into_any();
    div(
        if notation == Notation::Grammar { "typed rules" } else { "typed" },
        editing.into_iter().chain([reading]).collect(),
    )
}
