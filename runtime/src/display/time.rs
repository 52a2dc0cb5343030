//! Laying out the time of day, or a duration.

use super::field::{Content, Field, Mark};
use super::layout::Wiring;
use crate::DrawError;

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
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
        let later_parts = self.seconds.into_iter().chain([self.minutes]);
        if self.hours > 99 || later_parts.clone().any(|part| part > 59) {
            return Err(field.overflow());
        }
        let first_tens = (self.zero_padded || self.hours >= 10).then_some(self.hours / 10);
        let from_the_right = later_parts.clone().flat_map(|part| [part % 10, part / 10]);

        let mut index = field.width;
        for digit in from_the_right.chain([self.hours % 10]).chain(first_tens) {
            index = index.checked_sub(1).ok_or_else(|| field.overflow())?;
            field.put(index, field.layout().font.digit(digit))?;
        }
        let mark = match self.separator {
            Separator::Colon => Mark::Colon,
            Separator::Point => Mark::Point,
            Separator::Dark => return Ok(()),
        };
        (0..later_parts.count()).try_for_each(|part| field.mark(field.width.wrapping_sub(3 + 2 * part), mark))
    }
}
