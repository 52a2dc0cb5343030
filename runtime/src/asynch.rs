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

// build.rs makes a blocking copy of each of these modules.
mod bit_bang;
mod bus;
mod connect;
mod display;
mod display_driver;
mod driver;
mod features;
mod hardware;
mod latched_word;
mod multiplex;
mod ram;
mod shared;
mod start_stop;
mod strobe;

pub use bus::{Bus, ReadBus};
pub use display::Display;
pub use display_driver::DisplayDriver;
pub use driver::Driver;
use embedded_hal_async as hal;

/// Whether a call can end at any delay.
const CAN_BE_DROPPED: bool = true;
