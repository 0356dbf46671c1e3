//! Finds the rules in a grammar's text, whatever stands round them: headings, braces, numbers, comments and punctuation.

use super::first::{in_word, without_comment};
use super::line_of;
use crate::base::doubt::{Meaning, Note, edited};
use crate::base::error::{Error, Result};
use crate::base::notation::{self, Sign, begins, span_of, split_once, trim};
use crate::base::printed;
use crate::base::symbol::Symbol;

pub const ARROWS: &[&str] = &["→", "-->", "->", "::=", ":=", "⇒", "=>"];

pub struct Rule {
    pub head: Vec<Sign>,
    pub body: Vec<Sign>,
}

#[derive(Default)]
pub struct Layout {
    pub rules: Vec<Rule>,
    pub start: Option<Vec<Sign>>,
    pub terminals: Vec<Symbol>,
    /// Its arrow is one of those that go with EBNF.
    pub is_bnf: bool,
    pub notes: Vec<Note>,
    /// The first rule starts with a digit.
    is_numbered: bool,
}

/// The text with its comments blanked out, so that everything else keeps its place.
fn uncommented(text: &str, notes: &mut Vec<Note>) -> String {
    let has_hash = text.lines().any(|line| without_comment(line).contains('#'));
    let blank = |text: &str| -> String { text.chars().map(|c| if c == '\n' { c } else { ' ' }).collect() };
    let mut out = String::new();
    for line in text.split_inclusive('\n') {
        let own = line.trim_end_matches(['\n', '\r']);
        let is_aside = own.trim_start().starts_with("% ") || own.trim() == "%%" || own.trim_start().starts_with("```");
        let mut code = if is_aside { "" } else { without_comment(own) };
        // Where # is a terminal, a line that starts with it may be a rule.
        let hashed = own.trim_start().strip_prefix('#').filter(|_| has_hash);
        match hashed.and_then(|rest| rest.split_once("->").or_else(|| rest.split_once('→'))).map(|(head, _)| head) {
            Some(head) if !head.starts_with(' ') || head.trim().is_empty() => code = own,
            Some(_) if notes.len() < 3 => {
                let at = out.chars().count() + own.chars().take_while(|&c| c != '#').count();
                notes.push(
                    Note::read(own.trim(), Meaning::Remark)
                        .or(Meaning::Symbols, edited(text, [(at..at + 1, "'#'".to_owned())])),
                );
            }
            _ => {}
        }
        // Markdown quotes a block with >.
        let quote = if code.starts_with("> ") || code == ">" { 1 } else { 0 };
        out.extend([&blank(&code[..quote]), &code[quote..], &blank(&line[code.len()..])]);
    }
    let (mut done, mut rest) = (String::new(), &*out);
    while let Some(open) = rest.find("/* ")
        && let Some(length) = rest[open..].find("*/")
    {
        done.extend([&rest[..open], &blank(&rest[open..open + length + 2])]);
        rest = &rest[open + length + 2..];
    }
    done + rest
}

/// `G = (V, Σ, R, S)`, `V = {S, A}`, `start: S` and the like, with no rule in them.
pub fn is_heading(line: &[Sign]) -> bool {
    let is_setting = split_once(&line[..line.len().min(12)], &["="]).is_some_and(|(name, value)| {
        name.iter().any(|sign| sign.is_any("GVNTΣPR")) && (trim(value).is_empty() || trim(value)[0].is_any("({⟨<"))
    });
    let is_label = ["%", "start:", "Start:", "start symbol", "Start symbol"].iter().any(|label| begins(line, label));
    let is_lead_in = line.last().is_some_and(|last| last.is_any("{:")) && !line.iter().any(|sign| sign.is('|'));
    (is_setting || is_label || is_lead_in || line.iter().all(|sign| sign.is_any("{}(), .")))
        && split_once(line, ARROWS).is_none()
}

/// Where the first arrow is that is not in quotation marks, and its length.
fn arrow_in(signs: &[Sign], arrows: &[&str]) -> Option<(usize, usize)> {
    let mut is_quoted = false;
    (0..signs.len()).find_map(|at| {
        is_quoted ^= signs[at].is('"');
        let arrow = arrows.iter().find(|arrow| !is_quoted && begins(&signs[at..], arrow))?;
        Some((at, arrow.chars().count()))
    })
}

