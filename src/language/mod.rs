//! Languages given by a formula, and the games that can be played on any language.

pub mod agreement;
mod arithmetic;
pub mod candidates;
mod conditions;
mod matcher;
mod parse;
mod patterns;
pub mod proof;
pub mod pumping;
pub mod syntax;
pub mod target;
pub mod template;
mod tokens;

pub use syntax::SetBuilder;
