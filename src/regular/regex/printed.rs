//! Rewrites a regex as homework and Unix print it into the signs that the parser knows, and notes each doubt.

use crate::base::doubt::{Assumption, Meaning, Note, edited};
use crate::base::english::is_wordlike;
use crate::base::error::{Error, Result};
use crate::base::notation::{self, Sign, begins, span_of, trim};
use crate::base::printed;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::word::alphabet_of;

/// Stands for a class of symbols, which is `classes[n]` for the n-th of these signs.
pub const CLASS: char = '\u{E010}';

#[derive(Default)]
pub struct Rewritten {
    pub signs: Vec<Sign>,
    pub classes: Vec<Class>,
    pub notes: Vec<Note>,
}

#[derive(Clone)]
pub struct Class {
    pub members: Vec<Symbol>,
    pub is_negated: bool,
}

struct Rewriter<'a> {
    text: &'a str,
    all: &'a [Sign],
    declared: &'a [Symbol],
    textbook: Textbook,
    /// What stands outside every pair of braces.
    outside_braces: Vec<Symbol>,
    has_other_union: bool,
    /// Some + repeats a symbol or a class, as in `a+b+`, so the others are likely to.
    plus_repeats: bool,
    out: Rewritten,
}

pub fn rewrite(text: &str, textbook: Textbook, declared: &[Symbol]) -> Result<Rewritten> {
    let scanned = printed::scan_line(text);
    let (name, mut all) = printed::definition(&scanned);
    let is_named =
        name.first().is_some_and(|first| first.is_any("RrLE")) && name.len() < 8 && !declared.contains(&'='.into());
    if !is_named {
        all = trim(&scanned);
    }
    if begins(all, "L(") && all.last().is_some_and(|last| last.is(')')) && !declared.contains(&'L'.into()) {
        all = &all[1..];
    }
    let mut depth = 0;
    let is_outside = |sign: &&Sign| {
        depth += i32::from(sign.is('{')) - i32::from(sign.is('}'));
        depth == 0
    };
    let outside_braces = alphabet_of(all.iter().filter(is_outside).map(Sign::symbol));
    let has_other_union = all.iter().any(|sign| sign.is_any("|∪"));
    let mut rewriter = Rewriter {
        plus_repeats: false,
        has_other_union,
        text,
        all,
        declared,
        textbook,
        outside_braces,
        out: Rewritten::default(),
    };
    let is_repeat = |at: usize| {
        let is_class = all[at - 1].is(']') && all[..at].iter().rev().take(4).any(|sign| sign.is('-'));
        all[at].is('+') && (is_class || all[at - 1].c.is_alphanumeric() && !rewriter.precedes_operand(at))
    };
    rewriter.plus_repeats = (1..all.len()).any(is_repeat);
    let mut at = 0;
    while at < all.len() {
        at += rewriter.step(at)?;
    }
    Ok(rewriter.out)
}

/// The members of `[01]`, `[a-cA-C]` or `[^a]`, and its length. `[a+b]` and `[(ab)*c]` are only brackets.
pub fn class(signs: &[Sign]) -> Option<(Class, usize)> {
    let close = signs.iter().take(400).position(|sign| sign.is(']')).filter(|_| begins(signs, "["))?;
    let is_negated = begins(signs, "[^");
    let inside = notation::without_spaces(&signs[1 + usize::from(is_negated)..close]);
    let is_signs_only = inside.iter().all(|sign| sign.is_any("+-*/"));
    let has_range = inside.windows(3).any(|three| three[1].is('-'));
    if inside.is_empty()
        || inside.iter().any(|sign| sign.is_any("([{|∪Σελ∅\\^") || (sign.is_any("+*?") && !is_signs_only && !has_range))
    {
        return None;
    }
    let (mut members, mut rest) = (vec![], &inside[..]);
    while let Some(first) = rest.first() {
        if let [low, dash, high, ..] = rest
            && dash.is('-')
            && !is_signs_only
        {
            (low.c <= high.c && high.c as u32 - (low.c as u32) < 1 << 16).then_some(())?;
            members.extend((low.c..=high.c).map(Symbol::of));
            rest = &rest[3..];
        } else {
            members.extend((!first.is(',') || inside.len() == 1).then(|| first.symbol()));
            rest = &rest[1..];
        }
    }
    Some((Class { members, is_negated }, close + 1))
}

