//! The closure constructions that copy their operands and then add a little.

use super::Complete;
use crate::base::error::Result;

use crate::base::state::{StateId, by_state};
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, listed, name, symbol, text};

use crate::base::limits;
use crate::diagram::scene::Marks;
use crate::document::view::{Choice, Options, Scope, Setting};
use crate::lessons::Context;
use crate::lessons::figure::Source;
use crate::lessons::lesson::Lesson;
use crate::lessons::reveal::{Beat, Reveal, unless_too_large};
use crate::lessons::widgets::{choice, run_word, state_list};
use crate::regular::nfa::Move;
use crate::regular::{Nfa, closure, compare};
use crate::screen::{Block, Button};
use std::rc::Rc;

/// Gives up on showing the steps when the result is too large to draw.
macro_rules! watchable {
    ($nfa:expr) => {{
        let nfa: Nfa = $nfa;
        if let Some(lesson) = unless_too_large(nfa.len(), 1, || nfa.clone()) {
            return Ok(lesson);
        }
        nfa
    }};
}

pub fn operand_controls(_: &Context) -> Vec<Block> {
    vec![Block::Operand("Second language, B".into())]
}

/// A step that shows the states and moves of `copy`, which are the first of the result's, as they were.
fn copying(copy: &Nfa, say: Text) -> Beat {
    let plain = Marks::default()
        .states(copy.states(), Tone::Plain)
        .arrows(copy.all_moves().map(|step| (step.from, step.to)), Tone::Plain);
    Beat {
        starts: Some(copy.starts.clone()),
        accepts: Some(copy.accept_states()),
        marks: plain,
        ..Beat::saying([say]).showing(copy, copy.len(), |_| true)
    }
}

fn side_by_side(first: &Nfa, second: &Nfa) -> Beat {
    let both = closure::side_by_side(first, second);
    copying(
        &both,
        text!(
            "Put the two machines side by side. $A$ starts in {}, and $B$ in {}.",
            state_list(&both.names, &first.starts),
            state_list(&both.names, &both.starts[first.starts.len()..])
        ),
    )
}

pub fn union(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (first, second) = (context.nfa()?, context.operand()?.nfa()?);
    let mut lesson = Reveal::new(context, vec![], "NFA for the union", watchable!(closure::union(&first, &second)));
    lesson.beats.push(side_by_side(&first, &second));
    let start = name(&lesson.nfa.names[lesson.nfa.starts[0]]);
    Ok(lesson.finish(
        [text!(
            "A new start state {start} has an ε-move to each old one. It guesses which machine will accept the word.",
            start
        )],
        Marks::default(),
    ))
}

pub fn concatenation(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (first, second) = (context.nfa()?, context.operand()?.nfa()?);
    let mut lesson =
        Reveal::new(context, vec![], "NFA for the concatenation", watchable!(closure::concatenation(&first, &second)));
    lesson.beats.push(side_by_side(&first, &second));
    let say = text!(
        "From {}, where $A$ accepted, ε-moves lead to the start of $B$. They guess where the first word ends, and only $B$ still accepts.",
        state_list(&first.names, &first.accept_states())
    );
    Ok(lesson.finish([say], Marks::default()))
}

pub fn star(context: &Context) -> Result<Rc<dyn Lesson>> {
    let nfa = context.nfa()?;
    let mut lesson = Reveal::in_place(context, vec![], "NFA for the star", watchable!(closure::star(&nfa)));
    lesson.beats.push(copying(&nfa, "Start from the machine as it is.".into()));
    let back: Vec<Move> = lesson
        .nfa
        .all_moves()
        .filter(|&Move { from, on, to }| {
            from.index() < nfa.len() && nfa.accepting[from] && on.is_none() && nfa.starts.contains(&to)
        })
        .collect();
    let say = text!(
        "ε-moves lead from {} back to the start, so that one word can follow another.",
        state_list(&nfa.names, &nfa.accept_states())
    );
    lesson.beats.push(Beat { moves: back, starts: Some(nfa.starts.clone()), ..Beat::saying([say]) });
    let say = text!(
        "A new start state {} accepts ε. Making the old start accept would be wrong: a run may come back to it part-way through a word.",
        name(&lesson.nfa.names[nfa.len()])
    );
    Ok(lesson.finish([say], Marks::default()))
}

