//! Languages given as `{ pattern | conditions }`: reading them, matching words, and the integer solver behind both.

pub mod arithmetic;

pub mod blocks;
mod conditions;
pub mod expression;
pub mod form;
mod image;
pub mod instances;
pub mod integers;
mod matcher;
pub mod parse;
mod patterns;
mod prime_clause;
mod quantifiers;
pub mod reading;
pub mod sets;
mod spelled;
pub mod symbolic;
pub mod syntax;
pub mod template;
pub mod tokens;

pub use matcher::Binding;
pub use syntax::SetBuilder;
