//! A board's page.

use super::Page;
use crate::markup::markdown;
use crate::model::{Board, Led, STROKES_7, STROKES_14};

pub fn page(board: &Board, reference: &str) -> String {
    let mut page = Page::about(&board.about);
    page.picture(&board.about, "face");
    let chain = if board.chain > 1 { format!("{} chained ", board.chain) } else { String::new() };
    let mode = board
        .mode
        .as_ref()
        .map(|mode| format!(", in mode {}", markdown(&mode.variant.name)))
        .unwrap_or_default();
    let rise = board
        .rise_time
        .map(|time| format!(" The driver allows {time} for its lines to rise."))
        .unwrap_or_default();
    page.paragraph(&format!("Chip: {chain}{}{mode}.{rise}", markdown(&board.chip.about.name)));
    page.usage(&board.chip, ("board", reference, &board.about), "Display", &usage(board));

    let name = |led: Led| markdown(&board.led_name(led));
    if !board.digits.is_empty() {
        page.heading("Digits");
        let strokes = if board.is_fourteen_segment() { STROKES_14 } else { STROKES_7 };
        page.table(
            &[&["digit"], strokes, &["point", "colon"]].concat(),
            board.digits.iter().enumerate().map(|(index, digit)| {
                let leds = digit.strokes.iter().copied().map(Some).chain([digit.point, digit.colon]);
                [index.to_string()]
                    .into_iter()
                    .chain(leds.map(|led| led.map(name).unwrap_or_default()))
                    .collect()
            }),
        );
    }
    if let Some(top) = board.pixels.first() {
        page.heading("Matrix");
        page.paragraph(&format!(
            "{} by {} pixels, with (0, 0) at the top left.",
            top.len(),
            board.pixels.len()
        ));
        let ends = |(y, row): (usize, &Vec<Led>)| vec![y.to_string(), name(row[0]), name(row[row.len() - 1])];
        page.table(&["y", "leftmost", "rightmost"], board.pixels.iter().enumerate().map(ends));
    }
    if !board.icons.is_empty() {
        page.heading("Icons");
        page.table(
            &["icon", "LED"],
            board.icons.iter().map(|icon| vec![markdown(&icon.name), name(icon.led)]),
        );
    }
    if !board.keys.is_empty() {
        page.heading("Keys");
        page.table(
            &["key", "on the chip"],
            board.keys.iter().map(|key| vec![markdown(&key.name), markdown(&key.on_chip.name)]),
        );
    }
    page.notes_and_source(&board.about);
    page.0
}

fn usage(board: &Board) -> Vec<String> {
    let mut lines = Vec::new();
    let colon = board.digits.iter().position(|digit| digit.colon.is_some()).map(|index| (index, ':'));
    let mark =
        colon.or(board.digits.iter().position(|digit| digit.point.is_some()).map(|index| (index, '.')));
    let numerals = "1234567890".chars().cycle().take(board.digits.len()).enumerate();
    let text: String = numerals
        .flat_map(|(index, numeral)| {
            [Some(numeral), mark.filter(|&(after, _)| after == index).map(|(_, mark)| mark)]
        })
        .flatten()
        .collect();
    if !text.is_empty() {
        lines.push(format!("display.show({text:?})"));
    } else {
        lines.extend(
            (!board.pixels.is_empty())
                .then(|| "let _on_the_board = display.set_pixel(0, 0, segspec::Light::On);".into()),
        );
        lines.push("display.flush()".into());
    }
    if board.chip.is_multiplexed() {
        lines.last_mut().into_iter().for_each(|last| *last += "?;");
        let conversion = if text.is_empty() { "" } else { ".map_err(segspec::DisplayError::from)" };
        lines.push("// Call this from a timer, each time after the delay that it returns.".into());
        lines.push(format!("display.refresh().map(|_delay| ()){conversion}"));
    }
    lines
}
