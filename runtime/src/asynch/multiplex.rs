//! Scanning a display from the host, one word at a time.

use embedded_hal::digital::PinState;

use super::{Bus, Driver};
use crate::chip::{Chip, HasKeys, Key, Multiplexed};
use crate::protocol::{Bytes, Job, Values};
use crate::state::{Flag, Held, Setting, Showing};
use crate::{Error, Keys, Micros};

impl<C: Chip, B: Bus<C>, const N: usize> Driver<C, B, N> {
    /// Sends one word, and says how long after this call began the next one is due.
    ///
    /// Call it from a timer interrupt. Each grid is lit and then blanked, and the ratio of the two
    /// times is the brightness. A timer that ignores the answer gets half duty; tick it every
    /// millisecond.
    pub async fn refresh(&mut self) -> Result<Micros, Error<B::Error>>
    where
        C: Multiplexed,
    {
        self.step(None).await
    }

    /// Like [`refresh`](Self::refresh), and also tests one key in each dark time.
    ///
    /// `key_line` is the level, read just before the call, of the host pin that the keys connect
    /// the segment lines to. Give that pin a pull-down.
    pub async fn refresh_with_keys(&mut self, key_line: PinState) -> Result<Micros, Error<B::Error>>
    where
        C: Multiplexed + HasKeys,
    {
        self.step(Some(key_line)).await
    }

    /// The keys that [`refresh_with_keys`](Self::refresh_with_keys) last found down.
    pub fn scanned_keys(&mut self) -> Keys<C::Key>
    where
        C: Multiplexed + HasKeys,
    {
        let mut reply = <C::Key as Key>::Reply::ZERO;
        if let Some((_, progress)) = self.held.parts() {
            reply.as_mut().fill(progress.keys);
        }
        Keys::from_reply(reply)
    }

    async fn step(&mut self, key_line: Option<PinState>) -> Result<Micros, Error<B::Error>>
    where
        C: Multiplexed,
    {
        self.prepare().await?;
        let [lit, dark] = C::slot(self.state.load(Setting::Brightness));
        let Some((grids, progress)) = self.held.parts() else {
            return Ok(Micros(lit));
        };

        let mut values = Values::default();
        let (showing, time) = match (progress.showing, key_line) {
            (Showing::Nothing, _) => {
                let grid = progress.grid;
                progress.grid = if usize::from(grid) + 1 < grids.len() { grid + 1 } else { 0 };
                if self.state.is(Flag::On) {
                    values.grids = 1u32.wrapping_shl(grid.into());
                    values.data = grids.get(usize::from(grid)).map_or(0, |&byte| byte.into());
                }
                (Showing::Grid, lit)
            }
            (Showing::Grid, Some(_)) => {
                values.data = progress.probe.into();
                (Showing::Probe, dark / 2)
            }
            (Showing::Probe, Some(level)) => {
                progress.keys &= !progress.probe;
                if level == PinState::High {
                    progress.keys |= progress.probe;
                }
                progress.probe = progress.probe.rotate_left(1);
                (Showing::Nothing, dark - dark / 2)
            }
            (_, None) => (Showing::Nothing, dark),
        };

        // Should this word be lost, the next step blanks, and takes no key reading on trust.
        progress.showing = Showing::Grid;
        self.run_with(Job::Store, values).await?;
        if let Some((_, progress)) = self.held.parts() {
            progress.showing = showing;
        }
        Ok(Micros(time))
    }
}
