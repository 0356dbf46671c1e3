//! A whole table with its conflicts and a parse, as plain text.

use super::conflict::Conflicts;
use super::parse::Parsing;
use super::wording::{act_name, column_name, method_key, row_text, rule_text};
use super::{table_of, useless_remark};
use crate::base::english;
use crate::base::error::{Error, Result};
use crate::base::typeset::{self, plain};
use crate::context_free::parsing::{Method, Spot};
use crate::lessons::Context;

const MOST_EXPLAINED: usize = 10;

pub struct Report {
    /// The cells with more than one entry.
    pub conflicts: usize,
    /// The first row is the head.
    pub table: Vec<Vec<String>>,
    /// They are numbered from 1.
    pub rules: Vec<String>,
    pub remarks: Vec<String>,
    pub parse: Option<Parsed>,
}

pub struct Parsed {
    pub steps: Vec<Vec<String>>,
    pub is_accepted: bool,
    pub reason: String,
}

/// The word is the view's input.
pub fn report(context: &Context, key: &str, has_word: bool) -> Result<Report> {
    let method =
        [Method::Ll1, Method::Slr, Method::Lalr, Method::Lr1].into_iter().find(|&method| method_key(method) == key);
    let table = table_of(context, method.ok_or_else(|| Error::new("The method is one of ll1, slr, lalr and lr1."))?)?;
    let (sets, columns, conflicts) = (&table.sets, table.listed_columns(), Conflicts::of(&table));
    let corner = if table.is_top_down() { "variable" } else { "state" };
    let head = [corner.into()].into_iter().chain(columns.iter().map(|&column| column_name(sets, column))).collect();
    let row = |row: usize| {
        let cell = |&column: &usize| english::join(table.cell(Spot { row, column }).into_iter().map(act_name), "/");
        [plain(&row_text(&table, row))].into_iter().chain(columns.iter().map(cell)).collect()
    };
    let explained =
        table.conflicts.iter().take(MOST_EXPLAINED).map(|&spot| typeset::join(conflicts.explained(spot).say, " "));
    let parsing = has_word.then(|| Parsing::of(table.clone(), context.input()?)).transpose()?;
    let parsed = |parsing: Parsing| {
        let trace = parsing.trace();
        let steps =
            [trace.head].into_iter().chain(trace.rows).map(|row| row.iter().map(|cell| plain(&cell.text)).collect());
        Parsed { steps: steps.collect(), is_accepted: parsing.is_accepted(), reason: plain(&parsing.ending()[1]) }
    };
    Ok(Report {
        conflicts: table.conflicts.len(),
        table: [head].into_iter().chain(table.listed_rows().into_iter().map(row)).collect(),
        rules: (0..sets.top_rule()).map(|rule| plain(&rule_text(sets, rule))).collect(),
        remarks: useless_remark(sets.useless_rules).into_iter().chain(explained).map(|text| plain(&text)).collect(),
        parse: parsing.map(parsed),
    })
}
