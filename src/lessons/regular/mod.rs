//! Lessons on regular languages.

pub mod builders;
mod class_boxes;
pub mod classes;
pub mod closure;
pub mod conversions;
pub mod determinise;
mod drawing_by_hand;
pub mod images;
pub mod kleene;
pub mod minimise;
pub mod outputs;
pub mod pairs;
pub mod preimage;
pub mod product;
pub mod regexes;
pub mod ripping;
pub mod runs;
mod set_step;

use super::Context;
use super::figure::Source;
use crate::base::error::Result;
use crate::base::names::fresh_name;
use crate::base::typeset::{self, Text};
use crate::regular::{Dfa, Nfa, subset};

/// The document as a complete DFA, for the constructions that need one.
pub struct Complete {
    pub dfa: Dfa,
    pub names: Vec<String>,
    /// What had to be done to get it.
    pub remark: Option<Text>,
}

impl Complete {
    pub fn of(nfa: &Nfa) -> Result<Self> {
        if nfa.is_deterministic() {
            let (dfa, mut names) = (Dfa::completing(nfa)?, nfa.names.clone());
            names.resize(dfa.len(), fresh_name("dead", |name| nfa.names.iter().any(|taken| taken == name)));
            let remark = (dfa.len() > nfa.len())
                .then(|| "Some arrows were missing, so a dead state has been added to take them.".into());
            return Ok(Self { dfa, names, remark });
        }
        let dfa = subset::determinise(nfa)?.dfa;
        let names = dfa.states().map(|state| format!("d{state}")).collect();
        Ok(Self {
            dfa,
            names,
            remark: Some("This needs a DFA, so the subset construction has been applied first.".into()),
        })
    }

    pub fn nfa(&self) -> Nfa {
        self.dfa.named(self.names.clone())
    }

    pub fn source(&self, context: &Context) -> Source {
        let remark =
            if context.is_guest() { typeset::prose(context.document.caption()) } else { "made complete".into() };
        if self.remark.is_none() {
            Source::of_nfa(context, &self.nfa())
        } else {
            Source::figure(context, "DFA", &remark, &self.nfa())
        }
    }
}
