//! A string, unknown at compile time, on a TM1637 clock module.
#![no_std]
#![no_main]

use probes::{Delay, clk, our_dio, text};

segspec::board!("tm1637-clock");

probes::program!(tm1637_clock::Display::new(clk(), our_dio(), Delay).show(text("12:34")).is_ok());
