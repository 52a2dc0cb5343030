//! The chip-level driver: raw commands, start-up and the display's settings.

use core::fmt;

use super::Bus;
use crate::chip::{Chainable, Chip, Command, HasBlink, HasDisplay, HasModes, Level};
use crate::protocol::{Bytes, Code, Job, Values, Word};
use crate::state::{Flag, Held, Setting, State};
use crate::{ChainPosition, Error, Percent};

/// Drives the chip `C` over the bus `B`, or a daisy chain of `N` such chips.
///
/// Each generated chip module has an alias for it, named after the chip. It keeps two bytes of
/// settings and no copy of RAM. Settings made before [`init`](Self::init) are sent by it, and
/// later ones at once.
pub struct Driver<C: Chip, B, const N: usize = 1> {
    pub(super) bus: B,
    pub(super) state: State<C>,
    pub(super) held: C::Held,
}

impl<C: Chip, B, const N: usize> Driver<C, B, N> {
    #[inline(always)]
    pub(super) fn on_bus(bus: B) -> Self {
        Self { bus, state: State::new(), held: Held::NEW }
    }

    #[inline(always)]
    pub(super) fn map_bus<U, const M: usize>(self, map: impl FnOnce(B) -> U) -> Driver<C, U, M> {
        Driver { bus: map(self.bus), state: self.state, held: self.held }
    }
}

impl<C: Chip, B: fmt::Debug, const N: usize> fmt::Debug for Driver<C, B, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Driver").field("bus", &self.bus).finish_non_exhaustive()
    }
}

impl<C: Chip, B: Bus<C>, const N: usize> Driver<C, B, N> {
    /// Sends `command` as it is, to every chip of a chain.
    ///
    /// The driver neither guards nor remembers it. For what the driver has a method, prefer that.
    pub async fn send(&mut self, command: impl Command<C>) -> Result<(), Error<B::Error>> {
        self.state.set(Flag::Streaming, false);
        self.put(command.word()).await
    }

    /// Sends `command` to one chip of a chain, and a no-op to the others.
    pub async fn send_to(
        &mut self,
        chip: ChainPosition<N>,
        command: impl Command<C>,
    ) -> Result<(), Error<B::Error>>
    where
        C: Chainable,
    {
        self.put_one(chip, command.word()).await
    }

    #[inline(always)]
    pub(super) async fn put(&mut self, word: Word) -> Result<(), Error<B::Error>> {
        if N == 1 {
            self.bus.write(word.head(), word.tail()).await
        } else {
            self.put_each(|_| Some(word)).await
        }
    }

    pub(super) async fn put_one(
        &mut self,
        chip: ChainPosition<N>,
        word: Word,
    ) -> Result<(), Error<B::Error>> {
        self.put_each(|position| Some(if position == chip.get() { word } else { word.no_op() })).await
    }

    /// One frame with a word for each position. The farthest chip's goes first.
    pub(super) async fn put_each(
        &mut self,
        word_for: impl Fn(usize) -> Option<Word>,
    ) -> Result<(), Error<B::Error>> {
        let mut buffer = [[0; 4]; N];
        let buffer = buffer.as_flattened_mut();
        let mut slots = buffer.iter_mut();
        for word in (0..N).rev().filter_map(word_for) {
            for (byte, slot) in [word.head()].iter().chain(word.tail()).zip(&mut slots) {
                *slot = *byte;
            }
        }
        let unused = slots.len();
        match buffer.get(..4 * N - unused) {
            Some([head, tail @ ..]) => self.bus.write(*head, tail).await,
            _ => Ok(()),
        }
    }

    /// Sends the command for `job`, if the chip has one.
    #[inline(always)]
    pub(super) async fn run_with(&mut self, job: Job, values: Values) -> Result<(), Error<B::Error>> {
        match C::command(job, values) {
            Some(word) => self.put(word).await,
            None => Ok(()),
        }
    }

    #[inline(always)]
    pub(super) async fn run(&mut self, job: Job) -> Result<(), Error<B::Error>> {
        self.run_with(job, self.state.values()).await
    }

    #[inline(always)]
    pub(super) fn has(job: Job) -> bool {
        C::command(job, Values::default()).is_some()
    }

