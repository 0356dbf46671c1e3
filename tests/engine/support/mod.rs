//! Helpers, and the naive oracles that share no code with the engine.

pub mod context_free;
pub mod finite;
pub mod homework;
pub mod languages;
pub mod parsing;
pub mod session;

pub use session::Session;

use deltahat::internal::document::Document;
use deltahat::internal::formats::open;
use deltahat::{Format, Grade, Grader, Source, Verdict};
use proptest::test_runner::{Config, RngSeed};
use std::path::{Path, PathBuf};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    }
}

#[track_caller]
pub fn source(text: &str) -> Source {
    Source::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
pub fn document(text: &str) -> Document {
    open(text).unwrap_or_else(|error| panic!("{error}\n{text}")).document
}

pub fn grade(exercise: &str, answer: &str) -> Grade {
    Grader::for_exercise(&source(exercise)).unwrap().grade(answer.as_bytes()).remove(0)
}

pub fn text_of(source: &Source) -> String {
    source.export(Format::Text).unwrap()
}

pub fn words(alphabet: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| alphabet.chars().map(move |c| format!("{word}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}

pub fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

#[track_caller]
pub fn verdict(text: &str, word: &str) -> Verdict {
    source(text)
        .runner()
        .and_then(|runner| runner.run(word, None))
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
        .verdict
}

/// Checks that a document has the oracle's language on these words.
#[track_caller]
pub fn check(text: &str, words: &[String], oracle: impl Fn(&str) -> bool) {
    let runner = source(text).runner().unwrap_or_else(|error| panic!("{error}\n{text}"));
    for word in words {
        assert_eq!(runner.run(word, None).unwrap().verdict, oracle(word).into(), "on {word:?}:\n{text}");
    }
}

/// Words with spaces between, in the language and not.
#[track_caller]
pub fn check_words(text: &str, accepted: &str, rejected: &str) {
    let all: Vec<String> = accepted.split_whitespace().chain(rejected.split_whitespace()).map(String::from).collect();
    check(text, &all, |word| accepted.split_whitespace().any(|other| other == word));
}

/// The message with which a source is refused.
#[track_caller]
pub fn refusal(text: &str) -> deltahat::Error {
    Source::read(text.as_bytes()).and_then(|source| source.runner()).expect_err(text)
}

pub fn info(source: &Source, key: &str) -> String {
    source.info().unwrap().into_iter().find(|entry| entry.0 == key).unwrap_or_else(|| panic!("no {key}")).1
}

pub fn files_below(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().flat_map(|path| if path.is_dir() { files_below(path) } else { vec![path] }).collect()
}

/// Each example's name, without its number, and its text.
pub fn examples() -> Vec<(String, String)> {
    let read = |path: PathBuf| {
        (path.file_stem().unwrap().to_str().unwrap()[3..].to_owned(), std::fs::read_to_string(&path).unwrap())
    };
    files_below("static/examples").into_iter().map(read).collect()
}

/// As the site gives them to its worker.
pub fn examples_by_path() -> Vec<(String, String)> {
    let read = |path: PathBuf| {
        (path.strip_prefix("static/examples").unwrap().display().to_string(), std::fs::read_to_string(&path).unwrap())
    };
    files_below("static/examples").into_iter().map(read).collect()
}

pub fn example(name: &str) -> String {
    examples().into_iter().find(|example| example.0 == name).unwrap_or_else(|| panic!("no example {name}")).1
}

pub fn rows(path: impl AsRef<Path>) -> Vec<Vec<String>> {
    let rows: Vec<_> = std::fs::read_to_string(path)
        .unwrap()
        .lines()
        .skip(1)
        .map(|line| line.split('\t').map(String::from).collect())
        .collect();
    assert!(!rows.is_empty());
    rows
}
