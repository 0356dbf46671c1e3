//! The letters of a game or a proof: the textbook's, but never one that is a symbol of the alphabet.

use crate::analysis::target::Target;
use crate::base::symbol::Symbol;
use crate::base::typeset::{Piece, Text, maths, sub, sup, text, variable};
use crate::document::exercise::Lemma;

#[derive(Clone)]
pub struct Names {
    pub lemma: Lemma,
    pub length_letter: char,
    pub length: Text,
    pub word: Text,
    pub count: Text,
    /// Under the regular lemma the third and fourth are empty.
    pub parts: [Text; 5],
    pub prime: char,
    /// For how many symbols are pumped, and for the unknowns of the language's conditions.
    amounts: Vec<char>,
    pub unknowns: Vec<char>,
}

pub fn letter(c: char) -> Text {
    variable(&c.to_string())
}

impl Names {
    pub fn new(target: &Target, lemma: Lemma, prime: Option<char>) -> Self {
        let usual = target.textbook.pumping_letters();
        let parts = if lemma == Lemma::Regular { ["x", "y", "", "", "z"] } else { usual.five_parts };
        let is_symbol = |c: char| target.alphabet.contains(&Symbol::of(c));
        let mut taken: Vec<char> = parts.concat().chars().chain(prime).collect();
        let mut first_free = |choices: String| {
            let free = choices.chars().chain('A'..='K').find(|&c| !is_symbol(c) && !taken.contains(&c)).unwrap_or('ω');
            taken.push(free);
            free
        };
        let length_letter = first_free(format!("{}pnmk", usual.length));
        let (word, count) = (first_free(format!("{}swS", usual.word)), first_free(format!("{}iI", usual.count)));
        let stem =
            parts.concat().chars().any(is_symbol).then(|| first_free(format!("{word}tT").chars().skip(1).collect()));
        let mut numbers = 1..;
        let parts = parts.map(|own| match stem {
            _ if own.is_empty() => Text::new(),
            Some(stem) => maths(letter(stem) + sub(numbers.next().unwrap_or(0))),
            None => variable(own),
        });
        let unknowns = ["nmt", "mtr"].map(|choices| first_free(choices.into())).to_vec();
        let own: String = target.formula().map(|language| language.numbers.concat()).unwrap_or_default();
        let is_free = |c: &char| !is_symbol(*c) && !taken.contains(c) && !own.contains(*c);
        let amounts = "kjlrthgfedαβγMNRTUV".chars().filter(is_free).collect();
        let (length, word, count) = (letter(length_letter), letter(word), letter(count));
        Self { lemma, length_letter, length, word, count, parts, prime: prime.unwrap_or('q'), amounts, unknowns }
    }

    /// Letters for this many lengths, in alphabetical order.
    pub fn amounts(&self, count: usize) -> Vec<char> {
        let mut letters: Vec<char> = self.amounts.iter().copied().chain(std::iter::repeat('?')).take(count).collect();
        letters.sort_unstable();
        letters
    }

    pub fn class(&self) -> &'static str {
        if self.lemma == Lemma::Regular { "regular" } else { "context-free" }
    }

    fn product(&self, parts: &[usize]) -> Text {
        maths(parts.iter().map(|&at| &self.parts[at]).collect::<Text>())
    }

    /// xyz, or uvxyz.
    pub fn whole(&self) -> Text {
        self.product(&[0, 1, 2, 3, 4])
    }

    /// What is at most p long.
    pub fn window(&self) -> Text {
        self.product(if self.lemma == Lemma::Regular { &[0, 1] } else { &[1, 2, 3] })
    }

    /// y, or vy.
    pub fn growth(&self) -> Text {
        self.product(&[1, 3])
    }

    /// "y", or "v or y".
    pub fn either(&self) -> Text {
        if self.lemma == Lemma::Regular { self.growth() } else { text!("{} or {}", self.parts[1], self.parts[3]) }
    }

    pub fn pumped(&self, count: impl Piece) -> Text {
        let part = |(at, name): (usize, &Text)| {
            if at % 2 == 1 && !name.is_empty() { name.clone() + sup(&count) } else { name.clone() }
        };
        maths(self.parts.iter().enumerate().map(part).collect::<Text>())
    }

    /// What the lemma asks of a split.
    pub fn rule(&self, p: impl Piece) -> Text {
        text!("{} and {}", maths(text!("|{}| ≤ {p}", self.window(), p)), maths(text!("|{}| ≥ 1", self.growth())))
    }
}

/// `left = right`, as mathematics.
pub fn equation(left: impl Piece, right: impl Piece) -> Text {
    maths(text!("{left} = {right}", left, right))
}
