//! The keys of a board file.

use super::Shape::{CaseMap, Integer, List, Map, Table, Text};
use super::{Key, NAME, NAMES, Shape, TIME, key};

const LED: Shape = Text("LED");

#[rustfmt::skip]
pub const BOARD: &[Key] = &[
    key("chip", Text("name or path"), "The chip: a built-in name, or a path from this file's folder. Required."),
    key("mode", NAME, "The chip's mode. Default: the one with most grids."),
    key("chain", Integer, "How many chips are daisy-chained. Default 1."),
    key("rise-time", TIME, "How long the board's lines take to rise. The driver allows this, or 5 us if it is not given."),
    key("digits", Table(DIGITS), "The digits, as `at` and `strokes`, or as `leds`."),
    key("matrix", Table(MATRIX), "A pixel matrix, as `columns` and `rows`, or as `leds`."),
    key("icons", Map("name", &LED), "Single LEDs. They become the enum `Icon`."),
    key("keys", Map("name", &NAME), "Each key's name on the chip. They become the enum `Key`."),
    key("glyphs", CaseMap("character", &Text("stroke names")), "Characters to add to the font, or to replace: `\"≡\" = \"a g d\"`."),
];

#[rustfmt::skip]
const DIGITS: &[Key] = &[
    key("at", NAMES, "The common pin of each digit, from the left: grids, or segments on a common-anode board."),
    key("strokes", NAMES, "The pins of strokes a to g, or of a to f, g1, g2, h, j, k, l, m and n."),
    key("point", NAME, "With `at`: the pin of the point that follows every digit."),
    key("leds", List(&List(&LED)), "For each digit from the left, the LED of each stroke."),
    key("points", Map("digit", &LED), "Single points, by the digit that they follow. The leftmost is 0."),
    key("colons", Map("digit", &LED), "Colons, by the digit that they follow."),
];

#[rustfmt::skip]
const MATRIX: &[Key] = &[
    key("columns", NAMES, "The pin of each column, from the left."),
    key("rows", NAMES, "The pin of each row, from the top."),
    key("leds", List(&List(&LED)), "For each row from the top, the LED of each pixel from the left."),
];
