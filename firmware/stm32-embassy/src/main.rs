//! A clock on a TM1638 LED&KEY module, with CLK on PA0, DIO on PA1 and STB on PA2.
//!
//! S1 adds an hour and S2 a minute, and both repeat.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_stm32::gpio::{Level, Output, OutputOpenDrain, Pull, Speed};
use embassy_time::{Delay, Instant, Timer};
use panic_halt as _;
use segspec::KeyEvent::{Press, Repeat};
use segspec::{Keypad, Millis, Separator, Time};

segspec::board!("tm1638-led-and-key");
use tm1638_led_and_key::{DisplayAsync, Key, Pins};

type Panel = DisplayAsync<Pins<Output<'static>, OutputOpenDrain<'static>, Output<'static>, Delay>>;

const MINUTE: u32 = 60;
const HOUR: u32 = 60 * MINUTE;
const DAY: u32 = 24 * HOUR;

#[embassy_executor::task]
async fn clock(mut panel: Panel) {
    let (mut keypad, mut seconds_ahead) = (Keypad::new(), 12 * HOUR);
    loop {
        let now = Instant::now();
        if let Ok(keys) = panel.read_keys().await {
            for event in keypad.poll(keys, Millis(now.as_millis() as u32)) {
                match event {
                    Press(Key::S1) | Repeat(Key::S1) => seconds_ahead = (seconds_ahead + HOUR) % DAY,
                    Press(Key::S2) | Repeat(Key::S2) => seconds_ahead = (seconds_ahead + MINUTE) % DAY,
                    _ => {}
                }
            }
        }
        let seconds = (now.as_secs() as u32 + seconds_ahead) % DAY;
        let time = Time::new((seconds / HOUR) as u8, (seconds % HOUR / MINUTE) as u8);
        // After an error the next call sets the chip up again.
        let _ = panel.show(time.seconds((seconds % MINUTE) as u8).separator(Separator::Point)).await;
        Timer::after_millis(10).await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let peripherals = embassy_stm32::init(Default::default());
    let clk = Output::new(peripherals.PA0, Level::High, Speed::Low);
    let dio = OutputOpenDrain::new_pull(peripherals.PA1, Level::High, Speed::Low, Pull::Up);
    let stb = Output::new(peripherals.PA2, Level::High, Speed::Low);
    if let Ok(task) = clock(Panel::new(clk, dio, stb, Delay)) {
        spawner.spawn(task);
    }
}
