//! Laying out numbers, in integer arithmetic throughout.

use super::Glyph;
use super::field::{Content, Field, Mark};
use super::layout::Wiring;
use crate::DrawError;

/// A number and how to show it. It is right-aligned, and never wrong: if it does not fit, the
/// field shows dashes and the call returns [`DrawError::Overflow`].
///
/// ```
/// # segspec::board!("tm1637-decimal");
/// # let sim = segspec_sim::Sim::new("tm1637-decimal")?;
/// # let mut display = tm1637_decimal::Display::new(sim.clk(), sim.data(), sim.delay());
/// use segspec::Number;
///
/// display.show(Number::integer(-7).zero_padded())?;
/// assert_eq!(sim.text(), "-007");
/// display.show(Number::float(37.096, 2))?;
/// assert_eq!(sim.text(), "37.10");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Number<M> {
    /// In units of the last decimal; `None` if it is no number, or beyond `M`.
    magnitude: Option<M>,
    negative: bool,
    radix: u8,
    decimals: u8,
    zero_padded: bool,
}

impl<M: Magnitude> Number<M> {
    /// A decimal integer. Showing the integer itself is the same.
    pub fn integer(value: impl Integer<Magnitude = M>) -> Self {
        Self::fixed(value, 0)
    }

    /// A hexadecimal integer.
    pub fn hex(value: impl Integer<Magnitude = M>) -> Self {
        Self { radix: 16, ..Self::integer(value) }
    }

    /// An integer that counts in units of its last decimal: `fixed(3710, 2)` is 37.10.
    pub fn fixed(value: impl Integer<Magnitude = M>, decimals: u8) -> Self {
        let (negative, magnitude) = value.split();
        Self { magnitude: Some(magnitude), negative, radix: 10, decimals, zero_padded: false }
    }

    /// Fills the field with leading zeros, after the sign.
    #[must_use]
    pub fn zero_padded(self) -> Self {
        Self { zero_padded: true, ..self }
    }
}

impl Number<u64> {
    /// An `f32` or `f64`, rounded to `decimals` places exactly as `format!` rounds it.
    ///
    /// What rounds to zero has no sign. More than 19 significant digits count as not fitting.
    pub fn float(value: impl Into<f64>, decimals: u8) -> Self {
        let value: f64 = value.into();
        let magnitude = scaled(value, decimals);
        let negative = value.is_sign_negative() && magnitude != Some(0);
        Self { magnitude, negative, radix: 10, decimals, zero_padded: false }
    }
}

/// `|value| * 10^decimals`, rounded to the nearest integer and ties to even.
fn scaled(value: f64, decimals: u8) -> Option<u64> {
    let fraction = value.to_bits() & ((1 << 52) - 1);
    let (mantissa, exponent) = match (value.to_bits() >> 52 & 0x7FF) as i16 {
        0x7FF => return None,
        0 => (fraction, -1074),
        biased => (fraction | 1 << 52, biased - 1075),
    };
    // A ten is a five and a two, and the twos go into the exponent.
    let exact = (0..decimals).try_fold(u128::from(mantissa), |product, _| product.checked_mul(5))?;
    let exponent = exponent + i16::from(decimals);
    let shift = u32::from(exponent.unsigned_abs());
    if exponent >= 0 {
        let exact = u64::try_from(exact).ok()?;
        return (shift <= exact.leading_zeros()).then(|| exact.wrapping_shl(shift));
    }
    let halves = exact.checked_shr(shift - 1).unwrap_or(0);
    let (whole, is_half_or_more) = (halves >> 1, halves & 1 == 1);
    let is_tie = halves.wrapping_shl(shift - 1) == exact;
    let rounds_up = is_half_or_more && (!is_tie || whole & 1 == 1);
    u64::try_from(whole + u128::from(rounds_up)).ok()
}

impl<M: Magnitude> Number<M> {
    /// Puts the digits and the sign from the right, and gives the place of the units if all fit.
    fn put_digits<W: Wiring>(self, field: &mut Field<'_, W>) -> Option<usize> {
        let mut rest = self.magnitude?;
        let units = field.width.checked_sub(usize::from(self.decimals) + 1)?;
        let last_required = if self.zero_padded { units.min(self.negative.into()) } else { units };

        let mut index = field.width;
        while index > last_required || rest != M::ZERO {
            index = index.checked_sub(1)?;
            field.put(index, field.layout().font.digit(rest.pop_digit(self.radix))).ok()?;
        }
        if self.negative {
            field.put(index.checked_sub(1)?, Glyph::G).ok()?;
        }
        Some(units)
    }
}

impl<M: Magnitude> Content for Number<M> {
    fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
        let units = self.put_digits(field).ok_or_else(|| field.overflow())?;
        if self.decimals > 0 { field.mark(units, Mark::Point) } else { Ok(()) }
    }
}

/// An unsigned integer. There are three, so that a small value links no wide division.
pub trait Magnitude: Copy + PartialEq {
    /// Zero.
    const ZERO: Self;
    /// Divides by `radix` and gives the remainder.
    fn pop_digit(&mut self, radix: u8) -> u8;
}

/// A primitive integer of up to 64 bits.
pub trait Integer {
    /// What holds its absolute value.
    type Magnitude: Magnitude;
    /// Whether it is negative, and its absolute value.
    fn split(self) -> (bool, Self::Magnitude);
}

macro_rules! magnitude {
    ($($magnitude:ty: $($integer:ty),+;)+) => {$(
        impl Magnitude for $magnitude {
            const ZERO: Self = 0;

            fn pop_digit(&mut self, radix: u8) -> u8 {
                let quotient = self.checked_div(radix.into()).unwrap_or(0);
                let digit = self.wrapping_sub(quotient.wrapping_mul(radix.into()));
                *self = quotient;
                digit as u8
            }
        }

        $(impl Integer for $integer {
            type Magnitude = $magnitude;

            fn split(self) -> (bool, $magnitude) {
                (self.max(0) != self, self.abs_diff(0) as $magnitude)
            }
        }

        impl Content for $integer {
            fn draw<W: Wiring>(self, field: &mut Field<'_, W>) -> Result<(), DrawError> {
                Number::integer(self).draw(field)
            }
        })+
    )+};
}

magnitude! {
    u32: i8, u8, i16, u16, i32, u32;
    u64: i64, u64;
    usize: isize, usize;
}
