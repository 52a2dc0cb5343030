//! The pins, delay and inputs that every measured program shares.
//!
//! On the AVR, PB0 is the clock, PB1 the data, PB2 the strobe and PB3 the key line. A second
//! display has PB3 and PB4.
#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

mod clock;
mod executor;
#[cfg_attr(target_arch = "avr", path = "avr.rs")]
mod hal;
mod pattern;
pub mod rivals;
mod world;

pub use executor::{Timer, run};
pub use hal::{Delay, clk, din, dio, key_line, second_clk, second_dio, strobe};
pub use pattern::PATTERN;
pub use world::{input, input_i16, input_u32, report, set_timer};

/// What the AVR spends on each half of a clock in the bit loop: at least six cycles at 16 MHz.
pub type Fastest = segspec::Timing<0, 375>;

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

/// `opaque` for the programs whose sizes are compared. It costs no code, where that needs a stack frame.
#[inline(always)]
fn hidden(mut value: usize) -> usize {
    // SAFETY: there is no instruction.
    unsafe {
        #[cfg(target_arch = "avr")]
        core::arch::asm!("/* {0} */", inout(reg_pair) value, options(nomem, nostack, preserves_flags));
        #[cfg(not(target_arch = "avr"))]
        core::arch::asm!("/* {0} */", inout(reg) value, options(nomem, nostack, preserves_flags));
    }
    value
}

/// "1234" as segments, which the compiler cannot see.
#[inline(always)]
pub fn four_bytes() -> &'static [u8; 4] {
    static BYTES: [u8; 4] = [0x06, 0x5B, 0x4F, 0x66];
    // SAFETY: `hidden` returns its argument.
    unsafe { &*(hidden(&raw const BYTES as usize) as *const _) }
}

/// The same text, of which the compiler sees neither the characters nor the length.
#[inline(always)]
pub fn text(text: &'static str) -> &'static str {
    // SAFETY: `hidden` returns its argument.
    unsafe {
        str::from_utf8_unchecked(core::slice::from_raw_parts(
            hidden(text.as_ptr() as usize) as *const u8,
            hidden(text.len()),
        ))
    }
}

#[inline(always)]
pub fn halt() -> ! {
    #[allow(clippy::empty_loop)]
    loop {}
}

/// Declares a program that reports whether its body gave `true`, and then stops.
#[macro_export]
macro_rules! program {
    ($body:expr) => {
        $crate::never_panics!();

        #[unsafe(no_mangle)]
        extern "C" fn main() -> ! {
            $crate::report($body);
            $crate::halt()
        }
    };
}

/// The panic handler of a program that must have no path to it. It keeps a symbol of its own, so
/// that the judge can tell.
#[macro_export]
macro_rules! never_panics {
    () => {
        #[unsafe(no_mangle)]
        #[inline(never)]
        fn panic_reached() {
            $crate::report(false);
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            panic_reached();
            $crate::halt()
        }
    };
}

/// The cheapest panic handler, for a rival that has paths to it.
#[macro_export]
macro_rules! halts_on_panic {
    () => {
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            $crate::halt()
        }
    };
}
