//! A head that tries to move off the left end of a one-way tape stays where it is. That is easy to miss, so it is said.

use crate::base::error::Result;
use crate::base::typeset::{self, Text, grouped, text};
use crate::base::word::Verdict;
use crate::document::view::settings::STEP;
use crate::lessons::Context;
use crate::screen::{Action, Block, Button, Product};
use crate::turing::machine::Turing;
use crate::turing::run::Run;

/// The search replays the run one step at a time.
const MOST_STEPS: u64 = 200_000;

#[derive(Clone)]
pub struct Bump {
    step: usize,
    /// What a two-way tape gives, if the machine halts there with another verdict or output.
    pub otherwise: Option<Text>,
}

fn first_stop(run: &Run) -> Option<usize> {
    let mut now = run.at(0);
    while run.loaded.machine.is_one_way && now.steps < run.last.steps.min(MOST_STEPS) {
        let rule = run.rule_at(&now)?;
        if run.loaded.apply(&mut now, rule) {
            return Some(now.steps as usize);
        }
    }
    None
}

pub fn bump(context: &Context) -> Result<Option<Bump>> {
    context.remember(|context| {
        let run = super::run::run(context)?;
        let Some(step) = first_stop(&run) else { return Ok(None) };
        let two_way = Turing { is_one_way: false, ..Turing::clone(&run.loaded.machine) };
        let other = Run::new(&two_way, &context.input()?, MOST_STEPS)?;
        let differs = other.ending.verdict() != run.ending.verdict() || other.output() != run.output();
        let otherwise = (differs && other.doubt().is_none()).then(|| {
            let verdict = if other.ending.verdict() == Verdict::Accept { "accepts" } else { "rejects" };
            text!(" On a two-way tape it {verdict} and leaves {}.", verdict, typeset::word(&other.output()))
        });
        Ok(Some(Bump { step, otherwise }))
    })
}

#[inline(never)]
pub fn notice(context: &Context) -> Result<Option<Block>> {
    Ok(bump(context)?.map(|Bump { step, otherwise }| {
        let text = text!(
            "At step {} the head hit the left end of the tape, and stayed on the first cell.{}",
            grouped(step),
            otherwise.unwrap_or_default()
        );
        let offer = Button::new("Use a two-way tape", Action::Make(Product::TwoWayTape));
        Block::Doubt(text, vec![Button::new("Show that step", STEP.to(step)), offer])
    }))
}
