//! `deltahat grade`: finds the submissions, and writes the marks as CSV or for Gradescope.

use crate::arguments::{Arguments, Grading};
use crate::commands::Report;
use crate::input::{Result, read_file, source};
use deltahat::Grader;
use deltahat::internal::formats::link::looks_like_link;
use deltahat::internal::homework::{self, ARCHIVE_BYTES, File, csv, is_amount};
use deltahat::internal::library::{by_file, exercises_of, visibility};
use indicatif::ProgressBar;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// A folder stands for the files below it, in order, without hidden ones or links to other folders.
fn submissions(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = std::fs::read_dir(path) else { return vec![path.into()] };
    let is_wanted = |entry: &std::fs::DirEntry| {
        !(entry.file_name().to_string_lossy().starts_with('.') || (entry.path().is_symlink() && entry.path().is_dir()))
    };
    let mut paths: Vec<PathBuf> = entries.flatten().filter(is_wanted).map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().flat_map(|path| submissions(path)).collect()
}

fn file(path: PathBuf) -> File {
    let name = path.display().to_string();
    let is_link = looks_like_link(&name) && !path.exists();
    let contents = if is_link { Ok(name.clone().into_bytes()) } else { read_file(&path, ARCHIVE_BYTES) };
    File::read(name.replace(std::path::MAIN_SEPARATOR, "/"), contents)
}

fn each_file(marks: &homework::Report) -> Report {
    let grades = by_file(marks);
    let head = ["file", "verdict", "score", "feedback"].map(String::from).to_vec();
    let lines = grades.iter().map(|(file, grade)| {
        vec![file.clone(), grade.standing.to_string(), format!("{:.2}", grade.score), grade.feedback.clone()]
    });
    let json = grades.iter().map(|(file, grade)| {
        let verdict = grade.standing.to_string();
        json!({ "file": file, "verdict": verdict, "score": grade.score, "feedback": grade.feedback })
    });
    (csv([head].into_iter().chain(lines)), json.collect(), 0)
}

fn each_student(marks: &homework::Report) -> Report {
    let table = marks.by_student();
    let object = |row: &Vec<String>| {
        let number = |text: &String| text.parse::<Value>().unwrap_or_default();
        let points: Vec<Value> = row[2..row.len() - 1].iter().map(number).collect();
        json!({ "student": row[0], "total": number(&row[1]), "questions": points, "review": row[row.len() - 1] })
    };
    (csv(table.clone()), table[1..].iter().map(object).collect(), 0)
}

pub fn grade(arguments: &Arguments, grading: &Grading) -> Result<Report> {
    let (key, files) = match (&grading.reference, &grading.files[..]) {
        (Some(reference), files) => (source(reference, arguments)?, files),
        (None, [exercise, files @ ..]) if !files.is_empty() => (source(exercise, arguments)?, files),
        _ => return Err("Give the exercise, and then at least one file to mark.".into()),
    };
    let grader = if grading.reference.is_some() { Grader::for_reference(&key) } else { Grader::for_exercise(&key) }?;
    let (mut exercises, points) = (exercises_of(&grader), &grading.points);
    if (points.len() > 1 && points.len() != exercises.len()) || !points.iter().all(|each| is_amount(each)) {
        return Err(format!(
            "--points takes one number such as 2 or 1.5, or one for each of the {} questions.",
            exercises.len()
        )
        .into());
    }
    for (exercise, points) in exercises.iter_mut().zip(points.iter().cycle()) {
        exercise.points.clone_from(points);
    }
    let files: Vec<File> = files.iter().flat_map(|file| submissions(Path::new(file))).map(file).collect();
    if files.is_empty() {
        eprintln!("warning: there is no file to mark.");
    }
    // It is drawn only on a terminal.
    let bar = ProgressBar::new(0);
    let on_progress = |done: usize, all: usize| {
        bar.set_length(all as u64);
        bar.set_position(done as u64);
    };
    let marks = homework::Report::of_files(exercises, files, grading.gradescope, &on_progress);
    bar.finish_and_clear();
    if grading.gradescope {
        let results = marks.gradescope(grading.visibility.as_deref().unwrap_or(visibility(&key)));
        return Ok((format!("{results:#}\n"), results, 0));
    }
    Ok(if grading.by_student { each_student(&marks) } else { each_file(&marks) })
}
