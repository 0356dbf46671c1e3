//! The Exercise panel for a student who has opened one.

use super::assessment::{Assessment, Standing};
use super::attempt::{Attempt, FOUND};
use super::marking::{assess, check_terms};
use super::prompt::typeset_prompt;
use super::sealed;
use crate::base::error::Result;
use crate::base::typeset::{self, Text, Tone, bold, join, text};
use crate::document::Document;
use crate::document::exercise::{Exercise, Rules, Task, TaskKind};
use crate::document::view::settings::{CHECKED, CLAIM, DRAFT, IS_FRESH, PLAYED_WORD, STEP};
use crate::document::view::{Changes, Choice};
use crate::lessons::figure::Source;
use crate::lessons::games::nerode::{FAMILY, SUFFIX};
use crate::lessons::games::{self, GAME, Game, LEMMA, closure, prove};
use crate::lessons::present::present;
use crate::lessons::widgets::run_word;
use crate::lessons::{Context, Guest, catalogue, hints};
use crate::screen::{Block, Button, Field, Mark, Pane, Screen, definition};

fn rule_names(rules: &Rules) -> Vec<Text> {
    let switches = [
        (rules.deterministic, "deterministic"),
        (rules.complete, "complete"),
        (rules.minimal, "minimal"),
        (rules.chomsky, "in Chomsky normal form"),
        (rules.unambiguous, "unambiguous"),
        (rules.halts, "halts on every input"),
    ];
    let mut names: Vec<Text> = switches.into_iter().filter(|&(is_on, _)| is_on).map(|(_, name)| name.into()).collect();
    names.extend(rules.most_states.map(|most| text!("at most {most} states", most)));
    names
}

pub fn statement(exercise: &Exercise) -> Vec<Block> {
    let mut blocks: Vec<Block> = exercise.prompt.lines().map(|line| Block::Text(typeset_prompt(line))).collect();
    let Some(name) = exercise.task.kind().map(TaskKind::label) else { return blocks };
    let alphabet = exercise.reference.alphabet.as_ref();
    let sigma = alphabet.map_or(Text::new(), |alphabet| text!(" over {}", typeset::alphabet(alphabet)));
    blocks.push(Block::Aside(match &exercise.task {
        Task::Build { rules, .. } if *rules == Rules::default() => text!("To make: {name}{sigma}.", name, sigma),
        Task::Build { rules, .. } => {
            text!("To make: {name}{sigma}. Rules: {}.", name, sigma, join(rule_names(rules), ", "))
        }
        Task::Pump(_) => text!("{name}: pick a word, and then pump the adversary's split out of $L$.", name),
        Task::Construct(construction) => {
            text!("To do, step by step: {}.", catalogue::title_of(&construction.key).unwrap_or(name))
        }
        _ => text!("{name}.", name),
    }));
    let samples = |accept: bool, label: &'static str| {
        let own =
            exercise.reference.tests.iter().filter(|test| exercise.is_sealed && test.should_accept == Some(accept));
        let words: Vec<Text> = own.map(|test| typeset::symbols(&test.word)).collect();
        (!words.is_empty()).then(|| Block::Aside(text!("{label}: {}", label, join(words, ", "))))
    };
    blocks.extend([samples(true, "In the language"), samples(false, "Not in it")].into_iter().flatten());
    if exercise.is_sealed && matches!(exercise.task, Task::Construct(_)) {
        blocks.push(Block::Aside("This is for marks: a wrong try costs half of its step.".into()));
    }
    blocks
}

fn feedback(context: &Context, assessment: &Assessment, can_run: bool) -> Vec<Block> {
    let (title, tone) = match assessment.standing {
        Standing::Correct => ("✓ Correct.", Tone::Good),
        Standing::Incorrect => ("✗ Not yet.", Tone::Bad),
        Standing::Unproved => ("No mistake found.", Tone::Read),
        Standing::Unreadable => ("It cannot be checked yet.", Tone::Plain),
    };
    let mut lines = vec![bold(title)];
    if assessment.standing != Standing::Unreadable {
        lines[0] += text!(" Score: {}%.", assessment.percent);
    }
    lines.extend(assessment.feedback.iter().map(|remark| remark.text.clone()));
    let mut blocks = vec![Block::Say(tone, lines)];
    let witnesses = assessment.feedback.iter().filter_map(|remark| remark.witness.as_ref());
    let runs: Vec<Button> =
        witnesses.map(|word| Button::new(text!("Run {}", typeset::word(word)), run_word(word))).collect();
    if can_run && !runs.is_empty() {
        blocks.push(Block::Buttons(runs));
    }
    blocks.extend(hints::blocks(context, &assessment.hints));
    blocks.extend((!assessment.reasons.is_empty()).then(|| Block::Aside(join(&assessment.reasons, " "))));
    blocks
}

fn shown(context: &Context) -> Vec<Pane> {
    match (context.document.drawing(), context.machine()) {
        (None, Ok(machine)) => vec![Pane::Strip(definition::reading(&machine, context.textbook()))],
        _ => vec![Source::of(context).pane(Default::default())],
    }
}

/// A document that the exercise shows, with the student's answers but none of the ways round the task.
fn given(context: &Context, document: &Document, fixed: Changes) -> Context {
    context.grading(context.remember_with(document.clone(), |_, document| Guest::new(document.clone())), fixed)
}

/// The editor is hidden, so a typed language is shown above the rest of the stage.
fn with_language(reference: &Context, stage: Vec<Pane>) -> Vec<Pane> {
    shown(reference).into_iter().filter(|pane| matches!(pane, Pane::Strip(_))).chain(stage).collect()
}

