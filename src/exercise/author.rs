//! The Exercise panel for an instructor: it turns the open document into an exercise.

use crate::base::error::Result;
use crate::base::error::{Error, bail};
use crate::base::typeset::{Tone, text};
use crate::document::exercise::{Build, Construction, Exercise, Lemma, Rules, Task, TaskKind};
use crate::document::view::Choice;
use crate::document::view::settings::{INPUT, OTHER_DOCUMENT};
use crate::document::view::{Scope, Setting};
use crate::document::{Document, Kind};
use crate::formats::handout::handout;
use crate::formats::link;
use crate::lessons::games::LEMMA;
use crate::lessons::widgets::{choice, number, toggle};
use crate::lessons::{Context, OPERATION, catalogue};
use crate::machine::Machine;
use crate::screen::FieldStyle;
use crate::screen::{Action, Block, Button, Field, Screen};

const TITLE: Setting<String> = Setting::new(Scope::Panel, "name");
const PROMPT: Setting<String> = Setting::new(Scope::Panel, "prompt");
const TASK: Setting<Option<TaskKind>> = Setting::new(Scope::Panel, "task");
const CONSTRUCTION: Setting<String> = Setting::new(Scope::Panel, "construction");
const DETERMINISTIC: Setting<bool> = Setting::new(Scope::Panel, "deterministic");
const COMPLETE: Setting<bool> = Setting::new(Scope::Panel, "complete");
const MINIMAL: Setting<bool> = Setting::new(Scope::Panel, "minimal");
const CHOMSKY: Setting<bool> = Setting::new(Scope::Panel, "cnf");
const MOST_STATES: Setting<String> = Setting::new(Scope::Panel, "states");

fn task_kind(context: &Context) -> TaskKind {
    let usual = match context.machine().as_deref() {
        Ok(Machine::Transducer(machine)) => {
            if machine.is_moore {
                Build::Moore
            } else {
                Build::Mealy
            }
        }
        Ok(Machine::Turing(_)) => Build::Turing,
        Ok(machine) if machine.is_regular() => Build::Dfa,
        _ => Build::Grammar,
    };
    context.get(TASK).filter(|&kind| can_be_set(context, kind)).unwrap_or(TaskKind::Build(usual))
}

/// Only a machine that writes can say what must be written, and a Mealy or Moore machine has no language.
fn can_be_set(context: &Context, task: TaskKind) -> bool {
    let kind = context.document.drawing().map(|drawing| drawing.kind);
    let is_transducer = kind.is_some_and(Kind::has_output);
    match task {
        TaskKind::Build(Build::Function) => is_transducer || kind == Some(Kind::Turing),
        TaskKind::Build(build) => build.has_output() == is_transducer,
        _ => !is_transducer,
    }
}

fn construction(context: &Context) -> &'static str {
    let keys: Vec<&str> = catalogue::settable(context).into_iter().map(|(key, _)| key).collect();
    let chosen = context.get(CONSTRUCTION);
    keys.iter().find(|key| **key == chosen).or(keys.first()).copied().unwrap_or_default()
}

/// The rules that are on offer for a kind of answer, with their labels.
fn switches(kind: Build) -> &'static [(Setting<bool>, &'static str)] {
    match kind {
        Build::Dfa => &[(COMPLETE, "Complete"), (MINIMAL, "Minimal")],
        Build::Pda | Build::Turing | Build::Function => &[(DETERMINISTIC, "Deterministic")],
        Build::Grammar => &[(CHOMSKY, "In Chomsky form")],
        Build::Nfa | Build::Regex | Build::Mealy | Build::Moore | Build::Anything => &[],
    }
}

fn has_states(kind: Build) -> bool {
    !matches!(kind, Build::Regex | Build::Grammar | Build::Anything)
}

/// A rule that was switched on for another kind of answer is not on the screen, so it is not set.
fn rules(context: &Context, kind: Build) -> Result<Rules> {
    let is_on =
        |rule: Setting<bool>| context.get(rule) && switches(kind).iter().any(|(offered, _)| offered.name == rule.name);
    Ok(Rules {
        deterministic: is_on(DETERMINISTIC),
        complete: is_on(COMPLETE),
        minimal: is_on(MINIMAL),
        chomsky: is_on(CHOMSKY),
        most_states: if has_states(kind) { number(context, MOST_STATES, "The number of states")? } else { None },
    })
}

fn lemma_that_fails(lemma: Lemma, machine: &Machine) -> Result<Lemma> {
    let is_context_free = matches!(machine, Machine::Grammar(..) | Machine::Pushdown(..));
    if machine.is_regular() || (is_context_free && lemma == Lemma::ContextFree) {
        bail!("The lemma holds for this language, so no student could win. Choose another language or task.");
    }
    Ok(lemma)
}

/// A copy of a second document, which takes no exercise of its own along.
fn copied(document: &Document) -> Box<Document> {
    Box::new(Document { exercise: None, ..document.clone() })
}

