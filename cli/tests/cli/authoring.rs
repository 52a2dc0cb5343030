use std::process::Stdio;

use serde_json::json;

use crate::Folder;

#[test]
fn list_names_the_whole_catalogue() {
    let out = Folder::new().run("list").ok();
    let names = segspec_tests::CHIPS.iter().chain(segspec_tests::BOARDS).map(|entry| entry.name);
    assert!(names.eq(out.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next())));
}

#[test]
fn new_files_pass_check_and_are_never_overwritten() {
    let folder = Folder::new();
    folder.run("new chip chips/one").ok();
    folder.run("new variant chips/two.toml --from chips/one.toml").ok();
    folder.run("new board boards/three.toml --from chips/two.toml").ok();
    assert!(folder.read("boards/three.toml").contains("chip = \"../chips/two.toml\""));
    assert_eq!(folder.run("show boards/three.toml 12 --json").json(), json!({ "ram": [0x06, 0x5B, 0, 0] }));
    for chip in segspec_tests::CHIPS {
        folder.run(&format!("new variant v-{0}.toml --from {0}", chip.name)).ok();
        folder.run(&format!("check v-{}.toml --deny-warnings", chip.name)).ok();
        folder.run(&format!("new board b-{0}.toml --from {0}", chip.name)).ok();
    }

    assert_eq!(folder.run("show b-max7219.toml 1 --json").json()["ram"][0], 0b0011_0000);
    folder
        .write("typo.toml", "format = 1\nchip = \"b-max7219\"")
        .run("check typo.toml")
        .fails(1, "write `b-max7219.toml`");

    folder.write("mine.toml", "precious").run("new chip mine.toml").fails(2, "exists already");
    assert_eq!(folder.read("mine.toml"), "precious");
    folder.run("new variant x.toml --from tm1637-clock").fails(2, "needs a chip");
}

#[test]
fn check_reports_every_file_and_exits_with_the_worst() {
    let folder = Folder::new();
    folder
        .write("good.toml", "format = 1\nextends = \"TM1637\"\nremove = [\"description\", \"source\"]")
        .write("bad.toml", "format = 1\nextends = \"tm1637\"\nnam = 1");
    assert_eq!(folder.run("check good.toml aip1640").ok(), "good.toml: ok\naip1640: ok\n");
    folder.run("check bad.toml good.toml").fails(1, "--> bad.toml:3:1");
    folder.run("check absent.toml bad.toml").fails(2, "did you mean `name`?");
    folder.run("check").fails(2, "Usage");
    folder.run("generate bad.toml --out out.rs").fails(1, "unknown key `nam`");
    assert!(!folder.path("out.rs").exists());
}

#[test]
fn generate_and_its_check_for_staleness() {
    let folder = Folder::new();
    folder.write(
        "mine.toml",
        "format = 1\nextends = \"aip1640\"\nremove = [\"description\", \"source\", \"package\"]\n",
    );
    folder.run("generate mine.toml --out src/mine.rs --check").fails(1, "is missing");
    folder.run("generate mine.toml --out src/mine.rs").ok();
    assert_eq!(folder.read("src/mine.rs"), folder.run("generate mine.toml").ok());
    folder.run("generate mine.toml --out src/mine.rs --check").ok();

    let before = folder.read("src/mine.rs");
    folder.write("mine.toml", folder.read("mine.toml") + "timing.setup = \"1 us\"");
    folder.run("generate mine.toml --out src/mine.rs --check").fails(1, "is stale");
    folder.run("generate mine.toml --out mine.toml").fails(2, "part of the description");
    folder.run("generate mine.toml --out src").fails(2, "cannot write `src`");
    assert_eq!((folder.read("src/mine.rs"), folder.path("src").read_dir().unwrap().count()), (before, 1));
}

#[test]
fn doc_schema_and_completions() {
    let folder = Folder::new();
    assert_eq!(folder.run("doc AiP1612 --out d").ok().lines().count(), 3);
    assert!(folder.read("d/aip1612.md").contains("segspec::chip!(\"aip1612\")"));
    assert!(folder.read("d/aip1612-pinout.svg").contains(">SEG12/GRID7<"));
    assert_eq!(folder.run("schema").json()["title"], "segspec description");
    assert!(folder.run("completions bash").ok().contains("--upside-down"));
}

