//! The five AiP chips. Every expected byte is a literal from a datasheet.

use std::time::Duration;

use embedded_hal::digital::InputPin;
use segspec::{DatasheetTiming, Error, Micros, Percent, WriteOnly};
use segspec_sim::{Line, Sim};
use segspec_tests::{aip1612, aip1635, aip1640, aip1642, aip1929a};

use crate::support::{bits_on_the_wire, rig, sent, vcd, zeros};

#[test]
fn commands_are_constants() {
    use aip1640::{Address, Brightness, DataCommand, DisplayControl, SetAddress};
    const ON: DisplayControl = DisplayControl::new().on();
    assert_eq!(const { ON.brightness(Brightness::Duty1of16).bits() }, 0x88);
    assert_eq!(const { ON.brightness(Brightness::Duty10of16).bits() }, 0x8B);
    assert_eq!(const { ON.with_on(false).bits() }, 0x80);
    assert_eq!(const { DataCommand::new().fixed_address().bits() }, 0x44);
    assert_eq!(const { SetAddress::new().address(Address::at::<0x0D>()).bits() }, 0b1100_1101);
    assert_eq!(const { SetAddress::new().address(Address::at::<0x0E>()).bits() }, 0b1100_1110);
    assert_eq!(aip1612::DataCommand::new().buzzer(aip1612::Buzzer::OneSecond).read_keys().bits(), 0x72);
    assert_eq!(
        (aip1640::TIMING.clock_high, aip1612::TIMING.clock_high, aip1612::TIMING.clock_period),
        (400, 500, 1000)
    );
}

#[test]
fn run_time_values_are_checked() {
    assert_eq!(aip1612::Address::new(0x0D).map(|address| address.get()), Some(0x0D));
    assert_eq!(aip1612::Address::new(0x0E), None);
    assert_eq!(aip1640::Brightness::from_code(7), Some(aip1640::Brightness::Duty14of16));
    assert_eq!(aip1640::Brightness::from_code(8), None);
    assert_eq!(aip1612::mode_4x13::Segment::from_number(11), None);
    assert_eq!(aip1612::mode_6x11::Segment::from_number(13), None);
    assert_eq!((Percent::new(100).map(Percent::get), Percent::new(101)), (Some(100), None));
}

#[test]
fn bit_order_and_ninth_clock() {
    // Each frame ends with the clock that its stop needs.
    let (sim, mut chip) = rig!("aip1640", aip1640::Aip1640);
    chip.send(aip1640::DataCommand::new()).unwrap();
    assert_eq!(bits_on_the_wire(&sim), concat!("00000010", "0"));
    let (sim, mut chip) = rig!("aip1929a", aip1929a::Aip1929a, strobe);
    chip.send(aip1929a::DataCommand::new()).unwrap();
    assert_eq!(bits_on_the_wire(&sim), "00000010");
    let (sim, mut chip) = rig!("aip1635", aip1635::Aip1635);
    chip.send(aip1635::DataCommand::new()).unwrap();
    assert_eq!(bits_on_the_wire(&sim), concat!("00000010", "0", "0"));
    let (sim, mut chip) = rig!("aip1612", aip1612::Aip1612);
    chip.send(aip1612::DataCommand::new()).unwrap();
    assert_eq!(bits_on_the_wire(&sim), concat!("01000000", "0", "0"));
}

#[test]
fn aip1640_examples() {
    use aip1640::{Address, Grid, Ram, Segment};
    let (sim, mut chip) = rig!("aip1640", aip1640::Aip1640);
    chip.init().unwrap();
    assert_eq!(sent(&sim), format!("[40] [C0{}] [8B]", zeros(16)));
    chip.write(Address::FIRST, &[0x3F]).unwrap();
    assert_eq!(sent(&sim), "[C0 3F]");
    chip.write_fixed(&[(Address::at::<5>(), 0x77)]).unwrap();
    chip.write(Address::at::<15>(), &[0x01]).unwrap();
    assert_eq!(sent(&sim), "[44] [C5 77] [40] [CF 01]");

    let common_anode_zero =
        Grid::ALL[..6].iter().fold(Ram::BLANK, |ram, &grid| ram.with(grid, Segment::Seg1));
    assert_eq!(common_anode_zero.bytes()[..7], [1, 1, 1, 1, 1, 1, 0]);
    assert_eq!(common_anode_zero.without(Grid::Grid2, Segment::Seg1).bytes()[..3], [1, 0, 1]);
}

