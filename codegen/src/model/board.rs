use super::{About, Chip, Key, Mode, Nanos};

pub const STROKES_7: &[&str] = &["a", "b", "c", "d", "e", "f", "g"];
pub const STROKES_14: &[&str] = &["a", "b", "c", "d", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n"];

#[derive(Clone, Debug)]
pub struct Board {
    pub about: About,
    pub chip: Chip,
    pub chain: usize,
    pub mode: Option<Mode>,
    pub rise_time: Option<Nanos>,
    /// From the left. All have 7 strokes, or all have 14.
    pub digits: Vec<Digit>,
    /// Rows from the top, all as long.
    pub pixels: Vec<Vec<Led>>,
    pub icons: Vec<Icon>,
    pub keys: Vec<BoardKey>,
    /// Strokes in the bit order of `STROKES_14`.
    pub glyphs: Vec<(char, u16)>,
}

/// One bit of the RAM of all the board's chips, the host's nearest chip first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Led {
    pub address: u8,
    pub bit: u8,
}

impl Led {
    pub fn is_lit(self, ram: &[u8]) -> bool {
        ram.get(usize::from(self.address)).is_some_and(|byte| byte >> self.bit & 1 == 1)
    }
}

#[derive(Clone, Debug)]
pub struct Digit {
    pub strokes: Vec<Led>,
    pub point: Option<Led>,
    pub colon: Option<Led>,
}

impl Digit {
    pub fn leds(&self) -> impl Iterator<Item = Led> {
        self.strokes.iter().copied().chain(self.point).chain(self.colon)
    }
}

#[derive(Clone, Debug)]
pub struct Icon {
    pub name: String,
    pub led: Led,
}

#[derive(Clone, Debug)]
pub struct BoardKey {
    pub name: String,
    pub on_chip: Key,
}

impl Board {
    pub fn ram_size(&self) -> usize {
        self.chain * self.chip.ram.as_ref().map_or(0, |ram| ram.size)
    }

    pub fn is_fourteen_segment(&self) -> bool {
        self.digits.first().is_some_and(|digit| digit.strokes.len() == STROKES_14.len())
    }

    pub fn leds(&self) -> impl Iterator<Item = Led> {
        let pixels = self.pixels.iter().flatten().copied();
        self.digits.iter().flat_map(Digit::leds).chain(pixels).chain(self.icons.iter().map(|icon| icon.led))
    }

    /// An LED as a description writes it: `GRID2/SEG8`.
    pub fn led_name(&self, led: Led) -> String {
        let name = self.chip.ram.as_ref().and_then(|ram| {
            let (position, address) =
                (usize::from(led.address) / ram.size, usize::from(led.address) % ram.size);
            let bit = address % ram.bytes_per_grid * 8 + usize::from(led.bit);
            let segment = ram.segments.iter().find(|segment| segment.bit == bit)?;
            let prefix = if self.chain > 1 { format!("{position}:") } else { String::new() };
            Some(format!("{prefix}{}/{}", ram.grids.get(address / ram.bytes_per_grid)?, segment.name))
        });
        name.unwrap_or_default()
    }
}
