//! Drivers that we did not write put the expected picture on our simulated chips.

use std::time::Duration;

use embedded_hal::i2c::{ErrorKind, I2c};
use segspec_sim::{Rule, Sim};

use crate::support::rules;

#[test]
fn tm1637_embedded_hal() {
    let sim = Sim::new("tm1637-clock").unwrap();
    sim.set_rise_time(Duration::ZERO);
    sim.set_pin_time(Duration::from_micros(1));
    let builder = tm1637_embedded_hal::TM1637Builder::new(sim.clk(), sim.data(), sim.delay());
    let mut driver =
        builder.brightness(tm1637_embedded_hal::Brightness::L3).delay_us(5).build_blocking::<4>();
    driver.init().unwrap();
    driver.options().str("1234").dot(1).display().unwrap();
    assert_eq!((sim.text().as_str(), sim.brightness().as_deref()), ("12:34", Some("10/16")));
    // It clears only the four digits that it is told of, and the chip has six.
    assert_eq!(rules(&sim), [Rule::DisplayOnBeforeRam]);
}

#[test]
fn max7219_on_pins_and_on_spi() {
    let sim = Sim::new("max7219-8-digit").unwrap();
    sim.set_pin_time(Duration::from_nanos(100));
    let mut clk = sim.clk();
    embedded_hal::digital::OutputPin::set_low(&mut clk).unwrap();
    let mut driver = max7219::MAX7219::from_pins(1, sim.data(), sim.strobe(), clk).unwrap();
    driver.power_on().unwrap();
    driver.write_str(0, b"12345678", 0b0010_0000).unwrap();
    assert_eq!(sim.text(), "123.45678");
    driver.set_decode_mode(0, max7219::DecodeMode::CodeBDigits7_0).unwrap();
    driver.write_bcd(0, b"-help 90").unwrap();
    assert_eq!((sim.text().as_str(), sim.faults()), ("-HELP 90", vec![]));

    let sim = Sim::new("max7219-4-matrix").unwrap();
    sim.set_pin_time(Duration::from_nanos(100));
    let mut driver = max7219::MAX7219::from_spi(4, sim.spi()).unwrap();
    driver.power_on().unwrap();
    // Its device 0 is the one whose word goes first: the farthest, and so the leftmost.
    driver.write_raw_byte(0, 1, 0b1100_0001).unwrap();
    assert_eq!(sim.picture().lines().next(), Some("##.....#........................"));
    assert_eq!(sim.faults(), []);
}

/// The `ht16k33` crate is written for embedded-hal 0.2.
struct OldI2c(segspec_sim::I2c);

impl embedded_hal_02::blocking::i2c::Write for OldI2c {
    type Error = ErrorKind;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        self.0.write(address, bytes)
    }
}

impl embedded_hal_02::blocking::i2c::WriteRead for OldI2c {
    type Error = ErrorKind;

    fn write_read(&mut self, address: u8, bytes: &[u8], buffer: &mut [u8]) -> Result<(), ErrorKind> {
        self.0.write_read(address, bytes, buffer)
    }
}

#[test]
fn ht16k33() {
    let sim = Sim::new("ht16k33-14-segment").unwrap();
    sim.advance(Duration::from_millis(1));
    let mut driver = ht16k33::HT16K33::new(OldI2c(sim.i2c()), 0x70);
    driver.initialize().unwrap();
    // By address and bit: strokes a, j and m of the second digit, and its point.
    for (address, bit) in [(2, 0), (3, 1), (3, 4), (3, 6)] {
        driver.update_display_buffer(ht16k33::LedLocation::new(address, bit).unwrap(), true);
    }
    driver.write_display_buffer().unwrap();
    driver.set_display(ht16k33::Display::ON).unwrap();
    assert_eq!((sim.text().as_str(), sim.brightness().as_deref()), (" T.  ", Some("16/16")));

    driver.clear_display_buffer();
    driver.read_display_buffer().unwrap();
    assert_eq!((driver.display_buffer()[3].bits(), sim.faults()), (0b0101_0010, vec![]));
}
