//! The same with tm1637-embedded-hal.
#![no_std]
#![no_main]

use probes::{Timer, clk, dio, report, rival_clock_step, rivals, run};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    run(async {
        let mut display = rivals::tm1637(clk(), dio(), Timer, 100).build_async::<4>();
        let _ = display.init().await;
        loop {
            report(rival_clock_step!(display.await));
        }
    })
}

probes::halts_on_panic!();
