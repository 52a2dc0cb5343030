//! The cross-crate tests, in one binary so that they link once.

mod aip;
mod boards;
mod buses;
mod catalogue;
mod content;
mod delays;
mod display;
mod errors;
mod files;
mod frames;
mod keypad;
mod manual;
mod more_chips;
mod numbers;
mod outside_drivers;
mod own_descriptions;
mod panels;
mod recovery;
mod rules;
mod schema;
mod sequences;
mod siblings;
mod snapshots;
mod support;
mod tasks;
mod warnings;
