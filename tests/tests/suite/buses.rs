//! Shared lines, peripherals, timing choices, and code that is generic over chips.

use std::time::Duration;

use embedded_hal::spi;
use segspec::bus::{I2c, Shared, Spi};
use segspec::{Address, DatasheetTiming, DisplayDriver, Error, Percent, Timing, WriteOnly};
use segspec_sim::{Description, Line, Rule, Sim, block_on};
use segspec_tests::{
    aip1612, aip1635, aip1640, aip1642, aip1929a, ht16k33, max7219, poll, tm1637, tm1638, tm1650,
};

use crate::support::{rig, rules, sent, zeros};

#[test]
fn different_chips_share_clock_and_data() {
    let first = Sim::new("tm1638").unwrap();
    let second = first.share_clock_and_data("aip1929a").unwrap();
    let mut strobes = [first.strobe(), second.strobe()];
    strobes.iter_mut().for_each(|pin| embedded_hal::digital::OutputPin::set_low(pin).unwrap());
    let lines = Shared::with_strobes(first.clk(), first.data(), strobes, first.delay())
        .with_timing::<DatasheetTiming>();
    let [a, b] = lines.ports();
    let (mut a, mut b) = (tm1638::Tm1638::with_bus(a), aip1929a::Aip1929a::with_bus(b));

    a.init().unwrap();
    b.init().unwrap();
    first.press("K3/KS1");
    a.read_keys().unwrap();
    b.write(Address::FIRST, &[0x5B]).unwrap();
    assert_eq!(sent(&first), format!("[40] [C0{}] [8B] [42 01 00 00 00]", zeros(16)));
    assert_eq!(sent(&second), format!("[40] [C0{}] [8B] [C0 5B]", zeros(16)));
    let (_, _, [_, _], _) = lines.release();
}

#[test]
fn a_shorted_module_leaves_the_other_on_its_clock_working() {
    let first = Sim::new("tm1637").unwrap();
    let second = first.share_clock("tm1637").unwrap();
    let lines = Shared::with_data_lines(first.clk(), [first.data(), second.data()], first.delay());
    let [mut a, mut b] = lines.ports().map(tm1637::Tm1637::with_bus);
    first.short(Line::Data);
    assert_eq!(a.init(), Err(Error::StuckLow));
    b.init_with(&[1, 2, 3, 4, 5, 6]).unwrap();
    assert_eq!(sent(&second), "[40] [C0 01 02 03 04 05 06] [8B]");
}

/// Drops a write to the first chip at every delay, and then writes to the second.
macro_rules! assert_neighbour_is_safe {
    ($name:literal, $driver:ty, $share:ident, |$first:ident, $second:ident| $lines:expr) => {
        for polls in 1.. {
            let $first = Sim::new($name).unwrap();
            let $second = $first.$share($name).unwrap();
            let lines = $lines;
            let [mut a, mut b] = lines.ports().map(<$driver>::with_bus);
            block_on(a.init()).and(block_on(b.init())).unwrap();
            if poll(a.write(Address::FIRST, &[0x81]), polls).is_some() {
                break;
            }
            block_on(b.write(Address::FIRST, &[1, 2, 3, 4])).unwrap();
            assert_eq!(
                ($second.ram()[..4].to_vec(), $second.faults()),
                (vec![1, 2, 3, 4], vec![]),
                "{polls}"
            );
            assert!(matches!($first.ram()[..4], [0 | 0x81, 0, 0, 0]), "{polls}: {:?}", $first.ram());
        }
    };
}

#[test]
fn a_dropped_frame_does_not_leak_into_a_neighbour() {
    assert_neighbour_is_safe!("tm1638", tm1638::Tm1638Async<_>, share_clock_and_data, |a, b| {
        Shared::with_strobes(a.clk(), a.data(), [a.strobe(), b.strobe()], a.delay())
    });
    assert_neighbour_is_safe!("tm1637", tm1637::Tm1637Async<_>, share_clock, |a, b| {
        Shared::with_data_lines(a.clk(), [a.data(), b.data()], a.delay())
    });
    assert_neighbour_is_safe!("tm1637", tm1637::Tm1637Async<_>, share_clock, |a, b| {
        Shared::with_data_lines(
            a.clk(),
            [a.data(), b.data()].map(|pin| WriteOnly::new(pin.push_pull())),
            a.delay(),
        )
    });
}

