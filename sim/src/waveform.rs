//! Writing the wires' history as VCD.

use std::io::{self, Write};
use std::ops::Range;

use vcd::{SimulationCommand, TimescaleUnit, Value, Writer};

use crate::world::World;

/// Decoders report a frame only when some time follows its last edge.
const TAIL_NS: u64 = 10_000;

pub fn write(world: &World, devices: Range<usize>, out: impl Write) -> io::Result<()> {
    let devices = &world.devices[devices];
    let chip = &devices[0].engine.core.chip;
    let identifier = |name: &str| name.replace([' ', '$'], "_");
    let mut vcd = Writer::new(io::BufWriter::new(out));
    vcd.timescale(1, TimescaleUnit::NS)?;
    vcd.add_module(&identifier(&chip.about.id))?;
    let mut wires = Vec::new();
    for (number, device) in devices.iter().enumerate() {
        for (name, net) in chip.bus.lines().into_iter().zip(device.nets) {
            if let Some(name) = name
                && wires.iter().all(|&(known, _)| known != net)
            {
                let suffix = if number > 0 { format!("_{number}") } else { String::new() };
                wires.push((net, vcd.add_wire(1, &(identifier(name) + &suffix))?));
            }
        }
    }
    vcd.upscope()?;
    vcd.enddefinitions()?;

    vcd.timestamp(0)?;
    vcd.begin(SimulationCommand::Dumpvars)?;
    wires.iter().try_for_each(|&(_, id)| vcd.change_scalar(id, Value::V1))?;
    vcd.end()?;
    let mut written = 0;
    for &(time, net, level) in &world.trace {
        let Some(&(_, id)) = wires.iter().find(|&&(own, _)| own == net) else { continue };
        let nanos = time.0 as u64 / 1000;
        if std::mem::replace(&mut written, nanos) != nanos {
            vcd.timestamp(nanos)?;
        }
        vcd.change_scalar(id, level)?;
    }
    vcd.timestamp(world.now.0 as u64 / 1000 + TAIL_NS)?;
    vcd.flush()
}