#[test]
fn brightness_and_power() {
    let (sim, mut chip) = rig!("aip1640", aip1640::Aip1640);
    chip.init().unwrap();
    sent(&sim);
    chip.set_brightness(aip1640::Brightness::Duty1of16).unwrap();
    chip.off().unwrap();
    chip.set_brightness(aip1640::Brightness::Duty14of16).unwrap();
    chip.on().unwrap();
    assert_eq!(sent(&sim), "[88] [80] [87] [8F]");
    // 6, 12.5, 25, 62.5 and 87.5 percent are the nearest real duties.
    for percent in [0, 12, 40, 50, 100] {
        chip.set_brightness_percent(Percent::new(percent).unwrap()).unwrap();
    }
    assert_eq!(sent(&sim), "[88] [89] [8A] [8B] [8F]");
}

#[test]
fn the_display_never_comes_on_before_init() {
    let (sim, mut chip) = rig!("aip1612", aip1612::Aip1612);
    assert_eq!(chip.on(), Err(Error::NotInitialized));
    assert_eq!(chip.write(aip1612::Address::FIRST, &[1]), Err(Error::NotInitialized));
    chip.set_brightness(aip1612::Brightness::Duty2of16).unwrap();
    chip.set_mode(aip1612::Mode::Mode5x12).unwrap();
    assert_eq!(sent(&sim), "");
    chip.init().unwrap();
    assert_eq!(sent(&sim), format!("[01] [40] [C0{}] [89]", zeros(14)));

    let (sim, mut chip) = rig!("aip1635", aip1635::Aip1635);
    chip.off().unwrap();
    chip.init_with(&[1, 2, 3, 4]).unwrap();
    assert_eq!(sent(&sim), "[40] [C0 01 02 03 04] [83]");
}

#[test]
fn aip1929a_examples() {
    use aip1929a::{Grid, Ram, Segment, led};
    let place = |led: segspec::Led| (led.address(), led.mask());
    assert_eq!(place(led(Grid::Grid2, Segment::Seg9)), (0x03, 1 << 0));
    assert_eq!(place(led(Grid::Grid8, Segment::Seg16)), (0x0F, 1 << 7));

    let (sim, mut chip) = rig!("aip1929a", aip1929a::Aip1929a, strobe);
    let zero = Grid::ALL[..6].iter().fold(Ram::BLANK, |ram, &grid| ram.with(grid, Segment::Seg1));
    chip.init_with(zero.bytes()).unwrap();
    assert_eq!(sent(&sim), "[40] [C0 01 00 01 00 01 00 01 00 01 00 01 00 00 00 00 00] [8B]");
}

#[test]
fn aip1635_keys() {
    let (sim, mut chip) = rig!("aip1635", aip1635::Aip1635);
    chip.init().unwrap();
    assert_eq!(sent(&sim), "[40] [C0 00 00 00 00] [8B]");
    assert!(chip.read_keys().unwrap().is_empty());
    assert_eq!(sent(&sim), "[42 FF]");
    for (number, code) in (1..).zip(["F7", "F6", "F5", "F4", "F3", "F2", "F1"]) {
        sim.press(&format!("K1/KS{number}"));
        assert_eq!(format!("{:?}", chip.read_keys().unwrap()), format!("{{K1Ks{number}}}"));
        sim.release(&format!("K1/KS{number}"));
        assert_eq!(sent(&sim), format!("[42 {code}]"));
    }
    // The datasheet prints KS7 in wire order.
    assert!(bits_on_the_wire(&sim).ends_with(concat!("1000", "1111", "0", "0")));
    chip.write(aip1635::Address::at::<1>(), &[0x3F]).unwrap();
    assert_eq!(sent(&sim), "[40] [C1 3F]");
}

