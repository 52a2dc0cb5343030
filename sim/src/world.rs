//! Wires, the chips on them, and virtual time.

use std::rc::Rc;

use segspec_codegen::machine::Judge;
use segspec_codegen::model::Chip;

use crate::engine::{Engine, Vantage};
use crate::flaw::DelayFlaw;
use crate::{Instant, Line, Rule};

pub const LINES: [Line; 3] = [Line::Clock, Line::Data, Line::Strobe];

/// What the host does to a wire.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Drive {
    Low,
    Released,
    High,
}

pub struct Net {
    pub host: Drive,
    pub is_shorted: bool,
    pub level: bool,
    rises_at: Option<Instant>,
}

/// A chip, or a chain of them, on three nets.
pub struct Device {
    pub engine: Engine,
    /// By `Line`.
    pub nets: [usize; 3],
    pub is_connected: bool,
    pub i2c_address: Option<u8>,
    /// What RAM held at power-on.
    pub noise: Vec<u8>,
    pulls_low: bool,
    /// When `pulls_low` will catch up with the engine.
    turns_at: Option<Instant>,
}

#[derive(Default)]
pub struct World {
    pub now: Instant,
    pub nets: Vec<Net>,
    pub devices: Vec<Device>,
    pub rise_ns: u64,
    pub pin_ns: u64,
    pub delay_flaw: Option<DelayFlaw>,
    pub operations: usize,
    pub failing_operation: Option<usize>,
    /// Every change of a net's level.
    pub trace: Vec<(Instant, usize, bool)>,
    random: u32,
}

impl World {
    /// Adds a device on the given nets, and on new ones for the other lines. `strap` counts its I2C addresses.
    pub fn add(&mut self, chip: Rc<Chip>, chain: usize, shared: [Option<usize>; 3], strap: u8) -> usize {
        let nets = shared.map(|net| {
            net.unwrap_or_else(|| {
                self.nets.push(Net { host: Drive::Released, is_shorted: false, level: true, rises_at: None });
                self.nets.len() - 1
            })
        });
        let i2c_address = chip.bus.addresses.map(|[first, _]| first + strap);
        let engine = Engine::new(chip, chain, Vantage::Chip, 0);
        self.devices.push(Device {
            engine,
            nets,
            is_connected: true,
            i2c_address,
            noise: Vec::new(),
            pulls_low: false,
            turns_at: None,
        });
        self.power_on(self.devices.len() - 1);
        self.devices.len() - 1
    }

    /// Resets a device. Its log and its keys are outside the chip, and stay.
    pub fn power_on(&mut self, index: usize) {
        let device = &mut self.devices[index];
        let old = &mut device.engine.core;
        let mut engine = Engine::new(old.chip.clone(), old.machines.len(), Vantage::Chip, 0);
        engine.core.log = std::mem::take(&mut old.log);
        engine.core.machines[0].keypad = old.machines[0].keypad.clone();
        engine.powered_at(self.now);
        device.i2c_address.inspect(|&address| engine.set_i2c_address(address));
        let lines = if engine.core.chip.bus.strobe.is_some() { &LINES[..] } else { &LINES[..2] };
        for &line in lines {
            engine.level(self.now, line, self.nets[device.nets[line as usize]].level);
        }

        let bytes = engine.core.machines.iter().map(|machine| machine.ram.len()).sum();
        // The same on every run, and never zero, so that unwritten RAM always shows.
        let next = |_| {
            self.random = self.random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (self.random >> 24) as u8 | 1
        };
        device.noise = (0..bytes).map(next).collect();
        (device.engine, device.pulls_low, device.turns_at) = (engine, false, None);
        let data = device.nets[Line::Data as usize];
        self.settle(data);
    }

    pub fn drive(&mut self, net: usize, drive: Drive) {
        self.nets[net].host = drive;
        self.settle(net);
    }

    fn is_pulled_by_a_chip(&self, net: usize) -> bool {
        self.devices
            .iter()
            .any(|device| device.is_connected && device.pulls_low && device.nets[Line::Data as usize] == net)
    }

    /// Works out a net's level after something on it has changed. Falls are instant.
    pub fn settle(&mut self, index: usize) {
        let is_pulled = self.is_pulled_by_a_chip(index);
        let net = &mut self.nets[index];
        if is_pulled || net.is_shorted || net.host == Drive::Low {
            net.rises_at = None;
            self.set_level(index, false);
        } else if net.host == Drive::High || self.rise_ns == 0 {
            self.set_level(index, true);
        } else if !net.level {
            net.rises_at.get_or_insert(self.now.after(self.rise_ns));
        }
        self.check_contention();
    }

    /// A chip starts pulling at the clock's fall, before the host can react; so a fight counts
    /// only once the clock is high.
    fn check_contention(&mut self) {
        for device in self.devices.iter_mut().filter(|device| device.is_connected && device.pulls_low) {
            let [clock, data, _] = device.nets.map(|net| &self.nets[net]);
            if clock.level && data.host == Drive::High {
                let detail = || "the host drives the data line high while the chip pulls it low".into();
                device.engine.core.log.fault(self.now, Rule::Contention, detail);
            }
        }
    }

    fn set_level(&mut self, net: usize, level: bool) {
        self.nets[net].rises_at = None;
        if std::mem::replace(&mut self.nets[net].level, level) == level {
            return;
        }
        self.trace.push((self.now, net, level));
        for device in self.devices.iter_mut().filter(|device| device.is_connected) {
            let Some(line) = LINES.into_iter().find(|&line| device.nets[line as usize] == net) else {
                continue;
            };
            device.engine.level(self.now, line, level);
            let lag = self.now.after(device.engine.core.chip.timing.output_delay.0);
            device.turns_at =
                (device.engine.pulls_low() != device.pulls_low).then(|| device.turns_at.unwrap_or(lag));
        }
    }

    /// Lets `nanos` pass, with the rises and chip outputs that fall due in it.
    pub fn advance(&mut self, nanos: u64) {
        let end = self.now.after(nanos);
        loop {
            let turns = self
                .devices
                .iter()
                .enumerate()
                .filter_map(|(index, device)| Some((device.turns_at?, Err(index))));
            let rises =
                self.nets.iter().enumerate().filter_map(|(index, net)| Some((net.rises_at?, Ok(index))));
            // On a tie the strobe, which has the highest index, rises first.
            let Some((time, event)) =
                turns.chain(rises.rev()).min_by_key(|&(time, _)| time).filter(|&(time, _)| time <= end)
            else {
                break;
            };
            self.now = time;
            match event {
                Ok(net) => {
                    self.set_level(net, true);
                    self.check_contention();
                }
                Err(index) => {
                    let device = &mut self.devices[index];
                    (device.pulls_low, device.turns_at) = (device.engine.pulls_low(), None);
                    let data = device.nets[Line::Data as usize];
                    self.settle(data);
                }
            }
        }
        self.now = end;
        self.devices.iter_mut().for_each(|device| device.engine.idle_until(end));
    }
}
