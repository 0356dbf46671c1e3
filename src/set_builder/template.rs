//! A word with powers of one number in it, such as `0^p 1^(p+1)`, and perhaps of a prime that is at least that large.

use super::arithmetic::{Range, Values, is_prime};
use super::parse::{Parser, check_size};
use super::prime_clause;
use super::reading::{traced, with_powers_restored};
use super::syntax::{Expr, Item, Operator, Pattern};
use super::tokens::{Tokens, fail, split_outside};
use crate::base::error::{Result, bail};
use crate::base::input::{self, Input};
use crate::base::limits;
use crate::base::notation::{Dialect, Sign, begins, trim};
use crate::base::printed;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text};
use crate::base::word::{Word, alphabet_of};

#[derive(Clone, Debug)]
pub struct Template {
    /// The number is variable 0. The prime, or any further letters, come after it.
    pub pattern: Pattern,
    pub typeset: Text,
    /// Its symbols that are not in Σ.
    pub strays: Vec<Symbol>,
    /// What the number was called, if it was used.
    pub letter: Option<char>,
    pub prime: Option<Prime>,
}

#[derive(Clone, Debug)]
pub struct Prime {
    pub letter: char,
    /// In terms of the number.
    pub least: Expr,
}

/// What may stand in a template.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    /// The names that the number may go by; the first is the one to suggest.
    pub letters: &'a str,
    /// The names of the further numbers.
    pub others: &'a [char],
    pub alphabet: &'a [Symbol],
    pub textbook: Textbook,
}

/// Formulas with commas between, in which these letters are the variables.
pub fn formulas(signs: &[Sign], letters: &[char]) -> Result<Vec<Expr>> {
    traced(signs, |text| {
        let tokens = Tokens::of(text, Dialect::Current);
        check_size(&tokens.signs)?;
        let mut parser = Parser {
            numbers: letters.to_vec(),
            in_exponents: letters.to_vec(),
            allows_division: true,
            ..Parser::new(&tokens, 0)
        };
        let all =
            split_outside(&tokens.signs, ",").into_iter().map(|part| parser.expression(part)).collect::<Result<_>>()?;
        match parser.numbers.get(letters.len()).and_then(|&stray| tokens.signs.iter().position(|sign| sign.is(stray))) {
            Some(at) => fail(&tokens.signs[at..], 0, "this letter stands for nothing here."),
            None => Ok(all),
        }
    })
}

impl Template {
    pub fn parse(text: &str, vocabulary: Vocabulary) -> Result<Self> {
        let printed = printed::scan_line(text);
        let Some(clause) = prime_clause::read(&printed)? else { return Self::of_signs(&printed, text, vocabulary) };
        let mut template = Self::of_signs(clause.word, text, Vocabulary { others: &[clause.letter], ..vocabulary })?;
        let mut least = Expr::Variable(0);
        if let Some((bound, is_allowed)) = clause.bound {
            let used = bound.iter().map(|sign| sign.c).find(|&c| c != clause.letter && vocabulary.letters.contains(c));
            template.letter = template.letter.or(used);
            least = formulas(bound, &[template.letter.unwrap_or('\0')])?.remove(0);
            least = if is_allowed { least } else { Expr::binary(Operator::Add, least, Expr::Number(1)) };
        }
        Ok(Self { prime: Some(Prime { letter: clause.letter, least }), ..template })
    }

    fn of_signs(printed: &[Sign], text: &str, vocabulary: Vocabulary) -> Result<Self> {
        let Vocabulary { letters, alphabet, .. } = vocabulary;
        // The word is often written with its name.
        let is_named = printed.len() > 2
            && printed[0].is_any("swz")
            && begins(trim(&printed[1..]), "=")
            && !alphabet.contains(&'='.into());
        let signs = if is_named { trim(&trim(&printed[1..])[1..]) } else { printed };
        let restored = with_powers_restored(signs, |c| letters.contains(c) && !alphabet.contains(&c.into()));
        let signs = restored.as_deref().unwrap_or(signs);
        if signs.iter().any(|sign| sign.is('^')) {
            traced(signs, |text| Self::read(text, vocabulary))
        } else if is_named {
            Self::read(&printed::written(signs), vocabulary)
        } else {
            Self::read(text, vocabulary)
        }
    }

