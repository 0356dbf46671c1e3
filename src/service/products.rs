//! What is made from a document on request: exports, results and rewritten forms.

use super::Response;
use crate::base::error::{Result, bail};
use crate::base::textbook::Textbook;
use crate::document::view::{Panel, settings::PANEL};
use crate::document::{Body, Document, Notation};
use crate::export;
use crate::formats::{self, Format, Opened};
use crate::homework::{inbox::File, papers};
use crate::lessons::{self, Context};
use crate::machine::Machine;
use crate::screen::{Paper, Product};

#[inline(never)]
pub fn qr_code(text: &str) -> Result<Response> {
    let Ok(code) = qrcode::QrCode::with_error_correction_level(text, qrcode::EcLevel::L) else {
        bail!("This link is too long for a QR code.")
    };
    let dark = code.to_colors().into_iter().enumerate().filter(|module| module.1 == qrcode::Color::Dark);
    Ok(Response::QrCode(
        code.width(),
        dark.map(|(index, _)| format!("M{} {}h1v1h-1z", index % code.width(), index / code.width())).collect(),
    ))
}

#[inline(never)]
pub fn make(context: &Context, product: Product) -> Result<Response> {
    Ok(match product {
        Product::Result => Response::Opened(vec![lessons::result(context)?]),
        Product::Export(format) => Response::Text(export::export(&context.document, format)?),
        Product::InTextbook(textbook) => Response::Replaced(Box::new(in_textbook(&context.document, textbook).into())),
        Product::Marks => Response::Replaced(Box::new(papers::marked(&context.document, vec![])?.into())),
        Product::Homework(_) | Product::Station(_) => bail!("That is not made from a document."),
        Product::TwoWayTape => {
            let mut document = (*context.document).clone();
            if let Some(drawing) = document.drawing_mut() {
                drawing.settings.has_one_way_tape = false;
            }
            Response::Replaced(Box::new(document.into()))
        }
        Product::Retyped(text) => Response::Replaced(Box::new(formats::text::edit(&context.document, &text)?)),
        Product::Steps(Format::Markdown) => Response::Text(export::markdown::blocks(&lessons::transcript(context)?)),
        Product::Steps(_) => Response::Text(export::latex::blocks(&lessons::transcript(context)?)),
        Product::Tree(format) => match lessons::transcript(context)?
            .iter()
            .rev()
            .find_map(|block| if let crate::screen::Block::Tree(tree) = block { Some(tree) } else { None })
        {
            Some(tree) if format == Format::Svg => Response::Text(export::svg::tree(tree)),
            Some(tree) => Response::Text(export::tikz::tree(tree)),
            None => bail!("There is no tree to export here."),
        },
    })
}

#[inline(never)]
pub fn collect(document: &Document, files: Vec<(String, Vec<u8>)>) -> Result<Response> {
    let mut files: Vec<File> = files.into_iter().map(|(path, bytes)| File { path, contents: Ok(bytes) }).collect();
    if document.is_key() {
        return Ok(Response::Replaced(Box::new(papers::marked(document, files)?.into())));
    }
    let key = papers::key_among(&mut files)?;
    Ok(Response::Opened(vec![Opened::showing(papers::marked(&key, files)?, PANEL.to(Panel::Grade))]))
}

#[inline(never)]
pub fn paper(key: &Document, paper: Paper, site: &str) -> Result<Response> {
    papers::make(key, paper, site).map(|(ending, contents)| Response::File(ending, contents))
}

/// Text that the new course would read differently is rewritten, so that the language stays what it was.
fn in_textbook(document: &Document, textbook: Textbook) -> Document {
    let mut changed = Document { textbook, ..document.clone() };
    match (Machine::of(document), Machine::of(&changed)) {
        (Ok(Machine::Regex { regex: old, .. }), new) if !matches!(&new, Ok(Machine::Regex { regex, .. }) if *regex == old) =>
        {
            changed.body = Body::Typed(Notation::Regex, old.written(textbook));
        }
        (Ok(Machine::Grammar(old, _)), new) if !matches!(&new, Ok(Machine::Grammar(grammar, _)) if *grammar == old) => {
            changed.body = Body::Typed(Notation::Grammar, old.written(textbook));
        }
        (Ok(Machine::Unrestricted(old)), new) if !matches!(&new, Ok(Machine::Unrestricted(grammar)) if *grammar == old) =>
        {
            changed.body = Body::Typed(Notation::Grammar, old.written(textbook));
        }
        _ => {}
    }
    changed
}
