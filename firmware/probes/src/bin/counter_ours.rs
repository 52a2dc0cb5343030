//! A 32-bit counter on eight digits, and the brightness.
#![no_std]
#![no_main]

use probes::{Delay, clk, din, input, input_u32, report, strobe};

segspec::board!("max7219-8-digit");
use max7219_8_digit::{Brightness, Display};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut display = Display::new(clk(), din(), strobe(), Delay);
    loop {
        report(match input() {
            0 => display.show(input_u32()).is_ok(),
            _ => {
                Brightness::from_code(input() & 15).is_some_and(|level| display.set_brightness(level).is_ok())
            }
        });
    }
}

probes::never_panics!();
