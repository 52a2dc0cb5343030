//! What people put on digits: alignment, units, fonts, marks and scrolls.

use std::collections::HashSet;

use proptest::prelude::*;
use segspec::{
    Align, Approximate, Blink, DrawError, Fit, KeepMarks, Light, Lossy, Millis, Number, Orientation, Percent,
    Scroll, WithUnit,
};
use segspec_tests::{ht16k33_7_segment, ht16k33_14_segment, max7219_8_digit};
use segspec_tests::{tm1637_clock, tm1637_decimal, tm1637_six_digit, tm1640_16_digit};

use crate::support::{rig, seeded, sent};

#[test]
fn g_is_no_numeral() {
    let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    display.show("100g").unwrap();
    assert_eq!(sim.picture(), "     _   _   _\n  | | | | | |\n  | |_| |_| |_|\n");
}

#[test]
fn a_digit_can_have_a_point_and_a_colon() {
    let (sim, mut display) = rig!("ht16k33-7-segment", ht16k33_7_segment::Display);
    for text in ["12.:34", "12:.34"] {
        display.show(text).unwrap();
        assert_eq!(sim.picture(), "     _   _\n  |  _|: _| |_|\n  | |_ . _|   |\n");
    }
    display.show(Align::Right.of("2.:34")).unwrap();
    assert_eq!(sim.text(), " 2.:34");
    // Where a digit has only the point, the colon takes a blank digit.
    display.show("1.:34").unwrap();
    assert_eq!(sim.text(), "1. :34");
    display.show("12.:.4").unwrap();
    assert_eq!(sim.text(), "12.: .4");
}

#[test]
fn a_starting_brightness_does_not_blank_a_lit_display() {
    let (sim, mut before) = rig!("tm1637-clock", tm1637_clock::Display);
    before.show("12:34").unwrap();
    sent(&sim);
    let mut display = tm1637_clock::Display::new(sim.clk(), sim.data(), sim.delay())
        .with_brightness_percent(Percent::of::<0>());
    display.show("12:35").unwrap();
    assert_eq!(sent(&sim), "[40] [C0 06 DB 4F 6D 00 00] [88]");
}

#[test]
fn a_clock_is_set_with_its_colon_lit() {
    let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
    let blink = Blink::new(Millis(500), Millis(0));
    display.show("12:34").unwrap();
    display.show_in(..2, blink.digits(Millis(500), 12)).unwrap();
    assert_eq!(sim.picture(), "         _\n       : _| |_|\n         _|   |\n");
    display.show_in(..2, blink.digits(Millis(1000), 13)).unwrap();
    assert_eq!(sim.text(), "13:34");
    display.show_in(1..2, blink.digits(Millis(1500), 3)).unwrap();
    assert_eq!(sim.text(), "1 :34");

    let mut display = display.upside_down();
    display.show("12:34").unwrap();
    display.show(KeepMarks(6999)).unwrap();
    assert_eq!(sim.text(), "66:69");
}

#[test]
fn one_mark_is_set_alone() {
    let (sim, mut display) = rig!("ht16k33-7-segment", ht16k33_7_segment::Display);
    display.draw("1.234").unwrap();
    display.set_colon(1, Light::On).unwrap();
    display.set_point(3, Light::On).unwrap();
    display.set_point(0, Light::Off).unwrap();
    display.flush().unwrap();
    assert_eq!(sim.picture(), "     _   _\n  |  _|: _| |_|\n  | |_   _|   |.\n");
    assert_eq!(display.set_colon(2, Light::On), Err(DrawError::NoColon));
    assert_eq!(display.set_point(4, Light::On), Err(DrawError::OutOfRange));
}

#[test]
fn alignment_counts_digits() {
    let (sim, mut clock) = rig!("tm1637-clock", tm1637_clock::Display);
    clock.show(Align::Right.of("9:05")).unwrap();
    assert_eq!(sim.picture(), "     _   _   _\n    |_|:| | |_\n     _| |_|  _|\n");
    assert_eq!(clock.draw(Align::Right.of("12345")), Err(DrawError::TooLong));

    let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    for (align, text, shown) in [
        (Align::Right, "1.5", "  1.5"),
        (Align::Centre, "1.5", " 1.5 "),
        (Align::Centre, "7", " 7  "),
        (Align::Right, "", "    "),
    ] {
        display.show(align.of(text)).unwrap();
        assert_eq!(sim.text(), shown);
    }
    display.show_in(1.., Align::Left.of(-4)).unwrap();
    assert_eq!(sim.text(), " -4 ");
    assert_eq!(display.show(Align::Left.of(12345)), Err(DrawError::Overflow.into()));
    assert_eq!(sim.text(), "----");
}

