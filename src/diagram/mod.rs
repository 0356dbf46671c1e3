//! Pictures: where things go (`layout`), and their exact shapes (`scene`). Nothing here knows how they are painted.

mod anneal;
pub mod boxes;
pub mod layout;
pub mod metrics;
mod obstacles;
pub mod route;
pub mod scene;
pub mod tree;
