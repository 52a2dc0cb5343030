//! Real modules' wirings, and the faults reported against other drivers for them.

use std::time::Duration;

use segspec::{DatasheetTiming, DisplayError, DrawError, Error, Light, Number, Percent};
use segspec_sim::Sim;
use segspec_tests::*;

use crate::support::{rig, sent};

mod wiring {
    use super::*;

    #[test]
    fn tm1637_clock() {
        let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
        display.show("12:34").unwrap();
        assert_eq!(sent(&sim), "[40] [C0 06 DB 4F 66 00 00] [8B]");
        assert_eq!(sim.picture(), "     _   _\n  |  _|: _| |_|\n  | |_   _|   |\n");
    }

    #[test]
    fn tm1637_decimal() {
        let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
        display.show("12.34").unwrap();
        assert_eq!(sim.ram()[..4], [0x06, 0xDB, 0x4F, 0x66]);
    }

    #[test]
    fn tm1637_six_digit() {
        let (sim, mut display) = rig!("tm1637-six-digit", tm1637_six_digit::Display);
        display.show("123456").unwrap();
        assert_eq!((sim.ram(), sim.text()), (vec![0x4F, 0x5B, 0x06, 0x7D, 0x6D, 0x66], "123456".into()));
    }

    #[test]
    fn tm1638_led_and_key() {
        use tm1638_led_and_key::{Icon, Key, Keys};
        let (sim, mut display) = rig!("tm1638-led-and-key", tm1638_led_and_key::Display, strobe);
        display.set_icon(Icon::Led2, Light::On);
        display.set_icon(Icon::Led8, Light::On);
        display.show("01").unwrap();
        assert_eq!(sim.ram(), [0x3F, 0, 0x06, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
        for (index, key) in Key::ALL.into_iter().enumerate() {
            let mut reply = [0; 4];
            reply[index % 4] = if index < 4 { 1 << 0 } else { 1 << 4 };
            assert_eq!(Keys::from_reply(reply).iter().collect::<Vec<_>>(), [key]);
        }
    }

    #[test]
    fn tm1638_qyf() {
        let (sim, mut display) = rig!("tm1638-qyf", tm1638_qyf::Display, strobe);
        display.show("1").unwrap();
        assert_eq!(sim.ram(), [0, 0, 0x80, 0, 0x80, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
        display.show_in(7.., " .").unwrap();
        assert_eq!(sim.ram()[14], 0x01);
        for byte in 0..4 {
            for (bit, number) in [(2, 2 * byte + 1), (6, 2 * byte + 2), (1, 2 * byte + 9), (5, 2 * byte + 10)]
            {
                let mut reply = [0; 4];
                reply[byte] = 1 << bit;
                assert_eq!(format!("{:?}", tm1638_qyf::Keys::from_reply(reply)), format!("{{S{number}}}"));
            }
        }
    }

    #[test]
    fn tm1640_16_digit() {
        let (sim, mut display) = rig!("tm1640-16-digit", tm1640_16_digit::Display);
        display.show("0123456789     8.").unwrap();
        assert_eq!(
            sim.ram(),
            [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F, 0, 0, 0, 0, 0, 0xFF]
        );
    }

    #[test]
    fn tm1640_matrix() {
        let (sim, mut display) = rig!("tm1640-matrix", tm1640_matrix::Display);
        // The bottom row is address 0.
        display.set_pixel(2, 7, Light::On).and(display.set_pixel(7, 0, Light::On)).unwrap();
        display.flush().unwrap();
        assert_eq!(sim.ram()[..8], [1 << 2, 0, 0, 0, 0, 0, 0, 1 << 7]);
    }

    #[test]
    fn common_anode_circuits_of_the_datasheets() {
        let (sim, mut display) = rig!("aip1640-common-anode", aip1640_common_anode::Display);
        display.show("0").unwrap();
        assert_eq!(sim.ram()[..7], [1, 1, 1, 1, 1, 1, 0]);
        let (sim, mut display) = rig!("aip1929a-common-anode", aip1929a_common_anode::Display, strobe);
        display.show("0").unwrap();
        assert_eq!(sim.ram()[..13], [1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 0]);
    }

    #[test]
    fn max7219_8_digit() {
        let (sim, mut display) = rig!("max7219-8-digit", max7219_8_digit::Display, strobe);
        display.show("1.      7").unwrap();
        assert_eq!(sim.ram(), [0b0111_0000, 0, 0, 0, 0, 0, 0, 0b1011_0000]);
    }
}

mod reported_problems {
    use super::*;

    /// What `content` leaves on a four-digit display with points, and the result.
    fn shown(content: impl segspec::Content) -> (String, Option<DrawError>) {
        let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
        let error = display.show(content).err().map(|error| match error {
            DisplayError::Draw(error) => error,
            other => panic!("{other}"),
        });
        (sim.text().replace(' ', "_"), error)
    }

    #[test]
    fn a_slow_module_fails_at_datasheet_speed_and_works_by_default() {
        let (sim, display) = rig!("tm1637-clock", tm1637_clock::Display);
        sim.set_rise_time(Duration::from_micros(100));
        let mut display = display.with_timing::<DatasheetTiming>();
        assert!(matches!(display.show("12:34"), Err(DisplayError::Driver(_))));
        assert_eq!(sim.text(), "    ");

        let (clk, dio, delay) = display.release();
        sim.clear_log();
        tm1637_clock::Display::new(clk, dio, delay).show("12:34").unwrap();
        assert_eq!((sim.text().as_str(), sim.faults()), ("12:34", vec![]));
    }

    #[test]
    fn an_update_does_not_block_for_long() {
        let (sim, display) = rig!("tm1637-clock", tm1637_clock::Display);
        sim.set_rise_time(Duration::ZERO);
        let mut display = display.with_timing::<DatasheetTiming>();
        display.show("12:34").unwrap();
        let (_, before) = (sent(&sim), sim.now());
        display.show("12:35").unwrap();
        assert_eq!(sent(&sim), "[C3 6D]");
        assert!(sim.now().duration_since(before) < Duration::from_micros(50));
    }

    #[test]
    fn the_host_releases_the_line_for_the_ack() {
        let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
        sim.unplug();
        // Only a released line can read as "no ACK".
        assert_eq!(display.flush(), Err(Error::NoAck));
        sim.power_cycle();
        display.show("88:88").unwrap();
        assert_eq!(sim.faults(), []);
    }

    #[test]
    fn a_write_with_no_chip_is_an_error() {
        let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
        display.show("1").unwrap();
        sim.unplug();
        assert_eq!(display.show("2"), Err(DisplayError::Driver(Error::NoAck)));
    }

    #[test]
    fn address_4_is_not_address_0() {
        let (sim, mut chip) = rig!("tm1637", tm1637::Tm1637);
        chip.init().and(chip.write(tm1637::Address::at::<4>(), &[0x3F])).unwrap();
        assert_eq!(
            (sim.ram(), tm1637::Address::new(6), aip1635::Address::new(4)),
            (vec![0, 0, 0, 0, 0x3F, 0], None, None)
        );
    }

    #[test]
    fn digit_order_belongs_to_the_board() {
        let (sim, mut display) = rig!("tm1637-six-digit", tm1637_six_digit::Display);
        display.show(123_456).unwrap();
        assert_eq!(sim.text(), "123456");
    }

    #[test]
    fn a_point_is_not_a_colon() {
        let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
        display.show("11:11").unwrap();
        assert_eq!(display.show("29.65"), Err(DrawError::NoPoint.into()));
        assert_eq!(display.show(Number::fixed(2965, 2)), Err(DrawError::NoPoint.into()));
        assert_eq!(sim.text(), "11:11");
        assert_eq!(shown("29:65").1, Some(DrawError::NoColon));
    }

    #[test]
    fn upside_down_the_colon_stays() {
        let (sim, display) = rig!("tm1637-clock", tm1637_clock::Display);
        display.upside_down().show("12:34").unwrap();
        assert_eq!(sim.ram()[..4], [0x74, 0xF9, 0x5B, 0x30]);
    }

    #[test]
    fn the_sign_comes_before_the_zeros() {
        assert_eq!(shown(Number::integer(-7).zero_padded()), ("-007".into(), None));
    }

    #[test]
    fn zero_has_one_digit_and_no_sign() {
        assert_eq!(
            [shown(0), shown(Number::float(-0.04, 1))],
            [("___0".into(), None), ("__0.0".into(), None)]
        );
    }

    #[test]
    fn rounding_comes_before_layout() {
        assert_eq!(
            [37.10f32, 37.096, 9.9996].map(|value| shown(Number::float(value, 2)).0),
            ["37.10", "37.10", "10.00"]
        );
    }

    #[test]
    fn a_wrong_number_is_never_shown() {
        for result in [
            shown(12345),
            shown(-1000),
            shown(i32::MIN),
            shown(Number::float(f32::NAN, 1)),
            shown(Number::float(999.96, 1)),
        ] {
            assert_eq!(result, ("----".into(), Some(DrawError::Overflow)));
        }
    }

    #[test]
    fn a_field_is_rewritten_whole_and_alone() {
        let (sim, mut display) = rig!("tm1637-decimal", tm1637_decimal::Display);
        display.show("A.").and(display.show_in(2..4, 10)).and(display.show_in(2..4, 9)).unwrap();
        assert_eq!(sim.text(), "A.  9");
    }

    #[test]
    fn common_anode_is_transposed() {
        let (sim, mut display) = rig!("tm1638-qyf", tm1638_qyf::Display, strobe);
        display.show("12.345678").unwrap();
        assert_eq!(sim.text(), "12.345678");
    }

    #[test]
    fn keys_are_not_missed_on_a_fast_host() {
        let (sim, display) = rig!("tm1638-led-and-key", tm1638_led_and_key::Display, strobe);
        // Instant pins, and a data line that only just rises in time.
        sim.set_rise_time(Duration::from_nanos(400));
        let mut display = display.with_timing::<segspec::Timing<400>>();
        sim.press("S1");
        sim.press("S8");
        assert_eq!(
            (format!("{:?}", display.read_keys().unwrap()), sim.faults()),
            ("{S1, S8}".into(), vec![])
        );
    }

    #[test]
    fn brightness_is_applied_at_once_and_kept() {
        let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
        display.set_brightness(tm1637_clock::Brightness::Duty2of16).unwrap();
        assert!(!sent(&sim).contains("8B"));
        display
            .set_brightness(tm1637_clock::Brightness::Duty4of16)
            .and(display.off())
            .and(display.on())
            .unwrap();
        assert_eq!(sent(&sim), "[8A] [82] [8A]");
    }

    #[test]
    fn the_dimmest_level_is_not_off() {
        let (sim, mut display) = rig!("tm1637-clock", tm1637_clock::Display);
        display.set_brightness_percent(Percent::of::<0>()).unwrap();
        assert_eq!((sim.is_on(), sim.brightness().as_deref()), (true, Some("1/16")));
    }

    #[test]
    fn one_call_restores_a_chip_that_lost_power() {
        let (sim, mut display) = rig!("aip1612-panel", aip1612_panel::Display);
        display.show("42").unwrap();
        display.set_brightness(aip1612_panel::Brightness::Duty1of16).unwrap();
        display.driver_mut().set_mode(aip1612_panel::chip::Mode::Mode4x13).unwrap();
        sim.power_cycle();
        sent(&sim);
        display.restore().unwrap();
        assert_eq!(sent(&sim), "[00] [40] [C0 66 00 5B 00 00 00 00 00 00 00 00 00 00 00] [88]");
    }

    #[test]
    fn modules_on_shared_lines_keep_apart() {
        let left = Sim::new("tm1638-led-and-key").unwrap();
        let right = left.share_clock_and_data("tm1638-qyf").unwrap();
        let lines = segspec::bus::Shared::with_strobes(
            left.clk(),
            left.data(),
            [left.strobe(), right.strobe()],
            left.delay(),
        );
        let [a, b] = lines.ports();
        tm1638_led_and_key::Display::with_bus(a).show("LEFT").unwrap();
        tm1638_qyf::Display::with_bus(b).show("right").unwrap();
        assert!(left.shows("LEFT") && right.shows("right") && !right.shows("LEFT"));
    }
}
