//! The nRF51's GPIO as bare register writes, and a busy loop for its 16 MHz.

use core::{arch::asm, convert::Infallible};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

const OUTSET: *mut u32 = 0x5000_0508 as _;
const OUTCLR: *mut u32 = 0x5000_050C as _;
const IN: *const u32 = 0x5000_0510 as _;

pub struct Pin<const BIT: u8>;

pub use dio as din;

pub fn clk() -> Pin<0> {
    Pin
}

pub fn dio() -> Pin<1> {
    Pin
}

pub fn strobe() -> Pin<2> {
    Pin
}

pub fn key_line() -> Pin<3> {
    Pin
}

pub fn second_clk() -> Pin<3> {
    Pin
}

pub fn second_dio() -> Pin<4> {
    Pin
}

impl<const BIT: u8> ErrorType for Pin<BIT> {
    type Error = Infallible;
}

impl<const BIT: u8> OutputPin for Pin<BIT> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        // SAFETY: it changes only this pin.
        unsafe { OUTCLR.write_volatile(1 << BIT) };
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        // SAFETY: it changes only this pin.
        unsafe { OUTSET.write_volatile(1 << BIT) };
        Ok(())
    }
}

impl<const BIT: u8> InputPin for Pin<BIT> {
    #[inline(always)]
    fn is_high(&mut self) -> Result<bool, Infallible> {
        // SAFETY: the register is always readable.
        Ok(unsafe { IN.read_volatile() } & 1 << BIT != 0)
    }

    #[inline(always)]
    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

pub struct Delay;

/// 250 ns a round.
#[inline(always)]
pub fn spin(rounds: usize) {
    // SAFETY: it touches only the register that it is given.
    unsafe {
        #[cfg(target_arch = "arm")]
        asm!("1: subs {0}, #1", "bhi 1b", inout(reg) rounds => _, options(nomem, nostack));
        #[cfg(target_arch = "riscv32")]
        asm!("1: addi {0}, {0}, -1", "bgtz {0}, 1b", inout(reg) rounds => _, options(nomem, nostack));
    }
}

impl DelayNs for Delay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        spin(ns.div_ceil(250) as usize);
    }

    #[inline(always)]
    fn delay_us(&mut self, us: u32) {
        spin((us as usize).wrapping_mul(4));
    }
}