/// Without `1.`, `(2)`, `R3:`, a bullet or a gloss in brackets before it.
/// A bare number counts only if `may_be_bare`, for in `0 A → A 0` it is a terminal.
fn unnumbered(head: &[Sign], may_be_bare: bool) -> &[Sign] {
    let head = trim(head);
    if head.first().is_some_and(|first| first.is_any("⟨<")) {
        return head;
    }
    let label =
        head.iter().take(40).position(|sign| sign.is_any(".):")).filter(|&end| {
            head[..end].iter().any(|sign| sign.c.is_ascii_digit()) || head[0].is('(') || head[end].is(':')
        });
    let digits = head.iter().take_while(|sign| sign.c.is_ascii_digit() || sign.is_any("·*-")).count();
    let length = label
        .map(|end| end + 1)
        .or(head
            .get(digits)
            .filter(|next| digits > 0 && next.is(' ') && (may_be_bare || !head[0].c.is_ascii_digit()))
            .map(|_| digits))
        .unwrap_or(0);
    Some(trim(&head[length..])).filter(|rest| !rest.is_empty() && !rest[0].is_any("⟩>")).unwrap_or(head)
}

/// Where the name starts that ends a stretch, if a comma, a semicolon or a gap parts it from a right side before it.
fn next_head(stretch: &[Sign], may_be_small: bool) -> Option<usize> {
    let end = stretch.iter().rposition(|sign| !sign.is(' '))? + 1;
    let opening = [('⟩', '⟨'), ('>', '<'), (']', '[')].into_iter().find(|(close, _)| stretch[end - 1].is(*close));
    let start = match opening {
        Some((_, open)) => stretch[..end].iter().rposition(|sign| sign.is(open))?,
        None => stretch[..end].iter().rposition(|sign| !(in_word(sign) || sign.is_any("{}'")))? + 1,
    };
    let is_name = start < end
        && (opening.is_some()
            || may_be_small
            || stretch[start].c.is_uppercase()
            || trim(&stretch[..start]).last().is_some_and(|last| {
                last.is(';') || last.is(',') && stretch[start..end].iter().any(|sign| sign.c.is_uppercase())
            }));
    let before = trim(&stretch[..start]);
    if is_name
        && let [_, .., gap, open, digit, close] = before
        && gap.is(' ')
        && open.is('(')
        && digit.c.is_ascii_digit()
        && close.is(')')
    {
        return stretch.iter().rposition(|sign| sign == open);
    }
    (is_name && stretch[..start].last()?.is_any(" ,;") && !before.last()?.is('|')).then_some(start)
}

/// Where the `(12)` starts that ends a right side after a gap, and its value.
fn closing_number(body: &[Sign]) -> Option<(usize, u32)> {
    let open = body.iter().rposition(|sign| sign.is_any("(["))?;
    let [_, digits @ .., close] = &body[open..] else { return None };
    let is_apart = open > 1 && body[open - 1].is(' ') && !trim(&body[..open]).last()?.is_any("|+*");
    let number = notation::spelling(digits).parse().ok()?;
    (is_apart && close.is_any(")]")).then_some((open, number))
}

