//! Reads a regex in any course's notation, and notes each doubt that it settled.

use super::printed::{CLASS, Class, Rewritten, rewrite};
use super::{Form, Regex, Repeat};
use crate::base::doubt::{Assumption, Meaning, Note, assume_sigma};
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::lists::sorted;
use crate::base::notation::{self, Dialect, Sign};
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;

pub struct Reading {
    pub regex: Regex,
    pub notes: Vec<Note>,
}

/// Words that stand for a sign when no other letter touches them.
pub const SPELLED: [(&str, char); 6] =
    [("eps", 'ε'), ("epsilon", 'ε'), ("lambda", 'ε'), ("empty", '∅'), ("emptyset", '∅'), ("Sigma", 'Σ')];

pub fn parse(text: &str, textbook: Textbook, declared: Option<&[Symbol]>) -> Result<Reading> {
    let declared = declared.unwrap_or_default();
    let Rewritten { signs, mut classes, mut notes } = rewrite(text, textbook, declared)?;
    if classes.iter().any(|class| class.is_negated) {
        let mut sigma = declared.to_vec();
        if sigma.is_empty() {
            let named: Vec<Class> = classes.iter().map(|class| Class { is_negated: false, ..class.clone() }).collect();
            sigma = read(&signs, &named, textbook, declared, Dialect::Current)?.regex.symbols();
            notes.push(assume_sigma(&mut sigma));
        }
        for class in classes.iter_mut().filter(|class| class.is_negated) {
            class.members = sigma.iter().copied().filter(|symbol| !class.members.contains(symbol)).collect();
        }
    }
    let reading = read(&signs, &classes, textbook, declared, Dialect::Current)?;
    // A doubt about + says all that the plain mention of it does.
    let is_plus_doubted = notes.iter().any(|note| note.assumption == Assumption::Read("+".into(), Meaning::OneOrMore));
    notes.extend(reading.notes.into_iter().filter(|note| {
        !is_plus_doubted || !matches!(note.assumption, Assumption::PlusRepeats | Assumption::LastPlusRepeats)
    }));
    Ok(Reading { notes: sorted(notes), regex: reading.regex })
}

pub fn parse_in(dialect: Dialect, text: &str, textbook: Textbook, declared: Option<&[Symbol]>) -> Result<Reading> {
    match dialect {
        Dialect::First => parse_signs(&notation::scan(text), textbook, declared.unwrap_or_default()),
        Dialect::Current => parse(text, textbook, declared),
    }
}

/// The plain notation alone, which is all that format 1 has.
pub fn parse_signs(signs: &[Sign], textbook: Textbook, declared: &[Symbol]) -> Result<Reading> {
    read(signs, &[], textbook, declared, Dialect::First)
}

fn read(
    signs: &[Sign],
    classes: &[Class],
    textbook: Textbook,
    declared: &[Symbol],
    dialect: Dialect,
) -> Result<Reading> {
    let mut notes = vec![];
    let signs = settle_doubts(signs, textbook, declared, &mut notes);
    let plus_repeats = signs.iter().any(|sign| sign.is_any("∪|"));
    let mut parser = Parser { signs: &signs, at: 0, depth: 0, plus_repeats, notes, classes, dialect };
    if signs.is_empty() {
        return Err(Error::unfinished(
            "The expression is empty. Write ε for the empty word, or ∅ for no words at all.",
        ));
    }
    let regex = parser.union(false)?;
    match signs.get(parser.at) {
        Some(sign) => Err(Error::at(sign.span(), format!("this {} closes nothing.", sign.c))),
        None => Ok(Reading { regex, notes: sorted(parser.notes.into_iter().map(Note::of)) }),
    }
}

