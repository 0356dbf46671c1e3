//! Share: a link to the document as it is now, a QR code, and an embed with its options.

use super::export::file_name;
use crate::canvas::paint::path;
use crate::host;
use crate::reactive::{Memo, RwSignal};
use crate::ui::{self, Entry, button, choice, div, group, keyed, labelled, live, paragraph};
use crate::workspace::{App, new_id};
use deltahat::internal::base::Refusal;
use deltahat::internal::base::typeset::prose;
use deltahat::internal::document::Document;
use deltahat::internal::document::view::{Choice, Panel, panels};
use deltahat::internal::export::escape;
use deltahat::internal::formats::{Opened, handout, link, link_to};

use deltahat::internal::service::{Request, Response};
use leptos::prelude::*;
use std::sync::Arc;

/// What can be shared from here: a name for each, and its fragment.
fn subjects(app: App, given: Option<&Opened>) -> Vec<(&'static str, String)> {
    let fragment = |all: &[Opened]| link::sheet(all.iter().map(|opened| (&opened.document, &opened.view)));
    let document = app.document.get_untracked();
    let own = Opened { view: app.full_view().shared(&document), ..(*document).clone().into() };
    let exercises: Vec<Opened> = app.with_tabs(|tabs| {
        tabs.iter()
            .filter(|tab| tab.editor.document().exercise.is_some() && !tab.editor.document().is_sheet())
            .map(|tab| Opened { view: tab.view.shared(tab.editor.document()), ..tab.editor.document().clone().into() })
            .collect()
    });
    let blank = |opened: &Opened| opened.document.exercise.as_ref().map(|exercise| handout(exercise));
    let mut sheet: Vec<Opened> = exercises.iter().filter_map(blank).collect();
    if given.map_or(&own, |given| given).document.is_sheet() {
        return vec![("This assignment", fragment(std::slice::from_ref(given.unwrap_or(&own))))];
    }
    let mut subjects = match (given, blank(&own)) {
        (Some(given), _) => {
            sheet.extend((!sheet.contains(given)).then(|| given.clone()));
            vec![("This exercise", fragment(std::slice::from_ref(given)))]
        }
        (_, Some(handout)) => vec![("My work", fragment(&[own])), ("The blank exercise", fragment(&[handout]))],
        _ => return vec![("This document", fragment(&[own]))],
    };
    if sheet.len() > 1 {
        subjects.push(("Sheet of all open exercises", fragment(&sheet)));
        subjects.extend(given.is_none().then(|| ("My work on them all", fragment(&exercises))));
    }
    subjects
}

fn copyable(app: App, label: &'static str, text: Memo<String>) -> AnyView {
    let input = Entry::new(label, "", move || text.get()).class("code").on(move |_, _| Some(text.get_untracked()));
    div(
        "entry",
        vec![
            labelled(label, input),
            button("Copy")
                .class("primary")
                .label(&format!("Copy the {}", label.to_ascii_lowercase()))
                .on(move || app.copy(&text.get_untracked())),
        ],
    )
}

fn qr_code(app: App, address: String) -> AnyView {
    let code = RwSignal::new(None);
    app.ask(Request::QrCode(address), move |response| code.set(Some(response)));
    live(move || match code.get() {
        Some(Response::QrCode(width, d)) => {
            let frame = format!("-4 -4 {0} {0}", width + 8);
            view! { <svg class="qr" role="img" aria-label="QR code of the link" viewBox=frame>{path("", d)}</svg> }
                .into_any()
        }
        Some(Response::Failed(Refusal { message, .. })) => paragraph("say bad", prose(&message)),
        _ => ui::nothing(),
    })
}

/// What has been chosen for an embed. Empty text leaves an option out of the address.
#[derive(Clone, Default)]
struct Chosen {
    mode: &'static str,
    theme: &'static str,
    height: String,
    hidden: Vec<Panel>,
}

impl Chosen {
    fn height(&self) -> usize {
        let usual = if self.mode == "view" { 300 } else { 560 };
        self.height.trim().parse().unwrap_or(usual).clamp(200, 2000)
    }

    fn query(&self, offered: &[Panel]) -> String {
        let shown: Vec<&str> =
            offered.iter().filter(|panel| !self.hidden.contains(panel)).map(|panel| panel.name()).collect();
        let panels = if self.hidden.is_empty() { String::new() } else { shown.join(",") };
        let height = if self.height.is_empty() { String::new() } else { self.height().to_string() };
        let mut query = String::from("?embed");
        for (name, value) in [("height", &*height), ("mode", self.mode), ("panels", &panels), ("theme", self.theme)] {
            if !value.is_empty() {
                query += &format!("&{name}={value}");
            }
        }
        query
    }
}

