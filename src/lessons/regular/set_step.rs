//! One move of a set of states, explained and asked about. Runs, subsets and ε-removal are all made of these.

use crate::base::lists::sorted;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Piece, Text, Tone, join, listed, made, maths, name, text};
use crate::diagram::scene::Marks;
use crate::lessons::hand::Hand;
use crate::lessons::question::{Offer, Question, mark_set, read_states, write_members};
use crate::lessons::widgets::{state_list, state_set};
use crate::regular::Nfa;
use crate::regular::nfa::Move;
use std::rc::Rc;

#[derive(Clone)]
pub struct SetStep {
    nfa: Rc<Nfa>,
    pub from: Vec<StateId>,
    /// `None` for the closure of `from` itself.
    symbol: Option<Symbol>,
    moves: Vec<Move>,
    direct: Vec<StateId>,
    pub to: Vec<StateId>,
}

impl SetStep {
    pub fn new(nfa: &Rc<Nfa>, from: &[StateId], symbol: Option<Symbol>) -> Self {
        let moves: Vec<Move> = if symbol.is_some() { nfa.moves_on(from, symbol).collect() } else { vec![] };
        let direct = if symbol.is_some() { sorted(moves.iter().map(|step| step.to)) } else { from.to_vec() };
        Self { nfa: nfa.clone(), from: from.to_vec(), symbol, moves, to: nfa.closure(direct.iter().copied()), direct }
    }

    fn set(&self, states: &[StateId]) -> Text {
        state_set(&self.nfa.names, states)
    }

    fn targets(&self, state: StateId) -> Vec<StateId> {
        sorted(self.moves.iter().filter(|step| step.from == state).map(|step| step.to))
    }

    /// "On a, state 2 goes to 2 and 3, and state 3 goes to 1."
    pub fn moves_text(&self) -> Text {
        let on = self.symbol.map(typeset::symbol).unwrap_or_default();
        let clause = |&state: &StateId| match &self.targets(state)[..] {
            [] => text!("{} has no move", name(&self.nfa.names[state])),
            targets => text!("{} goes to {}", name(&self.nfa.names[state]), state_list(&self.nfa.names, targets)),
        };
        match self.from.len() {
            0 => text!("The empty set has no state to move from, so on {on} it stays empty.", on),
            1..=5 => text!("On {on}, state {}.", on, join(self.from.iter().map(clause), "; ")),
            count => text!("On {on}, the {count} states go to {}.", on, count, self.set(&self.direct)),
        }
    }

    pub fn closure_text(&self) -> Option<Text> {
        let added: Vec<StateId> =
            self.to.iter().copied().filter(|state| self.direct.binary_search(state).is_err()).collect();
        let sources = sorted(self.nfa.moves_on(&self.to, None).map(|step| step.from));
        let (list, is_one) = (state_list(&self.nfa.names, &sources), self.nfa.moves_on(&self.to, None).count() == 1);
        let adds = if added.is_empty() { "nothing new".into() } else { state_list(&self.nfa.names, &added) };
        (!sources.is_empty()).then(|| {
            if is_one {
                text!("The ε-move from {list} adds {adds}.", list, adds)
            } else {
                text!("The ε-moves from {list} add {adds}.", list, adds)
            }
        })
    }

    pub fn sentences(&self) -> Text {
        join([self.moves_text()].into_iter().chain(self.closure_text()), " ")
    }

    /// `left` = E({2,3} ∪ {1}) = {1,2,3}.
    pub fn formula(&self, left: impl Piece) -> Text {
        let is_spelled_out = self.symbol.is_some() && (2..=5).contains(&self.from.len());
        let union = if is_spelled_out {
            join(self.from.iter().map(|&state| self.set(&self.targets(state))), " ∪ ")
        } else {
            self.set(&self.direct)
        };
        let middle = match self.nfa.has_epsilon_moves() {
            true => text!("E({union}) = ", union),
            false if is_spelled_out => text!("{union} = ", union),
            false => Text::new(),
        };
        maths(text!("{left}{middle}{}", left, middle, made(self.set(&self.to))))
    }

    /// The token goes along the symbol's arrows, and then along the ε-moves.
    pub fn marks(&self) -> Marks {
        let ends = |step: Move| (step.from, step.to);
        Marks::default()
            .travel(self.moves.iter().copied().map(ends), 0)
            .travel(self.nfa.moves_on(&self.to, None).map(ends), usize::from(self.symbol.is_some()))
    }

    pub fn source_marks(&self) -> Marks {
        self.marks().states(self.from.iter().copied(), Tone::Read)
    }

    pub fn question(&self, id: String, prompt: Text) -> Question {
        let hint = match self.symbol {
            Some(_) if self.from.len() > 1 || self.nfa.has_epsilon_moves() => {
                text!("{} Collect the targets, then follow every ε-move from them.", self.moves_text())
            }
            Some(c) => text!("Look for every arrow on {} out of {}.", typeset::symbol(c), self.set(&self.from)),
            None => text!(
                "Start with {}, and follow ε-moves for as long as they add states.",
                listed(self.from.iter().map(|&state| name(&self.nfa.names[state])))
            ),
        };
        let after = if self.nfa.has_epsilon_moves() { ", and at the ε-moves that can follow them" } else { "" };
        let look = match self.symbol {
            Some(c) => {
                text!("Look at the arrows on {} out of {}{after}.", typeset::symbol(c), self.set(&self.from), after)
            }
            None => "Look at the start state, and at the ε-moves out of it.".into(),
        };
        let (step, nfa) = (self.clone(), self.nfa.clone());
        let hand = Hand::new("Tap the states to gather them, then Check.", move |attempt, frame| {
            frame.picture(0).into_iter().for_each(|picture| attempt.gather(picture, &nfa.names))
        });
        let mark = move |answer: &str| {
            mark_set(
                &read_states(
                    &step.nfa.names,
                    answer,
                    if step.nfa.is_deterministic() { "state" } else { "state of the NFA" },
                )?,
                &step.to,
                &look,
                |state| step.why_in(state),
                |state| step.why_out(state),
            )
        };
        Question {
            prompt,
            example: "states, with commas between",
            hint,
            answer: write_members(self.to.iter().map(|&state| &self.nfa.names[state])),
            offers: vec![Offer::new("$∅$", "{}")],
            hand: Some(hand.listing()),
            ..Question::new(id, mark)
        }
    }

    fn why_in(&self, state: StateId) -> Text {
        let name = |state: StateId| name(&self.nfa.names[state]);
        let by_epsilon = || self.nfa.moves_on(&self.to, None).find(|step| step.to == state && step.from != state);
        let reason = match (self.moves.iter().find(|step| step.to == state), self.symbol) {
            (Some(step), Some(c)) => text!("an arrow on {} from {} reaches it", typeset::symbol(c), name(step.from)),
            _ => by_epsilon()
                .filter(|_| !self.direct.contains(&state))
                .map_or("a closure holds the states that it starts from".into(), |step| {
                    text!("an ε-move from {} reaches it", name(step.from))
                }),
        };
        text!("You left out {}: {reason}.", name(state), reason)
    }

    fn why_out(&self, state: StateId) -> Text {
        let way = self.symbol.map_or(Text::new(), |c| {
            text!("no arrow on {} leads to it from {}, and ", typeset::symbol(c), self.set(&self.from))
        });
        text!("{} does not belong: {way}no ε-move adds it.", name(&self.nfa.names[state]), way)
    }
}
