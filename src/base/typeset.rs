//! Typeset text: prose with mathematics.
//!
//! In our own templates `$…$` is mathematics, with letters in italics. Every other style, and all of a user's text, is
//! fenced by Unicode noncharacters, which the functions here strip from their input. So a name or a symbol can never
//! become markup.

pub use super::text::{Hole, Piece, Text, text};

use super::english;
use super::symbol::Symbol;
use serde::{Deserialize, Serialize};

const SYMBOLS: char = '\u{FDD0}';
const PROSE: char = '\u{FDD1}';
const VARIABLE: char = '\u{FDD2}';
const MATHS: char = '\u{FDD3}';
const BOLD: char = '\u{FDD4}';
const RAISED: char = '\u{FDD5}';
const LOWERED: char = '\u{FDD6}';
const READ: char = '\u{FDD7}';
const MADE: char = '\u{FDD8}';
const STRUCK: char = '\u{FDD9}';
const END: char = '\u{FDEF}';

/// The part that something plays in a step. Each has a shape or weight of its own as well as a colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    #[default]
    Plain,
    /// Being read: amber.
    Read,
    /// Being made: blue.
    Made,
    /// Found, but not yet worked on.
    Pending,
    Faded,
    /// On its way out.
    Leaving,
    Good,
    Bad,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Style {
    pub maths: bool,
    pub italic: bool,
    pub bold: bool,
    /// Above the line if positive, below it if negative.
    pub level: i8,
    pub tone: Tone,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub text: String,
    pub style: Style,
}

fn fence(marker: char, inside: &dyn Piece) -> Text {
    Text(format!("{marker}{}{END}", inside.markup()))
}

fn verbatim(marker: char, text: &str) -> Text {
    fence(marker, &Text(text.replace(|c| (SYMBOLS..=END).contains(&c), "\u{FFFD}")))
}

/// A user's symbols, upright in the maths face.
pub fn symbols(text: &str) -> Text {
    verbatim(SYMBOLS, text)
}

/// A user's words, or a message that may quote them.
pub fn prose(text: &str) -> Text {
    verbatim(PROSE, text)
}

pub fn variable(text: &str) -> Text {
    verbatim(VARIABLE, text)
}

pub fn maths(inside: impl Piece) -> Text {
    fence(MATHS, &inside)
}

pub fn bold(inside: impl Piece) -> Text {
    fence(BOLD, &inside)
}

pub fn sup(inside: impl Piece) -> Text {
    fence(RAISED, &inside)
}

pub fn sub(inside: impl Piece) -> Text {
    fence(LOWERED, &inside)
}

pub fn read(inside: impl Piece) -> Text {
    fence(READ, &inside)
}

pub fn made(inside: impl Piece) -> Text {
    fence(MADE, &inside)
}

pub fn struck(inside: impl Piece) -> Text {
    fence(STRUCK, &inside)
}

pub fn join(pieces: impl IntoIterator<Item = impl Piece>, separator: impl Piece) -> Text {
    let mut text = Text::new();
    for (index, piece) in pieces.into_iter().enumerate() {
        if index > 0 {
            text += &separator;
        }
        text += piece;
    }
    text
}

/// "a, b and c", cut short when it is too long to read.
pub fn listed(items: impl IntoIterator<Item = Text>) -> Text {
    Text(english::listed(items.into_iter().map(|item| item.0)))
}

/// "1 state", "3 states".
pub fn counted(count: usize, noun: &'static str) -> Text {
    Text(english::counted(count, noun))
}

/// A number with commas between the thousands.
pub fn grouped(number: impl Piece) -> Text {
    Text(english::grouped(number.markup()))
}

pub fn symbol(symbol: Symbol) -> Text {
    word(&[symbol])
}

/// A word, with its middle left out if it is too long to read.
pub fn word(word: &[Symbol]) -> Text {
    let visible = |part: &[Symbol]| {
        let part: Vec<Symbol> = part.iter().map(|&symbol| if symbol == ' ' { '␣'.into() } else { symbol }).collect();
        super::word::written(&part)
    };
    symbols(&match word.len() {
        0 => "ε".into(),
        1..=64 => visible(word),
        length => format!("{}…{}", visible(&word[..30]), visible(&word[length - 30..])),
    })
}

