//! The drivers on `embedded-hal-async`. They put the same waveform on the wire as the blocking
//! ones, which are made from the same source.
//!
//! Any future here may be dropped at any point: the next call first ends the open frame, and
//! sends again whatever it cannot be sure of.
//!
//! ```
//! segspec::board!("tm1637-clock");
//!
//! # let sim = segspec_sim::Sim::new("tm1637-clock")?;
//! # let (clk, dio, delay) = (sim.clk(), sim.data(), sim.delay());
//! # segspec_sim::block_on(async {
//! let mut display = tm1637_clock::DisplayAsync::new(clk, dio, delay);
//! display.show("12:34").await
//! # })?;
//! # assert_eq!(sim.text(), "12:34");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use crate::bus::contract::{Bus, ReadBus};
pub use crate::display::calls::Display;
pub use crate::driver::{any_chip::DisplayDriver, calls::Driver};
