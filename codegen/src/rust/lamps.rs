//! A board's pixels, icons and bars.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::enums::{self, Entry};
use super::{doc, ident, lookup, size};
use crate::model::{Board, Lamp, Led, Primary};
use crate::names;

fn leds(
    rows: &[Vec<Lamp>],
    pick: impl Fn(&Lamp) -> Led,
    outer: &TokenStream,
    inner: &TokenStream,
) -> TokenStream {
    lookup::led(&rows.iter().map(|row| row.iter().map(&pick).collect()).collect::<Vec<_>>(), outer, inner)
}

/// The `Option<Led>` for the variable `primary`, if any row has named colours.
fn primaries(rows: &[Vec<Lamp>], outer: &TokenStream, inner: &TokenStream) -> Option<TokenStream> {
    rows.iter().find(|row| row[0].has_colours())?;
    let arms = Primary::ALL.map(|primary| {
        let having: Vec<_> =
            (0..rows.len()).filter(|&row| rows[row][0].primary(primary).is_some()).map(size).collect();
        let led = leds(rows, |lamp| lamp.primary(primary).unwrap_or(lamp.first()), outer, inner);
        let value = match having.len() {
            0 => quote!(None),
            count if count == rows.len() => quote!(Some(#led)),
            _ => quote!([#(#having),*].contains(&#outer).then_some(#led)),
        };
        let name = ident(&format!("{primary:?}"));
        quote!(rt::Primary::#name => #value,)
    });
    Some(quote!(match primary { #(#arms)* }))
}

pub fn matrix(board: &Board) -> Option<TokenStream> {
    let (width, height) = (size(board.pixels.first()?.len()), size(board.pixels.len()));
    let (x, y) = (quote!(x), quote!(y));
    let parameters = |body: &TokenStream| {
        let [x, y] = [&x, &y].map(|name| lookup::parameter(name, body));
        quote!(#x: usize, #y: usize)
    };
    let led = leds(&board.pixels, Lamp::first, &y, &x);
    let place = parameters(&led);
    let primary = primaries(&board.pixels, &y, &x).map(|body| {
        let place = parameters(&body);
        quote!(fn primary(#place, primary: rt::Primary) -> Option<::segspec::Led> { #body })
    });
    Some(quote! {
        impl ::segspec::board::HasMatrix for Board {
            const WIDTH: usize = #width;
            const HEIGHT: usize = #height;

            fn pixel(#place) -> ::segspec::Led { #led }
            #primary
        }
    })
}

pub fn icons(board: &Board) -> Option<TokenStream> {
    board.icons.first()?;
    let entries = board.icons.iter().map(|icon| Entry {
        name: ident(&names::variant(&icon.name, "Icon")),
        doc: icon.describe(board),
        code: None,
    });
    let declaration =
        enums::declare(&ident("Icon"), doc("The single LEDs."), &entries.collect::<Vec<_>>(), quote!());
    let rows: Vec<_> = board.icons.iter().map(|icon| vec![icon.lamp.clone()]).collect();
    let (led, index) = (leds(&rows, Lamp::first, &quote!(index), &quote!(0)), enums::index(rows.len()));
    let primary = primaries(&rows, &quote!(index), &quote!(0)).map(
        |body| quote!(fn primary(self, primary: rt::Primary) -> Option<::segspec::Led> { #index #body }),
    );
    Some(quote! {
        #declaration

        impl ::segspec::board::Icon<Board> for Icon {
            fn led(self) -> ::segspec::Led { #index #led }
            #primary
        }
    })
}

pub fn bars(board: &Board) -> Option<TokenStream> {
    board.bars.first()?;
    let entries = board.bars.iter().map(|bar| Entry {
        name: ident(&names::variant(&bar.name, "Bar")),
        doc: bar.describe(board),
        code: None,
    });
    let entries: Vec<_> = entries.collect();
    let declaration = enums::declare(&ident("Bar"), doc("The bars."), &entries, quote!());
    let (row, step) = (quote!(0), quote!(step));
    let by_bar = |value: &dyn Fn(&[Vec<Lamp>]) -> TokenStream| {
        let names = entries.iter().map(|entry| &entry.name);
        let values = board.bars.iter().map(|bar| value(std::slice::from_ref(&bar.steps)));
        let body = quote!(match self { #(Self::#names => #values,)* });
        (lookup::parameter(&step, &body), body)
    };
    let (_, steps) = by_bar(&|rows| size(rows[0].len()).into_token_stream());
    let (parameter, led) = by_bar(&|rows| leds(rows, Lamp::first, &row, &step));
    let primary = board.bars.iter().find(|bar| bar.steps[0].has_colours()).map(|_| {
        let (step, body) = by_bar(&|rows| primaries(rows, &row, &step).unwrap_or(quote!(None)));
        quote!(fn primary(self, #step: usize, primary: rt::Primary) -> Option<::segspec::Led> { #body })
    });
    Some(quote! {
        #declaration

        impl ::segspec::board::Bar<Board> for Bar {
            fn steps(self) -> usize { #steps }
            fn led(self, #parameter: usize) -> ::segspec::Led { #led }
            #primary
        }
    })
}
