//! An LL(1) or LR table, row by row, and then its conflicts.

use super::answers::{self, Spelling};
use super::conflict::Conflicts;
use super::rows::{facts, reason, why_not};
use super::wording::{self, act_text, listed_column, method_name, row_text};
use super::{grid, table_of, useless_remark};
use crate::base::error::Result;
use crate::base::lists::sorted;
use crate::base::typeset::{Text, Tone, bold, counted, listed, made, text};
use crate::context_free::parsing::table::Entry;
use crate::context_free::parsing::{Act, Method, Spot, Table, rewrite};
use crate::document::view::settings::STEP;
use crate::document::view::{Scope, Setting};
use crate::lessons::hand::{Attempt, Hand, SPOT};
use crate::lessons::lesson::{Frame, Lesson};
use crate::lessons::present::pick;
use crate::lessons::question::{Question, mark_set};
use crate::lessons::{Context, catalogue};
use crate::screen::{Block, Button, Cell, Pane};
use std::rc::Rc;

const MOST_CONFLICTS: usize = 30;

/// A row that the finished table is to show, where it is too long to show whole.
const SHOWN_ROW: Setting<Option<usize>> = Setting::new(Scope::Walk, "row");

/// Step 0 is the empty table. Each row has a step, then each conflict, and the last gives the verdict.
#[derive(Clone)]
struct Filling {
    table: Rc<Table>,
    order: Rc<[usize]>,
    conflicts: Rc<Conflicts>,
    is_graded: bool,
    shown_row: Option<usize>,
}

fn task(row: usize) -> String {
    format!("row:{row}")
}

pub fn lesson(context: &Context, method: Method) -> Result<Rc<dyn Lesson>> {
    let table = table_of(context, method)?;
    let order = context.picked_first(table.listed_rows(), task).into();
    let shown_row = context.get(SHOWN_ROW).filter(|row| table.listed_rows().contains(row));
    Ok(Rc::new(Filling {
        shown_row,
        conflicts: Rc::new(Conflicts::of(&table)),
        table,
        order,
        is_graded: context.is_graded(),
    }))
}

impl Filling {
    fn row_of(&self, step: usize) -> Option<usize> {
        self.order.get(step.checked_sub(1)?).copied()
    }

    fn explained(&self) -> &[Spot] {
        &self.table.conflicts[..self.table.conflicts.len().min(MOST_CONFLICTS)]
    }

    fn conflict_of(&self, step: usize) -> Option<Spot> {
        self.explained().get(step.checked_sub(self.order.len() + 1)?).copied()
    }

    /// A cell of the row that is being asked about. With only one entry to offer, a tap puts that in or takes it out.
    fn open_cell(&self, spelling: &Spelling<Entry>, attempt: &Attempt, Spot { row, column }: Spot) -> Cell {
        let (table, sets) = (&self.table, &self.table.sets);
        let acts = sorted(
            table.rows[row]
                .iter()
                .map(|entry| entry.act)
                .filter(|act| matches!(act, Act::Goto(_)) == (column > sets.end())),
        );
        let own: Vec<Act> = spelling
            .drafted(attempt)
            .into_iter()
            .filter(|entry| entry.column == column)
            .map(|entry| entry.act)
            .collect();
        let toggle = |act: Act| spelling.toggle(attempt, Entry { column, act }).and(SPOT.cleared());
        let cell = Cell { tone: Tone::Made, ..grid::cell_of(sets, &own) };
        match acts[..] {
            [] => cell,
            [only] => cell.doing(toggle(only).and(SPOT.to(column))),
            _ if attempt.spot == Some(column) => {
                let switch = |&act: &Act| Button::new(act_text(sets, act), toggle(act)).lit(own.contains(&act));
                let text = if own.is_empty() { "?".into() } else { cell.text.clone() };
                Cell { text, buttons: acts.iter().map(switch).collect(), ..cell }
            }
            _ => cell.doing(attempt.draft(&attempt.text).and(SPOT.to(column))),
        }
    }

