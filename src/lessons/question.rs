//! What a student is asked in Do it yourself, and how an answer is judged.

use super::hand::Hand;
use crate::base::error::{Error, Span};
use crate::base::lists::sorted;
use crate::base::state::StateId;
use crate::base::typeset::{self, Text, prose, text};
use crate::base::{english, notation};
use crate::formats::names;
use std::rc::Rc;

/// The newest edition of any question. A lesson that gains a question after a release raises this and gives the new
/// question the new number, so that work handed in before is not marked on it.
pub const EDITION: usize = 2;

#[derive(Clone)]
pub struct Question {
    /// Tells it from the lesson's other questions, in whatever order they come. Hand-ins hold this, so it never
    /// changes.
    pub id: String,
    /// The first in which it was asked.
    pub edition: usize,
    pub prompt: Text,
    /// Shown in the empty field.
    pub example: &'static str,
    pub hint: Text,
    /// One right answer, as a student would type it.
    pub answer: String,
    pub offers: Vec<Offer>,
    /// If not, it is answered by a button or on the stage alone.
    pub is_typed: bool,
    pub hand: Option<Hand>,
    /// Names on the stage that stand for a whole answer. They are spelled out before it is marked or kept.
    pub short_names: Vec<Offer>,
    pub mark: Rc<dyn Fn(&str) -> Marking>,
}

/// An answer that a button gives.
#[derive(Clone)]
pub struct Offer {
    pub label: Text,
    pub answer: String,
}

/// A right answer may name the task that it chose.
pub type Marking = Result<Option<String>, Wrong>;

#[derive(Debug)]
pub struct Wrong {
    pub why: Text,
    /// Where to look. It is said in place of a reason that gives the answer away, until a second try has failed.
    pub look: Option<Text>,
    /// Where the answer could not be read.
    pub span: Option<Span>,
    /// If not, nothing has been said about whether it is right, so it does not count as a try.
    pub was_read: bool,
}

impl Wrong {
    pub fn unreadable(error: Error) -> Self {
        Self { why: prose(&error.to_string()), look: None, span: error.span(), was_read: false }
    }
}

pub fn wrong<T>(why: impl Into<Text>) -> Result<T, Wrong> {
    Err(Wrong { why: why.into(), look: None, span: None, was_read: true })
}

/// For an answer that is not of the form that was asked for.
pub fn unread<T>(why: impl Into<Text>) -> Result<T, Wrong> {
    Err(Wrong { why: why.into(), look: None, span: None, was_read: false })
}

pub fn wrong_but_look<T>(look: impl Into<Text>, why: Text) -> Result<T, Wrong> {
    Err(Wrong { why, look: Some(look.into()), span: None, was_read: true })
}

impl Question {
    /// The rest is to be filled in, as in `Question { prompt, hint, answer, ..Question::new(id, mark) }`.
    pub fn new(id: impl Into<String>, mark: impl Fn(&str) -> Marking + 'static) -> Self {
        Self {
            id: id.into(),
            edition: 1,
            prompt: Text::new(),
            example: "",
            hint: Text::new(),
            answer: String::new(),
            offers: vec![],
            is_typed: true,
            hand: None,
            short_names: vec![],
            mark: Rc::new(mark),
        }
    }

    pub fn spelled_out<'a>(&'a self, answer: &'a str) -> &'a str {
        let named = self.short_names.iter().find(|short| typeset::plain(&short.label) == answer.trim());
        named.map_or(answer.trim(), |short| &short.answer)
    }
}

/// One of the answers to a prediction: its label, and what is wrong with it, if anything.
pub struct Guess(Text, Option<Text>);

impl Guess {
    pub fn right(label: impl Into<Text>) -> Self {
        Self(label.into(), None)
    }

    pub fn wrong(label: impl Into<Text>, why: impl Into<Text>) -> Self {
        Self(label.into(), Some(why.into()))
    }

    /// Right if the condition holds.
    pub fn when(is_right: bool, label: impl Into<Text>, why_not: impl Into<Text>) -> Self {
        if is_right { Self::right(label) } else { Self::wrong(label, why_not) }
    }
}

