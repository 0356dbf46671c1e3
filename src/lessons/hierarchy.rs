//! Where the form of its rules puts a grammar in the Chomsky hierarchy.

use super::Context;
use super::lesson::{Lesson, Slides};
use super::question::{Guess, prediction};
use crate::base::error::{Result, bail};
use crate::base::typeset::{Text, Tone, bold, text};
use crate::context_free::grammar::Grammar;
use crate::context_free::linear::{self, Side};
use crate::machine::Machine;
use crate::screen::{Block, Cell, Pane, Table};
use std::rc::Rc;

/// From the narrowest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Type {
    Regular,
    ContextFree,
    ContextSensitive,
    Unrestricted,
}

const TYPES: [Type; 4] = [Type::Regular, Type::ContextFree, Type::ContextSensitive, Type::Unrestricted];

impl Type {
    pub fn of(machine: &Machine) -> Option<Self> {
        Some(match machine {
            Machine::Grammar(..) if machine.is_regular() => Self::Regular,
            Machine::Grammar(..) => Self::ContextFree,
            Machine::Unrestricted(grammar) if grammar.shrinking().is_none() => Self::ContextSensitive,
            Machine::Unrestricted(_) => Self::Unrestricted,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        ["regular", "context-free", "context-sensitive", "unrestricted"][self as usize]
    }

    fn rules(self) -> &'static str {
        [
            "$A → wB$ or $A → w$; or else all $A → Bw$ or $A → w$",
            "one variable on the left",
            "no right side shorter than its left, except $S → ε$ if $S$ is on no right side",
            "any",
        ][self as usize]
    }

    fn machine(self) -> &'static str {
        ["finite automaton", "PDA", "linear bounded automaton", "Turing machine"][self as usize]
    }

    fn membership(self) -> &'static str {
        match self {
            Self::Regular | Self::ContextFree => "Whether a word is in the language can be decided quickly.",
            Self::ContextSensitive => {
                "No form on the way to a nonempty word is longer than the word, so a search decides membership, though it may be very slow."
            }
            Self::Unrestricted => {
                "A search finds every word of the language in the end, but for other words it may never stop."
            }
        }
    }
}

fn why_not_regular(grammar: &Grammar) -> Text {
    let misfit = |side: Side| grammar.rules.iter().find(|rule| linear::linear_parts(rule, side).is_none());
    match (misfit(Side::Right), misfit(Side::Left)) {
        (Some(one), Some(other)) if one != other => {
            text!(
                "{} is not right-linear, and {} is not left-linear.",
                grammar.rule_text(one),
                grammar.rule_text(other)
            )
        }
        (rule, _) => text!(
            "{} is neither right-linear nor left-linear.",
            rule.map(|rule| grammar.rule_text(rule)).unwrap_or_default()
        ),
    }
}

/// The rule that keeps the grammar out of a narrower type.
fn why_not(machine: &Machine, narrower: Type) -> Text {
    match machine {
        Machine::Unrestricted(grammar) => {
            let shrinking = grammar.shrinking().filter(|_| narrower == Type::ContextSensitive);
            let has_context =
                grammar.rules.iter().find(|rule| rule.left.len() > 1 || rule.left[0].variable().is_none());
            let fault = if shrinking.is_some() {
                "makes a form shorter"
            } else {
                "does not have one variable alone on the left"
            };
            text!(
                "{} {fault}.",
                shrinking.or(has_context).map(|rule| grammar.rule_text(rule)).unwrap_or_default(),
                fault
            )
        }
        Machine::Grammar(grammar, _) => why_not_regular(grammar),
        _ => Text::new(),
    }
}

fn stage(own: Option<Type>) -> Vec<Pane> {
    let row = |each: Type| {
        let (sign, tone) = if own == Some(each) { ("✓ ", Tone::Made) } else { ("", Tone::Plain) };
        let name = text!("{sign}{}, {}", sign, 3 - each as usize, each.name());
        [name, each.rules().into(), each.machine().into()].map(|text| Cell::toned(text, tone)).to_vec()
    };
    vec![Pane::Sheet(vec![Block::Table(Table::new(["Type", "Rules", "Machine"], TYPES.map(row)))])]
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let machine = context.machine()?;
    let Some(own) = Type::of(&machine) else { bail!("This needs a grammar.") };
    let opening = "Grammars are sorted by the form of their rules. Each type gives all the languages of the one before it, and more.";
    let mut slides = Slides::one([opening.into()], stage(None));
    let guess = |each: Type| match each < own {
        true => Guess::wrong(each.name(), why_not(&machine, each)),
        false => Guess::when(each == own, each.name(), "Its rules have the form of an earlier type."),
    };
    slides.ask(prediction(
        "type",
        "What is the first type whose form all of these rules have?",
        TYPES.map(guess).into(),
    ));
    let narrower = (own as usize).checked_sub(1).map(|before| TYPES[before]);
    let why = narrower.map(|narrower| {
        text!(
            "It is not {}: {} Another grammar for the same language might be.",
            narrower.name(),
            why_not(&machine, narrower)
        )
    });
    let verdict = bold(text!("This grammar is {}.", own.name()));
    slides.add([verdict].into_iter().chain(why).chain([own.membership().into()]), stage(Some(own)), vec![]);
    Ok(Rc::new(slides))
}
