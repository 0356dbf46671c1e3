//! A document's own settings, and for a machine what it is and what is wrong with it.

use crate::reactive::Memo;
use crate::ui::{self, Entry, Typing, choice, div, heading, labelled, live, paragraph};
use crate::workspace::App;
use deltahat::internal::base::typeset::text;
use deltahat::internal::base::{Symbol, Textbook, read_alphabet, write_alphabet};
use deltahat::internal::document::view::AIMS_AT_DFA;
use deltahat::internal::document::{Document, Finding, Kind, Settings, check};
use deltahat::internal::editor::Command;
use deltahat::internal::screen::Product;
use leptos::prelude::*;

/// A box that edits the document once the user has finished with it.
fn entry(
    app: App,
    label: &'static str,
    example: &str,
    class: &'static str,
    get: fn(&Document) -> String,
    set: fn(&mut Document, &str),
) -> AnyView {
    let input = Entry::new(label, example, move || get(&app.document.read())).class(class).on(move |typing, text| {
        if typing == Typing::Done {
            app.change(None, |document| set(document, text.trim()));
        }
        None
    });
    labelled(label, input)
}

pub fn alphabet(app: App) -> AnyView {
    let get = |document: &Document| document.alphabet.as_deref().map(write_alphabet).unwrap_or_default();
    entry(app, "Alphabet", "inferred", "maths", get, |document, text| {
        document.alphabet = (!text.is_empty()).then(|| read_alphabet(text))
    })
}

pub fn textbook(app: App) -> AnyView {
    let chosen = Memo::new(move |_| app.document.read().textbook);
    let choose = move |name: String| {
        Textbook::named(&name).into_iter().for_each(|textbook| app.make_text(Product::InTextbook(textbook), drop))
    };
    live(move || {
        labelled(
            "Textbook",
            ui::select(
                "Textbook",
                Textbook::ALL.map(|book| (book.name().into(), book.name().into())).to_vec(),
                chosen.get().name(),
                choose,
            ),
        )
    })
}

fn settings_of(document: &Document) -> Settings {
    document.drawing().map(|drawing| drawing.settings.clone()).unwrap_or_default()
}

fn switch(
    app: App,
    about: &'static str,
    [no, yes]: [&'static str; 2],
    flag: fn(&mut Settings) -> &mut bool,
) -> AnyView {
    let choose = move |value| {
        app.change(None, |document| {
            document.drawing_mut().into_iter().for_each(|drawing| *flag(&mut drawing.settings) = value)
        })
    };
    live(move || {
        div(
            "field",
            vec![
                paragraph("label", about),
                choice(about, &[(false, no), (true, yes)], *flag(&mut settings_of(&app.document.read())), choose),
            ],
        )
    })
}

fn conventions(app: App, kind: Kind) -> Vec<AnyView> {
    let set_stack = |document: &mut Document, text: &str| {
        document.drawing_mut().into_iter().for_each(|drawing| drawing.settings.stack = text.replace(['ε', 'λ'], ""))
    };
    let set_blank = |document: &mut Document, text: &str| {
        document.drawing_mut().into_iter().for_each(|drawing| {
            drawing.settings.blank = text.chars().next().map_or(Settings::default().blank, Symbol::of)
        })
    };
    match kind {
        Kind::Pushdown => vec![
            entry(
                app,
                "Stack at the start, top first",
                "empty",
                "maths",
                |document| settings_of(document).stack,
                set_stack,
            ),
            switch(app, "Accept by", ["Final state", "Empty stack"], |settings| &mut settings.accepts_by_empty_stack),
        ],
        Kind::Turing => vec![
            entry(app, "Blank", "", "maths", |document| settings_of(document).blank.to_string(), set_blank),
            switch(app, "Tape", ["Two-way", "One-way"], |settings| &mut settings.has_one_way_tape),
            switch(app, "Halting", ["Final states", "Accept and reject states"], |settings| {
                &mut settings.has_reject_states
            }),
            paragraph("aside", "For several tapes, type a rule for each in a label’s first box: a -> R | _ -> a, R."),
        ],
        _ => vec![],
    }
}

fn findings(app: App) -> AnyView {
    let document = app.document.get();
    let Some(drawing) = document.drawing() else { return ui::nothing() };
    let report = check(&document, drawing);
    let list = |title: &'static str, findings: &[Finding]| {
        let more = (findings.len() > 8).then(|| paragraph("aside", text!("and {} more.", findings.len() - 8)));
        let items = findings.iter().take(8).map(|finding| paragraph("", &finding.text)).chain(more);
        (!findings.is_empty()).then(|| div("findings", [heading(title)].into_iter().chain(items).collect()))
    };
    let settled = report
        .choices
        .is_empty()
        .then(|| paragraph("", "It is deterministic: it has one start state, and no state ever has a choice."));
    let why = if drawing.kind == Kind::Finite { "Why it is an NFA" } else { "Where it is nondeterministic" };
    div(
        "stack",
        [
            settled,
            list(why, &report.choices),
            list("Missing arrows, on which a run dies", &report.gaps),
            list("Problems", &report.problems),
        ]
        .into_iter()
        .flatten()
        .collect(),
    )
}

pub fn form(app: App) -> AnyView {
    let (kind, is_locked) =
        app.document.with_untracked(|document| (document.drawing().map(|drawing| drawing.kind), document.is_locked()));
    let mut parts = vec![live(move || findings(app))];
    if app.can_edit() && kind == Some(Kind::Finite) {
        let options = [(false, "Any automaton"), (true, "A DFA: mark missing and doubled arrows")];
        let aim = move || choice("Drawing", &options, app.get(AIMS_AT_DFA), move |aims| app.set(AIMS_AT_DFA.to(aims)));
        parts.push(div("field", vec![paragraph("label", "I am drawing"), live(aim)]));
    }
    if app.can_edit() && !is_locked {
        parts.push(entry(
            app,
            "Name",
            "",
            "",
            |document| document.title.clone(),
            |document, text| document.title = text.into(),
        ));
        parts.push(div("row", vec![alphabet(app), textbook(app)]));
        parts.extend(kind.into_iter().flat_map(|kind| conventions(app, kind)));
        let rename = move || {
            app.dialog.set(None);
            app.edit(|editor| editor.command(Command::RenameAll));
        };
        parts.extend(kind.map(|_| div("buttons", vec![ui::button("Rename all to A, B, C").on(rename)])));
    }
    div("stack", parts)
}
