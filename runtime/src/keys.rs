//! From a chip's reply to keys, and from keys to events.

pub mod keypad;
pub mod reply;
