//! Lists of pin names, in which `SEG1..SEG8` stands for a run.

use crate::format::limit;
use crate::front::{At, Checked, Item, all};
use crate::names;

/// Pin names have no letter case of their own.
pub fn pin_name(at: At<'_>, written: &str) -> Checked<String> {
    Ok(at.name(written)?.to_ascii_uppercase())
}

/// The names that a chip introduces with `written`: one, or a run by number.
pub fn new_names(at: At<'_>, written: &str) -> Checked<Vec<String>> {
    let Some((first, last)) = written.split_once("..") else { return Ok(vec![pin_name(at, written)?]) };
    let (first, last) = (pin_name(at, first)?, pin_name(at, last)?);
    match (names::numbered(&first), names::numbered(&last)) {
        (Some((stem, from)), Some((other, to)))
            if stem == other && (from.abs_diff(to) as usize) < limit::ENTRIES =>
        {
            Ok(run(from as usize, to as usize).map(|number| format!("{stem}{number}")).collect())
        }
        _ => Err(at.fail_with(
            format!("`{first}..{last}` is not a range of names"),
            format!(
                "both ends need the same stem and a number, as in `SEG1..SEG8`, for at most {} names",
                limit::ENTRIES
            ),
        )),
    }
}

/// Both ends and what lies between, upwards or downwards.
pub fn run(from: usize, to: usize) -> impl Iterator<Item = usize> {
    (0..=from.abs_diff(to)).map(move |step| if from <= to { from + step } else { from - step })
}

/// The indices in `known` of what `written` names: one, or a run in the order of `known`.
pub fn known_names(at: At<'_>, written: &str, what: &str, known: &[&str]) -> Checked<Vec<usize>> {
    let find = |name: &str| {
        let position = known.iter().position(|known| known.eq_ignore_ascii_case(name.trim()));
        position.ok_or_else(|| at.unknown(what, name.trim(), known.iter().copied()))
    };
    let (first, last) = written.split_once("..").unwrap_or((written, written));
    let (first, last) = (find(first), find(last));
    Ok(run(first?, last?).collect())
}

/// Expands each string of `list`, keeping the place that each result came from.
pub fn expand<'a, T>(
    list: Item<'a>,
    read: impl Fn(At<'a>, &str) -> Checked<Vec<T>>,
) -> Checked<Vec<(T, At<'a>)>> {
    expand_up_to(limit::ENTRIES, list, read)
}

pub fn expand_up_to<'a, T>(
    most: usize,
    list: Item<'a>,
    read: impl Fn(At<'a>, &str) -> Checked<Vec<T>>,
) -> Checked<Vec<(T, At<'a>)>> {
    let each = list
        .list()?
        .into_iter()
        .map(|item| Ok(read(item.at, &item.token()?)?.into_iter().map(move |thing| (thing, item.at))));
    let things: Vec<_> = all(each)?.into_iter().flatten().collect();
    match things.len() {
        0 => Err(list.at.fail(format!("`{}` is empty", list.key))),
        count if count > most => {
            Err(list.at.fail(format!("{count} names are more than the limit of {most}")))
        }
        _ => Ok(things),
    }
}
