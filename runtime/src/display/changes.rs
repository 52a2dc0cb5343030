//! The picture, and where it differs from what the chip holds.

use super::board::Board;
use crate::chip::HasDisplay;
use crate::driver::frame::{Buffer, Frame};
use crate::driver::plan::{Plan, hold};
use crate::driver::state::State;
use crate::protocol::{Bytes, Held, Jobs};

const WORD: usize = if size_of::<usize>() > 2 { 4 } else { 2 };

/// The room that `Pictures` wants for `bytes` of RAM.
pub const fn picture_size(bytes: usize) -> usize {
    bytes.next_multiple_of(WORD)
}

/// The RAM of `N` chips, twice.
// Each picture is whole, aligned words, with no padding and no zeros between them. So laid out, small
// ones are cleared by a few stores; otherwise `new` links `memset` and `memcpy`, 560 bytes on an AVR.
#[cfg_attr(target_pointer_width = "16", repr(C, align(2)))]
#[cfg_attr(not(target_pointer_width = "16"), repr(C, align(4)))]
pub struct Pictures<R, const N: usize> {
    pub drawn: R,
    /// What is left of the last call. Unless that is done, the chip may not be set up, or not hold
    /// `sent`: so an error and a dropped future need no code of their own.
    pub plan: Plan,
    gap: [u8; WORD - size_of::<Plan>()],
    sent: R,
}

impl<R: Bytes, const N: usize> Pictures<R, N> {
    pub fn dark() -> Self {
        Self { drawn: R::ZERO, plan: Plan::BROKEN_OFF, gap: [1; WORD - size_of::<Plan>()], sent: R::ZERO }
    }

    /// Begins a call that wants `jobs`. It gets all there are, if the chip may need setting up.
    pub fn begin<C: HasDisplay>(&mut self, state: &mut State<C>, mut jobs: Jobs) -> Jobs {
        if self.plan.leaves_doubt(state) || C::IS_STATIC && jobs.has(Jobs::POWER) {
            for (sent, drawn) in self.sent.as_mut().iter_mut().zip(self.drawn.as_ref()) {
                *sent = !drawn;
            }
            jobs = State::<C>::START;
        }
        self.plan = Plan::new(state, jobs);
        jobs
    }

    /// The next frame of the call. Ask only when the one before has been sent.
    ///
    /// A board with several buses has their RAMs one after the other, and `aim` is told whose a frame is.
    pub fn next_frame<'a, C: HasDisplay, P: Board<Chip = C>>(
        &'a mut self,
        state: &mut State<C>,
        buffer: &'a mut Buffer<C, N>,
        aim: &mut Option<usize>,
    ) -> Option<Frame<'a>> {
        if C::Held::IS_SCANNED && self.plan.has(Jobs::STORE) {
            hold::<C>(&mut state.held, 0, self.drawn.as_ref());
        }
        let word = if let Some(word) = self.plan.before_ram(state) {
            word
        } else if self.plan.has(Jobs::STORE)
            && let Some(start) = self.first_stale::<C>(P::BUSES)
        {
            let Some(word) = self.plan.transfer(state) else {
                let first = if P::BUSES > 1 { *aim.insert(start / C::Ram::LEN) * C::Ram::LEN } else { 0 };
                let limit = match C::PORT.map(usize::from) {
                    Some(port) if start < first + port => port,
                    _ => C::Ram::LEN,
                };
                if C::PORT.is_some() && limit == C::Ram::LEN {
                    self.plan.leave_write_mode();
                }
                let run = self.take_run::<C>(start, first + limit)?;
                let run = if C::IS_STATIC && !state.is_on() { &[] } else { run };
                return Some(buffer.store((start - first) as u8, run, C::Ram::LEN));
            };
            word
        } else if let Some(word) = self.plan.after_ram(state) {
            word
        } else {
            self.plan.finish(state);
            return None;
        };
        Some(buffer.all(word))
    }

    /// What [`take_back`](Self::take_back) needs, should the next frame be refused.
    pub fn bookmark<C: HasDisplay>(&self, buses: usize) -> (Plan, Option<usize>) {
        (self.plan, self.first_stale::<C>(buses))
    }

    /// Undoes the choice of a frame that had `length` bytes after its first, and was not sent.
    pub fn take_back<C: HasDisplay>(
        &mut self,
        state: &mut State<C>,
        (plan, stale): (Plan, Option<usize>),
        length: usize,
    ) {
        self.plan = plan;
        self.plan.suspend(state);
        let addresses =
            stale.into_iter().flat_map(|start| start..start + if C::BURST { length.max(1) } else { 1 });
        for at in addresses.flat_map(Self::places::<C>) {
            if let (Some(drawn), Some(sent)) = (self.drawn.as_ref().get(at), self.sent.as_mut().get_mut(at)) {
                *sent = !drawn;
            }
        }
    }

    /// Where an address is in the picture. In a chain, one frame carries it for every chip.
    fn places<C: HasDisplay>(address: usize) -> impl Iterator<Item = usize> {
        (0..N).map(move |chip| chip * C::Ram::LEN + address)
    }

    fn first_stale<C: HasDisplay>(&self, buses: usize) -> Option<usize> {
        let (drawn, sent) = (self.drawn.as_ref(), self.sent.as_ref());
        if C::Held::IS_SCANNED {
            return None;
        }
        // With a frame for each address, searching from 0 every time would take longer than sending.
        let done = if C::BURST { 0 } else { usize::from(self.plan.progress) };
        (done..buses * C::Ram::LEN)
            .find(|&address| Self::places::<C>(address).any(|at| drawn.get(at) != sent.get(at)))
    }

    /// The bytes from `start` that bring the chip up to date in the fewest clocks. They count as sent.
    fn take_run<C: HasDisplay>(&mut self, start: usize, limit: usize) -> Option<&[u8]> {
        // So many unchanged bytes cost no more clocks to resend than a new frame does.
        let bridge = const { if C::WIRE.addresses.is_some() { 2 } else { 1 } };
        let (drawn, sent) = (self.drawn.as_ref(), self.sent.as_mut());
        let mut catch_up = |at: usize| match (drawn.get(at), sent.get_mut(at)) {
            (Some(&drawn), Some(sent)) => core::mem::replace(sent, drawn) != drawn,
            _ => false,
        };
        if !C::BURST {
            self.plan.progress = start as u8;
            Self::places::<C>(start).for_each(|at| _ = catch_up(at));
            return drawn.get(start..);
        }
        let (mut end, mut address) = (start, start);
        while address < limit && address <= end + bridge {
            address += 1;
            if catch_up(address - 1) {
                end = address;
            }
        }
        drawn.get(start..end)
    }
}
