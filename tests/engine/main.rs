//! The engine's integration tests, as one program so that they link once.
#![cfg(not(target_arch = "wasm32"))]

mod answers;
mod as_typed;
mod cases;
mod context_free;
mod corpus;
mod doubts;
mod editor;
mod english;
mod equivalence;
mod examples;
mod exercises;
mod exports;
mod formats;
mod forms;
mod frozen;
mod games;
mod grading;
mod hints;
mod homework;
mod jflap;
mod languages;
mod large;
mod layers;
mod layout;
mod lessons;
mod practice;
mod proofs;
mod regular;
mod rejections;
mod robustness;
mod settings;
mod support;
mod turing;
mod upgrades;
mod words;
