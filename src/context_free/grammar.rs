//! Context-free grammars, what can be said of their variables, and how they are written.

use crate::base::english::join;
use crate::base::graph;
use crate::base::lists::sorted;
use crate::base::names::{distinct_names, lowered};
use crate::base::notation::quoted;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, text};
use crate::base::word::alphabet_of;
use crate::document::{Document, Notation};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Element {
    Terminal(Symbol),
    Variable(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Production {
    pub head: usize,
    pub body: Vec<Element>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grammar {
    pub alphabet: Vec<Symbol>,
    /// Each is a capital with subscripts and primes, or a name in angle brackets.
    pub variables: Vec<String>,
    pub rules: Vec<Production>,
    pub start: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Undefined,
    Unreachable,
    DerivesNothing,
    /// It is reached only beside a variable that derives nothing.
    InNoDerivation,
}

impl Element {
    pub fn terminal(self) -> Option<Symbol> {
        if let Self::Terminal(c) = self { Some(c) } else { None }
    }

    pub fn variable(self) -> Option<usize> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }
}

impl Production {
    pub fn variables(&self) -> impl Iterator<Item = usize> + '_ {
        self.body.iter().filter_map(|symbol| symbol.variable())
    }
}

/// Quoted if any course would read it as something else.
pub fn written_terminal(c: Symbol) -> String {
    if c.as_char().is_some_and(char::is_uppercase) {
        format!("'{c}'")
    } else {
        quoted(c, "|;,<⟨→:∅#$e!/.\"^@&_∈…`=%>“”‘⇒")
    }
}

fn primed(name: &str) -> String {
    name.strip_suffix('⟩').map_or_else(|| format!("{name}′"), |inside| format!("{inside}′⟩"))
}

impl Grammar {
    pub fn with_variables(alphabet: &[Symbol], names: impl IntoIterator<Item = String>, start: usize) -> Self {
        let mut taken = FxHashSet::default();
        let unique = |mut name: String| {
            while !taken.insert(name.clone()) {
                name = primed(&name);
            }
            name
        };
        Self { alphabet: alphabet.to_vec(), variables: names.into_iter().map(unique).collect(), rules: vec![], start }
    }

    /// Makes new variables: the stem with the first subscript, from `first` on, that is free.
    pub fn namer(&self) -> impl FnMut(&mut Self, &str, usize) -> usize + use<> {
        let mut taken: FxHashSet<String> = self.variables.iter().cloned().collect();
        let mut next = rustc_hash::FxHashMap::<String, usize>::default();
        move |grammar, stem, first| {
            let number = next.entry(stem.into()).or_insert(first);
            while !taken.insert(lowered(&format!("{stem}{number}"))) {
                *number += 1;
            }
            grammar.variables.push(lowered(&format!("{stem}{number}")));
            grammar.variables.len() - 1
        }
    }

    /// A new variable, named after another with a prime.
    pub fn add_primed(&mut self, variable: usize) -> usize {
        let mut name = primed(&self.variables[variable]);
        while self.variables.contains(&name) {
            name = primed(&name);
        }
        self.variables.push(name);
        self.variables.len() - 1
    }

    pub fn add(&mut self, head: usize, body: impl IntoIterator<Item = Element>) {
        self.rules.push(Production { head, body: body.into_iter().collect() });
    }

    pub fn drop_repeated_rules(&mut self) {
        let mut seen = FxHashSet::default();
        self.rules.retain(|rule| seen.insert(rule.clone()));
    }

    /// The numbers of each variable's rules.
    pub fn rules_by_head(&self) -> Vec<Vec<usize>> {
        let mut rules = vec![vec![]; self.variables.len()];
        self.rules.iter().enumerate().for_each(|(index, rule)| rules[rule.head].push(index));
        rules
    }

    /// For each variable that derives a word by the allowed rules alone, a rule that starts such a derivation.
    fn grounded(&self, is_allowed: impl Fn(&Production) -> bool) -> Vec<Option<usize>> {
        let mut uses = vec![vec![]; self.variables.len()];
        let mut waiting: Vec<usize> =
            self.rules.iter().map(|rule| rule.variables().count() + usize::from(!is_allowed(rule))).collect();
        self.rules
            .iter()
            .enumerate()
            .for_each(|(index, rule)| rule.variables().for_each(|variable| uses[variable].push(index)));
        let mut ready: std::collections::VecDeque<usize> =
            (0..waiting.len()).filter(|&rule| waiting[rule] == 0).collect();
        let mut first = vec![None; self.variables.len()];
        while let Some(rule) = ready.pop_front() {
            let head = self.rules[rule].head;
            first[head].get_or_insert(rule);
            for user in std::mem::take(&mut uses[head]) {
                waiting[user] -= 1;
                ready.extend((waiting[user] == 0).then_some(user));
            }
        }
        first
    }

    pub fn nullable(&self) -> Vec<Option<usize>> {
        self.grounded(|rule| rule.body.iter().all(|symbol| symbol.variable().is_some()))
    }

    pub fn generating(&self) -> Vec<bool> {
        self.grounded(|_| true).iter().map(Option::is_some).collect()
    }

    fn reached_by(&self, is_allowed: impl Fn(&Production) -> bool) -> Vec<bool> {
        let edges = self
            .rules
            .iter()
            .filter(|rule| is_allowed(rule))
            .flat_map(|rule| rule.variables().map(|to| (rule.head, to)));
        graph::reachable(self.variables.len(), vec![self.start], edges)
    }

    pub fn reachable(&self) -> Vec<bool> {
        self.reached_by(|_| true)
    }

    /// The sets of variables that derive one another, each after all those that it uses.
    pub fn groups(&self) -> Vec<Vec<usize>> {
        let count = self.variables.len();
        let edges = || self.rules.iter().flat_map(|rule| rule.variables().map(|to| (rule.head, to)));
        let below: Vec<Vec<bool>> =
            (0..count).map(|variable| graph::reachable(count, vec![variable], edges())).collect();
        let group = |variable: usize| {
            (0..count).filter(|&other| below[variable][other] && below[other][variable]).collect::<Vec<_>>()
        };
        // A group reaches more variables than any that it uses.
        let reach = |variable: usize| below[variable].iter().filter(|&&is_below| is_below).count();
        sorted((0..count).map(|variable| (reach(variable), group(variable))))
            .into_iter()
            .map(|(_, group)| group)
            .collect()
    }

    /// Whether each variable appears in the derivation of some word.
    pub fn useful(&self) -> Vec<bool> {
        let generating = self.generating();
        let reached = self.reached_by(|rule| rule.variables().all(|variable| generating[variable]));
        reached.iter().zip(&generating).map(|(a, b)| *a && *b).collect()
    }

    /// For each variable, what keeps it out of every derivation of a word.
    pub fn faults(&self) -> Vec<Option<Fault>> {
        let (by_head, reachable, generating, useful) =
            (self.rules_by_head(), self.reachable(), self.generating(), self.useful());
        let fault = |variable: usize| match variable {
            _ if by_head[variable].is_empty() => Some(Fault::Undefined),
            _ if !reachable[variable] => Some(Fault::Unreachable),
            _ if !generating[variable] => Some(Fault::DerivesNothing),
            _ if !useful[variable] => Some(Fault::InNoDerivation),
            _ => None,
        };
        (0..self.variables.len()).map(fault).collect()
    }

    /// The variables with rules, and then those that are used but have none.
    pub fn listed_variables(&self) -> Vec<usize> {
        let (by_head, reachable) = (self.rules_by_head(), self.reachable());
        let is_undefined =
            |&variable: &usize| by_head[variable].is_empty() && reachable[variable] && variable != self.start;
        self.heads().into_iter().chain((0..by_head.len()).filter(is_undefined)).collect()
    }

    /// Without the rules that no derivation of a word uses. Variables keep their numbers.
    pub fn trimmed(&self) -> Self {
        let useful = self.useful();
        let is_useful = |rule: &&Production| useful[rule.head] && rule.variables().all(|variable| useful[variable]);
        Self { rules: self.rules.iter().filter(is_useful).cloned().collect(), ..self.clone() }
    }

    /// The variables that have rules, with the start variable first whether it has any or not.
    pub fn heads(&self) -> Vec<usize> {
        let mut seen = FxHashSet::default();
        [self.start]
            .into_iter()
            .chain(self.rules.iter().map(|rule| rule.head))
            .filter(|&head| seen.insert(head))
            .collect()
    }

    /// Beside terminals in quotes, bare brackets could be taken for EBNF.
    fn needs_quotes(&self) -> bool {
        self.alphabet.iter().take(300).any(|&c| written_terminal(c).chars().count() > 1)
    }

    pub fn written_body(&self, body: &[Element], textbook: Textbook) -> String {
        // A bar between two brackets would make them a group.
        let is_paired = || {
            let count = |c: char| body.iter().filter(|&&symbol| symbol == Element::Terminal(c.into())).count();
            count('(') == count(')')
        };
        let symbol = |symbol: &Element| match *symbol {
            Element::Variable(variable) => self.variables[variable].clone(),
            Element::Terminal(c)
                if c.is_any("()[]{}*+?") && (self.needs_quotes() || (c.is_any("()") && !is_paired())) =>
            {
                format!("'{c}'")
            }
            Element::Terminal(c) => written_terminal(c),
        };
        if body.is_empty() { textbook.empty_word().into() } else { join(body.iter().map(symbol), " ") }
    }

    pub fn written(&self, textbook: Textbook) -> String {
        let body = |&rule: &usize| self.written_body(&self.rules[rule].body, textbook);
        let by_head = self.rules_by_head();
        let line = |head: usize| {
            let bodies =
                if by_head[head].is_empty() { "∅".into() } else { join(by_head[head].iter().map(body), " | ") };
            format!("{} {} {bodies}", self.variables[head], textbook.rule_arrow())
        };
        join(self.heads().into_iter().map(line), "\n")
    }

    pub fn to_document(&self, textbook: Textbook) -> Document {
        let used = alphabet_of(self.rules.iter().flat_map(|rule| &rule.body).filter_map(|symbol| symbol.terminal()));
        let alphabet =
            (used != self.alphabet || used.iter().any(|symbol| symbol.is_word())).then(|| self.alphabet.clone());
        Document { alphabet, textbook, ..Document::typed(Notation::Grammar, &self.written(textbook)) }
    }

    pub fn symbol_text(&self, symbol: Element) -> Text {
        match symbol {
            Element::Terminal(c) => typeset::symbol(c),
            Element::Variable(variable) => self.name_text(variable),
        }
    }

    /// `⟨A_p.q⟩` is how A with the subscript p,q is typed.
    pub fn name_text(&self, variable: usize) -> Text {
        let name = &self.variables[variable];
        match name.trim_matches(['⟨', '⟩']).split_once('_').filter(|parts| parts.1.contains('.') || parts.0.len() == 1)
        {
            Some((stem, under)) => typeset::name(stem) + typeset::sub(typeset::symbols(&under.replace('.', ","))),
            None if name.starts_with('⟨') => typeset::symbols(name),
            None => typeset::name(name),
        }
    }

    /// What stands between two symbols of a form.
    pub fn gap(&self) -> &'static str {
        if self.alphabet.iter().take(300).any(|symbol| symbol.is_word()) { " " } else { "" }
    }

    pub fn form_text(&self, form: &[Element]) -> Text {
        let more = if form.len() > 120 { "…" } else { "" };
        if form.is_empty() {
            typeset::word(&[])
        } else {
            typeset::join(form.iter().take(120).map(|&symbol| self.symbol_text(symbol)), self.gap()) + more
        }
    }

    pub fn rule_text(&self, rule: &Production) -> Text {
        typeset::maths(text!("{} → {}", self.name_text(rule.head), self.form_text(&rule.body)))
    }
}

/// Names of states, cut down to what can stand inside a variable's name and still distinct.
pub fn name_parts(names: &[String]) -> Vec<String> {
    let plain = |(index, name): (usize, &String)| match name.chars().all(|c| c.is_ascii_alphanumeric()) {
        true => name.clone(),
        false => format!("n{index}"),
    };
    distinct_names(names.iter().enumerate().map(plain))
}
