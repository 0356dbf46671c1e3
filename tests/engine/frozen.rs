//! Links, files and browser saves as a release made them. These samples are never edited: every later version must
//! open them whole. A new format version adds a folder beside `1`.

use crate::support::{document, files_below, rows, source};
use deltahat::internal::document::view::{PANEL, Panel, REPORTS_PROGRESS, RESUMED, STEP};
use deltahat::internal::formats::{Saved, link};
use deltahat::{Grader, Verdict};

#[test]
fn every_released_form_opens_whole() {
    let files: Vec<_> = ["tests/frozen/1", "tests/frozen/2"]
        .into_iter()
        .flat_map(files_below)
        .filter(|path| path.extension().is_some_and(|end| end == "deltahat"))
        .collect();
    assert!(files.len() >= 10);
    for path in files {
        let read = |extension: &str| std::fs::read_to_string(path.with_extension(extension)).unwrap();
        let (file, (linked, view), saved) =
            (document(&read("deltahat")), link::read(&read("link")).unwrap(), Saved::read(&read("save")).unwrap());
        assert!(file == document(&read("link")) && linked == saved.document && view == saved.view, "{path:?}");
        assert_eq!((view.get(Panel::Run, PANEL), view.get(Panel::Run, STEP)), (Some(Panel::Run), Some(1)), "{path:?}");
        // Nothing in the file is passed over.
        // Format 2 puts a quotation mark in quotes where it is a symbol.
        let written = deltahat::internal::formats::text::write(&file).replace("alphabet: '\"'", "alphabet: \"");
        assert!(
            read("deltahat")
                .lines()
                .skip(1)
                .all(|line| written.lines().any(|kept| kept == line) || line.starts_with("exercise:")),
            "{path:?}"
        );
        let judged: Vec<_> = file.tests.iter().filter(|test| test.should_accept.is_some()).collect();
        assert!(!judged.is_empty());
        for test in judged {
            assert_eq!(
                source(&read("link")).runner().unwrap().run(&test.word, None).unwrap().verdict,
                Verdict::from(test.should_accept.unwrap()),
                "{path:?}"
            );
        }
    }
}

pub fn frozen_hand_in(name: &str) -> String {
    std::fs::read_to_string(format!("tests/frozen/hand-ins-1/{name}")).unwrap()
}

#[test]
fn every_released_hand_in_keeps_its_mark() {
    for row in rows("tests/frozen/hand-ins-1/marks.tsv") {
        let grader = Grader::for_exercise(&source(&frozen_hand_in(&row[0]))).unwrap();
        let grades = grader.grade(frozen_hand_in(&row[1]).as_bytes());
        let verdicts: Vec<String> = grades.iter().map(|grade| grade.standing.to_string()).collect();
        let scores: Vec<String> = grades.iter().map(|grade| format!("{:.2}", grade.score)).collect();
        // The check has become sharper since, and these are the marks that it changed.
        let expected = rows("tests/cases/corrected-marks.tsv")
            .into_iter()
            .find(|other| other[..2] == row[..2])
            .unwrap_or(row.clone());
        assert!(expected[2] == row[2] || row[2].contains("unproved"), "{}", row[1]);
        assert_eq!([verdicts.join(" "), scores.join(" ")], expected[2..], "{}: {grades:?}", row[1]);
    }
}

#[test]
fn a_frozen_key_keeps_its_marks_and_grades_a_frozen_hand_in() {
    let read = |name: &str| std::fs::read_to_string(format!("tests/frozen/assignments-1/{name}")).unwrap();
    let grades = Grader::for_exercise(&source(&read("graded.key"))).unwrap().grade(read("hand-in.link").as_bytes());
    assert_eq!(grades.iter().map(|grade| grade.score).collect::<Vec<_>>(), [1.0; 4]);
    crate::support::Session::new(&read("graded.key"), &[("panel", "grade")]).sees("Ana 3.5 ");
}

#[test]
fn a_frozen_variant_is_made_again() {
    let read = |name: &str| std::fs::read_to_string(format!("tests/frozen/assignments-1/{name}")).unwrap();
    let grades = Grader::for_exercise(&source(&read("variants.key"))).unwrap().grade(read("variant.link").as_bytes());
    assert_eq!(grades[0].score, 1.0);
}

#[test]
fn work_that_a_course_has_kept_is_put_back() {
    let read = |name: &str| std::fs::read_to_string(format!("tests/frozen/assignments-1/{name}")).unwrap();
    let mut student = crate::support::Session::new(&read("sheet.link"), &[]);
    student.change(RESUMED.to(read("sheet.work").trim())).change(REPORTS_PROGRESS.to(true));
    assert_eq!(student.screen.progress.as_ref().map(|progress| progress.percent), Some(75));
    student.press("Check my answer").sees("exactly right").press("Next question");
    assert!(deltahat::internal::formats::text::write(&student.document).contains("S -> aS"));
}
