//! The Questions panel: the list and a preview on the stage, and the chosen question's form beside them.

use super::key::{self, ALPHABET, LAST, LINKED, MOST_QUESTIONS, Question, SAMPLES, TYPED};
use super::{checks, entry, results, sheet};
use crate::analysis::target::Target;
use crate::base::error::Result;
use crate::base::typeset::{self, Text, Tone, bold, prose, text};
use crate::document::assignment::{ORDER, TITLE};
use crate::document::exercise::{Build, Construction, Exercise, Task, TaskKind};
use crate::document::view::settings::{OTHER_DOCUMENT, OTHER_TAB};
use crate::document::view::{Changes, Choice, Scope, Setting};
use crate::exercise::prompt::typeset_prompt;
use crate::exercise::{sealed, student};
use crate::formats::{link, terms};
use crate::generate::{Level, Recipe, Subject};
use crate::lessons::figure::Source;
use crate::lessons::reading::doubts;
use crate::lessons::widgets::{options, word_list};
use crate::lessons::{Context, Guest, catalogue, typed_document};
use crate::machine::Machine;
use crate::regular::compare::difference;
use crate::screen::{Action, Block, Button, Cell, Field, FieldStyle, Pane, Screen, Table, definition};

const CHOSEN: Setting<String> = Setting::new(Scope::Panel, "question");

const SWITCHES: [(&str, &str); 6] = [
    ("complete", "Complete"),
    ("minimal", "Minimal"),
    ("deterministic", "Deterministic"),
    ("cnf", "In Chomsky form"),
    ("unambiguous", "Unambiguous"),
    ("halts", "Halts on every input"),
];

/// A term that was set for another task is not on the screen, so it does not count.
pub fn is_offered(term: &str, task: &Task) -> bool {
    match (term, key::is_about_building(task)) {
        ("complete" | "minimal", kind) => kind == Some(Build::Dfa),
        ("deterministic", kind) => matches!(kind, Some(Build::Pda | Build::Turing | Build::Function)),
        _ => terms::has_effect(term, task),
    }
}

fn field(question: Question, name: &str, label: &'static str, example: &str, style: FieldStyle) -> Block {
    Block::Field(Field::of_entry(&question.name(name), label, example, style))
}

