//! Drivers generated from TOML run the five AiP chips in the simulator, at their timing limits.
//!
//! `cargo run --example tour -- --vcd DIR` also writes the waveforms.

use std::{env, error::Error, fs, path::PathBuf, time::Duration};

use embedded_hal::digital::InputPin;
use segspec::{DatasheetTiming, Number};
use segspec_sim::Sim;

segspec::board!("aip1640-panel");
segspec::board!("aip1929a-common-anode");
segspec::board!("aip1635-panel");
segspec::board!("aip1612-panel");
segspec::board!("aip1642-panel");

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn aip1640(sim: &Sim) -> Result {
    let mut display =
        aip1640_panel::Display::new(sim.clk(), sim.data(), sim.delay()).with_timing::<DatasheetTiming>();
    display.show("SEGSPEC AiP1640")?;
    step(sim, "the first call sets the chip up");
    display.show_in(11..15, Number::float(21.456, 2))?;
    step(sim, "only what changed is sent");
    Ok(())
}

fn aip1929a(sim: &Sim) -> Result {
    let mut display = aip1929a_common_anode::Display::new(sim.clk(), sim.data(), sim.strobe(), sim.delay())
        .with_timing::<DatasheetTiming>();
    display.show("AiP1929A  -12.5°C")?;
    step(sim, "common anode: the board swaps grids and segments");
    Ok(())
}

fn aip1635(sim: &Sim) -> Result {
    let mut display =
        aip1635_panel::Display::new(sim.clk(), sim.data(), sim.delay()).with_timing::<DatasheetTiming>();
    display.show(1635)?;
    step(sim, "start-up");
    sim.press("S3");
    let key = display.read_keys()?.iter().next().ok_or("no key was read")?;
    write!(display, "Pb {}", key as u8 + 1)?;
    step(sim, &format!("read the key {key:?}, then write again"));
    Ok(())
}

fn aip1612(sim: &Sim) -> Result {
    use aip1612_panel::chip::{Beep, Mode};

    let mut display =
        aip1612_panel::Display::new(sim.clk(), sim.data(), sim.delay()).with_timing::<DatasheetTiming>();
    display.show("AiP1612")?;
    step(sim, "start-up");
    sim.press("S14");
    let keys = display.read_keys()?;
    display.show("Pb   14")?;
    step(sim, &format!("read the keys {keys:?}, then write again"));
    display.driver_mut().set_mode(Mode::Mode4x13)?;
    step(sim, "change to four grids; the driver switches the display back on");
    display.driver_mut().beep(Beep::OneSecond)?;
    display.read_keys()?;
    display.show("bEEP")?;
    step(sim, &format!("beep, read and write; still beeping: {}", sim.is_beeping()));
    Ok(())
}

fn aip1642(sim: &Sim) -> Result {
    let mut display =
        aip1642_panel::Display::new(sim.clk(), sim.data(), sim.delay()).with_timing::<DatasheetTiming>();
    display.show("16.42")?;
    sim.press("S6");
    // What a timer interrupt does.
    for _ in 0..24 {
        let began = sim.now();
        let wait = display.refresh_with_keys(sim.key_line().is_high()?.into())?;
        sim.advance(Duration::from_micros(wait.0.into()).saturating_sub(sim.now().duration_since(began)));
    }
    step(sim, &format!("the host scans digits and keys, and finds {:?}", display.scanned_keys()));
    Ok(())
}

/// Prints the frames since the last step, and the display.
fn step(sim: &Sim, what: &str) {
    let frames = sim.frames();
    let shown: Vec<_> = frames.iter().take(6).map(|frame| format!("[{frame}]")).collect();
    let more = if frames.len() > shown.len() {
        format!(" and {} more", frames.len() - shown.len())
    } else {
        String::new()
    };
    println!("\n{what}\n{}{more}\n{}", shown.join(" "), sim.picture().trim_end());
    if sim.faults().is_empty() {
        sim.clear_log();
    }
}

fn main() -> Result {
    let folder = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => None,
        [flag, folder] if flag == "--vcd" => Some(PathBuf::from(folder)),
        _ => {
            eprintln!("usage: tour [--vcd DIR]");
            std::process::exit(2);
        }
    };
    let stops = [
        ("aip1640", "aip1640-panel", aip1640 as fn(&Sim) -> Result),
        ("aip1929a", "aip1929a-common-anode", aip1929a),
        ("aip1635", "aip1635-panel", aip1635),
        ("aip1612", "aip1612-panel", aip1612),
        ("aip1642", "aip1642-panel", aip1642),
    ];
    for (chip, board, run) in stops {
        println!("== {board} ==");
        let sim = Sim::new(board)?;
        // No two edges then share a time, which keeps their order plain in a waveform viewer.
        sim.set_pin_time(Duration::from_nanos(5));
        run(&sim)?;
        if let Some(fault) = sim.faults().first() {
            return Err(fault.to_string().into());
        }
        println!("\nno faults\n");
        if let Some(folder) = &folder {
            fs::create_dir_all(folder)?;
            sim.write_vcd(fs::File::create(folder.join(format!("{chip}.vcd")))?)?;
        }
    }
    Ok(())
}
