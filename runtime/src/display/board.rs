//! What generated boards implement.

use core::marker::PhantomData;

use super::draft::Mounting;
use super::face::Face;
use crate::bus::timing::HostTiming;
use crate::chip::{HasDisplay, Key};
use crate::led::Led;
use crate::protocol::Bytes;

/// A chip, and the wiring of the LEDs and keys around it.
pub trait Board: 'static {
    /// The chip.
    type Chip: HasDisplay;
    /// The [`Timing`](crate::Timing) that the board's lines need.
    type Timing: HostTiming;
    /// Room for the RAM of all its chips.
    #[doc(hidden)]
    type Ram: Bytes;
    /// The board itself, however it is mounted.
    #[doc(hidden)]
    type Upright;
    #[doc(hidden)]
    const MODE: u8;
    #[doc(hidden)]
    const CHIPS: usize = 1;
    #[doc(hidden)]
    const IS_TURNED: bool = false;
}

/// A board with 7-segment or 14-segment digits.
#[diagnostic::on_unimplemented(message = "`{Self}` has no digits")]
pub trait HasDigits: Board {
    /// How many.
    const DIGITS: usize;
    #[doc(hidden)]
    type Face: Face + Default;
}

/// A board with a pixel matrix.
#[diagnostic::on_unimplemented(message = "`{Self}` has no pixel matrix")]
pub trait HasMatrix: Board {
    /// Pixels from left to right.
    const WIDTH: usize;
    /// Pixels from top to bottom.
    const HEIGHT: usize;

    /// The LED of a pixel that is on the board.
    #[doc(hidden)]
    fn pixel(x: usize, y: usize) -> Led;
}

/// A board with keys.
#[diagnostic::on_unimplemented(message = "`{Self}` has no keys")]
pub trait HasNamedKeys: Board {
    /// The keys.
    type Key: Key;
}

/// A named LED of the board `P`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not an icon of `{P}`")]
pub trait Icon<P>: Copy {
    /// Where it is in RAM.
    fn led(self) -> Led;
}

/// The board `P`, mounted upside down.
#[derive(Debug)]
pub struct UpsideDown<P>(PhantomData<P>);

impl<P: Board> Board for UpsideDown<P> {
    type Chip = P::Chip;
    type Timing = P::Timing;
    type Ram = P::Ram;
    type Upright = P::Upright;
    const MODE: u8 = P::MODE;
    const CHIPS: usize = P::CHIPS;
    const IS_TURNED: bool = !P::IS_TURNED;
}

impl<P: HasDigits> HasDigits for UpsideDown<P> {
    const DIGITS: usize = P::DIGITS;
    type Face = P::Face;
}

impl<P: HasMatrix> HasMatrix for UpsideDown<P> {
    const WIDTH: usize = P::WIDTH;
    const HEIGHT: usize = P::HEIGHT;

    fn pixel(x: usize, y: usize) -> Led {
        P::pixel(P::WIDTH - 1 - x, P::HEIGHT - 1 - y)
    }
}

impl<P: HasNamedKeys> HasNamedKeys for UpsideDown<P> {
    type Key = P::Key;
}

impl<P: Board> Mounting for PhantomData<P> {
    fn is_turned(self) -> bool {
        P::IS_TURNED
    }
}

/// The state of an icon or pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Light {
    /// Dark.
    #[default]
    Off,
    /// Lit.
    On,
}

impl From<bool> for Light {
    fn from(lit: bool) -> Self {
        if lit { Self::On } else { Self::Off }
    }
}
