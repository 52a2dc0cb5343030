//! What each role does to a chip's state.

use segspec_codegen::model::{Command, Role};

use super::{Log, Machine, Vantage};
use crate::{Instant, Rule};

pub struct Buzzer {
    /// The timer has been cleared since the last beep.
    is_cleared: bool,
    /// The code of the last beep, and its end.
    beep: Option<(u32, Instant)>,
}

impl Buzzer {
    pub fn new(is_cleared: bool) -> Self {
        Self { is_cleared, beep: None }
    }
}

impl Machine {
    pub(super) fn apply(&mut self, log: &mut Log, now: Instant, command: &Command, word: u32) {
        let value = |role| command.field(role).and_then(|field| field.read(word));
        let flag = |role, flag: &mut bool| *flag = value(role).map_or(*flag, |value| value == 1);
        flag(Role::FixedAddress, &mut self.fixed_address);
        flag(Role::ReadKeys, &mut self.reading);
        flag(Role::Oscillator, &mut self.oscillator);
        flag(Role::Standby, &mut self.standby);
        flag(Role::AllOn, &mut self.all_on);
        self.brightness = value(Role::Brightness).or(self.brightness);
        self.decoded_grids = value(Role::Decode).unwrap_or(self.decoded_grids);

        if let (Some(field), Some(mode)) = (command.field(Role::Mode), value(Role::Mode)) {
            // A mode that was never seen may have been this one.
            let changes = self.mode.replace(mode).map_or(self.vantage != Vantage::MidLife, |old| old != mode);
            if changes && field.turns_display_off {
                (self.on, self.scan_stopped) = (false, true);
            }
        }
        match value(Role::DisplayOn) {
            Some(1) => self.switch_on(log, now),
            Some(_) => self.on = false,
            None => {}
        }
        if let Some(code) = value(Role::Buzzer) {
            self.buzz(log, now, code);
        }
        if command.field(Role::Address).is_some() {
            self.address = value(Role::Address).map_or(usize::MAX, |address| address as usize);
        }
        match (value(Role::GridSelect), value(Role::Data)) {
            (Some(grids), Some(segments)) => self.drive_outputs(now, grids, segments as u8),
            (None, Some(byte)) => self.store(log, now, byte as u8),
            _ => {}
        }
    }

    pub(super) fn store(&mut self, log: &mut Log, now: Instant, byte: u8) {
        if self.reading {
            return log.fault(now, Rule::WriteInReadMode, || {
                "data was sent while the chip is still set to read keys".into()
            });
        }
        let (address, size) = (self.address, self.ram.len());
        let Some(cell) = self.ram.get_mut(address) else {
            return log.fault(now, Rule::WritePastRam, || {
                format!("data for address {address:02X} is dropped; the last is {:02X}", size - 1)
            });
        };
        *cell = Some(byte);
        if !self.fixed_address {
            let wraps = self.chip.ram.as_ref().is_some_and(|ram| ram.wraps);
            self.address = if wraps { (address + 1) % size } else { address + 1 };
        }
    }

    fn switch_on(&mut self, log: &mut Log, now: Instant) {
        (self.on, self.scan_stopped) = (true, false);
        let (unwritten, size) = (self.ram.iter().filter(|cell| cell.is_none()).count(), self.ram.len());
        if unwritten > 0 && self.vantage == Vantage::MidLife {
            log.on_with_unknown_ram = true;
        } else if unwritten > 0 {
            log.fault(now, Rule::DisplayOnBeforeRam, || {
                format!("{unwritten} of {size} bytes of RAM are still random")
            });
        }
    }

    fn buzz(&mut self, log: &mut Log, now: Instant, code: u32) {
        let Some(table) = &self.chip.buzzer else { return };
        let buzzer = &mut self.buzzer;
        if code == table.off {
            *buzzer = Buzzer::new(true);
        }
        let Some((_, length)) = table.beeps.iter().find(|(beep, _)| beep.code == code) else { return };
        // Repeating a beep's code leaves it running.
        if buzzer.beep.is_some_and(|(running, _)| running == code) {
            return;
        }
        if !buzzer.is_cleared {
            log.fault(now, Rule::BeepNotCleared, || {
                "the buzzer was not switched off first, so the beep's length is unsure".into()
            });
        }
        *buzzer = Buzzer { is_cleared: false, beep: Some((code, now.after(length.0))) };
    }

    pub fn is_beeping(&self, now: Instant) -> bool {
        self.buzzer.beep.is_some_and(|(_, end)| now < end)
    }
}
