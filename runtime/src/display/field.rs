//! A range of digits, and drawing into it whole or not at all.

use core::ops::{Bound, RangeBounds};

use super::Glyph;
use super::layout::{Layout, Wiring};
use crate::DrawError;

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
    /// Draws on a field that is blank.
    #[doc(hidden)]
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError>;
}

/// What can follow a digit without taking one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Point,
    Colon,
}

/// Digits in reading order, counted from the field's left.
#[derive(Debug)]
pub struct Field<'a, W> {
    wiring: W,
    ram: &'a mut [u8],
    start: usize,
    pub(super) width: usize,
}

impl<W: Wiring> Field<'_, W> {
    #[inline(always)]
    pub(super) fn wiring(&self) -> W {
        self.wiring
    }

    #[inline(always)]
    pub(super) fn layout(&self) -> &Layout<'_> {
        self.wiring.layout()
    }

    #[inline(always)]
    fn is_bytewise(&self) -> bool {
        self.layout().bytewise && !self.layout().upside_down
    }

    /// On a bytewise board this also clears the digit's mark, so marks come after glyphs.
    #[inline(always)]
    pub(super) fn put(&mut self, index: usize, glyph: Glyph) -> Result<(), DrawError> {
        if index >= self.width {
            return Err(DrawError::TooLong);
        }
        if !self.is_bytewise() {
            self.put_strokes(self.start + index, glyph);
        } else if let Some(led) = self.wiring.layout().digits.get(self.start + index, 0)
            && let Some(byte) = self.ram.get_mut(usize::from(led.address()))
        {
            *byte = glyph.bits() as u8 & 0x7F;
        }
        Ok(())
    }

    fn put_strokes(&mut self, mut digit: usize, mut glyph: Glyph) {
        let layout = self.wiring.layout();
        if layout.upside_down {
            digit = layout.digits.outer_len() - 1 - digit;
            glyph = layout.font.turned(glyph);
        }
        let mut bits = glyph.bits();
        for stroke in 0..layout.digits.inner_len() {
            if let Some(led) = layout.digits.get(digit, stroke) {
                led.set(self.ram, bits & 1 != 0);
            }
            bits >>= 1;
        }
    }

    #[inline(always)]
    pub(super) fn mark(&mut self, index: usize, mark: Mark) -> Result<(), DrawError> {
        if index >= self.width {
            return Err(DrawError::TooLong);
        }
        self.set_mark(index, mark, true)
    }

    #[inline(always)]
    fn set_mark(&mut self, index: usize, mark: Mark, lit: bool) -> Result<(), DrawError> {
        let layout = self.wiring.layout();
        let mut digit = self.start + index;
        if layout.upside_down {
            // What follows a digit, seen upside down, precedes it on the board.
            digit = layout.digits.outer_len().wrapping_sub(digit + 2);
        }
        let (led, missing) = match mark {
            Mark::Point => (layout.points.get(digit), DrawError::NoPoint),
            Mark::Colon => (layout.colons.get(digit), DrawError::NoColon),
        };
        led.filter(|led| led.mask() != 0).ok_or(missing)?.set(self.ram, lit);
        Ok(())
    }

    /// Shows dashes, for a number that does not fit.
    pub(super) fn overflow(&mut self) -> DrawError {
        self.fill(Glyph::G);
        DrawError::Overflow
    }

    /// Puts `glyph` on every digit, and darkens the marks.
    #[inline(always)]
    fn fill(&mut self, glyph: Glyph) {
        for index in 0..self.width {
            let _ = self.put(index, glyph);
            if !self.is_bytewise() {
                let _ = self.set_mark(index, Mark::Point, false);
                let _ = self.set_mark(index, Mark::Colon, false);
            }
        }
    }
}

/// Draws `content` on the `digits` of `ram`, which changes only on success or to dashes.
#[inline(always)]
pub fn draw<R: AsMut<[u8]> + Clone>(
    wiring: impl Wiring,
    ram: &mut R,
    digits: impl RangeBounds<usize>,
    content: impl Content,
) -> Result<(), DrawError> {
    let count = wiring.layout().digits.outer_len();
    let start = match digits.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match digits.end_bound() {
        Bound::Included(&last) => last.saturating_add(1),
        Bound::Excluded(&end) => end,
        Bound::Unbounded => count,
    };
    if start > end || end > count {
        return Err(DrawError::OutOfRange);
    }

    let mut draft = ram.clone();
    let mut field = Field { wiring, ram: draft.as_mut(), start, width: end - start };
    field.fill(Glyph::BLANK);
    let drawn = content.draw(&mut field);
    if let Ok(()) | Err(DrawError::Overflow) = drawn {
        *ram = draft;
    }
    drawn
}

impl<T: Content> Content for Option<T> {
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
        self.map_or(Ok(()), |content| content.draw(field))
    }
}

impl Content for &[Glyph] {
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
        self.iter().enumerate().try_for_each(|(index, &glyph)| field.put(index, glyph))
    }
}

impl<const N: usize> Content for [Glyph; N] {
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
        self.as_slice().draw(field)
    }
}

impl Content for Glyph {
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
        field.put(0, self)
    }
}
