//! The answers of a class, each with its mark. A key keeps them as one text, so that a reload loses nothing.

use super::inbox::{self, File};
use super::matching::{self, Label, Match};
use super::sheet;
use super::students::{self, Student, System};
use crate::base::error::{Error, Result};
use crate::base::graph::Numbering;
use crate::base::word::written;
use crate::document::Entries;
use crate::document::exercise::Exercise;
use crate::exercise::{Assessment, Attempt, Standing, assess};
use crate::formats::handout::handout;
use crate::formats::{Opened, link, names, terms, text};
use crate::generate;
use crate::machine::Machine;
use crate::regular::hopcroft;
use rustc_hash::FxHashMap;

const HEADER: &str = "deltahat-marks 1";
const STANDINGS: [Standing; 4] = [Standing::Correct, Standing::Incorrect, Standing::Unproved, Standing::Unreadable];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Book {
    pub items: Vec<Item>,
}

/// One answer, or one file that held none.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub student: Student,
    pub path: String,
    /// What the student called the file.
    pub name: String,
    /// Which of the file's hand-ins it is from.
    pub hand_in: usize,
    pub label: Option<Label>,
    pub is_sealed: bool,
    pub is_blank: bool,
    /// The id that its variant of the question was made from, if it says.
    pub owner: String,
    /// The work, or why there is none.
    pub answer: std::result::Result<String, String>,
    pub mark: Option<Mark>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    /// A stamp of the question as it was.
    pub question: String,
    pub standing: Standing,
    pub percent: u32,
    pub feedback: String,
    pub witness: Option<String>,
    /// The same for answers that are wrong in the same way.
    pub group: String,
}

/// The key's entry that says which question the files of one name answer.
pub fn choice_name(file: &str) -> String {
    format!("file/{}", matching::plain_name(file))
}

/// Of all that bears on a mark.
pub fn stamp(exercise: &Exercise) -> String {
    let reference = crate::document::Document { title: String::new(), tests: vec![], ..exercise.reference.clone() };
    format!(
        "{:x}",
        terms::stamp(&Exercise { is_sealed: exercise.is_sealed, ..Exercise::new(exercise.task.clone(), reference) })
    )
}

/// The text of a document, with its states numbered and not named.
fn nameless(mut document: crate::document::Document) -> String {
    let states = document.drawing_mut().into_iter().flat_map(|drawing| &mut drawing.states);
    states.enumerate().for_each(|(at, state)| state.name = format!("q{at}"));
    text::write_content(&document)
}

/// Machines for the same regular language are the same answer.
fn essence(work: &Opened, exercise: &Exercise) -> String {
    let minimal = || hopcroft::minimal(&*Machine::of(&work.document)?.nfa()?);
    match exercise.is_build().then(minimal) {
        Some(Ok(dfa)) => format!("{dfa:?}"),
        Some(Err(_)) => nameless(work.document.clone()),
        None => link::answer(work),
    }
}

impl Item {
    /// The id that a variant of this question is made from. Empty if the question has none.
    pub fn variant_id(&self, exercise: &Exercise) -> String {
        let id = if self.owner.is_empty() { &self.student.name } else { &self.owner };
        if exercise.variant.is_empty() { String::new() } else { generate::plain_id(id) }
    }

    /// The answer, in the question as the key has it for this student.
    pub fn work(&self, exercise: &Exercise) -> Result<Opened> {
        let own = generate::variant(exercise, &self.variant_id(exercise))?;
        link::answered(handout(&own).document, self.answer.as_ref().map_err(Error::new)?)
    }

    /// All of the answer that its mark depends on. Where states stand is no part of that.
    fn content(&self, exercise: &Exercise) -> std::result::Result<String, String> {
        match exercise.is_build().then(|| self.work(exercise)) {
            Some(Ok(work)) => Ok(text::write_content(&work.document)),
            _ => self.answer.clone(),
        }
    }

    fn marked(&self, exercise: &Exercise) -> Mark {
        let work = self.work(&Exercise { is_sealed: exercise.is_sealed || self.is_sealed, ..exercise.clone() });
        let found = work
            .clone()
            .and_then(|work| assess(work.document.exercise.as_deref().unwrap_or(exercise), &Attempt::handed_in(&work)))
            .unwrap_or_else(|error| Assessment::unreadable(&error));
        let essence = work.map(|work| essence(&work, exercise) + &self.variant_id(exercise)).unwrap_or_default();
        let witness = found
            .feedback
            .iter()
            .find_map(|remark| remark.witness.as_deref())
            .map(|word| if word.is_empty() { "ε".into() } else { written(word) });
        let group = format!("{:x}", link::stamp(format!("{essence} {} {}", found.standing, found.percent)));
        Mark {
            question: stamp(exercise),
            standing: found.standing,
            percent: found.percent,
            feedback: found.summary(),
            witness,
            group,
        }
    }

