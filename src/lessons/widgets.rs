//! Small pieces that many screens use.

use super::Context;
use crate::base::error::{Error, Result};
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, bold, join, name, text};
use crate::base::word::{Verdict, Word};
use crate::document::view::settings::{INPUT, MODE, PANEL};
use crate::document::view::{Changes, Choice, Panel, Setting, restart};
use crate::screen::{Action, Block, Button, Pane, Tape, TapeCell, TapeStyle};

/// A button for each value, with `current` lit.
pub fn options<C: Choice>(about: &str, current: C, choose: impl Fn(C) -> Changes) -> Block {
    let button = |&(value, _, label): &(C, &str, &'static str)| Button::new(label, choose(value)).lit(value == current);
    Block::Choice(about.into(), C::OPTIONS.iter().map(button).collect())
}

/// The same for a setting whose change restarts the lesson.
pub fn choice<C: Choice>(context: &Context, about: &str, setting: Setting<C>) -> Block {
    options(about, context.get(setting), |value| restart().and(setting.to(value)))
}

/// The same where the textbook decides until the user has chosen.
pub fn choice_or<C: Choice>(current: C, about: &str, setting: Setting<Option<C>>) -> Block {
    options(about, current, |value| restart().and(setting.to(value)))
}

pub fn toggle(context: &Context, label: &'static str, setting: Setting<bool>) -> Button {
    let is_on = context.get(setting);
    Button::new(label, restart().and(setting.to(!is_on))).lit(is_on)
}

/// The number in a field, if one was typed.
pub fn number(context: &Context, field: Setting<String>, what: &str) -> Result<Option<usize>> {
    context.read(field, "", |text| match text.trim().parse() {
        Ok(number) => Ok(Some(number)),
        Err(_) if text.is_empty() => Ok(None),
        Err(_) => Err(Error::new(format!("{what} must be a whole number.")).over(0..text.chars().count())),
    })
}

pub fn set_input(word: &[Symbol]) -> Changes {
    restart().and(INPUT.to(crate::base::word::written(word)))
}

pub fn run_word(word: &[Symbol]) -> Action {
    PANEL.to(Panel::Run).and(MODE.cleared()).and(set_input(word)).into()
}

pub fn word_list(words: &[Word], goes_on: bool) -> Text {
    let has_commas = words.iter().flatten().any(|&symbol| symbol == ',');
    let listed = |word: &Word| match has_commas && !word.is_empty() {
        true => text!("‘{}’", typeset::word(word)),
        false => typeset::word(word),
    };
    match words {
        [] => "none found".into(),
        _ => typeset::maths(join(words.iter().map(listed).chain(goes_on.then(|| "…".into())), ", ")),
    }
}

pub fn verdict_tone(verdict: Verdict) -> Tone {
    [Tone::Good, Tone::Bad, Tone::Read][verdict as usize]
}

pub fn verdict_text(verdict: Verdict) -> Text {
    bold(["✓ Accepted", "✗ Rejected", "? Undecided"][verdict as usize])
}

pub fn state_set(names: &[String], states: &[StateId]) -> Text {
    let more = (states.len() > 40).then(|| "…".into());
    typeset::set(states.iter().take(40).map(|&state| name(&names[state])).chain(more), ",")
}

pub fn state_list(names: &[String], states: &[StateId]) -> Text {
    typeset::names(states.iter().map(|&state| &names[state]))
}

pub fn cell(text: Text, tone: Tone) -> TapeCell {
    TapeCell { text, tone, ..TapeCell::default() }
}

/// The input with `read` symbols used up, of which the last `just` were read in this step.
pub fn input_tape(word: &[Symbol], read: usize, just: usize) -> Block {
    let window = read.saturating_sub(60)..word.len().min(read + 60);
    let tone = |at: usize| match at {
        _ if at >= read => Tone::Plain,
        _ if at + just >= read => Tone::Read,
        _ => Tone::Faded,
    };
    let mut cells: Vec<TapeCell> = window.clone().map(|at| cell(typeset::symbol(word[at]), tone(at))).collect();
    cells.extend(word.is_empty().then(|| cell(typeset::word(&[]), Tone::Faded)));
    let head = (read > 0).then(|| read - 1 - window.start);
    Block::Tape(Tape {
        label: "Input".into(),
        first: window.start as i64,
        cells,
        head,
        style: TapeStyle::Sliding,
        edges: vec![],
    })
}

/// A stack, top first, whose first `pushed` cells are new. A cell's position counts from the bottom, so it keeps it
/// while it is on the stack.
pub fn stack_pane(stack: impl ExactSizeIterator<Item = Text>, popped: Vec<Text>, pushed: usize) -> Pane {
    const MOST_CELLS: usize = 12;
    let mut cells: Vec<_> = popped.into_iter().take(MOST_CELLS).map(|text| cell(text, Tone::Leaving)).collect();
    let (top, height) = (cells.len(), stack.len());
    let tone = |depth: usize| if depth < pushed { Tone::Made } else { Tone::Plain };
    cells.extend(stack.take(MOST_CELLS).enumerate().map(|(depth, text)| cell(text, tone(depth))));
    cells.extend((height > MOST_CELLS).then(|| cell(text!("+{}", height - MOST_CELLS), Tone::Faded)));
    let label = if height == 0 { "Empty stack" } else { "Stack" }.into();
    let (first, head) = (-((height + top) as i64), (height > 0).then_some(top));
    Pane::Margin(vec![Block::Tape(Tape { label, first, cells, head, style: TapeStyle::Stack, edges: vec![] })])
}

/// What a search of short words found. A short list is no claim that there are no others.
pub fn sample_list(found: &[Word], shown: usize) -> Text {
    match found.len() {
        0 => word_list(found, false),
        count if count > shown => word_list(&found[..shown], true),
        _ => text!("{}, and no other short word found", word_list(found, false)),
    }
}
