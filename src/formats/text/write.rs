//! Writes a document as text.

use super::VERSION;
use crate::base::english::join;
use crate::base::notation::{Dialect, write_alphabet};
use crate::base::state::{StateId, by_state};
use crate::base::textbook::Textbook;
use crate::document::typed_label::is_delicate;
use crate::document::{Body, Document, Drawing, Kind, Notation, State};
use crate::formats::{link, names, terms};

pub fn write(document: &Document) -> String {
    let mut out = format!(
        "deltahat {}\n",
        if document.dialect == Dialect::First && document.drawing().is_none() { 1 } else { VERSION }
    );
    if !document.title.is_empty() {
        out += &format!("title: {}\n", free_text(&document.title));
    }
    if document.textbook != Textbook::default() {
        out += &format!("textbook: {}\n", document.textbook.name());
    }
    if !document.is_key() {
        out += &write_content(document);
    }
    for (index, test) in document.tests.iter().enumerate() {
        let key = test.should_accept.map_or("test", |accept| if accept { "accepts" } else { "rejects" });
        out += &format!("{}{key}: {}\n", if index == 0 { "\n" } else { "" }, free_text(&test.word));
        if !test.should_write.is_empty() {
            out += &format!("writes: {}\n", free_text(&test.should_write));
        }
    }
    if let Some(drawing) = document.drawing() {
        out += &write_layout(drawing);
    }
    if let Some(exercise) = &document.exercise {
        out += &format!("\nexercise: {}\n", terms::fragment(exercise));
    }
    for (name, text) in document.assignment.iter() {
        out += &format!("assignment {}: {}\n", names::write(name), free_text(text));
    }
    out
}

/// What the document means, without its title, tests and layout.
pub fn write_content(document: &Document) -> String {
    let mut out = String::new();
    if let Some(drawing) = document.drawing().filter(|drawing| drawing.kind != Kind::Finite) {
        out += &format!("kind: {}\n", drawing.kind.keyword());
    }
    if let Some(alphabet) = &document.alphabet {
        out += &format!("alphabet: {}\n", write_alphabet(alphabet));
    }
    match &document.body {
        Body::Machine(drawing) => out + &write_machine(document, drawing),
        Body::Typed(Notation::Grammar, rules) if !rules.contains(|c: char| c.is_control() && !"\n\t".contains(c)) => {
            out + "grammar:\n" + &join(rules.split('\n').map(|line| format!("  {line}\n")), "")
        }
        Body::Typed(notation, text) => out + &format!("{}: {}\n", notation.keyword(), free_text(text)),
    }
}

fn free_text(text: &str) -> String {
    let is_safe = text == text.trim() && !text.starts_with('"') && !text.contains(char::is_control);
    if is_safe { text.into() } else { names::quote(text) }
}

fn write_machine(document: &Document, drawing: &Drawing) -> String {
    let mut out = String::new();
    let settings = &drawing.settings;
    if drawing.kind == Kind::Pushdown {
        let by = if settings.accepts_by_empty_stack { "empty stack" } else { "final state" };
        out += &format!(
            "stack: {}\naccept by: {by}\n",
            free_text(if settings.stack.is_empty() { "ε" } else { &settings.stack })
        );
    }
    if drawing.kind == Kind::Turing {
        let tape = if settings.has_one_way_tape { "one-way" } else { "two-way" };
        let halts = if settings.has_reject_states { "accept and reject states" } else { "final states" };
        out += &format!("tape: {tape}\nblank: {}\nhalt in: {halts}\n", free_text(&settings.blank.to_string()));
    }
    let names: Vec<String> = drawing.states.iter().map(|state| names::write(&state.name)).collect();
    let list =
        |keep: fn(&State) -> bool| join(names.iter().zip(&drawing.states).filter(|s| keep(s.1)).map(|s| s.0), ", ");
    out += &format!("states: {}\nstart: {}\n", list(|_| true), list(|state| state.is_start));
    if !drawing.kind.has_output() || drawing.states.iter().any(|state| state.accepts) {
        out += &format!("accept: {}\n", list(|state| state.accepts));
    }
    if drawing.states.iter().any(|state| state.rejects) {
        out += &format!("reject: {}\n", list(|state| state.rejects));
    }
    for (name, state) in names.iter().zip(&drawing.states).filter(|(_, state)| !state.output.is_empty()) {
        out += &format!("output {name}: {}\n", free_text(&state.output));
    }
    out = out.replace(": \n", ":\n") + "\n";
    // No other arrow is counted on to show that an e is a symbol.
    let setting = document.label_setting(&[]);
    for arrow in &drawing.arrows {
        let spelled = is_delicate(&arrow.label).then(|| setting.spelled_out(&arrow.label));
        out.extend([
            &names[arrow.from],
            " -> ",
            &names[arrow.to],
            ": ",
            spelled.as_ref().unwrap_or(&arrow.label),
            "\n",
        ]);
    }
    out
}

fn write_layout(drawing: &Drawing) -> String {
    let mut out = String::new();
    let name = |state: StateId| names::write(&drawing.states[state].name);
    for (index, state) in by_state(&drawing.states) {
        if drawing.is_placed {
            out += &format!("place {}: {}, {}\n", name(index), state.at.x as i32, state.at.y as i32);
        }
        if !state.caption.is_empty() {
            out += &format!("caption {}: {}\n", name(index), free_text(&state.caption));
        }
    }
    for arrow in &drawing.arrows {
        if let Some(bend) = arrow.bend {
            out += &format!("bend {} {}: {bend}\n", name(arrow.from), name(arrow.to));
        }
    }
    for note in &drawing.notes {
        out += &format!("note {}, {}: {}\n", note.at.x as i32, note.at.y as i32, free_text(&note.text));
    }
    if out.is_empty() { out } else { format!("\n{out}") }
}

/// Changes when the content does, and not when a state is only moved.
pub fn stamp(document: &Document) -> String {
    format!("{:x}", link::stamp(write_content(document)))
}
