//! What segspec costs at build time. These vary from run to run, so they gate nothing.

use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, hint::black_box};

use segspec_codegen::Description;

use crate::Result;
use crate::table::Table;

const DEVICE_DRIVER_SOURCE: &str = r#"device_driver::compile!(unstable_ddsl: "
    device Chip {
        default-byte-order: LE, register-address-type: u8, default-access: RW,
        register Control { address: 0, fields: fieldset ControlFields { size-bytes: 1, field on 3 -> bool } }
    }");"#;

pub fn generation(table: &mut Table) -> Result {
    let as_tokens: fn(&Description) = |description| drop(black_box(description.to_tokens()));
    let as_text: fn(&Description) = |description| drop(black_box(description.to_rust()));
    for (form, emit) in [("tokens, for chip!", as_tokens), ("formatted Rust, for build.rs", as_text)] {
        let mut times = Vec::new();
        for _ in 0..51 {
            let began = Instant::now();
            emit(&Description::load("aip1612")?);
            times.push(began.elapsed());
        }
        times.sort();
        let cells = [format!("{:.1?}", times[25]), String::new(), String::new(), "(aim 5ms)".into()];
        table.report(
            format!("generating aip1612 as {form}"),
            cells,
            Some(times[25] < Duration::from_millis(5)),
        );
    }
    Ok(())
}

/// A debug build of a `no_std` crate, from nothing but downloaded sources.
fn clean_build(dependency: &str, source: &str) -> Result<f64> {
    let folder = tempfile::tempdir()?;
    let manifest = format!(
        "[package]\nname = \"timed\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[dependencies]\n{dependency}\n"
    );
    fs::write(folder.path().join("Cargo.toml"), manifest)?;
    fs::write(folder.path().join("lib.rs"), format!("#![no_std]\n{source}\n"))?;
    let cargo = |verb| -> Result<f64> {
        let began = Instant::now();
        let status = Command::new("cargo")
            .args([verb, "--quiet"])
            .env_remove("CARGO_TARGET_DIR")
            .current_dir(&folder)
            .status()?;
        if status.success() {
            Ok(began.elapsed().as_secs_f64())
        } else {
            Err(format!("cargo {verb} failed with {dependency}").into())
        }
    };
    cargo("fetch").and_then(|_| cargo("build"))
}

pub fn clean_builds(table: &mut Table) -> Result {
    let runtime = concat!(env!("CARGO_MANIFEST_DIR"), "/../../runtime");
    let ours = clean_build(&format!("segspec = {{ path = {runtime:?} }}"), "segspec::chip!(\"aip1635\");")?;
    let other = clean_build(
        "device-driver = { version = \"=2.2.0\", features = [\"macros\"] }",
        DEVICE_DRIVER_SOURCE,
    )?;
    let cells = [
        format!("{ours:.1} s"),
        format!("{other:.1} s"),
        format!("{:.2}x", ours / other),
        "(aim 0.50x)".into(),
    ];
    table.report("clean build with chip! vs device-driver's macro", cells, Some(ours / other < 0.5));
    Ok(())
}
