//! Laying out the time of day, or a duration.

use core::fmt;

use super::field::{Content, Field, Mark, Radix};
use super::number::put_digits;
use crate::error::DrawError;

/// What stands between the parts of a [`Time`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Separator {
    /// `12:34`
    #[default]
    Colon,
    /// `12.34`, for a board without colons.
    Point,
    /// `1234`, for the dark half of a blinking colon.
    Dark,
}

/// Hours and minutes (or minutes and seconds), right-aligned: ` 9:05`.
///
/// A first part above 99 or a later one above 59 shows dashes, as a number that does not fit does.
// As two small integers it is passed in registers, so the compiler drops the options that no call uses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Time {
    /// Minutes in the low byte, then hours, and `DARK`.
    clock: u16,
    /// Seconds in the low byte, then `SECONDS`, `POINT` and `PADDED`.
    options: u16,
}

const DARK: u16 = 1 << 15;
const SECONDS: u16 = 1 << 8;
const POINT: u16 = 1 << 9;
const PADDED: u16 = 1 << 10;

impl Time {
    /// A time in two parts.
    pub const fn new(hours: u8, minutes: u8) -> Self {
        Self { clock: u16::from_le_bytes([minutes, if hours < 100 { hours } else { 100 }]), options: 0 }
    }

    /// Adds a third part.
    #[must_use]
    pub const fn seconds(self, seconds: u8) -> Self {
        Self { options: self.options & 0xFF00 | SECONDS | seconds as u16, ..self }
    }

    /// Chooses what stands between the parts.
    #[must_use]
    pub const fn separator(self, separator: Separator) -> Self {
        let (dark, point) = match separator {
            Separator::Colon => (0, 0),
            Separator::Point => (0, POINT),
            Separator::Dark => (DARK, 0),
        };
        Self { clock: self.clock & !DARK | dark, options: self.options & !POINT | point }
    }

    /// Gives the first part two digits too: `09:05`.
    #[must_use]
    pub const fn zero_padded(self) -> Self {
        Self { options: self.options | PADDED, ..self }
    }

    fn parts(self) -> (u8, u8, Option<u8>, Separator, bool) {
        let has = |option| self.options & option != 0;
        let [minutes, hours] = (self.clock & !DARK).to_le_bytes();
        let lit = if has(POINT) { Separator::Point } else { Separator::Colon };
        let separator = if self.clock & DARK == 0 { lit } else { Separator::Dark };
        (hours, minutes, has(SECONDS).then_some(self.options as u8), separator, has(PADDED))
    }
}

impl fmt::Debug for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Time{:?}", self.parts())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Time {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Time{}", self.parts());
    }
}

impl Content for Time {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        let (hours, minutes, seconds, separator, zero_padded) = self.parts();
        if hours > 99 || minutes > 59 {
            return Err(DrawError::Overflow);
        }
        let mut end = field.width();
        match seconds {
            Some(60..) => return Err(DrawError::Overflow),
            Some(seconds) => {
                put_digits(field, end, u16::from(seconds), Radix::Decimal, 2, false)
                    .ok_or(DrawError::Overflow)?;
                end -= 2;
            }
            None => {}
        }
        let hours_and_minutes = u16::from(hours) * 100 + u16::from(minutes);
        put_digits(field, end, hours_and_minutes, Radix::Decimal, 3 + isize::from(zero_padded), false)
            .ok_or(DrawError::Overflow)?;

        let mark = match separator {
            Separator::Colon => Mark::Colon,
            Separator::Point => Mark::Point,
            Separator::Dark => return Ok(()),
        };
        while end <= field.width() {
            field.mark(end - 3, mark)?;
            end += 2;
        }
        Ok(())
    }
}
