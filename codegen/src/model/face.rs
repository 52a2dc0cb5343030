//! A board's digits in the cheapest form that fits their wiring.
//!
//! Drawing works on a *cell* for each digit: a number with a bit for each of its LEDs.

use super::{Board, Digit, Font, Led};

#[derive(Clone, Debug)]
pub struct Face {
    /// 8, 16 or 32.
    pub cell_bits: u32,
    /// The bit of each stroke, as a mask.
    pub strokes: Vec<u32>,
    /// For each digit, the mask of its mark, or 0.
    pub points: Vec<u32>,
    pub colons: Vec<u32>,
    pub body: Body,
    /// The LEDs that the body leaves out: digit, mask and LED.
    pub strays: Vec<(usize, u32, Led)>,
    pub font: Font,
}

/// Where most of a cell goes in RAM.
#[derive(Clone, Debug)]
pub enum Body {
    /// A cell is the bytes from a digit's address, of which it owns some bits.
    Packed { addresses: Vec<usize>, owned: Vec<u32> },
    /// For each digit, the LED of each of its lowest bits.
    Spread(Vec<Vec<Led>>),
}

/// The mask of `led` in the `bytes` bytes from `address`.
fn mask_from(address: usize, bytes: usize, led: Led) -> Option<u32> {
    let offset = usize::from(led.address).checked_sub(address).filter(|&offset| offset < bytes)?;
    Some(1 << (8 * offset + usize::from(led.bit)))
}

fn first_address(digit: &Digit) -> usize {
    digit.strokes.iter().map(|led| led.address.into()).min().unwrap_or(0)
}

impl Face {
    /// `None` for a board without digits.
    pub fn new(board: &Board) -> Option<Self> {
        let digits = &board.digits;
        let most_leds = digits.iter().map(|digit| digit.leds().count()).max()?;
        // One bit is never a stroke, so that a font can mark a missing glyph.
        let least_bits = most_leds.max(digits[0].strokes.len() + 1) as u32;
        let font = if board.is_fourteen_segment() { Font::Fourteen } else { Font::Seven };
        let mut widths = [8, 16, 32].into_iter().filter(|&bits| bits >= least_bits);
        let narrowest = widths.clone().next()?;
        let packed = widths.find_map(|bits| Self::packed(digits, bits, font));
        let mut face = packed.unwrap_or_else(|| Self::spread(digits, narrowest, font));
        for (index, digit) in digits.iter().enumerate() {
            face.place_marks(index, digit);
        }
        face.claim_spare_bits(board);
        Some(face)
    }

    fn unmarked(cell_bits: u32, strokes: Vec<u32>, body: Body, font: Font) -> Self {
        Self { cell_bits, strokes, points: Vec::new(), colons: Vec::new(), body, strays: Vec::new(), font }
    }

    fn packed(digits: &[Digit], cell_bits: u32, font: Font) -> Option<Self> {
        let masks = |digit: &Digit| -> Option<Vec<u32>> {
            digit
                .strokes
                .iter()
                .map(|&led| mask_from(first_address(digit), cell_bits as usize / 8, led))
                .collect()
        };
        let strokes = masks(&digits[0])?;
        let addresses = digits.iter().map(first_address).collect();
        let body = Body::Packed { addresses, owned: vec![strokes.iter().sum(); digits.len()] };
        let is_uniform = digits.iter().all(|digit| masks(digit).as_ref() == Some(&strokes));
        is_uniform.then(|| Self::unmarked(cell_bits, strokes, body, font))
    }

    fn spread(digits: &[Digit], cell_bits: u32, font: Font) -> Self {
        let has_all_points = digits.iter().all(|digit| digit.point.is_some());
        let row = |digit: &Digit| {
            digit.strokes.iter().copied().chain(digit.point.filter(|_| has_all_points)).collect()
        };
        let strokes = (0..digits[0].strokes.len()).map(|bit| 1 << bit).collect();
        Self::unmarked(cell_bits, strokes, Body::Spread(digits.iter().map(row).collect()), font)
    }

