//! The related chips. Every expected byte is a literal from the chip's fact sheet.

use segspec::{ChainPosition, Minima};
use segspec_tests::{CHIPS, Link, Op, aip650, aip1618, aip1628, fd628, ht16k33, max7219, pt6964};
use segspec_tests::{tm1618, tm1620, tm1628, tm1629a, tm1637, tm1638, tm1640, tm1650, tm1651, tm1668};

use crate::support::{bits_on_the_wire, rig, sent, zeros};

/// Checks what `init` sends, and the read that each key gives.
#[track_caller]
pub fn expect(names: &[&str], init: &str, reads: &[(&str, &str)]) {
    for name in names {
        let (sim, mut driver) =
            CHIPS.iter().find(|chip| chip.name == *name).unwrap().start(Link::Fast).unwrap();
        driver.run(Op::Init);
        assert_eq!(sent(&sim), init, "{name}");
        for (key, wire) in reads {
            let keys = || key.split_whitespace();
            keys().for_each(|key| sim.press(key));
            driver.run(Op::ReadKeys);
            keys().for_each(|key| sim.release(key));
            assert_eq!(sent(&sim), *wire, "{name} {key}");
        }
    }
}

pub fn family_init(mode: &str, bytes: usize) -> String {
    format!("{mode}[40] [C0{}] [8B]", zeros(bytes))
}

pub fn place(led: segspec::Led) -> (u8, u32) {
    (led.address(), led.mask().ilog2())
}

#[test]
fn two_wire_family() {
    let tm1637 = [
        ("", "[42 FF]"),
        ("K1/KS1", "[42 F7]"),
        ("K1/KS8", "[42 F0]"),
        ("K2/KS1", "[42 EF]"),
        ("K2/KS8", "[42 E8]"),
    ];
    expect(&["tm1637"], &family_init("", 6), &tm1637);
    expect(
        &["tm1651"],
        &family_init("", 4),
        &[("", "[42 FF]"), ("K1/KS1", "[42 F7]"), ("K1/KS7", "[42 F1]")],
    );
    expect(&["tm1640"], &family_init("", 16), &[]);
    assert_eq!(place(tm1637::led(tm1637::Grid::Grid6, tm1637::Segment::Seg8)), (5, 7));
    assert_eq!(place(tm1640::led(tm1640::Grid::Grid16, tm1640::Segment::Seg1)), (15, 0));
    assert_eq!(tm1651::Segment::from_number(8), None);
}

#[test]
fn tm1638_and_tm1629a() {
    let reads = [
        ("", "[42 00 00 00 00]"),
        ("K3/KS1 K2/KS3", "[42 01 02 00 00]"),
        ("K1/KS5 K3/KS8", "[42 00 00 04 10]"),
        ("K2/KS2 K1/KS8", "[42 20 00 00 40]"),
    ];
    expect(&["tm1638"], &family_init("", 16), &reads);
    expect(&["tm1629a"], &family_init("", 16), &[]);
    assert_eq!(place(tm1638::led(tm1638::Grid::Grid8, tm1638::Segment::Seg10)), (15, 1));
    assert_eq!(place(tm1629a::led(tm1629a::Grid::Grid1, tm1629a::Segment::Seg16)), (1, 7));
}

#[test]
fn tm1628_and_its_equals() {
    let reads = [("K1/KS1 K2/KS3", "[42 01 02 00 00 00]"), ("K1/KS6 K2/KS10", "[42 00 00 08 00 10]")];
    expect(&["tm1628", "aip1628", "fd628", "pt6964", "tm1668"], &family_init("[03] ", 14), &reads);
    use tm1628::{Mode, mode_4x13::*};
    assert_eq!(
        [Mode::Mode4x13, Mode::Mode5x12, Mode::Mode6x11, Mode::Mode7x10]
            .map(|mode| tm1628::DisplayMode::new().mode(mode).bits()),
        [0, 1, 2, 3]
    );
    assert_eq!(
        [Segment::Seg10, Segment::Seg12, Segment::Seg14].map(|segment| place(led(Grid::Grid4, segment))),
        [(7, 1), (7, 3), (7, 5)]
    );
}

