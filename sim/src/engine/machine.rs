//! From bytes to what a chip does with them.

mod effects;
mod output;

use std::rc::Rc;

use segspec_codegen::model::{Chip, Command, Framing, Role};

use super::keypad::Keypad;
use super::{Log, Vantage, meaning};
use crate::report::hex;
use crate::{Instant, Rule};

/// Where the current frame stands.
#[derive(Default)]
enum Progress {
    #[default]
    Start,
    /// These bytes begin a longer command.
    Partial(Vec<u8>),
    /// This many data bytes have followed an address command.
    Data(usize),
    Complete,
    /// Nothing more of this frame counts.
    Ignored,
}

pub struct Machine {
    chip: Rc<Chip>,
    vantage: Vantage,
    progress: Progress,
    meaning: String,
    /// `None` where nothing was written.
    pub ram: Vec<Option<u8>>,
    pub keypad: Keypad,
    address: usize,
    fixed_address: bool,
    /// The last data command, or on I2C the last command, asked for the keys.
    reading: bool,
    pub on: bool,
    /// A change of mode has stopped the key scan.
    scan_stopped: bool,
    /// Codes; `None` while unknown.
    pub brightness: Option<u32>,
    pub mode: Option<u32>,
    oscillator: bool,
    standby: bool,
    all_on: bool,
    decoded_grids: u32,
    buzzer: effects::Buzzer,
    scan: output::Scan,
}

impl Machine {
    pub fn new(chip: Rc<Chip>, vantage: Vantage) -> Self {
        let size = chip.ram.as_ref().map_or(0, |ram| ram.size);
        // Late in its life, a chip is taken to be running.
        let power_on = Some(chip.power_on).filter(|_| vantage != Vantage::MidLife);
        let starts = |role, value: Option<bool>| {
            power_on.is_none() || chip.role(role).is_none() || value == Some(true)
        };
        Self {
            vantage,
            progress: Progress::Start,
            meaning: String::new(),
            ram: vec![None; size],
            keypad: Keypad::default(),
            address: chip.power_on.address.unwrap_or(0),
            fixed_address: false,
            reading: false,
            on: starts(Role::DisplayOn, chip.power_on.display_on),
            scan_stopped: false,
            brightness: power_on.and_then(|state| state.brightness),
            mode: power_on.and_then(|state| state.mode).map(|mode| chip.modes[mode].variant.code),
            oscillator: starts(Role::Oscillator, chip.power_on.oscillator),
            standby: false,
            all_on: false,
            decoded_grids: 0,
            buzzer: effects::Buzzer::new(power_on.is_none()),
            scan: output::Scan::new(size),
            chip,
        }
    }

    /// Takes a byte of a frame, and gives the chip's reply if one is to follow.
    pub fn byte(&mut self, log: &mut Log, now: Instant, byte: u8) -> Option<Vec<u8>> {
        let mut bytes = match std::mem::replace(&mut self.progress, Progress::Ignored) {
            Progress::Start => Vec::new(),
            Progress::Partial(bytes) => bytes,
            Progress::Data(count) => {
                self.progress = Progress::Data(count + 1);
                self.store(log, now, byte);
                return None;
            }
            Progress::Complete => {
                log.fault(now, Rule::FrameTooLong, || {
                    format!("byte {byte:02X} follows a command that takes no data")
                });
                return None;
            }
            Progress::Ignored => return None,
        };
        bytes.push(byte);
        let word = bytes.iter().fold(0, |word, &byte| word << 8 | u32::from(byte));
        let begins = |command: &Command| {
            let rest = command.width.checked_sub(8 * bytes.len() as u32).filter(|&rest| rest > 0);
            rest.is_some_and(|rest| word & command.fixed_mask >> rest == command.fixed_bits >> rest)
        };
        if find(&self.chip, word, bytes.len()).is_none() && self.chip.commands.iter().any(begins) {
            self.progress = Progress::Partial(bytes);
            return None;
        }
        let asks_for_keys = self.run(log, now, word, bytes.len());
        (asks_for_keys && self.chip.bus.framing != Framing::I2c).then(|| self.key_reply(now))
    }

