//! Files that are made from a key, and the key's taking in of students' files.

use super::book::Book;
use super::inbox::File;
use super::key::{self, SEALED};
use super::publish::VISIBILITY;
use super::reports::{Report, csv};
use super::sheet;
use crate::base::error::{Error, Result, bail};
use crate::base::host::host;
use crate::base::limits;
use crate::base::names::distinct_names;
use crate::document::Document;
use crate::document::assignment::BOOK;
use crate::export::escape;
use crate::formats::{self, link, text};
use crate::screen::Paper;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

/// A name, and what is in it.
pub type Entry = (String, Vec<u8>);

pub fn report(key: &Document) -> Result<Report> {
    Ok(Report::new(key.caption(), key::exercises(key)?, Book::read(key.assignment.get(BOOK))?, &key.assignment))
}

/// The key with these files added, and everything marked.
pub fn marked(key: &Document, files: Vec<File>) -> Result<Document> {
    let (exercises, mut book, mut key) = (key::exercises(key)?, Book::read(key.assignment.get(BOOK))?, key.clone());
    limits::report("Reading the files");
    book.add(files);
    book.mark(&exercises, &key.assignment, &|done, all| {
        limits::report(&format!("Marking answer {} of {all}", done + 1))
    });
    key.assignment.set(BOOK, &book.write());
    Ok(key)
}

/// Takes the key out of files that were dropped together. Failing one, a blank sheet or exercise will do.
pub fn key_among(files: &mut Vec<File>) -> Result<Document> {
    let opened = |file: &File| formats::open_all(file.contents.as_ref().ok()?).ok();
    let as_key = |file: &File| opened(file).map(|mut all| all.remove(0).document).filter(Document::is_key);
    let as_sheet = |file: &File| {
        let all = opened(file)
            .filter(|all| all.iter().flat_map(sheet::parts).flatten().all(|part| sheet::is_untouched(&part)))?;
        let exercises =
            key::exercises_in(&all)?.ok().filter(|all| !all.iter().any(|exercise| exercise.lacks_reference()))?;
        Some(key::of_exercises(&exercises))
    };
    let find = |read: &dyn Fn(&File) -> Option<Document>| {
        files.iter().enumerate().find_map(|(at, file)| Some((at, read(file)?)))
    };
    let Some((at, key)) = find(&as_key).or_else(|| find(&as_sheet)) else {
        bail!("To grade these, open the assignment’s key first, or drop it together with them.")
    };
    files.remove(at);
    Ok(key)
}

/// Without the students' work.
fn bare(key: &Document) -> Document {
    let mut key = key.clone();
    key.assignment.retain(|name| name != BOOK && !name.starts_with("note/"));
    key
}

fn zipped(entries: Vec<Entry>) -> Result<Vec<u8>> {
    let write = || {
        let mut archive = zip::ZipWriter::new(Cursor::new(vec![]));
        for (name, contents) in entries {
            let is_program = contents.starts_with(b"#!");
            archive.start_file(
                name,
                SimpleFileOptions::default().unix_permissions(if is_program { 0o755 } else { 0o644 }),
            )?;
            archive.write_all(&contents)?;
        }
        archive.finish()
    };
    write()
        .map(Cursor::into_inner)
        .map_err(|error: zip::result::ZipError| Error::new(format!("The zip could not be made: {error}.")))
}

/// The files of the site that a list there names, each under its last name.
fn site_files(list: &str) -> Vec<Entry> {
    let list = String::from_utf8((host().file)(list)).unwrap_or_default();
    list.lines().map(|path| (path.rsplit('/').next().unwrap_or(path).into(), (host().file)(path))).collect()
}

fn scorm(key: &Document, site: &str) -> Result<Vec<Entry>> {
    let mut practice = key.clone();
    practice.assignment.set(SEALED, "");
    let sheet = sheet::of_key(&practice)?;
    let address = format!("{site}?embed&progress#{}", link::fragment(&sheet.document, &sheet.view));
    let filled = |(name, contents): Entry| {
        let template = String::from_utf8_lossy(&contents).replace("@ADDRESS@", &escape(&address));
        (name, template.replace("@TITLE@", &escape(key.caption())).into())
    };
    Ok(site_files("scorm.txt").into_iter().map(filled).collect())
}

fn feedback(report: &Report) -> Vec<Entry> {
    let safe = |name: String| name.trim().replace(|c: char| !c.is_alphanumeric() && !" -".contains(c), "_");
    let names = distinct_names(report.rows.iter().map(|row| safe(format!("{} {}", row.student.name, row.student.id))));
    names.into_iter().zip(&report.rows).map(|(name, row)| (name + ".txt", report.feedback(row).into())).collect()
}

/// How its name ends, and its contents. `site` is where the app is.
pub fn make(key: &Document, paper: Paper, site: &str) -> Result<Entry> {
    let own = || text::write(&bare(key)).into_bytes();
    let (ending, contents) = match paper {
        Paper::Key => ("key.deltahat", own()),
        Paper::Scorm => ("scorm.zip", zipped(scorm(key, site)?)?),
        Paper::Autograder => {
            ("autograder.zip", zipped([site_files("autograder.txt"), vec![("key.deltahat".into(), own())]].concat())?)
        }
        // The mark tells a spreadsheet that this is UTF-8.
        Paper::Marks => ("marks.csv", format!("\u{FEFF}{}", csv(report(key)?.by_student())).into()),
        Paper::Canvas => ("canvas.csv", report(key)?.canvas().into()),
        Paper::Moodle => ("moodle.csv", report(key)?.moodle().into()),
        Paper::Feedback => ("feedback.zip", zipped(feedback(&report(key)?))?),
    };
    Ok((ending.into(), contents))
}

pub fn visibility(key: &Document) -> &str {
    Some(key.assignment.get(VISIBILITY)).filter(|when| !when.is_empty()).unwrap_or("visible")
}

/// Gradescope's results.json for one student's files.
#[inline(never)]
pub fn autograde(key: &str, files: Vec<File>) -> Result<String> {
    let key = formats::open(key)?.document;
    Ok(Report::of_files(key::exercises(&key)?, files, true, &|_, _| {}).gradescope(visibility(&key)).to_string())
}
