//! Text, animation, pixels and the flush.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use proptest::prelude::*;
use segspec::{Blink, DrawError, Glyph, Light, Lossy, Millis, Scroll, Separator, Time};
use segspec_tests::{aip1640_panel, ht16k33_14_segment, max7219_4_matrix, max7219_8_digit};
use segspec_tests::{tm1637_clock, tm1637_decimal, tm1638_led_and_key, tm1640_matrix};

use crate::support::{rig, seeded, sent};

#[test]
fn marks_join_the_digit_before_them() {
    let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    for (text, shown) in
        [("1.2.3.4.", "1.2.3.4."), (".5", " .5  "), ("1..", "1. .  "), ("21°C", "21°C"), ("", "    ")]
    {
        display.show(text).unwrap();
        assert_eq!(sim.text(), shown);
    }
    display.show("°").unwrap();
    assert_eq!(sim.ram()[0], 0b0110_0011);
}

#[test]
fn text_that_cannot_be_shown_changes_nothing() {
    let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
    display.show("12:34").unwrap();
    sent(&sim);
    let cases = [
        ("12345", DrawError::TooLong),
        ("12:34:", DrawError::NoColon),
        ("1:234", DrawError::NoColon),
        ("5.", DrawError::NoPoint),
        ("OK", DrawError::NoGlyph),
        ("1温", DrawError::NoGlyph),
        ("±1", DrawError::NoGlyph),
        ("\x7F", DrawError::NoGlyph),
        ("\n", DrawError::NoGlyph),
    ];
    for (text, error) in cases {
        assert_eq!(display.show(text), Err(error.into()), "{text}");
    }
    assert_eq!(display.draw_in(3..5, "1"), Err(DrawError::OutOfRange));
    assert_eq!(display.draw_in(..=usize::MAX, "1"), Err(DrawError::OutOfRange));
    assert_eq!(display.draw_in(1..=1, "1::"), Err(DrawError::TooLong));
    display.flush().unwrap();
    assert_eq!((sent(&sim).as_str(), sim.text().as_str()), ("", "12:34"));

    display.show(Lossy("1.温:345")).unwrap();
    assert_eq!(sim.text(), "1?:34");
}

#[test]
fn glyphs_and_write() {
    let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    display.show([Glyph::A | Glyph::G | Glyph::D, Glyph::BLANK, Glyph::G2 | Glyph::N]).unwrap();
    assert_eq!(sim.ram()[..4], [0b0100_1001, 0, 0, 0]);
    let (whole, fraction) = std::hint::black_box((7, 5));
    write!(display, "{whole:2}.{fraction}°").unwrap();
    assert_eq!(sim.text(), " 7.5°");
    assert_eq!(write!(display, "{whole:5}"), Err(DrawError::TooLong.into()));
    assert_eq!(sim.text(), " 7.5°");
}

#[test]
fn clock_times() {
    let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
    let time = Time::new(9, 5);
    for (time, shown) in [
        (time, " 9:05"),
        (time.zero_padded(), "09:05"),
        (time.separator(Separator::Dark), " 905"),
        (Time::new(99, 59), "99:59"),
    ] {
        display.show(time).unwrap();
        assert_eq!(sim.text(), shown);
    }
    for time in [Time::new(1, 60), Time::new(100, 0), time.seconds(0)] {
        assert_eq!((display.show(time), sim.text().as_str()), (Err(DrawError::Overflow.into()), "----"));
    }
    let (sim, mut display) = rig!("max7219-8-digit", max7219_8_digit::Display, strobe);
    display.show(Time::new(10, 5).seconds(59).separator(Separator::Point)).unwrap();
    assert_eq!(sim.text(), "  10.05.59");
}

#[test]
fn fourteen_segments_have_every_letter() {
    let (sim, mut display) = rig!("ht16k33-14-segment", ht16k33_14_segment::Display);
    for word in ["ABCD", "EFGH", "IJKL", "MNOP", "QRST", "UVWX", "YZ05", "+*/%"] {
        display.show(word.to_lowercase().as_str()).unwrap();
        assert_eq!(sim.text(), word);
    }
    display.show("KX.-T").unwrap();
    let picture = concat!(
        "                   ---\n",
        "|  /   \\ /          |\n",
        " -           - -\n",
        "|  \\   / \\          |\n",
        "           .\n",
    );
    assert_eq!(sim.picture(), picture);
}

