//! What students sent, opened up: archives into files, and files into the answers that they hold.

use super::sheet::{self, STUDENT};
use crate::base::error::{Error, Result, bail};
use crate::base::limits::FILE_BYTES;
use crate::formats::{self, Opened, decode, link, upgrade};
use std::io::{Cursor, Read};

/// For an archive as it is, and for all that it says that it inflates to.
pub const ARCHIVE_BYTES: usize = 256 << 20;
const MOST_ENTRIES: usize = 20_000;
/// A student's own zip inside that of the class.
const MOST_DEPTH: usize = 2;

pub struct File {
    /// With `/` between folders. An archive counts as a folder.
    pub path: String,
    pub contents: Result<Vec<u8>>,
}

impl File {
    pub fn read(path: String, contents: std::io::Result<Vec<u8>>) -> Self {
        Self { path, contents: contents.map_err(|error| Error::new(error.to_string())) }
    }
}

/// The documents of one link or file, which belong together.
pub struct HandIn {
    pub student: String,
    pub parts: Vec<Opened>,
}

fn is_litter(path: &str) -> bool {
    path.split('/')
        .any(|name| (name.starts_with('.') && !matches!(name, "." | "..")) || name == "__MACOSX" || name == "Thumbs.db")
}

/// A word processor's file is a zip too, and is not what is meant.
fn is_archive(file: &File) -> bool {
    let is_zip = |bytes: &Vec<u8>| bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06");
    file.contents.as_ref().is_ok_and(is_zip)
        && ![".docx", ".odt", ".xlsx", ".pptx"].iter().any(|end| file.path.ends_with(end))
}

/// `room` is how many more bytes may be inflated.
fn entries(path: &str, bytes: &[u8], room: &mut usize) -> Result<Vec<File>> {
    let damaged = |error: zip::result::ZipError| Error::new(format!("This zip cannot be read: {error}."));
    let too_large = || Error::too_large("This zip holds more than 256 MB or 20,000 files, which is the limit.");
    if bytes.len() > ARCHIVE_BYTES {
        return Err(too_large());
    }
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let sizes = (0..archive.len()).map(|index| archive.by_index_raw(index).map_or(0, |entry| entry.size()));
    let stated = sizes.fold(0, u64::saturating_add);
    if archive.len() > MOST_ENTRIES || stated > *room as u64 {
        return Err(too_large());
    }
    *room -= stated as usize;
    let mut files = vec![];
    for index in 0..archive.len() {
        // Programs write UTF-8 without saying so.
        let name = archive
            .by_index_raw(index)
            .map(|entry| std::str::from_utf8(entry.name_raw()).unwrap_or(entry.name()).replace('\\', "/"));
        let name = name.map_err(damaged)?;
        let contents = archive.by_index(index).map_err(damaged).and_then(|entry| {
            // An entry that is longer than it says is cut off, and so fails its check.
            let (mut contents, most) = (vec![], entry.size().min(FILE_BYTES as u64) + 1);
            entry
                .take(most)
                .read_to_end(&mut contents)
                .map_err(|error| Error::new(format!("This file is damaged: {error}.")))?;
            Ok(contents)
        });
        if !name.ends_with('/') && !is_litter(&name) {
            files.push(File { path: format!("{path}/{name}"), contents });
        }
    }
    Ok(files)
}

/// An archive that cannot be opened stays as one file, with its fault.
pub fn unpacked(mut files: Vec<File>) -> Vec<File> {
    let mut room = ARCHIVE_BYTES;
    for _ in 0..MOST_DEPTH {
        let open = |file: File| match &file.contents {
            Ok(bytes) if is_archive(&file) => entries(&file.path, bytes, &mut room)
                .unwrap_or_else(|error| vec![File { contents: Err(error), ..file }]),
            _ => vec![file],
        };
        files = files.into_iter().flat_map(open).collect();
    }
    files
}

fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let first = pieces.next().unwrap_or_default().to_owned();
    first + &pieces.map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect::<String>()
}

/// The whole fragment that a text starts with. Line breaks are passed over, so any `z` may be the last of a document.
fn fragment_at(text: &str) -> Option<String> {
    let kept = text.chars().filter(|&c| !c.is_whitespace() && !">\\".contains(c));
    let run: String = kept.take_while(|&c| c.is_ascii_alphanumeric() || "-_.~".contains(c)).collect();
    let mut documents = vec![];
    for part in run.split('~') {
        let whole =
            part.rmatch_indices('z').take(200).map(|(end, _)| &part[..=end]).find(|text| link::is_whole(text))?;
        documents.push(whole);
        if whole.len() < part.len() {
            break;
        }
    }
    Some(documents.join("~"))
}

/// Each once, and whether anything looked like the start of one.
fn links_in(text: &str) -> (Vec<String>, bool) {
    let (mut found, mut has_start) = (vec![], false);
    for text in [text.into(), without_tags(text)]
        .map(|text: String| link::unescaped(&text.replace("&#35;", "#").replace("=\n", "")))
    {
        for (at, _) in text.match_indices("#d1.").take(200) {
            has_start = true;
            found.extend(fragment_at(&text[at + 1..]).filter(|fragment| !found.contains(fragment)));
        }
    }
    (found, has_start)
}

fn hand_in(all: Vec<Opened>) -> Result<HandIn> {
    let student = all[0].document.assignment.get(STUDENT).trim().to_owned();
    if all[0].document.is_key() {
        bail!("This is the key of an assignment, not an answer.");
    }
    let parts = all.iter().map(sheet::parts).collect::<Result<Vec<_>>>()?.concat();
    Ok(HandIn { student, parts: parts.into_iter().map(upgrade::upgraded).collect() })
}

/// At least one.
pub fn hand_ins(bytes: &[u8]) -> Result<Vec<HandIn>> {
    let text = decode::decode(bytes)?;
    let (links, has_start) = if text.contains("<structure") { (vec![], false) } else { links_in(&text) };
    if !links.is_empty() {
        return links.iter().map(|link| hand_in(formats::open_all(link.as_bytes())?)).collect();
    }
    if has_start {
        bail!("This link is cut off or damaged. Ask for it again, and copy all of it.");
    }
    // A typed answer may come as a page of its own.
    let is_page = text.to_lowercase().contains("<html") || text.trim_start().starts_with("<p");
    if is_page {
        bail!("This page holds no Deltahat link.");
    }
    Ok(vec![hand_in(formats::open_all(bytes)?)?])
}
