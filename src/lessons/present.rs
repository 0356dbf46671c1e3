//! The one mechanism behind Watch and Do it yourself. What only the second needs is not inlined, so that a first visit
//! does not fetch it.

use super::Context;
use super::answers::Answers;
use super::hand::{Attempt, Drag, SPOT, UNSENT};
use super::lesson::{Frame, Lesson};
use super::question::{Offer, Question, Wrong};
use super::widgets::options;
use crate::base::english;
use crate::base::typeset::{Text, Tone, bold, text};
use crate::document::view::settings::{ANSWER, DRAGGED, HINT, Hint, MODE, ORDER, PLAYED_FROM, STEP, WALKED_ON};
use crate::document::view::{Changes, Scope, Setting, restart};
use crate::formats;
use crate::screen::{Action, Block, Button, Drafting, Fault, Field, FieldStyle, Pane, Player, Screen};

/// A task that the user has asked to do next.
const PICK: Setting<String> = Setting::new(Scope::Walk, "pick");

/// The question of step 0 is done with.
const BEGUN: Setting<bool> = Setting::new(Scope::Walk, "begun");
/// The id of a question that has had a wrong answer.
const MISSED: Setting<String> = Setting::new(Scope::Walk, "missed");
/// The wrong answer that is being mended, and whether it has been explained in full.
const REFUSED: Setting<String> = Setting::new(Scope::Walk, "refused");
const EXPLAINED: Setting<bool> = Setting::new(Scope::Walk, "explained");

pub fn pick(task: &str) -> Action {
    PICK.to(task).into()
}

/// Each mode keeps its own place in the lesson.
pub fn mode_choice(context: &Context) -> Block {
    options("Mode", context.get(MODE), |mode| MODE.to(mode))
}

fn order_with(lesson: &dyn Lesson, step: usize, task: &str) -> String {
    english::join((0..=step).filter_map(|step| lesson.task(step)).chain([task.to_owned()]), " ")
}

/// Of the document, while the student is working on it alone. An exercise's reference does not change.
#[inline(never)]
fn stamp(context: &Context) -> String {
    if context.is_practising() && !context.is_graded() {
        formats::text::stamp(&context.document)
    } else {
        String::new()
    }
}

fn go_to(context: &Context, step: usize) -> Changes {
    let forgotten =
        ANSWER.cleared().and(HINT.cleared()).and(UNSENT.cleared()).and(SPOT.cleared()).and(MISSED.cleared());
    let forgotten = forgotten.and(REFUSED.cleared()).and(EXPLAINED.cleared());
    STEP.to(step).and(WALKED_ON.to(stamp(context))).and(forgotten).and(if step == 0 {
        BEGUN.to(true)
    } else {
        Changes::default()
    })
}

fn redirect(changes: Changes) -> Screen {
    Screen { then: Some(changes.into()), ..Screen::default() }
}

/// First the lesson is rebuilt in the new order, and then the player moves to the chosen task.
#[inline(never)]
fn follow_pick(context: &Context, lesson: &dyn Lesson, step: usize) -> Changes {
    let picked = context.get(PICK);
    let next = (step + 1..lesson.steps()).find(|&later| lesson.task(later).is_some());
    let chosen = next.filter(|&next| lesson.task(next).as_ref() == Some(&picked));
    let order = order_with(lesson, step, &picked);
    if chosen.is_none() && order != context.get(ORDER) {
        return ORDER.to(order);
    }
    let skips_no_question =
        |&next: &usize| !context.is_practising() || (next == step + 1 && lesson.question(next).is_none());
    ORDER.to(order).and(go_to(context, chosen.filter(skips_no_question).unwrap_or(step))).and(PICK.cleared())
}

/// What a right answer to the question of a step does to the view, or why the answer is wrong.
#[inline(never)]
fn judge(context: &Context, lesson: &dyn Lesson, step: usize, question: &Question) -> Result<Changes, Wrong> {
    let answer = context.get(ANSWER);
    let answer = question.spelled_out(&answer);
    let task = (question.mark)(answer)?;
    let mut changes = go_to(context, step).and(HINT.to(Hint::Right));
    if let Some(task) = task {
        changes = changes.and(ORDER.to(order_with(lesson, step.saturating_sub(1), &task)));
    }
    if context.is_graded() {
        changes = changes.and(Answers::of(context).adding(question, answer));
    }
    Ok(changes)
}