pub fn alphabet(alphabet: &[Symbol]) -> Text {
    let more = (alphabet.len() > 12).then(|| "…".into());
    let member = |&c: &Symbol| if c == ',' { symbols("‘,’") } else { symbol(c) };
    set(alphabet.iter().take(12).map(member).chain(more), ", ")
}

pub fn set(members: impl IntoIterator<Item = Text>, separator: &'static str) -> Text {
    let inside = join(members, separator);
    if inside.is_empty() { symbols("∅") } else { maths(text!("{{{inside}}}", inside)) }
}

/// The name of a state or variable: `q0` and `q_acc` get subscripts, also inside `{q0,q1}`.
pub fn name(name: &str) -> Text {
    let mut text = Text::new();
    let mut rest = name;
    while let Some(first) = rest.chars().next() {
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        let (run, after) = rest.split_at(rest.find(|c| in_word(c) != in_word(first)).unwrap_or(rest.len()));
        let (head, tail) = run.split_at(first.len_utf8());
        let base = |base: &str| if base.len() == 1 && first.is_alphabetic() { variable(base) } else { symbols(base) };
        let digit = |c: char| super::notation::subscript_digit(c).or(c.is_ascii_digit().then_some(c));
        text += match (run.split_once('_'), tail.chars().map(digit).collect::<Option<String>>()) {
            (Some((left, right)), _) if !left.is_empty() && !right.is_empty() => base(left) + sub(symbols(right)),
            (_, Some(digits)) if first.is_alphabetic() && !digits.is_empty() => base(head) + sub(symbols(&digits)),
            _ => base(run),
        };
        rest = after;
    }
    text
}

pub fn names<'a>(all: impl IntoIterator<Item = &'a String>) -> Text {
    listed(all.into_iter().map(|each| name(each)))
}

pub fn spans(text: &Text) -> Vec<Span> {
    let mut spans: Vec<Span> = vec![];
    let mut stack = vec![];
    let (mut style, mut is_verbatim) = (Style::default(), false);
    for c in text.0.chars() {
        if (SYMBOLS..END).contains(&c) {
            stack.push((style, is_verbatim));
        }
        match c {
            END => (style, is_verbatim) = stack.pop().unwrap_or_default(),
            SYMBOLS | PROSE | VARIABLE => {
                (style.maths, style.italic, is_verbatim) = (c != PROSE, c == VARIABLE, true);
            }
            MATHS => style.maths = true,
            BOLD => style.bold = true,
            RAISED => (style.maths, style.level) = (true, style.level.max(0).saturating_add(1)),
            LOWERED => (style.maths, style.level) = (true, if style.level > 0 { style.level } else { -1 }),
            READ => style.tone = Tone::Read,
            MADE => style.tone = Tone::Made,
            STRUCK => style.tone = Tone::Leaving,
            '$' if !is_verbatim => style.maths = !style.maths,
            _ => {
                let italic = if is_verbatim { style.italic } else { style.maths && c.is_ascii_alphabetic() };
                // The sans has no Greek or mathematical signs.
                let maths = style.maths || "εδλΣ∅∪∩→⊕⊢⊣✓✗".contains(c);
                let style = Style { italic, maths, ..style };
                match spans.last_mut() {
                    Some(last) if last.style == style => last.text.push(c),
                    _ => spans.push(Span { text: c.into(), style }),
                }
            }
        }
    }
    spans
}

/// For a terminal or a screen reader.
pub fn plain(text: &Text) -> String {
    let mut out = String::new();
    for run in spans(text).chunk_by(|a, b| a.style.level.signum() == b.style.level.signum()) {
        let mut level = run[0].style.level;
        let mut inside = String::new();
        for span in run {
            if span.style.level > level {
                inside.push('^');
            }
            level = span.style.level;
            inside += &span.text;
        }
        out += &match run[0].style.level.signum() {
            1 if inside == "+" => "⁺".into(),
            1 if inside.chars().count() == 1 => format!("^{inside}"),
            1 => format!("^({inside})"),
            -1 if !inside.chars().all(|c| c.is_ascii_digit()) => format!("_{inside}"),
            _ => inside,
        };
    }
    out
}
