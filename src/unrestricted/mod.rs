//! Grammars whose left sides may be more than one variable, and the Chomsky hierarchy.

mod invariants;
pub mod search;

use crate::base::english::join;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, text};
use crate::context_free::grammar::{Element, Grammar};
pub use crate::context_free::read::general::Rule;

#[derive(Clone, Debug, PartialEq)]
pub struct Unrestricted {
    /// The alphabet, the variables and the start. It has no rules of its own.
    pub names: Grammar,
    pub rules: Vec<Rule>,
}

/// A rule, and the place in a form at which its left side starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub rule: usize,
    pub at: usize,
}

impl Unrestricted {
    pub fn first_form(&self) -> Vec<Element> {
        vec![Element::Variable(self.names.start)]
    }

    /// The first rule that makes a form shorter. S → ε does not count if S is on no right side.
    pub fn shrinking(&self) -> Option<&Rule> {
        let start = self.first_form();
        let is_start_used = self.rules.iter().any(|rule| rule.right.contains(&start[0]));
        self.rules.iter().find(|rule| rule.right.len() < rule.left.len() && (rule.left != start || is_start_used))
    }

    pub fn applied(&self, form: &[Element], Step { rule, at }: Step) -> Option<Vec<Element>> {
        let rule = self.rules.get(rule)?;
        let rest = form.get(at..)?.strip_prefix(&rule.left[..])?;
        Some([&form[..at], &rule.right, rest].concat())
    }

    pub fn steps_from(&self, form: &[Element]) -> Vec<Step> {
        let all = (0..form.len()).flat_map(|at| (0..self.rules.len()).map(move |rule| Step { rule, at }));
        all.filter(|step| form[step.at..].starts_with(&self.rules[step.rule].left)).collect()
    }

    pub fn rule_text(&self, rule: &Rule) -> Text {
        typeset::maths(text!("{} → {}", self.names.form_text(&rule.left), self.names.form_text(&rule.right)))
    }

    pub fn written(&self, textbook: Textbook) -> String {
        // A bare digit and a space would be taken for the rule's number.
        let left = |symbol: &Element| match symbol.terminal().filter(|terminal| !terminal.is_word()) {
            Some(terminal) => format!("'{terminal}'"),
            None => self.names.written_body(&[*symbol], textbook),
        };
        let line = |rule: &Rule| {
            let right = self.names.written_body(&rule.right, textbook);
            format!("{} {} {right}", join(rule.left.iter().map(left), " "), textbook.rule_arrow())
        };
        join(self.rules.iter().map(line), "\n")
    }
}
