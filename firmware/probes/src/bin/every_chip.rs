//! The driver of every built-in chip, with inputs unknown at compile time.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, opaque, report, strobe};
use segspec::{Address, DisplayDriver, Percent};

#[inline(never)]
fn display(chip: &mut impl DisplayDriver) -> bool {
    chip.init().is_ok()
        && Address::new(opaque(0)).is_some_and(|start| chip.write(start, opaque(&[1])).is_ok())
        && chip.set_brightness_percent(opaque(Percent::of::<50>())).is_ok()
}

probes::program! {{
    include!(concat!(env!("OUT_DIR"), "/every_chip.rs"));
    true
}}
