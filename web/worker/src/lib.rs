//! The engine in a web worker: bytes of a request in, bytes of responses out.

mod rehearsal;

use deltahat::internal::base::{Host, Refusal, on_progress, set_host};
use deltahat::internal::homework;
use deltahat::internal::service::{Response, Service};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

#[wasm_bindgen(js_namespace = deltahatHost)]
extern "C" {
    fn file(name: &str) -> Vec<u8>;
    fn decode(encoding: &str, bytes: &[u8]) -> Option<String>;
}

/// The build puts a zero byte after each example's path, and between one example and the next.
fn examples() -> Vec<(String, String)> {
    let all = String::from_utf8(file("examples.txt")).unwrap_or_default();
    let pieces: Vec<&str> = all.split('\0').collect();
    pieces.chunks_exact(2).map(|pair| (pair[0].into(), pair[1].into())).collect()
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(response: &Response) {
    let bytes = postcard::to_allocvec(response).unwrap_or_default();
    scope().post_message(&Uint8Array::from(&bytes[..])).unwrap_throw();
}

#[wasm_bindgen]
pub fn start() {
    set_host(Host { file, decode });
    on_progress(|progress| send(&Response::Progress(progress.into())));
    let mut service = Service::with_examples(examples);
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let request = postcard::from_bytes(&Uint8Array::new(&event.data()).to_vec());
        send(&request.map_or_else(
            |_| Response::Failed(Refusal::saying("The page and its engine do not match. Reload the page.")),
            |request| service.respond(request),
        ));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

/// For Gradescope's container, which runs this engine in Node: the results.json of one student's files.
#[wasm_bindgen]
pub fn autograde(key: &str, paths: Vec<String>, contents: Vec<Uint8Array>) -> Result<String, String> {
    set_host(Host { file, decode });
    let files =
        paths.into_iter().zip(contents).map(|(path, bytes)| homework::File { path, contents: Ok(bytes.to_vec()) });
    homework::autograde(key, files.collect()).map_err(|error| error.to_string())
}
