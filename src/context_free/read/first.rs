//! Reads a grammar as format 1 does. Stored grammars mean what this says, so it never changes.

use crate::base::error::{Error, Result, Span};
use crate::base::graph::Numbering;
use crate::base::names::{bracketed, decorated, lowered};
use crate::base::notation::{self, Sign, begins, spelling, split_once, trim};
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::word::alphabet_of;
use crate::context_free::grammar::{Element, Grammar};

const ARROWS: &[&str] = &["→", "-->", "->", "::=", ":=", "⇒"];

struct Line {
    number: usize,
    span: Span,
    head: Vec<Sign>,
    bodies: Vec<Sign>,
}

/// Reads right-hand sides, given which names are variables.
struct Reader {
    variables: Numbering<String>,
    longest_name: usize,
    textbook: Textbook,
    declared: Vec<Symbol>,
}

/// An apostrophe after a capital is a prime, not a quotation mark.
fn scan(line: &str) -> Vec<Sign> {
    let mut chars: Vec<char> = line.chars().collect();
    let mut at = 0;
    while at < chars.len() {
        if chars[at] == '\'' && at > 0 && (chars[at - 1].is_uppercase() || chars[at - 1] == '′') {
            chars[at] = '′';
        } else if chars[at] == '\'' && chars.get(at + 2) == Some(&'\'') {
            at += 2;
        }
        at += 1;
    }
    notation::scan(&chars.into_iter().collect::<String>())
}

/// `// …` is a comment, and so is `# …` when words follow it. Any other # is a terminal.
pub(super) fn without_comment(line: &str) -> &str {
    let line = line.split(" //").next().filter(|code| !code.trim_start().starts_with("//")).unwrap_or_default();
    let is_prose = |text: &str| {
        text.split_whitespace().filter(|word| word.len() > 2 && word.bytes().all(|b| b.is_ascii_lowercase())).count()
            > 1
    };
    let is_comment = |&at: &usize| {
        line[..at].trim().is_empty()
            || (line[..at].ends_with(' ')
                && line[at..].starts_with("# ")
                && is_prose(&line[at..])
                && !line[at..].contains('|'))
    };
    line.match_indices('#').map(|found| found.0).find(is_comment).map_or(line, |at| &line[..at])
}

fn lines(text: &str) -> Result<Vec<Line>> {
    let mut lines: Vec<Line> = vec![];
    for (index, (span, line)) in notation::lines(text).enumerate() {
        let signs = scan(without_comment(line));
        let mut rest = trim(&signs);
        while !rest.is_empty() {
            if let Some(last) = lines.last_mut().filter(|_| begins(rest, "|")) {
                // Its signs count from the start of the line that it continues.
                let offset = span.start - last.span.start;
                last.bodies.extend(rest.iter().map(|sign| Sign { at: sign.at + offset, ..*sign }));
                break;
            }
            let Some((head, bodies)) = split_once(rest, ARROWS) else {
                let message = format!("Line {}: a rule needs an arrow, as in S -> aSb | eps.", index + 1);
                return Err(Error::new(message).over(notation::span_of(rest)).shifted(span.start));
            };
            // Another rule may follow on the same line, after a semicolon or a comma.
            let starts_rule = |after: &[Sign]| {
                split_once(&after[..after.len().min(40)], ARROWS)
                    .is_some_and(|(head, _)| single_name(trim(head)).is_some())
            };
            let end = (0..bodies.len()).find(|&at| bodies[at].is_any(";,") && starts_rule(&bodies[at + 1..]));
            lines.push(Line {
                number: index + 1,
                span: span.clone(),
                head: trim(head).to_vec(),
                bodies: bodies[..end.unwrap_or(bodies.len())].to_vec(),
            });
            rest = end.map_or(&[], |end| trim(&bodies[end + 1..]));
        }
    }
    Ok(lines)
}

/// The usual form of a name that is plainly one variable: `S`, `S2`, `S_2`, `⟨EXPR⟩`.
pub(super) fn single_name(signs: &[Sign]) -> Option<String> {
    let first = signs.first().filter(|first| !first.literal)?;
    if let Some((name, length)) = bracketed(signs) {
        return (length == signs.len()).then_some(name);
    }
    let (name, length) = decorated(signs);
    let rest: String = signs[length..].iter().map(|sign| if sign.literal { ' ' } else { sign.c }).collect();
    let is_numbered = length == 1 && rest.trim_end_matches('′').bytes().all(|b| b.is_ascii_digit());
    (first.c.is_uppercase() && (rest.is_empty() || is_numbered)).then(|| name + &lowered(&rest))
}

pub(super) fn in_word(sign: &Sign) -> bool {
    !sign.literal && (sign.c.is_alphanumeric() || sign.is_any("_′"))
}

fn name_of(signs: &[Sign]) -> Option<String> {
    let is_word = signs.first().is_some_and(|first| first.c.is_alphabetic()) && signs.iter().all(in_word);
    single_name(signs).or_else(|| is_word.then(|| format!("⟨{}⟩", spelling(signs))))
}