#[test]
fn i2c_addresses() {
    let addresses = |name| Description::load(name).unwrap().model().chip().i2c_addresses();
    // 48 and 49..4F, and 68..6E, as addresses with a read or write bit.
    assert_eq!(addresses("tm1650"), Some(vec![0x24, 0x25, 0x26, 0x27, 0x34, 0x35, 0x36, 0x37]));
    assert_eq!((addresses("aip1612"), addresses("tm1637")), (None, None));

    let sim = Sim::new("ht16k33").unwrap();
    sim.set_i2c_address(0x72);
    assert_eq!(ht16k33::Ht16k33::with_bus(I2c::new(sim.i2c(), sim.delay())).init(), Err(Error::NoAck));
    sim.clear_log();
    let bus = I2c::new(sim.i2c(), sim.delay()).with_address(ht16k33::I2cAddress::at::<0x72>());
    let mut chip = ht16k33::Ht16k33::with_bus(bus);
    chip.init().and(chip.read_keys()).unwrap();
    assert!(sent(&sim).ends_with("[E4 81] [E4 40] [E5 00 00 00 00 00 00]"));
}

#[test]
fn one_function_drives_any_chip() {
    fn greet(mut driver: impl DisplayDriver<BusError: std::fmt::Debug>, sim: &Sim) -> (u8, Option<String>) {
        driver.init().unwrap();
        driver.write(Address::FIRST, &[0x76]).unwrap();
        driver.set_brightness_percent(Percent::of::<100>()).unwrap();
        driver.off().unwrap();
        assert!(!sim.is_on());
        driver.on().unwrap();
        assert!(sim.is_on());
        (sim.ram()[0], sim.brightness())
    }
    let (sim, chip) = rig!("aip1640", aip1640::Aip1640);
    assert_eq!(greet(chip, &sim), (0x76, Some("14/16".into())));
    let (sim, chip) = rig!("max7219", max7219::Max7219, strobe);
    assert_eq!(greet(chip, &sim), (0x76, Some("31/32".into())));
    let (sim, chip) = rig!("tm1650", tm1650::Tm1650);
    assert_eq!(greet(chip, &sim), (0x76, Some("level 8".into())));
}

#[test]
fn stated_pin_time_comes_off_the_delays() {
    let run = |pin_ns| {
        let (sim, chip) = rig!("aip1640", aip1640::Aip1640);
        sim.set_pin_time(Duration::from_nanos(pin_ns));
        chip.with_timing::<Timing<0, 200>>().init().unwrap();
        let frame = &sim.frames()[1];
        (frame.end.duration_since(frame.start).as_nanos() / 136 / 100, rules(&sim))
    };
    // Delays of 300 ns in each half, and three pin writes in a clock.
    assert_eq!(run(200), (12, vec![]));
    assert!(run(0).1.contains(&Rule::ClockPeriod));
}

#[test]
fn a_driver_keeps_two_bytes() {
    type NoPins = segspec::bus::TwoWire<(), (), ()>;
    assert_eq!([size_of::<aip1612::Aip1612<NoPins>>(), size_of::<aip1635::Aip1635<NoPins>>()], [2, 2]);
    // Its four digits, and where the scan stands.
    assert_eq!(size_of::<aip1642::Aip1642<NoPins>>(), 2 + 4 + 4);
}

/// Lists the operations of each transaction.
#[derive(Default)]
struct Recorder(Vec<String>);

impl spi::ErrorType for Recorder {
    type Error = std::convert::Infallible;
}

impl spi::SpiDevice for Recorder {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Self::Error> {
        self.0.push(format!("{operations:?}"));
        Ok(())
    }
}

#[test]
fn spi_gets_reversed_bits_and_no_operation_that_it_does_not_need() {
    let (mut device, delay) = (Recorder::default(), Sim::new("max7219").unwrap().delay());
    aip1929a::Aip1929a::with_bus(Spi::new(&mut device, delay.clone()))
        .send(aip1929a::DataCommand::new())
        .unwrap();
    max7219::Max7219::with_bus(Spi::new(&mut device, delay))
        .send(max7219::DisplayControl::new().on())
        .unwrap();
    assert_eq!(device.0, ["[Write([2]), DelayNs(2000)]", "[Write([12]), Write([1])]"]);
}
