//! The same with tm1637-embedded-hal.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, report, rival_clock_step, rivals};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut display = rivals::tm1637(clk(), dio(), Delay, 100).build_blocking::<4>();
    let _ = display.init();
    loop {
        report(rival_clock_step!(display));
    }
}

probes::halts_on_panic!();
