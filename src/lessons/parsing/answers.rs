//! Answers that list a grammar's symbols. Brackets and commas are common terminals, so spaces part the members first.

use super::moves;
use super::wording::{act_name, column_name, row_text};
use crate::base::english::join;
use crate::base::lists::sorted;
use crate::base::typeset::{self, Text, plain, text};
use crate::context_free::parsing::table::Entry;
use crate::context_free::parsing::{Act, Sets, Table};
use crate::document::view::Changes;
use crate::lessons::hand::{Attempt, ready_for_more};
use crate::lessons::question::{Wrong, unread};
use crate::screen::{Action, Button};
use std::rc::Rc;

type Reader<T> = Rc<dyn Fn(&str) -> Option<T>>;

const QUOTED_COMMAS: [&str; 5] = ["','", "‘,’", "’,’", "\",\"", "“,”"];

/// Stands for a quoted comma while a list is split. It is a noncharacter, so no terminal has it.
const KEPT_COMMA: &str = "\u{FDD0}";

/// What may be written out in a cell, and the letter for it.
const VERBS: [(&str, &str); 3] = [("shift", "s"), ("reduce", "r"), ("goto", "g")];

/// In characters: how much of a row's end may be an entry that is still being typed.
const LONGEST_ENTRY: usize = 80;

/// How the members of one kind of answer are typed.
#[derive(Clone)]
pub struct Spelling<T> {
    /// Follows "is not".
    pub expected: &'static str,
    pub read: Reader<T>,
    pub write: Rc<dyn Fn(T) -> String>,
}

impl<T: Copy + Ord> Spelling<T> {
    fn members<'a>(&self, text: &'a str) -> Result<Vec<T>, &'a str> {
        let read = |typed: &str| (self.read)(&typed.replace(KEPT_COMMA, ","));
        let (mut members, mut wants_comma) = (vec![], false);
        let mut tokens = text.split_whitespace().peekable();
        while let Some(token) = tokens.next() {
            // Between two members, a comma parts them even where it is also a terminal.
            if token == "," && wants_comma && tokens.peek().is_some() {
                wants_comma = false;
                continue;
            }
            wants_comma = token == "," || !token.ends_with(',');
            match read(token).or_else(|| read(token.strip_suffix(',')?)) {
                Some(member) => members.push(member),
                None => {
                    for part in token.split(',').filter(|part| !part.is_empty()) {
                        members.push(read(part).or_else(|| read(part.trim_matches(['\'', '"']))).ok_or(part)?);
                    }
                }
            }
        }
        Ok(sorted(members))
    }

    pub fn list(&self, answer: &str) -> Result<Vec<T>, Wrong> {
        let answer = answer.trim();
        let inside = answer.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(answer);
        let kept = QUOTED_COMMAS.iter().fold(inside.to_string(), |text, quoted| text.replace(quoted, KEPT_COMMA));
        let unquoted = |stray| self.members(&kept).map_err(|_| stray);
        match self.members(answer).or_else(|_| self.members(inside)).or_else(unquoted) {
            Ok(members) => Ok(members),
            Err("∅" | "none") => Ok(vec![]),
            Err(stray) => unread(text!("{} is not {}.", typeset::symbols(stray), self.expected)),
        }
    }

    pub fn written(&self, members: &[T]) -> String {
        if members.is_empty() { "∅".into() } else { join(members.iter().map(|&member| (self.write)(member)), ", ") }
    }

    pub fn drafted(&self, attempt: &Attempt) -> Vec<T> {
        self.list(&attempt.text).unwrap_or_default()
    }

    /// Puts a member in the answer, or takes it out.
    pub fn toggle(&self, attempt: &Attempt, member: T) -> Changes {
        let mut members = self.drafted(attempt);
        match members.binary_search(&member) {
            Ok(at) => _ = members.remove(at),
            Err(at) => members.insert(at, member),
        }
        attempt.draft(&if members.is_empty() { String::new() } else { self.written(&members) })
    }

    pub fn switches(&self, attempt: &Attempt, offered: impl Iterator<Item = (T, Text)>) -> Vec<Button> {
        let members = self.drafted(attempt);
        let switch = |(member, label)| {
            Button::new(label, Action::from(self.toggle(attempt, member))).lit(members.contains(&member))
        };
        offered.take(100).map(switch).collect()
    }
}

