//! Closure constructions on grammars.

use super::grammar;
use crate::base::error::Result;
use crate::base::typeset::{Text, Tone, counted, text};
use crate::context_free::{Grammar, closure};
use crate::lessons::Context;
use crate::lessons::figure::{Figure, title};
use crate::lessons::lesson::{Lesson, Slides};
use crate::regular::closure::widened;
use crate::regular::hopcroft;
use crate::screen::definition::grammar_table;
use crate::screen::{Block, Pane};
use std::rc::Rc;

pub fn sheet(context: &Context, grammar: &Grammar, is_new: impl Fn(usize) -> bool) -> Pane {
    let mut table =
        grammar_table(grammar, context.textbook(), |rule| if is_new(rule) { Tone::Made } else { Tone::Plain });
    table.rows.iter_mut().for_each(|row| row.truncate(1));
    Pane::Sheet(vec![Block::Table(table)])
}

/// First the rules that are kept, then the new start variable's.
fn with_new_start(context: &Context, result: &Grammar, before: &'static str, after: &'static str) -> Rc<dyn Lesson> {
    let is_new = |rule: usize| result.rules[rule].head == result.start;
    let rules: Vec<_> =
        (0..result.rules.len()).filter(|&rule| !is_new(rule)).map(|rule| result.rules[rule].clone()).collect();
    let kept = Grammar { start: rules.first().map_or(result.start, |rule| rule.head), rules, ..result.clone() };
    let mut slides = Slides::one([Text::from(before)], vec![sheet(context, &kept, |_| false)]);
    slides.add(
        [text!("A new start variable {} {after}.", result.name_text(result.start), after)],
        vec![sheet(context, result, is_new)],
        vec![],
    );
    slides.making(result.to_document(context.textbook()))
}

const APART: &str = "Put both grammars' rules together. A variable that both use gets a prime in the second, so that the two cannot mix.";

pub fn union(context: &Context) -> Result<Rc<dyn Lesson>> {
    Ok(with_new_start(
        context,
        &closure::union(&*grammar(context)?, &*grammar(&context.operand()?)?),
        APART,
        "chooses one of the two old ones",
    ))
}

pub fn concatenation(context: &Context) -> Result<Rc<dyn Lesson>> {
    Ok(with_new_start(
        context,
        &closure::concatenation(&*grammar(context)?, &*grammar(&context.operand()?)?),
        APART,
        "derives a word of the first and then a word of the second",
    ))
}

pub fn star(context: &Context) -> Result<Rc<dyn Lesson>> {
    Ok(with_new_start(
        context,
        &closure::star(&*grammar(context)?),
        "Every rule stays as it is.",
        "derives any number of copies of the old one",
    ))
}

pub fn of_formula(context: &Context) -> Result<Rc<dyn Lesson>> {
    let result = grammar(context)?;
    let say = [
        "Symbols whose numbers depend on one another are made by the same rule, from the outside in.".into(),
        "Each “or” gives the start variable a choice, and a regular condition is kept track of by the variables."
            .into(),
    ];
    Ok(Slides::one(say, vec![sheet(context, &result, |_| false)]).making(result.to_document(context.textbook())))
}

pub fn reversal(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (old, mut slides) = (grammar(context)?, Slides::default());
    let result = closure::reversal(&old);
    slides.add(
        ["The mirror image of a parse tree spells the word backwards.".into()],
        vec![sheet(context, &old, |_| false)],
        vec![],
    );
    slides.add(
        ["So write every right side backwards.".into()],
        vec![sheet(context, &result, |rule| result.rules[rule] != old.rules[rule])],
        vec![],
    );
    Ok(slides.making(result.to_document(context.textbook())))
}

pub fn intersection(context: &Context) -> Result<Rc<dyn Lesson>> {
    let old = grammar(context)?;
    let dfa = hopcroft::minimal(&widened(&*context.operand()?.nfa()?, &old.alphabet))?;
    let result = closure::intersection(&old, &dfa)?;
    let named = dfa.named(dfa.states().map(|state| state.to_string()).collect());
    let picture =
        Figure::new(title("Minimal DFA", "for $B$"), named.to_drawing(), context.textbook()).pane(Default::default());
    let idea = "Each new variable is an old one with two states, $p$ and $q$. It derives those of its words that take the DFA from $p$ to $q$.";
    let mut slides = Slides::one([idea.into()], vec![picture.clone()]);
    let rules = text!(
        "A rule of two symbols guesses the state between them, and the start runs from the start state to an accept state. Without the useless ones, that leaves {}.",
        counted(result.rules.len(), "rule")
    );
    slides.add([rules], vec![picture, sheet(context, &result, |_| true)], vec![]);
    Ok(slides.making(result.to_document(context.textbook())))
}
