//! Descriptions that load, since a release accepted them, but cannot work or mislead.

use segspec_codegen::Description;

/// The warnings for a variant of `base` that has its own words, and `toml`.
fn warnings(base: &str, toml: &str) -> Vec<String> {
    let text = format!("format = 1\nextends = {base:?}\ndescription = \"\"\nsource = \"\"\n{toml}");
    Description::parse("mine.toml", text).unwrap().warnings().iter().map(ToString::to_string).collect()
}

/// `mended` is what the warning's help asks for.
#[track_caller]
fn expect(base: &str, toml: &str, parts: &[&str], mended: &str) {
    let found = warnings(base, toml);
    assert!(found.len() == 1 && parts.iter().all(|part| found[0].contains(part)), "{}", found.join("\n"));
    assert_eq!(warnings(base, mended), [""; 0]);
}

#[test]
fn an_oscillator_that_is_never_started() {
    let unsent = "commands.system-setup.startup = false";
    expect(
        "ht16k33",
        unsent,
        &["while the oscillator is stopped", "start-up = [\"system-setup\"]"],
        &format!("start-up = [\"system-setup\"]\n{unsent}"),
    );
    expect("ht16k33", "commands.system-setup.s.default = false", &["mine.toml:5", "`default = true`"], "");
}

#[test]
fn one_command_with_the_oscillator_and_the_display() {
    let both = "remove = [\"commands.system-setup\"]\n[commands.display-setup]\nbits = \"1000 sbbd\"\n\
                s = { name = \"oscillator\", role = \"oscillator\", default = true }";
    expect(
        "ht16k33",
        both,
        &["mine.toml:8", "start-up = [\"display-setup\"]"],
        &format!("start-up = [\"display-setup\"]\n{both}"),
    );
}

#[test]
fn a_ram_command_that_swallows_a_register() {
    let chip = "remove = [\"commands.display-setup\"]\nram = { size = 8, grids = \"COM0..COM3\" }\n\
                commands.power = { bits = \"0000 1100 0000 000d\", d = { name = \"on\", role = \"display-on\" } }\n";
    expect(
        "ht16k33",
        chip,
        &["`power` is taken for `set-address`", "\"0000 aaaa\"", "only-ram = true"],
        &format!("{chip}commands.set-address.a.only-ram = true"),
    );
}

#[test]
fn a_chip_that_is_left_in_standby_or_in_its_test() {
    expect(
        "ht1621",
        "start-up = []",
        &["`stopped` keeps RAM from showing", "list `system`"],
        "start-up = [\"system\"]",
    );
    expect("max7219", "commands.display-test.t.default = true", &["`all-on` keeps RAM from showing"], "");
}

#[test]
fn keys_that_do_nothing() {
    for key in [
        "timing.grid-time = \"2 ms\"",
        "bus.strobe = \"CS\"",
        "keys.scan-time = \"1 ms\"",
        "timing.byte-gap = \"1 ms\"",
    ] {
        expect("tm1637", key, &["has no effect", "mine.toml:5", "remove it"], "");
    }
}

#[test]
fn fewer_segments_that_move_the_grids() {
    let seven = "ram.segments = { \"SEG1..SEG7\" = 0 }\n";
    expect(
        "tm1638",
        seven,
        &["`GRID2` from address 02 to 01", "mine.toml:5", "`bytes-per-grid = 2`"],
        &format!("{seven}ram.bytes-per-grid = 2"),
    );
}

#[test]
fn another_chips_words_and_pins() {
    let found = Description::parse("mine.toml", "format = 1\nextends = \"aip1640\"").unwrap();
    let titles: Vec<_> = found
        .warnings()
        .iter()
        .map(|warning| warning.to_string().lines().next().unwrap().to_string())
        .collect();
    assert_eq!(
        titles,
        ["description", "source", "package"]
            .map(|key| format!("warning: this chip has the `{key}` of `aip1640`"))
    );
    assert!(found.model().chip().ratings.absolute.is_empty());
    expect("aip1640", "", &["mine.toml:2", "add \"package\" to `remove`"], "remove = [\"package\"]");
}
