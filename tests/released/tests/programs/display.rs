use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use embedded_hal::digital::InputPin;
use segspec::board::{Board, HasDigits, HasMatrix, HasNamedKeys, Icon, UpsideDown};
use segspec::bus::Bus;
use segspec::{
    Blink, Content, Display, DisplayError, DrawError, Error, Glyph, KeyEvent, KeyTimes, Keypad, Light, Lossy,
    Micros, Millis, Number, Percent, Scroll, Separator, Time, asynch,
};
use segspec_sim::{Sim, block_on};

use crate::{
    Outcome, aip1642_panel, ht16k33_14_segment, max7219_4_matrix, tm1637_clock, tm1637_decimal,
    tm1638_led_and_key,
};

segspec::board!("chips/scrambled.toml");

/// The same calls on the blocking and on the async display.
macro_rules! every_call {
    ($sim:ident, $display:ident $($wait:tt)*) => {{
        use tm1638_led_and_key::{Brightness, Icon, Key};
        $display.off()$($wait)*?;
        $display.show("12")$($wait)*?;
        assert!(!$sim.is_on());
        $display.on()$($wait)*?;
        $sim.clear_log();
        $display.draw("8")?;
        $display.set_brightness(Brightness::Duty1of16)$($wait)*?;
        $display.set_brightness_percent(Percent::of::<100>())$($wait)*?;
        $display.clear();
        $display.draw_in(1..=1, '2'.to_string().as_str())?;
        $display.set_icon(Icon::Led8, Light::On);
        $display.show_in(..1, 1)$($wait)*?;
        $display.flush()$($wait)*?;
        assert_eq!($sim.wire(), "[88] [8F] [CF 01]");
        write!($display, "{:3}", 7)$($wait)*?;
        assert_eq!($display.ram()[4], 0x07);
        $sim.power_cycle();
        $display.restore()$($wait)*?;
        $sim.press("S2");
        assert!($display.read_keys()$($wait)*?.contains(Key::S2));
        assert_eq!(($sim.text().as_str(), $sim.faults()), ("  7     ", vec![]));
        $display.driver_mut().off()$($wait)*?;
        assert!(format!("{:?}", $display).starts_with("Display"));
        $display.with_timing::<segspec::DatasheetTiming>().into_driver().on()$($wait)*?;
        assert!($sim.is_on());
        Ok(())
    }};
}

#[test]
fn every_call_blocking() -> Outcome {
    let sim = Sim::new("tm1638-led-and-key")?;
    let mut display: Display<tm1638_led_and_key::Board, _, 1> =
        tm1638_led_and_key::Display::new(sim.clk(), sim.data(), sim.strobe(), sim.delay());
    every_call!(sim, display)
}

#[test]
fn every_call_async() -> Outcome {
    let sim = Sim::new("tm1638-led-and-key")?;
    let mut display: asynch::Display<tm1638_led_and_key::Board, _> =
        tm1638_led_and_key::DisplayAsync::new(sim.clk(), sim.data(), sim.strobe(), sim.delay());
    block_on(async { every_call!(sim, display.await) })
}

/// What a board with points reads after `content`, and the error.
fn shown(content: impl Content) -> (String, Option<DrawError>) {
    fn show<P: HasDigits, B: Bus<P::Chip>>(
        display: &mut Display<P, B>,
        content: impl Content,
    ) -> Option<DrawError> {
        match display.show_in(..P::DIGITS, content) {
            Err(DisplayError::Draw(error)) => Some(error),
            _ => None,
        }
    }
    let sim = Sim::new("tm1637-decimal").unwrap();
    let mut display = tm1637_decimal::Display::new(sim.clk(), sim.data(), sim.delay());
    display.show("8888").unwrap();
    let error = show(&mut display, content);
    (sim.text(), error)
}

#[test]
fn every_kind_of_content() {
    let (small, wide, native): (Number<u32>, Number<u64>, Number<usize>) =
        (Number::fixed(-15i16, 1), Number::float(0.125f32, 2), Number::integer(7usize).zero_padded());
    let (start, step) = (Millis(0), Millis(100));
    let fine = [
        (shown("1.2°C"), "1.2°C"),
        (shown(format_args!("{}", 12)), "12  "),
        (shown(Lossy("1:2W345")), "12?3"),
        (shown(Glyph::B | Glyph::C), "1   "),
        (shown([Glyph::BLANK, Glyph::G]), " -  "),
        (shown(&[Glyph::from_bits(0x3F)][..]), "0   "),
        (shown(small), " -1.5"),
        (shown(wide), " 0.12"),
        (shown(native), "0007"),
        (shown(Number::hex(0xBEEFu16)), "bEEF"),
        (shown(Time::new(9, 5).separator(Separator::Point).zero_padded()), "09.05"),
        (shown(Time::new(9, 5).separator(Separator::Dark)), " 905"),
        (shown(Scroll::new("12345", step, start).at(Millis(100))), "2345"),
        (shown(Scroll::new("1W", step, start).lossy().at(start)), "1?  "),
        (shown(Blink::new(step, start).at(Millis(100), 1)), "    "),
        (shown(Some(-1i8)), "  -1"),
    ];
    for (found, text) in fine {
        assert_eq!(found, (text.into(), None));
    }
    let integers = [
        shown(9u8),
        shown(9u16),
        shown(9i16),
        shown(9u32),
        shown(9i32),
        shown(9u64),
        shown(9i64),
        shown(9usize),
        shown(9isize),
    ];
    assert!(integers.iter().all(|(text, _)| text == "   9"));
    assert!(Blink::new(step, start).is_lit(start));

    assert_eq!(shown("12345"), ("8888".into(), Some(DrawError::TooLong)));
    assert_eq!(shown("W"), ("8888".into(), Some(DrawError::NoGlyph)));
    assert_eq!(shown(Time::new(1, 2).separator(Separator::Colon)), ("8888".into(), Some(DrawError::NoColon)));
    assert_eq!(shown(Time::new(1, 2).seconds(3)), ("----".into(), Some(DrawError::Overflow)));
    assert_eq!(shown(10_000), ("----".into(), Some(DrawError::Overflow)));
}

