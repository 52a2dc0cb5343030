//! Laying out the time of day, or a duration.

use super::field::{Content, Field, Mark};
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
        // The seconds, if there are any, and then the hours and minutes as one number.
        let (mut end, mut seconds) = (field.width(), self.seconds);
        loop {
            let (part, tail, least) = match seconds {
                Some(seconds) => (seconds, 0, 2),
                None => (self.minutes, u16::from(self.hours) * 100, 3 + u8::from(self.zero_padded)),
            };
            if part > 59 || self.hours > 99 {
                return Err(DrawError::Overflow);
            }
            put_digits(field, end, tail + u16::from(part), 10, least.into(), false)?;
            if seconds.take().is_none() {
                break;
            }
            end -= 2;
        }
        while self.separator != Separator::Dark && end <= field.width() {
            field
                .mark(end - 3, if self.separator == Separator::Point { Mark::Point } else { Mark::Colon })?;
            end += 2;
        }
        Ok(())
    }
}
