//! Two clocks on different pins.
#![no_std]
#![no_main]

use probes::{Delay, clk, clock_step, dio, report, second_clk, second_dio};

segspec::board!("tm1637-clock");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut left = tm1637_clock::Display::new(clk(), dio(), Delay);
    let mut right = tm1637_clock::Display::new(second_clk(), second_dio(), Delay);
    loop {
        report(clock_step!(left));
        report(clock_step!(right));
    }
}

probes::never_panics!();
