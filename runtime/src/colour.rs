//! The little that differs between the async drivers and their blocking twins.

pub mod asynch {
    /// Whether a call can end at any delay.
    pub const CAN_BE_DROPPED: bool = true;

    /// `if CONDITION { future.await } else { otherwise }`, for a constant condition.
    ///
    /// A future keeps the state of every `.await`, reachable or not, and with it the code that
    /// resumes there. Testing the condition again inside the poll leaves none of that code.
    macro_rules! await_if_async {
        ($condition:expr, $future:expr, $otherwise:expr) => {
            if const { $condition } {
                let mut future = core::pin::pin!($future);
                core::future::poll_fn(move |context| match const { $condition } {
                    true => future.as_mut().poll(context),
                    false => core::task::Poll::Pending,
                })
                .await
            } else {
                $otherwise
            }
        };
    }
    pub(crate) use await_if_async as await_if;
}

pub mod blocking {
    pub const CAN_BE_DROPPED: bool = false;

    macro_rules! await_if_blocking {
        ($condition:expr, $call:expr, $otherwise:expr) => {
            if const { $condition } { $call } else { $otherwise }
        };
    }
    pub(crate) use await_if_blocking as await_if;
}
