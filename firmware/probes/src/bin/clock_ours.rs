//! A clock: the time, a temperature, a text, and the brightness.
#![no_std]
#![no_main]

use probes::{Delay, clk, clock_step, dio, report};

segspec::board!("tm1637-clock");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut display = tm1637_clock::Display::new(clk(), dio(), Delay);
    loop {
        report(clock_step!(display));
    }
}

probes::never_panics!();
