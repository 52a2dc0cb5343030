//! Frames between a start and a stop condition, with or without ACK; I2C is one case.
//!
//! Idle is both lines high. No function assumes it: a frame may follow a reset of the host, a
//! failed pin or a dropped future.

use embedded_hal::digital::PinState::{High, Low};

use super::bit_bang::{Timed, exchange, exchange_bit, put_bit, wait};
use crate::Error;
use crate::chip::Chip;
use crate::pins::ReadLines;
use crate::protocol::Framing;

/// Enough for a chip to finish an ACK, two reply bytes of zeros and their ninth clocks.
const CLOCKS_TO_FREE_THE_LINE: u8 = 19;

/// Raises the clock and then the data, which is a stop if the data was low.
///
/// In that order, a bit that was set up and never clocked is still latched as it was meant.
async fn raise<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    wait(lines, L::WAITS.low).await;
    lines.clock(High)?;
    wait(lines, L::WAITS.stop).await;
    lines.data(High)?;
    wait(lines, L::WAITS.frame_gap).await;
    Ok(())
}

#[inline(always)]
fn fall<C, L: Timed<C>>(lines: &mut L, begins_ack: bool) -> Result<(), Error<L::Error>> {
    lines.clock(Low)?;
    if let Some(in_ack) = lines.in_ack() {
        *in_ack = begins_ack;
    }
    Ok(())
}

/// Brings both lines high, clocking until the chip lets go of the data line.
#[inline(always)]
pub(super) async fn idle<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    if lines.in_ack().is_some_and(|in_ack| *in_ack) {
        put_bit(lines, false).await?;
        fall(lines, false)?;
    }
    let mut clocks_left = CLOCKS_TO_FREE_THE_LINE;
    loop {
        raise(lines).await?;
        if !lines.is_held()? {
            return Ok(());
        }
        clocks_left = clocks_left.checked_sub(1).ok_or(Error::StuckLow)?;
        lines.clock(Low)?;
    }
}

#[inline(always)]
async fn start<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    idle(lines).await?;
    lines.data(Low)?;
    wait(lines, L::WAITS.start).await;
    Ok(())
}

/// Ends a frame that has gone well or lacked an ACK. A failed pin is left to `idle`.
#[inline(always)]
async fn stop<C, L: Timed<C>>(
    lines: &mut L,
    sent: Result<(), Error<L::Error>>,
) -> Result<(), Error<L::Error>> {
    if !matches!(sent, Err(Error::Bus(_))) {
        fall(lines, false)?;
        lines.data(Low)?;
        raise(lines).await?;
    }
    sent
}

/// An empty frame: the only sure way to make the chip see a stop.
pub(super) async fn deselect<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    start(lines).await?;
    raise(lines).await
}

#[inline(always)]
async fn put_byte<C: Chip, L: Timed<C>>(lines: &mut L, mut byte: u8) -> Result<(), Error<L::Error>> {
    for clock in 0..8 + u8::from(C::WIRE.ack) {
        // The bit shifted in goes out on the ninth clock: released if it can be sensed, else low.
        let (bit, rest) = C::WIRE.shift(byte, L::SENSES);
        byte = rest;
        fall(lines, clock == 8)?;
        put_bit(lines, bit).await?;
    }
    if L::SENSES && !lines.is_held()? {
        return Err(Error::NoAck);
    }
    Ok(())
}

#[inline(always)]
async fn put_bytes<C: Chip, L: Timed<C>>(
    lines: &mut L,
    mut byte: u8,
    mut rest: &[u8],
) -> Result<(), Error<L::Error>> {
    loop {
        put_byte(lines, byte).await?;
        let [next, after @ ..] = rest else {
            return Ok(());
        };
        (byte, rest) = (*next, after);
    }
}

pub(super) async fn write<C: Chip, L: Timed<C>>(
    lines: &mut L,
    head: u8,
    tail: &[u8],
) -> Result<(), Error<L::Error>> {
    start(lines).await?;
    let mut sent = Ok(());
    if C::WIRE.framing == Framing::I2c {
        sent = put_byte(lines, lines.i2c_address() << 1).await;
    }
    if sent.is_ok() {
        sent = put_bytes(lines, head, tail).await;
    }
    stop(lines, sent).await
}

pub(super) async fn read<C: Chip, L>(
    lines: &mut L,
    command: u8,
    reply: &mut [u8],
) -> Result<(), Error<L::Error>>
where
    L: Timed<C> + ReadLines<C>,
{
    let mut head = command;
    if C::WIRE.framing == Framing::I2c {
        write(lines, command, &[]).await?;
        head = lines.i2c_address() << 1 | 1;
    }
    start(lines).await?;
    let received = receive(lines, head, reply).await;
    // The stop's clock counts towards the reading pace too.
    wait(lines, L::WAITS.read_low).await;
    stop(lines, received).await
}

async fn receive<C: Chip, L>(lines: &mut L, head: u8, reply: &mut [u8]) -> Result<(), Error<L::Error>>
where
    L: Timed<C> + ReadLines<C>,
{
    exchange(lines, head, 8).await?;
    if C::WIRE.ack && exchange_bit(lines, true).await? {
        return Err(Error::NoAck);
    }
    wait(lines, L::WAITS.read_wait).await;

    let count = reply.len();
    for (index, byte) in reply.iter_mut().enumerate() {
        let is_last = index + 1 == count;
        if is_last && let Some(stop_clock) = C::WIRE.stop_clock {
            *byte = exchange(lines, 0xFF, stop_clock - 1).await?;
            break;
        }
        *byte = exchange(lines, 0xFF, 8).await?;
        if C::WIRE.ack {
            // Only on I2C is this clock the host's, to ask for another byte.
            exchange_bit(lines, is_last || C::WIRE.framing != Framing::I2c).await?;
        }
    }
    Ok(())
}
