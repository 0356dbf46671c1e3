//! The product construction.

use super::Complete;
use super::drawing_by_hand::arrow_of_cell;
use crate::base::error::Result;
use crate::base::names::distinct_names;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::typeset::{Text, Tone, counted, join, made, maths, name, sub, symbol, text};
use crate::diagram::scene::Marks;
use crate::document::view::{Choice, Options, Scope, Setting};
use crate::lessons::Context;
use crate::lessons::hand::{Attempt, Hand};
use crate::lessons::lesson::{Frame, Lesson};
use crate::lessons::naming::Key;
use crate::lessons::question::{Marking, Question, read_states, unread, write_members, wrong};
use crate::lessons::reveal::{Beat, Reveal, cell_name, cell_order, unless_too_large};
use crate::lessons::widgets::choice;
use crate::regular::closure::widened;
use crate::regular::hopcroft;
use crate::regular::nfa::Move;
use crate::regular::product::{Operation, product};
use crate::screen::Block;
use std::rc::Rc;

impl Choice for Operation {
    const OPTIONS: Options<Self> = &[
        (Self::Intersection, "", "$A ∩ B$"),
        (Self::Union, "union", "$A ∪ B$"),
        (Self::Difference, "minus", "$A − B$"),
        (Self::SymmetricDifference, "xor", "$A ⊕ B$"),
    ];
}

pub const OPERATION: Setting<Operation> = Setting::new(Scope::Panel, "op");

/// When a pair accepts.
fn rule(operation: Operation) -> &'static str {
    match operation {
        Operation::Intersection => "both of its states accept",
        Operation::Union => "at least one of its states accepts",
        Operation::Difference => "its first state accepts and its second does not",
        Operation::SymmetricDifference => "exactly one of its states accepts",
    }
}

pub fn controls(context: &Context) -> Vec<Block> {
    vec![Block::Operand("Second language, B".into()), choice(context, "Operation", OPERATION)]
}

/// An operand over the alphabet of both. A typed regex has no states of its own to keep, so it gets the fewest.
fn operand(context: &Context, more: &[Symbol], letter: char) -> Result<Complete> {
    let nfa = widened(&*context.nfa()?, more);
    if context.document.drawing().is_some() {
        return Complete::of(&nfa);
    }
    let dfa = hopcroft::minimal(&nfa)?;
    let names = dfa.states().map(|state| format!("{letter}{state}")).collect();
    Ok(Complete { dfa, names, remark: Some("It is written as text, so its minimal DFA is used.".into()) })
}

/// `why` is told which machine, and the state that was given for it.
fn mark_pair(answer: &str, sides: &[Complete; 2], right: [StateId; 2], why: impl Fn(usize, Text) -> Text) -> Marking {
    let inside = answer
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .filter(|inside| crate::formats::names::read_list(inside).is_ok());
    let typed = crate::formats::names::read_list(inside.unwrap_or(answer)).unwrap_or_default();
    if typed.len() != 2 || typed.iter().any(|state| state == UNCHOSEN) {
        return unread("Give one state of each machine, with a comma between them.");
    }
    for (index, side) in sides.iter().enumerate() {
        let noun = ["state of A", "state of B"][index];
        if read_states(&side.names, &crate::formats::names::write(&typed[index]), noun)? != [right[index]] {
            return wrong(text!("In machine {}, {}.", ["$A$", "$B$"][index], why(index, name(&typed[index]))));
        }
    }
    Ok(None)
}

/// Stands for the half of a pair that has not been tapped yet.
const UNCHOSEN: &str = "…";

/// A tap on a state of either machine makes it that half of the pair.
fn gather_pair(sides: &[Complete; 2], attempt: &Attempt, frame: &mut Frame) {
    let typed = crate::formats::names::read_list(&attempt.text).ok().filter(|typed| typed.len() == 2);
    let pair = typed.unwrap_or_else(|| vec![UNCHOSEN.into(); 2]);
    for (index, side) in sides.iter().enumerate() {
        let Some(picture) = frame.picture(index) else { continue };
        let with = |state: StateId| {
            let mut pair = pair.clone();
            pair[index].clone_from(&side.names[state]);
            (state, attempt.draft(&write_members(&pair)).into())
        };
        picture.picks = side.dfa.states().map(with).collect();
        picture.ticked = side.dfa.states().filter(|&state| side.names[state] == pair[index]).collect();
    }
}

