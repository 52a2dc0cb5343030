//! The enums: tables of codes, and keys.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{doc, ident, lookup, number, size, text_doc, unsigned};
use crate::model::{Chip, Key, Keys, Variant};
use crate::names;

pub struct Entry {
    pub name: Ident,
    pub doc: String,
    pub code: Option<u32>,
}

/// The enum and its `ALL`, with `methods` beside that.
pub fn declare(name: &Ident, docs: TokenStream, entries: &[Entry], methods: TokenStream) -> TokenStream {
    let variants: Vec<_> = entries.iter().map(|entry| &entry.name).collect();
    let declarations = entries.iter().map(|Entry { name, doc, code }| {
        let (doc, code) = (text_doc(doc), code.map(number).map(|code| quote!(= #code)));
        quote!(#doc #name #code)
    });
    let highest = entries.iter().filter_map(|entry| entry.code).max().unwrap_or(0);
    let repr = unsigned(u32::BITS - highest.leading_zeros());
    let count = size(entries.len());
    quote! {
        #docs
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(#repr)]
        pub enum #name { #(#declarations,)* }

        impl #name {
            /// Every value, in the order above.
            pub const ALL: [Self; #count] = [#(Self::#variants),*];
            #methods
        }

        ::segspec::__defmt!(#name #(, #variants)*);
    }
}

/// A `const fn` that finds a variant by a number known only at run time.
pub fn lookup(function: &str, argument: &str, bits: u32, arms: &[(u32, Ident)]) -> TokenStream {
    let docs = doc(&format!("The value with this {argument}, if there is one."));
    let (function, argument, integer) = (ident(function), ident(argument), unsigned(bits));
    let is_exhaustive = arms.len() == 256 && bits <= 8;
    let otherwise = (!is_exhaustive).then(|| quote!(_ => None,));
    let arms = arms
        .iter()
        .map(|(value, name)| (number(*value), name))
        .map(|(value, name)| quote!(#value => Some(Self::#name),));
    quote! {
        #docs
        pub const fn #function(#argument: #integer) -> Option<Self> {
            match #argument { #(#arms)* #otherwise }
        }
    }
}

/// The enum of a field's codes.
pub fn table(name: &str, docs: TokenStream, variants: &[Variant], bits: u32) -> TokenStream {
    let entry = |variant: &Variant| Entry {
        name: ident(&variant.identifier),
        doc: variant.doc.clone(),
        code: Some(variant.code),
    };
    let arms: Vec<_> = variants.iter().map(|variant| (variant.code, ident(&variant.identifier))).collect();
    declare(
        &ident(name),
        docs,
        &variants.iter().map(entry).collect::<Vec<_>>(),
        lookup("from_code", "code", bits, &arms),
    )
}

/// A table whose entries the driver takes.
pub fn setting(name: &str, docs: &str, variants: &[Variant]) -> TokenStream {
    let (table, name) = (table(name, doc(docs), variants, 8), ident(name));
    quote! {
        #table

        impl rt::Code for #name {
            fn code(self) -> u8 { self as u8 }
        }
    }
}

pub fn brightness(chip: &Chip) -> TokenStream {
    let variants: Vec<_> = chip.brightness.iter().map(|level| level.variant.clone()).collect();
    let table =
        setting("Brightness", "The brightness levels, from the dimmest. None of them is \"off\".", &variants);

    let arms = chip.levels_by_percent().into_iter().map(|(percentages, level)| {
        let (first, last) = percentages.into_inner();
        let (first, name) = (number(first), ident(&level.identifier));
        let end = (last < 100).then(|| number(last)).map(|last| quote!(..=#last));
        let end = end.unwrap_or(quote!(..));
        quote!(#first #end => Self::#name,)
    });
    quote! {
        #table

        impl ::segspec::chip::Level for Brightness {
            fn nearest(percent: ::segspec::Percent) -> Self {
                match percent.get() { #(#arms)* }
            }
        }
    }
}

/// Binds `index` to the place of `self` in an enum of `count` variants, if that can vary.
pub fn index(count: usize) -> Option<TokenStream> {
    (count > 1).then(|| quote!(let index = self as usize;))
}

/// `Key` and `Keys`, for a chip or a board. Each key comes with its name there and its doc.
pub fn keys<'a>(keys: impl Iterator<Item = (&'a str, String, &'a Key)>, map: &Keys) -> TokenStream {
    let entry =
        |(name, doc, key)| (Entry { name: ident(&names::variant(name, "Key")), doc, code: None }, key);
    let (entries, keys): (Vec<_>, Vec<&Key>) = keys.map(entry).unzip();
    let each = |part: fn(&Key) -> u8| keys.iter().map(move |key| part(key));
    let byte = lookup::byte(each(|key| key.byte), &quote!(index));
    let pattern = if keys.iter().all(|key| key.mask == 0xFF) {
        let code = lookup::byte(each(|key| key.value), &quote!(index));
        quote!([#byte, 0xFF, #code])
    } else {
        let mask = lookup::bit(each(|key| key.mask.ilog2() as u8), &quote!(index));
        if map.active_low { quote!([#byte, #mask, 0]) } else { quote!(let mask = #mask; [#byte, mask, mask]) }
    };
    let (index, bits) = (index(keys.len()), unsigned(keys.len() as u32));
    let set = if keys.len() > 128 { quote!(rt::U256) } else { quote!(#bits) };
    let declaration = declare(&ident("Key"), doc("The keys."), &entries, quote!());
    let reply_bytes = size(map.idle.len());
    let linger = map
        .scan_time
        .map(|_| number(map.linger()))
        .map(|time| quote!(const LINGER: ::segspec::Millis = ::segspec::Millis(#time);));
    quote! {
        #declaration

        impl ::segspec::chip::Key for Key {
            type Reply = [u8; #reply_bytes];
            type Set = #set;
            const ALL: &'static [Self] = &Self::ALL;
            #linger

            fn pattern(self) -> [u8; 3] {
                #index #pattern
            }
        }

        /// The keys that were down at one read.
        pub type Keys = ::segspec::Keys<Key>;
    }
}
