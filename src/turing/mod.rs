//! Turing machines: running them, and the constructions that show their limits.

pub mod assembly;
pub mod branching;
pub mod encoding;
pub mod explore;
pub mod goals;
pub mod loops;
pub mod machine;
pub mod plain;
pub mod reductions;
pub mod run;
mod seen;
pub mod tape;
pub mod universal;

pub use machine::Turing;
