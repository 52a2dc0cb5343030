//! The chip-level driver. Each call says what it wants, and `run` sends a plan's frames.

use core::fmt;

use embedded_hal::digital::PinState;

use crate::address::{Address, ChainPosition};
use crate::bus::contract::{Bus, ReadBus};
use crate::chip::{
    AnswersKeys, Chainable, Chip, Command, HasBlink, HasBuzzer, HasDisplay, HasFixedAddress, HasKeys,
    HasModes, Key, Level, Multiplexed,
};
use crate::colour::asynch::await_if;
use crate::driver::frame::Buffer;
use crate::driver::plan::{Plan, hold};
use crate::driver::scan::{self, Step};
use crate::driver::state::{BLINK, BRIGHTNESS, MODE, State};
use crate::error::Error;
use crate::keys::reply::Keys;
use crate::protocol::{Bytes, Code, Held, Jobs, Settings, Word};
use crate::units::{Micros, Percent};

/// Drives the chip `C` over the bus `B`, or a daisy chain of `N` such chips.
///
/// Each generated chip module has an alias for it, named after the chip. It keeps two bytes of
/// settings and no copy of RAM. Settings made before [`init`](Self::init) are sent by it, and
/// later ones at once.
pub struct Driver<C: Chip, B, const N: usize = 1> {
    pub(crate) bus: B,
    pub(crate) state: State<C>,
}

impl<C: Chip, B, const N: usize> Driver<C, B, N> {
    pub(crate) fn on_bus(bus: B) -> Self {
        Self { bus, state: State::new() }
    }

    pub(crate) fn map_bus<U, const M: usize>(self, map: impl FnOnce(B) -> U) -> Driver<C, U, M> {
        Driver { bus: map(self.bus), state: self.state }
    }
}

impl<C: Chip, B: fmt::Debug, const N: usize> fmt::Debug for Driver<C, B, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Driver").field("bus", &self.bus).finish_non_exhaustive()
    }
}

// With the bus's bound on the `impl`, or `B::Error` in a result, rustc would answer a pin that will
// not do by saying that there is no such method, and leave out our advice.
impl<C: Chip, B, const N: usize> Driver<C, B, N> {
    /// Sends the frames for `jobs`, and for whatever an earlier call left undone.
    // Inlined, and with no loop over its frames, a call with constant jobs is no more than those
    // frames. A display's one loop would add 200 bytes to a program that only starts a chip and writes.
    #[inline(always)]
    async fn run(&mut self, jobs: Jobs, mut address: u8, mut bytes: &[u8]) -> Result<(), Error<B::Error>>
    where
        B: Bus<C>,
    {
        let (mut plan, mut buffer) = (Plan::new(&mut self.state, jobs), Buffer::<C, N>::new());
        // One frame, for a chip of which the condition holds.
        macro_rules! write_if {
            ($condition:expr, $frame:expr) => {{
                let (head, tail) = $frame;
                await_if!($condition, self.bus.write(head, tail), Ok(()))?;
            }};
        }

        if plan.has(Jobs::STARTUP) {
            await_if!(C::WIRE.minima.power_on > 0, self.bus.pause(C::WIRE.minima.power_on), Ok(()))?;
            await_if!(C::Held::IS_SCANNED, self.bus.deselect(), Ok(()))?;
            await_if!(!C::ENROLMENT.is_empty(), self.bus.enrol(), Ok(()))?;
        }
        while let Some(word) = plan.before_ram(&self.state) {
            write_if!(C::JOBS.has(Jobs::MODE) || C::HAS_STARTUP, buffer.all(word));
            if const { !C::RESTS.is_empty() }
                && let Some(ns) = plan.rest::<C>()
            {
                await_if!(!C::RESTS.is_empty(), self.bus.pause(ns), Ok(()))?;
            }
        }
        if C::IS_STATIC {
            hold::<C>(&mut self.state.held, address, bytes);
            let is_on = self.state.is_on();
            let held = self.state.held.parts().and_then(|(ram, _)| ram.first().copied());
            write_if!(C::IS_STATIC, buffer.all(C::store(0, held.filter(|_| is_on).unwrap_or(0))));
        } else if plan.has(Jobs::STORE) {
            let reaches_port = const { C::PORT.is_some() }
                && C::PORT.is_some_and(|port| usize::from(address) + bytes.len() > port.into());
            let port = if reaches_port { bytes.split_off_last() } else { None };
            if let Some(word) = plan.transfer(&self.state) {
                write_if!(C::JOBS.has(Jobs::TRANSFER), buffer.all(word));
            }
            hold::<C>(&mut self.state.held, address, bytes);
            while C::BURST && port.is_none() || !bytes.is_empty() && !C::Held::IS_SCANNED {
                write_if!(!C::Held::IS_SCANNED, buffer.store(address, bytes, 0));
                let (false, [_, rest @ ..]) = (C::BURST, bytes) else { break };
                (address, bytes) = (address.wrapping_add(1), rest);
            }
            if let Some(&leds) = port {
                plan.leave_write_mode();
                write_if!(C::PORT.is_some(), buffer.all(C::port(leds)));
            }
        }
        while let Some(word) = plan.after_ram(&mut self.state) {
            write_if!(true, buffer.all(word));
        }
        plan.finish(&mut self.state);
        Ok(())
    }

