//! The AiP1642's scan at the default timing, one word a step.
#![no_std]
#![no_main]

use probes::{Delay, clk, din, opaque, report, set_timer};

segspec::board!("aip1642-panel");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut display = aip1642_panel::Display::new(clk(), din(), Delay);
    report(display.show(opaque(1642)).is_ok());
    loop {
        report(display.refresh().map(|due| set_timer(due.0 as u16)).is_ok());
    }
}

probes::never_panics!();
