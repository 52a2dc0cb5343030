//! The JSON Schema, judged by an outside validator.

use segspec_codegen::Description;
use serde_json::{Value, json};

use crate::support::repository;

fn schema() -> Value {
    serde_json::from_str(&segspec_codegen::schema::schema()).unwrap()
}

#[test]
fn it_accepts_every_shipped_file_and_each_refers_to_it() {
    let validator = jsonschema::validator_for(&schema()).unwrap();
    for entry in segspec_chips::ALL {
        let text = str::from_utf8(entry.bytes).unwrap();
        assert!(validator.is_valid(&toml::from_str(text).unwrap()), "{}", entry.path);
        if let Some(relative) = text.lines().next().unwrap().strip_prefix("#:schema ") {
            assert!(
                repository().join("chips").join(entry.path).with_file_name(relative).is_file(),
                "{}",
                entry.path
            );
        }
    }
}

/// Every dotted path that the schema allows, with `x` for a name of the author's.
fn paths(schema: &Value, prefix: &str) -> Vec<String> {
    let named =
        schema["properties"].as_object().into_iter().flatten().map(|(name, inner)| (name.as_str(), inner));
    let letters =
        schema["patternProperties"].as_object().into_iter().flatten().map(|(_, inner)| ("q", inner));
    let chosen = Some(("x", &schema["additionalProperties"])).filter(|(_, inner)| inner.is_object());
    let each = named.chain(letters).chain(chosen).map(|(name, inner)| (format!("{prefix}{name}"), inner));
    each.flat_map(|(path, inner)| [paths(inner, &format!("{path}.")), vec![path]].concat()).collect()
}

#[test]
fn it_agrees_with_the_parser_on_keys() {
    let (schema, mut count) = (schema(), 0);
    let validator = jsonschema::validator_for(&schema).unwrap();
    for (file, base) in schema["anyOf"].as_array().unwrap().iter().zip(["tm1637", "tm1637-clock"]) {
        for path in paths(file, "").into_iter().filter(|path| !["format", "extends"].contains(&path.as_str()))
        {
            let is_unknown = |path: &str| {
                let text = format!("format = 1\nextends = {base:?}\n{path} = 1979-05-27");
                Description::parse("x.toml", text).unwrap_err().to_string().contains("unknown key `")
            };
            assert!(!is_unknown(&path), "{path}");
            if !path.ends_with(".x") {
                let mut misspelt = toml::from_str::<Value>(&format!("{path}zz = 1")).unwrap();
                misspelt["format"] = json!(1);
                assert!(is_unknown(&format!("{path}zz")) && !validator.is_valid(&misspelt), "{path}");
            }
            count += 1;
        }
    }
    assert!(count > 100);
}
