//! A chequerboard on 32 by 8 pixels, drawn one pixel at a time.
#![no_std]
#![no_main]

use probes::{Delay, clk, din, input, report, strobe};

segspec::board!("max7219-4-matrix");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut display = max7219_4_matrix::Display::new(clk(), din(), strobe(), Delay);
    loop {
        let phase = input();
        for y in 0..8 {
            for x in 0..32 {
                let is_lit = ((x ^ y) as u8 ^ phase) & 1 != 0;
                let _ = display.set_pixel(x, y, is_lit.into());
            }
        }
        report(display.flush().is_ok());
    }
}

probes::never_panics!();
