//! Frames over a UART.

use embedded_hal_async::delay::DelayNs;
use embedded_io_async::Write;

use crate::bus::contract::Bus;
use crate::bus::peripherals::{Uart, join};
use crate::bus::timing::{generous_micros, uart_gap, whole_micros};
use crate::chip::FitsUart;
use crate::error::Error;
use crate::protocol::Bytes;

impl<C: FitsUart, Port: Write, Delay: DelayNs> Bus<C> for Uart<Port, Delay> {
    type Error = Port::Error;

    async fn write(&mut self, head: u8, tail: &[u8]) -> Result<(), Error<Self::Error>> {
        // Handed over in one piece, a frame has no gaps that the chip could take for its end.
        let mut buffer = C::Frame::ZERO;
        let mut rest = &*join(buffer.as_mut(), head, tail)?;
        self.port.flush().await.map_err(Error::Bus)?;
        self.delay.delay_us(const { whole_micros(uart_gap(C::WIRE)) }).await;
        // `write_all` would panic where a port takes nothing.
        while !rest.is_empty() {
            let taken = self.port.write(rest).await.map_err(Error::Bus)?;
            rest = rest.get(taken..).filter(|_| taken > 0).ok_or(Error::Busy)?;
        }
        self.port.flush().await.map_err(Error::Bus)
    }

    async fn pause(&mut self, ns: u32) -> Result<(), Error<Self::Error>> {
        if ns > 0 {
            self.delay.delay_us(generous_micros(ns)).await;
        }
        Ok(())
    }

    fn may_be_busy(&self) -> bool {
        false
    }
}
