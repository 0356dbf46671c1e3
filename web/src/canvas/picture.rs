//! A diagram that the engine made. It pans and zooms, and a question may be answered on it.

use super::paint::{arrow, group, rounded};
use super::{floating, on_wheel, paint, pointer, size_of, transform, zoom_buttons};
use crate::reactive::{Memo, RwSignal};
use crate::ui::{div, effect, keyed, live, nothing, on_load, paragraph};
use crate::workspace::App;
use crate::{blocks, host};
use deltahat::internal::base::typeset::plain;
use deltahat::internal::base::{Point, Rect, StateId};
use deltahat::internal::diagram::{Node, rubber};
use deltahat::internal::document::view::DRAGGED;
use deltahat::internal::editor::{Camera, clear_spot};
use deltahat::internal::screen::Picture;
use leptos::prelude::*;
use std::sync::Arc;
use web_sys::{HtmlDivElement, PointerEvent};

#[derive(Clone, Copy, Default)]
struct Gesture {
    /// On the screen.
    pressed: Point,
    held: Option<StateId>,
    /// Where in the scene the pointer is, once it has left the held state.
    at: Option<Point>,
}

/// The topmost one.
fn node_at(picture: &Picture, at: Point) -> Option<&Node> {
    picture.scene.nodes.iter().rfind(|node| {
        if node.lines.is_empty() { node.shape.distance(at) < 7.0 } else { node.shape.bounds().contains(at) }
    })
}

fn release(app: App, picture: &Picture, gesture: Gesture, at: Point) {
    let state = node_at(picture, at).map(|node| node.state);
    match gesture.held.filter(|_| gesture.at.is_some()) {
        Some(from) => app.act(&DRAGGED.to(state.map_or_else(|| from.to_string(), |to| format!("{from} {to}"))).into()),
        None => picture.picks.iter().filter(|pick| Some(pick.0) == state).for_each(|pick| app.act(&pick.1)),
    }
}

fn connect(
    app: App,
    element: &HtmlDivElement,
    picture: Memo<Arc<Picture>>,
    camera: RwSignal<Camera>,
    gesture: RwSignal<Gesture>,
) {
    let own = element.clone();
    host::on_resize(element, move || {
        if !picture.is_gone() {
            camera.write().resize(size_of(&own), picture.read_untracked().scene.bounds);
        }
    });
    on_wheel(element, app.is_embed(), move |change| camera.update(change));
    for name in ["pointerdown", "pointermove", "pointerup", "pointercancel"] {
        let own = element.clone();
        host::listen(element, name, move |event: PointerEvent| {
            let (pointer, picture, so_far) = (pointer(&own, &event), picture.get_untracked(), gesture.get_untracked());
            let (at, has_moved) =
                (camera.read_untracked().to_scene(pointer.at), pointer.at.distance(so_far.pressed) > 8.0);
            let under = node_at(&picture, at).map(|node| node.state);
            match name {
                "pointerdown" if host::comes_from(&event, "button, .floating") => gesture.set(Gesture::default()),
                "pointerdown" => {
                    _ = own.set_pointer_capture(pointer.id);
                    let is_alone = camera.write().press(pointer.id, pointer.at) == 1;
                    let held = under.filter(|state| is_alone && picture.handles.contains(state));
                    gesture.set(Gesture { pressed: pointer.at, held, at: None });
                }
                "pointermove" if event.buttons() == 0 => {}
                "pointermove" if so_far.held.is_none() => camera.write().track(pointer.id, pointer.at, has_moved),
                "pointermove" if so_far.at.is_some() || under != so_far.held => gesture.write().at = Some(at),
                "pointermove" => {}
                _ => {
                    camera.write().release(pointer.id);
                    gesture.set(Gesture::default());
                    if name == "pointerup" && (so_far.at.is_some() || !has_moved) {
                        release(app, &picture, so_far, at);
                    }
                }
            }
        });
    }
}

