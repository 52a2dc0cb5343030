//! A whole chip: its parts, and how they fit together.

use super::command::{self, Parsed};
use super::lists::{expand, new_names};
use super::roles::Roles;
use super::{bus, distinct, keys, ram, tables};
use crate::front::{Checked, Item, all};
use crate::model::{
    About, Buzzer, Chip, FieldKind, Framing, Level, Mode, Package, PowerOn, Ram, Role, Supply, Variant,
};

pub fn chip(about: Checked<About>, root: Item<'_>) -> Checked<Chip> {
    let bus_table = root.require("bus");
    let framing = bus_table.and_then(bus::framing);
    let bus = bus_table.and_then(|table| bus::bus(table, framing?));
    let timing = root.require("timing").and_then(|table| bus::timing(table, framing));
    let package = root.optional("package", package);
    let supply = root.optional("supply", supply);
    let ram = root.optional("ram", ram::ram);
    let keys = root.optional("keys", |table| keys::keys(table, bus.as_ref().map_err(|&reported| reported)));

    // A broken command holds up only the checks that need it.
    let parsed = root.require("commands").and_then(|table| command::commands(table, framing))?;
    let complete = all(parsed.iter().map(|parsed| parsed.as_ref().map_err(|&reported| reported))).map(drop);
    let mut commands: Vec<Parsed<'_>> = parsed.into_iter().flatten().collect();
    let framing = framing?;

    let listed: Vec<_> = commands.iter().collect();
    let roles = Roles::new(&listed, complete);
    let usable = roles.are_usable(root, framing);
    let name_at = root.get("name").unwrap_or(root).at;
    let named =
        about.as_ref().map_or(Ok(()), |about| distinct::type_names_differ(&about.name, name_at, &listed));
    let tables = Tables::new(root, &ram, &roles, framing);
    let readable = root.optional("keys", |table| match framing {
        Framing::LatchedWord => needs_ram(&ram, table).map(drop),
        _ => roles.readers().next().map(drop).ok_or_else(|| roles.missing(table, "the role `read-keys`")),
    });
    let decoder = root.optional("decoder", |table| {
        roles.require(Role::Decode, table)?;
        ram::decoder(table, needs_ram(&ram, table)?)
    });

    // A field is told apart by the codes that its table allows, so this comes after them.
    if let Ok(tables) = &tables {
        commands.iter_mut().for_each(|parsed| tables.narrow(parsed));
    }
    let is_final = |parsed: &&Parsed<'_>| {
        tables.is_ok() || parsed.command.fields.iter().all(|field| field.role.is_none())
    };
    let distinct = distinct::commands_differ(&commands.iter().filter(is_final).collect::<Vec<_>>(), framing);

    let tables = tables?;
    let power_on = root.optional("power-on", |table| power_on(table, &tables));
    all([complete, usable, named, distinct, readable.map(drop)])?;
    let timing = timing?;
    if framing == Framing::LatchedWord && root.get("ram").is_some() && timing.grid_time.0 == 0 {
        return Err(root
            .require("timing")?
            .key_at
            .fail("`timing` needs the key `grid-time`, since the host does the scanning"));
    }
    Ok(Chip {
        about: about?,
        bus: bus?,
        timing,
        commands: commands.into_iter().map(|parsed| parsed.command).collect(),
        ram: ram?,
        modes: tables.modes,
        brightness: tables.brightness,
        keys: keys?,
        buzzer: tables.buzzer.map(|(buzzer, _)| buzzer),
        decoder: decoder?,
        power_on: power_on?.unwrap_or_default(),
        package: package?,
        supply: supply?.unwrap_or_default(),
    })
}

fn needs_ram<'r>(ram: &'r Checked<Option<Ram>>, table: Item<'_>) -> Checked<&'r Ram> {
    let ram = ram.as_ref().map_err(|&reported| reported)?;
    ram.as_ref().ok_or_else(|| table.key_at.fail(format!("`{}` needs a `[ram]` table", table.key)))
}

