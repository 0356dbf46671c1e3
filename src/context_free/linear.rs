//! Right- and left-linear grammars, to and from finite automata.

use super::grammar::{Element, Grammar, Production};
use crate::base::names::{distinct_names, lowered};
use crate::base::state::StateId;
use crate::base::word::Word;
use crate::regular::nfa::Exit;
use crate::regular::{Nfa, closure};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    /// A → xB.
    Right,
    /// A → Bx.
    Left,
}

/// A rule's terminals and its one variable, if the variable is on this side.
pub fn linear_parts(rule: &Production, side: Side) -> Option<(Word, Option<usize>)> {
    let split = if side == Side::Right { rule.body.split_last() } else { rule.body.split_first() };
    let (variable, rest) = match split {
        Some((&Element::Variable(variable), rest)) => (Some(variable), rest),
        _ => (None, &rule.body[..]),
    };
    Some((rest.iter().map(|symbol| symbol.terminal()).collect::<Option<Word>>()?, variable))
}

pub fn side_of(grammar: &Grammar) -> Option<Side> {
    [Side::Right, Side::Left]
        .into_iter()
        .find(|&side| grammar.rules.iter().all(|rule| linear_parts(rule, side).is_some()))
}

/// A state for each variable and one more, with the moves that each rule gave.
pub fn to_nfa(grammar: &Grammar, side: Side) -> (Nfa, Vec<Vec<crate::regular::nfa::Move>>) {
    let mut nfa = Nfa::over(&grammar.alphabet);
    for name in &grammar.variables {
        nfa.add_state(name.trim_matches(['⟨', '⟩']).into(), false);
    }
    let rules: Vec<_> = grammar.rules.iter().filter_map(|rule| Some((rule.head, linear_parts(rule, side)?))).collect();
    let needs_extra =
        side == Side::Left || rules.iter().any(|(_, (word, variable))| variable.is_none() && !word.is_empty());
    let extra = if needs_extra {
        nfa.add_fresh_state(if side == Side::Right { "f" } else { "s" }, side == Side::Right)
    } else {
        StateId::FIRST
    };
    nfa.starts = vec![if side == Side::Right { StateId::new(grammar.start) } else { extra }];
    nfa.accepting[grammar.start] |= side == Side::Left;
    let mut made = vec![];
    for (head, (word, variable)) in rules {
        let (head, other) = (StateId::new(head), variable.map_or(extra, StateId::new));
        let (from, to) = if side == Side::Right { (head, other) } else { (other, head) };
        let (first_new, known) = (nfa.len(), nfa.moves[from].len());
        if side == Side::Right && variable.is_none() && word.is_empty() {
            nfa.accepting[head] = true;
        } else {
            nfa.add_path(from, &word, to);
        }
        let first = nfa.moves[from][known..].iter().map(|exit| exit.out_of(from));
        let rest = StateId::between(first_new..nfa.len()).map(|state| nfa.moves[state][0].out_of(state));
        made.push(first.chain(rest).collect());
    }
    nfa.names = distinct_names(nfa.names);
    (nfa, made)
}

/// An automaton for a grammar in which no variable embeds itself: wherever variables derive one another, they do so
/// always at the right end of their rules, or always at the left. `None` if that is not so, or it is too large.
pub fn unfolded(grammar: &Grammar) -> Option<Nfa> {
    (grammar.variables.len() <= 200).then_some(())?;
    let mut nfa = Nfa::over(&grammar.alphabet);
    let (start, end) = (nfa.add_numbered_state(false), nfa.add_numbered_state(true));
    nfa.starts = vec![start];
    let groups = grammar.groups();
    let mut open = vec![(start, vec![Element::Variable(grammar.start)], end)];
    while let Some((from, form, to)) = open.pop() {
        (nfa.len() < 5000).then_some(())?;
        match form[..] {
            [] => nfa.add_move(from, None, to),
            [Element::Terminal(c)] => nfa.add_move(from, Some(c), to),
            [Element::Variable(variable)] => {
                let group = groups.iter().find(|group| group.contains(&variable))?;
                let states: Vec<StateId> = group.iter().map(|_| nfa.add_numbered_state(false)).collect();
                let state = |variable: usize| group.binary_search(&variable).ok().map(|index| states[index]);
                let own = |symbol: Option<&Element>| state(symbol?.variable()?);
                let rules = || grammar.rules.iter().filter_map(|rule| Some((state(rule.head)?, &rule.body[..])));
                let is_free = |part: Option<(_, &[Element])>| {
                    part.is_none_or(|(_, rest)| rest.iter().all(|symbol| own(Some(symbol)).is_none()))
                };
                if rules().all(|(_, body)| is_free(body.split_last())) {
                    nfa.add_move(from, None, state(variable)?);
                    open.extend(rules().map(|(head, body)| {
                        own(body.last())
                            .map_or((head, body.to_vec(), to), |next| (head, body[..body.len() - 1].to_vec(), next))
                    }));
                } else {
                    rules().all(|(_, body)| is_free(body.split_first())).then_some(())?;
                    nfa.add_move(state(variable)?, None, to);
                    open.extend(rules().map(|(head, body)| {
                        own(body.first()).map_or((from, body.to_vec(), head), |last| (last, body[1..].to_vec(), head))
                    }));
                }
            }
            _ => {
                let middle = nfa.add_numbered_state(false);
                open.extend([(from, form[..1].to_vec(), middle), (middle, form[1..].to_vec(), to)]);
            }
        }
    }
    Some(nfa)
}

/// A variable for each state, numbered alike, and a new start variable last if one is needed.
pub fn to_grammar(nfa: &Nfa, side: Side) -> Grammar {
    let machine = closure::with_one_start(if side == Side::Right { nfa.clone() } else { closure::mirrored(nfa) });
    let name = |state: StateId| {
        let name = &machine.names[state];
        let digits = name.strip_prefix('q').unwrap_or(name);
        match name.as_bytes() {
            _ if state.index() == nfa.len() => "S".into(),
            [b'A'..=b'Z'] => name.clone(),
            _ if digits.bytes().all(|b| b.is_ascii_digit()) => lowered(&format!("V{digits}")),
            _ => lowered(&format!("U{state}")),
        }
    };
    let mut grammar = Grammar::with_variables(&nfa.alphabet, machine.states().map(name), machine.starts[0].index());
    for state in machine.states() {
        for &Exit { on, to } in &machine.moves[state] {
            let mut body: Vec<Element> =
                on.map(Element::Terminal).into_iter().chain([Element::Variable(to.index())]).collect();
            if side == Side::Left {
                body.reverse();
            }
            grammar.rules.push(Production { head: state.index(), body });
        }
        grammar.rules.extend(machine.accepting[state].then(|| Production { head: state.index(), body: vec![] }));
    }
    grammar
}
