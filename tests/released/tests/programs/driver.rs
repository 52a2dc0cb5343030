use embedded_hal::digital::{InputPin, PinState};
use segspec::bus::{Bus, ReadBus};
use segspec::chip::{
    Addressed, AnswersKeys, Chainable, Chip, Command, FitsI2c, FitsSpi, FixedBrightness, HasBlink, HasBuzzer,
    HasDisplay, HasFixedAddress, HasKeys, HasModes, Key, Level, Multiplexed,
};
use segspec::{
    Address, ChainPosition, DisplayDriver, Driver, Error, Keys, Micros, Percent, PinError, asynch,
};
use segspec_sim::{PinFailure, Sim, block_on};

use crate::{Outcome, aip1612, aip1640, aip1642, ht16k33, max7219};

/// The same calls on the blocking and on the async driver.
macro_rules! every_call {
    ($sim:ident, $chip:ident $($wait:tt)*) => {{
        use aip1612::{Address, Beep, Brightness, DisplayControl, Key, Mode};
        assert_eq!($chip.on()$($wait)*, Err(Error::NotInitialized));
        $chip.set_mode(Mode::Mode4x13)$($wait)*?;
        $chip.set_brightness(Brightness::Duty4of16)$($wait)*?;
        $chip.init()$($wait)*?;
        $chip.init_with(&[1; 14])$($wait)*?;
        $sim.clear_log();
        $chip.write(Address::FIRST, &[2, 3])$($wait)*?;
        $chip.write_fixed(&[(Address::at::<4>(), 5)])$($wait)*?;
        $chip.off()$($wait)*?;
        $chip.set_brightness_percent(Percent::of::<100>())$($wait)*?;
        $chip.on()$($wait)*?;
        $chip.beep(Beep::OneSecond)$($wait)*?;
        $chip.silence()$($wait)*?;
        $chip.send(DisplayControl::new())$($wait)*?;
        assert_eq!($sim.wire(), "[C0 02 03] [44] [C4 05] [82] [87] [8F] [40] [70] [40] [80]");
        $sim.press("K2/KS3");
        assert!($chip.read_keys()$($wait)*?.contains(Key::K2Ks3));
        assert_eq!($chip.write(Address::at::<13>(), &[0, 0])$($wait)*, Err(Error::PastEnd));
        assert_eq!(($sim.mode().as_deref(), $sim.faults()), (Some("4x13"), vec![]));
        assert!(format!("{:?}", $chip).starts_with("Driver"));
        let (_clk, _data, _delay) = $chip.release();
        Ok(())
    }};
}

#[test]
fn every_call_blocking() -> Outcome {
    let sim = Sim::new("aip1612")?;
    let mut chip: aip1612::Aip1612<aip1612::Pins<_, _, _>> =
        Driver::<aip1612::Chip, _>::new(sim.clk(), sim.data(), sim.delay());
    every_call!(sim, chip)
}

#[test]
fn every_call_async() -> Outcome {
    let sim = Sim::new("aip1612")?;
    let mut chip: asynch::Driver<aip1612::Chip, _, 1> =
        aip1612::Aip1612Async::new(sim.clk(), sim.data(), sim.delay());
    block_on(async { every_call!(sim, chip.await) })
}

#[test]
fn a_chain() -> Outcome {
    let sim = Sim::new("max7219-4-matrix")?;
    let mut chain: max7219::Max7219<max7219::Pins<_, _, _, _>, 4> =
        max7219::Max7219::new(sim.clk(), sim.data(), sim.strobe(), sim.delay()).chained::<4>();
    chain.init()?;
    sim.clear_log();
    chain.write(Address::at::<7>(), &[9])?;
    chain.write_to(ChainPosition::at::<1>(), Address::FIRST, &[0x30])?;
    chain.send_to(ChainPosition::new(3).ok_or("no such chip")?, max7219::DisplayTest::new())?;
    assert_eq!(sim.wire(), "[08 09 08 09 08 09 08 09] [00 00 00 00 01 30 00 00] [0F 00 00 00 00 00 00 00]");
    assert_eq!(ChainPosition::<4>::at::<2>().get(), 2usize);
    let (_clk, _data, _load, _delay) = chain.release();
    Ok(())
}

#[test]
fn scanning() -> Outcome {
    let sim = Sim::new("aip1642")?;
    let mut chip = aip1642::Aip1642::new(sim.clk(), sim.data(), sim.delay());
    chip.init_with(&[1, 2, 3, 4])?;
    assert_eq!([chip.refresh()?, chip.refresh()?], [Micros(1000); 2]);
    sim.press("Q5");
    for _ in 0..30 {
        chip.refresh_with_keys(PinState::from(sim.key_line().is_high()?))?;
    }
    assert_eq!((sim.ram(), chip.scanned_keys().reply()), (vec![1, 2, 3, 4], [0x20]));
    Ok(())
}

#[test]
fn blinking_at_another_address() -> Outcome {
    let sim = Sim::new("ht16k33")?;
    sim.set_i2c_address(0x71);
    let mut chip = ht16k33::Ht16k33::new(sim.clk(), sim.data(), sim.delay())
        .with_address(ht16k33::I2cAddress::at::<0x71>());
    chip.init()?;
    chip.set_blink(ht16k33::Blink::TwoHertz)?;
    assert!(sim.wire().ends_with("[E2 E7] [E2 81] [E2 83]"));
    Ok(())
}

