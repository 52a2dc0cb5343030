//! From text and numbers to RAM bytes. Nothing here touches a bus.

mod animation;
mod board;
mod field;
mod font;
mod glyph;
mod layout;
mod number;
mod text;
mod time;

pub use animation::{Blink, Scroll};
pub use board::{Board, HasDigits, HasMatrix, HasNamedKeys, Icon, Light, UpsideDown};
pub use field::{Content, draw};
pub use font::Font;
pub use glyph::Glyph;
pub(crate) use layout::LayoutOf;
pub use layout::{Layout, LedMap};
pub use number::Number;
pub use text::Lossy;
pub use time::{Separator, Time};

/// The RAM of a board. Aligned, a small one is copied in a few words and links no `memcpy`.
#[derive(Clone, Copy)]
#[cfg_attr(target_pointer_width = "32", repr(align(4)))]
pub(crate) struct Picture<R>(pub R);

impl<R: AsMut<[u8]>> AsMut<[u8]> for Picture<R> {
    fn as_mut(&mut self) -> &mut [u8] {
        self.0.as_mut()
    }
}