fn authored(context: &Context) -> Result<Exercise> {
    let machine = context.machine()?;

    let task = match task_kind(context) {
        TaskKind::Build(kind) => {
            let starter = context.has(OTHER_DOCUMENT).then(|| link::read(&context.get(OTHER_DOCUMENT))).transpose()?;
            Task::Build { kind, rules: rules(context, kind)?, starter: starter.map(|(document, _)| copied(&document)) }
        }
        TaskKind::Construct => {
            let mut given = Construction { key: construction(context).into(), ..Construction::default() };
            catalogue::lesson_of(context, &given.key)?;
            if given.key == Construction::CYK {
                if context.input()?.is_empty() {
                    return Err(Error::unfinished("Give the word whose table is to be filled."));
                }
                given.input = context.get(INPUT);
            } else if given.key == Construction::PRODUCT {
                given.other = Some(copied(&context.operand()?.document));
                given.operation = context.get(OPERATION).name().into();
            }
            Task::Construct(given)
        }
        TaskKind::Pump => Task::Pump(lemma_that_fails(context.get(LEMMA), &machine)?),
        TaskKind::Prove => Task::Prove(lemma_that_fails(context.get(LEMMA), &machine)?),
        TaskKind::Fool => lemma_that_fails(Lemma::Regular, &machine).map(|_| Task::Fool)?,
        TaskKind::Member => Task::Member,
        TaskKind::NonMember => Task::NonMember,
        TaskKind::Apart => Task::Apart(copied(&context.operand()?.document)),
    };
    let reference = Document {
        title: context.text_or(TITLE, "Exercise"),
        alphabet: Some(machine.alphabet().to_vec()),
        tests: vec![],
        ..(*context.document).clone()
    };
    Ok(Exercise { prompt: context.get(PROMPT), ..Exercise::new(task, reference) })
}

fn task_choice(context: &Context, about: &str, is_offered: impl Fn(TaskKind) -> bool) -> Block {
    let chosen = task_kind(context);
    let offered = TaskKind::OPTIONS.iter().filter(|(kind, ..)| is_offered(*kind) && can_be_set(context, *kind));
    Block::Choice(
        about.into(),
        offered.map(|&(kind, _, label)| Button::new(label, TASK.to(kind)).lit(kind == chosen)).collect(),
    )
}

fn particulars(context: &Context) -> Vec<Block> {
    match task_kind(context) {
        TaskKind::Build(kind) => {
            let mut blocks = vec![];
            let toggles: Vec<Button> =
                switches(kind).iter().map(|&(rule, label)| toggle(context, label, rule)).collect();
            if !toggles.is_empty() {
                blocks.push(Block::Choice("Rules".into(), toggles));
            }
            if has_states(kind) {
                blocks.push(Block::Field(Field::new(MOST_STATES, "At most this many states", "any number")));
            }
            let starter = Block::OtherTab("The tab that students start from".into());
            blocks.push(Block::details("Give a starter", context.has(OTHER_DOCUMENT), vec![starter]));
            blocks
        }
        TaskKind::Construct => {
            let chosen = construction(context);
            let button =
                |(key, title): (&str, &'static str)| Button::new(title, CONSTRUCTION.to(key)).lit(key == chosen);
            let mut blocks = vec![Block::Choice(
                "Construction".into(),
                catalogue::settable(context).into_iter().map(button).collect(),
            )];
            match chosen {
                Construction::CYK => blocks.push(Block::Field(Field::new(INPUT, "The word", "such as abba"))),
                Construction::PRODUCT => blocks
                    .extend([Block::Operand("Second language, B".into()), choice(context, "Operation", OPERATION)]),
                _ => {}
            }
            blocks
        }
        TaskKind::Pump | TaskKind::Prove => vec![choice(context, "Lemma", LEMMA)],
        TaskKind::Apart => vec![Block::Operand("The second language".into())],
        TaskKind::Fool | TaskKind::Member | TaskKind::NonMember => vec![],
    }
}

pub fn panel(context: &Context) -> Screen {
    let is_build = |kind: TaskKind| matches!(kind, TaskKind::Build(_));
    let can_construct = !catalogue::settable(context).is_empty();
    let builds =
        task_choice(context, "What to make", |kind| is_build(kind) && kind != TaskKind::Build(Build::Anything));
    let others = task_choice(context, "Task", |kind| !is_build(kind) && (can_construct || kind != TaskKind::Construct));
    let prompt = Field::new(
        PROMPT,
        "Prompt, with maths between dollar signs",
        "What to do, such as: accept the words in $(0 \\cup 1)^*01$.",
    );
    let shows_reference = !is_build(task_kind(context));
    let mut panel = vec![
        Block::Heading("Make an exercise".into()),
        Block::Aside("This document is the reference that answers are checked against.".into()),
        Block::Field(Field { style: FieldStyle::Prose, ..Field::new(TITLE, "Title", "Exercise") }),
        Block::Field(Field { style: FieldStyle::Paragraph, ..prompt }),
        Block::Text("The student makes a…".into()),
        builds,
    ];
    panel.extend(
        can_be_set(context, TaskKind::Member)
            .then(|| Block::details("Or another kind of task", shows_reference, vec![others])),
    );
    panel.extend(particulars(context));
    panel.push(match authored(context) {
        Ok(exercise) => Block::Buttons(vec![
            Button::new("Share or embed…", Action::Share(Some(Box::new(handout(&exercise))))).lit(true),
            Button::new("Preview as a student", Action::Open(Box::new(handout(&exercise)))),
        ]),
        Err(error) => Block::error(&error),
    });
    if !shows_reference && !context.has(PROMPT) {
        panel.push(Block::say(Tone::Read, "The prompt is empty, so students will not be told what to make."));
    }
    let secrecy = if shows_reference {
        "In this task the student is shown this document."
    } else {
        "The link holds the reference. The app never shows it, but a determined student can decode a link."
    };
    panel.push(Block::Aside(text!("{secrecy} Take marks from the command “deltahat grade”.", secrecy)));
    Screen::of_panel(panel)
}
