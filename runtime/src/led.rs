//! One bit of display RAM.

/// Where an LED is in display RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Led {
    address: u8,
    mask: u8,
}

impl Led {
    #[doc(hidden)]
    pub const fn new(address: u8, mask: u8) -> Self {
        Self { address, mask }
    }

    /// The address of its byte.
    pub const fn address(self) -> u8 {
        self.address
    }

    /// Its bit in that byte, as a mask.
    pub const fn mask(self) -> u8 {
        self.mask
    }

    #[doc(hidden)]
    #[inline]
    pub const fn set(self, ram: &mut [u8], lit: bool) {
        let address = self.address as usize;
        if address < ram.len() {
            if lit {
                ram[address] |= self.mask;
            } else {
                ram[address] &= !self.mask;
            }
        }
    }
}