    /// Sends a command that is no part of a plan, and so may take the chip out of write mode.
    async fn put(&mut self, word: Word<C::Word>) -> Result<(), Error<B::Error>>
    where
        B: Bus<C>,
    {
        self.state.owe(Jobs::TRANSFER);
        let mut buffer = Buffer::<C, N>::new();
        let (head, tail) = buffer.all(word);
        self.bus.write(head, tail).await
    }

    fn check_ready(&self) -> Result<(), Error<B::Error>>
    where
        B: Bus<C>,
    {
        if self.state.is_ready() { Ok(()) } else { Err(Error::NotInitialized) }
    }

    /// Refuses a display chip before `init`, and finishes an interrupted change of mode.
    async fn prepare(&mut self) -> Result<(), Error<B::Error>>
    where
        B: Bus<C>,
    {
        self.check_ready()?;
        await_if!(C::JOBS.has(Jobs::MODE), self.run(Jobs::NONE, 0, &[]), Ok(()))
    }

    /// Sends `command` as it is, to every chip of a chain.
    ///
    /// The driver neither guards nor remembers it. For what the driver has a method, prefer that.
    pub async fn send<E>(&mut self, command: impl Command<C>) -> Result<(), Error<E>>
    where
        B: Bus<C, Error = E>,
    {
        // Unlike the words of a scan, this one may come before start-up, or just after another.
        await_if!(C::Held::IS_SCANNED, self.bus.deselect(), Ok(()))?;
        self.put(command.word()).await
    }

    /// Sends `command` to one chip of a chain, and a no-op to the others.
    pub async fn send_to<E>(
        &mut self,
        chip: ChainPosition<N>,
        command: impl Command<C>,
    ) -> Result<(), Error<E>>
    where
        C: Chainable,
        B: Bus<C, Error = E>,
    {
        self.put_one(chip, command.word()).await
    }

    async fn put_one(&mut self, chip: ChainPosition<N>, word: Word<C::Word>) -> Result<(), Error<B::Error>>
    where
        B: Bus<C>,
    {
        let mut buffer = Buffer::<C, N>::new();
        let (head, tail) = buffer.one(chip.get(), word);
        self.bus.write(head, tail).await
    }

    /// Reads which keys are down.
    pub async fn read_keys<E>(&mut self) -> Result<Keys<C::Key>, Error<E>>
    where
        C: AnswersKeys,
        B: ReadBus<C, Error = E>,
    {
        self.prepare().await?;
        self.ask_for_keys().await
    }

