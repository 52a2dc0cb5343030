//! The vocabulary in which generated code tells the drivers about a chip.
#![allow(missing_docs)]

use crate::Minima;

/// An array of bytes, of any length.
pub trait Bytes: Copy + AsRef<[u8]> + AsMut<[u8]> + 'static {
    const ZERO: Self;
    /// The same in static memory, which spares `init` a stack frame.
    const ZEROS: &Self;
    const LEN: usize;
}

impl<const N: usize> Bytes for [u8; N] {
    const ZERO: Self = [0; N];
    const ZEROS: &Self = &[0; N];
    const LEN: usize = N;
}

/// An entry of one of the chip's tables.
pub trait Code: Copy {
    fn code(self) -> u8;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    StartStop,
    I2c,
    Strobe,
    Shift,
    LatchedWord,
}

/// How bits reach the chip. Generated code fills in the rest from `DEFAULT`, so fields can be added.
#[derive(Clone, Copy, Debug)]
pub struct Wire {
    pub framing: Framing,
    pub msb_first: bool,
    pub ack: bool,
    pub minima: Minima,
    /// The lowest and highest I2C address.
    pub addresses: [u8; 2],
    /// The clock of the last reply byte on which a read must stop.
    pub stop_clock: Option<u8>,
    /// The length of a latched word.
    pub word_bits: u8,
}

impl Wire {
    pub const DEFAULT: Self = Self {
        framing: Framing::StartStop,
        msb_first: false,
        ack: false,
        minima: Minima::NONE,
        addresses: [0; 2],
        stop_clock: None,
        word_bits: 0,
    };

    /// Takes the next bit off `byte`, and shifts `fill` in at the other end.
    #[inline(always)]
    pub(crate) fn shift(self, byte: u8, fill: bool) -> (bool, u8) {
        if self.msb_first {
            (byte & 0x80 != 0, byte << 1 | u8::from(fill))
        } else {
            (byte & 1 != 0, byte >> 1 | u8::from(fill) << 7)
        }
    }
}

/// A whole command, of one to four bytes.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    bytes: [u8; 4],
    len: u8,
}

impl Word {
    #[inline(always)]
    pub const fn new(bits: u32, len: u8) -> Self {
        let bytes = bits.wrapping_shl(32 - 8 * len as u32).to_be_bytes();
        Self { bytes, len }
    }

    #[inline(always)]
    pub(crate) fn head(&self) -> u8 {
        self.bytes[0]
    }

    #[inline(always)]
    pub(crate) fn tail(&self) -> &[u8] {
        match self.len {
            // An empty slice of `bytes` would still put them on the stack.
            1 => &[],
            len => self.bytes.get(1..usize::from(len)).unwrap_or_default(),
        }
    }

    /// What a chip in a chain ignores; the checker makes sure of that.
    pub(crate) fn no_op(self) -> Self {
        Self { bytes: [0; 4], ..self }
    }
}

/// What a driver needs a command for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Job {
    Power,
    /// This and the next two are `None` when the setting rides in the `Power` command.
    Brightness,
    Mode,
    Blink,
    /// Prepares the chip for RAM writes.
    Transfer,
    Store,
    ReadKeys,
    Buzzer,
}

/// A value for each role that a field can have.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Values {
    pub on: u32,
    pub brightness: u32,
    pub mode: u32,
    pub blink: u32,
    pub fixed: u32,
    pub buzzer: u32,
    pub address: u32,
    pub data: u32,
    pub grids: u32,
}
