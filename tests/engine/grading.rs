//! Marking a class: downloads from Canvas and Moodle, links in prose, loose files, and the instructor's own changes.

use crate::support::homework::{ENDS_01, PROMPTS, author, hand_in};
use crate::support::{Session, document, source};
use deltahat::internal::document::View;
use deltahat::internal::document::view::{PANEL, Panel};
use deltahat::internal::formats::link;
use deltahat::internal::screen::{Block, Paper, Product};
use deltahat::internal::service::{Request, Response, Service};
use deltahat::{Format, Grader, Standing};
use std::io::{Cursor, Write};

const PAIRS: &str = "S -> aSb | ε";
const ALL: &str = "accept: a\na -> a: 0, 1";

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(vec![]));
    for (name, contents) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn jflap(text: &str) -> Vec<u8> {
    source(text).export(Format::Jflap).unwrap().into()
}

fn take(key: &mut Session, response: Response) -> &mut Session {
    let Response::Replaced(marked) = response else { panic!("{response:?}") };
    key.document = marked.document;
    key.change(PANEL.to(Panel::Grade))
}

fn collect<'a>(key: &'a mut Session, files: &[(&str, &[u8])]) -> &'a mut Session {
    let files = files.iter().map(|(path, bytes)| (path.to_string(), bytes.to_vec())).collect();
    let response = Service::default().respond(Request::Collect(key.document.clone(), files));
    take(key, response)
}

fn paper(key: &Session, paper: Paper) -> String {
    let Response::File(_, bytes) =
        Service::default().respond(Request::Paper(key.document.clone(), paper, String::new()))
    else {
        panic!()
    };
    String::from_utf8(bytes).unwrap().trim_start_matches('\u{FEFF}').into()
}

