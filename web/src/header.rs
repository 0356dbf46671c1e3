//! The bar along the top: the tabs, and the ways in and out.

use crate::dialogs::Dialog;
use crate::host;
use crate::reactive::Memo;
use crate::ui::{self, button, div, effect, icon, keyed, live, on_load};
use crate::workspace::App;

use deltahat::internal::document::view::{PANEL, Panel};
use leptos::prelude::*;
use web_sys::PointerEvent;

fn tab(app: App, id: &str) -> AnyView {
    let id = StoredValue::new(id.to_owned());
    let caption = Memo::new(move |_| {
        app.captions
            .with(|all| all.iter().find(|tab| tab.0 == *id.read_value()).map(|tab| tab.1.clone()).unwrap_or_default())
    });
    let is_active = Memo::new(move |_| *app.active.read() == *id.read_value());
    let element = NodeRef::<leptos::html::Div>::new();
    effect(move || {
        if let Some((tab, strip)) =
            element.get().filter(|_| is_active.get()).and_then(|tab| Some((tab.clone(), tab.parent_element()?)))
        {
            strip.set_scroll_left(tab.offset_left() - (strip.client_width() - tab.offset_width()) / 2);
        }
    });
    on_load(element, move |element| {
        let own = element.clone();
        // A mouse drags the tab past its neighbours, one at a time. A finger scrolls the strip instead.
        let is_held = StoredValue::new(false);
        host::listen(&element, "pointerdown", move |event: PointerEvent| {
            is_held.set_value(event.pointer_type() == "mouse")
        });
        host::listen(&window(), "pointermove", move |event: PointerEvent| {
            if event.buttons() != 1 || !is_held.get_value() {
                return is_held.set_value(false);
            }
            let x = f64::from(event.client_x());
            let middle = |tab: Option<web_sys::Element>| {
                tab.map(|tab| tab.get_bounding_client_rect()).map(|area| area.left() + area.width() / 2.0)
            };
            if middle(own.previous_element_sibling()).is_some_and(|middle| x < middle) {
                app.shift_tab(&id.get_value(), -1);
            } else if middle(own.next_element_sibling()).is_some_and(|middle| x > middle) {
                app.shift_tab(&id.get_value(), 1);
            }
        });
    });
    let close = move || icon(&format!("Close {}", caption.get()), ui::CROSS).on(move || app.close_tab(&id.get_value()));
    view! {
        <div class="tab" class:active=move || is_active.get() node_ref=element>
            <button type="button" title=move || caption.get() aria-current=move || is_active.get().then_some("true") on:click=move |_| app.activate(&id.get_value()) on:dblclick=move |_| app.dialog.set(Some(Dialog::Settings))>
                {move || caption.get()}
            </button>
            {app.can_edit().then(|| live(close))}
        </div>
    }
    .into_any()
}

pub fn header(app: App) -> AnyView {
    let opens = |label: &'static str, class: &'static str, dialog: Dialog| {
        button(label).class(class).on(move || app.dialog.set(Some(dialog.clone())))
    };
    let tabs =
        keyed(move || app.captions.with(|all| all.iter().map(|tab| tab.0.clone()).collect()), move |id| tab(app, id));
    let is_embed = app.is_embed();
    let list = live(move || {
        let list = || icon("All tabs", "M3 4h10M3 8h10M3 12h10").on(move || app.dialog.set(Some(Dialog::Tabs)));
        (app.captions.read().len() > 2 && !is_embed).then(list).into_any()
    });
    let actions = if is_embed {
        vec![]
    } else {
        vec![
            opens("Examples", "quiet", Dialog::Examples),
            opens("Open", "quiet", Dialog::Open),
            opens("Export", "quiet", Dialog::Export),
            // A link to a key would give its references away.
            button("Share").class("primary").on(move || match app.document.get_untracked().is_key() {
                true => {
                    app.set(PANEL.to(Panel::Publish));
                    app.announce("The students’ link is in the Hand out panel");
                }
                false => app.dialog.set(Some(Dialog::Share(None))),
            }),
        ]
    };
    view! {
        <header>
            <h1>"Deltahat"</h1>
            <nav aria-label="Documents">{div("tabs", vec![tabs])} {list} {(!is_embed).then(|| vec![opens("+ New", "quiet", Dialog::New), button("Practice").class("quiet practice").on(move || app.open_practice())])}</nav>
            {div("actions", actions)}
        </header>
    }
    .into_any()
}
