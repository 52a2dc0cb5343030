//! One word into a shift register whose outputs the data line's rises control: with the clock
//! high they follow the register, and with it low they hold. Idle is clock low, data high.

use embedded_hal::digital::PinState::{High, Low};

use super::bit_bang::{Timed, put_bit, wait};
use crate::Error;
use crate::chip::Chip;

async fn pulse_data<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    lines.data(Low)?;
    wait(lines, L::WAITS.low).await;
    lines.data(High)?;
    wait(lines, L::WAITS.high).await;
    Ok(())
}

pub(super) async fn hold<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    wait(lines, L::WAITS.high).await;
    lines.clock(Low)?;
    pulse_data(lines).await
}

pub(super) async fn write<C: Chip, L: Timed<C>>(
    lines: &mut L,
    head: u8,
    tail: &[u8],
) -> Result<(), Error<L::Error>> {
    let mut word = tail.iter().fold(u32::from(head), |word, &byte| word << 8 | u32::from(byte));
    if C::WIRE.msb_first {
        word = word.reverse_bits() >> (32 - C::WIRE.word_bits);
    }
    // After power-on or an unfinished word, the outputs may be following the register.
    hold(lines).await?;
    for _ in 0..C::WIRE.word_bits {
        lines.clock(Low)?;
        put_bit(lines, word & 1 != 0).await?;
        word >>= 1;
    }
    pulse_data(lines).await?;
    lines.clock(Low)?;
    pulse_data(lines).await
}
