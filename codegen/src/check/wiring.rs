//! From the pin names in a board file to bits of RAM.

use super::lists::{expand, known_names};
use crate::front::{At, Checked, Item, all};
use crate::model::{Led, Mode, Ram};

/// An LED, and where the file puts something on it.
pub type Placed<'a> = (Led, At<'a>);

#[derive(Clone, Copy)]
pub struct Pin {
    /// Its chip's place in the chain.
    position: usize,
    /// An index into the grids and then the segments.
    index: usize,
}

pub struct Wiring<'c> {
    ram: &'c Ram,
    mode: Option<&'c Mode>,
    chain: usize,
    names: Vec<&'c str>,
}

impl<'c> Wiring<'c> {
    pub fn new(ram: &'c Ram, mode: Option<&'c Mode>, chain: usize) -> Self {
        let segments = ram.segments.iter().map(|segment| &segment.name);
        Self { ram, mode, chain, names: ram.grids.iter().chain(segments).map(String::as_str).collect() }
    }

    /// `GRID1`, `SEG8..SEG1`, or `2:DIG0` on the third chip of a chain.
    fn run(&self, at: At<'_>, written: &str) -> Checked<Vec<Pin>> {
        let prefixed = written
            .split_once(':')
            .and_then(|(position, rest)| Some((position.trim().parse::<u8>().ok()?, rest)));
        let (position, written) = prefixed.unwrap_or((0, written));
        let indices = known_names(at, written, "grid or segment", &self.names)?;
        if indices.iter().any(|&index| self.is_grid(index) != self.is_grid(indices[0])) {
            return Err(at.fail(format!("`{written}` runs from a grid to a segment")));
        }
        let pins = indices
            .into_iter()
            .map(|index| Ok(Pin { position: position.into(), index: self.driven(at, index)? }));
        pins.collect()
    }

    fn is_grid(&self, index: usize) -> bool {
        index < self.ram.grids.len()
    }

    fn driven(&self, at: At<'_>, index: usize) -> Checked<usize> {
        let name = self.names[index];
        let lacks = |mode: &&Mode| match self.is_grid(index) {
            true => index >= mode.grids,
            false => mode.segments.iter().all(|segment| segment.name != name),
        };
        match self.mode.filter(lacks) {
            Some(mode) => Err(at.fail_with(
                format!("mode `{}` has no `{name}`", mode.variant.name),
                "choose another with `mode`".to_string(),
            )),
            None => Ok(index),
        }
    }

    pub fn pins<'a>(&self, list: Item<'a>) -> Checked<Vec<(Pin, At<'a>)>> {
        expand(list, |at, written| self.run(at, written))
    }

    pub fn pin(&self, at: At<'_>, written: &str) -> Checked<Pin> {
        match self.run(at, written)?[..] {
            [pin] => Ok(pin),
            _ => Err(at.fail("expected one pin, not a range")),
        }
    }

    /// The LED between a grid and a segment, in either order. Their places in the chain add up.
    pub fn cross<'a>(&self, at: At<'a>, a: Pin, b: Pin) -> Checked<Placed<'a>> {
        let (grid, segment) = (a.index.min(b.index), a.index.max(b.index));
        if self.is_grid(segment) || !self.is_grid(grid) {
            let kind = if self.is_grid(grid) { "grids" } else { "segments" };
            return Err(at.fail(format!("an LED is between a grid and a segment, but here are two {kind}")));
        }
        let position = a.position + b.position;
        if position >= self.chain {
            return Err(
                at.fail(format!("there is no chip {position}: the chain has {}, counted from 0", self.chain))
            );
        }
        let bit = self.ram.segments[segment - self.ram.grids.len()].bit;
        let address = position * self.ram.size + grid * self.ram.bytes_per_grid + bit / 8;
        Ok((Led { address: address as u8, bit: (bit % 8) as u8 }, at))
    }

    /// `GRID2/SEG8`.
    pub fn led<'a>(&self, item: Item<'a>) -> Checked<Placed<'a>> {
        let text = item.token()?;
        let help = "write its grid and its segment, as in \"GRID2/SEG8\"".to_string();
        let (a, b) =
            text.split_once('/').ok_or_else(|| item.at.fail_with(format!("`{text}` is not an LED"), help))?;
        let (a, b) = (self.pin(item.at, a), self.pin(item.at, b));
        self.cross(item.at, a?, b?)
    }

    /// A table of LEDs, as two lists of pins that cross or as `leds`. Its rows are equally long.
    pub fn table<'a>(&self, table: Item<'a>, outer: &str, inner: &str) -> Checked<Vec<Vec<Placed<'a>>>> {
        match table.one_of(outer, "leds")? {
            Ok(outer) => {
                let (outers, inners) =
                    (self.pins(outer), table.require(inner).and_then(|inner| self.pins(inner)));
                let (outers, inners) = (outers?, inners?);
                // The error goes to whichever list repeats a pin.
                let row = |&(a, a_at): &(Pin, At<'a>)| {
                    let leds = inners.iter().enumerate().map(|(index, &(b, b_at))| {
                        let repeats = inners[..index]
                            .iter()
                            .any(|(other, _)| (other.index, other.position) == (b.index, b.position));
                        self.cross(if repeats { b_at } else { a_at }, a, b)
                    });
                    leds.collect()
                };
                match outers.len() * inners.len() {
                    count if count > 8 * crate::format::limit::RAM_BYTES => {
                        Err(outer.at.fail(format!("{count} LEDs are more than any RAM holds")))
                    }
                    _ => all(outers.iter().map(row)),
                }
            }
            Err(leds) => {
                if let Some(unused) = table.get(inner) {
                    return Err(unused.key_at.clash(
                        format!("`{inner}` does not go with `leds`"),
                        leds.key_at,
                        "`leds` is here",
                    ));
                }
                let lists = leds.list()?;
                let rows =
                    all(lists.iter().map(|row| all(row.list()?.into_iter().map(|led| self.led(led)))))?;
                let width = rows
                    .first()
                    .map(Vec::len)
                    .filter(|&width| width > 0)
                    .ok_or_else(|| leds.at.fail("`leds` is empty"))?;
                match rows.iter().position(|row| row.len() != width) {
                    Some(odd) => Err(lists[odd]
                        .at
                        .fail(format!("this list has {} LEDs, but the first has {width}", rows[odd].len()))),
                    None => Ok(rows),
                }
            }
        }
    }
}