pub fn reversal(context: &Context) -> Result<Rc<dyn Lesson>> {
    let nfa = context.nfa()?;
    let mut lesson = Reveal::in_place(
        context,
        vec![Source::of_nfa(context, &nfa)],
        "NFA for the reversal",
        watchable!(closure::reversal(&nfa)),
    );
    let turned = Beat::saying(["Turn every arrow round, so that each path spells its word backwards.".into()]).showing(
        &lesson.nfa,
        nfa.len(),
        |_| true,
    );
    lesson.beats.push(Beat { starts: Some(vec![]), accepts: Some(vec![]), ..turned });
    let (starts, accepts) = (state_list(&nfa.names, &nfa.starts), state_list(&nfa.names, &nfa.accept_states()));
    let how = if lesson.nfa.len() > nfa.len() {
        text!("A new start state has ε-moves to the old accept states: {accepts}.", accepts)
    } else {
        text!("The old accept state {accepts} is the start.", accepts)
    };
    Ok(lesson.finish(
        [text!("A run must now end where it used to begin, so {starts} accepts. {how}", starts, how)],
        Marks::default(),
    ))
}

pub fn complement(context: &Context) -> Result<Rc<dyn Lesson>> {
    let nfa = context.nfa()?;
    let complete = Complete::of(&nfa)?;
    let result = watchable!(complete.dfa.clone().complement().named(complete.names.clone()));
    let swapped = Nfa { accepting: nfa.accepting.iter().map(|accepts| !accepts).collect(), ..(*nfa).clone() };
    let failure = compare::difference(&swapped, &result)?;
    let mut lesson = Reveal::in_place(context, vec![Source::of_nfa(context, &nfa)], "DFA for the complement", result);
    let warning = failure.as_ref().map(|word| match nfa.accepts(word) {
        true => text!("Swapping the accept states of this machine would fail. {} has one run that accepts and one that does not, so it would be accepted both before and after.", typeset::word(word)),
        false => text!("Swapping the accept states of this machine would fail. On {} every run dies, so it would be rejected both before and after.", typeset::word(word)),
    });
    let opening =
        complete.remark.clone().unwrap_or("The machine is a complete DFA, so every word has exactly one run.".into());
    let side = Vec::from_iter(
        failure.map(|word| Block::Buttons(vec![Button::new(text!("Run {}", typeset::word(&word)), run_word(&word))])),
    );
    lesson.beats.push(Beat {
        say: warning.into_iter().chain([opening]).collect(),
        side,
        ..copying(&complete.nfa(), Text::new())
    });
    let accepts = lesson.nfa.accept_states();
    let say = text!(
        "Now swap accepting and not accepting. The one run of each word gives the opposite verdict, and the accept states are {}.",
        state_list(&complete.names, &accepts)
    );
    Ok(lesson.finish([say], Marks::default().states(accepts, Tone::Made)))
}

pub fn completion(context: &Context) -> Result<Rc<dyn Lesson>> {
    let nfa = context.nfa()?;
    let mut result = (*nfa).clone();
    let is_missing = |&(state, c): &(StateId, Symbol)| nfa.moves_on(&[state], Some(c)).next().is_none();
    limits::check(nfa.len().saturating_mul(nfa.alphabet.len()), limits::CELLS / 8, "transitions")?;
    let gaps: Vec<(StateId, Symbol)> =
        nfa.states().flat_map(|state| nfa.alphabet.iter().map(move |&c| (state, c))).filter(is_missing).collect();
    if !gaps.is_empty() {
        let dead = result.add_fresh_state("dead", false);
        gaps.iter()
            .copied()
            .chain(nfa.alphabet.iter().map(|&c| (dead, c)))
            .for_each(|(state, c)| result.add_move(state, Some(c), dead));
    }
    let mut lesson = Reveal::in_place(context, vec![], "Complete machine", watchable!(result));
    lesson.beats.push(copying(&nfa, "In a complete machine every state has an arrow on every symbol.".into()));
    for own in gaps.chunk_by(|a, b| a.0 == b.0) {
        let say = text!(
            "{} has no arrow on {}, so that goes to the dead state.",
            name(&nfa.names[own[0].0]),
            listed(own.iter().map(|gap| symbol(gap.1)))
        );
        lesson.beats.push(Beat {
            states: vec![StateId::new(nfa.len())],
            moves: own
                .iter()
                .map(|&(state, c)| Move { from: state, on: Some(c), to: StateId::new(nfa.len()) })
                .collect(),
            ..Beat::saying([say])
        });
    }
    let say = if gaps.is_empty() {
        "No arrow is missing, so there is nothing to add."
    } else {
        "The dead state loops on every symbol and never accepts, so the language is the same."
    };
    Ok(lesson.finish([say.into()], Marks::default()))
}

