//! Afterwards a chip can tell any two commands apart, and so can Rust.

use super::command::Parsed;
use super::identifiers_differ;
use crate::front::{At, Checked, all};
use crate::model::{Command, Field, FieldKind, Framing};
use crate::names;

pub fn commands_differ(commands: &[&Parsed<'_>], framing: Framing) -> Checked<()> {
    let each = commands.iter().enumerate().map(|(index, second)| {
        let (name, at) = (&second.command.name, bits_at(second));
        let first = commands[0];
        if framing.is_word() && second.command.width != first.command.width {
            return Err(at.clash(
                format!("with `{framing}` framing all commands have the same width"),
                bits_at(first),
                "another width",
            ));
        }
        match commands[..index].iter().find(|first| overlap(&first.command, &second.command)) {
            Some(first) => {
                let message = format!(
                    "the chip cannot tell `{name}` from `{}`: some bits match both",
                    first.command.name
                );
                Err(at.clash(message, bits_at(first), "the other pattern"))
            }
            None => Ok(()),
        }
    });
    all(each).map(drop)
}

fn bits_at<'a>(parsed: &Parsed<'a>) -> At<'a> {
    parsed.item.get("bits").map_or(parsed.item.key_at, |bits| bits.at)
}

/// Whether one frame can begin with both. A field is held only against the other's fixed bits and
/// a field in the same place, which errs towards "yes".
fn overlap(a: &Command, b: &Command) -> bool {
    let aligned =
        |bits: u32, from: &Command, to: &Command| ((u64::from(bits) << to.width) >> from.width) as u32;
    let may_match = |own: &Command, other: &Command| {
        let (mask, bits) = (aligned(other.fixed_mask, other, own), aligned(other.fixed_bits, other, own));
        (own.fixed_bits ^ bits) & own.fixed_mask & mask == 0
            && own.fields.iter().all(|field| {
                let twin = other.fields.iter().find(|twin| {
                    twin.width == field.width && aligned(twin.mask(), other, own) == field.mask()
                });
                any_value(field, |word| {
                    (word ^ bits) & field.mask() & mask == 0
                        && twin.is_none_or(|twin| twin.decode(aligned(word, own, other)).is_some())
                })
            })
    };
    may_match(a, b) && may_match(b, a)
}

fn any_value(field: &Field, test: impl Fn(u32) -> bool) -> bool {
    match &field.kind {
        FieldKind::Choice(variants) => variants.iter().any(|variant| test(field.encode(variant.code))),
        &FieldKind::Number { min, max } if max - min < 256 => {
            (min..=max).any(|value| test(field.encode(value)))
        }
        _ => true,
    }
}

pub fn type_names_differ<'a>(chip_name: &str, name_at: At<'a>, commands: &[&Parsed<'a>]) -> Checked<()> {
    let mut types: Vec<_> = names::drivers(chip_name).map(|driver| (driver, chip_name, name_at)).into();
    for parsed in commands {
        let command = &parsed.command;
        types.push((names::command(&command.name), &command.name, parsed.item.key_at));
        for field in
            command.fields.iter().filter(|field| field.role.is_none() && !field.variants().is_empty())
        {
            types.push((
                names::field_values(&command.name, &field.name),
                &field.name,
                parsed.field_item(field.letter).at,
            ));
        }
    }
    identifiers_differ(types)
}
