//! Turns what the algorithms find into screens: explained steps, questions and games.
//!
//! A screen is a function of the document and the view, and of nothing else. So a link restores any moment of a
//! lesson or a game, and the command line prints the same steps as the page.

pub mod answers;
mod branching;
pub mod catalogue;
pub mod compare;
mod context;
mod context_free;
pub mod figure;
pub mod games;
mod hand;
mod hierarchy;
pub mod hints;
pub mod lesson;
mod limits;
mod memory;
mod naming;
mod operand;
pub mod parsing;
pub mod present;
pub mod question;
pub mod reading;
mod regular;
mod reveal;
pub mod run;
mod turing;
mod unrestricted;
pub mod widgets;

pub use context::{Context, Guest};
pub use context_free::chomsky::{EMPTY_WORD, EmptyWord};
pub use figure::to_document;
pub use memory::Memory;
pub use naming::{NAMING, Naming};
pub use operand::typed_document;
pub use regular::product::OPERATION;
pub use regular::ripping::regex_document;

use crate::base::error::{Result, bail};

use crate::base::typeset::{self, Text, text};
use crate::document::view::Panel;
use crate::formats::Opened;
use crate::screen::{Block, Pane};
use lesson::Lesson;
use std::rc::Rc;

fn open_lesson(context: &Context) -> Result<(Text, Rc<dyn Lesson>)> {
    match context.open_panel() {
        Panel::Run => Ok(("Run".into(), run::lesson(context)?)),
        _ => catalogue::lesson(context),
    }
}

/// What the open construction makes, as a new document.
pub fn result(context: &Context) -> Result<Opened> {
    let (title, lesson) = open_lesson(context)?;
    let Some(mut opened) = lesson.result() else { bail!("{} makes no document.", typeset::plain(&title)) };
    if opened.document.title.is_empty() {
        let source = context.document.caption().split(" · ").next().unwrap_or_default();
        opened.document.title = format!("{source} · {}", catalogue::product_name(context));
    }
    opened.document.textbook = context.document.textbook;
    opened.document = opened.document.laid_out();
    Ok(opened)
}

/// What the open lesson asks in Do it yourself.
pub fn questions(context: &Context) -> Result<Vec<question::Question>> {
    Ok(open_lesson(context)?.1.questions())
}

/// Every step's explanation in order, then the tables and trees as they end up.
pub fn transcript(context: &Context) -> Result<Vec<Block>> {
    let (title, lesson) = open_lesson(context)?;
    crate::base::limits::check(lesson.steps(), 10_000, "steps in one export")?;
    let mut blocks = vec![Block::Heading(title)];
    for step in 0..lesson.steps() {
        let mut say = lesson.say(step);
        if let Some(first) = say.first_mut() {
            *first = text!("{} {}", typeset::bold(text!("Step {step}.", step)), *first);
        }
        blocks.push(Block::Say(Default::default(), say));
    }
    let last = lesson.frame(lesson.steps() - 1, false);
    let on_stage = last.stage.into_iter().flat_map(|pane| if let Pane::Sheet(blocks) = pane { blocks } else { vec![] });
    let opened = on_stage.chain(lesson.appendix()).chain(last.side).flat_map(|block| match block {
        Block::Row(blocks) | Block::Details { blocks, .. } => blocks,
        _ => vec![block],
    });
    blocks.extend(opened.filter(|block| matches!(block, Block::Table(_) | Block::Tree(_))));
    Ok(blocks)
}