impl Layout {
    pub fn of(text: &str) -> Result<Self> {
        let mut layout = Self::default();
        let mut signs = printed::scan(&uncommented(text, &mut layout.notes));
        let has_arrow = arrow_in(&signs, ARROWS).is_some();
        let colon: &[&str] = if arrow_in(&signs, &[":"]).is_some() { &[":"] } else { &["="] };
        let arrows = if has_arrow { ARROWS } else { colon };
        layout.is_bnf = !has_arrow || arrow_in(&signs, &["::="]).is_some();
        if has_arrow {
            layout.unwrap(&mut signs);
        }
        let lines: Vec<&[Sign]> = signs.split(|sign| sign.is('\n')).map(trim).filter(|line| !line.is_empty()).collect();
        let mut waiting: Option<&[Sign]> = None;
        for (index, &line) in lines.iter().enumerate() {
            let found = arrow_in(line, arrows);
            let is_open = layout.rules.last().is_some_and(|last| {
                trim(&last.body).last().is_none_or(|end| end.is('|') || (layout.is_bnf && !end.is_any(";.")))
            });
            let is_head = found.is_none()
                && lines.get(index + 1).is_some_and(|next| arrow_in(next, arrows).is_some_and(|(at, _)| at == 0));
            match (found, layout.rules.last_mut()) {
                (_, Some(last))
                    if line[0].is('|')
                        || (found.is_none() && !is_head && (line[0].is(';') || is_open && !line[0].is('%'))) =>
                {
                    last.body.push(Sign { c: ' ', literal: false, ..line[0] });
                    last.body.extend(line);
                }
                _ if is_heading(line) && (has_arrow || line[0].is('%')) => layout.heading(line),
                _ if is_head => waiting = Some(line),
                (Some(_), _) => layout.line(line, waiting.take(), arrows, has_arrow),
                (None, _) => {
                    let message = format!("Line {}: a rule needs an arrow, as in S -> aSb | eps.", line_of(text, line));
                    return Err(Error::new(message).over(span_of(line)));
                }
            }
        }
        layout.drop_punctuation(text);
        Ok(layout)
    }

    /// Takes the rules out of `P = { … }` or `G = ({S}, {a}, { … }, S)`.
    fn unwrap(&mut self, signs: &mut Vec<Sign>) {
        let Some((arrow, _)) = arrow_in(signs, ARROWS) else { return };
        let mut depth = 0;
        let opening = (0..arrow).rev().find(|&at| {
            depth += i32::from(signs[at].is('}')) - i32::from(signs[at].is('{'));
            depth < 0
        });
        let Some(opening) = opening else { return };
        let mut depth = 0;
        let closing = (opening..signs.len()).find(|&at| {
            depth += i32::from(signs[at].is('{')) - i32::from(signs[at].is('}'));
            depth == 0
        });
        let Some(closing) = closing.filter(|&at| arrow_in(&signs[at..], ARROWS).is_none()) else { return };
        let around = [&signs[..opening], &signs[closing + 1..]].concat();
        around.split(|sign| sign.is('\n')).for_each(|line| self.heading(trim(line)));
        *signs = signs[opening + 1..closing].to_vec();
    }

    fn heading(&mut self, line: &[Sign]) {
        let after = |label: &str| begins(line, label).then(|| trim(&line[label.chars().count()..]));
        if let Some(name) = ["%start", "start:", "Start:", "start symbol:", "Start symbol:"].into_iter().find_map(after)
        {
            self.start = Some(name.to_vec());
        } else if let Some((name, value)) = split_once(line, &["="]) {
            if trim(name).iter().all(|sign| sign.is_any("ΣT")) && !trim(value).iter().any(|sign| sign.is('=')) {
                self.terminals = notation::read_alphabet(&printed::written(value));
            }
            // The start variable is last in a tuple, or else third, before the rules.
            let mut depth = 0;
            let parts: Vec<&[Sign]> = value
                .split(|sign| {
                    depth += i32::from(sign.is('{')) - i32::from(sign.is('}'));
                    depth == 0 && sign.is(',')
                })
                .collect();
            let is_start =
                |part: &&[Sign]| part.first().is_some_and(|first| first.c.is_uppercase() && !first.is_any("PRVTNΣ"));
            let mut names =
                parts.iter().skip(2).map(|part| trim(part.split(|sign| sign.is_any(")⟩>")).next().unwrap_or_default()));
            self.start = names.rfind(is_start).map(<[Sign]>::to_vec).or(self.start.take());
        }
    }

