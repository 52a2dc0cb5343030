//! Frames under a low strobe, and words that a rising strobe latches from a shift register.

use embedded_hal::digital::PinState::{High, Low};

use super::bit_bang::{Timed, exchange, put_bit, wait};
use crate::Error;
use crate::chip::Chip;
use crate::pins::ReadLines;

/// Brings all three lines high. The strobe goes first, so the chip ignores the other two.
pub(super) async fn idle<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    wait(lines, L::WAITS.clock_to_strobe).await;
    lines.strobe(High)?;
    lines.clock(High)?;
    lines.data(High)?;
    wait(lines, L::WAITS.frame_gap).await;
    Ok(())
}

/// Brings the clock low and leaves the strobe alone: raising it would latch half a word.
pub(super) async fn idle_unlatched<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    wait(lines, L::WAITS.high.max(L::WAITS.frame_gap)).await;
    lines.clock(Low)
}

#[inline(always)]
async fn put_bytes<C: Chip, L: Timed<C>>(
    lines: &mut L,
    mut byte: u8,
    mut rest: &[u8],
) -> Result<(), Error<L::Error>> {
    loop {
        for _ in 0..8u8 {
            let bit;
            (bit, byte) = C::WIRE.shift(byte, false);
            lines.clock(Low)?;
            put_bit(lines, bit).await?;
        }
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
    idle(lines).await?;
    lines.strobe(Low)?;
    put_bytes(lines, head, tail).await?;
    idle(lines).await
}

pub(super) async fn shift<C: Chip, L: Timed<C>>(
    lines: &mut L,
    head: u8,
    tail: &[u8],
) -> Result<(), Error<L::Error>> {
    idle_unlatched(lines).await?;
    lines.strobe(Low)?;
    put_bytes(lines, head, tail).await?;
    lines.clock(Low)?;
    wait(lines, L::WAITS.clock_to_strobe).await;
    lines.strobe(High)?;
    wait(lines, L::WAITS.frame_gap).await;
    Ok(())
}

pub(super) async fn read<C: Chip, L>(
    lines: &mut L,
    command: u8,
    reply: &mut [u8],
) -> Result<(), Error<L::Error>>
where
    L: Timed<C> + ReadLines<C>,
{
    idle(lines).await?;
    // A line that is stuck low would otherwise read as "no key".
    if !lines.sample()? {
        return Err(Error::StuckLow);
    }
    lines.strobe(Low)?;
    exchange(lines, command, 8).await?;
    wait(lines, L::WAITS.read_wait).await;
    for byte in reply {
        *byte = exchange(lines, 0xFF, 8).await?;
    }
    idle(lines).await
}
