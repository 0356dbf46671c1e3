//! Exercises: setting them, doing them and marking them.

mod assessment;
mod attempt;

mod built;
mod games;
mod marking;
pub mod prompt;
pub mod rules;
mod score;
pub mod sealed;
pub mod student;

pub use assessment::{Assessment, Standing};
pub use attempt::Attempt;
pub use marking::{assess, check_terms, has_steps_left};
