//! What can be shown on digits, and what it may do with them.

use super::glyph::Glyph;
use crate::error::DrawError;

/// What digits can show.
///
/// | content | shown |
/// |---|---|
/// | `&str`, `format_args!` | from the left; `.` and `:` join the digit before them |
/// | [`Lossy`](crate::Lossy) | the same, leaving out what cannot be shown |
/// | [`Glyph`], and arrays or slices of it | from the left |
/// | integers, [`Number`](crate::Number), [`Time`](crate::Time) | from the right |
/// | [`Scroll::at`](crate::Scroll::at) | a moving window on a text |
/// | `Option` of any of these | blank for `None` |
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be shown on digits",
    note = "for a float use `segspec::Number::float(value, decimals)`, and for a string type `.as_str()`"
)]
pub trait Content {
    /// Draws on a field that is blank. After `Overflow` the field shows dashes.
    #[doc(hidden)]
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError>;
}

/// What can follow a digit without taking one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Point,
    Colon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Radix {
    Decimal,
    Hex,
}

/// A range of digits, counted from its left as the reader sees it.
pub trait Field {
    /// What a digit can show.
    type Shape: Copy;

    fn width(&self) -> usize;

    /// The shape of the character that `utf8` begins with.
    fn character(&self, utf8: &[u8]) -> Option<Self::Shape>;
    fn numeral(&self, value: u8, radix: Radix) -> Self::Shape;
    fn minus(&self) -> Self::Shape;
    fn glyph(&self, glyph: Glyph) -> Self::Shape;

    /// This clears the digit's marks, so they come after it.
    fn put(&mut self, digit: usize, shape: Self::Shape) -> Result<(), DrawError>;
    fn mark(&mut self, digit: usize, mark: Mark) -> Result<(), DrawError>;
}

impl<T: Content> Content for Option<T> {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        self.map_or(Ok(()), |content| content.draw(field))
    }
}

impl Content for &[Glyph] {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        (0..).zip(self).try_for_each(|(digit, &glyph)| field.put(digit, field.glyph(glyph)))
    }
}

impl<const N: usize> Content for [Glyph; N] {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        self.as_slice().draw(field)
    }
}

impl Content for Glyph {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        field.put(0, field.glyph(self))
    }
}
