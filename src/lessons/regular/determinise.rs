//! The subset construction, and removing ε-moves.

use super::drawing_by_hand::{arrow_of_cell, sketch};
use super::set_step::SetStep;
use crate::base::error::{Result, bail};
use crate::base::names::distinct_names;
use crate::base::state::StateId;
use crate::base::typeset::{self, Text, Tone, counted, grouped, join, name, symbol, text};
use crate::diagram::scene::Marks;
use crate::document::view::{Choice, Options, Scope, Setting};
use crate::lessons::Context;
use crate::lessons::figure::Source;
use crate::lessons::hand::Hand;
use crate::lessons::lesson::Lesson;
use crate::lessons::naming::Key;
use crate::lessons::question::{Question, write_members};
use crate::lessons::reveal::{Beat, Reveal, cell_name, cell_order, unless_too_large};
use crate::lessons::widgets::{choice, state_list, state_set};
use crate::regular::nfa::Move;
use crate::regular::subset::{self, set_name};
use crate::regular::{Dfa, Nfa, epsilon};
use crate::screen::Block;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Reachable,
    PowerSet,
}

impl Choice for Extent {
    const OPTIONS: Options<Self> =
        &[(Self::Reachable, "", "Reachable subsets"), (Self::PowerSet, "all", "Whole power set")];
}

const EXTENT: Setting<Extent> = Setting::new(Scope::Panel, "sets");

pub fn subset_controls(context: &Context) -> Vec<Block> {
    vec![choice(context, "Which subsets", EXTENT)]
}

/// Adds a row for every subset that the construction did not reach.
fn add_the_rest(nfa: &Nfa, dfa: &mut Dfa, sets: &mut Vec<Vec<StateId>>) -> Result<()> {
    if nfa.len() > 7 {
        bail!(
            "The whole power set is shown for up to 7 states, and this machine has {}. Choose the reachable subsets.",
            nfa.len()
        );
    }
    let mut rest: Vec<Vec<StateId>> = (0..1 << nfa.len())
        .map(|bits: usize| nfa.states().filter(|state| bits >> state.index() & 1 == 1).collect())
        .collect();
    rest.retain(|set| !sets.contains(set));
    rest.sort_by_key(|set| (set.len(), set.clone()));
    sets.extend(rest);
    for set in &sets[dfa.len()..] {
        dfa.accepting.push(nfa.any_accepts(set));
        let targets = nfa.alphabet.iter().map(|&c| nfa.closure(nfa.moves_on(set, Some(c)).map(|step| step.to)));
        dfa.table.extend(targets.filter_map(|target| sets.iter().position(|set| *set == target)).map(StateId::new));
    }
    Ok(())
}

fn acceptance(nfa: &Nfa, set: &[StateId]) -> Option<Text> {
    set.iter()
        .find(|&&state| nfa.accepting[state])
        .map(|&state| text!("It accepts, because it holds {}.", name(&nfa.names[state])))
}

