//! Answers that list a grammar's symbols. Brackets and commas are common terminals, so spaces part the members first.

use super::wording::{act_name, column_name};
use crate::base::english::join;
use crate::base::lists::sorted;
use crate::base::typeset::{self, Text, text};
use crate::context_free::parsing::table::Entry;
use crate::context_free::parsing::{Act, Sets, Table};
use crate::document::view::Changes;
use crate::lessons::hand::Attempt;
use crate::lessons::question::{Wrong, wrong};
use crate::screen::{Action, Button};
use std::rc::Rc;

type Reader<T> = Rc<dyn Fn(&str) -> Option<T>>;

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
        let mut members = vec![];
        for token in text.split_whitespace() {
            match (self.read)(token).or_else(|| (self.read)(token.strip_suffix(',')?)) {
                Some(member) => members.push(member),
                None => {
                    for part in token.split(',').filter(|part| !part.is_empty()) {
                        members.push(
                            (self.read)(part).or_else(|| (self.read)(part.trim_matches(['\'', '"']))).ok_or(part)?,
                        );
                    }
                }
            }
        }
        Ok(sorted(members))
    }

    pub fn list(&self, answer: &str) -> Result<Vec<T>, Wrong> {
        let answer = answer.trim();
        let inside = answer.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(answer);
        match self.members(answer).or_else(|_| self.members(inside)) {
            Ok(members) => Ok(members),
            Err("∅" | "none") => Ok(vec![]),
            Err(stray) => wrong(text!("{} is not {}.", typeset::symbols(stray), self.expected)),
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
        let is_empty_word = ["λ", "eps", "epsilon", "lambda", "ϵ"].contains(&typed);
        known.iter().position(|name| name == typed).or(is_empty_word.then_some(known.len() - 1))
    };
    Spelling {
        expected: "a terminal of this grammar",
        read: Rc::new(read),
        write: Rc::new(move |member| names[member].clone()),
    }
}

/// The entries of a row, each after its column and a colon.
pub fn entries(table: &Rc<Table>) -> Spelling<Entry> {
    let (known, sets) = (table.clone(), table.sets.clone());
    let read = move |typed: &str| {
        let (sets, (column, act)) = (&known.sets, typed.rsplit_once(':')?);
        let columns = known.listed_columns();
        let named = |name: &str| columns.iter().copied().find(|&own| column_name(sets, own) == name);
        let column = named(column)
            .or_else(|| named(&format!("⟨{}⟩", column.trim_matches(['<', '>']))))
            .or_else(|| named(&column.replace('\'', "′")))?;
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
            "a column, a colon and a rule’s number, as in a:2"
        } else {
            "a column, a colon and an entry, as in a:s3, b:r1 or S:2"
        },
        read: Rc::new(read),
        write: Rc::new(move |entry| format!("{}:{}", column_name(&sets, entry.column), act_name(entry.act))),
    }
}
