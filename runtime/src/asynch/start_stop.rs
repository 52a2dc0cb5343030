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

/// The integer that the processor counts with most cheaply.
#[cfg(target_pointer_width = "16")]
type Counter = u8;
#[cfg(not(target_pointer_width = "16"))]
type Counter = usize;

/// Enough for a chip to finish an ACK, two reply bytes of zeros and their ninth clocks.
const CLOCKS_TO_FREE_THE_LINE: Counter = 20;

/// Blocking frames on pins that cannot fail always finish, and need remember nothing.
#[inline(always)]
fn in_ack<C, L: Timed<C>>(lines: &mut L) -> Option<&mut bool> {
    let pins_can_fail = size_of::<Result<(), L::Error>>() > 0;
    lines.in_ack().filter(|_| super::CAN_BE_DROPPED || pins_can_fail)
}

#[inline(always)]
fn fall<C, L: Timed<C>>(lines: &mut L, begins_ack: bool) -> Result<(), Error<L::Error>> {
    lines.clock(Low)?;
    if let Some(in_ack) = in_ack(lines) {
        *in_ack = begins_ack;
    }
    Ok(())
}

/// Gets the lines idle, runs `body` after a start, and gets them idle again.
/// One loop does both ends, so that the stop's code is in flash once.
///
/// A failed pin returns at once, and leaves the lines to `idle`.
#[inline(always)]
async fn frame<C, L: Timed<C>>(
    lines: &mut L,
    mut body: impl AsyncFnMut(&mut L) -> Result<(), Error<L::Error>>,
) -> Result<(), Error<L::Error>> {
    if in_ack(lines).is_some_and(|in_ack| *in_ack) {
        put_bit(lines, false).await?;
        fall(lines, false)?;
    }
    let (mut clocks_left, mut outcome) = (CLOCKS_TO_FREE_THE_LINE, None);
    loop {
        // The clock rises first, so a bit that was set up and never clocked goes in as it was meant.
        wait(lines, L::WAITS.low).await;
        lines.clock(High)?;
        wait(lines, L::WAITS.stop).await;
        lines.data(High)?;
        wait(lines, L::WAITS.frame_gap).await;

        if lines.is_held()? {
            clocks_left = clocks_left.wrapping_sub(1);
            if clocks_left == 0 {
                return Err(Error::StuckLow);
            }
        } else if let Some(outcome) = outcome {
            return outcome;
        } else {
            lines.data(Low)?;
            wait(lines, L::WAITS.start).await;
            outcome = match body(lines).await {
                failed @ Err(Error::Bus(_)) => return failed,
                outcome => Some(outcome),
            };
        }
        fall(lines, false)?;
        lines.data(Low)?;
    }
}

/// An empty frame: the only sure way to make the chip see a stop.
pub(super) async fn idle<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    frame(lines, async |_| Ok(())).await
}

#[inline(always)]
async fn put_byte<C: Chip, L: Timed<C>>(lines: &mut L, mut byte: u8) -> Result<(), Error<L::Error>> {
    for clock in 0..8 + Counter::from(C::WIRE.ack) {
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

pub(super) async fn write<C: Chip, L: Timed<C>>(
    lines: &mut L,
    head: u8,
    tail: &[u8],
) -> Result<(), Error<L::Error>> {
    frame(lines, async |lines| {
        let (mut byte, mut rest) = (head, tail);
        if C::WIRE.framing == Framing::I2c {
            put_byte(lines, lines.i2c_address() << 1).await?;
        }
        loop {
            put_byte(lines, byte).await?;
            let [next, after @ ..] = rest else { return Ok(()) };
            (byte, rest) = (*next, after);
        }
    })
    .await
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
    frame(lines, async |lines| receive(lines, head, reply).await).await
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
    // The stop's clock counts towards the reading pace too.
    wait(lines, L::WAITS.read_low).await;
    Ok(())
}