    fn read(text: &str, Vocabulary { letters, others, alphabet, textbook }: Vocabulary) -> Result<Self> {
        let tokens = Tokens::of(text, Dialect::Current);
        if !tokens.signs.iter().any(|sign| sign.is('^')) {
            let Input { word, strays } = input::read(text, alphabet, textbook);
            limits::check(word.len(), limits::WORD, "symbols in one word")?;
            let typeset = typeset::word(&word);
            return Ok(Self {
                typeset,
                pattern: word.into_iter().map(Item::Symbol).collect(),
                strays,
                letter: None,
                prime: None,
            });
        }
        check_size(&tokens.signs)?;
        let parser_with = |letter: char| Parser {
            in_exponents: letters.chars().chain(others.iter().copied()).collect(),
            numbers: [&[letter], others].concat(),
            ..Parser::new(&tokens, text.chars().count())
        };
        // A first reading finds what the number is called.
        let mut parser = parser_with('\0');
        parser.definite(&tokens.signs)?;
        let letter = parser.numbers[1 + others.len()..].iter().copied().find(|&letter| letters.contains(letter));
        let mut parser = parser_with(letter.unwrap_or('\0'));
        let pattern = parser.definite(&tokens.signs)?;
        let suggested = letters.chars().next().unwrap_or('p');
        if let Some(at) =
            parser.numbers.get(1 + others.len()).and_then(|&stray| tokens.signs.iter().position(|sign| sign.is(stray)))
        {
            let message = match others {
                [] => format!("the only letter that an exponent can use here is {suggested}."),
                _ => "this letter stands for nothing here.".into(),
            };
            return fail(&tokens.signs[at..], 0, message);
        }
        if let Some(sign) =
            parser.symbols.iter().find(|sign| parser.numbers.contains(&sign.c) && !alphabet.contains(&sign.symbol()))
        {
            return fail(&[*sign], 0, format!("put a longer exponent in brackets, as in 0^(2{suggested})."));
        }
        let strays = alphabet_of(parser.symbols.iter().map(Sign::symbol).filter(|symbol| !alphabet.contains(symbol)));
        let typeset = typeset::maths(tokens.typeset(&tokens.signs, &parser.numbers, &[]));
        Ok(Self { pattern, strays, typeset, letter, prime: None })
    }

    /// Whether it is a rule, and not one word.
    pub fn varies(&self) -> bool {
        self.letter.is_some() || self.prime.is_some()
    }

    /// The number, and the least prime that will do.
    pub fn numbers_at(&self, number: i128) -> Result<[i128; 2]> {
        let Some(Prime { least, .. }) = &self.prime else { return Ok([number, 0]) };
        let least = Values { numbers: vec![Range::just(number)], ..Values::default() }.number(least).low;
        match (least.max(2)..1 << 32).find(|&candidate| is_prime(candidate) == Some(true)) {
            Some(prime) => Ok([number, prime]),
            None => bail!("The prime would be too large."),
        }
    }

    pub fn at(&self, number: usize) -> Result<Word> {
        let values =
            Values { numbers: self.numbers_at(number as i128)?.map(Range::just).to_vec(), ..Values::default() };
        limits::check(
            usize::try_from(values.length(&self.pattern).low).unwrap_or(usize::MAX),
            limits::WORD,
            "symbols in one word",
        )?;
        match values.word(&self.pattern) {
            Some(word) => Ok(word.to_vec()),
            None => bail!("An exponent is negative when the number is {number}."),
        }
    }
}