fn embed(app: App, fragment: Memo<String>, title: String, offered: Vec<Panel>) -> AnyView {
    let (chosen, offered) = (RwSignal::new(Chosen::default()), StoredValue::new(offered));
    let modes = [("", "Editable"), ("run", "Runnable"), ("view", "View only")];
    let themes = [("", "System"), ("light", "Light"), ("dark", "Dark")];
    let (set_mode, set_theme) = (move |mode| chosen.write().mode = mode, move |theme| chosen.write().theme = theme);
    let toggle = move |panel: Panel| {
        let is_shown = !chosen.read().hidden.contains(&panel);
        button(panel.label()).pressed(is_shown).on(move || {
            let hidden = &mut chosen.write().hidden;
            if is_shown { hidden.push(panel) } else { hidden.retain(|other| *other != panel) }
        })
    };
    let height = move || chosen.read().height();
    let address = Memo::new(move |_| {
        format!("{}{}#{}", host::base_url(), chosen.read().query(&offered.read_value()), fragment.get())
    });
    let name = format!("{title} (Deltahat)");
    let snippet = Memo::new(move |_| {
        format!(
            "<iframe src=\"{}\" title=\"{}\" width=\"100%\" height=\"{}\" style=\"border:0\" loading=\"lazy\" allow=\"clipboard-write\"></iframe>",
            escape(&address.get()),
            escape(&name),
            height()
        )
    });
    let height_box = Entry::new("Height", "560", move || chosen.read().height.clone()).class("").on(move |_, text| {
        chosen.write().height = text;
        None
    });
    let is_previewed = RwSignal::new(false);
    let frame = move |address: &str| {
        view! { <iframe class="preview" title="Preview of the embed" src=address.to_owned() height=untrack(height).to_string() /> }.into_any()
    };
    let choices = vec![
        live(move || choice("What readers can do", &modes, chosen.read().mode, set_mode)),
        live(move || choice("Theme", &themes, chosen.read().theme, set_theme)),
        live(move || group("choice", "Panels", offered.get_value().into_iter().map(toggle).collect())),
        labelled("Height", height_box),
    ];
    let inside = div(
        "stack",
        vec![div("row", choices), keyed(move || Vec::from_iter(is_previewed.get().then(|| address.get())), frame)],
    );
    let on_toggle =
        move |event: web_sys::Event| is_previewed.set(event_target::<web_sys::Element>(&event).has_attribute("open"));
    div(
        "stack",
        vec![
            copyable(app, "Embed code", snippet),
            view! { <details on:toggle=on_toggle><summary>"Embed options and preview"</summary>{inside}</details> }
                .into_any(),
        ],
    )
}

pub fn share(app: App, given: Option<Arc<Opened>>) -> AnyView {
    let document =
        given.as_ref().map_or_else(|| (*app.document.get_untracked()).clone(), |given| given.document.clone());
    let (subjects, chosen, shows_code) =
        (StoredValue::new(subjects(app, given.as_deref())), RwSignal::new(0), RwSignal::new(false));
    let fragment = Memo::new(move |_| subjects.read_value()[chosen.get()].1.clone());
    let address = Memo::new(move |_| format!("{}#{}", host::base_url(), fragment.get()));
    let which = move || {
        let names: Vec<(usize, &str)> = subjects.read_value().iter().map(|subject| subject.0).enumerate().collect();
        (names.len() > 1)
            .then(|| choice("What to share", &names, chosen.get(), move |index| chosen.set(index)))
            .into_any()
    };
    let file = file_name(&format!("{} {}", document.assignment.get("student"), document.caption()), "deltahat");
    let mut more = vec![
        live(move || {
            button("QR code").pressed(shows_code.get()).on(move || shows_code.update(|shows| *shows = !*shows))
        }),
        button("Save as a file").on(move || host::download(&file, &format!("{}\n", address.get_untracked()))),
    ];
    if document.exercise.is_none() && !document.is_course() {
        let reference = link_to(&document);
        more.push(button("Set it as homework").on(move || app.add_tab(Document::key(&new_id(), &reference).into())));
    }
    let about = match (&given, &document.exercise) {
        (Some(_), _) if document.is_course() => {
            "The link holds your ticks, and no unfinished work. Nothing is uploaded."
        }
        (None, Some(_)) => {
            "To hand in, send your instructor this link, or save it as a file. It holds all your answers. Nothing is uploaded."
        }
        (Some(_), Some(exercise)) if exercise.is_sealed => {
            "This is a sealed link. The references that students must find are not in it."
        }
        (Some(_), Some(_)) => {
            "This is a practice link. It holds the references: the app never shows them, but they can be dug out."
        }
        _ => "The whole document is in the link, with the panel, the input and the step. Nothing is uploaded.",
    };
    let is_hand_in = given.is_none() && !document.assignment.get("student").is_empty();
    let offered = panels(&document).iter().copied().filter(|&panel| panel != Panel::Exercise).collect();
    div(
        "stack",
        vec![
            live(which),
            copyable(app, "Link", address),
            paragraph("aside", about),
            div("buttons", more),
            keyed(
                move || Vec::from_iter(shows_code.get().then(|| address.get())),
                move |address| qr_code(app, address.into()),
            ),
            if is_hand_in || document.is_course() {
                ui::nothing()
            } else {
                embed(app, fragment, document.caption().into(), offered)
            },
        ],
    )
}
