//! Reads a prompt such as "Draw a DFA for the binary strings that end in 01" for its task and its language.

use super::conditions;
use crate::document::exercise::{Build, TaskKind};
use crate::document::{Body, Notation};
use crate::lessons::typed_document;
use crate::machine::Machine;

/// Only these may be passed over on the way to the language. Any other word, such as "not", might change it.
const LEAD_IN: &str = "draw give design construct build write make create find prove show use using pumping lemma to a an the \
    dfa nfa pda cfg tm regex regular expression context-free grammar pushdown automaton turing machine finite deterministic \
    context-sensitive context sensitive csg unrestricted type-0 \
    nondeterministic minimal complete unambiguous decider dpda state diagram for that which accepts accepting recognizes recognises recognizing \
    generates generating describes describing matches matching decides deciding language of set following exactly";

const CLAIMS: [&str; 4] = [" is not regular", " is not context-free", " is not context free", " is nonregular"];

const TASKS: [(&str, TaskKind); 20] = [
    ("fooling", TaskKind::Fool),
    ("prove", TaskKind::Prove),
    ("show that", TaskKind::Prove),
    ("dfa", TaskKind::Build(Build::Dfa)),
    ("nfa", TaskKind::Build(Build::Nfa)),
    ("regex", TaskKind::Build(Build::Regex)),
    ("regular expression", TaskKind::Build(Build::Regex)),
    ("grammar", TaskKind::Build(Build::Grammar)),
    ("context-sensitive", TaskKind::Build(Build::Sensitive)),
    ("context sensitive", TaskKind::Build(Build::Sensitive)),
    ("csg", TaskKind::Build(Build::Sensitive)),
    ("unrestricted", TaskKind::Build(Build::Unrestricted)),
    ("type-0", TaskKind::Build(Build::Unrestricted)),
    ("mealy", TaskKind::Build(Build::Mealy)),
    ("moore", TaskKind::Build(Build::Moore)),
    ("cfg", TaskKind::Build(Build::Grammar)),
    ("pda", TaskKind::Build(Build::Pda)),
    ("pushdown", TaskKind::Build(Build::Pda)),
    ("turing", TaskKind::Build(Build::Turing)),
    ("word in", TaskKind::Member),
];

/// A construction is meant where the prompt has both of its signs.
const CONSTRUCTIONS: [([&str; 2], &str); 12] = [
    (["ll(1)", "table"], "ll1"),
    (["slr", "table"], "slr"),
    (["lalr", "table"], "lalr"),
    (["lr(1)", "table"], "lr1"),
    (["cyk", ""], "cyk"),
    (["follow", "first and"], "first"),
    (["left recursion", "remov"], "unleft"),
    (["left recursion", "eliminat"], "unleft"),
    (["left", "factor th"], "factor"),
    (["subset construction", ""], "subset"),
    (["mealy to", "moore"], "moore"),
    (["moore to", "mealy"], "mealy"),
];

pub fn construction(prompt: &str) -> Option<&'static str> {
    let prompt = prompt.to_lowercase().replace(" machine ", " ").replace(" into ", " to ");
    CONSTRUCTIONS.iter().find(|(signs, _)| signs.iter().all(|sign| prompt.contains(sign))).map(|&(_, key)| key)
}

pub fn task(prompt: &str) -> Option<TaskKind> {
    if construction(prompt).is_some() {
        return Some(TaskKind::Construct);
    }
    let prompt = prompt.to_lowercase();
    TASKS
        .iter()
        .filter_map(|(sign, task)| Some((prompt.find(sign)?, *task)))
        .min_by_key(|(at, _)| *at)
        .map(|(_, task)| task)
}

pub fn is_about_context_free(prompt: &str) -> bool {
    prompt.contains("not context")
}

fn is_language(text: &str) -> bool {
    let document = typed_document(text);
    // Any run of letters is a regex, so one counts only if it has an operator.
    let is_plausible = !matches!(document.body, Body::Typed(Notation::Regex, _))
        || (text.contains(['*', '|', '∪', '∗']) && text.split(|c: char| !c.is_alphabetic()).all(|word| word.len() < 5));
    is_plausible && Machine::of(&document).is_ok()
}

/// A phrase such as "over {a, b}" at the start of a text, and what follows it.
fn alphabet_phrase(text: &str) -> Option<(&str, &str)> {
    let end = text.strip_prefix("over ").and(text.find('}'))? + 1;
    let (phrase, after) = text.split_at(end + usize::from(text[end..].starts_with('$')));
    Some((phrase, after.trim_start_matches([',', ' '])))
}

pub fn language(prompt: &str) -> Option<String> {
    let prompt = conditions::without_rules(prompt);
    let mut rest = prompt.trim().trim_end_matches(['.', ' ', ',']);
    for claim in CLAIMS {
        rest = rest.strip_suffix(claim).unwrap_or(rest);
    }
    let (mut readings, mut alphabet) = (vec![rest.to_owned()], String::new());
    let is_lead_in = |word: &str| {
        LEAD_IN.split_whitespace().any(|known| word.trim_end_matches([':', ',']).eq_ignore_ascii_case(known))
    };
    loop {
        if let Some((phrase, after)) = alphabet_phrase(rest).filter(|_| alphabet.is_empty()) {
            (alphabet, rest) = (format!("{phrase}, "), after);
        } else if let Some((_, after)) = rest.split_once(char::is_whitespace).filter(|(word, _)| is_lead_in(word)) {
            rest = after.trim_start();
        } else {
            break;
        }
        readings.push(format!("{alphabet}{rest}"));
    }
    readings.into_iter().rev().find(|text| is_language(text))
}
