//! Uses the engine as the page does: changes a setting, and gets a screen.

use deltahat::internal::base::typeset::{Tone, join, plain, prose};
use deltahat::internal::document::view::Changes;
use deltahat::internal::document::{Body, Document, View};
use deltahat::internal::formats::{stored_view, text};
use deltahat::internal::lessons::{Context, Question, questions};
use deltahat::internal::screen::{Action, Block, Product, Screen};
use deltahat::internal::service::{Request, Response, Service};

pub struct Session {
    service: Service,
    pub document: Document,
    pub view: View,
    pub screen: Screen,
}

impl Session {
    pub fn new(text: &str, settings: &[(&str, &str)]) -> Self {
        let mut session = Self {
            service: Service::with_examples(super::examples_by_path),
            document: super::document(text).laid_out(),
            view: View::default(),
            screen: Screen::default(),
        };
        session.set(settings);
        session
    }

    pub fn tool(text: &str, tool: &str, settings: &[(&str, &str)]) -> Self {
        let panel = if text.contains("kind: tm") { "limits" } else { "convert" };
        Self::new(text, &[&[("panel", panel), ("tool", tool)], settings].concat())
    }

    /// Settings are named as a link names them.
    pub fn set(&mut self, settings: &[(&str, &str)]) -> &mut Self {
        let mut stored = stored_view::write(&self.view, &self.document);
        for (name, text) in settings {
            stored.set(name, text);
        }
        self.view = stored_view::read(&stored, &self.document);
        self.change(Changes::default())
    }

    pub fn setting(&self, name: &str) -> String {
        stored_view::write(&self.view, &self.document).get(name).into()
    }

    pub fn has(&self, name: &str) -> bool {
        !self.setting(name).is_empty()
    }

    pub fn change(&mut self, changes: Changes) -> &mut Self {
        self.act(&changes.into())
    }

    /// Turns to another document, as the page does on a change of tab: the worker and its memory stay.
    pub fn turn_to(&mut self, text: &str) -> &mut Self {
        (self.document, self.view) = (super::document(text).laid_out(), View::default());
        self.set(&[])
    }

    /// What the open lesson asks in Do it yourself.
    pub fn questions(&self) -> Vec<Question> {
        questions(&Context::new(self.document.clone(), self.view.clone(), &Default::default())).unwrap()
    }

    pub fn act(&mut self, action: &Action) -> &mut Self {
        let mut next = Some(action.clone());
        for _ in 0..10 {
            match next {
                Some(Action::Change(changes)) => {
                    changes.edits().for_each(|(name, text)| self.document.assignment.set(name, text));
                    self.view = self.view.clone().with(&self.document, changes)
                }
                Some(Action::Become(opened)) => (self.document, self.view) = (opened.document, opened.view),
                Some(Action::Make(station @ Product::Station(_))) => match self.make(station) {
                    Response::Opened(mut all) => {
                        (self.document, self.view) = (all[0].document.clone(), all.remove(0).view)
                    }
                    other => panic!("{other:?}"),
                },
                Some(Action::Retype(new)) => match &mut self.document.body {
                    Body::Typed(_, text) => *text = new,
                    Body::Machine(_) => panic!("a drawing has no text to retype"),
                },
                Some(Action::Declare(alphabet)) => self.document.alphabet = Some(alphabet),
                Some(Action::Upgrade(opened)) => self.document = opened.document,
                _ => return self,
            }
            let Response::Screen(screen) =
                self.service.respond(Request::Show(self.document.clone(), self.view.clone()))
            else {
                panic!("no screen")
            };
            next = screen.then.clone();
            self.screen = *screen;
        }
        panic!("the screen never settles: {:?}", self.view);
    }

    pub fn step(&self) -> usize {
        self.screen.player.as_ref().map_or(0, |player| player.step)
    }

    pub fn last_step(&self) -> usize {
        self.screen.player.as_ref().map_or(0, |player| player.last)
    }

