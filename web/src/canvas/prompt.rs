//! The box in which a label or a name is typed.

use super::{floating, size_of};
use crate::host;
use crate::reactive::RwSignal;
use crate::ui::{button, div, keyed, live, nothing, on_load, paragraph};
use crate::workspace::App;
use deltahat::internal::base::Point;
use deltahat::internal::base::typeset::{prose, symbols};
use deltahat::internal::editor::{Command, Editor, Prompt};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// The border and padding round a floating box.
const FRAME: Point = Point::new(8.0, 8.0);

fn input(label: String, example: &'static str, text: String) -> AnyView {
    view! { <input class="maths" aria-label=label placeholder=example value=text spellcheck="false" autocapitalize="off" autocomplete="off" /> }.into_any()
}

fn boxes(prompt: &Prompt) -> AnyView {
    let Some(parts) = &prompt.parts else { return input(prompt.purpose.into(), prompt.example, prompt.text.clone()) };
    let mut all: Vec<AnyView> = parts.names.iter().map(|name| paragraph("label", *name)).collect();
    for (row, texts) in parts.rows.iter().enumerate() {
        let label = |at: usize| {
            if row == 0 { parts.names[at].into() } else { format!("{}, rule {}", parts.names[at], row + 1) }
        };
        all.extend((0..3).map(|at| input(label(at), parts.unless_given[at], texts[at].clone())));
    }
    div("parts", all)
}

fn entry(app: App, prompt: Prompt) -> AnyView {
    let fault = RwSignal::new(String::new());
    let finish = move || {
        let typed = host::typed_in_prompt();
        let notice = app
            .edit(|editor| editor.finish_boxes(&typed.split('\n').collect::<Vec<_>>()))
            .map_err(|error| error.to_string())?;
        if let Some(notice) = notice {
            app.set_label_notices(vec![notice], &[]);
        }
        Ok::<(), String>(())
    };
    let confirm = move || match finish() {
        Ok(()) => host::focus(".canvas.editable"),
        Err(why) => fault.set(why),
    };
    let cancel = move || _ = app.edit(|editor| editor.prompt().is_some() && editor.command(Command::Cancel));
    let (element, has_parts) = (NodeRef::<leptos::html::Div>::new(), prompt.parts.is_some());
    let first_box = prompt.parts.as_ref().map_or(0, |parts| 3 * parts.first) + 1;
    let (size, opened) = (RwSignal::new(Point::default()), prompt.clone());
    on_load(element, move |element| {
        size.set(size_of(&element) + FRAME);
        app.edit(|editor| editor.make_room_for(&opened, size.get()));
        let own = element.clone();
        host::listen(&element, "focusout", move |event: web_sys::FocusEvent| {
            let stays = own.contains(event.related_target().as_ref().map(JsCast::unchecked_ref));
            if !stays && let Err(why) = finish() {
                cancel();
                app.announce(&why);
            }
        });
        host::listen(&element, "keydown", move |event: web_sys::KeyboardEvent| {
            match &*event.key() {
                "Enter" if !event.is_composing() && host::comes_from(&event, "input") => confirm(),
                "Tab" if !has_parts => confirm(),
                "Escape" => {
                    cancel();
                    host::focus(".canvas.editable");
                }
                _ => return,
            }
            event.prevent_default();
            event.stop_propagation();
        });
        // A key leaves the focus in its box, so that a phone's keyboard stays up.
        host::listen(&element, "mousedown", |event: web_sys::Event| {
            if !host::comes_from(&event, "input") {
                event.prevent_default();
            }
        });
        if let Ok(Some(first)) = element.query_selector(&format!("input:nth-of-type({first_box})")) {
            let first = first.unchecked_into::<web_sys::HtmlInputElement>();
            _ = first.focus();
            first.select();
        }
    });
    let mut keys: Vec<AnyView> =
        prompt.keys.iter().map(|&key| button(symbols(key)).on(move || host::type_in_prompt(key))).collect();
    keys.extend(has_parts.then(|| button("Done").class("primary").on(confirm)));
    let inside = view! {
        <div class="prompt" node_ref=element>
            {boxes(&prompt)} {div("keypad", keys)}
            <div class="fault" role="alert">{live(move || crate::ui::rich(&prose(&fault.read())))}</div>
        </div>
    };
    floating("floating", move || app.editor(|editor| editor.prompt_spot(&prompt, size.get())), vec![inside.into_any()])
}

pub fn prompt(app: App) -> AnyView {
    let key =
        move || Vec::from_iter(app.editor(Editor::prompt).map(|prompt| format!("{} {}", prompt.purpose, prompt.at)));
    keyed(key, move |_| untrack(|| app.editor(Editor::prompt)).map_or_else(nothing, |prompt| entry(app, prompt)))
}
