//! The same with max7219, and a frame buffer by hand.
#![no_std]
#![no_main]

use embedded_hal::digital::OutputPin;
use probes::{clk, din, input, report, strobe};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut clk = clk();
    let Ok(()) = clk.set_low();
    let Ok(mut display) = max7219::MAX7219::from_pins(4, din(), strobe(), clk) else { probes::halt() };
    let _ = display.power_on();
    let mut modules = [[0u8; 8]; 4];
    loop {
        let phase = input();
        #[allow(clippy::needless_range_loop)]
        for y in 0..8 {
            for x in 0..32 {
                let (row, mask) = (&mut modules[x / 8][y], 0x80 >> (x % 8));
                if ((x ^ y) as u8 ^ phase) & 1 != 0 { *row |= mask } else { *row &= !mask }
            }
        }
        report(modules.iter().enumerate().all(|(module, rows)| display.write_raw(module, rows).is_ok()));
    }
}

probes::halts_on_panic!();
