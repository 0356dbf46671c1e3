//! Shows how typed text was read, and offers the other reading of whatever was in doubt.

use super::Context;
use super::widgets::sample_list;
use crate::analysis::target::Target;
use crate::base::doubt::{Assumption, Note};
use crate::base::notation::Dialect;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, prose, text};
use crate::base::word::alphabet_of;
use crate::document::Document;
use crate::document::view::restart;
use crate::document::view::settings::{OTHER_DOCUMENT, TYPED_OPERAND};
use crate::formats::upgrade;
use crate::machine::Machine;
use crate::screen::{Action, Block, Button, definition};

/// A notice for each doubt. `retype` puts another text in place of the one that was read.
pub fn doubts(notes: &[Note], retype: impl Fn(String) -> Action) -> Vec<Block> {
    let notice = |note: &Note| {
        let other = note.other.iter().map(|other| Button::new(prose(&other.label()), retype(other.text.clone())));
        Block::Doubt(prose(&note.to_string()), other.collect())
    };
    notes.iter().filter(|note| note.is_doubt()).take(6).map(notice).collect()
}

/// Under a typed document's text.
pub fn of_document(context: &Context) -> Vec<Block> {
    let Ok(machine) = context.machine() else { return vec![] };
    let (mut blocks, notes) = (definition::reading(&machine, context.textbook()), context.notes());
    let mut remarks: Vec<Text> = blocks.pop().and_then(|sigma| sigma.lines()).unwrap_or_default();
    remarks.extend(notes.iter().filter(|note| !note.is_doubt()).map(|note| prose(&note.to_string())));
    if let Machine::Formula(language) = &*machine
        && language.formula.is_some()
        && let Ok(target) = Target::new(machine.clone(), Default::default(), context.textbook())
    {
        for (label, words) in ["In $L$", "Not in $L$"].into_iter().zip(target.samples(5)) {
            remarks.push(text!("{label}: {}", label, sample_list(&words, 4)));
        }
    }
    blocks.push(Block::Aside(typeset::join(remarks, " · ")));
    if matches!(*machine, Machine::Grammar(..) | Machine::Unrestricted(_)) {
        blocks.splice(..0, super::parsing::classes::badge(context, &machine));
    }
    blocks.extend(earlier_dialect(context));
    let (sigma, others): (Vec<Note>, Vec<Note>) =
        notes.into_iter().partition(|note| matches!(note.assumption, Assumption::Sigma(_)));
    blocks.extend(doubts(&others, Action::Retype));
    blocks.extend(sigma.first().map(|note| alphabet_doubt(note, &machine)));
    blocks
}

/// For a stored text whose old meaning could not be spelled out, and which so keeps its old reader.
fn earlier_dialect(context: &Context) -> Option<Block> {
    let document = &*context.document;
    (document.dialect == Dialect::First && !document.is_locked()).then(|| {
        let today = Document { dialect: Dialect::Current, ..document.clone() };
        let button = Button::new("Read it as it would be today", Action::Upgrade(Box::new(today.into())));
        Block::Doubt(prose(upgrade::KEPT_AS_IT_WAS), vec![button])
    })
}

/// Offers to declare the alphabet that was taken, or one with a symbol more.
fn alphabet_doubt(note: &Note, machine: &Machine) -> Block {
    let taken = if let Assumption::Sigma(taken) = &note.assumption { taken } else { machine.alphabet() };
    let next = taken
        .last()
        .and_then(|last| last.as_char())
        .and_then(|last| char::from_u32(last as u32 + 1))
        .filter(char::is_ascii_alphanumeric);
    let wider = next.map(|next| alphabet_of(taken.iter().copied().chain([Symbol::of(next)])));
    let button =
        |alphabet: Vec<Symbol>| Button::new(text!("$Σ = ${}", typeset::alphabet(&alphabet)), Action::Declare(alphabet));
    Block::Doubt(prose(&note.to_string()), [taken.to_vec()].into_iter().chain(wider).map(button).collect())
}

/// Under the field of a second language: its formula, and then any doubts.
pub fn of_operand(context: &Context) -> Vec<Block> {
    let Ok((operand, machine)) = context.operand().and_then(|operand| Ok((operand.clone(), operand.machine()?))) else {
        return vec![];
    };
    let mut blocks: Vec<Block> = definition::reading(&machine, operand.textbook()).into_iter().take(1).collect();
    if !context.has(OTHER_DOCUMENT) {
        blocks.extend(doubts(&operand.notes(), |text| restart().and(TYPED_OPERAND.to(text)).into()));
        let own = operand.document.alphabet.as_deref().unwrap_or(machine.alphabet());
        let strays: Vec<Symbol> = machine.alphabet().iter().copied().filter(|symbol| !own.contains(symbol)).collect();
        blocks.extend(crate::screen::wording::strays(&strays, own).map(|warning| Block::say(Tone::Read, warning)));
    }
    blocks
}
