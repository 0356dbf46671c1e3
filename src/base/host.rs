//! What a browser's worker supplies when it is wanted, so that the engine need not carry it.

use std::cell::Cell;

#[derive(Clone, Copy)]
pub struct Host {
    /// A file of the site.
    pub file: fn(name: &str) -> Vec<u8>,
    /// `None` if the bytes are not valid in the encoding.
    pub decode: fn(encoding: &str, bytes: &[u8]) -> Option<String>,
}

thread_local! {
    static HOST: Cell<Host> = const { Cell::new(Host { file: |_| vec![], decode: |_, _| None }) };
}

pub fn set_host(host: Host) {
    HOST.set(host);
}

pub fn host() -> Host {
    HOST.get()
}
