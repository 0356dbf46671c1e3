//! Puts into words what the theory layers find.

use crate::base::english::{counted, grouped};
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, text};
use crate::context_free::grammar::Fault;
use crate::machine::Doubt;
use crate::set_builder::Binding;
use crate::turing::loops::Loop;
use crate::turing::run;

/// Follows "A is".
pub fn variable_fault(fault: Fault) -> &'static str {
    match fault {
        Fault::Undefined => "undefined: it has no rules",
        Fault::Unreachable => "unreachable",
        Fault::DerivesNothing => "useless: it derives no word",
        Fault::InNoDerivation => "useless: no derivation of a word reaches it",
    }
}

/// "m = 6 and n = 4", if there are any.
pub fn bindings(bindings: &[Binding]) -> Option<Text> {
    let equation = |binding: &Binding| match binding {
        Binding::Word(name, word) => text!("{} = {}", typeset::name(name), typeset::word(word)),
        Binding::Number(name, number) => text!("{} = {number}", typeset::name(name), number),
    };
    (!bindings.is_empty()).then(|| typeset::listed(bindings.iter().map(equation).map(typeset::maths)))
}

pub fn doubt(doubt: &Doubt) -> String {
    match doubt {
        Doubt::Turing(doubt) => turing_doubt(doubt),
        Doubt::Derivation(reach) => {
            let cleared = reach.cleared.map(|longest| {
                format!(" If there is one, it passes through a form of more than {}.", counted(longest, "symbol"))
            });
            format!(
                "The search for a derivation reached its limit after {}.{}",
                counted(reach.forms, "form"),
                cleared.unwrap_or_default()
            )
        }
        Doubt::TooManyValues => "The search for values of the variables reached its limit.".into(),
    }
}

pub fn turing_doubt(doubt: &run::Doubt) -> String {
    match *doubt {
        run::Doubt::Loops(Loop { from, period, shift }) => {
            let (from, again) = (grouped(from), grouped(from + period));
            if shift == 0 {
                return format!("It never halts: the configuration of step {from} comes back at step {again}.");
            }
            let cells = counted(shift.unsigned_abs(), "cell");
            let side = if shift > 0 { "right" } else { "left" };
            format!(
                "It never halts: step {again} repeats step {from}, {cells} further {side}, with only blank tape ahead."
            )
        }
        run::Doubt::BranchLoops => "It never accepts, and one branch repeats a configuration for ever.".into(),
        run::Doubt::NoBranchAccepted => "No branch has accepted within the limit on steps.".into(),
        run::Doubt::StillRunning { steps } => format!("It has not halted after {} steps.", grouped(steps)),
        run::Doubt::OutOfMemory { configurations } => format!(
            "No branch has accepted, and after {} configurations there are too many branches to keep in memory.",
            grouped(configurations)
        ),
        run::Doubt::OutOfTape { cells } => {
            format!("It has not halted, and has used up the limit of {} cells of tape.", grouped(cells))
        }
    }
}

/// Says that a word has symbols from outside Σ, if it has.
pub fn strays(strays: &[Symbol], alphabet: &[Symbol]) -> Option<Text> {
    let all = typeset::listed(strays.iter().map(|&symbol| typeset::symbol(symbol)));
    let verb = if strays.len() == 1 { "is" } else { "are" };
    (!strays.is_empty()).then(|| text!("{all} {verb} not in $Σ = ${}.", all, verb, typeset::alphabet(alphabet)))
}
