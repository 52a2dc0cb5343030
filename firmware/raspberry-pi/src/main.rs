//! The processor's temperature on a TM1637 clock module, with CLK on GPIO23 and DIO on GPIO24.

use std::{error::Error, fs, thread, time::Duration};

use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::{CdevPin, Delay};

segspec::board!("tm1637-clock");

fn main() -> Result<(), Box<dyn Error>> {
    let mut gpio = Chip::new("/dev/gpiochip0")?;
    let output = LineRequestFlags::OUTPUT;
    let clk = CdevPin::new(gpio.get_line(23)?.request(output, 1, "tm1637")?)?;
    // Every `CdevPin` can be read, so nothing would say that this flag is missing.
    let open_drain = LineRequestFlags::OUTPUT | LineRequestFlags::OPEN_DRAIN;
    let dio = CdevPin::new(gpio.get_line(24)?.request(open_drain, 1, "tm1637")?)?;

    let mut display = tm1637_clock::Display::new(clk, dio, Delay);
    loop {
        let millidegrees: i32 =
            fs::read_to_string("/sys/class/thermal/thermal_zone0/temp")?.trim().parse()?;
        display.draw_in(3.., "°")?;
        display.show_in(..3, millidegrees / 1000)?;
        thread::sleep(Duration::from_secs(1));
    }
}
