//! The end of a round: the choice of i, what it makes of the word, who has won and why, and what to do next.

use super::board::Board;
use super::names::equation;
use super::round::{LENGTH, Round, SPLIT, back_to_word};
use super::why::{self, runs};
use super::{loop_view, prove};
use crate::analysis::pumping::{Fate, Split};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::symbol::Symbol;
use crate::base::typeset::{Text, Tone, bold, grouped, text};
use crate::base::word::Verdict;
use crate::document::view::settings::{HINT, Hint, PLAYED_WORD, STEP};
use crate::document::view::{Scope, Setting, restart};
use crate::lessons::Context;
use crate::screen::{Block, Button, Stepper};

/// The i that is being thought about. `STEP` is the one that was played.
pub const DIAL: Setting<Option<usize>> = Setting::new(Scope::Walk, "dial");
/// The earlier rounds that were won, each as its i, a space and its word.
pub const WINS: Setting<Vec<String>> = Setting::new(Scope::Walk, "wins");

/// The values of i with which this word won earlier rounds.
pub fn earlier_counts(context: &Context) -> Vec<usize> {
    let own = |line: &String| {
        line.split_once(' ').filter(|(_, word)| *word == context.get(PLAYED_WORD)).and_then(|(i, _)| i.parse().ok())
    };
    context.get(WINS).iter().filter_map(own).collect()
}

pub struct Pumping<'a> {
    pub p: usize,
    pub word: &'a [Symbol],
    pub split: Split,
    pub fate: Fate,
}

