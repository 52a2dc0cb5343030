//! One word into a shift register whose outputs the data line's rises control: with the clock
//! high they follow the register, and with it low they hold. Idle is clock low, data high.

use embedded_hal::digital::PinState::{High, Low};

use crate::bus::clocking::{Timed, Transport, put_bit, wait};
use crate::chip::Chip;
use crate::colour::asynch::await_if;
use crate::error::Error;
use crate::protocol::framing::LatchedWord;

async fn pulse_data<C, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
    lines.data(Low)?;
    wait!(lines, low);
    lines.data(High)?;
    wait!(lines, high);
    Ok(())
}

impl Transport for LatchedWord {
    async fn idle<C: Chip, L: Timed<C>>(lines: &mut L) -> Result<(), Error<L::Error>> {
        wait!(lines, high);
        lines.clock(Low)?;
        pulse_data(lines).await
    }

    async fn write<C: Chip, L: Timed<C>>(
        lines: &mut L,
        head: u8,
        tail: &[u8],
    ) -> Result<(), Error<L::Error>> {
        let mut word = tail.iter().fold(u32::from(head), |word, &byte| word << 8 | u32::from(byte));
        // After power-on or an unfinished word, the outputs may be following the register.
        Self::idle(lines).await?;
        for _ in 0..C::WIRE.word_bits {
            let (bit, rest) = match const { C::WIRE.msb_first } {
                true => (
                    word & const { 1u32.wrapping_shl(C::WIRE.word_bits.wrapping_sub(1) as u32) } != 0,
                    word << 1,
                ),
                false => (word & 1 != 0, word >> 1),
            };
            word = rest;
            lines.clock(Low)?;
            put_bit!(lines, bit);
        }
        pulse_data(lines).await?;
        lines.clock(Low)?;
        pulse_data(lines).await
    }
}