#[test]
fn aip1612_modes_and_layout() {
    use aip1612::{Mode, mode_4x13, mode_5x12, mode_6x11, mode_7x10};
    let place = |led: segspec::Led| (led.address(), led.mask());
    assert_eq!(place(mode_6x11::led(mode_6x11::Grid::Grid1, mode_6x11::Segment::Seg12)), (0x01, 1 << 3));
    assert_eq!(place(mode_7x10::led(mode_7x10::Grid::Grid7, mode_7x10::Segment::Seg10)), (0x0D, 1 << 1));
    assert_eq!(
        [mode_4x13::Segment::ALL.len(), mode_5x12::Segment::ALL.len(), mode_6x11::Segment::ALL.len()],
        [13, 12, 11]
    );

    let (sim, mut chip) = rig!("aip1612", aip1612::Aip1612);
    chip.init().unwrap();
    assert_eq!(sent(&sim), format!("[03] [40] [C0{}] [8B]", zeros(14)));
    for mode in [Mode::Mode4x13, Mode::Mode5x12, Mode::Mode6x11] {
        chip.set_mode(mode).unwrap();
    }
    assert_eq!(sent(&sim), "[00] [8B] [01] [8B] [02] [8B]");

    // What the driver guards against: a change of mode stops display and keys, a repeat does not.
    sim.press("K1/KS1");
    chip.send(aip1612::DisplayMode::new().mode(Mode::Mode6x11)).unwrap();
    assert!(sim.is_on() && !chip.read_keys().unwrap().is_empty());
    chip.send(aip1612::DisplayMode::new().mode(Mode::Mode7x10)).unwrap();
    assert!(!sim.is_on() && chip.read_keys().unwrap().is_empty());
}

#[test]
fn aip1612_keys() {
    let (sim, mut chip) = rig!("aip1612", aip1612::Aip1612);
    chip.init().unwrap();
    sent(&sim);
    chip.read_keys().unwrap();
    // The command, four bytes and their ninth clocks, and a stop on the seventh clock of the fifth.
    assert_eq!(sim.frames()[0].clocks, 9 + 4 * 9 + 7);
    assert_eq!(sent(&sim), "[42 03 03 03 03 03]");

    sim.press("K2/KS4");
    sim.press("K1/KS9");
    assert_eq!(
        chip.read_keys().unwrap().iter().collect::<Vec<_>>(),
        [aip1612::Key::K2Ks4, aip1612::Key::K1Ks9]
    );
    assert!(sim.frames()[0].meaning.ends_with("keys K2/KS4 K1/KS9"));
    assert_eq!(sent(&sim), "[42 03 0B 03 03 83]");
}

#[test]
fn aip1612_beep_survives_writes_and_reads() {
    use aip1612::{Address, Beep};
    let (sim, mut chip) = rig!("aip1612", aip1612::Aip1612);
    chip.init().unwrap();
    sent(&sim);
    chip.beep(Beep::QuarterSecond).unwrap();
    assert_eq!(sent(&sim), "[40] [50]");
    chip.write(Address::FIRST, &[1]).unwrap();
    chip.write_fixed(&[(Address::FIRST, 2)]).unwrap();
    chip.read_keys().unwrap();
    assert_eq!(sent(&sim), "[60] [C0 01] [64] [C0 02] [62 03 03 03 03 03]");
    sim.advance(Duration::from_millis(240));
    assert!(sim.is_beeping());
    sim.advance(Duration::from_millis(10));
    assert!(!sim.is_beeping());

    chip.beep(Beep::OneSecond).unwrap();
    sim.advance(Duration::from_millis(990));
    assert!(sim.is_beeping());
    chip.silence().unwrap();
    assert_eq!((sent(&sim).as_str(), sim.is_beeping()), ("[40] [70] [40]", false));
}

#[test]
fn aip1642_word_and_latch() {
    let (sim, chip) = rig!("aip1642", aip1642::Aip1642);
    let mut chip = chip.with_timing::<DatasheetTiming>();
    chip.init_with(&[0x3F, 0, 0, 0]).unwrap();
    chip.refresh().unwrap();
    assert_eq!(bits_on_the_wire(&sim), concat!("0111", "000000", "11111100"));
    // From the 18th rise: DATA (already low) rises, CLK falls, DATA falls and rises.
    let vcd = vcd(&sim);
    let edges: Vec<_> = vcd.lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(edges[edges.len() - 5..], ["1!", "1\"", "0!", "0\"", "1\""]);
    assert_eq!((sim.is_high(Line::Clock), sim.is_high(Line::Data), sim.faults()), (false, true, vec![]));
}

