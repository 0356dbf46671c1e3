//! What can be told only from the grammar as a whole: whether terminals are words, whether brackets are EBNF, and what
//! a lone `e` or a slash is.

use super::body::{KEYWORDS, Reader};
use super::first::in_word;
use super::rules::Rule;
use crate::base::doubt::{Meaning, Note, edited};
use crate::base::notation::{Sign, begins, span_of, spelling, trim};

/// Between spaces, each of these is one terminal.
const OPERATORS: [&str; 16] =
    [":=", "==", "!=", "<=", ">=", "<>", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "<<", ">>"];

#[derive(Default)]
pub struct Style {
    /// Symbols are set apart by spaces, so a run of letters is one of them.
    pub is_spaced: bool,
    /// The signs that group and repeat, and so are not terminals.
    pub operators: &'static str,
    /// The characters that are terminals by themselves.
    pub characters: Vec<char>,
}

/// The signs that are not inside quotation marks.
fn unquoted(body: &[Sign]) -> impl Iterator<Item = (usize, &Sign)> {
    let mut is_quoted = false;
    let has_pairs = body.iter().filter(|sign| sign.is('"')).count() % 2 == 0;
    body.iter().enumerate().filter(move |(_, sign)| {
        is_quoted ^= sign.is('"') && has_pairs;
        !is_quoted && !sign.literal && !sign.is('"')
    })
}

fn is_balanced(body: &[Sign], brackets: &str) -> bool {
    let mut open = vec![];
    for (_, sign) in unquoted(body).filter(|(_, sign)| sign.is_any(brackets)) {
        match ")]}".find(sign.c) {
            Some(kind) if open.pop() != "([{".chars().nth(kind) => return false,
            Some(_) => {}
            None => open.push(sign.c),
        }
    }
    open.is_empty()
}

/// Whether some round brackets have a bar inside them, and something on each side of it.
fn groups_choices(body: &[Sign]) -> bool {
    let signs: Vec<char> = unquoted(body).map(|(_, sign)| sign.c).filter(|&c| c != ' ').collect();
    let mut depth = 0;
    (0..signs.len()).any(|at| {
        depth += i32::from(signs[at] == '(') - i32::from(signs[at] == ')');
        depth > 0 && signs[at] == '|' && signs[at - 1] != '(' && signs.get(at + 1) != Some(&')')
    })
}

