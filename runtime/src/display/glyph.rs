//! The shape on one digit.

use core::ops::BitOr;

/// A set of strokes. An array or slice of glyphs can be shown like text.
///
/// ```text
///  7 segments     14 segments
///   --A--          ----A----
///  F     B        F  H J K  B
///   --G--          -G1- -G2-
///  E     C        E  L M N  C
///   --D--          ----D----
/// ```
///
/// A 7-segment digit shows `G1` as its middle bar and leaves out the strokes that it lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph(u16);

impl Glyph {
    /// No stroke.
    pub const BLANK: Self = Self(0);
    /// The top.
    pub const A: Self = Self(1 << 0);
    /// The upper right.
    pub const B: Self = Self(1 << 1);
    /// The lower right.
    pub const C: Self = Self(1 << 2);
    /// The bottom.
    pub const D: Self = Self(1 << 3);
    /// The lower left.
    pub const E: Self = Self(1 << 4);
    /// The upper left.
    pub const F: Self = Self(1 << 5);
    /// The whole middle bar.
    pub const G: Self = Self::G1.with(Self::G2);
    /// The left half of the middle bar.
    pub const G1: Self = Self(1 << 6);
    /// The right half of the middle bar.
    pub const G2: Self = Self(1 << 7);
    /// The upper left diagonal.
    pub const H: Self = Self(1 << 8);
    /// The upper centre.
    pub const J: Self = Self(1 << 9);
    /// The upper right diagonal.
    pub const K: Self = Self(1 << 10);
    /// The lower left diagonal.
    pub const L: Self = Self(1 << 11);
    /// The lower centre.
    pub const M: Self = Self(1 << 12);
    /// The lower right diagonal.
    pub const N: Self = Self(1 << 13);

    /// The strokes `A` to `N` from bits 0 to 13. Higher bits are dropped.
    pub const fn from_bits(bits: u16) -> Self {
        Self(bits & 0x3FFF)
    }

    /// The strokes `A` to `N` in bits 0 to 13.
    pub const fn bits(self) -> u16 {
        self.0
    }

    /// The strokes of both; `|` for constants.
    #[must_use]
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOr for Glyph {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.with(other)
    }
}
