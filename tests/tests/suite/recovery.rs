//! After a missing chip, a short, a failed pin or a dropped future, the next call works.

use embedded_hal::digital::OutputPin;
use segspec::{DatasheetTiming, Error, PinError, WriteOnly};
use segspec_codegen::model::Framing;
use segspec_sim::{Line, PinFailure, Rule, Sim, block_on};
use segspec_tests::{
    BOARDS, CHIPS, Link, Op, Outcome, aip1612, aip1635, aip1635_panel, aip1642, aip1642_panel, poll, tm1638,
};

use crate::support::{rig, rules, sent};

/// What an interrupted frame may be blamed for. A read that nobody waits for any more is clocked
/// to its end at the pace of a write. Anything else would be a wrong command or a wrong write.
const CUT_OFF: &[Rule] =
    &[Rule::FrameCutShort, Rule::FrameTooLong, Rule::UnsafeStop, Rule::ReadWait, Rule::ReadPeriod];

#[track_caller]
fn assert_only_cut_off(sim: &Sim, case: &str) {
    assert!(rules(sim).iter().all(|rule| CUT_OFF.contains(rule)), "{case}: {:?}", sim.faults());
}

#[test]
fn each_cause_has_its_own_error() {
    let (sim, mut chip) = rig!("aip1635", aip1635::Aip1635);
    let address = aip1635::Address::at::<2>();
    chip.init().unwrap();
    sent(&sim);
    assert_eq!(chip.write(address, &[1, 2, 3]), Err(Error::PastEnd));
    assert_eq!(sent(&sim), "");

    sim.short(Line::Data);
    assert_eq!(chip.write(address, &[1]), Err(Error::StuckLow));
    assert_eq!(chip.read_keys(), Err(Error::StuckLow));
    assert!(sim.is_high(Line::Clock));
    sim.mend(Line::Data);

    sim.fail_pin_operation(0);
    assert_eq!(chip.write(address, &[1]), Err(Error::Bus(PinError::Clock(PinFailure))));
    sim.fail_pin_operation(1);
    assert_eq!(chip.write(address, &[1]), Err(Error::Bus(PinError::Data(PinFailure))));
    chip.write(address, &[1, 2]).unwrap();
    assert_eq!(sim.ram()[2..], [1, 2]);

    sim.unplug();
    assert_eq!(chip.write(address, &[1]), Err(Error::NoAck));
    assert_eq!(chip.read_keys(), Err(Error::NoAck));
    assert!(sim.is_high(Line::Clock) && sim.is_high(Line::Data));
    // A failed `init` may have left random RAM behind.
    assert_eq!((chip.init(), chip.on()), (Err(Error::NoAck), Err(Error::NotInitialized)));
}

#[test]
fn a_stuck_line_is_not_read_as_no_key() {
    let (sim, mut chip) = rig!("tm1638", tm1638::Tm1638, strobe);
    chip.init().unwrap();
    sim.short(Line::Data);
    assert_eq!(chip.read_keys(), Err(Error::StuckLow));
    sim.mend(Line::Data);
    sim.fail_pin_operation(0);
    assert_eq!(chip.on(), Err(Error::Bus(PinError::Strobe(PinFailure))));
}

#[test]
fn pins_may_start_low() {
    for chip in CHIPS {
        let (sim, mut driver) = chip.start(Link::Fast).unwrap();
        [sim.clk(), sim.data(), sim.strobe()].iter_mut().for_each(|pin| pin.set_low().unwrap());
        sim.power_cycle();
        sim.clear_log();
        segspec_tests::exercise(&chip.description(), &sim, &mut driver);
        assert_eq!(sim.faults(), [], "{}", chip.name);
    }
}

#[test]
fn a_pin_may_fail_at_every_single_operation() {
    let one_for_each_bus = [
        "aip1640-panel",
        "aip1635-panel",
        "aip1612-panel",
        "tm1638-qyf",
        "aip1642-panel",
        "max7219-8-digit",
        "tm1650-4-digit",
        "ht16k33-14-segment",
        "ht1621-pdc-6x1",
        "74hc595-4-digit",
    ];
    for name in one_for_each_bus {
        let entry = BOARDS.iter().find(|board| board.name == name).unwrap();
        let description = entry.description();
        let framing = description.model().chip().bus.framing;
        for op in [Op::Init, Op::Show("1234".into()), Op::ReadKeys, Op::Refresh] {
            for failing in 0.. {
                let sim = Sim::from_description(&description);
                let mut display = (entry.connect)(&sim, Link::Default).unwrap();
                if !matches!(op, Op::Init) {
                    display.run(Op::Show("8888".into()));
                }
                let (before, case) = (sim.pin_operations(), format!("{name}, {op:?}, operation {failing}"));
                sim.fail_pin_operation(failing);
                let outcome = display.call(&op);
                if sim.pin_operations() - before <= failing {
                    break;
                }
                assert!(
                    matches!(&outcome, Outcome::Failed(error) if error.contains("PinFailure")),
                    "{case}: {outcome:?}"
                );
                assert_eq!(sim.is_high(Line::Clock), !framing.is_word(), "{case}");
                assert!(
                    framing == Framing::Shift || sim.is_high(Line::Data) && sim.is_high(Line::Strobe),
                    "{case}"
                );

                display.run(Op::Show("1234".into()));
                display.scan();
                assert_eq!(sim.text().trim_end(), "1234", "{case}");
                assert_only_cut_off(&sim, &case);
            }
        }
    }
}

