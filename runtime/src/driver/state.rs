//! What a driver remembers.

use crate::chip::Chip;
use crate::protocol::{Held, Jobs, Settings};

/// The settings that the driver keeps, as indices into `Chip::WIDTHS`.
pub const BRIGHTNESS: usize = 0;
pub const MODE: usize = 1;
pub const BLINK: usize = 2;

/// The user wants the display on.
const ON: u8 = 1 << 3;
/// A beep may be sounding.
const BEEPING: u8 = 1 << 4;
/// The jobs that stay owed when a call does not get to finish them.
const OWED: Jobs = Jobs::STARTUP.and(Jobs::MODE).and(Jobs::TRANSFER);

pub struct State<C: Chip> {
    /// The settings take 11 bits at most (the checker sees to that), so three may be in `flags`.
    settings: u8,
    flags: u8,
    pub held: C::Held,
}

impl<C: Chip> State<C> {
    /// Everything that the chip has a command for.
    pub const EVERYTHING: Jobs = C::JOBS.and(Jobs::STARTUP);

    /// What sets the chip up.
    pub const START: Jobs = Self::EVERYTHING.without(C::DONE_EARLY);

    pub fn new() -> Self {
        let mut state = Self { settings: 0, flags: ON, held: Held::NEW };
        // A device without RAM has no `init` to wait for.
        state.owe(if C::JOBS.has(Jobs::STORE) { Self::START } else { Jobs::NONE });
        state.store::<BRIGHTNESS>(C::INITIAL[BRIGHTNESS]);
        state.store::<MODE>(C::INITIAL[MODE]);
        state.store::<BLINK>(C::INITIAL[BLINK]);
        state
    }

    pub fn owed(&self) -> Jobs {
        Jobs(self.flags).only(const { OWED.only(Self::EVERYTHING) })
    }

    pub fn settle(&mut self, jobs: Jobs) {
        self.flags &= !jobs.only(const { OWED.only(Self::EVERYTHING) }).0;
    }

    pub fn owe(&mut self, jobs: Jobs) {
        self.flags |= jobs.only(const { OWED.only(Self::EVERYTHING) }).0;
    }

    /// Whether a start-up has run to its end.
    pub fn is_ready(&self) -> bool {
        !self.owed().has(Jobs::STARTUP)
    }

    pub fn is_on(&self) -> bool {
        self.flags & ON != 0
    }

    pub fn set_on(&mut self, is_on: bool) {
        self.flags = self.flags & !ON | if is_on { ON } else { 0 };
    }

    pub fn set_beeping(&mut self, is_beeping: bool) {
        self.flags = self.flags & !BEEPING | if is_beeping { BEEPING } else { 0 };
    }

    /// A setting's shift, and its mask in each of the two bytes.
    const fn place(setting: usize) -> (u8, [u8; 2]) {
        let [brightness, mode, blink] = C::WIDTHS;
        let shift = [0, brightness, brightness + mode][setting];
        // A setting that is alone in its byte needs no mask.
        if C::WIDTHS[setting] > 0 && C::WIDTHS[setting] == brightness + mode + blink {
            return (0, [0xFF, 0]);
        }
        (shift, (((1u16 << C::WIDTHS[setting]) - 1) << shift).to_le_bytes())
    }

    // These go byte by byte, so that a byte with no part of the setting drops out of the code.
    pub fn load<const SETTING: usize>(&self) -> u8 {
        let (shift, [low, high]) = const { Self::place(SETTING) };
        (u16::from_le_bytes([self.settings & low, self.flags & high]) >> shift) as u8
    }

    /// Gives the job that tells the chip: the setting's own command, or the one that it rides in.
    pub fn store<const SETTING: usize>(&mut self, code: u8) -> Jobs {
        let (shift, [low, high]) = const { Self::place(SETTING) };
        let [new_low, new_high] = (u16::from(code) << shift).to_le_bytes();
        self.settings = self.settings & !low | new_low & low;
        self.flags = self.flags & !high | new_high & high;
        const {
            let own = [Jobs::BRIGHTNESS, Jobs::MODE, Jobs::BLINK][SETTING];
            if C::JOBS.has(own) { own } else { Jobs::POWER }
        }
    }

    pub fn settings(&self) -> Settings {
        let [off, keep] = C::BUZZER;
        Settings {
            on: self.is_on().into(),
            brightness: self.load::<BRIGHTNESS>(),
            mode: self.load::<MODE>(),
            blink: self.load::<BLINK>(),
            fixed: 0,
            buzzer: if self.flags & BEEPING != 0 { keep } else { off },
        }
    }
}
