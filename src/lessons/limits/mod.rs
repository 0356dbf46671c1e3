//! The limits of computation. Each lesson states a claim and asks before it shows, and every machine in it really runs.

mod boxes;
pub mod codes;
pub mod diagonal;
pub mod dovetail;
pub mod halting;
pub mod reductions;
pub mod rice;
pub mod subject;
pub mod universal;

use crate::base::error::Result;
use crate::base::typeset::{Text, grouped, text};
use crate::base::word::{Verdict, of_characters};
use crate::document::Document;
use crate::document::view::settings::INPUT;
use crate::formats::Opened;
use crate::turing::plain::Plain;
use crate::turing::run::{Ending, Run};

/// How far a lesson follows a run.
const PATIENCE: u64 = 100_000;

/// What a run did, to follow the machine's name in a sentence.
fn behaviour(run: &Run) -> Text {
    let steps = text!("{} {}", grouped(run.last.steps), if run.last.steps == 1 { "step" } else { "steps" });
    match run.ending {
        Ending::Accepted => text!("accepts after {steps}", steps),
        Ending::Rejected | Ending::Stuck => text!("rejects after {steps}", steps),
        Ending::Loops(_) | Ending::BranchLoops => "provably never halts".into(),
        Ending::OutOfSteps | Ending::OutOfTape | Ending::OutOfMemory => text!("has not halted after {steps}", steps),
    }
}

/// `None` if that is not known.
fn halts(run: &Run) -> Option<bool> {
    match run.ending {
        Ending::Loops(_) => Some(false),
        _ => (run.ending.verdict() != Verdict::Undecided).then_some(true),
    }
}

fn run_on(machine: &Plain, code: &str, limit: u64) -> Result<Run> {
    Run::new(&machine.to_machine()?, &of_characters(code), limit)
}

fn with_input(title: &str, machine: &Plain, input: &str) -> Opened {
    Opened::showing(Document { title: title.into(), ..machine.to_document() }, INPUT.to(input))
}
