//! Carries out what a button on a screen asks for.

use super::App;
use crate::dialogs::Dialog;
use crate::host::{self, Copying};
use deltahat::Format;
use deltahat::internal::base::Refusal;
use deltahat::internal::document::assignment::BOOK;
use deltahat::internal::document::view::{PANEL, Panel, STATION};
use deltahat::internal::document::{Body, Document, View};

use deltahat::internal::screen::{Action, Paper, Product};
use deltahat::internal::service::{Request, Response};
use leptos::prelude::untrack;
use std::sync::Arc;

impl App {
    #[inline(never)]
    pub fn act(self, action: &Action) {
        match action {
            Action::Change(changes) => {
                self.is_playing.set(false);
                self.set(changes.clone());
            }
            Action::Open(opened) => self.add_tab((**opened).clone()),
            Action::Retype(new) => self.change(None, |document| {
                if let Body::Typed(_, text) = &mut document.body {
                    text.clone_from(new)
                }
            }),
            Action::Declare(alphabet) => self.change(None, |document| document.alphabet = Some(alphabet.clone())),
            Action::Upgrade(opened) => {
                self.set_notices([self.notices.get_untracked(), opened.notices.clone()].concat());
                self.edit(|editor| editor.upgrade(opened.document.clone()));
            }
            Action::Become(opened) => self.become_other((**opened).clone()),
            Action::Make(Product::Homework(paper)) => self.save_paper(*paper),
            Action::Make(station @ Product::Station(_)) => self.go_on(station.clone()),
            Action::Copy(text) => self.copy(text),
            Action::Share(opened) => self.dialog.set(Some(Dialog::Share(opened.clone().map(Arc::from)))),
            Action::Make(Product::Tree(Format::Svg)) => {
                self.make_text(Product::Tree(Format::Svg), |text| host::download("tree.svg", &text))
            }
            Action::Make(product @ (Product::Export(_) | Product::Steps(_) | Product::Tree(_))) => {
                self.make_and_copy(product.clone(), false)
            }
            Action::Make(product) => self.make_text(product.clone(), drop),
        }
    }

    /// Asks for something to be made from the document. Text goes to `take`, and a document opens.
    pub fn make_text(self, product: Product, take: impl FnOnce(String) + 'static) {
        let asker = self.active.get_untracked();
        self.ask(Request::Make((*self.document.get_untracked()).clone(), self.full_view(), product), move |response| {
            match response {
                Response::Text(text) => take(text),
                Response::Replaced(new) if new.document.is_key() => self.take_marks(&asker, &new.document),
                Response::Replaced(new) => self.replace_in(&asker, None, new.document),
                other => self.take_opened(other),
            }
        });
    }

    pub fn open_practice(self) {
        self.go_on(Product::Station(String::new()));
    }

    /// The station that is left is closed, so that a course does not fill the strip. Its work is kept, as in any closed tab.
    #[inline(never)]
    fn go_on(self, station: Product) {
        let (left, is_station) = (self.active.get_untracked(), !untrack(|| self.get(STATION)).is_empty());
        self.ask(Request::Make(Document::course(), View::default(), station), move |response| {
            self.take_opened(response);
            if is_station && self.active.get_untracked() != left {
                self.close_tab(&left);
            }
        });
    }

    pub fn take_opened(self, response: Response) {
        match response {
            Response::Opened(all) => self.add_tabs(all),
            Response::Failed(Refusal { message, .. }) => {
                self.dialog.set(None);
                self.warn(message);
            }
            _ => {}
        }
    }

    pub fn copy(self, text: &str) {
        self.finish_copy(&Copying::begin(false), text);
    }

    pub fn make_and_copy(self, product: Product, is_picture: bool) {
        let copying = Copying::begin(is_picture);
        let request = Request::Make((*self.document.get_untracked()).clone(), self.full_view(), product);
        self.ask(request, move |response| match response {
            Response::Text(text) if is_picture => host::when_settled(copying.finish(Some(&text)), move |has_copied| {
                self.announce(if has_copied {
                    "Copied"
                } else {
                    "The browser would not copy the picture. Save it instead."
                })
            }),
            Response::Text(text) => self.finish_copy(&copying, &text),
            other => {
                _ = copying.finish(None);
                self.take_opened(other);
            }
        });
    }

    /// Where the clipboard is closed to the page, the text is shown to be copied by hand.
    fn finish_copy(self, copying: &Copying, text: &str) {
        let shown: Arc<str> = text.into();
        host::when_settled(copying.finish(Some(text)), move |has_copied| {
            if has_copied { self.announce("Copied") } else { self.dialog.set(Some(Dialog::Text(shown.clone()))) }
        });
    }

    pub fn open_text(self, text: &str) {
        self.ask(Request::Open(String::new(), text.into()), move |response| self.take_opened(response));
    }

    /// Text that may be states copied from a canvas. If they do not fit here, they open as a document.
    pub fn paste(self, text: &str) {
        self.ask(Request::Open(String::new(), text.into()), move |response| match &response {
            Response::Opened(all) if self.edit(|editor| editor.paste(&all[0].document)) => {}
            _ => self.take_opened(response),
        });
    }

    fn is_grading(self) -> bool {
        self.view.get_untracked().open_panel(&self.document.get_untracked()) == Panel::Grade
    }

    /// While grading, pasted text is a hand-in.
    pub fn take_text(self, text: &str) {
        if self.is_grading() {
            self.take_files(vec![("Pasted link".into(), text.into())])
        } else {
            self.open_text(text)
        }
    }

    /// Students' work is marked. Anything else opens.
    pub fn take_files(self, files: host::Files) {
        let document = (*self.document.get_untracked()).clone();
        if !self.is_grading() && !files.iter().any(|(path, _)| path.contains('/') || path.ends_with(".zip")) {
            return files.into_iter().for_each(|(name, bytes)| {
                self.ask(Request::Open(name, bytes), move |response| self.take_opened(response))
            });
        }
        self.dialog.set(None);
        if document.is_key() {
            self.set(PANEL.to(Panel::Grade));
        }
        let asker = self.active.get_untracked();
        self.ask(Request::Collect(document, files), move |response| match response {
            Response::Replaced(key) => self.take_marks(&asker, &key.document),
            other => self.take_opened(other),
        });
    }

    /// Marking takes a while, and whatever else has been changed meanwhile stays.
    fn take_marks(self, id: &str, key: &Document) {
        let Some(index) = self.index_of(id) else { return };
        let mut now = self.with_tabs(|tabs| tabs[index].editor.document().clone());
        now.assignment.set(BOOK, key.assignment.get(BOOK));
        self.replace_in(id, None, now);
    }

    fn save_paper(self, paper: Paper) {
        let key = self.document.get_untracked();
        self.ask(Request::Paper((*key).clone(), paper, host::base_url()), move |response| match response {
            Response::File(ending, bytes) => {
                let save = move || host::download_bytes(&crate::dialogs::file_name(key.caption(), &ending), &bytes);
                self.with_part(super::Part::Dialogs, std::rc::Rc::new(save));
            }
            other => self.take_opened(other),
        });
    }
}
