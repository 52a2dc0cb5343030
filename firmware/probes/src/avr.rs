pub use atmega328p_example::Delay;
use atmega328p_example::{OpenDrain, PushPull};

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

/// Writes 1 or 2 to GPIOR0, which the judge watches.
#[inline(always)]
pub fn report(is_fine: bool) {
    // SAFETY: GPIOR0 is a register with no function of its own.
    unsafe { (0x3E as *mut u8).write_volatile(1 + u8::from(is_fine)) }
}
