//! Listing a language by dovetailing, beside the order that gets stuck.

use super::subject::stock;
use crate::base::error::{Result, bail};
use crate::base::typeset::{self, Text, Tone, bold, grouped, text};
use crate::base::word::{Verdict, Word, shortlex};
use crate::lessons::Context;
use crate::lessons::figure::Source;
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::question::{Guess, prediction};
use crate::lessons::turing::turing;
use crate::lessons::widgets::{verdict_tone, word_list};
use crate::screen::{Block, Cell, Pane, Table};
use crate::turing::run::Run;
use std::rc::Rc;

pub const CLAIM: &str = "The words that a machine accepts can be listed, even if it never halts on some others.";

const SOMETIMES: &str = "title: Loops if the word ends in 0\nalphabet: 0, 1\nstart: scan\naccept: yes\n\
    scan -> scan: 0, 1 -> R\nscan -> look: _ -> L\nlook -> yes: 1, _ -> S\nlook -> scan: 0 -> R";
const WORDS: usize = 7;
const COLUMNS: usize = 5;

struct Trial {
    word: Word,
    verdict: Verdict,
    /// The column in which it halts, from 1.
    length: Option<usize>,
}

struct Grid {
    trials: Vec<Trial>,
    /// The steps that a column stands for.
    unit: u64,
    /// The first word that gets no verdict.
    stuck: usize,
}

impl Grid {
    /// `None` unless the machine accepts a word that comes after one without a verdict.
    fn of(context: &Context) -> Option<Self> {
        let machine = turing(context).ok()?;
        let run = |word: Word| Some((Run::new(&machine, &word, 10_000).ok()?, word));
        let runs: Vec<(Run, Word)> = shortlex(&machine.alphabet).take(WORDS).map(run).collect::<Option<_>>()?;
        let steps = |run: &Run| (run.ending.verdict() != Verdict::Undecided).then_some(run.last.steps.max(1));
        let unit = runs.iter().filter_map(|(run, _)| steps(run)).max()?.div_ceil(COLUMNS as u64);
        let trial = |(run, word): (Run, Word)| Trial {
            word,
            verdict: run.ending.verdict(),
            length: steps(&run).map(|steps| steps.div_ceil(unit) as usize),
        };
        let trials: Vec<Trial> = runs.into_iter().map(trial).collect();
        let stuck = trials.iter().position(|trial| trial.length.is_none())?;
        trials[stuck..].iter().any(|trial| trial.verdict == Verdict::Accept).then_some(Self { trials, unit, stuck })
    }

    /// How many columns each word has had after a round of dovetailing.
    fn dovetailed(&self, round: usize) -> Vec<usize> {
        self.trials
            .iter()
            .enumerate()
            .map(|(at, trial)| round.saturating_sub(at).min(trial.length.unwrap_or(usize::MAX)))
            .collect()
    }

    /// The same for as much work, spent on one word after another.
    fn in_turn(&self, round: usize) -> Vec<usize> {
        let mut left: usize = self.dovetailed(round).iter().sum();
        let take = |trial: &Trial| {
            let taken = left.min(trial.length.unwrap_or(usize::MAX));
            left -= taken;
            taken
        };
        self.trials.iter().map(take).collect()
    }

    fn printed(&self, had: &[usize]) -> Vec<Word> {
        let done = self
            .trials
            .iter()
            .zip(had)
            .filter(|(trial, had)| trial.verdict == Verdict::Accept && trial.length == Some(**had));
        done.map(|(trial, _)| trial.word.clone()).collect()
    }

