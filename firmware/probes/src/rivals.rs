//! What the programs on other people's drivers share.

use core::convert::Infallible;

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_02::digital::v2;
use tm1637_embedded_hal::{Brightness, TM1637Builder};

#[inline(always)]
pub fn tm1637<Clk, Dio, Delay>(clk: Clk, dio: Dio, delay: Delay, us: u32) -> TM1637Builder<Clk, Dio, Delay> {
    TM1637Builder::new(clk, dio, delay).brightness(Brightness::L3).delay_us(us)
}

#[inline]
pub fn level(code: u8) -> Brightness {
    match code & 7 {
        0 => Brightness::L0,
        1 => Brightness::L1,
        2 => Brightness::L2,
        3 => Brightness::L3,
        4 => Brightness::L4,
        5 => Brightness::L5,
        6 => Brightness::L6,
        _ => Brightness::L7,
    }
}

/// A pin for a driver on embedded-hal 0.2.
pub struct Legacy<P>(pub P);

impl<P: OutputPin<Error = Infallible>> v2::OutputPin for Legacy<P> {
    type Error = Infallible;

    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set_low()
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set_high()
    }
}

/// Only the data pin is ever read.
impl<P> v2::InputPin for Legacy<P> {
    type Error = Infallible;

    #[inline(always)]
    fn is_high(&self) -> Result<bool, Infallible> {
        crate::dio().is_high()
    }

    #[inline(always)]
    fn is_low(&self) -> Result<bool, Infallible> {
        crate::dio().is_low()
    }
}