#[inline(never)]
fn record_of_mistake(context: &Context, question: &Question, fault: &Wrong) -> Option<Changes> {
    (context.is_graded() && fault.was_read)
        .then(|| Answers::of(context).noting_wrong(question, context.get(ANSWER).trim()))
        .flatten()
}

/// Shows a lesson at the view's step, under the blocks in `panel`.
pub fn present(context: &Context, lesson: &dyn Lesson, mut panel: Vec<Block>) -> Screen {
    // After an edit, the steps that were done would be answers to questions that were never asked.
    if context.has(WALKED_ON) && context.get(WALKED_ON) != stamp(context) {
        return redirect(restart());
    }
    let last = lesson.steps() - 1;
    let wanted = context.get(STEP).unwrap_or(0).min(last);
    let stop = context.get(PLAYED_FROM).and_then(|from| lesson.breakpoint(context, from, wanted));
    let step = stop.unwrap_or(wanted);
    if context.has(PICK) {
        return redirect(follow_pick(context, lesson, step));
    }
    let is_opening = context.is_practising() && step == 0 && !context.get(BEGUN) && lesson.question(0).is_some();
    let next = if is_opening { 0 } else { step + 1 };
    let has_more_to_do = context.is_practising() && next <= last;
    let question = if has_more_to_do { lesson.question(next) } else { None };
    let mut fault = None;
    if let Some(question) = question.as_ref().filter(|_| context.has(ANSWER) && !context.get(UNSENT)) {
        match judge(context, lesson, next, question) {
            Ok(changes) => return redirect(changes),
            Err(wrong) => fault = Some(wrong),
        }
        if let Some(changes) = fault.as_ref().and_then(|fault| record_of_mistake(context, question, fault)) {
            return redirect(changes);
        }
    }

    panel.extend((!is_opening).then(|| explanation(context, lesson, step, fault.is_some())));
    let mut frame = if question.is_some() { lesson.frame(next, true) } else { lesson.frame(step, false) };
    if let Some(question) = &question {
        match asking(context, question, fault, next, &mut frame) {
            Ok(turn) => panel.push(turn),
            Err(changes) => return redirect(changes),
        }
    } else if has_more_to_do {
        panel.push(Block::Buttons(vec![Button::new("Continue", go_to(context, next)).lit(true)]));
    }
    for pane in &mut frame.stage {
        if let Pane::Document(marks) = pane {
            marks.is_lesson = true;
        }
    }
    panel.extend(frame.side);
    let player = Player {
        step,
        last,
        label: format!("Step {} of {}", english::grouped(step), english::grouped(last)),
        is_waiting: question.is_some(),
        is_breakpoint: stop.is_some(),
        is_long: lesson.is_long(),
    };
    Screen { stage: frame.stage, panel, player: (last > 0).then_some(player), ..Screen::default() }
}

/// Readies the frame for an answer, and gives the question's block. `Err` is what a drag has just done to the answer.
#[inline(never)]
fn asking(
    context: &Context,
    question: &Question,
    fault: Option<Wrong>,
    step: usize,
    frame: &mut Frame,
) -> Result<Block, Changes> {
    let memory = memory_of_mistake(context, question, fault.as_ref());
    let attempt = attempt(context, question, fault.is_some(), memory.clone());
    if let Some(hand) = &question.hand {
        if context.has(DRAGGED) {
            let taken = Drag::read(&context.get(DRAGGED)).map(|drag| (hand.take)(&attempt, drag));
            return Err(taken.unwrap_or_default().and(DRAGGED.cleared()));
        }
        (hand.prepare)(&attempt, frame);
    }
    let is_typed_on_stage = frame.last_picture().is_some_and(|picture| picture.entry.is_some());
    let lead = question.hand.as_ref().and_then(|hand| hand.lead.as_ref());
    // A key leaves the hint where it is.
    let draft = lead.map(|lead| Drafting { first: memory.and(UNSENT.to(true)), lead: lead(&attempt) });
    let entry = match is_typed_on_stage || !question.is_typed {
        true => Block::Text(question.prompt.clone()),
        false => Block::Field(Field { draft, ..attempt.field.clone() }),
    };
    let mut blocks = vec![entry];
    blocks.extend(fault.map(|fault| refusal(context, question, fault)).or_else(|| reminder(context, question)));
    blocks.extend(helps(context, question, &attempt, step));
    // A phone has no room for both the last step's explanation and this question, so the verdict is said here too.
    let is_after_right = context.get(HINT) == Hint::Right;
    Ok(Block::Turn(if is_after_right { "✓ Right. Next:".into() } else { Text::new() }, blocks))
}

