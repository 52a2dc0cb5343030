//! The fonts. Each glyph is spelled as its strokes; the tables are built at compile time.

use super::Glyph;

/// A kind of digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    /// Seven segments.
    Seven,
    /// Fourteen segments.
    Fourteen,
}

/// The tables cover ASCII from the space. The degree sign takes the place of DEL.
const FIRST: u8 = b' ';
const COUNT: usize = 96;
const DEGREE: u8 = 0x7F;
const MISSING: u16 = 0xFFFF;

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
    ("\x7F", "abfg"),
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
    ("\x7F", "abfg"),
];

const fn strokes(names: &[u8]) -> u16 {
    let [name, rest @ ..] = names else { return 0 };
    strokes(rest)
        | match *name {
            b'a'..=b'f' => 1 << (*name - b'a'),
            b'g' => Glyph::G.bits(),
            b'1' => Glyph::G1.bits(),
            b'2' => Glyph::G2.bits(),
            b'h' => Glyph::H.bits(),
            _ => Glyph::J.bits() << (*name - b'j'),
        }
}

const fn table(mut shapes: &[(&str, &str)]) -> [u16; COUNT] {
    let mut table = [MISSING; COUNT];
    while let [(characters, shape), later @ ..] = shapes {
        let mut characters = characters.as_bytes();
        while let [character, rest @ ..] = characters {
            table[(*character - FIRST) as usize] = strokes(shape.as_bytes());
            characters = rest;
        }
        shapes = later;
    }
    table
}

static FOURTEEN: [u16; COUNT] = table(FOURTEEN_SHAPES);

/// Bit 7 marks a missing glyph.
static SEVEN: [u8; COUNT] = {
    let (wide, mut narrow, mut index) = (table(SEVEN_SHAPES), [0x80; COUNT], 0);
    while index < COUNT {
        if wide[index] != MISSING {
            narrow[index] = wide[index] as u8 & 0x7F;
        }
        index += 1;
    }
    narrow
};

impl Font {
    /// The glyph of the character that `utf8` begins with.
    #[inline(always)]
    pub fn glyph(self, utf8: &[u8]) -> Option<Glyph> {
        let code = match *utf8 {
            [0xC2, 0xB0, ..] => DEGREE,
            [code @ ..DEGREE, ..] => code,
            _ => return None,
        };
        let index = usize::from(code.wrapping_sub(FIRST));
        let bits = match self {
            Self::Seven => SEVEN.get(index).filter(|&&bits| bits < 0x80).map(|&bits| bits.into()),
            Self::Fourteen => FOURTEEN.get(index).copied().filter(|&bits| bits != MISSING),
        };
        bits.map(Glyph::from_bits)
    }

    /// The glyph of a digit below 16.
    #[inline(always)]
    pub(crate) fn digit(self, value: u8) -> Glyph {
        let code = if value < 10 { b'0' + value } else { value.wrapping_add(b'A' - 10) };
        self.glyph(&[code]).unwrap_or_default()
    }

    /// `glyph`, turned by half a circle.
    pub(crate) fn turned(self, glyph: Glyph) -> Glyph {
        let bits = glyph.bits();
        let outer = (bits & 0o07) << 3 | (bits >> 3 & 0o07);
        Glyph::from_bits(match self {
            Self::Seven => outer | bits & Glyph::G1.bits(),
            // G1 swaps with G2, and H J K L M N reverse.
            Self::Fourteen => {
                outer | (bits & 0x40) << 1 | (bits & 0x80) >> 1 | (bits >> 8).reverse_bits() >> 2
            }
        })
    }
}
