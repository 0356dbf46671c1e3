//! Languages of blocks, to write a grammar for or to pump. None is regular.

use super::{Level, lanes};
use crate::base::english::join;

/// Each family is written in a, b and c, and then put into these letters.
const LETTERS: [&str; 6] = ["abc", "012", "bac", "102", "cba", "210"];
/// Each relation, and the step from its right side to a value of its left side that only just meets it.
const ORDERS: [(&str, i32); 4] = [("<", -1), (">", 1), ("\\le", 0), ("\\ge", 0)];

#[derive(Clone)]
struct Formula {
    /// The place of each block's letter, and its exponent.
    blocks: Vec<(usize, String)>,
    condition: String,
    /// The exponents of a word that wins, each as a multiple of p and a number to add.
    winning: Vec<(i32, i32)>,
}

fn linear(times: i32, variable: &str, plus: i32) -> String {
    let (times, plus) = (Some(times).filter(|&times| times != 1), Some(plus).filter(|&plus| plus != 0));
    format!(
        "{}{variable}{}",
        times.map(|times| times.to_string()).unwrap_or_default(),
        plus.map(|plus| format!("+{plus}")).unwrap_or_default()
    )
}

fn formula(exponents: &[&str], condition: impl Into<String>, winning: &[(i32, i32)]) -> Formula {
    let blocks = exponents.iter().enumerate().map(|(at, exponent)| (at, (*exponent).to_owned())).collect();
    Formula { blocks, condition: condition.into(), winning: winning.into() }
}

fn pairs(first: std::ops::RangeInclusive<i32>, second: std::ops::RangeInclusive<i32>) -> Vec<(i32, i32)> {
    first.flat_map(|a| second.clone().map(move |b| (a, b))).collect()
}

/// Two blocks that grow together.
fn matched() -> Vec<Formula> {
    let terms = pairs(1..=3, 0..=2);
    let both =
        |a: (i32, i32), b: (i32, i32)| formula(&[&linear(a.0, "n", a.1), &linear(b.0, "n", b.1)], "n \\ge 0", &[a, b]);
    terms.iter().flat_map(|&a| terms.iter().map(move |&b| both(a, b))).collect()
}

/// One block is bounded by another, or is the sum of two others.
fn compared() -> Vec<Formula> {
    let mut all = vec![];
    for (times, plus) in pairs(1..=2, 0..=3) {
        all.extend(ORDERS.map(|(sign, step)| {
            let more = i32::from(step < 0);
            formula(
                &["m", "n"],
                format!("m {sign} {}", linear(times, "n", plus)),
                &[(times, times * more + plus + step), (1, more)],
            )
        }));
    }
    for (first, second) in pairs(1..=2, 1..=2) {
        for (total, [sum, a, b]) in [["i", "j", "k"], ["j", "i", "k"], ["k", "i", "j"]].into_iter().enumerate() {
            let winning = [0, 1, 2].map(|at| (if at == total { first + second } else { 1 }, 0));
            all.push(formula(
                &["i", "j", "k"],
                format!("{sum} = {} + {}", linear(first, a, 0), linear(second, b, 0)),
                &winning,
            ));
        }
    }
    all
}

/// A choice of conditions, or one pair of blocks inside another.
fn compound() -> Vec<Formula> {
    let signs = ["=", "<", ">", "\\le", "\\ge"];
    let either = |first: &str| {
        signs.map(|second| formula(&["i", "j", "k"], format!("i {first} j \\text{{ or }} j {second} k"), &[]))
    };
    let mut all: Vec<Formula> = signs.into_iter().flat_map(either).collect();
    for (times, plus) in pairs(1..=2, 0..=2) {
        all.push(formula(&["m", "n"], format!("m \\ne {}", linear(times, "n", plus)), &[]));
    }
    for (outer, inner) in pairs(1..=3, 1..=2) {
        let mut nested = formula(&[&linear(outer, "n", 0), &linear(inner, "m", 0), "m", "n"], "m, n \\ge 0", &[]);
        nested.blocks[3].0 = 0;
        all.push(nested);
    }
    all
}

/// Three blocks that depend on one another, which no grammar can keep track of.
fn entangled() -> Vec<Formula> {
    let mut all = vec![];
    for first in pairs(1..=2, 0..=3) {
        for (second, third) in pairs(1..=2, 1..=2) {
            let exponents = [linear(first.0, "n", first.1), linear(second, "n", 0), linear(third, "n", 0)];
            all.push(formula(&exponents.each_ref().map(String::as_str), "n \\ge 0", &[first, (second, 0), (third, 0)]));
        }
    }
    for (first, second) in pairs(0..=1, 0..=1) {
        let [rising, falling] = [["\\le", "<"], ["\\ge", ">"]]
            .map(|signs| format!("i {} j {} k", signs[first as usize], signs[second as usize]));
        all.push(formula(&["i", "j", "k"], rising, &[(1, 0), (1, first), (1, first + second)]));
        all.push(formula(&["i", "j", "k"], falling, &[(1, first + second), (1, second), (1, 0)]));
    }
    all
}

/// The language in LaTeX, and its winning word.
fn chosen(family: Vec<Formula>, seed: u32) -> Option<(String, String)> {
    let place = lanes::places(family.len() * LETTERS.len(), seed).next()?;
    let (Formula { blocks, condition, winning }, letters) =
        (&family[place / LETTERS.len()], LETTERS[place % LETTERS.len()]);
    let letter = |at: usize| &letters[at..=at];
    let pattern = join(blocks.iter().map(|(at, exponent)| format!("{}^{{{exponent}}}", letter(*at))), " ");
    let word = join(
        blocks
            .iter()
            .zip(winning)
            .map(|((at, _), &(times, plus))| format!("{}^({})", letter(*at), linear(times, "p", plus))),
        " ",
    );
    Some((format!("$\\{{ {pattern} \\mid {condition} \\}}$"), word))
}

pub fn grammar(level: Level, seed: u32) -> Option<String> {
    let (language, _) = chosen([matched, compared, compound][level as usize](), seed)?;
    Some(format!("ask prompt: Write a grammar for {language}.\nask task: grammar\nlanguage: {language}"))
}

pub fn pumping(level: Level, seed: u32) -> Option<(String, String)> {
    let (language, word) = chosen([matched, compared, entangled][level as usize](), seed)?;
    let terms = match level {
        Level::Easy => format!("Use the pumping lemma to show that {language} is not regular.\nask task: pump"),
        Level::Medium => format!("Prove that {language} is not regular.\nask task: prove"),
        Level::Hard => format!("Prove that {language} is not context-free.\nask task: prove\nask lemma: cf"),
    };
    Some((format!("ask prompt: {terms}\nlanguage: {language}"), word))
}
