//! Why one word is, or is not, in the language of a game, and the counts that this turns on.

use super::names::Names;
use super::writeup::algebra::Printer;
use super::writeup::clauses::{Wording, plural};
use crate::analysis::arithmetic::scope::Scope;
use crate::analysis::proof::reasons::{Reason, Reasoner};
use crate::analysis::proof::stretches::{self, Stretch};
use crate::analysis::target::Target;
use crate::base::lists::sorted;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, grouped, listed, maths, sub, symbols, text};
use crate::base::word::Word;
use crate::context_free::prefix::Prefixes;
use crate::lessons::widgets::state_list;
use crate::machine::Machine;
use crate::screen::{Block, Cell, Table, wording};
use crate::set_builder::syntax::{Condition, Expr};

/// A word with its long runs as powers.
pub fn runs(word: &[Symbol]) -> Text {
    if word.len() <= 8 || word.chunk_by(|a, b| a == b).nth(24).is_some() {
        return typeset::word(word);
    }
    Printer::default().word(&stretches::of_word(word))
}

pub fn of_stretches(target: &Target, names: &Names, word: &[Stretch], is_in: bool, is_pumped: bool) -> Option<Text> {
    let reason = Reasoner::of(target).filter(|_| word.len() <= 60)?.reason(word, is_in, &Scope::new(3000))?;
    (reason != Reason::Solved)
        .then(|| Wording { target, names, printer: Printer::default(), is_pumped }.clause(&reason, is_in))
}

/// The words of more than one symbol that the conditions count.
fn counted_words(target: &Target) -> Vec<Word> {
    fn gather(expr: &Expr) -> Vec<Word> {
        match expr {
            Expr::Count(word, _) if word.len() > 1 => vec![word.clone()],
            Expr::Binary(_, left, right) => [gather(left), gather(right)].concat(),
            _ => vec![],
        }
    }
    let sides = |atom: &Condition| match atom {
        Condition::AtMost(left, right) | Condition::Equal(left, right) => [gather(left), gather(right)].concat(),
        _ => vec![],
    };
    let language = target.formula().filter(|language| language.pattern.len() == 1 && !target.changes.reversed);
    sorted(language.into_iter().flat_map(|language| language.condition.atoms()).flat_map(sides))
}

fn occurrences(part: &[Symbol], word: &[Symbol]) -> usize {
    word.windows(part.len()).filter(|window| *window == part).count()
}

/// A clause that follows "It is in L:" or "It is not in L:".
pub fn of_word(target: &Target, names: &Names, word: &[Symbol], is_in: bool, is_pumped: bool) -> Text {
    let is_few = word.chunk_by(|a, b| a == b).nth(60).is_none();
    if let Some(worked) =
        is_few.then(|| of_stretches(target, names, &stretches::of_word(word), is_in, is_pumped)).flatten()
    {
        return worked;
    }
    if !is_in && target.changes.within.as_ref().is_some_and(|nfa| !nfa.accepts(word)) {
        return "it is not in the regular language that was intersected with".into();
    }
    let before = by_machine(target, &target.oriented(word), is_in != target.changes.complemented);
    if target.changes.are_none() { before } else { text!("before the closure steps, {before}", before) }
}

fn by_machine(target: &Target, word: &[Symbol], is_in: bool) -> Text {
    match &*target.machine {
        Machine::Formula(language) => {
            let count = |part: &Word| {
                maths(text!("{}{} = {}", symbols("#"), sub(typeset::word(part)), occurrences(part, word)))
            };
            let parts = counted_words(target);
            let counts = (!parts.is_empty()).then(|| listed(parts.iter().map(count)));
            match (counts.or_else(|| is_in.then(|| wording::bindings(&language.explain(word).1)).flatten()), is_in) {
                (Some(values), true) => text!("it meets the conditions, with {values}", values),
                (Some(values), false) => text!("it has {values}, and does not meet the conditions", values),
                (None, true) => "it meets the conditions".into(),
                (None, false) => {
                    text!("there is no way to read it as {} that meets the conditions", language.typeset_pattern)
                }
            }
        }
        Machine::Finite(nfa) => {
            let mut ends = nfa.after(&nfa.starts, word);
            ends.retain(|&state| nfa.accepting[state] == is_in);
            match (ends.len(), is_in) {
                (0, _) => "every run of the machine gets stuck before the end".into(),
                (_, true) => text!("the machine can end in the accept state {}", state_list(&nfa.names, &ends[..1])),
                (_, false) => {
                    text!("the machine ends only in {}, and so in no accept state", state_list(&nfa.names, &ends))
                }
            }
        }
        Machine::Regex { .. } if is_in => "the regex matches it".into(),
        Machine::Grammar(..) | Machine::Unrestricted(_) if is_in => "the grammar derives it".into(),
        _ if is_in => "the machine accepts it".into(),
        machine => {
            let grammar = machine.grammar().ok().filter(|_| word.len() <= 300);
            match grammar.and_then(|grammar| Prefixes::of(&grammar).longest(word).ok().flatten()) {
                Some(length) if length < word.len() => {
                    text!("no word of the language begins with {}", runs(&word[..=length]))
                }
                Some(_) => "it stops too soon, and is only the start of longer words".into(),
                None => "it is rejected".into(),
            }
        }
    }
}

/// The lengths of the blocks where the word has several of one symbol, and otherwise the count of each symbol.
pub fn counts(target: &Target, names: &Names, word: &[Symbol], pumped: Option<(usize, &[Symbol])>) -> Block {
    let words: Vec<&[Symbol]> = [word].into_iter().chain(pumped.map(|(_, pumped)| pumped)).collect();
    let blocks: Vec<Vec<&[Symbol]>> = words.iter().map(|word| word.chunk_by(|a, b| a == b).take(7).collect()).collect();
    let heads = |runs: &[&[Symbol]]| runs.iter().map(|run| run[0]).collect::<Vec<_>>();
    let (own, parts) = (heads(&blocks[0]), counted_words(target));
    let by_block = own.len() <= 6
        && sorted(&own).len() < own.len()
        && blocks.iter().all(|runs| heads(runs) == own)
        && parts.is_empty();
    let rows: Vec<(Text, Vec<usize>)> = if by_block {
        own.iter()
            .enumerate()
            .map(|(at, &c)| {
                (text!("block {}: {}", at + 1, plural(c)), blocks.iter().map(|runs| runs[at].len()).collect())
            })
            .collect()
    } else {
        let all = if parts.is_empty() {
            sorted(word.iter().copied()).into_iter().take(6).map(|c| vec![c]).collect()
        } else {
            parts
        };
        let name = |part: &Word| if let [c] = part[..] { plural(c) } else { typeset::word(part) + "’s" };
        all.iter().map(|part| (name(part), words.iter().map(|word| occurrences(part, word)).collect())).collect()
    };
    let row = |(name, values): (Text, Vec<usize>)| {
        let value = |&value: &usize| {
            Cell::toned(maths(grouped(value)), if value == values[0] { Tone::Plain } else { Tone::Made })
        };
        [name.into()].into_iter().chain(values.iter().map(value)).collect()
    };
    let head = [Text::new(), names.word.clone()].into_iter().chain(pumped.map(|(i, _)| names.pumped(i)));
    Block::Table(Table::new(head, rows.into_iter().map(row)))
}