fn totals(key: &Session) -> Vec<String> {
    paper(key, Paper::Marks).lines().skip(1).map(|line| line.split(',').take(2).collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn a_canvas_download_is_marked_after_its_questions_were_reworded_and_moved() {
    let mut key = author(&PROMPTS);
    let handout = key.enter("title", "HW 1").enter("1/points", "2").handout();
    let (right, half) = (hand_in(&handout, "x", &[ENDS_01, PAIRS]), hand_in(&handout, "y", &["", PAIRS]));
    let page =
        format!("<html><meta http-equiv=\"Refresh\" content=\"0; url={half}\"><a href=\"{half}\">here</a></html>");
    let download = zipped(&[
        ("lovelaceada_101_9001_hw1.deltahat", right.as_bytes()),
        ("turingalan_LATE_102_link.html", page.as_bytes()),
        ("hoppergrace_103_9002_Q1-1.jff", &jflap(ENDS_01)),
        ("hoppergrace_103_9003_problem_2.jff", &jflap(PAIRS)),
        ("hoppergrace_103_9004_photo.png", b"\x89PNG\0\0"),
        ("kleenestephen_104_text.html", b"<html><p>I forgot.</p></html>"),
        ("__MACOSX/._x", b"\0"),
    ]);
    collect(key.enter("1/prompt", "Reworded."), &[("submissions.zip", &download)])
        .sees("Files with work that was not marked: 2");
    assert_eq!(totals(&key), ["hoppergrace 3.00", "kleenestephen 0.00", "lovelaceada 3.00", "turingalan 1.00"]);
    assert!(paper(&key, Paper::Canvas).starts_with(
        "Student,ID,SIS User ID,SIS Login ID,Section,HW 1\nPoints Possible,,,,,3\nhoppergrace,103,,,,3\n"
    ));
    assert_eq!(totals(key.enter("order", "2 1"))[2..], ["lovelaceada 3.00", "turingalan 1.00"]);
}

#[test]
fn a_moodle_download_has_links_in_prose_and_over_several_lines() {
    let mut key = author(&PROMPTS);
    let link = hand_in(&key.handout(), "", &[ENDS_01, PAIRS]);
    let pieces: Vec<&str> = link.as_bytes().chunks(60).map(|piece| std::str::from_utf8(piece).unwrap()).collect();
    let download = zipped(&[
        (
            "Zoë Ng_7_assignsubmission_onlinetext/onlinetext.html",
            format!("<p>Here: {}</p><p>Lazy zebra</p>", pieces.join("<br>")).as_bytes(),
        ),
        (
            "Al B_8_assignsubmission_file_/mail.txt",
            format!("Dear all,\r\n> {}\r\nbest, fuzzy", pieces.join("\r\n> ")).as_bytes(),
        ),
        ("Al B_9_assignsubmission_file_own.zip", &zipped(&[("work/q1.jff", &jflap(ENDS_01))])),
        ("Cy D_10_assignsubmission_file/cut.txt", &link.as_bytes()[..link.len() - 9]),
    ]);
    collect(&mut key, &[("course-hw-5.zip", &download)]).sees("cut off");
    assert_eq!(totals(&key), ["Al B (8) 2.00", "Al B (9) 1.00", "Cy D 0.00", "Zoë Ng 2.00"]);
    assert!(paper(&key, Paper::Moodle).contains("\nParticipant 7,Zoë Ng,2,,"));
}

#[test]
fn a_name_that_fits_no_question_is_asked_about_once() {
    let mut key = author(&PROMPTS);
    key.handout();
    let files = [
        ("class/ana/machine.jff", &jflap(ENDS_01)[..]),
        ("class/bo/Machine.jff", &jflap(ENDS_01)),
        ("class/cy_q2.jff", &jflap(PAIRS)),
    ];
    collect(&mut key, &files).sees("Which question does machine.jff answer? (2 files)").press("Q1").sees("2 answers");
    let response = key.make(Product::Marks);
    assert_eq!(totals(take(&mut key, response)), ["ana 1.00", "bo 1.00", "cy 1.00"]);
}

#[test]
fn equal_wrong_answers_share_a_mark_and_a_comment_and_outlast_a_reload() {
    let mut key = author(&PROMPTS[..1]);
    let handout = key.handout();
    let answers = [
        ("a", ALL),
        ("b", "accept: p, q\np -> q: 0, 1\nq -> p: 0, 1"),
        ("c", "accept: a\na -> a: 0"),
        ("d", "start:\nstates: a"),
    ];
    let links = answers.map(|(name, answer)| (name, hand_in(&handout, name, &[answer])));
    collect(&mut key, &links.each_ref().map(|(name, link)| (*name, link.as_bytes())))
        .sees("Kinds of wrong answer: 2")
        .sees("To review: 1");
    key.set(&[("row", "0"), ("column", "0")]).sees("The same answer came from b").sees("Run ε on it");
    let fields: Vec<String> = key
        .blocks()
        .into_iter()
        .filter_map(|block| match block {
            Block::Field(field) => Some(field.key.name.clone()),
            _ => None,
        })
        .collect();
    key.enter(&fields[0], "0.25").enter(&fields[1], "=Look at the end.");
    let reloaded = Session::new(&key.link(), &[]);
    assert_eq!(totals(&reloaded), ["a 0.25", "b 0.25", "c 0.00", "d 0.00"]);
    assert!(!paper(&reloaded, Paper::Key).contains("deltahat-marks"));
    key.set(&[("row", "3")]).press("Keep this mark");
    assert!(!key.text().contains("To review"));
}

#[test]
fn a_zip_that_is_too_large_or_damaged_stops_nothing_else() {
    let mut key = author(&PROMPTS[..1]);
    key.handout();
    let mut bomb = zipped(&[("a.jff", b"small")]);
    let record = bomb.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    bomb[record + 24..record + 28].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    let files = [("bomb.zip", &bomb[..]), ("cut.zip", &bomb[..40]), ("ana.jff", &jflap(ENDS_01))];
    collect(&mut key, &files)
        .set(&[("row", "1"), ("column", "0")])
        .sees("more than 256 MB")
        .set(&[("row", "2")])
        .sees("cannot be read");
    assert_eq!(totals(&key)[0], "ana 1.00");
}

#[test]
fn an_old_sheet_is_matched_by_title_reference_and_order() {
    let exercise = |title: &str, prompt: &str, regex: &str| {
        document(&format!("title: {title}\nask prompt: {prompt}\nask task: regex\nregex: {regex}"))
    };
    let view = View::default();
    let sheet = |all: &[_]| format!("#{}", link::sheet(all.iter().map(|document| (document, &view))));
    let mut answers = [exercise("One", "a's", "a*"), exercise("Two", "b's", "b*"), exercise("Three", "c's", "c*")];
    for (work, answer) in answers.iter_mut().zip(["re:a*", "re:b*", "re:c*"]) {
        work.body = document(answer).body;
    }
    let edited =
        [exercise("Second", "Any b's", "b*"), exercise("One", "Any a's", "a*"), exercise("Third", "Any c's", "(c*)*")];
    let grades = Grader::for_exercise(&source(&sheet(&edited))).unwrap().grade(sheet(&answers).as_bytes());
    assert!(grades.iter().all(|grade| grade.standing == Standing::Correct), "{grades:?}");
    let doubts: Vec<bool> = ["reference alone", "matched", "place alone"]
        .iter()
        .zip(&grades)
        .map(|(doubt, grade)| grade.feedback.contains(doubt))
        .collect();
    assert_eq!(doubts, [true, false, true]);
}

fn mark_field(key: &Session) -> String {
    let name = |block: &Block| if let Block::Field(field) = block { Some(field.key.name.clone()) } else { None };
    key.blocks().into_iter().find_map(name).unwrap()
}

#[test]
fn one_student_can_be_marked_apart_from_equal_answers() {
    let mut key = author(&PROMPTS[..1]);
    let handout = key.handout();
    let answers = [("a", ALL), ("b", ALL), ("c", ENDS_01), ("d", ENDS_01)];
    let links = answers.map(|(name, answer)| (name, hand_in(&handout, name, &[answer])));
    collect(&mut key, &links.each_ref().map(|(name, link)| (*name, link.as_bytes())));
    let shared = mark_field(key.set(&[("row", "0"), ("column", "0")]));
    let own = mark_field(key.enter(&shared, "0.25").press("Mark this student alone"));
    let right = mark_field(key.enter(&own, "0.5").set(&[("row", "2")]).press("Mark this student alone"));
    assert_eq!(totals(key.enter(&right, "0.75")), ["a 0.50", "b 0.25", "c 0.75", "d 1.00"]);
    assert_eq!(totals(key.set(&[("row", "0")]).press("Use the mark and comment of equal answers"))[0], "a 0.25");
    assert_eq!(totals(key.sees("Change the mark for all 2").press("Mark this student alone"))[0], "a 0.50");
}

#[test]
fn a_scan_is_named_for_what_it_is_and_an_export_warns_of_it() {
    let mut key = author(&PROMPTS[..1]);
    key.handout();
    collect(&mut key, &[("ana_1_2_scan.pdf", b"%PDF-1.4")]).sees("reviewed for 1 student");
    assert!(paper(&key, Paper::Marks).contains("could not be read"));
    key.set(&[("row", "0"), ("column", "0")]).sees("This is a PDF");
}
