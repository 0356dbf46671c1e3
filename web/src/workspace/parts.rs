//! The parts of the page that are fetched only when they are wanted. scripts/lib/wasm/parts.mjs says what is in each.

use super::App;
use crate::host;
use crate::reactive::RwSignal;
use crate::ui::{live, nothing};
use leptos::prelude::*;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub enum Part {
    /// Whatever the engine describes.
    Screens,
    /// The dialogs, and the Table and Text views.
    Dialogs,
}

impl Part {
    fn name(self) -> &'static str {
        ["screens", "dialogs"][self as usize]
    }
}

impl App {
    pub fn with_part(self, part: Part, then: Rc<dyn Fn()>) {
        if host::has_part(part.name()) {
            return then();
        }
        self.parts_awaited.update(|count| *count += 1);
        host::when_settled(host::load_part(part.name()), move |has_come| {
            match has_come {
                true => then(),
                false => self.warn("A part of Deltahat could not be fetched. Check the connection, and reload.".into()),
            }
            self.parts_awaited.update(|count| *count -= 1);
        });
    }

    /// A view that is built once its part has come.
    pub fn later(self, part: Part, build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
        self.later_boxed(part, Box::new(build))
    }

    fn later_boxed(self, part: Part, build: Box<dyn Fn() -> AnyView + Send + Sync>) -> AnyView {
        if host::has_part(part.name()) {
            return untrack(build);
        }
        let has_come = RwSignal::new(false);
        self.with_part(part, Rc::new(move || has_come.set(true)));
        live(move || if has_come.get() { untrack(&build) } else { nothing() })
    }
}
