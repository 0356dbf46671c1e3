//! What every other layer is written in: words, errors, limits, notation, typeset text and geometry.

pub mod doubt;
pub mod english;
pub mod error;
pub mod geometry;
pub mod graph;
pub mod host;
pub mod input;
pub mod limits;
pub mod lists;
pub mod names;
pub mod notation;
pub mod printed;
pub mod random;
pub mod state;
pub mod symbol;
mod text;
pub mod textbook;
pub mod typeset;
pub mod word;
