//! What a linked program contains.

use std::{fs, path::Path};

use object::{Object, ObjectSection, ObjectSymbol};

use crate::Result;

pub struct Image {
    /// Code, constants and the initial values of variables.
    pub flash: Vec<u8>,
    symbols: Vec<String>,
}

impl Image {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
        let file = object::File::parse(&*bytes)?;
        let sections =
            [".text", ".rodata", ".data"].into_iter().filter_map(|name| file.section_by_name(name));
        let flash = sections.map(|section| section.data()).collect::<object::Result<Vec<_>>>()?.concat();
        let symbols =
            file.symbols().filter(|symbol| symbol.is_definition()).filter_map(|symbol| symbol.name().ok());
        Ok(Self { flash, symbols: symbols.map(String::from).collect() })
    }

    pub fn symbols_with(&self, parts: &[&str]) -> Vec<String> {
        self.symbols.iter().filter(|symbol| parts.iter().any(|part| symbol.contains(part))).cloned().collect()
    }
}
