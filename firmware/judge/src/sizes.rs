//! Flash, and what must not be linked.

use std::path::Path;

use crate::Result;
use crate::image::Image;
use crate::table::{Budget, Table};

const TARGETS: [(&str, &str); 2] = [("m0", "Cortex-M0"), ("avr", "AVR")];

/// Each program, its rival, and its budget on each of the targets.
const PROGRAMS: [(&str, &str, [f64; 2]); 8] = [
    ("clock", "tm1637-embedded-hal", [1.00, 1.25]),
    ("menu", "tm1637-embedded-hal", [1.00, 1.00]),
    ("two_clocks", "tm1637-embedded-hal", [0.90, 1.10]),
    ("async_clock", "tm1637-embedded-hal", [0.80, 0.80]),
    ("panel", "tmledkey-hal-drv", [1.50, 1.25]),
    ("counter", "max7219", [0.85, 0.55]),
    ("matrix", "max7219", [1.05, 1.60]),
    ("chip", "tm1637-embedded-hal", [1.00, 1.00]),
];

/// Pieces of mangled names, and the programs that may have code with that name. The first of those
/// must, or the name is out of date.
const OWN_CODE: [(&str, &[&str]); 7] = [
    ("10start_stop", &["async_clock", "clock", "menu", "two_clocks", "chip"]),
    ("6Strobe", &["panel"]),
    ("5Shift", &["counter", "matrix"]),
    ("8exchange", &["panel"]),
    ("6keypad", &["panel"]),
    ("12latched_word", &[]),
    ("6driver4scan", &[]),
];

/// As they stand in mangled names.
const PANIC_OR_FMT: &[&str] = &["panic", "3fmt", "unwind"];
const FLOAT_ROUTINES: &[&str] =
    &["__aeabi_f", "__aeabi_d", "sf2", "sf3", "df2", "df3", "sfsi", "sisf", "dfsi", "sidf"];

fn listed(symbols: Vec<String>) -> String {
    if symbols.is_empty() { "none".into() } else { symbols.join(" ") }
}

pub fn measure(table: &mut Table, images: &Path) -> Result {
    let read =
        |target: &str, form: &str, program: &str| Image::read(&images.join(target).join(form).join(program));
    for (target, name) in TARGETS {
        let is_same =
            read(target, "ack", "command_built")?.flash == read(target, "ack", "command_literal")?.flash;
        table.fact(
            format!("{name}: a built command vs its literal"),
            if is_same { "same code" } else { "other code" },
            "same code",
        );
    }
    for (index, (target, name)) in TARGETS.into_iter().enumerate() {
        let size = |form: &str, program: &str| {
            let empty = read(target, if form == "z" { "z" } else { "ack" }, "empty")?;
            Result::Ok((read(target, form, program)?.flash.len() - empty.flash.len()) as f64)
        };
        for (program, rival, most) in PROGRAMS {
            let sizes = [size("ack", &format!("{program}_ours"))?, size("ack", &format!("{program}_rival"))?];
            let budget = Budget { most: most[index], aim: (most[index] > 1.0).then_some(1.0) };
            table.ratio(format!("{name} flash, {program} vs {rival}"), "B", sizes, budget);
        }
        for (program, ..) in PROGRAMS {
            let sizes = [size("z", &format!("{program}_ours"))?, size("ack", &format!("{program}_ours"))?];
            table.ratio(
                format!("{name} flash, {program} at z vs at s"),
                "B",
                sizes,
                Budget { most: 1.15, aim: None },
            );
        }
        for (form, checks) in [("ack", "ACK checked"), ("no-ack", "ACK ignored")] {
            let sizes = [size(form, "write_ours")?, size(form, "write_by_hand")?];
            let budget = Budget { most: 1.10, aim: Some(1.00) };
            table.ratio(format!("{name} flash, init + write vs by hand, {checks}"), "B", sizes, budget);
        }
    }

    let (mut strays, mut copies) = (Vec::new(), Vec::new());
    for (program, ..) in PROGRAMS {
        let name = format!("{program}_ours");
        let image = read("m0", "z", &name)?;
        for (part, owners) in OWN_CODE {
            match image.has_code_of(part) {
                true if !owners.contains(&program) => strays.push(format!("{part} in {program}")),
                false if owners.first() == Some(&program) => strays.push(format!("no {part} in {program}")),
                _ => {}
            }
        }
        for (target, _) in TARGETS {
            // Every `async fn` has a panic for being polled after its end.
            let panics = if program == "async_clock" { &[] } else { PANIC_OR_FMT };
            copies.extend(read(target, "ack", &name)?.symbols_with(&[&["memcpy", "div"], panics].concat()));
        }
    }
    table.fact("code of a framing or feature that the program lacks", listed(strays), "none");
    table.fact("memcpy, division or a panic in those programs", listed(copies), "none");

    let (mut panics, mut floats) = (Vec::new(), Vec::new());
    for target in ["m0", "avr", "riscv"] {
        for program in ["every_chip", "every_feature", "float"] {
            let image = read(target, "ack", program)?;
            panics.extend(image.symbols_with(PANIC_OR_FMT));
            floats.extend(image.symbols_with(FLOAT_ROUTINES).into_iter().filter(|_| program != "float"));
        }
    }
    table.fact("panic or core::fmt symbols, on three targets", listed(panics), "none");
    table.fact("float routines without a float shown", listed(floats), "none");
    Ok(())
}
