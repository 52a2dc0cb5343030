//! The driver's writes to display RAM.

use super::{Bus, Driver};
use crate::chip::{Chainable, HasDisplay, HasFixedAddress};
use crate::protocol::{Bytes, Framing, Job, Values, Word};
use crate::state::{Flag, Held};
use crate::{Address, ChainPosition, Error};

impl<C: HasDisplay, B: Bus<C>, const N: usize> Driver<C, B, N> {
    /// Writes `bytes` to RAM from `start` upwards, in every chip of a chain.
    #[inline(always)]
    pub async fn write(&mut self, start: Address<C>, bytes: &[u8]) -> Result<(), Error<B::Error>> {
        Self::check_fit(start, bytes)?;
        self.prepare().await?;
        self.store(start.get(), bytes).await
    }

    /// Writes `bytes` to the RAM of one chip of a chain.
    pub async fn write_to(
        &mut self,
        chip: ChainPosition<N>,
        start: Address<C>,
        bytes: &[u8],
    ) -> Result<(), Error<B::Error>>
    where
        C: Chainable,
    {
        Self::check_fit(start, bytes)?;
        self.prepare().await?;
        for (address, &byte) in (start.get()..=u8::MAX).zip(bytes) {
            if let Some(word) = Self::store_word(address, byte) {
                self.put_one(chip, word).await?;
            }
        }
        Ok(())
    }

    /// Writes scattered bytes in the chip's fixed-address mode.
    pub async fn write_fixed(&mut self, bytes: &[(Address<C>, u8)]) -> Result<(), Error<B::Error>>
    where
        C: HasFixedAddress,
    {
        self.prepare().await?;
        self.state.set(Flag::Streaming, false);
        self.run_with(Job::Transfer, Values { fixed: 1, ..self.state.values() }).await?;
        for &(address, byte) in bytes {
            self.store_frames(address.get(), &[byte]).await?;
        }
        Ok(())
    }

    #[inline(always)]
    fn check_fit(start: Address<C>, bytes: &[u8]) -> Result<(), Error<B::Error>> {
        if bytes.len() > C::Ram::LEN - usize::from(start.get()) {
            return Err(Error::PastEnd);
        }
        Ok(())
    }

    #[inline(always)]
    fn store_word(address: u8, byte: u8) -> Option<Word> {
        C::command(Job::Store, Values { address: address.into(), data: byte.into(), ..Values::default() })
    }

    /// Writes bytes that are known to fit.
    #[inline(always)]
    pub(super) async fn store(&mut self, start: u8, bytes: &[u8]) -> Result<(), Error<B::Error>> {
        if let Some((grids, _)) = self.held.parts() {
            grids.iter_mut().skip(start.into()).zip(bytes).for_each(|(grid, byte)| *grid = *byte);
            return Ok(());
        }
        if Self::has(Job::Transfer) && !self.state.is(Flag::Streaming) {
            self.run(Job::Transfer).await?;
        }
        // A frame that fails may reach the chip as some other command.
        self.state.set(Flag::Streaming, false);
        self.store_frames(start, bytes).await?;
        self.state.set(Flag::Streaming, true);
        Ok(())
    }

    #[inline(always)]
    async fn store_frames(&mut self, start: u8, bytes: &[u8]) -> Result<(), Error<B::Error>> {
        if C::BURST {
            return match Self::store_word(start, 0) {
                Some(word) => self.bus.write(word.head(), bytes).await,
                None => Ok(()),
            };
        }
        for (address, &byte) in (start..=u8::MAX).zip(bytes) {
            if let Some(word) = Self::store_word(address, byte) {
                self.put(word).await?;
            }
        }
        Ok(())
    }

    /// How many unchanged bytes cost no more clocks to resend than a new frame does.
    const BRIDGE: usize = match (C::BURST, C::WIRE.framing) {
        (false, _) => 0,
        (true, Framing::I2c) => 2,
        (true, _) => 1,
    };

    /// Writes the bytes of `ram` for which `is_stale` holds. `ram` covers the whole chain.
    #[inline(always)]
    pub(super) async fn store_stale(
        &mut self,
        ram: &[u8],
        is_stale: impl Fn(usize) -> bool,
    ) -> Result<(), Error<B::Error>> {
        if N > 1 {
            return self.store_stale_rows(ram, is_stale).await;
        }
        let mut start = 0;
        while start < ram.len() {
            let (mut end, mut probe) = (start, start);
            while probe < ram.len() && probe <= end + Self::BRIDGE {
                if is_stale(probe) {
                    end = probe + 1;
                } else if end == start {
                    break;
                }
                probe += 1;
            }
            if let Some(run @ [_, ..]) = ram.get(start..end) {
                self.store(start as u8, run).await?;
            }
            start = end + 1;
        }
        Ok(())
    }

    /// In a chain, one frame carries the same address of every chip.
    async fn store_stale_rows(
        &mut self,
        ram: &[u8],
        is_stale: impl Fn(usize) -> bool,
    ) -> Result<(), Error<B::Error>> {
        for address in 0..C::Ram::LEN {
            let index = |position| position * C::Ram::LEN + address;
            if (0..N).map(index).any(&is_stale) {
                self.put_each(|position| Self::store_word(address as u8, *ram.get(index(position))?)).await?;
            }
        }
        Ok(())
    }
}
