//! A bare chip's driver: every call, and three call sites that write.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, four_bytes, input, report};

segspec::chip!("aip1635");
use aip1635::{Address, Aip1635, Brightness};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut chip = Aip1635::new(clk(), dio(), Delay).with_timing::<segspec::DatasheetTiming>();
    loop {
        report(match input() {
            0 => chip.init().is_ok(),
            1 => chip.write(Address::FIRST, four_bytes()).is_ok(),
            2 => chip.write(Address::at::<2>(), &[input(), input()]).is_ok(),
            3 => Address::new(input()).is_some_and(|address| chip.write(address, &[input()]).is_ok()),
            4 => Brightness::from_code(input() & 7).is_some_and(|level| chip.set_brightness(level).is_ok()),
            5 => chip.off().is_ok(),
            _ => chip.on().is_ok(),
        });
    }
}

probes::never_panics!();
