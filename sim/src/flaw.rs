//! What real HALs' delays do with what they are asked for.

use std::time::Duration;

/// A way in which a HAL's delay is not what `DelayNs` promises, or is much longer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DelayFlaw {
    /// It rounds down to whole microseconds, as atsamd-hal's `Delay` does.
    RoundsDown,
    /// It rounds down too, and for 0 waits until a 32-bit count of microseconds wraps, as nrf-hal's
    /// `Timer` does.
    StallsOnZero,
    /// `delay_ns` waits as many microseconds, and `delay_us(1)` not at all, as the timers of
    /// stm32f1xx-hal do.
    TakesNanosForMicros,
    /// It rounds up to whole microseconds and ends one early, as one that watches a running counter can.
    EndsEarly,
    /// It rounds up to whole ticks of this length, as an operating system's does.
    Ticks(Duration),
}

/// A call of `DelayNs`.
#[derive(Clone, Copy)]
pub enum Request {
    Nanos(u32),
    Micros(u32),
}

impl Request {
    /// How many nanoseconds it takes.
    pub fn served(self, flaw: Option<DelayFlaw>) -> u64 {
        let asked = match self {
            Self::Nanos(nanos) => u64::from(nanos),
            Self::Micros(micros) => 1000 * u64::from(micros),
        };
        match (flaw, self) {
            (Some(DelayFlaw::StallsOnZero), _) if asked < 1000 => 1000 << 32,
            (Some(DelayFlaw::RoundsDown | DelayFlaw::StallsOnZero), _) => asked - asked % 1000,
            (Some(DelayFlaw::TakesNanosForMicros), Self::Nanos(_)) => 1000 * asked,
            (Some(DelayFlaw::TakesNanosForMicros), Self::Micros(1)) => 0,
            (Some(DelayFlaw::EndsEarly), _) => asked.next_multiple_of(1000).saturating_sub(1000),
            (Some(DelayFlaw::Ticks(tick)), _) => asked
                .checked_next_multiple_of(tick.as_nanos().try_into().unwrap_or(u64::MAX))
                .unwrap_or(asked),
            (None | Some(DelayFlaw::TakesNanosForMicros), _) => asked,
        }
    }
}
