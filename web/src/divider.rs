//! Two panes that share the stage: side by side or stacked, whichever draws them larger, with a divider to drag.

use crate::host;
use crate::reactive::{Memo, RwSignal};
use crate::ui::{effect, on_load};
use crate::workspace::App;
use deltahat::internal::base::{Point, Within, decimal};
use deltahat::internal::screen::Pane;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent};

/// What a pane's bar and corner buttons take.
const TRIM: Point = Point::new(32.0, 90.0);

/// What each pane would need to be drawn at full size. A sheet's is a guess.
fn sizes(app: App) -> Vec<Point> {
    let size = |pane: &Pane| match pane {
        Pane::Document(_) => Some(untrack(|| app.editor(|editor| editor.scene().bounds.size()))),
        Pane::Picture(picture) => Some(picture.scene.bounds.size()),
        Pane::Sheet(_) => Some(Point::new(560.0, 260.0)),
        Pane::Strip(_) | Pane::Margin(_) => None,
    };
    app.screen.read().stage.iter().filter_map(size).collect()
}

/// The zoom of two panes in a row along x, and the first one's share of the room.
fn in_a_row(room: Point, trim: Point, first: Point, second: Point) -> (f64, f64) {
    let zoom =
        ((room.x - 2.0 * trim.x) / (first.x + second.x + 1.0)).min((room.y - trim.y) / (first.y.max(second.y) + 1.0));
    (zoom.min(1.1), ((first.x + 2.0 * trim.x) / (first.x + second.x + 4.0 * trim.x)).within(0.35, 0.65))
}

pub fn pair(app: App, panes: AnyView) -> AnyView {
    let (room, share, is_beside) = (RwSignal::new(Point::default()), RwSignal::new(0.5), RwSignal::new(false));
    let (element, is_two) = (NodeRef::<leptos::html::Div>::new(), RwSignal::new(false));
    let mut last = None;
    effect(move || {
        let (sizes, room) = (sizes(app), room.get());
        let is_first_step = app.screen.read().player.as_ref().is_none_or(|player| player.step == 0);
        // Nothing moves between the steps of a lesson, or while the first pane is edited.
        let now = (sizes.len(), room, sizes.last().copied());
        if last.replace(now).is_some_and(|last| (last.0, last.1) == (now.0, now.1) && (!is_first_step || last == now)) {
            return;
        }
        is_two.set(sizes.len() == 2);
        if let [first, second] = sizes[..] {
            let turned = |point: Point| Point::new(point.y, point.x);
            let (beside, stacked) = (
                in_a_row(room, TRIM, first, second),
                in_a_row(turned(room), turned(TRIM), turned(first), turned(second)),
            );
            let prefers_beside = beside.0 > 1.05 * stacked.0 && room.x > 640.0;
            is_beside.set(prefers_beside);
            share.set(if prefers_beside { beside.1 } else { stacked.1 });
        }
    });
    on_load(element, move |element| {
        let own = element.clone();
        host::on_resize(&element, move || room.set(Point::new(own.client_width().into(), own.client_height().into())));
        for name in ["pointerdown", "pointermove"] {
            let own = element.clone();
            host::listen(&element, name, move |event: PointerEvent| {
                if event.buttons() == 0 || !host::comes_from(&event, ".divider") {
                    return;
                }
                let (divider, area) = (event_target::<web_sys::Element>(&event), own.get_bounding_client_rect());
                if name == "pointerdown" {
                    _ = divider.set_pointer_capture(event.pointer_id());
                } else if divider.has_pointer_capture(event.pointer_id()) {
                    let (across, down) = (
                        (f64::from(event.client_x()) - area.left()) / area.width(),
                        (f64::from(event.client_y()) - area.top()) / area.height(),
                    );
                    share.set(if is_beside.get_untracked() { across } else { down }.within(0.1, 0.9));
                }
            });
        }
        host::listen(&element, "keydown", move |event: KeyboardEvent| {
            let by = match &*event.key() {
                "ArrowLeft" | "ArrowUp" => -0.05,
                "ArrowRight" | "ArrowDown" => 0.05,
                _ => return,
            };
            if host::comes_from(&event, ".divider") {
                share.set((share.get_untracked() + by).within(0.1, 0.9));
            }
        });
    });
    let class = Memo::derive(move || {
        String::from(match (is_two.get(), is_beside.get()) {
            (true, true) => "pair two beside",
            (true, false) => "pair two",
            _ => "pair",
        })
    });
    let percent = Memo::derive(move || decimal(100.0 * share.get()));
    view! {
        <div class=move || class.get() style=("--share", move || percent.get()) node_ref=element>
            {panes}
            <div class="divider" role="separator" tabindex="0" aria-label="Divider between the panes" aria-valuenow=move || percent.get()></div>
        </div>
    }
    .into_any()
}
