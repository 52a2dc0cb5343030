//! The clock, async.
#![no_std]
#![no_main]

use probes::{Timer, clk, clock_step, dio, report, run};

segspec::board!("tm1637-clock");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    run(async {
        let mut display = tm1637_clock::DisplayAsync::new(clk(), dio(), Timer);
        loop {
            report(clock_step!(display.await));
        }
    })
}

probes::never_panics!();
