//! Embeds every description by listing the folders, so that a new chip is only a new file.

use std::{env, error::Error, fmt::Write, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=.");
    let root = env::var("CARGO_MANIFEST_DIR")?;
    let mut code = String::from("&[\n");
    for (folder, kind) in [("", "Chip"), ("boards/", "Board"), ("families/", "Family")] {
        let mut files = fs::read_dir(Path::new(&root).join(folder))?
            .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
            .collect::<Result<Vec<_>, std::io::Error>>()?;
        files.sort();
        for file in files.iter().filter(|file| *file != "Cargo.toml" && !file.starts_with('.')) {
            let Some(name) = file.strip_suffix(".toml") else { continue };
            let (name, path) = (name.to_lowercase(), format!("{folder}{file}"));
            writeln!(
                code,
                "Entry {{ name: {name:?}, kind: Kind::{kind}, path: {path:?}, \
                 bytes: include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?})) }},"
            )?;
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("catalogue.rs"), code + "]")?;
    Ok(())
}
