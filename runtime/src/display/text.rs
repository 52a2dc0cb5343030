//! Laying out text.

use core::fmt;

use super::field::{Content, Field, Mark};
use crate::error::DrawError;

/// What one character of a text comes to.
#[derive(Clone, Copy)]
pub enum Piece<S> {
    Shape(S),
    Mark(Mark),
    Unknown,
}

impl<S> Piece<S> {
    pub fn draw(self, field: &mut impl Field<Shape = S>, digit: usize) -> Result<(), DrawError> {
        match self {
            Self::Shape(shape) => field.put(digit, shape),
            Self::Mark(mark) => field.mark(digit, mark),
            Self::Unknown => Err(DrawError::NoGlyph),
        }
    }

    pub fn draw_lossy(self, field: &mut impl Field<Shape = S>, digit: usize) {
        let piece = match self {
            Self::Unknown => field.character(b"?").map_or(Self::Unknown, Self::Shape),
            known => known,
        };
        let _ = piece.draw(field, digit);
    }
}

/// How far a text has got, so that it can come in several parts.
#[derive(Default)]
pub struct Cursor {
    /// The first digit that is still free.
    pub next: usize,
    /// Where a mark goes: on the digit before it, or on a blank one if that has a mark already.
    marked: usize,
}

impl Cursor {
    /// Calls `place` with each piece of `text` and its digit.
    ///
    /// It walks bytes, since decoding UTF-8 costs flash.
    pub fn write<F: Field>(
        &mut self,
        field: &mut F,
        text: &str,
        mut place: impl FnMut(Piece<F::Shape>, &mut F, usize) -> Result<(), DrawError>,
    ) -> Result<(), DrawError> {
        let mut rest = text.as_bytes();
        while let [byte, after @ ..] = rest {
            let piece = match (field.character(core::mem::replace(&mut rest, after)), byte) {
                (Some(shape), _) => Piece::Shape(shape),
                (None, 0x80..0xC0) => continue,
                (None, b'.') => Piece::Mark(Mark::Point),
                (None, b':') => Piece::Mark(Mark::Colon),
                (None, _) => Piece::Unknown,
            };
            let digit = if let Piece::Mark(_) = piece { self.marked } else { self.next };
            self.next = digit + 1;
            self.marked = if let Piece::Mark(_) = piece { self.next } else { digit };
            place(piece, field, digit)?;
        }
        Ok(())
    }
}

impl Content for &str {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        Cursor::default().write(field, self, Piece::draw)
    }
}

/// Text that is shown as well as can be, and is never an error.
///
/// Its end is cut off, unknown characters become `?`, and points and colons that the board lacks
/// are dropped. So it is not for readings: `21.5` may come out as `215`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Lossy<'a>(pub &'a str);

impl Content for Lossy<'_> {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        Cursor::default().write(field, self.0, |piece, field, digit| {
            piece.draw_lossy(field, digit);
            Ok(())
        })
    }
}

struct Formatted<'a, F> {
    field: &'a mut F,
    cursor: Cursor,
    drawn: Result<(), DrawError>,
}

impl<F: Field> fmt::Write for Formatted<'_, F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.drawn.is_ok() {
            self.drawn = self.cursor.write(self.field, text, Piece::draw);
        }
        self.drawn.map_err(|_| fmt::Error)
    }
}

impl Content for fmt::Arguments<'_> {
    fn draw(self, field: &mut impl Field) -> Result<(), DrawError> {
        let mut sink = Formatted { cursor: Cursor::default(), field, drawn: Ok(()) };
        let formatted = fmt::write(&mut sink, self);
        sink.drawn.and(formatted.map_err(|_| DrawError::Format))
    }
}
