//! Content of any kind, as one type.

use std::ops::Range;

use segspec::{Display, DisplayError, DrawError, Glyph, Number, Separator, Time, board::HasDigits, bus::Bus};

/// Content for digits.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Drawing {
    Text(String),
    Number { value: i32, decimals: u8, is_padded: bool },
    Time { hours: u8, minutes: u8, separator: Separator, is_padded: bool },
    Strokes(Glyph),
}

impl Drawing {
    pub(crate) fn draw<P: HasDigits, B, const N: usize>(
        &self,
        display: &mut Display<P, B, N>,
        digits: Range<usize>,
    ) -> Result<(), DrawError> {
        match *self {
            Self::Text(ref text) => display.draw_in(digits, text.as_str()),
            Self::Number { value, decimals, is_padded } => {
                let number = Number::fixed(value, decimals);
                display.draw_in(digits, if is_padded { number.zero_padded() } else { number })
            }
            Self::Time { hours, minutes, separator, is_padded } => {
                let time = Time::new(hours, minutes).separator(separator);
                display.draw_in(digits, if is_padded { time.zero_padded() } else { time })
            }
            Self::Strokes(glyph) => display.draw_in(digits, glyph),
        }
    }

    /// As `Display::show` does.
    pub(crate) fn show<P: HasDigits, B: Bus<P::Chip>, const N: usize>(
        &self,
        display: &mut Display<P, B, N>,
    ) -> Result<(), DisplayError<B::Error>> {
        let drawn = self.draw(display, 0..P::DIGITS);
        if let Ok(()) | Err(DrawError::Overflow) = drawn {
            display.flush()?;
        }
        Ok(drawn?)
    }
}
