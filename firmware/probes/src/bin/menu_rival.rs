//! The same with tm1637-embedded-hal.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, input, report, rivals, text};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut display = rivals::tm1637(clk(), dio(), Delay, 100).build_blocking::<4>();
    let _ = display.init();
    macro_rules! page {
        ($text:literal) => {
            input();
            report(display.options().str(text($text)).display().is_ok());
        };
    }
    loop {
        page!("On");
        page!("OFF");
        page!("HEAt");
        page!("COOL");
        page!("Err");
        page!("donE");
    }
}

probes::halts_on_panic!();