#[test]
fn aip1642_dims_blanks_and_fades() {
    let (sim, chip) = rig!("aip1642", aip1642::Aip1642);
    let mut chip = chip.with_timing::<DatasheetTiming>();
    chip.init_with(&[1, 2, 4, 8]).unwrap();
    chip.set_brightness(aip1642::Brightness::Duty2of8).unwrap();
    let mut scan = |steps| {
        for _ in 0..steps {
            let began = sim.now();
            let Micros(wait) = chip.refresh().unwrap();
            sim.advance(Duration::from_micros(wait.into()) - sim.now().duration_since(began));
        }
    };
    scan(80);
    // Ten rounds of 2 ms a grid, a quarter of it lit.
    assert_eq!(sim.lit_times(), [Duration::from_millis(5); 4]);
    assert_eq!(sim.picture(), "C1 #.......\nC2 .#......\nC3 ..#.....\nC4 ...#....\n");
    assert!(
        sim.frames()
            .iter()
            .skip(1)
            .step_by(2)
            .all(|frame| frame.meaning == "outputs segments 00, grids none")
    );

    chip.off().unwrap();
    for _ in 0..32 {
        sim.advance(Duration::from_micros(chip.refresh().unwrap().0.into()));
    }
    assert!(!sim.picture().contains('#'));
}

#[test]
fn aip1642_scans_keys() {
    let (sim, mut chip) = rig!("aip1642", aip1642::Aip1642);
    chip.init_with(&[0xFF; 4]).unwrap();
    let mut scan = || {
        let times =
            (0..24).map(|_| chip.refresh_with_keys(sim.key_line().is_high().unwrap().into()).unwrap().0);
        assert_eq!(times.sum::<u32>(), 8 * 2000);
        format!("{:?}", chip.scanned_keys())
    };
    sim.press("Q0");
    sim.press("Q6");
    assert_eq!(scan(), "{Q6, Q0}");
    sim.release("Q0");
    assert_eq!(scan(), "{Q6}");
    assert_eq!((sim.ram(), sim.faults()), (vec![0xFF; 4], vec![]));
}

#[test]
fn the_write_only_form_holds_the_line_low_during_ack() {
    let sim = Sim::new("aip1635").unwrap();
    let mut chip =
        aip1635::Aip1635::new(sim.clk().push_pull(), WriteOnly::new(sim.data().push_pull()), sim.delay());
    chip.init_with(&[0xFF; 4]).unwrap();
    assert_eq!(sent(&sim), "[40] [C0 FF FF FF FF] [8B]");
}

#[test]
fn pins_can_be_borrowed_and_taken_back_after_an_error() {
    let sim = Sim::new("aip1635").unwrap();
    let (mut clk, mut dio, mut delay) = (sim.clk(), sim.data(), sim.delay());
    sim.unplug();
    let mut chip = aip1635::Aip1635::new(&mut clk, &mut dio, &mut delay);
    assert_eq!(chip.init(), Err(Error::NoAck));
    let (clk, dio, delay) = chip.release();
    sim.power_cycle();
    aip1635::Aip1635::new(clk, dio, delay).init().unwrap();
    assert!(sim.is_on());

    let (sim, chip) = rig!("aip1929a", aip1929a::Aip1929a, strobe);
    let (clk, data, strobe, delay) = chip.release();
    aip1929a::Aip1929a::new(clk, data, strobe, delay).init().unwrap();
    assert!(sim.is_on());
}

#[test]
fn off_blanks_an_aip1642_though_its_timer_has_stopped() {
    let (sim, mut chip) = rig!("aip1642", aip1642::Aip1642);
    chip.init_with(&[0xFF; 4]).and(chip.refresh()).and(chip.off()).unwrap();
    // C1 selected with every segment, and then no grid and no segment.
    assert_eq!(sent(&sim), "[03 FC 0E] [00 00 0F]");

    let (sim, mut display) = rig!("aip1642-panel", segspec_tests::aip1642_panel::Display);
    display.show(8888).unwrap();
    display.refresh().and(display.off()).unwrap();
    sim.advance(std::time::Duration::from_secs(1));
    assert_eq!((sim.text().as_str(), sim.faults()), ("    ", vec![]));
    assert!(sim.lit_times()[0] < std::time::Duration::from_millis(1));
}
