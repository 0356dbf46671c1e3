//! The Text view. What is typed is a draft, saved with the tab, until the engine has read it and it is the machine.

use crate::reactive::{Memo, RwSignal};
use crate::ui::{Entry, Typing, button, div, live, paragraph};
use crate::workspace::App;
use deltahat::internal::base::Refusal;
use deltahat::internal::base::typeset::prose;
use deltahat::internal::document::view::{DRAFT, Draft, Panel};
use deltahat::internal::document::{Kind, View};
use deltahat::internal::formats::text::{stamp, write_content};
use deltahat::internal::formats::{Notice, Opened};
use deltahat::internal::screen::Product;
use deltahat::internal::service::{Request, Response};
use leptos::prelude::*;

#[derive(Clone, Copy)]
struct TextView {
    app: App,
    /// The last draft that became the machine. It is shown as it was typed for as long as it means the machine.
    taken: RwSignal<Option<Draft>>,
    fault: RwSignal<Option<Refusal>>,
    /// The notices about the last draft that was read.
    said: RwSignal<Vec<Notice>>,
}

impl TextView {
    fn typed(self, text: String) {
        let base = stamp(&self.app.document.get_untracked());
        self.app.set_in(&self.app.active.get_untracked(), DRAFT.to(Draft { text: text.clone(), base }));
        self.check(text, true);
    }

    /// The answer may come after the user has moved to another view or another tab.
    fn check(self, text: String, may_replace: bool) {
        let Self { app, taken, fault, said } = self;
        let tab = app.active.get_untracked();
        let request =
            Request::Make((*app.document.get_untracked()).clone(), View::default(), Product::Retyped(text.clone()));
        app.ask(request, move |response| {
            match response {
                Response::Failed(refusal) => fault.set(Some(refusal)),
                Response::Replaced(edited) if may_replace => {
                    let Opened { document: edited, notices, .. } = *edited;
                    if tab == app.active.get_untracked() {
                        app.set_label_notices(notices.clone(), &said.get_untracked());
                        said.set(notices);
                    }
                    let base = stamp(&edited);
                    let draft =
                        app.with_tabs(|tabs| tabs.iter().find(|other| other.id == tab)?.view.get(Panel::Run, DRAFT));
                    // More may have been typed meanwhile, and that is now a draft over this machine.
                    let later =
                        draft.filter(|draft| draft.text != text).map(|draft| Draft { base: base.clone(), ..draft });
                    fault.set(None);
                    taken.set(Some(Draft { text, base }));
                    app.set_in(&tab, DRAFT.to(later));
                    app.replace_in(&tab, Some("text"), edited);
                }
                _ => {}
            }
            // An exercise's panel says whether there is a draft.
            app.show();
        });
    }

    fn discard(self) {
        if window().confirm_with_message("Discard the draft? This cannot be undone.").unwrap_or(false) {
            self.fault.set(None);
            self.app.set(DRAFT.cleared());
        }
    }
}

#[inline(never)]
pub fn text_view(app: App) -> AnyView {
    let this = TextView { app, taken: RwSignal::new(None), fault: RwSignal::new(None), said: RwSignal::new(vec![]) };
    let current = Memo::new(move |_| stamp(&app.document.read()));
    let draft = move || app.get(DRAFT);
    let is_stale = move || draft().is_some_and(|draft| draft.base != current.get());
    if let Some(draft) = untrack(draft) {
        this.check(draft.text, app.can_edit() && !untrack(is_stale));
    }
    let shown = move || {
        let typed = draft().or_else(|| this.taken.get().filter(|taken| taken.base == current.get()));
        typed.map_or_else(|| write_content(&app.document.read()), |typed| typed.text)
    };
    let input = Entry::new("The machine as text", "start: q0\naccept: q1\nq0 -> q1: 0, 1", shown)
        .class("code")
        .lines(12)
        .underlining(move || this.fault.get()?.span)
        .on(move |typing, text| {
            if typing == Typing::Key && app.can_edit() {
                this.typed(text);
            }
            None
        });
    let message = move || {
        let standing = match this.fault.get() {
            _ if is_stale() => {
                "The machine has changed since this draft was typed. Go on typing, and the draft replaces those changes."
            }
            Some(_) => "The draft is kept. Until it can be read, the machine stays as it was.",
            None => {
                let kind = app.document.read().drawing().map(|drawing| drawing.kind);
                let label = kind.map_or("", Kind::example_label);
                let more =
                    if kind == Some(Kind::Moore) { "An output is “output q0: 1”." } else { "Write eps for ε." };
                let help = format!("One arrow to a line, such as “q0 -> q1: {label}”. {more}");
                return paragraph("aside", deltahat::internal::base::typeset::prose(&help));
            }
        };
        let mut parts = Vec::from_iter(this.fault.get().map(|fault| paragraph("say bad", prose(&fault.message))));
        parts.push(div(
            "buttons",
            vec![paragraph("aside", standing), button("Discard the draft").on(move || this.discard())],
        ));
        div("stack", parts)
    };
    div("text-view", vec![input, view! { <div role="status">{live(message)}</div> }.into_any()])
}
