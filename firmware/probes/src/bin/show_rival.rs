//! The same with tm1637-embedded-hal, which lights the colon for a point.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, text};
use tm1637_embedded_hal::{Brightness, TM1637Builder};

probes::program! {{
    let mut chip = TM1637Builder::new(clk(), dio(), Delay).brightness(Brightness::L3).delay_us(100).build_blocking::<4>();
    chip.init().is_ok() && chip.options().str(text("12.34")).display().is_ok()
}}
