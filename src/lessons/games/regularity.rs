//! The student's claim that the language is regular after all, and what can be said to it.

use super::names::{Names, equation};
use super::why::runs;
use super::{GAME, Game, ladder, loop_view};
use crate::analysis::proof::hint;
use crate::analysis::pumping::first_cycle;
use crate::base::error::Result;
use crate::base::typeset::{Tone, bold, counted, name, text};
use crate::document::exercise::Lemma;
use crate::document::view::{Scope, Setting, restart};
use crate::lessons::Context;
use crate::regular::{facts, hopcroft};
use crate::screen::{Block, Button, Pane, Screen};

pub const SAID_REGULAR: Setting<bool> = Setting::new(Scope::Walk, "regular");

pub fn claim() -> Button {
    Button::new("I think $L$ is regular", SAID_REGULAR.to(true))
}

pub fn to_nerode() -> Button {
    Button::new("Try Myhill–Nerode", restart().and(GAME.to(Game::Nerode)))
}

pub fn is_known_not_to_be(context: &Context) -> bool {
    context.remember(|context| {
        super::target(context)
            .is_ok_and(|target| target.regular.is_none() && hint::suggest(&target, Lemma::Regular).is_some())
    })
}

pub fn screen(context: &Context, names: &Names) -> Result<Screen> {
    let back = Button::new("Back to the game", SAID_REGULAR.cleared());
    let sheet = |blocks: Vec<Block>| Pane::Sheet(blocks);
    let Some(nfa) = loop_view::automaton(context)? else {
        let (tone, line, more) = match is_known_not_to_be(context) {
            true => (Tone::Bad, text!("{} Some word beats every split, at every large {}. Look for one that leaves the adversary little choice.", bold("It is not regular."), names.length), None),
            false if ladder::current(context).is_some() => (Tone::Bad, text!("{} But pumping alone cannot show it. Look for words that must be told apart, or change the language first.", bold("It is not regular.")), Some(to_nerode())),
            false => (Tone::Read, "Deltahat finds no automaton for $L$, and no word of a simple shape that wins. It may be regular, or it may be one of the languages that pump although they are not. If you have a regex for it, Compare can check that.".into(), Some(to_nerode())),
        };
        let buttons = Block::Buttons([back].into_iter().chain(more).collect());
        return Ok(Screen { stage: vec![sheet(vec![Block::say(tone, line), buttons])], ..Screen::default() });
    };
    let (states, minimal) = (nfa.len(), hopcroft::minimal(&nfa)?);
    let word = (states <= 500).then(|| facts::word_at_least(&minimal, states)).flatten();
    let cycle = word.as_ref().map(|word| first_cycle(&nfa, word, states)).transpose()?.flatten();
    let mut lines = vec![text!(
        "{} This automaton accepts it with {}, so the adversary can always win with {}.",
        bold("✓ $L$ is regular."),
        counted(states, "state"),
        equation(&names.length, states)
    )];
    lines.push(match word.as_ref().zip(cycle.as_ref()) {
        Some((word, cycle)) => text!(
            "A word that long must repeat a state. On {} the run is in {} both before and after {}, and that loop can be taken any number of times.",
            runs(word), name(&nfa.names[cycle.state]), equation(&names.parts[1], runs(cycle.split.parts(word)[1]))
        ),
        None if states <= 500 => "$L$ is finite and has no word that long, so the prover cannot even move.".into(),
        None => "A word that long must repeat a state, and the loop between can be taken any number of times.".into(),
    });
    let picture = loop_view::machine(context, cycle.map(|cycle| loop_view::marks_of(&cycle, 2)));
    let buttons = Block::Buttons(ladder::next(context).into_iter().chain([back]).collect());
    let stage = picture.into_iter().chain([Pane::Strip(vec![Block::Say(Tone::Good, lines), buttons])]).collect();
    Ok(Screen { stage, solved: ladder::solved(context), ..Screen::default() })
}
