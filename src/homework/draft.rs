//! In the first release an exercise was written in a panel of its reference. A link or a save may still hold such a draft.

use super::key::{LINKED, TERMS};
use crate::base::typeset::{prose, text};
use crate::document::Document;
use crate::document::view::settings::{DRAFT_PROMPT, OTHER_DOCUMENT, TYPED_OPERAND};
use crate::document::view::{Scope, Setting};
use crate::formats::{link, terms};
use crate::lessons::Context;
use crate::screen::{Action, Block, Button, Screen};

pub fn panel(context: &Context) -> Screen {
    let setting = |name: &'static str| context.get(Setting::<String>::new(Scope::Panel, name));
    let reference = terms::link_to(&context.document);
    let mut key = Document::key(&format!("{:x}", link::stamp(reference.clone() + &context.get(DRAFT_PROMPT))), "");
    let other = context.text_or(OTHER_DOCUMENT, &context.get(TYPED_OPERAND));
    let own = [(LINKED, reference), ("title", setting("name")), ("task", setting("task")), (terms::OTHER, other)];
    for (name, text) in TERMS.map(|name| (name, setting(name))).into_iter().chain(own) {
        key.assignment.set(&format!("1/{name}"), &text);
    }
    let mut panel = vec![Block::Text(
        "Exercises are written in an assignment. This document can be the reference of its first question.".into(),
    )];
    panel.extend(
        context
            .has(DRAFT_PROMPT)
            .then(|| Block::Aside(text!("Your draft goes along: “{}”", prose(&context.get(DRAFT_PROMPT))))),
    );
    panel.push(Block::Buttons(vec![
        Button::new("Go on in an assignment", Action::Open(Box::new(key.into()))).lit(true),
    ]));
    Screen::of_panel(panel)
}
