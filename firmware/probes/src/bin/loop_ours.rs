//! Strings in a loop, which links the code that sends only what changed.
#![no_std]
#![no_main]

use probes::{Delay, clk, our_dio, text};

segspec::board!("tm1637-clock");

probes::program! {{
    let mut display = tm1637_clock::Display::new(clk(), our_dio(), Delay);
    while display.show(text("12:34")).is_ok() {}
    false
}}
