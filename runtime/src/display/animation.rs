//! Scrolling and blinking as functions of the caller's clock.
//!
//! Neither waits nor keeps state. Show the result as often as you like: a flush sends nothing
//! while nothing changes.

use super::field::{Content, Field};
use super::text::{Cursor, Piece};
use crate::error::DrawError;
use crate::units::Millis;

/// How many whole `step`s lie between `start` and `now`.
fn steps(start: Millis, now: Millis, step: Millis) -> u32 {
    now.since(start).0.checked_div(step.0).unwrap_or(0)
}

/// A text that moves left, leaves the display, and comes back from the right.
///
/// ```
/// # segspec::board!("tm1637-decimal");
/// # let sim = segspec_sim::Sim::new("tm1637-decimal")?;
/// # let mut display = tm1637_decimal::Display::new(sim.clk(), sim.data(), sim.delay());
/// use segspec::{Millis, Scroll};
///
/// let scroll = Scroll::new("3.14159", Millis(300), Millis(0));
/// display.show(scroll.at(Millis(650)))?;
/// assert_eq!(sim.text(), "4159");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scroll<'a> {
    text: &'a str,
    step: Millis,
    start: Millis,
    lossy: bool,
}

impl<'a> Scroll<'a> {
    /// `text` is at the left edge at the time `start`, and moves one digit every `step`.
    pub const fn new(text: &'a str, step: Millis, start: Millis) -> Self {
        Self { text, step, start, lossy: false }
    }

    /// Treats unknown characters and missing marks as [`Lossy`](crate::Lossy) does.
    #[must_use]
    pub const fn lossy(self) -> Self {
        Self { lossy: true, ..self }
    }

    /// What to show at the time `now`.
    pub fn at(self, now: Millis) -> impl Content + use<'a> {
        Window { scroll: self, steps: steps(self.start, now, self.step) }
    }
}

struct Window<'a> {
    scroll: Scroll<'a>,
    steps: u32,
}

impl Content for Window<'_> {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        let Scroll { text, lossy, .. } = self.scroll;
        // An unknown character fails at once, not when it comes into view.
        let mut whole = Cursor::default();
        whole.write(field, text, |piece, _, _| match piece {
            Piece::Unknown if !lossy => Err(DrawError::NoGlyph),
            _ => Ok(()),
        })?;

        let cycle = whole.next + field.width();
        let offset = self.steps.checked_rem(cycle as u32).unwrap_or(0) as usize;
        Cursor::default().write(field, text, |piece, field, index| {
            let digit = index.checked_sub(offset).unwrap_or(cycle - offset + index);
            if lossy {
                piece.draw_lossy(field, digit);
            } else if digit < field.width() {
                piece.draw(field, digit)?;
            }
            Ok(())
        })
    }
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
}
