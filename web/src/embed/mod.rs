//! The page inside someone else's. docs/embedding.md is the contract.

mod messages;
mod options;

pub use options::{Mode, Options};

use crate::host;
use crate::workspace::App;
use deltahat::internal::base::Refusal;
use deltahat::internal::document::view::RESUMED;
use deltahat::internal::formats::{link, text};
use deltahat::internal::screen::{Mark, Progress};
use deltahat::internal::service::{Request, Response};
use js_sys::Object;
use leptos::prelude::*;
use messages::{Command, Incoming, Outgoing};
use wasm_bindgen::JsValue;

fn parent() -> Option<web_sys::Window> {
    window().parent().ok().flatten().filter(|parent| *parent != window())
}

fn post(message: &JsValue) {
    // It goes to the parent window alone, whatever that window's origin is.
    if let Some(parent) = parent() {
        _ = parent.post_message(message, "*");
    }
}

fn announce(message: &Outgoing) {
    post(&message.to_js(&JsValue::UNDEFINED));
}

/// The open document in the text format, and a link to it.
fn work(app: App) -> (String, String) {
    let document = app.document.get_untracked();
    let view = app.full_view().shared(&document);
    (text::write(&document), format!("{}#{}", host::base_url(), link::fragment(&document, &view)))
}

pub fn report_result(app: App, mark: &Mark) {
    if app.is_embed() {
        let (text, link) = work(app);
        announce(&Outgoing::Result {
            verdict: &mark.verdict,
            score: f64::from(mark.percent) / 100.0,
            feedback: &mark.feedback,
            title: &app.document.get_untracked().title,
            text,
            link,
        });
    }
}

pub fn report_progress(Progress { percent, work }: &Progress) {
    announce(&Outgoing::Progress { score: f64::from(*percent) / 100.0, work });
}

fn load(app: App, all: Vec<deltahat::internal::formats::Opened>) {
    let old = app.captions.get_untracked();
    app.add_tabs(all);
    for (id, _) in old {
        if id != app.active.get_untracked() {
            app.close_tab(&id);
        }
    }
}

fn answer(app: App, Incoming { id, command }: Incoming) {
    let reply = move |message: Outgoing| post(&message.to_js(&id));
    let request = match command {
        Err(message) => return reply(Outgoing::Error { message }),
        Ok(Command::Get) => {
            let (text, link) = work(app);
            return reply(Outgoing::Document { text, link });
        }
        Ok(Command::Resume(work)) => {
            app.set(RESUMED.to(work));
            return reply(Outgoing::Loaded {});
        }
        Ok(Command::Load(source)) => Request::Open(String::new(), source.into()),
        Ok(Command::Run(words)) => Request::Run((*app.document.get_untracked()).clone(), words),
    };
    app.ask(request, move |response| match response {
        Response::Verdicts { verdicts, warnings } => {
            reply(Outgoing::Verdicts { verdicts: verdicts.iter().map(ToString::to_string).collect(), warnings })
        }
        Response::Opened(all) => {
            load(app, all);
            reply(Outgoing::Loaded {});
        }
        Response::Failed(Refusal { message, .. }) => reply(Outgoing::Error { message: &message }),
        _ => {}
    });
}

pub fn connect(app: App) {
    let options = app.options.get_value();
    if !options.is_embed || parent().is_none() {
        return;
    }
    host::listen(&window(), "message", move |event: web_sys::MessageEvent| {
        if event.source().is_some_and(|source| parent().is_some_and(|parent| Object::is(&source, &parent)))
            && let Some(message) = Incoming::from_js(&event.data())
        {
            answer(app, message);
        }
    });
    let ask_for = |height: u32| {
        announce(&Outgoing::Height { height });
        post(&messages::frame_resize(height));
    };
    match options.height {
        Some(height) => ask_for(height),
        None => host::on_needed_height(ask_for),
    }
    // A still figure that hands over to the app has said so already.
    if !matches!(document().query_selector("[data-ready]"), Ok(Some(_))) {
        announce(&Outgoing::Ready {});
    }
}
