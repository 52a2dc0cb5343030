//! Writes waveforms for outside tools to read; see `.ci/sigrok`.
//!
//! `waveforms DIR` writes `NAME.vcd` and its frames as `NAME.txt` for every built-in chip.
//! `waveforms DIR WRITES` writes `long.vcd`, with that many full writes to one chip.

use std::{env, error::Error, fs, path::PathBuf, time::Duration};

use segspec_tests::{CHIPS, Link, Op, exercise};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args().nth(1).ok_or("usage: waveforms DIR [WRITES]")?);
    fs::create_dir_all(&folder)?;
    if let Some(writes) = env::args().nth(2) {
        let (sim, mut driver) = CHIPS
            .iter()
            .find(|chip| chip.name == "aip1929a")
            .and_then(|chip| chip.start(Link::Default))
            .ok_or("no chip")?;
        driver.run(Op::Init);
        for round in 0..writes.parse::<usize>()? {
            driver.run(Op::Write(0, (0..16).map(|address| (round * 7 + address * 29) as u8).collect()));
        }
        return Ok(sim.write_vcd(fs::File::create(folder.join("long.vcd"))?)?);
    }
    for chip in CHIPS {
        let (sim, mut driver) = chip.start(Link::Default).ok_or("no driver")?;
        sim.set_rise_time(Duration::from_micros(1));
        exercise(&chip.description(), &sim, &mut driver);
        sim.write_vcd(fs::File::create(folder.join(format!("{}.vcd", chip.name)))?)?;
        fs::write(
            folder.join(format!("{}.txt", chip.name)),
            sim.frames().iter().map(|frame| format!("{frame}\n")).collect::<String>(),
        )?;
    }
    Ok(())
}
