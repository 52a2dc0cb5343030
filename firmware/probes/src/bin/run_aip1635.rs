//! Start-up and a full write at the fastest setting; then the index of a pressed key into address 0.
#![no_std]
#![no_main]

use probes::{Delay, Fastest, clk, dio, opaque};

segspec::chip!("aip1635");

probes::program! {{
    let mut chip = aip1635::Aip1635::new(clk(), dio(), Delay).with_timing::<Fastest>();
    chip.init().is_ok()
        && chip.write(aip1635::Address::FIRST, opaque(&probes::PATTERN[..4])).is_ok()
        && chip.read_keys().is_ok_and(|keys| keys.iter().all(|key| chip.write(aip1635::Address::FIRST, &[key as u8]).is_ok()))
}}
