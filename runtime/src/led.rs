//! One bit of display RAM.

/// Where an LED is in display RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Led {
    index: usize,
    mask: u8,
}

impl Led {
    #[doc(hidden)]
    pub const fn new(address: u8, mask: u8) -> Self {
        Self::far(address as usize, mask)
    }

    #[doc(hidden)]
    pub const fn far(index: usize, mask: u8) -> Self {
        Self { index, mask }
    }

    /// The address of its byte. On a board with more than 256 bytes, use [`index`](Self::index).
    pub const fn address(self) -> u8 {
        self.index as u8
    }

    /// Where its byte is in [`Display::ram`](crate::Display::ram).
    pub const fn index(self) -> usize {
        self.index
    }

    /// Its bit in that byte, as a mask.
    pub const fn mask(self) -> u8 {
        self.mask
    }

    pub(crate) fn is_lit(self, ram: &[u8]) -> bool {
        ram.get(self.index).is_some_and(|byte| byte & self.mask != 0)
    }

    #[doc(hidden)]
    #[inline]
    pub const fn set(self, ram: &mut [u8], lit: bool) {
        if self.index < ram.len() {
            if lit {
                ram[self.index] |= self.mask;
            } else {
                ram[self.index] &= !self.mask;
            }
        }
    }
}
