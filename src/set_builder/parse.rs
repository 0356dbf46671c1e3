//! Reads a set-builder language: finds its two halves, and works out what each letter is.

use super::quantifiers;
use super::sets::Set;
use super::syntax::{Condition, Item, SetBuilder, collect_variables};
use super::tokens::{Tokens, closing, exponent_length, fail, is_letter, outside, split_outside};
use crate::base::doubt::assume_sigma;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::notation::{self, Dialect, Sign};
use crate::base::symbol::Symbol;

use crate::base::typeset::{self, Text, text};
use crate::base::word::alphabet_of;
use crate::regular::Regex;
use crate::regular::regex::Form;

/// Conditions and patterns are matched by recursion, which this keeps shallow.
const MOST_SIGNS: usize = 2000;

pub struct Parser<'a> {
    pub tokens: &'a Tokens,
    pub dialect: Dialect,
    /// The letter of each variable. One made up for a star has a space.
    pub numbers: Vec<char>,
    pub strings: Vec<char>,
    pub in_exponents: Vec<char>,
    /// Letters that somewhere have no other letter beside them.
    pub lone_letters: Vec<char>,
    pub sets: Vec<Set>,
    /// These next few take in the languages that are nested in this one.
    pub symbols: Vec<Sign>,
    /// The symbols that are counted or have a power, and so are no mere markers.
    pub repeated: Vec<Symbol>,
    pub regexes: Vec<Regex>,
    pub variables: Vec<char>,
    pub bars: Vec<usize>,
    /// How many operations there have been that copy their operands.
    pub operations: usize,
    pub uses_sigma: bool,
    pub allows_division: bool,
    /// Where the last sign read was, for an error about something missing.
    pub last: usize,
}

pub fn check_size(signs: &[Sign]) -> Result<()> {
    let mut depth = 0_usize;
    for sign in signs {
        depth = (depth + usize::from(sign.is_any("({"))).saturating_sub(usize::from(sign.is_any(")}")));
        limits::check_nesting(depth.saturating_sub(1))?;
    }
    limits::check(signs.len(), MOST_SIGNS, "characters in one formula")
}

impl SetBuilder {
    /// As format 1 reads a language.
    pub fn parse_first(text: &str, declared: Option<&[Symbol]>) -> Result<Self> {
        let tokens = Tokens::of(text, Dialect::First);
        check_size(&tokens.signs)?;
        let mut parser = Parser::new(&tokens, 1);
        let mut language = parser.builder(between_braces(&tokens.signs)?)?;
        let mut alphabet = alphabet_of(parser.used().chain(declared.into_iter().flatten().copied()));
        if declared.is_none() && alphabet.is_empty() && parser.mentions_sigma() {
            assume_sigma(&mut alphabet);
        }
        language.settle_alphabet(&alphabet, &alphabet)?;
        Ok(language)
    }

    /// Reads the plain notation, into which `reading` puts whatever was typed.
    pub(super) fn parse_plain(text: &str, declared: Option<&[Symbol]>) -> Result<Self> {
        let tokens = Tokens::of(text, Dialect::Current);
        let signs = &tokens.signs;
        check_size(signs)?;
        let mut parser = Parser::new(&tokens, 1);
        let is_one_set = signs.first().is_some_and(|first| first.is('{')) && closing(signs) == Some(signs.len() - 1);
        let mut language =
            if is_one_set { parser.builder(&signs[1..signs.len() - 1])? } else { parser.whole_set(signs)? };
        let is_marker = |symbol: &Symbol| !symbol.is_any("01ab") && !parser.repeated.contains(symbol);
        let in_sets = parser.regexes.iter().flat_map(Regex::symbols);
        let mut sigma = match declared {
            Some(declared) => alphabet_of(in_sets.chain(declared.iter().copied())),
            None => alphabet_of(in_sets.chain(parser.used().filter(|symbol| !is_marker(symbol)))),
        };
        // A set such as {0,1}* says what the alphabet is.
        let is_stated = |regex: &Regex| match regex.form() {
            Form::Repeat(inner, _) => !inner.uses_sigma() && inner.symbols() == sigma,
            _ => false,
        };
        if declared.is_none() && parser.mentions_sigma() && !parser.regexes.iter().any(is_stated) {
            if sigma.is_empty() && parser.used().any(|marker| marker.is_any("cd")) {
                sigma.push('a'.into());
            }
            language.notes.push(assume_sigma(&mut sigma));
        }
        language.settle_alphabet(&sigma, &alphabet_of(parser.used().chain(sigma.iter().copied())))?;
        Ok(language)
    }

