//! The least that an async program needs: a timer, and something to poll it.

use core::pin::{Pin, pin};
use core::task::{Context, Poll, Waker};

use crate::hal::spin;

/// A delay that is pending once, as a timer's is.
pub struct Timer;

/// The rounds of `spin` that are left.
struct Wait(usize);

impl Future for Wait {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<()> {
        match core::mem::take(&mut self.0) {
            0 => Poll::Ready(()),
            rounds => {
                spin(rounds);
                Poll::Pending
            }
        }
    }
}

impl embedded_hal_async::delay::DelayNs for Timer {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) -> impl Future<Output = ()> {
        Wait((ns >> 7) as usize + 1)
    }

    #[inline(always)]
    fn delay_us(&mut self, us: u32) -> impl Future<Output = ()> {
        Wait((us as usize).wrapping_mul(4))
    }
}

/// Polls `task` through a pointer, as an executor does, so its states cannot be folded away.
#[inline(always)]
pub fn run(task: impl Future<Output = ()>) -> ! {
    #[inline(never)]
    fn poll(task: Pin<&mut impl Future>) {
        let _ = task.poll(&mut Context::from_waker(Waker::noop()));
    }
    let mut task = pin!(task);
    loop {
        poll(core::hint::black_box(task.as_mut()));
    }
}
