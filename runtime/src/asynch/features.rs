//! The driver's keys and buzzer.

use super::{Bus, Driver, ReadBus};
use crate::chip::{AnswersKeys, Chip, HasBuzzer, Key};
use crate::protocol::{Bytes, Code, Job, Values};
use crate::state::Flag;
use crate::{Error, Keys};

impl<C: Chip, B: Bus<C>, const N: usize> Driver<C, B, N> {
    /// Reads which keys are down.
    pub async fn read_keys(&mut self) -> Result<Keys<C::Key>, Error<B::Error>>
    where
        C: AnswersKeys,
        B: ReadBus<C>,
    {
        self.prepare().await?;
        // The chip stays in read mode until the next data command.
        self.state.set(Flag::Streaming, false);
        let mut reply = <C::Key as Key>::Reply::ZERO;
        if let Some(word) = C::command(Job::ReadKeys, self.state.values()) {
            self.bus.read(word.head(), reply.as_mut()).await?;
        }
        Ok(Keys::from_reply(reply))
    }

    /// Starts a beep and returns. Writes and key reads do not cut it short.
    pub async fn beep(&mut self, length: C::Beep) -> Result<(), Error<B::Error>>
    where
        C: HasBuzzer,
    {
        // This also clears the chip's timer, which a beep does not do by itself.
        self.silence().await?;
        self.state.set(Flag::Beeping, true);
        self.run_with(Job::Buzzer, Values { buzzer: length.code().into(), ..self.state.values() }).await
    }

    /// Ends a beep early.
    pub async fn silence(&mut self) -> Result<(), Error<B::Error>>
    where
        C: HasBuzzer,
    {
        self.prepare().await?;
        self.state.set(Flag::Streaming, false);
        self.state.set(Flag::Beeping, false);
        self.run(Job::Buzzer).await
    }
}
