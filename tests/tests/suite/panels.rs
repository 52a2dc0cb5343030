//! Boards beyond a row of like digits: odd strokes, colours, bars, groups and several chips.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use segspec::bus::{I2c, Spi};
use segspec::{
    Approximate, Colour, DrawError, Glyph, I2cAddress, Light, Lossy, Millis, Number, Orientation, Scroll,
};
use segspec_sim::{Sim, block_on};
use segspec_tests::*;

use crate::support::{rig, sent, zeros};

segspec::board!("boards/half-digit.toml");
segspec::board!("boards/long-chain.toml");
segspec::board!("boards/meter.toml");
segspec::board!("boards/mixed.toml");
segspec::board!("boards/sixteen.toml");
segspec::board!("boards/two-data-lines.toml");
segspec::board!("boards/two-dot-clock.toml");
segspec::board!("boards/two-strobes.toml");

#[test]
fn a_half_digit_never_shows_a_wrong_number() {
    let (sim, mut display) = rig!("boards/half-digit.toml", half_digit::Display);
    display.set_icon(half_digit::Icon::Percent, Light::On);
    display.show(188).unwrap();
    assert_eq!(sim.picture(), "     _   _\n  | |_| |_|\n  | |_| |_|\n[percent]\n");
    for number in [288, -10, 700] {
        assert_eq!(display.show(number), Err(DrawError::Overflow.into()));
        assert_eq!(sim.ram()[..3], [0x01, 0x40, 0x40]);
    }
    display.show(Number::fixed(5, 1).zero_padded()).unwrap();
    assert_eq!(sim.text(), " 0.5");
    assert_eq!(display.draw("288"), Err(DrawError::NoGlyph));
    assert_eq!(
        display.draw(Scroll::new("1112", Millis(1), Millis(0)).at(Millis(0))),
        Err(DrawError::NoGlyph)
    );
    // Upside down, its strokes are those of an I.
    let mut display = display.upside_down();
    assert_eq!((display.draw(1), display.draw("88I")), (Err(DrawError::Overflow), Ok(())));
}

#[test]
fn sixteen_strokes() {
    let (sim, mut display) = rig!("boards/sixteen.toml", sixteen::Display);
    display.show("Z.[").unwrap();
    assert_eq!(sim.ram()[..5], [0x33, 0x30, 0x22, 0x48, 0x01]);
    assert_eq!(sim.picture(), " - -     -\n   /    |\n\n /      |\n - - .   -\n");
    assert_eq!(sim.text(), "Z.[");
    display.upside_down().show([Glyph::A, Glyph::G1]).unwrap();
    assert_eq!(sim.ram()[..5], [0x00, 0x02, 0x30, 0x00, 0x00]);
}

#[test]
fn digits_of_several_kinds() {
    let (sim, mut display) = rig!("boards/mixed.toml", mixed::Display);
    display.show("2.1KW").unwrap();
    assert_eq!(
        sim.picture(),
        " ---\n    |     | |  /  |   |\n ---         -\n|         | |  \\  |/ \\|\n --- .\n"
    );
    assert_eq!((sim.text(), &sim.ram()[..4]), ("2.1KW".into(), &[0xDB, 0, 0x06, 0][..]));
    assert_eq!(display.draw("KW"), Err(DrawError::NoGlyph));
    display.show(Lossy("K7K7")).unwrap();
    assert_eq!(sim.text(), "?7K7");
    display.show(Approximate("WWWW")).unwrap();
    assert_eq!((sim.text(), &sim.ram()[2..6]), ("WWWW".into(), &[0x2A, 0, 0x36, 0x28][..]));
    display.show(-888).unwrap();
    assert_eq!(sim.ram()[..8], [0x40, 0, 0x7F, 0, 0xFF, 0, 0xFF, 0x03]);
}

#[test]
fn a_colon_of_two_leds() {
    let (sim, mut display) = rig!("boards/two-dot-clock.toml", two_dot_clock::Display);
    display.show("12:34").unwrap();
    display.show_in(2.., 11).unwrap();
    assert_eq!((sim.text(), &sim.ram()[..4]), ("12:11".into(), &[0x06, 0xDB, 0x86, 0x06][..]));
    display.show("1111").unwrap();
    assert_eq!(sim.ram()[..4], [0x06; 4]);
}

