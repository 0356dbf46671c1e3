//! The canvas of the document. It only passes events to the editor and paints what that says.

use super::paint::{self, arrow, group, path, rounded};
use super::{on_wheel, pointer, prompt, size_of, toolbar, transform, zoom_buttons};
use crate::dialogs::Dialog;
use crate::host;
use crate::reactive::{Memo, RwSignal};
use crate::ui::{button, effect, icon, live, on_load, paragraph};
use crate::workspace::App;
use deltahat::internal::base::{Point, StateId};
use deltahat::internal::diagram::{Marks, Scene};
use deltahat::internal::document::view::AIMS_AT_DFA;
use deltahat::internal::document::{Build, Place, Report, Task};
use deltahat::internal::editor::{Command, Editor, Pointer, Selection};
use leptos::prelude::*;
use std::sync::Arc;
use web_sys::{HtmlDivElement, KeyboardEvent, PointerEvent};

fn connect(app: App, surface: &HtmlDivElement) {
    let own = surface.clone();
    let resize = move || {
        let size = size_of(&own);
        app.edit(|editor| editor.camera.resize(size, editor.scene().bounds));
    };
    host::on_resize(surface, resize);
    on_wheel(surface, app.is_embed(), move |change| app.edit(|editor| change(&mut editor.camera)));
    let (is_space_down, is_touching) = (StoredValue::new(false), StoredValue::new(false));
    for name in ["keydown", "keyup", "blur"] {
        host::listen(surface, name, move |event: KeyboardEvent| {
            if name == "blur" || (event.key() == " " && !host::comes_from(&event, "input, button")) {
                event.prevent_default();
                is_space_down.try_set_value(name == "keydown");
            }
        });
    }
    // After a touch the browser would click, and move the focus off a label box that has just opened.
    host::listen(surface, "touchend", |event: web_sys::Event| {
        if !host::comes_from(&event, "button, .floating") && event.cancelable() {
            event.prevent_default();
        }
    });
    let own = surface.clone();
    host::listen(surface, "contextmenu", move |event: PointerEvent| {
        if host::comes_from(&event, "input") || !app.can_edit() {
            return;
        }
        event.prevent_default();
        // A finger gets the menu when it lifts, because until then it may be about to drag a box.
        if !is_touching.get_value() {
            _ = own.focus();
            app.edit(|editor| editor.open_menu(Pointer { at: super::position(&own, &event), ..Pointer::default() }));
        }
    });
    type Handler = fn(&mut Editor, Pointer);
    let handlers: [(&str, Handler); 4] = [
        ("pointerdown", Editor::pointer_down),
        ("pointermove", Editor::pointer_move),
        ("pointerup", Editor::pointer_up),
        ("pointercancel", Editor::pointer_cancel),
    ];
    for (name, handle) in handlers {
        let own = surface.clone();
        host::listen(surface, name, move |event: PointerEvent| {
            if host::comes_from(&event, "button, .floating") || (name == "pointerdown" && event.button() == 2) {
                return;
            }
            let mut pointer = pointer(&own, &event);
            is_touching.set_value(pointer.is_touch);
            if name == "pointerdown" {
                event.prevent_default();
                _ = own.set_pointer_capture(pointer.id);
                _ = own.focus();
                pointer.pans |= is_space_down.get_value() || !app.can_edit();
            }
            app.edit(|editor| handle(editor, pointer));
        });
    }
}

/// Whether the user has said, or the exercise has, that this is to be a DFA.
fn aims_at_dfa(app: App) -> bool {
    let document = app.document.read();
    app.get(AIMS_AT_DFA)
        || matches!(
            document.exercise.as_ref().map(|exercise| &exercise.task),
            Some(Task::Build { kind: Build::Dfa, .. })
        )
}

fn overlay(app: App, scene: Memo<Arc<Scene>>, report: Memo<Report>) -> AnyView {
    let overlay = Memo::new(move |_| app.editor(Editor::overlay));
    live(move || {
        let (overlay, scene) = (overlay.get(), scene.get());
        let halo = overlay.halo.and_then(|state| scene.nodes.get(state.index())).map(|node| {
            rounded("halo", node.shape.centre, node.shape.bounds().grown(3.0).size(), node.shape.radius + 3.0)
        });
        let handles = overlay.handles.iter().map(|&at| rounded("grip", at, Point::new(18.0, 18.0), 9.0));
        let tags = if aims_at_dfa(app) { report.read().tags.clone() } else { vec![] };
        let tags = tags.iter().filter_map(|(state, tag)| {
            let shape = scene.nodes.get(state.index())?.shape;
            Some(paint::text(tag, shape.centre + Point::new(0.0, shape.radius + 19.0), "lack"))
        });
        let guides = overlay.guides.iter().map(|(from, to)| path("guide", format!("M{from}L{to}")));
        let marquee = overlay.marquee.map(|area| rounded("marquee", area.centre(), area.size(), 0.0));
        group(
            "overlay".into(),
            halo.into_iter()
                .chain(handles)
                .chain(tags)
                .chain(guides)
                .chain(marquee)
                .chain(overlay.rubber.map(|curve| group("arrow made".into(), arrow(curve))))
                .collect(),
        )
    })
}

