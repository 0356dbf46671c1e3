//! A student's work, as marking sees it.

use crate::document::Document;
use crate::document::view::settings::{CLAIM, ORDER, PLAYED_WORD, STEP};
use crate::document::view::{Scope, Setting};
use crate::formats::Opened;
use crate::lessons::Context;
use crate::lessons::answers::Answers;
use crate::lessons::games::closure::Closure;
use crate::lessons::games::nerode::{FAMILY, SUFFIX};
use crate::lessons::games::prove;
use crate::lessons::games::supplied::Supplied;
use std::rc::Rc;

pub const FOUND: Setting<String> = Setting::new(Scope::Panel, "found");

/// Each task looks at its own part.
#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    /// What was built.
    pub document: Rc<Document>,
    /// The order in which a construction's steps were taken, and the answers to its questions.
    pub order: String,
    pub answers: Answers,
    /// The word and the i of a round of the pumping game.
    pub played: String,
    pub pumps: Option<usize>,
    /// The word and the values of i of a proof.
    pub claim: String,
    pub counts: String,
    /// Its cases and pumped words. `None` in work from before they were asked for.
    pub supplied: Option<Supplied>,
    /// The steps taken before a proof or a fooling set.
    pub closure: Closure,
    pub family: String,
    pub suffix: String,
    /// The word that was to be found.
    pub found: String,
}

impl Attempt {
    pub fn of(context: &Context) -> Self {
        Self {
            document: context.document.clone(),
            order: context.get(ORDER),
            answers: Answers::of(context),
            played: context.get(PLAYED_WORD),
            pumps: context.get(STEP),
            claim: context.get(CLAIM),
            counts: prove::counts(context),
            supplied: context.get(prove::IS_CURRENT).then(|| Supplied::of(context)),
            closure: Closure::of(context),
            family: context.get(FAMILY),
            suffix: context.get(SUFFIX),
            found: context.get(FOUND),
        }
    }

    /// Whether anything has been answered, apart from by building.
    pub fn has_answers(&self) -> bool {
        !self.answers.are_none()
            || [&self.played, &self.claim, &self.family, &self.found].iter().any(|text| !text.is_empty())
    }

    pub fn handed_in(work: &Opened) -> Self {
        Self::of(&Context::new(work.document.clone(), work.view.clone(), &Rc::default()))
    }
}
