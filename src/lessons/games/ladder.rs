//! A ladder of languages from easy to sly, some of them regular. A rung is done with a proof, or by calling it regular.

use super::closure::Closure;
use super::{GAME, LEMMA, nerode, prove};
use crate::base::textbook::Textbook;
use crate::base::typeset::text;
use crate::document::exercise::Lemma::{self, ContextFree, Regular};
use crate::document::view::settings::SOLVED;
use crate::document::view::{Scope, Setting, restart};
use crate::document::{Body, Document, Notation};
use crate::formats::Opened;
use crate::lessons::Context;
use crate::screen::{Action, Block, Button, Cell, Table};
use crate::set_builder::SetBuilder;

/// The rung to turn this tab to.
const WANTED: Setting<Option<usize>> = Setting::new(Scope::Panel, "rung");

/// A browser's record of progress holds each key, so that never changes.
#[rustfmt::skip]
pub const RUNGS: [(&str, &str, Lemma); 17] = [
    ("equal", "{ 0^n 1^n | n >= 0 }", Regular),
    ("double", "{ a^n b^(2n) | n >= 0 }", Regular),
    ("apart", "{ b^m a^n | m >= 1, n >= 3 }", Regular),
    ("more", "{ a^n b^m | n > m }", Regular),
    ("counts", "{ w in {0,1}* | #0(w) = #1(w) }", Regular),
    ("parity", "{ a^m b^n | m + n is even }", Regular),
    ("mirror", "{ w in {0,1}* | w = w^R }", Regular),
    ("twice", "{ w w | w in {0,1}* }", Regular),
    ("changes", "{ w in {0,1}* | #01(w) = #10(w) }", Regular),
    ("squares", "{ 1^(n^2) | n >= 0 }", Regular),
    ("few", "{ a^n b^n | n <= 5 }", Regular),
    ("unequal", "{ 0^m 1^n | m != n }", Regular),
    ("primes", "{ 1^n | n is prime }", Regular),
    ("sly", "{ a^i b^j c^k | i = 1 implies j = k }", Regular),
    ("three", "{ a^n b^n c^n | n >= 0 }", ContextFree),
    ("rising", "{ a^i b^j c^k | i < j < k }", ContextFree),
    ("copy", "{ w w | w in {a,b}* }", ContextFree),
];

pub fn id_of(key: &str) -> String {
    format!("pump/{key}")
}

fn id(rung: usize) -> String {
    id_of(RUNGS[rung].0)
}

pub fn opened(key: &str, textbook: Textbook) -> Option<Opened> {
    let &(_, language, lemma) = RUNGS.iter().find(|(own, ..)| *own == key)?;
    let document = Document { title: TITLE.into(), textbook, ..Document::typed(Notation::Language, language) };
    Some(Opened::showing(document, LEMMA.to(lemma)))
}

pub fn current(context: &Context) -> Option<usize> {
    let Body::Typed(Notation::Language, own) = &context.document.body else { return None };
    RUNGS
        .iter()
        .position(|(_, language, _)| language == own)
        .filter(|_| !context.is_guest() && context.document.alphabet.is_none())
}

/// What to record, once the open language has been settled.
pub fn solved(context: &Context) -> Option<String> {
    let is_settled = |&rung: &usize| RUNGS[rung].2 == Regular || (super::lemma(context) == ContextFree);
    current(context).filter(is_settled).map(id)
}

fn is_done(context: &Context, rung: usize) -> bool {
    context.get(SOLVED).contains(&id(rung))
}

/// The ladder has one tab, which goes from rung to rung.
fn go_to(context: &Context, rung: usize) -> Action {
    let is_elsewhere = current(context).is_none() || context.document.title != TITLE;
    let own = opened(RUNGS[rung].0, context.textbook()).filter(|_| is_elsewhere);
    own.map_or(WANTED.to(rung).into(), |own| Action::Open(Box::new(own)))
}

const TITLE: &str = "Pumping ladder";

/// What is still to be done on the way to another rung: first the text changes, and then the game starts afresh.
pub fn turning(context: &Context) -> Option<Action> {
    let rung = context.get(WANTED)?;
    let afresh = restart()
        .and(GAME.cleared())
        .and(prove::cleared())
        .and(nerode::cleared())
        .and(Closure::cleared())
        .and(WANTED.cleared());
    Some(match (RUNGS.get(rung), current(context)) {
        (Some((.., lemma)), Some(now)) if now == rung => afresh.and(LEMMA.to(*lemma)).into(),
        (Some((_, language, _)), Some(_)) => Action::Retype((*language).into()),
        _ => WANTED.cleared().into(),
    })
}

pub fn next(context: &Context) -> Option<Button> {
    let now = current(context).filter(|_| solved(context).is_some())?;
    let rung = (now + 1..RUNGS.len()).chain(0..now).find(|&rung| !is_done(context, rung))?;
    Some(Button::new("Next on the ladder", go_to(context, rung)).lit(true))
}

/// For someone who has opened the game on a machine, and wants a language that is not regular.
pub fn invitation(context: &Context) -> Vec<Block> {
    let own = Document { textbook: context.textbook(), ..Document::typed(Notation::Language, "") };
    let buttons = vec![
        Button::new("Type a language of my own", Action::Open(Box::new(own.into()))),
        Button::new("Start the ladder", go_to(context, 0)),
    ];
    Vec::from_iter(context.document.drawing().map(|_| Block::Buttons(buttons)))
}

/// `just_solved` is not yet in the browser's record.
pub fn list(context: &Context, just_solved: Option<&String>) -> Block {
    let is_done = |rung: usize| is_done(context, rung) || just_solved == Some(&id(rung));
    let shown = context.remember(|_| {
        RUNGS.map(|(_, language, _)| {
            SetBuilder::parse(language, None).map(|language| language.typeset).unwrap_or_default()
        })
    });
    let row = |rung: usize| {
        let place = text!("{}{}", rung + 1, if is_done(rung) { " ✓" } else { "" });
        let tone = if current(context) == Some(rung) { crate::base::typeset::Tone::Read } else { Default::default() };
        let lemma = if RUNGS[rung].2 == Regular { "" } else { ", for CFLs" };
        vec![Cell::toned(place, tone), Cell::toned(shown[rung].clone() + lemma, tone).doing(go_to(context, rung))]
    };
    let done = (0..RUNGS.len()).filter(|&rung| is_done(rung)).count();
    let blocks = vec![
        Block::Aside("From easy to sly. Prove that each is not regular, or spot that it is.".into()),
        Block::Table(Table::headless((0..RUNGS.len()).map(row))),
    ];
    Block::details(text!("Ladder of languages: {done} of {} done", done, RUNGS.len()), false, blocks)
}