#[test]
fn strokes() -> Outcome {
    use Glyph as G;
    let strokes = [G::A, G::B, G::C, G::D, G::E, G::F, G::G1, G::G2, G::H, G::J, G::K, G::L, G::M, G::N];
    assert_eq!(strokes.map(Glyph::bits), std::array::from_fn(|bit| 1u16 << bit));
    assert_eq!((G::G1.with(G::G2), G::from_bits(0xC000)), (G::G, G::default()));

    let sim = Sim::new("ht16k33-14-segment")?;
    let address = ht16k33_14_segment::chip::I2cAddress::FIRST;
    let mut display =
        ht16k33_14_segment::Display::new(sim.clk(), sim.data(), sim.delay()).with_address(address);
    display.show([G::N | G::A])?;
    assert_eq!(sim.ram()[..2], [0x01, 0x20]);
    Ok(())
}

#[test]
fn errors() -> Outcome {
    let sim = Sim::new("tm1637-clock")?;
    let mut display = tm1637_clock::Display::new(sim.clk(), sim.data(), sim.delay());
    assert_eq!(display.draw("1."), Err(DrawError::NoPoint));
    assert_eq!(display.show_in(5.., 1), Err(DrawError::OutOfRange.into()));
    sim.unplug();
    assert_eq!(display.show(1), Err(DisplayError::Driver(Error::NoAck)));
    assert_ne!(DisplayError::<()>::from(Error::NoAck).to_string(), DrawError::Format.to_string());
    let (_clk, _data, _delay) = display.release();
    Ok(())
}

#[test]
fn pixels_and_mounting() -> Outcome {
    fn size<P: Board<Timing = segspec::DefaultTiming> + HasMatrix>() -> [usize; 2] {
        [P::WIDTH, P::HEIGHT]
    }
    assert_eq!(size::<UpsideDown<max7219_4_matrix::Board>>(), [32, 8]);
    let sim = Sim::new("max7219-4-matrix")?;
    let mut display = max7219_4_matrix::Display::with_bus(segspec::bus::Spi::new(sim.spi(), sim.delay()));
    display.set_pixel(0, 0, Light::from(true))?;
    let mut display: Display<UpsideDown<max7219_4_matrix::Board>, _, 4> = display.upside_down();
    display.draw_iter([Pixel(Point::new(0, 0), BinaryColor::On)])?;
    display.set_pixel(1, 0, Light::Off)?;
    display.flush()?;
    assert_eq!((sim.ram()[24], sim.ram()[7], display.size()), (0x80, 0x01, Size::new(32, 8)));

    let sim = Sim::new("chips/scrambled.toml")?;
    let mut display = scrambled::Display::new(sim.clk(), sim.data(), sim.delay()).upside_down();
    display.show("6E")?;
    assert_eq!(sim.text(), "39");
    display.upside_down().show("47")?;
    assert_eq!(sim.text(), "47");
    Ok(())
}

#[test]
fn icons_keys_and_events() {
    use tm1638_led_and_key::{Board, Key, Keys};
    fn first_key<P: HasNamedKeys>() -> P::Key {
        <P::Key as segspec::chip::Key>::ALL[0]
    }
    let led = Icon::<Board>::led(tm1638_led_and_key::Icon::Led2);
    assert_eq!((led.address(), led.mask(), first_key::<Board>()), (3, 1, Key::S1));

    const KEYPAD: Keypad<Key> =
        Keypad::with_times(KeyTimes::new().debounce(Millis(10)).long_press(Millis(20)).repeat(Millis(10)));
    let mut keypad = KEYPAD.clone();
    let poll = |now| keypad.poll(Keys::from_reply([u8::from(now < 50), 0, 0, 0]), Millis(now));
    let events: Vec<_> = (0..70).step_by(10).flat_map(poll).collect();
    assert_eq!(
        events,
        [KeyEvent::Press, KeyEvent::LongPress, KeyEvent::Repeat, KeyEvent::Release]
            .map(|event| event(Key::S1))
    );
    assert_eq!(KeyTimes::default(), KeyTimes::new());
    assert_eq!(format!("{:?}", Keypad::<Key>::default()), format!("{:?}", Keypad::<Key>::new()));
}

#[test]
fn a_board_that_the_host_scans() -> Outcome {
    let sim = Sim::new("aip1642-panel")?;
    let mut display = aip1642_panel::Display::new(sim.clk(), sim.data(), sim.delay());
    display.show(1642)?;
    assert_eq!([display.refresh()?, display.refresh()?], [Micros(1000); 2]);
    sim.press("S3");
    for _ in 0..30 {
        display.refresh_with_keys(sim.key_line().is_high()?.into())?;
    }
    assert!(sim.shows("1642") && display.scanned_keys().contains(aip1642_panel::Key::S3));
    assert_eq!(sim.lit_times().len(), 4);
    Ok(())
}
