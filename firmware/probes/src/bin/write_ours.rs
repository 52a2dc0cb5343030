//! Start-up, and a write of four bytes, to an AiP1635.
#![no_std]
#![no_main]

use probes::{Delay, clk, opaque, our_dio};

segspec::chip!("aip1635");

probes::program! {{
    let mut chip = aip1635::Aip1635::new(clk(), our_dio(), Delay).with_timing::<segspec::DatasheetTiming>();
    chip.init().is_ok() && chip.write(aip1635::Address::FIRST, opaque(&[0x06, 0x5B, 0x4F, 0x66])).is_ok()
}}