pub fn subset(context: &Context) -> Result<Rc<dyn Lesson>> {
    let nfa = context.nfa()?;
    let subsets = subset::determinise(&nfa)?;
    if let Some(lesson) = unless_too_large(subsets.dfa.len(), nfa.alphabet.len(), || subsets.dfa.numbered()) {
        return Ok(lesson);
    }
    let (mut dfa, reachable) = (subsets.dfa.clone(), subsets.dfa.len());
    let mut sets: Vec<Vec<StateId>> = StateId::all(reachable).map(|state| subsets.members(state)).collect();
    let is_whole = context.get(EXTENT) == Extent::PowerSet;
    if is_whole {
        add_the_rest(&nfa, &mut dfa, &mut sets)?;
    }
    let mut names = distinct_names(sets.iter().map(|set| set_name(&nfa.names, set)));
    let key = Key::shortening(context, &mut names, &nfa.names);
    let mut lesson = Reveal::new(context, vec![Source::of_nfa(context, &nfa)], "DFA", dfa.named(names.clone()));
    let letter = |state: StateId| key.has_letters().then(|| text!("Call it {}.", name(&names[state])));
    let answers: Rc<[String]> =
        sets.iter().map(|set| write_members(set.iter().map(|&state| &nfa.names[state]))).collect();

    let start = SetStep::new(&nfa, &nfa.starts, None);
    let opening = text!(
        "Each state of the DFA is a set of the NFA's states. The first is where the NFA can be before it reads anything: {}.",
        state_list(&nfa.names, &nfa.starts)
    );
    let mut say = vec![join([opening].into_iter().chain(start.closure_text()), " "), start.formula("s′ = ")];
    say.extend(letter(StateId::FIRST).into_iter().chain(lesson.unless_asked(acceptance(&nfa, &sets[0]))));
    let asked = start.question(
        "start".into(),
        "The DFA starts as the set of states that the NFA can be in before it reads anything. Which are they?".into(),
    );
    let first: Vec<StateId> = StateId::all(if is_whole { sets.len() } else { 1 }).collect();
    let marks = Marks::default().states(first[1..].iter().copied(), Tone::Pending);
    lesson.beats.push(Beat {
        read: vec![start.marks().states(start.to.clone(), Tone::Read)],
        states: first.clone(),
        question: Some(Question { edition: 2, offers: vec![], ..asked }),
        marks,
        ..Beat::saying(say)
    });

    let mut made = first.clone();
    for (row, column, is_new) in cell_order(context, &dfa, first) {
        let (c, to) = (dfa.alphabet[column], dfa.next(row, column));
        let step = SetStep::new(&nfa, &sets[row], Some(c));
        let left = text!("δ′({}, {})", state_set(&nfa.names, &sets[row]), symbol(c));
        let news = match is_new {
            true if sets[to].is_empty() => {
                Some("The empty set is a state too: the one in which the NFA has died.".into())
            }
            true => Some(join(
                ["This set is new.".into()]
                    .into_iter()
                    .chain(letter(to))
                    .chain(lesson.unless_asked(acceptance(&nfa, &sets[to]))),
                " ",
            )),
            false if key.has_letters() => Some(text!("This set is the state {}.", name(&names[to]))),
            false => (!is_whole).then(|| "This set is already a state.".into()),
        };
        // On a phone the table, which is the key, is out of sight.
        let known =
            made.iter().take(16).filter(|_| key.has_letters()).map(|&state| name(&names[state]) + key.meaning(state));
        let known =
            Some(join(known, ", ")).filter(|known| !known.is_empty()).map(|known| text!(" So far {known}.", known));
        let how = text!(
            "Drag from {} to the state that it goes to. For a new state, first tap the NFA's states that it holds, and drag to empty space.{}",
            name(&names[row]),
            known.unwrap_or_default()
        );
        let short_names = key.short_names(&made, &names, &answers);
        made.extend(is_new.then_some(to));
        let source = nfa.clone();
        let hand = arrow_of_cell(how, row, answers.clone(), move |attempt, frame| {
            frame.picture(0).into_iter().for_each(|picture| attempt.gather(picture, &source.names))
        });
        let asked = step.question(cell_name(row, column), text!("What is {}?", typeset::maths(&left)));
        lesson.beats.push(Beat {
            read: vec![step.source_marks()],
            states: Vec::from_iter(is_new.then_some(to)),
            moves: vec![Move { from: row, on: Some(c), to }],
            cell: Some((row, column)),
            question: Some(Question { hand: Some(hand), short_names, ..asked }),
            ..Beat::saying([step.sentences(), step.formula(text!("{left} = ", left))].into_iter().chain(news))
        });
    }
    let all = if nfa.len() < 64 { grouped(1_u64 << nfa.len()) } else { text!("2{}", typeset::sup(nfa.len())) };
    let grey = if sets.len() > reachable { " The grey ones can be dropped." } else { "" };
    let is_grey = |state: StateId| state.index() >= reachable;
    let marks = Marks::default()
        .states(StateId::between(reachable..sets.len()), Tone::Faded)
        .arrows(dfa.edges().filter(|edge| is_grey(edge.0)), Tone::Faded);
    let say = text!(
        "Every row is filled, so the DFA is complete. Of the {all} subsets, {reachable} can be reached.{grey}",
        all,
        reachable,
        grey
    );
    lesson.key = key;
    let why = move |state: StateId| {
        let reason = acceptance(&nfa, &sets[state]).unwrap_or("It holds no accept state of the NFA.".into());
        text!("Look at {}. {reason}", name(&names[state]), reason)
    };
    Ok(lesson.finish_asking(say, marks, "A set accepts if the NFA accepts in any one of its states.".into(), why))
}

