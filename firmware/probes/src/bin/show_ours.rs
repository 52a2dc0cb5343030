//! A string, unknown at compile time, on a TM1637 clock module.
#![no_std]
#![no_main]

use probes::{Delay, clk, opaque, our_dio};

segspec::board!("tm1637-clock");

probes::program!(tm1637_clock::Display::new(clk(), our_dio(), Delay).show(opaque("12:34")).is_ok());
