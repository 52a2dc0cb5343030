//! What the simulator tells of a waveform.

use std::{fmt, time::Duration};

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

/// A point in time: since power-on in the simulator, and on its own axis in a capture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant(pub(crate) i64);

impl Instant {
    /// The time, in picoseconds.
    pub const fn from_picos(picos: i64) -> Self {
        Self(picos)
    }

    /// The time, in seconds.
    pub fn as_secs_f64(self) -> f64 {
        self.0 as f64 / 1e12
    }

    /// The time since `earlier`, or zero if that is later.
    pub fn duration_since(self, earlier: Self) -> Duration {
        Duration::from_nanos(self.picos_since(earlier).max(0) as u64 / 1000)
    }

    pub(crate) fn picos_since(self, earlier: Self) -> i64 {
        self.0.saturating_sub(earlier.0)
    }

    pub(crate) fn after(self, nanos: u64) -> Self {
        Self(self.0.saturating_add_unsigned(nanos.saturating_mul(1000)))
    }
}

/// In milliseconds, to the nanosecond.
impl fmt::Display for Instant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, nanos) = (if self.0 < 0 { "-" } else { "" }, self.0.unsigned_abs() / 1000);
        f.pad(&format!("{sign}{}.{:06} ms", nanos / 1_000_000, nanos % 1_000_000))
    }
}

/// One frame, as the chip saw it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// When it began.
    pub start: Instant,
    /// When it ended.
    pub end: Instant,
    /// Its whole bytes as a program sees them, with an I2C address and the chip's reply.
    pub bytes: Vec<u8>,
    /// How often the clock rose in it.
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

pub(crate) fn hex(bytes: &[u8]) -> String {
    let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
    bytes.iter().flat_map(|byte| [' ', digit(byte >> 4), digit(byte & 15)]).skip(1).collect()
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

/// The rules that the simulator holds a waveform to. They print in kebab case: `clock-period`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The clock is too fast.
    ClockPeriod,
    /// The clock's low pulse is too short.
    ClockLow,
    /// The clock's high pulse is too short.
    ClockHigh,
    /// Data changed too shortly before the clock rose.
    Setup,
    /// Data changed too soon after the clock rose.
    Hold,
    /// A start or stop condition is too near a clock edge.
    StartStop,
    /// A frame came too soon after the last.
    FrameGap,
    /// The strobe rose too soon after the last clock.
    ClockToStrobe,
    /// A reply was clocked too soon after its command.
    ReadWait,
    /// A reply was clocked too fast.
    ReadPeriod,
    /// A frame came too soon after power-on.
    PowerOn,
    /// A byte was not acknowledged. Only a capture can show this.
    NoAck,
    /// The host drove the data line high while the chip pulled it low.
    Contention,
    /// The bits match no command, or a forbidden one.
    UnknownCommand,
    /// A frame ended inside a byte, command or word.
    FrameCutShort,
    /// A frame went on after its command was complete.
    FrameTooLong,
    /// Data was sent for an address that the chip lacks.
    WritePastRam,
    /// Data was sent after a key read, with no data command in between.
    WriteInReadMode,
    /// The display was switched on while some RAM was still random.
    DisplayOnBeforeRam,
    /// A command came while the oscillator was stopped.
    OscillatorOff,
    /// A read was stopped on a clock at which the chip may hold the line.
    UnsafeStop,
    /// A beep was started without clearing the timer first.
    BeepNotCleared,
    /// A word was shifted in while the outputs followed the register.
    OutputsNotHeld,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = format!("{self:?}");
        let letters =
            name.chars().flat_map(|c| c.is_uppercase().then_some('-').into_iter().chain(c.to_lowercase()));
        f.pad(&letters.skip(1).collect::<String>())
    }
}
