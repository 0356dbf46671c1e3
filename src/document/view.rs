//! How a document is being looked at: the panel, the input, the step and each panel's own choices.

use serde::{Deserialize, Serialize};

/// Named settings, all text, so that links can carry those of panels yet to be written. Empty means unset.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct View(Vec<(String, String)>);

impl View {
    pub fn of(entries: &[(&str, &str)]) -> Self {
        entries.iter().fold(Self::default(), |view, (key, value)| view.with(key, value))
    }

    pub fn get(&self, key: &str) -> &str {
        self.0.iter().find(|entry| entry.0 == key).map_or("", |entry| &entry.1)
    }

    pub fn get_or<'a>(&'a self, key: &str, default: &'a str) -> &'a str {
        if self.has(key) { self.get(key) } else { default }
    }

    pub fn has(&self, key: &str) -> bool {
        !self.get(key).is_empty()
    }

    pub fn number(&self, key: &str) -> Option<usize> {
        self.get(key).trim().parse().ok()
    }

    pub fn set(&mut self, key: &str, value: &str) {
        self.0.retain(|entry| entry.0 != key);
        if !value.is_empty() {
            let at = self.0.partition_point(|entry| entry.0.as_str() < key);
            self.0.insert(at, (key.into(), value.into()));
        }
    }

    pub fn with(mut self, key: &str, value: &str) -> Self {
        self.set(key, value);
        self
    }

    pub fn without(mut self, keys: &[&str]) -> Self {
        self.0.retain(|entry| !keys.contains(&entry.0.as_str()));
        self
    }

    pub fn entries(&self) -> &[(String, String)] {
        &self.0
    }
}
