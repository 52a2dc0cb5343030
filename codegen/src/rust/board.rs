//! The items of a board's module.

use proc_macro2::TokenStream;
use quote::quote;

use super::enums::{self, Entry};
use super::{about_docs, chip, doc, hex, ident, number, size};
use crate::model::{Board, LedMap, Masked};
use crate::names;

pub fn items(board: &Board) -> TokenStream {
    let docs = doc(&format!("The blocking display. {}.", chip::arguments(&board.chip)));
    let chain = (board.chain > 1).then(|| size(board.chain)).map(|chain| quote!(, #chain));
    let timing = match board.rise_time.map(|time| number(time.0)) {
        Some(rise) => quote!(::segspec::Timing<#rise>),
        None => quote!(::segspec::DefaultTiming),
    };
    let pins = chip::pins(&board.chip, &timing);
    let (ram, mode) =
        (size(board.ram_size()), number(board.mode.as_ref().map_or(0, |mode| mode.variant.code)));
    let digits = (!board.digits.is_empty()).then(|| quote!(impl ::segspec::board::HasDigits for Board {}));
    let matrix = (!board.pixels.is_empty()).then(|| quote!(impl ::segspec::board::HasMatrix for Board {}));
    let (layout, icons, keys) = (layout(board), icons(board), keys(board));
    let (chip_docs, chip_items) = (about_docs(&board.chip.about), chip::items(&board.chip));
    quote! {
        use ::segspec::__private as rt;
        pub use self::chip::Brightness;

        #docs
        pub type Display<B> = ::segspec::Display<Board, B #chain>;

        /// The same on `embedded-hal-async`.
        pub type DisplayAsync<B> = ::segspec::asynch::Display<Board, B #chain>;

        #pins

        /// The board, as a type parameter.
        #[derive(Debug)]
        pub enum Board {}

        impl ::segspec::board::Board for Board {
            type Chip = self::chip::Chip;
            type Timing = #timing;
            type Ram = [u8; #ram];
            type Upright = Self;
            const MODE: u8 = #mode;
            const LAYOUT: rt::Layout<'static> = #layout;
        }

        #digits #matrix #icons #keys

        #chip_docs
        pub mod chip { #chip_items }
    }
}

fn led(led: Masked) -> TokenStream {
    let (address, mask) = (number(led.address), hex(led.mask));
    if led.mask == 0 { quote!(::segspec::Led::NONE) } else { quote!(::segspec::Led::new(#address, #mask)) }
}

fn leds(leds: &[Masked]) -> TokenStream {
    let leds = leds.iter().copied().map(led);
    quote!(&[#(#leds),*])
}

fn led_map(map: &LedMap) -> TokenStream {
    match map {
        LedMap::Crossed(outer, inner) => {
            let (outer, inner) = (leds(outer), leds(inner));
            quote!(rt::LedMap::Crossed(#outer, #inner))
        }
        LedMap::Listed(all, row) => {
            let (all, row) = (leds(all), size(*row));
            quote!(rt::LedMap::Listed(#all, #row))
        }
    }
}

fn layout(board: &Board) -> TokenStream {
    let tables = board.tables();
    let glyphs = board.glyphs.iter().map(|&(character, strokes)| {
        let (character, strokes) = (character.to_string(), hex(strokes));
        quote!((#character, ::segspec::Glyph::from_bits(#strokes)))
    });
    let members = [
        ("font", board.is_fourteen_segment(), quote!(rt::Font::Fourteen)),
        ("digits", !board.digits.is_empty(), led_map(&tables.digits)),
        ("bytewise", tables.bytewise, quote!(true)),
        ("points", !tables.points.is_empty(), leds(&tables.points)),
        ("colons", !tables.colons.is_empty(), leds(&tables.colons)),
        ("glyphs", !board.glyphs.is_empty(), quote!(&[#(#glyphs),*])),
        ("pixels", !board.pixels.is_empty(), led_map(&tables.pixels)),
    ];
    let (names, values): (Vec<_>, Vec<_>) = members
        .into_iter()
        .filter(|&(_, is_used, _)| is_used)
        .map(|(name, _, value)| (ident(name), value))
        .unzip();
    quote!(rt::Layout { #(#names: #values,)* ..rt::Layout::EMPTY })
}

fn icons(board: &Board) -> Option<TokenStream> {
    board.icons.first()?;
    let entries: Vec<_> = board
        .icons
        .iter()
        .map(|icon| Entry {
            name: ident(&names::variant(&icon.name, "Icon")),
            doc: format!("{}, on {}.", icon.name, board.led_name(icon.led)),
            code: None,
        })
        .collect();
    let declaration = enums::declare(&ident("Icon"), doc("The single LEDs."), &entries, quote!());
    let (names, leds) =
        (entries.iter().map(|entry| &entry.name), board.icons.iter().map(|icon| led(icon.led.into())));
    Some(quote! {
        #declaration

        impl ::segspec::board::Icon<Board> for Icon {
            fn led(self) -> ::segspec::Led {
                match self { #(Self::#names => #leds,)* }
            }
        }
    })
}

fn keys(board: &Board) -> Option<TokenStream> {
    board.keys.first()?;
    let each = board
        .keys
        .iter()
        .map(|key| (key.name.as_str(), format!("{}, on {}.", key.name, key.on_chip.name), &key.on_chip));
    let keys = enums::keys(each, board.chip.keys.as_ref()?.idle.len());
    Some(quote!(#keys impl ::segspec::board::HasNamedKeys for Board { type Key = Key; }))
}