/// Where the task is done, and whether the work is ready to be marked.
struct Workplace {
    screen: Screen,
    is_due: bool,
}

fn building(context: &Context, exercise: &Exercise) -> Workplace {
    let label = match (exercise.is_sealed, exercise.reference.tests.is_empty()) {
        (true, true) => "Check the rules",
        (true, false) => "Check the rules and samples",
        (false, _) => "Check my answer",
    };
    // Feedback is about the work as it was when Check was pressed, and goes when that changes.
    let stamp = crate::formats::text::stamp(&context.document);
    let check = Button::new(label, CHECKED.to(&stamp).and(IS_FRESH.cleared()).and(hints::HINTS.cleared())).lit(true);
    let mut panel = vec![Block::Buttons(vec![check])];
    if context.has(DRAFT) {
        let warning = "The Text view holds a draft, which is not marked. Mend it or discard it.";
        panel.push(Block::say(Tone::Read, warning));
    }
    Workplace { screen: Screen::of_panel(panel), is_due: context.get(CHECKED) == stamp }
}

fn constructing(reference: &Context, key: &str) -> Result<Workplace> {
    let (_, lesson) = catalogue::lesson_of(reference, key)?;
    let screen = present(reference, &*lesson, vec![]);
    let is_due = screen.player.as_ref().is_none_or(|player| player.step == player.last);
    // Scrubbing would skip questions, so the lesson is walked by its own buttons.
    Ok(Workplace { screen: Screen { player: None, stage: with_language(reference, screen.stage), ..screen }, is_due })
}

fn playing(reference: &Context) -> Workplace {
    let mut screen = games::stage(reference);
    let is_due = match reference.get(GAME) {
        Game::Round => reference.has(PLAYED_WORD) && reference.has(STEP),
        Game::Proof => reference.has(CLAIM) && !prove::counts(reference).is_empty(),
        Game::Nerode => reference.has(FAMILY) && reference.has(SUFFIX),
    };
    screen.panel.extend((reference.get(GAME) != Game::Round).then(|| closure::controls(reference)));
    Workplace { screen: Screen { stage: with_language(reference, screen.stage), ..screen }, is_due }
}

fn finding(context: &Context, exercise: &Exercise, stage: Vec<Pane>) -> Workplace {
    let field = Field::new(FOUND, "Your word", "ε for the empty word").with_button(if exercise.is_sealed {
        "Answer"
    } else {
        "Check"
    });
    Workplace { screen: Screen { stage, ..Screen::of_panel(vec![Block::Field(field)]) }, is_due: context.has(FOUND) }
}

fn workplace(context: &Context, exercise: &Exercise) -> Result<Workplace> {
    let reference = |fixed: Changes| given(context, &exercise.reference, fixed);
    let as_it_is = |document: &Document| shown(&given(context, document, Changes::default()));
    check_terms(exercise)?;
    Ok(match &exercise.task {
        Task::Build { .. } => building(context, exercise),
        Task::Construct(given) => constructing(&reference(catalogue::givens(given)), &given.key)?,
        Task::Pump(lemma) => {
            playing(&reference(GAME.to(Game::Round).and(LEMMA.to(*lemma)).and(closure::Closure::cleared())))
        }
        Task::Fool => playing(&reference(GAME.to(Game::Nerode))),
        Task::Prove(lemma) => playing(&reference(GAME.to(Game::Proof).and(LEMMA.to(*lemma)))),
        Task::Apart(other) => finding(context, exercise, [as_it_is(&exercise.reference), as_it_is(other)].concat()),
        Task::Member | Task::NonMember | Task::Unknown => finding(context, exercise, as_it_is(&exercise.reference)),
    })
}

fn assessment(context: &Context) -> Option<Result<Assessment>> {
    Some(assess(context.document.exercise.as_ref()?, &Attempt::of(context)))
}

/// What a sealed exercise says in place of a mark. `None` where the task cannot be done without seeing how it goes.
fn in_place_of_mark(context: &Context, exercise: &Exercise) -> Option<Block> {
    match &exercise.task {
        _ if !exercise.is_sealed => None,
        Task::Build { kind, rules, .. } => {
            Some(sealed::check(*kind, rules, exercise, &context.document).unwrap_or_else(|error| Block::error(&error)))
        }
        Task::Member | Task::NonMember | Task::Apart(_) => {
            Some(Block::say(Tone::Plain, "Your word is noted. It is marked after you hand in."))
        }
        _ => None,
    }
}

pub fn panel(context: &Context, exercise: &Exercise) -> Screen {
    let Workplace { mut screen, is_due } = workplace(context, exercise).unwrap_or_else(|error| {
        let fault = Block::error(&error.within("This exercise cannot be marked"));
        Workplace { screen: Screen::of_panel(vec![fault]), is_due: false }
    });
    screen.panel = [statement(exercise), screen.panel].concat();
    let unmarked = is_due.then(|| in_place_of_mark(context, exercise)).flatten();
    let is_marked = is_due && unmarked.is_none();
    screen.panel.extend(unmarked);
    match is_marked.then(|| context.remember(assessment)).flatten() {
        Some(Ok(found)) => {
            screen.panel.extend(feedback(context, &found, exercise.is_build()));
            screen.result =
                Some(Mark { verdict: found.standing.to_string(), percent: found.percent, feedback: found.summary() });
        }
        Some(Err(error)) => screen.panel.push(Block::error(&error)),
        None => {}
    }

    screen
}
