use std::{fs, path::Path};

use segspec_codegen::{Description, ErrorKind, Kind};

use crate::Outcome;

/// `catalogue/` has the built-in files as released, which a user may have copied.
#[test]
fn every_released_file_loads_and_every_built_in_name_stays() -> Outcome {
    let mut count = 0;
    for folder in ["chips", "catalogue", "catalogue/boards", "catalogue/families"] {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".toml")) else {
                continue;
            };
            assert!(folder == "chips" || segspec_chips::find(name).is_some(), "{name}");
            assert!(folder.ends_with("families") || Description::load(&path)?.to_rust().contains("pub mod"));
            count += 1;
        }
    }
    assert_eq!(count, 7 + 22 + 18 + 2);
    Ok(())
}

#[test]
fn the_generator_as_a_library() -> Outcome {
    let board = Description::load_from(Path::new("chips"), "my-panel.toml")?;
    assert_eq!(
        (board.kind(), board.module_name().as_str(), board.files().len()),
        (Kind::Board, "my_panel", 1)
    );
    let chip = Description::parse("mine.toml", "format = 1\nextends = \"aip1640\"")?;
    assert!(chip.kind() == Kind::Chip && chip.to_tokens().to_string().contains("mod mine"));

    let error = Description::parse("mine.toml", "format = 1").unwrap_err();
    assert!(error.kind() == ErrorKind::Invalid && error.colored().len() > error.to_string().len());
    assert_eq!(Description::load("no-such-chip").unwrap_err().kind(), ErrorKind::Access);
    Ok(())
}

#[test]
fn the_catalogue_as_a_library() -> Outcome {
    use segspec_chips::{ALL, Entry, Kind, find};
    let &Entry { name, kind, path, bytes, .. } = find("AiP1640").ok_or("no such chip")?;
    assert!(name == "aip1640" && kind == Kind::Chip && path == "aip1640.toml" && !bytes.is_empty());
    assert!([Kind::Board, Kind::Family].iter().all(|&kind| ALL.iter().any(|entry| entry.kind == kind)));
    Ok(())
}
