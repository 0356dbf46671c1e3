//! The image of a set-builder language under a homomorphism.

use super::syntax::{Item, Pattern, SetBuilder};
use crate::base::symbol::Symbol;
use crate::base::typeset::{maths, text};
use crate::base::word::{Word, alphabet_of};

impl SetBuilder {
    /// `None` unless the pattern is symbols and powers alone, for only then is its image a pattern too.
    pub fn image(&self, images: &[(Symbol, Word)]) -> Option<Self> {
        let image = |c: Symbol| images.iter().find(|(from, _)| *from == c).map_or(vec![c], |(_, to)| to.clone());
        Some(Self {
            pattern: mapped(&self.pattern, &image).filter(|_| self.strings.is_empty() && self.sets.is_empty())?,
            alphabet: alphabet_of(self.alphabet.iter().flat_map(|&c| image(c))),
            typeset_pattern: maths(text!("h({})", self.typeset_pattern)),
            automaton: Default::default(),
            grammar: Default::default(),
            ..self.clone()
        })
    }
}

fn mapped(pattern: &[Item], image: &dyn Fn(Symbol) -> Word) -> Option<Pattern> {
    let own = |item: &Item| match item {
        Item::Symbol(c) => Some(image(*c).into_iter().map(Item::Symbol).collect()),
        Item::Power(base, exponent) => Some(vec![Item::Power(mapped(base, image)?, exponent.clone())]),
        Item::OneOf(_) | Item::Variable { .. } => None,
    };
    Some(pattern.iter().map(own).collect::<Option<Vec<Pattern>>>()?.concat())
}
