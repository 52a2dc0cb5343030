//! What a board shows, as text and as an ASCII picture. `lit` has `None` for an unknown byte.

use segspec_codegen::model::{Board, Digit, Font, Led, Model, Ram};

/// Where characters share a shape, the first of these is the one read.
const READING_ORDER: &str = "0123456789 -°AbCcdEFGHhIiJLNnoPqrtUuyBDKMOQRSTVWXYZ_=\"'`]?/\\^~+*|(),!$%#@";

/// The character that each stroke is drawn as, and its row and column.
#[rustfmt::skip]
const SEVEN: &[(&str, usize, usize)] = &[
    ("_", 0, 1), ("|", 1, 2), ("|", 2, 2), ("_", 2, 1), ("|", 2, 0), ("|", 1, 0), ("_", 1, 1),
];
#[rustfmt::skip]
const FOURTEEN: &[(&str, usize, usize)] = &[
    ("---", 0, 1), ("|", 1, 4), ("|", 3, 4), ("---", 4, 1), ("|", 3, 0), ("|", 1, 0), ("-", 2, 1), ("-", 2, 3),
    ("\\", 1, 1), ("|", 1, 2), ("/", 1, 3), ("/", 3, 1), ("|", 3, 2), ("\\", 3, 3),
];

fn font(board: &Board) -> Font {
    if board.is_fourteen_segment() { Font::Fourteen } else { Font::Seven }
}

fn known(lit: &[Option<u8>]) -> Vec<u8> {
    lit.iter().map(|byte| byte.unwrap_or(0)).collect()
}

fn shape_of(board: &Board, character: char) -> Option<u16> {
    let own = board.glyphs.iter().find(|&&(own, _)| own == character).map(|&(_, strokes)| strokes);
    own.or_else(|| font(board).shape(character))
}

fn read(board: &Board, shape: u16) -> char {
    let mut candidates =
        board.glyphs.iter().map(|&(character, _)| character).chain(READING_ORDER.chars()).map(|character| {
            // A 14-segment digit has capitals only.
            if board.is_fourteen_segment() { character.to_ascii_uppercase() } else { character }
        });
    candidates.find(|&character| shape_of(board, character) == Some(shape)).unwrap_or('?')
}

/// `text` as it reads back from the board: `SOS` gives `505` on seven segments.
pub fn as_read(board: &Board, text: &str) -> String {
    text.chars()
        .map(|character| shape_of(board, character).map_or(character, |shape| read(board, shape)))
        .collect()
}

pub fn text(board: &Board, lit: &[Option<u8>]) -> String {
    let ram = known(lit);
    let each = board.digits.iter().flat_map(|digit| {
        let is_known = digit.strokes.iter().all(|led| lit[usize::from(led.address)].is_some());
        let shape = digit.strokes.iter().rev().fold(0, |shape, led| shape << 1 | u16::from(led.is_lit(&ram)));
        let mark = |led: Option<Led>, mark| led.filter(|led| led.is_lit(&ram)).map(|_| mark);
        [
            Some(if is_known { read(board, shape) } else { '?' }),
            mark(digit.point, '.'),
            mark(digit.colon, ':'),
        ]
    });
    each.flatten().collect()
}

pub fn picture(model: &Model, lit: &[Option<u8>]) -> String {
    let ram = known(lit);
    let lines = match (model.board(), &model.chip().ram) {
        (Some(board), _) => board_lines(board, &ram),
        (None, Some(layout)) => ram.chunks(layout.size).flat_map(|ram| grid_lines(layout, ram)).collect(),
        (None, None) => Vec::new(),
    };
    lines.iter().map(|line| line.trim_end().to_string() + "\n").collect()
}

pub fn svg(model: &Model, lit: &[Option<u8>]) -> Option<String> {
    Some(segspec_codegen::docs::face(model.board()?, &known(lit)))
}

fn dot(is_lit: bool) -> char {
    if is_lit { '#' } else { '.' }
}

fn grid_lines(layout: &Ram, ram: &[u8]) -> Vec<String> {
    let width = layout.grids.iter().map(|grid| grid.chars().count()).max().unwrap_or(0);
    let each = layout.grids.iter().zip(ram.chunks(layout.bytes_per_grid)).map(|(grid, bytes)| {
        let dots: String = layout
            .segments
            .iter()
            .map(|segment| dot(bytes[segment.bit / 8] >> (segment.bit % 8) & 1 == 1))
            .collect();
        format!("{grid:width$} {dots}")
    });
    each.collect()
}

fn board_lines(board: &Board, ram: &[u8]) -> Vec<String> {
    let (strokes, size) = if board.is_fourteen_segment() { (FOURTEEN, 5) } else { (SEVEN, 3) };
    let cells: Vec<_> = board.digits.iter().map(|digit| digit_cell(digit, ram, strokes, size)).collect();
    let rows = if cells.is_empty() { 0 } else { size };
    let mut lines: Vec<String> =
        (0..rows).map(|row| cells.iter().flat_map(|cell| &cell[row]).collect()).collect();
    lines.extend(board.pixels.iter().map(|row| row.iter().map(|led| dot(led.is_lit(ram))).collect()));
    let icons: Vec<_> = board
        .icons
        .iter()
        .filter(|icon| icon.led.is_lit(ram))
        .map(|icon| format!("[{}]", icon.name))
        .collect();
    lines.extend((!icons.is_empty()).then(|| icons.join(" ")));
    lines
}

/// A square of `size` characters, and a column for the marks.
fn digit_cell(digit: &Digit, ram: &[u8], strokes: &[(&str, usize, usize)], size: usize) -> Vec<Vec<char>> {
    let marks = [(digit.point, &(".", size - 1, size)), (digit.colon, &(":", size / 2, size))];
    let mut cell = vec![vec![' '; size + 1]; size];
    for (led, &(drawing, row, column)) in digit.strokes.iter().copied().map(Some).zip(strokes).chain(marks) {
        if led.is_some_and(|led| led.is_lit(ram)) {
            cell[row].splice(column..column + drawing.len(), drawing.chars());
        }
    }
    cell
}
