//! The Grade panel: the table of marks on the stage, and beside it the chosen answer, what is to be reviewed, and the exports.

use super::book;
use super::publish::{pinning, saving};
use super::reports::Report;
use super::results::{self, Outcome, amount, hundredths};
use super::students::System;
use super::{entry, papers};
use crate::base::error::Result;
use crate::base::graph::Numbering;
use crate::base::typeset::{self, Text, Tone, bold, counted, listed, prose, text};
use crate::document::assignment::BOOK;
use crate::document::view::settings::INPUT;
use crate::document::view::{Scope, Setting};
use crate::document::{Document, Entries};
use crate::exercise::Standing;
use crate::exercise::prompt::typeset_prompt;
use crate::formats::Opened;
use crate::generate;
use crate::lessons::figure::Source;
use crate::lessons::{Context, Guest};
use crate::screen::{Action, Block, Button, Cell, Field, FieldStyle, Pane, Paper, Product, Screen, Table, definition};
use std::rc::Rc;

const ROW: Setting<Option<usize>> = Setting::new(Scope::Panel, "row");
const COLUMN: Setting<Option<usize>> = Setting::new(Scope::Panel, "column");
const IS_CLEARING: Setting<bool> = Setting::new(Scope::Panel, "clearing");

const MOST_LISTED: usize = 12;

/// The answers to one question that share a note.
struct Group<'a> {
    question: usize,
    rows: Vec<usize>,
    outcome: &'a Outcome,
}

fn choosing(row: usize, question: usize) -> Action {
    ROW.to(row).and(COLUMN.to(question)).into()
}

fn points(hundredths: u64) -> Text {
    prose(&amount(hundredths))
}

/// The largest first.
fn groups(report: &Report) -> Vec<Group<'_>> {
    let (mut notes, mut groups): (_, Vec<Group>) = (Numbering::default(), vec![]);
    for (at, row) in report.rows.iter().enumerate() {
        for (question, outcome) in row.outcomes.iter().enumerate() {
            let (number, is_new) = notes.insert(&outcome.note);
            groups.extend(is_new.then_some(Group { question, rows: vec![], outcome }));
            groups[number].rows.push(at);
        }
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.rows.len()));
    groups
}

fn table(report: &Report, chosen: Option<(usize, usize)>) -> Block {
    let line = |(at, row): (usize, &results::Row)| {
        let cell = |(question, outcome): (usize, &Outcome)| {
            let (sign, tone) = match outcome.mark.as_ref().map(|mark| mark.standing) {
                _ if outcome.doubt.is_some() => (" ?", Tone::Read),
                _ if outcome.is_changed => ("*", Tone::Plain),
                Some(Standing::Correct) => ("", Tone::Good),
                Some(_) => (" ✗", Tone::Bad),
                None => ("", Tone::Faded),
            };
            let shown = if outcome.item.is_none() && !outcome.is_changed {
                "–".into()
            } else {
                points(outcome.hundredths) + sign
            };
            Cell::toned(shown, if chosen == Some((at, question)) { Tone::Made } else { tone })
                .doing(choosing(at, question))
        };
        let name = prose(&row.student.name.chars().take(32).collect::<String>());
        [name.into(), bold(points(row.total())).into()]
            .into_iter()
            .chain(row.outcomes.iter().enumerate().map(cell))
            .collect()
    };
    let heads = report
        .exercises
        .iter()
        .zip(1..)
        .map(|(exercise, position)| text!("Q{position} ({})", position, points(hundredths(&exercise.points))));
    let head = ["Student".into(), text!("Total ({})", points(report.possible()))].into_iter().chain(heads);
    Block::Table(Table::new(head, report.rows.iter().enumerate().map(line)))
}

