//! Reads a grammar as a course, a textbook or a parser generator prints it.

mod body;
pub mod first;
pub mod general;
mod rules;
mod style;

use super::grammar::{Element, Grammar};
use crate::base::doubt::Note;
use crate::base::error::{Error, Result};
use crate::base::notation::{self, Sign, span_of, split_once};
use crate::base::printed;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::word::alphabet_of;
use body::Reader;
use rules::{ARROWS, Layout};

pub struct Reading {
    pub grammar: Grammar,
    pub notes: Vec<Note>,
}

pub fn looks_like_grammar(text: &str) -> bool {
    let start: String = text
        .lines()
        .filter(|line| !line.trim_start().starts_with(['#', '/', '%']))
        .take(6)
        .flat_map(|line| line.chars().take(200).chain(['\n']))
        .collect();
    let signs = printed::scan(&start);
    let first_rule =
        signs.split(|sign| sign.is('\n')).map(notation::trim).find(|line| !line.is_empty() && !rules::is_heading(line));
    let has_arrow = first_rule
        .is_some_and(|line| split_once(line, ARROWS).is_some_and(|(head, _)| !notation::trim(head).is_empty()));
    has_arrow
        || (text.trim_end().ends_with([';', '%'])
            && text.contains([':', '='])
            && text.contains(['\'', '"', '|'])
            && !text.contains("->"))
}

pub fn read(text: &str, textbook: Textbook, declared: Option<&[Symbol]>) -> Result<Reading> {
    read_beside(&Grammar::default(), text, textbook, declared)
}

/// Reads rules that may use the variables of another grammar, which keep their numbers.
fn read_beside(known: &Grammar, text: &str, textbook: Textbook, declared: Option<&[Symbol]>) -> Result<Reading> {
    let mut layout = Layout::of(text)?;
    if layout.rules.is_empty() {
        return Err(Error::unfinished("The grammar has no rules yet. Write one to a line, such as S -> xS | y | eps."));
    }
    let declared = alphabet_of(declared.unwrap_or_default().iter().chain(&layout.terminals).copied());
    let mut reader = Reader::new(text, known, textbook, declared);
    let mut heads = vec![];
    for rule in &layout.rules {
        let Some(head) = reader.define(&rule.head, &layout.rules) else {
            let show = |signs: &[Sign]| notation::spelling(notation::trim(signs));
            let (number, head, bodies) = (line_of(text, &rule.head), show(&rule.head), show(&rule.body));
            let message = format!(
                "Line {number}: the rule {head} → {bodies} is not context-free, because its left side is not one variable."
            );
            return Err(Error::new(message).over(span_of(&rule.head)));
        };
        heads.push(head);
    }
    reader.study(&mut layout.rules, layout.is_bnf);
    let mut grammar = Grammar {
        start: layout.start.and_then(|start| reader.variable(&start)).unwrap_or(heads[0]),
        ..Grammar::default()
    };
    for (rule, head) in layout.rules.iter().zip(heads) {
        for body in reader.alternatives(&rule.body, 0).map_err(|error| located(error, text))? {
            grammar.add(head, body);
        }
    }
    grammar.rules.append(&mut reader.helpers);
    grammar.drop_repeated_rules();
    let used = grammar.rules.iter().flat_map(|rule| &rule.body).filter_map(|symbol| symbol.terminal());
    grammar.alphabet = alphabet_of(used.chain(reader.declared.iter().copied()));
    let notes = reader.notes(&grammar);
    Ok(Reading {
        grammar: Grammar { variables: reader.variables.items, ..grammar },
        notes: [layout.notes, notes].concat(),
    })
}

/// A variable's new rules as a student types them, with those of any new variables. Its own left side may be left out.
pub fn rules_of_one(known: &Grammar, head: usize, answer: &str, textbook: Textbook) -> Result<Grammar> {
    let has_head = looks_like_grammar(answer.split(';').next().unwrap_or(answer));
    let added = if has_head { String::new() } else { format!("{} -> ", known.variables[head]) };
    let reading = read_beside(known, &format!("{added}{answer}"), textbook, Some(&known.alphabet));
    let moved = |at: usize| at.saturating_sub(added.chars().count());
    reading.map(|reading| reading.grammar).map_err(|error| match error.span() {
        Some(span) => error.over(moved(span.start)..moved(span.end)),
        None => error,
    })
}

/// Right sides, as a student types them for an answer. New variables come after the grammar's own.
pub fn right_sides(grammar: &Grammar, text: &str, textbook: Textbook) -> Result<(Vec<Vec<Element>>, Vec<String>)> {
    let signs = printed::scan_line(text);
    let mut reader = Reader::new(text, grammar, textbook, grammar.alphabet.clone());
    let sides = reader.alternatives(split_once(&signs, ARROWS).map_or(&signs, |halves| halves.1), 0)?;
    Ok((sides, reader.variables.items))
}

fn line_of(text: &str, signs: &[Sign]) -> usize {
    1 + text.chars().take(span_of(signs).start).filter(|&c| c == '\n').count()
}

/// Gives a fault its line, and counts its characters from the start of that.
fn located(error: Error, text: &str) -> Error {
    let Some(span) = error.span() else { return error };
    let Some((index, (line, _))) =
        notation::lines(text).enumerate().take_while(|(_, (line, _))| line.start <= span.start).last()
    else {
        return error;
    };
    error
        .traced_to(span.start - line.start..span.end - line.start)
        .shifted(line.start)
        .within(format!("Line {}", index + 1))
}
