//! Opening, choosing and closing tabs. Nothing that is opened ever replaces a document.

use super::storage::Contents;
use super::{App, Tab};
use crate::host;
use deltahat::internal::base::ranked;
use deltahat::internal::document::assignment::EDITION;
use deltahat::internal::document::view::{INPUT, IS_FRESH, NEW_EDITION, Panel, STATION};
use deltahat::internal::document::{Document, Drawing, Kind};
use deltahat::internal::editor::Editor;
use deltahat::internal::formats::{Opened, Saved, exercise_stamp, link};
use leptos::prelude::*;

/// The gallery's three-state NFA. It is a link, so that the page needs no reader for any other format.
const FIRST_VISIT: &str =
    "#d1.AAEBAwsBMfABAAgBMu8BwAIIATPgAwAFAAEBYgACA861AgEDYQICB2EsIGIEAAIDD1RocmVlLXN0YXRlIE5GQT0jowz";

pub fn new_id() -> String {
    format!("{:x}{:x}", host::now(), (js_sys::Math::random() * 4e9) as u32)
}

impl Tab {
    pub(super) fn restored(id: String, saved: Saved, stored: Option<String>) -> Self {
        Self {
            id,
            editor: Editor::new(saved.document),
            view: saved.view,
            notices: vec![],
            opened: saved.opened,
            saved: stored,
            is_unsaved: false,
        }
    }
}

impl App {
    /// Opens what was saved, and then whatever the address holds.
    pub(super) fn restore(self) {
        let is_embed = self.is_embed();
        let Contents { entries, damaged } = if is_embed { Contents::default() } else { self.storage().contents() };
        let is_first_visit = entries.is_empty();
        let open: Vec<_> = entries.into_iter().filter(|entry| !entry.saved.is_closed).collect();
        let open = ranked(open, |entry| entry.saved.opened as i64);
        let last_used = open.iter().max_by_key(|entry| entry.saved.used).map(|entry| entry.id.clone());
        self.tabs
            .set_value(open.into_iter().map(|entry| Tab::restored(entry.id, entry.saved, Some(entry.text))).collect());
        let failure = self.open_address().err();
        match last_used {
            _ if !self.active.with_untracked(String::is_empty) => {}
            Some(id) => self.activate(&id),
            None if is_first_visit && failure.is_none() => self.welcome(
                link::read(FIRST_VISIT)
                    .map_or_else(|_| blank(), |(document, _)| Opened::showing(document, INPUT.to("baba"))),
            ),
            None => self.add_tab(blank()),
        }
        if let Some(message) = failure {
            self.warn(message);
        }
        if damaged > 0 {
            self.warn(format!(
                "{} could not be read, and has been left as it is. The others are not affected.",
                deltahat::internal::base::english::counted(damaged, "saved document")
            ));
        }
        host::listen(&window(), "hashchange", move |_: web_sys::Event| {
            self.open_address().unwrap_or_else(|message| self.warn(message))
        });
        self.guard_work();
        crate::embed::connect(self);
    }

    fn welcome(self, first: Opened) {
        self.add_tab(first);
        self.welcomed.set((!self.is_embed()).then(|| self.active.get_untracked()));
    }

    fn open_address(self) -> Result<(), String> {
        let fragment = window().location().hash().unwrap_or_default();
        if fragment.len() < 2 {
            return Ok(());
        }
        let all = link::read_all(&fragment).map_err(|error| error.to_string())?;
        self.add_tabs(all.into_iter().map(|(document, view)| Opened { document, view, notices: vec![] }).collect());
        // Once the document is saved, the address would only be an out-of-date copy of it.
        if !self.is_embed() && !self.cannot_save.get_untracked() {
            let address = host::base_url() + &window().location().search().unwrap_or_default();
            _ = window()
                .history()
                .and_then(|history| history.replace_state_with_url(&wasm_bindgen::JsValue::NULL, "", Some(&address)));
        }
        Ok(())
    }

    /// Opens each, and shows the first.
    pub fn add_tabs(self, all: Vec<Opened>) {
        let mut first = None;
        for opened in all {
            self.add_tab(opened);
            first.get_or_insert(self.active.get_untracked());
        }
        if let Some(id) = first {
            self.activate(&id);
        }
    }