#[test]
fn show() {
    let folder = Folder::new();
    assert_eq!(
        folder.run("show tm1637-clock 12:34").ok(),
        "     _   _\n  |  _|: _| |_|\n  | |_   _|   |\n\nRAM: 06 DB 4F 66 00 00\n"
    );
    let ram = |arguments| folder.run(arguments).json()["ram"].clone();
    assert_eq!(ram("show tm1637-clock 12:34 --upside-down --json"), json!([0x74, 0xF9, 0x5B, 0x30, 0, 0]));
    assert_eq!(ram("show --json tm1637-decimal -1.5"), json!([0x40, 0x86, 0x6D, 0, 0, 0]));
    folder.write("s.toml", include_str!("../../../tests/chips/scrambled.toml"));
    assert_eq!(ram("show s.toml 17 --json").as_array().unwrap()[..3], [0x02 | 0x04, 0x81, 0x10]);

    folder.run("show tm1637-clock 29.65").fails(1, "no point at that place");
    folder.run("show tm1637-clock 12345").fails(1, "more digits than there are (4)");
    folder.run("show tm1637-clock OK").fails(1, "('K')");
    folder.run("show tm1637 1").fails(2, "needs a board");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::new();
    for arguments in ["list", "generate max7219", "schema", "completions zsh", "show tm1637-clock 1"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{arguments}");
    }
}

#[test]
fn show_uses_a_boards_own_glyphs() {
    let folder = Folder::new();
    folder.write("b.toml", "format = 1\nextends = \"ht16k33-14-segment\"\nglyphs = { \"Ω\" = \"a g n\" }");
    assert_eq!(
        folder.run("show b.toml Ω --json").json()["ram"].as_array().unwrap()[..2],
        [0b1100_0001, 0b0010_0000]
    );
}

#[test]
fn show_aligns_approximates_and_scrolls() {
    let folder = Folder::new();
    let ram = |arguments: &str| folder.run(&format!("show {arguments} --json")).json()["ram"].clone();
    assert_eq!(ram("tm1637-clock 9:05 --align right"), json!([0, 0xEF, 0x3F, 0x6D, 0, 0]));
    assert_eq!(ram("tm1637-decimal 1.5 --align center"), json!([0, 0x86, 0x6D, 0, 0, 0]));
    assert_eq!(ram("tm1637-decimal 1V --approximate --align centre"), json!([0, 0x06, 0x62, 0, 0, 0]));
    assert_eq!(ram("tm1637-decimal 12345 --scroll 3"), json!([0x66, 0x6D, 0, 0, 0, 0]));
    folder.run("show tm1637-decimal 1V").fails(1, "('V'); try --approximate");
    folder.run("show tm1651-battery 1").fails(1, "neither digits nor a matrix");

    folder.write("half.toml", include_str!("../../../tests/boards/half-digit.toml"));
    folder.run("show half.toml 288").fails(1, "('2')");
    folder.write("mixed.toml", include_str!("../../../tests/boards/mixed.toml"));
    assert_eq!(ram("mixed.toml -888").as_array().unwrap()[..8], [0x40, 0, 0x7F, 0, 0xFF, 0, 0xFF, 0x03]);
}

#[test]
fn show_puts_text_on_a_matrix() {
    let folder = Folder::new();
    let row =
        |arguments: &str| folder.run(&format!("show {arguments}")).ok().lines().nth(3).unwrap().to_string();
    assert_eq!(row("tm1640-matrix H"), "####....");
    assert_eq!(row("tm1640-matrix H --align right"), "...####.");
    assert_eq!(row("tm1640-matrix HI --scroll 3"), "#...#...");
    assert_eq!(row("tm1640-matrix H --upside-down"), "....#..#");
    folder.run("show tm1640-matrix HI").fails(1, "needs 10 pixels, and there are 8; try --scroll");
    folder.run("show tm1640-matrix 温").fails(1, "no glyph for '温'");
}

#[test]
fn warnings_are_printed_and_fail_only_when_denied() {
    let folder = Folder::new();
    folder.write("w.toml", "format = 1\nextends = \"tm1637\"\nsource = \"Mine.\"");
    assert_eq!(folder.run("check w.toml").out, "w.toml: ok, with 1 warning\n");
    folder.run("check w.toml").fails(0, "warning: this chip has the `description` of `tm1637`");
    folder.run("generate w.toml").fails(0, "--> w.toml:2:11");
    folder.run("check w.toml --deny-warnings").fails(1, "warning:");
}

#[test]
fn each_export_generates_the_same_driver() {
    let folder = Folder::new();
    for name in segspec_tests::CHIPS.iter().chain(segspec_tests::BOARDS).map(|entry| entry.name) {
        let (file, export) = (format!("{name}.toml"), folder.run(&format!("export {name}")).ok());
        assert!(!export.contains("\nextends ="), "{name}");
        let generated = folder.write(&file, export).run(&format!("generate {file}")).ok();
        assert!(generated == folder.run(&format!("generate {name}")).ok(), "{name}");
    }
    let facts = folder.run("export tm1637 --json").json();
    assert_eq!(
        (&facts["commands"]["set-address"]["bits"], &facts["ram"]["size"]),
        (&json!("11-- aaaa"), &json!(6))
    );

    // A board's export finds its chip from any folder.
    folder.run("new board boards/b.toml --from tm1637.toml").ok();
    let export = folder.run("export boards/b.toml").ok();
    folder.write("b.toml", export).run("check b.toml").ok();
}
