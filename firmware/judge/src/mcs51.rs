//! A 12 MHz 8051 in ucsim's `s51`, wired to our simulator.
//!
//! `s51` takes a tenth of a second over each exchange, but runs a script at once. So it is given guesses
//! for what the program will read, and runs again from its reset whenever the simulator proves one wrong.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, time::Duration};

use embedded_hal::digital::{InputPin, OutputPin};
use segspec_sim::{Line, Sim};

use crate::Result;
use crate::processor::{Processor, Step};

/// Clock, data and strobe are bits 0 to 2 of port 1, and the key line is bit 3. Input is port 2, and
/// reports go to port 3.
const BREAKS: [(&str, Access); 7] = [
    ("bits w 0x90", Access::Pins),
    ("bits w 0x91", Access::Pins),
    ("bits w 0x92", Access::Pins),
    ("bits r 0x91", Access::Data),
    ("bits r 0x93", Access::KeyLine),
    ("sfr r 0xa0", Access::Input),
    ("sfr w 0xb0", Access::Report),
];
const CLOCKS_A_CYCLE: u64 = 12;
/// A tenth of a second, at a microsecond each.
const MOST_CYCLES: u64 = 100_000;
const EVENTS_AHEAD: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Pins,
    Data,
    KeyLine,
    Input,
    Report,
}

#[derive(Clone, Copy)]
struct Event {
    /// `None` if the program went on for long without any.
    access: Option<Access>,
    cycles: u64,
    port1: u8,
    port3: u8,
}

pub struct Mcs51 {
    image: PathBuf,
    sim: Sim,
    /// What the outside gives ports 1 and 2, from each of these events on.
    outside: BTreeMap<usize, [u8; 2]>,
    events: Vec<Event>,
    /// How many of them the simulator has seen.
    played: usize,
    highest_stack: usize,
}

/// The number in hex that follows `label`.
fn hex_after(text: &str, label: &str) -> Result<usize> {
    let (_, rest) = text.split_once(label).ok_or(format!("no `{label}` in {text}"))?;
    Ok(usize::from_str_radix(rest.split(|c: char| !c.is_ascii_hexdigit()).next().unwrap_or_default(), 16)?)
}

/// The bytes of flash, and those of RAM below the stack, from the linker's summary.
pub fn sizes(image: &Path) -> Result<[usize; 2]> {
    let summary = fs::read_to_string(image.with_extension("mem"))?;
    let flash =
        summary.lines().find(|line| line.contains("FLASH")).and_then(|line| line.split_whitespace().nth(3));
    Ok([flash.ok_or("the linker gives no size")?.parse()?, hex_after(&summary, "Stack starts at: 0x")?])
}

impl Mcs51 {
    pub fn new(image: &Path, sim: &Sim) -> Self {
        let outside = [(0, [0xFF; 2])].into();
        Self {
            image: image.into(),
            sim: sim.clone(),
            outside,
            events: Vec::new(),
            played: 0,
            highest_stack: 0,
        }
    }

    fn run_from_reset(&mut self) -> Result {
        let mut script: String = BREAKS.iter().map(|(place, _)| format!("break {place}\n")).collect();
        for event in 0..self.played + EVENTS_AHEAD {
            if let Some([port1, port2]) = self.outside.get(&event) {
                script += &format!("set hw port[1] {port1}\nset hw port[2] {port2}\n");
            }
            script += "step 2000\nexpr sim_ticks\nexpr port1_odr\nexpr port3_odr\n";
        }
        // On standard input, its echo would land in the middle of its answers.
        let file = tempfile::NamedTempFile::new()?;
        fs::write(&file, format!("file \"{}\"\n{script}state\nquit\n", self.image.display()))?;
        let output =
            Command::new("s51").args(["-t", "8051", "-X", "12M", "-b", "-C"]).arg(file.path()).output()?;
        let output = String::from_utf8_lossy(&output.stdout);

        let event = |stop: &str| {
            let is_it = |place: &str| match place.split(' ').collect::<Vec<_>>()[..] {
                [memory, "r", address] => stop.contains(&format!("`read' at {memory}[{address}]")),
                [memory, _, address] => stop.contains(&format!("`write' at {memory}[{address}]")),
                _ => false,
            };
            let numbers: Vec<u64> = stop.lines().filter_map(|line| line.parse().ok()).collect();
            let [clocks, port1, port3] = numbers[..] else { return Err(format!("s51 said: {stop}")) };
            let access = BREAKS.iter().find(|(place, _)| is_it(place)).map(|&(_, access)| access);
            Ok(Event { access, cycles: clocks / CLOCKS_A_CYCLE, port1: port1 as u8, port3: port3 as u8 })
        };
        self.events = output.split("Stop at ").skip(1).map(event).collect::<std::result::Result<_, _>>()?;
        self.highest_stack = self.highest_stack.max(hex_after(&output, "Max value of stack pointer= 0x")?);
        Ok(())
    }

    fn now(&self) -> u64 {
        self.played.checked_sub(1).map_or(0, |last| self.events[last].cycles)
    }

    /// The next event, once the program has read in it what the outside really gives.
    fn next(&mut self, input: Option<u8>) -> Result<Event> {
        if self.played == self.events.len() {
            self.run_from_reset()?;
        }
        let event = *self.events.get(self.played).ok_or("s51 stopped early")?;
        self.sim.advance(Duration::from_micros(event.cycles - self.now()));

        let guess = self.outside.values().next_back().copied().unwrap_or_default();
        let with = |bit: u8, is_high: bool| [guess[0] & !(1 << bit) | u8::from(is_high) << bit, guess[1]];
        let truth = match event.access {
            Some(Access::Data) => with(1, self.sim.is_high(Line::Data)),
            Some(Access::KeyLine) => with(3, self.sim.key_line().is_high()?),
            Some(Access::Input) => [guess[0], input.ok_or("the program read more input than it was given")?],
            _ => guess,
        };
        if truth != guess {
            self.outside.insert(self.played, truth);
            self.run_from_reset()?;
        }
        self.played += 1;
        Ok(event)
    }
}

impl Processor for Mcs51 {
    fn step(&mut self, mut input: &[u8]) -> Result<Step> {
        let (began, mut report) = (self.now(), None);
        while report.is_none() && self.now() - began < MOST_CYCLES {
            let event = self.next(input.first().copied())?;
            match event.access {
                Some(Access::Pins) => {
                    for (bit, mut pin) in
                        [self.sim.clk(), self.sim.data(), self.sim.strobe()].into_iter().enumerate()
                    {
                        pin.set_state((event.port1 >> bit & 1 == 1).into())?;
                    }
                }
                Some(Access::Input) => input = &input[1..],
                Some(Access::Report) => report = Some(event.port3 == 1),
                _ => {}
            }
        }
        let cycles = self.now() - began;
        Ok(Step { report, cycles, cycles_outside_waits: cycles })
    }

    /// With all that lies below it.
    fn stack(&mut self) -> usize {
        self.highest_stack + 1
    }
}