    /// Takes a whole word.
    pub fn word(&mut self, log: &mut Log, now: Instant, word: u32) {
        self.run(log, now, word, self.chip.commands[0].bytes());
    }

    /// Says whether the command asks for the keys.
    fn run(&mut self, log: &mut Log, now: Instant, word: u32, bytes: usize) -> bool {
        let chip = self.chip.clone();
        let Some(command) = find(&chip, word, bytes) else {
            self.meaning = "unknown command".into();
            log.fault(now, Rule::UnknownCommand, || {
                format!("{} is no command of {}", hex(&word.to_be_bytes()[4 - bytes..]), chip.about.name)
            });
            return false;
        };
        self.meaning = meaning::command(command, word, chip.ram.as_ref());
        if !self.oscillator && command.field(Role::Oscillator).is_none() {
            log.fault(now, Rule::OscillatorOff, || {
                format!("{} is ignored while the oscillator is stopped", command.name)
            });
            return false;
        }
        let takes_data = chip.is_burst() && command.field(Role::Address).is_some();
        self.progress = if takes_data { Progress::Data(0) } else { Progress::Complete };
        if chip.bus.framing == Framing::I2c {
            self.reading = command.reads_keys;
        }
        self.apply(log, now, command, word);
        command.reads_keys || command.field(Role::ReadKeys).and_then(|field| field.read(word)) == Some(1)
    }

    fn key_reply(&mut self, now: Instant) -> Vec<u8> {
        let Some(map) = &self.chip.keys else { return Vec::new() };
        let scans = self.oscillator && !self.scan_stopped && (self.on || !map.needs_display_on);
        if scans { self.keypad.read(map, now) } else { map.idle.clone() }
    }

    /// An I2C read gives the keys or RAM, whichever the last command pointed at.
    pub fn i2c_reply(&mut self, now: Instant) -> Vec<u8> {
        self.meaning = "read".into();
        if self.reading {
            return self.key_reply(now);
        }
        self.ram
            .iter()
            .cycle()
            .skip(self.address)
            .take(self.ram.len())
            .map(|byte| byte.unwrap_or(0))
            .collect()
    }

    pub fn command_is_whole(&self, log: &mut Log, now: Instant) {
        if let Progress::Partial(bytes) = &self.progress {
            log.fault(now, Rule::FrameCutShort, || format!("{} only begins a command", hex(bytes)));
        }
    }

    /// Gives the frame's meaning. `reply` is what the chip's answer was on the wire.
    pub fn end_frame(&mut self, reply: Option<&[u8]>) -> String {
        let mut meaning = std::mem::take(&mut self.meaning);
        match (std::mem::take(&mut self.progress), reply, &self.chip.keys) {
            (Progress::Data(1), ..) => meaning += ", 1 byte",
            (Progress::Data(count @ 2..), ..) => meaning += &format!(", {count} bytes"),
            (Progress::Partial(_), ..) => meaning += "part of a command",
            (_, Some(reply @ [_, ..]), Some(map))
                if self.reading || self.chip.bus.framing != Framing::I2c =>
            {
                meaning += &format!(", {}", meaning::keys(map, reply));
            }
            _ => {}
        }
        meaning
    }
}

/// An address command counts even when it points past RAM; it is its data that is dropped.
fn find(chip: &Chip, word: u32, bytes: usize) -> Option<&Command> {
    let past_ram = chip
        .command_with(Role::Address)
        .filter(|command| bytes == 1 && chip.is_burst() && word & command.fixed_mask == command.fixed_bits);
    chip.commands.iter().find(|command| command.bytes() == bytes && command.matches(word)).or(past_ram)
}
