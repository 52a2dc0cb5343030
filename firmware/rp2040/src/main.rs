//! S1 counts down and S2 up on a TM1638 LED&KEY module, with CLK on GP2, DIO on GP3 and STB on GP4.
//!
//! The RP2040's pins take no more than 3.3 V, and the module's pull-ups go to its supply.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use panic_halt as _;
use rp2040_hal::gpio::{InOutPin, PinState, Pins};
use rp2040_hal::{Sio, Timer, Watchdog, clocks, pac};
use segspec::KeyEvent::{Press, Repeat};
use segspec::{Keypad, Millis};
use tm1638_led_and_key::{Display, Icon, Key};

segspec::board!("tm1638-led-and-key");

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

const CRYSTAL_HZ: u32 = 12_000_000;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pac = pac::Peripherals::take().unwrap();
    let mut watchdog = Watchdog::new(pac.WATCHDOG);
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut watchdog,
    )
    .unwrap();
    let mut timer = Timer::new(pac.TIMER, &mut pac.RESETS, &clocks);
    let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, Sio::new(pac.SIO).gpio_bank0, &mut pac.RESETS);

    let clk = pins.gpio2.into_push_pull_output_in_state(PinState::High);
    let dio = InOutPin::new(pins.gpio3.into_pull_up_input());
    let stb = pins.gpio4.into_push_pull_output_in_state(PinState::High);
    let mut display = Display::new(clk, dio, stb, timer);

    let (mut keypad, mut count) = (Keypad::new(), 0i16);
    loop {
        let now = Millis((timer.get_counter().ticks() / 1000) as u32);
        // A failed call is tried again in the next round.
        if let Ok(keys) = display.read_keys() {
            for event in keypad.poll(keys, now) {
                match event {
                    Press(Key::S1) | Repeat(Key::S1) => count = count.saturating_sub(1),
                    Press(Key::S2) | Repeat(Key::S2) => count = count.saturating_add(1),
                    _ => {}
                }
            }
            display.set_icon(Icon::Led1, (!keys.is_empty()).into());
        }
        let _ = display.show(count);
        timer.delay_ms(5);
    }
}
