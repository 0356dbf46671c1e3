//! The pieces that panels and sheets are made of.

use super::Action;
use crate::base::error::{Error, Span};
use crate::base::typeset::{self, Text, Tone};
use crate::base::word::Verdict;
use crate::diagram::tree::Tree;
use crate::document::view::{Changes, Key, Setting, restart};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Heading(Text),
    Text(Text),
    /// Quieter than text.
    Aside(Text),
    /// What short names stand for, for where the table that says so is out of sight.
    Legend(Text),
    /// A step's explanation, a verdict or a message, in a box that screen readers announce.
    Say(Tone, Vec<Text>),
    /// The same box, for something that was refused.
    Fault(Fault),
    /// How something that could mean two things was read, and buttons for the other readings.
    Doubt(Text, Vec<Button>),
    /// Displayed mathematics.
    Formula(Text),
    Code(String),
    Table(Table),
    Tape(Tape),
    Tree(Tree),
    Flow(Flow),
    /// A picture of a whole run: its size, and a path for each shade.
    SpaceTime {
        size: (usize, usize),
        paths: Vec<String>,
        now: usize,
        last: usize,
    },
    Buttons(Vec<Button>),
    /// Buttons of which one is chosen, and what the choice is of.
    Choice(String, Vec<Button>),
    /// A titled list of things to go to.
    Menu(Text, Vec<Button>),
    Field(Field),
    Stepper(Stepper),
    /// Picks another tab, or takes a typed regex.
    Operand(Text),
    /// Picks another tab.
    OtherTab(Text),
    /// Takes students' files or folders, to be marked.
    Inbox,
    /// The outcome of each of the document's test words.
    Tests(Vec<TestResult>),
    /// A move in a game: who, and what.
    Turn(Text, Vec<Block>),
    Row(Vec<Block>),
    /// Blocks that stay together in a row.
    Column(Vec<Block>),
    /// Folded away under a summary.
    Details {
        summary: Text,
        starts_open: bool,
        blocks: Vec<Block>,
    },
}

/// The name by which a [`Fault`] points to the box of a typed document.
pub const SOURCE_FIELD: &str = "source";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub tone: Tone,
    pub text: Text,
    /// The name of the setting whose field holds the faulty text, or else empty; and what to underline there.
    pub field: String,
    pub span: Option<Span>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TestResult {
    pub verdict: Verdict,
    pub remark: Text,
    /// Of all that the test expects, output included. `None` if it expects nothing.
    pub is_met: Option<bool>,
}

/// Edits one setting of the view.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Field {
    pub key: Key,
    pub label: Text,
    /// Shown while the field is empty.
    pub example: String,
    /// With a button, nothing happens until that or Enter is pressed.
    pub button: Option<Text>,
    /// Made before each edit, for the settings that no longer hold once this one changes.
    pub first: Changes,
    pub style: FieldStyle,
    pub draft: Option<Drafting>,
}

/// For an answer that can be put together on the stage: each key is sent at once, so that taps and keys can be mixed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Drafting {
    /// In place of the field's own.
    pub first: Changes,
    /// What a key that is pressed on the stage is added to.
    pub lead: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum FieldStyle {
    Maths,
    Prose,
    Paragraph,
    /// Takes the focus from the question before it.
    Answer,
}

/// Edits a number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stepper {
    pub key: Key,
    pub label: Text,
    pub value: usize,
    pub least: usize,
    pub most: usize,
    /// As for a [`Field`].
    pub first: Changes,
    /// The setting that Enter gives the number to.
    pub on_enter: Option<Key>,
}

impl Field {
    /// An edit restarts the lesson.
    pub fn new(setting: Setting<String>, label: impl Into<Text>, example: &str) -> Self {
        Self {
            key: setting.key(),
            label: label.into(),
            example: example.into(),
            button: None,
            first: restart(),
            style: FieldStyle::Maths,
            draft: None,
        }
    }

    /// Edits an entry of the document's assignment.
    pub fn of_entry(name: &str, label: impl Into<Text>, example: &str, style: FieldStyle) -> Self {
        let (key, first) = (Key::of_entry(name), Changes::default());
        Self { key, label: label.into(), example: example.into(), button: None, first, style, draft: None }
    }

