//! Puts a comparison into words: the argument that decided it, or else what was tried.

use crate::analysis::agreement::Agreement;
use crate::analysis::equivalence::{Argument, Half};
use crate::analysis::outputs::{Outputs, Trial, Written};
use crate::base::typeset::{self, Text, counted, grouped, join, text};
use crate::base::word::Word;
use crate::context_free::induction::Inclusion;

/// What the two sides are called, in the middle of a sentence.
#[derive(Clone, Copy)]
pub struct Names {
    pub first: &'static str,
    pub second: &'static str,
}

fn half(half: Half, inner: &'static str, outer: &'static str) -> Text {
    let why = match half {
        Half::Automaton => "a finite automaton for the second accepts them all".into(),
        Half::Counting => "they all have the right shape and the right counts".into(),
        Half::Grammars(Inclusion::Mapping) => "as grammars, each rule of the first can be derived in the second".into(),
        Half::Grammars(Inclusion::Induction { lemmas }) => {
            text!("it follows by induction on their length, with {} about the two grammars", counted(lemmas, "lemma"))
        }
    };
    text!("Every word of {inner} is a word of {outer}: {why}.", inner, outer, why)
}

pub fn argument(argument: &Argument, Names { first, second }: Names) -> Text {
    let starred =
        |unit: &Word| if unit.len() > 1 { text!("({})*", typeset::word(unit)) } else { typeset::word(unit) + "*" };
    match argument {
        Argument::Automata => "This was decided on their finite automata.".into(),
        Argument::Listing => "Both are finite, and all their words were listed.".into(),
        Argument::Alike => "They come to the same rules, once names and needless steps are taken away.".into(),
        Argument::Counts(units) if units.is_empty() => "Neither has a word with a symbol in it.".into(),
        Argument::Counts(units) => {
            text!(
                "Both lie inside {}, and they allow just the same counts there.",
                typeset::maths(join(units.iter().map(starred), ""))
            )
        }
        Argument::Through(formula) => {
            text!("Each is {formula}: its words have those counts, and by induction it has every such word.", formula)
        }
        Argument::Inclusions([forth, back]) => half(*forth, first, second) + " " + half(*back, second, first),
    }
}

/// For a comparison that found neither a difference nor a proof.
pub fn tried(found: &Agreement) -> Text {
    let longer =
        found.trials.iter().filter(|trial| trial.in_first.is_some() && trial.word.len() >= found.checked_below);
    let longest = longer.clone().map(|trial| trial.word.len()).max().unwrap_or(0);
    let mut parts =
        Vec::from_iter((found.checked_below > 0).then(|| text!("every word up to length {}", found.checked_below - 1)));
    parts.extend((longest > 0).then(|| {
        text!("{} longer members and near misses, of up to {longest} symbols", grouped(longer.count()), longest)
    }));
    let proof = if found.tried_proof {
        "No proof was found, by counts or by induction."
    } else {
        "There is no method of proof for a pair of these kinds."
    };
    if parts.is_empty() {
        "No word could be tried.".into()
    } else {
        text!("They agree on {}. {proof}", join(parts, ", and on "), proof)
    }
}

pub fn undecided(word: &Word) -> Text {
    text!("Some words got no verdict in the steps allowed, such as {}.", typeset::word(word))
}

pub fn wrong_output(Trial { input, written, expected }: &Trial, Names { first, second }: Names) -> Text {
    let own = match written {
        Written::Word(word) => text!("writes {}", typeset::word(word)),
        _ => "gets stuck or does not finish".into(),
    };
    text!(
        "On {}, {first} {own}, but the output of {second} is {}.",
        typeset::word(input),
        first,
        own,
        second,
        typeset::word(expected)
    )
}

/// For outputs in which no mistake was found.
pub fn outputs_tried(found: &Outputs) -> Text {
    let right = found.trials.iter().filter(|trial| trial.is_right());
    let longest = right.clone().map(|trial| trial.input.len()).max().unwrap_or(0);
    if found.is_exact {
        return "The output is right on every input: the two were followed together through every pair of states."
            .into();
    }
    text!(
        "The output is right on {}, of up to {}. It cannot be proved for all.",
        counted(right.count(), "input"),
        counted(longest, "symbol")
    )
}
