//! One round of the pumping game, from either side, up to the choice of i. The moves so far are in the view.

use super::board::{self, Board, CLICKS};
use super::names::{Names, equation};
use super::outcome::{self, DIAL, Pumping};
use super::regularity::{self, SAID_REGULAR};
use super::why::{self, runs};
use super::{loop_view, prove, splits};
use crate::analysis::candidates::{self, Search};
use crate::analysis::proof::hint;
use crate::analysis::pumping::{self, FULL_EFFORT, Fate, Split};
use crate::analysis::target::Target;
use crate::base::error::Result;
use crate::base::symbol::Symbol;
use crate::base::typeset::{Text, Tone, counted, maths, symbols, text};
use crate::base::word::{Verdict, Word, show};
use crate::document::exercise::Lemma;
use crate::document::view::settings::{EDGES, HINT, Hint, PLAYED_WORD, STEP};
use crate::document::view::{Changes, Choice, Options, Scope, Setting, restart};
use crate::lessons::Context;
use crate::lessons::widgets::choice;
use crate::regular::{facts, hopcroft, pumping_length};
use crate::screen::{Block, Button, Field, Pane, Screen, Stepper};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Prover,
    Adversary,
}

impl Choice for Side {
    const OPTIONS: Options<Self> =
        &[(Self::Prover, "", "I am the prover"), (Self::Adversary, "adversary", "I am the adversary")];
}

pub const SIDE: Setting<Side> = Setting::new(Scope::Panel, "role");
pub const LENGTH: Setting<Option<usize>> = Setting::new(Scope::Walk, "p");
pub const SPLIT: Setting<String> = Setting::new(Scope::Walk, "split");
const SHOWS_SPLITS: Setting<bool> = Setting::new(Scope::Walk, "table");

const USUAL_LENGTH: usize = 4;

pub struct Round<'a> {
    pub context: &'a Context,
    pub target: Rc<Target>,
    pub names: Names,
    pub is_prover: bool,
    pub sheet: Vec<Block>,
    buttons: Vec<Button>,
    /// The diagram or tree that shows why a split survives.
    pub picture: Option<Pane>,
    /// The i with which the student has just won.
    pub winning: Option<usize>,
}

pub fn play(split: Split) -> Changes {
    SPLIT.to(board::write(&split.0)).and(STEP.cleared()).and(DIAL.cleared())
}

/// Takes back the word and every move after it. The pumping length, and the rounds won so far, stay.
pub fn back_to_word(context: &Context) -> Changes {
    restart().and(LENGTH.to(context.get(LENGTH))).and(outcome::WINS.to(context.get(outcome::WINS)))
}

pub fn screen(context: &Context) -> Result<Screen> {
    let mut round = Round::new(context)?;
    if context.get(SAID_REGULAR) && !context.is_graded() {
        return regularity::screen(context, &round.names);
    }
    if let Err(error) = round.play() {
        round.sheet.push(Block::Turn(Text::new(), vec![Block::error(&error)]));
    }
    let rule = match round.is_prover {
        true => {
            "You win the round if the pumped word leaves $L$. The adversary tries every legal split and plays its strongest."
        }
        false => {
            "You win the round if your split stays in $L$ however it is pumped. The prover picks its word to stop you."
        }
    };
    let p = &round.names.length;
    round.buttons.extend([prove::from_round(&round), Button::new("New game", restart())]);
    round.buttons.extend((round.names.lemma == Lemma::Regular).then(regularity::claim));
    let panel = vec![
        choice(context, "Side", SIDE),
        Block::say(Tone::Plain, rule),
        Block::Aside(text!("One round is not a proof. A proof must win for every large {p} and every split.", p)),
        Block::Buttons(round.buttons),
    ];
    let picture = round.picture.or_else(|| loop_view::machine(context, None));
    Ok(Screen { stage: picture.into_iter().chain([Pane::Sheet(round.sheet)]).collect(), panel, ..Screen::default() })
}

impl<'a> Round<'a> {
    /// With no move made yet.
    fn new(context: &'a Context) -> Result<Self> {
        let target = super::target(context)?;
        let (names, is_prover) = (Names::new(&target, super::lemma(context), None), context.get(SIDE) == Side::Prover);
        Ok(Self { context, target, names, is_prover, sheet: vec![], buttons: vec![], picture: None, winning: None })
    }

    pub fn turn(&mut self, by_prover: bool, blocks: Vec<Block>) {
        let other = if by_prover { "Prover" } else { "Adversary" };
        self.sheet.push(Block::Turn(if by_prover == self.is_prover { "You" } else { other }.into(), blocks));
    }

    pub fn remark(&mut self, tone: Tone, lines: Vec<Text>, buttons: Vec<Button>) {
        let buttons = (!buttons.is_empty() && !self.context.is_graded()).then_some(Block::Buttons(buttons));
        self.sheet.push(Block::Turn(Text::new(), [Block::Say(tone, lines)].into_iter().chain(buttons).collect()));
    }

