//! A derivation in a grammar that is not context-free, or the reason that there is none.

use super::Context;
use super::hand::{Attempt, Hand, SPOT};
use super::lesson::{Frame, Lesson, Slides};
use super::question::{Marking, Question, Wrong, wrong};
use super::widgets::{cell, input_tape};
use crate::base::error::Result;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, Tone, counted, join, made, maths, prose, text};
use crate::base::word::Word;
use crate::context_free::grammar::Element;
use crate::context_free::read;
use crate::machine::Doubt;
use crate::screen::{Block, Button, Cell, Pane, Table, Tape, TapeCell, wording};
use crate::unrestricted::search::{Finding, Refutation, WORK};
use crate::unrestricted::{Step, Unrestricted};
use std::ops::Range;
use std::rc::Rc;

const ROWS_IN_VIEW: usize = 6;

#[derive(Clone)]
struct Derivation {
    grammar: Rc<Unrestricted>,
    word: Word,
    steps: Rc<[Step]>,
    textbook: Textbook,
}

fn task(Step { rule, at }: Step) -> String {
    format!("{rule}@{at}")
}

fn read_task(task: &str) -> Option<Step> {
    let (rule, at) = task.split_once('@')?;
    Some(Step { rule: rule.parse().ok()?, at: at.parse().ok()? })
}

fn refutation(refutation: Refutation, word: &[Symbol]) -> Text {
    let shown = |at: usize| word.get(at).map(|&symbol| typeset::symbol(symbol));
    match refutation {
        Refutation::Gap(gap) => match (gap.checked_sub(1).and_then(shown), shown(gap)) {
            (Some(left), Some(right)) => text!("The rules never put {right} just after {left}.", right, left),
            (None, Some(first)) => text!("No form ever starts with {first}.", first),
            (Some(last), None) => text!("No form ever ends with {last}.", last),
            (None, None) => "No form ever becomes empty.".into(),
        },
        Refutation::Counts => {
            "However often each rule is used, the numbers of each symbol never come out as they are in this word."
                .into()
        }
        Refutation::Exhausted(forms) => {
            text!("Every form that could still have become the word was tried: {} in all.", typeset::grouped(forms))
        }
    }
}

#[inline(never)]
pub fn lesson(context: &Context, grammar: &Unrestricted, word: Word) -> Result<Rc<dyn Lesson>> {
    let (mut form, mut own) = (grammar.first_form(), vec![]);
    for step in context.picks().iter().map_while(|task| read_task(task)) {
        let Some(next) = grammar.applied(&form, step) else { break };
        form = next;
        own.push(step);
    }
    let mut finding = grammar.derive(&form, &word, WORK)?;
    // The user's own steps may no longer fit, if the grammar has been edited since.
    if !own.is_empty() && !matches!(finding, Finding::Derived(_)) {
        (finding, own) = (grammar.derive(&grammar.first_form(), &word, WORK)?, vec![]);
    }
    let say = match finding {
        Finding::Derived(rest) => {
            let (grammar, steps) = (Rc::new(grammar.clone()), [own, rest].concat().into());
            return Ok(Rc::new(Derivation { grammar, word, steps, textbook: context.textbook() }));
        }
        Finding::Refuted(why) => vec![text!("No derivation gives {}.", typeset::word(&word)), refutation(why, &word)],
        Finding::Open(reach) => vec![prose(&wording::doubt(&Doubt::Derivation(reach)))],
    };
    Ok(Rc::new(Slides::one(say, vec![Pane::Sheet(vec![input_tape(&word, 0, 0)])])))
}

