//! The fonts. Each glyph is spelled as its strokes.

/// A kind of digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    /// Seven segments.
    Seven,
    /// Fourteen segments.
    Fourteen,
}

/// Letters with no honest shape (K, M, V, W, X) are left out, so that they are an error.
#[rustfmt::skip]
const SEVEN_SHAPES: &[(&str, &str)] = &[
    (" ", ""), ("0O", "abcdef"), ("1", "bc"), ("2Zz", "abdeg"), ("3", "abcdg"), ("4", "bcfg"),
    ("5Ss", "acdfg"), ("6", "acdefg"), ("7", "abc"), ("8", "abcdefg"), ("9g", "abcdfg"),
    ("Aa", "abcefg"), ("Bb", "cdefg"), ("C[(", "adef"), ("c", "deg"), ("Dd", "bcdeg"),
    ("Ee", "adefg"), ("Ff", "aefg"), ("G", "acdef"), ("H", "bcefg"), ("h", "cefg"), ("I|", "ef"),
    ("i", "e"), ("Jj", "bcde"), ("Ll", "def"), ("N", "abcef"), ("n", "ceg"), ("o", "cdeg"),
    ("Pp", "abefg"), ("Qq", "abcfg"), ("Rr", "eg"), ("Tt", "defg"), ("U", "bcdef"), ("u", "cde"),
    ("Yy", "bcdfg"), ("-", "g"), ("_", "d"), ("=", "dg"), ("\"", "bf"), ("'", "b"), ("`", "f"),
    ("])", "abcd"), ("?", "abeg"), ("/", "beg"), ("\\", "cfg"), ("^", "abf"), ("~", "a"),
    ("°", "abfg"),
];

/// Here `g` is the whole middle bar, `1` its left half and `2` its right half.
#[rustfmt::skip]
const FOURTEEN_SHAPES: &[(&str, &str)] = &[
    (" ", ""), ("0", "abcdefkl"), ("1", "bck"), ("2", "abdeg"), ("3", "abcd2"), ("4", "bcfg"),
    ("5", "acdfg"), ("6", "acdefg"), ("7", "akm"), ("8", "abcdefg"), ("9", "abcdfg"),
    ("Aa", "abcefg"), ("Bb", "abcd2jm"), ("Cc[", "adef"), ("Dd", "abcdjm"), ("Ee", "adef1"),
    ("Ff", "aef1"), ("Gg", "acdef2"), ("Hh", "bcefg"), ("Ii", "adjm"), ("Jj", "bcde"),
    ("Kk", "ef1kn"), ("Ll", "def"), ("Mm", "bcefhk"), ("Nn", "bcefhn"), ("Oo", "abcdef"),
    ("Pp", "abefg"), ("Qq", "abcdefn"), ("Rr", "abefgn"), ("Ss", "acd2h"), ("Tt", "ajm"),
    ("Uu", "bcdef"), ("Vv", "efkl"), ("Ww", "bcefln"), ("Xx", "hkln"), ("Yy", "hkm"),
    ("Zz", "adkl"), ("-", "g"), ("_", "d"), ("=", "dg"), ("+", "gjm"), ("*", "ghjklmn"),
    ("/", "kl"), ("\\", "hn"), ("|", "jm"), ("(<", "kn"), (")>", "hl"), ("]", "abcd"),
    ("\"", "fj"), ("'", "j"), ("`", "h"), (",", "l"), ("?", "ab2m"), ("!", "bc"),
    ("$", "acdfgjm"), ("%", "cfkl"), ("#", "bcdgjm"), ("@", "abdef2j"), ("^", "ln"), ("~", "a"),
    ("°", "abfg"),
];

fn stroke(name: u8) -> u16 {
    match name {
        b'a'..=b'f' => 1 << (name - b'a'),
        b'g' => 0xC0,
        b'1' => 0x40,
        b'2' => 0x80,
        b'h' => 0x100,
        _ => 0x200 << (name - b'j'),
    }
}

impl Font {
    /// A character's strokes, in the bit order of `STROKES_14`.
    pub fn shape(self, character: char) -> Option<u16> {
        let (shapes, all) = match self {
            Self::Seven => (SEVEN_SHAPES, 0x7F),
            Self::Fourteen => (FOURTEEN_SHAPES, 0x3FFF),
        };
        let (_, names) = shapes.iter().find(|(characters, _)| characters.contains(character))?;
        Some(names.bytes().map(stroke).sum::<u16>() & all)
    }
}