impl Pumping<'_> {
    pub fn play(&self, round: &mut Round) -> Result<()> {
        let (context, names) = (round.context, round.names.clone());
        let most = limits::WORD.saturating_sub(self.word.len()) / self.split.growth() + 1;
        let best = if let Fate::DefeatedBy(i) = self.fate { i } else { 2 };
        let played = if round.is_prover { context.get(STEP) } else { Some(context.get(STEP).unwrap_or(best)) }
            .map(|i| i.min(most));
        let pumped = played.map(|i| self.split.pumped(self.word, i));
        let board = Board { names: &names, word: self.word, p: self.p };
        round.sheet.push(Block::Row(vec![
            played.map_or_else(|| board.split(self.split), |i| board.pumped(self.split, i)),
            why::counts(&round.target, &names, self.word, played.zip(pumped.as_deref())),
        ]));
        let dialled = context.get(DIAL).or(played).unwrap_or(1).min(most);
        let choice = match played {
            Some(i) if !round.is_prover => Block::Text(text!("pumps with {}.", equation(&names.count, grouped(i)))),
            _ => {
                let label = text!("pump with {} $=$", names.count);
                let dial = Stepper {
                    label,
                    key: DIAL.key(),
                    value: dialled,
                    least: 0,
                    most,
                    first: STEP.cleared().and(HINT.cleared()),
                    on_enter: Some(STEP.key()),
                };
                let commit =
                    played.is_none().then(|| Block::Buttons(vec![Button::new("Pump it", STEP.to(dialled)).lit(true)]));
                Block::Row([Block::Stepper(dial)].into_iter().chain(commit).collect())
            }
        };
        round.turn(true, vec![choice]);
        match played.zip(pumped) {
            Some((i, pumped)) => self.judge(round, i, &pumped),
            None => Ok(()),
        }
    }

    fn judge(&self, round: &mut Round, i: usize, pumped: &[Symbol]) -> Result<()> {
        let (context, names) = (round.context, round.names.clone());
        let (count, shown, verdict) =
            (&names.count, equation(names.pumped(i), runs(pumped)), round.target.contains(pumped));
        if verdict == Verdict::Undecided {
            let open =
                text!("{} The steps allowed did not settle whether {shown} is in $L$.", bold("Undecided."), shown);
            let advice = "The game works best on a language that is described, such as ${ a^n b^n | n ≥ 0 }$.";
            round.remark(Tone::Read, vec![open, advice.into()], vec![]);
            return Ok(());
        }
        let why = why::of_word(&round.target, &names, pumped, verdict == Verdict::Accept, i != 1);
        let again = Button::new("Choose another split", SPLIT.cleared().and(STEP.cleared()));
        if verdict == Verdict::Reject {
            let line = |winner: &'static str| text!("{} {shown} is not in $L$: {why}.", bold(winner), shown, why);
            match round.is_prover {
                true => self.won(round, i, line("You win this round.")),
                false => round.remark(Tone::Bad, vec![line("The prover wins this round.")], vec![again]),
            }
            return Ok(());
        }
        let still = text!("{} {shown}: {why}.", bold("Still in $L$."), shown, why);
        let (loop_text, picture) = loop_view::explanation(round, self.p, self.word, self.split, i)?.unzip();
        round.picture = picture;
        match self.fate {
            Fate::DefeatedBy(best) if context.has(HINT) || !round.is_prover => {
                let buttons = Vec::from_iter((!round.is_prover).then_some(again));
                round.remark(
                    Tone::Read,
                    vec![still, text!("But {} takes it out.", equation(count, grouped(best)))],
                    buttons,
                )
            }
            Fate::DefeatedBy(_) => {
                let advice = if i == 1 { "That left the word as it was. " } else { "" };
                round.remark(
                    Tone::Read,
                    vec![still, text!("{advice}Another {count} does better.", advice, count)],
                    vec![Button::new("Hint", HINT.to(Hint::Count))],
                )
            }
            Fate::SurvivesUpTo(bound) => {
                let open = text!(
                    "{} This split survives every {count} up to {bound}, and a larger one may still beat it.",
                    bold("Undecided."),
                    count,
                    bound
                );
                round.remark(Tone::Read, vec![still, open], Vec::from_iter((!round.is_prover).then_some(again)))
            }
            Fate::Survives if round.is_prover => self.lost(round, [still].into_iter().chain(loop_text).collect()),
            Fate::Survives => {
                let won = text!("{} This split survives every {count}.", bold("You win this round."), count);
                round.remark(Tone::Good, [still, won].into_iter().chain(loop_text).collect(), vec![again])
            }
        }
        Ok(())
    }

    fn won(&self, round: &mut Round, i: usize, line: Text) {
        let (context, p, word) = (round.context, round.names.length.clone(), round.context.get(PLAYED_WORD));
        let is_rule = round.target.word_in_p(&word).is_ok_and(|template| template.varies());
        let wins = [context.get(WINS), vec![format!("{i} {word}")]].concat();
        let next = restart().and(LENGTH.to(self.p + 1)).and(WINS.to(wins[wins.len().saturating_sub(8)..].to_vec()));
        let next = Button::new(
            text!("Next round, with {}", equation(&p, self.p + 1)),
            next.and(PLAYED_WORD.to(if is_rule { &word } else { "" })),
        );
        round.winning = Some(i);
        let (advice, buttons) = match (is_rule, earlier_counts(context).len()) {
            (false, _) => (
                text!(
                    "The adversary will try another {p}. Can you write your word with powers of {p}, so that it serves each time?",
                    p
                ),
                vec![next.lit(true)],
            ),
            (true, 0) => (
                text!("The adversary will try another {p} against the same rule.", p),
                vec![next.lit(true), prove::from_round(round)],
            ),
            (true, earlier) => (
                text!("Your rule has now won {} rounds. A proof shows that it wins them all.", earlier + 1),
                vec![prove::from_round(round).lit(true), next],
            ),
        };
        round.remark(Tone::Good, [line].into_iter().chain((!context.is_graded()).then_some(advice)).collect(), buttons);
    }

    fn lost(&self, round: &mut Round, mut lines: Vec<Text>) {
        lines.insert(
            1,
            text!(
                "{} This split survives every {}, so the word was the mistake.",
                bold("The adversary wins this round."),
                round.names.count
            ),
        );
        let mut buttons =
            vec![Button::new("Hint for a better word", back_to_word(round.context).and(HINT.to(Hint::Word)))];
        let is_hopeless = !round.context.is_graded()
            && round.context.get(WINS).is_empty()
            && !round.search(self.p, 3_000_000).is_some_and(|(_, wins)| wins);
        if is_hopeless {
            lines[1] =
                text!("{} This split survives every {}.", bold("The adversary wins this round."), round.names.count);
            lines.push(text!(
                "The search finds no word that does better. Either $L$ is {}, or pumping cannot show that it is not.",
                round.names.class()
            ));
            buttons = round.ways_out();
        }
        round.remark(Tone::Bad, lines, buttons);
    }
}
