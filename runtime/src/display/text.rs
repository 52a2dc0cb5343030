//! Laying out text.

use core::fmt;

use super::Glyph;
use super::field::{Content, Field, Mark};
use super::layout::Wiring;
use crate::DrawError;

/// What one character of a text comes to.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    Glyph(Glyph),
    Mark(Mark),
    Unknown,
}

impl Piece {
    #[inline(always)]
    pub fn draw<W: Wiring>(self, field: &mut Field<'_, W>, index: usize) -> Result<(), DrawError> {
        match self {
            Self::Glyph(glyph) => field.put(index, glyph),
            Self::Mark(mark) => field.mark(index, mark),
            Self::Unknown => Err(DrawError::NoGlyph),
        }
    }

    pub fn draw_lossy<W: Wiring>(self, field: &mut Field<'_, W>, index: usize) {
        let _ = match self {
            Self::Unknown => field.put(index, field.layout().font.glyph(b"?").unwrap_or_default()),
            known => known.draw(field, index),
        };
    }
}

/// How far a text has got, so that it can come in several parts.
#[derive(Default)]
pub(super) struct Cursor {
    pub digits_used: usize,
    takes_mark: bool,
}

impl Cursor {
    /// Calls `place` with each piece of `text` and its digit.
    ///
    /// It walks bytes, since decoding UTF-8 costs flash.
    #[inline(always)]
    pub fn write(
        &mut self,
        wiring: impl Wiring,
        text: &str,
        mut place: impl FnMut(usize, Piece) -> Result<(), DrawError>,
    ) -> Result<(), DrawError> {
        let layout = wiring.layout();
        let mut rest = text.as_bytes();
        while let [byte, after @ ..] = rest {
            let here = core::mem::replace(&mut rest, after);
            let own = layout.glyphs.iter().find(|(name, _)| here.starts_with(name.as_bytes()));
            let piece = match (own, byte) {
                (Some(&(_, glyph)), _) => Piece::Glyph(glyph),
                (None, 0x80..0xC0) => continue,
                (None, b'.') => Piece::Mark(Mark::Point),
                (None, b':') => Piece::Mark(Mark::Colon),
                (None, _) => layout.font.glyph(here).map_or(Piece::Unknown, Piece::Glyph),
            };
            // A mark with no digit to join gets a blank one.
            let is_mark = matches!(piece, Piece::Mark(_));
            if !(is_mark && self.takes_mark) {
                self.digits_used += 1;
            }
            self.takes_mark = !is_mark;
            place(self.digits_used.wrapping_sub(1), piece)?;
        }
        Ok(())
    }
}

impl Content for &str {
    #[inline]
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
        Cursor::default().write(field.wiring(), self, |index, piece| piece.draw(field, index))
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
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
        Cursor::default().write(field.wiring(), self.0, |index, piece| {
            piece.draw_lossy(field, index);
            Ok(())
        })
    }
}

struct Formatted<'a, 'ram, W> {
    field: &'a mut Field<'ram, W>,
    cursor: Cursor,
    drawn: Result<(), DrawError>,
}

impl<W: Wiring> fmt::Write for Formatted<'_, '_, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.drawn.is_ok() {
            self.drawn =
                self.cursor.write(self.field.wiring(), text, |index, piece| piece.draw(self.field, index));
        }
        self.drawn.map_err(|_| fmt::Error)
    }
}

impl Content for fmt::Arguments<'_> {
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
        let mut sink = Formatted { field, cursor: Cursor::default(), drawn: Ok(()) };
        let formatted = fmt::write(&mut sink, self);
        sink.drawn.and(formatted.map_err(|_| DrawError::Format))
    }
}
