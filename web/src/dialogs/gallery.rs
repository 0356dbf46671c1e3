//! The examples, in the order of the course.

use crate::canvas::paint::thumbnail;
use crate::reactive::RwSignal;
use crate::ui::{Entry, button_with, div, heading, live, paragraph};
use crate::workspace::App;
use deltahat::internal::base::typeset::{prose, text};
use deltahat::internal::service::{Card, Request, Response};
use leptos::prelude::*;

fn card(app: App, card: &Card, solved: &str) -> AnyView {
    let opened = card.opened.clone();
    let picture = card
        .scene
        .as_ref()
        .map_or_else(|| div("lines", card.lines.iter().map(|line| paragraph("", line)).collect()), thumbnail);
    let title = text!(
        "{}{}",
        match &card.id {
            Some(id) if solved.lines().any(|known| known == id) => "✓ Solved: ",
            Some(_) => "Exercise: ",
            None => "",
        },
        prose(opened.document.caption())
    );
    button_with(vec![picture, paragraph("bold", &title)].into_any())
        .class("card")
        .on(move || app.add_tab(opened.clone()))
}

fn is_match(card: &Card, search: &str) -> bool {
    search.to_ascii_lowercase().split_whitespace().all(|word| card.keywords.contains(word))
}

pub fn gallery(app: App) -> AnyView {
    let (cards, search) = (RwSignal::new(None::<Vec<Card>>), RwSignal::new(String::new()));
    app.ask(Request::Gallery, move |response| match response {
        Response::Gallery(all) => cards.set(Some(all)),
        other => app.take_opened(other),
    });
    let list = move || {
        let (cards, search, solved) = (cards.read(), search.get(), crate::host::solved());
        let Some(cards) = &*cards else { return paragraph("aside", "Loading…") };
        let found: Vec<&Card> = cards.iter().filter(|card| is_match(card, &search)).collect();
        let chapter = |own: &[&Card]| {
            div(
                "stack",
                vec![
                    heading(prose(&own[0].chapter)),
                    div("cards", own.iter().map(|each| card(app, each, &solved)).collect()),
                ],
            )
        };
        if found.is_empty() {
            paragraph("aside", "No example matches that.")
        } else {
            div("stack", found.chunk_by(|a, b| a.chapter == b.chapter).map(chapter).collect())
        }
    };
    let input = Entry::new("Search the examples", "Search: palindrome, exercise, Turing…", move || search.get())
        .class("")
        .on(move |_, text| {
            search.set(text);
            None
        });
    div("stack", vec![input, live(list)])
}
