//! The programs at work in emulators, with our simulator as the chip.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::{fs, path::Path, time::Duration};

use embedded_hal::digital::OutputPin;
use segspec_sim::Sim;

use crate::pattern::PATTERN;
use crate::table::{Budget, Table};
use crate::{Result, avr, simulated};

/// "right", or the first thing that is not.
pub fn verdict(sim: &Sim, report: Option<bool>, ram: &[u8]) -> String {
    match (sim.faults().first(), report) {
        (Some(fault), _) => fault.to_string(),
        (None, Some(true)) if sim.ram().starts_with(ram) && sim.is_on() => "right".into(),
        (None, Some(true)) => format!("RAM is {:02X?}", sim.ram()),
        (None, other) => format!("the program reported {other:?}"),
    }
}

pub fn measure(table: &mut Table, images: &Path, vcd: Option<&Path>) -> Result {
    five_chips(table, &images.join("avr/ack"), vcd)?;
    compared_programs(table, &images.join("avr"))?;

    let sim = Sim::new("tm1637-clock")?;
    avr::run(&images.join("examples/atmega328p-example"), &sim)?;
    table.fact(
        "simavr: the ATmega328P example",
        verdict(&sim, Some(true), &[0x00, 0xBF, 0x3F, 0x3F]),
        "right",
    );
    table.fact(
        "QEMU: the micro:bit example's bytes",
        micro_bit(&images.join("examples/microbit-example"))?,
        "right",
    );
    Ok(())
}

/// A key to press, and the byte that the program then writes to address 0.
type Echo = Option<(&'static str, u8)>;

pub const FIVE_CHIPS: [(&str, Echo); 5] = [
    ("aip1640", None),
    ("aip1929a", None),
    ("aip1635", Some(("K1/KS3", 2))),
    ("aip1612", Some(("K2/KS10", 19))),
    ("aip1642", Some(("Q5", 0x20))),
];

/// Presses the key, and gives the RAM that the program must leave.
pub fn after_a_full_write(sim: &Sim, key: Echo) -> Vec<u8> {
    let mut ram = PATTERN[..sim.ram().len()].to_vec();
    if let Some((key, echo)) = key {
        sim.press(key);
        ram[0] = echo;
    }
    ram
}

fn five_chips(table: &mut Table, images: &Path, vcd: Option<&Path>) -> Result {
    for (chip, key) in FIVE_CHIPS {
        let (sim, image) = (Sim::new(chip)?, images.join(format!("run_{chip}")));
        let ram = after_a_full_write(&sim, key);
        let report = avr::run(&image, &sim)?;
        table.fact(
            format!("simavr: {chip}, RAM{} and timing", if key.is_some() { ", keys" } else { "" }),
            verdict(&sim, report, &ram),
            "right",
        );
        if key.is_some() {
            continue;
        }
        let budget = Budget { most: 1.5, aim: Some(1.15) };
        table.ratio(
            format!("simavr: {chip}, full write vs its clocks at 1 MHz"),
            "us",
            simulated::bus_time(&sim.frames()[3..], 8),
            budget,
        );
        if let Some(folder) = vcd {
            fs::create_dir_all(folder)?;
            sim.write_vcd(fs::File::create(folder.join(format!("{chip}.vcd")))?)?;
        }
    }
    Ok(())
}

/// Ours and the hand-written driver must both do the job, and in time.
fn compared_programs(table: &mut Table, images: &Path) -> Result {
    for program in ["write_ours", "write_by_hand"] {
        let mut verdicts = Vec::new();
        for form in ["ack", "no-ack"] {
            let sim = Sim::new("aip1635")?;
            let report = avr::run(&images.join(form).join(program), &sim)?;
            verdicts.push(verdict(&sim, report, &[0x06, 0x5B, 0x4F, 0x66]));
        }
        let sim = Sim::new("aip1635")?;
        sim.unplug();
        if avr::run(&images.join("ack").join(program), &sim)? != Some(false) {
            verdicts.push("a missing chip goes unnoticed".into());
        }
        verdicts.dedup();
        table.fact(format!("simavr: {program}, RAM, timing and a missing ACK"), verdicts.join("; "), "right");
    }
    let sim = Sim::new("tm1637-decimal")?;
    avr::run(&images.join("ack/float"), &sim)?;
    table.fact("simavr: float shows", sim.text(), "37.10");
    Ok(())
}

/// QEMU gives the order of the edges and not their times, so each is replayed 10 us after the last.
fn micro_bit(image: &Path) -> Result<String> {
    let sim = Sim::new("tm1640-16-digit")?;
    sim.set_pin_time(Duration::from_micros(10));
    let mut qemu = Command::new("timeout")
        .args("60 qemu-system-arm -M microbit -display none -icount shift=6 -trace nrf51_gpio_update_output_irq -kernel".split(' '))
        .arg(image)
        .stdin(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()?;
    for line in BufReader::new(qemu.stderr.take().ok_or("QEMU has no output")?).lines() {
        match line?.split(' ').collect::<Vec<_>>()[..] {
            [.., "line", "3", "value", level] => sim.clk().set_state((level != "0").into())?,
            [.., "line", "2", "value", level] => sim.data().set_state((level != "0").into())?,
            _ => {}
        }
        if sim.frames().len() == 5 {
            break;
        }
    }
    // `timeout` passes this signal on to QEMU, which it could not do with the SIGKILL of `Child::kill`.
    Command::new("sh").args(["-c", &format!("kill {}", qemu.id())]).status()?;
    qemu.wait()?;
    let expected = "[40] [C0 39 5C 1C 54 78 00 00 00 00 00 00 00 00 00 00 3F] [8B] [CF 06] [CF 5B]";
    Ok(if sim.wire() == expected { verdict(&sim, Some(true), &[]) } else { sim.wire() })
}
