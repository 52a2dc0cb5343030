//! Writes the calls of `every_chip`, by listing the catalogue, and the font of `panel_rival`.

use std::{env, error::Error, fmt::Write, fs, path::Path};

use segspec_codegen::Description;
use segspec_codegen::model::Face;

fn main() -> Result<(), Box<dyn Error>> {
    if env::var("CARGO_CFG_TARGET_ARCH")? != "avr" {
        println!("cargo::rustc-link-arg=-T{}/link.x", env!("CARGO_MANIFEST_DIR"));
    }
    let board = Description::load("tm1638-led-and-key")?;
    let face = board.model().board().and_then(Face::new).ok_or("the board has no digits")?;
    let mut font = face.characters();
    font.splice(16..16, face.numerals());
    // The rival has the degree sign in the place of DEL.
    font.remove(95);
    fs::write(Path::new(&env::var("OUT_DIR")?).join("font.rs"), format!("{font:?}"))?;

    // All the drivers together outgrow an ATmega328P. That program is searched for symbols, and never run.
    if env::var("CARGO_CFG_TARGET_ARCH")? == "avr" {
        println!("cargo::rustc-link-arg-bin=every_chip=-Wl,--defsym=__TEXT_REGION_LENGTH__=128K");
    }
    let mut code = String::new();
    for entry in segspec_chips::ALL.iter().filter(|entry| entry.kind == segspec_chips::Kind::Chip) {
        let description = Description::load(entry.name)?;
        let (chip, module) = (description.model().chip(), description.module_name());
        let strobe = if chip.bus.strobe.is_some() { "strobe()," } else { "" };
        let clock = if chip.bus.clock.is_some() { "clk()," } else { "" };
        let calls = [
            (chip.ram.is_some(), "report(display(&mut chip));"),
            (chip.read_command().is_some(), "report(chip.read_keys().is_ok_and(|keys| keys.is_empty()));"),
            (chip.is_multiplexed() && chip.keys.is_none(), "report(chip.refresh().is_ok());"),
            (
                chip.is_multiplexed() && chip.keys.is_some(),
                "report(chip.refresh_with_keys(opaque(true).into()).is_ok());",
            ),
            (chip.buzzer.is_some(), "report(chip.silence().is_ok());"),
        ];
        let calls: String = calls.iter().filter_map(|&(applies, call)| applies.then_some(call)).collect();
        writeln!(
            code,
            "{{ segspec::chip!({:?}); let mut chip = segspec::Driver::<{module}::Chip, _>::new({clock} dio(), {strobe} Delay); {calls} }}",
            entry.name
        )?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("every_chip.rs"), format!("{{ {code} }}"))?)
}
