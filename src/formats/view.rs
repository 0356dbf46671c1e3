//! A view as links and saves hold it.
//!
//! Format 1 began with one flat list of names, which all the panels shared. So what is on the screen is stored under
//! its bare name, and anything else under its whole path. On reading, [`BARE_NAMES`] gives each bare name its path.

use super::packed::MOST_ENTRIES;
use crate::document::view::Panel::{self, Compare, Convert, Exercise, Limits, Pump, Run};
use crate::document::view::settings::{MODE, PANEL, TOOL};
use crate::document::view::{Scope, View, panels};
use crate::document::{Document, Entries};

/// The names of the first release, and the panels that used them. It describes stored links, so it never changes: a
/// new setting needs no line here. A name that is not listed is a setting of the open panel.
const BARE_NAMES: &[(&str, Scope, &[Panel])] = &[
    ("panel input show fresh", Scope::Tab, &[]),
    ("mode side", Scope::Tool, &[]),
    ("step order answer answers hint pick from", Scope::Walk, &[]),
    ("with", Scope::Panel, &[Compare, Convert, Exercise]),
    ("other tab", Scope::Panel, &[Compare, Convert, Limits, Exercise]),
    ("tool", Scope::Panel, &[Convert, Limits]),
    ("lemma", Scope::Panel, &[Pump, Exercise]),
    ("follow break", Scope::Panel, &[Run]),
    ("limit", Scope::Walk, &[Run]),
    ("both", Scope::Walk, &[Compare]),
    ("sets empty method style op map brackets formula levels", Scope::Panel, &[Convert]),
    ("place part sigma symbol modulus remainder base nth", Scope::Panel, &[Convert]),
    ("code decider steps", Scope::Panel, &[Limits]),
    ("game role claim counts family suffix reversed complemented within", Scope::Panel, &[Pump]),
    ("p word cuts split table", Scope::Walk, &[Pump]),
    ("name prompt task construction deterministic complete minimal states cnf", Scope::Panel, &[Exercise]),
];

/// It goes to the open panel if that used it, and otherwise to the first of the document's panels that did.
fn path_of_bare(name: &str, view: &View, document: &Document) -> String {
    let open = view.open_panel(document);
    let listed = BARE_NAMES.iter().find(|(names, ..)| names.split(' ').any(|known| known == name));
    let (scope, users) = listed.map_or((Scope::Panel, &[][..]), |&(_, scope, users)| (scope, users));
    let other = users.iter().copied().find(|user| *user == Exercise || panels(document).contains(user));
    view.folder(other.filter(|_| !users.contains(&open)).unwrap_or(open), scope) + name
}

pub fn read(stored: &Entries, document: &Document) -> View {
    let mut view = View::default();
    let is_path = |name: &str| name.contains('/');
    for (path, text) in stored.iter().filter(|(name, _)| is_path(name)) {
        view.by_path.set(path, text);
    }
    // The paths of all the others depend on these, and each of these on those before it.
    let leading = [PANEL.name, TOOL.name, MODE.name].map(|name| (name, stored.get(name)));
    for (name, text) in leading.into_iter().chain(stored.iter()) {
        if !is_path(name) && !text.is_empty() {
            view.by_path.set(&path_of_bare(name, &view, document), text);
        }
    }
    view
}

pub fn write(view: &View, document: &Document) -> Entries {
    let mut stored = Entries::default();
    let mut off_screen = vec![];
    for (path, text) in view.by_path.iter() {
        let name = path.rsplit('/').next().unwrap_or(path);
        if path_of_bare(name, view, document) == path {
            stored.set(name, text);
        } else {
            off_screen.push((path, text));
        }
    }
    // Only a link made by hand can come near the limit.
    let room = MOST_ENTRIES.saturating_sub(stored.iter().len());
    for (path, text) in off_screen.into_iter().take(room) {
        stored.set(path, text);
    }
    stored
}
