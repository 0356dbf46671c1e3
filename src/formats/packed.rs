//! The bytes inside a link, version 1: numbered sections, each left out when it has nothing to say.
//!
//! Numbers are LEB128, signed ones zigzagged, and a string is its length and its UTF-8. A released section's number
//! and layout never change; what is new gets a new section.

use crate::base::error::{Error, Result};
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::names::distinct_names;
use crate::base::notation::Dialect;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::word::{alphabet_of, of_characters};
use crate::document::{Arrow, Body, Document, Drawing, Entries, Kind, Notation, Note, Settings, State, Test, label};

const MACHINE: u8 = 1;
const TYPED: u8 = 2;
const TITLE: u8 = 3;
const TEXTBOOK: u8 = 4;
const ALPHABET: u8 = 5;
const TEST: u8 = 6;
const VIEW: u8 = 7;
const NOTE: u8 = 8;
const SETTINGS: u8 = 9;
/// The reference and the terms, packed as a document and a view. It holds no exercise itself.
const EXERCISE: u8 = 10;
/// The body is in the current dialect. It is left out where the two dialects cannot differ.
const DIALECT: u8 = 11;
/// A symbol of the alphabet that is a word.
const WORD: u8 = 12;
/// The output that the test before it expects.
const WRITES: u8 = 13;
/// An entry of an assignment.
const ASSIGNMENT: u8 = 14;

/// View keys and values that are written as one byte. Only ever append to this.
const COMMON: &[&str] = &["panel", "input", "step", "tool", "run", "convert", "compare", "pump", "subset", "mode"];

pub const MOST_ENTRIES: usize = 200;
const MOST_OF_ASSIGNMENT: usize = 10_000;

/// What the bytes hold, before the terms and the settings have been read.
pub struct Stored {
    pub document: Document,
    /// The reference, with the terms as its entries.
    pub exercise: Option<Box<Stored>>,
    pub entries: Entries,
}

#[derive(Default)]
struct Writer(Vec<u8>);

impl Writer {
    fn number(&mut self, mut value: usize) {
        while value >= 0x80 {
            self.0.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.0.push(value as u8);
    }

    fn signed(&mut self, value: i32) {
        self.number(((value << 1) ^ (value >> 31)) as u32 as usize);
    }

    fn point(&mut self, point: Point) {
        self.signed(point.x as i32);
        self.signed(point.y as i32);
    }

    fn flags(&mut self, flags: &[bool]) {
        self.number(flags.iter().rev().fold(0, |bits, &flag| bits << 1 | usize::from(flag)));
    }

    fn string(&mut self, text: &str) {
        self.word_of(text, &[] as &[&str]);
    }

    /// An index into `known`, or a string whose length is counted on from there.
    fn word_of(&mut self, text: &str, known: &[impl AsRef<str>]) {
        match known.iter().position(|word| word.as_ref() == text) {
            Some(index) => self.number(index),
            None => {
                self.number(known.len() + text.len());
                self.0.extend(text.bytes());
            }
        }
    }

    fn section(&mut self, number: u8) -> &mut Self {
        self.0.push(number);
        self
    }

    fn machine(&mut self, drawing: &Drawing) {
        self.section(MACHINE).number(drawing.kind as usize * 2 + usize::from(drawing.is_placed));
        self.number(drawing.states.len());
        let mut last = Point::default();
        for (index, state) in drawing.states.iter().enumerate() {
            let texts = [&state.name, &state.output, &state.caption];
            let has = [state.name != format!("q{index}"), !state.output.is_empty(), !state.caption.is_empty()];
            self.flags(&[state.is_start, state.accepts, state.rejects, has[0], has[1], has[2]]);
            texts.iter().zip(has).filter(|text| text.1).for_each(|text| self.string(text.0));
            if drawing.is_placed {
                self.point(state.at.rounded() - last);
                last = state.at.rounded();
            }
        }
        self.number(drawing.arrows.len());
        let mut labels = vec![];
        for arrow in &drawing.arrows {
            self.number(arrow.from.index() * 2 + usize::from(arrow.bend.is_some()));
            self.number(arrow.to.index());
            self.word_of(&arrow.label, &labels);
            remember(&mut labels, &arrow.label);
            arrow.bend.into_iter().for_each(|bend| self.signed(bend));
        }
        for note in &drawing.notes {
            self.section(NOTE).string(&note.text);
            self.point(note.at);
        }
        let settings = &drawing.settings;
        if *settings != Settings::default() {
            self.section(SETTINGS).string(&settings.stack);
            self.number(settings.blank.as_char().unwrap_or('␣') as usize);
            self.flags(&[settings.accepts_by_empty_stack, settings.has_one_way_tape, settings.has_reject_states]);
        }
    }
}

/// Short labels are written once and then referred to. Long ones are not, or a small link could fill the memory.
fn remember(labels: &mut Vec<String>, label: &String) {
    if labels.len() < 64 && label.len() <= 32 && !labels.contains(label) {
        labels.push(label.clone());
    }
}

fn depends_on_dialect(document: &Document) -> bool {
    document.drawing().is_none_or(has_delicate_label)
}

/// Whether some label of an automaton would be read otherwise if it were typed today.
pub fn has_delicate_label(drawing: &Drawing) -> bool {
    let signs: &[char] = if matches!(drawing.kind, Kind::Finite | Kind::Moore) {
        &['"', '|', '∪', 'Σ', '¬', '+', '!', '[', '{', '/', '-']
    } else {
        &['"']
    };
    drawing.arrows.iter().any(|arrow| arrow.label.contains(signs))
}

/// The size of the table of common words is fixed, so that appending to it moves nothing.
fn common() -> Vec<&'static str> {
    COMMON.iter().copied().chain(std::iter::repeat("\0")).take(48).collect()
}