pub fn trimming(context: &Context) -> Result<Rc<dyn Lesson>> {
    let nfa = context.nfa()?;
    let (reachable, useful) = (nfa.reachable(), closure::useful_states(&nfa));
    let mut lesson = Reveal::in_place(
        context,
        vec![Source::of_nfa(context, &nfa)],
        "Trimmed machine",
        watchable!(closure::restricted(&nfa, &useful)),
    );
    let unreachable: Vec<StateId> = nfa.states().filter(|&state| !reachable[state]).collect();
    let dead: Vec<StateId> = nfa.states().filter(|&state| reachable[state] && !useful[state]).collect();
    for (states, fault) in
        [(unreachable, "States that no word reaches"), (dead, "States from which nothing is accepted")]
    {
        let say = text!(
            "{fault}: {}.",
            fault,
            if states.is_empty() { "none".into() } else { state_list(&nfa.names, &states) }
        );
        lesson.beats.push(Beat { read: vec![Marks::default().states(states, Tone::Read)], ..Beat::saying([say]) });
    }
    Ok(lesson.finish(
        ["No accepting run uses any of those, so they go, and the language is the same.".into()],
        Marks::default(),
    ))
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Right,
    Left,
}

impl Choice for End {
    const OPTIONS: Options<Self> =
        &[(Self::Right, "", "Right: drop an end"), (Self::Left, "left", "Left: drop a start")];
}

const END: Setting<End> = Setting::new(Scope::Tool, "side");

pub fn quotient_controls(context: &Context) -> Vec<Block> {
    [operand_controls(context), vec![choice(context, "Side", END)]].concat()
}

pub fn quotient(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (nfa, divisor) = (context.nfa()?, context.operand()?.nfa()?);
    let is_left = context.get(END) == End::Left;
    let (result, words) =
        if is_left { closure::left_quotient(&nfa, &divisor)? } else { closure::right_quotient(&nfa, &divisor)? };
    let mut lesson = Reveal::in_place(context, vec![], "NFA for the quotient", watchable!(result));
    let goal = match is_left {
        true => {
            "The left quotient is every $y$ with $xy$ in $A$ for some $x$ in $B$. The arrows stay, and only the start states change."
        }
        false => {
            "The right quotient is every $x$ with $xy$ in $A$ for some $y$ in $B$. The arrows stay, and only the accept states change."
        }
    };
    lesson.beats.push(copying(&nfa, goal.into()));
    for (state, word) in by_state(&words) {
        let (here, chosen) = (
            name(&nfa.names[state]),
            Some(StateId::all(state.index() + 1).filter(|&earlier| words[earlier].is_some()).collect()),
        );
        let say = match (word.as_deref().map(typeset::word), is_left) {
            (Some(word), true) => text!("{word} is in $B$ and leads to {here}, so a run may start there.", word, here),
            (Some(word), false) => {
                text!("{word} is in $B$ and is accepted from {here}, so {here} accepts.", word, here)
            }
            (None, true) => text!("No word of $B$ leads to {here}.", here),
            (None, false) => text!("No word of $B$ is accepted from {here}, so it does not accept.", here),
        };
        let beat = Beat {
            marks: Marks::default().states([state], if word.is_some() { Tone::Made } else { Tone::Read }),
            ..Beat::saying([say])
        };
        lesson.beats.push(if is_left { Beat { starts: chosen, ..beat } } else { Beat { accepts: chosen, ..beat } });
    }
    let say = if lesson.nfa.len() > nfa.len() {
        "One new start state has an ε-move to each of those."
    } else {
        "Every state has been looked at, and the machine is done."
    };
    Ok(lesson.finish([say.into()], Marks::default()))
}
