//! Parsing tables. An LL(1) table has a row for each variable, and an LR table one for each state.

use super::items::{self, State};
use super::sets::{Aheads, Item, Sets};
use crate::base::error::Result;
use crate::base::limits::Budget;
use crate::base::lists::sorted;
use crate::context_free::grammar::Element;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Ll1,
    Slr,
    Lalr,
    Lr1,
}

/// What a parser can do. `Match` is in no table, and nor is an LL parser's `Accept`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Act {
    Shift(usize),
    Accept,
    Reduce(usize),
    Goto(usize),
    Expand(usize),
    Match,
}

/// A cell. The columns are the lookaheads, and after those the variables.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub column: usize,
    pub act: Act,
}

pub struct Table {
    pub method: Method,
    pub sets: Rc<Sets>,
    /// Empty for LL(1).
    pub states: Vec<State>,
    /// Each is sorted.
    pub rows: Vec<Vec<Entry>>,
    /// The cells with more than one entry.
    pub conflicts: Vec<Spot>,
}

impl Act {
    pub fn rule(self) -> Option<usize> {
        if let Self::Reduce(rule) | Self::Expand(rule) = self { Some(rule) } else { None }
    }
}

fn under(aheads: &Aheads, act: Act) -> impl Iterator<Item = Entry> + '_ {
    aheads.members().map(move |column| Entry { column, act })
}

impl Table {
    pub fn of(sets: &Rc<Sets>, method: Method) -> Result<Self> {
        Self::within(sets, method, &mut Budget::new("The parsing table"))
    }

    pub fn within(sets: &Rc<Sets>, method: Method, budget: &mut Budget) -> Result<Self> {
        let states = if method == Method::Ll1 { vec![] } else { items::automaton(sets, method, budget)? };
        let mut table = Self { method, sets: sets.clone(), states, rows: vec![], conflicts: vec![] };
        for row in 0..if table.is_top_down() { sets.by_head.len() - 1 } else { table.states.len() } {
            let entries = sorted(if table.is_top_down() { table.predictions(row) } else { table.actions(row) });
            budget.spend(40 * entries.len())?;
            let crowded = entries.chunk_by(|a, b| a.column == b.column).filter(|cell| cell.len() > 1);
            table.conflicts.extend(crowded.map(|cell| Spot { row, column: cell[0].column }));
            table.rows.push(entries);
        }
        Ok(table)
    }

    fn predictions(&self, variable: usize) -> Vec<Entry> {
        let mut entries = vec![];
        for &rule in &self.sets.by_head[variable] {
            let aheads = self.sets.next_after(Item { rule, dot: 0 }, &self.sets.follow.sets[variable]);
            entries.extend(under(&aheads, Act::Expand(rule)));
        }
        entries
    }

    fn actions(&self, row: usize) -> Vec<Entry> {
        let (sets, state) = (&self.sets, &self.states[row]);
        let arrow = |&(symbol, to): &(Element, usize)| Entry {
            column: self.column_of(symbol),
            act: if symbol.variable().is_some() { Act::Goto(to) } else { Act::Shift(to) },
        };
        let mut entries: Vec<Entry> = state.moves.iter().map(arrow).collect();
        for (item, own) in state.items.iter().zip(&state.aheads).filter(|(item, _)| sets.rest(**item).is_empty()) {
            let aheads = if self.method == Method::Slr { &sets.follow.sets[sets.head(item.rule)] } else { own };
            let act = if item.rule == sets.top_rule() { Act::Accept } else { Act::Reduce(item.rule) };
            entries.extend(under(aheads, act));
        }
        entries
    }

    pub fn is_top_down(&self) -> bool {
        self.method == Method::Ll1
    }

    pub fn column_of(&self, symbol: Element) -> usize {
        match symbol {
            Element::Terminal(terminal) => self.sets.ahead_of(terminal).unwrap_or_default(),
            Element::Variable(variable) => self.sets.end() + 1 + variable,
        }
    }

    pub fn listed_rows(&self) -> Vec<usize> {
        if self.is_top_down() { self.sets.variables() } else { (0..self.rows.len()).collect() }
    }

    pub fn listed_columns(&self) -> Vec<usize> {
        let variables = if self.is_top_down() { vec![] } else { self.sets.variables() };
        let gotos = variables.into_iter().map(|variable| self.column_of(Element::Variable(variable)));
        (0..=self.sets.end()).chain(gotos).collect()
    }

    pub fn cell(&self, Spot { row, column }: Spot) -> Vec<Act> {
        let from = self.rows[row].partition_point(|entry| entry.column < column);
        self.rows[row][from..].iter().take_while(|entry| entry.column == column).map(|entry| entry.act).collect()
    }
}

/// For each method, whether its table has no conflict. `None` if the table is too large to make in passing.
pub fn classes(sets: &Rc<Sets>, work: u64) -> [(Method, Option<bool>); 4] {
    let fits = |method: Method| {
        let table = Table::within(sets, method, &mut Budget::of(work, "The parsing table"));
        table.ok().map(|table| table.conflicts.is_empty())
    };
    // Each LR class lies inside the next.
    let or_wider = |narrower: Option<bool>, method: Method| narrower.filter(|&is_in| is_in).or_else(|| fits(method));
    let slr = fits(Method::Slr);
    let lalr = or_wider(slr, Method::Lalr);
    [
        (Method::Ll1, fits(Method::Ll1)),
        (Method::Slr, slr),
        (Method::Lalr, lalr),
        (Method::Lr1, or_wider(lalr, Method::Lr1)),
    ]
}
