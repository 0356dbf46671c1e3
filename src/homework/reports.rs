//! The marks of a class, in the forms that other programs take.

use super::book::Book;
use super::inbox::File;
use super::results::{self, Row, amount, hundredths};
use super::students::{Student, System};
use crate::base::typeset::plain;
use crate::document::Entries;
use crate::document::exercise::Exercise;
use crate::exercise::prompt::typeset_prompt;
use serde_json::{Value, json};

pub struct Report {
    pub title: String,
    pub exercises: Vec<Exercise>,
    pub book: Book,
    pub rows: Vec<Row>,
}

/// An apostrophe keeps a spreadsheet from taking a cell for a formula.
fn cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let text = if is_formula { format!("'{text}") } else { text.into() };
    if text.contains([',', '"', '\n', '\r', ';', '\t']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub fn csv(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    rows.into_iter().map(|row| row.iter().map(|text| cell(text)).collect::<Vec<_>>().join(",") + "\n").collect()
}

fn texts(all: &[&str]) -> Vec<String> {
    all.iter().map(|&text| text.into()).collect()
}

fn number(hundredths: u64) -> f64 {
    hundredths as f64 / 100.0
}

fn whole_or_not(hundredths: u64) -> Value {
    if hundredths.is_multiple_of(100) { (hundredths / 100).into() } else { number(hundredths).into() }
}

impl Report {
    pub fn new(title: &str, exercises: Vec<Exercise>, book: Book, notes: &Entries) -> Self {
        Self { title: title.into(), rows: results::rows(&book, &exercises, notes), exercises, book }
    }

    /// With `is_one_student`, all the files are taken to be theirs.
    pub fn of_files(
        exercises: Vec<Exercise>,
        files: Vec<File>,
        is_one_student: bool,
        on_progress: &dyn Fn(usize, usize),
    ) -> Self {
        let (mut book, notes) = (Book::default(), Entries::default());
        book.add(files);
        for item in book.items.iter_mut().filter(|_| is_one_student) {
            item.student = Student { name: String::new(), system: System::None, id: String::new() };
        }
        book.mark(&exercises, &notes, on_progress);
        Self::new("", exercises, book, &notes)
    }

    pub fn possible(&self) -> u64 {
        self.exercises.iter().map(|exercise| hundredths(&exercise.points)).sum()
    }

    /// Distinct, even if the titles are not.
    pub fn question_names(&self) -> Vec<String> {
        let titles: Vec<&str> = self.exercises.iter().map(|exercise| &*exercise.reference.title).collect();
        let name = |(title, position): (&&str, usize)| match title.is_empty()
            || titles.iter().filter(|other| *other == title).count() > 1
        {
            true => format!("Question {position}"),
            false => title.to_string(),
        };
        titles.iter().zip(1..).map(name).collect()
    }

    /// With its header.
    pub fn by_student(&self) -> Vec<Vec<String>> {
        let points = |hundredths: u64| format!("{:.2}", number(hundredths));
        let line = |row: &Row| {
            let is_namesake = |other: &Row| other.student.name == row.student.name && other.student != row.student;
            let id = if self.rows.iter().any(is_namesake) { format!(" ({})", row.student.id) } else { String::new() };
            let marks = row.outcomes.iter().map(|outcome| points(outcome.hundredths)).collect();
            [vec![row.student.name.clone() + &id, points(row.total())], marks, vec![row.review(&self.book)]].concat()
        };
        [[texts(&["student", "total"]), self.question_names(), texts(&["review"])].concat()]
            .into_iter()
            .chain(self.rows.iter().map(line))
            .collect()
    }

    pub fn has_students_of(&self, system: System) -> bool {
        self.rows.iter().any(|row| row.student.system == system)
    }

    /// For Import in Canvas's gradebook, which finds each student by their ID.
    pub fn canvas(&self) -> String {
        let head = texts(&["Student", "ID", "SIS User ID", "SIS Login ID", "Section", &self.title]);
        let possible = texts(&["Points Possible", "", "", "", "", &amount(self.possible())]);
        let own = self.rows.iter().filter(|row| row.student.system == System::Canvas);
        csv([head, possible]
            .into_iter()
            .chain(own.map(|row| texts(&[&row.student.name, &row.student.id, "", "", "", &amount(row.total())]))))
    }

    /// For Upload grading worksheet in a Moodle assignment, which knows students by the numbers in its own download.
    pub fn moodle(&self) -> String {
        let head = texts(&["Identifier", "Full name", "Grade", "Last modified (grade)", "Feedback comments"]);
        let line = |row: &Row| {
            // Moodle shows the comments as HTML.
            let comments = crate::export::escape(&self.feedback(row)).replace("&#10;", "<br>");
            texts(&[&format!("Participant {}", row.student.id), &row.student.name, &amount(row.total()), "", &comments])
        };
        csv([head].into_iter().chain(self.rows.iter().filter(|row| row.student.system == System::Moodle).map(line)))
    }

    pub fn feedback(&self, row: &Row) -> String {
        let mut text = format!("{}: {} of {}\n", self.title, amount(row.total()), amount(self.possible()));
        for ((name, exercise), outcome) in self.question_names().iter().zip(&self.exercises).zip(&row.outcomes) {
            // The key's prompt for a variant is only a sample's.
            let has_prompt = exercise.variant.is_empty() && !exercise.prompt.is_empty();
            let prompt = if has_prompt { plain(&typeset_prompt(&exercise.prompt)) + "\n" } else { String::new() };
            text += &format!(
                "\n{name}: {} of {}\n{prompt}{}\n",
                amount(outcome.hundredths),
                amount(hundredths(&exercise.points)),
                outcome.feedback()
            );
        }
        for &item in &row.strays {
            text += &format!("\nNot marked: {}\n", results::stray(&self.book.items[item]));
        }
        text
    }

    /// Gradescope's results.json, for one student.
    pub fn gradescope(&self, visibility: &str) -> Value {
        let row = self.rows.first();
        let test = |(at, (name, exercise)): (usize, (&String, &Exercise))| {
            let outcome = row.map(|row| &row.outcomes[at]);
            let standing = outcome.and_then(|outcome| outcome.mark.as_ref()).map(|mark| format!("{}: ", mark.standing));
            let doubt = outcome.and_then(|outcome| outcome.doubt).map(|doubt| format!(" {doubt}"));
            let feedback = outcome.map_or("Not answered.".into(), |outcome| outcome.feedback());
            json!({
                "name": name,
                "score": number(outcome.map_or(0, |outcome| outcome.hundredths)),
                "max_score": whole_or_not(hundredths(&exercise.points)),
                "output": standing.unwrap_or_default() + &feedback + &doubt.unwrap_or_default(),
                "output_format": "text",
                "visibility": visibility,
            })
        };
        let mut remarks: Vec<String> =
            row.iter().flat_map(|row| &row.strays).map(|&item| results::stray(&self.book.items[item])).collect();
        if row.is_none_or(|row| !row.strays.is_empty()) {
            let opening = if row.is_none() { "No file was handed in. " } else { "" };
            remarks.push(format!(
                "{opening}Hand in the file from Deltahat, or name each file after its question, as in q1.jff."
            ));
        }
        json!({
            "score": number(row.map_or(0, Row::total)),
            "output": remarks.join("\n"),
            "output_format": "text",
            "tests": self.question_names().iter().zip(&self.exercises).enumerate().map(test).collect::<Value>(),
        })
    }
}
