//! Files as people save them, and the limits on files.

use std::fs;

use segspec_codegen::{Description, docs};

const CLEAN: &str = r#"format = 1
extends = "aip1612"
name = "XY1612"
description = "显示驱动"  # 注释

[bus]
bit-order = "lsb-first"

[timing]
clock-max = "400 kHz"
read-clock-max = "1 MHz"
clock-pulse = "400 ns"

[ram]
grids = "GRID1..GRID7"

[keys]
stop-clock = 8
bits = ["0 0 0 0 0 0 K1/KS1 0"]

[commands.display-control]
bits = "10-- sbbb"
"#;

const BOARD: &str = "format = 1\nchip = \"tm1638\"\ndigits = { at = \"GRID1..GRID4\", strokes = \"SEG1..SEG7\" }\nkeys.menu = \"K3/KS1\"\n";

fn rust(bytes: impl AsRef<[u8]>) -> String {
    Description::parse("mine.toml", bytes).unwrap().to_rust()
}

fn message(bytes: impl AsRef<[u8]>) -> String {
    Description::parse("mine.toml", bytes).unwrap_err().to_string()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let marked = format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"));
    for bytes in
        [marked.clone().into_bytes(), utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes)]
    {
        assert_eq!(rust(bytes), rust(CLEAN));
    }
    assert!(rust(CLEAN).contains("XY1612: 显示驱动"));
}

#[test]
fn spellings_make_no_difference() {
    let spellings = [
        (
            "400 ns",
            &[
                "400ns",
                "0.4 us",
                "0.4\u{B5}s",
                "0.4 \u{3BC}S",
                "400 NS",
                "４００ｎｓ",
                "400\u{A0}ns",
                "0.0004 ms",
            ][..],
        ),
        ("400 kHz", &["400KHz", "0.4MHz", "400000 hz"]),
        ("1 MHz", &["1MHz", "1 mhz"]),
        ("aip1612", &["AiP1612", "AIP1612"]),
        ("lsb-first", &["LSB-First"]),
        ("[timing]\nclock-max", &["[Timing]\nClock-Max"]),
        ("GRID1..GRID7", &["grid1..Grid7", "GRID1 .. GRID7"]),
        ("K1/KS1", &["k1/ks1", "K1／KS1"]),
        ("display-control", &["Display-Control"]),
        ("10-- sbbb", &["10XX SBBB", "1 0 — — s b b b", "10--_sbbb"]),
    ];
    let identifiers = |text: &str| rust(text).replace("Display-Control", "display-control");
    for (clean, others) in spellings {
        others
            .iter()
            .for_each(|other| assert_eq!(identifiers(&CLEAN.replace(clean, other)), rust(CLEAN), "{other}"));
    }
    assert_eq!(rust(BOARD.to_lowercase().replace("tm1638", "TM1638")), rust(BOARD));
}

#[test]
fn paths_may_have_spaces_chinese_and_backslashes() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("my chips/基础")).unwrap();
    fs::write(folder.path().join("my chips/基础/the base.toml"), CLEAN).unwrap();
    fs::write(folder.path().join("my chips/Mine 2.TOML"), "format = 1\nextends = '基础\\the base.toml'")
        .unwrap();
    let description = Description::load_from(folder.path(), "my chips/Mine 2.TOML").unwrap();
    assert_eq!((description.module_name().as_str(), description.files().len()), ("mine_2", 2));
    assert!(description.to_rust().contains("clock_period: 2500"));
}