impl Reader<'_> {
    pub fn study(&mut self, rules: &mut [Rule], is_bnf: bool) {
        let (mut is_joined, mut has_bare_terminal, mut has_gap) = (false, false, false);
        for body in rules.iter().map(|rule| &rule.body) {
            let mut at = 0;
            let mut is_quoted = false;
            while let Some(sign) = body.get(at) {
                let run = body[at..].iter().take_while(|sign| in_word(sign)).count();
                let variable = self.variable_at(&body[at..]).map(|(_, length)| length);
                is_quoted ^= sign.is('"');
                // Inside quotation marks the walk goes letter by letter, and a word's last letter does not stand alone.
                let ends_word = is_quoted && at > 0 && in_word(&body[at - 1]);
                let is_lone = (run == 1 && !ends_word || sign.literal) && variable.is_none();
                self.style.characters.extend(
                    (is_lone && !self.style.characters.contains(&sign.c) && self.style.characters.len() < 300)
                        .then_some(sign.c),
                );
                if is_quoted
                    && run == 0
                    && body.get(at + 1).is_some_and(|next| next.is('"'))
                    && body[at - usize::from(at > 0)].is('"')
                {
                    self.style.characters.push(sign.c);
                }
                if !is_quoted && run > 0 {
                    let has_variable = (0..run).any(|offset| {
                        body[at + offset].c.is_uppercase() && self.variable_at(&body[at + offset..]).is_some()
                    });
                    is_joined |= variable.is_none_or(|length| length < run)
                        && has_variable
                        && body[at..at + run].iter().any(|sign| sign.c.is_lowercase() || sign.c.is_numeric());
                    let may_be_empty = sign.is_any("ελ") || run == 1 && sign.is('e');
                    let is_capitals = run > 1 && body[at..at + run].iter().all(|sign| !sign.c.is_lowercase());
                    has_bare_terminal |= !(variable.is_some() || may_be_empty || sign.c.is_uppercase() || is_capitals);
                }
                has_gap |= sign.is(' ') && at > 0 && in_word(&body[at - 1]) && body.get(at + 1).is_some_and(in_word);
                at += if is_quoted { 1 } else { variable.unwrap_or(run).max(1) };
            }
        }
        self.style.is_spaced = !is_joined
            && (has_gap || self.variables.items.iter().any(|name| name.starts_with('⟨') && !name.contains('_')));
        self.find_operators(rules, is_bnf, has_bare_terminal);
        self.find_separator(rules);
        self.find_empty_word(rules);
        self.quote_operators(rules);
    }

    /// Only in a grammar with words for terminals, since elsewhere spaces say little.
    fn quote_operators(&mut self, rules: &mut [Rule]) {
        let all: Vec<String> =
            rules.iter().flat_map(|rule| rule.body.split(|sign| sign.is(' '))).map(spelling).collect();
        let has = |wanted: &str| all.iter().any(|part| part == wanted);
        if !self.style.is_spaced && !KEYWORDS.split(' ').any(has) {
            return;
        }
        // With neither of these beside it, a double bar more likely parts two right sides.
        let is_logic = has("|") || has("&&");
        let is_operator = |part: &[Sign]| {
            part.len() == 2 && OPERATORS.iter().any(|own| begins(part, own)) && (is_logic || !part[0].is('|'))
        };
        let mut bars = vec![];
        for rule in rules {
            let mut body = vec![];
            for part in rule.body.chunk_by(|a, b| a.is(' ') == b.is(' ')) {
                let is_inside = body.iter().filter(|sign: &&Sign| sign.is('"')).count() % 2 == 1;
                let mark = (is_operator(part) && !is_inside).then(|| Sign { c: '"', ..part[0] });
                bars.extend(mark.filter(|_| part[0].is('|')).map(|_| (span_of(part), "| ε |".to_owned())));
                body.extend(mark.iter().chain(part).chain(&mark));
            }
            rule.body = body;
        }
        if !bars.is_empty() {
            self.doubts.push(Note::read("||", Meaning::Symbol).or(Meaning::EmptyWord, edited(self.text, bars)));
        }
    }

    fn find_operators(&mut self, rules: &[Rule], is_bnf: bool, has_bare_terminal: bool) {
        let signs = || rules.iter().flat_map(|rule| unquoted(&rule.body)).map(|(_, sign)| sign);
        let is_quoted = |sign: &Sign| sign.is('"') || (sign.literal && sign.width == 3);
        let has_quotes = rules.iter().flat_map(|rule| &rule.body).any(is_quoted);
        let is_other_sign = |sign: &&Sign| !in_word(sign) && !sign.is_any(" |()[]{}*+?,<>⟨⟩-….");
        let is_well_formed = |brackets: &str| rules.iter().all(|rule| is_balanced(&rule.body, brackets));
        let is_infix = |rule: &Rule| {
            rule.body.windows(3).any(|three| three[0].is(' ') && three[1].is_any("+*") && three[2].is(' '))
        };
        let quotes_a_sign = rules.iter().flat_map(|rule| rule.body.windows(2)).any(|pair| {
            is_quoted(&pair[0]) && (if pair[0].literal { pair[0] } else { pair[1] }).c.is_ascii_punctuation()
        });
        let is_strict =
            has_quotes && !has_bare_terminal && !signs().any(|sign| is_other_sign(&sign)) && is_well_formed("()[]{}");
        if is_strict
            && (is_bnf || (quotes_a_sign || signs().any(|sign| sign.is_any("{["))) && !rules.iter().any(is_infix))
        {
            self.style.operators = "()[]{}*+?,";
            return;
        }
        let has_groups = is_well_formed("()") && rules.iter().any(|rule| groups_choices(&rule.body));
        let has_brackets =
            is_bnf && self.style.is_spaced && is_well_formed("[]{}") && signs().any(|sign| sign.is_any("{["));
        let is_repeat = |pair: &[Sign]| pair[0].is_any(">⟩") && pair[1].is_any("*+?");
        let has_repeats = is_bnf
            && rules.iter().any(|rule| {
                rule.body
                    .windows(2)
                    .enumerate()
                    .any(|(at, pair)| is_repeat(pair) && rule.body.get(at + 2).is_none_or(|next| next.is_any(" |")))
            });
        self.style.operators = match (has_groups, has_brackets, has_repeats) {
            (true, true, _) => "()[]{}*+?",
            (true, false, _) => "()*+?",
            (false, true, _) => "[]{}*+?",
            (false, false, true) => "*+?",
            _ => return,
        };
        let operators: Vec<&Sign> = signs().filter(|sign| sign.is_any(self.style.operators)).collect();
        let mut typed: Vec<String> = vec![];
        for sign in &operators {
            typed.extend((!typed.contains(&sign.c.to_string())).then(|| sign.c.to_string()));
        }
        let as_terminals = edited(self.text, operators.iter().map(|sign| (sign.span(), format!(" '{}'", sign.c))));
        self.doubts.push(Note::read(typed.join(" "), Meaning::Ebnf).or(Meaning::Symbols, as_terminals));
    }

    /// Where there is no bar, a slash or a comma may stand for it.
    fn find_separator(&mut self, rules: &mut [Rule]) {
        if !self.style.operators.is_empty() || rules.iter().flat_map(|rule| &rule.body).any(|sign| sign.is('|')) {
            return;
        }
        let is_arithmetic = rules.iter().flat_map(|rule| &rule.body).any(|sign| sign.is_any("+*-("));
        for mark in ['/', ','].into_iter().filter(|&mark| !self.declared.contains(&mark.into())) {
            let places: Vec<Sign> = rules
                .iter()
                .flat_map(|rule| unquoted(&rule.body))
                .map(|(_, sign)| *sign)
                .filter(|sign| sign.is(mark))
                .collect();
            let rewritten = |new: String| edited(self.text, places.iter().map(|sign| (sign.span(), new.clone())));
            let has_one_rule_each = rules.len() <= self.variables.items.len();
            if places.is_empty() || !has_one_rule_each || is_arithmetic && mark == '/' && rules.len() > 2 {
                continue;
            }
            self.doubts.push(Note::read(mark, Meaning::Union).or(Meaning::Symbol, rewritten(format!(" '{mark}'"))));
            rules
                .iter_mut()
                .flat_map(|rule| &mut rule.body)
                .filter(|sign| places.contains(sign))
                .for_each(|sign| sign.c = '|');
            return;
        }
    }

    /// A sign that is only ever a whole right side, beside others, is most likely ε.
    fn find_empty_word(&mut self, rules: &mut [Rule]) {
        let sides: Vec<&[Sign]> =
            rules.iter().flat_map(|rule| rule.body.split(|sign| sign.is('|'))).map(trim).collect();
        // Where no right side has a variable, the grammar is a list of words, and has no need of ε.
        if !sides.iter().any(|side| (0..side.len()).any(|at| self.variable_at(&side[at..]).is_some())) {
            return;
        }
        let mut empty = vec![];
        for spelling in ["e", "E", "^", "$", "@", "&", "_", "/", "null", "nil", "empty", "Empty", "EMPTY"] {
            let is_it = |side: &[Sign]| side.len() == spelling.len() && begins(side, spelling);
            let Some(first) = spelling.chars().next() else { continue };
            let places: Vec<&[Sign]> = sides.iter().copied().filter(|side| is_it(side)).collect();
            let Some(place) = places.first() else { continue };
            let is_elsewhere = spelling.len() == 1
                && sides
                    .iter()
                    .any(|side| !is_it(side) && side.iter().any(|sign| sign.is(first)) && !self.style.is_spaced);
            let is_neighbour =
                |sign: &Sign| if first == 'e' { sign.is_any("df") } else { first != 'E' && sign.is_any("+-*/%#!") };
            // Where Σ is given, it says whether this is a symbol.
            let is_in_a_row = spelling.len() == 1
                && self.declared.is_empty()
                && sides.iter().any(|side| {
                    // The d of `id` and the f of `if` are no letters of a row such as d, e, f.
                    let is_in_keyword = |at: usize| at > 0 && side[at - 1].is('i');
                    (0..side.len()).any(|at| is_neighbour(&side[at]) && !is_in_keyword(at))
                        && (side.len() == 1 || !self.style.is_spaced && first == 'e')
                });
            let heads_with_it =
                rules.iter().filter(|rule| rule.body.split(|sign| sign.is('|')).any(|side| is_it(trim(side))));
            let has_others = heads_with_it.take(20).all(|own| {
                own.body.iter().any(|sign| sign.is('|'))
                    || rules
                        .iter()
                        .filter(|rule| rule.head.iter().map(|sign| sign.c).eq(own.head.iter().map(|sign| sign.c)))
                        .count()
                        > 1
            });
            let is_taken = self.variable(place).is_some()
                || self.declared.iter().any(|symbol| symbol.to_string() == spelling)
                || self.textbook.typed_empty_word() == Some(first) && spelling.len() == 1;
            let is_value = spelling == "null" && sides.iter().any(|side| begins(side, "true"));
            if is_elsewhere || is_in_a_row || !has_others || is_taken || is_value {
                continue;
            }
            let quoted = if spelling.len() == 1 { format!("'{spelling}'") } else { format!("\"{spelling}\"") };
            let as_symbol = edited(self.text, places.iter().map(|side| (span_of(side), quoted.clone())));
            self.doubts.push(Note::read(spelling, Meaning::EmptyWord).or(Meaning::Symbol, as_symbol));
            empty.extend(places.into_iter().flatten().map(|sign| sign.at));
        }
        empty.sort_unstable();
        rules
            .iter_mut()
            .flat_map(|rule| &mut rule.body)
            .filter(|sign| !sign.is(' ') && empty.binary_search(&sign.at).is_ok())
            .for_each(|sign| sign.c = 'ε');
    }
}
