//! Reads the names of variables, and right sides.

use super::first::{in_word, single_name};
use super::rules::Rule;
use super::style::Style;
use crate::base::doubt::{Meaning, Note, edited};
use crate::base::error::{Error, Result, Span};
use crate::base::graph::Numbering;
use crate::base::limits;
use crate::base::names::{bracketed, decorated, lowered};
use crate::base::notation::{Sign, begins, span_of, spelling, subscript_digit, trim};
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::context_free::grammar::{Element, Grammar, Production};
use crate::regular::regex::printed::class;
use rustc_hash::FxHashMap;

/// Terminals that are words in any grammar.
pub const KEYWORDS: &str =
    "id num int if then else while do for begin end true false not and or let in var const print return";
const EMPTY_WORDS: [&str; 7] = ["eps", "epsilon", "lambda", "%empty", "<empty>", "⟨empty⟩", "''"];
const LONGEST_NAME: usize = 80;

type Body = Vec<Element>;

pub struct Reader<'a> {
    pub text: &'a str,
    pub variables: Numbering<String>,
    pub textbook: Textbook,
    pub declared: Vec<Symbol>,
    pub style: Style,
    /// The rules of the variables that stand for EBNF's groups and repeats.
    pub helpers: Vec<Production>,
    pub doubts: Vec<Note>,
    /// Each variable under its [`key`].
    by_key: FxHashMap<String, usize>,
    longest_key: usize,
    /// Where each variable that heads no rule is used.
    undefined: Vec<(usize, Span)>,
}

/// What is the same in all the spellings of a name: `S_1`, `S_{1}`, `S1` and `S₁`.
fn key(name: impl Iterator<Item = char>) -> String {
    name.filter(|c| !"_{} -.,⟨⟩<>[]".contains(*c))
        .map(|c| if c == '\'' { '′' } else { subscript_digit(c).unwrap_or(c) })
        .collect()
}

/// How long the name is that starts here with `<`, `⟨` or `[`.
fn enclosed(signs: &[Sign]) -> Option<usize> {
    let close = [('⟨', '⟩'), ('<', '>'), ('[', ']')]
        .into_iter()
        .find(|(open, _)| signs.first().is_some_and(|first| first.is(*open)))?
        .1;
    let inside =
        signs[1..].iter().take(LONGEST_NAME).take_while(|sign| in_word(sign) || sign.is_any(" -.,{}'")).count();
    let is_name = trim(&signs[1..=inside])
        .first()
        .is_some_and(|first| first.c.is_alphanumeric() && (signs[0].is('⟨') || !signs[1].is(' ')));
    (is_name && signs.get(inside + 1)?.is(close)).then_some(inside + 2)
}

/// A capital with subscripts and primes, or else a name in angle brackets.
fn usual_name(signs: &[Sign]) -> Option<String> {
    let signs: Vec<Sign> =
        signs.iter().map(|&sign| if sign.is('\'') { Sign { c: '′', ..sign } } else { sign }).collect();
    let inside = if enclosed(&signs) == Some(signs.len()) { trim(&signs[1..signs.len() - 1]) } else { &signs };
    let is_plain = |sign: &Sign| {
        in_word(sign)
            || sign.is_any("{}-")
            || (inside.len() < signs.len() || signs.iter().any(|sign| sign.is('{'))) && sign.is_any(" .,")
    };
    let spelled = || {
        inside
            .iter()
            .filter(|sign| !sign.is_any("{}"))
            .map(|sign| match sign.c {
                ' ' => '-',
                ',' => '.',
                c => c,
            })
            .collect::<String>()
            .replace(".-", ".")
    };
    let is_name = inside.first().is_some_and(|first| first.c.is_alphabetic() || inside.len() < signs.len())
        && inside.iter().all(is_plain);
    single_name(&signs).or_else(|| is_name.then(|| format!("⟨{}⟩", spelled())))
}

