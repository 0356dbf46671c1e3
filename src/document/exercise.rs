//! An exercise, as it travels with the student's work.

use super::Document;
use super::view::{Choice, Options};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    /// Lasts through any edit. An exercise that is not from an assignment has none.
    pub id: String,
    /// A number, as it was typed. Empty for 1.
    pub points: String,
    /// For marks: no verdict is shown, and unless the task shows the reference, that is left blank.
    pub is_sealed: bool,
    /// If each student gets their own: the recipe, and then the student's id once that is known.
    pub variant: String,
    pub prompt: String,
    pub task: Task,
    pub reference: Document,
    /// Terms of a stored exercise that this version does not understand. They are kept so that the work on it still
    /// opens and saves, but nothing is marked.
    pub unread: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Term {
    pub name: String,
    pub value: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Make a document that has the reference's language, or that writes what the reference does.
    Build {
        kind: Build,
        rules: Rules,
        starter: Option<Box<Document>>,
    },
    /// Answer a construction's questions.
    Construct(Construction),
    Pump(#[serde(with = "LemmaCopy")] Lemma),
    Prove(#[serde(with = "LemmaCopy")] Lemma),
    Member,
    NonMember,
    /// Find a word that is in just one of the reference's language and this document's.
    Apart(Box<Document>),
    /// Give a fooling set.
    Fool,
    /// The `task` term is among the unread ones.
    Unknown,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Construction {
    pub key: String,
    /// The word of a CYK table.
    pub input: String,
    /// The second machine of a product, and the operation as a view stores it.
    pub other: Option<Box<Document>>,
    pub operation: String,
}

impl Construction {
    pub const CYK: &str = "cyk";
    pub const PRODUCT: &str = "product";
}

/// What the student makes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Build {
    Dfa,
    Nfa,
    Regex,
    /// A context-free one.
    Grammar,
    /// A grammar in which no rule shrinks a form, or a context-free one.
    Sensitive,
    /// A grammar of any type.
    Unrestricted,
    Pda,
    Turing,
    Mealy,
    Moore,
    /// A Turing machine that is judged by what it leaves on its tape.
    Function,
    /// For marking against a bare reference.
    Anything,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    pub deterministic: bool,
    pub complete: bool,
    pub minimal: bool,
    pub chomsky: bool,
    pub unambiguous: bool,
    pub halts: bool,
    pub most_states: Option<usize>,
}

/// A task without its particulars.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TaskKind {
    Build(Build),
    Construct,
    Pump,
    Prove,
    Fool,
    Member,
    NonMember,
    Apart,
}

impl Choice for TaskKind {
    const OPTIONS: Options<Self> = &[
        (Self::Build(Build::Dfa), "dfa", "DFA"),
        (Self::Build(Build::Nfa), "nfa", "NFA"),
        (Self::Build(Build::Regex), "regex", "Regex"),
        (Self::Build(Build::Grammar), "grammar", "Context-free grammar"),
        (Self::Build(Build::Sensitive), "csg", "Context-sensitive grammar"),
        (Self::Build(Build::Unrestricted), "unrestricted", "Unrestricted grammar"),
        (Self::Build(Build::Pda), "pda", "PDA"),
        (Self::Build(Build::Turing), "tm", "Turing machine"),
        (Self::Build(Build::Function), "function", "Turing machine with output"),
        (Self::Build(Build::Mealy), "mealy", "Mealy machine"),
        (Self::Build(Build::Moore), "moore", "Moore machine"),
        (Self::Construct, "construct", "Perform a construction"),
        (Self::Pump, "pump", "Win the pumping game"),
        (Self::Prove, "prove", "Prove it for all p"),
        (Self::Fool, "fool", "Give a fooling set"),
        (Self::Member, "member", "Find a word in it"),
        (Self::NonMember, "nonmember", "Find a word not in it"),
        (Self::Apart, "apart", "Tell two apart"),
        (Self::Build(Build::Anything), "any", "Any kind of document"),
    ];
}

/// Which pumping lemma the game is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// Three parts, of which one is pumped.
    Regular,
    /// Five parts, of which two are pumped.
    ContextFree,
}

/// `Lemma` is public, and serialising it is not to be part of that promise.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Lemma")]
enum LemmaCopy {
    Regular,
    ContextFree,
}

impl Choice for Lemma {
    const OPTIONS: Options<Self> = &[(Self::Regular, "", "Regular"), (Self::ContextFree, "cf", "Context-free")];
}

impl Build {
    pub fn is_grammar(self) -> bool {
        matches!(self, Self::Grammar | Self::Sensitive | Self::Unrestricted)
    }

    pub fn has_output(self) -> bool {
        matches!(self, Self::Mealy | Self::Moore | Self::Function)
    }
}

impl Task {
    pub fn kind(&self) -> Option<TaskKind> {
        Some(match self {
            Self::Build { kind, .. } => TaskKind::Build(*kind),
            Self::Construct(_) => TaskKind::Construct,
            Self::Pump(_) => TaskKind::Pump,
            Self::Prove(_) => TaskKind::Prove,
            Self::Fool => TaskKind::Fool,
            Self::Member => TaskKind::Member,
            Self::NonMember => TaskKind::NonMember,
            Self::Apart(_) => TaskKind::Apart,
            Self::Unknown => return None,
        })
    }
}

impl Exercise {
    pub fn new(task: Task, reference: Document) -> Self {
        let (id, points, variant, prompt) = Default::default();
        Self { id, points, is_sealed: false, variant, prompt, task, reference, unread: vec![] }
    }

    pub fn lacks_reference(&self) -> bool {
        self.is_sealed && self.is_build() && self.reference.drawing().is_some_and(|drawing| drawing.states.is_empty())
    }

    /// In the other tasks the language is the question, so it is shown and cannot be edited.
    pub fn is_build(&self) -> bool {
        matches!(self.task, Task::Build { .. })
    }
}