    pub(crate) async fn ask_for_keys(&mut self) -> Result<Keys<C::Key>, Error<B::Error>>
    where
        C: AnswersKeys,
        B: ReadBus<C>,
    {
        // The chip stays in read mode until the next data command.
        self.state.owe(Jobs::TRANSFER);
        let (command, _) = Buffer::<C, 1>::new().all(C::read_keys(self.state.settings()));
        let mut reply = <C::Key as Key>::Reply::ZERO;
        if const { C::MORE_READS.is_empty() } {
            await_if!(C::MORE_READS.is_empty(), self.bus.read(command, reply.as_mut()), Ok(()))?;
        } else {
            let mut read = (command, 0);
            for &next in C::MORE_READS.iter().chain(&[(0, <C::Key as Key>::Reply::LEN)]) {
                let part = reply.as_mut().get_mut(read.1..next.1).unwrap_or_default();
                await_if!(!C::MORE_READS.is_empty(), self.bus.read(read.0, part), Ok(()))?;
                read = next;
            }
        }
        Ok(Keys::from_reply(reply))
    }

    /// Starts a beep and returns. Writes and key reads do not cut it short.
    pub async fn beep<E>(&mut self, length: C::Beep) -> Result<(), Error<E>>
    where
        C: HasBuzzer,
        B: Bus<C, Error = E>,
    {
        // This also clears the chip's timer, which a beep does not do by itself.
        self.silence().await?;
        self.state.set_beeping(true);
        self.put(C::buzzer(Settings { buzzer: length.code(), ..self.state.settings() })).await
    }

    /// Ends a beep early.
    pub async fn silence<E>(&mut self) -> Result<(), Error<E>>
    where
        C: HasBuzzer,
        B: Bus<C, Error = E>,
    {
        self.prepare().await?;
        self.state.set_beeping(false);
        self.put(C::buzzer(self.state.settings())).await
    }
}

impl<C: HasDisplay, B, const N: usize> Driver<C, B, N> {
    /// Sets the chip up, clears its RAM and then switches the display on.
    ///
    /// Call it first, and again when the chip has lost power. The brightness is the level nearest
    /// to half duty, unless one was set.
    pub async fn init<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Bus<C, Error = E>,
    {
        self.init_with(C::Ram::ZEROS).await
    }

    /// Like [`init`](Self::init), but the display comes on showing `ram`.
    pub async fn init_with<E>(&mut self, ram: &C::Ram) -> Result<(), Error<E>>
    where
        B: Bus<C, Error = E>,
    {
        self.run(State::<C>::START, 0, ram.as_ref()).await
    }

    /// Writes `bytes` to RAM from `start` upwards, in every chip of a chain.
    pub async fn write<E>(&mut self, start: Address<C>, bytes: &[u8]) -> Result<(), Error<E>>
    where
        B: Bus<C, Error = E>,
    {
        Self::check_fit(start, bytes)?;
        self.check_ready()?;
        self.run(Jobs::STORE, start.get(), bytes).await
    }

    /// Writes `bytes` to the RAM of one chip of a chain.
    pub async fn write_to<E>(
        &mut self,
        chip: ChainPosition<N>,
        start: Address<C>,
        bytes: &[u8],
    ) -> Result<(), Error<E>>
    where
        C: Chainable,
        B: Bus<C, Error = E>,
    {
        Self::check_fit(start, bytes)?;
        self.prepare().await?;
        for (address, &byte) in (start.get()..=u8::MAX).zip(bytes) {
            self.put_one(chip, C::store(address, byte)).await?;
        }
        Ok(())
    }

    /// Writes scattered bytes in the chip's fixed-address mode.
    pub async fn write_fixed<E>(&mut self, bytes: &[(Address<C>, u8)]) -> Result<(), Error<E>>
    where
        C: HasFixedAddress,
        B: Bus<C, Error = E>,
    {
        self.prepare().await?;
        let fixed = C::transfer(Settings { fixed: 1, ..self.state.settings() });
        self.put(fixed).await?;
        let mut buffer = Buffer::<C, N>::new();
        for (address, byte) in bytes {
            let (head, tail) = buffer.store(address.get(), core::slice::from_ref(byte), 0);
            self.bus.write(head, tail).await?;
            if C::PORT == Some(address.get()) {
                await_if!(C::PORT.is_some(), self.put(fixed), Ok(()))?;
            }
        }
        Ok(())
    }