/// A question with a button for each guess. The answer is the guess's place, from 1.
pub fn prediction(id: impl Into<String>, prompt: impl Into<Text>, guesses: Vec<Guess>) -> Question {
    let offers = guesses.iter().zip(1_usize..).map(|(guess, place)| Offer::new(&guess.0, &place.to_string())).collect();
    let answer = guesses.iter().position(|guess| guess.1.is_none()).map_or(0, |at| at + 1).to_string();
    let mark =
        move |answer: &str| match answer.parse::<usize>().ok().and_then(|place| guesses.get(place.checked_sub(1)?)) {
            Some(Guess(_, None)) => Ok(None),
            Some(Guess(_, Some(why))) => wrong(why),
            None => unread("Press one of the answers."),
        };
    Question { prompt: prompt.into(), answer, offers, is_typed: false, ..Question::new(id, mark) }
}

impl Offer {
    pub fn new(label: impl Into<Text>, answer: &str) -> Self {
        Self { label: label.into(), answer: answer.into() }
    }
}

/// Marks a set, and explains the first member that is missing and the first that should not be there.
pub fn mark_set<T: Copy + PartialEq>(
    given: &[T],
    right: &[T],
    look: &Text,
    missing: impl Fn(T) -> Text,
    extra: impl Fn(T) -> Text,
) -> Marking {
    let missing = right.iter().find(|member| !given.contains(member)).map(|&member| missing(member));
    let extra = given.iter().find(|member| !right.contains(member)).map(|&member| extra(member));
    let fault = match (&missing, &extra) {
        (None, None) => return Ok(None),
        (Some(_), None) => "Something is missing.",
        (None, Some(_)) => "Something does not belong.",
        (Some(_), Some(_)) => "Something is missing, and something does not belong.",
    };
    wrong_but_look(text!("{fault} {look}", fault, look), typeset::join(missing.into_iter().chain(extra), " "))
}

const MOST_NAMES_TO_SPLIT: usize = 100;
/// In bytes.
const LONGEST_RUN: usize = 24;

/// The members in `pq` or `q0q2`, if it can be cut into different names in only one way.
fn run_together(typed: &str, find: &dyn Fn(&str) -> Option<usize>) -> Option<Vec<usize>> {
    (typed.len() <= LONGEST_RUN).then_some(())?;
    let ends: Vec<usize> = typed.char_indices().map(|(at, _)| at).chain([typed.len()]).collect();
    // For each end, up to two ways of cutting what comes before it.
    let mut ways: Vec<Vec<Vec<usize>>> = vec![vec![vec![]]];
    for &end in &ends[1..] {
        let last_names =
            ways.iter().zip(&ends).filter_map(|(before, &start)| Some((before, find(&typed[start..end])?)));
        let longer = last_names.flat_map(|(before, last)| before.iter().map(move |way| [way, &[last][..]].concat()));
        ways.push(longer.take(2).collect());
    }
    let [only] = &ways.last()?[..] else { return None };
    (only.len() > 1 && sorted(only.clone()).len() == only.len()).then(|| only.clone())
}

/// The numbers of the named things, or what is wrong with the names. `q₀` and `q_0` may be typed for `q0`.
pub fn read_members(all: &[String], answer: &str, noun: &'static str) -> Result<Vec<usize>, Wrong> {
    let loose = |text: &str| -> String {
        text.chars()
            .filter(|c| !"_<>⟨⟩ ".contains(*c))
            .map(|c| notation::subscript_digit(c).unwrap_or(if c == '\'' { '′' } else { c }))
            .collect()
    };
    let find = |typed: &str| {
        all.iter()
            .position(|known| known == typed)
            .or_else(|| all.iter().position(|known| loose(known) == loose(typed)))
    };
    let mut members = vec![];
    for typed in names::read_set(answer, |typed| find(typed).is_some()).map_err(Wrong::unreadable)? {
        let several = || (all.len() <= MOST_NAMES_TO_SPLIT).then(|| run_together(&typed, &find)).flatten();
        let Some(own) = find(&typed).map(|only| vec![only]).or_else(several) else {
            return unread(text!("There is no {noun} called {}.", noun, typeset::symbols(&typed)));
        };
        members.extend(own);
    }
    Ok(sorted(members))
}

pub fn read_states(names: &[String], answer: &str, noun: &'static str) -> Result<Vec<StateId>, Wrong> {
    Ok(read_members(names, answer, noun)?.into_iter().map(StateId::new).collect())
}

/// A set as [`read_members`] reads it.
pub fn write_members<'a>(members: impl IntoIterator<Item = &'a String>) -> String {
    let listed = english::join(members.into_iter().map(|name| names::write(name)), ", ");
    if listed.is_empty() { "none".into() } else { listed }
}