#[test]
fn tm1618_and_tm1620() {
    let reads = [("K2/KS1 K2/KS4", "[42 02 10 00]"), ("K2/KS2 K2/KS3 K2/KS5", "[42 10 02 02]")];
    expect(&["tm1618", "aip1618"], &family_init("[03] ", 14), &reads);
    expect(&["tm1620"], &family_init("[02] ", 12), &[]);
    assert_eq!(
        (tm1618::Mode::Mode6x6 as u8, tm1618::mode_6x6::Segment::ALL.len(), tm1620::Mode::from_code(3)),
        (2, 6, None)
    );
    assert_eq!(
        place(tm1618::mode_4x8::led(tm1618::mode_4x8::Grid::Grid1, tm1618::mode_4x8::Segment::Seg12)),
        (1, 3)
    );
    assert_eq!(
        place(tm1620::mode_4x10::led(tm1620::mode_4x10::Grid::Grid2, tm1620::mode_4x10::Segment::Seg13)),
        (3, 4)
    );
}

#[test]
fn timing_minima() {
    let row = |m: Minima| [m.clock_high, m.setup, m.hold, m.clock_to_strobe, m.read_wait, m.clock_period];
    for (timings, expected) in [
        (&[tm1637::TIMING, tm1651::TIMING][..], [400, 100, 100, 0, 1000, 2000]),
        (&[tm1638::TIMING], [400, 100, 100, 1000, 2000, 1000]),
        (&[tm1640::TIMING], [400, 100, 100, 0, 0, 1000]),
        (&[tm1628::TIMING, tm1668::TIMING], [500, 100, 100, 1000, 2000, 1000]),
        (
            &[aip1628::TIMING, pt6964::TIMING, tm1618::TIMING, aip1618::TIMING],
            [400, 100, 100, 1000, 1000, 1000],
        ),
        (&[fd628::TIMING], [500, 100, 100, 1000, 1000, 1000]),
        (&[tm1620::TIMING, tm1629a::TIMING], [500, 100, 100, 1000, 0, 1000]),
        (&[tm1650::TIMING, aip650::TIMING], [100, 30, 10, 0, 0, 250]),
        (&[max7219::TIMING], [50, 25, 0, 0, 0, 100]),
        (&[ht16k33::TIMING], [600, 100, 0, 0, 0, 2500]),
    ] {
        timings.iter().for_each(|&timing| assert_eq!(row(timing), expected));
    }
    const {
        assert!(
            tm1637::TIMING.read_period > 4000
                && tm1638::TIMING.frame_gap == 1000
                && ht16k33::TIMING.clock_low == 1300
        )
    };
}

#[test]
fn tm1650_and_aip650() {
    let reads = [
        ("", "[4F 2E]"),
        ("KI1/DIG1", "[4F 44]"),
        ("KI7/DIG4", "[4F 77]"),
        ("KI3/DIG2 KI2/DIG4", "[4F 4F]"),
        ("KI1/DIG1 KI1+KI2/DIG3", "[4F 7E]"),
    ];
    expect(&["tm1650", "aip650"], "[68 00] [6A 00] [6C 00] [6E 00] [48 41]", &reads);

    let (sim, mut chip) = rig!("tm1650", tm1650::Tm1650);
    chip.init().unwrap();
    sent(&sim);
    chip.write(tm1650::Address::at::<2>(), &[0x3F, 0x86]).unwrap();
    chip.set_brightness_percent(segspec::Percent::of::<100>()).unwrap();
    chip.set_brightness(tm1650::Brightness::Level1).unwrap();
    chip.set_mode(tm1650::Mode::Mode4x7).unwrap();
    chip.send(tm1650::DisplayControl::new().on().standby()).unwrap();
    assert!(!sim.is_on());
    chip.off().unwrap();
    sim.press("KI1/DIG1");
    assert!(chip.read_keys().unwrap().is_empty());
    assert_eq!(sent(&sim), "[6C 3F] [6E 86] [48 01] [48 11] [48 19] [48 15] [48 18] [4F 2E]");
    // After a release the chip answers with the last code minus 0x40.
    assert!(tm1650::Keys::from_reply([0x04]).is_empty());
}

