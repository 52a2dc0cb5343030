//! From a set of jobs to commands, one at a time.

use super::state::State;
use crate::chip::Chip;
use crate::protocol::{Held, Jobs, Word};

/// What is left to do of one call: the commands before RAM, RAM, and the commands after it.
///
/// While they go out, the state says what the chip is owed should they stop.
pub struct Plan {
    jobs: Jobs,
    startup_sent: u8,
}

/// A job that no chip has, and so is never done.
pub const UNDER_WAY: Jobs = Jobs(1 << 4);

impl Plan {
    pub const UNFINISHED: Self = Self { jobs: UNDER_WAY, startup_sent: u8::MAX };

    pub fn jobs(&self) -> Jobs {
        self.jobs
    }

    pub fn set_jobs(&mut self, jobs: Jobs) {
        self.jobs = jobs;
    }
}

// These are inlined so that a call with constant jobs keeps only its own commands.
impl Plan {
    #[inline(always)]
    pub fn new<C: Chip>(state: &mut State<C>, jobs: Jobs) -> Self {
        state.owe(jobs);
        let owed = state.owed();
        let mut jobs = jobs.and(owed.without(Jobs::STARTUP));
        if owed.has(Jobs::MODE) {
            // A change of mode may switch the display off.
            jobs = jobs.and(Jobs::POWER);
        }
        if jobs.has(Jobs::STORE) {
            // A frame that fails may reach the chip as some other command.
            state.owe(Jobs::TRANSFER);
        }
        Self { jobs, startup_sent: 0 }
    }

    pub fn has(&self, job: Jobs) -> bool {
        self.jobs.has(job)
    }

    /// Whether `job` was still to do.
    #[inline(always)]
    fn take(&mut self, job: Jobs) -> bool {
        let before = self.jobs;
        self.jobs = before.without(job);
        before.has(job)
    }

    #[inline(always)]
    pub fn before_ram<C: Chip>(&mut self, state: &State<C>) -> Option<Word<C::Word>> {
        if self.jobs.has(Jobs::STARTUP)
            && let Some(&word) = C::STARTUP.get(usize::from(self.startup_sent))
        {
            self.startup_sent += 1;
            Some(word)
        } else if const { C::JOBS.has(Jobs::MODE) } && self.take(Jobs::MODE) {
            Some(C::mode(state.settings()))
        } else {
            None
        }
    }

    /// What must come just before RAM is written.
    #[inline(always)]
    pub fn transfer<C: Chip>(&mut self, state: &State<C>) -> Option<Word<C::Word>> {
        (const { C::JOBS.has(Jobs::TRANSFER) } && self.take(Jobs::TRANSFER))
            .then(|| C::transfer(state.settings()))
    }

    #[inline(always)]
    pub fn after_ram<C: Chip>(&mut self, state: &State<C>) -> Option<Word<C::Word>> {
        if const { C::JOBS.has(Jobs::BRIGHTNESS) } && self.take(Jobs::BRIGHTNESS) {
            Some(C::brightness(state.settings()))
        } else if const { C::JOBS.has(Jobs::BLINK) } && self.take(Jobs::BLINK) {
            Some(C::blink(state.settings()))
        } else if const { C::JOBS.has(Jobs::POWER) } && self.take(Jobs::POWER) {
            Some(C::power(state.settings()))
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn finish<C: Chip>(&self, state: &mut State<C>) {
        // With no RAM to write, the chip has not been put into write mode.
        state.settle(
            Jobs::STARTUP.and(Jobs::MODE).and(Jobs::TRANSFER).without(self.jobs.only(Jobs::TRANSFER)),
        );
    }
}

/// A chip that the host scans has its RAM here.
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