    pub(super) fn settle_alphabet(&mut self, sigma: &[Symbol], alphabet: &[Symbol]) -> Result<()> {
        fn narrow(pattern: &mut [Item], sigma: &[Symbol]) {
            for item in pattern {
                match item {
                    Item::OneOf(any) if any.is_empty() => *any = sigma.to_vec(),
                    Item::Power(base, _) => narrow(base, sigma),
                    _ => {}
                }
            }
        }
        if sigma != alphabet {
            narrow(&mut self.pattern, sigma);
        }
        self.alphabet = alphabet.to_vec();
        self.sets.iter_mut().try_for_each(|set| set.settle(sigma, alphabet))
    }
}

/// Where the conditions of a set-builder begin.
pub fn bar_in(inside: &[Sign]) -> Option<usize> {
    let bar = outside(inside, "|").into_iter().find(|&at| is_bar(inside, at));
    outside(inside, ":").first().copied().into_iter().chain(bar).min()
}

/// Format 1 would otherwise take `w ends in 1` to say that the word w·e·n·d·s is in the set {1}.
fn refuse_english(conditions: &[Sign]) -> Result<()> {
    const VERBS: [&str; 8] = ["end", "start", "begin", "contain", "occur", "appear", "length", "substring"];
    match (0..conditions.len()).find(|&at| VERBS.iter().any(|verb| notation::begins(&conditions[at..], verb))) {
        Some(at) => fail(&conditions[at..], 0, "this word is not part of the notation."),
        None => Ok(()),
    }
}

/// Not one of the bars of an exponent such as `0^|w|`.
fn is_bar(signs: &[Sign], at: usize) -> bool {
    !(0..at).any(|hat| signs[hat].is('^') && hat + exponent_length(&signs[hat + 1..]) >= at)
}

fn between_braces(signs: &[Sign]) -> Result<&[Sign]> {
    if signs.is_empty() {
        return Err(Error::unfinished("Write a language in braces, such as { a^n b^n | n >= 0 }."));
    }
    let open = signs.iter().position(|sign| sign.is('{')).filter(|&open| open == 0 || signs[open - 1].is('='));
    let Some(open) = open else {
        return fail(signs, 0, "a language is written in braces, such as { a^n b^n | n >= 0 }.");
    };
    let signs = signs[open..]
        .strip_suffix(&signs[signs.len() - 1..])
        .filter(|_| signs[signs.len() - 1].is('.'))
        .unwrap_or(&signs[open..]);
    match (closing(signs), signs) {
        (Some(close), _) if close + 1 < signs.len() && signs[close].is('}') => fail(
            &signs[close + 1..],
            0,
            "nothing can follow the closing brace. Join conditions with \"and\" or \"or\".",
        ),
        (_, [_, inside @ .., close]) if close.is('}') => Ok(inside),
        _ => fail(signs, 0, "this brace is not closed."),
    }
}

