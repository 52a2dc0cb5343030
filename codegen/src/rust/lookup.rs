//! The cheapest expression for a list of numbers: a constant, arithmetic, or at worst a table.

use proc_macro2::TokenStream;
use quote::quote;

use super::{hex, number, size, unsigned};
use crate::model::{Formula, Led, Plane};

/// A `usize` expression, as terms to add and terms to take off.
#[derive(Default)]
struct Sum {
    constant: i64,
    added: Vec<TokenStream>,
    taken: Vec<TokenStream>,
    /// The last term that is an entry of a table of bytes, before it is widened.
    byte_entry: Option<TokenStream>,
}

impl Sum {
    fn term(&mut self, factor: i64, value: TokenStream) {
        let times = (factor.abs() > 1).then(|| number(factor.unsigned_abs())).map(|factor| quote!(* #factor));
        match factor {
            0 => {}
            1.. => self.added.push(quote!(#value #times)),
            _ => self.taken.push(quote!(#value #times)),
        }
    }

    fn list(mut self, values: &[i64], index: &TokenStream) -> Self {
        let Some(Formula { base, step, blocks }) = Formula::fit(values) else {
            let bits = values.iter().map(|value| i64::BITS - value.leading_zeros()).max().unwrap_or(0);
            let (entries, integer) =
                (values.iter().map(|&value| number(value.unsigned_abs())), unsigned(bits));
            let entry = if bits <= 8 {
                quote!(rt::byte_at(&[#(#entries),*], #index))
            } else {
                quote!(rt::pick::<#integer>(&[#(#entries),*], #index))
            };
            self.added.push(quote!(usize::from(#entry)));
            self.byte_entry = (bits <= 8).then_some(entry);
            return self;
        };
        self.constant += base;
        match blocks.map(|(period, jump)| (size(period), jump)) {
            None => self.term(step, index.clone()),
            Some((period, jump)) => {
                self.term(step, quote!(#index % #period));
                self.term(jump, quote!(#index / #period));
            }
        }
        self
    }

    fn plane(rows: &[Vec<i64>], outer: &TokenStream, inner: &TokenStream) -> Self {
        match Plane::new(rows) {
            Plane::Sum(outers, inners) => Self::default().list(&outers, outer).list(&inners, inner),
            Plane::Listed(all, row) => {
                let row = size(row);
                let index = quote!(#outer * #row + #inner);
                Self::default()
                    .list(&all, &if Formula::fit(&all).is_some() { quote!((#index)) } else { index })
            }
        }
    }

    fn is_constant(&self) -> bool {
        self.added.is_empty() && self.taken.is_empty()
    }

    /// What is taken off comes last, so that no step goes below zero.
    fn tokens(&self) -> TokenStream {
        let constant =
            (self.constant > 0 || self.added.is_empty()).then(|| number(self.constant.unsigned_abs()));
        let (added, taken) =
            (constant.map(|constant| quote!(#constant)).into_iter().chain(self.added.clone()), &self.taken);
        quote!(#(#added)+* #(- #taken)*)
    }

    fn operand(&self) -> TokenStream {
        let tokens = self.tokens();
        if tokens.clone().into_iter().count() > 1 { quote!((#tokens)) } else { tokens }
    }

    /// The sum, if it is only an entry of a table of bytes.
    fn lone_byte(&self) -> Option<TokenStream> {
        self.byte_entry
            .clone()
            .filter(|_| self.constant == 0 && self.added.len() == 1 && self.taken.is_empty())
    }

    fn byte(&self) -> TokenStream {
        let operand = self.operand();
        self.lone_byte().unwrap_or(if self.is_constant() { operand } else { quote!(#operand as u8) })
    }

    fn mask(&self) -> TokenStream {
        let (operand, constant) =
            (self.lone_byte().unwrap_or(self.operand()), hex(1u8.wrapping_shl(self.constant as u32)));
        if self.is_constant() { quote!(#constant) } else { quote!(1 << #operand) }
    }
}

/// `values[index]`, as a `usize`.
pub fn entry(values: &[usize], index: &TokenStream) -> TokenStream {
    Sum::default().list(&values.iter().map(|&value| value as i64).collect::<Vec<_>>(), index).tokens()
}

/// `values[index]`, as a `u8`.
pub fn byte(values: impl Iterator<Item = u8>, index: &TokenStream) -> TokenStream {
    Sum::default().list(&values.map(i64::from).collect::<Vec<_>>(), index).byte()
}

/// `1 << bits[index]`.
pub fn bit(bits: impl Iterator<Item = u8>, index: &TokenStream) -> TokenStream {
    Sum::default().list(&bits.map(i64::from).collect::<Vec<_>>(), index).mask()
}

/// `masks[index]`, where most are alike.
pub fn mask(masks: &[u32], index: &TokenStream) -> TokenStream {
    let places = |wanted: u32| (0..masks.len()).filter(move |&place| masks[place] == wanted);
    let usual = masks.iter().copied().max_by_key(|&mask| places(mask).count()).unwrap_or(0);
    let firsts =
        (0..masks.len()).filter(|&place| masks[place] != usual && places(masks[place]).next() == Some(place));
    let arms: Vec<_> = firsts
        .map(|first| {
            let (places, mask) = (places(masks[first]).collect::<Vec<_>>(), hex(masks[first]));
            let runs = places.chunk_by(|before, after| before + 1 == *after).map(|run| {
                let (first, last) = (size(run[0]), size(run[run.len() - 1]));
                if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
            });
            quote!(#(#runs)|* => #mask,)
        })
        .collect();
    let usual = hex(usual);
    if arms.is_empty() { quote!(#usual) } else { quote!(match #index { #(#arms)* _ => #usual, }) }
}

/// `rows[outer][inner]`, as the runtime's `Led`.
pub fn led(rows: &[Vec<Led>], outer: &TokenStream, inner: &TokenStream) -> TokenStream {
    let plane = |part: fn(&Led) -> i64| {
        Sum::plane(&rows.iter().map(|row| row.iter().map(part).collect()).collect::<Vec<_>>(), outer, inner)
    };
    let (address, mask) = (plane(|led| led.address as i64), plane(|led| led.bit.into()).mask());
    if rows.iter().flatten().any(|led| led.address > 0xFF) {
        let address = address.tokens();
        return quote!(::segspec::Led::far(#address, #mask));
    }
    let address = address.byte();
    quote!(::segspec::Led::new(#address, #mask))
}

/// `name` if `body` uses it, and otherwise `_`.
pub fn parameter(name: &TokenStream, body: &TokenStream) -> TokenStream {
    let (name_text, body) = (name.to_string(), body.to_string());
    let is_used = body.split(|c: char| !c.is_alphanumeric()).any(|word| word == name_text);
    if is_used { name.clone() } else { quote!(_) }
}