/// A cell of an NFA's table may have any number of arrows.
fn arrows_of_cell(nfa: Rc<Nfa>, row: StateId, on: crate::base::symbol::Symbol) -> Hand {
    let how =
        text!("Drag from {} to each state that it goes to, or tap those states. Then Check.", name(&nfa.names[row]));
    let source = nfa.clone();
    let hand = Hand::new(how, move |attempt, frame| {
        frame.picture(0).into_iter().for_each(|picture| attempt.gather(picture, &source.names));
        let Some(result) = frame.last_picture() else { return };
        attempt.gather(result, &source.names);
        result.handles = vec![row];
        std::mem::take(&mut result.ticked).into_iter().for_each(|to| sketch(result, (row, to), symbol(on)));
    });
    hand.dragging(move |attempt, drag| match drag.to.filter(|to| to.index() < nfa.len()) {
        Some(to) => attempt.toggled(&nfa.names, to.index()),
        None => attempt.draft(&attempt.text),
    })
}

pub fn without_epsilon(context: &Context) -> Result<Rc<dyn Lesson>> {
    let nfa = context.nfa()?;
    let result = epsilon::remove(&nfa)?;
    if let Some(lesson) =
        unless_too_large(nfa.len(), nfa.alphabet.len().max(result.all_moves().count() / nfa.len()), || result.clone())
    {
        return Ok(lesson);
    }
    let source = Source::of_nfa(context, &nfa);
    let mut drawing = result.to_drawing();
    source.drawing(context).into_iter().for_each(|old| crate::diagram::layout::inherit(&mut drawing, old));
    let figure = crate::lessons::figure::Figure::new(typeset::bold("NFA without ε-moves"), drawing, context.textbook());
    let gained: Vec<StateId> = result.accept_states().into_iter().filter(|&state| !nfa.accepting[state]).collect();
    let mut lesson = Reveal::with_figure(context, vec![source], figure, result);
    let accepts = match gained.len() {
        0 => "No other state reaches an accept state by ε-moves alone, so the accept states stay too.".into(),
        _ => text!(
            "From {} ε-moves alone reach an accept state, so that now accepts as well.",
            state_list(&nfa.names, &gained)
        ),
    };
    let opening = "The states stay. Each new arrow stands for any ε-moves, then one symbol, then any ε-moves.".into();
    lesson.beats.push(Beat {
        states: nfa.states().collect(),
        ..Beat::saying([opening].into_iter().chain(lesson.unless_asked(Some(accepts))))
    });

    // Every row is there from the start, so any table with these rows gives the order.
    let rows = Dfa {
        alphabet: nfa.alphabet.clone(),
        start: StateId::FIRST,
        accepting: nfa.accepting.clone(),
        table: vec![StateId::FIRST; nfa.len() * nfa.alphabet.len()],
    };
    for (row, column, _) in cell_order(context, &rows, nfa.states().collect()) {
        let (c, closure) = (nfa.alphabet[column], nfa.closure([row]));
        let step = SetStep::new(&nfa, &closure, Some(c));
        let (state, left) = (name(&nfa.names[row]), text!("δ′({}, {})", name(&nfa.names[row]), symbol(c)));
        let before = text!(
            "Before reading, {state} can be in {}. {}",
            state,
            typeset::maths(text!("E({state}) = {}", state, state_set(&nfa.names, &closure))),
            step.sentences()
        );
        lesson.beats.push(Beat {
            read: vec![step.source_marks()],
            moves: step.to.iter().map(|&to| Move { from: row, on: Some(c), to }).collect(),
            cell: Some((row, column)),
            question: Some(Question {
                hand: Some(arrows_of_cell(nfa.clone(), row, c)),
                ..step.question(
                    cell_name(row, column),
                    text!("What is {}? Take ε-moves before and after.", typeset::maths(&left)),
                )
            }),
            ..Beat::saying([before, step.formula(text!("{left} = ", left))])
        });
    }
    let size = counted(lesson.nfa.all_moves().count(), "transition");
    let say = text!("The table is full. The new NFA has {size}, no ε-moves, and the same language.", size);
    let result = lesson.nfa.clone();
    let why = move |state: StateId| {
        let reason = match (nfa.accepting[state], result.accepting[state]) {
            (true, _) => "accepted before, and still does",
            (_, true) => "reaches an accept state by ε-moves alone, so it accepts",
            _ => "does not reach an accept state by ε-moves alone",
        };
        text!("{} {reason}.", name(&nfa.names[state]), reason)
    };
    let look = "Look at the old accept states, and at the ε-moves that lead to them.".into();
    Ok(lesson.finish_asking(say, Marks::default(), look, why))
}
