//! What a chip must be sent. Only `calls` awaits; the rest knows no bus.

pub mod any_chip;
pub mod calls;
mod connect;
pub mod frame;
pub mod plan;
pub mod scan;
pub mod state;
