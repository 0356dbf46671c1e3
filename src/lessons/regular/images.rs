//! Homomorphisms: how one is typed, and the image of a finite automaton.

use crate::base::error::{Result, bail};
use crate::base::notation::{self, Sign, spelling};
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, Tone, symbol, text};
use crate::base::word::{Word, image_of, show, written};
use crate::base::{english, input, lists};
use crate::diagram::scene::Marks;
use crate::document::view::{Scope, Setting};
use crate::lessons::Context;
use crate::lessons::figure::Source;
use crate::lessons::lesson::Lesson;
use crate::lessons::question::{Question, wrong_but_look};
use crate::lessons::reveal::{Beat, Reveal, unless_too_large};
use crate::regular::nfa::Move;
use crate::regular::{Nfa, closure};
use crate::screen::{Block, Field};
use std::rc::Rc;

const IMAGES: Setting<String> = Setting::new(Scope::Panel, "map");

const INVERSE_IMAGES: Setting<String> = Setting::new(Scope::Panel, "inverse");

pub fn inverse_controls(context: &Context) -> Vec<Block> {
    vec![Block::Field(Field::new(
        INVERSE_IMAGES,
        "Each new symbol, and the word that it stands for",
        &default_inverse_map(context),
    ))]
}

fn default_inverse_map(context: &Context) -> String {
    let alphabet = context.machine().map(|machine| machine.alphabet().to_vec()).unwrap_or_default();
    let spelled = |word: &[Symbol]| english::join(word.iter().map(|&c| notation::quoted(c, ",;=→$")), "");
    let some = &alphabet[..alphabet.len().min(2)];
    format!("x -> {}, y -> {}", spelled(some), spelled(&some[some.len() / 2..]))
}

pub fn forward_images(context: &Context) -> Result<Vec<(Symbol, Word)>> {
    let machine = context.machine()?;
    context.read(IMAGES, &default_map(context), |text| read_images(text, machine.alphabet()))
}

/// In the order of the new alphabet.
pub fn inverse_images(context: &Context) -> Result<Vec<(Symbol, Word)>> {
    let machine = context.machine()?;
    context.read(INVERSE_IMAGES, &default_inverse_map(context), |text| {
        let mut images = lists::sorted(read_pairs(text, machine.alphabet())?);
        for (symbol, image) in &mut images {
            let read = input::read(&String::from_iter(&*image), machine.alphabet(), context.textbook());
            if let Some(stray) = read.strays.first() {
                let why = "Each new symbol stands for a word of old ones.";
                bail!("The word for {symbol} has {stray}, which is not in the alphabet. {why}");
            }
            *image = read.word;
        }
        Ok(images)
    })
}

pub fn controls(context: &Context) -> Vec<Block> {
    let field = Block::Field(Field::new(IMAGES, "Replace each symbol by a word", &default_map(context)));
    [field].into_iter().chain(empty_word_doubt(context)).collect()
}

/// Some courses type the empty word as a plain character, which here may as well be a symbol of the new alphabet.
fn empty_word_doubt(context: &Context) -> Option<Block> {
    let images = read_pairs(&context.get(IMAGES), &[]).ok()?;
    let is_an_image = |&typed: &char| images.iter().any(|(_, image)| *image == [Symbol::of(typed)]);
    let typed = Textbook::ALL.into_iter().filter_map(Textbook::typed_empty_word).find(is_an_image)?;
    Some(Block::Aside(text!("{} is read as a symbol. For the empty word, type ε or eps.", symbol(Symbol::of(typed)))))
}

fn default_map(context: &Context) -> String {
    let alphabet = context.machine().map(|machine| machine.alphabet().to_vec()).unwrap_or_default();
    english::join(
        alphabet.iter().zip(["01", "ε"]).map(|(&c, image)| format!("{} -> {image}", notation::quoted(c, ",;=→$"))),
        ", ",
    )
}

pub fn read_images(text: &str, alphabet: &[Symbol]) -> Result<Vec<(Symbol, Word)>> {
    let images = read_pairs(text, alphabet)?;
    if let Some((stray, _)) = images.iter().find(|image| !alphabet.contains(&image.0)) {
        bail!("{stray} is not in the alphabet.");
    }
    Ok(images)
}

const ARROWS: [&str; 4] = ["->", "→", "↦", "="];

/// Where the alphabet has words such as `id`, a run of letters is one symbol too, unless it is made of known ones.
fn read_image(signs: &[Sign], alphabet: &[Symbol]) -> Word {
    let known = |signs: &[Sign]| {
        let read = input::read(&spelling(signs), alphabet, Textbook::default());
        (read.strays.is_empty() && !signs.iter().any(|sign| sign.literal)).then_some(read.word)
    };
    let has_words = alphabet.iter().any(|symbol| symbol.is_word());
    let mut word = vec![];
    for mut rest in signs.split(|sign| sign.is(' ')) {
        if has_words && let Some(symbols) = known(rest) {
            word.extend(symbols);
            continue;
        }
        while let Some(first) = rest.first() {
            let letters = rest.iter().take_while(|sign| !sign.literal && sign.c.is_ascii_alphabetic()).count();
            let (symbols, length) = match notation::quoted_word(rest) {
                Some((symbol, length)) if has_words => (vec![symbol], length),
                _ if has_words && letters > 1 => {
                    let run = &rest[..letters];
                    (known(run).unwrap_or_else(|| vec![Symbol::spelled(&spelling(run))]), letters)
                }
                _ if first.is_any("ελ") => (vec![], 1),
                _ => (vec![first.symbol()], 1),
            };
            word.extend(symbols);
            rest = &rest[length..];
        }
    }
    word
}

