//! The commands that float over the canvas: the toolbar beside the selection, and the menu.

use super::floating;
use crate::host;
use crate::reactive::Memo;
use crate::ui::{button, group, live, nothing};
use crate::workspace::App;
use deltahat::internal::base::{Point, Within};
use deltahat::internal::document::{Kind, State};
use deltahat::internal::editor::{Command, Editor, Selection};
use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
struct Tool {
    label: &'static str,
    key: &'static str,
    command: Command,
    /// `None` if it is not a switch.
    is_on: Option<bool>,
}

fn tool(label: &'static str, key: &'static str, command: Command) -> Tool {
    Tool { label, key, command, is_on: None }
}

/// A menu has room for what is seldom needed too.
fn tools(editor: &Editor, is_menu: bool) -> Vec<Tool> {
    let Some(drawing) = editor.drawing() else { return vec![] };
    let chosen = editor.selection().states();
    let switch = |tool: Tool, has: fn(&State) -> bool| Tool {
        is_on: Some(chosen.iter().all(|&state| has(&drawing.states[state]))),
        ..tool
    };
    let (is_one, mut start) =
        (chosen.len() == 1, switch(tool("Start", "Alt+S", Command::MakeStart), |state| state.is_start));
    if start.is_on == Some(true) {
        start.command = Command::ToggleStart;
    }
    let may_add_start =
        is_menu && drawing.kind == Kind::Finite && start.is_on == Some(false) && !drawing.starts().is_empty();
    let delete = (true, tool("Delete", "Delete", Command::Delete));
    let offered = match *editor.selection() {
        Selection::Nothing => vec![
            (true, tool("Add a state here", "N", Command::AddState)),
            (true, tool("Select all", "Ctrl+A", Command::SelectAll)),
            (true, tool("Tidy the layout", "L", Command::Tidy)),
            (true, tool("Rename all to A, B, C", "", Command::RenameAll)),
        ],
        Selection::Arrow(arrow) => vec![
            (true, tool("Label", "Enter", Command::Enter)),
            (drawing.arrows[arrow].bend.is_some(), tool("Unbend", "", Command::Straighten)),
            delete,
        ],
        Selection::Note(_) => vec![(true, tool("Edit", "Enter", Command::Enter)), delete],
        Selection::States(_) => vec![
            (true, start),
            (may_add_start, tool("Add as a second start", "Alt+Shift+S", Command::ToggleStart)),
            (!drawing.kind.has_output(), switch(tool("Accept", "Alt+A", Command::ToggleAccept), |state| state.accepts)),
            (
                drawing.has_reject_states(),
                switch(tool("Reject", "Alt+X", Command::ToggleReject), |state| state.rejects),
            ),
            (is_one && drawing.kind == Kind::Moore, tool("Output", "Alt+O", Command::SetOutput)),
            (is_one, tool("Arrow", "Alt+T", Command::AddArrow)),
            (is_one, tool("Rename", "Enter", Command::Enter)),
            delete,
        ],
    };
    offered.into_iter().filter(|(is_offered, _)| *is_offered).map(|(_, tool)| tool).collect()
}

/// The tools on show, where they are, and whether they are the menu. The sizes are those of the style sheet.
fn shown(editor: &Editor) -> Option<(Vec<Tool>, Point, bool)> {
    let tools = tools(editor, editor.menu().is_some());
    let corner = match editor.menu() {
        Some(at) => {
            let most = editor.camera.size() - Point::new(200.0, 12.0 + 36.0 * tools.len() as f64);
            Point::new(at.x.within(0.0, most.x.max(0.0)), at.y.within(0.0, most.y.max(0.0)))
        }
        None => editor.toolbar_spot(Point::new(8.0 + 62.0 * tools.len() as f64, 44.0))?,
    };
    Some((tools, corner, editor.menu().is_some()))
}

pub fn toolbar(app: App) -> AnyView {
    let state = Memo::new(move |_| app.editor(shown).filter(|_| app.can_edit()));
    let press = move |Tool { label, key, command, is_on }: Tool| {
        let press = is_on.into_iter().fold(button(label), |press, is_on| press.pressed(is_on));
        press.tip(key).on(move || {
            host::focus(".canvas.editable");
            app.edit(|editor| editor.command(command));
        })
    };
    live(move || {
        let Some((tools, corner, is_menu)) = state.get() else { return nothing() };
        let (class, about) = if is_menu { ("toolbar upright", "Menu") } else { ("toolbar", "Selection") };
        floating("floating", move || corner, vec![group(class, about, tools.into_iter().map(press).collect())])
    })
}
