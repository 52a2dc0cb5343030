//! What the simulator tells of a waveform.

use std::fmt;

use segspec_codegen::machine::{Instant, Rule, hex};

/// One of a chip's bus lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Line {
    /// The clock.
    Clock,
    /// The data line.
    Data,
    /// The strobe, or load.
    Strobe,
}

/// One frame, as the chip saw it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// When it began.
    pub start: Instant,
    /// When it ended.
    pub end: Instant,
    /// Its whole bytes as a program sees them, with an I2C address and the chip's reply. A command
    /// that is not whole bytes counts as a number.
    pub bytes: Vec<u8>,
    /// How often the clock rose in it; on a UART, how many bits it has.
    pub clocks: usize,
    /// What it means, in the description's words.
    pub meaning: String,
}

/// The bytes in hex: `C0 3F`.
impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&hex(&self.bytes))
    }
}

/// A rule that a waveform broke. Each is reported once for a frame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// When.
    pub time: Instant,
    /// Which.
    pub rule: Rule,
    /// What happened, with what was measured and what is required.
    pub detail: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}: {}", self.time, self.rule, self.detail)
    }
}
