//! Start-up and a full write, at the fastest setting.
#![no_std]
#![no_main]

use probes::{Delay, Fastest, clk, din, opaque, strobe};

segspec::chip!("aip1929a");

probes::program! {{
    let mut chip = aip1929a::Aip1929a::new(clk(), din(), strobe(), Delay).with_timing::<Fastest>();
    chip.init().is_ok() && chip.write(aip1929a::Address::FIRST, opaque(&probes::PATTERN)).is_ok()
}}
