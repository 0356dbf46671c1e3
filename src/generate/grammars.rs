//! Grammars to put in Chomsky normal form, and to fill a CYK table for.

use super::{Level, lanes};
use crate::base::english::join;
use crate::base::lists::sorted;
use crate::base::random::Random;
use crate::base::word::of_characters;
use crate::context_free::cyk::{Cyk, spans};
use crate::context_free::{Grammar, chomsky, words};
use crate::formats::text;
use crate::machine::Machine;

fn spelled(random: &mut Random, symbols: &str, length: usize) -> String {
    (0..length).map(|_| char::from(symbols.as_bytes()[random.below(symbols.len())])).collect()
}

/// `bodies` has those of each variable.
fn written(variables: &str, bodies: Vec<Vec<String>>) -> String {
    let line = |(head, bodies): (char, Vec<String>)| format!("\n  {head} -> {}", join(sorted(bodies), " | "));
    format!("grammar:{}", join(variables.chars().zip(bodies).map(line), ""))
}

/// `None` unless every variable is of use, both letters occur and the language is infinite.
fn useful(file: &str) -> Option<Grammar> {
    let grammar = Machine::of(&text::read(file).ok()?).ok()?.grammar().ok()?.into_owned();
    (grammar.alphabet.len() == 2 && !grammar.useful().contains(&false) && words::longest(&grammar).is_none())
        .then_some(grammar)
}

pub fn normal_form(level: Level, seed: u32) -> Option<String> {
    let (variables, most_rules) = [("SA", 12), ("SA", 16), ("SAB", 24)][level as usize];
    let draw = |random: &mut Random| {
        let mut bodies: Vec<Vec<String>> = vec![];
        for at in 0..variables.len() {
            let mut long = spelled(random, "ab", if at == 0 { 2 } else { 1 });
            long.insert_str(random.below(long.len() + 1), &spelled(random, variables, 1));
            let length = 1 + random.below(2);
            bodies.push(vec![long, spelled(random, "ab", length)]);
        }
        if level != Level::Easy {
            bodies[1][1] = "ε".into();
        }
        if level == Level::Hard {
            bodies[random.below(2)].push("B".into());
        } else {
            bodies[0].push(format!("A{}", spelled(random, "abAS", 1)));
        }
        written(variables, bodies)
    };
    let is_good = |file: &str| Some(chomsky::normal_form(&useful(file)?, true).ok()?.rules.len() <= most_rules + 8);
    let grammar = lanes::drawn(seed, draw, is_good)?;
    Some(format!(
        "ask prompt: Put this grammar in Chomsky normal form.\nask task: construct\nask construction: cnf\n{grammar}"
    ))
}

pub fn cyk(level: Level, seed: u32) -> Option<String> {
    let (variables, length) = [("SAB", 4), ("SAB", 5), ("SABC", 5)][level as usize];
    let draw = |random: &mut Random| {
        let word = spelled(random, "ab", length);
        let mut bodies: Vec<Vec<String>> = variables.chars().map(|_| vec![spelled(random, variables, 2)]).collect();
        for (at, body) in ["a", "b", "a"].into_iter().enumerate().take(variables.len() - 1) {
            bodies[at + 1].push(body.into());
        }
        for own in &mut bodies[..[1, 2, 2][level as usize]] {
            own.push(spelled(random, variables, 2));
        }
        format!("{word}\n{}", written(variables, bodies))
    };
    // The word is derived, some cell has two variables, and some is empty.
    let is_good = |candidate: &str| {
        let (word, file) = candidate.split_once('\n')?;
        let table = Cyk::fill(useful(file)?, &of_characters(word));
        let sizes: Vec<usize> = spans(length).map(|(start, end)| table.variables(start, end).len()).collect();
        let is_derived = table.variables(0, length).contains(&table.grammar.start);
        Some(
            is_derived
                && word.contains('a')
                && word.contains('b')
                && sizes.contains(&0)
                && sizes.iter().any(|&size| size > 1),
        )
    };
    let candidate = lanes::drawn(seed, draw, is_good)?;
    let (word, grammar) = candidate.split_once('\n')?;
    Some(format!(
        "ask prompt: Fill in the CYK table for the word {word}.\nask task: construct\nask construction: cyk\nask input: {word}\n{grammar}"
    ))
}
