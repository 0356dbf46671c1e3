//! The grammars of mirror images, and of languages that need one counter.

use super::counters::{Counting, Edge};
use super::rewrite::conjuncts;
use super::tally::Tally;
use super::{Form, Former, stratified, without, word_variable};
use crate::base::graph::Numbering;
use crate::base::limits::Budget;
use crate::base::lists::sorted;
use crate::base::symbol::Symbol;
use crate::context_free::Grammar;
use crate::context_free::grammar::Element::{self, Terminal, Variable};
use crate::context_free::reduce::compact;
use crate::regular::Dfa;
use crate::set_builder::integers::{Constraint, Term};
use crate::set_builder::syntax::{Condition, Expr, Item, Unknown};

pub fn blank(alphabet: &[Symbol], variables: usize) -> Grammar {
    Grammar { alphabet: alphabet.to_vec(), variables: vec![String::new(); variables], ..Grammar::default() }
}

/// The palindromes or, unless `is_so`, all other words.
pub fn palindromes(alphabet: &[Symbol], is_so: bool) -> Grammar {
    let mut grammar = blank(alphabet, 2);
    grammar.add(usize::from(!is_so), []);
    for &first in alphabet {
        grammar.add(0, [Terminal(first), Variable(0), Terminal(first)]);
        if is_so {
            grammar.add(0, [Terminal(first)]);
            continue;
        }
        grammar.add(1, [Terminal(first), Variable(1)]);
        for &last in alphabet.iter().filter(|&&last| last != first) {
            grammar.add(0, [Terminal(first), Variable(1), Terminal(last)]);
        }
    }
    compact(&grammar)
}

/// A word of the DFA, then a word of the grammar, and then the first word reversed.
pub fn mirror(words: &Dfa, middle: &Grammar) -> Grammar {
    let mut grammar = Grammar { start: words.start.index(), ..blank(&words.alphabet, words.len()) };
    let middle = grammar.absorb(middle);
    for state in words.states() {
        for (symbol, &c) in words.alphabet.iter().enumerate() {
            grammar.add(state.index(), [Terminal(c), Variable(words.next(state, symbol).index()), Terminal(c)]);
        }
        if words.accepting[state] {
            grammar.add(state.index(), [middle]);
        }
    }
    compact(&grammar)
}

/// With the words of `filling` in the place of a terminal.
pub fn filled(around: &Grammar, hole: Symbol, filling: &Grammar) -> Grammar {
    let mut grammar = around.clone();
    let filling = grammar.absorb(filling);
    let symbols = grammar.rules.iter_mut().flat_map(|rule| &mut rule.body);
    symbols.filter(|symbol| **symbol == Terminal(hole)).for_each(|symbol| *symbol = filling);
    grammar.alphabet.retain(|&c| c != hole);
    compact(&grammar)
}

/// A move that changes the counter by at most one.
struct Step {
    from: usize,
    read: Option<Element>,
    rise: i128,
    to: usize,
}

/// The machine in steps of one, from state 0 with the counter at 0, to state 1 with it at 0 again.
fn steps(machine: &Counting, constraint: &Constraint) -> Option<(Vec<Step>, usize)> {
    const OWN: usize = 2;
    let term = constraint.term();
    let (mut steps, mut count) = (vec![], OWN + machine.accepting.len());
    let ends =
        (0..machine.accepting.len()).filter(|&state| machine.accepting[state]).map(|state| (OWN + state, None, 0, 1));
    let reading =
        machine.edges.iter().map(|edge| (OWN + edge.from, Some(Terminal(edge.read)), edge.weight(term), OWN + edge.to));
    // What is left over may be thrown away, unless it must come to 0.
    let spare = matches!(constraint, Constraint::NotNegative(_)).then_some((1, None, -1, 1));
    for (mut from, mut read, weight, to) in
        [(0, None, term.constant, OWN)].into_iter().chain(reading).chain(ends).chain(spare)
    {
        (weight.abs() <= 12).then_some(())?;
        for left in (0..weight.abs().max(1)).rev() {
            let next = if left == 0 { to } else { count };
            count += usize::from(left > 0);
            steps.push(Step { from, read: read.take(), rise: weight.signum(), to: next });
            from = next;
        }
    }
    Some((steps, count))
}

/// There is a variable for each two states and each side of 0 to which the counter keeps: it derives the runs between
/// them that start and end at 0. Such a run is empty, or starts with a level step, or leaves 0 and first comes back.
fn one_counter(
    alphabet: &[Symbol],
    machine: &Counting,
    constraint: &Constraint,
    side: i128,
    budget: &mut Budget,
) -> Option<Grammar> {
    let (steps, count) = steps(machine, constraint)?;
    let pairs = || steps.iter().map(|step| (step.from, step.to));
    budget.spend(count * (count + steps.len())).ok()?;
    let reaches: Vec<Vec<bool>> =
        (0..count).map(|state| crate::base::graph::reachable(count, vec![state], pairs())).collect();
    let (mut grammar, mut variables) = (blank(alphabet, 0), Numbering::default());
    variables.number((0, 1, side));
    while let Some(&(from, to, side)) = variables.items.get(grammar.variables.len()) {
        let (head, known) = (grammar.unnamed_variable(), grammar.rules.len());
        let mut run = |from: usize, to: usize, side: i128| Variable(variables.number((from, to, side)));
        if from == to {
            grammar.add(head, []);
        }
        for away in steps.iter().filter(|step| step.from == from && step.rise * side >= 0 && reaches[step.to][to]) {
            if away.rise == 0 {
                grammar.add(head, away.read.into_iter().chain([run(away.to, to, side)]));
                continue;
            }
            for back in steps
                .iter()
                .filter(|back| back.rise == -away.rise && reaches[away.to][back.from] && reaches[back.to][to])
            {
                let body =
                    [away.read, Some(run(away.to, back.from, away.rise)), back.read, Some(run(back.to, to, side))];
                grammar.add(head, body.into_iter().flatten());
            }
        }
        budget.spend(steps.len() + 500 * (grammar.rules.len() - known)).ok()?;
    }
    Some(compact(&grammar))
}

