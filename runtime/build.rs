//! Derives the blocking drivers from `src/asynch/` by dropping `async` and `.await`.
//!
//! A macro could do the same, but would hide the source from rustfmt, clippy and editors.

use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/asynch");
    let mut paths = fs::read_dir("src/asynch")?
        .map(|entry| entry.map(|entry| entry.path()))
        .collect::<Result<Vec<_>, _>>()?;
    paths.sort();

    let mut blocking = String::new();
    for path in paths {
        let name = path.file_name().and_then(|name| name.to_str());
        if let Some(module) = name.and_then(|name| name.strip_suffix(".rs")) {
            let source = fs::read_to_string(&path)?
                .replace("async fn", "fn")
                .replace("async |", "|")
                .replace("AsyncFn", "Fn")
                .replace(".await", "");
            blocking += &format!("mod {module} {{\n{source}}}\n");
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("blocking.rs"), blocking)?;
    Ok(())
}
