//! The state of the page: the tabs, the one being shown, and the signals that the components follow.

mod actions;
mod engine;
mod parts;
mod saving;
mod storage;
mod tabs;

pub use parts::Part;
pub use storage::Entry as SavedEntry;
pub use tabs::new_id;

use crate::dialogs::Dialog;
use crate::embed::Options;
use crate::host;
use crate::reactive::RwSignal;
use deltahat::internal::base::Refusal;
use deltahat::internal::document::view::{Changes, Key, Scope, Setting, Value};
use deltahat::internal::document::{Document, Notation, View};
use deltahat::internal::editor::{Editor, Framing};
use deltahat::internal::formats::{Fix, Notice};
use deltahat::internal::screen::{Pane, Screen};
use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use std::sync::Arc;

pub struct Tab {
    pub id: String,
    pub editor: Editor,
    pub view: View,
    pub notices: Vec<Notice>,
    opened: u64,
    /// What this window last read from or wrote to the storage.
    saved: Option<String>,
    is_unsaved: bool,
}

#[derive(Clone, Copy)]
pub struct App {
    pub options: StoredValue<Options>,
    tabs: StoredValue<Vec<Tab>>,
    engine: StoredValue<engine::Engine, LocalStorage>,
    revision: StoredValue<Option<(String, u64)>>,
    save_timer: StoredValue<Option<Timeout>, LocalStorage>,
    /// Each tab's id and caption.
    pub captions: RwSignal<Vec<(String, String)>>,
    pub active: RwSignal<String>,
    /// Fires after anything has happened to the active tab's editor, even mid-gesture.
    pub edited: Trigger,
    pub document: RwSignal<Arc<Document>>,
    pub view: RwSignal<View>,
    pub screen: RwSignal<Arc<Screen>>,
    pub notices: RwSignal<Vec<Notice>>,
    /// The engine has been asked something. Once that takes long, `progress` says how it is going.
    pub is_waiting: RwSignal<bool>,
    pub progress: RwSignal<Option<String>>,
    pub parts_awaited: RwSignal<usize>,
    pub cannot_save: RwSignal<bool>,
    /// The tab that a first visit opened on.
    pub welcomed: RwSignal<Option<String>>,
    /// Whether to say that this browser will not keep the work for long. `None` until there is work to lose.
    pub warns_of_brief_storage: RwSignal<Option<bool>>,
    /// Whether an embed shows its whole panel.
    pub is_expanded: RwSignal<bool>,
    pub is_playing: RwSignal<bool>,
    pub is_presenting: RwSignal<bool>,
    pub dialog: RwSignal<Option<Dialog>>,
    pub toast: RwSignal<String>,
}

fn blank_screen(document: &Document) -> Arc<Screen> {
    Arc::new(Screen {
        stage: Vec::from_iter(document.drawing().map(|_| Pane::Document(Default::default()))),
        ..Screen::default()
    })
}

impl App {
    pub fn start() -> Self {
        let app = Self {
            options: StoredValue::new(Options::from_address()),
            tabs: StoredValue::new(vec![]),
            engine: StoredValue::new_local(engine::Engine::default()),
            revision: StoredValue::new(None),
            save_timer: StoredValue::new_local(None),
            captions: RwSignal::default(),
            active: RwSignal::default(),
            edited: Trigger::new(),
            document: RwSignal::new(Arc::new(Document::typed(Notation::Regex, ""))),
            view: RwSignal::default(),
            screen: RwSignal::default(),
            notices: RwSignal::default(),
            is_waiting: RwSignal::new(true),
            progress: RwSignal::default(),
            parts_awaited: RwSignal::default(),
            cannot_save: RwSignal::default(),
            warns_of_brief_storage: RwSignal::default(),
            welcomed: RwSignal::default(),
            is_expanded: RwSignal::default(),
            is_playing: RwSignal::default(),
            is_presenting: RwSignal::default(),
            dialog: RwSignal::default(),
            toast: RwSignal::default(),
        };
        app.restore();
        // The engine is fetched only after the first paint.
        request_animation_frame(move || _ = Timeout::new(0, move || app.start_engine()).forget());
        app
    }

    fn index(self) -> usize {
        self.active.with_untracked(|id| self.index_of(id)).unwrap_or(0)
    }

    fn index_of(self, id: &str) -> Option<usize> {
        self.with_tabs(|tabs| tabs.iter().position(|tab| tab.id == id))
    }

    /// Reads the active editor, and follows it if called from a view.
    pub fn editor<T>(self, read: impl FnOnce(&Editor) -> T) -> T {
        self.edited.track();
        read(&self.tabs.read_value()[self.index()].editor)
    }

    /// The only way in which the active editor changes.
    pub fn edit<T>(self, change: impl FnOnce(&mut Editor) -> T) -> T {
        let index = self.index();
        let result = change(&mut self.tabs.write_value()[index].editor);
        self.publish();
        result
    }

    /// An edit that may be refused, in which case nothing changes.
    pub fn try_change(self, change: impl FnOnce(&mut Document) -> Result<(), deltahat::Error>) -> Result<(), Refusal> {
        let mut document = (*self.document.get_untracked()).clone();
        change(&mut document).map_err(Refusal::of)?;
        self.edit(|editor| editor.replace(None, document));
        Ok(())
    }