fn explanation(context: &Context, lesson: &dyn Lesson, step: usize, has_erred: bool) -> Block {
    let (lead, tone) = if context.is_practising() && context.get(HINT) == Hint::Right {
        ("✓ Right.", Tone::Good)
    } else if has_erred && step > 0 {
        // Unlabelled, it would read as a remark on the mistake below it.
        ("Previous step:", Tone::Plain)
    } else {
        return Block::Say(Tone::Plain, lesson.say(step));
    };
    let mut say = lesson.say(step);
    if let Some(first) = say.first_mut() {
        *first = text!("{} {}", bold(lead), *first);
    }
    Block::Say(tone, say)
}

/// In an exercise the same wrong answer counts once, so giving it again must not buy the explanation.
fn is_told(context: &Context, question: &Question) -> bool {
    match context.is_graded() {
        true => Answers::of(context).wrong_tries(question).len() > 1,
        false => context.get(MISSED) == question.id || context.get(HINT) == Hint::Shown,
    }
}

/// Whatever is done after a mistake remembers it, so that a second one is explained in full.
fn memory_of_mistake(context: &Context, question: &Question, fault: Option<&Wrong>) -> Changes {
    let Some(fault) = fault else { return Changes::default() };
    let missed = fault.look.as_ref().map(|_| MISSED.to(&question.id)).unwrap_or_default();
    missed.and(REFUSED.to(context.get(ANSWER))).and(EXPLAINED.to(is_told(context, question)))
}

/// What was said of the last try stays in sight while the next is put together.
#[inline(never)]
fn reminder(context: &Context, question: &Question) -> Option<Block> {
    let refused = Some(context.get(REFUSED)).filter(|refused| !refused.is_empty() && context.get(UNSENT))?;
    let Wrong { why, look, .. } = (question.mark)(question.spelled_out(&refused)).err()?;
    Some(Block::Aside(text!("{} {}", bold("Last try:"), look.filter(|_| !context.get(EXPLAINED)).unwrap_or(why))))
}

#[inline(never)]
fn attempt(context: &Context, question: &Question, was_refused: bool, memory: Changes) -> Attempt {
    let first = HINT.cleared().and(UNSENT.cleared()).and(memory);
    let field = Field {
        first,
        style: FieldStyle::Answer,
        ..Field::new(ANSWER, &question.prompt, question.example).with_button("Check")
    };
    Attempt { text: context.get(ANSWER), was_refused, spot: context.get(SPOT), field }
}

#[inline(never)]
fn refusal(context: &Context, question: &Question, Wrong { why, look, span, was_read }: Wrong) -> Block {
    let is_told = is_told(context, question);
    let indent = context.get(ANSWER).chars().take_while(|c| c.is_whitespace()).count();
    let free = if context.is_graded() && !was_read { " This does not count as a try." } else { "" };
    Block::Fault(Fault {
        tone: Tone::Bad,
        text: text!("{} {}{free}", bold("✗ Not yet."), look.filter(|_| !is_told).unwrap_or(why), free),
        field: ANSWER.name.into(),
        span: span.map(|span| span.start + indent..span.end + indent),
    })
}

/// How to answer by hand, the answers that are buttons, and the ways out.
#[inline(never)]
fn helps(context: &Context, question: &Question, attempt: &Attempt, step: usize) -> Vec<Block> {
    let mut blocks = vec![];
    if let Some(how) = question.hand.as_ref().map(|hand| &hand.how) {
        // A gesture that gave no answer shows that the student has not read this.
        let is_lost = context.get(UNSENT) && attempt.text.is_empty() && attempt.spot.is_none();
        blocks.push(if is_lost {
            Block::say(Tone::Read, text!("{} {how}", bold("Your answer is still empty."), how))
        } else {
            Block::Aside(how.clone())
        });
    }
    let offer = |offer: &Offer| Button::new(&offer.label, attempt.give(&offer.answer));
    let mut buttons: Vec<Button> = question.offers.iter().map(offer).collect();
    if !question.is_typed && !buttons.is_empty() {
        blocks.push(Block::Buttons(std::mem::take(&mut buttons)));
    }
    if !context.is_graded() {
        buttons.extend((!question.hint.is_empty()).then(|| Button::new("Hint", HINT.to(Hint::Shown))));
        buttons.push(Button::new("Show me", go_to(context, step)));
    }
    blocks.push(Block::Buttons(buttons));
    blocks.extend((context.get(HINT) == Hint::Shown).then(|| Block::say(Tone::Read, &question.hint)));
    blocks
}
