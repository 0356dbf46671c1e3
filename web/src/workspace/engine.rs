//! The line to the worker. One request is in flight at a time; of those that wait for a screen only the last counts.
//!
//! This talks to `Worker` itself, and not through gloo, because Cancel must end a worker that is busy.

use super::App;
use crate::host;
use deltahat::internal::base::Refusal;
use deltahat::internal::base::typeset::Tone;
use deltahat::internal::document::View;
use deltahat::internal::document::view::{OTHER_DOCUMENT, OTHER_TAB, PLAYED_FROM, REPORTS_PROGRESS, SOLVED, STEP};
use deltahat::internal::formats::link;
use deltahat::internal::screen::{Block, Screen};
use deltahat::internal::service::{Request, Response};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use js_sys::Uint8Array;
use leptos::prelude::*;
use std::collections::VecDeque;
use std::sync::Arc;
use wasm_bindgen::JsCast;

type Reply = Box<dyn FnOnce(Response)>;

/// Who waits for the request that the worker is busy with.
#[derive(Default)]
enum InFlight {
    #[default]
    Nothing,
    Screen,
    Asked(Reply),
}

/// Dropping it ends the worker, and nothing more is heard from that.
struct Worker {
    handle: web_sys::Worker,
    _listeners: [EventListener; 2],
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.handle.terminate();
    }
}

#[derive(Default)]
pub struct Engine {
    worker: Option<Worker>,
    is_started: bool,
    /// Whether this worker has answered anything. Until then a wait is the download, and not a slow job.
    has_answered: bool,
    queue: VecDeque<(Request, Reply)>,
    is_screen_stale: bool,
    in_flight: InFlight,
    slow_timer: Option<Timeout>,
}

const SLOW_MILLISECONDS: u32 = 400;

#[inline(never)]
fn read_response(bytes: &[u8]) -> Response {
    postcard::from_bytes(bytes)
        .unwrap_or_else(|_| Response::Failed(Refusal::saying("The engine's answer could not be read.")))
}

impl App {
    pub(super) fn start_engine(self) {
        self.engine.update_value(|engine| engine.is_started = true);
        self.send_next();
    }

    /// Asks for the screen of the document and view as they are now.
    pub fn show(self) {
        self.engine.update_value(|engine| engine.is_screen_stale = true);
        self.is_waiting.set(true);
        // A slow job that nobody wants any more is not worth waiting for.
        if self.progress.get_untracked().is_some()
            && self.engine.with_value(|engine| engine.has_answered && matches!(engine.in_flight, InFlight::Screen))
        {
            self.end_worker();
        }
        self.send_next();
    }

    pub fn ask(self, request: Request, reply: impl FnOnce(Response) + 'static) {
        self.engine.update_value(|engine| engine.queue.push_back((request, Box::new(reply))));
        self.is_waiting.set(true);
        self.send_next();
    }

    pub fn cancel(self) {
        self.abandon("Stopped. Change something to try again.");
    }

    fn end_worker(self) -> InFlight {
        self.engine.update_value(|engine| {
            engine.worker = None;
            engine.has_answered = false;
        });
        self.take_in_flight()
    }

    fn take_in_flight(self) -> InFlight {
        self.progress.set(None);
        let mut engine = self.engine.write_value();
        engine.slow_timer = None;
        std::mem::take(&mut engine.in_flight)
    }

    /// Gives up on the request in flight. The next one starts a new worker.
    fn abandon(self, message: &'static str) {
        self.is_playing.set(false);
        match self.end_worker() {
            InFlight::Asked(reply) => reply(Response::Failed(Refusal::saying(message))),
            InFlight::Screen => {
                // The controls stay, so that something smaller can be asked for.
                let is_control = |block: &Block| {
                    matches!(block, Block::Field(_) | Block::Choice(..) | Block::Menu(..) | Block::Operand(_))
                };
                let controls = self.screen.with_untracked(|screen| {
                    screen.panel.iter().filter(|block| is_control(block)).cloned().collect::<Vec<_>>()
                });
                let panel = [vec![Block::say(Tone::Read, message)], controls].concat();
                self.screen
                    .set(Arc::new(Screen { panel, ..(*super::blank_screen(&self.document.get_untracked())).clone() }));
            }
            InFlight::Nothing => {}
        }
        self.send_next();
    }

    /// The view, with the other tab that it names as that tab is now.
    pub fn full_view(self) -> View {
        let view = self.view.get_untracked();
        match self.link_to_tab(&untrack(|| self.get(OTHER_TAB))) {
            Some(other) => view.with(&self.document.get_untracked(), OTHER_DOCUMENT.to(other)),
            None => view,
        }
    }

