//! What the address says about how the page is embedded.

use leptos::prelude::window;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    View,
    Run,
    Edit,
}

#[derive(Clone)]
pub struct Options {
    pub is_embed: bool,
    pub mode: Mode,
    /// Empty for all of them.
    pub panels: Vec<String>,
    pub height: Option<u32>,
    pub reports_progress: bool,
}

impl Options {
    pub fn from_address() -> Self {
        let search = window().location().search().unwrap_or_default().replace("%2C", ",");
        let find = |name: &str| {
            search
                .trim_start_matches('?')
                .split('&')
                .map(|pair| pair.split_once('=').unwrap_or((pair, "")))
                .find(|pair| pair.0 == name)
                .map(|pair| pair.1)
        };
        let is_embed = find("embed").is_some();
        let option = |name: &str| find(name).filter(|_| is_embed).unwrap_or_default();
        let mode = match option("mode") {
            "view" => Mode::View,
            "run" => Mode::Run,
            _ => Mode::Edit,
        };
        let panels = option("panels").split(',').filter(|panel| !panel.is_empty()).map(String::from).collect();
        Self {
            is_embed,
            mode,
            panels,
            height: option("height").parse().ok(),
            reports_progress: is_embed && find("progress").is_some(),
        }
    }
}
