//! "Prove it for all p".

use super::closure::Steps;
use super::names::{Names, equation};
use super::round::{LENGTH, Round, SIDE, SPLIT, Side};
use super::supplied::{self, Supplied};
use super::writeup::Writeup;
use super::{GAME, Game, board, ladder, outcome, regularity};
use crate::analysis::proof::strategy::Refutation;
use crate::analysis::proof::{Finding, Strategy, hint};
use crate::analysis::target::Target;
use crate::base::error::Result;
use crate::base::lists::sorted;
use crate::base::typeset::{Tone, bold, maths, symbols, text};
use crate::base::{english, limits};
use crate::document::view::settings::{CLAIM, COUNTS, HINT, Hint, PLAYED_WORD, STEP};
use crate::document::view::{Changes, Scope, Setting, restart};
use crate::export::{latex, markdown};
use crate::lessons::Context;
use crate::lessons::widgets::toggle;
use crate::screen::{Action, Block, Button, Field, Pane, Screen};
use std::rc::Rc;

/// Unset in work from the first release, where an empty i meant 2 and no cases were asked for.
pub const IS_CURRENT: Setting<bool> = Setting::new(Scope::Panel, "asks");
const SUPPLIES_CASES: Setting<bool> = Setting::new(Scope::Panel, "supplies");

pub fn counts(context: &Context) -> String {
    context.text_or(COUNTS, if context.get(IS_CURRENT) { "" } else { "2" })
}

fn afresh() -> Changes {
    restart().and(IS_CURRENT.to(true)).and(supplied::cleared())
}

pub fn cleared() -> Changes {
    afresh().and(CLAIM.cleared()).and(COUNTS.cleared())
}

/// Takes the round's word along if it is a rule, and the values of i that won with it if they are few.
pub fn from_round(round: &Round) -> Button {
    let context = round.context;
    let claim =
        Some(context.get(PLAYED_WORD)).filter(|word| round.target.word_in_p(word).is_ok_and(|word| word.varies()));
    let mut counts = sorted(outcome::earlier_counts(context).into_iter().chain(round.winning));
    // Large values that differ from round to round come from a formula, which only the student knows.
    if counts.len() > 1 && counts.iter().any(|&i| i > 3) {
        counts.clear();
    }
    let counts = english::join(counts.iter().map(usize::to_string), ", ");
    let changes = afresh().and(GAME.to(Game::Proof)).and(CLAIM.to(claim.unwrap_or_default())).and(COUNTS.to(counts));
    Button::new(text!("Prove it for all {}", round.names.length), changes)
}

struct Checked {
    strategy: Strategy,
    finding: Finding,
    target: Rc<Target>,
    steps: Steps,
}

fn check(context: &Context) -> Result<Rc<Checked>> {
    let (target, steps) = super::changed(context)?;
    let word = context.read(CLAIM, "", |text| Strategy::read_word(&target, text))?;
    let counts = context.read(COUNTS, &counts(context), |text| Strategy::read_counts(&target, &word, text))?;
    let strategy = Strategy { lemma: super::lemma(context), word, counts };
    Ok(Rc::new(Checked { finding: strategy.check(&target), strategy, target, steps }))
}

fn replay(context: &Context, strategy: &Strategy, p: i128, why: &Refutation) -> Option<Button> {
    let first = strategy.constant_counts().and_then(|counts| usize::try_from(counts[0]).ok());
    let round = restart()
        .and(GAME.to(Game::Round))
        .and(SIDE.to(Side::Prover))
        .and(LENGTH.to(usize::try_from(p).ok()))
        .and(PLAYED_WORD.to(context.get(CLAIM)))
        .and(SPLIT.to(why.split().map_or(String::new(), |split| board::write(&split.0))))
        .and(STEP.to(first));
    (!context.is_graded() && p <= limits::WORD as i128).then(|| Button::new("See that round", round).lit(true))
}

