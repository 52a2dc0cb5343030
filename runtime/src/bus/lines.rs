//! Pins as the transports see them.

use embedded_hal::digital::{InputPin, OutputPin, PinState};

use super::pins::{DataPin, Pins, Select};
use super::timing::{HostTiming, Waits};
use crate::chip::Chip;
use crate::error::{Error, PinError};

/// [`Pins`], with one type parameter in place of five.
pub trait Lines<C> {
    type Error;
    type Delay;
    const WAITS: Waits;
    const SENSES: bool;
    const CAN_FAIL: bool = size_of::<Result<(), Self::Error>>() > 0;

    fn clock(&mut self, level: PinState) -> Result<(), Error<Self::Error>>;
    fn data(&mut self, level: PinState) -> Result<(), Error<Self::Error>>;
    fn strobe(&mut self, level: PinState) -> Result<(), Error<Self::Error>>;
    fn is_held(&mut self) -> Result<bool, Error<Self::Error>>;
    fn in_ack(&mut self) -> Option<&mut bool>;
    fn i2c_address(&self) -> u8;
    fn delay(&mut self) -> &mut Self::Delay;

    /// Sets a bit up for the next clock.
    fn put_data(&mut self, bit: bool) -> Result<(), Error<Self::Error>> {
        // Going back to idle raises the clock, which must not latch the previous bit.
        self.data(bit.into()).inspect_err(|_| drop(self.data(bit.into())))
    }
}

/// [`Lines`] whose data pin can be read.
pub trait ReadLines<C>: Lines<C> {
    fn sample(&mut self) -> Result<bool, Error<Self::Error>>;
}

impl<C, Clk, Data, Sel, Delay, T> Lines<C> for Pins<Clk, Data, Sel, Delay, T>
where
    C: Chip,
    Clk: OutputPin,
    Data: DataPin<C::Ack>,
    Sel: Select<C::Lines, C>,
    T: HostTiming,
{
    type Error = PinError<Clk::Error, Data::Error, Sel::Error>;
    type Delay = Delay;
    const WAITS: Waits = Waits::new::<T>(C::WIRE);
    const SENSES: bool = Data::SENSES;

    fn clock(&mut self, level: PinState) -> Result<(), Error<Self::Error>> {
        self.clk.set_state(level).map_err(|error| Error::Bus(PinError::Clock(error)))
    }

    fn data(&mut self, level: PinState) -> Result<(), Error<Self::Error>> {
        self.data.set_state(level).map_err(|error| Error::Bus(PinError::Data(error)))
    }

    fn strobe(&mut self, level: PinState) -> Result<(), Error<Self::Error>> {
        self.select.set(level).map_err(|error| Error::Bus(PinError::Strobe(error)))
    }

    fn is_held(&mut self) -> Result<bool, Error<Self::Error>> {
        self.data.is_held().map_err(|error| Error::Bus(PinError::Data(error)))
    }

    fn in_ack(&mut self) -> Option<&mut bool> {
        self.data.in_ack()
    }

    fn i2c_address(&self) -> u8 {
        self.select.address().unwrap_or(const { C::WIRE.address_range()[0] })
    }

    fn delay(&mut self) -> &mut Delay {
        &mut self.delay
    }
}

impl<C, Clk, Data, Sel, Delay, T> ReadLines<C> for Pins<Clk, Data, Sel, Delay, T>
where
    C: Chip,
    Clk: OutputPin,
    Data: DataPin<C::Ack> + InputPin,
    Sel: Select<C::Lines, C>,
    T: HostTiming,
{
    fn sample(&mut self) -> Result<bool, Error<Self::Error>> {
        self.data.is_high().map_err(|error| Error::Bus(PinError::Data(error)))
    }
}
