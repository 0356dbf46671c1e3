//! A word that a grammar does not derive: how far it can be followed, and what could have come next.

use crate::base::error::Result;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, join, text};
use crate::context_free::Grammar;
use crate::context_free::chart::Parser;
use crate::context_free::prefix::Prefixes;
use crate::lessons::lesson::Slides;
use crate::lessons::widgets::{cell, input_tape, set_input};
use crate::screen::{Block, Button, Pane, Tape, TapeCell};

/// Each symbol that might come next costs a parse.
const LONGEST: usize = 200;

fn tiles(word: &[Symbol], fits: usize) -> Block {
    let tile = |at: usize| {
        let tone = [Tone::Read, Tone::Bad, Tone::Faded][(at.cmp(&fits) as i8 + 1) as usize];
        let part = match at {
            _ if at == fits => Some(("✗".into(), 1)),
            0 => Some(("fits".into(), fits)),
            _ => None,
        };
        TapeCell { part, ..cell(word.get(at).map_or("?".into(), |&symbol| typeset::symbol(symbol)), tone) }
    };
    Block::Tape(Tape { cells: (0..word.len().max(fits + 1)).map(tile).collect(), ..Tape::default() })
}

pub fn lesson(grammar: &Grammar, word: &[Symbol]) -> Result<Slides> {
    let verdict = text!("No derivation from {} gives {}.", grammar.name_text(grammar.start), typeset::word(word));
    let bare = |say: Vec<Text>| Slides::one(say, vec![Pane::Sheet(vec![input_tape(word, 0, 0)])]);
    if word.len() > LONGEST || grammar.rules.len() > 500 {
        return Ok(bare(vec![verdict]));
    }
    let prefixes = Prefixes::of(grammar);
    let Some(fits) = prefixes.longest(word)? else {
        return Ok(bare(vec![verdict, "The grammar derives no word at all, because no derivation ever ends.".into()]));
    };
    let (prefix, shown) = (&word[..fits], typeset::word(&word[..fits]));
    let (next, may_end) = (prefixes.next(prefix, &grammar.alphabet)?, Parser::of(grammar).accepts(prefix)?);
    let how_far = match word.get(fits) {
        Some(&symbol) if fits == 0 => text!("No word of the language starts with {}.", typeset::symbol(symbol)),
        Some(&symbol) => text!("It parses as far as {shown}, but {} cannot come next.", shown, typeset::symbol(symbol)),
        None if fits == 0 => "The language does not have the empty word.".into(),
        None => "All of it parses, but it ends too soon.".into(),
    };
    let options =
        next.iter().map(|&symbol| typeset::symbol(symbol)).chain(may_end.then(|| "the end of the word".into()));
    let expected = text!("What could come {}: {}.", if fits == 0 { "first" } else { "next" }, join(options, ", "));
    let try_it = |word: Vec<Symbol>| Button::new(text!("Try {}", typeset::word(&word)), set_input(&word));
    let tries = next.iter().take(6).map(|&symbol| [prefix, &[symbol]].concat()).chain(may_end.then(|| prefix.to_vec()));
    let sheet = vec![tiles(word, fits), Block::Text(expected), Block::Buttons(tries.map(try_it).collect())];
    Ok(Slides::one([verdict, how_far], vec![Pane::Sheet(sheet)]))
}
