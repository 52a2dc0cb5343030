//! A chip's `[keys]`.

use super::lists::pin_name;
use super::roles::Roles;
use super::{identifiers_differ, unique};
use crate::format::limit;
use crate::front::{At, Checked, Item, all};
use crate::model::{BitOrder, Bus, Framing, Key, Keys};
use crate::names;

type Map<'a> = (Vec<(Key, At<'a>)>, Vec<u8>);

pub fn keys(table: Item<'_>, bus: Checked<&Bus>) -> Checked<Keys> {
    let given = table.one_of("bits", "codes")?;
    let (mut keys, mut idle) = match given {
        Ok(rows) => by_bit(table, rows)?,
        Err(codes) => by_code(table, codes)?,
    };
    if !(1..=limit::ENTRIES).contains(&keys.len()) {
        return Err(table.key_at.fail(format!(
            "expected 1 to {} keys, found {}",
            limit::ENTRIES,
            keys.len()
        )));
    }
    identifiers_differ(
        keys.iter().map(|(key, at)| (names::variant(&key.name, "Key"), key.name.as_str(), *at)),
    )?;

    let active_low = table
        .optional("active-low", |item| match given {
            Ok(_) => item.bool(),
            Err(_) => Err(item.key_at.fail("`active-low` is only for `bits`")),
        })?
        .unwrap_or(false);
    for (key, _) in keys.iter_mut().filter(|_| active_low) {
        idle[usize::from(key.byte)] |= std::mem::take(&mut key.value);
    }

    let bus = bus?;
    let stop_clock = table.optional("stop-clock", |item| {
        let clock = item.integer(2..=8)?;
        if bus.framing != Framing::StartStop {
            return Err(item.key_at.fail("`stop-clock` is only for `start-stop` framing"));
        }
        let unread =
            if bus.bit_order == BitOrder::MsbFirst { 0xFF >> (clock - 1) } else { 0xFF << (clock - 1) };
        match keys.iter().find(|(key, _)| usize::from(key.byte) + 1 == idle.len() && key.mask & unread != 0) {
            Some((key, at)) => Err(item.at.clash(
                format!("a read that stops on clock {clock} misses `{}`", key.name),
                *at,
                "the key",
            )),
            None => Ok(clock),
        }
    })?;
    let latched = table.flag("latched")?;
    let scan_time = table.optional("scan-time", Item::time)?.filter(|time| latched && time.0 > 0);
    Ok(Keys {
        keys: keys.into_iter().map(|(key, _)| key).collect(),
        idle,
        is_coded: given.is_err(),
        active_low,
        stop_clock,
        latched,
        scan_time,
        needs_display_on: table.flag("needs-display-on")?,
    })
}

pub fn suit_a_scan(table: Item<'_>, keys: &Keys) -> Checked<()> {
    if keys.is_coded || keys.idle != [0] {
        return Err(table
            .key_at
            .fail("where the host scans, the keys are one row of `bits`, one for each segment line"));
    }
    Ok(())
}

/// Afterwards each read command has rows of the key map, and each row one command.
pub fn are_read<'a>(table: Item<'a>, keys: &Keys, roles: &Roles<'a, '_>) -> Checked<()> {
    if roles.readers().all(|(command, _)| command.reply_bytes.is_some()) {
        return Err(roles.missing(table, "the role `read-keys`"));
    }
    let further: usize = roles.readers().filter_map(|(command, _)| command.reply_bytes).sum();
    match further {
        0 => Ok(()),
        _ if keys.latched || keys.stop_clock.is_some() => {
            Err(table.key_at.fail("`latched` and `stop-clock` are for one read command"))
        }
        _ if further < keys.idle.len() => Ok(()),
        _ => Err(table.key_at.fail(format!(
            "`reply-bytes` claim {further} rows, which leaves none for the first read command"
        ))),
    }
}

fn by_bit<'a>(table: Item<'a>, rows: Item<'a>) -> Checked<Map<'a>> {
    if let Some(idle) = table.get("idle") {
        return Err(idle
            .key_at
            .fail("`idle` is only for `codes`; in `bits`, write `0` or `1` for a fixed bit"));
    }
    let rows = all(rows.list()?.into_iter().zip(0..=u8::MAX).map(|(row, byte)| {
        let text = row.token()?;
        let words: Vec<_> = text.split_whitespace().collect();
        if words.len() != 8 {
            return Err(row.at.fail(format!("this row has {} entries, but a byte has 8 bits", words.len())));
        }
        let (mut keys, mut idle) = (Vec::new(), 0);
        for (word, mask) in words.into_iter().zip((0..8).rev().map(|bit| 1 << bit)) {
            match word {
                "0" | "-" => {}
                "1" => idle |= mask,
                name => keys.push((Key { name: pin_name(row.at, name)?, byte, mask, value: mask }, row.at)),
            }
        }
        Ok((keys, idle))
    }))?;
    let (keys, idle): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    Ok((keys.concat(), idle))
}

fn by_code<'a>(table: Item<'a>, codes: Item<'a>) -> Checked<Map<'a>> {
    let idle = table.require("idle").and_then(|idle| Ok((idle.code(8)? as u8, "idle", idle.at)));
    let keys = all(codes.entries()?.into_iter().map(|key| {
        Ok((
            Key { name: pin_name(key.key_at, key.key)?, byte: 0, mask: 0xFF, value: key.code(8)? as u8 },
            key.at,
        ))
    }))?;
    let idle = idle?;
    let answers = [idle].into_iter().chain(keys.iter().map(|(key, at)| (key.value, key.name.as_str(), *at)));
    unique(answers, |first, second, code| {
        format!("`{first}` and `{second}` both have the code {code:#04X}")
    })?;
    Ok((keys, vec![idle.0]))
}
