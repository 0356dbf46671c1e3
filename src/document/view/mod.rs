//! How a document is being looked at: the panel, the input, the step and each panel's own choices.
//!
//! A view keeps text, so that a link can carry the settings of panels yet to be written. It is read and changed only
//! through a typed [`Setting`], whose [`Scope`] decides the path that the text is kept under: `tab/input`,
//! `compare/with`, `convert/subset/mode` or `convert/subset/own/step`. So a panel cannot see another's settings, and
//! nothing has to be cleared on leaving one.

mod panel;
mod setting;
pub mod settings;

pub use panel::{Panel, panels};
pub use setting::{Changes, Choice, Key, Options, Scope, Setting, Value, restart};

use super::Document;
use super::entries::Entries;
use serde::{Deserialize, Serialize};
use setting::Change;
use settings::{MODE, Mode, OTHER_TAB, PANEL, PLAYED_FROM, STATION, TOOL};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub(crate) by_path: Entries,
}

impl View {
    pub fn of(document: &Document, changes: Changes) -> Self {
        Self::default().with(document, changes)
    }

    pub fn open_panel(&self, document: &Document) -> Panel {
        let offered = panels(document);
        // In the first release any document had an Exercise panel, and a link may still hold a draft in it.
        let is_open = |chosen: &Panel| offered.contains(chosen) || (*chosen == Panel::Exercise && !document.is_key());
        self.get(offered[0], PANEL).filter(is_open).unwrap_or(offered[0])
    }

    /// The setting as `panel` sees it.
    pub fn get<T: Value>(&self, panel: Panel, setting: Setting<T>) -> T {
        T::read(self.text(panel, setting.scope, setting.name))
    }

    pub fn text(&self, panel: Panel, scope: Scope, name: &str) -> &str {
        self.by_path.get(&(self.folder(panel, scope) + name))
    }

    /// How the paths in a scope start.
    pub(crate) fn folder(&self, panel: Panel, scope: Scope) -> String {
        match scope {
            Scope::Document => "document/".into(),
            Scope::Tab => "tab/".into(),
            Scope::Panel => format!("{}/", panel.name()),
            Scope::Tool => format!("{}/{}/", panel.name(), self.get(panel, TOOL)),
            Scope::Walk => self.walk_folder(panel, self.get(panel, MODE)),
        }
    }

    fn walk_folder(&self, panel: Panel, mode: Mode) -> String {
        self.folder(panel, Scope::Tool) + if mode == Mode::Watch { "watch/" } else { "own/" }
    }

    pub fn with(mut self, document: &Document, changes: Changes) -> Self {
        for change in changes.0 {
            let panel = self.open_panel(document);
            match change {
                Change::Set(key, _) if key.scope == Scope::Document => {}
                Change::Set(key, text) => self.by_path.set(&(self.folder(panel, key.scope) + &key.name), &text),
                Change::Restart => {
                    // Nothing that is tried while watching may cost the student's own progress.
                    let modes = if self.get(panel, MODE) == Mode::Watch {
                        &[Mode::Watch][..]
                    } else {
                        &[Mode::Watch, Mode::Practise]
                    };
                    for &mode in modes {
                        let walk = self.walk_folder(panel, mode);
                        self.by_path.retain(|path| !path.starts_with(&walk));
                    }
                }
            }
        }
        self
    }

    /// The work on an exercise, and nothing else.
    pub fn of_exercise(&self) -> Self {
        let (work, mut view) = (self.folder(Panel::Exercise, Scope::Panel), self.clone());
        view.by_path.retain(|path| path.starts_with(&work));
        view
    }

    /// For a link to someone else: what is on the screen, and the work on an exercise even if that is not.
    pub fn shared(&self, document: &Document) -> Self {
        let panel = self.open_panel(document);
        let shown = [Scope::Tab, Scope::Panel, Scope::Tool, Scope::Walk].map(|scope| self.folder(panel, scope));
        let work = self.folder(Panel::Exercise, Scope::Panel);
        let is_shown =
            |path: &str| shown.iter().any(|folder| path.strip_prefix(folder).is_some_and(|name| !name.contains('/')));
        let own =
            OTHER_TAB.cleared().and(PLAYED_FROM.cleared()).and(STATION.cleared()).and(settings::WALKED_ON.cleared());
        let mut view = self.clone().with(document, own);
        view.by_path.retain(|path| is_shown(path) || (document.exercise.is_some() && path.starts_with(&work)));
        view
    }
}
