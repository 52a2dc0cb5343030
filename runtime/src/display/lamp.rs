//! Icons, pixels and the steps of bars, in one colour or several.

use crate::error::DrawError;
use crate::led::Led;

/// The state of an icon, pixel, point or colon.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Light {
    /// Dark.
    #[default]
    Off,
    /// Lit. With several colours, that is in the first of red, green and blue.
    On,
}

impl From<bool> for Light {
    fn from(lit: bool) -> Self {
        if lit { Self::On } else { Self::Off }
    }
}

/// What red, green and blue LEDs make together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Colour {
    /// Dark.
    #[default]
    Off,
    /// Red.
    Red,
    /// Green.
    Green,
    /// Red and green.
    Yellow,
    /// Blue.
    Blue,
    /// Red and blue.
    Magenta,
    /// Green and blue.
    Cyan,
    /// All three.
    White,
}

/// The colour of one LED, and its bit in a [`Colour`].
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug)]
pub enum Primary {
    Red = 1,
    Green = 2,
    Blue = 4,
}

const PRIMARIES: [Primary; 3] = [Primary::Red, Primary::Green, Primary::Blue];

/// The LEDs behind one spot of light: its first, and that of each colour if the board names colours.
pub struct Lamp<F>(pub Led, pub F);

impl<F: Fn(Primary) -> Option<Led>> Lamp<F> {
    pub fn switch(&self, ram: &mut [u8], light: Light) {
        self.1(Primary::Green).inspect(|led| led.set(ram, false));
        self.1(Primary::Blue).inspect(|led| led.set(ram, false));
        self.0.set(ram, light == Light::On);
    }

    pub fn check(&self, colour: Colour) -> Result<(), DrawError> {
        let is_there = |&primary: &Primary| colour as u8 & primary as u8 == 0 || self.1(primary).is_some();
        if PRIMARIES.iter().all(is_there) { Ok(()) } else { Err(DrawError::NoColour) }
    }

    pub fn tint(&self, ram: &mut [u8], colour: Colour) -> Result<(), DrawError> {
        self.check(colour)?;
        self.0.set(ram, false);
        for &primary in &PRIMARIES {
            self.1(primary).inspect(|led| led.set(ram, colour as u8 & primary as u8 != 0));
        }
        Ok(())
    }

    /// Exchanges what two lamps with the same colours show.
    pub fn swap(&self, ram: &mut [u8], other: &Lamp<impl Fn(Primary) -> Option<Led>>) {
        let pairs = PRIMARIES.iter().filter_map(|&primary| self.1(primary).zip(other.1(primary)));
        for (a, b) in [(self.0, other.0)].into_iter().chain(pairs.skip(1)) {
            let was_lit = a.is_lit(ram);
            a.set(ram, b.is_lit(ram));
            b.set(ram, was_lit);
        }
    }
}
