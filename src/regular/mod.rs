//! Regular languages: the machines, and one algorithm to a file.

pub mod builders;
pub mod classes;
pub mod closure;
pub mod compare;
pub mod congruence;
pub mod dfa;
pub mod epsilon;
pub mod facts;
pub mod gnfa;
pub mod hopcroft;
pub mod kleene;
pub mod nfa;
pub mod pairs;
pub mod path;
pub mod product;
pub mod pumping_length;
pub mod regex;
pub mod subset;
pub mod thompson;
pub mod transducer;
pub mod two_way;

pub use dfa::Dfa;
pub use nfa::Nfa;
pub use regex::Regex;
