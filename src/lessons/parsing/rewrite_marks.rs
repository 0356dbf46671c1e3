//! Marks a student's rewriting of one variable, whatever they call their new variables and however they split the work.
//!
//! With the old variables taken for terminals, the right answer is a right-linear grammar. So is every answer that has
//! its new variables last, and then whether the two make the same forms can be decided exactly.

use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::text;
use crate::base::word::alphabet_of;
use crate::context_free::grammar::{Element, Grammar, Production};
use crate::context_free::linear::{self, Side};
use crate::context_free::parsing::rewrite::{self, Change, Rewrite};
use crate::context_free::read::rules_of_one;
use crate::lessons::question::{Wrong, wrong, wrong_but_look};
use crate::regular::{Nfa, compare};

/// No grammar's terminal has a line break inside it.
fn disguise(variable: usize) -> Symbol {
    Symbol::spelled(&format!("\n{variable}"))
}

/// The forms that a variable's rules make. The first `old` variables are terminals, except that with `loops` the
/// variable itself at the end of a rule starts over.
fn forms(grammar: &Grammar, head: usize, old: usize, loops: bool) -> Nfa {
    let mut linear = Grammar { rules: vec![], start: head, ..grammar.clone() };
    for rule in grammar.rules.iter().filter(|rule| rule.head == head || rule.head >= old) {
        let symbol = |(at, &symbol): (usize, &Element)| match symbol.variable() {
            Some(variable) if variable < old && !(loops && variable == head && at + 1 == rule.body.len()) => {
                Element::Terminal(disguise(variable))
            }
            _ => symbol,
        };
        linear.add(rule.head, rule.body.iter().enumerate().map(symbol));
    }
    linear.alphabet = alphabet_of(grammar.alphabet.iter().copied().chain((0..old).map(disguise)));
    linear::to_nfa(&linear, Side::Right).0
}

fn fault(given: &Grammar, rule: &Production, step: &Rewrite, old: usize) -> Option<&'static str> {
    let is_new = |symbol: &Element| symbol.variable().is_some_and(|variable| variable >= old);
    Some(match &step.change {
        _ if rule.head != step.head && rule.head < old => {
            "changes another variable. Another order can work too, but here the variables are taken one at a time, as they are written"
        }
        _ if rule.body.iter().rev().skip(1).any(is_new) => "has a new variable that is not at its end",
        _ if rule.variables().any(|variable| variable >= old && rewrite::bodies(given, variable).is_empty()) => {
            "has a new variable with no rules. Put a semicolon before them"
        }
        &Change::Substituted(other) if rule.body.starts_with(&[Element::Variable(other)]) => {
            "still starts with that variable"
        }
        _ => return None,
    })
}

/// Whether only a part of the common start was taken out, and the rest was left to rules that start alike.
fn stops_short(given: &Grammar, head: usize, old: usize, start: &[Element]) -> bool {
    let start_alike = |variable: usize| {
        let firsts: Vec<Element> =
            rewrite::bodies(given, variable).iter().filter_map(|body| body.first().copied()).collect();
        (1..firsts.len()).any(|at| firsts[..at].contains(&firsts[at]))
    };
    !rewrite::bodies(given, head).iter().any(|body| body.starts_with(start))
        && (old..given.variables.len()).any(start_alike)
}

/// `steps` are this one and the later ones for the same variable, any of which an answer may reach at once. A right
/// answer gives how many of the later ones it has done too.
pub fn mark(before: &Grammar, steps: &[Rewrite], answer: &str, textbook: Textbook) -> Result<usize, Wrong> {
    let given = rules_of_one(before, steps[0].head, answer, textbook).map_err(Wrong::unreadable)?;
    if let Some(further) = steps.iter().rposition(|step| mark_as(before, step, &given).is_ok()) {
        return Ok(further);
    }
    let has_new_variable = given.variables.len() > before.variables.len();
    let meant = steps.iter().find(|step| has_new_variable && step.change == Change::Unrolled);
    mark_as(before, meant.unwrap_or(&steps[0]), &given).map(|()| 0)
}

fn mark_as(before: &Grammar, step: &Rewrite, given: &Grammar) -> Result<(), Wrong> {
    let (head, old, name) = (step.head, before.variables.len(), before.name_text(step.head));
    if let Some((rule, fault)) = given.rules.iter().find_map(|rule| Some((rule, fault(given, rule, step, old)?))) {
        return wrong(text!("{} {fault}.", given.rule_text(rule), fault));
    }
    let is_recursive = |grammar: &Grammar| {
        rewrite::left_recursive(grammar).iter().any(|&variable| variable == head || variable >= old)
    };
    let own = |grammar: &Grammar| Grammar {
        rules: grammar.rules.iter().filter(|rule| rule.head == head || rule.head >= old).cloned().collect(),
        ..grammar.clone()
    };
    match &step.change {
        Change::Unrolled if is_recursive(given) && !is_recursive(&own(&step.after)) => {
            return wrong("That is still left-recursive.");
        }
        Change::Unrolled
            if given
                .rules
                .iter()
                .any(|rule| rule.head == head && rule.body.starts_with(&[Element::Variable(head)])) =>
        {
            return wrong("That is still left-recursive.");
        }
        Change::Factored(start)
            if rewrite::bodies(given, head).iter().filter(|body| body.first() == start.first()).count() != 1 =>
        {
            return wrong(text!("Exactly one rule of {name} must start with {}.", name, before.form_text(start)));
        }
        Change::Factored(start) if stops_short(given, head, old, start) => {
            return wrong_but_look(
                "The new rules still start alike. Take out all that they have in common.",
                text!("All of them start with {}.", before.form_text(start)),
            );
        }
        _ => {}
    }
    let (right, own) = (forms(&step.after, head, old, false), forms(given, head, old, false));
    let Some(word) = compare::difference(&right, &own).map_err(Wrong::unreadable)? else { return Ok(()) };
    if compare::difference(&right, &forms(given, head, old, true)).is_ok_and(|word| word.is_none()) {
        return Ok(());
    }
    let element = |&symbol: &Symbol| {
        (0..old).find(|&variable| disguise(variable) == symbol).map_or(Element::Terminal(symbol), Element::Variable)
    };
    let form = before.form_text(&word.iter().map(element).collect::<Vec<_>>());
    match right.accepts(&word) {
        true => wrong_but_look(
            text!("Your rules lose something that {name} derived.", name),
            text!(
                "The old rules of {name} give {form}, and yours do not. Leave the other variables as they are.",
                name,
                form
            ),
        ),
        false => wrong_but_look(
            text!("Your rules give {name} something new.", name),
            text!(
                "Your rules give {form}, and the old rules of {name} do not. Leave the other variables as they are.",
                form,
                name
            ),
        ),
    }
}
