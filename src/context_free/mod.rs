//! Context-free languages: grammars, pushdown automata and parsing.

pub mod branches;
pub mod chart;
pub mod chomsky;
pub mod closure;
pub mod cyk;
pub mod derivation;
pub mod grammar;
pub mod images;
pub mod induction;
pub mod linear;
pub mod members;
pub mod normal_pda;
pub mod parikh;
pub mod parsing;
pub mod pda;
pub mod pda_grammar;
pub mod precedence;
pub mod prefix;
pub mod read;
pub mod reduce;
pub mod transduce;
pub mod words;

pub use grammar::Grammar;
pub use pda::Pda;
