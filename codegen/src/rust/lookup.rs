//! The cheapest expression for a list of numbers: a constant, arithmetic, or at worst a table.

use proc_macro2::TokenStream;
use quote::quote;

use super::{hex, number, size, unsigned};
use crate::model::{Exceptions, Led, Term, Value};

type Sum = crate::model::Sum<TokenStream>;

fn operand(tokens: TokenStream) -> TokenStream {
    if tokens.clone().into_iter().count() > 1 { quote!((#tokens)) } else { tokens }
}

/// An entry of a table, and the bits that it needs.
fn table_entry(entries: &[u64], index: &TokenStream) -> (TokenStream, u32) {
    let bits = entries.iter().map(|entry| u64::BITS - entry.leading_zeros()).max().unwrap_or(0);
    let (entries, integer) = (entries.iter().copied().map(number), unsigned(bits));
    let function = if bits <= 8 { quote!(byte_at) } else { quote!(pick::<#integer>) };
    (quote!(rt::#function(&[#(#entries),*], #index)), bits)
}

fn term(Term { factor, value, index }: &Term<TokenStream>) -> TokenStream {
    let times = (*factor > 1).then(|| number(*factor)).map(|factor| quote!(* #factor));
    let (operator, period) = match value {
        Value::Index => (None, None),
        &Value::Remainder(period) => (Some(quote!(%)), Some(size(period))),
        &Value::Quotient(period) => (Some(quote!(/)), Some(size(period))),
        Value::Entry(entries) => {
            let (entry, _) = table_entry(entries, index);
            return quote!(usize::from(#entry));
        }
    };
    let index = operand(index.clone());
    quote!(#index #operator #period #times)
}

fn as_usize(sum: &Sum) -> TokenStream {
    let constant = (sum.constant > 0 || sum.added.is_empty()).then(|| number(sum.constant));
    let added = constant.map(|constant| quote!(#constant)).into_iter().chain(sum.added.iter().map(term));
    let taken = sum.taken.iter().map(term);
    quote!(#(#added)+* #(- #taken)*)
}

/// The sum, if it is only an entry of a table of bytes.
fn lone_byte(sum: &Sum) -> Option<TokenStream> {
    let (0, [Term { value: Value::Entry(entries), index, .. }], []) =
        (sum.constant, &sum.added[..], &sum.taken[..])
    else {
        return None;
    };
    let (entry, bits) = table_entry(entries, index);
    (bits <= 8).then_some(entry)
}

fn as_byte(sum: &Sum) -> TokenStream {
    let operand = operand(as_usize(sum));
    lone_byte(sum).unwrap_or(if sum.is_constant() { operand } else { quote!(#operand as u8) })
}

fn as_mask(sum: &Sum) -> TokenStream {
    let (bit, constant) =
        (lone_byte(sum).unwrap_or(operand(as_usize(sum))), hex(1u8.wrapping_shl(sum.constant as u32)));
    if sum.is_constant() { quote!(#constant) } else { quote!(1 << #bit) }
}

/// `values[index]`, as a `usize`.
pub fn entry(values: &[usize], index: &TokenStream) -> TokenStream {
    as_usize(&Sum::list(values.iter().map(|&value| value as u64), index))
}

/// `values[index]`, as a `u8`.
pub fn byte(values: impl Iterator<Item = u8>, index: &TokenStream) -> TokenStream {
    as_byte(&Sum::list(values.map(u64::from), index))
}

/// `1 << bits[index]`.
pub fn bit(bits: impl Iterator<Item = u8>, index: &TokenStream) -> TokenStream {
    as_mask(&Sum::list(bits.map(u64::from), index))
}

/// `masks[index]`, where most are alike.
pub fn mask(masks: &[u32], index: &TokenStream) -> TokenStream {
    let Exceptions { usual, others } = Exceptions::new(masks);
    let arms = others.iter().map(|(mask, runs)| {
        let runs = runs.iter().map(|run| {
            let (first, last) = (size(*run.start()), size(*run.end()));
            if run.start() == run.end() { quote!(#first) } else { quote!(#first..=#last) }
        });
        let mask = hex(*mask);
        quote!(#(#runs)|* => #mask,)
    });
    let usual = hex(usual);
    if others.is_empty() { quote!(#usual) } else { quote!(match #index { #(#arms)* _ => #usual, }) }
}

/// `rows[outer][inner]`, as the runtime's `Led`.
pub fn led(rows: &[Vec<Led>], outer: &TokenStream, inner: &TokenStream) -> TokenStream {
    let plane = |part: fn(&Led) -> u64| {
        let rows: Vec<_> = rows.iter().map(|row| row.iter().map(part).collect()).collect();
        Sum::plane(&rows, outer, inner, |row| {
            let row = size(row);
            quote!(#outer * #row + #inner)
        })
    };
    let (address, mask) = (plane(|led| led.address as u64), as_mask(&plane(|led| led.bit.into())));
    if rows.iter().flatten().any(|led| led.address > 0xFF) {
        let address = as_usize(&address);
        return quote!(::segspec::Led::far(#address, #mask));
    }
    let address = as_byte(&address);
    quote!(::segspec::Led::new(#address, #mask))
}

/// `name` if `body` uses it, and otherwise `_`.
pub fn parameter(name: &TokenStream, body: &TokenStream) -> TokenStream {
    let (name_text, body) = (name.to_string(), body.to_string());
    let is_used = body.split(|c: char| !c.is_alphanumeric()).any(|word| word == name_text);
    if is_used { name.clone() } else { quote!(_) }
}
