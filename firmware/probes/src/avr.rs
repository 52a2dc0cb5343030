use atmega328p_example::{OpenDrain, PushPull};
use embedded_hal::delay::DelayNs;

#[inline(always)]
pub fn clk() -> PushPull<0> {
    PushPull::high()
}

#[inline(always)]
pub fn dio() -> OpenDrain<1> {
    OpenDrain
}

#[inline(always)]
pub fn din() -> PushPull<1> {
    PushPull::high()
}

#[inline(always)]
pub fn strobe() -> PushPull<2> {
    PushPull::high()
}

#[inline(always)]
pub fn key_line() -> OpenDrain<3> {
    OpenDrain
}

#[inline(always)]
pub fn second_clk() -> PushPull<3> {
    PushPull::high()
}

#[inline(always)]
pub fn second_dio() -> OpenDrain<4> {
    OpenDrain
}

/// 250 ns a round.
#[inline(always)]
pub fn spin(rounds: usize) {
    atmega328p_example::spin(rounds as u16);
}

/// The example's delay, but `delay_us` is a bare loop, so that a rival whose time is not a
/// constant pays for no arithmetic.
pub struct Delay;

impl DelayNs for Delay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        atmega328p_example::Delay.delay_ns(ns);
    }

    #[inline(always)]
    fn delay_us(&mut self, us: u32) {
        spin((us as usize).wrapping_mul(4));
    }
}
