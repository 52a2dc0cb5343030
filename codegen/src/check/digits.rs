//! A board's digits, and what builds on them: glyphs, groups and rows.

use std::ops::Range;

use super::lists::{expand, known_names};
use super::named;
use super::uses::Uses;
use super::wiring::{Placed, Rows, Wiring, listed_rows, within_limit};
use crate::format::limit;
use crate::front::{At, Checked, Item, all};
use crate::model::{Digit, Font, Group, Shape};

/// An entry in a list of strokes.
#[derive(Clone)]
enum Stroke<T> {
    On(T),
    Missing,
    /// It shares the pin of the stroke with this name.
    Like(String),
}

type Strokes<'a, T> = Vec<(Stroke<T>, At<'a>)>;

fn strokes<'a, T>(list: Item<'a>, read: impl Fn(At<'a>, &str) -> Checked<Vec<T>>) -> Checked<Strokes<'a, T>> {
    expand(list, |at, written| match (written, written.strip_prefix('=')) {
        ("-", _) => Ok(vec![Stroke::Missing]),
        (_, Some(name)) => Ok(vec![Stroke::Like(name.into())]),
        _ => Ok(read(at, written)?.into_iter().map(Stroke::On).collect()),
    })
}

/// Reads `[digits]`, or each `[[digits]]`.
pub fn digits<'a>(runs: Item<'a>, wiring: &Wiring<'_>, uses: &mut Uses<'a>) -> Checked<Vec<Digit>> {
    let runs = runs.list()?;
    let marks = all(runs.iter().flat_map(|run| ["points", "colons"].map(|key| (key, run.get(key)))).map(
        |(key, marks)| {
            all(marks.map_or(Ok(Vec::new()), Item::entries)?.into_iter().map(|mark| {
                let leds = if key == "points" { vec![wiring.led(mark)?] } else { wiring.leds(mark)? };
                Ok((key, mark, leds))
            }))
        },
    ));
    let mut digits = Vec::new();
    for table in runs {
        run(table, wiring, uses, &mut digits)?;
        if digits.len() > limit::PINS {
            return Err(table.at.fail(format!("there are more digits than the limit of {}", limit::PINS)));
        }
    }
    all(marks?.into_iter().flatten().map(|(key, item, leds)| {
        let (index, kind) = (digit_number(item.key_at, item.key, digits.len())?, key.trim_end_matches('s'));
        let digit = &mut digits[index];
        let mut leds = leds.into_iter().map(|led| uses.record(led, format!("the {kind} of digit {index}")));
        match kind {
            "point" if digit.point.is_none() => digit.point = leds.next(),
            "colon" if digit.colon.is_empty() => digit.colon = leds.collect(),
            _ => return Err(item.key_at.fail(format!("digit {index} already has a {kind}"))),
        }
        Ok(())
    }))?;
    Ok(digits)
}

fn digit_number(at: At<'_>, written: &str, count: usize) -> Checked<usize> {
    let index = written.trim().parse().ok().filter(|&index: &usize| index < count);
    index.ok_or_else(|| at.fail(format!("`{written}` is not a digit: they are numbered 0 to {}", count - 1)))
}

/// Adds digits that are wired alike.
fn run<'a>(
    table: Item<'a>,
    wiring: &Wiring<'_>,
    uses: &mut Uses<'a>,
    digits: &mut Vec<Digit>,
) -> Checked<()> {
    let (first, source) = (digits.len(), Rows::of(table, "at", "strokes")?);
    let (rows, at) = match source {
        Rows::Crossed(commons, pins) => (crossed(wiring, commons, pins)?, pins.at),
        Rows::Listed(leds) => {
            let placed = |at, written: &str| {
                Ok(wiring.led_run(at, written)?.into_iter().map(|led| (led, at)).collect())
            };
            (listed_rows(leds, |row| strokes(row, placed))?, leds.at)
        }
    };
    let count = rows[0].len();
    let font = Font::ALL.into_iter().find(|font| font.strokes().len() == count).ok_or_else(|| {
        let help = matches!(count, 8 | 15 | 17)
            .then(|| "if one of these is the point, give it as `point`".to_string());
        at.fail_with(format!("a digit has 7, 14 or 16 strokes, not {count}"), help)
    })?;
    for row in rows {
        digits.push(digit(font, &row, digits.len(), uses)?);
    }

    let Some(point) = table.get("point") else { return Ok(()) };
    let Rows::Crossed(commons, _) = source else {
        return Err(point.key_at.fail("`point` needs `at`; with `leds`, use `points`"));
    };
    if point.token()?.contains('/') {
        let help =
            "for one point, write `points = { 2 = \"GRID3/SEG8\" }`, by the digit before it".to_string();
        return Err(point.at.fail_with("`point` is one pin that all digits share, not an LED", help));
    }
    let pin = wiring.pin(point.at, &point.token()?)?;
    for (index, (common, _)) in (first..).zip(wiring.pins(commons)?) {
        digits[index].point =
            Some(uses.record(wiring.cross(point.at, common, pin)?, format!("the point of digit {index}")));
    }
    Ok(())
}

