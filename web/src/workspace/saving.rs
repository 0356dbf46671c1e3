//! Saving as the user works.

use super::storage::{Entry, Storage};
use super::{App, Tab};
use crate::host;
use deltahat::internal::document::view::{DRAFT, Panel};
use deltahat::internal::formats::{Saved, link};
use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

impl App {
    pub fn storage(self) -> Storage {
        if self.is_embed() { Storage::EMBEDS } else { Storage::TABS }
    }

    pub fn reopen(self, entry: &Entry) {
        self.dialog.set(None);
        self.push_tab(Tab::restored(
            entry.id.clone(),
            Saved { opened: host::now(), ..entry.saved.clone() },
            Some(entry.text.clone()),
        ));
    }

    /// Writes one tab, and returns whether that worked.
    pub(super) fn store(self, index: usize, is_closed: bool) -> bool {
        let mut tabs = self.tabs.write_value();
        let tab = &mut tabs[index];
        let saved = Saved {
            document: tab.editor.document().clone(),
            view: tab.view.clone(),
            opened: tab.opened,
            used: host::now(),
            is_closed,
        };
        let Some(text) = self.storage().write(&tab.id, &saved, tab.saved.as_deref()) else { return false };
        tab.saved = Some(text);
        true
    }

    pub(super) fn save(self) {
        self.save_timer.set_value(None);
        self.save_tab(self.index());
    }

    pub(super) fn save_tab(self, index: usize) {
        let is_embed = self.is_embed();
        if !is_embed || self.with_tabs(|tabs| tabs[index].editor.document().exercise.is_some()) {
            let has_failed = !self.store(index, false);
            self.tabs.write_value()[index].is_unsaved = has_failed;
            self.cannot_save.set(self.with_tabs(|tabs| tabs.iter().any(|tab| tab.is_unsaved)));
        }
        host::keep(&self.work_at_risk());
    }

    /// The active tab and any that could not be saved, as a link's fragment.
    pub fn work_at_risk(self) -> String {
        let index = self.index();
        self.with_tabs(|tabs| {
            let at_risk = tabs.iter().filter(|tab| tab.id == tabs[index].id || tab.is_unsaved);
            link::sheet(at_risk.map(|tab| (tab.editor.document(), &tab.view)))
        })
    }

    /// For changes of view, which come many to a second while the player runs.
    pub(super) fn save_soon(self) {
        if self.save_timer.with_value(Option::is_none) {
            self.save_timer.set_value(Some(Timeout::new(300, move || self.save())));
        }
    }

    pub(super) fn flush(self) {
        if self.save_timer.with_value(Option::is_some) {
            self.save();
        }
    }

    pub(super) fn guard_work(self) {
        host::listen(&window(), "pagehide", move |_: web_sys::Event| self.flush());
        host::listen(&window(), "beforeunload", move |event: web_sys::Event| {
            // A table's cell takes what was typed when it loses the focus.
            if let Some(focused) = document().active_element() {
                _ = focused.unchecked_into::<web_sys::HtmlElement>().blur();
            }
            self.flush();
            // This makes the browser ask whether to leave.
            if self.cannot_save.get_untracked() {
                event.prevent_default();
            }
        });
        host::listen(&window(), "storage", move |event: web_sys::StorageEvent| _ = self.follow_other_window(&event));
    }

    /// Takes on what another window does to a tab that is open in both, as a step that can be undone.
    fn follow_other_window(self, event: &web_sys::StorageEvent) -> Option<()> {
        let (key, text) = (event.key()?, event.new_value()?);
        let id = self.storage().id_in(&key)?;
        let index = self.index_of(id)?;
        let is_latest = self.storage().text(id).as_ref() == Some(&text);
        if !is_latest || self.with_tabs(|tabs| tabs[index].is_unsaved) {
            return None;
        }
        let saved = Saved::read(&text).ok()?;
        // A draft is work too, and the next save from this window would write over it.
        let draft_in = |saved: &Saved| saved.view.get(Panel::Run, DRAFT);
        let before = self.with_tabs(|tabs| Saved::read(tabs[index].saved.as_ref()?).ok());
        let draft = draft_in(&saved);
        let has_new_draft = draft != before.as_ref().and_then(draft_in);
        self.tabs.update_value(|tabs| {
            tabs[index].saved = Some(text);
            if *tabs[index].editor.document() != saved.document {
                tabs[index].editor.replace(None, saved.document);
            }
        });
        if has_new_draft {
            self.change_view(index, DRAFT.to(draft));
        }
        self.list_tabs();
        self.publish();
        Some(())
    }
}
