//! The items of a board's module.

use proc_macro2::TokenStream;
use quote::quote;

use super::enums::{self, Entry};
use super::{about_docs, chip, doc, face, ident, lookup, number, size};
use crate::model::Board;
use crate::names;

pub fn items(board: &Board) -> TokenStream {
    let docs = doc(&format!("The blocking display. {}.", chip::arguments(&board.chip)));
    let chain = (board.chain > 1).then(|| size(board.chain)).map(|chain| quote!(, #chain));
    let chips =
        (board.chain > 1).then(|| size(board.chain)).map(|chain| quote!(const CHIPS: usize = #chain;));
    let timing = match board.rise_time.map(|time| number(time.0)) {
        Some(rise) => quote!(::segspec::Timing<#rise>),
        None => quote!(::segspec::DefaultTiming),
    };
    let pins = chip::pins(&board.chip, &timing);
    let (ram, mode) =
        (size(board.ram_size()), number(board.mode.as_ref().map_or(0, |mode| mode.variant.code)));
    let (digits, matrix, icons, keys) = (face::digits(board), matrix(board), icons(board), keys(board));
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
            type Ram = [u8; rt::picture_size(#ram)];
            type Upright = Self;
            const MODE: u8 = #mode;
            #chips
        }

        #digits #matrix #icons #keys

        #chip_docs
        pub mod chip { #chip_items }
    }
}

fn matrix(board: &Board) -> Option<TokenStream> {
    let (width, height) = (size(board.pixels.first()?.len()), size(board.pixels.len()));
    let led = lookup::led(&board.pixels, &quote!(y), &quote!(x));
    let [x, y] = [quote!(x), quote!(y)].map(|name| lookup::parameter(&name, &led));
    Some(quote! {
        impl ::segspec::board::HasMatrix for Board {
            const WIDTH: usize = #width;
            const HEIGHT: usize = #height;

            fn pixel(#x: usize, #y: usize) -> ::segspec::Led { #led }
        }
    })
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
    let leds = board.icons.iter().map(|icon| icon.led).collect();
    let (led, index) = (lookup::led(&[leds], &quote!(0), &quote!(index)), enums::index(entries.len()));
    Some(quote! {
        #declaration

        impl ::segspec::board::Icon<Board> for Icon {
            fn led(self) -> ::segspec::Led {
                #index #led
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
    let keys = enums::keys(each, board.chip.keys.as_ref()?);
    Some(quote!(#keys impl ::segspec::board::HasNamedKeys for Board { type Key = Key; }))
}
