//! Start-up, and a write of four bytes, to an AiP1635.
#![no_std]
#![no_main]

use probes::{Delay, clk, four_bytes, our_dio};

segspec::chip!("aip1635");

probes::program! {{
    let mut chip = aip1635::Aip1635::new(clk(), our_dio(), Delay).with_timing::<segspec::DatasheetTiming>();
    chip.init().is_ok() && chip.write(aip1635::Address::FIRST, four_bytes()).is_ok()
}}
