//! The same with tm1637-embedded-hal, at its fastest setting.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, four_bytes};
use tm1637_embedded_hal::{Brightness, TM1637Builder};

probes::program! {{
    let mut chip = TM1637Builder::new(clk(), dio(), Delay).brightness(Brightness::L3).delay_us(1).build_blocking::<4>();
    chip.init().is_ok() && chip.display_slice(0, four_bytes()).is_ok()
}}