/// The arrow that is being drawn, or the state that is being carried.
fn dragged(picture: &Picture, gesture: Gesture) -> Option<AnyView> {
    let (held, at) = (picture.scene.node(gesture.held?)?, gesture.at?);
    Some(if picture.carries {
        let ring = rounded("ring", at, held.shape.bounds().size(), held.shape.radius);
        group("made".into(), vec![ring, paint::text(&held.text, at + Point::new(0.0, 6.0), "")])
    } else {
        group("made".into(), arrow(rubber(held.shape, node_at(picture, at).map(|node| node.shape), at)))
    })
}

/// The box for an arrow's label. Each question gets a new one.
fn entry(app: App, picture: Memo<Arc<Picture>>, camera: RwSignal<Camera>) -> AnyView {
    let build = move |_: &str| {
        let Some((ends, first)) = picture.get_untracked().entry.clone() else { return nothing() };
        let corner = move || {
            let picture = picture.get();
            let near = picture.scene.edge(ends).map_or(Rect::default(), |edge| edge.label.area);
            let mut own = vec![ends.0, ends.1];
            own.extend(picture.marks.states.iter().map(|mark| mark.0));
            clear_spot(&picture.scene, &camera.read(), near, Point::new(236.0, 48.0), &own)
        };
        let latest = move || picture.read().entry.as_ref().map_or(&first, |entry| &entry.1).clone();
        floating("floating on-arrow", corner, vec![blocks::field(app, Memo::derive(latest))])
    };
    keyed(move || Vec::from_iter(picture.read().entry.as_ref().map(|entry| plain(&entry.1.label))), build)
}

#[inline(never)]
pub fn picture(app: App, picture: Memo<Arc<Picture>>) -> AnyView {
    let (camera, gesture) = (RwSignal::new(Camera::default()), RwSignal::new(Gesture::default()));
    let scene = Memo::new(move |_| Arc::new(picture.read().scene.clone()));
    let mut fitted = None;
    effect(move || {
        let (picture, framing) = (picture.get(), app.framing());
        let (bounds, camera) = (picture.scene.bounds, &mut *camera.write());
        camera.look_at(picture.scene.focus(&picture.marks), bounds);
        if fitted.replace((bounds, framing)) != Some((bounds, framing)) {
            camera.framing = framing;
            camera.keep_legible(true);
            camera.fit(bounds);
        }
    });
    let surface = NodeRef::<leptos::html::Div>::new();
    on_load(surface, move |element| connect(app, &element, picture, camera, gesture));
    let extras = Memo::derive(move || {
        let picture = picture.read();
        let picks = picture.picks.iter().map(|pick| (pick.0, "pickable"));
        let ticked = picture.ticked.iter().map(|&state| (state, "ticked"));
        let all = picks.chain(ticked).chain(picture.handles.iter().map(|&state| (state, "draggable")));
        all.map(|(state, class)| ((state, None), class)).collect()
    });
    let zoom = move |factor| camera.update(|camera| camera.zoom_about(camera.size() * 0.5, factor));
    let show_all = move || camera.write().show_all(picture.read_untracked().scene.bounds);
    let described = move || format!("{}.{}", plain(&picture.read().title), picture.read().scene.described());
    let parts = vec![
        paint::scene(scene, Memo::derive(move || picture.read().marks.clone()), extras),
        live(move || dragged(&picture.read(), gesture.get()).unwrap_or_else(nothing)),
    ];
    view! {
        <div class="pane">
            {div("pane-bar", vec![live(move || paragraph("badge", &picture.read().title))])}
            <div class="canvas picture" tabindex="-1" node_ref=surface>
                <svg class="diagram" role="img" aria-label=described>
                    <g transform=move || transform(&camera.read())>{parts}</g>
                </svg>
                {entry(app, picture, camera)}
                {zoom_buttons(zoom, show_all, vec![])}
            </div>
        </div>
    }
    .into_any()
}
