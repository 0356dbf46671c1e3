//! A parser's move as a student types it: as in the cell, or in words such as `reduce by L -> id`.

use super::wording::{act_name, column_name};
use crate::base::textbook::Textbook;
use crate::context_free::parsing::{Act, Sets};
use crate::context_free::read::rules_of_one;

const VERBS: [&str; 7] = ["shift", "match", "reduce", "r", "expand", "predict", "apply"];
const FILLERS: [&str; 10] = ["by", "with", "using", "the", "rule", "and", "go", "goto", "to", "state"];

/// The first word if it is one of `words`, and the rest.
fn take<'a>(text: &'a str, words: &[&'static str]) -> Option<(&'static str, &'a str)> {
    let (first, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
    let word = words.iter().find(|word| word.eq_ignore_ascii_case(first))?;
    Some((word, rest.trim_start()))
}

fn is_written_rule(sets: &Sets, rule: usize, typed: &str) -> bool {
    let wanted = &sets.grammar.rules[rule];
    !typed.is_empty()
        && rules_of_one(&sets.grammar, wanted.head, typed, Textbook::default())
            .is_ok_and(|given| given.rules == [wanted.clone()])
}

/// By its number, written out, or both, as in `4 (A -> c)`.
fn is_rule(sets: &Sets, rule: usize, typed: &str) -> bool {
    let after_number = typed.strip_prefix(&(rule + 1).to_string()).filter(|rest| !rest.starts_with(char::is_numeric));
    let is_numbered = after_number.map(|rest| rest.trim_start_matches([' ', ':', ','])).is_some_and(|rest| {
        let inside = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        rest.is_empty() || is_written_rule(sets, rule, inside.unwrap_or(rest))
    });
    is_numbered || is_written_rule(sets, rule, typed)
}

/// `ahead` is the column of the next symbol of the input.
pub fn is_named(sets: &Sets, act: Act, ahead: Option<usize>, answer: &str) -> bool {
    if answer.replace(' ', "").eq_ignore_ascii_case(&act_name(act)) {
        return true;
    }
    let (verb, after_verb) = take(answer, &VERBS).unwrap_or(("", answer));
    let mut rest = after_verb;
    while let Some((_, shorter)) = take(rest, &FILLERS) {
        rest = shorter;
    }
    let is_ahead = after_verb.is_empty() || ahead.is_some_and(|ahead| column_name(sets, ahead) == after_verb);
    match (act, verb) {
        (Act::Accept, _) => answer.eq_ignore_ascii_case("accept"),
        (Act::Match, "match") => is_ahead,
        (Act::Shift(to), "shift") => is_ahead || rest == to.to_string(),
        // In a table of LR states, a bare number is a state.
        (Act::Reduce(_), "") if answer.parse::<usize>().is_ok() => false,
        (Act::Reduce(rule) | Act::Expand(rule), _) if is_written_rule(sets, rule, answer) => true,
        (Act::Reduce(rule), "reduce" | "r" | "") | (Act::Expand(rule), "expand" | "predict" | "apply" | "") => {
            is_rule(sets, rule, rest)
        }
        _ => false,
    }
}