fn start_question(sides: &Rc<[Complete; 2]>, answer: String) -> Question {
    let (marked, shown) = (sides.clone(), sides.clone());
    let mark = move |answer: &str| {
        mark_pair(answer, &marked, [0, 1].map(|n| marked[n].dfa.start), |_, given| {
            text!("{given} is not the start state", given)
        })
    };
    let hand = Hand::new("Tap one state of each machine, then Check.", move |attempt, frame| {
        gather_pair(&shown, attempt, frame)
    });
    Question {
        edition: 2,
        prompt: "Both machines run at once, so a state is a pair. Which pair is the start?".into(),
        example: "a state of A, a state of B",
        hint: "Each machine begins in its own start state.".into(),
        answer,
        hand: Some(hand),
        ..Question::new("start", mark)
    }
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let other = context.operand()?;
    let sides = Rc::new([
        operand(context, other.machine()?.alphabet(), 'p')?,
        operand(&other, context.machine()?.alphabet(), 'r')?,
    ]);
    let operation = context.get(OPERATION);
    let rule = rule(operation);
    let (dfa, pairs) = product(&sides[0].dfa, &sides[1].dfa, operation)?;
    if let Some(lesson) = unless_too_large(dfa.len(), dfa.alphabet.len(), || dfa.numbered()) {
        return Ok(lesson);
    }
    let mut names =
        distinct_names(pairs.iter().map(|&(p, q)| format!("({},{})", sides[0].names[p], sides[1].names[q])));
    let key = Key::shortening(
        context,
        &mut names,
        &[&sides[0].names[..], &sides[1].names, &["A".into(), "B".into()]].concat(),
    );
    let answers: Rc<[String]> =
        pairs.iter().map(|&(p, q)| write_members([&sides[0].names[p], &sides[1].names[q]])).collect();
    let mut lesson = Reveal::new(
        context,
        vec![sides[0].source(context).called("$A$"), sides[1].source(&other).called("$B$")],
        "Product DFA",
        dfa.named(names.clone()),
    );
    let lit = |state: StateId| Marks::default().states([state], Tone::Read);
    let remarks = sides
        .iter()
        .zip(["$A$", "$B$"])
        .filter_map(|(side, letter)| Some(text!("For {letter}: {}", letter, side.remark.as_ref()?)));
    let opening = text!(
        "Both machines run at once, so a state is a pair. It starts as {}, and a pair accepts when {rule}.",
        name(&names[0]) + key.meaning(StateId::FIRST),
        rule
    );
    lesson.beats.push(Beat {
        states: vec![StateId::FIRST],
        read: vec![lit(pairs[0].0), lit(pairs[0].1)],
        question: Some(start_question(&sides, answers[0].clone())),
        ..Beat::saying([opening].into_iter().chain(remarks))
    });
    let mut drawn = vec![StateId::FIRST];
    for (row, column, is_new) in cell_order(context, &dfa, vec![StateId::FIRST]) {
        let (c, to) = (symbol(dfa.alphabet[column]), dfa.next(row, column));
        let (from, target): ([StateId; 2], [StateId; 2]) = (pairs[row].into(), pairs[to].into());
        let goes = |n: usize| text!("{} goes to {}", name(&sides[n].names[from[n]]), name(&sides[n].names[target[n]]));
        let (left, deltas) = (
            text!("δ({}, {c})", name(&names[row]), c),
            [0, 1].map(|n| text!("δ{}({}, {c})", sub(["A", "B"][n]), name(&sides[n].names[from[n]]), c)),
        );
        let news: Option<Text> = is_new.then(|| {
            let accepts = dfa.accepting[to].then(|| text!(" It accepts, because {rule}.", rule));
            text!("This pair is new.{}", lesson.unless_asked(accepts).unwrap_or_default())
        });
        let how = text!(
            "Drag from {} to the pair that it goes to. For a new pair, first tap a state of each machine, and drag to empty space.",
            name(&names[row])
        );
        let short_names = key.short_names(&drawn, &names, &answers);
        drawn.extend(is_new.then_some(to));
        let (shown, on) = (sides.clone(), c.clone());
        let hand = arrow_of_cell(how, row, answers.clone(), move |attempt, frame| gather_pair(&shown, attempt, frame));
        let (both, hint) =
            (sides.clone(), text!("Move each machine by itself: {}.", maths(text!("({})", join(&deltas, ", ")))));
        lesson.beats.push(Beat {
            read: [0, 1].map(|n| lit(from[n]).travel([(from[n], target[n])], 0)).to_vec(),
            states: Vec::from_iter(is_new.then_some(to)),
            moves: vec![Move { from: row, on: Some(dfa.alphabet[column]), to }],
            cell: Some((row, column)),
            question: Some(Question {
                prompt: text!("What is {}?", maths(&left)),
                example: "a state of A, a state of B",
                hint,
                answer: answers[to.index()].clone(),
                hand: Some(hand),
                short_names,
                ..Question::new(cell_name(row, column), move |answer| {
                    mark_pair(answer, &both, target, |n, given| {
                        text!("{} does not go to {given} on {on}", name(&both[n].names[from[n]]), given, on)
                    })
                })
            }),
            ..Beat::saying(
                [
                    text!("On {c}, {} in machine $A$, and {} in machine $B$.", c, goes(0), goes(1)),
                    maths(text!(
                        "{left} = ({}) = {}",
                        left,
                        join(&deltas, ", "),
                        made(name(&names[to])) + key.meaning(to)
                    )),
                ]
                .into_iter()
                .chain(news),
            )
        });
    }
    let say = text!(
        "Every row is filled. Of the {} pairs, {} can be reached.",
        sides[0].dfa.len() * sides[1].dfa.len(),
        counted(dfa.len(), "pair")
    );
    lesson.key = key;
    let why = move |state: StateId| {
        let halves: [StateId; 2] = pairs[state].into();
        let [first, second] = [0, 1].map(|n| {
            text!(
                "{} {}",
                name(&sides[n].names[halves[n]]),
                if sides[n].dfa.accepting[halves[n]] { "accepts" } else { "does not accept" }
            )
        });
        text!("Look at {}: {first} in machine $A$, and {second} in machine $B$.", name(&names[state]), first, second)
    };
    Ok(lesson.finish_asking(say, Marks::default(), text!("A pair accepts when {rule}.", rule), why))
}