fn read_replaced(signs: &[Sign]) -> Symbol {
    let signs = match signs {
        [_, open, inside @ .., close] if open.is('(') && close.is(')') && !inside.is_empty() => inside,
        _ => signs,
    };
    match notation::quoted_word(signs) {
        Some((symbol, length)) if length == signs.len() => symbol,
        _ => Symbol::spelled(&spelling(signs)),
    }
}

fn read_pairs(text: &str, alphabet: &[Symbol]) -> Result<Vec<(Symbol, Word)>> {
    let signs = notation::scan(&text.replace(" and ", ", "));
    let mut images: Vec<(Symbol, Word)> = vec![];
    for entry in signs.split(|sign| sign.is_any(",;")).map(notation::trim).filter(|entry| !entry.is_empty()) {
        let Some((from @ [_, ..], to)) = notation::split_once(entry, &ARROWS) else {
            bail!("Write each replacement as a symbol, an arrow and a word, such as a -> 01.")
        };
        let (from, to) = (read_replaced(&notation::without_spaces(from)), notation::trim(to));
        if images.iter().any(|image| image.0 == from) {
            bail!("{from} is replaced twice.");
        }
        if let Some(([_, ..], [_, ..])) = notation::split_once(to, &ARROWS) {
            bail!(
                "The word for {from} has an arrow or = inside it. Put a comma between two replacements, or quotes round the sign."
            );
        }
        let is_named_empty = ["eps", "epsilon", "lambda"]
            .iter()
            .any(|name| to.len() == name.len() && to.iter().zip(name.chars()).all(|(sign, c)| sign.is(c)));
        images.push((from, if is_named_empty { vec![] } else { read_image(to, alphabet) }));
    }
    Ok(images)
}

/// How the map was read. A symbol of the alphabet that it leaves out stands for itself.
pub fn map_text(images: &[(Symbol, Word)], alphabet: &[Symbol]) -> Text {
    let equation = |(c, image): &(Symbol, Word)| text!("$h(${}$) = ${}", symbol(*c), typeset::word(image));
    let kept: Vec<Text> =
        alphabet.iter().filter(|&&c| images.iter().all(|image| image.0 != c)).map(|&c| symbol(c)).collect();
    let rest = match kept.len() {
        0 => Text::new(),
        1 => text!(" The symbol {} stays as it is.", typeset::listed(kept)),
        _ => text!(" The symbols {} stay as they are.", typeset::listed(kept)),
    };
    if images.is_empty() { rest } else { text!("Here {}.{rest}", typeset::listed(images.iter().map(equation)), rest) }
}

/// Asks for the image of a word that the machine accepts.
fn image_question(nfa: &Nfa, images: &[(Symbol, Word)], context: &Context) -> Option<Question> {
    let word =
        crate::base::word::shortlex(&nfa.alphabet).take(2000).find(|word| word.len() > 1 && nfa.accepts(word))?;
    let (image, textbook) = (image_of(&word, images), context.textbook());
    let parts = typeset::join(word.iter().map(|&c| typeset::word(&image_of(&[c], images))), "$·$");
    let prompt = text!("The old machine accepts {}. Which word must the new one accept for it?", typeset::word(&word));
    let (look, answer) = ("Replace each symbol by its word, in order.", show(&image));
    let mark = move |answer: &str| match written(&input::read(answer, &image, textbook).word) == written(&image) {
        true => Ok(None),
        false => wrong_but_look(look, text!("Symbol by symbol, it is {parts}.", parts)),
    };
    Some(Question { prompt, example: "a word", hint: look.into(), answer, ..Question::new("image", mark) })
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (nfa, images) = (context.nfa()?, forward_images(context)?);
    let result = closure::substitution(&nfa, &images)?;
    if let Some(lesson) = unless_too_large(result.len(), 1, || result.clone()) {
        return Ok(lesson);
    }
    let mut lesson = Reveal::in_place(context, vec![Source::of_nfa(context, &nfa)], "NFA for the image", result);
    lesson.beats.push(Beat {
        states: nfa.states().collect(),
        question: image_question(&nfa, &images, context),
        ..Beat::saying([
            map_text(&images, &nfa.alphabet),
            "The states stay. Each arrow will become a path that spells the word for its symbol.".into(),
        ])
    });
    for (c, image) in &images {
        // The same machine with this symbol's arrows alone says which moves they become.
        let (mut next_new, mut beat) = (
            nfa.len(),
            Beat::saying([text!("Every arrow on {} now reads {}.", symbol(*c), typeset::made(typeset::word(image)))]),
        );
        for Move { from, on, to } in nfa.all_moves() {
            let length = images.iter().find(|image| Some(image.0) == on).map_or(1, |image| image.1.len().max(1));
            let path: Vec<StateId> =
                [from].into_iter().chain(StateId::between(next_new..next_new + length - 1)).chain([to]).collect();
            next_new += length - 1;
            if on == Some(*c) {
                beat.states.extend(&path[1..length]);
                beat.moves.extend(path.windows(2).enumerate().map(|(at, pair)| Move {
                    from: pair[0],
                    on: image.get(at).copied(),
                    to: pair[1],
                }));
            }
        }
        beat.read =
            vec![Marks::default().arrows(
                nfa.all_moves().filter(|step| step.on == Some(*c)).map(|step| (step.from, step.to)),
                Tone::Read,
            )];
        lesson.beats.push(beat);
    }
    Ok(lesson.finish(
        ["Any other arrows stay as they were. An accepting path now spells the substituted word.".into()],
        Marks::default(),
    ))
}