#[test]
fn what_cannot_be_guessed_names_the_cause_and_the_mend() {
    let (before, after) = CLEAN.split_once("显示驱动").unwrap();
    let gbk = [before.as_bytes(), b"\xCF\xD4\xCA\xBE", after.as_bytes()].concat();
    let cases = [
        (gbk, ["GBK", "mine.toml:4:16", "save it as UTF-8"]),
        (
            utf16(CLEAN, u16::to_le_bytes),
            ["UTF-16 without a byte-order mark", "mine.toml:1", "save it as UTF-8"],
        ),
        (
            CLEAN.replace("stop-clock = 8", "stop-clock ＝ 8").into(),
            ["`＝` (U+FF1D)", "mine.toml:18:12", "with `=`"],
        ),
        (CLEAN.replace("\"XY1612\"", "“XY1612”").into(), ["`“` (U+201C)", "mine.toml:3:8", "with `\"`"]),
        (CLEAN.replace("\"XY1612\"", "\"XY1612”").into(), ["`”` (U+201D)", "mine.toml:3:15", "with `\"`"]),
        (CLEAN.replace("= 8", "= 0FH").into(), ["error", "mine.toml:18:", "`0FH` as `0x0F`"]),
        (
            CLEAN.replace("= 8", "= \"0FH\"").into(),
            ["expected an integer", "mine.toml:18:14", "`0FH` as `0x0F`"],
        ),
    ];
    for (bytes, parts) in cases {
        let message = message(bytes);
        assert!(parts.iter().all(|part| message.contains(part)), "{parts:?}\n{message}");
    }
}

#[test]
fn text_stays_text() {
    let description = Description::load("chips/awkward names.toml").unwrap();
    let escaped = r"Bits \[9:5\] of \<K\> \| \*/ \`\`\` 显示 \& \*not\* \_markup\_";
    let rust = description.to_rust();
    assert!(
        rust.contains(escaped)
            && rust.contains(r"\# no heading \`\`\` no code")
            && rust.contains(r"/// 1\) \<script\>")
    );
    assert!(docs::files(description.model(), "x.toml")[0].1.contains(escaped));

    let board = Description::parse(
        "x.toml",
        format!("name = \"<K> & \\\"co\\\"\"\n{BOARD}icons.\"a</text>\" = \"GRID1/SEG8\""),
    )
    .unwrap();
    let face = &docs::files(board.model(), "x.toml")[1].1;
    assert!(
        face.contains("<title>&lt;K&gt; &amp; &quot;co&quot;</title>")
            && face.contains(">a&lt;/text&gt;</text>")
    );
}

fn with_commands(count: usize) -> String {
    let commands: String = (0..count)
        .map(|code| format!("[commands.c{code}]\nbits = \"{code:016b} ---- -aaa\"\na.name = \"a\"\n"))
        .collect();
    format!(
        "format = 1\nbus = {{ framing = \"strobe\", bit-order = \"msb-first\" }}\ntiming.clock-max = \"1 MHz\"\n{commands}"
    )
}

#[test]
fn limits_hold_exactly() {
    assert!(rust(with_commands(256)).contains("pub struct C255"));
    assert!(message(with_commands(257)).contains("257 entries are more than the limit of 256"));

    let padded = |size: usize| format!("{CLEAN}#{}", "x".repeat(size - CLEAN.len() - 1));
    assert_eq!(rust(padded(1 << 20)), rust(CLEAN));
    assert!(message(padded((1 << 20) + 1)).contains("limit of 1 MiB"));
    assert!(message(format!("format = 1\na = {}", "[".repeat(100_000))).contains("mine.toml:2"));
    assert!(
        message("format = 1\n".to_string() + &"?\n".repeat(400_000)).contains("further errors are not shown")
    );

    let folder = tempfile::tempdir().unwrap();
    for depth in 1..=17 {
        let parent = if depth == 1 { "max7219".into() } else { format!("v{}.toml", depth - 1) };
        fs::write(folder.path().join(format!("v{depth}.toml")), format!("format = 1\nextends = {parent:?}"))
            .unwrap();
    }
    assert_eq!(Description::load_from(folder.path(), "v16.toml").unwrap().files().len(), 16);
    assert!(
        Description::load_from(folder.path(), "v17.toml").unwrap_err().to_string().contains("limit of 16")
    );
}
