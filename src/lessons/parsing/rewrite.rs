//! Removing left recursion and left factoring, one variable at a time.

use super::rewrite_marks::mark;
use super::useless_remark;
use crate::base::english;
use crate::base::error::Result;
use crate::base::textbook::Textbook;
use crate::base::typeset::{Text, Tone, bold, counted, listed, made, text};
use crate::context_free::grammar::{Element, Grammar};
use crate::context_free::parsing::rewrite::{self, Change, Rewrite};
use crate::context_free::parsing::{Method, Sets, Table};
use crate::lessons::Context;
use crate::lessons::answers::Answers;
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::question::{Offer, Question};
use crate::screen::definition::grammar_table;
use crate::screen::{Block, Pane};
use std::rc::Rc;

fn stage(grammar: &Grammar, textbook: Textbook, tone: impl Fn(usize) -> Tone) -> Vec<Pane> {
    let mut table = grammar_table(grammar, textbook, tone);
    table.rows.iter_mut().for_each(|row| row.truncate(1));
    vec![Pane::Sheet(vec![Block::Table(table)])]
}

/// The new grammar with what is new in blue, and the changed variable's lost rules struck out.
fn changed(before: &Grammar, step: &Rewrite, textbook: Textbook) -> Vec<Pane> {
    let mut both = step.after.clone();
    let is_lost = |rule: &&_| step.change != Change::Prepared && !step.after.rules.contains(rule);
    let at = both.rules.iter().position(|rule| rule.head == step.head).unwrap_or_default();
    both.rules.splice(at..at, before.rules.iter().filter(is_lost).cloned());
    stage(&both, textbook, |rule| match &both.rules[rule] {
        rule if !step.after.rules.contains(rule) => Tone::Leaving,
        rule if !before.rules.contains(rule) => Tone::Made,
        _ => Tone::Plain,
    })
}

/// What is wanted, how it is done, and what has been done.
fn wording(before: &Grammar, step: &Rewrite) -> [Text; 3] {
    let (name, new) = (step.after.name_text(step.head), made(step.after.name_text(step.after.variables.len() - 1)));
    match &step.change {
        Change::Prepared => [
            Text::new(),
            Text::new(),
            "Here the recursion hides behind variables that can vanish, or in a cycle of unit rules. So those rules go first, as for Chomsky normal form.".into(),
        ],
        &Change::Substituted(other) => {
            let other = before.name_text(other);
            [
                text!("Give all the rules of {name} anew, so that none starts with {other}.", name, other),
                text!("Where {other} comes first, put each of its right sides in its place.", other),
                text!("{name} can start with {other}, which leads back to {name}. Putting the right sides of {other} in its place brings the recursion into the open.", name, other),
            ]
        }
        Change::Unrolled => [
            text!("Give all the rules of {name} anew, without left recursion.", name),
            "$A → Aα | β$ becomes $A → βA′$ and $A′ → αA′ | ε$.".into(),
            text!("{name} derives one of its other right sides, and then any number of the recursive rules’ tails. The new variable {new} makes those tails from left to right.", name, new),
        ],
        Change::Factored(start) => {
            let start = before.form_text(start);
            [
                text!("Give all the rules of {name} anew, so that only one starts with {start}.", name, start),
                "$A → αβ | αγ$ becomes $A → αA′$ and $A′ → β | γ$.".into(),
                text!("Several rules of {name} start with {start}, so a parser cannot choose yet. Write it once, and let {new} choose afterwards.", name, start, new),
            ]
        }
    }
}

/// Names a step that was done by the answer to the question of a step.
fn done_ahead(step: usize, asked: usize) -> String {
    format!("{step}:{asked}")
}

/// The question on the first of `steps`.
fn question(index: usize, before: &Grammar, steps: &[Rewrite], textbook: Textbook) -> Question {
    let step = &steps[0];
    let ([prompt, hint, _], after) = (wording(before, step), &step.after);
    let line = |head: usize| {
        let sides =
            english::join(rewrite::bodies(after, head).iter().map(|body| after.written_body(body, textbook)), " | ");
        format!("{} -> {sides}", after.written_body(&[Element::Variable(head)], textbook))
    };
    let answer =
        english::join([step.head].into_iter().chain(before.variables.len()..after.variables.len()).map(line), "; ");
    // Substituting only prepares for unrolling, so a student may do both at once.
    let reach = match step.change {
        Change::Substituted(_) => steps.iter().take_while(|later| later.head == step.head).count(),
        _ => 1,
    };
    let (before, steps) = (before.clone(), steps[..reach].to_vec());
    let marking = move |answer: &str| {
        let further = mark(&before, &steps, answer, textbook)?;
        Ok((reach > 1).then(|| english::join((index..=index + further).map(|done| done_ahead(done, index)), " ")))
    };
    Question {
        prompt,
        hint,
        answer,
        example: "A -> bX; X -> aX | eps",
        ..Question::new(format!("rewrite {index}"), marking)
    }
}

