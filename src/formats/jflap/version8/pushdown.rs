//! JFLAP 8 accepts by a PDA only when no move remains. The textbooks, and JFLAP 7, do not ask for that.

use crate::base::error::Result;
use crate::base::limits;
use crate::base::names::{fresh_name, fresh_symbol};
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::word::{Word, show};
use crate::context_free::pda::{Move, Pda, Stack};
use crate::context_free::pda_grammar::Decider;
use crate::context_free::words::Words;
use crate::document::Document;
use crate::formats::fix::Fix;
use crate::formats::jflap::Notices;

/// The shortest tops of a stack from which none of these can be popped.
fn blocking(pops: &[&Stack], symbols: &[Symbol]) -> Result<Vec<Stack>> {
    let (mut found, mut open) = (vec![], vec![Stack::new()]);
    while let Some(top) = open.pop() {
        limits::check(found.len() + open.len(), 2000, "transitions")?;
        if pops.iter().any(|pop| **pop == top) {
            continue;
        }
        match pops.iter().any(|pop| pop.starts_with(&top)) {
            true => open.extend(symbols.iter().map(|&symbol| [&top[..], &[symbol]].concat())),
            false => found.push(top),
        }
    }
    Ok(found)
}

/// A PDA that accepts just where JFLAP 8 would. A new bottom symbol lets it see an empty stack.
fn when_stuck(pda: &Pda) -> Result<Pda> {
    let mut new = pda.clone();
    new.stack.push(fresh_symbol("⊥", |symbol| pda.stack_symbols().contains(&symbol)));
    let (symbols, accept) =
        (new.stack_symbols(), new.add_state(fresh_name("accept", |name| pda.names.iter().any(|own| own == name))));
    new.accepting[accept] = true;
    for from in StateId::all(pda.names.len()).filter(|&state| pda.accepting[state]) {
        let pops: Vec<&Stack> =
            pda.moves.iter().filter(|step| step.from == from && step.read.is_empty()).map(|step| &step.pop).collect();
        if !pops.is_empty() {
            new.accepting[from] = false;
            new.moves.extend(blocking(&pops, &symbols)?.into_iter().map(|pop| Move {
                from,
                pop,
                to: accept,
                ..Move::default()
            }));
        }
    }
    Ok(new)
}

/// Such a PDA, and a short word that it rejects though the document accepts it.
fn difference(document: &Document) -> Option<(Pda, Word)> {
    let pda = Pda::of(document, document.drawing()?).ok()?;
    pda.moves.iter().find(|step| pda.accepting[step.from] && step.read.is_empty())?;
    let strict = when_stuck(&pda).ok()?;
    let (ours, theirs) = (Decider::of(&pda).ok()?, Decider::of(&strict).ok()?);
    let mut words = Words::new(&ours.parser, 5_000_000).take(30).flatten().take(3000);
    let word = words.find(|word| theirs.parser.accepts(word).is_ok_and(|accepts| !accepts))?;
    Some((strict, word))
}

pub fn warn_of_moves_that_remain(document: &Document, notices: &mut Notices) {
    let Some((strict, word)) = difference(document) else { return };
    let mut drawing = strict.to_drawing();
    document.drawing().into_iter().for_each(|old| crate::diagram::layout::inherit(&mut drawing, old));
    let text = format!(
        "JFLAP 8 accepts only when no move remains, so it rejects {}. Here, as in the textbooks and JFLAP 7, reaching a final state is enough, and that word is accepted.",
        show(&word)
    );
    let placed = Document::machine(drawing).laid_out().drawing().cloned().unwrap_or_default();
    notices.add(text, Some(Fix::AcceptWhenStuck(Box::new(placed))));
}
