//! Frames to the chips of a board that has a bus for each.

use crate::bus::contract::{Bus, ReadBus};
use crate::bus::peripherals::Several;
use crate::chip::Chip;
use crate::error::Error;

impl<C: Chip, B: Bus<C>, const K: usize> Bus<C> for Several<B, K> {
    type Error = B::Error;

    async fn write(&mut self, head: u8, tail: &[u8]) -> Result<(), Error<B::Error>> {
        let aim = self.aim.take();
        for (chip, bus) in self.buses.iter_mut().enumerate() {
            if aim.is_none_or(|aim| aim == chip) {
                bus.write(head, tail).await?;
            }
        }
        Ok(())
    }

    async fn pause(&mut self, ns: u32) -> Result<(), Error<B::Error>> {
        let Some(first) = self.buses.first_mut() else { return Ok(()) };
        first.pause(ns).await
    }

    fn may_be_busy(&self) -> bool {
        self.buses.iter().any(Bus::may_be_busy)
    }

    fn aim(&mut self, chip: usize) {
        self.aim = Some(chip);
    }

    async fn enrol(&mut self) -> Result<(), Error<B::Error>> {
        for bus in &mut self.buses {
            bus.enrol().await?;
        }
        Ok(())
    }

    async fn deselect(&mut self) -> Result<(), Error<B::Error>> {
        for bus in &mut self.buses {
            bus.deselect().await?;
        }
        Ok(())
    }
}

impl<C: Chip, B: ReadBus<C>, const K: usize> ReadBus<C> for Several<B, K> {
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Error<B::Error>> {
        let Some(first) = self.buses.first_mut() else { return Err(Error::NoAck) };
        first.read(command, reply).await
    }
}
