//! Flash, and what must not be linked.

use std::path::Path;

use crate::Result;
use crate::image::Image;
use crate::table::{Budget, Table};

/// Our program, the other, what is compared, and the budget.
const COMPARISONS: [(&str, &str, &str, Budget); 3] = [
    ("write_ours", "write_by_hand", "init + write vs by hand", Budget { most: 1.10, aim: Some(1.00) }),
    (
        "write_ours",
        "write_rival",
        "init + write vs tm1637-embedded-hal",
        Budget { most: 0.60, aim: Some(0.45) },
    ),
    ("show_ours", "show_rival", "a string vs tm1637-embedded-hal", Budget { most: 0.90, aim: Some(0.70) }),
];

/// As they stand in mangled names.
const PANIC_OR_FMT: &[&str] = &["panic", "3fmt", "unwind"];
const FLOAT_ROUTINES: &[&str] =
    &["__aeabi_f", "__aeabi_d", "sf2", "sf3", "df2", "df3", "sfsi", "sisf", "dfsi", "sidf"];

pub fn measure(table: &mut Table, images: &Path) -> Result {
    let read =
        |target: &str, form: &str, program: &str| Image::read(&images.join(target).join(form).join(program));
    let targets = [("m0", "Cortex-M0"), ("avr", "AVR")];
    for (target, name) in targets {
        let is_same =
            read(target, "ack", "command_built")?.flash == read(target, "ack", "command_literal")?.flash;
        table.fact(
            format!("{name}: a built command vs its literal"),
            if is_same { "same code" } else { "other code" },
            "same code",
        );
    }
    for (ours, other, what, budget) in COMPARISONS {
        for (target, name) in targets {
            let empty = read(target, "ack", "empty")?.flash.len();
            for (form, checks) in [("ack", "ACK checked"), ("no-ack", "ACK ignored")] {
                let size =
                    |program| read(target, form, program).map(|image| (image.flash.len() - empty) as f64);
                table.ratio(
                    format!("{name} flash, {what}, {checks}"),
                    "B",
                    [size(ours)?, size(other)?],
                    budget,
                );
            }
        }
    }

    for (target, name) in targets {
        let size = |program| {
            Result::Ok(read(target, "ack", program)?.flash.len() - read(target, "ack", "empty")?.flash.len())
        };
        let (ours, other) = (size("loop_ours")?, size("loop_rival")?);
        let cells = [
            format!("{ours} B"),
            format!("{other} B"),
            format!("{:.2}x", ours as f64 / other as f64),
            String::new(),
        ];
        table.report(
            format!("{name} flash, strings in a loop vs tm1637-embedded-hal, ACK checked"),
            cells,
            None,
        );
    }

    let (mut panics, mut floats) = (Vec::new(), Vec::new());
    for target in ["m0", "avr", "riscv"] {
        for program in ["every_chip", "every_feature", "float"] {
            let image = read(target, "ack", program)?;
            panics.extend(image.symbols_with(PANIC_OR_FMT));
            floats.extend(image.symbols_with(FLOAT_ROUTINES).into_iter().filter(|_| program != "float"));
        }
    }
    let listed = |symbols: Vec<String>| if symbols.is_empty() { "none".into() } else { symbols.join(" ") };
    table.fact("panic or core::fmt symbols, on three targets", listed(panics), "none");
    table.fact("float routines without a float shown", listed(floats), "none");
    Ok(())
}
