use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use segspec_sim::{Description, Fault, Frame, Instant, KeyLine, Line, Rule, Sim};

use crate::{Outcome, tm1637_clock};

#[test]
fn controls_and_views() -> Outcome {
    let sim = Sim::from_description(&Description::load("tm1637-clock")?);
    sim.set_rise_time(Duration::from_micros(1));
    sim.set_pin_time(Duration::ZERO);
    sim.advance(Duration::from_millis(1));
    sim.delay().delay_ns(1);
    assert_eq!(sim.now(), Instant::from_picos(1_000_001_000));
    assert_eq!(sim.now().duration_since(Instant::default()).as_secs_f64(), sim.now().as_secs_f64());

    tm1637_clock::Display::new(sim.clk(), sim.data(), sim.delay()).show("1")?;
    let Frame { start, end, bytes, clocks, meaning, .. } = sim.frames().remove(0);
    assert!(start < end && bytes == [0x40] && clocks == 10 && !meaning.is_empty());
    assert!(sim.picture().contains('|') && sim.svg().is_some() && sim.pin_operations() > 0);
    let mut vcd = Vec::new();
    sim.write_vcd(&mut vcd)?;
    assert!(String::from_utf8(vcd)?.contains("CLK"));

    sim.short(Line::Clock);
    assert!(!sim.is_high(Line::Clock) && sim.is_high(Line::Data) && sim.is_high(Line::Strobe));
    sim.mend(Line::Clock);
    sim.press("K1/KS1");
    sim.release("K1/KS1");
    let _line: KeyLine = sim.clone().key_line();
    Ok(())
}

#[test]
fn faults() -> Outcome {
    let sim = Sim::new("aip1640")?;
    sim.data().set_low().and(sim.clk().set_low())?;
    let Fault { time, rule, detail, .. } = sim.faults().remove(0);
    assert!(time == sim.now() && rule == Rule::StartStop && !detail.is_empty());

    use Rule::*;
    #[rustfmt::skip]
    let rules = [
        ClockPeriod, ClockLow, ClockHigh, Setup, Hold, StartStop, FrameGap, ClockToStrobe, ReadWait, ReadPeriod,
        PowerOn, NoAck, Contention, UnknownCommand, FrameCutShort, FrameTooLong, WritePastRam, WriteInReadMode,
        DisplayOnBeforeRam, OscillatorOff, UnsafeStop, BeepNotCleared, OutputsNotHeld,
    ];
    assert!(rules.is_sorted() && rules[0].to_string() == "clock-period");
    let _error: segspec_sim::Error = Sim::new("no-such-chip").unwrap_err();
    Ok(())
}