#[test]
fn a_reading_has_its_unit_or_is_dashes() {
    let (sim, mut display) = rig!("tm1637-six-digit", tm1637_six_digit::Display);
    display.show(WithUnit(Number::fixed(215, 1), "°C")).unwrap();
    assert_eq!(sim.picture(), "     _       _   _   _\n     _|   | |_  |_| |\n    |_    |. _|     |_\n");

    let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    display.show(WithUnit(-4, "°")).unwrap();
    assert_eq!(sim.text(), " -4°");
    display.show(WithUnit(Number::fixed(50, 1), "A")).unwrap();
    assert_eq!(sim.text(), " 5.0A");
    display.show(WithUnit(Fit(21.55), "℃")).unwrap();
    assert_eq!(sim.text(), "22°C");
    for unit in ["°C", "Bytes"] {
        display.show(1).unwrap();
        assert_eq!(display.show(WithUnit(Number::fixed(215, 1), unit)), Err(DrawError::Overflow.into()));
        assert_eq!(sim.picture(), "\n _   _   _   _\n\n");
    }
}

#[test]
fn as_many_decimals_as_fit() {
    let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    for (value, shown) in [
        (1234.5, "1234"),
        (std::f64::consts::PI, "3.142"),
        (-0.5, "-0.50"),
        (99.996, "100.0"),
        (-0.001, " 0.00"),
    ] {
        display.show(Fit(value)).unwrap();
        assert_eq!(sim.text().trim(), shown.trim());
    }
    assert_eq!(display.show(Fit(9999.5f32)), Err(DrawError::Overflow.into()));

    let (sim, mut clock) = rig!("tm1637-clock", tm1637_clock::Display);
    clock.show(Fit(2.7)).unwrap();
    assert_eq!(sim.text(), "   3");
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Sixteenths are exact both in four decimals and in a float, which `format!` rounds.
    #[test]
    fn a_fixed_point_number_is_fitted_as_format_rounds(sixteenths in 0..159_990u32) {
        let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
        display.show(Fit(Number::fixed(sixteenths * 625, 4))).unwrap();
        let mut texts = (0..4).rev().map(|decimals| format!("{:.decimals$}", f64::from(sixteenths) / 16.0));
        prop_assert_eq!(Some(sim.text()), texts.find(|text| text.replace('.', "").len() <= 4));
    }
}

#[test]
fn the_approximate_font_is_asked_for() {
    let (sim, mut display) = rig!("tm1640-16-digit", tm1640_16_digit::Display);
    for text in ["HELLO WORLD", "12 V", "5.0kW", "rpm", "45%", "+5", "Hi!"] {
        assert_eq!(display.draw(text), Err(DrawError::NoGlyph));
        display.show(Approximate(text)).unwrap();
        assert!(sim.shows(text), "{text}");
    }
    display.show(Approximate("KMVWX%+!")).unwrap();
    assert_eq!(
        sim.picture(),
        " _   _           _\n|_      |_| | |  _  |   |_    |\n| | | |      _   _    | |    _\n"
    );

    let mut shapes = HashSet::new();
    for character in "0123456789ABCDEFGHIJKLMNPQRTUVWXY%+!".chars() {
        display.show(Approximate(character)).unwrap();
        assert!(shapes.insert(sim.ram()[0]), "{character}");
    }
    let (_, mut star) = rig!("ht16k33-14-segment", ht16k33_14_segment::Display);
    for character in (' '..='~').filter(|&character| character != ':') {
        assert_eq!(
            (display.draw(Approximate(character)), star.draw(Approximate(character))),
            (Ok(()), Ok(())),
            "{character}"
        );
    }
}

#[test]
fn typographic_signs_are_in_both_fonts() {
    let (sim, mut display) = rig!("max7219-8-digit", max7219_8_digit::Display, strobe);
    display.show("−1℃2℉º").unwrap();
    assert_eq!(sim.text(), "-1°C2°F°");
    display.show(Approximate("℃K")).unwrap();
    assert_eq!(sim.text(), "°CK     ");
    let (sim, mut star) = rig!("ht16k33-14-segment", ht16k33_14_segment::Display);
    star.show("−℉º").unwrap();
    assert_eq!(sim.text(), "-°F°");
    star.show('℃').unwrap();
    assert_eq!(sim.text(), "°C  ");
    star.show(Lossy("™儃°é")).unwrap();
    assert_eq!(sim.text(), "??°?");

    let shown: String = ('\x7F'..=char::MAX).filter(|&character| display.draw(character).is_ok()).collect();
    assert_eq!(shown, "°º℃℉−");
}

