//! The modules of `asynch/`, as build.rs has made them blocking.

include!(concat!(env!("OUT_DIR"), "/blocking.rs"));

pub use bus::{Bus, ReadBus};
pub use display::Display;
pub use display_driver::DisplayDriver;
pub use driver::Driver;
use embedded_hal as hal;

const CAN_BE_DROPPED: bool = false;
