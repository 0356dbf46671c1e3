//! A link's machine as markup, for an embed that is only a picture. It needs neither the page nor the worker.

use deltahat::internal::base::DRAWN_STATES;
use deltahat::internal::diagram::Scene;
use deltahat::internal::document::view::{Panel, STEP};
use deltahat::internal::export::figure;
use deltahat::internal::formats::link;
use wasm_bindgen::prelude::*;

/// `None` if only the engine can show what the link holds, or say what is wrong with it.
#[wasm_bindgen]
pub fn draw(fragment: &str) -> Option<String> {
    let (document, view) = link::read_all(fragment).ok()?.into_iter().next()?;
    let is_at_rest = view.open_panel(&document) == Panel::Run && view.get(Panel::Run, STEP).is_none();
    document.drawing().filter(|drawing| is_at_rest && drawing.states.len() <= DRAWN_STATES)?;
    let document = document.laid_out();
    Some(figure(&Scene::of(document.drawing()?, document.textbook), &document.title))
}
