//! A DFA, an NFA or a regex for a language that is described in English. The description itself is the reference.

use super::{Level, Recipe, Subject, lanes};
use crate::base::english::join;
use crate::base::lists::tuples;
use crate::document::view::Choice;
use crate::document::{Document, Notation};
use crate::machine::Machine;
use crate::regular::{Nfa, compare::difference, hopcroft};
use std::ops::RangeInclusive;

const ALPHABETS: [&str; 4] = ["01", "ab", "xy", "abc"];

#[derive(Clone, Copy)]
enum Family {
    Starts,
    Ends,
    Contains,
    Count,
    FromStart,
    FromEnd,
    Remainder,
    Parity,
    Avoids,
}

use Family::{Avoids, Contains, Count, Ends, FromEnd, FromStart, Parity, Remainder, Starts};

/// How the clauses of one kind of exercise are chosen.
struct Plan {
    /// In this order, so that a denial never comes first, where it could be read as covering both clauses.
    families: &'static [Family],
    /// Empty for a single clause.
    joins: &'static [&'static str],
    longest_word: usize,
    /// Of the smallest complete DFA.
    states: RangeInclusive<usize>,
}

fn plan(Recipe { subject, level }: Recipe) -> Plan {
    let plan = |families, joins, longest_word, states| Plan { families, joins, longest_word, states };
    match (subject, level) {
        (Subject::Nfa, Level::Easy) => plan(&[Ends, Contains, FromEnd], &[], 4, 3..=16),
        (Subject::Nfa, Level::Medium) => plan(&[Starts, Ends, Contains, FromEnd, Remainder], &["or"], 3, 5..=16),
        (Subject::Nfa, Level::Hard) => plan(&[Ends, Contains, FromEnd, Count], &["and"], 3, 6..=14),
        (Subject::Regex, Level::Easy) => plan(&[Starts, Ends, Contains, Count, FromStart, FromEnd], &[], 3, 3..=16),
        (Subject::Regex, Level::Medium) => plan(&[Starts, Ends, Contains, Count, FromStart], &["or", "and"], 3, 4..=6),
        (Subject::Regex, Level::Hard) => plan(&[Starts, Ends, Count, Parity, Avoids], &["and"], 3, 5..=7),
        (_, Level::Easy) => plan(&[Starts, Ends, Contains, Count, FromStart, Remainder, Avoids], &[], 3, 3..=5),
        (_, Level::Medium) => plan(&[Starts, Ends, Contains, Count, Parity, Avoids], &["and", "or"], 3, 4..=6),
        (_, Level::Hard) => {
            plan(&[Ends, Contains, Count, FromEnd, Remainder, Parity, Avoids], &["and", "or"], 3, 7..=9)
        }
    }
}

fn plural(c: char) -> String {
    if c.is_ascii_digit() { format!("{c}s") } else { format!("{c}'s") }
}

/// Each reads on from "strings that".
fn clauses(family: Family, alphabet: &str, longest_word: usize) -> Vec<String> {
    let symbols: Vec<char> = alphabet.chars().collect();
    // Three letters make many more words, and harder ones.
    let longest = longest_word + 2 - symbols.len();
    let words = |verb: &str| {
        (2..=longest)
            .flat_map(|length| tuples(&symbols, length, 99))
            .map(|word| format!("{verb} {}", String::from_iter(word)))
            .collect()
    };
    let each = |forms: &dyn Fn(char) -> Vec<String>| symbols.iter().flat_map(|&c| forms(c)).collect::<Vec<_>>();
    let placed =
        |side: &str| each(&|c| ["second", "third"].map(|place| format!("have {c} as the {place} symbol{side}")).into());
    match family {
        Starts => words("start with"),
        Ends => words("end with"),
        Contains => words("contain"),
        Avoids => words("do not contain"),
        Count => each(&|c| {
            let several = ["exactly", "at most", "at least"]
                .into_iter()
                .flat_map(|bound| ["two", "three"].map(|count| format!("contain {bound} {count} {}", plural(c))));
            ["exactly", "at most"].map(|bound| format!("contain {bound} one {c}")).into_iter().chain(several).collect()
        }),
        FromStart => placed(""),
        FromEnd => placed(" from the end"),
        Remainder => [
            each(&|c| vec![format!("have a number of {} divisible by 3", plural(c))]),
            vec!["have length divisible by 3".into()],
        ]
        .concat(),
        Parity => ["even", "odd"]
            .into_iter()
            .flat_map(|parity| {
                each(&|c| vec![format!("have an {parity} number of {}", plural(c))])
                    .into_iter()
                    .chain([format!("have {parity} length")])
            })
            .collect(),
    }
}

fn described(alphabet: &str, condition: &str) -> String {
    format!("strings over {{{}}} that {condition}", join(alphabet.chars().map(String::from), ", "))
}

fn automaton(alphabet: &str, condition: &str) -> Option<Nfa> {
    Some(
        Machine::of(&Document::typed(Notation::Language, &described(alphabet, condition)))
            .ok()?
            .nfa()
            .ok()?
            .into_owned(),
    )
}

/// Its DFA is of the right size, and neither clause could be left out.
fn is_instructive(plan: &Plan, alphabet: &str, condition: &str, parts: &[&String]) -> Option<bool> {
    let whole = automaton(alphabet, condition)?;
    let matters =
        |part: &&String| automaton(alphabet, part).is_some_and(|own| matches!(difference(&own, &whole), Ok(Some(_))));
    Some(plan.states.contains(&hopcroft::minimal(&whole).ok()?.len()) && parts.iter().all(matters))
}

pub fn exercise(recipe: Recipe, seed: u32) -> Option<String> {
    let plan = plan(recipe);
    let pools = ALPHABETS.map(|alphabet| {
        plan.families.iter().flat_map(|&family| clauses(family, alphabet, plan.longest_word)).collect::<Vec<_>>()
    });
    let mut candidates = vec![];
    for (alphabet, pool) in ALPHABETS.into_iter().zip(&pools) {
        for (at, first) in pool.iter().enumerate() {
            candidates.extend(plan.joins.is_empty().then_some((alphabet, first, None)));
            for &join in plan.joins.iter().filter(|_| !first.starts_with("do not")) {
                candidates.extend(pool[at + 1..].iter().map(|second| (alphabet, first, Some((join, second)))));
            }
        }
    }
    let language = lanes::places(candidates.len(), seed).find_map(|place| {
        let (alphabet, first, more) = candidates[place];
        let (condition, parts) = more.map_or((first.clone(), vec![]), |(join, second)| {
            (format!("{first} {join} {second}"), vec![first, second])
        });
        is_instructive(&plan, alphabet, &condition, &parts)?.then(|| (alphabet, described(alphabet, &condition)))
    });
    let ((alphabet, language), task) = (language?, recipe.subject.name());
    Some(format!(
        "ask prompt: {} for the {language}.\nask task: {task}\nalphabet: {alphabet}\nlanguage: {language}",
        recipe.subject.label()
    ))
}
