//! A bit for each key, the first in the lowest. The generator picks the narrowest type.

use core::fmt::Debug;
use core::ops::{BitAnd, BitOr, BitXor};

pub trait KeySet:
    Copy + Debug + Eq + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> + Send + Sync
{
    const EMPTY: Self;

    /// The same keys one place later, and `first` before them.
    #[must_use]
    fn behind(self, first: bool) -> Self;
    /// Takes the first key out.
    fn pop(&mut self) -> bool;
}

macro_rules! key_set {
    ($($integer:ty),+) => {$(
        impl KeySet for $integer {
            const EMPTY: Self = 0;

            fn behind(self, first: bool) -> Self {
                self << 1 | Self::from(first)
            }

            fn pop(&mut self) -> bool {
                core::mem::replace(self, *self >> 1) & 1 != 0
            }
        }
    )+};
}

key_set!(u8, u16, u32, u64, u128);

/// The lower half and the upper, for more than 128 keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct U256(u128, u128);

impl KeySet for U256 {
    const EMPTY: Self = Self(0, 0);

    fn behind(self, first: bool) -> Self {
        Self(self.0.behind(first), self.1.behind(self.0 >> 127 != 0))
    }

    fn pop(&mut self) -> bool {
        let first = self.0.pop();
        self.0 |= u128::from(self.1.pop()) << 127;
        first
    }
}

impl BitAnd for U256 {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1)
    }
}

impl BitOr for U256 {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }
}

impl BitXor for U256 {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self(self.0 ^ other.0, self.1 ^ other.1)
    }
}