#[test]
fn named_groups_in_two_rows() {
    let (sim, mut display) = rig!("boards/meter.toml", meter::Display);
    display.draw_in(meter::Group::Volts, Number::fixed(121, 1)).unwrap();
    display.show_in(meter::Group::Amps, Number::fixed(7, 1)).unwrap();
    assert_eq!(sim.picture(), "     _\n  |  _|   |\n  | |_ .  |\n     _   _\n    | |   |\n    |_|.  |\n");
}

#[test]
fn chips_with_a_strobe_each_are_one_line() {
    let sim = Sim::new("boards/two-strobes.toml").unwrap();
    let mut display =
        two_strobes::Display::with_buses([0, 1].map(|chip| Spi::new(sim.chip(chip).spi(), sim.delay())));
    display.show("12.34").unwrap();
    assert_eq!(sim.chip(1).wire(), format!("[40] [C0 4F 00 66{}] [8B]", zeros(13)));
    assert_eq!((sim.text().as_str(), display.ram()), ("12.34", &sim.ram()[..]));
    sent(&sim);
    display.show("12.35").unwrap();
    display.off().unwrap();
    assert_eq!([sim.chip(1).wire(), sent(&sim)], ["[C2 6D] [83]", "[83]"]);
    sim.press("go");
    assert!(display.read_keys().unwrap().contains(two_strobes::Key::Go));
}

#[test]
fn chips_with_a_data_line_each_recover_together() {
    let sim = Sim::new("boards/two-data-lines.toml").unwrap();
    let lines =
        segspec::bus::Shared::with_data_lines(sim.clk(), [sim.data(), sim.chip(1).data()], sim.delay());
    let mut display = two_data_lines::DisplayAsync::with_buses(lines.ports());
    block_on(display.show(1234)).unwrap();
    sim.chip(1).unplug();
    assert_eq!(block_on(display.show(1235)), Err(segspec::Error::NoAck.into()));
    sim.chip(1).power_cycle();
    block_on(display.flush()).unwrap();
    assert_eq!((sim.text().as_str(), sim.chip(1).is_on(), sim.faults()), ("1235", true, vec![]));
}

#[test]
fn a_chain_of_forty() {
    let sim = Sim::new("boards/long-chain.toml").unwrap();
    let mut display = long_chain::Display::with_bus(Spi::new(sim.spi(), sim.delay()));
    display.flush().unwrap();
    sent(&sim);
    display.set_pixel(0, 7, Light::On).unwrap();
    display.flush().unwrap();
    assert_eq!(sent(&sim), format!("[08 80{}]", " 08 00".repeat(39)));
    assert_eq!(sim.picture().lines().last(), Some(format!("#{}", ".".repeat(319)).as_str()));
}

#[test]
fn text_on_a_matrix_stands_or_scrolls() {
    let (sim, mut display) = rig!("tm1640-matrix", tm1640_matrix::Display);
    let scroll = Scroll::new("HI", Millis(1), Millis(0)).in_pixels(5);
    let mut at = |now| {
        let place = Point::new(scroll.left_edge(Millis(now), 8), 0);
        display.clear();
        Text::with_baseline("HI", place, MonoTextStyle::new(&FONT_5X8, BinaryColor::On), Baseline::Top)
            .draw(&mut display)
            .unwrap();
        display.flush().unwrap();
        sim.picture().replace('\n', " ")
    };
    assert_eq!(at(0), "........ #..#..## #..#...# ####...# #..#...# #..#...# #..#..## ........ ");
    assert_eq!(at(3), "........ #..###.. #...#... #...#... #...#... #...#... #..###.. ........ ");
    assert_eq!(at(10), "........ ".repeat(8));
    assert_eq!(at(12), "........ ......#. ......#. ......## ......#. ......#. ......#. ........ ");
    assert_eq!(at(18), at(0));
    let once = Scroll::new("HI", Millis(1), Millis(0)).once().in_pixels(5);
    assert_eq!([9, 10].map(|now| once.is_finished(Millis(now))), [false, true]);
}

