//! A menu: six call sites that each show a text.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, input, report, text};

segspec::board!("tm1637-clock");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut display = tm1637_clock::Display::new(clk(), dio(), Delay);
    macro_rules! page {
        ($text:literal) => {
            input();
            report(display.show(text($text)).is_ok());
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

probes::never_panics!();
