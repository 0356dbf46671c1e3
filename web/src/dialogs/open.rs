//! New and Open.

use crate::reactive::RwSignal;
use crate::ui::{self, Entry, Typing, button, button_with, div, heading, icon, labelled, live, paragraph};
use crate::workspace::{App, SavedEntry, new_id};
use deltahat::internal::base::Textbook;
use deltahat::internal::base::typeset::prose;
use deltahat::internal::document::view::{AIMS_AT_DFA, Changes, PANEL, Panel};
use deltahat::internal::document::{Document, Drawing, Kind, Notation};
use deltahat::internal::formats::Opened;
use leptos::prelude::*;

pub fn new(app: App) -> AnyView {
    let textbook = app.document.get_untracked().textbook;
    let machine = |kind: Kind| {
        let mut drawing = Drawing::empty(kind);
        let settings = &mut drawing.settings;
        match (kind, textbook) {
            (Kind::Pushdown, Textbook::Jflap) => settings.stack = "Z".into(),
            (Kind::Turing, Textbook::Jflap) => (settings.blank, settings.has_reject_states) = ('□'.into(), false),
            (Kind::Turing, Textbook::Sipser | Textbook::Kozen) => settings.has_one_way_tape = true,
            _ => {}
        }
        Document::machine(drawing)
    };
    let option = |title: &'static str, about: &'static str, document: Document, settings: Changes| {
        let opened = Opened::showing(Document { textbook, ..document }, settings);
        button_with(vec![paragraph("bold", title), paragraph("aside", about)].into_any()).class("card").on(move || {
            app.add_tab(opened.clone());
            gloo::timers::callback::Timeout::new(30, || crate::host::focus(".source, .canvas.editable")).forget();
        })
    };
    let plain = |title: &'static str, about: &'static str, document: Document| {
        option(title, about, document, Changes::default())
    };
    div(
        "cards",
        vec![
            plain("Finite automaton", "An NFA, or a DFA", machine(Kind::Finite)),
            option("DFA", "Missing and doubled arrows are marked", machine(Kind::Finite), AIMS_AT_DFA.to(true)),
            plain("Regular expression", "In any course’s notation", Document::typed(Notation::Regex, "")),
            plain("Language", "In set-builder notation, to pump", Document::typed(Notation::Language, "")),
            plain("Grammar", "Context-free, or any other type", Document::typed(Notation::Grammar, "")),
            plain("Pushdown automaton", "A PDA", machine(Kind::Pushdown)),
            plain("Turing machine", "With one tape or several", machine(Kind::Turing)),
            plain("Two-way DFA", "Its head moves both ways", machine(Kind::TwoWay)),
            plain("Mealy machine", "Output on the arrows", machine(Kind::Mealy)),
            plain("Moore machine", "Output in the states", machine(Kind::Moore)),
            option(
                "From a description",
                "Contains a word, counts mod $m$…",
                machine(Kind::Finite),
                PANEL.to(Panel::Convert),
            ),
            plain("Assignment", "For instructors: set homework, and grade it", Document::key(&new_id(), "")),
        ],
    )
}

fn closed(app: App) -> AnyView {
    let changed = Trigger::new();
    live(move || {
        changed.track();
        let is_open = |entry: &SavedEntry| app.captions.read_untracked().iter().any(|tab| tab.0 == entry.id);
        let entries: Vec<SavedEntry> =
            app.storage().contents().entries.into_iter().filter(|entry| !is_open(entry)).collect();
        let entries = deltahat::internal::base::ranked(entries, |entry| (entry.saved.used as i64).saturating_neg());
        let title = (!entries.is_empty()).then(|| heading("Closed documents"));
        let row = |entry: SavedEntry| {
            let (id, caption) = (entry.id.clone(), entry.saved.document.caption().to_owned());
            let forget = icon(&format!("Delete {caption} for good"), ui::CROSS).on(move || {
                if window().confirm_with_message("Delete this document for good?").unwrap_or(false) {
                    app.storage().forget(&id);
                    changed.notify();
                }
            });
            div("listed", vec![button(prose(&caption)).class("link").on(move || app.reopen(&entry)), forget])
        };
        div("findings", title.into_iter().chain(entries.into_iter().map(row)).collect())
    })
}

pub fn open(app: App) -> AnyView {
    let pasted = RwSignal::new(String::new());
    let chosen = move |event: web_sys::Event| crate::host::read_chosen(&event, move |files| app.take_files(files));
    let text = Entry::new("Text to open", "", move || pasted.get())
        .class("code")
        .lines(4)
        .on(move |typing, text| (typing == Typing::Key).then(|| pasted.set(text)).and(None));
    div(
        "stack",
        vec![
            labelled(
                "A JFLAP file, a Deltahat file or an exported SVG. You can also drop one on the page.",
                view! { <input type="file" multiple on:change=chosen /> }.into_any(),
            ),
            labelled("Or paste a link, or the text of a file", text),
            div("buttons", vec![button("Open the text").on(move || app.open_text(&pasted.get_untracked()))]),
            closed(app),
        ],
    )
}
