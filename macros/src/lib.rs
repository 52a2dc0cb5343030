//! The `chip!` and `board!` macros. Use them through the `segspec` crate.

use std::{env, path::PathBuf};

use proc_macro::TokenStream;
use quote::quote;
use segspec_codegen::{Description, Kind};
use syn::LitStr;

/// Generates the module for a chip: its commands, tables, RAM layout and driver.
///
/// The argument is a built-in name (`"aip1640"`), or the path of a `.toml` file from the folder
/// of your `Cargo.toml` (`"chips/mine.toml"`). The module is named after the file: `aip1640`,
/// `mine`. Editing the file, or one that it extends, rebuilds your crate.
#[proc_macro]
pub fn chip(input: TokenStream) -> TokenStream {
    expand(input, Kind::Chip)
}

/// Generates the module for a board: its `Display`, icons and keys, and its chip as `chip`.
///
/// The argument is as for [`chip!`]: `board!("tm1637-clock")` gives the module `tm1637_clock`.
#[proc_macro]
pub fn board(input: TokenStream) -> TokenStream {
    expand(input, Kind::Board)
}

fn expand(input: TokenStream, kind: Kind) -> TokenStream {
    let module = syn::parse(input).and_then(|name| generate(&name, kind));
    module.unwrap_or_else(syn::Error::into_compile_error).into()
}

fn generate(name: &LitStr, kind: Kind) -> syn::Result<proc_macro2::TokenStream> {
    let fail = |message: &str| syn::Error::new(name.span(), message);
    let folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    // rustc supplies the first "error: " itself.
    let description = Description::load_from(&folder, name.value())
        .map_err(|error| fail(error.to_string().trim_start_matches("error: ")))?;
    if description.kind() != kind {
        return Err(fail(match kind {
            Kind::Chip => "this describes a board, so use `board!`",
            _ => "this describes a chip, so use `chip!`",
        }));
    }

    let module = description.to_tokens();
    let files = description.files().iter().map(|path| path.to_string_lossy());
    // Including the files is what makes cargo watch them.
    Ok(quote! { #module #(const _: &[u8] = include_bytes!(#files);)* })
}
