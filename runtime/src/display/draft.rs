//! Drawing into a range of digits, whole or not at all.

use core::ops::{Bound, Range, RangeBounds};

use super::face::{Cell, Face, pick, turned};
use super::field::{Content, Field, Mark, Radix};
use super::glyph::Glyph;
use crate::error::DrawError;

/// Which way up a board is. Where that is fixed, the type knows, and the other way costs nothing.
pub trait Mounting: Copy {
    fn is_turned(self) -> bool;
}

impl Mounting for bool {
    fn is_turned(self) -> bool {
        self
    }
}

/// What follows a digit, seen upside down, precedes it on the board.
fn marks_of(face: impl Face, mounting: impl Mounting, digit: usize) -> Option<usize> {
    if mounting.is_turned() { face.digits().checked_sub(digit + 2) } else { Some(digit) }
}

/// The cells of a field as the reader sees them, before they go to RAM.
struct Draft<'a, F: Face, M> {
    face: F,
    mounting: M,
    start: usize,
    cells: &'a mut [F::Cell],
}

impl<F: Face, M: Mounting> Field for Draft<'_, F, M> {
    type Shape = F::Cell;

    fn width(&self) -> usize {
        self.cells.len()
    }

    fn character(&self, utf8: &[u8]) -> Option<F::Cell> {
        const DEL: u8 = 0x7F;
        self.face.own_glyph(utf8).or_else(|| {
            let index = match *utf8 {
                [code @ b' '..b'0', ..] => code - b' ',
                [code @ b'0'..=b'9', ..] => return Some(self.numeral(code - b'0', Radix::Decimal)),
                [code @ b':'..DEL, ..] => code - b' ' - 10,
                [0xC2, 0xB0, ..] => DEL - b' ' - 10,
                _ => return None,
            };
            self.face.font().get(usize::from(index)).copied().filter(|&cell| cell != Cell::ALL)
        })
    }

    fn numeral(&self, value: u8, radix: Radix) -> F::Cell {
        match value.checked_sub(10) {
            Some(letter) if radix == Radix::Hex => pick(self.face.hex_letters(), letter.into()),
            _ => pick(self.face.numerals(), value.into()),
        }
    }

    fn minus(&self) -> F::Cell {
        self.face.minus()
    }

    fn glyph(&self, glyph: Glyph) -> F::Cell {
        self.face.cell_of(glyph)
    }

    fn put(&mut self, digit: usize, shape: F::Cell) -> Result<(), DrawError> {
        *self.cells.get_mut(digit).ok_or(DrawError::TooLong)? = shape;
        Ok(())
    }

    fn mark(&mut self, digit: usize, mark: Mark) -> Result<(), DrawError> {
        let cell = self.cells.get_mut(digit).ok_or(DrawError::TooLong)?;
        let missing = if mark == Mark::Point { DrawError::NoPoint } else { DrawError::NoColon };
        let place = marks_of(self.face, self.mounting, self.start + digit).ok_or(missing)?;
        let bit = if mark == Mark::Point { self.face.point(place) } else { self.face.colon(place) };
        *cell = *cell | bit;
        if bit == Cell::DARK { Err(missing) } else { Ok(()) }
    }
}

/// Writes `cells` to `ram` from `digit` on, or as many dashes.
fn paint<F: Face>(
    face: F,
    mounting: impl Mounting,
    ram: &mut impl AsMut<[u8]>,
    mut digit: usize,
    cells: &[F::Cell],
    as_dashes: bool,
) {
    for &cell in cells {
        let cell = if as_dashes { face.minus() } else { cell };
        if mounting.is_turned() {
            let strokes = face.cell_of(Glyph::from_bits(!0));
            face.paint(ram.as_mut(), face.digits() - 1 - digit, turned(face, cell), strokes);
            if let Some(place) = marks_of(face, mounting, digit) {
                face.paint(ram.as_mut(), place, cell, face.point(place) | face.colon(place));
            }
        } else {
            face.paint(ram.as_mut(), digit, cell, Cell::ALL);
        }
        digit += 1;
    }
}

/// Any kind of range as the one kind that [`draw`] takes, so that they share its code.
#[inline]
pub fn span(digits: impl RangeBounds<usize>, count: usize) -> Result<Range<usize>, DrawError> {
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
    if start <= end && end <= count { Ok(start..end) } else { Err(DrawError::OutOfRange) }
}

/// Draws `content` on `digits`, which the face has. `ram` changes only on success, or to dashes.
pub fn draw<F: Face>(
    face: F,
    mounting: impl Mounting,
    ram: &mut impl AsMut<[u8]>,
    digits: Range<usize>,
    content: impl Content,
) -> Result<(), DrawError> {
    let mut line = face.dark_line();
    let cells = line.as_mut().get_mut(..digits.len()).unwrap_or_default();
    let drawn = content.draw(&mut Draft { face, mounting, start: digits.start, cells });
    if let Ok(()) | Err(DrawError::Overflow) = drawn {
        paint(face, mounting, ram, digits.start, cells, drawn.is_err());
    }
    drawn
}