    /// An edit that cannot fail, as one undo step, or as part of a run of them.
    pub fn change(self, run: Option<&'static str>, change: impl FnOnce(&mut Document)) {
        let mut document = (*self.document.get_untracked()).clone();
        change(&mut document);
        self.edit(|editor| editor.replace(run, document));
    }

    /// Takes an edit that the engine has made, even if the user has moved to another tab meanwhile.
    pub fn replace_in(self, id: &str, run: Option<&'static str>, document: Document) {
        let Some(index) = self.index_of(id) else { return };
        self.tabs.write_value()[index].editor.replace(run, document);
        if index != self.index() {
            self.save_tab(index);
        }
        self.publish();
    }

    /// Brings the signals up to date with the active tab.
    fn publish(self) {
        self.edited.notify();
        let index = self.index();
        let revision = self.tabs.with_value(|tabs| Some((tabs[index].id.clone(), tabs[index].editor.revision())));
        let before = std::mem::replace(&mut *self.revision.write_value(), revision.clone());
        if before == revision {
            return;
        }
        let is_same_tab = before.map(|before| before.0) == revision.map(|revision| revision.0);
        let document = self.tabs.with_value(|tabs| tabs[index].editor.document().clone());
        if is_same_tab && self.document.with_untracked(|shown| **shown == document) {
            return;
        }
        if !is_same_tab {
            self.screen.set(blank_screen(&document));
            self.is_playing.set(false);
            self.tabs.with_value(|tabs| {
                self.view.set(tabs[index].view.clone());
                self.notices.set(tabs[index].notices.clone());
            });
        }
        let is_saved = !self.is_embed() || document.exercise.is_some();
        if is_same_tab && is_saved && self.warns_of_brief_storage.get_untracked().is_none() {
            self.warns_of_brief_storage.set(Some(host::is_storage_brief()));
        }
        self.document.set(Arc::new(document));
        self.list_tabs();
        self.save();
        self.show();
    }

    fn list_tabs(self) {
        self.captions.set(self.tabs.with_value(|tabs| {
            tabs.iter().map(|tab| (tab.id.clone(), tab.editor.document().caption().into())).collect()
        }));
    }

    pub fn set(self, changes: Changes) {
        let edits = changes.edits().count();
        let mut document = (edits > 0).then(|| (*self.document.get_untracked()).clone());
        for (name, text) in changes.edits() {
            document.iter_mut().for_each(|document| document.assignment.set(name, text));
        }
        self.set_in(&self.active.get_untracked(), changes);
        if let Some(document) = document {
            self.edit(|editor| editor.replace((edits == 1).then_some("entry"), document));
        }
        self.show();
    }

    /// For settings that the engine does not read, in any tab.
    pub fn set_in(self, id: &str, changes: Changes) {
        let Some(index) = self.index_of(id) else { return };
        self.change_view(index, changes);
        if index == self.index() { self.save_soon() } else { self.save_tab(index) }
    }

    fn change_view(self, index: usize, changes: Changes) {
        let view = self.with_tabs(|tabs| tabs[index].view.clone().with(tabs[index].editor.document(), changes));
        self.tabs.write_value()[index].view = view.clone();
        if index == self.index() {
            self.view.set(view);
        }
    }

    /// A setting as the open panel sees it.
    pub fn get<T: Value>(self, setting: Setting<T>) -> T {
        T::read(&self.text_of(&setting.key()))
    }

    pub fn text_of(self, key: &Key) -> String {
        if key.scope == Scope::Document {
            return self.document.read().assignment.get(&key.name).into();
        }
        let view = self.view.read();
        view.text(view.open_panel(&self.document.read()), key.scope, &key.name).into()
    }

    pub fn set_notices(self, notices: Vec<Notice>) {
        let index = self.index();
        self.tabs.write_value()[index].notices.clone_from(&notices);
        self.notices.set(notices);
    }

    /// These take the place of any earlier doubts about labels, and of those that are outdated.
    pub fn set_label_notices(self, new: Vec<Notice>, outdated: &[Notice]) {
        let mut notices = self.notices.get_untracked();
        notices.retain(|notice| !matches!(notice.fix, Some(Fix::Relabel { .. })) && !outdated.contains(notice));
        notices.extend(new);
        if self.notices.with_untracked(|shown| *shown != notices) {
            self.set_notices(notices);
        }
    }

    /// Says something that stays until it is dismissed.
    pub fn warn(self, text: String) {
        let mut notices = self.notices.get_untracked();
        notices.retain(|notice| notice.text != text);
        notices.push(Notice { text, fix: None });
        self.set_notices(notices);
    }

    pub fn announce(self, text: &str) {
        self.toast.set(text.into());
        Timeout::new(2500, move || self.toast.set(String::new())).forget();
    }

    pub fn is_embed(self) -> bool {
        self.options.with_value(|options| options.is_embed)
    }

    pub fn present(self, is_presenting: bool) {
        self.is_presenting.set(is_presenting);
        self.show();
    }

    pub fn framing(self) -> Framing {
        match (self.is_presenting.get(), self.is_embed()) {
            (true, _) => Framing::Slide,
            (_, true) => Framing::Figure,
            _ => Framing::Workspace,
        }
    }

    pub fn can_edit(self) -> bool {
        self.options.with_value(|options| options.mode == crate::embed::Mode::Edit)
    }

    pub fn with_tabs<T>(self, read: impl FnOnce(&[Tab]) -> T) -> T {
        read(&self.tabs.read_value())
    }
}