    /// A line may hold several rules.
    fn line(&mut self, mut line: &[Sign], mut waiting: Option<&[Sign]>, arrows: &[&str], may_repeat: bool) {
        while let Some((at, length)) = arrow_in(line, arrows) {
            self.is_numbered |=
                self.rules.is_empty() && trim(line).first().is_some_and(|first| first.c.is_ascii_digit());
            let own = Some(unnumbered(&line[..at], self.is_numbered)).filter(|head| !head.is_empty());
            let head = own
                .or(waiting.take())
                .map(<[Sign]>::to_vec)
                .or_else(|| self.rules.last().map(|last| last.head.clone()))
                .unwrap_or_default();
            let rest = &line[at + length..];
            // Another arrow, such as :=, may be a terminal.
            let own_arrow = arrows.iter().copied().filter(|arrow| begins(&line[at..], arrow)).collect::<Vec<_>>();
            let may_be_small = may_repeat && head.first().is_some_and(|first| first.c.is_lowercase()) && !self.is_bnf;
            let next = arrow_in(rest, &own_arrow)
                .and_then(|(at, _)| next_head(&rest[..at], may_be_small))
                .filter(|&start| may_repeat || trim(&rest[..start]).last().is_some_and(|last| last.is(';')));
            let mut body = trim(&rest[..next.unwrap_or(rest.len())]);
            if next.is_some() && body.len() > 1 && body[body.len() - 1].is_any(",;") {
                body = &body[..body.len() - 1];
            }
            if arrow_in(body, &own_arrow).is_some() && may_repeat && self.notes.len() < 3 {
                self.notes.push(Note::read(own_arrow[0], Meaning::Symbols));
            }
            self.rules.push(Rule { head, body: body.to_vec() });
            line = next.map_or(&[], |start| &rest[start..]);
        }
    }

    /// An equation's number stands well apart from it, or else is one of a rising series.
    fn drop_numbers(&mut self) {
        let numbers: Vec<Option<(usize, u32)>> =
            self.rules.iter().map(|rule| closing_number(trim(&rule.body))).collect();
        let series: Vec<u32> = numbers.iter().flatten().map(|&(_, number)| number).collect();
        let is_series = series.len() > 1 && series.windows(2).all(|pair| pair[0] < pair[1]);
        for (rule, number) in self.rules.iter_mut().zip(numbers) {
            let body = trim(&rule.body);
            let is_dropped = |&(at, _): &(usize, u32)| is_series || body[at - 2].is(' ');
            rule.body = trim(&body[..number.filter(is_dropped).map_or(body.len(), |(at, _)| at)]).to_vec();
        }
    }

    /// A sign at the end of a rule is punctuation if it ends the others too and is nowhere else.
    fn drop_punctuation(&mut self, text: &str) {
        let count = self.rules.len();
        self.drop_numbers();
        let is_end = |rule: &Rule, mark: char| {
            let tail = notation::without_spaces(&rule.body[rule.body.len().saturating_sub(6)..]);
            matches!(tail[..], [.., before, last] if last.is(mark) && (!before.is('|') || self.is_bnf && mark == ';'))
        };
        let mut marked = vec![];
        for mark in ['.', ';', ','] {
            let ends: Vec<usize> = (0..count).filter(|&at| is_end(&self.rules[at], mark)).collect();
            let uses = self.rules.iter().flat_map(|rule| &rule.body).filter(|sign| sign.is(mark)).count();
            let is_everywhere = count > 1
                && (ends.len() == count
                    || ends.iter().copied().eq(0..count - 1) && mark != '.' && (count > 2 || mark == ','));
            let is_final = ends == [count.wrapping_sub(1)] && uses == 1 && (mark == '.' || count == 1);
            let follows_empty = |&at: &usize| {
                trim(&self.rules[at].body[..self.rules[at].body.len() - 1])
                    .last()
                    .is_some_and(|last| last.is_any("ελ\"") || last.literal)
            };
            if is_everywhere || is_final || (!ends.is_empty() && ends.iter().all(follows_empty) && uses == ends.len()) {
                if is_final
                    && !(self.is_bnf && mark == ';')
                    && !ends.iter().all(follows_empty)
                    && let Some(sign) = self.rules[count - 1].body.last()
                {
                    self.notes.push(
                        Note::read(mark, Meaning::Punctuation)
                            .or(Meaning::Symbol, edited(text, [(sign.span(), format!(" '{mark}'"))])),
                    );
                }
                marked.extend(ends);
            }
        }
        for at in marked {
            self.rules[at].body.pop();
        }
    }
}
