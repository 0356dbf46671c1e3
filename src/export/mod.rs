//! Documents for other programs. A user's text is escaped for each, and can never become their syntax.

mod dot;
mod glyphs;
mod jflap;
pub mod latex;
mod letters;
pub mod markdown;
pub mod svg;
pub mod tikz;

use crate::base::error::Result;
use crate::base::limits;
use crate::diagram::scene::Scene;
use crate::document::{Body, Document, Drawing, Notation, View};
use crate::formats::{self, Format};
use crate::machine::Machine;

pub fn export(document: &Document, format: Format) -> Result<String> {
    let scene = || {
        let drawing = pictured(document)?;
        limits::check(drawing.states.len(), limits::DRAWN_STATES, "states in one picture")?;
        let placed = Document::machine(drawing).laid_out();
        Ok(Scene::of(placed.drawing().unwrap_or(&Drawing::default()), document.textbook))
    };
    Ok(match format {
        Format::Text => formats::text::write(document),
        Format::Jflap => jflap::write(document)?,
        Format::Svg => svg::machine(
            &scene()?,
            document.caption(),
            &formats::link::fragment(&document.clone().laid_out(), &View::default()),
        ),
        Format::Tikz => tikz::machine(&scene()?),
        Format::Dot => dot::write(&pictured(document)?, document.textbook),
        Format::Latex => latex::blocks(&crate::screen::definition::formal(document)?),
        Format::Markdown => markdown::blocks(&crate::screen::definition::formal(document)?),
    })
}

/// The machine to draw for a document: itself, a regex's NFA, or a grammar's PDA.
fn pictured(document: &Document) -> Result<Drawing> {
    Ok(match &document.body {
        Body::Machine(drawing) => drawing.clone(),
        Body::Typed(Notation::Grammar, _) => {
            crate::context_free::Pda::of_grammar(&*Machine::of(document)?.grammar()?).to_drawing()
        }
        Body::Typed(..) => Machine::of(document)?.nfa()?.to_drawing(),
    })
}

/// For XML and HTML, in text or in a quoted attribute.
pub fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            '\t' | '\n' | '\r' => out += &format!("&#{};", c as u32),
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => out.push('\u{FFFD}'),
            _ => out.push(c),
        }
    }
    out
}
