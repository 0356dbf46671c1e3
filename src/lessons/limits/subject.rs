//! The machine M that a lesson is about: the document's own if that will do, and otherwise a stock one.

use crate::base::error::Result;
use crate::base::symbol::Symbol;
use crate::base::typeset::Text;
use crate::base::word::Word;
use crate::document::Document;
use crate::document::view::settings::INPUT;
use crate::document::view::{Choice, Options, Scope, Setting};
use crate::formats::text;
use crate::lessons::figure::{Source, title};
use crate::lessons::run::input_controls;
use crate::lessons::turing::turing;
use crate::lessons::widgets::choice;
use crate::lessons::{Context, Guest};
use crate::screen::{Block, Field};
use crate::turing::Turing;
use crate::turing::plain::Plain;

pub const EVEN_LENGTH: &str =
    "title: Even length\nstart: even\naccept: yes\neven -> odd: 0, 1 -> R\nodd -> even: 0, 1 -> R\neven -> yes: _ -> S";
const RESTLESS: &str = "title: Never halts\nalphabet: 0, 1\nstart: to\nto -> fro: ~ -> R\nfro -> to: ~ -> L";

#[derive(Clone, Copy, PartialEq)]
enum Which {
    Own,
    Restless,
}

impl Choice for Which {
    const OPTIONS: Options<Self> =
        &[(Self::Own, "", "$M$ is this tab’s machine"), (Self::Restless, "loops", "$M$ never halts")];
}

const WHICH: Setting<Which> = Setting::new(Scope::Tool, "subject");

pub struct Subject {
    pub machine: Turing,
    pub plain: Plain,
    pub source: Source,
    pub word: Word,
    /// Says why it is not the document's machine.
    pub remark: Option<Text>,
}

pub fn controls(context: &Context) -> Vec<Block> {
    let own = [choice(context, "The machine M", WHICH), Block::Field(Field::new(INPUT, "The word $x$", "ε"))];
    own.into_iter().chain(input_controls(context).into_iter().skip(1)).collect()
}

/// `rules` are in the text format.
pub fn stock(context: &Context, rules: &str) -> Result<Context> {
    Ok(context.hosting(Guest::new(text::read(&format!("kind: tm\n{rules}"))?)))
}

pub fn stock_plain(context: &Context, rules: &str, more: &[Symbol]) -> Result<Plain> {
    let document = text::read(&format!("kind: tm\n{rules}"))?;
    Plain::of(
        &turing(&Context::alone(Document { textbook: context.textbook(), ..document }, Default::default()))?,
        more,
    )
}

impl Subject {
    fn own(context: &Context) -> Result<Self> {
        let (machine, word) = (turing(context)?, context.input()?);
        let mut source = Source::of(context);
        // The tab may be named after the lesson, which is not what the picture shows.
        if let Source::Figure(figure) = &mut source {
            figure.title = title("$M$", "the given machine");
        }
        Ok(Self { plain: Plain::of(&machine, &word)?, machine, source, word, remark: None })
    }

    pub fn of(context: &Context) -> Result<Self> {
        if context.get(WHICH) == Which::Restless {
            return Self::own(&stock(context, RESTLESS)?);
        }
        let remark = "This lesson needs a finished, deterministic machine with one tape, so it brings its own.";
        Self::own(context)
            .or_else(|_| Ok(Self { remark: Some(remark.into()), ..Self::own(&stock(context, EVEN_LENGTH)?)? }))
    }
}
