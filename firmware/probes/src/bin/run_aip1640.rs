//! Start-up and a full write, at the fastest setting.
#![no_std]
#![no_main]

use probes::{Delay, Fastest, clk, din, opaque};

segspec::chip!("aip1640");

probes::program! {{
    let mut chip = aip1640::Aip1640::new(clk(), din(), Delay).with_timing::<Fastest>();
    chip.init().is_ok() && chip.write(aip1640::Address::FIRST, opaque(&probes::PATTERN)).is_ok()
}}