#[test]
fn a_future_may_be_dropped_at_every_delay() {
    for entry in CHIPS {
        let description = entry.description();
        let model = description.model().chip();
        let Some(ram) = &model.ram else { continue };
        // A UART's byte that is cut off may arrive as any other; a display's recovery from that has its own test.
        if model.bus.uart.is_some() {
            continue;
        }
        let picture: Vec<u8> =
            (0..ram.size).map(|at| (at as u8 + 1) & segspec_tests::bits_at(&description, at)).collect();
        for op in [
            Op::Write(0, [0xFF, 0x00][..ram.size.min(2)].to_vec()),
            Op::WriteFixed(0, 0xFF),
            Op::ReadKeys,
            Op::Mode(0),
            Op::Beep(0),
            Op::Refresh,
        ] {
            for polls in 1.. {
                let sim = Sim::from_description(&description);
                let mut driver = (entry.connect)(&sim, Link::FastAsync).unwrap();
                driver.run(Op::Init);
                if driver.call_briefly(&op, polls) != Outcome::Dropped {
                    break;
                }
                let case = format!("{}, {op:?}, dropped after {polls}", entry.name);
                driver.run(Op::Write(0, picture.clone()));
                driver.scan();
                assert_eq!((sim.ram(), sim.is_on()), (picture.clone(), true), "{case}");
                assert_only_cut_off(&sim, &case);
            }
        }
    }
}

#[test]
fn a_dropped_change_of_mode_is_finished_by_the_next_call() {
    let (sim, mut chip) = rig!("aip1612", aip1612::Aip1612Async);
    block_on(chip.init()).unwrap();
    assert_eq!(poll(chip.set_mode(aip1612::Mode::Mode4x13), 35), None);
    assert!(!sim.is_on());
    block_on(chip.set_brightness(aip1612::Brightness::Duty1of16)).unwrap();
    assert_eq!((sim.is_on(), sim.mode().as_deref()), (true, Some("4x13")));
    sim.clear_log();
    block_on(chip.on()).unwrap();
    assert_eq!(sent(&sim), "[88]");
}

#[test]
fn a_dropped_flush_is_not_taken_for_sent_even_with_a_write_only_pin() {
    for polls in 1.. {
        let sim = Sim::new("aip1635-panel").unwrap();
        let data = WriteOnly::new(sim.data().push_pull());
        let mut display =
            aip1635_panel::DisplayAsync::new(sim.clk(), data, sim.delay()).with_timing::<DatasheetTiming>();
        block_on(display.show("1111")).unwrap();
        if poll(display.show("8888"), polls).is_some() {
            assert!(polls > 90);
            break;
        }
        block_on(display.show("1111")).unwrap();
        assert_eq!(sim.text(), "1111", "dropped after {polls}");
        assert_only_cut_off(&sim, &format!("dropped after {polls}"));
    }
}

#[test]
fn a_write_only_pin_may_fail_at_every_operation_too() {
    let description = segspec_sim::Description::load("aip1635-panel").unwrap();
    for failing in 0.. {
        let sim = Sim::from_description(&description);
        let mut display =
            aip1635_panel::Display::new(sim.clk(), WriteOnly::new(sim.data().push_pull()), sim.delay());
        display.show("1111").unwrap();
        sim.fail_pin_operation(failing);
        if display.show("8888").is_ok() {
            assert!(failing > 100);
            break;
        }
        display.show("1234").unwrap();
        assert_eq!(sim.text(), "1234", "operation {failing}");
        assert_only_cut_off(&sim, &format!("operation {failing}"));
    }
}

/// A pin that cannot fail, so that a blocking frame always finishes.
struct Sure(segspec_sim::Pin);

impl embedded_hal::digital::ErrorType for Sure {
    type Error = std::convert::Infallible;
}

impl OutputPin for Sure {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.set_low().or(Ok(()))
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.set_high().or(Ok(()))
    }
}

#[test]
fn a_host_that_was_reset_just_after_a_latch_holds_the_outputs_before_its_first_word() {
    type Start = fn(&Sim);
    let starts: [Start; 3] = [
        |sim| {
            let mut chip = aip1642::Aip1642::new(Sure(sim.clk()), Sure(sim.data()), sim.delay());
            chip.init().and(chip.refresh()).unwrap();
        },
        |sim| {
            aip1642::Aip1642::new(Sure(sim.clk()), Sure(sim.data()), sim.delay())
                .send(aip1642::Outputs::new())
                .unwrap()
        },
        |sim| {
            _ = aip1642_panel::Display::new(Sure(sim.clk()), Sure(sim.data()), sim.delay()).refresh().unwrap()
        },
    ];
    for start in starts {
        let sim = Sim::new("aip1642").unwrap();
        sim.data().set_low().and(sim.data().set_high()).unwrap();
        start(&sim);
        assert_eq!((sim.frames().len(), sim.faults()), (1, vec![]));
    }
}