    /// Refuses a display chip before `init`, and finishes an interrupted change of mode.
    #[inline(always)]
    pub(super) async fn prepare(&mut self) -> Result<(), Error<B::Error>> {
        if Self::has(Job::Store) && !self.state.is(Flag::Ready) {
            return Err(Error::NotInitialized);
        }
        if Self::has(Job::Mode) && self.state.is(Flag::ModePending) {
            self.run(Job::Mode).await?;
            // A change of mode may switch the display off.
            self.run(Job::Power).await?;
            self.state.set(Flag::ModePending, false);
        }
        Ok(())
    }
}

impl<C: HasDisplay, B: Bus<C>, const N: usize> Driver<C, B, N> {
    /// Sets the chip up, clears its RAM and then switches the display on.
    ///
    /// Call it first, and again when the chip has lost power. The brightness is the level nearest
    /// to half duty, unless one was set.
    #[inline(always)]
    pub async fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.init_with(C::Ram::ZEROS).await
    }

    /// Like [`init`](Self::init), but the display comes on showing `ram`.
    #[inline(always)]
    pub async fn init_with(&mut self, ram: &C::Ram) -> Result<(), Error<B::Error>> {
        self.begin_init().await?;
        self.store(0, ram.as_ref()).await?;
        self.finish_init().await
    }

    /// What comes before RAM is written.
    #[inline(always)]
    pub(super) async fn begin_init(&mut self) -> Result<(), Error<B::Error>> {
        self.state.set(Flag::Ready, false);
        self.state.set(Flag::Streaming, false);
        self.bus.pause(C::WIRE.minima.power_on).await?;
        for &word in C::STARTUP {
            self.put(word).await?;
        }
        self.run(Job::Mode).await
    }

    /// What comes after all RAM is written.
    #[inline(always)]
    pub(super) async fn finish_init(&mut self) -> Result<(), Error<B::Error>> {
        self.run(Job::Brightness).await?;
        self.run(Job::Blink).await?;
        self.run(Job::Power).await?;
        self.state.set(Flag::ModePending, false);
        self.state.set(Flag::Ready, true);
        Ok(())
    }

    /// Sends a setting that has just been stored, in its own command or in the power command.
    #[inline(always)]
    async fn apply(&mut self, job: Job) -> Result<(), Error<B::Error>> {
        if !self.state.is(Flag::Ready) {
            return Ok(());
        }
        self.prepare().await?;
        if Self::has(job) { self.run(job).await } else { self.run(Job::Power).await }
    }

    /// Switches the display on, at the brightness that it had.
    pub async fn on(&mut self) -> Result<(), Error<B::Error>> {
        self.state.set(Flag::On, true);
        self.prepare().await?;
        self.run(Job::Power).await
    }

    /// Switches the display off. RAM and brightness are kept.
    ///
    /// Before `init`, this makes `init` leave the display off.
    pub async fn off(&mut self) -> Result<(), Error<B::Error>> {
        self.state.set(Flag::On, false);
        self.apply(Job::Power).await
    }

    /// Sets the brightness. A display that is off stays off.
    pub async fn set_brightness(&mut self, level: C::Brightness) -> Result<(), Error<B::Error>> {
        self.state.store(Setting::Brightness, level.code());
        self.apply(Job::Brightness).await
    }

    /// Sets the level whose duty cycle is nearest to `percent`. 0 is the dimmest level, not off.
    pub async fn set_brightness_percent(&mut self, percent: Percent) -> Result<(), Error<B::Error>> {
        self.set_brightness(Level::nearest(percent)).await
    }

    /// Chooses how the chip's pins divide into grids and segments. A display that is on stays on.
    pub async fn set_mode(&mut self, mode: C::Mode) -> Result<(), Error<B::Error>>
    where
        C: HasModes,
    {
        self.state.store(Setting::Mode, mode.code());
        if !Self::has(Job::Mode) || !self.state.is(Flag::Ready) {
            return self.apply(Job::Mode).await;
        }
        self.state.set(Flag::ModePending, true);
        self.prepare().await
    }

    /// Has the chip blink the whole display.
    pub async fn set_blink(&mut self, blink: C::Blink) -> Result<(), Error<B::Error>>
    where
        C: HasBlink,
    {
        self.state.store(Setting::Blink, blink.code());
        self.apply(Job::Blink).await
    }
}