impl Derivation {
    fn forms(&self) -> impl Iterator<Item = Vec<Element>> + '_ {
        let mut steps = self.steps.iter();
        std::iter::successors(Some(self.grammar.first_form()), move |form| self.grammar.applied(form, *steps.next()?))
    }

    fn rule_text(&self, step: Step) -> Text {
        self.grammar.rule_text(&self.grammar.rules[step.rule])
    }

    /// Where the step's left side stands before it, and where its right side stands after it.
    fn spans(&self, Step { rule, at }: Step) -> [Range<usize>; 2] {
        let rule = &self.grammar.rules[rule];
        [at..at + rule.left.len(), at..at + rule.right.len()]
    }

    fn lit(&self, form: &[Element], span: Range<usize>, light: fn(Text) -> Text) -> Text {
        let names = &self.grammar.names;
        let side = |part: &[Element]| (!part.is_empty()).then(|| names.form_text(part));
        let parts = [side(&form[..span.start]), side(&form[span.clone()]).map(light), side(&form[span.end..])];
        if form.is_empty() { names.form_text(form) } else { join(parts.into_iter().flatten(), names.gap()) }
    }

    fn tiles(&self, form: &[Element], dress: impl Fn(usize, TapeCell) -> TapeCell) -> Block {
        let tile =
            |(at, &symbol): (usize, &Element)| dress(at, cell(self.grammar.names.symbol_text(symbol), Tone::Plain));
        Block::Tape(Tape { cells: form.iter().enumerate().take(120).map(tile).collect(), ..Tape::default() })
    }

    /// A tap on a symbol lists the rules whose left side covers it.
    fn offer_rules(&self, form: &[Element], attempt: &Attempt) -> Vec<Block> {
        let tiles = self.tiles(form, |at, tile| TapeCell {
            action: Some(SPOT.to(at).and(attempt.give("")).into()),
            tone: if attempt.spot == Some(at) { Tone::Read } else { Tone::Plain },
            ..tile
        });
        let Some(spot) = attempt.spot else { return vec![tiles] };
        let button = |step: Step| {
            let next = self.grammar.applied(form, step).filter(|_| self.spans(step)[0].contains(&spot))?;
            Some(Button::new(
                self.rule_text(step),
                attempt.give(&self.grammar.names.written_body(&next, self.textbook)),
            ))
        };
        let buttons: Vec<Button> = self.grammar.steps_from(form).into_iter().filter_map(button).collect();
        vec![
            tiles,
            if buttons.is_empty() {
                Block::Text("No left side matches there.".into())
            } else {
                Block::Buttons(buttons)
            },
        ]
    }

    /// Any step from which the word can still be reached is right.
    fn mark(&self, form: &[Element], planned: Step, answer: &str) -> Marking {
        let (grammar, names) = (&self.grammar, &self.grammar.names);
        let next = read::right_sides(names, answer, self.textbook).map_err(Wrong::unreadable)?.0.concat();
        let gives_it = |step: &Step| grammar.applied(form, *step).as_ref() == Some(&next);
        if gives_it(&planned) {
            return Ok(Some(task(planned)));
        }
        let Some(step) = grammar.steps_from(form).into_iter().find(gives_it) else {
            return wrong(text!("No one rule turns {} into that.", names.form_text(form)));
        };
        let (shown, word) = (names.form_text(&next), typeset::word(&self.word));
        match grammar.derive(&next, &self.word, WORK).map_err(Wrong::unreadable)? {
            Finding::Derived(_) => Ok(Some(task(step))),
            Finding::Refuted(_) => wrong(text!(
                "{} gives {shown}, and no derivation leads from there to {word}.",
                self.rule_text(step),
                shown,
                word
            )),
            Finding::Open(_) => wrong(text!(
                "That is a legal step, but no way from {shown} to {word} was found within the limit. Try another.",
                shown,
                word
            )),
        }
    }
}

impl Lesson for Derivation {
    fn steps(&self) -> usize {
        self.steps.len() + 1
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let Some(index) = step.checked_sub(1) else {
            let start = self.grammar.names.form_text(&self.grammar.first_form());
            return vec![text!(
                "The derivation starts from {start}. Each step finds a rule’s left side in the form, and puts the right side in its place.",
                start
            )];
        };
        let (forms, taken): (Vec<_>, _) = (self.forms().skip(index).take(2).collect(), self.steps[index]);
        let [old, new] = self.spans(taken);
        let change = maths(text!("{} ⇒ {}", self.lit(&forms[0], old, typeset::read), self.lit(&forms[1], new, made)));
        let end = (step == self.steps.len()).then(|| text!("That is the word, derived in {}.", counted(step, "step")));
        [text!("Use {}.", made(self.rule_text(taken))), change].into_iter().chain(end).collect()
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let done = step - usize::from(asking);
        let first = (done + 1).saturating_sub(ROWS_IN_VIEW);
        let forms: Vec<Vec<Element>> = self.forms().take(done + 1).skip(first).collect();
        let row = |(index, form): (usize, &Vec<Element>)| {
            let span = if index < done { self.spans(self.steps[index])[0].clone() } else { 0..0 };
            let rule = index.checked_sub(1).map(|before| self.rule_text(self.steps[before])).unwrap_or_default();
            let shown = maths(text!("{}{}", if index > 0 { "⇒ " } else { "" }, self.lit(form, span, typeset::read)));
            vec![shown.into(), Cell::toned(rule, Tone::Faded)]
        };
        let new = done.checked_sub(1).map_or(0..0, |last| self.spans(self.steps[last])[1].clone());
        let tiles = self.tiles(&forms[done - first], |at, tile| TapeCell {
            tone: if new.contains(&at) { Tone::Made } else { Tone::Plain },
            ..tile
        });
        Frame {
            stage: vec![Pane::Sheet(vec![tiles, Block::Table(Table::headless((first..).zip(&forms).map(row)))])],
            side: vec![],
        }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let index = step.checked_sub(1)?;
        let (form, planned, names) = (self.forms().nth(index)?, self.steps[index], &self.grammar.names);
        let (lesson, shown, tiles) = (self.clone(), self.clone(), form.clone());
        let hand = Hand::new("Tap a symbol, and pick a rule whose left side is there.", move |attempt, frame| {
            frame.sheet().into_iter().for_each(|sheet| drop(sheet.splice(..1, shown.offer_rules(&tiles, attempt))))
        });
        Some(Question {
            prompt: text!("What can come after {}?", names.form_text(&form)),
            example: "the next form",
            hint: text!("One way uses {}.", self.rule_text(planned)),
            answer: names.written_body(&self.grammar.applied(&form, planned)?, self.textbook),
            hand: Some(hand),
            ..Question::new(format!("step {step}"), move |answer| lesson.mark(&form, planned, answer))
        })
    }

    fn task(&self, step: usize) -> Option<String> {
        step.checked_sub(1).map(|index| task(self.steps[index]))
    }
}
