//! A student's sheet. The open question is the document itself, and each of the others is put by in it as a link.

use super::key;
use crate::base::english::join;
use crate::base::error::{Result, bail};
use crate::document::assignment::{EDITION, ID, TITLE};
use crate::document::exercise::Exercise;
use crate::document::view::settings::IS_FRESH;
use crate::document::{Document, Entries};
use crate::exercise::{Attempt, sealed};
use crate::formats::handout::handout;
use crate::formats::{Opened, link, terms, text};
use crate::generate;

/// The student's name or id.
pub const STUDENT: &str = "student";
const COUNT: &str = "count";
const OPEN: &str = "open";

fn work_name(index: usize) -> String {
    format!("{index}/work")
}

/// The percentage that a question had when it was last left, if it had been checked.
pub fn mark_name(index: usize) -> String {
    format!("{index}/mark")
}

pub fn open_index(sheet: &Document) -> usize {
    sheet.assignment.get(OPEN).parse().unwrap_or(0)
}

/// The work on each question. Any other document is its own only part.
pub fn parts(sheet: &Opened) -> Result<Vec<Opened>> {
    let (entries, open) = (&sheet.document.assignment, open_index(&sheet.document));
    let own =
        Opened { document: Document { assignment: Entries::default(), ..sheet.document.clone() }, ..sheet.clone() };
    let count = entries.get(COUNT).parse().unwrap_or(1).clamp(1, key::MOST_QUESTIONS);
    let part = |index: usize| match index == open {
        true => Ok(own.clone()),
        false => link::read(entries.get(&work_name(index))).map(|(document, view)| Opened {
            document,
            view,
            notices: vec![],
        }),
    };
    (0..count).map(part).collect()
}

fn assembled(mut entries: Entries, mut parts: Vec<Opened>, open: usize) -> Opened {
    let open = open.min(parts.len() - 1);
    for (index, part) in parts.iter_mut().enumerate() {
        part.view = part.view.of_exercise();
        let work = if index == open { String::new() } else { link::fragment(&part.document, &part.view) };
        entries.set(&work_name(index), &work);
    }
    entries.set(COUNT, &parts.len().to_string());
    entries.set(OPEN, &open.to_string());
    let mut sheet = parts.swap_remove(open);
    sheet.document = Document { assignment: entries, ..sheet.document.laid_out() };
    sheet
}

/// Marks a link as holding no work.
pub fn fresh(sheet: Opened) -> Opened {
    Opened { view: sheet.view.with(&sheet.document, IS_FRESH.to(true)), ..sheet }
}

fn given(exercise: &Exercise) -> Result<Exercise> {
    if exercise.is_sealed { sealed::seal(exercise) } else { Ok(exercise.clone()) }
}

/// The id that the variants were made from, which is empty until one is given. `None` if there are no variants.
pub fn owner(parts: &[Opened]) -> Option<&str> {
    let mut exercises = parts.iter().filter_map(|part| part.document.exercise.as_deref());
    exercises.find(|exercise| !exercise.variant.is_empty()).map(generate::owner)
}

/// The sheet with a student's own variants, all blank.
pub fn assigned(sheet: &Opened, student: &str) -> Result<Opened> {
    let own = |part: Opened| match part.document.exercise.as_deref().filter(|exercise| !exercise.variant.is_empty()) {
        Some(exercise) => Ok(handout(&given(&generate::variant(exercise, student)?)?)),
        None => Ok(part),
    };
    let mut entries = sheet.document.assignment.clone();
    entries.set(STUDENT, student.trim());
    Ok(assembled(entries, parts(sheet)?.into_iter().map(own).collect::<Result<_>>()?, open_index(&sheet.document)))
}

/// A blank sheet. Each exercise that is sealed loses its reference.
pub fn of_exercises(id: &str, title: &str, exercises: &[Exercise]) -> Result<Opened> {
    let exercises = exercises.iter().map(given).collect::<Result<Vec<_>>>()?;
    let edition = link::stamp(join(exercises.iter().map(terms::fragment), title));
    let mut entries = Entries::default();
    for (name, text) in [(ID, id), (TITLE, title), (EDITION, &format!("{edition:x}"))] {
        entries.set(name, text);
    }
    Ok(fresh(assembled(entries, exercises.iter().map(handout).collect(), 0)))
}