    /// Gives a digit's marks the bits that the body has for them, or else free ones.
    fn place_marks(&mut self, index: usize, digit: &Digit) {
        let mut masks = [digit.point, digit.colon].map(|led| match &mut self.body {
            Body::Packed { addresses, owned } => {
                mask_from(addresses[index], self.cell_bits as usize / 8, led?)
                    .inspect(|mask| owned[index] |= mask)
            }
            Body::Spread(rows) => {
                rows[index].iter().position(|&other| Some(other) == led).map(|bit| 1 << bit)
            }
        });
        for (mark, led) in [digit.point, digit.colon].into_iter().enumerate() {
            if let (None, Some(led)) = (masks[mark], led) {
                let taken: u32 = self.strokes.iter().chain(masks.iter().flatten()).sum();
                self.strays.push((index, *masks[mark].insert(1 << taken.trailing_ones()), led));
            }
        }
        self.points.push(masks[0].unwrap_or(0));
        self.colons.push(masks[1].unwrap_or(0));
    }

    /// A digit that owns whole bytes is stored without a mask, so it takes the bits that light nothing.
    fn claim_spare_bits(&mut self, board: &Board) {
        let all = self.missing();
        let Body::Packed { addresses, owned } = &mut self.body else { return };
        for (index, (&address, owned)) in addresses.iter().zip(owned).enumerate() {
            let bytes = self.cell_bits as usize / 8;
            let wired: u32 = board.leds().filter_map(|led| mask_from(address, bytes, led)).sum();
            let has_strays = self.strays.iter().any(|stray| stray.0 == index);
            if wired == *owned && !has_strays && address + bytes <= board.ram_size() {
                *owned = all;
            }
        }
    }

    /// A cell with every bit set, which stands for a missing glyph.
    pub fn missing(&self) -> u32 {
        u32::MAX >> (32 - self.cell_bits)
    }

    /// The cell for strokes in the bit order of `STROKES_14`.
    pub fn cell(&self, shape: u16) -> u32 {
        self.strokes
            .iter()
            .enumerate()
            .filter(|(stroke, _)| shape >> stroke & 1 == 1)
            .map(|(_, mask)| mask)
            .sum()
    }

    fn cells(&self, characters: impl Iterator<Item = char>) -> Vec<u32> {
        characters
            .map(|character| self.font.shape(character).map_or(self.missing(), |shape| self.cell(shape)))
            .collect()
    }

    /// ASCII from the space without the numerals, and the degree sign in the place of DEL.
    pub fn characters(&self) -> Vec<u32> {
        self.cells((' '..'0').chain(':'..='~').chain(['°']))
    }

    pub fn numerals(&self) -> Vec<u32> {
        self.cells('0'..='9')
    }

    pub fn hex_letters(&self) -> Vec<u32> {
        self.cells('A'..='F')
    }

    pub fn minus(&self) -> u32 {
        self.cells("-".chars())[0]
    }

    /// Each bit of a digit's cell, as a mask, and its LED.
    pub fn leds(&self, digit: usize) -> Vec<(u32, Led)> {
        let body: Vec<_> = match &self.body {
            Body::Packed { addresses, owned } => (0..self.cell_bits as u8)
                .filter(|bit| owned[digit] >> bit & 1 == 1)
                .map(|bit| (1 << bit, Led { address: addresses[digit] as u8 + bit / 8, bit: bit % 8 }))
                .collect(),
            Body::Spread(rows) => rows[digit].iter().enumerate().map(|(bit, &led)| (1 << bit, led)).collect(),
        };
        let strays = self.strays.iter().filter(|stray| stray.0 == digit).map(|&(_, mask, led)| (mask, led));
        body.into_iter().chain(strays).collect()
    }
}
