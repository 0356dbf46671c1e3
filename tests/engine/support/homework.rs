//! Sets an assignment and answers it, through the screens.

use super::{Session, document};
use deltahat::internal::document::Document;
use deltahat::internal::document::view::{Key, PANEL, Panel};
use deltahat::internal::formats::{link, text};
use deltahat::internal::screen::{Action, Block};

/// A key with a question for each prompt. The last is open.
pub fn author(prompts: &[&str]) -> Session {
    let mut session = Session::new(&text::write(&Document::key("hw", "")), &[]);
    for (prompt, number) in prompts.iter().zip(1..) {
        if number > 1 {
            session.press("Add a question");
        }
        session.enter(&format!("{number}/prompt"), prompt);
    }
    session
}

impl Session {
    /// Types into the field of one of the assignment's entries.
    pub fn enter(&mut self, name: &str, text: &str) -> &mut Self {
        self.change(Key::of_entry(name).to(text.into()))
    }

    pub fn link(&self) -> String {
        format!("https://example.org/#{}", link::fragment(&self.document, &self.view))
    }

    /// The link that the Hand out panel gives.
    pub fn handout(&mut self) -> String {
        let buttons = self.change(PANEL.to(Panel::Publish)).blocks().into_iter().filter_map(|block| match block {
            Block::Buttons(all) => Some(all),
            _ => None,
        });
        let shared = buttons.flatten().find_map(|button| match &button.action {
            Action::Share(Some(opened)) => {
                Some(format!("https://example.org/#{}", link::fragment(&opened.document, &opened.view)))
            }
            _ => None,
        });
        shared.unwrap_or_else(|| panic!("{}", self.text()))
    }

    pub fn build(&mut self, answer: &str) -> &mut Self {
        self.document.body = document(answer).laid_out().body;
        self.set(&[])
    }
}

/// A student's link, with these machines, regexes or grammars for the first questions.
pub fn hand_in(handout: &str, name: &str, answers: &[&str]) -> String {
    let mut student = Session::new(handout, &[]);
    for (at, answer) in answers.iter().enumerate() {
        if at > 0 {
            student.press("Next question");
        }
        if !answer.is_empty() {
            student.build(answer);
        }
    }
    student.enter("student", name).link()
}

pub const ENDS_01: &str = "accept: c\na -> a: 1\na -> b: 0\nb -> b: 0\nb -> c: 1\nc -> a: 1\nc -> b: 0";
pub const PROMPTS: [&str; 2] =
    ["Draw a DFA for the binary strings that end in 01.", "Give a grammar for $\\{ a^n b^n \\mid n \\ge 0 \\}$."];
