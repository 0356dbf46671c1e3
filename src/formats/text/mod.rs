//! The text format: the file format and the Text view. docs/formats.md describes it.

mod read;
mod table;
mod write;

pub use read::{edit, open, read};
pub use table::write_table;
pub use write::{stamp, write, write_content};

const VERSION: u32 = 2;
