use segspec::bus::{self, I2c, NoPin, OneOf, Pins, Port, Shared, Spi, ThreeWire, TwoWire};
use segspec::chip::Chip;
use segspec::{DatasheetTiming, DefaultTiming, Error, Timing, WriteOnly, asynch};
use segspec_sim::{Delay, Pin, Sim, block_on};

use crate::{Outcome, aip1642, ht16k33, max7219, tm1637, tm1637_clock, tm1638};

/// A transport of the user's own.
#[derive(Default)]
struct Recorder {
    frames: Vec<Vec<u8>>,
    paused_ns: u32,
}

macro_rules! recorder {
    ($module:ident $(, $async:tt)?) => {
        impl<C: Chip> $module::Bus<C> for Recorder {
            type Error = ();

            $($async)? fn write(&mut self, head: u8, tail: &[u8]) -> Result<(), Error<()>> {
                self.frames.push([&[head], tail].concat());
                Ok(())
            }

            $($async)? fn pause(&mut self, ns: u32) -> Result<(), Error<()>> {
                self.paused_ns += ns;
                Ok(())
            }

            $($async)? fn deselect(&mut self) -> Result<(), Error<()>> {
                Ok(())
            }
        }

        impl<C: Chip> $module::ReadBus<C> for Recorder {
            $($async)? fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Error<()>> {
                self.frames.push(vec![command]);
                reply[0] = 1;
                Ok(())
            }
        }
    };
}
recorder!(bus);
recorder!(asynch, async);

#[test]
fn a_bus_of_ones_own() -> Outcome {
    let mut chip = ht16k33::Ht16k33::with_bus(Recorder::default());
    chip.init()?;
    assert!(chip.read_keys()?.contains(ht16k33::Key::K1Ks0));
    let Recorder { frames, paused_ns } = chip.into_bus();
    assert_eq!(
        (frames, paused_ns),
        (vec![vec![0x21], vec![0; 17], vec![0xE7], vec![0x81], vec![0x40]], 1_000_000)
    );

    let mut chip = aip1642::Aip1642Async::with_bus(Recorder::default());
    block_on(chip.init_with(&[0xFF; 4])).and(block_on(chip.refresh()))?;
    assert_eq!(chip.into_bus().frames, [[0x03, 0xFC, 0x0E]]);
    Ok(())
}

#[test]
fn frames_by_hand_on_our_pins() -> Outcome {
    let sim = Sim::new("tm1638")?;
    let mut pins: ThreeWire<Pin, Pin, Pin, Delay, DefaultTiming> =
        tm1638::Tm1638::new(sim.clk(), sim.data(), sim.strobe(), sim.delay()).into_bus();
    bus::Bus::<tm1638::Chip>::deselect(&mut pins)?;
    bus::Bus::<tm1638::Chip>::pause(&mut pins, 1500)?;
    bus::Bus::<tm1638::Chip>::write(&mut pins, 0xC0, &[1, 2])?;
    block_on(asynch::ReadBus::<tm1638::Chip>::read(&mut pins, 0x42, &mut [0; 4]))?;
    assert_eq!(sim.wire(), "[C0 01 02] [42 00 00 00 00]");
    Ok(())
}

#[test]
fn timings_and_a_write_only_pin() -> Outcome {
    let sim = Sim::new("tm1637")?;
    let chip = tm1637::Tm1637::new(sim.clk(), WriteOnly::new(sim.data().push_pull()), sim.delay());
    let mut chip: tm1637::Tm1637<TwoWire<Pin, WriteOnly<Pin>, Delay, Timing<20_000, 10>>> =
        chip.with_timing::<DatasheetTiming>().with_timing();
    chip.init()?;
    let _pin: Pin = chip.release().1.release();
    assert_eq!((sim.is_on(), sim.faults()), (true, vec![]));

    // The board's own timing, whatever that is.
    let _named: tm1637_clock::Display<tm1637_clock::Pins<Pin, Pin, Delay>> =
        tm1637_clock::Display::new(sim.clk(), sim.data(), sim.delay());
    Ok(())
}

#[test]
fn peripherals() -> Outcome {
    let sim = Sim::new("max7219")?;
    let mut chip = max7219::Max7219::with_bus(Spi::new(sim.spi(), sim.delay()));
    chip.init()?;
    let (spi, delay): (segspec_sim::Spi, Delay) = chip.into_bus().release();
    block_on(max7219::Max7219Async::with_bus(Spi::new(spi, delay)).init_with(&[7; 8]))?;
    assert_eq!((sim.ram(), sim.faults()), (vec![7; 8], vec![]));

    let sim = Sim::new("ht16k33")?;
    let bus: I2c<segspec_sim::I2c, Delay> = I2c::new(sim.i2c(), sim.delay());
    let mut chip = ht16k33::Ht16k33::with_bus(bus.with_address(ht16k33::I2cAddress::FIRST));
    chip.init()?;
    let (i2c, delay) = chip.into_bus().release();
    block_on(ht16k33::Ht16k33Async::with_bus(I2c::new(i2c, delay)).init_with(&[7; 16]))?;
    assert_eq!((sim.ram(), sim.faults()), (vec![7; 16], vec![]));
    Ok(())
}

#[test]
fn shared_lines() -> Outcome {
    type Strobes = Pins<Pin, Pin, OneOf<Pin, 2>, Delay, DatasheetTiming>;
    let first = Sim::new("tm1638")?;
    let second = first.share_clock_and_data("tm1638")?;
    let lines: Shared<Strobes, 2> =
        Shared::with_strobes(first.clk(), first.data(), [first.strobe(), second.strobe()], first.delay())
            .with_timing();
    let [left, right]: [Port<'_, Strobes, 2>; 2] = lines.ports();
    tm1638::Tm1638::with_bus(left).init_with(&[1; 16])?;
    block_on(tm1638::Tm1638Async::with_bus(right).init_with(&[2; 16]))?;
    let (_clk, _data, [_, _], _delay) = lines.release();
    assert_eq!((first.ram(), second.ram()), (vec![1; 16], vec![2; 16]));

    let first = Sim::new("tm1637")?;
    let second = first.share_clock("tm1637")?;
    let lines: Shared<Pins<Pin, OneOf<Pin, 2>, NoPin, Delay>, 2> =
        Shared::with_data_lines(first.clk(), [first.data(), second.data()], first.delay());
    let [_, mut right] = lines.ports().map(tm1637::Tm1637::with_bus);
    right.init()?;
    let (_clk, [_, _], _delay) = lines.release();
    assert_eq!((first.is_on(), second.is_on()), (false, true));
    Ok(())
}
