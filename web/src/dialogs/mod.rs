//! The dialogs. One is open at a time.

mod export;
mod gallery;
mod open;
mod share;
mod tabs;

pub use export::file_name;

use crate::ui::{self, Entry, div, effect, heading, icon, keyed, paragraph, rich};
use crate::workspace::{App, Part};
use deltahat::internal::base::typeset::prose;
use deltahat::internal::formats::Opened;
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub enum Dialog {
    New,
    Open,
    Examples,
    Export,
    /// Of this, or else of the tab.
    Share(Option<Arc<Opened>>),
    Settings,
    Keys,
    Tabs,
    /// Text that could not be put on the clipboard.
    Text(Arc<str>),
}

const KEYS: [[&str; 3]; 16] = [
    ["Add a state", "Double-click the canvas", "Alt+N"],
    ["Add an arrow", "Drag from a state’s rim", "Alt+T, then arrow keys and Enter"],
    ["Add a loop", "Drag from the rim back to the state", "Alt+T, T"],
    ["Arrow to a new state", "Drag from the rim to empty space", "Alt+T, N"],
    ["Move an arrow’s end", "Select it, and drag a handle", ""],
    ["Label or rename", "Double-click it", "Enter, or just type"],
    ["Start, accept, reject", "The toolbar", "Alt+S (with Shift, adds one), Alt+A, Alt+X"],
    ["Menu", "Right-click, or press and hold", ""],
    ["Move, bend, turn a loop", "Drag it", "Arrow keys"],
    ["Select", "Click, Shift+click, or drag a box (by touch, hold first)", "Tab, Ctrl+A, Esc"],
    ["Delete", "The toolbar", "Delete"],
    ["Copy, cut, paste", "", "Ctrl+C, X, V"],
    ["Undo, redo", "The arrows above the canvas", "Ctrl+Z, Ctrl+Shift+Z"],
    ["Pan, zoom", "Scroll or Space+drag; Ctrl+scroll or pinch", "+, −"],
    ["Fit, tidy", "The corner buttons", "Alt+F, Alt+L"],
    ["Step, play", "The player", "Left and right arrows, or Page Up and Page Down; P"],
];

fn keys() -> AnyView {
    let row = |cells: &[&'static str; 3]| {
        view! { <tr><th scope="row">{cells[0]}</th><td>{cells[1]}</td><td>{rich(&cells[2].into())}</td></tr> }
            .into_any()
    };
    view! { <table class="keys"><tbody>{KEYS.iter().map(row).collect::<Vec<_>>()}</tbody></table> }.into_any()
}

impl Dialog {
    fn title(&self) -> &'static str {
        match self {
            Self::New => "New document",
            Self::Open => "Open",
            Self::Examples => "Examples",
            Self::Export => "Export",
            Self::Share(_) => "Share",
            Self::Settings => "This document",
            Self::Keys => "Keys and gestures",
            Self::Tabs => "All tabs",
            Self::Text(_) => "Copy this",
        }
    }
}

#[inline(never)]
fn body(app: App, dialog: Dialog) -> AnyView {
    match dialog {
        Dialog::New => open::new(app),
        Dialog::Open => open::open(app),
        Dialog::Examples => gallery::gallery(app),
        Dialog::Export => export::export(app),
        Dialog::Share(opened) => share::share(app, opened),
        Dialog::Settings => crate::settings::form(app),
        Dialog::Keys => keys(),
        Dialog::Tabs => tabs::list(app),
        Dialog::Text(text) => {
            let entry =
                Entry::new("Text to copy", "", move || text.to_string()).class("code").lines(10).on(|_, _| None);
            let why = "The browser would not let the page use the clipboard. Select this and copy it.";
            div("stack", vec![paragraph("", why), entry])
        }
    }
}

pub fn dialog(app: App) -> AnyView {
    let element = NodeRef::<leptos::html::Dialog>::new();
    effect(move || match (element.get(), app.dialog.read().is_some()) {
        (Some(element), true) if !element.open() => _ = element.show_modal(),
        (Some(element), false) => element.close(),
        _ => {}
    });
    let title = move || app.dialog.with(|dialog| dialog.as_ref().map(Dialog::title));
    let contents = move |title: &str| {
        let head =
            div("dialog-head", vec![heading(prose(title)), icon("Close", ui::CROSS).on(move || app.dialog.set(None))]);
        vec![
            head,
            div(
                "dialog-body",
                vec![app.later(Part::Dialogs, move || {
                    app.dialog.get_untracked().map_or_else(ui::nothing, |dialog| body(app, dialog))
                })],
            ),
        ]
        .into_any()
    };
    let on_backdrop = move |event: web_sys::PointerEvent| {
        if event_target::<web_sys::Element>(&event).tag_name() == "DIALOG" {
            element.get_untracked().inspect(|element| element.close());
        }
    };
    // The event comes late, by when another dialog may have opened.
    let on_close = move |_| {
        element.get_untracked().filter(|element| !element.open()).into_iter().for_each(|_| app.dialog.set(None))
    };
    view! {
        <dialog node_ref=element aria-label=title class:wide=move || title() == Some("Examples") on:close=on_close on:pointerdown=on_backdrop>
            {keyed(move || Vec::from_iter(title().map(String::from)), contents)}
            <div class="toast" role="status">{move || app.toast.get()}</div>
        </dialog>
    }
    .into_any()
}
