//! A board's face.

use super::svg::{Anchor, FAINT, Svg, text_width};
use crate::model::{Board, Led};

const LIT: &str = "#ff453a";
const DARK: &str = "#2b2529";
const MARGIN: i32 = 18;
const DIGIT_PITCH: i32 = 52;
const DIGIT_HEIGHT: i32 = 60;
const PIXEL_PITCH: i32 = 16;

/// Each stroke's start and extent, in a digit 32 wide.
#[rustfmt::skip]
const OUTLINE: [[i32; 4]; 6] = [[5, 0, 22, 0], [32, 5, 0, 20], [32, 35, 0, 20], [5, 60, 22, 0], [0, 35, 0, 20], [0, 5, 0, 20]];
const MIDDLE: [[i32; 4]; 1] = [[5, 30, 22, 0]];
#[rustfmt::skip]
const STAR: [[i32; 4]; 8] = [
    [5, 30, 8, 0], [19, 30, 8, 0], [6, 7, 5, 16], [16, 6, 0, 18], [26, 7, -5, 16], [6, 53, 5, -16], [16, 36, 0, 18], [26, 53, -5, -16],
];

/// Paths of one line width, by whether they are lit. A path of no length is a dot.
struct Layer<'a> {
    ram: &'a [u8],
    paths: [String; 2],
}

impl<'a> Layer<'a> {
    fn new(ram: &'a [u8]) -> Self {
        Self { ram, paths: Default::default() }
    }

    fn add(&mut self, led: Led, [x, y, dx, dy]: [i32; 4]) {
        self.paths[usize::from(led.is_lit(self.ram))] += &format!("M{x} {y}l{dx} {dy}");
    }

    fn paint(self, svg: &mut Svg, width: f32) {
        self.paths.iter().zip([DARK, LIT]).for_each(|(path, colour)| svg.path(path, colour, width));
    }
}

/// The board with the LEDs lit that `ram` has a 1 for.
pub fn face(board: &Board, ram: &[u8]) -> String {
    let (mut svg, mut strokes, mut dots) = (Svg::default(), Layer::new(ram), Layer::new(ram));
    let (mut right, mut top) = (MARGIN, MARGIN);

    let inner: &[_] = if board.is_fourteen_segment() { &STAR } else { &MIDDLE };
    for (digit, left) in board.digits.iter().zip((MARGIN..).step_by(DIGIT_PITCH as usize)) {
        let shapes = digit.strokes.iter().copied().map(Some).zip(OUTLINE.iter().chain(inner));
        let marks =
            [(digit.point, &[41, 60, 0, 0]), (digit.colon, &[42, 18, 0, 0]), (digit.colon, &[42, 42, 0, 0])];
        for (led, &[x, y, dx, dy]) in shapes.chain(marks) {
            led.into_iter().for_each(|led| strokes.add(led, [left + x, top + y, dx, dy]));
        }
        right = left + if digit.point.or(digit.colon).is_some() { 42 } else { 32 };
    }
    top += if board.digits.is_empty() { 0 } else { DIGIT_HEIGHT + MARGIN };

    for row in &board.pixels {
        for (&led, x) in row.iter().zip((MARGIN + 4..).step_by(PIXEL_PITCH as usize)) {
            dots.add(led, [x, top + 4, 0, 0]);
            right = right.max(x + 4);
        }
        top += PIXEL_PITCH;
    }
    top += if board.pixels.is_empty() { 0 } else { MARGIN - 8 };

    let names = board.icons.iter().map(|icon| &icon.name).chain(board.keys.iter().map(|key| &key.name));
    let pitch = names.map(|name| text_width(name) + 10).fold(DIGIT_PITCH, i32::max);
    let columns = ((right - MARGIN + 20) / pitch).max(4) as usize;
    let icons: Vec<_> = board.icons.iter().map(|icon| (&icon.name, Some(icon.led))).collect();
    let keys: Vec<_> = board.keys.iter().map(|key| (&key.name, None)).collect();
    let mut buttons = String::new();
    for row in icons.chunks(columns).chain(keys.chunks(columns)) {
        for (&(name, led), x) in row.iter().zip((MARGIN + pitch / 2 - 10..).step_by(pitch as usize)) {
            match led {
                Some(led) => dots.add(led, [x, top + 6, 0, 0]),
                None => buttons += &format!("M{} {top}h14v14h-14z", x - 7),
            }
            svg.text((x, top + 28), Anchor::Middle, FAINT, name);
            right = right.max(x + pitch / 2 - 10);
        }
        top += 44;
    }

    svg.path(&buttons, FAINT, 1.5);
    strokes.paint(&mut svg, if board.is_fourteen_segment() { 4.0 } else { 6.0 });
    dots.paint(&mut svg, 12.0);
    svg.finish(&board.about.name, right + MARGIN, top)
}
