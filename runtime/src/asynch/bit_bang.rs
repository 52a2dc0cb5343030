//! [`Pins`] as a bus: the choice of transport, and the clocking that the transports share.

use embedded_hal::digital::PinState::{High, Low};
use embedded_hal::digital::{InputPin, OutputPin};

use super::hal::delay::DelayNs;
use super::{Bus, ReadBus, latched_word, start_stop, strobe};
use crate::chip::Chip;
use crate::pins::{DataPin, Lines, Pins, ReadLines, Select};
use crate::protocol::Framing;
use crate::timing::HostTiming;
use crate::{Error, PinError};

/// [`Lines`] with the kind of delay that these drivers use.
pub(super) trait Timed<C>: Lines<C, Delay: DelayNs> {}

impl<C, L: Lines<C, Delay: DelayNs>> Timed<C> for L {}

#[inline(always)]
pub(super) async fn wait<C, L: Timed<C>>(lines: &mut L, ns: u32) {
    if ns > 0 {
        lines.delay().delay_ns(ns).await;
    }
}

/// The rest of a clock that has just fallen: `bit` goes out, and the clock ends high.
#[inline(always)]
pub(super) async fn put_bit<C, L: Timed<C>>(lines: &mut L, bit: bool) -> Result<(), Error<L::Error>> {
    if let Err(error) = lines.data(bit.into()) {
        // Going back to idle raises the clock, which must not latch the previous bit.
        let _ = lines.data(bit.into());
        return Err(error);
    }
    wait(lines, L::WAITS.bit_low).await;
    lines.clock(High)?;
    wait(lines, L::WAITS.bit_high).await;
    Ok(())
}

/// One clock at the reading pace. The line is sampled as late as can be.
pub(super) async fn exchange_bit<C, L>(lines: &mut L, bit: bool) -> Result<bool, Error<L::Error>>
where
    L: Timed<C> + ReadLines<C>,
{
    lines.clock(Low)?;
    lines.data(bit.into())?;
    wait(lines, L::WAITS.read_low).await;
    lines.clock(High)?;
    wait(lines, L::WAITS.read_high).await;
    lines.sample()
}

/// Sends the first `clocks` bits of `byte` and gives what the line read; other bits are 0.
pub(super) async fn exchange<C: Chip, L>(
    lines: &mut L,
    mut byte: u8,
    clocks: u8,
) -> Result<u8, Error<L::Error>>
where
    L: Timed<C> + ReadLines<C>,
{
    for clock in 0..8 {
        let (bit, _) = C::WIRE.shift(byte, false);
        let read = clock < clocks && exchange_bit(lines, bit).await?;
        (_, byte) = C::WIRE.shift(byte, read);
    }
    Ok(byte)
}

async fn idle<C: Chip, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    match C::WIRE.framing {
        Framing::StartStop | Framing::I2c => start_stop::idle(lines).await,
        Framing::Strobe => strobe::idle(lines).await,
        Framing::Shift => strobe::idle_unlatched(lines).await,
        Framing::LatchedWord => latched_word::hold(lines).await,
    }
}

/// After a pin has failed, one more attempt returns the lines to idle.
#[inline(always)]
async fn recover<C: Chip, L: Timed<C>>(
    lines: &mut L,
    result: Result<(), Error<L::Error>>,
) -> Result<(), Error<L::Error>> {
    if let Err(Error::Bus(_)) = result {
        let _ = idle(lines).await;
    }
    result
}

impl<C, Clk, Data, Sel, Delay, T> Bus<C> for Pins<Clk, Data, Sel, Delay, T>
where
    C: Chip,
    Clk: OutputPin,
    Data: DataPin<C::Ack>,
    Sel: Select<C::Lines, C>,
    Delay: DelayNs,
    T: HostTiming,
{
    type Error = PinError<Clk::Error, Data::Error, Sel::Error>;

    async fn write(&mut self, head: u8, tail: &[u8]) -> Result<(), Error<Self::Error>> {
        let result = match C::WIRE.framing {
            Framing::StartStop | Framing::I2c => start_stop::write::<C, _>(self, head, tail).await,
            Framing::Strobe => strobe::write::<C, _>(self, head, tail).await,
            Framing::Shift => strobe::shift::<C, _>(self, head, tail).await,
            Framing::LatchedWord => latched_word::write::<C, _>(self, head, tail).await,
        };
        recover::<C, _>(self, result).await
    }

    #[inline(always)]
    async fn pause(&mut self, ns: u32) -> Result<(), Error<Self::Error>> {
        wait::<C, _>(self, ns).await;
        Ok(())
    }

    async fn deselect(&mut self) -> Result<(), Error<Self::Error>> {
        idle::<C, _>(self).await
    }
}

impl<C, Clk, Data, Sel, Delay, T> ReadBus<C> for Pins<Clk, Data, Sel, Delay, T>
where
    C: Chip,
    Clk: OutputPin,
    Data: DataPin<C::Ack> + InputPin,
    Sel: Select<C::Lines, C>,
    Delay: DelayNs,
    T: HostTiming,
{
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Error<Self::Error>> {
        // The checker allows a read command on no other framing.
        let result = match C::WIRE.framing {
            Framing::Strobe => strobe::read::<C, _>(self, command, reply).await,
            _ => start_stop::read::<C, _>(self, command, reply).await,
        };
        recover::<C, _>(self, result).await
    }
}
