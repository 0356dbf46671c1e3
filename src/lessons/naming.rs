//! Short names for the states of a result, with a key to what each stands for.

use super::Context;
use super::question::Offer;
use crate::base::names::letters;
use crate::base::state::StateId;
use crate::base::typeset::{Text, maths, name, prose, text};
use crate::diagram::layout;
use crate::document::Drawing;
use crate::document::view::{Choice, Options, Scope, Setting};
use crate::screen::{Block, Button};

/// With more characters than this, a state is no longer round.
const LONGEST: usize = 9;

#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    Letters,
    Full,
}

impl Choice for Naming {
    const OPTIONS: Options<Self> =
        &[(Self::Letters, "letters", "Name the states A, B, C"), (Self::Full, "full", "Show the full names")];
}

pub const NAMING: Setting<Option<Naming>> = Setting::new(Scope::Panel, "names");

#[derive(Clone, Default)]
pub struct Key {
    /// Empty while the states go by their full names.
    full: Vec<String>,
    switch: Option<Button>,
}

impl Key {
    /// Puts letters in place of the names if they are long, or if the user has asked. `taken` would be confusing.
    pub fn shortening(context: &Context, names: &mut Vec<String>, taken: &[String]) -> Self {
        let is_long = names.iter().any(|name| name.chars().count() > LONGEST);
        let has_letters = context.get(NAMING).map_or(is_long, |naming| naming == Naming::Letters);
        let other = if has_letters { Naming::Full } else { Naming::Letters };
        let full = if has_letters { std::mem::replace(names, letters(names.len(), taken)) } else { vec![] };
        // Graded answers name states, so there the names must stay as they are.
        Self { full, switch: (!context.is_graded()).then(|| Button::new(other.label(), NAMING.to(other))) }
    }

    pub fn has_letters(&self) -> bool {
        !self.full.is_empty()
    }

    /// What follows a state's letter in the key.
    pub fn meaning(&self, state: StateId) -> Text {
        self.full.get(state.index()).map(|full| maths(text!(" = {}", name(full)))).unwrap_or_default()
    }

    /// The letters of these states, each with the answer that it stands for.
    pub fn short_names(&self, states: &[StateId], letters: &[String], answers: &[String]) -> Vec<Offer> {
        let known = states.iter().take(200).filter(|_| self.has_letters());
        known.map(|&state| Offer::new(prose(&letters[state]), &answers[state.index()])).collect()
    }

    pub fn switch(&self) -> Option<Block> {
        self.switch.clone().map(|switch| Block::Buttons(vec![switch]))
    }

    /// The drawing with the key as a note, for when it leaves the lesson.
    pub fn noted(&self, mut drawing: Drawing) -> Drawing {
        if self.has_letters() {
            let letters = drawing.names();
            drawing.states.iter_mut().zip(&self.full).for_each(|(state, full)| state.name.clone_from(full));
            layout::rename_all(&mut drawing, letters);
        }
        drawing
    }
}
