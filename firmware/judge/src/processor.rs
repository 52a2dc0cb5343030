//! A program in an emulator, with our simulator at its pins.

use crate::Result;

/// What the program did from one report to the next.
pub struct Step {
    /// `None` if it made none in time.
    pub report: Option<bool>,
    pub cycles: u64,
    pub cycles_outside_waits: u64,
}

pub trait Processor {
    /// Runs the program on `input` until it reports, or for a tenth of a second.
    fn step(&mut self, input: &[u8]) -> Result<Step>;

    /// The most bytes that have been on the stack.
    fn stack(&mut self) -> usize;
}
