//! A `const` builder for each command.

use std::cmp::Ordering;

use proc_macro2::TokenStream;
use quote::quote;

use super::{doc, enums, hex, ident, number, size, text_doc, unsigned};
use crate::model::{Chip, Command, Field, FieldKind, Role};
use crate::names;

pub fn builder(chip: &Chip, command: &Command) -> TokenStream {
    let (name, integer) = (ident(&names::command(&command.name)), unsigned(command.width));
    let summary = text_doc(&command.summary());
    let pattern = doc(&format!("Its bits are `{}`.", command.spaced_pattern()));
    let default = hex(command.default_word());
    let new_doc = doc(&format!("The command with every field at its default: `{default}`."));
    let (sent, is_one_byte) = (chip.as_sent(command), word_bytes(chip) == 1);
    let bits = match (sent.fixed_bits ^ command.fixed_bits, command.width > 16 || is_one_byte) {
        (0, true) => quote!(self.0),
        (0, false) => quote!(self.0.into()),
        (lead, is_as_wide) => {
            let (lead, own) =
                (hex(lead), if is_as_wide { quote!(self.0) } else { quote!(u32::from(self.0)) });
            quote!(#lead | #own)
        }
    };
    let word = word(chip, &sent, bits);
    let word_type = word_type(chip);
    let setters = command.fields.iter().map(|field| setter(command, field));
    let own_values = command
        .fields
        .iter()
        .filter(|field| field.role.is_none() && !field.variants().is_empty())
        .map(|field| {
            let docs = text_doc(&format!("The values of {} in the {} command.", field.name, command.name));
            enums::table(
                &names::field_values(&command.name, &field.name),
                docs,
                field.variants(),
                field.width,
            )
        });
    quote! {
        #summary
        #[doc = ""]
        #pattern
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[must_use]
        pub struct #name(#integer);

        impl #name {
            #new_doc
            pub const fn new() -> Self { Self(#default) }

            #(#setters)*

            /// The command as a number.
            pub const fn bits(self) -> #integer { self.0 }
        }

        impl Default for #name {
            fn default() -> Self { Self::new() }
        }

        impl ::segspec::chip::Command<Chip> for #name {
            fn word(self) -> #word_type { #word }
        }

        ::segspec::__defmt!(#name);

        #(#own_values)*
    }
}

/// The length of the chip's longest command.
pub fn word_bytes(chip: &Chip) -> usize {
    chip.commands.iter().map(|command| chip.as_sent(command).bytes()).fold(1, usize::max)
}

pub fn word_type(chip: &Chip) -> TokenStream {
    let bytes = size(word_bytes(chip));
    quote!(rt::Word<[u8; #bytes]>)
}

/// The runtime's `Word` for `bits`: a `u8` if no command is longer, and otherwise a `u32`.
pub fn word(chip: &Chip, command: &Command, bits: TokenStream) -> TokenStream {
    let bytes = size(command.bytes());
    if word_bytes(chip) == 1 {
        quote!(rt::Word::new([#bits]))
    } else {
        quote!(rt::Word::from_bits(#bits, #bytes))
    }
}

/// `value`, of a type with `value_bits`, moved to where `field` has it, counting from `lowest_bit`.
/// `is_compound` says that it needs parentheses to be shifted.
pub fn placed(
    field: &Field,
    mut value: TokenStream,
    mut is_compound: bool,
    value_bits: u32,
    lowest_bit: u32,
) -> (TokenStream, bool) {
    let mut apply = |operator: TokenStream| {
        value = if is_compound { quote!((#value) #operator) } else { quote!(#value #operator) };
        is_compound = true;
    };
    let (ones, offset, shift) =
        (hex(field.ones()), number(field.offset), number(field.shift.abs_diff(lowest_bit)));
    if field.active_low {
        apply(quote!(^ #ones));
    }
    if field.step > 1 {
        let step = number(field.step);
        apply(quote!(* #step));
    }
    if field.offset > 0 {
        apply(quote!(+ #offset));
    }
    if field.reversed {
        let spare = number(value_bits - field.width);
        apply(if value_bits > field.width {
            quote!(.reverse_bits() >> #spare)
        } else {
            quote!(.reverse_bits())
        });
    }
    match field.shift.cmp(&lowest_bit) {
        Ordering::Greater => apply(quote!(<< #shift)),
        Ordering::Less => apply(quote!(>> #shift)),
        Ordering::Equal => {}
    }
    (value, is_compound)
}

fn setter(command: &Command, field: &Field) -> TokenStream {
    let integer = unsigned(command.width);
    // The argument's type, how to get its number, and that number's type if it is one.
    let (argument, value, source) = match (&field.kind, field.role) {
        (FieldKind::Flag, _) => (quote!(bool), quote!(value), None),
        (_, Some(Role::Address)) => (quote!(Address), quote!(value.get()), Some(unsigned(8))),
        (FieldKind::Choice(_), role) => {
            let name = role.map_or(names::field_values(&command.name, &field.name), |role| {
                names::variant(&role.to_string(), "")
            });
            let name = ident(&name);
            (quote!(#name), quote!(value), None)
        }
        (&FieldKind::Number { min: 0, max }, _)
            if max == field.ones() && matches!(field.width, 8 | 16 | 32) =>
        {
            let plain = unsigned(field.width);
            (quote!(#plain), quote!(value), Some(plain))
        }
        (&FieldKind::Number { min, max }, _) => {
            let (min, max) = (number(min), number(max));
            (quote!(::segspec::InRange<#min, #max>), quote!(value.get()), Some(unsigned(32)))
        }
    };
    let needs_cast = source.as_ref() != Some(&integer);
    let (value, is_compound) = placed(
        field,
        if needs_cast { quote!(#value as #integer) } else { value },
        needs_cast,
        command.width.next_power_of_two().max(8),
        0,
    );
    let mask = hex(field.mask());
    let body = match is_compound {
        _ if field.width == command.width => quote!(Self(#value)),
        true => quote!(Self((self.0 & !#mask) | (#value))),
        false => quote!(Self((self.0 & !#mask) | #value)),
    };

    let name = ident(&names::setter(&field.name));
    let docs = text_doc(&field.description.clone().unwrap_or(format!("Sets {}.", field.name)));
    if !matches!(field.kind, FieldKind::Flag) {
        return quote!(#docs pub const fn #name(self, value: #argument) -> Self { #body });
    }
    let with = ident(&names::flag_setter(&field.name));
    let with_docs = doc(&format!("[`{name}`](Self::{name}) if `value` is true, and the opposite if not."));
    quote! {
        #docs
        pub const fn #name(self) -> Self { self.#with(true) }

        #with_docs
        pub const fn #with(self, value: bool) -> Self { #body }
    }
}
