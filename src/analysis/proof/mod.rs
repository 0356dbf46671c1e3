//! Checks a pumping proof, or a Myhill–Nerode family, for every value at once.
//!
//! A word with linear exponents stays a short list of blocks however it is cut and pumped. Whether it is in a linear
//! language is then a question about integers, and `cases` decides it. `argument` looks for the proof that a teacher
//! would write, and can do so for squares, factorials and primes too. Anything else is searched to a bound.

pub mod argument;
pub mod bounded;
pub mod cases;
mod count_field;
pub mod hint;
pub mod membership;
pub mod nerode;
pub mod reasons;
pub mod shape;
pub mod strategy;
pub mod stretches;
pub mod symmetry;

pub use strategy::{Finding, Strategy};
