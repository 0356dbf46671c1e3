//! What a reader has to say about a file, and the one-click repairs that it can offer.

use crate::base::doubt::read_as;
use crate::base::notation::Dialect;
use crate::base::symbol::Symbol;
use crate::base::word::{Word, of_characters};
use crate::document::label::{self, Rule};
use crate::document::typed_label::Doubt;
use crate::document::{Arrow, Body, Document, Drawing, Notation};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    pub text: String,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fix {
    SplitCommas,
    TypedEmptyWord,
    LowercaseBottom,
    AcceptByEmptyStack,
    /// Puts in a PDA that accepts only where the file's has no move left.
    AcceptWhenStuck(Box<Drawing>),
    /// Reads the regex as it stood in the file, by Deltahat's rules.
    UnixRegex(String),
    /// Reads a stored text by today's rules, with the alphabet that it had declared.
    Reread(String, Option<Vec<Symbol>>),
    /// Changes the label of one arrow, named by its states, or of all that have it.
    Relabel {
        old: String,
        new: String,
        arrow: Option<(String, String)>,
    },
}

impl Notice {
    /// For the label that an arrow was given.
    pub fn of_label(typed: &str, doubt: &Doubt, label: &str, arrow: (String, String)) -> Self {
        let text = format!(
            "On the arrow from {} to {}, {}",
            arrow.0,
            arrow.1,
            read_as(typed.trim(), doubt.taken, Some(doubt.other))
        );
        Self { text, fix: Some(Fix::Relabel { old: label.into(), new: doubt.label.clone(), arrow: Some(arrow) }) }
    }
}

impl Fix {
    pub fn label(&self) -> String {
        String::from(match self {
            Self::Relabel { new, .. } => return format!("Make it {new}"),
            Self::Reread(..) => "Read it as it would be today",
            Self::SplitCommas => "Read commas as “or”",
            Self::TypedEmptyWord => "Read it as the empty word",
            Self::LowercaseBottom => "Start the stack with z",
            Self::AcceptByEmptyStack => "Accept by empty stack",
            Self::AcceptWhenStuck(_) => "Accept as JFLAP 8 does",
            Self::UnixRegex(_) => "Read it in Unix style",
        })
    }

    pub fn apply(&self, document: &mut Document) {
        match (self, &mut document.body) {
            (Self::Reread(original, alphabet), Body::Typed(_, text)) => {
                text.clone_from(original);
                document.alphabet.clone_from(alphabet);
                document.dialect = Dialect::Current;
            }
            (Self::Relabel { old, new, arrow: ends }, Body::Machine(drawing)) => {
                let ends = ends.as_ref().map(|(from, to)| (drawing.state_named(from), drawing.state_named(to)));
                let is_meant = |arrow: &&mut Arrow| {
                    arrow.label == *old && ends.is_none_or(|ends| ends == (Some(arrow.from), Some(arrow.to)))
                };
                drawing.arrows.iter_mut().filter(is_meant).for_each(|arrow| arrow.label.clone_from(new));
            }
            (Self::AcceptWhenStuck(drawing), body) => *body = Body::Machine((**drawing).clone()),
            (Self::UnixRegex(text), body) => *body = Body::Typed(Notation::Regex, text.clone()),
            (Self::TypedEmptyWord, Body::Typed(_, text)) => *text = text.replace("'λ'", "λ").replace("'ε'", "ε"),
            (Self::LowercaseBottom, Body::Machine(drawing)) => drawing.settings.stack = "z".into(),
            (Self::AcceptByEmptyStack, Body::Machine(drawing)) => drawing.settings.accepts_by_empty_stack = true,
            (_, Body::Machine(drawing)) => {
                for arrow in &mut drawing.arrows {
                    if let Ok(rules) = label::read(drawing.kind, &arrow.label) {
                        let repaired: Vec<Rule> = rules.into_iter().flat_map(|rule| self.repaired(rule)).collect();
                        arrow.label = label::tidy(drawing.kind, &label::write(drawing.kind, &repaired));
                    }
                }
            }
            _ => {}
        }
    }

    fn repaired(&self, mut rule: Rule) -> Vec<Rule> {
        if let (Self::TypedEmptyWord, Rule::Stack { pop, push, .. }) = (self, &mut rule) {
            for stack in [pop, push] {
                stack.retain(|symbol| !symbol.is_any("λε"));
            }
        }
        let (Rule::Read(read) | Rule::Stack { read, .. } | Rule::Mealy { read, .. }) = &rule else { return vec![rule] };
        let reads: Vec<Word> = match self {
            Self::SplitCommas if read.len() > 1 => {
                read.split(|&c| c == ',').map(|part| of_characters(String::from_iter(part).trim())).collect()
            }
            Self::TypedEmptyWord => vec![read.iter().copied().filter(|c| !c.is_any("λε")).collect()],
            _ => return vec![rule],
        };
        let with_read = |word: Word| {
            let mut rule = rule.clone();
            if let Rule::Read(read) | Rule::Stack { read, .. } | Rule::Mealy { read, .. } = &mut rule {
                *read = word;
            }
            rule
        };
        reads.into_iter().map(with_read).collect()
    }
}