    fn fields(&self) -> Vec<String> {
        let (label, flag) = (self.label.clone().unwrap_or_default(), |is_on: bool| u8::from(is_on).to_string());
        let (Ok(answer) | Err(answer)) = self.answer.clone();
        let Student { name, system, id } = self.student.clone();
        let mut fields = vec![
            name,
            (system as usize).to_string(),
            id,
            self.path.clone(),
            self.name.clone(),
            self.hand_in.to_string(),
        ];
        fields.extend([label.id, label.title, label.prompt, label.reference]);
        fields.extend([flag(self.is_sealed), flag(self.is_blank), flag(self.answer.is_ok()), answer]);
        if let Some(Mark { question, standing, percent, feedback, witness, group }) = self.mark.clone() {
            fields.extend([
                question,
                standing.to_string(),
                percent.to_string(),
                feedback,
                witness.unwrap_or_default(),
                group,
            ]);
        }
        fields.extend((!self.owner.is_empty()).then(|| self.owner.clone()));
        fields
    }

    fn of_fields(mut fields: Vec<String>) -> Option<Self> {
        // The others come to an even number, with or without a mark.
        let owner = if fields.len() % 2 == 1 { fields.pop()? } else { String::new() };
        let mut fields = fields.into_iter();
        let mut next = || fields.next();
        let (name, system) =
            (next()?, *[System::None, System::Canvas, System::Moodle].get(next()?.parse::<usize>().ok()?)?);
        let (student, path, name, hand_in) =
            (Student { name, system, id: next()? }, next()?, next()?, next()?.parse().ok()?);
        let label = Some(Label { id: next()?, title: next()?, prompt: next()?, reference: next()? })
            .filter(|label| *label != Label::default());
        let [is_sealed, is_blank, is_read] = [next()?, next()?, next()?].map(|flag| flag == "1");
        let answer = if is_read { Ok(next()?) } else { Err(next()?) };
        let mut mark = || {
            let (question, standing) = (next()?, next()?);
            let standing = STANDINGS.into_iter().find(|known| known.to_string() == standing)?;
            let (percent, feedback, witness) =
                (next()?.parse::<u32>().ok()?.min(100), next()?, next().filter(|word| !word.is_empty()));
            Some(Mark { question, standing, percent, feedback, witness, group: next()? })
        };
        Some(Self { mark: mark(), student, path, name, hand_in, label, is_sealed, is_blank, owner, answer })
    }
}

fn items_of(file: File, short_path: &str) -> Vec<Item> {
    let item = |signed: &str, hand_in: usize, answer| {
        let (student, name) = students::owner(short_path, signed);
        Item {
            student,
            path: file.path.clone(),
            name,
            hand_in,
            label: None,
            is_sealed: false,
            is_blank: false,
            owner: String::new(),
            answer,
            mark: None,
        }
    };
    let hand_ins = match file.contents.as_ref().map_err(Clone::clone).and_then(|bytes| inbox::hand_ins(bytes)) {
        Ok(hand_ins) => hand_ins,
        Err(error) => return vec![item("", 0, Err(error.to_string()))],
    };
    let signed = hand_ins.iter().map(|hand_in| &*hand_in.student).find(|name| !name.is_empty()).unwrap_or_default();
    let parts =
        hand_ins.iter().enumerate().flat_map(|(at, hand_in)| hand_in.parts.iter().map(move |part| (at, hand_in, part)));
    let of_part = |(at, hand_in, part): (usize, &inbox::HandIn, &Opened)| Item {
        label: part.document.exercise.as_deref().map(Label::of),
        is_sealed: part.document.exercise.as_ref().is_some_and(|exercise| exercise.is_sealed),
        is_blank: sheet::is_untouched(part),
        owner: part.document.exercise.as_deref().map_or("", generate::owner).into(),
        ..item(if hand_in.student.is_empty() { signed } else { &hand_in.student }, at, Ok(link::answer(part)))
    };
    parts.map(of_part).collect()
}