    fn check_fit(start: Address<C>, bytes: &[u8]) -> Result<(), Error<B::Error>>
    where
        B: Bus<C>,
    {
        if bytes.len() > C::Ram::LEN - usize::from(start.get()) { Err(Error::PastEnd) } else { Ok(()) }
    }

    /// Sends a setting that has just been stored, unless `init` is yet to.
    async fn apply(&mut self, job: Jobs) -> Result<(), Error<B::Error>>
    where
        B: Bus<C>,
    {
        if self.state.is_ready() { self.run(job, 0, &[]).await } else { Ok(()) }
    }

    /// Switches the display on, at the brightness that it had.
    pub async fn on<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Bus<C, Error = E>,
    {
        self.state.set_on(true);
        self.check_ready()?;
        self.apply(Jobs::POWER).await
    }

    /// Switches the display off. RAM and brightness are kept.
    ///
    /// Before `init`, this makes `init` leave the display off.
    pub async fn off<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Bus<C, Error = E>,
    {
        self.state.set_on(false);
        self.apply(Jobs::POWER).await
    }

    /// Sets the brightness. A display that is off stays off.
    pub async fn set_brightness<E>(&mut self, level: C::Brightness) -> Result<(), Error<E>>
    where
        B: Bus<C, Error = E>,
    {
        let job = self.state.store::<BRIGHTNESS>(level.code());
        self.apply(job).await
    }

    /// Sets the level whose duty cycle is nearest to `percent`. 0 is the dimmest level, not off.
    pub async fn set_brightness_percent<E>(&mut self, percent: Percent) -> Result<(), Error<E>>
    where
        B: Bus<C, Error = E>,
    {
        self.set_brightness(Level::nearest(percent)).await
    }

    /// Chooses how the chip's pins divide into grids and segments. A display that is on stays on.
    pub async fn set_mode<E>(&mut self, mode: C::Mode) -> Result<(), Error<E>>
    where
        C: HasModes,
        B: Bus<C, Error = E>,
    {
        let job = self.state.store::<MODE>(mode.code());
        self.apply(job).await
    }

    /// Has the chip blink the whole display.
    pub async fn set_blink<E>(&mut self, blink: C::Blink) -> Result<(), Error<E>>
    where
        C: HasBlink,
        B: Bus<C, Error = E>,
    {
        let job = self.state.store::<BLINK>(blink.code());
        self.apply(job).await
    }

    /// Sends one word, and says how long after this call began the next one is due.
    ///
    /// Call it from a timer interrupt. Each grid is lit and then blanked, and the ratio of the two
    /// times is the brightness. A timer that ignores the answer gets half duty; tick it every
    /// millisecond.
    pub async fn refresh<E>(&mut self) -> Result<Micros, Error<E>>
    where
        C: Multiplexed,
        B: Bus<C, Error = E>,
    {
        self.check_ready()?;
        self.step(None).await
    }

    /// Like [`refresh`](Self::refresh), and also tests one key in each dark time.
    ///
    /// `key_line` is the level, read just before the call, of the host pin that the keys connect
    /// the segment lines to. Give that pin a pull-down.
    pub async fn refresh_with_keys<E>(&mut self, key_line: PinState) -> Result<Micros, Error<E>>
    where
        C: Multiplexed + HasKeys,
        B: Bus<C, Error = E>,
    {
        self.check_ready()?;
        self.step(Some(key_line)).await
    }

    /// The keys that [`refresh_with_keys`](Self::refresh_with_keys) last found down.
    pub fn scanned_keys(&mut self) -> Keys<C::Key>
    where
        C: Multiplexed + HasKeys,
    {
        scan::keys(&mut self.state)
    }

    pub(crate) async fn step(&mut self, key_line: Option<PinState>) -> Result<Micros, Error<B::Error>>
    where
        C: Multiplexed,
        B: Bus<C>,
    {
        let step = Step::next(&mut self.state, key_line);
        self.put(step.word).await?;
        Ok(step.sent(&mut self.state))
    }
}
