//! Questions that can be asked of any language: comparing it with another, pumping it, and checking proofs.

pub mod agreement;
pub mod arithmetic;
pub mod candidates;
pub mod diagnosis;
pub mod disguised;
pub mod equivalence;
pub mod judge;
pub mod outputs;
mod probes;
pub mod proof;
pub mod pumping;
mod pumps;
mod shrink;
pub mod target;
