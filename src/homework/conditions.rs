//! What a prompt asks of the form of an answer: the rules that can be checked, and the conditions that cannot.

use std::ops::Range;

/// The term of each rule, after words that ask for it.
const RULES: [(&str, &str); 12] = [
    ("minimal dfa", "minimal"),
    ("complete dfa", "complete"),
    (" deterministic p", "deterministic"),
    (" deterministic t", "deterministic"),
    ("dpda", "deterministic"),
    ("unambiguous", "unambiguous"),
    ("chomsky normal", "cnf"),
    ("decides", "halts"),
    ("deciding", "halts"),
    ("decider", "halts"),
    ("to decide", "halts"),
    ("always halts", "halts"),
];

const UNCHECKED: &str = "regular grammar;linear grammar;linear cfg;ll(1);lr(0);lalr;slr;lr(1);greibach;empty stack;\
    nonterminals;non-terminals;variables;left recursi;left-recursi;unit rule;unit production;ε-trans;ε-move;ε-prod;ε-rule;\
    λ-trans;λ-prod;epsilon trans;epsilon-trans;single-tape;one-tape;two-tape";

const NUMBERS: [(&str, &str); 10] = [
    ("one", "1"),
    ("two", "2"),
    ("three", "3"),
    ("four", "4"),
    ("five", "5"),
    ("six", "6"),
    ("seven", "7"),
    ("eight", "8"),
    ("nine", "9"),
    ("ten", "10"),
];

pub fn asks_for_rule(prompt: &str, term: &str) -> bool {
    let prompt = prompt.to_lowercase();
    let is_waived = ["necessarily", "need not", "not have to", "not need"].iter().any(|sign| prompt.contains(sign));
    !is_waived && RULES.iter().any(|&(sign, rule)| rule == term && prompt.contains(sign))
}

/// The number of a phrase such as "with at most four states", in digits, and where the phrase stands.
pub fn most_states(prompt: &str) -> Option<(&str, Range<usize>)> {
    let lower = prompt.to_ascii_lowercase();
    let leads = ["at most ", "no more than "].into_iter().flat_map(|lead| lower.match_indices(lead));
    leads.into_iter().find_map(|(start, lead)| {
        let from = start + lead.len();
        let to = from + lower[from..].find(' ')?;
        let noun = [" states", " state"].into_iter().find(|noun| lower[to..].starts_with(noun))?;
        let word = prompt[from..to].trim_matches('$');
        let spelled = NUMBERS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, digits)| digits);
        let number = spelled.or(word.parse::<usize>().is_ok().then_some(word))?;
        let verb = ["with ", "using ", "use "].into_iter().find(|verb| lower[..start].ends_with(verb)).unwrap_or("");
        Some((number, start - verb.len()..to + noun.len()))
    })
}

/// The prompt without the phrases that have become rules.
pub fn without_rules(prompt: &str) -> String {
    let mut rest = prompt.replace(" in Chomsky normal form", "");
    if let Some((_, phrase)) = most_states(&rest) {
        rest.replace_range(phrase, "");
    }
    rest
}

/// The first words that ask for something which no rule checks.
pub fn unchecked(prompt: &str) -> Option<&str> {
    let lower = prompt.to_ascii_lowercase();
    let (start, sign) = UNCHECKED.split(';').filter_map(|sign| Some((lower.find(sign)?, sign))).min()?;
    let end = start + sign.len();
    let ending = prompt[end..].find(|c: char| !c.is_alphabetic()).unwrap_or(prompt.len() - end);
    Some(&prompt[start..end + ending])
}