fn choice(question: Question, about: &str, name: &str, now: &str, options: &[(&str, &'static str)]) -> Block {
    let button =
        |&(value, label): &(&str, &'static str)| Button::new(label, question.set(name, value)).lit(value == now);
    Block::Choice(about.into(), options.iter().map(button).collect())
}

fn list(all: &[Question], chosen: Question) -> Block {
    let reordered = |change: &dyn Fn(&mut Vec<&str>)| {
        let mut numbers: Vec<&str> = all.iter().map(|question| question.number).collect();
        change(&mut numbers);
        let highest = all.iter().filter_map(|question| question.number.parse::<usize>().ok()).max().unwrap_or(0);
        entry(ORDER, numbers.join(" ")).and(entry(LAST, highest.max(last_number(chosen)).to_string()))
    };
    let row = |(at, &question): (usize, &Question)| {
        let prompt = match Recipe::read(question.get(terms::VARIANT)) {
            Some(recipe) => text!("{}: each student’s own", prose(&recipe.title())),
            None => question.get("prompt").lines().next().map_or("No prompt yet".into(), typeset_prompt),
        };
        let fault = if question.exercise().is_err() { typeset::read(" (unfinished)") } else { Text::new() };
        let tone = if question.number == chosen.number { Tone::Read } else { Tone::Plain };
        let tool = |label: &'static str, is_on: bool, change: &dyn Fn(&mut Vec<&str>)| {
            if is_on { Cell::from(label).doing(reordered(change)) } else { Cell::default() }
        };
        vec![
            Cell::toned(text!("{}. {prompt}{fault}", question.position, prompt, fault), tone)
                .doing(chosen.pinned().and(CHOSEN.to(question.number))),
            (prose(&results::amount(results::hundredths(question.get("points")))) + "\u{a0}pt").into(),
            tool("Up", at > 0, &|numbers| numbers.swap(at - 1, at)),
            tool("Down", at + 1 < all.len(), &|numbers| numbers.swap(at, at + 1)),
            tool("Remove", all.len() > 1, &|numbers| _ = numbers.remove(at)),
        ]
    };
    Block::Table(Table::headless(all.iter().enumerate().map(row)))
}

/// A removed question keeps its entries, and so its id and its marks.
fn putting_back(all: &[Question], chosen: Question) -> Option<Button> {
    let is_removed = |number: &String| {
        all.iter().all(|question| question.number != number)
            && !chosen.key.assignment.get(&format!("{number}/prompt")).is_empty()
    };
    let number = (1..=last_number(chosen)).rev().take(200).map(|number| number.to_string()).find(is_removed)?;
    let order = format!("{} {number}", chosen.key.assignment.get(ORDER));
    Some(Button::new("Put back a removed question", chosen.pinned().and(entry(ORDER, order)).and(CHOSEN.to(number))))
}

fn last_number(question: Question) -> usize {
    question.key.assignment.get(LAST).parse().unwrap_or(0)
}

fn adding(all: &[Question], chosen: Question) -> Changes {
    let highest = all.iter().filter_map(|question| question.number.parse().ok()).fold(last_number(chosen), usize::max);
    let number = highest.saturating_add(1).to_string();
    let order = format!("{} {number}", chosen.key.assignment.get(ORDER));
    chosen.pinned().and(entry(ORDER, order)).and(entry(LAST, &number)).and(CHOSEN.to(number))
}

fn tasks(question: Question) -> Vec<Block> {
    let (reference, chosen) = (question.reference().ok(), question.task());
    let group = |about: &str, builds: bool| {
        let is_listed = |kind: TaskKind| {
            matches!(kind, TaskKind::Build(_)) == builds
                && kind != TaskKind::Build(Build::Anything)
                && key::can_be_set(reference.as_ref(), kind)
        };
        let options = TaskKind::OPTIONS.iter().filter(|option| is_listed(option.0));
        let button = |&(kind, name, label): &(TaskKind, &str, &'static str)| {
            Button::new(label, question.with_task(name)).lit(kind == chosen)
        };
        Block::Choice(about.into(), options.map(button).collect())
    };
    vec![
        Block::Aside("The student makes a…".into()),
        group("What to make", true),
        Block::details("Or another kind of task", !matches!(chosen, TaskKind::Build(_)), vec![group("Task", false)]),
    ]
}

fn second_language(question: Question) -> Block {
    field(question, terms::OTHER, "The second language", "a regex, a description or a link", FieldStyle::Maths)
}

fn constructions(question: Question) -> Vec<Block> {
    let Ok(reference) = question.reference() else { return vec![] };
    let (offered, chosen) =
        (catalogue::settable(&Context::alone(reference, Changes::default())), question.term("construction"));
    let mut blocks = vec![choice(question, "Construction", "construction", chosen, &offered)];
    if chosen == Construction::CYK {
        blocks.push(field(question, "input", "The word", "such as abba", FieldStyle::Maths));
    } else if chosen == Construction::PRODUCT {
        let operations = [("", "$A ∩ B$"), ("union", "$A ∪ B$"), ("minus", "$A − B$"), ("xor", "$A ⊕ B$")];
        blocks.extend([
            second_language(question),
            choice(question, "Operation", "operation", question.get("operation"), &operations),
        ]);
    }
    blocks
}

fn particulars(question: Question, exercise: Option<&Exercise>) -> Vec<Block> {
    match question.task() {
        TaskKind::Build(kind) => {
            let task = Task::Build { kind, rules: Default::default(), starter: None };
            let toggle = |(name, label): (&str, &'static str)| {
                let is_on = question.term(name) == "yes";
                Button::new(label, question.set(name, if is_on { "no" } else { "yes" })).lit(is_on)
            };
            let toggles: Vec<Button> =
                SWITCHES.into_iter().filter(|(name, _)| is_offered(name, &task)).map(toggle).collect();
            let mut blocks = Vec::from_iter((!toggles.is_empty()).then(|| Block::Choice("Rules".into(), toggles)));
            blocks.extend(
                is_offered("states", &task)
                    .then(|| field(question, "states", "At most this many states", "any number", FieldStyle::Prose)),
            );
            blocks.push(field(
                question,
                SAMPLES,
                "Sample words, which a sealed link shows",
                "with spaces between",
                FieldStyle::Maths,
            ));
            let has_starter = !question.get(terms::OTHER).is_empty();
            blocks.extend(
                has_starter
                    .then(|| Block::Buttons(vec![Button::new("Drop the starter", question.set(terms::OTHER, ""))])),
            );
            blocks
        }
        TaskKind::Construct => constructions(question),
        TaskKind::Pump | TaskKind::Prove => {
            let is_regular = exercise.is_none_or(|exercise| terms::write(exercise).get("lemma") != "cf");
            let lemmas = [("regular", "Regular"), ("cf", "Context-free")];
            vec![choice(question, "Lemma", "lemma", if is_regular { "regular" } else { "cf" }, &lemmas)]
        }
        TaskKind::Apart => vec![second_language(question)],
        TaskKind::Fool | TaskKind::Member | TaskKind::NonMember => vec![],
    }
}

/// What a chosen tab can be made into. An exercise brings its terms along.
fn uses_of_tab(context: &Context, question: Question) -> Result<Vec<Button>> {
    let (document, done) =
        (link::read(&context.get(OTHER_DOCUMENT))?.0, OTHER_DOCUMENT.cleared().and(OTHER_TAB.cleared()));
    let own = terms::link_to(&crate::document::Document { assignment: Default::default(), ..document.clone() });
    let as_reference = match &document.exercise {
        Some(exercise) => key::entries_of(exercise)
            .into_iter()
            .fold(done.clone(), |all, (name, text)| all.and(question.set(&name, text))),
        None => done.clone().and(question.set(LINKED, &own)).and(question.set(TYPED, "")),
    };
    let second = if matches!(question.task(), TaskKind::Build(_)) {
        "Use it as the starter"
    } else {
        "Use it as the second language"
    };
    Ok(vec![
        Button::new("Use it as the reference", as_reference).lit(true),
        Button::new(second, done.and(question.set(terms::OTHER, own))),
    ])
}

/// Says so if the prompt now describes another language than the reference has.
pub fn drift(question: Question) -> Option<Block> {
    let proposed = question.proposed().filter(|text| question.has_reference() && text != question.get(TYPED))?;
    let [own, read] = [question.reference().ok()?, typed_document(&proposed)].map(|document| Machine::of(&document));
    let word = difference(&*own.ok()?.nfa().ok()?, &*read.ok()?.nfa().ok()?).ok()??;
    let why = text!(
        "In question {}, the prompt and the reference differ on {}. Answers are marked by the reference.",
        question.position,
        typeset::word(&word)
    );
    Some(Block::Doubt(why, vec![Button::new("Take the prompt’s language", question.set(TYPED, proposed))]))
}

fn weight_and_title(question: Question) -> Vec<Block> {
    vec![
        field(question, "points", "Points", "1", FieldStyle::Prose),
        field(question, TITLE, "Title", "optional", FieldStyle::Prose),
    ]
}

fn variant_form(question: Question, recipe: Recipe, exercise: &Result<Exercise>) -> Vec<Block> {
    let set = |recipe: Recipe| question.set(terms::VARIANT, recipe.name());
    let about = "Each student gets an exercise of this kind, made from their id, and grading makes it again. The preview is one of them.";
    let mut blocks = vec![
        Block::Heading(prose(&question.title())),
        Block::Text(about.into()),
        options("Kind of exercise", recipe.subject, |subject| set(Recipe { subject, ..recipe })),
        options("Level", recipe.level, |level| set(Recipe { level, ..recipe })),
        Block::Row(weight_and_title(question)),
        Block::Buttons(vec![Button::new("Write one question for all instead", question.set(terms::VARIANT, ""))]),
    ];
    blocks.extend(exercise.as_ref().err().map(Block::error));
    blocks
}

fn form(context: &Context, question: Question, exercise: &Result<Exercise>) -> Vec<Block> {
    if let Some(recipe) = Recipe::read(question.get(terms::VARIANT)) {
        return variant_form(question, recipe, exercise);
    }
    let prompt = "Draw a DFA for the binary strings that end in 01.";
    let stand_in = match question.get(LINKED) {
        "" => "a regex, a formula, a grammar or English",
        _ => "taken from a tab",
    };
    let mut blocks = vec![
        Block::Heading(prose(&question.title())),
        field(question, "prompt", "Prompt, with maths between dollar signs", prompt, FieldStyle::Paragraph),
        field(question, TYPED, "Reference, which answers are checked against", stand_in, FieldStyle::Maths),
    ];
    let proposed = question.proposed().filter(|_| !question.has_reference());
    blocks.extend(proposed.map(|text| {
        Block::say(Tone::Plain, text!("Read from the prompt: “{}”. Check it in the preview.", prose(&text)))
    }));
    let notes = question.reference().and_then(|reference| Machine::with_notes(&reference)).map(|(_, notes)| notes);
    blocks.extend(doubts(&notes.unwrap_or_default(), |text| question.set(TYPED, text).into()));
    blocks.extend(drift(question));
    let is_typed = matches!(question.task(), TaskKind::Build(_)) && !question.get(TYPED).is_empty();
    if is_typed && !question.get("prompt").is_empty() && question.proposed().is_none() {
        let why =
            "No language was read from this prompt, so the reference does not follow it. Check that the two agree.";
        blocks.push(Block::say(Tone::Read, why));
    }
    match exercise.as_ref().map_err(Clone::clone).and_then(checks::obstacle) {
        Ok(obstacle) => blocks.extend(obstacle.map(|text| Block::say(Tone::Bad, text))),
        Err(error) => blocks.push(Block::error(&error)),
    }
    let usual = Recipe { subject: Subject::Dfa, level: Level::Medium };
    blocks.push(Block::Buttons(vec![Button::new(
        "Give each student their own instead",
        question.set(terms::VARIANT, usual.name()),
    )]));
    blocks.push(Block::OtherTab("Or take a reference or a starter from a tab".into()));
    blocks.extend(uses_of_tab(context, question).ok().map(Block::Buttons));
    blocks.extend(tasks(question));
    blocks.extend(particulars(question, exercise.as_ref().ok()));
    let alphabet = field(question, ALPHABET, "Alphabet", "inferred", FieldStyle::Maths);
    blocks.push(Block::Row([weight_and_title(question), vec![alphabet]].concat()));
    blocks
}

/// What students will read, and then the reference as it was understood.
fn preview(context: &Context, exercise: &Exercise) -> Result<(Vec<Block>, Option<Pane>)> {
    let shown = if exercise.is_sealed { sealed::seal(exercise)? } else { exercise.clone() };
    let reference = context.hosting(Guest::new(exercise.reference.clone()));
    let machine = reference.machine()?;
    let mut known = definition::reading(&machine, reference.textbook());
    known.truncate(1);
    if !matches!(*machine, Machine::Transducer(_)) {
        let [inside, outside] = Target::new(machine, Default::default(), reference.textbook())?.samples(5);
        known.push(Block::Aside(text!(
            "In it: {} · Not in it: {}",
            word_list(&inside, false),
            word_list(&outside, false)
        )));
    }
    if exercise.is_build() {
        known.push(Block::Aside(
            "Students are not shown this. Answers are checked against it and the rules above, and for nothing else that the prompt says.".into(),
        ));
    }
    let blocks =
        vec![Block::Turn("Students read".into(), student::statement(&shown)), Block::Turn("Reference".into(), known)];
    Ok((blocks, exercise.reference.drawing().map(|_| Source::of(&reference).pane(Default::default()))))
}

pub fn panel(context: &Context) -> Screen {
    let all = key::questions(&context.document);
    let Some(&chosen) = all.iter().find(|question| question.number == context.get(CHOSEN)).or(all.first()) else {
        return Screen { then: Some(entry(ORDER, "1").into()), ..Screen::default() };
    };
    if let Some(Action::Change(taking)) =
        uses_of_tab(context, chosen).ok().filter(|_| chosen.reference().is_err()).map(|uses| uses[0].action.clone())
    {
        return Screen { then: Some(taking.into()), ..Screen::default() };
    }
    let exercise = chosen.exercise();
    let mut buttons = Vec::from_iter(
        (all.len() < MOST_QUESTIONS).then(|| Button::new("Add a question", adding(&all, chosen)).lit(true)),
    );
    let handout =
        sheet::of_key(&context.document).and_then(|handout| sheet::turned(&handout, chosen.position - 1, None));
    buttons.extend(
        handout.ok().map(|handout| Button::new("Try it as a student", Action::Open(Box::new(sheet::fresh(handout))))),
    );
    buttons.extend(putting_back(&all, chosen).filter(|_| all.len() < MOST_QUESTIONS));
    let title = Field::of_entry(TITLE, bold("Assignment"), "Its title, such as Homework 3", FieldStyle::Prose);
    let mut sheet = vec![Block::Field(title), list(&all, chosen), Block::Buttons(buttons)];
    let (shown, picture) =
        exercise.as_ref().ok().and_then(|exercise| preview(context, exercise).ok()).unwrap_or_default();
    sheet.extend(shown);
    Screen {
        stage: [Pane::Sheet(sheet)].into_iter().chain(picture).collect(),
        ..Screen::of_panel(form(context, chosen, &exercise))
    }
}
