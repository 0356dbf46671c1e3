//! The public face of marking.

use super::source::Source;
use crate::base::error::{Result, bail};
use crate::document::Entries;
use crate::document::exercise::{Build, Exercise, Rules, Task};
use crate::exercise::{Attempt, Standing, assess};
use crate::formats::Opened;
use crate::formats::handout::handout;
use crate::homework::book::Item;
use crate::homework::inbox::File;
use crate::homework::key;
use crate::homework::matching::Match;
use crate::homework::reports::Report;

/// Marks submissions against an exercise, a sheet of them, or a bare reference.
#[derive(Clone, Debug)]
pub struct Grader(Vec<Exercise>);

/// The mark for one answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grade {
    /// The verdict.
    pub standing: Standing,
    /// From 0 to 1.
    pub score: f64,
    /// What is wrong, or how far the check went.
    pub feedback: String,
}

impl Grader {
    /// Fails if the source holds no exercise, or a faulty one.
    pub fn for_exercise(source: &Source) -> Result<Self> {
        let Some(exercises) = key::exercises_in(&source.parts().cloned().collect::<Vec<_>>()) else {
            bail!("This is not an exercise. To mark against a machine or a language, give it as the reference.");
        };
        Self(exercises?).checked()
    }

    /// Takes an answer of any kind that has the source's language.
    pub fn for_reference(source: &Source) -> Result<Self> {
        let task = Task::Build { kind: Build::Anything, rules: Rules::default(), starter: None };
        let exercise = |part: &Opened| Exercise::new(task.clone(), part.document.clone());
        Self(source.parts().take(1).map(exercise).collect()).checked()
    }

    fn checked(self) -> Result<Self> {
        for exercise in &self.0 {
            assess(exercise, &Attempt::handed_in(&handout(exercise)))?;
        }
        Ok(self)
    }

    /// One grade for each exercise, in order. A submission's own copy of an exercise only says which one it answers.
    pub fn grade(&self, submission: &[u8]) -> Vec<Grade> {
        let file = File { path: String::new(), contents: Ok(submission.into()) };
        let report = Report::of_files(self.0.clone(), vec![file], true, &|_, _| {});
        let mut grades: Vec<Grade> = by_file(&report).into_iter().map(|(_, grade)| grade).collect();
        let missing = Grade {
            standing: Standing::Unreadable,
            score: 0.0,
            feedback: "There is no answer to this exercise.".into(),
        };
        grades.resize(self.0.len(), missing);
        grades
    }
}

pub fn exercises_of(grader: &Grader) -> Vec<Exercise> {
    grader.0.clone()
}

/// A grade for each file and question, under the file's path with the question's number if there are several. A file that
/// is named after one question has a grade for that alone.
pub fn by_file(report: &Report) -> Vec<(String, Grade)> {
    let count = report.exercises.len();
    let items: Vec<(&Item, Option<Match>)> =
        report.book.items.iter().zip(report.book.matches(&report.exercises, &Entries::default())).collect();
    let mut grades = vec![];
    for file in items.chunk_by(|a, b| a.0.path == b.0.path) {
        let (first, named) = file[0];
        let questions = named
            .filter(|_| file.len() == 1 && first.label.is_none())
            .map_or(0..count, |found| found.question..found.question + 1);
        for question in questions {
            let answers = || file.iter().filter(|(_, found)| found.is_some_and(|found| found.question == question));
            let answer = answers().rfind(|(item, _)| !item.is_blank).or(answers().next());
            let grade = match answer
                .and_then(|(item, found)| Some((item.mark.as_ref()?, found.and_then(|found| found.doubt))))
            {
                Some((mark, doubt)) => Grade {
                    standing: mark.standing,
                    score: f64::from(mark.percent) / 100.0,
                    feedback: mark.feedback.clone() + &doubt.map(|doubt| format!(" {doubt}")).unwrap_or_default(),
                },
                None => {
                    let feedback = first.answer.clone().err().unwrap_or("There is no answer to this exercise.".into());
                    Grade { standing: Standing::Unreadable, score: 0.0, feedback }
                }
            };
            grades
                .push((if count > 1 { format!("{}#{}", first.path, question + 1) } else { first.path.clone() }, grade));
        }
    }
    grades
}
