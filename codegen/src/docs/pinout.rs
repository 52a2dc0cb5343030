//! A chip's package, or its signals where no pin numbers are known.

use super::svg::{ACCENT, Anchor, FAINT, INK, Svg, text_width};
use crate::model::Chip;

const PITCH: i32 = 18;
const TOP: i32 = 44;
const BODY: i32 = 96;

/// A pin's name, and its number if it is known.
type Pin = (String, Option<usize>);

/// The pins of the left and the right side, from the top.
fn sides(chip: &Chip, bus: &[&String]) -> [Vec<Pin>; 2] {
    if let Some(package) = &chip.package {
        let mut left: Vec<Pin> = package.pins.iter().cloned().zip((1..).map(Some)).collect();
        let right = left.split_off(left.len().div_ceil(2));
        return [left, right.into_iter().rev().collect()];
    }
    let grids = chip.ram.iter().flat_map(|ram| &ram.grids);
    let segments = chip.ram.iter().flat_map(|ram| &ram.segments).map(|segment| &segment.name);
    let unnumbered = |name: &String| (name.clone(), None);
    [bus.iter().copied().chain(grids).map(unnumbered).collect(), segments.map(unnumbered).collect()]
}

pub fn pinout(chip: &Chip) -> String {
    let bus: Vec<_> = chip.bus.pin_names().collect();
    let sides = sides(chip, &bus);
    let widest = sides.iter().flatten().map(|(name, _)| text_width(name)).max().unwrap_or(0);
    let label = widest.max((text_width(&chip.about.name) - BODY) / 2) + 36;
    let height = PITCH * sides[0].len().max(sides[1].len()) as i32 + 8;

    let mut svg = Svg::default();
    svg.text((label + BODY / 2, 24), Anchor::Middle, INK, &chip.about.name);
    let mut outline = format!("M{label} {}h{BODY}v{height}h-{BODY}z", TOP - 8);
    if chip.package.is_some() {
        outline += &format!("M{} {}a8 8 0 0 0 16 0", label + BODY / 2 - 8, TOP - 8);
    }
    let edges = [(label, -1, Anchor::End, Anchor::Start), (label + BODY, 1, Anchor::Start, Anchor::End)];
    for (pins, (x, outwards, name_anchor, number_anchor)) in sides.iter().zip(edges) {
        for ((name, number), y) in pins.iter().zip((TOP + 5..).step_by(PITCH as usize)) {
            outline += &format!("M{x} {y}h{}", 12 * outwards);
            svg.text(
                (x + 18 * outwards, y + 4),
                name_anchor,
                if bus.contains(&name) { ACCENT } else { INK },
                name,
            );
            number.iter().for_each(|number| {
                svg.text((x - 6 * outwards, y + 4), number_anchor, FAINT, &number.to_string())
            });
        }
    }
    svg.path(&outline, FAINT, 1.5);
    svg.finish(&format!("{} pinout", chip.about.name), 2 * label + BODY, TOP + height + 8)
}
