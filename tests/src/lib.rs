//! Every built-in chip and board, and one way for a test to drive them all.
// Generated code must hold up to this in a user's crate.
#![deny(missing_docs)]

mod remote;

use remote::settle;
pub use remote::{Entry, Link, Op, Outcome, Remote, bits_at, exercise, poll};

include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

/// Mutated descriptions that passed the checks. That this compiles is the test.
pub mod mutants {
    use super::{Entry, Link, Op, Outcome, Remote, settle};

    include!(concat!(env!("OUT_DIR"), "/mutants.rs"));
}

segspec::chip!("chips/awkward names.toml");

#[cfg(doctest)]
mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}