/// Turns spelled-out words, and the letters that a course gives a meaning, into signs. Spaces go.
fn settle_doubts(signs: &[Sign], textbook: Textbook, declared: &[Symbol], notes: &mut Vec<Assumption>) -> Vec<Sign> {
    let is_letter = |sign: &Sign| !sign.literal && sign.c.is_ascii_alphabetic();
    let mut settled = vec![];
    for run in signs.chunk_by(|a, b| is_letter(a) && is_letter(b)).filter(|run| !run[0].is(' ')) {
        let spelled = SPELLED.iter().find(|(word, _)| run.len() == word.len() && notation::begins(run, word));
        match spelled.filter(|_| !run.iter().all(|sign| declared.contains(&sign.symbol()))) {
            Some(&(_, c)) => settled.push(Sign { c, ..run[0] }),
            None => settled.extend(run),
        }
    }
    for at in 0..settled.len() {
        let sign = settled[at];
        let is_between = at > 0 && !settled[at - 1].is_any("([{|∪,") && starts_operand(settled.get(at + 1));
        let (c, assumption) = match sign.c {
            _ if sign.literal || declared.contains(&sign.symbol()) => continue,
            'U' if textbook.union() == "∪" && is_between => ('∪', Assumption::LetterIsUnion('U', textbook)),
            c if textbook.typed_empty_word() == Some(c) => ('ε', Assumption::LetterIsEmptyWord(c, textbook)),
            _ => continue,
        };
        notes.push(assumption);
        settled[at].c = c;
    }
    settled
}

fn starts_operand(sign: Option<&Sign>) -> bool {
    sign.is_some_and(|sign| !sign.is_any(")]}|∪+*?^∘·"))
}

struct Parser<'a> {
    signs: &'a [Sign],
    at: usize,
    depth: usize,
    plus_repeats: bool,
    notes: Vec<Assumption>,
    /// Those that have not been met yet.
    classes: &'a [Class],
    dialect: Dialect,
}

