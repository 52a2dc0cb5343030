//! The little of SVG that the pictures need.
//!
//! Each picture paints its own dark ground, so it looks the same on a light and on a dark page.

use crate::markup::xml;

pub const INK: &str = "#d8dee9";
pub const FAINT: &str = "#8892a4";
pub const ACCENT: &str = "#ffb454";
/// The width of a character at the font size used.
pub const CHAR: i32 = 7;

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// Chinese characters are twice as wide.
pub fn text_width(text: &str) -> i32 {
    text.chars().map(|c| if c.is_ascii() { CHAR } else { 2 * CHAR }).sum()
}

#[derive(Default)]
pub struct Svg(String);

impl Svg {
    pub fn path(&mut self, data: &str, colour: &str, width: f32) {
        if !data.is_empty() {
            self.0 +=
                &format!("<path d=\"{}\" stroke=\"{colour}\" stroke-width=\"{width}\"/>\n", data.trim());
        }
    }

    pub fn text(&mut self, (x, y): (i32, i32), anchor: Anchor, colour: &str, text: &str) {
        let anchor = match anchor {
            Anchor::Start => "",
            Anchor::Middle => " text-anchor=\"middle\"",
            Anchor::End => " text-anchor=\"end\"",
        };
        self.0 += &format!("<text x=\"{x}\" y=\"{y}\" fill=\"{colour}\"{anchor}>{}</text>\n", xml(text));
    }

    pub fn finish(self, title: &str, width: i32, height: i32) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             role=\"img\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" font-family=\"monospace\" font-size=\"11.5\">\n\
             <title>{}</title>\n<rect x=\"0.5\" y=\"0.5\" width=\"{}\" height=\"{}\" rx=\"8\" fill=\"#171a21\" stroke=\"#4c566a\"/>\n{}</svg>\n",
            xml(title),
            width - 1,
            height - 1,
            self.0
        )
    }
}
