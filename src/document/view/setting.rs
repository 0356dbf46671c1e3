//! A setting: a name under which the view keeps text, the type which that text is read as, and how far it reaches.

use serde::{Deserialize, Serialize};
use std::marker::PhantomData;

/// Who shares a setting. Nothing but `Tab` is seen by two panels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Scope {
    Tab,
    Panel,
    /// Each construction in a panel has its own.
    Tool,
    /// One walk through one lesson, or one round of a game. Watch and Do it yourself each have their own.
    Walk,
    /// Not a setting of the view at all, but an entry of the document's assignment.
    Document,
}

/// A setting without its type, for the page to edit as text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Key {
    pub scope: Scope,
    pub name: String,
}

pub struct Setting<T> {
    pub scope: Scope,
    /// Links hold this, so it never changes.
    pub name: &'static str,
    value: PhantomData<fn() -> T>,
}

impl<T> Clone for Setting<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Setting<T> {}

/// What a setting can hold. A link can hold any text at all, so reading never fails, and empty text means unset.
pub trait Value {
    fn read(text: &str) -> Self;
    fn written(self) -> String;
}

/// Each value, how it is stored, and its label.
pub type Options<T> = &'static [(T, &'static str, &'static str)];

/// One of a few values. The first is in force while none is chosen, unless the setting is of an `Option`.
pub trait Choice: Copy + PartialEq + 'static {
    const OPTIONS: Options<Self>;

    fn named(stored: &str) -> Option<Self> {
        Self::OPTIONS.iter().find(|(_, name, _)| *name == stored).map(|&(value, ..)| value)
    }

    fn name(self) -> &'static str {
        Self::OPTIONS.iter().find(|(value, ..)| *value == self).map_or("", |(_, name, _)| name)
    }

    fn label(self) -> &'static str {
        Self::OPTIONS.iter().find(|(value, ..)| *value == self).map_or("", |(.., label)| label)
    }
}

impl<C: Choice> Value for C {
    fn read(text: &str) -> Self {
        Self::named(text).unwrap_or(Self::OPTIONS[0].0)
    }

    fn written(self) -> String {
        self.name().into()
    }
}

impl<C: Choice> Value for Option<C> {
    fn read(text: &str) -> Self {
        C::named(text)
    }

    fn written(self) -> String {
        self.map_or("", C::name).into()
    }
}

impl Value for String {
    fn read(text: &str) -> Self {
        text.into()
    }

    fn written(self) -> String {
        self
    }
}

impl Value for bool {
    fn read(text: &str) -> Self {
        !text.is_empty()
    }

    fn written(self) -> String {
        if self { "1" } else { "" }.into()
    }
}

impl Value for Option<usize> {
    fn read(text: &str) -> Self {
        text.trim().parse().ok()
    }

    fn written(self) -> String {
        self.map(|number| number.to_string()).unwrap_or_default()
    }
}

/// One to a line.
impl Value for Vec<String> {
    fn read(text: &str) -> Self {
        text.lines().map(String::from).collect()
    }

    fn written(self) -> String {
        let mut text = String::new();
        for line in self {
            text.extend([&line, "\n"]);
        }
        text
    }
}

/// Changes to a view, made in order. Each applies to the panel and the tool that are open when its turn comes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Changes(pub(super) Vec<Change>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Change {
    Set(Key, String),
    Restart,
}

/// Goes back to the start of the open lesson, for when what it is about has changed.
pub fn restart() -> Changes {
    Changes(vec![Change::Restart])
}

impl Changes {
    pub fn and(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }
}

impl Changes {
    /// The name and the new text of each entry of the document that is changed.
    pub fn edits(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().filter_map(|change| match change {
            Change::Set(Key { scope: Scope::Document, name }, text) => Some((name.as_str(), text.as_str())),
            _ => None,
        })
    }
}

impl Key {
    pub fn of_entry(name: &str) -> Self {
        Self { scope: Scope::Document, name: name.into() }
    }

    pub fn to(&self, text: String) -> Changes {
        Changes(vec![Change::Set(self.clone(), text)])
    }
}

impl<T> Setting<T> {
    pub const fn new(scope: Scope, name: &'static str) -> Self {
        Self { scope, name, value: PhantomData }
    }

    pub fn key(self) -> Key {
        Key { scope: self.scope, name: self.name.into() }
    }

    pub fn cleared(self) -> Changes {
        self.key().to(String::new())
    }
}

impl<T: Value> Setting<T> {
    pub fn to(self, value: impl Into<T>) -> Changes {
        self.key().to(value.into().written())
    }
}