/// The chosen answer's picture, and what is said of it.
fn answer(context: &Context, report: &Report, group: &Group, row: usize) -> (Option<Pane>, Vec<Block>) {
    let (exercise, outcome) = (&report.exercises[group.question], &report.rows[row].outcomes[group.question]);
    let name = &report.rows[row].student.name;
    let mut blocks = vec![Block::Heading(text!("{}, question {}", prose(name), group.question + 1))];
    let mut work = outcome.item.and_then(|item| report.book.items[item].work(exercise).ok());
    let asked = work.as_ref().and_then(|work| work.document.exercise.as_deref()).unwrap_or(exercise);
    blocks.extend(asked.prompt.lines().map(|line| Block::Aside(typeset_prompt(line))));
    let id = Some(generate::owner(asked)).filter(|id| !id.is_empty());
    blocks.extend(id.map(|id| Block::Aside(text!("This variant is for the id {}.", prose(id)))));
    let own = Outcome { comment: String::new(), ..outcome.clone() };
    let is_right = outcome.mark.as_ref().is_some_and(|mark| mark.standing == Standing::Correct);
    blocks.push(Block::say(if is_right { Tone::Good } else { Tone::Plain }, prose(&own.feedback())));
    blocks.extend(outcome.doubt.map(|doubt| Block::say(Tone::Read, doubt)));

    let witness = outcome.mark.as_ref().and_then(|mark| mark.witness.clone());
    let mut picture = None;
    if let Some(work) = &mut work {
        work.document.title = format!("{name}, question {}", group.question + 1);
        if exercise.is_build() {
            let document = Document { exercise: None, assignment: Entries::default(), ..work.document.clone() };
            picture = Some(shown(&context.hosting(Guest::new(document.clone()))));
            *work = Opened::showing(document, INPUT.to(witness.clone().unwrap_or_default()));
        }
    }
    let label = witness.map_or("Open their work".into(), |word| text!("Run {} on it", typeset::symbols(&word)));
    let mut buttons = Vec::from_iter(work.map(|work| Button::new(label, Action::Open(Box::new(work)))));
    let [mark, comment] = ["mark", "comment"].map(|name| format!("{}{name}", outcome.note));
    let keep = Button::new("Keep this mark", entry(&mark, amount(outcome.hundredths))).lit(true);
    buttons.extend((outcome.doubt.is_some() && !outcome.is_changed).then_some(keep));
    blocks.push(Block::Buttons(buttons));

    let others = group.rows.iter().filter(|&&other| other != row).map(|&other| prose(&report.rows[other].student.name));
    let own_note = results::own_note(exercise, &report.rows[row].student);
    let (own_entry, apart) = (|name: &str| format!("{own_note}{name}"), own_note.clone() + results::APART);
    if group.rows.len() > 1 {
        let notes = &context.document.assignment;
        // They start from the group's mark and comment, or from their own if they have been apart before.
        let carried = |name: &str, shared: &str| {
            let kept = notes.get(&own_entry(name));
            entry(&own_entry(name), if kept.is_empty() { notes.get(shared) } else { kept })
        };
        let parting = entry(&apart, "yes").and(carried("mark", &mark)).and(carried("comment", &comment));
        blocks.push(Block::Doubt(
            text!("The same answer came from {}. A mark or a comment here is theirs too.", listed(others)),
            vec![Button::new("Mark this student alone", parting)],
        ));
    } else if !context.document.assignment.get(&apart).is_empty() {
        blocks.push(Block::Buttons(vec![Button::new("Use the mark and comment of equal answers", entry(&apart, ""))]));
    }
    let fields = [(&mark, "Change the mark", "points"), (&comment, "Comment", "goes in the feedback")];
    blocks.extend(fields.map(|(name, label, example)| {
        let label =
            if group.rows.len() > 1 { text!("{label} for all {}", label, group.rows.len()) } else { label.into() };
        Block::Field(Field::of_entry(name, label, example, FieldStyle::Prose).with_button("Set"))
    }));
    let typed = context.document.assignment.get(&mark).trim();
    blocks.extend((!typed.is_empty() && results::typed_mark(typed).is_none()).then(|| {
        Block::say(
            Tone::Bad,
            "A mark is a number such as 2 or 1.5, so this one is not used, and the automatic mark stands.",
        )
    }));
    (picture, blocks)
}

fn shown(work: &Context) -> Pane {
    match (work.document.drawing(), work.machine()) {
        (Some(_), _) => Source::of(work).pane(Default::default()),
        (None, Ok(machine)) => Pane::Strip(
            [vec![Block::Aside("Their answer".into())], definition::reading(&machine, work.textbook())].concat(),
        ),
        (None, Err(_)) => Pane::Strip(vec![Block::Code(crate::formats::text::write_content(&work.document))]),
    }
}

fn listing(title: &'static str, starts_open: bool, report: &Report, groups: Vec<&Group>) -> Option<Block> {
    let line = |group: &&Group| {
        let who = if group.rows.len() == 1 {
            prose(&report.rows[group.rows[0]].student.name)
        } else {
            counted(group.rows.len(), "student")
        };
        let automatic = Outcome { is_changed: false, ..group.outcome.clone() };
        let why = group.outcome.doubt.map_or_else(|| automatic.feedback(), String::from);
        let first = why.split_inclusive(". ").next().unwrap_or_default();
        vec![
            Cell::from(text!("Q{}, {who}: {}", group.question + 1, who, prose(first)))
                .doing(choosing(group.rows[0], group.question)),
        ]
    };
    let more = (groups.len() > MOST_LISTED).then(|| vec![text!("and {} more", groups.len() - MOST_LISTED).into()]);
    let table = Table::headless(groups.iter().take(MOST_LISTED).map(line).chain(more));
    (!groups.is_empty())
        .then(|| Block::details(text!("{title}: {}", title, groups.len()), starts_open, vec![Block::Table(table)]))
}

