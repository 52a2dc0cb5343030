//! Misuse does not compile, on any compiler.
//!
//! Each line of `refused/` that must fail ends in `//~`, the error's code if it has one, and words
//! of its message. Those are our own words or names, since rustc's change between versions.

use std::path::{Path, PathBuf};
use std::{fs, process::Command};

use serde_json::Value;

fn programs(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn name(program: &Path) -> &str {
    program.file_stem().unwrap().to_str().unwrap()
}

/// Cargo's messages. It builds, and does not only check, so that constants are evaluated.
fn build(programs: &[PathBuf]) -> Vec<Value> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("misuse");
    let mut manifest = format!(
        "[package]\nname = 'misuse'\nedition = '2024'\n[workspace]\n[dependencies]\ndefmt = '1'\nembedded-hal = '1'\n\
         segspec = {{ path = {:?}, features = ['defmt'] }}\nsegspec-sim.path = {:?}\n",
        root.join("runtime"),
        root.join("sim"),
    );
    for program in programs {
        manifest += &format!("[[bin]]\nname = {:?}\npath = {program:?}\n", name(program));
    }
    fs::create_dir_all(&scratch).unwrap();
    fs::write(scratch.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), scratch.join("Cargo.lock")).unwrap();
    let arguments = ["build", "--keep-going", "--message-format=json", "--target-dir=target"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(scratch).output().unwrap();
    assert!(!output.stdout.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::Deserializer::from_slice(&output.stdout).into_iter().map(Result::unwrap).collect()
}

#[test]
fn misuse_does_not_compile() {
    let (allowed, refused) = (programs("allowed"), programs("refused"));
    let messages = build(&[&allowed[..], &refused].concat());
    for program in allowed.iter().chain(&refused) {
        let own = || messages.iter().filter(|message| message["target"]["name"] == name(program));
        let errors = own().map(|message| &message["message"]).filter(|message| message["level"] == "error");
        let errors: Vec<_> = errors.map(|error| error["rendered"].as_str().unwrap()).collect();
        let is_built = own().any(|message| message["executable"].is_string());
        assert_eq!(is_built, allowed.contains(program), "{}: {errors:#?}", name(program));

        let source = fs::read_to_string(program).unwrap();
        let lines = source.lines().zip(1..);
        let expected: Vec<_> =
            lines.filter_map(|(line, number)| Some((number, line.split_once("//~ ")?.1))).collect();
        assert_eq!(errors.len(), expected.len(), "{}:\n{}", name(program), errors.concat());
        for (number, expectation) in expected {
            let (code, words) = expectation.split_at(if expectation.starts_with("E0") { 5 } else { 0 });
            let place = format!("{}.rs:{number}:", name(program));
            // The quoted source line has the expectation itself.
            let says =
                |error: &str, words| error.lines().any(|line| line.contains(words) && !line.contains("//~"));
            // A constant that fails is blamed on the library, where it is written.
            let place = if code == "E0080" { "" } else { &place };
            let is_met = errors
                .iter()
                .any(|error| error.contains(place) && says(error, code) && says(error, words.trim()));
            assert!(is_met, "{place} {expectation}, but:\n{}", errors.concat());
        }
    }
}