/// The lookaheads, and ε as the number after them.
pub fn lookaheads(sets: &Rc<Sets>) -> Spelling<usize> {
    let names: Rc<[String]> = (0..=sets.end()).map(|ahead| column_name(sets, ahead)).chain(["ε".into()]).collect();
    let known = names.clone();
    let read = move |typed: &str| {
        let is_empty_word =
            ["λ", "eps", "epsilon", "lambda", "ϵ", "e", "Λ", "\\epsilon", "\\varepsilon"].contains(&typed);
        known.iter().position(|name| name == typed).or(is_empty_word.then_some(known.len() - 1))
    };
    Spelling {
        expected: "a terminal of this grammar",
        read: Rc::new(read),
        write: Rc::new(move |member| names[member].clone()),
    }
}

fn column_named(table: &Table, typed: &str) -> Option<usize> {
    let columns = table.listed_columns();
    let named = |name: &str| columns.iter().copied().find(|&own| column_name(&table.sets, own) == name);
    named(typed)
        .or_else(|| named(&format!("⟨{}⟩", typed.trim_matches(['<', '>']))))
        .or_else(|| named(&typed.replace('\'', "′")))
}

/// The entries of a row, each after its column and a colon.
pub fn entries(table: &Rc<Table>) -> Spelling<Entry> {
    let (known, sets) = (table.clone(), table.sets.clone());
    let read = move |typed: &str| {
        let (sets, (column, act)) = (&known.sets, typed.rsplit_once(':')?);
        let column = column_named(&known, column)?;
        let act = act.to_lowercase();
        let number = act.trim_start_matches(['s', 'r', 'g']).parse::<usize>().ok();
        let rule = || number?.checked_sub(1).filter(|&rule| rule < sets.top_rule());
        let act = match act.chars().next()? {
            _ if known.is_top_down() => Act::Expand(rule()?),
            's' => Act::Shift(number?),
            'r' => Act::Reduce(rule()?),
            _ if act == "acc" || act == "accept" => Act::Accept,
            _ if column > sets.end() => Act::Goto(number?),
            _ => return None,
        };
        Some(Entry { column, act })
    };
    Spelling {
        expected: if table.is_top_down() {
            "an entry such as a:2, which puts rule 2 under a"
        } else {
            "an entry with its column, such as a:s3, b:r1 or S:2"
        },
        read: Rc::new(read),
        write: Rc::new(move |entry| format!("{}:{}", column_name(&sets, entry.column), act_name(entry.act))),
    }
}

/// A cell as the table shows it: an entry or a rule written out, or several with slashes or commas between.
fn read_cell(table: &Rc<Table>, row: usize, column: usize, typed: &str) -> Option<Vec<Entry>> {
    let (sets, spelling) = (&table.sets, entries(table));
    let rules: Vec<Act> = match table.is_top_down() {
        true => sets.by_head[row].iter().map(|&rule| Act::Expand(rule)).collect(),
        false => table.states[row].items.iter().map(|item| Act::Reduce(item.rule)).collect(),
    };
    let entry = |typed: &str| {
        let short =
            VERBS.iter().fold(typed.to_lowercase().replace(' ', ""), |text, (verb, letter)| text.replace(verb, letter));
        (spelling.read)(&format!("{}:{short}", column_name(sets, column))).or_else(|| {
            let act = rules.iter().copied().find(|&act| moves::is_named(sets, act, None, typed))?;
            Some(Entry { column, act })
        })
    };
    let typed = typed.trim();
    entry(typed).map(|only| vec![only]).or_else(|| typed.split(['/', ',']).map(|part| entry(part.trim())).collect())
}

