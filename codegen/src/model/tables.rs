//! A board's wiring in the compact form of the runtime's `Layout`.

use super::{Board, Digit, Led};

/// An address, or part of one, and a mask. A mask of 0 is no LED, and 0xFF leaves the bit open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Masked {
    pub address: u8,
    pub mask: u8,
}

impl From<Led> for Masked {
    fn from(led: Led) -> Self {
        Self { address: led.address, mask: 1 << led.bit }
    }
}

#[derive(Clone, Debug)]
pub enum LedMap {
    /// Addresses add and masks intersect.
    Crossed(Vec<Masked>, Vec<Masked>),
    Listed(Vec<Masked>, usize),
}

impl LedMap {
    /// Factors the table into a list for each index where the wiring allows, as most do.
    fn new(rows: &[Vec<Led>]) -> Self {
        let Some(first) = rows.first() else { return Self::Crossed(Vec::new(), Vec::new()) };
        let offset = |led: &Led, row: &[Led]| led.address.wrapping_sub(row[0].address);
        let holds = |test: &dyn Fn(&[Led], &Led, &Led) -> bool| {
            rows.iter().all(|row| row.iter().zip(first).all(|(led, above)| test(row, led, above)))
        };
        let bit_follows_inner = holds(&|_, led, above| led.bit == above.bit);
        let bit_follows_outer = holds(&|row, led, _| led.bit == row[0].bit);
        if !holds(&|row, led, above| offset(led, row) == offset(above, first))
            || !(bit_follows_inner || bit_follows_outer)
        {
            return Self::Listed(rows.iter().flatten().map(|&led| led.into()).collect(), first.len());
        }
        let part =
            |address, led: &Led, has_bit| Masked { address, mask: if has_bit { 1 << led.bit } else { 0xFF } };
        Self::Crossed(
            rows.iter().map(|row| part(row[0].address, &row[0], !bit_follows_inner)).collect(),
            first.iter().map(|led| part(offset(led, first), led, bit_follows_inner)).collect(),
        )
    }
}

#[derive(Clone, Debug)]
pub struct Tables {
    pub digits: LedMap,
    pub bytewise: bool,
    pub points: Vec<Masked>,
    pub colons: Vec<Masked>,
    pub pixels: LedMap,
}

impl Board {
    pub fn tables(&self) -> Tables {
        let marks = |mark: fn(&Digit) -> Option<Led>| {
            let count =
                self.digits.iter().rposition(|digit| mark(digit).is_some()).map_or(0, |last| last + 1);
            self.digits[..count]
                .iter()
                .map(|digit| mark(digit).map(Masked::from).unwrap_or_default())
                .collect()
        };
        let strokes: Vec<_> = self.digits.iter().map(|digit| digit.strokes.clone()).collect();
        Tables {
            digits: LedMap::new(&strokes),
            bytewise: !self.digits.is_empty() && self.digits.iter().all(|digit| self.owns_a_byte(digit)),
            points: marks(|digit| digit.point),
            colons: marks(|digit| digit.colon),
            pixels: LedMap::new(&self.pixels),
        }
    }

    /// Whether the digit's LEDs are the bits of one byte in the usual order, and it has no others.
    fn owns_a_byte(&self, digit: &Digit) -> bool {
        let address = digit.strokes[0].address;
        digit.leds().zip(0..).all(|(led, bit)| led == Led { address, bit })
            && self.leds().filter(|led| led.address == address).count() == digit.leds().count()
    }
}