/// Asks about each name that fits no question, and lists the files that could not be read.
fn strays(report: &Report) -> Vec<Block> {
    let all = report.rows.iter().flat_map(|row| &row.strays).map(|&item| &report.book.items[item]);
    let (loose, others): (Vec<_>, Vec<_>) = all.partition(|item| item.label.is_none() && item.answer.is_ok());
    let mut blocks = vec![];
    if let Some(first) = loose.first() {
        let name = book::choice_name(&first.name);
        let count = loose.iter().filter(|item| book::choice_name(&item.name) == name).count();
        let mut buttons: Vec<Button> = report
            .exercises
            .iter()
            .zip(1..)
            .map(|(exercise, position)| Button::new(text!("Q{position}", position), entry(&name, &exercise.id)))
            .collect();
        buttons.push(Button::new("None", entry(&name, "none")));
        blocks.push(Block::Doubt(
            text!("Which question does {} answer? ({})", bold(prose(&first.name)), counted(count, "file")),
            buttons,
        ));
    }
    let line = |item: &&book::Item| {
        Block::Aside(text!("{}: {}", bold(prose(&item.student.name)), prose(&results::stray(item))))
    };
    blocks.extend((!others.is_empty()).then(|| {
        Block::details(
            text!("Files with work that was not marked: {}", others.len()),
            true,
            others.iter().take(200).map(line).collect(),
        )
    }));
    blocks
}

fn exports(context: &Context, report: &Report) -> Vec<Block> {
    let mut buttons = vec![saving("Marks as CSV", Paper::Marks)];
    buttons.extend(report.has_students_of(System::Canvas).then(|| saving("CSV for Canvas", Paper::Canvas)));
    buttons.extend(report.has_students_of(System::Moodle).then(|| saving("CSV for Moodle", Paper::Moodle)));
    buttons.push(saving("Feedback for each student", Paper::Feedback));
    let clearing = match context.get(IS_CLEARING) {
        true => vec![
            Button::new("Yes, remove them all", entry(BOOK, "").and(IS_CLEARING.cleared())),
            Button::new("Keep them", IS_CLEARING.cleared()),
        ],
        false => vec![Button::new("Remove all hand-ins…", IS_CLEARING.to(true))],
    };
    let open = report.rows.iter().filter(|row| !row.review(&report.book).is_empty()).count();
    let warning = (open > 0).then(|| {
        let who = counted(open, "student");
        Block::say(
            Tone::Read,
            text!("Something is still to be reviewed for {who}. An export has the marks as they stand.", who),
        )
    });
    let rest = [Block::Buttons(buttons), Block::Inbox, Block::Buttons(clearing)];
    [Block::Heading("Export".into())].into_iter().chain(warning).chain(rest).collect()
}

fn graded(context: &Context) -> Result<Screen> {
    let report = context.remember(|context| papers::report(&context.document).map(Rc::new))?;
    if report.rows.is_empty() {
        let how =
            "Drop the zip from Canvas or Moodle, a folder, or loose files, anywhere on this page. Nothing is uploaded.";
        return Ok(Screen {
            stage: vec![Pane::Sheet(vec![Block::Heading("Grade".into()), Block::Text(how.into()), Block::Inbox])],
            ..Screen::of_panel(vec![Block::Aside("No work has been handed in yet.".into())])
        });
    }
    let groups = groups(&report);
    let chosen = context.get(ROW).zip(context.get(COLUMN));
    let group = chosen.and_then(|(row, question)| {
        Some((groups.iter().find(|group| group.question == question && group.rows.contains(&row))?, row))
    });
    let (picture, mut panel) = match group {
        Some((group, row)) => answer(context, &report, group, row),
        None => (
            None,
            vec![Block::Text(text!(
                "{}. Click a mark to see the answer. A ? needs a review, and a * is a mark that you set.",
                counted(report.rows.len(), "student")
            ))],
        ),
    };
    let due = report.book.unmarked(&report.exercises, &context.document.assignment).len();
    let marking = Button::new("Mark them", Action::Make(Product::Marks)).lit(true);
    let stale = (due > 0).then(|| {
        Block::Doubt(text!("Not marked by the questions as they are now: {}.", counted(due, "answer")), vec![marking])
    });
    panel.splice(0..0, stale.into_iter().chain(strays(&report)));
    let is_wrong =
        |group: &&Group| group.outcome.mark.as_ref().is_some_and(|mark| mark.standing == Standing::Incorrect);
    panel.extend(listing(
        "To review",
        true,
        &report,
        groups.iter().filter(|group| group.outcome.doubt.is_some()).collect(),
    ));
    panel.extend(listing("Kinds of wrong answer", false, &report, groups.iter().filter(is_wrong).collect()));
    panel.extend(exports(context, &report));
    Ok(Screen {
        stage: [Pane::Sheet(vec![table(&report, chosen)])].into_iter().chain(picture).collect(),
        ..Screen::of_panel(panel)
    })
}

pub fn panel(context: &Context) -> Screen {
    pinning(context)
        .unwrap_or_else(|| graded(context).unwrap_or_else(|error| Screen::of_panel(vec![Block::error(&error)])))
}