    fn sheet(&self, step: usize, current: &dyn Fn(Spot) -> Cell) -> Vec<Block> {
        let (table, done) = (&self.table, &self.order[..step.min(self.order.len())]);
        let cell = |spot: Spot| match spot.row {
            row if self.row_of(step) == Some(row) => current(spot),
            row if !done.contains(&row) => Cell::default().doing(pick(&task(row))),
            _ => {
                let explained =
                    self.explained().iter().position(|&own| own == spot).filter(|_| step > self.order.len());
                let action = explained.map(|index| STEP.to(self.order.len() + 1 + index).into());
                Cell { action, ..grid::cell_of(&table.sets, &table.cell(spot)) }
            }
        };
        let focus =
            self.row_of(step).or(self.shown_row).or(table.conflicts.first().filter(|_| step > 0).map(|spot| spot.row));
        let rows = grid::window(table, focus.unwrap_or(self.order[0]));
        let mut blocks = vec![Block::Table(grid::grid(table, &rows, &cell))];
        let all = table.listed_rows();
        if rows.len() < all.len() {
            let first = all.iter().position(|&row| row == rows[0]).unwrap_or_default();
            blocks.push(Block::Aside(text!(
                "Rows {} to {}, of {} in all.",
                row_text(table, rows[0]),
                row_text(table, rows[rows.len() - 1]),
                all.len()
            )));
            let turns = [("Earlier rows", first.wrapping_sub(1)), ("Later rows", first + rows.len())];
            let turn = |(label, at): (&'static str, usize)| Some(Button::new(label, SHOWN_ROW.to(*all.get(at)?)));
            blocks.extend(
                self.row_of(step).is_none().then(|| Block::Buttons(turns.into_iter().filter_map(turn).collect())),
            );
        }
        blocks
    }

    fn opening(&self) -> Vec<Text> {
        let table = &self.table;
        let (what, how) = match table.method {
            Method::Ll1 => (
                "A cell says which rule to use when its row’s variable is on top of the stack and its column’s symbol comes next.",
                "$A → α$ goes under each terminal of FIRST($α$) and, if $α$ can vanish, under each member of FOLLOW($A$).",
            ),
            method => (
                "Each row is a state of the automaton of items. An arrow on a terminal is a shift, such as s3, and one on a variable is a goto.",
                match method {
                    Method::Slr => {
                        "An item with its dot at the end is a reduction, such as r2 for rule 2, under each member of its variable’s FOLLOW."
                    }
                    _ => {
                        "An item with its dot at the end is a reduction, such as r2 for rule 2, under each of its own lookaheads."
                    }
                },
            ),
        };
        [what.into(), how.into()].into_iter().chain(useless_remark(table.sets.useless_rules)).collect()
    }

    fn row_said(&self, row: usize) -> Vec<Text> {
        let (table, sets) = (&self.table, &self.table.sets);
        let is_arrow = |entry: &&Entry| matches!(entry.act, Act::Shift(_) | Act::Goto(_));
        let (arrows, others): (Vec<&Entry>, Vec<&Entry>) = table.rows[row].iter().partition(is_arrow);
        let arrow =
            |entry: &&Entry| text!("{} under {}", made(act_text(sets, entry.act)), listed_column(sets, entry.column));
        let arrows = (!arrows.is_empty())
            .then(|| text!("The arrows of state {row} give {}.", row, listed(arrows.iter().map(arrow))));
        let reasons = sorted(others.iter().map(|entry| (entry.act, reason(table, row, **entry))));
        let group = |(act, why): (Act, Text)| {
            let own = others.iter().filter(|entry| entry.act == act && reason(table, row, ***entry) == why);
            text!(
                "{} goes under {}: {why}.",
                made(act_text(sets, act)),
                listed(own.map(|entry| listed_column(sets, entry.column))),
                why
            )
        };
        let torn: Vec<Text> = table
            .conflicts
            .iter()
            .filter(|spot| spot.row == row)
            .map(|spot| listed_column(sets, spot.column))
            .collect();
        let torn = (!torn.is_empty())
            .then(|| text!("{} There is more than one entry under {}.", bold("A conflict."), listed(torn)));
        let all: Vec<Text> = arrows.into_iter().chain(reasons.into_iter().take(8).map(group)).chain(torn).collect();
        if all.is_empty() {
            vec!["The variable has no rule that derives a word, so its row is empty.".into()]
        } else {
            all
        }
    }

    fn verdict(&self) -> Text {
        let name = method_name(self.table.method);
        match self.table.conflicts.len() {
            0 => text!(
                "No cell has two entries, so {} An empty cell rejects.",
                bold(text!("the grammar is {name}.", name))
            ),
            count => text!(
                "The table has {}, so {} Tap such a cell to see an input that reaches it.",
                counted(count, "conflict"),
                bold(text!("the grammar is not {name}.", name))
            ),
        }
    }

    fn onward(&self) -> Block {
        let table = &self.table;

        let grammar = &table.sets.grammar;
        let starts_alike = |&head: &usize| rewrite::common_start(&rewrite::bodies(grammar, head)).is_some();
        let remedy = match table.method {
            _ if table.conflicts.is_empty() => None,
            Method::Ll1 if !rewrite::left_recursive(grammar).is_empty() => Some(("Remove left recursion", "unleft")),
            Method::Ll1 if grammar.heads().iter().any(starts_alike) => Some(("Left-factor", "factor")),
            Method::Ll1 => Some(("Try SLR", "slr")),
            Method::Slr => Some(("Try LALR", "lalr")),
            Method::Lalr => Some(("Try LR(1)", "lr1")),
            Method::Lr1 => None,
        };
        let remedies = remedy.map(|(label, key)| Button::new(label, catalogue::go_to(key)));
        Block::Buttons(
            [Button::new("Parse a word with it", super::go_to_parse(table))].into_iter().chain(remedies).collect(),
        )
    }
}

impl Lesson for Filling {
    fn steps(&self) -> usize {
        self.order.len() + self.explained().len() + 2
    }

