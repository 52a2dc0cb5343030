//! A whole board.

use std::collections::HashMap;

use super::lists::known_names;
use super::wiring::{Placed, Wiring};
use super::{about, chip, identifiers_differ, unique};
use crate::format::limit;
use crate::front::{At, Checked, Item, Loader, all};
use crate::model::{About, Board, BoardKey, Chip, Digit, Icon, Led, STROKES_7, STROKES_14};
use crate::{Kind, names};

/// Everything that is on an LED: the LED, what is on it in words, and where the file says so.
type Uses<'a> = Vec<(Led, String, At<'a>)>;

pub fn board(loader: &Loader, about: Checked<About>, root: Item<'_>) -> Checked<Board> {
    let rise_time = root.optional("rise-time", Item::time);
    let reference = root.require("chip")?;
    let chip = chip(loader, reference)?;
    let ram = chip
        .ram
        .as_ref()
        .ok_or_else(|| reference.at.fail(format!("{} has no display RAM", chip.about.name)))?;
    let keys = root.optional("keys", |table| keys(table, &chip));
    let chain = root.optional("chain", |item| match item.integer(1..=limit::RAM_BYTES / ram.size)? {
        2.. if !chip.is_chainable() => {
            Err(item.at.fail(format!("{} cannot be daisy-chained", chip.about.name)))
        }
        chain => Ok(chain),
    });
    let mode = root.optional("mode", |item| chip::find_mode(item, &chip.modes))?;
    let mode = mode.map(|index| &chip.modes[index]).or(chip.initial_mode());
    let chain = chain?.unwrap_or(1);

    let wiring = Wiring::new(ram, mode, chain);
    let mut uses = Uses::new();
    let digits = root.optional("digits", |table| digits(table, &wiring, &mut uses));
    let pixels = root.optional("matrix", |table| pixels(table, &wiring, &mut uses));
    let icons = root.optional("icons", |table| icons(table, &wiring, &mut uses));
    let glyphs = root.optional("glyphs", |table| {
        let first = digits.as_ref().map_err(|&reported| reported)?.iter().flatten().next();
        glyphs(table, first.ok_or_else(|| table.key_at.fail("`glyphs` needs a `[digits]` table"))?)
    });
    let alone = leds_are_used_once(&uses);

    let board = Board {
        about: about?,
        mode: mode.cloned(),
        chip: chip.clone(),
        chain,
        rise_time: rise_time?,
        digits: digits?.unwrap_or_default(),
        pixels: pixels?.unwrap_or_default(),
        icons: icons?.unwrap_or_default(),
        keys: keys?.unwrap_or_default(),
        glyphs: glyphs?.unwrap_or_default(),
    };
    alone.and(Ok(board))
}

fn chip(loader: &Loader, reference: Item<'_>) -> Checked<Chip> {
    let document = loader.resolve_reference(reference)?;
    if document.kind != Kind::Chip {
        let help = "to build on a board, use `extends`".to_string();
        return Err(reference.at.fail_with(format!("`{}` is a board, not a chip", document.id), help));
    }
    let root = loader.root(&document);
    chip::chip(about(&document, root), root)
}

/// A repeated pin doubles up a whole row of LEDs, and gets one error.
fn leds_are_used_once(uses: &Uses<'_>) -> Checked<()> {
    let mut seen = HashMap::new();
    let mut clashes: Vec<_> =
        uses.iter().filter_map(|second| Some((seen.insert(second.0, second)?, second))).collect();
    clashes.dedup_by(|(_, later), (_, earlier)| later.2.is_same(earlier.2));
    all(clashes.into_iter().map(|((_, first, first_at), (_, second, at))| {
        Err::<(), _>(at.clash(
            format!("{second} is on the same LED as {first}"),
            *first_at,
            "already used here",
        ))
    }))
    .map(drop)
}

fn record<'a>(uses: &mut Uses<'a>, (led, at): Placed<'a>, what: String) -> Led {
    uses.push((led, what, at));
    led
}