    pub fn with_button(self, label: &'static str) -> Self {
        Self { button: Some(label.into()), ..self }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub head: Vec<Cell>,
    pub rows: Vec<Vec<Cell>>,
    /// Every cell is boxed, so that the table's shape shows even while it is empty.
    pub is_grid: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub text: Text,
    pub tone: Tone,
    pub action: Option<Action>,
    /// For a cell that is answered in place.
    pub buttons: Vec<Button>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tape {
    pub label: Text,
    /// The position of the first cell shown, so that a cell keeps its identity as the window moves.
    pub first: i64,
    pub cells: Vec<TapeCell>,
    pub head: Option<usize>,
    pub style: TapeStyle,
    /// The gaps, counted from the left end, that can be dragged. The page reports a drag in the setting `EDGES`.
    pub edges: Vec<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum TapeStyle {
    /// Loose tiles, which wrap.
    #[default]
    Tiles,
    /// The same in the middle of the stage. The label is that of the bracket.
    Board,
    /// A wide tile for each block of a word, likewise.
    Blocks,
    /// A machine's tape, which slides under its head.
    Sliding,
    /// The first cell is on top.
    Stack,
}

/// How much of a cell lies under a bracket.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Cover {
    #[default]
    None,
    Whole,
    Start,
    End,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TapeCell {
    pub text: Text,
    pub tone: Tone,
    /// The name of the part that begins here, and how many cells it has.
    pub part: Option<(Text, usize)>,
    pub cover: Cover,
    pub action: Option<Action>,
}

/// Boxes with arrows between them. Those of one column are alternatives.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Flow {
    pub name: Text,
    pub columns: Vec<Vec<FlowBox>>,
    /// A way through a topic, and not a machine.
    pub is_path: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FlowBox {
    /// The label of the arrow that leads to it.
    pub lead: Text,
    pub title: Text,
    pub note: Text,
    pub tone: Tone,
    pub action: Option<Action>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Button {
    pub label: Text,
    pub action: Action,
    /// Chosen, or the main thing to do.
    pub is_lit: bool,
}

impl Button {
    pub fn new(label: impl Into<Text>, action: impl Into<Action>) -> Self {
        Self { label: label.into(), action: action.into(), is_lit: false }
    }

    pub fn lit(self, is_lit: bool) -> Self {
        Self { is_lit, ..self }
    }
}

impl Cell {
    pub fn toned(text: impl Into<Text>, tone: Tone) -> Self {
        Self { text: text.into(), tone, ..Self::default() }
    }

    pub fn doing(self, action: impl Into<Action>) -> Self {
        Self { action: Some(action.into()), ..self }
    }
}

impl<T: Into<Text>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::toned(text, Tone::Plain)
    }
}

impl Table {
    pub fn new(head: impl IntoIterator<Item = impl Into<Cell>>, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self { head: head.into_iter().map(Into::into).collect(), rows: rows.into_iter().collect(), is_grid: false }
    }

    pub fn headless(rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self { rows: rows.into_iter().collect(), ..Self::default() }
    }
}

impl Block {
    pub fn say(tone: Tone, text: impl Into<Text>) -> Self {
        Self::Say(tone, vec![text.into()])
    }

    pub fn error(error: &Error) -> Self {
        Self::Fault(Fault {
            tone: if error.is_unfinished() { Tone::Plain } else { Tone::Bad },
            text: typeset::prose(&error.to_string()),
            field: error.field().unwrap_or_default().into(),
            span: error.span(),
        })
    }

    pub fn details(summary: impl Into<Text>, starts_open: bool, blocks: Vec<Self>) -> Self {
        Self::Details { summary: summary.into(), starts_open, blocks }
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Turn(_, blocks) | Self::Row(blocks) | Self::Column(blocks) | Self::Details { blocks, .. } => blocks,
            _ => &[],
        }
    }

    /// The block's paragraphs, if it is running text.
    pub fn lines(&self) -> Option<Vec<Text>> {
        match self {
            Self::Text(text) | Self::Aside(text) | Self::Formula(text) | Self::Doubt(text, _) => {
                Some(vec![text.clone()])
            }
            Self::Say(_, lines) => Some(lines.clone()),
            Self::Fault(fault) => Some(vec![fault.text.clone()]),
            _ => None,
        }
    }
}