#[test]
fn max7219_registers() {
    let digits: String = (1..=8).map(|register| format!("[0{register} 00] ")).collect();
    expect(&["max7219"], &format!("[0F 00] [09 00] [0B 07] {digits}[0A 08] [0C 01]"), &[]);

    let (sim, mut chip) = rig!("max7219", max7219::Max7219, strobe);
    chip.init().unwrap();
    sent(&sim);
    chip.set_brightness(max7219::Brightness::Duty31of32).unwrap();
    chip.set_mode(max7219::Mode::Mode2x8).unwrap();
    chip.send(max7219::DecodeMode::new().grids(0b10)).unwrap();
    chip.write(max7219::Address::FIRST, &[0x04, 0x84, 0xFF]).unwrap();
    assert_eq!(sent(&sim), "[0A 0F] [0B 01] [0C 01] [09 02] [01 04] [02 84] [03 FF]");
    // From G to DP: a raw byte, a decoded "4." and a grid past the scan limit.
    assert!(sim.picture().starts_with("DIG0 ..#.....\nDIG1 ##..##.#\nDIG2 ........\n"));
    chip.off().unwrap();
    chip.send(max7219::DisplayTest::new().all_on()).unwrap();
    assert_eq!((sent(&sim).as_str(), sim.picture().contains('.')), ("[0C 00] [0F 01]", false));
}

#[test]
fn max7219_chain() {
    let (sim, chip) = rig!("max7219-4-matrix", max7219::Max7219, strobe);
    let mut chain = chip.chained::<4>();
    chain.init().unwrap();
    assert!(sent(&sim).ends_with("[0C 01 0C 01 0C 01 0C 01]"));
    chain.write_to(ChainPosition::at::<1>(), max7219::Address::at::<6>(), &[0x55, 0x66]).unwrap();
    chain.send_to(ChainPosition::at::<3>(), max7219::Intensity::new()).unwrap();
    assert_eq!(sent(&sim), "[00 00 00 00 07 55 00 00] [00 00 00 00 08 66 00 00] [0A 00 00 00 00 00 00 00]");
    assert_eq!(sim.ram()[8..16], [0, 0, 0, 0, 0, 0, 0x55, 0x66]);
    assert_eq!(
        chain.write_to(ChainPosition::at::<1>(), max7219::Address::at::<7>(), &[0; 2]),
        Err(segspec::Error::PastEnd)
    );
    assert_eq!(ChainPosition::<4>::new(4), None);
}

#[test]
fn ht16k33_over_bit_banged_i2c() {
    let reads =
        [("K1/KS0 K13/KS2", "[E0 40] [E1 01 00 00 00 00 10]"), ("K9/KS1", "[E0 40] [E1 00 00 00 01 00 00]")];
    expect(&["ht16k33"], &format!("[E0 21] [E0 00{}] [E0 E7] [E0 81]", zeros(16)), &reads);

    let (sim, chip) = rig!("ht16k33", ht16k33::Ht16k33);
    let mut chip = chip.with_address(ht16k33::I2cAddress::at::<0x77>());
    assert_eq!(chip.init(), Err(segspec::Error::NoAck));
    sim.set_i2c_address(0x77);
    chip.init().unwrap();
    sent(&sim);
    chip.set_blink(ht16k33::Blink::OneHertz).unwrap();
    chip.set_brightness(ht16k33::Brightness::Duty16of16).unwrap();
    chip.off().unwrap();
    chip.on().unwrap();
    chip.send(ht16k33::RowInt::new().interrupt().active_high()).unwrap();
    assert_eq!(sent(&sim), "[EE 85] [EE EF] [EE 84] [EE 85] [EE A3]");
    assert_eq!((ht16k33::I2cAddress::new(0x6F), ht16k33::I2cAddress::new(0x78)), (None, None));

    // A press that has ended is still reported, once.
    sim.press("K2/KS1");
    sim.release("K2/KS1");
    assert!(chip.read_keys().unwrap().contains(ht16k33::Key::K2Ks1));
    assert!(chip.read_keys().unwrap().is_empty());
    // The host acknowledges each byte but the last, and then clocks once for the stop.
    assert!(bits_on_the_wire(&sim).ends_with(concat!("00000000", "0", "00000000", "1", "0")));
}
