//! The typed RAM layout: grids, segments and a `const` picture, for each mode.

use proc_macro2::TokenStream;
use quote::quote;

use super::enums::{Entry, declare, lookup};
use super::{doc, ident, size, text_doc};
use crate::model::{Mode, Ram, Segment};
use crate::names;

pub fn layouts(ram: &Ram, modes: &[Mode]) -> TokenStream {
    if modes.is_empty() {
        return layout(ram, ram.grids.len(), &ram.segments);
    }
    let modules = modes.iter().map(|mode| {
        let name = ident(&names::mode_module(&mode.variant.name));
        let docs = text_doc(&format!("The RAM layout of mode {}: {}", mode.variant.name, mode.variant.doc));
        let items = layout(ram, mode.grids, &mode.segments);
        quote!(#docs pub mod #name { #items })
    });
    modules.collect()
}

/// An enum of pins, each given as its name, doc and discriminant.
fn pins(kind: &str, docs: &str, pins: Vec<(&str, String, usize)>) -> TokenStream {
    let variant = |name: &str| ident(&names::variant(name, kind));
    let by_number: Option<Vec<_>> = pins
        .iter()
        .map(|(name, ..)| Some((names::numbered(name).filter(|(_, n)| *n < 256)?.1, variant(name))))
        .collect();
    let by_number = by_number.filter(|arms| {
        arms.iter().enumerate().all(|(index, arm)| arms[..index].iter().all(|other| other.0 != arm.0))
    });
    let from_number = by_number.map(|arms| lookup("from_number", "number", 8, &arms)).unwrap_or_default();
    let entries: Vec<_> = pins
        .into_iter()
        .map(|(name, doc, code)| Entry { name: variant(name), doc, code: Some(code as u32) })
        .collect();
    declare(&ident(kind), doc(docs), &entries, from_number)
}

fn layout(ram: &Ram, grids: usize, segments: &[Segment]) -> TokenStream {
    let is_packed = ram.bits_per_grid < 8;
    let grids = ram.grids[..grids].iter().enumerate().map(|(index, name)| {
        let (address, bit) = (ram.grid_start(index) / 8, ram.grid_start(index) % 8);
        match is_packed {
            true => (
                name.as_str(),
                format!("{name}, at address {address:#04X} from bit {bit}."),
                8 * address + bit,
            ),
            false => (name.as_str(), format!("{name}, at address {address:#04X}."), address),
        }
    });
    let led = match is_packed {
        true => quote!((grid as usize / 8) as u8, 1 << (grid as usize % 8 + segment as usize)),
        false => quote!(grid as u8 + segment as u8 / 8, 1 << (segment as u8 % 8)),
    };
    let grids = pins("Grid", "The grids.", grids.collect());
    let segments = segments
        .iter()
        .map(|Segment { name, bit }| (name.as_str(), format!("{name}, at bit {bit} of a grid."), *bit));
    let segments = pins("Segment", "The segments.", segments.collect());
    let bytes = size(ram.size);
    quote! {
        #grids
        #segments

        /// The address and bit of the LED between `grid` and `segment`.
        pub const fn led(grid: Grid, segment: Segment) -> ::segspec::Led {
            ::segspec::Led::new(#led)
        }

        /// A picture of the whole RAM, to build at compile time or at run time.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[must_use]
        pub struct Ram([u8; #bytes]);

        impl Ram {
            /// Nothing lit.
            pub const BLANK: Self = Self([0; #bytes]);

            /// The same picture with one more LED lit.
            pub const fn with(mut self, grid: Grid, segment: Segment) -> Self {
                led(grid, segment).set(&mut self.0, true);
                self
            }

            /// The same picture with one LED dark.
            pub const fn without(mut self, grid: Grid, segment: Segment) -> Self {
                led(grid, segment).set(&mut self.0, false);
                self
            }

            /// The bytes, from address 0.
            pub const fn bytes(&self) -> &[u8; #bytes] { &self.0 }
        }

        ::segspec::__defmt!(Ram);
    }
}
