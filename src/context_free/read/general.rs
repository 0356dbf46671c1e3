//! Reads a grammar in which some left side is more than one variable.

use super::body::Reader;
use super::first::{in_word, single_name};
use super::rules::{self, Layout};
use super::{line_of, located};
use crate::base::doubt::Note;
use crate::base::english::is_wordlike;
use crate::base::error::{Error, Result};
use crate::base::notation::{Sign, span_of, spelling};
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::word::alphabet_of;
use crate::context_free::grammar::{Element, Grammar};

#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub left: Vec<Element>,
    pub right: Vec<Element>,
}

pub struct Reading {
    /// It has no rules of its own.
    pub names: Grammar,
    pub rules: Vec<Rule>,
    pub notes: Vec<Note>,
}

/// Here `CB` is two variables even if a right side has just those. One name is a letter, a word or in brackets.
fn is_name(head: &[Sign]) -> bool {
    let is_word = head.len() > 2
        && head.iter().all(in_word)
        && is_wordlike(&spelling(head).to_lowercase())
        && head[1].c.is_lowercase();
    single_name(head).is_some() || head.first().is_some_and(|first| first.is_any("<⟨")) || is_word
}

fn left_side(reader: &mut Reader, text: &str, head: &[Sign]) -> Result<Vec<Element>> {
    let refusal = |why: String| Err(Error::new(format!("Line {}: {why}", line_of(text, head))).over(span_of(head)));
    let is_unknown_word = |run: &[Sign]| {
        run.len() > 3
            && run[1..].iter().all(|sign| sign.c.is_lowercase())
            && is_wordlike(&spelling(run))
            && reader.variable(run).is_none()
    };
    if head.split(|sign| !in_word(sign)).any(is_unknown_word) {
        let name = spelling(head);
        return refusal(format!(
            "the left side {name} is not one variable. If it is meant as one name, write <{name}>."
        ));
    }
    match &reader.alternatives(head, 0).map_err(|error| located(error, text))?[..] {
        [side] if !side.is_empty() => Ok(side.clone()),
        _ => refusal("a left side is one or more symbols, with no bar.".into()),
    }
}

/// `None` if every left side is one variable.
pub fn read(text: &str, textbook: Textbook, declared: Option<&[Symbol]>) -> Result<Option<Reading>> {
    let mut layout = Layout::of(text)?;
    let declared = alphabet_of(declared.unwrap_or_default().iter().chain(&layout.terminals).copied());
    let new_reader = || Reader::new(text, &Grammar::default(), textbook, declared.clone());
    let (mut trial, mut reader) = (new_reader(), new_reader());
    if layout.rules.iter().all(|rule| trial.define(&rule.head, &layout.rules).is_some()) {
        return Ok(None);
    }
    let define = |rule: &rules::Rule| is_name(&rule.head).then(|| reader.define(&rule.head, &layout.rules)).flatten();
    let named: Vec<Option<usize>> = layout.rules.iter().map(define).collect();
    let contexts = || layout.rules.iter().zip(&named).filter(|(_, name)| name.is_none()).map(|(rule, _)| &rule.head);
    // The variables of the longer left sides must be known before the style of the right sides is judged.
    for head in contexts() {
        left_side(&mut reader, text, head)?;
    }
    reader.study(&mut layout.rules, layout.is_bnf);
    let mut rules: Vec<Rule> = vec![];
    for (rule, name) in layout.rules.iter().zip(&named) {
        let left =
            name.map_or_else(|| left_side(&mut reader, text, &rule.head), |name| Ok(vec![Element::Variable(name)]))?;
        let rights = reader.alternatives(&rule.body, 0).map_err(|error| located(error, text))?;
        rules.extend(rights.into_iter().map(|right| Rule { left: left.clone(), right }));
    }
    rules.extend(
        reader.helpers.drain(..).map(|rule| Rule { left: vec![Element::Variable(rule.head)], right: rule.body }),
    );
    let Some(start) = layout.start.and_then(|start| reader.variable(&start)).or(named[0]) else {
        let head = &layout.rules[0].head;
        let message = format!("Line {}: the first left side must be the start variable alone.", line_of(text, head));
        return Err(Error::new(message).over(span_of(head)));
    };
    let used = rules.iter().flat_map(|rule| rule.left.iter().chain(&rule.right)).filter_map(|symbol| symbol.terminal());
    let alphabet = alphabet_of(used.chain(declared.iter().copied()));
    let names = Grammar { alphabet, variables: reader.variables.items, rules: vec![], start };
    Ok(Some(Reading { names, rules, notes: [layout.notes, reader.doubts].concat() }))
}
