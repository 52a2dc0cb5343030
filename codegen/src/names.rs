//! From names in a description to Rust identifiers. The checker and the emitter share these.

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return self static struct super trait true try type typeof unsafe unsized use virtual where while yield";

/// What a chip's module declares, or takes from the prelude, whatever the description says.
const FIXED_ITEMS: &str = "Address Beep Blink Brightness Buzzer Chip Default Grid I2cAddress Key Keys \
    Mode None Option Pins Ram Segment Self Some TIMING";

pub fn is_in(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|entry| entry == word)
}

/// Runs of ASCII letters and digits or Chinese characters, in lower case.
pub fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|c: char| !c.is_ascii_alphanumeric() && !('\u{4E00}'..='\u{9FA5}').contains(&c))
        .filter(|word| !word.is_empty())
        .map(str::to_ascii_lowercase)
}

pub fn is_usable(name: &str) -> bool {
    words(name).next().is_some()
}

fn joined(name: &str) -> String {
    let capitalize = |mut word: String| {
        word.get_mut(..1).map(str::make_ascii_uppercase);
        word
    };
    words(name).map(capitalize).collect()
}

fn needs_prefix(identifier: &str) -> bool {
    identifier.chars().next().is_none_or(|first| first.is_ascii_digit())
}

/// `kind` goes in front of a name that starts with a digit: `4x13` gives `Mode4x13`.
pub fn variant(name: &str, kind: &str) -> String {
    let identifier = joined(name);
    if needs_prefix(&identifier) || is_in("Self ALL", &identifier) {
        format!("{kind}{identifier}")
    } else {
        identifier
    }
}

/// `kind` also goes after a name that the module uses itself: `address` gives `AddressCommand`.
fn item(name: &str, kind: &str) -> String {
    let identifier = joined(name);
    if is_in(FIXED_ITEMS, &identifier) { identifier + kind } else { variant(name, kind) }
}

pub fn command(name: &str) -> String {
    item(name, "Command")
}

/// The enum of a field's own values.
pub fn field_values(command: &str, field: &str) -> String {
    item(&format!("{command} {field}"), "Field")
}

/// The blocking driver and the async one.
pub fn drivers(chip: &str) -> [String; 2] {
    let blocking = item(chip, "Driver");
    [blocking.clone(), blocking + "Async"]
}

fn snake(name: &str, kind: &str, taken: &str) -> String {
    let identifier = words(name).collect::<Vec<_>>().join("_");
    if needs_prefix(&identifier) {
        format!("{kind}_{identifier}")
    } else if is_in(KEYWORDS, &identifier) || is_in(taken, &identifier) {
        identifier + "_"
    } else {
        identifier
    }
}

pub fn module(name: &str) -> String {
    snake(name, "chip", "core std segspec")
}

pub fn mode_module(name: &str) -> String {
    module(&format!("mode {name}"))
}

pub fn setter(field: &str) -> String {
    snake(field, "field", "new bits")
}

/// The method that sets a one-bit field from a `bool`.
pub fn flag_setter(field: &str) -> String {
    setter(&format!("with {field}"))
}

/// The number that a name such as `SEG12` ends in, and what comes before it.
pub fn numbered(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// The names, with each run of three or more written as `SEG1..SEG8`.
pub fn ranges(names: &[&str]) -> Vec<String> {
    let follows = |a: &&str, b: &&str| {
        numbered(a).zip(numbered(b)).is_some_and(|(a, b)| a.0 == b.0 && a.1.abs_diff(b.1) == 1)
    };
    let runs = names.chunk_by(follows).flat_map(|run| match run {
        [first, _, .., last] => vec![format!("{first}..{last}")],
        _ => run.iter().map(ToString::to_string).collect(),
    });
    runs.collect()
}
