//! The C driver, built with the system's compiler. firmware/c has the other compilers.

mod against_rust;
mod behaviour;
mod program;
mod random;
mod text;

use segspec_codegen::Description;
use segspec_tests::{BOARDS, CHIPS, Entry, mutants::MUTANTS, own::OWN};

/// The catalogue, our own odd descriptions, and the mutated ones.
fn everything() -> impl Iterator<Item = (&'static Entry, Description)> {
    let files = CHIPS.iter().chain(BOARDS).chain(OWN).map(|entry| (entry, entry.description()));
    files.chain(MUTANTS.iter().map(|(text, entry)| (entry, Description::parse(entry.name, text).unwrap())))
}
