//! Reads the values of i as people write them: `0 or 2`, `i = q + 1`, `\frac{p!}{k} + 1`, `|xz|`.

use crate::base::error::{Result, bail};
use crate::base::limits;
use crate::base::notation::{Sign, begins, trim};
use crate::base::printed;
use crate::set_builder::arithmetic::evaluate_constant;
use crate::set_builder::syntax::Expr;
use crate::set_builder::template::{Template, formulas};
use crate::set_builder::tokens::unbracketed;

/// What the variables of a formula for i are, in order: p, the prime, how many symbols are pumped, and the word's length.
const VARIABLES: [char; 4] = ['p', 'q', 'y', 's'];

#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("pump down", "0"), ("pump up", "2"), ("down", "0"), ("up", "2"),
    ("xy^2z", "2"), ("xyyz", "2"), ("xy^0z", "0"), ("uv^2xy^2z", "2"), ("uv^0xy^0z", "0"), ("uv^2wx^2y", "2"), ("uv^0wx^0y", "0"),
    ("|v|+|y|", "(y)"), ("|v| + |y|", "(y)"), ("|v|+|x|", "(y)"), ("|v| + |x|", "(y)"), ("|y|", "(y)"), ("|vy|", "(y)"), ("|vx|", "(y)"),
    ("|x|+|z|", "(s-y)"), ("|x| + |z|", "(s-y)"), ("|xz|", "(s-y)"), ("|uxz|", "(s-y)"), ("|uwy|", "(s-y)"),
    ("|s|", "(s)"), ("|w|", "(s)"), ("|xyz|", "(s)"),
    ("i =", ""), ("i=", ""), ("q =", ""), ("q=", ""), (", or ", ","), (" or ", ","), (" and ", ","), ("÷", "/"), ("×", "·"),
    ("mod", "mod"), ("min", "min"), ("max", "max"), ("gcd", "gcd"),
];

/// A k is the pumping length if the word says so, and otherwise how many symbols are pumped.
fn meaning(letter: char, word: &Template, usual: char, signs: &[Sign]) -> char {
    let own = word.letter.unwrap_or(usual);
    match letter {
        _ if word.prime.as_ref().is_some_and(|prime| prime.letter == letter) => 'q',
        _ if letter == own => 'p',
        // Where k is the pumping length, as in Rich's book, p may be the length of y.
        'p' | 'm' if signs.iter().any(|sign| sign.is(own)) => 'y',
        'p' | 'm' | 'n' => 'p',
        'k' | 'j' | 'l' | 't' | 'y' => 'y',
        _ => 'z',
    }
}

pub fn read(text: &str, word: &Template, usual: char) -> Result<Vec<Expr>> {
    let all = printed::scan_line(text);
    let mut rest = trim(&all);
    if let Some(length) =
        ["i ∈", "i∈", "i in "].into_iter().find(|start| begins(rest, start)).map(|start| start.chars().count())
    {
        rest = trim(&rest[length..]);
    }
    rest = unbracketed(rest);
    let mut signs = vec![];
    while let Some(&sign) = rest.first() {
        let (typed, plain) = match SPELLINGS.iter().find(|(typed, _)| begins(rest, typed)) {
            Some(&(typed, plain)) => (typed.chars().count(), plain.to_owned()),
            None if sign.c.is_alphabetic() => (1, format!(" {} ", meaning(sign.c, word, usual, &all))),
            None => (1, sign.c.into()),
        };
        signs.extend(plain.chars().map(|c| Sign { c, ..sign }));
        rest = &rest[typed..];
    }
    let counts = formulas(&signs, &VARIABLES).map_err(|error| error.within("In i"))?;
    if counts.iter().filter_map(evaluate_constant).any(|value| value.low < 0) {
        bail!("i is a whole number, or a few with commas between, or a formula in p and |y|.");
    }
    limits::check(counts.len(), 12, "values of i")?;
    Ok(counts)
}