fn crossed<'a>(
    wiring: &Wiring<'_>,
    commons: Item<'a>,
    pins: Item<'a>,
) -> Checked<Vec<Strokes<'a, Placed<'a>>>> {
    let (outers, inners) = (wiring.pins(commons), strokes(pins, |at, written| wiring.run(at, written)));
    let (outers, inners) = (outers?, inners?);
    within_limit(commons.at, outers.len() * inners.len())?;
    let pins =
        || inners.iter().map(|(stroke, _)| if let Stroke::On(pin) = stroke { Some(*pin) } else { None });
    all(outers.into_iter().map(|common| {
        let row = inners.iter().enumerate().map(|(index, (stroke, at))| {
            let stroke = match stroke {
                Stroke::On(pin) => {
                    Stroke::On(wiring.cross_listed(common, (*pin, *at), pins().take(index).flatten())?)
                }
                Stroke::Missing => Stroke::Missing,
                Stroke::Like(name) => Stroke::Like(name.clone()),
            };
            Ok((stroke, *at))
        });
        row.collect()
    }))
}

fn digit<'a>(font: Font, row: &Strokes<'a, Placed<'a>>, index: usize, uses: &mut Uses<'a>) -> Checked<Digit> {
    let names = font.stroke_names();
    let strokes = all(row.iter().zip(&names).map(|((stroke, at), name)| match stroke {
        Stroke::On(led) => Ok(Some(uses.record(*led, format!("stroke {name} of digit {index}")))),
        Stroke::Missing => Ok(None),
        Stroke::Like(other) => match known_names(*at, other, "stroke", &names)?[..] {
            [other] => match row[other].0 {
                Stroke::On((led, _)) => Ok(Some(led)),
                _ => Err(at.fail(format!("stroke {} has no pin of its own to share", names[other]))),
            },
            _ => Err(at.fail("expected one stroke, not a range")),
        },
    }))?;
    if strokes.iter().all(Option::is_none) {
        return Err(row[0].1.fail("a digit needs at least one stroke"));
    }
    Ok(Digit { font, strokes, point: None, colon: Vec::new() })
}

pub fn glyphs(table: Item<'_>, digits: &[Digit]) -> Checked<Vec<(char, Shape)>> {
    let font = digits.iter().map(|digit| digit.font).fold(Font::Seven, Font::max);
    all(table.entries()?.into_iter().map(|glyph| {
        let character = glyph
            .key
            .parse()
            .map_err(|_| glyph.key_at.fail(format!("`{}` is not one character", glyph.key)))?;
        let text = glyph.token()?;
        let shapes = text.split_whitespace().map(|name| match font.stroke(name) {
            Some(shape) => Ok(shape),
            None => Ok(known_names(glyph.at, name, "stroke", &font.stroke_names())?
                .iter()
                .map(|&index| font.strokes()[index].1)
                .sum()),
        });
        Ok((character, all(shapes)?.into_iter().fold(0, |all, shape| all | shape)))
    }))
}

pub fn groups(table: Item<'_>, count: usize) -> Checked<Vec<Group>> {
    let groups = named(table, "Group", |_, group| {
        let text = group.token()?;
        let (first, last) = text.split_once("..").unwrap_or((&text, &text));
        let (first, last) = (digit_number(group.at, first, count)?, digit_number(group.at, last, count)?);
        if first > last {
            return Err(group.at.fail(format!("a group runs from left to right: \"{last}..{first}\"")));
        }
        Ok(first..last + 1)
    })?;
    Ok(groups.into_iter().map(|(name, digits)| Group { name, digits }).collect())
}

pub fn rows(list: Item<'_>, count: usize) -> Checked<Vec<Range<usize>>> {
    let mut end = 0;
    let rows = all(list.list()?.into_iter().map(|row| {
        let start = end;
        end += row.integer(1..=count)?;
        Ok(start..end)
    }))?;
    if end == count {
        Ok(rows)
    } else {
        Err(list.at.fail(format!("these rows have {end} digits, but the board has {count}")))
    }
}