fn use_all<C, B>(
    chip: &mut Driver<C, B>,
    mode: C::Mode,
    beep: C::Beep,
    command: impl Command<C>,
) -> Result<Keys<C::Key>, Error<B::Error>>
where
    C: HasModes + HasFixedAddress + HasBuzzer + AnswersKeys,
    B: Bus<C> + ReadBus<C>,
{
    chip.init()?;
    chip.set_mode(mode)?;
    chip.set_brightness(<C::Brightness as Level>::nearest(Percent::new(1).unwrap_or_default()))?;
    chip.write_fixed(&[(Address::FIRST, 1)])?;
    chip.beep(beep)?;
    chip.send(command)?;
    chip.read_keys()
}

#[test]
fn code_that_is_generic_over_chips() -> Outcome {
    fn sizes<C: Chip + HasDisplay + HasKeys>() -> [usize; 3] {
        [size_of::<C::Ram>(), size_of::<<C::Key as Key>::Reply>(), <C::Key as Key>::ALL.len()]
    }
    fn bounds<
        A: Addressed + FitsI2c + HasBlink<Blink = ht16k33::Blink>,
        B: Chainable + FitsSpi,
        C: Multiplexed,
    >() {
    }
    bounds::<ht16k33::Chip, max7219::Chip, aip1642::Chip>();
    assert_eq!(sizes::<aip1612::Chip>(), [14, 5, 20]);
    assert_eq!(FixedBrightness::nearest(Percent::of::<3>()), FixedBrightness);
    assert_eq!(Percent::of::<3>().get(), 3);

    let sim = Sim::new("aip1612")?;
    let mut chip = aip1612::Aip1612::new(sim.clk(), sim.data(), sim.delay());
    let on = aip1612::DisplayControl::new().on();
    assert!(use_all(&mut chip, aip1612::Mode::Mode6x11, aip1612::Beep::OneSecond, on)?.is_empty());
    assert!(sim.is_beeping() && sim.is_on());
    Ok(())
}

/// A driver of the user's own, which counts calls.
struct Counter(usize);

macro_rules! counter {
    ($driver:path $(, $async:tt)?) => {
        impl $driver for Counter {
            type Chip = aip1640::Chip;
            type BusError = ();

            $($async)? fn init(&mut self) -> Result<(), Error<()>> { self.count() }
            $($async)? fn write(&mut self, _: aip1640::Address, _: &[u8]) -> Result<(), Error<()>> { self.count() }
            $($async)? fn on(&mut self) -> Result<(), Error<()>> { self.count() }
            $($async)? fn off(&mut self) -> Result<(), Error<()>> { self.count() }
            $($async)? fn set_brightness_percent(&mut self, _: Percent) -> Result<(), Error<()>> { self.count() }
        }
    };
}
counter!(DisplayDriver);
counter!(asynch::DisplayDriver, async);

impl Counter {
    fn count(&mut self) -> Result<(), Error<()>> {
        self.0 += 1;
        Ok(())
    }
}

#[test]
fn the_trait_over_every_driver() -> Outcome {
    macro_rules! greet {
        ($driver:ident $($wait:tt)*) => {{
            $driver.init()$($wait)*?;
            $driver.write(Address::FIRST, &[0x76])$($wait)*?;
            $driver.set_brightness_percent(Percent::of::<0>())$($wait)*?;
            $driver.off()$($wait)*?;
            $driver.on()$($wait)*
        }};
    }
    fn greet<D: DisplayDriver>(driver: &mut D) -> Result<(), Error<D::BusError>> {
        greet!(driver)
    }
    async fn greet_async<D: asynch::DisplayDriver>(driver: &mut D) -> Result<(), Error<D::BusError>> {
        greet!(driver.await)
    }
    let (sim, mut counter) = (Sim::new("aip1640")?, Counter(0));
    greet(&mut aip1640::Aip1640::new(sim.clk(), sim.data(), sim.delay()))?;
    block_on(greet_async(&mut aip1640::Aip1640Async::new(sim.clk(), sim.data(), sim.delay())))?;
    greet(&mut counter).and(block_on(greet_async(&mut counter)))?;
    assert_eq!((sim.ram()[0], sim.brightness().as_deref(), counter.0), (0x76, Some("1/16"), 10));
    Ok(())
}

#[test]
fn errors() -> Outcome {
    let sim = Sim::new("aip1640")?;
    sim.fail_pin_operation(0);
    let error: Error<PinError<PinFailure, PinFailure>> =
        aip1640::Aip1640::new(sim.clk(), sim.data(), sim.delay()).init().unwrap_err();
    assert_eq!(error, Error::Bus(PinError::Clock(PinFailure)));
    let others = [PinError::Data(()), PinError::Strobe(()), PinError::Clock(())].map(Error::Bus);
    let plain = [Error::NoAck, Error::StuckLow, Error::PastEnd, Error::NotInitialized, Error::Busy];
    assert!(
        plain.iter().chain(&others).all(|error| !(error as &dyn std::error::Error).to_string().is_empty())
    );
    Ok(())
}
