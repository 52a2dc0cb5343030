//! `export`: a description with everything that it inherits filled in.

use std::fmt::Write;
use std::path::PathBuf;

use segspec_codegen::{Description, Fact};
use serde::{Serialize, Serializer};

use crate::failure::Failure;
use crate::output;

#[derive(clap::Args)]
pub struct Options {
    /// A built-in name, or a .toml file
    #[arg(value_name = "NAME|FILE")]
    description: PathBuf,
    /// Print JSON, not TOML
    #[arg(long)]
    json: bool,
}

/// It keeps the order of every table, which is that of generated enums and of the start-up.
struct Ordered<'a>(&'a Fact);

impl Serialize for Ordered<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Fact::Text(text) => text.serialize(serializer),
            Fact::Integer(value) => value.serialize(serializer),
            Fact::Bool(value) => value.serialize(serializer),
            Fact::List(items) => serializer.collect_seq(items.iter().map(Ordered)),
            Fact::Table(entries) => {
                serializer.collect_map(entries.iter().map(|(key, fact)| (key, Ordered(fact))))
            }
        }
    }
}

fn inline(value: impl Serialize) -> Result<String, toml::ser::Error> {
    let mut text = String::new();
    value.serialize(toml::ser::ValueSerializer::new(&mut text))?;
    Ok(text)
}

/// Writes a table under its header. The top two levels, and no others, give their tables headers too.
fn section(out: &mut String, path: &[String], entries: &[(String, Fact)]) -> Result<(), toml::ser::Error> {
    let is_table = |(_, fact): &(String, Fact)| matches!(fact, Fact::Table(_));
    // A header moves its table behind the plain values, which only the top level can bear.
    let has_headers = path.is_empty() || path.len() == 1 && entries.iter().all(is_table);
    if !path.is_empty() && (!has_headers || entries.is_empty()) {
        let _ = writeln!(out, "\n[{}]", path.join("."));
    }
    let (tables, values): (Vec<_>, Vec<_>) = entries.iter().partition(|entry| has_headers && is_table(entry));
    for (key, fact) in values.into_iter().chain(tables) {
        let is_bare = !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
        // A JSON string is a TOML one too, and unlike those of `toml` it never has several lines.
        let key = if is_bare { key.clone() } else { serde_json::json!(key).to_string() };
        match fact {
            Fact::Table(inner) if has_headers => section(out, &[path, &[key]].concat(), inner)?,
            _ => _ = writeln!(out, "{key} = {}", inline(Ordered(fact))?),
        }
    }
    Ok(())
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let description = Description::load(&options.description)?;
    let mut text = String::new();
    let written = match options.json {
        true => serde_json::to_string_pretty(&Ordered(&Fact::Table(description.facts().to_vec())))
            .map(|json| text = json + "\n")
            .map_err(|error| error.to_string()),
        false => section(&mut text, &[], description.facts()).map_err(|error| error.to_string()),
    };
    written.map_err(Failure::unusable)?;
    output::emit(None, &text)
}