    pub fn link_to_tab(self, id: &str) -> Option<String> {
        let index = self.index_of(id)?;
        Some(self.with_tabs(|tabs| link::fragment(tabs[index].editor.document(), &View::default())))
    }

    fn next_request(self) -> Option<(Request, InFlight)> {
        if let Some((request, reply)) = self.engine.write_value().queue.pop_front() {
            return Some((request, InFlight::Asked(reply)));
        }
        let is_stale = std::mem::take(&mut self.engine.write_value().is_screen_stale);
        let document = is_stale.then(|| (*self.document.get_untracked()).clone())?;
        let reports = REPORTS_PROGRESS.to(self.options.with_value(|options| options.reports_progress));
        let view = self.full_view().with(&document, SOLVED.key().to(host::solved()).and(reports));
        Some((Request::Show(document, view), InFlight::Screen))
    }

    fn send_next(self) {
        if self.engine.with_value(|engine| !engine.is_started || !matches!(engine.in_flight, InFlight::Nothing)) {
            return;
        }
        let Some((request, in_flight)) = self.next_request() else { return self.is_waiting.set(false) };
        let slow_timer = Timeout::new(SLOW_MILLISECONDS, move || {
            let text = if self.engine.with_value(|engine| engine.has_answered) {
                "Working…"
            } else {
                "Starting the engine…"
            };
            self.progress.update(|progress| _ = progress.get_or_insert(text.into()));
        });
        self.engine.update_value(|engine| {
            engine.in_flight = in_flight;
            engine.slow_timer = Some(slow_timer);
        });
        let bytes = Uint8Array::from(&postcard::to_allocvec(&request).unwrap_or_default()[..]);
        if self.worker().is_none_or(|worker| worker.post_message(&bytes).is_err()) {
            self.abandon("This browser would not start the engine, so only drawing works here.");
        }
    }

    fn worker(self) -> Option<web_sys::Worker> {
        let mut engine = self.engine.write_value();
        if engine.worker.is_none() {
            engine.worker = self.start_worker();
        }
        engine.worker.as_ref().map(|worker| worker.handle.clone())
    }

    fn start_worker(self) -> Option<Worker> {
        let handle = host::start_worker().ok()?;
        let on_message = EventListener::new(&handle, "message", move |event| {
            let bytes = Uint8Array::new(&event.unchecked_ref::<web_sys::MessageEvent>().data()).to_vec();
            self.with_part(super::Part::Screens, std::rc::Rc::new(move || self.receive(read_response(&bytes))));
        });
        let options = EventListenerOptions::enable_prevent_default();
        let on_error = EventListener::new_with_options(&handle, "error", options, move |event| {
            event.prevent_default();
            self.abandon("The engine stopped unexpectedly. Your work is safe, and it restarts with your next change.");
        });
        Some(Worker { handle, _listeners: [on_message, on_error] })
    }

    fn receive(self, response: Response) {
        self.engine.update_value(|engine| engine.has_answered = true);
        if let Response::Progress(progress) = response {
            return self.progress.update(|shown| *shown = shown.as_ref().map(|_| progress));
        }
        match (self.take_in_flight(), response) {
            (InFlight::Asked(reply), response) => reply(response),
            // While the user scrubs or types, a screen that is one step behind is better than none.
            (_, Response::Screen(screen)) if self.engine.with_value(|engine| engine.is_screen_stale) => {
                let is_showing_one = self.screen.with_untracked(|shown| !shown.panel.is_empty());
                if screen.then.is_none() && is_showing_one {
                    self.screen.set(Arc::new(crate::compact::trimmed(self, *screen)));
                }
            }
            (_, Response::Screen(screen)) => self.take_screen(*screen),
            (_, Response::Failed(Refusal { message, .. })) => self.warn(message),
            _ => {}
        }
        self.send_next();
    }

    fn take_screen(self, screen: Screen) {
        if let Some(action) = &screen.then {
            return self.act(action);
        }
        if let Some(progress) = &screen.progress {
            crate::embed::report_progress(progress);
        }
        if let Some(id) = &screen.solved {
            host::add_solved(id);
        }
        if let Some(player) = screen.player.as_ref().filter(|player| player.is_breakpoint) {
            self.is_playing.set(false);
            self.set(STEP.to(player.step).and(PLAYED_FROM.cleared()));
        }
        if let Some(result) = screen
            .result
            .as_ref()
            .filter(|&result| self.screen.with_untracked(|shown| shown.result.as_ref() != Some(result)))
        {
            crate::embed::report_result(self, result);
        }
        self.screen.set(Arc::new(crate::compact::trimmed(self, screen)));
    }
}
