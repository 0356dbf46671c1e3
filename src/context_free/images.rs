//! Homomorphisms and their inverses. In an image, a symbol that is not listed stays.

use super::grammar::{Element, Grammar};
use super::pda::{Move, Pda};
use crate::base::error::Result;
use crate::base::graph::Numbering;
use crate::base::limits;
use crate::base::names::distinct_names;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::{Word, alphabet_of, image_of};

pub fn of_grammar(grammar: &Grammar, images: &[(Symbol, Word)]) -> Grammar {
    let mut new =
        Grammar { alphabet: alphabet_of(image_of(&grammar.alphabet, images)), rules: vec![], ..grammar.clone() };
    let replaced = |&symbol: &Element| match symbol {
        Element::Terminal(terminal) => image_of(&[terminal], images).into_iter().map(Element::Terminal).collect(),
        variable => vec![variable],
    };
    grammar.rules.iter().for_each(|rule| new.add(rule.head, rule.body.iter().flat_map(replaced)));
    new.drop_repeated_rules();
    new
}

pub fn of_pda(pda: &Pda, images: &[(Symbol, Word)]) -> Pda {
    let moves = pda.moves.iter().map(|step| Move { read: image_of(&step.read, images), ..step.clone() }).collect();
    Pda { alphabet: alphabet_of(image_of(&pda.alphabet, images)), moves, ..pda.clone() }
}

/// The PDA must accept by final state. Each new state is an old one with the input that it has still to be given.
pub fn preimage(pda: &Pda, images: &[(Symbol, Word)]) -> Result<Pda> {
    let mut pairs = Numbering::<(StateId, Word)>::default();
    let starts = pda.starts.iter().map(|&start| StateId::new(pairs.number((start, vec![])))).collect();
    let mut new = Pda {
        alphabet: alphabet_of(images.iter().map(|image| image.0)),
        starts,
        stack: pda.stack.clone(),
        ..Pda::default()
    };
    while let Some((state, buffer)) = pairs.items.get(new.names.len()).cloned() {
        limits::check(new.moves.len(), 100_000, "transitions")?;
        let name = if buffer.is_empty() {
            pda.names[state].clone()
        } else {
            format!("({},{})", pda.names[state], String::from_iter(&buffer))
        };
        let from = new.add_state(name);
        new.accepting[from] = pda.accepting[state] && buffer.is_empty();
        let own = || pda.moves.iter().filter(|step| step.from == state);
        for step in own() {
            let Some(rest) = buffer.strip_prefix(&step.read[..]) else { continue };
            new.moves.push(Move {
                from,
                read: vec![],
                to: StateId::new(pairs.number((step.to, rest.to_vec()))),
                ..step.clone()
            });
        }
        // A move that reads a string may need the words of several symbols.
        if buffer.is_empty() || own().any(|step| step.read.len() > buffer.len() && step.read.starts_with(&buffer)) {
            for (on, image) in images {
                let to = StateId::new(pairs.number((state, [&buffer[..], image].concat())));
                new.moves.push(Move { from, read: vec![*on], to, ..Move::default() });
            }
        }
    }
    Ok(Pda { names: distinct_names(std::mem::take(&mut new.names)), ..new })
}