impl Book {
    /// A file that is sent again takes the place of its earlier self.
    pub fn add(&mut self, files: Vec<File>) {
        let files = inbox::unpacked(files);
        let short_paths = students::shortened(&files.iter().map(|file| &*file.path).collect::<Vec<_>>());
        let new: Vec<Item> =
            files.into_iter().zip(&short_paths).flat_map(|(file, path)| items_of(file, path)).collect();
        self.items.retain(|old| !new.iter().any(|item| (&item.name, &item.student) == (&old.name, &old.student)));
        self.items.extend(new);
    }

    /// Each item's question. `choices` has those that the instructor has made for files' names.
    pub fn matches(&self, exercises: &[Exercise], choices: &Entries) -> Vec<Option<Match>> {
        let questions: Vec<Label> = exercises.iter().map(Label::of).collect();
        let by_name = |item: &Item| {
            let question = match choices.get(&choice_name(&item.name)) {
                "" => matching::by_name(&item.name, &questions),
                id => questions.iter().position(|question| question.id == id),
            };
            question.map(|question| Match { question, doubt: None })
        };
        let of_hand_in =
            |items: &[Item]| match items.iter().map(|item| item.label.clone()).collect::<Option<Vec<Label>>>() {
                Some(labels) => matching::by_label(&labels, &questions),
                None => items.iter().enumerate().map(|(at, item)| by_name(item).filter(|_| at == 0)).collect(),
            };
        self.items
            .chunk_by(|a, b| (&a.path, &a.student, a.hand_in) == (&b.path, &b.student, b.hand_in))
            .flat_map(of_hand_in)
            .collect()
    }

    /// The items that have no mark for their question as it now is, each with that question.
    pub fn unmarked(&self, exercises: &[Exercise], choices: &Entries) -> Vec<(usize, usize)> {
        let stamps: Vec<String> = exercises.iter().map(stamp).collect();
        let matched = self
            .matches(exercises, choices)
            .into_iter()
            .enumerate()
            .filter_map(|(item, found)| Some((item, found?.question)));
        matched
            .filter(|&(item, question)| {
                self.items[item].mark.as_ref().is_none_or(|mark| mark.question != stamps[question])
            })
            .collect()
    }

    /// `on_progress` hears how many are done, and of how many.
    pub fn mark(&mut self, exercises: &[Exercise], choices: &Entries, on_progress: &dyn Fn(usize, usize)) {
        let (due, mut known) = (self.unmarked(exercises, choices), FxHashMap::default());
        for (done, &(item, question)) in due.iter().enumerate() {
            on_progress(done, due.len());
            let (item, exercise) = (&mut self.items[item], &exercises[question]);
            let mark = known
                .entry((question, item.is_sealed, item.variant_id(exercise), item.content(exercise)))
                .or_insert_with(|| item.marked(exercise));
            item.mark = Some(mark.clone());
        }
    }

    /// Each distinct text on a line, an empty line, and then for each item the numbers of its texts.
    pub fn write(&self) -> String {
        let mut texts = Numbering::default();
        let row = |item: &Item| {
            item.fields().into_iter().map(|field| texts.number(field).to_string()).collect::<Vec<_>>().join(" ")
        };
        let rows: Vec<String> = self.items.iter().map(row).collect();
        let texts: String = texts.items.iter().map(|text| names::quote(text) + "\n").collect();
        if rows.is_empty() { String::new() } else { format!("{HEADER}\n{texts}\n{}", rows.join("\n")) }
    }

    pub fn read(text: &str) -> Result<Self> {
        let read = || {
            let (texts, rows) = text.strip_prefix(HEADER)?.strip_prefix('\n')?.split_once("\n\n")?;
            let texts: Vec<String> =
                texts.split('\n').map(|line| Some(names::read_first(line, "").ok()?.0)).collect::<Option<_>>()?;
            let item = |row: &str| {
                Item::of_fields(
                    row.split(' ')
                        .map(|number| texts.get(number.parse::<usize>().ok()?).cloned())
                        .collect::<Option<_>>()?,
                )
            };
            rows.split('\n').map(item).collect()
        };
        let items = if text.is_empty() { Some(vec![]) } else { read() };
        items
            .map(|items| Self { items })
            .ok_or_else(|| Error::new("The marks in this key are damaged, or are from a newer Deltahat."))
    }
}
