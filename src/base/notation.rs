//! The first pass over all typed mathematics: look-alike characters, LaTeX and quoting become plain signs.

use super::english::join;
use super::error::Span;
use super::symbol::Symbol;

use super::word::alphabet_of;

/// One character after cleaning. A literal was quoted or escaped, so it has no meaning as notation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sign {
    pub c: char,
    pub literal: bool,
    /// Where it stood in the typed text, in characters, and how many of them it took.
    pub at: usize,
    pub width: u16,
}

impl Sign {
    pub fn span(&self) -> Span {
        self.at..self.at + usize::from(self.width)
    }

    pub fn symbol(&self) -> Symbol {
        Symbol::of(self.c)
    }

    pub fn is(&self, c: char) -> bool {
        !self.literal && self.c == c
    }

    pub fn is_any(&self, set: &str) -> bool {
        !self.literal && set.contains(self.c)
    }
}

#[rustfmt::skip]
pub(super) const COMMANDS: &[(&str, &str)] = &[
    ("varepsilon", "ε"), ("epsilon", "ε"), ("eps", "ε"), ("lambda", "λ"), ("Lambda", "λ"), ("emptyset", "∅"),
    ("varnothing", "∅"), ("empty", "∅"), ("Sigma", "Σ"), ("cup", "∪"), ("cap", "∩"), ("circ", "∘"), ("cdot", "·"),
    ("times", "·"), ("ast", "*"), ("star", "*"), ("mid", "|"), ("vert", "|"), ("lvert", "|"), ("rvert", "|"),
    ("colon", ":"), ("notin", "∉"), ("in", "∈"), ("geqslant", "≥"), ("leqslant", "≤"), ("geq", "≥"), ("ge", "≥"),
    ("leftarrow", "←"), ("left", ""), ("leq", "≤"), ("le", "≤"), ("neq", "≠"), ("neg", "¬"), ("ne", "≠"), ("lt", "<"),
    ("gt", ">"), ("land", "∧"), ("wedge", "∧"), ("lor", "∨"), ("vee", "∨"), ("lnot", "¬"), ("implies", "⇒"),
    ("Rightarrow", "⇒"), ("longrightarrow", "→"), ("rightarrow", "→"), ("right", ""), ("to", "→"), ("equiv", "≡"),
    ("bmod", " mod "), ("pmod", " mod "), ("mod", " mod "), ("langle", "⟨"), ("rangle", "⟩"), ("lbrace", "{"),
    ("rbrace", "}"), ("vdash", "⊢"), ("dashv", "⊣"), ("sqcup", "␣"), ("Box", "␣"), ("qquad", " "), ("quad", " "),
    ("exists", "∃"), ("mathbb{N}", "ℕ"), ("big", ""), ("Big", ""),
];

/// Commands that only choose a font: the argument stays and its braces go.
const WRAPPERS: &[&str] = &[
    "text",
    "texttt",
    "textrm",
    "textit",
    "mathrm",
    "mathtt",
    "mathit",
    "mathbf",
    "mathsf",
    "mathcal",
    "operatorname",
];

const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈⁱʲᵏˡᵐⁿᵖʳˢᵗᴿ", "0123456789+-()abcdijklmnprstR");