    fn play(&mut self) -> Result<()> {
        let p = self.length()?;
        let Some(word) = (if self.is_prover { self.own_word(p) } else { self.computer_word(p) }) else { return Ok(()) };
        let shows_table = self.context.get(SHOWS_SPLITS) && !self.context.is_graded();
        self.buttons.push(Button::new(
            if shows_table { "Hide the splits" } else { "Show every split" },
            SHOWS_SPLITS.to(!shows_table),
        ));
        // A refuted proof hands over the very split that refutes it.
        let given =
            board::read(&self.context.get(SPLIT)).filter(|split| split.is_legal(self.names.lemma, p, word.len()));
        let chosen = match given {
            Some(split) => Some((split, self.fate(&word, split)?)),
            None if self.is_prover => Some(self.context.remember_with((p, word.clone()), |context, (p, word)| {
                Round::new(context)?.strongest_split(*p, word)
            })?),
            None => None,
        };
        match chosen {
            Some((split, fate)) => {
                self.turn(
                    false,
                    vec![Block::Text(text!(
                        "{} it, with {}.",
                        if self.is_prover { "splits" } else { "split" },
                        self.names.rule(p)
                    ))],
                );
                Pumping { p, word: &word, split, fate }.play(self)?;
            }
            None => self.choose_split(p, &word),
        }
        if shows_table {
            let table = self
                .context
                .remember_with((p, word), |context, (p, word)| splits::table(&Round::new(context)?, *p, word))?;
            self.sheet.push(Block::Turn("Every split".into(), table));
        }
        Ok(())
    }

    fn length(&mut self) -> Result<usize> {
        let (letter, chosen) = (self.names.length.clone(), self.context.get(LENGTH).map(|p| p.max(1)));
        if !self.is_prover {
            let (value, label) =
                (chosen.unwrap_or(USUAL_LENGTH).min(40), text!("pick the pumping length {letter} $=$", letter));
            self.turn(
                false,
                vec![Block::Stepper(Stepper {
                    label,
                    key: LENGTH.key(),
                    value,
                    least: 1,
                    most: 40,
                    first: restart(),
                    on_enter: None,
                })],
            );
            return Ok(value);
        }
        // A typed language may be regular in disguise, and a number of states would give that away.
        let states =
            loop_view::automaton(self.context)?.filter(|_| self.target.formula().is_none()).map(|nfa| nfa.len());
        // Marking knows nothing of a length that a link asks for.
        let p = match chosen.filter(|_| !self.context.is_graded()).or(states) {
            Some(p) => p,
            None => self.context.remember(first_length)?,
        };
        let why = if chosen.is_none() && states.is_some() { ", the number of states" } else { "" };
        self.turn(false, vec![Block::Text(text!("picks the pumping length {}{why}.", equation(letter, p), why))]);
        Ok(p)
    }

    /// The computer's word, and whether it wins.
    pub fn search(&self, p: usize, work: u64) -> Option<(Word, bool)> {
        self.context.remember_with((p, work), |context, &(p, work)| {
            let (target, lemma) = (super::target(context).ok()?, super::lemma(context));
            let minimal = target.regular.as_ref().and_then(|nfa| hopcroft::minimal(nfa).ok());
            let least =
                minimal.as_ref().filter(|_| lemma == Lemma::Regular).and_then(|dfa| pumping_length::least(dfa).ok());
            let any = || {
                facts::word_at_least(minimal.as_ref().filter(|dfa| dfa.len().saturating_mul(p) < 1 << 24)?, p)
                    .map(|word| (word, false))
            };
            match least {
                Some(least) => least.stubborn.filter(|_| p < least.least).map(|word| (word, true)).or_else(any),
                None => match candidates::winning_word(&target, lemma, p, work) {
                    Search::Winning(word) => Some((word, true)),
                    Search::Losing(word) => word.map(|word| (word, false)).or_else(any),
                },
            }
        })
    }

    fn no_word(&mut self, p: usize) {
        let text = match self.target.regular {
            Some(_) => text!(
                "$L$ has no word of {} or more, so the prover cannot move and the adversary wins.",
                counted(p, "symbol")
            ),
            None => text!(
                "The search found no word of {} or more in $L$. If there is none, the prover cannot move and the adversary wins.",
                counted(p, "symbol")
            ),
        };
        self.remark(Tone::Plain, vec![text], vec![regularity::claim()]);
    }