#[test]
fn upside_down() {
    let (sim, display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    let mut display = display.upside_down();
    display.show("6.09E").unwrap();
    assert_eq!(sim.text(), "360.9");
    assert_eq!(display.show("1234."), Err(DrawError::NoPoint.into()));

    let (sim, display) = rig!("ht16k33-14-segment", ht16k33_14_segment::Display);
    display.upside_down().show([Glyph::A | Glyph::G1 | Glyph::H | Glyph::J | Glyph::K]).unwrap();
    // Strokes d, g2, l, m and n of the last digit.
    assert_eq!(sim.ram()[6..8], [0b1000_1000, 0b0011_1000]);

    let (sim, display) = rig!("tm1640-matrix", tm1640_matrix::Display);
    let mut display = display.upside_down();
    display.set_pixel(1, 0, Light::On).unwrap();
    display.flush().unwrap();
    assert_eq!(sim.picture().lines().last(), Some("......#."));
}

#[test]
fn scroll_and_blink_follow_a_clock_that_wraps() {
    let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    let start = u32::MAX - 150;
    let scroll = Scroll::new("12.345", Millis(100), Millis(start));
    let windows = (0..10).map(|step| {
        display.show(scroll.at(Millis(start.wrapping_add(100 * step + 99)))).unwrap();
        sim.text()
    });
    assert_eq!(
        windows.collect::<Vec<_>>(),
        ["12.34", "2.345", "345 ", "45  ", "5   ", "    ", "   1", "  12.", " 12.3", "12.34"]
    );

    let late_error = Scroll::new("123456W", Millis(100), Millis(0));
    assert_eq!(display.show(late_error.at(Millis(0))), Err(DrawError::NoGlyph.into()));
    display.show(late_error.lossy().at(Millis(300))).unwrap();
    assert_eq!(sim.text(), "456?");

    let blink = Blink::new(Millis(100), Millis(start));
    assert_eq!(
        [0, 99, 100, 199, 200].map(|time| blink.is_lit(Millis(start.wrapping_add(time)))),
        [true, true, false, false, true]
    );
}

#[test]
fn embedded_graphics_draws_across_a_chain() {
    let (sim, mut display) = rig!("max7219-4-matrix", max7219_4_matrix::Display, strobe);
    display.flush().unwrap();
    sent(&sim);
    assert_eq!(display.size(), Size::new(32, 8));
    let style = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    Drawable::draw(&Line::new(Point::new(-5, 1), Point::new(9, 1)).into_styled(style), &mut display).unwrap();
    Drawable::draw(&Line::new(Point::new(31, 7), Point::new(40, 20)).into_styled(style), &mut display)
        .unwrap();
    display.flush().unwrap();
    assert_eq!(sent(&sim), "[02 FF 02 C0 02 00 02 00] [08 00 08 00 08 00 08 01]");
    assert_eq!(sim.picture().lines().nth(1), Some("##########......................"));
    assert_eq!(display.set_pixel(32, 0, Light::On), Err(DrawError::OutOfRange));
}

#[test]
fn icons_outlive_text_until_cleared() {
    let (sim, mut display) = rig!("tm1638-led-and-key", tm1638_led_and_key::Display, strobe);
    display.set_icon(tm1638_led_and_key::Icon::Led1, Light::On);
    display.show("8").and(display.show("")).unwrap();
    assert_eq!(sim.picture().trim(), "[LED1]");
    assert!(sim.svg().unwrap().contains("stroke=\"#ff453a\""));
    display.clear();
    display.flush().unwrap();
    assert!(!sim.svg().unwrap().contains("#ff453a"));
}

#[test]
fn a_flush_bridges_gaps_as_far_as_that_pays() {
    let (sim, mut display) = rig!("ht16k33-14-segment", ht16k33_14_segment::Display);
    display.flush().unwrap();
    sent(&sim);
    // On I2C a new frame costs two bytes.
    display.show([Glyph::A, Glyph::H, Glyph::BLANK, Glyph::H]).unwrap();
    assert_eq!(sent(&sim), "[E0 00 01 00 00 01] [E0 07 01]");

    let (sim, mut display) = rig!("max7219-8-digit", max7219_8_digit::Display, strobe);
    display.flush().unwrap();
    sent(&sim);
    display.show("- -").unwrap();
    assert_eq!(sent(&sim), "[06 01] [08 01]");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_flush_takes_the_fewest_clocks(changed in any::<[bool; 16]>()) {
        let (sim, mut display) = rig!("aip1640-panel", aip1640_panel::Display);
        display.flush().unwrap();
        sent(&sim);
        display.show(changed.map(|changed| if changed { Glyph::A } else { Glyph::BLANK })).unwrap();

        // Over every way to cut the bytes into frames: an address, its bytes, and a stop's clock.
        let mut best = [0; 17];
        for end in 1..=16 {
            let frames = (0..end).map(|start| best[start] + 8 + 8 * (end - start) + 1);
            best[end] = frames.chain((!changed[end - 1]).then_some(best[end - 1])).min().unwrap();
        }
        prop_assert_eq!(sim.frames().iter().map(|frame| frame.clocks).sum::<usize>(), best[16]);
        prop_assert_eq!(sim.ram(), changed.map(u8::from));
    }
}
