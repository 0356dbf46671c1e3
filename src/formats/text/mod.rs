//! The text format: the file format and the Text view. docs/formats.md describes it.

mod read;
mod write;

pub use read::{edit, open, read};
pub use write::{stamp, write, write_content};

const VERSION: u32 = 2;