fn standing(grammar: &Grammar) -> Result<Text> {
    Ok(match Table::of(&Rc::new(Sets::of(grammar)?), Method::Ll1)?.conflicts.len() {
        0 => text!("The language is the same, and {}", bold("the grammar is LL(1).")),
        _ if !rewrite::left_recursive(&grammar.trimmed()).is_empty() => {
            "The language is the same. The grammar is not LL(1), since it is left-recursive.".into()
        }
        count => text!(
            "The language is the same, but the LL(1) table still has {}. These steps do not always make a grammar LL(1), and some languages have no LL(1) grammar.",
            counted(count, "conflict")
        ),
    })
}

fn lesson(
    context: &Context,
    mut before: Grammar,
    opening: Vec<Text>,
    steps: Vec<Rewrite>,
    done: &'static str,
) -> Result<Rc<dyn Lesson>> {
    let (textbook, picks) = (context.textbook(), context.picks());
    let mut slides = Slides::one(opening, stage(&before, textbook, |_| Tone::Plain));
    if steps.is_empty() {
        return Ok(Rc::new(slides));
    }
    for (index, step) in steps.iter().enumerate() {
        // An exercise has the same questions for everyone.
        let is_done = !context.is_graded() && (0..index).any(|asked| picks.contains(&done_ahead(index, asked)));
        if step.change != Change::Prepared && !is_done {
            let lit =
                stage(
                    &before,
                    textbook,
                    |rule| if before.rules[rule].head == step.head { Tone::Read } else { Tone::Plain },
                );
            let mut question = question(index, &before, &steps[index..], textbook);
            let is_substituted =
                |earlier: &Rewrite| earlier.head == step.head && matches!(earlier.change, Change::Substituted(_));
            if context.is_graded() && steps[..index].last().is_some_and(is_substituted) {
                let answers = Answers::of(context);
                let done = answers.last().filter(|last| (question.mark)(last).is_ok());
                question.offers.extend(done.map(|last| Offer::new("My last answer did this too", last)));
            }
            slides.ask_over(question, lit);
        }
        let [_, how, said] = wording(&before, step);
        let pattern = matches!(step.change, Change::Unrolled | Change::Factored(_)).then_some(how);
        let own_way = (context.is_practising() && step.change != Change::Prepared).then(|| match is_done {
            true => "Your last answer did this step too.".into(),
            false => "There are other right ways. The lesson goes on with the one shown.".into(),
        });
        slides.add([said].into_iter().chain(pattern).chain(own_way), changed(&before, step, textbook), vec![]);
        before = step.after.clone();
    }
    slides.add([text!("{done} {}", done, standing(&before)?)], stage(&before, textbook, |_| Tone::Plain), vec![]);
    Ok(slides.making(before.to_document(textbook)))
}

pub fn without_left_recursion(context: &Context) -> Result<Rc<dyn Lesson>> {
    let written = context.machine()?.grammar()?.into_owned();
    let grammar = written.trimmed();
    let steps = rewrite::remove_left_recursion(&grammar)?;
    let names: Vec<Text> =
        rewrite::left_recursive(&grammar).into_iter().map(|variable| grammar.name_text(variable)).collect();
    let found = if names.is_empty() {
        "No variable here can, so there is nothing to do.".into()
    } else {
        text!("Here that is so of {}.", listed(names))
    };
    let opening = text!(
        "If a variable can derive a form that starts with itself, a top-down parser may expand it for ever. {found}",
        found
    );
    let opening = [opening].into_iter().chain(useless_remark(written.rules.len() - grammar.rules.len())).collect();
    lesson(context, grammar, opening, steps, "No left recursion remains.")
}

pub fn factored(context: &Context) -> Result<Rc<dyn Lesson>> {
    let grammar = context.machine()?.grammar()?.into_owned();
    let steps = rewrite::left_factor(&grammar)?;
    let found = if steps.is_empty() {
        "Here no two do, so there is nothing to do."
    } else {
        "Factoring puts the choice off until they differ."
    };
    let opening =
        text!("If two rules of a variable start alike, the next symbol cannot tell them apart. {found}", found);
    lesson(context, grammar, vec![opening], steps, "No two rules of a variable start alike now.")
}
