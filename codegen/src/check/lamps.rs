//! A board's pixels, icons and bars, each in one colour or several.

use super::named;
use super::uses::Uses;
use super::wiring::{Placed, Rows, Wiring, listed_rows, within_limit};
use crate::front::{Checked, Item, all};
use crate::model::{Bar, Icon, Lamp, Primary};

/// The colours that `item` is a table of, or the one without a name.
fn colours(item: Item<'_>) -> Checked<Vec<Option<Primary>>> {
    let named = Primary::ALL.into_iter().filter(|primary| item.get(&primary.to_string()).is_some());
    match named.map(Some).collect::<Vec<_>>() {
        _ if !item.is_table() => Ok(vec![None]),
        none if none.is_empty() => Err(item.at.fail("expected `red`, `green` or `blue`")),
        named => Ok(named),
    }
}

/// What `item` says for a colour. A value that is no table holds for all of them.
fn in_colour(item: Item<'_>, colour: Option<Primary>) -> Checked<Item<'_>> {
    colour.filter(|_| item.is_table()).map_or(Ok(item), |primary| item.require(&primary.to_string()))
}

/// Reads rows of LEDs for each colour of `item`, and lays them over one another.
fn lamps<'a>(
    item: Item<'a>,
    uses: &mut Uses<'a>,
    read: impl Fn(Option<Primary>) -> Checked<Vec<Vec<Placed<'a>>>>,
    name: impl Fn(usize, usize) -> String,
) -> Checked<Vec<Vec<Lamp>>> {
    let layers = all(colours(item)?.into_iter().map(|colour| Ok((colour, read(colour)?))))?;
    let size = |rows: &[Vec<Placed<'a>>]| (rows[0].len(), rows.len());
    let (width, height) = size(&layers[0].1);
    if layers.iter().any(|(_, rows)| size(rows) != (width, height)) {
        return Err(item.at.fail("every colour needs the same number of LEDs"));
    }
    let mut lamp = |x: usize, y: usize| {
        let leds = layers.iter().map(|(colour, rows)| {
            let what = colour.map_or(name(x, y), |primary| format!("the {primary} of {}", name(x, y)));
            (*colour, uses.record(rows[y][x], what))
        });
        Lamp(leds.collect())
    };
    Ok((0..height).map(|y| (0..width).map(|x| lamp(x, y)).collect()).collect())
}

pub fn pixels<'a>(table: Item<'a>, wiring: &Wiring<'_>, uses: &mut Uses<'a>) -> Checked<Vec<Vec<Lamp>>> {
    let name = |x, y| format!("pixel ({x}, {y})");
    match Rows::of(table, "rows", "columns")? {
        Rows::Listed(leds) => {
            lamps(leds, uses, |colour| listed_rows(in_colour(leds, colour)?, |row| wiring.leds(row)), name)
        }
        Rows::Crossed(rows, columns) => {
            if rows.is_table() && columns.is_table() && colours(rows)? != colours(columns)? {
                return Err(columns.at.clash(
                    "`columns` and `rows` have different colours",
                    rows.at,
                    "`rows` is here",
                ));
            }
            let read = |colour| crossed(wiring, in_colour(rows, colour)?, in_colour(columns, colour)?);
            lamps(if rows.is_table() { rows } else { columns }, uses, read, name)
        }
    }
}

fn crossed<'a>(wiring: &Wiring<'_>, rows: Item<'a>, columns: Item<'a>) -> Checked<Vec<Vec<Placed<'a>>>> {
    let (outers, inners) = (wiring.pins(rows), wiring.pins(columns));
    let (outers, inners) = (outers?, inners?);
    within_limit(rows.at, outers.len() * inners.len())?;
    let earlier = |count| inners.iter().take(count).map(|&(pin, _)| pin);
    all(outers.into_iter().map(|row| {
        inners.iter().enumerate().map(|(x, &column)| wiring.cross_listed(row, column, earlier(x))).collect()
    }))
}

pub fn icons<'a>(table: Item<'a>, wiring: &Wiring<'_>, uses: &mut Uses<'a>) -> Checked<Vec<Icon>> {
    let icons = named(table, "Icon", |name, item| {
        let read = |colour| Ok(vec![vec![wiring.led(in_colour(item, colour)?)?]]);
        Ok(lamps(item, uses, read, |_, _| format!("icon `{name}`"))?.remove(0).remove(0))
    })?;
    Ok(icons.into_iter().map(|(name, lamp)| Icon { name, lamp }).collect())
}

pub fn bars<'a>(table: Item<'a>, wiring: &Wiring<'_>, uses: &mut Uses<'a>) -> Checked<Vec<Bar>> {
    let bars = named(table, "Bar", |name, item| {
        let read = |colour| Ok(vec![wiring.leds(in_colour(item, colour)?)?]);
        Ok(lamps(item, uses, read, |step, _| format!("step {step} of bar `{name}`"))?.remove(0))
    })?;
    Ok(bars.into_iter().map(|(name, steps)| Bar { name, steps }).collect())
}
