//! Lessons on grammars and pushdown automata.

pub mod ambiguity;
pub mod chomsky;
pub mod closure;
pub mod cyk;
pub mod derivation;
pub mod images;
mod no_derivation;
pub mod pda;
pub mod pda_run;
pub mod precedence;

use super::Context;
use crate::base::error::Result;
use crate::context_free::Grammar;
use crate::formats::Format;
use crate::screen::{Action, Block, Button, Product};
use std::rc::Rc;

fn grammar(context: &Context) -> Result<Rc<Grammar>> {
    Ok(Rc::new(context.machine()?.grammar()?.into_owned()))
}

pub fn tree_buttons() -> Block {
    Block::Buttons(
        [("Copy tree as TikZ", Format::Tikz), ("Save as SVG", Format::Svg)]
            .map(|(label, format)| Button::new(label, Action::Make(Product::Tree(format))))
            .to_vec(),
    )
}