#[test]
fn a_bar_shows_the_nearest_step_of_any_range() {
    use tm1651_battery::Bar::Charge;
    let (sim, mut display) = rig!("tm1651-battery", tm1651_battery::Display);
    display.set_bar(Charge, 3600, 3300..=4000);
    display.flush().unwrap();
    assert_eq!((sim.ram()[0], sim.picture().as_str()), (0x07, "charge ###....\n"));
    for (start, end) in [(0, 100), (-40, 85), (5, 6), (i32::MIN, i32::MAX)] {
        for value in (-50..110).chain([i32::MIN, i32::MAX, 1 << 30]) {
            display.set_bar(Charge, value, start..=end);
            let part = (f64::from(value) - f64::from(start)) / (f64::from(end) - f64::from(start));
            let error = f64::from(display.ram()[0].trailing_ones()) - part.clamp(0.0, 1.0) * 7.0;
            assert!(error.abs() < 0.5001, "{value} in {start}..={end}");
        }
    }
    assert_eq!(display.set_bar_colours(Charge, 1, 0..=1, |_| Colour::Red), Err(DrawError::NoColour));
}

/// The bytes are those of the libraries that each board names as its source.
mod modules {
    use super::*;

    #[test]
    fn ht16k33_7_segment() {
        let (sim, mut display) = rig!("ht16k33-7-segment", ht16k33_7_segment::Display);
        display.show("12:34").unwrap();
        assert_eq!(sim.ram()[..10], [0x06, 0, 0x5B, 0, 0x02, 0, 0x4F, 0, 0x66, 0]);
    }

    #[test]
    fn ht16k33_matrix() {
        let (sim, mut display) = rig!("ht16k33-matrix", ht16k33_matrix::Display);
        display.set_pixel(0, 0, Light::On).unwrap();
        display.set_pixel(1, 1, Light::On).unwrap();
        display.flush().unwrap();
        assert_eq!(sim.ram()[..4], [0x80, 0, 0x01, 0]);
    }

    #[test]
    fn ht16k33_bicolour_matrix() {
        let (sim, display) = rig!("ht16k33-bicolour-matrix", ht16k33_bicolour_matrix::Display);
        let mut display = display.turnable();
        for (x, colour) in [Colour::Green, Colour::Red, Colour::Yellow, Colour::Green].into_iter().enumerate()
        {
            display.set_pixel_colour(x, 0, colour).unwrap();
        }
        display.set_pixel(3, 0, Light::On).unwrap();
        assert_eq!(display.set_pixel_colour(0, 0, Colour::White), Err(DrawError::NoColour));
        display.flush().unwrap();
        assert_eq!((&sim.ram()[..2], sim.picture().lines().next()), (&[0x05, 0x0E][..], Some("GRYR....")));
        display.set_orientation(Orientation::UpsideDown);
        display.set_pixel_colour(7, 0, Colour::Green).unwrap();
        display.flush().unwrap();
        assert_eq!(sim.picture(), "........\n".repeat(7) + "G...RYRG\n");
    }

    #[test]
    fn ht16k33_24_bars() {
        let (sim, mut display) = rig!("ht16k33-24-bars", ht16k33_24_bars::Display);
        let colour_of = |step| if step < 12 { Colour::Green } else { Colour::Red };
        display.set_bar_colours(ht16k33_24_bars::Bar::Level, 17, 0..=24, colour_of).unwrap();
        display.flush().unwrap();
        assert_eq!(sim.ram()[..6], [0xF0, 0x0F, 0x10, 0x0F, 0x00, 0x0F]);
        assert_eq!(sim.picture(), "level GGGGGGGGGGGGRRRRR.......\n");
    }

    const KXTZ: [u8; 14] = [0x0C, 0, 0x20, 0, 0x40, 0, 0xB8, 0, 0x31, 0, 0x41, 0, 0xA1, 0];

    #[test]
    fn qwiic_alphanumeric() {
        let (sim, mut display) = rig!("qwiic-alphanumeric", qwiic_alphanumeric::Display);
        display.show("KXTZ").unwrap();
        assert_eq!(sim.ram()[..14], KXTZ);
    }

