//! The browser, as far as the page needs it. The functions in the first block are in web/js.

use gloo::events::{EventListener, EventListenerOptions};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = deltahatHost)]
extern "C" {
    pub fn crashed(reason: &str);
    pub fn keep(fragment: &str);
    #[wasm_bindgen(js_name = startWorker, catch)]
    pub fn start_worker() -> Result<web_sys::Worker, JsValue>;
    pub fn reveal(selector: &str);
    /// What has been done in this browser, one to a line.
    pub fn solved() -> String;
    #[wasm_bindgen(js_name = addSolved)]
    pub fn add_solved(id: &str);
    #[wasm_bindgen(js_name = dragEdges)]
    fn drag_edges(board: &web_sys::Element, then: JsValue);
    #[wasm_bindgen(js_name = watchTable)]
    fn watch_table(frame: &web_sys::Element, then: JsValue);
    pub fn underline(text_box: &web_sys::Element, start: Option<usize>, end: Option<usize>);
    #[wasm_bindgen(js_name = typedInPrompt)]
    pub fn typed_in_prompt() -> String;
    #[wasm_bindgen(js_name = typeInPrompt)]
    pub fn type_in_prompt(text: &str);
    pub fn download(name: &str, text: &str);
    #[wasm_bindgen(js_name = downloadPng)]
    pub fn download_png(name: &str, svg: &str) -> js_sys::Promise;
    #[wasm_bindgen(js_name = download)]
    pub fn download_bytes(name: &str, bytes: &[u8]);
    #[wasm_bindgen(js_name = readFiles)]
    fn read_files(source: &JsValue, then: JsValue);
    #[wasm_bindgen(js_name = pictureAddress)]
    pub fn picture_address(svg: &str) -> String;
    #[wasm_bindgen(js_name = beginCopy)]
    fn begin_copy(is_picture: bool) -> js_sys::Function;
    #[wasm_bindgen(js_name = hasPart)]
    pub fn has_part(name: &str) -> bool;
    #[wasm_bindgen(js_name = loadPart)]
    pub fn load_part(name: &str) -> js_sys::Promise;
    #[wasm_bindgen(js_name = watchHeight)]
    fn watch_height(then: JsValue);
    #[wasm_bindgen(js_name = isStorageBrief)]
    pub fn is_storage_brief() -> bool;
}

/// Each with its path. A folder stands for the files below it.
pub type Files = Vec<(String, Vec<u8>)>;

fn read_from(source: &JsValue, then: Box<dyn Fn(Files)>) {
    let take: Box<dyn Fn(Vec<String>, Vec<js_sys::Uint8Array>)> = Box::new(move |paths, contents| {
        then(paths.into_iter().zip(contents.iter().map(js_sys::Uint8Array::to_vec)).collect())
    });
    read_files(source, Closure::wrap(take).into_js_value());
}

pub fn read_dropped(data: &web_sys::DataTransfer, then: impl Fn(Files) + 'static) {
    read_from(data, Box::new(then));
}

/// For the change of an input that takes files.
pub fn read_chosen(event: &web_sys::Event, then: impl Fn(Files) + 'static) {
    read_from(&event.target().into(), Box::new(then));
}

/// A write to the clipboard that has begun, and waits for its contents.
pub struct Copying(js_sys::Function);

impl Copying {
    /// A picture is given as SVG.
    pub fn begin(is_picture: bool) -> Self {
        Self(begin_copy(is_picture))
    }

    pub fn finish(&self, text: Option<&str>) -> js_sys::Promise {
        self.0
            .call1(&JsValue::NULL, &text.map_or(JsValue::UNDEFINED, JsValue::from))
            .unwrap_or_default()
            .unchecked_into()
    }
}

/// Calls back with the height that the whole page needs, whenever that changes.
pub fn on_needed_height(then: impl Fn(u32) + 'static) {
    let then: Box<dyn Fn(u32)> = Box::new(then);
    watch_height(Closure::wrap(then).into_js_value());
}

/// Calls back with whether a promise was kept.
pub fn when_settled(promise: js_sys::Promise, then: impl Fn(bool) + Clone + 'static) {
    let [kept, broken] = [true, false].map(|outcome| {
        let then = then.clone();
        Closure::<dyn FnMut(JsValue)>::new(move |_| then(outcome))
    });
    _ = promise.then2(&kept, &broken);
    kept.forget();
    broken.forget();
}

pub fn now() -> u64 {
    js_sys::Date::now() as u64
}

/// The address of the app, without options or a document.
pub fn base_url() -> String {
    window().location().href().unwrap_or_default().split(['?', '#']).next().unwrap_or_default().into()
}

/// Listens for as long as the component that calls this is on the page.
pub fn listen<E: JsCast>(target: &web_sys::EventTarget, name: &'static str, listener: impl Fn(E) + 'static) {
    fn attach(target: &web_sys::EventTarget, name: &'static str, listener: Box<dyn Fn(&web_sys::Event)>) {
        let options = EventListenerOptions::enable_prevent_default();
        StoredValue::new_local(EventListener::new_with_options(target, name, options, listener));
    }
    attach(target, name, Box::new(move |event| listener(event.clone().unchecked_into())));
}

pub fn on_resize(element: &web_sys::Element, then: impl Fn() + 'static) {
    let then: Box<dyn Fn()> = Box::new(then);
    if let Ok(observer) = web_sys::ResizeObserver::new(Closure::wrap(then).into_js_value().unchecked_ref()) {
        observer.observe(element);
    }
}

/// Calls back, whenever the table in a frame is too wide for it, with how many columns fit beside the first.
pub fn on_overflow(frame: &web_sys::Element, then: impl Fn(usize) + 'static) {
    let then: Box<dyn Fn(usize)> = Box::new(then);
    watch_table(frame, Closure::wrap(then).into_js_value());
}

/// Calls back, as an edge between a board's tiles is dragged, with the text of the setting `EDGES`.
pub fn on_drag(board: &web_sys::Element, then: impl Fn(String) + 'static) {
    let then: Box<dyn Fn(String)> = Box::new(then);
    drag_edges(board, Closure::wrap(then).into_js_value());
}

pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        _ = element.unchecked_into::<web_sys::HtmlElement>().focus();
    }
}

/// Whether an event came from inside something that matches the selector.
pub fn comes_from(event: &web_sys::Event, selector: &str) -> bool {
    event
        .target()
        .and_then(|target| target.dyn_into::<web_sys::Element>().ok())
        .is_some_and(|element| matches!(element.closest(selector), Ok(Some(_))))
}
