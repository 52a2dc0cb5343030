//! `[bus]` and `[timing]`.

use super::lists::pin_name;
use super::unique;
use crate::front::{Checked, Item};
use crate::model::{BitOrder, Bus, Framing, Nanos, Parity, Timing, Uart};

pub fn framing(bus: Item<'_>) -> Checked<Framing> {
    let item = bus.require("framing")?;
    Framing::from_keyword(item.raw_text()?).ok_or_else(|| item.at.fail("unknown framing"))
}

pub fn bus(bus: Item<'_>, framing: Framing) -> Checked<Bus> {
    let is_i2c = framing == Framing::I2c;
    let only_order = match framing {
        Framing::I2c | Framing::Shift | Framing::StrobeBits => Some(BitOrder::MsbFirst),
        Framing::Uart => Some(BitOrder::LsbFirst),
        _ => None,
    };
    let bit_order = match (bus.get("bit-order"), only_order) {
        (None, Some(order)) if is_i2c || framing == Framing::Uart => Ok(order),
        _ => bus.require("bit-order").and_then(|item| {
            match (BitOrder::from_keyword(item.raw_text()?), only_order) {
                (Some(order), None) => Ok(order),
                (order, Some(only)) if order == Some(only) => Ok(only),
                (_, only) => Err(item
                    .at
                    .fail(format!("`{framing}` framing is always `{}`", only.unwrap_or(BitOrder::MsbFirst)))),
            }
        }),
    };
    let several_commands = bus.optional("several-commands", |item| match item.bool()? {
        true if framing.is_word() || framing == Framing::StrobeBits => {
            Err(item.key_at.fail(format!("`several-commands` does not go with `{framing}` framing")))
        }
        several => Ok(several),
    });
    let uart = uart(bus, framing);
    let ack = bus.optional("ack", |item| match item.bool()? {
        ack if framing == Framing::StartStop || ack == is_i2c => Ok(ack),
        _ => Err(item.at.fail(format!("`ack` cannot be chosen with `{framing}` framing"))),
    });
    let addresses = match (is_i2c, bus.get("addresses")) {
        (true, _) => bus.require("addresses").and_then(|item| item.bounds(address)).map(Some),
        (false, Some(item)) => Err(item.key_at.fail("only `i2c` framing has addresses")),
        (false, None) => Ok(None),
    };

    let pin = |key, default: &str| match bus.get(key) {
        Some(item) => Ok((pin_name(item.at, item.raw_text()?)?, item.at)),
        None => Ok((default.to_string(), bus.key_at)),
    };
    let (clock, data) =
        ((framing != Framing::Uart).then(|| pin("clock", "CLK")).transpose(), pin("data", "DIO"));
    let strobe = framing.has_strobe().then(|| pin("strobe", "STB")).transpose();
    let (clock, data, strobe) = (clock?, data?, strobe?);
    let lines = clock.iter().chain([&data]).chain(&strobe).map(|(name, at)| (name, (), *at));
    unique(lines, |_, _, name| format!("two lines are both named `{name}`"))?;

    Ok(Bus {
        framing,
        bit_order: bit_order?,
        ack: ack?.unwrap_or(is_i2c),
        addresses: addresses?,
        several_commands: several_commands?.unwrap_or(false),
        uart: uart?,
        clock: clock.map(|(name, _)| name),
        data: data.0,
        strobe: strobe.map(|(name, _)| name),
    })
}

fn address(item: Item<'_>) -> Checked<u8> {
    match item.integer(0..=0xFFu8)? {
        byte @ 0x80.. => Err(item.at.fail_with(
            format!("{byte:#04X} is more than the 7 bits of an I2C address"),
            format!("datasheets often print the first byte, which has the read bit after the address; write {:#04X}", byte >> 1),
        )),
        address => Ok(address),
    }
}

fn uart(bus: Item<'_>, framing: Framing) -> Checked<Option<Uart>> {
    if framing != Framing::Uart {
        let stray = bus.get("baud").or(bus.get("parity"));
        return stray.map_or(Ok(None), |item| {
            Err(item.key_at.fail(format!("only `uart` framing has `{}`", item.key)))
        });
    }
    let parity =
        bus.optional("parity", Item::raw_text)?.and_then(Parity::from_keyword).unwrap_or(Parity::None);
    Ok(Some(Uart { baud: bus.require("baud")?.integer(300..=250_000)?, parity }))
}

fn uart_timing(timing: Item<'_>, uart: Uart) -> Checked<Timing> {
    let (bit, frame_gap) = (uart.bit_time(), timing.require("frame-gap")?.time()?);
    let bit_time = timing.optional("bit-time", |item| match item.bounds(Item::time)? {
        [least, most] if (least..=most).contains(&bit) => Ok([least, most]),
        _ => Err(item.at.fail(format!("a bit at {} baud takes {bit}, which is outside this", uart.baud))),
    });
    Ok(Timing {
        frame_gap,
        bit_time: bit_time?.unwrap_or([96, 104].map(|percent| Nanos(bit.0 * percent / 100))),
        byte_gap: timing.optional("byte-gap", Item::time)?.unwrap_or(Nanos(frame_gap.0 / 2)).min(frame_gap),
        power_on: timing.optional("power-on", Item::time)?.unwrap_or_default(),
        ..Timing::default()
    })
}

pub fn timing(timing: Item<'_>, bus: Checked<&Bus>) -> Checked<Timing> {
    if let Some(uart) = bus.ok().and_then(|bus| bus.uart) {
        return uart_timing(timing, uart);
    }
    let [clock_max, read_clock_max] =
        ["clock-max", "read-clock-max"].map(|key| timing.optional(key, Item::frequency));
    let [pulse, low, high, start_stop, frame_gap] =
        ["clock-pulse", "clock-low", "clock-high", "start-stop", "frame-gap"]
            .map(|key| timing.optional(key, Item::time));
    let [setup, hold, clock_to_strobe, read_wait, output_delay, power_on, grid_time] =
        ["setup", "hold", "clock-to-strobe", "read-wait", "output-delay", "power-on", "grid-time"]
            .map(|key| timing.optional(key, Item::time).map(Option::unwrap_or_default));

    let pulse = pulse?.or(clock_max?.map(|rate| Nanos(rate.period().0 / 2)));
    let (Some(clock_low), Some(clock_high)) = (low?.or(pulse), high?.or(pulse)) else {
        bus?;
        return Err(timing.key_at.fail("`timing` needs the key `clock-pulse` or `clock-max`"));
    };
    let framing = bus?.framing;
    let if_used =
        |is_used: bool, time: Option<Nanos>| if is_used { time.unwrap_or(clock_high) } else { Nanos(0) };
    Ok(Timing {
        clock_max: clock_max?,
        read_clock_max: read_clock_max?,
        clock_low,
        clock_high,
        setup: setup?,
        hold: hold?,
        start_stop: if_used(framing.has_start_stop(), start_stop?),
        frame_gap: if_used(framing != Framing::LatchedWord, frame_gap?),
        clock_to_strobe: clock_to_strobe?,
        read_wait: read_wait?,
        output_delay: output_delay?,
        power_on: power_on?,
        grid_time: grid_time?,
        ..Timing::default()
    })
}