impl Parser<'_> {
    fn eat(&mut self, any: &str) -> bool {
        let found = self.signs.get(self.at).is_some_and(|sign| sign.is_any(any));
        self.at += usize::from(found);
        found
    }

    fn error(&self, message: &str) -> Error {
        let end = notation::span_of(self.signs).end;
        Error::at(self.signs.get(self.at).map_or(end..end + 1, Sign::span), message)
    }

    fn note(&mut self, assumption: Assumption) {
        if !self.notes.contains(&assumption) {
            self.notes.push(assumption);
        }
    }

    fn sees_operand(&self, ahead: usize, in_set: bool) -> bool {
        let sign = self.signs.get(self.at + ahead);
        starts_operand(sign) && !(in_set && sign.is_some_and(|sign| sign.is(',')))
    }

    fn union(&mut self, in_set: bool) -> Result<Regex> {
        let mut parts = vec![self.concat(in_set)?];
        loop {
            if self.eat("+") {
                self.note(Assumption::PlusIsUnion);
            } else if !self.eat(if in_set { "∪|," } else { "∪|" }) {
                return Ok(Regex::union(parts));
            }
            parts.push(self.concat(in_set)?);
        }
    }

    fn concat(&mut self, in_set: bool) -> Result<Regex> {
        let mut parts = vec![self.repeated(in_set)?];
        while self.eat("∘·") || self.sees_operand(0, in_set) {
            parts.push(self.repeated(in_set)?);
        }
        Ok(Regex::concat(parts))
    }

    fn repeated(&mut self, in_set: bool) -> Result<Regex> {
        let mut regex = self.atom(in_set)?;
        loop {
            let how = if self.eat("*") {
                Repeat::Star
            } else if self.eat("?") {
                Repeat::Optional
            } else if self.eat("^") {
                if let Some((least, most)) = self.counts() {
                    regex = between(regex, least, most);
                    limits::check_nesting(regex.0.depth)?;
                    continue;
                }
                self.exponent()?
            } else if (self.plus_repeats || !self.sees_operand(1, in_set)) && self.eat("+") {
                self.note(if self.plus_repeats { Assumption::PlusRepeats } else { Assumption::LastPlusRepeats });
                Repeat::Plus
            } else {
                return Ok(regex);
            };
            regex = regex.repeat(how);
            limits::check_nesting(regex.0.depth)?;
        }
    }

    /// `{1,3}` or `{2,}`.
    fn counts(&mut self) -> Option<(usize, Option<usize>)> {
        let rest = &self.signs[self.at..];
        let close = rest
            .iter()
            .take(24)
            .position(|sign| sign.is('}'))
            .filter(|_| self.dialect == Dialect::Current && rest[0].is('{'))?;
        let inside = notation::spelling(&rest[1..close]);
        let (least, most) = inside.split_once(',')?;
        let (least, most) = (least.parse().ok()?, if most.is_empty() { None } else { Some(most.parse().ok()?) });
        most.is_none_or(|most| most >= least).then(|| {
            self.at += close + 1;
            (least, most)
        })
    }

    fn exponent(&mut self) -> Result<Repeat> {
        let is_bracketed = self.eat("({");
        let how = if self.eat("*") {
            Repeat::Star
        } else if self.eat("+") {
            Repeat::Plus
        } else {
            let rest = &self.signs[self.at..];
            let length =
                if is_bracketed { rest.iter().take_while(|s| s.c.is_ascii_digit()).count() } else { bare_number(rest) };
            if length == 0 {
                return Err(self.error("a power is a number, * or +. For powers such as a^n, make a language instead."));
            }
            self.at += length;
            Repeat::Times(notation::spelling(&rest[..length]).parse().unwrap_or(usize::MAX))
        };
        if is_bracketed && !self.eat(")}") {
            return Err(self.error("the bracket of this power is not closed."));
        }
        Ok(how)
    }

    fn atom(&mut self, in_set: bool) -> Result<Regex> {
        if !self.sees_operand(0, in_set) {
            return Err(self.error(&match self.signs.get(self.at) {
                Some(sign) => {
                    format!("a symbol, ε or a bracket should come before this {0}. Type '{0}' for the symbol.", sign.c)
                }
                None => "the expression ends too soon. Write ε for the empty word.".into(),
            }));
        }
        if let Some(range) = notation::range(&self.signs[self.at..]) {
            self.at += 5;
            return Ok(Regex::union(range.map(|c| Regex::of(Some(c)))));
        }
        let sign = self.signs[self.at];
        self.at += 1;
        Ok(match sign.c {
            c if sign.literal => Regex::of(Some(c.into())),
            CLASS if !self.classes.is_empty() => {
                let members = self.classes.split_off_first().into_iter().flat_map(|class| &class.members);
                Regex::union(members.map(|&c| Regex::of(Some(c))))
            }
            '∖' if self.dialect == Dialect::Current => {
                return Err(Error::at(sign.span(), "only symbols can be taken away here, as in Σ - {a}."));
            }
            'ε' | 'λ' => Regex::epsilon(),
            '∅' => Regex::nothing(),
            'Σ' => Form::Any.into(),
            '(' => self.group(sign, ")")?,
            '[' => self.group(sign, "]")?,
            '{' => self.group(sign, "}")?,
            '\\' => return Err(Error::at(sign.span(), "this LaTeX command is not known.")),
            '∩' | '¬' => {
                return Err(Error::at(sign.span(), "a regex has no intersection or complement. Convert has both."));
            }
            c => Regex::of(Some(c.into())),
        })
    }

    fn group(&mut self, open: Sign, close: &str) -> Result<Regex> {
        if self.eat(close) {
            return Ok(if close == "}" { Regex::nothing() } else { Regex::epsilon() });
        }
        self.depth += 1;
        limits::check_nesting(self.depth)?;
        let inside = self.union(close == "}")?;
        self.depth -= 1;
        if !self.eat(close) {
            return Err(Error::at(open.span(), format!("this {} is not closed.", open.c)));
        }
        Ok(inside)
    }
}

fn between(regex: Regex, least: usize, most: Option<usize>) -> Regex {
    let more = match most {
        None => regex.clone().star(),
        Some(most) => regex.clone().repeat(Repeat::Optional).repeat(Repeat::Times(most - least)),
    };
    if least == 0 { more } else { Regex::concat([regex.repeat(Repeat::Times(least)), more]) }
}

/// How many digits of a power without brackets belong to it. In `0^21^3` the 1 is the next base.
pub fn bare_number(signs: &[Sign]) -> usize {
    let touches =
        |(index, sign): &(usize, &Sign)| sign.c.is_ascii_digit() && !sign.literal && sign.at == signs[0].at + index;
    let length = signs.iter().enumerate().take_while(touches).count();
    length - usize::from(length > 1 && signs.get(length).is_some_and(|sign| sign.is('^')))
}