    fn own_word(&mut self, p: usize) -> Option<Word> {
        let (context, Names { length, word: s, length_letter, .. }) = (self.context, &self.names);
        let label = text!("pick a word {s} in $L$ with {}", s, maths(text!("|{s}| ≥ {length}", s, length)));
        let example = format!("symbols, or powers with ^{length_letter}");
        let field =
            Field { first: back_to_word(context), ..Field::new(PLAYED_WORD, label, &example).with_button("Play") };
        let read = || context.read(PLAYED_WORD, "", |text| self.target.word_in_p(text)?.at(p));
        let (mut blocks, mut word) = (vec![Block::Field(field)], None);
        match context
            .has(PLAYED_WORD)
            .then(read)
            .map(|read| read.map(|word| (pumping::check_word(&self.target, p, &word), word)))
        {
            Some(Ok((Ok(()), legal))) => word = Some(legal),
            Some(Ok((Err(_), other)))
                if self.target.contains(&other) == Verdict::Reject
                    && other.iter().all(|c| self.target.alphabet.contains(c)) =>
            {
                let why = why::of_word(&self.target, &self.names, &other, false, false);
                blocks.push(Block::say(
                    Tone::Bad,
                    text!("{} is not in the language, so you may not choose it: {why}.", runs(&other), why),
                ));
            }
            Some(Ok((Err(error), _)) | Err(error)) => blocks.push(Block::error(&error)),
            None => {}
        }
        let can_ask = word.is_none() && !context.is_graded();
        let helps = [Button::new("Hint", HINT.to(Hint::Word))]
            .into_iter()
            .chain((self.names.lemma == Lemma::Regular).then(regularity::claim));
        blocks.extend(can_ask.then(|| Block::Buttons(helps.collect())));
        self.turn(true, blocks);
        let is_stuck = can_ask
            && self.target.regular.is_some()
            && self.target.formula().is_none()
            && self.search(p, SEARCH).is_none();
        if is_stuck || (can_ask && context.get(HINT) == Hint::Word) {
            self.hint(p);
        }
        word
    }

    fn hint(&mut self, p: usize) {
        let back = back_to_word(self.context);
        let use_it = |text: String| Button::new("Use it", back.clone().and(PLAYED_WORD.to(text)));
        let rule =
            || self.context.remember(|context| hint::suggest(&*super::target(context).ok()?, super::lemma(context)));
        match self.search(p, SEARCH) {
            Some((word, true)) if word.len() <= 200 => {
                self.remark(Tone::Read, vec![text!("{} wins this round.", runs(&word))], vec![use_it(show(&word))])
            }
            Some((word, _)) => match self.target.regular.is_none().then(rule).flatten() {
                Some((rule, _)) => self.remark(Tone::Read, vec![text!("Try {}.", symbols(&rule))], vec![use_it(rule)]),
                None => {
                    let line = text!("The search found no winning word. {} is a legal one.", runs(&word));
                    self.remark(Tone::Read, vec![line], [vec![use_it(show(&word))], self.ways_out()].concat())
                }
            },
            None => self.no_word(p),
        }
    }

    /// For when no word seems to win.
    pub fn ways_out(&self) -> Vec<Button> {
        if self.names.lemma == Lemma::Regular { vec![regularity::claim(), regularity::to_nerode()] } else { vec![] }
    }

    fn computer_word(&mut self, p: usize) -> Option<Word> {
        let word = self.search(p, SEARCH).map(|found| found.0);
        match &word {
            Some(word) => {
                let pick = text!(
                    "picks {}. It is in $L$ and has {}.",
                    equation(&self.names.word, runs(word)),
                    counted(word.len(), "symbol")
                );
                self.turn(true, vec![Block::Text(pick)])
            }
            None => self.no_word(p),
        }
        word
    }

    fn fate(&self, word: &[Symbol], split: Split) -> Result<Fate> {
        self.context.remember_with((word.to_vec(), split), |context, (word, split)| {
            pumping::fate(&*super::target(context)?, word, *split, FULL_EFFORT, &mut pumping::budget())
        })
    }

    fn strongest_split(&self, p: usize, word: &[Symbol]) -> Result<(Split, Fate)> {
        match loop_view::certain_split(self, p, word)? {
            Some(split) => Ok((split, Fate::Survives)),
            None => pumping::best_split(&self.target, self.names.lemma, p, word, FULL_EFFORT, &mut pumping::budget()),
        }
    }

    fn choose_split(&mut self, p: usize, word: &[Symbol]) {
        let board = Board { names: &self.names, word, p };
        let split = board.dragged(self.context);
        let ([tiles, by_keys], [_, first, _, second, _]) = (board.chooser(split), &self.names.parts);
        let parts = if second.is_empty() { first.clone() } else { text!("{first} and {second}", first, second) };
        let end = match split.is_legal(self.names.lemma, p, word.len()) {
            true => Block::Buttons(vec![
                Button::new("Split it there", play(split).and(EDGES.to(self.context.get(EDGES))).and(CLICKS.cleared()))
                    .lit(true),
            ]),
            false => {
                Block::say(Tone::Read, text!("Nothing is pumped yet. Drag an edge, so that {}.", self.names.rule(p)))
            }
        };
        self.turn(
            false,
            vec![Block::Text(text!("split it, with {}. Drag the edges of {parts}.", self.names.rule(p), parts))],
        );
        self.sheet.extend([Block::Row(vec![tiles]), Block::Turn(Text::new(), vec![end, by_keys])]);
    }
}

const SEARCH: u64 = 30_000_000;

/// The search behind the adversary's choice gives up on words that need a large i. If a proof is known, any p will do.
fn first_length(context: &Context) -> Result<usize> {
    let lemma = super::lemma(context);
    let p = candidates::adversary_length(&*super::target(context)?, lemma);
    let is_needless =
        p > USUAL_LENGTH && lemma == Lemma::Regular && !context.is_graded() && regularity::is_known_not_to_be(context);
    Ok(if is_needless { USUAL_LENGTH } else { p })
}