fn digits<'a>(table: Item<'a>, wiring: &Wiring<'_>, uses: &mut Uses<'a>) -> Checked<Vec<Digit>> {
    let marks = ["points", "colons"].map(|key| {
        let marks = table.optional(key, |marks| {
            all(marks.entries()?.into_iter().map(|mark| Ok((mark, wiring.led(mark)?))))
        });
        marks.map(Option::unwrap_or_default)
    });
    let rows = wiring.table(table, "at", "strokes")?;
    let Some(names) = [STROKES_7, STROKES_14].into_iter().find(|names| names.len() == rows[0].len()) else {
        let at = table.get("strokes").or(table.get("leds")).unwrap_or(table).at;
        return Err(at.fail(format!("a digit has 7 or 14 strokes, not {}", rows[0].len())));
    };
    let mut digits = Vec::new();
    for (index, row) in rows.into_iter().enumerate() {
        let strokes = row
            .into_iter()
            .zip(names)
            .map(|(led, name)| record(uses, led, format!("stroke {name} of digit {index}")));
        digits.push(Digit { strokes: strokes.collect(), point: None, colon: None });
    }

    if let Some(point) = table.get("point") {
        let commons = table
            .get("at")
            .ok_or_else(|| point.key_at.fail("`point` needs `at`; with `leds`, use `points`"))?;
        if point.token()?.contains('/') {
            let help =
                "for one point, write `points = { 2 = \"GRID3/SEG8\" }`, by the digit before it".to_string();
            return Err(point.at.fail_with("`point` is one pin that all digits share, not an LED", help));
        }
        let pin = wiring.pin(point.at, &point.token()?)?;
        for (index, (common, _)) in wiring.pins(commons)?.into_iter().enumerate() {
            digits[index].point = Some(record(
                uses,
                wiring.cross(point.at, common, pin)?,
                format!("the point of digit {index}"),
            ));
        }
    }
    let [points, colons] = marks;
    let marks = points?
        .into_iter()
        .map(|mark| ("point", mark))
        .chain(colons?.into_iter().map(|mark| ("colon", mark)));
    all(marks.map(|(kind, (item, led))| {
        let last = digits.len() - 1;
        let index = item.key.trim().parse().ok().filter(|&index: &usize| index <= last);
        let index = index.ok_or_else(|| {
            item.key_at.fail(format!("`{}` is not a digit: they are numbered 0 to {last}", item.key))
        })?;
        let slot = if kind == "point" { &mut digits[index].point } else { &mut digits[index].colon };
        match slot.replace(record(uses, led, format!("the {kind} of digit {index}"))) {
            Some(_) => Err(item.key_at.fail(format!("digit {index} already has a {kind}"))),
            None => Ok(()),
        }
    }))?;
    Ok(digits)
}

fn pixels<'a>(table: Item<'a>, wiring: &Wiring<'_>, uses: &mut Uses<'a>) -> Checked<Vec<Vec<Led>>> {
    let rows = wiring.table(table, "rows", "columns")?.into_iter().enumerate();
    Ok(rows
        .map(|(y, row)| {
            row.into_iter()
                .enumerate()
                .map(|(x, led)| record(uses, led, format!("pixel ({x}, {y})")))
                .collect()
        })
        .collect())
}

fn icons<'a>(table: Item<'a>, wiring: &Wiring<'_>, uses: &mut Uses<'a>) -> Checked<Vec<Icon>> {
    let items = table.entries()?;
    let icons = all(items.iter().map(|&icon| {
        let name = icon.key_name()?;
        Ok(Icon { led: record(uses, wiring.led(icon)?, format!("icon `{name}`")), name })
    }))?;
    identifiers_differ(
        icons
            .iter()
            .zip(&items)
            .map(|(icon, item)| (names::variant(&icon.name, "Icon"), icon.name.as_str(), item.key_at)),
    )?;
    Ok(icons)
}

fn keys(table: Item<'_>, chip: &Chip) -> Checked<Vec<BoardKey>> {
    let known = &chip
        .keys
        .as_ref()
        .ok_or_else(|| table.key_at.fail(format!("{} has no keys", chip.about.name)))?
        .keys;
    let items = table.entries()?;
    let keys = all(items.iter().map(|key| {
        let wanted = key.token()?;
        let on_chip = known.iter().find(|known| known.name.eq_ignore_ascii_case(&wanted));
        let on_chip = on_chip.ok_or_else(|| {
            key.at.unknown("key of the chip", &wanted, known.iter().map(|known| known.name.as_str()))
        })?;
        Ok(BoardKey { name: key.key_name()?, on_chip: on_chip.clone() })
    }))?;
    let placed = || keys.iter().zip(&items);
    let named = identifiers_differ(
        placed().map(|(key, item)| (names::variant(&key.name, "Key"), key.name.as_str(), item.key_at)),
    );
    let wired = placed().map(|(key, item)| (&key.on_chip.name, &key.name, item.at));
    unique(wired, |first, second, pin| format!("`{first}` and `{second}` are both on `{pin}`")).and(named)?;
    Ok(keys)
}

fn glyphs(table: Item<'_>, digit: &Digit) -> Checked<Vec<(char, u16)>> {
    let is_fourteen = digit.strokes.len() == STROKES_14.len();
    all(table.entries()?.into_iter().map(|glyph| {
        let character = glyph
            .key
            .parse()
            .map_err(|_| glyph.key_at.fail(format!("`{}` is not one character", glyph.key)))?;
        let text = glyph.token()?;
        let strokes = text.split_whitespace().map(|name| match is_fourteen {
            true if name.eq_ignore_ascii_case("g") => known_names(glyph.at, "g1..g2", "stroke", STROKES_14),
            true => known_names(glyph.at, name, "stroke", STROKES_14),
            false => known_names(glyph.at, name, "stroke", STROKES_7),
        });
        Ok((character, all(strokes)?.concat().into_iter().fold(0, |bits, stroke| bits | 1 << stroke)))
    }))
}