/// Marks for what is selected, and for what is wrong.
fn extras(app: App, report: Memo<Report>) -> Vec<((StateId, Option<StateId>), &'static str)> {
    let selected: Vec<(StateId, Option<StateId>)> = app.editor(|editor| match editor.selection() {
        &Selection::Arrow(arrow) => {
            editor.scene().edges.get(arrow).map(|edge| (edge.from, Some(edge.to))).into_iter().collect()
        }
        other => other.states().iter().map(|&state| (state, None)).collect(),
    });
    let place = |finding: &deltahat::internal::document::Finding| match finding.place {
        Place::State(state) => Some(((state, None), "problem")),
        Place::Arrow(from, to) => Some(((from, Some(to)), "problem")),
        Place::Machine => None,
    };
    report
        .read()
        .problems
        .iter()
        .filter_map(place)
        .chain(selected.into_iter().map(|place| (place, "selected")))
        .collect()
}

fn hint(app: App) -> &'static str {
    app.editor(|editor| match (editor.scene().nodes.len(), editor.overlay().is_picking) {
        _ if !app.can_edit() => "",
        (_, true) => "Choose where the arrow goes: a state, or empty space for a new one.",
        (0, _) => "Double-click or double-tap anywhere to add a state.",
        (..=4, _) => "Double-click or double-tap to add a state. Drag from its rim for an arrow.",
        _ => "",
    })
}

fn scene_memo(read: impl Fn() -> Arc<Scene> + Send + Sync + 'static) -> Memo<Arc<Scene>> {
    Memo::comparing(Box::new(move |_| read()), Arc::ptr_eq)
}

/// Like a memo, but its readers are not even asked to check until the value differs. Here they number hundreds.
fn on_change<T: PartialEq + Send + Sync + 'static>(read: impl Fn() -> T + 'static) -> RwSignal<T> {
    let signal = RwSignal::new(untrack(&read));
    effect(move || {
        let value = read();
        if *signal.read_untracked() != value {
            signal.set(value);
        }
    });
    signal
}

pub fn canvas(app: App, marks: Memo<Marks>, report: Memo<Report>) -> AnyView {
    let surface = NodeRef::<leptos::html::Div>::new();
    on_load(surface, move |element| connect(app, &element));
    let scene = scene_memo(move || app.editor(Editor::shared_scene));
    // What is dragged is drawn on a layer of its own, so that the browser need not paint the rest again.
    let lifted = on_change(move || app.editor(|editor| editor.lifted().to_vec()));
    let still = scene_memo(move || match &lifted.read()[..] {
        [] => scene.get(),
        states => Arc::new(scene.get_untracked().layer(states, false)),
    });
    let moving = scene_memo(move || match &lifted.read()[..] {
        [] => Arc::default(),
        states => Arc::new(scene.get().layer(states, true)),
    });
    let text = |read: fn(&Editor) -> String| Memo::new(move |_| app.editor(read));
    let (transform, cursor, spoken) =
        (text(|editor| transform(&editor.camera)), text(|editor| editor.overlay().cursor.into()), text(Editor::spoken));
    let (extras, hint) = (on_change(move || extras(app, report)), Memo::new(move |_| hint(app)));
    let mut last = None;
    effect(move || {
        let (marks, framing) = (marks.get(), app.framing());
        app.edit(|editor| {
            let (focus, bounds) = (editor.scene().focus(&marks), editor.scene().bounds);
            editor.camera.look_at(focus, bounds);
            if last.replace((marks.is_lesson, framing)) != Some((marks.is_lesson, framing)) {
                let is_reframed = std::mem::replace(&mut editor.camera.framing, framing) != framing;
                editor.camera.keep_legible(marks.is_lesson);
                if editor.camera.follows || is_reframed {
                    editor.camera.fit(bounds);
                }
            }
        });
    });
    let described = move || {
        app.document.track();
        format!("The machine.{}", untrack(|| app.editor(|editor| editor.scene().described())))
    };
    let command = move |command: Command| _ = app.edit(|editor| editor.command(command));
    let more = app.can_edit().then(|| {
        [
            button("+ State").class("quiet").on(move || {
                command(Command::AddState);
                host::focus(".canvas.editable");
            }),
            button("Tidy").class("quiet").on(move || command(Command::Tidy)),
            icon("Keys and gestures", "M5.5 6a2.5 2.5 0 1 1 3.6 2.2c-.8.4-1.1 1-1.1 1.8M8 12.5v.1")
                .on(move || app.dialog.set(Some(Dialog::Keys))),
        ]
    });
    let layer = move |scene: Memo<Arc<Scene>>, above: Option<AnyView>| {
        let parts = [paint::scene(scene, marks, *extras)].into_iter().chain(above).collect::<Vec<_>>();
        view! { <svg class="diagram" aria-hidden="true"><g transform=move || transform.get()>{parts}</g></svg> }
            .into_any()
    };
    view! {
        <div class="canvas" class:editable=app.can_edit() tabindex="0" role="application" aria-label="Diagram. Tab walks through the states and arrows, and a question mark lists the keys." style:cursor=move || cursor.get() node_ref=surface>
            {layer(still, None)} {layer(moving, Some(overlay(app, scene, report)))}
<div class="spoken" role="img" aria-label=described></div>
            {live(move || paragraph("hint", hint.get()))}
            {toolbar::toolbar(app)} {prompt::prompt(app)}
            {zoom_buttons(move |factor| command(Command::Zoom(factor)), move || command(Command::Fit), more.into_iter().flatten().collect())}
            <div class="spoken news" aria-live="polite">{move || spoken.get()}</div>
        </div>
    }
    .into_any()
}