pub(super) fn superscript(c: char) -> Option<char> {
    SUPERSCRIPTS.0.chars().zip(SUPERSCRIPTS.1.chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

pub fn subscript_digit(c: char) -> Option<char> {
    ('₀'..='₉').contains(&c).then(|| char::from(b'0' + (c as u32 - '₀' as u32) as u8))
}

pub(super) fn look_alike(c: char) -> Option<char> {
    let code = c as u32;
    Some(match c {
        '∗' | '⁎' | '⋆' | '＊' | '✱' => '*',
        '−' | '–' | '‐' | '‑' => '-',
        'ϵ' | 'ɛ' | 'Ɛ' | 'ℇ' | '𝜀' | '𝜖' | '𝛆' => 'ε',
        '𝜆' => 'λ',
        '∊' => '∈',
        'Ø' | 'ø' | '⌀' => '∅',
        '∑' | '𝛴' => 'Σ',
        '∣' | '│' | '｜' => '|',
        '⋃' => '∪',
        '⋅' | '∙' | '•' | '×' => '·',
        '◦' => '∘',
        '⩾' | '≧' => '≥',
        '⩽' | '≦' => '≤',
        '⟶' | '➔' | '➝' | '⭢' => '→',
        '⟹' => '⇒',
        '〈' | '\u{2329}' => '⟨',
        '〉' | '\u{232A}' => '⟩',
        '’' => '′',
        'ℎ' => 'h',
        '\u{1D400}'..='\u{1D6A3}' => match ((code - 0x1D400) % 52) as u8 {
            upper @ 0..26 => char::from(b'A' + upper),
            lower => char::from(b'a' + lower - 26),
        },
        '\u{1D7CE}'..='\u{1D7FF}' => char::from(b'0' + ((code - 0x1D7CE) % 10) as u8),
        '\u{200B}' | '\u{FEFF}' | '\u{2060}'..='\u{2063}' => ' ',
        _ if c != ' ' && c.is_whitespace() => ' ',
        _ => return None,
    })
}

pub(super) fn starts_with(chars: &[char], prefix: &str) -> bool {
    let mut rest = chars.iter();
    prefix.chars().all(|c| rest.next() == Some(&c))
}

/// `\u{20}`, given what follows the backslash: the character and the length read.
pub(super) fn code_point(rest: &[char]) -> Option<(char, usize)> {
    let end = rest.iter().take(10).position(|&c| c == '}').filter(|_| starts_with(rest, "u{"))?;
    let code = u32::from_str_radix(&rest[2..end].iter().collect::<String>(), 16).ok()?;
    Some((char::from_u32(code)?, end + 1))
}

pub fn scan(text: &str) -> Vec<Sign> {
    let chars: Vec<char> = text.chars().collect();
    let (mut at, end) = without_math_delimiters(&chars);
    let mut signs = Vec::with_capacity(end - at);
    // For each open brace, whether it belongs to a font command.
    let mut braces = vec![];
    while at < end {
        let rest = &chars[at..end];
        let first_new = signs.len();
        let mut push = |c: char, literal: bool| signs.push(Sign { c, literal, at, width: 1 });
        let taken = match *rest {
            ['\'', c, '\'', ..] => {
                push(c, true);
                3
            }
            ['\\', ref name @ ..] if !name.is_empty() => 1 + command(name, &mut braces, &mut push),
            ['}', ..] if braces.pop() == Some(true) => {
                push(' ', false);
                1
            }
            [first, ..] if superscript(first).is_some() => {
                let raised: Vec<char> = rest.iter().map_while(|&c| superscript(c)).collect();
                let (open, close) = if matches!(raised[..], ['+' | 'R']) { ("^", "") } else { ("^(", ")") };
                open.chars().chain(raised.iter().copied()).chain(close.chars()).for_each(|c| push(c, false));
                raised.len()
            }
            _ => {
                if rest[0] == '{' {
                    braces.push(false);
                }
                push(look_alike(rest[0]).unwrap_or(rest[0]), false);
                1
            }
        };
        // The backslash of an unknown command stands for all of it.
        let is_unknown = signs[first_new..].first().is_some_and(|sign| sign.is('\\'));
        let name = if is_unknown { rest[1..].iter().take_while(|c| c.is_ascii_alphabetic()).count() } else { 0 };
        for sign in &mut signs[first_new..] {
            sign.width = (taken + name).try_into().unwrap_or(u16::MAX);
        }
        at += taken;
    }
    signs
}

/// From the first sign to the last.
pub fn span_of(signs: &[Sign]) -> Span {
    signs.first().zip(signs.last()).map_or(0..0, |(first, last)| first.at..last.span().end)
}

/// Reads what follows a backslash and returns its length. An unknown command leaves the backslash for the parser.
fn command(name: &[char], braces: &mut Vec<bool>, push: &mut impl FnMut(char, bool)) -> usize {
    if let Some((c, length)) = code_point(name) {
        push(c, true);
        return length;
    }
    if let Some(wrapper) = WRAPPERS.iter().find(|w| starts_with(name, w) && name.get(w.len()) == Some(&'{')) {
        braces.push(true);
        push(' ', false);
        return wrapper.len() + 1;
    }
    if let Some((spelling, meaning)) = COMMANDS.iter().find(|(spelling, _)| starts_with(name, spelling)) {
        meaning.chars().for_each(|c| push(c, false));
        return spelling.len();
    }
    match name[0] {
        ',' | ';' | ':' | '!' | ' ' => push(' ', false),
        c @ ('{' | '}' | '#') => push(c, false),
        c if c.is_ascii_alphabetic() => {
            push('\\', false);
            return 0;
        }
        c => push(c, true),
    }
    1
}

fn without_math_delimiters(chars: &[char]) -> (usize, usize) {
    let start = chars.iter().take_while(|c| c.is_whitespace()).count();
    let end = chars.len() - chars[start..].iter().rev().take_while(|c| c.is_whitespace()).count();
    match chars[start..end] {
        ['$', '$', _, .., '$', '$'] | ['\\', '[', _, .., '\\', ']'] => (start + 2, end - 2),
        ['$', ref inside @ .., '$'] if !inside.is_empty() && !inside.contains(&'$') => (start + 1, end - 1),
        _ => (start, end),
    }
}

/// The lines of a text, each with its place in it.
pub fn lines(text: &str) -> impl Iterator<Item = (Span, &str)> {
    let mut start = 0;
    text.split_inclusive('\n').map(move |ended| {
        let line = ended.strip_suffix('\n').map_or(ended, |line| line.strip_suffix('\r').unwrap_or(line));
        let span = start..start + line.chars().count();
        start = span.end + (ended.len() - line.len());
        (span, line)
    })
}

pub fn spelling(signs: &[Sign]) -> String {
    signs.iter().map(|sign| sign.c).collect()
}

pub fn without_spaces(signs: &[Sign]) -> Vec<Sign> {
    signs.iter().filter(|sign| !sign.is(' ')).copied().collect()
}

pub fn trim(mut signs: &[Sign]) -> &[Sign] {
    while let [first, rest @ ..] = signs
        && first.is(' ')
    {
        signs = rest;
    }
    while let [rest @ .., last] = signs
        && last.is(' ')
    {
        signs = rest;
    }
    signs
}

/// Whether the signs begin with this notation, none of it quoted.
pub fn begins(signs: &[Sign], notation: &str) -> bool {
    let mut rest = signs.iter();
    notation.chars().all(|c| rest.next().is_some_and(|sign| sign.is(c)))
}

/// Splits at the first of the spellings.
pub fn split_once<'a>(signs: &'a [Sign], spellings: &[&str]) -> Option<(&'a [Sign], &'a [Sign])> {
    (0..signs.len()).find_map(|at| {
        let found = spellings.iter().find(|spelling| begins(&signs[at..], spelling))?;
        Some((&signs[..at], &signs[at + found.chars().count()..]))
    })
}

/// A symbol written so that [`scan`] gives it back. `reserved` is the notation of the place where it will stand.
pub fn quoted(symbol: Symbol, reserved: &str) -> String {
    let Some(c) = symbol.as_char() else { return format!("\"{symbol}\"") };
    if c.is_control() || (c != ' ' && c.is_whitespace()) || ('\u{FDD0}'..='\u{FDEF}').contains(&c) {
        return format!("\\u{{{:x}}}", c as u32);
    }
    let is_special = " '\\ελ".contains(c) || reserved.contains(c) || look_alike(c).or(superscript(c)).is_some();
    if is_special { format!("'{c}'") } else { c.to_string() }
}

/// `"id"` at the start of the signs, and its length.
pub fn quoted_word(signs: &[Sign]) -> Option<(Symbol, usize)> {
    let inside =
        signs.iter().skip(1).take(80).position(|sign| sign.is('"')).filter(|&inside| inside > 0 && signs[0].is('"'))?;
    Some((Symbol::spelled(&spelling(&signs[1..=inside])), inside + 2))
}

/// An alphabet as typed: `01`, `0, 1`, `{0, 1}`, `[a-z]` or `"id", +`.
pub fn read_alphabet(text: &str) -> Vec<Symbol> {
    read_alphabet_in(Dialect::Current, text)
}

pub fn read_alphabet_in(dialect: Dialect, text: &str) -> Vec<Symbol> {
    let mut signs = &without_spaces(&scan(text))[..];
    if let [first, inside @ .., last] = signs
        && first.is('{')
        && last.is('}')
    {
        signs = inside;
    }
    let mut symbols = vec![];
    let has_commas = signs.iter().any(|sign| sign.is(','));
    while let Some(first) = signs.first() {
        // Between commas, `id` is one symbol.
        let letters = signs.iter().take_while(|sign| !sign.literal && sign.c.is_ascii_alphabetic()).count();
        if dialect == Dialect::Current
            && has_commas
            && (2..80).contains(&letters)
            && signs.get(letters).is_none_or(|next| next.is(','))
        {
            symbols.push(Symbol::spelled(&spelling(&signs[..letters])));
            signs = &signs[letters..];
            continue;
        }
        if dialect == Dialect::Current
            && let Some((word, length)) = quoted_word(signs)
        {
            symbols.push(word);
            signs = &signs[length..];
            continue;
        }
        match range(signs) {
            Some(range) => {
                symbols.extend(range);
                signs = &signs[5..];
            }
            None => {
                symbols.extend((!first.is_any(",ε")).then_some(first.symbol()));
                signs = &signs[1..];
            }
        }
    }
    alphabet_of(symbols)
}

pub fn write_alphabet(alphabet: &[Symbol]) -> String {
    join(alphabet.iter().map(|&c| quoted(c, ",{}[$\"")), ", ")
}

/// `[a-z]` at the start of the signs, which takes five of them.
pub fn range(signs: &[Sign]) -> Option<impl Iterator<Item = Symbol> + use<>> {
    match signs {
        [open, low, dash, high, close, ..] if open.is('[') && dash.is('-') && close.is(']') => {
            (low.c <= high.c && high.c as u32 - (low.c as u32) < 1 << 16).then(|| (low.c..=high.c).map(Symbol::of))
        }
        _ => None,
    }
}

/// The rules by which a text is read. Stored documents keep theirs until they have been upgraded.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Dialect {
    /// As format 1 is read. This never changes.
    First,
    #[default]
    Current,
}
