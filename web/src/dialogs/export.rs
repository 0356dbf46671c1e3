//! Export: every form of the document, to copy or to save.

use crate::host;
use crate::reactive::RwSignal;
use crate::ui::{button, div, live, nothing, paragraph};
use crate::workspace::App;
use deltahat::Format;
use deltahat::internal::document::{Body, Notation, View};
use deltahat::internal::screen::Product;
use deltahat::internal::service::{Request, Response};
use leptos::prelude::*;

const FORMS: [(&str, &str, &str, Format); 8] = [
    ("PNG", "A sharp picture", "png", Format::Svg),
    ("SVG", "A picture that opens again here", "svg", Format::Svg),
    ("TikZ", "For LaTeX’s automata library", "tex", Format::Tikz),
    ("DOT", "For Graphviz", "dot", Format::Dot),
    ("LaTeX", "The formal definition", "tex", Format::Latex),
    ("Markdown", "The formal definition", "md", Format::Markdown),
    ("JFLAP", "A .jff file", "jff", Format::Jflap),
    ("Deltahat", "Plain text, with everything in it", "deltahat", Format::Text),
];

#[inline(never)]
pub fn file_name(title: &str, extension: &str) -> String {
    let words: Vec<&str> = title
        .split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric() || c == '·')
        .filter(|word| !word.is_empty())
        .take(8)
        .collect();
    format!("{}.{extension}", if words.is_empty() { "document".into() } else { words.join("-") })
}

/// A picture that cannot be made is left out. Saving it says why.
fn preview(app: App) -> AnyView {
    let address = RwSignal::new(None);
    let request = Request::Make((*app.document.get_untracked()).clone(), View::default(), Product::Export(Format::Svg));
    app.ask(request, move |response| {
        if let Response::Text(svg) = response {
            address.set(Some(host::picture_address(&svg)));
        }
    });
    let picture =
        move || address.get().map(|address| view! { <img src=address alt="The picture as it will be exported" /> });
    div("exported", vec![live(move || picture().into_any())])
}

pub fn export(app: App) -> AnyView {
    let document = app.document.get_untracked();
    let applies = |format: Format| match (&document.body, format) {
        (_, Format::Text) => true,
        _ if document.is_key() || document.is_course() => false,
        (_, Format::Latex | Format::Markdown) | (Body::Machine(_), _) => true,
        (Body::Typed(notation, _), Format::Jflap) => *notation != Notation::Language,
        (Body::Typed(notation, _), _) => *notation == Notation::Regex && document.exercise.is_none(),
    };
    let row = |(name, about, extension, format): (&'static str, &'static str, &'static str, Format)| {
        let file = file_name(document.caption(), extension);
        let save = move || {
            let file = file.clone();
            app.make_text(Product::Export(format), move |text| match extension {
                "png" => host::when_settled(host::download_png(&file, &text), move |is_done| {
                    if !is_done {
                        app.announce("The picture could not be made. Try SVG.")
                    }
                }),
                _ => host::download(&file, &text),
            });
        };
        let copy = button("Copy")
            .label(&format!("Copy {name}"))
            .on(move || app.make_and_copy(Product::Export(format), extension == "png"));
        div(
            "listed",
            vec![
                paragraph("bold", name),
                paragraph("aside", about),
                copy,
                button("Save").label(&format!("Save {name}")).on(save),
            ],
        )
    };
    let present = button("Present, in large type").on(move || {
        app.dialog.set(None);
        app.present(true);
        app.announce("Page Down and Page Up step. Esc leaves.");
    });
    div(
        "stack",
        vec![
            div("buttons", vec![present]),
            if applies(Format::Svg) { preview(app) } else { nothing() },
            div("forms", FORMS.into_iter().filter(|form| applies(form.3)).map(row).collect()),
        ],
    )
}