/// The tables that give a role's field its values.
struct Tables {
    ram_size: Option<usize>,
    modes: Vec<Mode>,
    brightness: Vec<Level>,
    buzzer: Option<(Buzzer, Vec<Variant>)>,
}

impl Tables {
    fn new<'a>(
        root: Item<'a>,
        ram: &Checked<Option<Ram>>,
        roles: &Roles<'a, '_>,
        framing: Framing,
    ) -> Checked<Self> {
        let ram_size = root.optional("ram", |table| {
            let ram = needs_ram(ram, table)?;
            ram::is_reachable(table, ram, roles, framing).map(|()| ram.size)
        });
        let modes = root.optional("modes", |table| {
            ram::modes(table, needs_ram(ram, table)?, roles.require(Role::Mode, table)?.field.width)
        });
        let brightness = root.optional("brightness", |table| match framing {
            Framing::LatchedWord => needs_ram(ram, table).and(tables::brightness(table, None)),
            _ => tables::brightness(table, Some(roles.require(Role::Brightness, table)?)),
        });
        let buzzer =
            root.optional("buzzer", |table| tables::buzzer(table, roles.require(Role::Buzzer, table)?));
        Ok(Self {
            ram_size: ram_size?,
            modes: modes?.unwrap_or_default(),
            brightness: brightness?.unwrap_or_default(),
            buzzer: buzzer?,
        })
    }

    fn narrow(&self, parsed: &mut Parsed<'_>) {
        for field in &mut parsed.command.fields {
            let variants: Vec<Variant> = match (field.role, self.ram_size) {
                (Some(Role::Address), Some(size)) => {
                    field.kind =
                        FieldKind::Number { min: 0, max: (size as u32 - 1).min(field.ones() - field.offset) };
                    continue;
                }
                (Some(Role::Mode), _) => self.modes.iter().map(|mode| mode.variant.clone()).collect(),
                (Some(Role::Brightness), _) => {
                    self.brightness.iter().map(|level| level.variant.clone()).collect()
                }
                (Some(Role::Buzzer), _) => {
                    self.buzzer.iter().flat_map(|(_, variants)| variants.clone()).collect()
                }
                _ => continue,
            };
            if let Some(first) = variants.first() {
                field.default = first.code;
                field.kind = FieldKind::Choice(variants);
            }
        }
    }
}

fn power_on(table: Item<'_>, tables: &Tables) -> Checked<PowerOn> {
    let index = |key: &str, count: usize| {
        table.optional(key, |item| match count {
            0 => Err(item.key_at.fail(format!("this chip has no {key}"))),
            _ => item.integer(0..=count - 1),
        })
    };
    let (brightness, address) =
        (index("brightness", tables.brightness.len()), index("address", tables.ram_size.unwrap_or(0)));
    Ok(PowerOn {
        mode: table.optional("mode", |item| find_mode(item, &tables.modes))?,
        display_on: table.optional("display-on", Item::bool)?,
        oscillator: table.optional("oscillator", Item::bool)?,
        brightness: brightness?.map(|code| code as u32),
        address: address?,
    })
}

pub fn find_mode(item: Item<'_>, modes: &[Mode]) -> Checked<usize> {
    let name = item.token()?;
    let names = || modes.iter().map(|mode| mode.variant.name.as_str());
    names()
        .position(|known| known.eq_ignore_ascii_case(&name))
        .ok_or_else(|| item.at.unknown("mode", &name, names()))
}

fn package(table: Item<'_>) -> Checked<Package> {
    let pins = expand(table.require("pins")?, new_names)?;
    Ok(Package {
        name: table.optional("name", Item::prose)?,
        pins: pins.into_iter().map(|(pin, _)| pin).collect(),
    })
}

fn supply(table: Item<'_>) -> Checked<Supply> {
    let [min, max] = ["min", "max"].map(|key| table.optional(key, Item::millivolts));
    let [high, low] = ["input-high", "input-low"].map(|key| table.optional(key, Item::permille_of_supply));
    Ok(Supply {
        min_millivolts: min?,
        max_millivolts: max?,
        input_high_permille: high?,
        input_low_permille: low?,
    })
}
