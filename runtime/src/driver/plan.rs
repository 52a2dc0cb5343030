//! From a set of jobs to commands, one at a time.

use super::state::State;
use crate::chip::Chip;
use crate::protocol::{Held, Jobs, Showing, Word};

/// A job that no chip has, so that a plan which has it is told from one that has finished.
const UNDER_WAY: Jobs = Jobs(1 << 4);

/// RAM has been written, and does not show yet. A chip that can be so has no use for the other name.
const UNSHOWN: Jobs = Jobs::TRANSFER;

/// What is left to do of one call: the commands before RAM, RAM, and the commands after it.
///
/// While they go out, the state says what the chip is owed should they stop.
#[derive(Clone, Copy)]
pub struct Plan {
    jobs: Jobs,
    /// How many start-up commands have been sent; after those, an address below which RAM is done.
    pub progress: u8,
}

impl Plan {
    /// Stands for a call that did not finish.
    pub const BROKEN_OFF: Self = Self { jobs: UNDER_WAY, progress: u8::MAX };

    /// A plan for `jobs`, and for whatever an earlier call left undone.
    pub fn new<C: Chip>(state: &mut State<C>, jobs: Jobs) -> Self {
        state.owe(jobs);
        let owed = state.owed();
        let mut jobs = jobs.and(owed.without(Jobs::STARTUP)).and(UNDER_WAY);
        if owed.has(Jobs::MODE) {
            // A change of mode may switch the display off.
            jobs = jobs.and(Jobs::POWER);
        }
        if jobs.has(Jobs::STORE) {
            // A frame that fails may reach the chip as some other command.
            state.owe(Jobs::TRANSFER);
        }
        Self { jobs, progress: 0 }
    }

    pub fn has(&self, job: Jobs) -> bool {
        self.jobs.has(job)
    }

    /// Whether this plan did not finish, or the chip has had no start-up that did.
    pub fn leaves_doubt<C: Chip>(&self, state: &State<C>) -> bool {
        self.jobs.and(state.owed()).has(UNDER_WAY.and(Jobs::STARTUP))
    }

    /// For a frame outside any plan.
    pub fn set_under_way(&mut self, is_under_way: bool) {
        self.jobs = if is_under_way { UNDER_WAY } else { Jobs::NONE };
    }

    /// What a refused call has left for the next.
    pub fn left_over<C: Chip>(&self) -> Jobs {
        self.jobs.without(UNDER_WAY.and(Jobs::STARTUP).and(if C::UPDATES {
            Jobs::NONE
        } else {
            Jobs::TRANSFER
        }))
    }

    /// Notes that the bus has refused the next frame, so the chip is as the frames before left it.
    pub fn suspend<C: Chip>(&mut self, state: &mut State<C>) {
        state.settle(Jobs::TRANSFER.without(self.jobs));
        self.jobs = self.left_over::<C>();
    }

    /// Whether `job` was still to do.
    // This and `after_ram` are inlined so that a call with constant jobs keeps only its own commands.
    #[inline(always)]
    fn take(&mut self, job: Jobs) -> bool {
        let before = self.jobs;
        self.jobs = before.without(job);
        before.has(job)
    }

    pub fn before_ram<C: Chip>(&mut self, state: &State<C>) -> Option<Word<C::Word>> {
        if C::HAS_STARTUP && self.jobs.has(Jobs::STARTUP) {
            if let Some(word) = C::startup(self.progress, state.settings()) {
                self.progress += 1;
                return Some(word);
            }
            (self.jobs, self.progress) = (self.jobs.without(Jobs::STARTUP), 0);
        }
        (const { C::JOBS.has(Jobs::MODE) } && self.take(Jobs::MODE)).then(|| C::mode(state.settings()))
    }

    /// The nanoseconds to wait after the frame that was just given.
    pub fn rest<C: Chip>(&self) -> Option<u32> {
        let step = usize::from(self.progress).checked_sub(1).filter(|_| self.jobs.has(Jobs::STARTUP))?;
        C::RESTS.get(step).copied().filter(|&ns| ns > 0)
    }

    /// Notes a frame that takes the chip out of write mode.
    pub fn leave_write_mode(&mut self) {
        self.jobs = self.jobs.and(Jobs::TRANSFER);
    }

    /// What must come just before RAM is written.
    pub fn transfer<C: Chip>(&mut self, state: &State<C>) -> Option<Word<C::Word>> {
        if C::UPDATES {
            self.jobs = self.jobs.and(UNSHOWN);
        }
        (const { C::JOBS.has(Jobs::TRANSFER) } && self.take(Jobs::TRANSFER))
            .then(|| C::transfer(state.settings()))
    }

    #[inline(always)]
    pub fn after_ram<C: Chip>(&mut self, state: &mut State<C>) -> Option<Word<C::Word>> {
        if C::UPDATES && self.take(UNSHOWN) {
            Some(C::update())
        } else if const { C::JOBS.has(Jobs::BRIGHTNESS) } && self.take(Jobs::BRIGHTNESS) {
            Some(C::brightness(state.settings()))
        } else if const { C::JOBS.has(Jobs::BLINK) } && self.take(Jobs::BLINK) {
            Some(C::blink(state.settings()))
        } else if const { C::JOBS.has(Jobs::POWER) } && self.take(Jobs::POWER) {
            // A chip that the host scans is on when it is scanned, and otherwise is blanked.
            if let (is_on, Some((_, scan))) = (state.is_on(), state.held.parts()) {
                if is_on {
                    return None;
                }
                scan.showing = Showing::Grid;
            }
            Some(C::power(state.settings()))
        } else {
            None
        }
    }

    /// Notes that every frame has been sent.
    pub fn finish<C: Chip>(&mut self, state: &mut State<C>) {
        // With no RAM to write, the chip has not been put into write mode.
        state.settle(
            Jobs::STARTUP.and(Jobs::MODE).and(Jobs::TRANSFER).without(self.jobs.only(Jobs::TRANSFER)),
        );
        self.set_under_way(false);
    }
}

/// A chip that the host scans, or a bare register, has its RAM here.
pub fn hold<C: Chip>(held: &mut C::Held, start: u8, bytes: &[u8]) {
    if let Some((grids, _)) = held.parts() {
        for (grid, &byte) in grids.iter_mut().skip(start.into()).zip(bytes) {
            // A plain copy would link `memcpy`.
            if *grid != byte {
                *grid = byte;
            }
        }
    }
}
