//! Whose a file is, by the names that Canvas and Moodle give to downloads, or else by what it and its folder are called.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum System {
    None,
    Canvas,
    Moodle,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Student {
    pub name: String,
    pub system: System,
    /// That system's number for them.
    pub id: String,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|digit| digit.is_ascii_digit())
}

/// `name[_LATE]_user_attachment_file`, or `…_user_text.html` or `…_user_link.html`. Anonymous grading has `anon_code` for both.
fn canvas(name: &str) -> Option<(Student, String)> {
    let words: Vec<&str> = name.split('_').collect();
    let is_user = |at: usize| {
        (is_number(words[at]) || words[at - 1] == "anon")
            && (matches!(words[at + 1..], ["text.html" | "link.html"])
                || (is_number(words[at + 1]) && at + 2 < words.len()))
    };
    let at = (1..words.len().saturating_sub(1)).find(|&at| is_user(at))?;
    let own: Vec<&str> = words[..at].iter().copied().filter(|word| *word != "LATE").collect();
    let name = if own == ["anon"] { format!("anon {}", words[at]) } else { own.join("_") };
    Some((Student { name, system: System::Canvas, id: words[at].into() }, words[at + 2..].join("_")))
}

/// `Full Name_participant_assignsubmission_file`, as a folder or before the file's own name.
fn moodle(name: &str) -> Option<(Student, String)> {
    let (who, rest) = name.split_once("_assignsubmission_")?;
    let (full_name, id) = who.rsplit_once('_').filter(|(_, id)| is_number(id)).unwrap_or((who, ""));
    let own = rest.split_once('_').map_or("", |(_, own)| own);
    Some((Student { name: full_name.into(), system: System::Moodle, id: id.into() }, own.into()))
}

pub fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// The student, and the name that they gave to the file. `path` has no folders that all the files share.
pub fn owner(path: &str, signed: &str) -> (Student, String) {
    let names: Vec<&str> = path.split('/').collect();
    let last = names[names.len() - 1];
    for (at, name) in names.iter().enumerate() {
        if let Some((student, own)) = moodle(name).or_else(|| canvas(name)) {
            return (student, if at + 1 == names.len() { own } else { last.into() });
        }
    }
    let (name, own) = match (signed, &names[..]) {
        ("", [folder, _, ..]) => (folder.trim_end_matches(".zip"), last),
        ("", _) => super::matching::before_question(last).unwrap_or((stem(last), last)),
        _ => (signed, last),
    };
    let name = if name.is_empty() { "Unnamed" } else { name };
    (Student { name: name.into(), system: System::None, id: String::new() }, own.into())
}

/// The paths without the folders that hold them all, unless one of those names a student.
pub fn shortened(paths: &[&str]) -> Vec<String> {
    let mut rest: Vec<&str> = paths.to_vec();
    while let Some((folder, _)) = rest.first().and_then(|path| path.split_once('/'))
        && moodle(folder).or_else(|| canvas(folder)).is_none()
        && let Some(inside) = rest.iter().map(|path| path.strip_prefix(folder)?.strip_prefix('/')).collect()
    {
        rest = inside;
    }
    rest.into_iter().map(String::from).collect()
}
