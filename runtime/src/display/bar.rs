//! From a value and its range to the steps of a bar.

use core::ops::RangeInclusive;

/// An integer of up to 32 bits.
#[diagnostic::on_unimplemented(message = "a bar takes integers of up to 32 bits, not `{Self}`")]
pub trait Quantity: Copy + Ord {
    /// How far it is above `floor`, or 0.
    fn above(self, floor: Self) -> u32;
}

macro_rules! quantity {
    ($($integer:ty),+) => {$(
        impl Quantity for $integer {
            fn above(self, floor: Self) -> u32 {
                self.max(floor).abs_diff(floor).into()
            }
        }
    )+};
}

quantity!(u8, i8, u16, i16, u32, i32);

/// The nearest whole number of `steps`, found without dividing.
pub fn level<T: Quantity>(value: T, range: RangeInclusive<T>, steps: usize) -> usize {
    let (start, end) = range.into_inner();
    if value >= end {
        return steps;
    }
    let (mut part, mut whole) = (value.above(start), end.above(start));
    // This leaves room to multiply by the most steps that a bar can have.
    while whole >= 1 << 20 {
        (part, whole) = (part >> 1, whole >> 1);
    }
    let (mut sum, mut lit) = (whole / 2, 0);
    for _ in 0..steps {
        sum += part;
        if part > 0 && sum >= whole {
            sum -= whole;
            lit += 1;
        }
    }
    lit
}
