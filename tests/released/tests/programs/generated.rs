use segspec::{InRange, Led, Minima};

use crate::{Outcome, aip1612, aip1640, ht16k33, max7219, tm1638_led_and_key};

segspec::chip!("chips/awkward names.toml");
segspec::chip!("chips/pump.toml");

#[test]
fn command_builders() {
    use aip1612::{Address, Brightness, Buzzer, DataCommand, DisplayControl, DisplayMode, Mode, SetAddress};
    const BYTES: [u8; 5] = [
        DataCommand::new().fixed_address().with_read_keys(false).buzzer(Buzzer::Keep).bits(),
        DataCommand::new().read_keys().with_fixed_address(false).bits(),
        SetAddress::new().address(Address::at::<13>()).bits(),
        DisplayControl::new().on().brightness(Brightness::Duty10of16).bits(),
        DisplayMode::new().mode(Mode::Mode5x12).bits(),
    ];
    assert_eq!(BYTES, [0x64, 0x42, 0xCD, 0x8B, 0x01]);
    assert_eq!(DisplayControl::default().with_on(true), DisplayControl::new().on());

    let word: u16 = max7219::WriteDigit::new().address(max7219::Address::FIRST).segments(0x30).bits();
    assert_eq!(word, 0x0130);
    assert_eq!(ht16k33::DisplaySetup::new().blink(ht16k33::Blink::OneHertz).on().bits(), 0x85);
    assert_eq!(pump::Run::new().reverse().speed(pump::RunSpeed::Fast).bits(), 0x87);
    assert_eq!(pump::Dose::new().millilitres(InRange::of::<250>()).bits(), 0x40FA);
    assert_eq!(InRange::<1, 3000>::new(7).map(InRange::get), Some(7));
    assert_eq!(awkward_names::AddressCommand::new().bits(), 0x2000_0000u32);
}

#[test]
fn tables_and_layouts() {
    use aip1612::mode_4x13::{Grid, Ram, Segment, led};
    use aip1612::{Beep, Brightness, Buzzer, Key, Keys, Mode};
    assert_eq!(
        [Brightness::ALL.len(), Mode::ALL.len(), Key::ALL.len(), Beep::ALL.len(), Buzzer::ALL.len()],
        [8, 4, 20, 2, 4]
    );
    assert_eq!((Brightness::from_code(3), Mode::from_code(4)), (Some(Brightness::Duty10of16), None));
    assert_eq!((Brightness::Duty14of16 as u8, Key::ALL[0] as u8), (7, 0));
    assert_eq!((Grid::from_number(2), Segment::from_number(11)), (Some(Grid::Grid2), None));

    const LED: Led = led(Grid::Grid2, Segment::Seg12);
    const RAM: Ram = Ram::BLANK
        .with(Grid::Grid2, Segment::Seg12)
        .with(Grid::ALL[0], Segment::ALL[0])
        .without(Grid::Grid1, Segment::Seg1);
    assert_eq!((LED.address(), LED.mask()), (3u8, 0x08u8));
    assert_eq!(RAM.bytes()[..4], [0, 0, 0, 0x08]);
    assert_eq!(aip1640::Ram::BLANK.bytes(), &[0; 16]);

    const KEYS: Keys = Keys::from_reply([0x83, 0x03, 0x03, 0x03, 0x03]);
    assert_eq!((KEYS.iter().collect::<Vec<_>>(), KEYS.reply()[0]), (vec![Key::K1Ks1], 0x83));
    assert!(KEYS.contains(Key::K1Ks1) && !KEYS.is_empty() && KEYS == Keys::from_reply([0x80, 0, 0, 0, 0]));
    assert_eq!(format!("{KEYS:?}"), "{K1Ks1}");
}

#[test]
fn timing_and_a_boards_chip() -> Outcome {
    let Minima { clock_period, clock_low, clock_high, setup, hold, read_wait, output_delay, .. } =
        aip1612::TIMING;
    assert_eq!(
        [clock_period, clock_low, clock_high, setup, hold, read_wait, output_delay],
        [1000, 500, 500, 100, 100, 1000, 75]
    );
    let Minima { start_stop, frame_gap, clock_to_strobe, read_period, power_on, .. } = ht16k33::TIMING;
    assert_eq!([start_stop, frame_gap, clock_to_strobe, read_period, power_on], [600, 1300, 0, 0, 1_000_000]);
    assert_ne!(Minima { setup: 1, ..Minima::NONE }, Minima::NONE);

    let level: tm1638_led_and_key::chip::Brightness = tm1638_led_and_key::Brightness::Duty1of16;
    assert_eq!((level as u8, tm1638_led_and_key::Icon::ALL.len()), (0, 8));
    assert_eq!(ht16k33::I2cAddress::new(0x77).ok_or("no such address")?.get(), 0x77);
    assert_eq!(ht16k33::I2cAddress::FIRST, segspec::I2cAddress::at::<0x70>());
    Ok(())
}
