//! The table of students by questions, with the instructor's own marks and comments applied.

use super::book::{self, Book, Item, Mark};
use super::matching::Match;
use super::students::Student;
use crate::document::Entries;
use crate::document::exercise::Exercise;
use crate::exercise::Standing;
use crate::formats::{link, terms};

/// Points are kept in hundredths. An exercise that states none is worth 1.
pub fn hundredths(points: &str) -> u64 {
    let is_given = terms::is_amount(points.trim());
    points.trim().parse::<f64>().ok().filter(|_| is_given).map_or(100, |points| (points * 100.0).round() as u64)
}

/// In hundredths. It may have a decimal comma.
pub fn typed_mark(text: &str) -> Option<u64> {
    let text = text.trim().replace(',', ".");
    terms::is_amount(&text).then(|| hundredths(&text))
}

pub fn amount(hundredths: u64) -> String {
    format!("{}.{:02}", hundredths / 100, hundredths % 100).trim_end_matches('0').trim_end_matches('.').into()
}

#[derive(Clone, Debug)]
pub struct Outcome {
    /// Its place in the book, if there is an answer.
    pub item: Option<usize>,
    pub mark: Option<Mark>,
    /// How the names of the entries with its comment and its changed mark start. Equal answers share them.
    pub note: String,
    pub hundredths: u64,
    pub is_changed: bool,
    pub comment: String,
    /// Why someone should look at it, until they have.
    pub doubt: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub student: Student,
    pub outcomes: Vec<Outcome>,
    /// The items that answer no question.
    pub strays: Vec<usize>,
}

impl Outcome {
    pub fn feedback(&self) -> String {
        let own = self
            .mark
            .as_ref()
            .map_or(if self.item.is_some() { "Not marked yet." } else { "Not answered." }, |mark| &mark.feedback);
        let changed = if self.is_changed {
            "The instructor has set the mark by hand. Before that, the automatic check said: "
        } else {
            ""
        };
        let comment = if self.comment.is_empty() { String::new() } else { format!("\nComment: {}", self.comment) };
        format!("{changed}{own}{comment}")
    }
}

impl Row {
    pub fn total(&self) -> u64 {
        self.outcomes.iter().map(|outcome| outcome.hundredths).sum()
    }

    /// What is still to be looked at, in words.
    pub fn review(&self, book: &Book) -> String {
        let doubts = self
            .outcomes
            .iter()
            .zip(1..)
            .filter_map(|(outcome, position)| Some(format!("Question {position}: {}", outcome.doubt?)));
        doubts.chain(self.strays.iter().map(|&item| stray(&book.items[item]))).collect::<Vec<_>>().join(" ")
    }
}

pub fn stray(item: &Item) -> String {
    let name = if item.name.is_empty() { item.path.rsplit('/').next().unwrap_or_default() } else { &item.name };
    format!(
        "{name}: {}",
        item.answer
            .as_ref()
            .err()
            .map_or("An answer in it matches none of the questions as they are now.", String::as_str)
    )
}

fn variant_doubt(book: &Book, item: &Item, exercise: &Exercise) -> Option<&'static str> {
    let is_shared = || book.items.iter().any(|other| other.owner == item.owner && other.student != item.student);
    match (exercise.variant.is_empty(), item.owner.is_empty()) {
        (true, _) => None,
        (_, true) => Some("It does not say whose variant it answers, so that was made from the student’s name."),
        _ => is_shared().then_some("Another student has used the same id, and so the same variant."),
    }
}

/// Ends the name of the entry that takes one student's answer out of its group.
pub const APART: &str = "apart";

/// The same as [`Outcome::note`], for an answer that is in no group.
pub fn own_note(exercise: &Exercise, student: &Student) -> String {
    format!("note/{}/own{:x}/", exercise.id, link::stamp(format!("{} {}", student.name, student.id)))
}

/// `answers` are all that one student has for the question. The last that could be read counts.
fn outcome(
    book: &Book,
    student: &Student,
    (exercise, stamp): (&Exercise, &String),
    answers: &[(usize, Match)],
    notes: &Entries,
) -> Outcome {
    let chosen = answers.iter().rfind(|(item, _)| book.items[*item].answer.is_ok()).or(answers.last());
    let item = chosen.map(|&(item, _)| &book.items[item]);
    let mark = item.and_then(|item| item.mark.clone()).filter(|mark| mark.question == *stamp);
    let differs = |other: &Item| other.answer.is_ok() && item.is_some_and(|item| item.answer != other.answer);
    let own_doubt = match answers.iter().any(|&(other, _)| differs(&book.items[other])) {
        true => Some("There is more than one answer, and the last was marked."),
        false => {
            item.and_then(|item| variant_doubt(book, item, exercise)).or(chosen.and_then(|(_, found)| found.doubt))
        }
    };
    let is_shared = |mark: &&Mark| {
        mark.standing != Standing::Unreadable
            && own_doubt.is_none()
            && notes.get(&(own_note(exercise, student) + APART)).is_empty()
    };
    let note = mark
        .as_ref()
        .filter(is_shared)
        .map_or_else(|| own_note(exercise, student), |mark| format!("note/{}/{}/", exercise.id, mark.group));
    let changed = typed_mark(notes.get(&format!("{note}mark")));
    let earned = mark.as_ref().map_or(0, |mark| (hundredths(&exercise.points) * u64::from(mark.percent) + 50) / 100);
    let doubt = own_doubt.or(match mark.as_ref().map(|mark| mark.standing) {
        Some(Standing::Unproved) => Some("No mistake was found, but it was not proved right."),
        Some(Standing::Unreadable) => Some("It could not be read or run."),
        None if item.is_some() => Some("It has not been marked yet by the question as it now is."),
        _ => None,
    });
    Outcome {
        item: chosen.map(|&(item, _)| item),
        hundredths: changed.unwrap_or(earned),
        is_changed: changed.is_some(),
        comment: notes.get(&format!("{note}comment")).into(),
        doubt: match changed {
            Some(mark) => {
                (mark > hundredths(&exercise.points)).then_some("The mark is more than the question is worth.")
            }
            None => doubt,
        },
        mark,
        note,
    }
}

/// In the order of the students' names. `notes` are the key's entries.
pub fn rows(book: &Book, exercises: &[Exercise], notes: &Entries) -> Vec<Row> {
    let (matches, stamps) = (book.matches(exercises, notes), exercises.iter().map(book::stamp).collect::<Vec<_>>());
    let who = |item: &usize| (book.items[*item].student.name.to_lowercase(), &book.items[*item].student.id);
    let mut order: Vec<usize> = (0..book.items.len()).collect();
    order.sort_by_cached_key(who);
    let row = |own: &[usize]| {
        let student = book.items[own[0]].student.clone();
        let answered = own.iter().copied().filter(|&item| !book.items[item].is_blank);
        let of_question = |(question, asked)| {
            let answers = answered
                .clone()
                .filter_map(|item| Some((item, matches[item].filter(|found| found.question == question)?)));
            outcome(book, &student, asked, &answers.collect::<Vec<_>>(), notes)
        };
        let outcomes = exercises.iter().zip(&stamps).enumerate().map(of_question).collect();
        let is_stray =
            |&item: &usize| matches[item].is_none() && notes.get(&book::choice_name(&book.items[item].name)).is_empty();
        Row { outcomes, strays: answered.filter(is_stray).collect(), student }
    };
    order.chunk_by(|a, b| who(a) == who(b)).map(row).collect()
}
