//! Homomorphisms and their inverses, on grammars and PDAs.

use super::closure::sheet;
use crate::base::error::Result;
use crate::base::typeset::{Text, counted, text};
use crate::context_free::{Pda, images};
use crate::document::Document;
use crate::lessons::Context;
use crate::lessons::figure::{Figure, Source, title};
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::regular::images::{forward_images, inverse_images, map_text};
use crate::machine::Machine;
use std::rc::Rc;

fn making(context: &Context, mut slides: Slides, say: Text, kind: &'static str, pda: &Pda) -> Rc<dyn Lesson> {
    let figure = Figure::new(title(kind, counted(pda.names.len(), "state")), pda.to_drawing(), context.textbook());
    slides.add([say], vec![figure.pane(Default::default())], vec![]);
    slides.making(Document { alphabet: Some(pda.alphabet.clone()), ..Document::machine(figure.drawing) })
}

pub fn image(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (machine, map) = (context.machine()?, forward_images(context)?);
    let goal = [
        "The image of a language has $h(w)$ for each of its words $w$: each symbol is replaced by its word.".into(),
        map_text(&map, machine.alphabet()),
    ];
    if let Machine::Pushdown(pda, _) = &*machine {
        let slides = Slides::one(goal, vec![Source::of(context).pane(Default::default())]);
        let say = "So each arrow reads the word for its symbol, and does the same to the stack.";
        return Ok(making(context, slides, say.into(), "PDA for the image", &images::of_pda(pda, &map)));
    }
    let old = machine.grammar()?;
    let (new, mut slides) = (images::of_grammar(&old, &map), Slides::one(goal, vec![sheet(context, &old, |_| false)]));
    let say =
        "So each terminal is replaced in every rule. A parse tree keeps its shape, and its leaves now spell the image.";
    slides.add([say.into()], vec![sheet(context, &new, |rule| !old.rules.contains(&new.rules[rule]))], vec![]);
    Ok(slides.making(new.to_document(context.textbook())))
}

pub fn preimage(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (pda, origin) = match &*context.machine()? {
        Machine::Pushdown(pda, _) if !pda.accepts_by_empty_stack => (pda.clone(), "this PDA"),
        other => (Pda::of_grammar(&*other.grammar()?), "a PDA that accepts the language by final state"),
    };
    let old = Figure::like_document(context, title("PDA", ""), pda.to_drawing()).pane(Default::default());
    let map = inverse_images(context)?;
    let goal = text!("The new machine is to accept $w$ when $h(w)$ is in the language. Start from {origin}.", origin);
    let slides = Slides::one([goal, map_text(&map, &[])], vec![old]);
    let say = "Each new state is an old one with a buffer. Reading a symbol puts its word in the buffer, and the old moves then read from there. It accepts when the buffer is empty.";
    Ok(making(context, slides, say.into(), "PDA for the inverse image", &images::preimage(&pda, &map)?))
}
