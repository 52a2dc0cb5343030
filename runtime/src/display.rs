//! From content to a picture, and what of it must be sent. Only `calls` awaits; the rest knows no bus.

pub mod animation;
pub mod board;
pub mod calls;
pub mod changes;
mod connect;
pub mod draft;
pub mod face;
pub mod field;
pub mod glyph;
mod graphics;
pub mod number;
pub mod text;
pub mod time;
