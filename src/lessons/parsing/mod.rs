//! Lessons on LL and LR parsing.

mod answers;
pub mod classes;
mod conflict;
pub mod first_follow;
mod grid;
mod item_questions;
pub mod items;
mod moves;
pub mod parse;
pub mod report;
pub mod rewrite;
mod rewrite_marks;
mod rows;
pub mod table;
mod trees;
mod wording;

use super::widgets::choice;
use super::{Context, catalogue};
use crate::base::error::Result;
use crate::base::typeset::{Text, counted, text};
use crate::context_free::parsing::{Method, Sets, Table};
use crate::document::view::{Changes, Choice, Options, Scope, Setting};
use crate::screen::Block;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
struct BottomUp(Method);

impl Choice for BottomUp {
    const OPTIONS: Options<Self> =
        &[(Self(Method::Slr), "", "SLR"), (Self(Method::Lalr), "lalr", "LALR"), (Self(Method::Lr1), "lr1", "LR(1)")];
}

const METHOD: Setting<BottomUp> = Setting::new(Scope::Panel, "parser");

pub fn method_choice(context: &Context) -> Vec<Block> {
    vec![choice(context, "Method", METHOD)]
}

pub fn chosen_method(context: &Context) -> Method {
    context.get(METHOD).0
}

fn sets(context: &Context) -> Result<Rc<Sets>> {
    context.remember(|context| Sets::of(&*context.machine()?.grammar()?).map(Rc::new))
}

fn table_of(context: &Context, method: Method) -> Result<Rc<Table>> {
    context.remember_with(method, |context, &method| Table::of(&sets(context)?, method).map(Rc::new))
}

fn useless_remark(count: usize) -> Option<Text> {
    (count > 0).then(|| text!("This leaves out {} that no derivation of a word uses.", counted(count, "rule")))
}

/// Opens the lesson that parses a word with a table.
fn go_to_parse(table: &Table) -> Changes {
    match table.method {
        Method::Ll1 => catalogue::go_to("predict"),
        method => METHOD.to(BottomUp(method)).and(catalogue::go_to("shift")),
    }
}
