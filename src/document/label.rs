//! The labels of arrows, for every kind of machine. Their meaning never depends on the textbook setting.

use super::{Drawing, Kind};
use crate::base::english::join;
use crate::base::error::{Error, Result, bail};
use crate::base::limits;
use crate::base::lists::sorted;
use crate::base::names::{bracketed, decorated};
use crate::base::notation::{self, Sign, quoted, split_once, without_spaces};
use crate::base::state::Ends;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text};
use crate::base::word::Word;

/// Stands for the blank in a rule, whichever character the document shows for it.
pub const BLANK: Symbol = Symbol::of('␣');
pub const LEFT_END: Symbol = Symbol::of('⊢');
pub const RIGHT_END: Symbol = Symbol::of('⊣');
const ARROWS: &[&str] = &["→", "->"];

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Rule {
    /// Finite automata and Moore machines.
    Read(Word),
    Mealy {
        read: Word,
        write: Word,
    },
    TwoWay {
        read: Symbol,
        head: Move,
    },
    /// The leftmost stack symbol is the top.
    Stack {
        read: Word,
        pop: Vec<Symbol>,
        push: Vec<Symbol>,
    },
    /// One action for each tape.
    Tapes(Vec<Action>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Action {
    pub read: Scan,
    /// `None` leaves the cell as it is.
    pub write: Option<Symbol>,
    pub head: Move,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Scan {
    Is(Symbol),
    /// A wildcard: any symbol but these.
    Not(Vec<Symbol>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Move {
    Left,
    Right,
    Stay,
}

impl Move {
    pub fn letter(self) -> char {
        ['L', 'R', 'S'][self as usize]
    }

    pub fn offset(self) -> isize {
        [-1, 1, 0][self as usize]
    }

    pub fn of(c: char) -> Option<Self> {
        match c {
            'L' | 'l' | '←' => Some(Self::Left),
            'R' | 'r' => Some(Self::Right),
            'S' | 's' | 'N' => Some(Self::Stay),
            _ => None,
        }
    }
}

impl Rule {
    /// The input symbols that it reads.
    pub fn input(&self) -> &[Symbol] {
        match self {
            Self::Read(read) | Self::Mealy { read, .. } | Self::Stack { read, .. } => read,
            Self::TwoWay { read: LEFT_END | RIGHT_END, .. } => &[],
            Self::TwoWay { read, .. } => std::slice::from_ref(read),
            Self::Tapes(actions) => match &actions[0].read {
                Scan::Is(BLANK) => &[],
                Scan::Is(read) => std::slice::from_ref(read),
                Scan::Not(others) => others,
            },
        }
    }

    /// The rule in two halves: when it applies, and what it then does.
    pub fn halves(&self) -> (String, String) {
        match self {
            Self::Read(read) => (write_word(read, ",[$"), String::new()),
            Self::Mealy { read, write } => (write_word(read, ",;/$"), write_word(write, ",;/$")),
            Self::TwoWay { read, head } => (quoted(*read, ",;→$"), head.letter().into()),
            Self::Stack { read, pop, push } => {
                (format!("{}, {}", write_word(read, ",;→>/"), write_stack(pop)), write_stack(push))
            }
            Self::Tapes(actions) => {
                let (reads, effects): (Vec<_>, Vec<_>) = actions.iter().map(Action::halves).unzip();
                (reads.join(" | "), effects.join(" | "))
            }
        }
    }

    /// What a PDA reads, pops and pushes, or what a Turing machine with one tape reads, writes and does.
    pub fn parts(&self) -> Option<[String; 3]> {
        match self {
            Self::Stack { read, pop, push } => Some([write_word(read, ",;→>/"), write_stack(pop), write_stack(push)]),
            Self::Tapes(actions) if actions.len() == 1 => {
                let (read, effect) = actions[0].halves();
                let write = effect.rsplit_once(", ").map_or("", |(write, _)| write);
                Some([read, write.into(), actions[0].head.letter().into()])
            }
            _ => None,
        }
    }

    pub fn written(&self) -> String {
        let (when, then) = self.halves();
        match self {
            Self::Read(_) => when,
            Self::Mealy { .. } => format!("{when}/{then}"),
            Self::Tapes(actions) => join(actions.iter().map(Action::halves).map(|(a, b)| format!("{a} → {b}")), " | "),
            _ => format!("{when} → {then}"),
        }
    }
}

impl Action {
    fn halves(&self) -> (String, String) {
        let symbol = |&c: &Symbol| quoted(c, ",;|→~!_□⊔$");
        let read = match &self.read {
            Scan::Is(c) => symbol(c),
            Scan::Not(others) if others.is_empty() => "~".into(),
            Scan::Not(others) => format!("!{}", join(others.iter().map(symbol), "")),
        };
        let write = self.write.map(|c| symbol(&c) + ", ").unwrap_or_default();
        (read, format!("{write}{}", self.head.letter()))
    }
}

fn write_word(word: &[Symbol], reserved: &str) -> String {
    match word {
        [] => "ε".into(),
        [e, p, s] if *e == 'e' && *p == 'p' && *s == 's' => "'e'ps".into(),
        _ => join(word.iter().map(|&c| if c == '"' { "'\"'".into() } else { quoted(c, reserved) }), ""),
    }
}

pub fn write_stack(stack: &[Symbol]) -> String {
    let write = |&symbol: &Symbol| {
        let is_name = |spelling: &str| {
            let signs = notation::scan(spelling);
            !signs.is_empty() && bracketed(&signs).unwrap_or_else(|| decorated(&signs)).0 == spelling
        };
        if symbol.is_word() && is_name(&symbol.to_string()) {
            symbol.to_string()
        } else {
            quoted(symbol, ",;→></⟨_₀₁₂₃₄₅₆₇₈₉′\"")
        }
    };
    match join(stack.iter().map(write), "").as_str() {
        "" => "ε".into(),
        "eps" => "'e'ps".into(),
        text => text.into(),
    }
}

fn is_empty_word(signs: &[Sign]) -> bool {
    signs.iter().all(|sign| sign.is_any("ελ")) || (signs.len() == 3 && notation::begins(signs, "eps"))
}

pub(super) fn read_word(mut signs: &[Sign]) -> Word {
    let mut word = vec![];
    while let Some(first) = signs.first().filter(|_| !word.is_empty() || !is_empty_word(signs)) {
        let (symbol, length) = notation::quoted_word(signs).unwrap_or((first.symbol(), 1));
        word.extend((!first.is_any("ελ")).then_some(symbol));
        signs = &signs[length..];
    }
    word
}

/// A label of format 1, in which a quotation mark is a symbol like any other.
pub fn from_first_dialect(text: &str) -> String {
    let marks = notation::scan(text).into_iter().filter(|sign| sign.is('"'));
    crate::base::doubt::edited(text, marks.map(|sign| (sign.span(), "'\"'".into())))
}

/// Stack symbols are single characters, or names such as `S₁`, `S_1`, `S′` and `⟨EXPR⟩`.
pub fn read_stack(mut signs: &[Sign]) -> Vec<Symbol> {
    let mut stack = vec![];
    if is_empty_word(signs) {
        return stack;
    }
    while let Some(first) = signs.first() {
        let word = notation::quoted_word(signs).map(|(word, length)| (word.to_string(), length));
        let (name, length) = word.or_else(|| bracketed(signs)).unwrap_or_else(|| decorated(signs));
        stack.extend((!first.is_any("ελ")).then(|| Symbol::spelled(&name)));
        signs = &signs[length..];
    }
    stack
}

pub fn read(kind: Kind, text: &str) -> Result<Vec<Rule>> {
    // Most labels of a large machine are one plain symbol.
    if let ([c], Kind::Finite) = (text.as_bytes(), kind)
        && c.is_ascii_alphanumeric()
    {
        return Ok(vec![Rule::Read(vec![Symbol::of(char::from(*c))])]);
    }
    let mut signs = without_spaces(&notation::scan(text));
    // Nothing inside "a word" is notation.
    let mut at = 0;
    while at < signs.len() && text.contains('"') && matches!(kind, Kind::Finite | Kind::Moore | Kind::Pushdown) {
        let length = notation::quoted_word(&signs[at..]).map_or(1, |(_, length)| length);
        signs[at + 1..at + length.max(2) - 1].iter_mut().for_each(|sign| sign.literal = true);
        at += length;
    }
    if let Some(sign) = signs.iter().find(|sign| sign.is('\\')) {
        return Err(Error::at(sign.span(), "this LaTeX command is not known. A backslash itself is '\\'."));
    }
    let separators = match kind {
        Kind::Finite | Kind::Moore => ",",
        Kind::Mealy if signs.iter().filter(|sign| sign.is('/')).count() > 1 && !signs.iter().any(|s| s.is(';')) => ",",
        // JFLAP prints `a, X; YZ`.
        Kind::Pushdown if split_once(&signs, &["→", "->", "/"]).is_none() => "",
        _ => ";",
    };
    let mut rules = vec![];
    for part in signs.split(|sign| sign.is_any(separators)).filter(|part| !part.is_empty() || signs.is_empty()) {
        match kind {
            Kind::Finite | Kind::Moore => match notation::range(part).filter(|_| part.len() == 5) {
                Some(range) => rules.extend(range.map(|c| Rule::Read(vec![c]))),
                None => rules.push(Rule::Read(read_word(part))),
            },
            Kind::Mealy => rules.extend(read_mealy(part)?),
            Kind::TwoWay => rules.extend(read_two_way(part)?),
            Kind::Pushdown => rules.push(read_pushdown(part)?),
            Kind::Turing => rules.extend(read_turing(part)?),
        }
    }
    if rules.is_empty() {
        bail!("the label has only separators. To read one as a symbol, put it in quotes: ','.");
    }
    let mut seen = rustc_hash::FxHashSet::default();
    rules.retain(|rule| seen.insert(rule.clone()));
    Ok(rules)
}

#[inline(never)]
fn read_mealy(signs: &[Sign]) -> Result<Vec<Rule>> {
    let Some((reads, write)) = split_once(signs, &["/"]) else {
        bail!("write the input, a slash and the output, such as 0/1.");
    };
    Ok(reads.split(|s| s.is(',')).map(|read| Rule::Mealy { read: read_word(read), write: read_word(write) }).collect())
}

#[inline(never)]
fn read_two_way(signs: &[Sign]) -> Result<Vec<Rule>> {
    let head = signs.last().and_then(|sign| Move::of(sign.c)).filter(|&head| head != Move::Stay);
    let Some(head) = head.filter(|_| signs.len() > 1) else {
        bail!("write the symbol and then L or R, such as a → R. The end markers are |- and -|.");
    };
    let rest = &signs[..signs.len() - 1];
    let reads = split_once(rest, ARROWS).map_or(rest, |halves| halves.0);
    let rule = |read: &[Sign]| match read {
        [only] => Ok(Rule::TwoWay { read: only.symbol(), head }),
        [a, b] if a.is('|') && b.is('-') => Ok(Rule::TwoWay { read: LEFT_END, head }),
        [a, b] if a.is('-') && b.is('|') => Ok(Rule::TwoWay { read: RIGHT_END, head }),
        _ => bail!("a two-way DFA reads one symbol at a time, such as a → R."),
    };
    reads.split(|sign| sign.is(',')).filter(|read| !read.is_empty()).map(rule).collect()
}

#[inline(never)]
fn read_pushdown(signs: &[Sign]) -> Result<Rule> {
    let (when, push) = split_once(signs, &["→", "->", "/", ";"]).unwrap_or((signs, &[]));
    let (read, pop) = split_once(when, &[","]).unwrap_or((when, &[]));
    let has_stray = |part: &[Sign]| split_once(part, &[",", ";", "→", "->"]).is_some();
    if has_stray(pop) || has_stray(push) || (when.len() < signs.len() && read.len() == when.len()) {
        bail!("write what is read, popped and pushed, such as a, X → YZ, with a semicolon between rules.");
    }
    Ok(Rule::Stack { read: read_word(read), pop: read_stack(pop), push: read_stack(push) })
}

pub fn tape_symbol(sign: &Sign) -> Symbol {
    if sign.is_any("_□⊔") { BLANK } else { sign.symbol() }
}

#[inline(never)]
fn read_turing(signs: &[Sign]) -> Result<Vec<Rule>> {
    let mut rules: Vec<Vec<Action>> = vec![vec![]];
    for tape in signs.split(|sign| sign.is('|')) {
        let choices = read_actions(tape)?;
        limits::check(rules.len() * choices.len(), 1 << 16, "rules on one arrow")?;
        limits::check(rules[0].len() + 1, 16, "tapes")?;
        let extend = |start: &Vec<Action>| -> Vec<_> {
            choices.iter().map(|action| start.iter().chain([action]).cloned().collect()).collect()
        };
        rules = rules.iter().flat_map(extend).collect();
    }
    Ok(rules.into_iter().map(Rule::Tapes).collect())
}

fn read_actions(signs: &[Sign]) -> Result<Vec<Action>> {
    const FORM: &str =
        "write what is read, what is written and the move, such as 0 → X, R, or just 0 → R. _ is the blank.";
    let Some((reads, effect)) = split_once(signs, ARROWS).or_else(|| split_once(signs, &["/", ","])) else {
        bail!("{FORM}");
    };
    let effect: Vec<&Sign> = effect.iter().filter(|sign| !sign.is(',')).collect();
    let (write, head) = match effect[..] {
        [head] => (None, Move::of(head.c)),
        [write, head] => ((!write.is('~')).then(|| tape_symbol(write)), Move::of(head.c)),
        _ => (None, None),
    };
    let Some(head) = head else { bail!("{FORM}") };
    if let [not, others @ ..] = reads
        && not.is('!')
        && !others.is_empty()
    {
        let others = sorted(others.iter().filter(|sign| !sign.is(',')).map(tape_symbol));
        return Ok(vec![Action { read: Scan::Not(others), write, head }]);
    }
    let action = |read: &[Sign]| match read {
        [any] if any.is('~') => Ok(Action { read: Scan::Not(vec![]), write, head }),
        [empty] if empty.is_any("ελ") => bail!("a Turing machine always reads a cell. _ is the blank."),
        [only] => Ok(Action { read: Scan::Is(tape_symbol(only)), write, head }),
        _ => bail!("{FORM}"),
    };
    reads.split(|sign| sign.is(',')).map(action).collect()
}

fn is_next(first: Symbol, second: Symbol) -> bool {
    first.as_char().zip(second.as_char()).is_some_and(|(first, second)| first as u32 + 1 == second as u32)
}

/// The rules as lines, with those that differ only in the symbol read put together.
fn lines(kind: Kind, rules: &[Rule]) -> Vec<String> {
    if matches!(kind, Kind::Finite | Kind::Moore) {
        let follows = |a: &Rule, b: &Rule| matches!((a.input(), b.input()), ([a], [b]) if is_next(*a, *b));
        let write = |run: &[Rule]| match run {
            [first, _, _, _, _, .., last] => format!("[{}-{}]", first.written(), last.written()),
            _ => join(run.iter().map(Rule::written), ", "),
        };
        return vec![join(rules.chunk_by(follows).map(write), ", ")];
    }
    let groups = |rule: &Rule| match rule {
        Rule::Tapes(actions) => matches!(actions[..], [Action { read: Scan::Is(_), .. }]),
        other => matches!(other, Rule::TwoWay { .. }),
    };
    let alike = |a: &Rule, b: &Rule| groups(a) && groups(b) && a.halves().1 == b.halves().1;
    let write = |run: &[Rule]| match run {
        [only] => only.written(),
        _ => format!("{} → {}", join(run.iter().map(|rule| rule.halves().0), ", "), run[0].halves().1),
    };
    rules.chunk_by(alike).map(write).collect()
}

/// The line of the diagram's label on which a rule stands.
pub fn line_of(drawing: &Drawing, (from, to): Ends, rule: &Rule) -> Option<usize> {
    let rules = read(drawing.kind, &drawing.arrows[drawing.arrow_between(from, to)?].label).ok()?;
    Some(line_at(drawing.kind, &rules, rules.iter().position(|other| other == rule)?))
}

/// The same for a rule that is given by its place among the label's.
pub fn line_at(kind: Kind, rules: &[Rule], place: usize) -> usize {
    lines(kind, &rules[..=place]).len() - 1
}

pub fn write(kind: Kind, rules: &[Rule]) -> String {
    lines(kind, rules).join("; ")
}

/// The label in its usual form, or as it was typed if it cannot be read.
pub fn tidy(kind: Kind, text: &str) -> String {
    read(kind, text).map_or_else(|_| text.trim().replace(char::is_control, " "), |rules| write(kind, &rules))
}

pub fn merge(kind: Kind, first: &str, second: &str) -> String {
    let separator = if matches!(kind, Kind::Finite | Kind::Moore) { ", " } else { "; " };
    tidy(kind, &(tidy(kind, first) + separator + &tidy(kind, second)))
}

/// Turns a course's typed ε, standing alone in a label, into ε itself. Stored labels then mean the same in any course.
pub fn as_typed_in(textbook: Textbook, kind: Kind, alphabet: Option<&[Symbol]>, text: &str) -> String {
    let empty =
        textbook.typed_empty_word().filter(|c| !alphabet.is_some_and(|declared| declared.contains(&Symbol::of(*c))));
    let Some(empty) = empty.filter(|_| matches!(kind, Kind::Finite | Kind::Pushdown)) else { return text.into() };
    let chars: Vec<char> = text.chars().collect();
    let is_gap = |c: Option<&char>| c.is_none_or(|c| " ,;/→->".contains(*c));
    let stands_alone = |at: usize| is_gap(chars.get(at.wrapping_sub(1))) && is_gap(chars.get(at + 1));
    chars.iter().enumerate().map(|(at, &c)| if c == empty && stands_alone(at) { 'ε' } else { c }).collect()
}

/// The label as it stands on the diagram, line by line.
pub fn shown(drawing: &Drawing, textbook: Textbook, text: &str) -> Vec<Text> {
    let Ok(rules) = read(drawing.kind, text) else { return vec![typeset::symbols(&format!("{text} ?"))] };
    let show = |line: &String| {
        let line = line.replace("'ε'", "\0").replace('ε', textbook.empty_word()).replace('\0', "'ε'");
        match drawing.kind {
            Kind::Turing => typeset::symbols(&line.replace(&BLANK.to_string(), &drawing.settings.blank.to_string())),
            _ if line.contains('"') && !line.contains("'\"'") => {
                typeset::symbols(line.replace('"', " ").replace("  ", " ").replace(" ,", ",").trim())
            }
            _ => typeset::symbols(&line),
        }
    };
    wrap(lines(drawing.kind, &rules), drawing.kind).iter().map(show).collect()
}

/// Breaks a long list of symbols into lines.
fn wrap(lines: Vec<String>, kind: Kind) -> Vec<String> {
    if !matches!(kind, Kind::Finite | Kind::Moore) {
        return lines;
    }
    let mut wrapped = vec![String::new()];
    for item in lines[0].split_inclusive(", ") {
        match wrapped.last_mut() {
            Some(line) if line.is_empty() || line.chars().count() + item.chars().count() <= 20 => line.push_str(item),
            _ => wrapped.push(item.into()),
        }
    }
    wrapped.iter().map(|line| line.trim_end().to_owned()).collect()
}
