//! The same with max7219, which has no delays.
#![no_std]
#![no_main]

use embedded_hal::digital::OutputPin;
use probes::{clk, din, input, input_u32, report, strobe};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut clk = clk();
    let Ok(()) = clk.set_low();
    let Ok(mut display) = max7219::MAX7219::from_pins(1, din(), strobe(), clk) else { probes::halt() };
    let _ = display.power_on();
    loop {
        report(match input() {
            0 => display.write_integer(0, input_u32() as i32).is_ok(),
            _ => display.set_intensity(0, input() & 15).is_ok(),
        });
    }
}

probes::halts_on_panic!();
