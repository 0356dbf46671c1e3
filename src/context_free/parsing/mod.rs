//! Parsing by table with one symbol of lookahead: LL(1), SLR, LALR and canonical LR(1).

pub mod conflict;
pub mod items;
pub mod parse;
pub mod rewrite;
pub mod sets;
pub mod table;

pub use sets::{Aheads, Item, Sets};
pub use table::{Act, Method, Spot, Table};
