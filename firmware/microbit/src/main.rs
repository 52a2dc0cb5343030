//! A counter on a TM1640 sixteen-digit module, with CLK on pad 0 and DIN on pad 1.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use nrf51_hal::gpio::{Level, p0};
use nrf51_hal::{Timer, pac};
use panic_halt as _;

segspec::board!("tm1640-16-digit");

#[cortex_m_rt::entry]
fn main() -> ! {
    let peripherals = pac::Peripherals::take().unwrap();
    let pins = p0::Parts::new(peripherals.GPIO);
    let clk = pins.p0_03.into_push_pull_output(Level::High);
    let din = pins.p0_02.into_push_pull_output(Level::High);
    let mut pace = Timer::new(peripherals.TIMER1);

    let mut display = tm1640_16_digit::Display::new(clk, din, Timer::new(peripherals.TIMER0));
    display.draw("Count").unwrap();
    let mut count = 0u32;
    loop {
        display.show_in(6.., count).unwrap();
        count = count.wrapping_add(1);
        pace.delay_ms(50);
    }
}
