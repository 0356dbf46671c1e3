//! What the page shows, as data. The engine describes a screen; the page paints it and sends back actions.

mod action;
mod block;
pub mod definition;
pub mod verdicts;
pub mod wording;

pub use action::{Action, Paper, Product};
pub use block::{
    Block, Button, Cell, Cover, Drafting, Fault, Field, FieldStyle, Flow, FlowBox, SOURCE_FIELD, Stepper, Table, Tape,
    TapeCell, TapeStyle, TestResult,
};

use crate::base::error::Span;
use crate::base::state::{Ends, StateId};
use crate::base::typeset::Text;
use crate::diagram::scene::{Marks, Scene};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Screen {
    /// How a typed document was read, shown under its text.
    pub reading: Vec<Block>,
    pub stage: Vec<Pane>,
    pub panel: Vec<Block>,
    /// Stays in view below the panel.
    pub onward: Vec<Block>,
    pub player: Option<Player>,
    pub result: Option<Mark>,
    /// What the browser is to remember as done.
    pub solved: Option<String>,
    pub progress: Option<Progress>,
    /// To be done at once, in place of showing this screen.
    pub then: Option<Action>,
}

/// The work on a whole sheet, for a host that keeps it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub percent: u32,
    pub work: String,
}

/// How work on an exercise stands, for the page that embeds it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub verdict: String,
    pub percent: u32,
    pub feedback: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "a stage has only a few panes")]
pub enum Pane {
    /// The document's own diagram, which stays editable.
    Document(Marks),
    Picture(Picture),
    /// Takes its share of the stage, and scrolls.
    Sheet(Vec<Block>),
    /// As tall as what it holds.
    Strip(Vec<Block>),
    /// Beside the pictures, and as wide as what it holds.
    Margin(Vec<Block>),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub title: Text,
    pub scene: Scene,
    pub marks: Marks,
    /// What a click on a state does.
    pub picks: Vec<(StateId, Action)>,
    /// The states that are in the answer so far.
    pub ticked: Vec<StateId>,
    /// The states that a drag can start from. The page reports it in the setting `DRAGGED`.
    pub handles: Vec<StateId>,
    /// Whether a drag carries the state along. If not, it draws an arrow.
    pub carries: bool,
    /// A box for the label of an arrow.
    pub entry: Option<(Ends, Field)>,
}

impl Picture {
    pub fn new(title: Text, scene: Scene, marks: Marks) -> Self {
        Self { title, scene, marks, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Player {
    pub step: usize,
    pub last: usize,
    pub label: String,
    /// A question must be answered before the player can go on.
    pub is_waiting: bool,
    /// Playing should stop here.
    pub is_breakpoint: bool,
    /// Whether it offers speeds of many steps to a frame.
    pub is_long: bool,
}

impl Screen {
    pub fn of_panel(panel: Vec<Block>) -> Self {
        Self { panel, ..Self::default() }
    }

    /// Every block, with those that are inside others.
    pub fn blocks(&self) -> Vec<&Block> {
        fn gather<'a>(blocks: &'a [Block], all: &mut Vec<&'a Block>) {
            for block in blocks {
                all.push(block);
                gather(block.children(), all);
            }
        }
        let mut all = vec![];
        gather(&self.reading, &mut all);
        for pane in &self.stage {
            if let Pane::Sheet(blocks) | Pane::Strip(blocks) | Pane::Margin(blocks) = pane {
                gather(blocks, &mut all);
            }
        }
        gather(&self.panel, &mut all);
        gather(&self.onward, &mut all);
        all
    }

    /// What to underline in a field.
    pub fn fault_in(&self, field: &str) -> Option<Span> {
        self.blocks().into_iter().find_map(|block| match block {
            Block::Fault(fault) if fault.field == field => fault.span.clone(),
            _ => None,
        })
    }
}
