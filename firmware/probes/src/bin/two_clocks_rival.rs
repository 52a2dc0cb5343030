//! The same with tm1637-embedded-hal.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, report, rival_clock_step, rivals, second_clk, second_dio};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut left = rivals::tm1637(clk(), dio(), Delay, 100).build_blocking::<4>();
    let mut right = rivals::tm1637(second_clk(), second_dio(), Delay, 100).build_blocking::<4>();
    let _ = (left.init(), right.init());
    loop {
        report(rival_clock_step!(left));
        report(rival_clock_step!(right));
    }
}

probes::halts_on_panic!();