/// Whether a left side of several letters is one name, like `Expr` or `NP`, and not a context, like `aB` or `CB`.
fn is_one_name(line: &Line, all: &[Line]) -> bool {
    let head = spelling(&line.head);
    let is_defined = |c: char| all.iter().any(|other| matches!(other.head[..], [only] if only.c == c));
    let is_used_whole = || {
        let others = all.iter().filter(|other| {
            single_name(&other.head).is_some() || other.head.len() > 3 || other.number == all[0].number
        });
        others.flat_map(|other| other.bodies.split(|sign| !in_word(sign))).any(|run| spelling(run) == head)
    };
    let is_lowercase_tail = head.chars().skip(1).all(|c| !c.is_uppercase());
    let mixes_known = head.chars().any(|c| c.is_uppercase() && is_defined(c));
    let has_inner_capital = head.starts_with(char::is_lowercase) && !is_lowercase_tail;
    match line.head.len() {
        _ if line.number == all[0].number && !has_inner_capital => true,
        ..=3 => !mixes_known && !has_inner_capital && is_used_whole(),
        _ => !mixes_known || is_lowercase_tail || is_used_whole(),
    }
}

pub fn read(text: &str, textbook: Textbook, declared: Option<&[Symbol]>) -> Result<Grammar> {
    let lines = lines(text)?;
    if lines.is_empty() {
        return Err(Error::unfinished("The grammar has no rules yet. Write one to a line, such as S -> xS | y | eps."));
    }
    let mut reader = Reader {
        variables: Numbering::default(),
        longest_name: 0,
        textbook,
        declared: declared.unwrap_or_default().to_vec(),
    };
    let mut heads = vec![];
    for line in &lines {
        let is_settled = |name: &String| single_name(&line.head).is_some() || reader.variables.get(name).is_some();
        let Some(name) = name_of(&line.head).filter(|name| is_settled(name) || is_one_name(line, &lines)) else {
            let show = |signs: &[Sign]| spelling(trim(signs));
            let (number, head, bodies) = (line.number, show(&line.head), show(&line.bodies));
            let message = format!(
                "Line {number}: the rule {head} → {bodies} is not context-free, because its left side is not one variable."
            );
            return Err(Error::new(message).over(notation::span_of(&line.head)).shifted(line.span.start));
        };
        reader.longest_name = reader.longest_name.max(line.head.len() + 3);
        heads.push(reader.variables.number(name));
    }
    let mut grammar = Grammar { start: heads[0], ..Grammar::default() };
    for (line, head) in lines.iter().zip(heads) {
        let locate = |error: Error| error.shifted(line.span.start).within(format!("Line {}", line.number));
        for body in reader.bodies(&line.bodies).map_err(locate)? {
            grammar.add(head, body);
        }
    }
    grammar.drop_repeated_rules();
    let used = grammar.rules.iter().flat_map(|rule| &rule.body).filter_map(|symbol| symbol.terminal());
    Ok(Grammar { alphabet: alphabet_of(used.chain(reader.declared)), variables: reader.variables.items, ..grammar })
}

impl Reader {
    fn bodies(&mut self, signs: &[Sign]) -> Result<Vec<Vec<Element>>> {
        signs
            .split(|sign| sign.is('|'))
            .map(trim)
            .filter(|body| !matches!(body, [only] if only.is('∅')))
            .map(|body| self.body(body))
            .collect()
    }

    fn body(&mut self, mut signs: &[Sign]) -> Result<Vec<Element>> {
        let is_spelled =
            ["eps", "epsilon", "lambda"].iter().any(|word| signs.len() == word.len() && begins(signs, word));
        let typed = self.textbook.typed_empty_word().filter(|&c| !self.declared.contains(&c.into()));
        let is_typed = matches!(signs, [only] if typed.is_some_and(|c| only.is(c)));
        let mut body = vec![];
        while let Some(first) = signs.first().filter(|_| !is_spelled && !is_typed) {
            let reach =
                signs.iter().take(self.longest_name).take_while(|sign| in_word(sign) || sign.is_any("{}")).count();
            let known = || {
                (1..=reach).rev().find_map(|length| Some((self.variables.get(&name_of(&signs[..length])?)?, length)))
            };
            let (name, length) = decorated(signs);
            let found = bracketed(signs)
                .filter(|(name, _)| first.is('⟨') || self.variables.get(name).is_some() || name.chars().count() > 3);
            let (symbol, length) = match (found, known().filter(|known| known.1 >= length || !first.c.is_uppercase())) {
                (Some((name, length)), _) => (Some(Element::Variable(self.variables.number(name))), length),
                (_, Some((variable, length))) => (Some(Element::Variable(variable)), length),
                _ if first.is_any(" ελ") => (None, 1),
                _ if first.is('\\') && signs.get(1).is_some_and(in_word) => {
                    return Err(Error::at(first.span(), "this LaTeX command is not known."));
                }
                _ if first.literal || !first.c.is_uppercase() || self.declared.contains(&first.symbol()) => {
                    (Some(Element::Terminal(first.symbol())), 1)
                }
                _ => (Some(Element::Variable(self.variables.number(name))), length),
            };
            body.extend(symbol);
            signs = &signs[length..];
        }
        Ok(body)
    }
}
