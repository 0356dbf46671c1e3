//! A Turing machine's run.

pub mod left_end;
pub mod run;

use super::Context;
use crate::base::error::{Result, bail};
use crate::machine::Machine;
use crate::turing::Turing;

pub fn turing(context: &Context) -> Result<Turing> {
    let Machine::Turing(machine) = &*context.machine()? else { bail!("This needs a Turing machine.") };
    Ok(machine.clone())
}