impl Former<'_> {
    pub(super) fn of_tally(&mut self, tally: &Tally) -> Option<Form> {
        let (mut regular, mut free) = (crate::regular::Nfa::over(&tally.alphabet), vec![]);
        for system in &tally.systems {
            let (machine, left) = tally.machine.absorbing(system, self.budget);
            if left.is_empty() {
                regular = crate::regular::closure::side_by_side(&regular, &machine.nfa());
                continue;
            }
            self.wants_grammar.then_some(())?;
            let counted = |budget: &mut Budget| match &left[..] {
                [only @ (Constraint::Zero(_) | Constraint::NotNegative(_))] => {
                    one_counter(&tally.alphabet, &machine, only, 0, budget)
                }
                _ => None,
            };
            free.push(Form::Free(stratified::grammar(tally, system, self.budget).or_else(|| counted(self.budget))?));
        }
        let regular = Form::Regular(tally.dfa(&regular)?);
        if free.is_empty() {
            return Some(regular);
        }
        free.push(Form::Free(regular.into_grammar()));
        self.union(free)
    }

    /// Of "no prefix of the word has such counts", the counts: one inequality on a machine of one state.
    fn forbidden_prefixes(&mut self, word: usize, condition: &Condition) -> Option<(Vec<Edge>, Term)> {
        let Condition::Not(inner) = condition else { return None };
        let (mut bound, mut parts) = (vec![], vec![(**inner).clone()]);
        while let Some(index) = parts.iter().position(|part| matches!(part, Condition::Exists(..))) {
            let Condition::Exists(more, body) = parts.remove(index) else { return None };
            bound.extend(more);
            parts = conjuncts([parts, vec![*body]].concat());
        }
        let is_star = |star: usize, others: &[Condition]| {
            bound.contains(&Unknown::Number(star))
                && !super::rewrite::variables_of(&[], others).contains(&Unknown::Number(star))
        };
        let (index, prefix) = parts.iter().enumerate().find_map(|(index, part)| {
            let Condition::SameWord(whole, split) = part else { return None };
            let [Item::Variable { id, reversed: false }, Item::Power(any, Expr::Variable(star))] = &split[..] else {
                return None;
            };
            let is_rest = *any == [Item::OneOf(vec![])] && is_star(*star, &without(&parts, index));
            (*whole == word_variable(word) && bound.contains(&Unknown::String(*id)) && is_rest).then_some((index, *id))
        })?;
        let others = without(&parts, index);
        (super::rewrite::variables_of(&[], &others) == [Unknown::String(prefix)]).then_some(())?;
        let tally = self.tally(&word_variable(prefix), &others)?;
        let [system] = &tally.systems[..] else { return None };
        let is_plain = |constraint: &&Constraint| match constraint {
            Constraint::NotNegative(term) => term.constant >= 0 && term.parts.iter().all(|part| part.1 > 0),
            _ => false,
        };
        let [Constraint::NotNegative(term)] =
            system.iter().filter(|constraint| !is_plain(constraint)).collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let has_all_words = !tally.shape()?.accepting.contains(&false);
        has_all_words.then(|| (tally.machine.edges, term.clone()))
    }

    /// A balance that no prefix takes below 0, as for brackets. It may have to end at 0.
    pub(super) fn with_floor(&mut self, word: usize, conditions: &[Condition]) -> Option<Form> {
        self.wants_grammar.then_some(())?;
        let (index, (edges, forbidden)) = conditions
            .iter()
            .enumerate()
            .find_map(|(index, condition)| Some((index, self.forbidden_prefixes(word, condition)?)))?;
        let weights = |edges: &[Edge], term: &Term| sorted(edges.iter().map(|edge| (edge.read, edge.weight(term))));
        let balance = &(&forbidden * -1) + -1;
        let own = weights(&edges, &balance);
        (balance.constant == 0 && own.len() == self.language.alphabet.len()).then_some(())?;
        let rest = self.tally(&word_variable(word), &without(conditions, index))?;
        let [system] = &rest.systems[..] else { return None };
        let (machine, left) = rest.machine.absorbing(system, self.budget);
        let is_balance = |term: &Term| {
            term.constant == 0 && [1, -1].iter().any(|&sign| weights(&machine.edges, &(term * sign)) == own)
        };
        let alphabet = &self.language.alphabet;
        let by_symbol = Term {
            parts: own.iter().map(|&(_, weight)| weight).enumerate().filter(|part| part.1 != 0).collect(),
            constant: 0,
        };
        let constraint = match &left[..] {
            [] => Constraint::NotNegative(by_symbol),
            [Constraint::Zero(term)] if is_balance(term) => Constraint::Zero(by_symbol),
            _ => return None,
        };
        let edge =
            |edge: &Edge| Edge { raises: vec![alphabet.partition_point(|&other| other < edge.read)], ..edge.clone() };
        let machine =
            Counting { edges: machine.edges.iter().map(edge).collect(), accepting: machine.accepting.clone() };
        one_counter(alphabet, &machine, &constraint, 1, self.budget).map(Form::Free)
    }
}
