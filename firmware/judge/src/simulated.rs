//! What can be measured on the host: the driver's state, and bus time with instant pins.

use segspec::{Address, DatasheetTiming, DisplayDriver};
use segspec_sim::{Frame, Sim};

use crate::Result;
use crate::pattern::PATTERN;
use crate::table::{Budget, Table};

segspec::chip!("aip1640");
segspec::chip!("aip1929a");
segspec::chip!("aip1635");
segspec::chip!("aip1612");
segspec::board!("tm1640-16-digit");

/// Microseconds from the first edge of `frames` to the last, and those that their bytes take at 1 MHz.
pub fn bus_time(frames: &[Frame], clocks_a_byte: usize) -> [f64; 2] {
    let taken = frames.first().zip(frames.last()).map(|(first, last)| last.end.duration_since(first.start));
    let bytes: usize = frames.iter().map(|frame| frame.bytes.len()).sum();
    [(taken.unwrap_or_default().as_nanos() / 100) as f64 / 10.0, (bytes * clocks_a_byte) as f64]
}

fn full_write(
    table: &mut Table,
    name: &str,
    sim: &Sim,
    mut chip: impl DisplayDriver<BusError: std::fmt::Debug + 'static>,
    clocks_a_byte: usize,
) -> Result {
    chip.init()?;
    let before = sim.frames().len();
    chip.write(Address::FIRST, &PATTERN[..sim.ram().len()])?;
    if let Some(fault) = sim.faults().first() {
        return Err(format!("{name}: {fault}").into());
    }
    let measure = format!("instant pins: {name}, full write vs its clocks at 1 MHz");
    table.ratio(
        measure,
        "us",
        bus_time(&sim.frames()[before..], clocks_a_byte),
        Budget { most: 1.10, aim: Some(1.03) },
    );
    Ok(())
}

pub fn measure(table: &mut Table) -> Result {
    macro_rules! full_write {
        ($name:literal, $driver:ty, $clocks_a_byte:literal $(, $strobe:ident)?) => {{
            let sim = Sim::new($name)?;
            let chip = <$driver>::new(sim.clk(), sim.data(), $(sim.$strobe(),)? sim.delay()).with_timing::<DatasheetTiming>();
            let state = size_of_val(&<$driver>::with_bus(segspec::bus::NoPin));
            full_write(table, $name, &sim, chip, $clocks_a_byte)?;
            state
        }};
    }
    let states = [
        full_write!("aip1640", aip1640::Aip1640<_>, 8),
        full_write!("aip1929a", aip1929a::Aip1929a<_>, 8, strobe),
        full_write!("aip1635", aip1635::Aip1635<_>, 9),
        full_write!("aip1612", aip1612::Aip1612<_>, 9),
    ];
    table.fact(
        "driver state besides pins and delay, the most of those four",
        format!("{} B", states.iter().max().unwrap_or(&0)),
        "2 B",
    );

    let sim = Sim::new("tm1640-16-digit")?;
    let mut display = tm1640_16_digit::Display::new(sim.clk(), sim.data(), sim.delay());
    display.flush()?;
    let mut clocks = |text| {
        sim.clear_log();
        display.show(text).map(|()| sim.frames().iter().map(|frame| frame.clocks as f64).sum())
    };
    let (full, one) = (clocks("8888888888888888")?, clocks("8888888188888888")?);
    table.ratio(
        "one digit of sixteen vs a full write",
        "clocks",
        [one, full],
        Budget { most: 0.2, aim: None },
    );
    Ok(())
}
