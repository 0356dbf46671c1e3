//! What the page, its worker, the command line and this repository's tests share with the engine, layer by layer.
//! It may change in any release.

pub mod base {
    pub use crate::base::english;
    pub use crate::base::error::{Refusal, Span};
    pub use crate::base::geometry::{Curve, Point, Rect, Shape, Within, decimal};
    pub use crate::base::host::{Host, set_host};
    pub use crate::base::limits::{Budget, DRAWN_STATES, FILE_BYTES, on_progress};
    pub use crate::base::lists::ranked;
    pub use crate::base::notation::{read_alphabet, write_alphabet};
    pub use crate::base::state::{Ends, StateId, by_state};
    pub use crate::base::symbol::Symbol;
    pub use crate::base::textbook::Textbook;

    pub mod typeset {
        pub use crate::base::typeset::{
            Hole, Span, Text, Tone, alphabet, bold, counted, grouped, join, name, plain, prose, read, spans, symbols,
            text,
        };
    }
}

pub mod document {
    pub use crate::document::assignment;
    pub use crate::document::check::{Finding, Place, Report, check};
    pub use crate::document::exercise::{Build, Task, Term};
    pub use crate::document::{Arrow, Body, Document, Drawing, Entries, Kind, Notation, Settings, State, Test, View};

    pub mod view {
        pub use crate::document::view::settings::*;
        pub use crate::document::view::{Changes, Choice, Key, Panel, Scope, Setting, Value, panels, restart};
    }
}

pub mod diagram {
    pub use crate::diagram::layout::free_spot;
    pub use crate::diagram::metrics::width as text_width;
    pub use crate::diagram::route::rubber;
    pub use crate::diagram::scene::{Edge, Label, Marks, NOTE_SCALE, Node, Scene, runs};
    pub use crate::diagram::tree::{Tree, TreeNode};
}

pub mod context_free {
    pub use crate::context_free::induction::inclusion;
    pub use crate::context_free::parikh::image;
    pub use crate::context_free::prefix::Prefixes;
    pub use crate::context_free::reduce::{tidy, without_empty};
}

pub mod set_builder {
    pub use crate::set_builder::reading::WORDS;
}

pub mod formats {
    pub use crate::formats::fix::{Fix, Notice};
    pub use crate::formats::handout::handout;
    pub use crate::formats::save::{KEY_PREFIX, Saved};
    pub use crate::formats::terms::{link_to, stamp as exercise_stamp};
    pub use crate::formats::{Opened, open};

    pub mod link {
        pub use crate::formats::link::{fragment, looks_like_link, read, read_all, sheet, stamp};
    }
    pub mod stored_view {
        pub use crate::formats::view::{read, write};
    }
    pub mod text {
        pub use crate::formats::text::{edit, read, stamp, write, write_content};
    }
}

pub mod regular {
    pub use crate::regular::compare::compare;
    pub use crate::regular::congruence::difference;
}

pub mod analysis {
    pub use crate::analysis::equivalence::{Outcome, prove};
    pub use crate::analysis::judge::Judge;
    pub use crate::machine::Machine;
}

pub mod editor {
    pub use crate::editor::{Camera, Command, Editor, Framing, Overlay, Pointer, Prompt, Selection, clear_spot};

    pub mod table {
        pub use crate::editor::table::{cells, columns, new_columns, set_cell};
    }
}

pub mod screen {
    pub use crate::screen::{
        Action, Block, Button, Cell, Cover, Fault, Field, FieldStyle, Flow, FlowBox, Mark, Pane, Paper, Picture,
        Player, Product, Progress, SOURCE_FIELD, Screen, Stepper, Table, Tape, TapeCell, TapeStyle, TestResult,
    };
}

pub mod export {
    pub use crate::export::escape;
    pub use crate::export::svg::figure;
}

pub mod lessons {
    pub use crate::lessons::games::ladder::RUNGS;
    pub use crate::lessons::question::Question;
    pub use crate::lessons::{Context, questions};
}

pub mod course {
    pub use crate::course::syllabus::{TOPICS, stations};
    pub use crate::generate::{Drill, Level, Recipe, Subject, variant};
}

pub mod homework {
    pub use crate::formats::terms::is_amount;
    pub use crate::homework::inbox::{ARCHIVE_BYTES, File};
    pub use crate::homework::papers::autograde;
    pub use crate::homework::reports::{Report, csv};
}

pub mod library {
    pub use crate::lessons::games::closure::Closure;
    pub use crate::lessons::parsing::report::Report as ParseReport;
    pub use crate::library::grader::{by_file, exercises_of};
    pub use crate::library::proofs::{fool_after, prove_after};
    pub use crate::library::source::{convert_and_export, parse, run_and_warn, sealed, visibility};
}

pub mod service {
    pub use crate::service::gallery::Card;
    pub use crate::service::{Request, Response, Service};
}
