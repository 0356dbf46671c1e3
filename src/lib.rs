//! Deltahat's engine: automata, grammars, Turing machines and pumping games, with no browser and no I/O.
//!
//! ```
//! use deltahat::{Source, Verdict};
//!
//! let source = Source::read(b"re:(a|b)*abb")?;
//! assert_eq!(source.runner()?.run("aabb", None)?.verdict, Verdict::Accept);
//! # Ok::<(), deltahat::Error>(())
//! ```
//!
//! What is documented here is kept from release to release. docs/architecture.md is a map of the rest.

mod analysis;
mod base;
mod context_free;
mod course;
mod diagram;
mod document;
mod editor;
mod exercise;
mod export;
mod formats;
mod generate;
mod homework;
mod lessons;
mod library;
mod machine;
mod regular;
mod screen;
mod service;
mod set_builder;
mod turing;
mod unrestricted;

pub use base::error::Error;
pub use base::word::Verdict;
pub use document::exercise::Lemma;
pub use exercise::Standing;
pub use formats::Format;
pub use library::grader::{Grade, Grader};
pub use library::proofs::{ProofCheck, ProofVerdict, Round};
pub use library::source::{Comparison, Conversion, Outcome, Runner, Source};

#[doc(hidden)]
pub mod internal;