    fn table(&self, title: &'static str, order: fn(&Self, usize) -> Vec<usize>, round: usize) -> Block {
        let (before, had) = (order(self, round.saturating_sub(1)), order(self, round));
        let row = |(at, trial): (usize, &Trial)| {
            let cell = |column: usize| match column {
                _ if column > had[at] => Cell::default(),
                _ if trial.length == Some(column) => {
                    Cell::toned(if trial.verdict == Verdict::Accept { "✓" } else { "✗" }, verdict_tone(trial.verdict))
                }
                COLUMNS if had[at] > COLUMNS => {
                    Cell::toned("→", if had[at] > before[at] { Tone::Read } else { Tone::Plain })
                }
                _ => Cell::toned("•", if column > before[at] { Tone::Read } else { Tone::Plain }),
            };
            [typeset::word(&trial.word).into()].into_iter().chain((1..=COLUMNS).map(cell)).collect()
        };
        let head =
            [Text::from("steps")].into_iter().chain((1..=COLUMNS as u64).map(|column| grouped(column * self.unit)));
        let printed = Some(self.printed(&had))
            .filter(|words| !words.is_empty())
            .map_or("nothing".into(), |words| word_list(&words, false));
        Block::Column(vec![
            Block::Text(text!("{} prints {printed}", bold(title), printed)),
            Block::Table(Table::new(head, self.trials.iter().enumerate().map(row))),
        ])
    }
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let own = Grid::of(context);
    let remark =
        own.is_none().then(|| "The machine here loops on the words that end in 0, and accepts the others.".into());
    let host = if own.is_some() { context.clone() } else { stock(context, SOMETIMES)? };
    let Some(grid) = own.or_else(|| Grid::of(&host)) else { bail!("The stock machine could not be run.") };
    let (source, stuck) = (Source::of(&host), typeset::word(&grid.trials[grid.stuck].word));
    let stage = |round: usize| {
        let tables =
            vec![grid.table("One by one", Grid::in_turn, round), grid.table("Dovetailing", Grid::dovetailed, round)];
        vec![source.pane(Default::default()), Pane::Sheet(vec![Block::Row(tables)])]
    };
    let opening = text!(
        "A row is the run on one word. The run on {stuck} does not end. One by one, each run is finished before the next starts. In dovetailing, each round starts one more word, and takes every run a little further.",
        stuck
    );
    let mut slides = Slides::one(remark.into_iter().chain([opening]), stage(0));
    slides.ask(prediction(
        "stuck",
        "Given all the time in the world, which accepted words does the order “one by one” print?",
        vec![
            Guess::wrong(
                "All of them",
                text!("It starts a word only when the one before has halted. When does {stuck} halt?", stuck),
            ),
            Guess::right(text!("Only those before {stuck}", stuck)),
        ],
    ));
    let rounds = grid.trials.iter().enumerate().map(|(at, trial)| at + trial.length.unwrap_or(1)).max().unwrap_or(1);
    for round in 1..=rounds {
        let earlier = grid.printed(&grid.dovetailed(round - 1));
        let new: Vec<Word> =
            grid.printed(&grid.dovetailed(round)).into_iter().filter(|word| !earlier.contains(word)).collect();
        let found = if new.is_empty() {
            "takes each run that has begun a little further".into()
        } else {
            text!("prints {}", typeset::made(word_list(&new, false)))
        };
        let other = (grid.in_turn(round)[grid.stuck] > 0)
            .then(|| text!("With as many steps, “one by one” is still on {stuck}.", stuck));
        slides.add(
            [text!("In round {round}, dovetailing {found}.", round, found)].into_iter().chain(other),
            stage(round),
            vec![],
        );
    }
    slides.ask(prediction(
        "decides",
        "A word has not been printed yet. What do we know about it?",
        vec![
            Guess::wrong("It is not accepted", "Its run may need more steps than it has had so far."),
            Guess::right("Nothing yet"),
        ],
    ));
    let end = "Word $n$ gets its $k$-th turn by round $n + k$, so every accepted word is printed in the end. But watching the list never tells us that a word is missing from it. To decide the language, a machine would have to answer “no” as well, for every word.";
    slides.add([end.into()], stage(rounds), vec![]);
    Ok(Rc::new(slides))
}
