//! `[bus]` and `[timing]`.

use super::lists::pin_name;
use super::unique;
use crate::front::{Checked, Item};
use crate::model::{BitOrder, Bus, Framing, Nanos, Timing};

pub fn framing(bus: Item<'_>) -> Checked<Framing> {
    let item = bus.require("framing")?;
    Framing::from_keyword(item.raw_text()?).ok_or_else(|| item.at.fail("unknown framing"))
}

pub fn bus(bus: Item<'_>, framing: Framing) -> Checked<Bus> {
    let is_i2c = framing == Framing::I2c;
    let bit_order = match bus.get("bit-order") {
        None if is_i2c => Ok(BitOrder::MsbFirst),
        _ => bus.require("bit-order").and_then(|item| match BitOrder::from_keyword(item.raw_text()?) {
            Some(order) if order == BitOrder::MsbFirst || !(is_i2c || framing == Framing::Shift) => Ok(order),
            _ => Err(item.at.fail(format!("`{framing}` framing is always `msb-first`"))),
        }),
    };
    let ack = bus.optional("ack", |item| match item.bool()? {
        ack if framing == Framing::StartStop || ack == is_i2c => Ok(ack),
        _ => Err(item.at.fail(format!("`ack` cannot be chosen with `{framing}` framing"))),
    });
    let addresses = match (is_i2c, bus.get("addresses")) {
        (true, _) => {
            bus.require("addresses").and_then(|item| item.bounds(|item| item.integer(0..=0x7F))).map(Some)
        }
        (false, Some(item)) => Err(item.key_at.fail("only `i2c` framing has addresses")),
        (false, None) => Ok(None),
    };

    let pin = |key, default: &str| match bus.get(key) {
        Some(item) => Ok((pin_name(item.at, item.raw_text()?)?, item.at)),
        None => Ok((default.to_string(), bus.key_at)),
    };
    let (clock, data) = (pin("clock", "CLK"), pin("data", "DIO"));
    let strobe = framing.has_strobe().then(|| pin("strobe", "STB")).transpose();
    let (clock, data, strobe) = (clock?, data?, strobe?);
    let lines = [&clock, &data].into_iter().chain(&strobe).map(|(name, at)| (name, (), *at));
    unique(lines, |_, _, name| format!("two lines are both named `{name}`"))?;

    Ok(Bus {
        framing,
        bit_order: bit_order?,
        ack: ack?.unwrap_or(is_i2c),
        addresses: addresses?,
        clock: clock.0,
        data: data.0,
        strobe: strobe.map(|(name, _)| name),
    })
}

pub fn timing(timing: Item<'_>, framing: Checked<Framing>) -> Checked<Timing> {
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
        return Err(timing.key_at.fail("`timing` needs the key `clock-pulse` or `clock-max`"));
    };
    let framing = framing?;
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
    })
}
