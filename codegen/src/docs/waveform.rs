//! One frame of a chip's first command, with its timing marks. It is not to scale.

use super::svg::{ACCENT, Anchor, FAINT, INK, Svg, text_width};
use crate::model::{BitOrder, Chip, Framing, Nanos};

/// The width of half a clock, and the height of a line's swing and of its row.
const HALF: i32 = 18;
const SWING: i32 = 22;
const ROW: i32 = 42;

/// A line that starts at one level and changes at the given places.
struct Trace {
    start: bool,
    changes: Vec<(i32, bool)>,
}

impl Trace {
    fn new(start: bool) -> Self {
        Self { start, changes: Vec::new() }
    }

    fn set(&mut self, x: i32, high: bool) {
        self.changes.push((x, high));
    }

    fn path(&self, left: i32, right: i32, top: i32) -> String {
        let y = |high| if high { top } else { top + SWING };
        let changes: String = self.changes.iter().map(|&(x, high)| format!("H{x}V{}", y(high))).collect();
        format!("M{left} {}{changes}H{right}", y(self.start))
    }
}

/// The bits of one frame in wire order, with their labels; an ACK is low.
fn bits(chip: &Chip) -> Vec<(bool, String)> {
    let command = &chip.commands[0];
    if let Some(uart) = chip.bus.uart {
        let bits = uart.bits(command.to_bytes(command.default_word())[0]);
        let label = |index| match index {
            ..8 => format!("b{index}"),
            _ if index + 1 < bits.len() => "par".into(),
            _ => "stop".into(),
        };
        return [(false, "start".into())]
            .into_iter()
            .chain(bits.iter().enumerate().map(|(index, &bit)| (bit, label(index))))
            .collect();
    }
    // The address is all that an I2C picture needs.
    let (word, width) = chip
        .bus
        .addresses
        .map_or((command.default_word(), command.width), |[first, _]| (u32::from(first) << 1, 8));
    let unit = if matches!(chip.bus.framing, Framing::LatchedWord | Framing::StrobeBits) { width } else { 8 };
    let each_unit = (0..width / unit).rev().flat_map(|index| {
        let order = (0..unit).map(move |step| {
            index * unit + if chip.bus.bit_order == BitOrder::MsbFirst { unit - 1 - step } else { step }
        });
        order
            .map(|bit| (word >> bit & 1 == 1, format!("b{bit}")))
            .chain(chip.bus.ack.then(|| (false, "ACK".to_string())))
    });
    each_unit.collect()
}

pub fn waveform(chip: &Chip) -> String {
    let (framing, timing, bits) = (chip.bus.framing, chip.timing, bits(chip));
    let names: Vec<_> = chip.bus.pin_names().collect();
    let left = names.iter().map(|name| text_width(name)).max().unwrap_or(0) + 24;
    let (mut clock, mut data, mut strobe) =
        (Trace::new(!framing.is_word()), Trace::new(true), Trace::new(true));
    let mut svg = Svg::default();
    let mut marks: Vec<(i32, i32, &str, Nanos)> = Vec::new();

    let (open, first) = (left + HALF, left + 2 * HALF);
    let fall = |index: usize| first + 2 * HALF * index as i32;
    if framing.has_start_stop() {
        data.set(open, false);
        marks.push((open, first, "start", timing.start_stop));
    }
    strobe.set(open, false);
    for (index, (bit, label)) in bits.iter().enumerate() {
        clock.set(fall(index), false);
        data.set(fall(index) + 6, *bit);
        clock.set(fall(index) + HALF, true);
        svg.text((fall(index) + HALF + 4, 20), Anchor::Middle, FAINT, label);
    }
    let change = (1..bits.len()).find(|&index| bits[index].0 != bits[index - 1].0).unwrap_or(1);
    marks.extend([
        (fall(0), fall(0) + HALF, "low", timing.clock_low),
        (fall(0) + HALF, fall(1), "high", timing.clock_high),
        (fall(0) + HALF, fall(1) + HALF, "period", timing.clock_period()),
        (fall(change) - HALF, fall(change) + 6, "hold", timing.hold),
        (fall(change) + 6, fall(change) + HALF, "setup", timing.setup),
    ]);

    let end = fall(bits.len());
    let (close, next) = (end + 2 * HALF, end + 4 * HALF);
    match framing {
        Framing::StartStop | Framing::I2c => {
            clock.changes.extend([(end, false), (end + HALF, true)]);
            data.changes.extend([(end + 6, false), (close, true), (next, false)]);
            marks.push((end + HALF, close, "stop", timing.start_stop));
        }
        Framing::Uart => {
            data.set(next, false);
            marks.push((fall(0) + 6, fall(1) + 6, "bit", timing.bit_time[0]));
        }
        Framing::Strobe | Framing::StrobeBits | Framing::Shift => {
            clock.set(end, framing != Framing::Shift);
            strobe.changes.extend([(close, true), (next, false)]);
            marks.push((end - HALF, close, "clock to strobe", timing.clock_to_strobe));
        }
        Framing::LatchedWord => {
            clock.set(close, false);
            data.changes.extend([(end, false), (end + HALF, true), (close + HALF, false), (next, true)]);
            svg.text((end + HALF, 20), Anchor::Middle, FAINT, "show");
            svg.text((next, 20), Anchor::Middle, FAINT, "hold");
        }
    }
    marks.push((close, next, "gap", timing.frame_gap));

    let mut right = next + HALF;
    for ((name, trace), top) in chip
        .bus
        .lines()
        .into_iter()
        .zip([clock, data, strobe])
        .filter_map(|(name, trace)| Some((name?, trace)))
        .zip((32..).step_by(ROW as usize))
    {
        svg.text((left - 10, top + 15), Anchor::End, INK, name);
        svg.path(&trace.path(left, right, top), INK, 1.5);
    }
    // Each mark has a row of its own, from the rightmost, so no guide crosses a label.
    marks.retain(|mark| mark.3.0 > 0);
    marks.sort_by_key(|&(from, to, ..)| (-to, -from));
    let mut y = 32 + ROW * names.len() as i32;
    for (from, to, name, least) in marks {
        let label = format!("{name} \u{2265} {least}");
        svg.path(&format!("M{from} 28V{y}M{to} 28V{y}"), FAINT, 0.4);
        svg.path(&format!("M{from} {}v6m0-3H{to}m0-3v6", y - 3), ACCENT, 1.2);
        svg.text((to + 6, y + 4), Anchor::Start, ACCENT, &label);
        right = right.max(to + text_width(&label));
        y += 16;
    }
    svg.finish(&format!("A frame of {}", chip.about.name), right + 14, y)
}
