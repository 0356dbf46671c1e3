//! Keys, the clipboard and dropped files, wherever on the page they happen.

use crate::blocks::{ANSWER_BOX, type_answer};
use crate::dialogs::Dialog;
use crate::host::{comes_from, listen as on};
use crate::player;
use crate::workspace::App;
use deltahat::internal::editor::{Command, Editor};
use leptos::prelude::*;
use web_sys::{ClipboardEvent, DragEvent, KeyboardEvent};

const TEXT_BOXES: &str = "input:not([type=range]), textarea, select, dialog";

pub fn listen(app: App) {
    on(&window(), "keydown", move |event: KeyboardEvent| {
        if turns_page(app, &event) || (!comes_from(&event, TEXT_BOXES) && key(app, &event)) {
            event.prevent_default();
        }
    });
    for name in ["copy", "cut"] {
        on(&window(), name, move |event: ClipboardEvent| {
            let is_for_canvas =
                document().active_element().is_some_and(|element| element.class_name().contains("canvas"));
            if let Some((text, data)) =
                is_for_canvas.then(|| untrack(|| app.editor(Editor::copy))).flatten().zip(event.clipboard_data())
            {
                event.prevent_default();
                _ = data.set_data("text/plain", &text);
                if name == "cut" {
                    app.edit(|editor| editor.command(Command::Delete));
                }
            }
        });
    }
    if !app.can_edit() {
        return;
    }
    on(&window(), "paste", move |event: ClipboardEvent| {
        if let Some(data) = event.clipboard_data().filter(|_| !comes_from(&event, TEXT_BOXES)) {
            event.prevent_default();
            receive(app, &data, true);
        }
    });
    on(&window(), "dragover", |event: DragEvent| event.prevent_default());
    on(&window(), "drop", move |event: DragEvent| {
        if let Some(data) = event
            .data_transfer()
            .filter(|data| data.files().is_some_and(|files| files.length() > 0) || !comes_from(&event, TEXT_BOXES))
        {
            event.prevent_default();
            receive(app, &data, false);
        }
    });
}

fn receive(app: App, data: &web_sys::DataTransfer, may_be_states: bool) {
    let text = data.get_data("text/plain").unwrap_or_default();
    match data.files().filter(|files| files.length() > 0) {
        Some(_) => crate::host::read_dropped(data, move |files| app.take_files(files)),
        None if text.trim().is_empty() => {}
        None if may_be_states && text.contains("\nplace ") => app.paste(&text),
        None => app.take_text(&text),
    }
}

/// A clicker sends these keys, wherever the focus is.
fn turns_page(app: App, event: &KeyboardEvent) -> bool {
    let by = match &*event.key() {
        "PageUp" => -1,
        "PageDown" => 1,
        _ => return false,
    };
    !event.ctrl_key() && !comes_from(event, "dialog, textarea") && player::step_by(app, by)
}

/// Returns whether the key was used.
fn key(app: App, event: &KeyboardEvent) -> bool {
    let (mut key, is_command) = (event.key(), event.ctrl_key() || event.meta_key());
    if event.alt_key() {
        // With Option, a Mac's keys give other characters.
        match event.code().strip_prefix("Key").filter(|_| !is_command) {
            Some(letter) if !key.is_ascii() => key = letter.into(),
            Some(_) => {}
            None => return false,
        }
    }
    let on_canvas = comes_from(event, ".canvas.editable") && !comes_from(event, "button");
    let on_nothing = !comes_from(event, ".app");
    let is_editable = app.can_edit() && !app.document.with_untracked(|document| document.is_locked());
    let is_character = key.chars().count() == 1 && !matches!(&*key, " " | "?") && !is_command && !event.alt_key();
    if is_character && is_editable && on_canvas && untrack(|| app.editor(Editor::takes_text)) {
        // The key is left to the browser, which types it in the new box.
        app.edit(|editor| editor.command(Command::Enter));
        return false;
    }
    let is_free_enter = key == "Enter" && !comes_from(event, "a, button, summary, [role=button]");
    if (is_character || is_free_enter) && !on_canvas && matches!(document().query_selector(ANSWER_BOX), Ok(Some(_))) {
        return type_answer(app, is_character.then_some(&key));
    }
    let applies = |command: &Command| match command {
        Command::Undo | Command::Redo => true,
        Command::Next | Command::Previous => on_canvas,
        _ => {
            on_canvas
                || (on_nothing
                    && !(is_character && untrack(|| app.editor(Editor::takes_text)))
                    && matches!(document().query_selector(".canvas.editable"), Ok(Some(_))))
        }
    };
    if Command::for_key(&key, is_command, event.shift_key())
        .filter(|command| is_editable && applies(command))
        .is_some_and(|command| app.edit(|editor| editor.command(command)))
    {
        if on_nothing {
            crate::host::focus(".canvas.editable");
        }
        return true;
    }
    match &*key {
        _ if is_command => return false,
        "?" => app.dialog.set(Some(Dialog::Keys)),
        "Escape" if app.is_presenting.get_untracked() => app.present(false),
        "ArrowLeft" | "ArrowRight" if !comes_from(event, "input, .scroll, .divider") => {
            return player::step_by(app, if key == "ArrowLeft" { -1 } else { 1 });
        }
        "p" | "P" if on_nothing || comes_from(event, ".canvas, .player") => player::toggle(app),
        _ => return false,
    }
    true
}