    pub fn add_tab(self, Opened { document, view, notices }: Opened) {
        self.dialog.set(None);
        let is_fresh = view.get(Panel::Exercise, IS_FRESH);
        // A blank exercise leads back to the work that has been done on it.
        let is_blank_exercise = |other: &Document| is_fresh && document.has_task_of(other);
        let catch_up = || {
            self.set(STATION.to(view.get(Panel::Exercise, STATION)));
            if self.document.get_untracked().assignment.get(EDITION) != document.assignment.get(EDITION) {
                self.set(NEW_EDITION.to(link::fragment(&document, &view)));
            }
        };
        if let Some(id) = self.with_tabs(|tabs| {
            tabs.iter().find(|tab| is_blank_exercise(tab.editor.document())).map(|tab| tab.id.clone())
        }) {
            self.activate(&id);
            return catch_up();
        }
        // Only an exercise is saved from an embed, under a name that is the same at each visit. Work that the host sends
        // later is shown as it was sent.
        let lasting_id = match document.exercise.as_ref().filter(|_| self.is_embed()) {
            Some(exercise) if is_fresh => Some(format!("{:x}", exercise_stamp(exercise))),
            Some(_) if self.with_tabs(|tabs| tabs.is_empty()) => {
                Some(format!("{:x}", link::stamp(link::fragment(&document, &view))))
            }
            _ => None,
        };
        let entries = if is_fresh || lasting_id.is_some() { self.storage().contents().entries } else { vec![] };
        let earlier = entries
            .into_iter()
            .find(|entry| is_blank_exercise(&entry.saved.document) || Some(&entry.id) == lasting_id.as_ref());
        let opened = self.with_tabs(|tabs| tabs.iter().map(|tab| tab.opened + 1).fold(host::now(), u64::max));
        if let Some(entry) = earlier {
            self.push_tab(Tab::restored(entry.id, Saved { opened, ..entry.saved }, Some(entry.text)));
            return catch_up();
        }
        self.push_tab(Tab {
            id: lasting_id.unwrap_or_else(new_id),
            view: view.with(&document, IS_FRESH.cleared()),
            editor: Editor::new(document),
            notices,
            opened,
            saved: None,
            is_unsaved: false,
        });
    }

    /// For another question of a sheet. The undoing of one answer must not reach into another.
    pub(super) fn become_other(self, Opened { document, view, notices }: Opened) {
        let index = self.index();
        self.tabs.update_value(|tabs| {
            let size = tabs[index].editor.camera.size();
            let mut editor = Editor::new(document);
            editor.camera.framing = tabs[index].editor.camera.framing;
            editor.camera.resize(size, editor.scene().bounds);
            (tabs[index].editor, tabs[index].view, tabs[index].notices) = (editor, view, notices);
        });
        self.revision.set_value(None);
        self.publish();
    }

    pub(super) fn push_tab(self, tab: Tab) {
        let id = tab.id.clone();
        self.tabs.write_value().push(tab);
        self.activate(&id);
    }

    pub fn activate(self, id: &str) {
        self.flush();
        self.active.set(id.into());
        self.publish();
    }

    /// Tabs are restored in the order of their opening, so two that change places exchange those times.
    pub fn shift_tab(self, id: &str, by: isize) {
        let Some(from) = self.index_of(id) else { return };
        let to = from.saturating_add_signed(by).min(self.with_tabs(<[Tab]>::len) - 1);
        self.tabs.update_value(|tabs| {
            let times: Vec<u64> = tabs.iter().map(|tab| tab.opened).collect();
            let tab = tabs.remove(from);
            tabs.insert(to, tab);
            tabs.iter_mut().zip(times).for_each(|(tab, opened)| tab.opened = opened);
        });
        (from.min(to)..=from.max(to)).for_each(|index| self.save_tab(index));
        // The tab that was saved last is the one that the next visit opens on.
        self.save();
        self.list_tabs();
    }

    pub fn close_tab(self, id: &str) {
        self.flush();
        let Some(index) = self.index_of(id) else { return };
        let is_kept = self.store(index, true) || self.is_embed();
        if !is_kept
            && !window()
                .confirm_with_message("This document could not be saved, so closing it will lose it. Close it anyway?")
                .unwrap_or(false)
        {
            return;
        }
        if self.with_tabs(<[Tab]>::len) == 1 {
            self.add_tab(blank());
        } else if self.index() == index {
            self.activate(&self.with_tabs(|tabs| tabs[if index == 0 { 1 } else { index - 1 }].id.clone()));
        }
        self.tabs.write_value().remove(index);
        self.cannot_save.set(self.with_tabs(|tabs| tabs.iter().any(|tab| tab.is_unsaved)));
        self.list_tabs();
    }
}

fn blank() -> Opened {
    Document::machine(Drawing::empty(Kind::Finite)).into()
}
