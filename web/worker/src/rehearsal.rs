//! What a first visit asks of the engine. The build plays these requests, and puts the code that they run in the core.

use deltahat::internal::document::view::{Changes, INPUT, STEP};
use deltahat::internal::document::{Kind, View};
use deltahat::internal::formats::open;
use deltahat::internal::service::Request;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

/// Nothing, unless the example is a finite automaton. The build drops this export afterwards.
#[wasm_bindgen]
pub fn rehearsal(example: &str) -> Vec<Uint8Array> {
    let document = open(example).ok().map(|opened| opened.document.laid_out());
    let Some(document) = document.filter(|document| {
        document.exercise.is_none() && document.drawing().is_some_and(|drawing| drawing.kind == Kind::Finite)
    }) else {
        return vec![];
    };
    let words =
        document.tests.iter().map(|test| &*test.word).chain(["", "?", "abbabaabbbabbaabab", "011010011101100101"]);
    let runs = words.flat_map(|word| [0, 1, word.len()].map(|step| INPUT.to(word).and(STEP.to(step))));
    let request = |settings: Changes| {
        let bytes = postcard::to_allocvec(&Request::Show(document.clone(), View::of(&document, settings)));
        Uint8Array::from(&bytes.unwrap_or_default()[..])
    };
    [Changes::default()].into_iter().chain(runs).map(request).collect()
}
