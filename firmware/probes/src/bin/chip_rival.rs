//! The same with tm1637-embedded-hal.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, four_bytes, input, report, rivals};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut chip = rivals::tm1637(clk(), dio(), Delay, 1).build_blocking::<4>();
    loop {
        report(match input() {
            0 => chip.init().is_ok(),
            1 => chip.display_slice(0, four_bytes()).is_ok(),
            2 => chip.display_slice(2, &[input(), input()]).is_ok(),
            3 => {
                let address = input();
                address < 4 && chip.display_slice(address.into(), &[input()]).is_ok()
            }
            4 => chip.set_brightness(rivals::level(input())).is_ok(),
            5 => chip.off().is_ok(),
            _ => chip.on().is_ok(),
        });
    }
}

probes::halts_on_panic!();
