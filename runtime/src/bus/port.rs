//! Frames over a port of shared lines.
// The borrow is the lock on the lines, and is only ever tried.
#![allow(clippy::await_holding_refcell_ref)]

use core::cell::RefMut;

use crate::bus::contract::{Bus, ReadBus};
use crate::bus::shared::{Port, Switch};
use crate::chip::Chip;
use crate::error::Error;

/// Takes the lines, with every chip deselected, and turns them to `port`.
async fn acquire<'a, C: Chip, B: Bus<C> + Switch, const N: usize>(
    port: &Port<'a, B, N>,
) -> Result<RefMut<'a, B>, Error<B::Error>> {
    let mut bus = port.shared.bus.try_borrow_mut().map_err(|_| Error::Busy)?;
    let (first, end) = port.shared.unsettled.get();
    for index in first..end {
        bus.choose(index);
        match bus.deselect().await {
            // One shorted module must not take the others down.
            Ok(()) | Err(Error::StuckLow) => {}
            Err(error) => return Err(error),
        }
    }
    port.shared.unsettled.set((port.index, port.index + 1));
    bus.choose(port.index);
    Ok(bus)
}

impl<C: Chip, B: Bus<C> + Switch, const N: usize> Bus<C> for Port<'_, B, N> {
    type Error = B::Error;

    async fn write(&mut self, head: u8, tail: &[u8]) -> Result<(), Error<B::Error>> {
        acquire(self).await?.write(head, tail).await?;
        self.shared.unsettled.set((0, 0));
        Ok(())
    }

    async fn pause(&mut self, ns: u32) -> Result<(), Error<B::Error>> {
        let mut bus = self.shared.bus.try_borrow_mut().map_err(|_| Error::Busy)?;
        bus.pause(ns).await
    }
}

impl<C: Chip, B: ReadBus<C> + Switch, const N: usize> ReadBus<C> for Port<'_, B, N> {
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Error<B::Error>> {
        acquire(self).await?.read(command, reply).await?;
        self.shared.unsettled.set((0, 0));
        Ok(())
    }
}
