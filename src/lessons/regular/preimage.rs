//! The inverse of a homomorphism, on a finite automaton.

use super::images::{inverse_images, map_text};
use crate::base::error::Result;
use crate::base::limits::DRAWN_STATES;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, made, name, symbol, text};
use crate::diagram::scene::Marks;
use crate::lessons::Context;
use crate::lessons::figure::Source;
use crate::lessons::hand::Hand;
use crate::lessons::lesson::Lesson;
use crate::lessons::question::{Offer, Question, mark_set, read_states, write_members};
use crate::lessons::reveal::{Beat, Reveal, cell_name, unless_too_large};
use crate::lessons::widgets::state_set;
use crate::regular::{Nfa, closure, hopcroft};
use std::rc::Rc;

/// The sets of states along a word, and the arrows between them.
fn walk(nfa: &Nfa, from: StateId, word: &[Symbol]) -> (Text, Marks) {
    let mut now = nfa.closure([from]);
    let (mut way, mut marks) = (state_set(&nfa.names, &now), Marks::default().states([from], Tone::Read));
    for (turn, &on) in word.iter().enumerate().take(20) {
        marks = marks.travel(nfa.moves_on(&now, Some(on)).map(|step| step.ends()), turn);
        now = nfa.after(&now, &[on]);
        way += text!(", on {} to {}", symbol(on), state_set(&nfa.names, &now));
    }
    (way, marks)
}

fn question(nfa: &Rc<Nfa>, from: StateId, (on, image): (Symbol, &[Symbol]), id: String) -> Question {
    let (right, way, shown) = (nfa.after(&nfa.closure([from]), image), walk(nfa, from, image).0, nfa.clone());
    let look = match image {
        [] => text!("Where can the first machine be from {}, without reading?", name(&nfa.names[from])),
        _ => text!("Read {} from {}, a symbol at a time.", typeset::word(image), name(&nfa.names[from])),
    };
    let hand = Hand::new("Tap the states in the first machine, then Check.", move |attempt, frame| {
        frame.picture(0).into_iter().for_each(|picture| attempt.gather(picture, &shown.names))
    });
    let prompt = text!("Where does {} go on {}?", name(&nfa.names[from]), symbol(on));
    let (hint, answer, nfa) = (look.clone(), write_members(right.iter().map(|&state| &nfa.names[state])), nfa.clone());
    let mark = move |answer: &str| {
        let missing = |state: StateId| text!("You left out {}: the run goes from {way}.", name(&nfa.names[state]), way);
        let extra = |state: StateId| text!("The run does not end in {}.", name(&nfa.names[state]));
        mark_set(&read_states(&nfa.names, answer, "state")?, &right, &look, missing, extra)
    };
    let offers = vec![Offer::new("$∅$", "{}")];
    Question {
        prompt,
        example: "states, with commas between",
        hint,
        answer,
        offers,
        hand: Some(hand.listing()),
        ..Question::new(id, mark)
    }
}

/// The NFA of a text is full of ε-moves, and each of them multiplies the new arrows.
fn small_dfa(context: &Context) -> Option<Rc<Nfa>> {
    let nfa = context.nfa().ok().filter(|nfa| context.document.drawing().is_none() && nfa.len() <= DRAWN_STATES)?;
    hopcroft::minimal(&nfa).ok().filter(|dfa| dfa.len() <= nfa.len()).map(|dfa| Rc::new(dfa.numbered()))
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (own, images) = (context.nfa()?, inverse_images(context)?);
    let dfa = context.remember(small_dfa);
    let nfa = dfa.clone().unwrap_or(own);
    let result = closure::preimage(&nfa, &images)?;
    if let Some(lesson) = unless_too_large(result.len(), images.len(), || result.clone()) {
        return Ok(lesson);
    }
    let source = match dfa {
        Some(_) => Source::figure(context, "DFA", "built from the text above", &nfa),
        None => Source::of_nfa(context, &nfa),
    };
    let mut lesson = Reveal::in_place(context, vec![source], "Machine for the inverse image", result);
    let opening = "The new machine is to accept $w$ when the old one accepts $h(w)$. It has the same states, and on each symbol it jumps to where that symbol’s word leads.";
    lesson.beats.push(
        Beat::saying([opening.into(), map_text(&images, &[])])
            .showing(&lesson.nfa, nfa.len(), |step| step.on.is_none()),
    );
    let cells = nfa.states().flat_map(|state| (0..images.len()).map(move |column| (state, column))).collect();
    for (from, column) in context.picked_first(cells, |(state, column)| cell_name(state, column)) {
        let (on, image) = &images[column];
        let (way, marks) = walk(&nfa, from, image);
        let moves: Vec<_> = lesson.nfa.moves_on(&[from], Some(*on)).collect();
        let targets = state_set(&nfa.names, &moves.iter().map(|step| step.to).collect::<Vec<_>>());
        let run = if image.is_empty() {
            "The old machine reads nothing".into()
        } else {
            text!("The old machine goes from {way}", way)
        };
        let say = text!(
            "$h(${}$) = ${}. {run}. So {} goes to {}.",
            symbol(*on),
            typeset::word(image),
            run,
            name(&nfa.names[from]),
            made(targets)
        );
        let question = Some(question(&nfa, from, (*on, image), cell_name(from, column)));
        lesson.beats.push(Beat {
            read: vec![marks],
            moves,
            cell: Some((from, column)),
            question,
            ..Beat::saying([say])
        });
    }
    Ok(lesson.finish(
        ["The start and the accept states stay, so a run on $w$ ends where the old run on $h(w)$ does.".into()],
        Marks::default(),
    ))
}
