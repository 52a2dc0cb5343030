//! `[brightness]` and `[buzzer]`: the tables behind a field's codes.

use super::roles::Holder;
use super::{identifiers_differ, unique};
use crate::front::{At, Checked, Item, all};
use crate::model::{Buzzer, Level, Role, Variant};
use crate::names;

/// Afterwards `variants` make a Rust enum.
pub fn variants_differ(table: Item<'_>, variants: &[(Variant, At<'_>)]) -> Checked<()> {
    if variants.is_empty() {
        return Err(table.at.fail(format!("`{}` is empty", table.key)));
    }
    let names = identifiers_differ(
        variants.iter().map(|(variant, at)| (variant.identifier.clone(), variant.name.as_str(), *at)),
    );
    let codes = variants.iter().map(|(variant, at)| (variant.code, &variant.name, *at));
    unique(codes, |first, second, code| format!("`{first}` and `{second}` both have the code {code}"))
        .and(names)
}

/// `field` is `None` where the host makes the duty cycle itself.
pub fn brightness(table: Item<'_>, field: Option<Holder<'_, '_>>) -> Checked<Vec<Level>> {
    let given = table.one_of("duty", "levels")?;
    let (Ok(list) | Err(list)) = given;
    let items = list.list()?;
    let levels = all(items.iter().zip(0..).map(|(&item, code)| match given {
        Ok(_) => duty(item, code),
        Err(_) => rank(item, code, items.len() as u32),
    }));
    if let Some(holder) = field.filter(|holder| items.len() != 1 << holder.field.width) {
        let (width, count) = (holder.field.width, items.len());
        let message =
            format!("this table has {count} entries, but its {width}-bit field has {} codes", 1 << width);
        return Err(list.at.clash(message, holder.at, "the field"));
    }
    let mut levels = levels?;
    let placed: Vec<_> =
        levels.iter().zip(&items).map(|(level, item)| (level.variant.clone(), item.at)).collect();
    variants_differ(list, &placed)?;
    levels.sort_by(|a, b| a.percent().total_cmp(&b.percent()));
    Ok(levels)
}

fn duty(item: Item<'_>, code: u32) -> Checked<Level> {
    let text = item.token()?;
    let number = |text: &str| text.trim().parse::<u16>().ok().map(u32::from);
    let fraction = text.split_once('/').and_then(|(lit, of)| number(lit).zip(number(of)));
    let Some(share @ (lit, of)) = fraction.filter(|&(lit, of)| lit <= of && of > 0) else {
        return Err(item.at.fail_with(
            format!("`{text}` is not a duty cycle"),
            "write a fraction of at most 1, such as \"10/16\"".to_string(),
        ));
    };
    let (name, identifier) = (format!("{lit}/{of}"), format!("Duty{lit}of{of}"));
    Ok(Level { variant: Variant { doc: format!("Lit {name} of the time."), name, identifier, code }, share })
}

fn rank(item: Item<'_>, code: u32, count: u32) -> Checked<Level> {
    let rank = item.integer(1..=count)?;
    let (name, identifier) = (format!("level {rank}"), format!("Level{rank}"));
    Ok(Level {
        variant: Variant { doc: format!("Level {rank} of {count}."), name, identifier, code },
        share: (rank, count),
    })
}

/// The table, and every code of its field.
pub fn buzzer(table: Item<'_>, holder: Holder<'_, '_>) -> Checked<(Buzzer, Vec<Variant>)> {
    let width = holder.field.width;
    let variant = |name: &str, code: Item<'_>, doc: String| {
        Ok(Variant {
            name: name.into(),
            identifier: names::variant(name, "Beep"),
            code: code.code(width)?,
            doc,
        })
    };
    let is_shared =
        [Role::FixedAddress, Role::ReadKeys].iter().any(|&role| holder.command.field(role).is_some());
    let keep = if is_shared { table.require("keep").map(Some) } else { Ok(table.get("keep")) };
    let keep = keep.and_then(|keep| {
        keep.map(|keep| Ok((variant("keep", keep, "Leaves a beep alone.".into())?, keep.at))).transpose()
    });
    let off = table
        .require("off")
        .and_then(|off| Ok((variant("off", off, "Ends a beep and clears its timer.".into())?, off.at)));
    let frequency = table.optional("frequency", Item::frequency);

    let list = table.require("beeps")?;
    let beeps = all(list.entries()?.into_iter().map(|beep| {
        let length = beep.require("length")?.long_time()?;
        Ok((
            (variant(&beep.key_name()?, beep.require("code")?, format!("A beep of {length}."))?, beep.key_at),
            length,
        ))
    }))?;
    let (off, keep) = (off?, keep?);
    let placed: Vec<_> = beeps.iter().map(|(placed, _)| placed.clone()).collect();
    variants_differ(list, &placed)?;
    let placed: Vec<_> = [off.clone()].into_iter().chain(keep.clone()).chain(placed).collect();
    variants_differ(table, &placed)?;

    let buzzer = Buzzer {
        off: off.0.code,
        keep: keep.map(|(keep, _)| keep.code),
        beeps: beeps.into_iter().map(|((variant, _), length)| (variant, length)).collect(),
        frequency: frequency?,
    };
    Ok((buzzer, placed.into_iter().map(|(variant, _)| variant).collect()))
}
