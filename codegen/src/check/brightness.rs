//! `[brightness]`.

use super::roles::Holder;
use crate::front::{Checked, Item, all};
use crate::model::{Level, Variant};

#[derive(Default)]
pub struct Table {
    /// From the dimmest.
    pub levels: Vec<Level>,
    pub off_code: Option<u32>,
    /// How many entries it has.
    pub codes: usize,
}

impl Table {
    /// Every code that the chip may be sent.
    pub fn variants(&self) -> Vec<Variant> {
        let each = self.levels.iter().flat_map(|level| {
            [&level.variant.code]
                .into_iter()
                .chain(&level.twins)
                .map(|&code| Variant { code, ..level.variant.clone() })
        });
        let off = self.off_code.map(|code| Variant {
            name: "off".into(),
            identifier: "Off".into(),
            code,
            doc: String::new(),
        });
        each.chain(off).collect()
    }
}

/// `field` is `None` where the host makes the duty cycle itself.
pub fn table(table: Item<'_>, field: Option<Holder<'_, '_>>) -> Checked<Table> {
    let given = table.one_of("duty", "levels")?;
    let (Ok(list) | Err(list)) = given;
    let items = list.list()?;
    let says = |item: Item<'_>, word| {
        field.is_some() && item.is_text() && item.token().is_ok_and(|text| text.eq_ignore_ascii_case(word))
    };
    let used = || items.iter().copied().zip(0..).filter(|&(item, _)| !says(item, "-") && !says(item, "off"));
    let entries = match given {
        Ok(_) => all(used().map(|(item, code)| duty(item, code))),
        Err(_) => {
            all(used().map(|(item, code)| Ok((item.integer(1..=items.len() as u32)?, code)))).map(|ranks| {
                let highest = ranks.iter().map(|&(rank, _)| rank).max().unwrap_or(1);
                ranks.into_iter().map(|(rank, code)| ranked(rank, highest, code)).collect()
            })
        }
    };
    if let Some(holder) = field.filter(|holder| items.len() != 1 << holder.field.width) {
        let (width, count) = (holder.field.width, items.len());
        let message =
            format!("this table has {count} entries, but its {width}-bit field has {} codes", 1 << width);
        return Err(list.at.clash(message, holder.at, "the field"));
    }

    let mut levels: Vec<Level> = Vec::new();
    for entry in entries? {
        match levels.iter_mut().find(|level| level.share == entry.share) {
            Some(twin) => twin.twins.push(entry.variant.code),
            None => levels.push(entry),
        }
    }
    if levels.is_empty() {
        return Err(list.at.fail(format!("`{}` is empty", list.key)));
    }
    levels.sort_by(|a, b| a.percent().total_cmp(&b.percent()));
    let off_code = items.iter().position(|&item| says(item, "off")).map(|code| code as u32);
    Ok(Table { levels, off_code, codes: items.len() })
}

fn duty(item: Item<'_>, code: u32) -> Checked<Level> {
    let text = item.token()?;
    let number = |text: &str| text.trim().parse::<u16>().ok().map(u32::from);
    let fraction = text.split_once('/').and_then(|(lit, of)| number(lit).zip(number(of)));
    let Some(share @ (lit, of)) = fraction.filter(|&(lit, of)| lit <= of && of > 0) else {
        let help = "write a fraction of at most 1, such as \"10/16\"".to_string();
        return Err(item.at.fail_with(format!("`{text}` is not a duty cycle"), help));
    };
    let (name, identifier) = (format!("{lit}/{of}"), format!("Duty{lit}of{of}"));
    let variant = Variant { doc: format!("Lit {name} of the time."), name, identifier, code };
    Ok(Level { variant, share, twins: Vec::new() })
}

fn ranked(rank: u32, highest: u32, code: u32) -> Level {
    let (name, identifier) = (format!("level {rank}"), format!("Level{rank}"));
    let variant = Variant { doc: format!("Level {rank} of {highest}."), name, identifier, code };
    Level { variant, share: (rank, highest), twins: Vec::new() }
}
