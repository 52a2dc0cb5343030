//! Scans four digits and the keys at the fastest setting, with the key byte on the first digit.
#![no_std]
#![no_main]

use embedded_hal::digital::InputPin;
use probes::{Delay, Fastest, clk, din, key_line, opaque};

segspec::chip!("aip1642");

probes::program! {{
    let mut chip = aip1642::Aip1642::new(clk(), din(), Delay).with_timing::<Fastest>();
    chip.init().is_ok()
        && chip.write(aip1642::Address::FIRST, opaque(&probes::PATTERN[..4])).is_ok()
        && (0..48u8).all(|_| {
            let (Ok(level), keys) = (key_line().is_high(), chip.scanned_keys().reply());
            chip.write(aip1642::Address::FIRST, &keys).is_ok() && chip.refresh_with_keys(level.into()).is_ok()
        })
}}
