//! Laying out the time of day, or a duration.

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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Aligned, it moves into a future without `memcpy`.
#[repr(align(2))]
pub struct Time {
    hours: u8,
    minutes: u8,
    seconds: Option<u8>,
    separator: Separator,
    zero_padded: bool,
}

impl Time {
    /// A time in two parts.
    pub const fn new(hours: u8, minutes: u8) -> Self {
        Self { hours, minutes, seconds: None, separator: Separator::Colon, zero_padded: false }
    }

    /// Adds a third part.
    #[must_use]
    pub const fn seconds(self, seconds: u8) -> Self {
        Self { seconds: Some(seconds), ..self }
    }

    /// Chooses what stands between the parts.
    #[must_use]
    pub const fn separator(self, separator: Separator) -> Self {
        Self { separator, ..self }
    }

    /// Gives the first part two digits too: `09:05`.
    #[must_use]
    pub const fn zero_padded(self) -> Self {
        Self { zero_padded: true, ..self }
    }
}

impl Content for Time {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        if self.hours > 99 || self.minutes > 59 {
            return Err(DrawError::Overflow);
        }
        let mut end = field.width();
        match self.seconds {
            Some(60..) => return Err(DrawError::Overflow),
            Some(seconds) => {
                put_digits(field, end, u16::from(seconds), Radix::Decimal, 2, false)?;
                end -= 2;
            }
            None => {}
        }
        let hours_and_minutes = u16::from(self.hours) * 100 + u16::from(self.minutes);
        put_digits(field, end, hours_and_minutes, Radix::Decimal, 3 + isize::from(self.zero_padded), false)?;

        let mark = match self.separator {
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
