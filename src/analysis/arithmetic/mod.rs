//! Reasoning about counts that are not linear: squares, products, powers, factorials and primes.
//!
//! No method here is complete. Each either gives a reason that holds for every value of the variables, or gives up.

pub mod claim;
pub mod facts;
pub mod polynomial;
pub mod scope;
