//! Minutes and seconds on a TM1637 clock module, with CLK on GPIO4 and DIO on GPIO5.
#![no_std]
#![no_main]

use esp_hal::delay::Delay;
use esp_hal::gpio::{DriveMode, Level, Output, OutputConfig, Pull};
use esp_hal::time::Instant;
use panic_halt as _;
use segspec::Time;

segspec::board!("tm1637-clock");

// The boot loader refuses a program without this.
esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let peripherals = esp_hal::init(esp_hal::Config::default());
    let clk = Output::new(peripherals.GPIO4, Level::High, OutputConfig::default());
    let open_drain = OutputConfig::default().with_drive_mode(DriveMode::OpenDrain).with_pull(Pull::Up);
    let mut dio = Output::new(peripherals.GPIO5, Level::High, open_drain).into_flex();
    // Without this the pin always reads low, and every call gives `StuckLow`.
    dio.set_input_enable(true);

    let mut display = tm1637_clock::Display::new(clk, dio, Delay::new());
    let start = Instant::now();
    loop {
        let seconds = start.elapsed().as_secs();
        // After an error the next call sets the chip up again.
        let _ = display.show(Time::new((seconds / 60 % 100) as u8, (seconds % 60) as u8));
        Delay::new().delay_millis(100);
    }
}