/// Whether a left side of several letters is one name, like `Expr` or `NP`, and not a context, like `aB` or `CB`.
fn is_one_name(head: &[Sign], rules: &[Rule]) -> bool {
    let text = spelling(head);
    let is_defined = |c: char| rules.iter().any(|rule| matches!(rule.head[..], [only] if only.c == c));
    let is_used_whole = || {
        rules
            .iter()
            .filter(|rule| rule.head.len() != head.len() || rule.head[0].at == rules[0].head[0].at)
            .flat_map(|rule| rule.body.split(|sign| !in_word(sign)))
            .any(|run| run.iter().map(|sign| sign.c).eq(text.chars()))
    };
    let is_lowercase_tail = text.chars().skip(1).all(|c| !c.is_uppercase());
    let mixes_known = text.chars().any(|c| c.is_uppercase() && is_defined(c));
    let has_inner_capital = text.starts_with(char::is_lowercase) && !is_lowercase_tail;
    // In NP -> N, with V and P no variables, the letters cannot be a context.
    let is_all_defined = text.chars().filter(|c| c.is_uppercase()).all(is_defined);
    match head.len() {
        _ if head[0].at == rules[0].head[0].at && !has_inner_capital => true,
        ..=3 => {
            let could_be_context = mixes_known && is_all_defined || has_inner_capital;
            let is_spaced = |rule: &Rule| {
                rule.body.windows(3).any(|three| in_word(&three[0]) && three[1].is(' ') && in_word(&three[2]))
            };
            let is_plain = |rule: &Rule| rule.head.len() > 3 || rule.head.iter().all(|sign| !sign.c.is_lowercase());
            let is_among_spaced_names = mixes_known
                && text.chars().all(char::is_uppercase)
                && rules.iter().any(is_spaced)
                && rules.iter().all(is_plain);
            (!could_be_context || is_among_spaced_names) && is_used_whole()
        }
        _ => !mixes_known || is_lowercase_tail || is_used_whole(),
    }
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, known: &Grammar, textbook: Textbook, declared: Vec<Symbol>) -> Self {
        let mut reader = Self {
            text,
            variables: Numbering::default(),
            textbook,
            declared,
            style: Style::default(),
            helpers: vec![],
            doubts: vec![],
            by_key: FxHashMap::default(),
            longest_key: 0,
            undefined: vec![],
        };
        for name in &known.variables {
            reader.add(name.clone(), true);
        }
        reader
    }

    fn add(&mut self, name: String, is_bare: bool) -> usize {
        let own = key(name.chars());
        let variable = self.variables.number(name);
        if is_bare {
            self.longest_key = self.longest_key.max(own.chars().count());
            self.by_key.entry(own).or_insert(variable);
        }
        variable
    }

    /// The variable of a left side, if that is one.
    pub fn define(&mut self, head: &[Sign], rules: &[Rule]) -> Option<usize> {
        let name = usual_name(head)?;
        let is_enclosed = enclosed(head) == Some(head.len());
        let is_marked = is_enclosed || !name.starts_with('⟨') || head.iter().any(|sign| sign.is_any("_-′'"));
        if let Some(variable) = self.variable(head).filter(|_| !is_enclosed) {
            return Some(variable);
        }
        (is_marked || is_one_name(head, rules)).then(|| self.add(name, !is_enclosed))
    }

    /// The variable that all these signs name.
    pub fn variable(&self, signs: &[Sign]) -> Option<usize> {
        self.variable_at(signs).filter(|&(_, length)| length == signs.len()).map(|(variable, _)| variable)
    }

    /// The known variable with the longest name that starts here, and that length.
    pub fn variable_at(&self, signs: &[Sign]) -> Option<(usize, usize)> {
        if let Some(length) = enclosed(signs) {
            return Some((self.variables.get(&usual_name(&signs[..length])?)?, length));
        }
        signs.first().filter(|first| !first.literal && first.c.is_alphabetic())?;
        let (mut found, mut depth) = (None, 0);
        for (at, sign) in signs.iter().enumerate().take(2 * self.longest_key + 3) {
            let opens = sign.is('{') && signs[at - 1].is('_');
            if !(in_word(sign) || sign.is_any("'-") || opens || depth > 0 && !sign.literal) {
                break;
            }
            depth += i32::from(opens) - i32::from(sign.is('}'));
            let next = signs.get(at + 1);
            // S is not the start of S′ or S₁, and a word in small letters is not the start of a longer one.
            let is_cut = next.is_some_and(|next| {
                next.is_any("_′'")
                    || subscript_digit(next.c).is_some()
                    || signs[0].c.is_lowercase() && in_word(next) && at > 0
            });
            if depth == 0
                && !is_cut
                && !sign.is_any("_-")
                && let Some(&variable) = self.by_key.get(&key(signs[..=at].iter().map(|sign| sign.c)))
            {
                let is_hyphenated = signs[..at].iter().any(|sign| sign.is('-'));
                found = if is_hyphenated && !self.variables.items[variable].contains('-') {
                    found
                } else {
                    Some((variable, at + 1))
                };
            }
        }
        found
    }

    pub fn notes(&self, grammar: &Grammar) -> Vec<Note> {
        let mut notes = self.doubts.clone();
        let mut seen = vec![];
        for (variable, _) in self
            .undefined
            .iter()
            .take(2000)
            .filter(|(variable, _)| !grammar.rules.iter().any(|rule| rule.head == *variable))
        {
            if seen.contains(variable) || seen.len() > 2 {
                continue;
            }
            seen.push(*variable);
            let name = self.variables.items[*variable].trim_matches(['⟨', '⟩']);
            let quoted = if name.chars().count() == 1 { format!(" '{name}'") } else { format!("\"{name}\"") };
            let uses = self
                .undefined
                .iter()
                .filter(|(other, _)| other == variable)
                .map(|(_, span)| (span.clone(), quoted.clone()));
            notes.push(Note::read(name, Meaning::UndefinedVariable).or(Meaning::Symbol, edited(self.text, uses)));
        }
        notes
    }

    /// The length of the stretch before the first of these signs that is outside all quotes and groups.
    fn reach(&self, signs: &[Sign], ends: &str) -> usize {
        let (mut depth, mut at) = (0, 0);
        while let Some(sign) = signs.get(at).filter(|sign| depth > 0 || !sign.is_any(ends)) {
            if sign.is_any(self.style.operators) {
                depth += i32::from(sign.is_any("([{")) - i32::from(sign.is_any(")]}"));
            }
            at += quoted_length(&signs[at..]).unwrap_or(1);
        }
        at
    }

    pub fn alternatives(&mut self, mut signs: &[Sign], depth: usize) -> Result<Vec<Body>> {
        limits::check_nesting(depth)?;
        let mut bodies: Vec<Body> = vec![];
        let mut is_range = false;
        loop {
            let end = self.reach(signs, "|");
            let side = trim(&signs[..end]);
            // 0 | 1 | … | 9
            let is_dots = matches!(side, [only] if only.is('…')) && end < signs.len();
            if !is_dots && !matches!(side, [only] if only.is('∅')) {
                let body = self.body(side, depth)?;
                if std::mem::take(&mut is_range) {
                    bodies.extend(between(bodies.last(), &body).ok_or_else(|| {
                        Error::at(span_of(side), "dots stand between two characters, as in 0 | 1 | … | 9.")
                    })?);
                }
                bodies.push(body);
            }
            is_range |= is_dots;
            let Some(rest) = signs.get(end + 1..) else { return Ok(bodies) };
            signs = rest;
        }
    }

    fn helper(&mut self, stem: &str, bodies: impl FnOnce(Element) -> Vec<Body>) -> Element {
        let name = (self.helpers.len() + 1..)
            .map(|number| format!("⟨{stem}{}⟩", lowered(&number.to_string())))
            .find(|name| self.variables.get(name).is_none());
        let head = self.add(name.unwrap_or_default(), false);
        self.helpers.extend(bodies(Element::Variable(head)).into_iter().map(|body| Production { head, body }));
        Element::Variable(head)
    }

    fn repeated(&mut self, how: char, mut bodies: Vec<Body>) -> Body {
        let again = |bodies: &[Body], more: Element| -> Vec<Body> {
            bodies.iter().map(|body| [&body[..], &[more]].concat()).collect()
        };
        vec![match how {
            '(' if bodies.len() == 1 => return bodies.remove(0),
            '(' => self.helper("choice", |_| bodies),
            '[' | '?' => self.helper("optional", |_| [bodies, vec![vec![]]].concat()),
            '+' => self.helper("some", |more| [again(&bodies, more), bodies].concat()),
            _ => self.helper("repeat", |more| [again(&bodies, more), vec![vec![]]].concat()),
        }]
    }

    fn body(&mut self, mut signs: &[Sign], depth: usize) -> Result<Body> {
        let spelling: String =
            signs.iter().take(10).map(|sign| if sign.literal { '\0' } else { sign.c.to_ascii_lowercase() }).collect();
        let is_own = |c: char| !self.declared.contains(&c.into());
        let is_typed = |sign: &Sign| self.textbook.typed_empty_word().is_some_and(|c| sign.is(c));
        let is_sign = matches!(signs, [only] if (only.is_any("Λ∈") || is_typed(only)) && is_own(only.c));
        if (is_sign || EMPTY_WORDS.contains(&&*spelling)) && self.variable(signs).is_none() {
            return Ok(vec![]);
        }
        let mut body = vec![];
        let mut follows_letter = false;
        while !signs.is_empty() {
            let (mut part, mut length) = self.symbols(signs, follows_letter, depth)?;
            let is_tight = self.style.operators.contains(',');
            while let Some(gap) = signs[length..]
                .iter()
                .position(|sign| !sign.is(' '))
                .filter(|&gap| (gap == 0 || is_tight) && !part.is_empty())
                && let sign = signs[length + gap]
                && sign.is_any("*+?")
                && sign.is_any(self.style.operators)
                && (is_tight
                    || signs[length - 1].is_any(")]}>⟩")
                        && signs.get(length + 1).is_none_or(|next| next.is(' ') || sign.is('*')))
            {
                part = self.repeated(sign.c, vec![part]);
                length += gap + 1;
            }
            body.extend(part);
            follows_letter = signs[length - 1].c.is_alphabetic() && in_word(&signs[length - 1]);
            signs = &signs[length..];
        }
        Ok(body)
    }

    /// A word is one terminal, unless its characters are terminals anyway: then an input could be cut up in two ways.
    fn word(&self, word: &str) -> Body {
        let is_declared = self.declared.iter().any(|symbol| symbol.is_word() && symbol.to_string() == word);
        let is_spelled = word.chars().all(|c| self.style.characters.contains(&c) || self.declared.contains(&c.into()))
            || word.contains(|c: char| c.is_whitespace() || c.is_control() || c == '"');
        if is_spelled && !is_declared {
            word.chars().map(|c| Element::Terminal(c.into())).collect()
        } else {
            vec![Element::Terminal(Symbol::spelled(word))]
        }
    }

    /// What starts here, and its length.
    fn symbols(&mut self, signs: &[Sign], follows_letter: bool, depth: usize) -> Result<(Body, usize)> {
        let first = signs[0];
        let terminal = |c: char| vec![Element::Terminal(c.into())];
        if let Some(length) = quoted_length(signs) {
            let inside = spelling(&signs[1..length - 1]);
            // "if b then" is three terminals, since spaces only part the symbols of an input.
            let words = if inside.trim().is_empty() { vec![&*inside] } else { inside.split_whitespace().collect() };
            return Ok((words.into_iter().flat_map(|word| self.word(word)).collect(), length));
        }
        if first.literal {
            return Ok((terminal(first.c), 1));
        }
        let run = signs
            .iter()
            .take(LONGEST_NAME)
            .take_while(|sign| !sign.literal && (sign.c.is_alphanumeric() && sign.c < 'ɐ' || sign.is('_')))
            .count();
        let word = spelling(&signs[..run]);
        let variable = self.variable_at(signs);
        let is_capitals = run > 1
            && self.style.is_spaced
            && !follows_letter
            && word.chars().all(|c| !c.is_lowercase())
            && word.chars().any(|c| c.is_alphabetic() && !self.by_key.contains_key(&c.to_string()))
            && word.chars().filter(|c| c.is_alphabetic()).count() > 1;
        if let Some((variable, length)) = variable.filter(|&(_, length)| !is_capitals || length >= run) {
            return Ok((vec![Element::Variable(variable)], length));
        }
        // In e ::= e_1 + e_2 the subscripts only tell the uses apart.
        if first.c.is_lowercase()
            && let Some(&variable) = self.by_key.get(&first.c.to_string())
            && let (_, length @ 2..) = decorated(signs)
        {
            return Ok((vec![Element::Variable(variable)], length));
        }
        let declared = self
            .declared
            .iter()
            .filter(|symbol| symbol.is_word() && begins(signs, &symbol.to_string()))
            .max_by_key(|symbol| symbol.to_string().len());
        if let Some(&symbol) = declared {
            return Ok((vec![Element::Terminal(symbol)], symbol.to_string().chars().count()));
        }
        let is_small = run > 1
            && !follows_letter
            && word.starts_with(|c: char| c.is_ascii_lowercase())
            && !word.contains(|c: char| c.is_uppercase());
        let is_wordy = word.contains('_') && self.style.is_spaced
            || word.chars().any(|c| ('e'..='w').contains(&c))
                && (self.style.is_spaced || run > 3 && word.contains(['a', 'e', 'i', 'o', 'u']));
        if is_capitals || is_small && (is_wordy || KEYWORDS.split(' ').any(|keyword| keyword == word)) {
            return Ok((self.word(&word), run));
        }
        if signs.get(2).is_some_and(|dash| dash.is('-'))
            && let Some((class, length)) =
                class(signs).filter(|(class, _)| !class.is_negated && class.members.len() < 300)
        {
            return Ok((
                self.repeated('(', class.members.into_iter().map(|member| vec![Element::Terminal(member)]).collect()),
                length,
            ));
        }
        let spaced =
            enclosed(signs).filter(|_| first.is('⟨')).and_then(|length| Some((usual_name(&signs[..length])?, length)));
        let name = spaced.or_else(|| bracketed(signs)).filter(|(name, _)| first.is('⟨') || name.chars().count() > 3);
        let (name, length) = match name {
            Some(found) => found,
            None if first.is_any(" ελ") || first.is(',') && first.is_any(self.style.operators) => {
                return Ok((vec![], 1));
            }
            None if first.is_any("([{") && first.is_any(self.style.operators) => {
                let length = self.reach(&signs[1..], ")]}");
                let inside = self.alternatives(&signs[1..=length], depth + 1)?;
                return Ok((self.repeated(first.c, inside), (length + 2).min(signs.len())));
            }
            None if first.is('\\') && first.width > 1 => {
                return Err(Error::at(first.span(), "this LaTeX command is not known."));
            }
            None if first.is('…') => {
                return Err(Error::at(first.span(), "dots stand between two right sides, as in 0 | 1 | … | 9."));
            }
            None if !first.c.is_uppercase() || self.declared.contains(&first.symbol()) => {
                return Ok((terminal(first.c), 1));
            }
            None if self.style.is_spaced
                && run > 2
                && !word[1..].contains(char::is_uppercase)
                && word.contains(char::is_lowercase) =>
            {
                (format!("⟨{word}⟩"), run)
            }
            None => decorated(signs),
        };
        let variable = self.add(name, false);
        self.undefined.push((variable, span_of(&signs[..length])));
        Ok((vec![Element::Variable(variable)], length))
    }
}

/// The length of `"while"` or `'while'`, with its marks.
fn quoted_length(signs: &[Sign]) -> Option<usize> {
    let mark = signs.first().filter(|first| first.is_any("\"'"))?.c;
    let inside = signs[1..].iter().take(LONGEST_NAME).position(|sign| sign.is(mark))?;
    (mark == '"' || inside > 1 && !signs[1..=inside].iter().any(|sign| sign.is(' '))).then_some(inside + 2)
}

/// The right sides that dots leave out.
fn between(low: Option<&Body>, high: &Body) -> Option<Vec<Body>> {
    let ([Element::Terminal(low)], [Element::Terminal(high)]) = (&low?[..], &high[..]) else { return None };
    let (low, high) = (low.as_char()?, high.as_char()?);
    (low < high && high.is_ascii()).then(|| (low..high).skip(1).map(|c| vec![Element::Terminal(c.into())]).collect())
}