impl Rewriter<'_> {
    fn put(&mut self, notation: &str, like: Sign) {
        self.out.signs.extend(notation.chars().map(|c| Sign { c, literal: false, ..like }));
    }

    fn put_class(&mut self, class: Class, like: Sign) {
        self.out.classes.push(class);
        self.out.signs.push(Sign { c: CLASS, literal: false, ..like });
    }

    /// One note for all the signs like this one, with the other reading given to them all.
    fn doubt(&mut self, sign: Sign, taken: Meaning, other: Meaning, written: &str) {
        let note = Note::read(sign.c, taken);
        let is_same =
            |known: &Note| matches!(&known.assumption, Assumption::Read(typed, _) if typed.starts_with(sign.c));
        if !self.out.notes.iter().any(is_same) {
            let is_alike = |&at: &usize| {
                (self.all[at].c, self.all[at].literal) == (sign.c, sign.literal)
                    && (!sign.is('+') || self.follows_operand(at) && self.precedes_operand(at))
            };
            let alike = (0..self.all.len()).filter(is_alike).map(|at| self.all[at]);
            self.out.notes.push(note.or(other, edited(self.text, alike.map(|each| (each.span(), written.into())))));
        }
    }

    fn before(&self, at: usize) -> Option<&Sign> {
        self.all[..at].iter().rev().find(|sign| !sign.is(' '))
    }

    fn after(&self, at: usize) -> Option<&Sign> {
        self.all[at + 1..].iter().find(|sign| !sign.is(' '))
    }

    fn follows_operand(&self, at: usize) -> bool {
        self.before(at).is_some_and(|sign| !sign.is_any("([{|∪+,^"))
    }

    fn precedes_operand(&self, at: usize) -> bool {
        self.after(at).is_some_and(|sign| !sign.is_any(")]}|∪+,*?^"))
    }

    /// Whether every sign like this one is a whole alternative, as ε so often is and a symbol seldom.
    fn is_always_alone(&self, c: char) -> bool {
        let is_alone =
            |at: usize| !self.follows_operand(at) && self.after(at).is_none_or(|sign| sign.is_any(")]}|∪+,"));
        (0..self.all.len()).filter(|&at| self.all[at].is(c)).all(is_alone)
    }

    /// Rewrites what starts here, and returns its length.
    fn step(&mut self, at: usize) -> Result<usize> {
        let (sign, rest) = (self.all[at], &self.all[at..]);
        let is_first_of_kind = || !self.out.signs.iter().rev().take(2000).any(|earlier| earlier.c == sign.c);
        match sign.c {
            // Markdown escapes its stars.
            '*' if sign.literal
                && sign.width == 2
                && self.follows_operand(at)
                && !self.declared.contains(&sign.symbol())
                && (!self.declared.is_empty()
                    || !self.all.iter().take(2000).any(|other| other.is('*') || other.literal && other.width == 3)) =>
            {
                self.doubt(sign, Meaning::Star, Meaning::Symbol, "'*'");
                self.put("*", sign);
            }
            '*' if sign.literal
                && sign.width == 2
                && self.out.signs.iter().rev().take(2).any(|before| before.is('^')) =>
            {
                self.put("*", sign)
            }
            // And, in a table, its bars.
            '|' if sign.literal
                && sign.width == 2
                && self.follows_operand(at)
                && self.precedes_operand(at)
                && !self.declared.contains(&sign.symbol())
                && !self.all.iter().take(2000).any(|other| other.is('|')) =>
            {
                self.doubt(sign, Meaning::Union, Meaning::Symbol, "'|'");
                self.put("|", sign);
            }
            _ if sign.literal => self.out.signs.push(sign),
            '+' if self.follows_operand(at) && self.precedes_operand(at) && self.has_other_union => {
                self.doubt(sign, Meaning::OneOrMore, Meaning::Union, "|");
                self.out.signs.push(sign);
            }
            '+' if self.plus_repeats
                && self.follows_operand(at)
                && self.precedes_operand(at)
                && !self.all[at - 1].is(' ') =>
            {
                self.doubt(sign, Meaning::OneOrMore, Meaning::Union, "|");
                self.put("^+", sign);
            }
            '[' => {
                let Some((class, length)) = class(rest) else { return Ok(self.copy(&rest[..1])) };
                if let [only] = class.members[..]
                    && length == 3
                    && only.as_char().is_some_and(char::is_alphanumeric)
                    && self.out.notes.len() < 8
                {
                    let optional = edited(self.text, [(span_of(&rest[..length]), format!("({only})?"))]);
                    self.out.notes.push(Note::read(format!("[{only}]"), Meaning::Set).or(Meaning::Optional, optional));
                }
                self.put_class(class, sign);
                return Ok(length);
            }
            '{' => return self.braces(at),
            'Σ' => return Ok(self.sigma(rest)),
            '\\' if begins(rest, "\\d") && sign.width == 2 => {
                self.put_class(Class { members: ('0'..='9').map(Symbol::of).collect(), is_negated: false }, sign);
                return Ok(2);
            }
            _ if self.declared.contains(&sign.symbol()) => self.out.signs.push(sign),
            '"' => return Ok(self.quotation(rest)),
            'Λ' | '∈' => self.put("ε", sign),
            'φ' => self.put("∅", sign),
            '×' => self.put("·", sign),
            '^' if at == 0 && self.precedes_operand(at) => {
                self.doubt(sign, Meaning::Punctuation, Meaning::Symbol, "'^'")
            }
            '$' if at + 1 == self.all.len() && self.all[0].is('^') => {}
            'e' | 'E' | '$' | '^' | '@' | '&'
                if self.textbook.typed_empty_word() != Some(sign.c)
                    && is_first_of_kind()
                    && self.may_be_empty_word(sign.c) =>
            {
                self.doubt(sign, Meaning::EmptyWord, Meaning::Symbol, &format!("'{}'", sign.c));
                self.put("ε", sign);
            }
            '$' | '@' | '&' | '~' | '_' | '°' | '=' | ';' | ':' | '%' | '…' | '→' if self.out.notes.len() < 8 => {
                if sign.c == '$' {
                    self.doubt(sign, Meaning::Symbol, Meaning::EmptyWord, "ε")
                } else {
                    self.out.notes.push(Note::read(sign.c, Meaning::Symbol))
                }
                self.out.signs.push(sign);
            }
            '.' => self.dot(at),
            ',' | '/' if self.follows_operand(at) && self.precedes_operand(at) && !self.is_in_set() => {
                self.doubt(sign, Meaning::Union, Meaning::Symbol, &format!("'{}'", sign.c));
                self.put("|", sign);
            }
            c if c.is_ascii_alphabetic() => return Ok(self.letters(at)),
            _ => self.out.signs.push(sign),
        }
        Ok(1)
    }

    fn copy(&mut self, signs: &[Sign]) -> usize {
        self.out.signs.extend(signs);
        signs.len()
    }

    fn is_in_set(&self) -> bool {
        self.out.signs.iter().rev().take(2000).find(|sign| sign.is_any("{}")).is_some_and(|sign| sign.is('{'))
    }

    fn may_be_empty_word(&self, c: char) -> bool {
        let neighbours = [-1, 1].map(|by| char::from_u32((c as u32).wrapping_add_signed(by)).map(Symbol::of));
        let is_in_a_row =
            c.is_alphabetic() && neighbours.iter().flatten().any(|other| self.outside_braces.contains(other));
        !is_in_a_row && self.all.len() > 1 && self.all.len() < 2000 && self.is_always_alone(c)
    }

    fn dot(&mut self, at: usize) {
        let sign = self.all[at];
        let is_in_number =
            self.all.windows(3).take(2000).any(|three| three[0].is('0') && three[1].is('-') && three[2].is('9'));
        let is_only = || self.all.iter().filter(|other| other.is('.')).count() == 1;
        if at + 1 == self.all.len() && at > 0 && is_only() {
            self.doubt(sign, Meaning::Punctuation, Meaning::AnySymbol, "Σ");
        } else if is_in_number {
            self.doubt(sign, Meaning::Symbol, Meaning::AnySymbol, "Σ");
            self.out.signs.push(Sign { literal: true, ..sign });
        } else if self.all.len() > 2000
            || (0..self.all.len())
                .filter(|&at| self.all[at].is('.'))
                .all(|at| self.follows_operand(at) && self.precedes_operand(at) && !self.all[at + 1].is('.'))
        {
            self.doubt(sign, Meaning::Concatenation, Meaning::Symbol, "'.'");
            self.put("·", sign);
        } else {
            self.doubt(sign, Meaning::AnySymbol, Meaning::Symbol, "'.'");
            self.put("Σ", sign);
        }
    }

    /// `"if"` is one symbol if Σ has it, and otherwise its characters.
    fn quotation(&mut self, rest: &[Sign]) -> usize {
        let Some(close) = rest[1..].iter().take(200).position(|sign| sign.is('"')) else {
            return self.copy(&rest[..1]);
        };
        let inside = &rest[1..=close];
        let spelling = notation::spelling(inside);
        match self.declared.iter().find(|symbol| symbol.to_string() == spelling) {
            Some(&word) => self.put_class(Class { members: vec![word], is_negated: false }, rest[0]),
            None => {
                self.put("(", rest[0]);
                self.out.signs.extend(inside.iter().map(|&sign| Sign { literal: true, ..sign }));
                self.put(")", rest[close + 1]);
            }
        }
        close + 2
    }

    /// `Σ - {a, b}` and `Σ \ a`.
    fn sigma(&mut self, rest: &[Sign]) -> usize {
        let near: Vec<(usize, Sign)> =
            rest.iter().copied().enumerate().filter(|(_, sign)| !sign.is(' ')).take(80).collect();
        let left_out = match &near[1..] {
            [(_, minus), more @ ..] if minus.is_any("-∖") && !self.declared.contains(&minus.symbol()) => more,
            _ => &[],
        };
        let length = match left_out {
            [(_, open), ..] if open.is('{') => {
                left_out.iter().position(|(_, sign)| sign.is('}')).map_or(0, |close| close + 1)
            }
            [(_, only), ..] if only.literal || only.c.is_alphanumeric() => 1,
            _ => 0,
        };
        if length == 0 {
            return self.copy(&rest[..1]);
        }
        let members =
            left_out[..length].iter().filter(|(_, sign)| !sign.is_any("{,}")).map(|(_, sign)| sign.symbol()).collect();
        self.put_class(Class { members, is_negated: true }, rest[0]);
        left_out[length - 1].0 + 1
    }

    /// `a{2}` and `b{1,3}` count repeats, but `1{0,1}*` has a set.
    fn braces(&mut self, at: usize) -> Result<usize> {
        let rest = &self.all[at..];
        let close = rest.iter().take(24).position(|sign| sign.is('}')).unwrap_or(0);
        let inside: String = rest
            .get(1..close)
            .unwrap_or_default()
            .iter()
            .filter(|sign| !sign.is(' '))
            .map(|sign| if sign.literal { '?' } else { sign.c })
            .collect();
        let (low, high) = inside.split_once(',').unwrap_or((&inside, &inside));
        let number = |digits: &str| digits.parse::<usize>().ok().filter(|number| number.to_string() == digits);
        let touches_operand = at > 0 && !self.all[at - 1].is_any(" ([{}|∪+,^*·∘");
        let Some(least) = number(low).filter(|_| touches_operand && (high.is_empty() || number(high).is_some())) else {
            return Ok(self.copy(&rest[..1]));
        };
        let is_symbol = |c: char| {
            self.declared.contains(&c.into())
                || (self.declared.is_empty()
                    && (self.outside_braces.contains(&c.into())
                        || "01".contains(c) && self.outside_braces.iter().any(|other| other.is_any("01"))))
        };
        let is_repeated = rest.get(close + 1).is_some_and(|next| next.is_any("*^"));
        let (written, span) = (printed::written(&rest[..=close]), span_of(&rest[..=close]));
        if is_repeated || (low != high && !high.is_empty() && inside.chars().all(|c| c == ',' || is_symbol(c))) {
            if !is_repeated && self.out.notes.len() < 8 {
                let counted = edited(self.text, [(span, format!("^{written}"))]);
                self.out.notes.push(Note::read(written, Meaning::Set).or(Meaning::Repeat, counted));
            }
            return Ok(self.copy(&rest[..1]));
        }
        if number(high).is_some_and(|most| most < least) {
            return Err(Error::at(span, "the least count of repeats is above the most."));
        }
        self.put("^", rest[0]);
        Ok(self.copy(&rest[..=close]))
    }

    /// A word for union, or else symbols.
    fn letters(&mut self, at: usize) -> usize {
        let rest = &self.all[at..];
        let length = rest.iter().take_while(|sign| !sign.literal && sign.c.is_ascii_alphabetic()).count();
        let run: String = rest[..length].iter().take(40).map(|sign| sign.c).collect();
        let is_apart = |sign: Option<&Sign>| sign.is_none_or(|sign| sign.is_any(" ()"));
        let is_spaced = is_apart(self.all.get(at.wrapping_sub(1))) && is_apart(rest.get(length));
        let is_between = is_spaced && self.follows_operand(at) && self.precedes_operand(at + length - 1);
        match &*run {
            "cup" | "union" | "or" | "OR" if is_between => self.put("∪", rest[0]),
            "u" | "v" if is_between && self.all[at - 1].is(' ') => {
                self.doubt(rest[0], Meaning::Union, Meaning::Symbol, &format!("'{run}'"));
                self.put("∪", rest[0]);
            }
            "Epsilon" | "EPSILON" | "Lambda" => self.put("ε", rest[0]),
            "phi" | "Phi" => self.put("∅", rest[0]),
            _ => {
                let is_known = super::parse::SPELLED.iter().any(|(word, _)| *word == run);
                let is_wordy = length > 2
                    && run.chars().any(|c| !('a'..='d').contains(&c) && !self.declared.contains(&c.into()))
                    && is_wordlike(&run);
                if is_wordy
                    && !is_known
                    && self.all.iter().take(2000).any(|sign| sign.is(' '))
                    && self.out.notes.len() < 8
                {
                    self.out.notes.push(Note::read(run, Meaning::Symbols));
                }
                self.copy(&rest[..length]);
            }
        }
        length
    }
}
