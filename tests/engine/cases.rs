//! The tables of cases with known answers in tests/cases.

use crate::support::{check_words, examples, info, rows, source};
use deltahat::{Lemma, ProofVerdict};

fn lemma(name: &str) -> Lemma {
    if name == "regular" { Lemma::Regular } else { Lemma::ContextFree }
}

#[test]
fn languages() {
    let examples = examples();
    for row in rows("tests/cases/languages.tsv") {
        check_words(&row[0], &row[1], &row[2]);
        assert!(examples.iter().any(|example| example.1.contains(&row[0])), "{} is not an example", row[0]);
    }
}

#[test]
fn regexes() {
    for row in rows("tests/cases/regexes.tsv") {
        let regex = source(&format!("re:{}", row[0])).with_alphabet(&row[1]);
        assert_eq!([info(&regex, "minimal-states"), info(&regex, "pumping-length")], row[2..], "{}", row[0]);
    }
}

#[test]
fn pumping_rounds() {
    for row in rows("tests/cases/pumping-rounds.tsv") {
        let round = source(&row[0]).pump(lemma(&row[1]), row[2].parse().unwrap(), &row[3]).unwrap();
        assert_eq!(round.prover_wins, row[4] == "prover", "{row:?}");
    }
}

#[test]
fn proofs() {
    for row in [rows("tests/cases/proofs.tsv"), rows("tests/cases/hard-proofs.tsv")].concat() {
        let found = match source(&row[0]).prove(lemma(&row[1]), &row[2], &row[3]).unwrap().verdict {
            ProofVerdict::Proved => "proved",
            ProofVerdict::Refuted => "refuted",
            ProofVerdict::Unproved => "unproved",
        };
        assert_eq!(found, row[4], "{row:?}");
    }
}
