//! `list`, `check` and `doc`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use segspec_chips::Kind;
use segspec_codegen::{Description, docs};

use crate::failure::{Failure, Outcome};
use crate::output;

pub fn list() -> Result<(), Failure> {
    let width = segspec_chips::ALL.iter().map(|entry| entry.name.len()).max().unwrap_or(0);
    let mut out = io::stdout().lock();
    for (title, kind) in [("Chips:", Kind::Chip), ("\nBoards:", Kind::Board)] {
        writeln!(out, "{title}")?;
        for entry in segspec_chips::ALL.iter().filter(|entry| entry.kind == kind) {
            let description = Description::load(entry.name)?;
            writeln!(
                out,
                "  {:width$}  {}",
                entry.name,
                description.model().about().description.as_deref().unwrap_or_default()
            )?;
        }
    }
    Ok(())
}

/// Loads a description, and prints its warnings.
pub fn load(reference: &Path) -> Result<Description, segspec_codegen::Error> {
    let description = Description::load(reference)?;
    for warning in description.warnings() {
        let _ = writeln!(anstream::stderr(), "{}\n", warning.colored());
    }
    Ok(description)
}

pub fn check(files: &[PathBuf], deny_warnings: bool) -> Outcome {
    let outcomes =
        files.iter().map(|file| match load(file).map(|description| description.warnings().len()) {
            Ok(warnings) => {
                let is_denied = deny_warnings && warnings > 0;
                let count = format!("{warnings} warning{}", if warnings == 1 { "" } else { "s" });
                let verdict = match warnings {
                    0 => "ok".into(),
                    _ if is_denied => count,
                    _ => format!("ok, with {count}"),
                };
                // The verdict on the other files stands even if nobody reads on.
                let _ = writeln!(io::stdout(), "{}: {verdict}", file.display());
                if is_denied { Outcome::Faulty } else { Outcome::Fine }
            }
            Err(error) => Failure::from(error).report(),
        });
    outcomes.max().unwrap_or(Outcome::Fine)
}

pub fn doc(reference: &Path, folder: &Path) -> Result<(), Failure> {
    let description = Description::load(reference)?;
    let model = description.model();
    let as_given = reference.to_string_lossy().replace('\\', "/");
    let reference = if description.files().is_empty() { &model.about().id } else { &as_given };
    let files = docs::files(model, reference);
    files.iter().try_for_each(|(name, content)| output::replace(&folder.join(name), content))?;
    Ok(files.iter().try_for_each(|(name, _)| writeln!(io::stdout(), "{}", folder.join(name).display()))?)
}