    fn say(&self, step: usize) -> Vec<Text> {
        match (self.row_of(step), self.conflict_of(step)) {
            _ if step == 0 => self.opening(),
            (Some(row), _) => self.row_said(row),
            (_, Some(spot)) => self.conflicts.explained(spot).say,
            _ => vec![self.verdict()],
        }
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let (table, sets) = (&self.table, &self.table.sets);
        if let Some(spot) = self.conflict_of(step) {
            return self.conflicts.frame(spot, self.is_graded);
        }
        let made = |spot: Spot| match grid::cell_of(sets, &table.cell(spot)) {
            _ if asking => Cell::toned("", Tone::Made),
            cell if cell.tone == Tone::Plain && !cell.text.is_empty() => Cell { tone: Tone::Made, ..cell },
            cell => cell,
        };
        let above = self.row_of(step).map(|row| Pane::Strip(facts(table, row)));
        let onward = (step + 1 == self.steps() && !self.is_graded).then(|| self.onward());
        Frame {
            stage: above.into_iter().chain([Pane::Sheet(self.sheet(step, &made))]).collect(),
            side: onward.into_iter().chain([wording::numbered_rules(sets)]).collect(),
        }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (row, table, spelling) = (self.row_of(step)?, self.table.clone(), answers::entries(&self.table));
        let look: Text = match table.method {
            Method::Ll1 => {
                "For each rule, work out FIRST of its right side. FOLLOW matters only where that side can vanish."
                    .into()
            }
            Method::Slr => {
                "Each arrow gives one entry. An item with its dot at the end gives one under each member of FOLLOW."
                    .into()
            }
            _ => "Each arrow gives one entry. An item with its dot at the end gives one under each of its lookaheads."
                .into(),
        };
        let (lesson, shown) = (self.clone(), spelling.clone());
        let how = "Tap the blue cells to fill them, leave the others empty, and then Check.";
        let hand = Hand::new(how, move |attempt, frame| {
            let attempt =
                Attempt { text: answers::row_so_far(&lesson.table, row, &attempt.text, None), ..attempt.clone() };
            if let Some(sheet) = frame.sheet() {
                *sheet = lesson.sheet(step, &|spot| lesson.open_cell(&shown, &attempt, spot));
                if let Some(Block::Table(grid)) = sheet.first_mut() {
                    grid::repeat_head(grid);
                }
            }
        });
        let typed_in = table.clone();
        let hand = hand.typing(move |attempt| answers::row_lead(&typed_in, row, attempt));
        let prompt =
            text!("Fill in the row of {}{}.", if table.is_top_down() { "" } else { "state " }, row_text(&table, row));
        let (hint, answer) = (look.clone(), spelling.written(&table.rows[row]));
        let example = if table.is_top_down() { "a:1, b:2" } else { "a:s3, b:r1, S:2" };
        let mark = move |answer: &str| {
            let place = |entry: Entry| {
                text!("{} under {}", act_text(&table.sets, entry.act), listed_column(&table.sets, entry.column))
            };
            let missing = |entry: Entry| text!("You left out {}: {}.", place(entry), reason(&table, row, entry));
            let extra = |entry: Entry| text!("{} does not belong: {}.", place(entry), why_not(&table, row, entry));
            let (given, right) = (answers::read_row(&table, row, answer)?, &table.rows[row]);
            let is_wrong = |entry: &&Entry| given.contains(entry) != right.contains(entry);
            let column = given.iter().chain(right).find(is_wrong).map(|entry| listed_column(&table.sets, entry.column));
            mark_set(&given, right, &text!("Look under {}. {look}", column.unwrap_or_default(), look), missing, extra)
        };
        Some(Question { prompt, example, hint, answer, hand: Some(hand), ..Question::new(task(row), mark) })
    }

    fn task(&self, step: usize) -> Option<String> {
        self.row_of(step).map(task)
    }
}
