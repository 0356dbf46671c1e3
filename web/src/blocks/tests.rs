//! The list of test words. It is part of the document, and is checked again at every edit.

use crate::reactive::Memo;
use crate::ui::{self, Entry, Typing, button, div, icon, live, paragraph};
use crate::workspace::App;
use deltahat::internal::base::typeset::{symbols, text};
use deltahat::internal::document::view::{INPUT, restart};
use deltahat::internal::document::{Kind, Test};
use deltahat::internal::screen::{Block, TestResult};
use leptos::prelude::*;

fn row(app: App, index: usize, test: &Test, outcome: Option<&TestResult>) -> AnyView {
    let (word, expected) = (test.word.clone(), test.should_accept);
    let name: String = if word.is_empty() { "ε".into() } else { word.chars().take(40).collect() };
    let is_met = outcome.and_then(|outcome| outcome.is_met);
    let verdict = outcome.map_or("", |outcome| ["accepted", "rejected", "undecided"][outcome.verdict as usize]);
    // An output has its own mark, in the remark.
    let (mark, class) = match expected.zip(outcome).map(|(accept, outcome)| outcome.verdict == accept.into()) {
        Some(true) => ("✓ ", "verdict good"),
        Some(false) => ("✗ ", "verdict bad"),
        None => ("", "verdict"),
    };
    let cycle = move || {
        app.change(None, |document| {
            document.tests[index].should_accept = expected.map_or(Some(true), |accept| accept.then_some(false))
        })
    };
    let kind = app.document.read_untracked().drawing().map(|drawing| drawing.kind);
    let has_output = kind.is_some_and(Kind::has_output);
    let verdict = if has_output && verdict == "accepted" { "" } else { verdict };
    let expectation = expected.map_or("expect…", |accept| if accept { "should accept" } else { "should reject" });
    let mut parts = vec![
        button(symbols(&name)).class("link").on(move || app.act(&restart().and(INPUT.to(&word)).into())),
        paragraph(class, text!("{mark}{verdict}", mark, verdict)),
        button(expectation).class("quiet").on(cycle),
        icon(&format!("Remove {name}"), ui::CROSS)
            .on(move || app.change(None, |document| _ = document.tests.remove(index))),
        paragraph("aside", outcome.map(|outcome| outcome.remark.clone()).unwrap_or_default()),
    ];
    // A machine with output accepts nothing. What matters is what it wrote.
    if has_output && expected.is_none() {
        parts[2] = div("", vec![]);
    }
    if has_output || kind == Some(Kind::Turing) {
        let wanted = test.should_write.clone();
        let entry = Entry::new(&format!("Expected output of {name}"), "expect an output…", move || wanted.clone());
        parts.push(entry.on(move |typing, text| {
            if typing == Typing::Done {
                app.change(None, |document| document.tests[index].should_write = text.trim().into());
            }
            None
        }));
    }
    div(is_met.map_or("test", |is_met| if is_met { "test good" } else { "test bad" }), parts)
}

pub fn tests(app: App, block: Memo<Block>) -> AnyView {
    let tests = Memo::new(move |_| app.document.read().tests.clone());
    let list = move || {
        let (tests, outcomes) = (tests.get(), if let Block::Tests(outcomes) = block.get() { outcomes } else { vec![] });
        let outcomes = if outcomes.len() == tests.len() { outcomes } else { vec![] };
        let judged: Vec<bool> = outcomes.iter().filter_map(|outcome| outcome.is_met).collect();
        let summary = (!judged.is_empty()).then(|| {
            paragraph(
                "aside",
                text!("{} of {} as expected.", judged.iter().filter(|&&is_met| is_met).count(), judged.len()),
            )
        });
        div(
            "tests",
            tests
                .iter()
                .enumerate()
                .take(300)
                .map(|(index, test)| row(app, index, test, outcomes.get(index)))
                .chain(summary)
                .collect(),
        )
    };
    let add = Entry::new("Add test words", "Add words, with spaces between", String::new).on(move |typing, text| {
        let words: Vec<&str> = if text.is_empty() { vec!["ε"] } else { text.split_whitespace().collect() };
        (typing == Typing::Enter).then(|| {
            app.change(None, |document| {
                document.tests.extend(words.iter().map(|&word| Test { word: word.into(), ..Test::default() }))
            })
        })?;
        Some(String::new())
    });
    div("stack", vec![live(list), add])
}