/// The blocks, and whether they end in a whole proof.
fn verdict(context: &Context, Checked { strategy, finding, target, steps }: &Checked) -> (Vec<Block>, bool) {
    let writeup = Writeup::new(strategy, target, steps);
    let titled = |title: &'static str, tone: Tone| {
        let mut lines = writeup.verdict(finding);
        lines[0] = text!("{} {}", bold(title), lines[0]);
        Block::Say(tone, lines)
    };
    match finding {
        Finding::Proved(argument) => {
            let is_asked = context.get(IS_CURRENT) && (context.is_graded() || context.get(SUPPLIES_CASES));
            if let Some(question) =
                is_asked.then(|| Supplied::of(context).question(&writeup.writer(argument))).flatten()
            {
                let lead = Block::Text(bold("That word wins. Now give its cases and its pumped words."));
                return (vec![lead, Block::Turn("You".into(), question)], false);
            }
            let proof = writeup.proof(argument);
            let copy = [
                Button::new("Copy as LaTeX", Action::Copy(latex::blocks(&proof))),
                Button::new("Copy as Markdown", Action::Copy(markdown::blocks(&proof))),
            ];
            (
                [
                    vec![titled("Proved.", Tone::Good)],
                    proof,
                    vec![Block::Buttons(ladder::next(context).into_iter().chain(copy).collect())],
                ]
                .concat(),
                true,
            )
        }
        Finding::Refuted { p, why, .. } => {
            let round = replay(context, strategy, *p, why).map(|button| Block::Buttons(vec![button]));
            ([titled("Refuted.", Tone::Bad)].into_iter().chain(round).collect(), false)
        }
        Finding::Unproved(_) => (vec![titled("Unproved.", Tone::Read)], false),
    }
}

fn suggestion(context: &Context) -> Vec<Block> {
    let Ok(target) = super::target(context) else { return vec![] };
    let names = Names::new(&target, super::lemma(context), None);
    let Some((word, counts)) = hint::suggest(&target, names.lemma) else {
        let advice = "No word of a simple shape works. The lemma may hold for this language: try the Myhill–Nerode game, or change the language first.";
        return vec![Block::say(Tone::Read, advice), Block::Buttons(vec![regularity::to_nerode()])];
    };
    // The prime's clause has a p of its own.
    let own = |text: &str| {
        if text.contains("prime") || target.alphabet.contains(&'p'.into()) {
            text.into()
        } else {
            text.replace('p', &names.length_letter.to_string())
        }
    };
    let (word, counts) = (own(&word), own(counts));
    vec![
        Block::say(Tone::Read, text!("Try {} with {}.", symbols(&word), equation(&names.count, symbols(&counts)))),
        Block::Buttons(vec![Button::new("Use it", afresh().and(CLAIM.to(word)).and(COUNTS.to(counts)))]),
    ]
}

pub fn screen(context: &Context, target: &Target) -> Screen {
    if context.has(CLAIM) && !context.has(COUNTS) && !context.get(IS_CURRENT) {
        return Screen { then: Some(COUNTS.to(counts(context)).into()), ..Screen::default() };
    }
    let names = Names::new(target, super::lemma(context), None);
    let (p, i) = (&names.length, &names.count);
    let field = |setting, label, example: &str, button| {
        Block::Field(Field { first: afresh(), ..Field::new(setting, label, example).with_button(button) })
    };
    let mut fields = vec![field(
        CLAIM,
        text!("Your word {}, in terms of {p}", names.word, p),
        &format!("powers: ^{}", names.length_letter),
        "Next",
    )];
    fields.extend(
        context.has(CLAIM).then(|| field(COUNTS, text!("Your {i}, or several", i), "a number or a formula", "Check")),
    );
    let (mut sheet, mut is_proved) = (vec![Block::Row(fields)], false);
    if context.has(HINT) && !context.is_graded() {
        sheet.extend(context.remember(suggestion));
    }
    if context.has(CLAIM) && context.has(COUNTS) {
        let (blocks, is_whole) = context
            .remember(check)
            .map_or_else(|error| (vec![Block::error(&error)], false), |checked| verdict(context, &checked));
        is_proved = is_whole;
        sheet.extend(blocks);
    } else if context.has(CLAIM) {
        sheet.push(match context.read(CLAIM, "", |text| Strategy::read_word(target, text)) {
            Ok(word) => {
                Block::Text(text!("{}. Now give the {i} to pump it with.", equation(&names.word, word.typeset), i))
            }
            Err(error) => Block::error(&error),
        });
    }
    let growth = maths(text!("|{}|", names.growth()));
    let panel = vec![
        Block::say(
            Tone::Plain,
            text!(
                "Give a word that depends on {p}, and the {i} to pump with. Deltahat checks it against every {p} and every split at once, and writes out the proof.",
                p,
                i
            ),
        ),
        Block::Aside(text!(
            "With several values of {i}, each split may be defeated by any one of them. {i} may also be a formula in {p} and {growth}. To use a prime, add “, $q$ prime ≥ {p}” to the word.",
            i,
            p,
            growth
        )),
        Block::Choice("Help".into(), vec![toggle(context, "Ask me for the cases", SUPPLIES_CASES)]),
        Block::Buttons(vec![Button::new("Hint", HINT.to(Hint::Shown))]),
    ];
    let stage = super::loop_view::machine(context, None).into_iter().chain([Pane::Sheet(sheet)]).collect();
    Screen { stage, panel, solved: ladder::solved(context).filter(|_| is_proved), ..Screen::default() }
}