/// Flattens "and", and puts the tests that read a whole word last.
fn cheapest_first(condition: Condition) -> Condition {
    let Condition::All(parts) = condition else { return condition };
    let open = |part| match cheapest_first(part) {
        Condition::All(inner) => inner,
        other => vec![other],
    };
    let mut parts: Vec<Condition> = parts.into_iter().flat_map(open).collect();
    parts.sort_by_key(|part| matches!(part, Condition::InSet(..) | Condition::Exists(..)));
    Condition::All(parts)
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a Tokens, last: usize) -> Self {
        Self {
            tokens,
            dialect: tokens.dialect,
            numbers: vec![],
            strings: vec![],
            in_exponents: vec![],
            lone_letters: vec![],
            sets: vec![],
            symbols: vec![],
            repeated: vec![],
            regexes: vec![],
            variables: vec!['R'],
            bars: vec![],
            operations: 0,
            uses_sigma: false,
            allows_division: false,
            last,
        }
    }

    fn used(&self) -> impl Iterator<Item = Symbol> {
        self.symbols.iter().map(Sign::symbol).chain(self.regexes.iter().flat_map(Regex::symbols))
    }

    fn mentions_sigma(&self) -> bool {
        self.uses_sigma || self.regexes.iter().any(Regex::uses_sigma)
    }

    /// What is between the braces of `{ pattern | conditions }`. Its alphabet is settled later.
    fn builder(&mut self, inside: &[Sign]) -> Result<SetBuilder> {
        let bar = bar_in(inside);
        let (left, right) = bar.map_or((inside, &[][..]), |bar| (&inside[..bar], &inside[bar + 1..]));
        if self.dialect == Dialect::First {
            refuse_english(right)?;
        }
        self.last = inside.last().map_or(1, |sign| sign.at + 1);
        self.bars.extend(bar.map(|bar| inside[bar].at));
        let runs = inside.chunk_by(|a, b| is_letter(a) && is_letter(b) && a.at + 1 == b.at);
        self.lone_letters = runs.filter(|run| run.len() == 1).map(|run| run[0].c).collect();
        self.find_exponent_letters(inside);
        self.declare_strings(left);
        self.declare_strings(right);
        let (pattern, first) = self.left_half(left, bar.is_some())?;
        let condition = if right.is_empty() { first } else { Condition::All(vec![self.conditions(right)?, first]) };
        if let Some(sign) = self.symbols.iter().find(|sign| !sign.literal && self.numbers.contains(&sign.c)) {
            let name = self.tokens.name(sign.c);
            return Err(Error::at(
                sign.span(),
                format!("{name} is a number elsewhere. Put a longer exponent in brackets, as in a^(2{name})."),
            ));
        }
        self.variables.extend(self.numbers.iter().chain(&self.strings));
        let typeset = typeset::maths(text!("{{ {} }}", self.tokens.typeset(inside, &self.variables, &self.bars)));
        let typeset_pattern = typeset::maths(self.tokens.typeset(left, &self.variables, &self.bars));
        Ok(SetBuilder { typeset, typeset_pattern, ..self.language(pattern, condition) })
    }

    /// A union of languages, say, as the words that are in it.
    fn whole_set(&mut self, signs: &[Sign]) -> Result<SetBuilder> {
        let set = self.set(signs)?;
        self.sets.push(set);
        self.strings.push(' ');
        let word = vec![Item::Variable { id: 0, reversed: false }];
        let typeset = typeset::maths(self.tokens.typeset(signs, &self.variables, &self.bars));
        Ok(SetBuilder {
            typeset: typeset.clone(),
            typeset_pattern: typeset,
            ..self.language(word.clone(), Condition::InSet(word, 0))
        })
    }

    fn language(&mut self, pattern: Vec<Item>, condition: Condition) -> SetBuilder {
        let names = |letters: &[char]| letters.iter().map(|&c| self.tokens.name(c).trim().to_owned()).collect();
        let mut free = vec![];
        collect_variables(&pattern, &mut free);
        SetBuilder {
            condition: cheapest_first(quantifiers::simplified(condition, free)),
            pattern,
            numbers: names(&self.numbers),
            strings: names(&self.strings),
            sets: std::mem::take(&mut self.sets),
            alphabet: vec![],
            typeset: Text::new(),
            typeset_pattern: Text::new(),
            notes: vec![],
            formula: None,
            automaton: Default::default(),
            grammar: Default::default(),
        }
    }

    /// A set-builder inside another, with variables of its own.
    pub fn nested(&mut self, inside: &[Sign]) -> Result<SetBuilder> {
        let mut inner = Parser { operations: self.operations, ..Parser::new(self.tokens, self.last) };
        let language = inner.builder(inside)?;
        if let Some(shared) =
            inside.iter().find(|sign| inner.numbers.contains(&sign.c) && self.numbers.contains(&sign.c))
        {
            return fail(&[*shared], 0, "a set inside another has variables of its own. Give this one another letter.");
        }
        self.symbols.extend(inner.symbols.iter().map(|&sign| Sign { literal: true, ..sign }));
        self.repeated.extend(inner.repeated);
        self.regexes.extend(inner.regexes);
        self.variables.extend(inner.variables);
        self.bars.extend(inner.bars);
        self.operations = inner.operations;
        self.uses_sigma |= inner.uses_sigma;
        Ok(language)
    }

    fn find_exponent_letters(&mut self, signs: &[Sign]) {
        for hat in (0..signs.len()).filter(|&hat| signs[hat].is('^')) {
            let exponent = &signs[hat + 1..][..exponent_length(&signs[hat + 1..])];
            if !exponent.iter().any(|sign| sign.is_any("|#R")) {
                self.in_exponents.extend(exponent.iter().filter(|sign| is_letter(sign)).map(|sign| sign.c));
            }
        }
    }

    /// A string variable is a letter that stands alone before ∈, or in a list such as `x, y ∈`.
    fn declare_strings(&mut self, signs: &[Sign]) {
        for at in
            (0..signs.len()).filter(|&at| signs[at].is_any("∈∉") && !signs.get(at + 1).is_some_and(|set| set.is('ℕ')))
        {
            let first = self.strings.len();
            for item in signs[..at].rsplit(|sign| sign.is(',')) {
                let Some((letter, before)) = item.split_last().filter(|item| is_letter(item.0)) else { break };
                if before.last().is_some_and(|sign| !sign.is_any("(∧∨¬⇒⇔⊕")) {
                    break;
                }
                if !self.in_exponents.contains(&letter.c) && !self.strings.contains(&letter.c) {
                    self.strings.insert(first, letter.c);
                }
                if !before.is_empty() {
                    break;
                }
            }
        }
    }

    /// The pattern, and the condition that comes with it in `{ w in {0,1}* | … }` or a list `{ a, ab }`.
    fn left_half(&mut self, signs: &[Sign], has_conditions: bool) -> Result<(Vec<Item>, Condition)> {
        if let Some(&at) = outside(signs, "∈").first() {
            return Ok((self.pattern(&signs[..at])?, self.conditions(signs)?));
        }
        let choices = split_outside(signs, ",");
        if signs.is_empty() && has_conditions {
            return fail(signs, 1, "a pattern such as a^n b^n should come before the bar.");
        }
        if choices.len() == 1 && !signs.is_empty() {
            return Ok((self.pattern(signs)?, Condition::All(vec![])));
        }
        let whole = vec![Item::Variable { id: self.strings.len(), reversed: false }];
        self.strings.push(' ');
        let choices = choices.iter().filter(|choice| !choice.is_empty());
        let choices = choices.map(|choice| Ok(Condition::SameWord(whole.clone(), self.pattern(choice)?)));
        Ok((whole.clone(), Condition::Any(choices.collect::<Result<_>>()?)))
    }

    pub fn number(&mut self, letter: char) -> usize {
        self.numbers.iter().position(|&known| known == letter && letter != ' ').unwrap_or_else(|| {
            self.numbers.push(letter);
            self.numbers.len() - 1
        })
    }
}