    #[test]
    fn qwiic_alphanumeric_pair() {
        let sim = Sim::new("qwiic-alphanumeric-pair").unwrap();
        let addresses = [I2cAddress::at::<0x70>(), I2cAddress::at::<0x71>()];
        let buses = addresses.map(|address| I2c::new(sim.i2c(), sim.delay()).with_address(address));
        qwiic_alphanumeric_pair::Display::with_buses(buses).show("   -KXTZ").unwrap();
        assert_eq!((&sim.ram()[16..30], sim.text().as_str(), sim.faults()), (&KXTZ[..], "   -KXTZ", vec![]));
    }

    #[test]
    fn tm1628_14_segment() {
        let (sim, mut display) = rig!("tm1628-14-segment", tm1628_14_segment::Display, strobe);
        display.show("-XE3").unwrap();
        assert_eq!(sim.ram()[..8], [0x00, 0x02, 0x11, 0x11, 0x4A, 0x0A, 0x0C, 0x2A]);
        assert_eq!(
            sim.picture(),
            "             ---   ---\n       \\ /  |         |\n - -         - -   - -\n       / \\  |         |\n             ---   ---\n"
        );
        assert_eq!(sim.text(), "-XE3");
    }

    #[test]
    fn tm1651_gotek() {
        let (sim, mut display) = rig!("tm1651-gotek", tm1651_gotek::Display);
        display.set_icon(tm1651_gotek::Icon::Points, Light::On);
        display.show(123).unwrap();
        assert_eq!(sim.ram(), [0x06, 0x5B, 0x4F, 0x08]);
    }

    #[test]
    fn tm1638_jy_lkm() {
        use tm1638_jy_lkm::Icon;
        let (sim, mut display) = rig!("tm1638-jy-lkm", tm1638_jy_lkm::Display, strobe);
        display.flush().unwrap();
        sent(&sim);
        display.set_icon_colour(Icon::Led1, Colour::Red).unwrap();
        display.flush().unwrap();
        assert_eq!(sent(&sim), "[C1 01]");
        display.set_icon_colour(Icon::Led8, Colour::Green).unwrap();
        display.flush().unwrap();
        assert_eq!((sent(&sim).as_str(), sim.picture().trim()), ("[CF 02]", "[LED1: red] [LED8: green]"));
    }

    #[test]
    fn tm1638_inverted() {
        let (sim, mut display) = rig!("tm1638-inverted", tm1638_inverted::Display, strobe);
        display.set_icon(tm1638_inverted::Icon::Led1, Light::On);
        display.show("1.234").unwrap();
        assert_eq!(sim.ram()[8..], [0x74, 0, 0x79, 0, 0x5B, 0, 0xB0, 1]);
        sim.press("K3/KS8");
        assert!(display.read_keys().unwrap().contains(tm1638_inverted::Key::S1));
    }

    #[test]
    fn max7219_matrices() {
        macro_rules! top_right {
            ($name:literal, $display:path) => {{
                let (_, mut display) = rig!($name, $display, strobe);
                display.set_pixel(31, 0, Light::On).unwrap();
                display.set_pixel(22, 0, Light::On).unwrap();
                let (first, second) = display.ram().split_at(8);
                let lit = |ram: &[u8]| {
                    ram.iter().position(|&byte| byte != 0).map(|digit| [digit as u8 + 1, ram[digit]])
                };
                [lit(first).unwrap(), lit(second).unwrap()]
            }};
        }
        // The top right pixel of module 0, and the one beside that of module 1.
        assert_eq!(top_right!("max7219-4-matrix", max7219_4_matrix::Display), [[1, 0x01], [1, 0x02]]);
        assert_eq!(
            top_right!("max7219-4-matrix-parola", max7219_4_matrix_parola::Display),
            [[1, 0x80], [1, 0x40]]
        );
        assert_eq!(
            top_right!("max7219-4-matrix-icstation", max7219_4_matrix_icstation::Display),
            [[8, 0x80], [8, 0x40]]
        );
        assert_eq!(
            top_right!("max7219-4-matrix-generic", max7219_4_matrix_generic::Display),
            [[1, 0x80], [2, 0x80]]
        );
    }
}
