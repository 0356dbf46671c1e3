//! The public library. The command line is written on top of it.

pub mod grader;
pub mod proofs;
pub mod source;
