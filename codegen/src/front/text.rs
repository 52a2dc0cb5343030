//! From bytes, as editors save them, to text.

use crate::format::limit;

/// Why bytes are not usable text.
#[derive(Clone, Copy)]
pub struct Flaw {
    pub offset: usize,
    pub message: &'static str,
    pub help: &'static str,
}

const SAVE_AS_UTF8: &str = "save it as UTF-8 (in Notepad: File, Save as, Encoding)";

/// The text with `\n` line ends; if it has a flaw, as much as is needed to show the place.
pub fn decode(bytes: &[u8]) -> (String, Option<Flaw>) {
    let flaw = |offset, message, help| Some(Flaw { offset, message, help });
    if bytes.len() > limit::FILE_BYTES {
        return (
            String::new(),
            flaw(0, "the file is larger than the limit of 1 MiB", "is this the right file?"),
        );
    }
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd_byte) = bytes.as_chunks();
        let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
        let is_whole = odd_byte.is_empty() && String::from_utf16(&units).is_ok();
        (String::from_utf16_lossy(&units), (!is_whole).then_some("the file's UTF-16 is damaged"))
    };
    let (text, damage) = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => {
            let message = "the file is not UTF-8; it may be in GBK or another legacy encoding";
            (String::from_utf8_lossy(bytes).into_owned(), str::from_utf8(bytes).err().map(|_| message))
        }
    };
    if text.contains('\0') {
        let message = "the file has NUL bytes; it may be UTF-16 without a byte-order mark";
        return (String::new(), flaw(0, message, SAVE_AS_UTF8));
    }
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(text.len());
    (text, damage.and_then(|message| flaw(offset, message, SAVE_AS_UTF8)))
}

/// The ASCII character that a Chinese input method or a word processor has replaced.
pub fn plain(character: char) -> char {
    match character {
        '\u{FF01}'..='\u{FF5E}' => char::from((u32::from(character) - 0xFEE0) as u8),
        '\u{3000}' | '\u{A0}' | '\u{2009}' | '\u{202F}' => ' ',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        '–' | '—' | '−' => '-',
        '【' => '[',
        '】' => ']',
        '、' => ',',
        '。' => '.',
        '×' => 'x',
        other => other,
    }
}

/// For a datasheet's `0FH`, how TOML writes it.
pub fn hex_mend(word: &str) -> Option<String> {
    let digits = word.strip_suffix(['H', 'h']).filter(|digits| u32::from_str_radix(digits, 16).is_ok())?;
    Some(format!("TOML writes `{word}` as `0x{digits}`, without quotes"))
}
