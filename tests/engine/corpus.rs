//! Real JFLAP files, which are not ours to ship. DELTAHAT_JFLAP_CORPUS names their folder.

use crate::support::{files_below, rows, source, text_of};
use deltahat::{Comparison, Conversion, Format, Source};
use std::path::PathBuf;

/// The folder with `files` and `verdicts.tsv` in it.
fn corpus() -> PathBuf {
    let folder = PathBuf::from(std::env::var_os("DELTAHAT_JFLAP_CORPUS").expect("DELTAHAT_JFLAP_CORPUS is not set"));
    if folder.join("verdicts.tsv").exists() { folder } else { folder.join("..") }
}

pub fn sources() -> Vec<(PathBuf, Source)> {
    let read = |path: PathBuf| {
        (path.clone(), Source::read(&std::fs::read(&path).unwrap()).unwrap_or_else(|error| panic!("{path:?}: {error}")))
    };
    let all: Vec<_> = files_below(corpus().join("files"))
        .into_iter()
        .filter(|path| path.extension().is_some_and(|end| end == "jff"))
        .map(read)
        .collect();
    assert!(!all.is_empty());
    all
}

#[test]
#[ignore = "needs the JFLAP corpus"]
fn every_verdict_is_right_in_every_form() {
    let verdicts = rows(corpus().join("verdicts.tsv"));
    for rows in verdicts.chunk_by(|a, b| a[0] == b[0]) {
        let original = Source::read(&std::fs::read(corpus().join("files").join(&rows[0][0])).unwrap()).unwrap();
        for form in [
            source(&text_of(&original)),
            source(&original.link("https://example.org/").unwrap()),
            source(&original.export(Format::Jflap).unwrap()),
            original,
        ] {
            let runner = form.runner().unwrap();
            rows.iter()
                .for_each(|row| assert_eq!(runner.run(&row[1], None).unwrap().verdict.to_string(), row[2], "{row:?}"));
        }
    }
}

#[test]
#[ignore = "needs the JFLAP corpus"]
fn every_automaton_survives_a_round_of_conversions() {
    let automata: Vec<_> =
        sources().into_iter().filter(|(_, source)| source.convert(Conversion::Nfa).is_ok()).collect();
    assert!(!automata.is_empty());
    for (path, original) in automata {
        let last = [Conversion::Regex, Conversion::Nfa, Conversion::Minimal]
            .into_iter()
            .fold(original.clone(), |now, to| source(&text_of(&now.convert(to).unwrap())));
        assert_eq!(original.compare(&last).unwrap(), Comparison::Equivalent, "{path:?}");
    }
}

#[test]
#[ignore = "needs the JFLAP corpus"]
fn every_machine_is_tidy_after_tidy() {
    crate::layout::check_tidy(sources().iter().map(|(path, source)| (path.display().to_string(), text_of(source))));
}
