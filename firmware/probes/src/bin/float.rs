//! A float, which must not bring a panic with it.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, opaque};

segspec::board!("tm1637-decimal");

probes::program!(
    tm1637_decimal::Display::new(clk(), dio(), Delay)
        .show(segspec::Number::float(opaque(37.096f32), opaque(2)))
        .is_ok()
);
