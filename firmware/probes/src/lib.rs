//! The pins, delay and inputs that every measured program shares.
//!
//! On the AVR, PB0 is the clock, PB1 the data, PB2 the strobe and PB3 the key line.
#![no_std]

#[cfg_attr(target_arch = "avr", path = "avr.rs")]
mod hal;
mod pattern;

pub use hal::{Delay, clk, din, dio, key_line, report, strobe};
pub use pattern::PATTERN;

/// What the AVR spends on each half of a clock in the bit loop: five cycles at 16 MHz.
pub type Fastest = segspec::Timing<0, 312>;

/// The data pin of a chip that acknowledges, as our driver takes it.
#[cfg(feature = "ack")]
pub use dio as our_dio;
#[cfg(not(feature = "ack"))]
#[inline(always)]
pub fn our_dio()
-> segspec::WriteOnly<impl embedded_hal::digital::OutputPin<Error = core::convert::Infallible>> {
    segspec::WriteOnly::new(dio())
}

/// Keeps the compiler from working the result out at compile time.
#[inline(always)]
pub fn opaque<T>(value: T) -> T {
    core::hint::black_box(value)
}

/// Declares a program that reports whether its body gave `true`, and then stops.
#[macro_export]
macro_rules! program {
    ($body:expr) => {
        #[unsafe(no_mangle)]
        extern "C" fn main() -> ! {
            $crate::report($body);
            loop {}
        }
    };
}

/// It stays a symbol of its own, so the judge can tell whether any path leads here.
#[unsafe(no_mangle)]
#[inline(never)]
fn panic_reached() {
    report(false);
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    panic_reached();
    loop {}
}
