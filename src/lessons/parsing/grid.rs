//! A parsing table on the screen. Of a large one, only a window of rows and the columns that those use are shown.

use super::wording::{act_text, column_text, row_text};
use crate::base::typeset::{Text, Tone, join};
use crate::context_free::parsing::{Act, Sets, Spot, Table};
use crate::screen::{self, Cell};

const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 20;
/// Below so many rows, the headings may have scrolled out of sight.
const ROWS_IN_SIGHT: usize = 7;

pub fn cell_of(sets: &Sets, acts: &[Act]) -> Cell {
    let text = join(acts.iter().map(|&act| act_text(sets, act)), " / ");
    Cell::toned(text, if acts.len() > 1 { Tone::Bad } else { Tone::Plain })
}

/// The rows to show when this one must be among them.
pub fn window(table: &Table, row: usize) -> Vec<usize> {
    let rows = table.listed_rows();
    let size = if rows.len() > MOST_ROWS { MOST_ROWS / 4 } else { MOST_ROWS };
    rows.chunks(size).find(|chunk| chunk.contains(&row)).unwrap_or_default().to_vec()
}

pub fn columns(table: &Table, rows: &[usize]) -> Vec<usize> {
    let mut columns = table.listed_columns();
    if columns.len() > MOST_COLUMNS {
        columns.retain(|&column| rows.iter().any(|&row| !table.cell(Spot { row, column }).is_empty()));
    }
    columns
}

pub fn head(table: &Table, columns: &[usize]) -> Vec<Cell> {
    let corner = if table.is_top_down() { Text::new() } else { "state".into() };
    [corner].into_iter().chain(columns.iter().map(|&column| column_text(&table.sets, column))).map(Cell::from).collect()
}

pub fn grid(table: &Table, rows: &[usize], cell: &dyn Fn(Spot) -> Cell) -> screen::Table {
    let columns = columns(table, rows);
    let row = |&row: &usize| {
        [row_text(table, row).into()]
            .into_iter()
            .chain(columns.iter().map(|&column| cell(Spot { row, column })))
            .collect()
    };
    screen::Table { head: head(table, &columns), rows: rows.iter().map(row).collect(), is_grid: true }
}

/// Puts the headings above the row that is being filled, if that is far down.
pub fn repeat_head(grid: &mut screen::Table) {
    let open = grid.rows.iter().position(|row| row.iter().any(|cell| cell.tone == Tone::Made));
    if let Some(open) = open.filter(|&open| open >= ROWS_IN_SIGHT) {
        let names = grid.head.iter().skip(1).map(|cell| Cell::toned(&cell.text, Tone::Faded));
        grid.rows.insert(open, [Cell::default()].into_iter().chain(names).collect());
    }
}

pub fn filled(table: &Table, rows: &[usize]) -> screen::Table {
    grid(table, rows, &|spot| cell_of(&table.sets, &table.cell(spot)))
}