/// The document's own exercise is left out: `exercise` is its reference and its terms.
pub fn pack(document: &Document, exercise: Option<(&Document, Entries)>, entries: &Entries) -> Vec<u8> {
    let mut out = Writer::default();
    match &document.body {
        Body::Machine(drawing) => out.machine(drawing),
        Body::Typed(notation, text) => {
            out.section(TYPED).number(*notation as usize);
            out.string(text);
        }
    }
    if document.dialect == Dialect::Current && depends_on_dialect(document) {
        out.section(DIALECT);
    }
    if !document.title.is_empty() {
        out.section(TITLE).string(&document.title);
    }
    if document.textbook != Textbook::default() {
        out.section(TEXTBOOK).number(document.textbook as usize);
    }
    if let Some(alphabet) = &document.alphabet {
        out.section(ALPHABET).string(&alphabet.iter().filter_map(|symbol| symbol.as_char()).collect::<String>());
        for word in alphabet.iter().filter(|symbol| symbol.is_word()) {
            out.section(WORD).string(&word.to_string());
        }
    }
    for test in &document.tests {
        out.section(TEST).string(&test.word);
        out.flags(&[test.should_accept.is_some(), test.should_accept == Some(true)]);
        if !test.should_write.is_empty() {
            out.section(WRITES).string(&test.should_write);
        }
    }
    if let Some((reference, terms)) = exercise {
        let inner = pack(reference, None, &terms);
        out.section(EXERCISE).number(inner.len());
        out.0.extend(inner);
    }
    for (name, text) in document.assignment.iter() {
        out.section(ASSIGNMENT).string(name);
        out.string(text);
    }
    for (key, value) in entries.iter() {
        out.section(VIEW).word_of(key, &common());
        out.word_of(value, &common());
    }
    out.0
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn number(&mut self) -> Option<usize> {
        let length = self.0.iter().take(5).position(|byte| byte & 0x80 == 0)? + 1;
        let value =
            self.0.split_off(..length)?.iter().rev().fold(0_u64, |value, byte| value << 7 | u64::from(byte & 0x7F));
        u32::try_from(value).ok().map(|value| value as usize)
    }

    fn signed(&mut self) -> Option<i32> {
        let value = self.number()? as u32;
        Some((value >> 1) as i32 ^ -((value & 1) as i32))
    }

    fn point(&mut self) -> Option<Point> {
        Some(Point::new(self.signed()?.into(), self.signed()?.into()))
    }

    fn flags<const N: usize>(&mut self) -> Option<[bool; N]> {
        let bits = self.number()?;
        Some(std::array::from_fn(|index| bits >> index & 1 == 1))
    }

    fn string(&mut self) -> Option<String> {
        self.word_of(&[] as &[&str])
    }

    fn word_of(&mut self, known: &[impl AsRef<str>]) -> Option<String> {
        let number = self.number()?;
        match known.get(number) {
            Some(word) => Some(word.as_ref().into()),
            None => String::from_utf8(self.0.split_off(..number - known.len())?.to_vec()).ok(),
        }
    }

    fn machine(&mut self) -> Option<Drawing> {
        let head = self.number()?;
        let mut drawing = Drawing { is_placed: head & 1 == 1, ..Drawing::empty(*Kind::ALL.get(head / 2)?) };
        let mut last = Point::default();
        let count = self.number().filter(|&count| count <= limits::STATES)?;
        for index in 0..count {
            let [is_start, accepts, rejects, has_name, has_output, has_caption] = self.flags()?;
            let mut text = |has: bool| if has { self.string() } else { Some(String::new()) };
            let name = Some(text(has_name)?).filter(|name| !name.is_empty()).unwrap_or_else(|| format!("q{index}"));
            let (output, caption) = (text(has_output)?, text(has_caption)?);
            if drawing.is_placed {
                last = (last + self.point()?).rounded();
            }
            drawing.states.push(State { name, at: last, is_start, accepts, rejects, output, caption });
        }
        let names = distinct_names(drawing.names());
        drawing.states.iter_mut().zip(names).for_each(|(state, name)| state.name = name);
        let mut labels = vec![];
        let mut pairs = rustc_hash::FxHashSet::default();
        for _ in 0..self.number()? {
            let (head, to, text) = (self.number()?, self.number()?, self.word_of(&labels)?);
            let bend = if head & 1 == 1 { Some(self.signed()?.clamp(-1_000_000, 1_000_000)) } else { None };
            if head / 2 >= count || to >= count || !pairs.insert((head / 2, to)) {
                return None;
            }
            remember(&mut labels, &text);
            let label = if text.contains(char::is_control) { label::tidy(drawing.kind, &text) } else { text };
            drawing.arrows.push(Arrow { from: StateId::new(head / 2), to: StateId::new(to), label, bend });
        }
        Some(drawing)
    }

    fn document(&mut self, is_outermost: bool) -> Option<Stored> {
        let mut document = Document::new(match self.number()?.try_into().ok()? {
            MACHINE => Body::Machine(self.machine()?),
            TYPED => Body::Typed(*Notation::ALL.get(self.number()?)?, self.string()?),
            _ => return None,
        });
        let (mut entries, mut exercise) = (Entries::default(), None);
        if depends_on_dialect(&document) {
            document.dialect = Dialect::First;
        }
        while let Some(&section) = self.0.split_off_first() {
            match section {
                TITLE => document.title = self.string()?,
                TEXTBOOK => document.textbook = *Textbook::ALL.get(self.number()?)?,
                ALPHABET => document.alphabet = Some(alphabet_of(of_characters(&self.string()?))),
                DIALECT => document.dialect = Dialect::Current,
                WORD => {
                    let word = Some(self.string()?).filter(|word| {
                        (2..=320).contains(&word.len())
                            && !word.contains(|c: char| c == '"' || c.is_whitespace() || c.is_control())
                    })?;
                    let known = document.alphabet.take().filter(|known| known.len() < 4000)?;
                    document.alphabet = Some(alphabet_of(known.into_iter().chain([Symbol::spelled(&word)])));
                }
                TEST => {
                    let (word, [is_expected, accept]) = (self.string()?, self.flags()?);
                    document.tests.push(Test { word, should_accept: is_expected.then_some(accept), ..Test::default() });
                }
                WRITES => document.tests.last_mut()?.should_write = self.string()?,
                VIEW if entries.iter().len() < MOST_ENTRIES => {
                    entries.set(&self.word_of(&common())?, &self.word_of(&common())?)
                }
                ASSIGNMENT if is_outermost && document.assignment.iter().len() < MOST_OF_ASSIGNMENT => {
                    document.assignment.set(&self.string()?, &self.string()?)
                }
                NOTE => document.drawing_mut()?.notes.push(Note { text: self.string()?, at: self.point()?.rounded() }),
                SETTINGS => {
                    let (stack, blank) = (self.string()?, char::from_u32(self.number()? as u32)?.into());
                    let [accepts_by_empty_stack, has_one_way_tape, has_reject_states] = self.flags()?;
                    document.drawing_mut()?.settings =
                        Settings { stack, accepts_by_empty_stack, blank, has_one_way_tape, has_reject_states };
                }
                EXERCISE if is_outermost => {
                    let length = self.number()?;
                    exercise = Some(Box::new(Reader(self.0.split_off(..length)?).document(false)?));
                }
                _ => return None,
            }
        }
        if document.dialect == Dialect::First {
            for arrow in document
                .drawing_mut()
                .into_iter()
                .flat_map(|drawing| &mut drawing.arrows)
                .filter(|arrow| arrow.label.contains('"'))
            {
                arrow.label = label::from_first_dialect(&arrow.label);
            }
        }
        Some(Stored { document, exercise, entries })
    }
}

pub fn unpack(bytes: &[u8]) -> Result<Stored> {
    Reader(bytes).document(true).ok_or_else(|| {
        Error::new("This link holds something that this version of Deltahat cannot read. It may be from a newer one.")
    })
}
