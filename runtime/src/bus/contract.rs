//! What a driver needs of whatever carries its frames.
#![allow(async_fn_in_trait)]

use crate::chip::Chip;
use crate::error::Error;

/// Carries frames to the chip `C`. Implement it for a transport of your own.
///
/// Bytes are as a program sees them: the bus applies the chip's bit order and timing. After an
/// error, or a call that never finished, the next call must work.
///
/// With `strobe-bits` framing, a frame begins below the highest 1 of `head`, which is not sent.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot carry frames to `{C}`")]
pub trait Bus<C: Chip> {
    /// The error of the pins or peripheral.
    type Error;

    /// Sends `head` and then `tail`, in one frame.
    async fn write(&mut self, head: u8, tail: &[u8]) -> Result<(), Error<Self::Error>>;

    /// Leaves the lines alone for at least `ns` nanoseconds.
    async fn pause(&mut self, ns: u32) -> Result<(), Error<Self::Error>>;

    /// Whether a call can fail with `Busy`. Where it cannot, a display drops its code for that.
    #[doc(hidden)]
    fn may_be_busy(&self) -> bool {
        true
    }

    /// Makes the next frame go to one chip of several.
    #[doc(hidden)]
    fn aim(&mut self, _chip: usize) {}

    /// Makes a chip that wakes at its first I2C address take the one that this bus talks to.
    #[doc(hidden)]
    async fn enrol(&mut self) -> Result<(), Error<Self::Error>> {
        Ok(())
    }

    /// Ends any unfinished frame, so that the chip ignores traffic for others on shared lines.
    async fn deselect(&mut self) -> Result<(), Error<Self::Error>> {
        Ok(())
    }
}

/// A [`Bus`] on which the chip can answer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read from `{C}`",
    note = "reading needs an open-drain data pin that is also an `InputPin`"
)]
pub trait ReadBus<C: Chip>: Bus<C> {
    /// Sends `command` and fills `reply` with the chip's answer.
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Error<Self::Error>>;
}