/// One column, or several that are to have the same entry.
fn columns_named(table: &Table, typed: &str) -> Option<Vec<usize>> {
    let names = typed.split([',', ' ']).filter(|name| !name.is_empty());
    let several = || names.map(|name| column_named(table, name)).collect::<Option<Vec<usize>>>();
    column_named(table, typed).map(|only| vec![only]).or_else(several).filter(|columns| !columns.is_empty())
}

/// Each cell runs from its colon up to the names of the next columns.
fn read_cells(table: &Rc<Table>, row: usize, answer: &str) -> Option<Vec<Entry>> {
    let parts: Vec<&str> = answer.split(':').map(str::trim).collect();
    let [first, middle @ .., last] = &parts[..] else { return None };
    let under = |columns: &[usize], cell: &str| -> Option<Vec<Vec<Entry>>> {
        columns.iter().map(|&column| read_cell(table, row, column, cell)).collect()
    };
    let (mut columns, mut given) = (columns_named(table, first)?, vec![]);
    for part in middle {
        let (cells, next) = part.rmatch_indices([' ', ',', ';']).take(LONGEST_ENTRY).find_map(|(gap, _)| {
            let (cell, next) = (part[..gap].trim_end(), columns_named(table, part[gap + 1..].trim())?);
            Some((under(&columns, cell.strip_suffix([',', ';']).unwrap_or(cell))?, next))
        })?;
        given.extend(cells);
        columns = next;
    }
    given.extend(under(&columns, last)?);
    Some(sorted(given.concat()))
}

/// Turns each `M[A, a] =` of this row into `a:`.
fn without_indices(table: &Table, row: usize, answer: &str) -> Option<String> {
    let loose = |name: &str| name.replace([' ', '<', '>', '⟨', '⟩'], "").replace('\'', "′");
    let (own, answer) = (loose(&plain(&row_text(table, row))), answer.replace("] =", "]="));
    let (cells, last) = answer.rsplit_once("]=")?;
    let plainly = |part: &str| {
        part.rmatch_indices('[').take(2).find_map(|(open, _)| {
            let (_, column) = part[open + 1..].split_once(',').filter(|(name, _)| loose(name) == own)?;
            Some(format!("{} {}:", part[..open].trim_end_matches(char::is_alphabetic), column.trim()))
        })
    };
    Some(cells.split("]=").map(plainly).collect::<Option<String>>()? + last)
}

pub fn read_row(table: &Rc<Table>, row: usize, answer: &str) -> Result<Vec<Entry>, Wrong> {
    let indexed = || read_cells(table, row, &without_indices(table, row, answer)?);
    entries(table)
        .list(&answer.replace(": ", ":"))
        .or_else(|fault| read_cells(table, row, answer).or_else(indexed).ok_or(fault))
}

/// The entries of a row that may be half typed, in their usual spelling, and without those of one column.
pub fn row_so_far(table: &Rc<Table>, row: usize, typed: &str, without: Option<usize>) -> String {
    let ends = typed.char_indices().map(|(at, _)| at).chain([typed.len()]).rev().take(LONGEST_ENTRY);
    let mut given = ends.into_iter().find_map(|end| read_row(table, row, &typed[..end]).ok()).unwrap_or_default();
    given.retain(|entry| Some(entry.column) != without);
    if given.is_empty() { String::new() } else { entries(table).written(&given) }
}

/// Typing replaces what the tapped cell held, as in a spreadsheet.
pub fn row_lead(table: &Rc<Table>, row: usize, attempt: &Attempt) -> String {
    let column = attempt.spot.filter(|column| table.listed_columns().contains(column));
    let others = ready_for_more(&row_so_far(table, row, &attempt.text, column));
    others + &column.map(|column| format!("{}:", column_name(&table.sets, column))).unwrap_or_default()
}
