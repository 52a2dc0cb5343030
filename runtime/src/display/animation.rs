//! Blinking, as a function of the caller's clock.
//!
//! It neither waits nor keeps state. Show the result as often as you like: a flush sends nothing
//! while nothing changes.

use super::field::Content;
use super::layout::KeepMarks;
use crate::units::Millis;

/// How many whole `step`s lie between `start` and `now`.
pub fn steps(start: Millis, now: Millis, step: Millis) -> u32 {
    now.since(start).0.checked_div(step.0).unwrap_or(0)
}

/// A square wave on the caller's clock, to blink digits, a colon or an icon.
///
/// ```
/// # segspec::board!("tm1637-clock");
/// # let sim = segspec_sim::Sim::new("tm1637-clock")?;
/// # let mut display = tm1637_clock::Display::new(sim.clk(), sim.data(), sim.delay());
/// use segspec::{Blink, Millis};
///
/// let blink = Blink::new(Millis(500), Millis(0));
/// display.show("12:34")?;
/// display.show_in(2.., blink.at(Millis(700), 34))?;
/// assert_eq!(sim.text(), "12:  ");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Blink {
    half_period: Millis,
    start: Millis,
}

impl Blink {
    /// Lit for `half_period` from the time `start`, then dark for as long, and so on.
    pub const fn new(half_period: Millis, start: Millis) -> Self {
        Self { half_period, start }
    }

    /// Whether `now` is in a lit half.
    pub fn is_lit(self, now: Millis) -> bool {
        steps(self.start, now, self.half_period) & 1 == 0
    }

    /// What to show at the time `now`: `content`, or blanks.
    pub fn at<T: Content>(self, now: Millis, content: T) -> Option<T> {
        self.is_lit(now).then_some(content)
    }

    /// The same, but points and colons stay as they are: for the part of a time that is being set.
    pub fn digits<T: Content>(self, now: Millis, content: T) -> KeepMarks<Option<T>> {
        KeepMarks(self.at(now, content))
    }
}