#[test]
fn a_display_is_turned_over_at_run_time() {
    let (sim, display) = rig!("tm1637-clock", tm1637_clock::Display);
    let mut display: tm1637_clock::TurnableDisplay<_> = display.turnable();
    display.show("17:34").unwrap();
    let upright = sim.picture();
    let turned = "     _\n|_  |_ :|   |\n| | |_  |_  |\n";
    display.set_orientation(Orientation::UpsideDown);
    display.flush().unwrap();
    assert_eq!(sim.picture(), turned);
    display.show("17:34").unwrap();
    assert_eq!(sim.picture(), turned);
    display.set_orientation(Orientation::Upright);
    display.flush().unwrap();
    assert_eq!(sim.picture(), upright);

    let (sim, display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    let mut display = display.turnable();
    display.draw("6.999").unwrap();
    display.set_orientation(Orientation::UpsideDown);
    display.flush().unwrap();
    assert_eq!(sim.text(), "666.9");
}

#[test]
fn a_scroll_is_refused_at_once_or_runs_to_its_end() {
    let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
    let mut at = |text, step| {
        display.show(Scroll::new(text, Millis(1), Millis(0)).at(Millis(step))).map(|()| sim.text())
    };
    let shown: Vec<_> = (0..11).map(|step| at("At 12:34", step).unwrap()).collect();
    assert_eq!(
        shown,
        ["At 1", "t 12", " 123", "12:34", "234 ", "34  ", "4   ", "    ", "   A", "  At", " At "]
    );
    for step in 0..12 {
        assert_eq!(at("At 1.5", step), Err(DrawError::NoPoint.into()));
    }
    let (_, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    assert_eq!(
        display.draw(Scroll::new("At 12:34", Millis(1), Millis(0)).at(Millis(0))),
        Err(DrawError::NoColon)
    );
}

#[test]
fn a_scroll_pauses_runs_once_and_finishes() {
    let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
    let scroll = Scroll::new("1.5℃", Millis(100), Millis(1000)).pause(Millis(150));
    let mut shown = |scroll: Scroll<'_>, steps: std::ops::Range<u32>| -> Vec<_> {
        let times = steps.map(|step| Millis(1000 + 100 * step));
        times
            .map(|now| display.show(scroll.at(now)).map(|()| (sim.text(), scroll.is_finished(now))).unwrap())
            .collect()
    };
    let texts = ["1.5°C", "1.5°C", "1.5°C", "5°C ", "°C  ", "C   ", "    ", "    ", "    "];
    assert_eq!(shown(scroll.once(), 0..9), texts.map(|text| (text.to_string(), text == "    ")));
    assert_eq!(
        shown(scroll, 9..14),
        [" 1.5°", "1.5°C", "1.5°C", "1.5°C", "5°C "].map(|text| (text.to_string(), false))
    );
}

#[path = "../../examples/kitchen_timer.rs"]
#[allow(dead_code)]
mod kitchen_timer;

#[test]
fn the_kitchen_timer_is_set_blinks_and_beeps() {
    assert!(include_str!("../../examples/kitchen_timer.rs").lines().count() < 60);
    let (sim, display) = rig!("aip1612-panel", kitchen_timer::aip1612_panel::Display);
    let mut seen = Vec::new();
    let clock = (0..=62_200).step_by(10).inspect(|&now| {
        for (start, key) in [(0, "S2"), (600, "S1"), (800, "S2"), (1000, "S3"), (2200, "S2")] {
            (now == start).then(|| sim.press(key));
            (now == start + 100).then(|| sim.release(key));
        }
        if [200, 600, 800, 1000, 2200, 62_000, 62_200].contains(&now) {
            seen.push((sim.text().trim_end().to_string(), sim.is_beeping()));
        }
    });
    kitchen_timer::run(display, clock.map(Millis)).unwrap();
    let texts = ["01.00", "  .00", "01.", "01.01", "01.00", "00.01"];
    assert_eq!(seen[..6], texts.map(|text| (text.to_string(), false)));
    assert_eq!((&seen[6], sim.faults()), (&("00.".to_string(), true), vec![]));
}
