//! The settings that the page, the lessons and marking share. One that a single lesson uses is declared beside it.

use super::panel::Panel;
use super::setting::{Choice, Options, Scope, Setting, Value};

pub const PANEL: Setting<Option<Panel>> = Setting::new(Scope::Tab, "panel");
pub const INPUT: Setting<String> = Setting::new(Scope::Tab, "input");
pub const FACE: Setting<Face> = Setting::new(Scope::Tab, "show");
/// Marks an exercise's link as holding no work, so that the page can go back to the student's own.
pub const IS_FRESH: Setting<bool> = Setting::new(Scope::Tab, "fresh");
pub const DRAFT: Setting<Option<Draft>> = Setting::new(Scope::Tab, "draft");
/// Heads that the Table view keeps even while their columns are empty.
pub const COLUMNS: Setting<Vec<String>> = Setting::new(Scope::Tab, "columns");

/// The user means to draw a DFA, so whatever keeps the machine from being one is marked.
pub const AIMS_AT_DFA: Setting<bool> = Setting::new(Scope::Tab, "dfa");

/// The key of the open construction.
pub const TOOL: Setting<String> = Setting::new(Scope::Panel, "tool");
pub const MODE: Setting<Mode> = Setting::new(Scope::Tool, "mode");

/// A second language: as typed, or the id of another tab and a copy of its document, as a link.
pub const TYPED_OPERAND: Setting<String> = Setting::new(Scope::Panel, "with");
pub const OTHER_TAB: Setting<String> = Setting::new(Scope::Panel, "tab");
pub const OTHER_DOCUMENT: Setting<String> = Setting::new(Scope::Panel, "other");

pub const STEP: Setting<Option<usize>> = Setting::new(Scope::Walk, "step");
/// The step that playing has come from, so that a breakpoint on the way is not missed.
pub const PLAYED_FROM: Setting<Option<usize>> = Setting::new(Scope::Walk, "from");
/// A stamp of the document that the student's own steps were taken on.
pub const WALKED_ON: Setting<String> = Setting::new(Scope::Walk, "on");
/// The names of the steps in the order that the user chose, with spaces between.
pub const ORDER: Setting<String> = Setting::new(Scope::Walk, "order");
pub const ANSWER: Setting<String> = Setting::new(Scope::Walk, "answer");
pub const HINT: Setting<Hint> = Setting::new(Scope::Walk, "hint");
/// A drag on a picture: the number of the state that it began at, and of the one that it ended at, if any.
pub const DRAGGED: Setting<String> = Setting::new(Scope::Walk, "dragged");

/// The prover's word in a round of the pumping game.
pub const PLAYED_WORD: Setting<String> = Setting::new(Scope::Walk, "word");
/// Where a tape's edges have been dragged to, and then which of them was moved, with colons between.
pub const EDGES: Setting<String> = Setting::new(Scope::Walk, "edges");
/// The browser's record of what has been done. The page adds it to each request, and no link holds it.
pub const SOLVED: Setting<Vec<String>> = Setting::new(Scope::Tab, "solved");
/// The id of the station of the course that the tab was opened for.
pub const STATION: Setting<String> = Setting::new(Scope::Tab, "station");
/// The word and the values of i of a proof.
pub const CLAIM: Setting<String> = Setting::new(Scope::Panel, "claim");
pub const COUNTS: Setting<String> = Setting::new(Scope::Panel, "counts");
/// A stamp of the work as it was when Check was pressed.
pub const CHECKED: Setting<String> = Setting::new(Scope::Panel, "checked");

/// A later edition of the open sheet, as a link, which is to take over the answers.
pub const NEW_EDITION: Setting<String> = Setting::new(Scope::Tab, "edition");
/// Answers that the host of an embed has kept, and which are to be put back.
pub const RESUMED: Setting<String> = Setting::new(Scope::Tab, "resumed");
/// The host of the embed wants to hear of each change. The page adds this to each request.
pub const REPORTS_PROGRESS: Setting<bool> = Setting::new(Scope::Tab, "reports");
/// The prompt of an exercise that was being written in the first release.
pub const DRAFT_PROMPT: Setting<String> = Setting::new(Scope::Panel, "prompt");

/// What was typed in the Text view and has not become the machine.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub text: String,
    /// A stamp of the machine that it was typed over.
    pub base: String,
}

impl Value for Option<Draft> {
    fn read(text: &str) -> Self {
        text.split_once(' ').map(|(base, text)| Draft { text: text.into(), base: base.into() })
    }

    fn written(self) -> String {
        self.map(|Draft { text, base }| format!("{base} {text}")).unwrap_or_default()
    }
}

/// The three views of a machine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Face {
    Diagram,
    Table,
    Text,
}

impl Choice for Face {
    const OPTIONS: Options<Self> =
        &[(Self::Diagram, "", "Diagram"), (Self::Table, "table", "Table"), (Self::Text, "text", "Text")];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Watch,
    Practise,
}

impl Choice for Mode {
    const OPTIONS: Options<Self> = &[(Self::Watch, "", "Watch"), (Self::Practise, "practise", "Do it yourself")];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hint {
    None,
    Shown,
    /// The last answer was right.
    Right,
    /// In the pumping game: a word to play, or an i to pump with.
    Word,
    Count,
}

impl Choice for Hint {
    const OPTIONS: Options<Self> = &[
        (Self::None, "", ""),
        (Self::Shown, "shown", ""),
        (Self::Right, "right", ""),
        (Self::Word, "word", ""),
        (Self::Count, "count", ""),
    ];
}
