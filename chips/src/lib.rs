//! The chip and board descriptions that segspec has built in.
//!
//! ```
//! let entry = segspec_chips::find("AiP1640").unwrap();
//! assert_eq!(entry.path, "aip1640.toml");
//! ```
#![no_std]

/// What a description is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A chip.
    Chip,
    /// A chip with LEDs and keys wired to it.
    Board,
    /// Facts that several chips share. It can only be extended.
    Family,
}

/// One built-in file.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The file's name in lower case, without `.toml`.
    pub name: &'static str,
    /// What it describes.
    pub kind: Kind,
    /// Its path inside this crate.
    pub path: &'static str,
    /// Its content.
    pub bytes: &'static [u8],
}

/// Every file: chips, then boards, then families, each sorted by name.
pub static ALL: &[Entry] = include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

/// The file with this name, in any letter case.
pub fn find(name: &str) -> Option<&'static Entry> {
    ALL.iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
}
