//! What a driver remembers.

use core::marker::PhantomData;

use crate::chip::Chip;
use crate::protocol::Values;

/// A setting that the driver keeps, as an index into `Chip::WIDTHS`.
#[derive(Clone, Copy)]
pub(crate) enum Setting {
    Brightness,
    Mode,
    Blink,
}

/// A bit of the second byte.
#[derive(Clone, Copy)]
pub(crate) enum Flag {
    /// The user wants the display on.
    On = 3,
    /// All RAM has been written.
    Ready,
    /// The chip is known to be in auto-increment write mode.
    Streaming,
    /// A beep may be sounding.
    Beeping,
    /// A change of mode was begun and may have left the display off.
    ModePending,
}

/// The three settings in 11 bits (the checker sees that they fit), and five flags.
pub(crate) struct State<C>(u8, u8, PhantomData<C>);

impl<C> Clone for State<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for State<C> {}

impl<C: Chip> State<C> {
    #[inline(always)]
    pub fn new() -> Self {
        let mut state = Self(0, 0, PhantomData);
        state.store(Setting::Brightness, C::INITIAL[0]);
        state.store(Setting::Mode, C::INITIAL[1]);
        state.store(Setting::Blink, C::INITIAL[2]);
        state.set(Flag::On, true);
        state
    }

    #[inline(always)]
    pub fn is(self, flag: Flag) -> bool {
        self.1 & 1 << flag as u8 != 0
    }

    #[inline(always)]
    pub fn set(&mut self, flag: Flag, value: bool) {
        let bit = flag as u8;
        self.1 = self.1 & !(1 << bit) | u8::from(value) << bit;
    }

    /// A setting's shift, and its mask in each of the two bytes.
    #[inline(always)]
    fn place(setting: Setting) -> (u8, [u8; 2]) {
        let [brightness, mode, blink] = C::WIDTHS;
        let (shift, width) = match setting {
            Setting::Brightness => (0, brightness),
            Setting::Mode => (brightness, mode),
            Setting::Blink => (brightness + mode, blink),
        };
        (shift, (((1u16 << width) - 1) << shift).to_le_bytes())
    }

    // These go byte by byte, so that a byte with no part of the setting drops out of the code.
    #[inline(always)]
    pub fn load(self, setting: Setting) -> u8 {
        let (shift, [low, high]) = Self::place(setting);
        (u16::from_le_bytes([self.0 & low, self.1 & high]) >> shift) as u8
    }

    #[inline(always)]
    pub fn store(&mut self, setting: Setting, code: u8) {
        let (shift, [low, high]) = Self::place(setting);
        let [new_low, new_high] = (u16::from(code) << shift).to_le_bytes();
        self.0 = self.0 & !low | new_low & low;
        self.1 = self.1 & !high | new_high & high;
    }

    #[inline(always)]
    pub fn values(self) -> Values {
        let [off, keep] = C::BUZZER;
        Values {
            on: self.is(Flag::On).into(),
            brightness: self.load(Setting::Brightness).into(),
            mode: self.load(Setting::Mode).into(),
            blink: self.load(Setting::Blink).into(),
            buzzer: if self.is(Flag::Beeping) { keep } else { off }.into(),
            ..Values::default()
        }
    }
}

/// What the host holds for a chip that has no RAM of its own.
pub trait Held {
    /// Nothing lit, nothing pressed.
    const NEW: Self;
    /// The grids' bytes and the scan's progress, if the host does the scanning.
    fn parts(&mut self) -> Option<(&mut [u8], &mut Progress)>;
}

/// The chip scans by itself.
#[derive(Debug)]
pub struct NoScan;

impl Held for NoScan {
    const NEW: Self = Self;

    fn parts(&mut self) -> Option<(&mut [u8], &mut Progress)> {
        None
    }
}

/// The host scans `GRIDS` grids.
#[derive(Debug)]
pub struct Scan<const GRIDS: usize>([u8; GRIDS], Progress);

/// Where a scan stands.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub(crate) grid: u8,
    pub(crate) showing: Showing,
    /// The segment line that is, or will next be, raised to test a key.
    pub(crate) probe: u8,
    pub(crate) keys: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Showing {
    Grid,
    Probe,
    Nothing,
}

impl<const GRIDS: usize> Held for Scan<GRIDS> {
    const NEW: Self = Self([0; GRIDS], Progress { grid: 0, showing: Showing::Nothing, probe: 1, keys: 0 });

    fn parts(&mut self) -> Option<(&mut [u8], &mut Progress)> {
        Some((&mut self.0, &mut self.1))
    }
}
