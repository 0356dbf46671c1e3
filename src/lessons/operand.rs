//! The second language of a comparison or a construction: another tab, or something typed.

use super::context::{Context, Guest};
use crate::base::error::Error;
use crate::base::error::Result;

use crate::context_free::read::looks_like_grammar;
use crate::document::view::settings::{OTHER_DOCUMENT, TYPED_OPERAND};
use crate::document::{Document, Notation};
use crate::formats;
use crate::set_builder::reading::looks_like_language;

const PLACE: &str = "In the second language";

/// A regex, a language or a grammar, by its look.
pub fn typed_document(text: &str) -> Document {
    let notation = match text {
        _ if looks_like_grammar(text) && !text.starts_with(['{', '\\', '$']) => Notation::Grammar,
        _ if looks_like_language(text) && (text.contains('{') || !text.contains(['*', '|', '+'])) => Notation::Language,
        _ => Notation::Regex,
    };
    Document::typed(notation, text)
}

impl Context {
    pub fn has_operand(&self) -> bool {
        self.has(OTHER_DOCUMENT) || self.has(TYPED_OPERAND)
    }

    pub fn operand(&self) -> Result<Self> {
        let guest = self.hosting(self.remember(|context| context.operand_document().map(Guest::new))?);
        match guest.machine() {
            Ok(_) => Ok(guest),
            Err(error) if self.has(OTHER_DOCUMENT) => Err(error.within(PLACE)),
            Err(error) => {
                let indent = self.get(TYPED_OPERAND).chars().take_while(|c| c.is_whitespace()).count();
                Err(error.shifted(indent).within(PLACE).in_field(TYPED_OPERAND.name))
            }
        }
    }

    fn operand_document(&self) -> Result<Document> {
        if self.has(OTHER_DOCUMENT) {
            return Ok(formats::link::read(&self.get(OTHER_DOCUMENT))?.0);
        }
        match self.get(TYPED_OPERAND).trim() {
            "" => {
                Err(Error::unfinished("Choose another tab, or type a regex or a description, for the second language."))
            }
            text => Ok(self.typed_language(text)),
        }
    }

    /// A regex, a language or a grammar typed into a field. Its Σ is this document's, with any symbols of its own.
    pub fn typed_language(&self, text: &str) -> Document {
        let own = self.machine().map(|machine| machine.alphabet().to_vec()).unwrap_or_default();
        Document {
            textbook: self.textbook(),
            title: text.into(),
            alphabet: Some(own).filter(|all| !all.is_empty()),
            ..typed_document(text)
        }
    }
}
