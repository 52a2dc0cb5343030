//! The same with tm1637-embedded-hal, which sends everything each time.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, text};
use tm1637_embedded_hal::{Brightness, TM1637Builder};

probes::program! {{
    let mut chip = TM1637Builder::new(clk(), dio(), Delay).brightness(Brightness::L3).delay_us(100).build_blocking::<4>();
    if chip.init().is_ok() {
        while chip.options().str(text("12.34")).display().is_ok() {}
    }
    false
}}