    pub fn go(&mut self, step: usize) -> &mut Self {
        self.set(&[("step", &step.to_string())])
    }

    pub fn finish(&mut self) -> &mut Self {
        self.go(self.last_step())
    }

    pub fn blocks(&self) -> Vec<&Block> {
        self.screen.blocks()
    }

    /// All that can be read, a paragraph or a table's row to a line.
    pub fn text(&self) -> String {
        let lines = |block: &Block| match block {
            Block::Table(table) => table.rows.iter().map(|row| join(row.iter().map(|cell| &cell.text), " ")).collect(),
            Block::Field(field) => vec![field.label.clone()],
            Block::Code(code) => vec![prose(code)],
            Block::Flow(flow) => flow.columns.iter().flatten().map(|own| own.title.clone()).collect(),
            Block::Heading(text) | Block::Details { summary: text, .. } => vec![text.clone()],
            Block::Buttons(all) | Block::Menu(_, all) => all.iter().map(|button| button.label.clone()).collect(),
            other => other.lines().unwrap_or_default(),
        };
        self.blocks().into_iter().flat_map(lines).map(|line| plain(&line) + "\n").collect()
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        assert!(self.text().contains(text), "{text:?} is not in:\n{}", self.text());
        self
    }

    #[track_caller]
    pub fn press(&mut self, label: &str) -> &mut Self {
        let buttons = self.blocks().into_iter().flat_map(|block| {
            if let Block::Buttons(all) | Block::Choice(_, all) | Block::Menu(_, all) | Block::Doubt(_, all) = block {
                &all[..]
            } else {
                &[]
            }
        });
        let rows = self
            .blocks()
            .into_iter()
            .flat_map(|block| if let Block::Table(table) = block { &table.rows[..] } else { &[] });
        let buttons = buttons.chain(rows.clone().flatten().flat_map(|cell| &cell.buttons));
        let cells = rows.flatten().filter_map(|cell| Some((&cell.text, cell.action.as_ref()?)));
        let (_, action) = buttons
            .map(|button| (&button.label, &button.action))
            .chain(cells)
            .find(|(own, _)| plain(own) == label)
            .unwrap_or_else(|| panic!("no button {label} in:\n{}", self.text()));
        let action = action.clone();
        self.act(&action)
    }

    #[track_caller]
    pub fn answer(&mut self, answer: &str) -> &mut Self {
        self.set(&[("answer", answer)]).sees("Right.");
        assert!(!self.has("answer"), "{answer} was refused:\n{}", self.text());
        self
    }

    /// Gives each question of the open lesson its own answer, and returns how many there were.
    #[track_caller]
    pub fn answer_all(&mut self, questions: &[Question], about: &str) -> usize {
        for question in questions {
            let about = format!("{about}: {} {}", plain(&question.prompt), question.answer);
            assert!((question.mark)("no such thing").is_err(), "{about}");
            while self.text().lines().any(|line| line == "Continue") {
                self.press("Continue");
            }
            self.sees(&plain(&question.prompt)).set(&[("answer", &question.answer)]);
            assert!(!self.has("answer"), "{about}\n{}", self.text());
        }
        questions.len()
    }

    pub fn fault(&self) -> Option<String> {
        self.blocks().into_iter().find_map(|block| match block {
            // A blank answer to an exercise has a plain one.
            Block::Fault(fault) if fault.tone == Tone::Bad => Some(plain(&fault.text)),
            _ => None,
        })
    }

    pub fn make(&mut self, product: Product) -> Response {
        self.service.respond(Request::Make(self.document.clone(), self.view.clone(), product))
    }

    /// The construction's result, in the text format.
    #[track_caller]
    pub fn result(&mut self) -> String {
        match self.make(Product::Result) {
            Response::Opened(all) => text::write(&all[0].document),
            other => panic!("{other:?} for {:?}:\n{}", self.view, text::write(&self.document)),
        }
    }
}