pub fn of_key(key: &Document) -> Result<Opened> {
    of_exercises(key.assignment.get(ID), key.caption(), &key::exercises(key)?)
}

/// With another question open. `mark` is that of the one that is left.
pub fn turned(sheet: &Opened, to: usize, mark: Option<u32>) -> Result<Opened> {
    let mut entries = sheet.document.assignment.clone();
    entries.set(&mark_name(open_index(&sheet.document)), &mark.map(|percent| percent.to_string()).unwrap_or_default());
    Ok(assembled(entries, parts(sheet)?, to))
}

pub fn is_untouched(work: &Opened) -> bool {
    let Some(exercise) = &work.document.exercise else { return false };
    match exercise.is_build() {
        true => text::stamp(&work.document) == text::stamp(&handout(exercise).document),
        false => !Attempt::handed_in(work).has_answers(),
    }
}

/// A later edition, with the answers to the questions that it still asks.
pub fn updated(old: &Opened, new: &Opened) -> Result<Opened> {
    let earlier = parts(old)?;
    let new = &owner(&earlier).filter(|id| !id.is_empty()).map_or(Ok(new.clone()), |id| assigned(new, id))?;
    let mut entries = new.document.assignment.clone();
    let exercise = |part: &Opened| {
        part.document.exercise.as_ref().map(|exercise| {
            (exercise.id.clone(), exercise.id.is_empty().then(|| terms::stamp(exercise)), exercise.task.kind())
        })
    };
    let carried =
        |blank: Opened| match earlier.iter().find(|part| exercise(part) == exercise(&blank) && !is_untouched(part)) {
            Some(work) => link::answered(blank.document, &link::answer(work)),
            None => Ok(blank),
        };
    if !old.document.assignment.get(STUDENT).is_empty() {
        entries.set(STUDENT, old.document.assignment.get(STUDENT));
    }
    Ok(assembled(entries, parts(new)?.into_iter().map(carried).collect::<Result<_>>()?, open_index(&new.document)))
}

/// The answers alone, as short as they can be made: for each, its question's id, its mark and the work. Before them comes
/// the id that any variants were made from.
pub fn answers(sheet: &Opened, marks: &[Option<u32>]) -> Result<String> {
    let line = |(part, mark): (Opened, &Option<u32>)| {
        let id = part.document.exercise.as_ref().filter(|_| !is_untouched(&part))?.id.clone();
        let own = Opened { document: Document { tests: vec![], ..part.document }, ..part };
        Some(format!("{id},{},{}", mark.map(|mark| mark.to_string()).unwrap_or_default(), link::answer(&own)))
    };
    let parts = parts(sheet)?;
    let student = owner(&parts).filter(|id| !id.is_empty()).map(|id| format!("{STUDENT},,{id}"));
    Ok(join(student.into_iter().chain(parts.into_iter().zip(marks).filter_map(line)), "~"))
}

/// The sheet with such answers put back.
pub fn resumed(sheet: &Opened, answers: &str) -> Result<Opened> {
    let student = answers.split('~').next().and_then(|line| line.strip_prefix(STUDENT)?.strip_prefix(",,"));
    let sheet = &student.map_or(Ok(sheet.clone()), |id| assigned(sheet, id))?;
    let (mut all, mut entries) = (parts(sheet)?, sheet.document.assignment.clone());
    for line in answers.split('~') {
        let [id, mark, answer] = line.split(',').collect::<Vec<_>>()[..] else {
            bail!("The work that was kept cannot be read.")
        };
        if let Some(index) =
            all.iter().position(|part| part.document.exercise.as_ref().is_some_and(|exercise| exercise.id == id))
        {
            all[index] = link::answered(all[index].document.clone(), answer)?;
            entries.set(&mark_name(index), mark);
        }
    }
    Ok(assembled(entries, all, open_index(&sheet.document)))
}
