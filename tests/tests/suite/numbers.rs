//! Number layout, held against the standard library's formatting.

use proptest::prelude::*;
use segspec::{Content, DrawError, Number};
use segspec_tests::tm1640_16_digit::Display;

use crate::support::seeded;

/// Checks that `number`, in a field of `width`, is what `text` is as right-aligned text.
fn check(number: impl Content, width: usize, text: &str) -> Result<(), TestCaseError> {
    let digits = text.chars().filter(|&c| c != '.').count();
    let (expected, result) = match width.checked_sub(digits) {
        Some(blanks) => (" ".repeat(blanks) + text, Ok(())),
        None => ("-".repeat(width), Err(DrawError::Overflow)),
    };
    let (mut from_number, mut from_text) = (Display::with_bus(()), Display::with_bus(()));
    prop_assert_eq!(from_number.draw_in(..width, number), result, "{}", text);
    from_text.draw(expected.as_str()).unwrap();
    prop_assert_eq!(from_number.ram(), from_text.ram(), "{}", expected);
    Ok(())
}

/// A display shows no sign on what rounds to zero, and no digits for what is no number.
fn float_text(value: f64, decimals: u8) -> String {
    let text = format!("{value:.0$}", usize::from(decimals));
    match text.strip_prefix('-').filter(|digits| digits.chars().all(|c| "0.".contains(c))) {
        _ if !value.is_finite() => "9".repeat(20),
        Some(unsigned) => unsigned.into(),
        None => text,
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn integers(value in any::<i64>(), shift in 0..64u32, width in 0..=16usize) {
        let value = value >> shift;
        check(value, width, &value.to_string())?;
        check(value as i8, width, &(value as i8).to_string())?;
        check(value as u32, width, &(value as u32).to_string())?;
        check(value as isize, width, &value.to_string())?;
        check(Number::integer(value as i32).zero_padded(), width, &format!("{:0width$}", value as i32))?;
        check(Number::hex(value as u64), width, &format!("{value:X}"))?;
        check(Number::hex(value as u16).zero_padded(), width, &format!("{:0width$X}", value as u16))?;
    }

    #[test]
    fn fixed_point(value in any::<i32>(), shift in 0..32u32, decimals in 1..8u8, width in 0..=16usize) {
        let (value, places) = (value >> shift, usize::from(decimals));
        let real = f64::from(value) / 10f64.powi(decimals.into());
        check(Number::fixed(value, decimals), width, &format!("{real:.places$}"))?;
        check(Number::fixed(value, decimals).zero_padded(), width, &format!("{real:0w$.places$}", w = width + 1))?;
    }

    #[test]
    fn floats(mantissa in any::<i32>(), exponent in -45..20, decimals in 0..10u8, width in 0..=16usize) {
        let value = f64::from(mantissa) * 2f64.powi(exponent) / 3.0;
        check(Number::float(value, decimals), width, &float_text(value, decimals))?;
        check(Number::float(value as f32, decimals), width, &float_text((value as f32).into(), decimals))?;
    }

    #[test]
    fn ties_and_extremes(sixteenths in any::<i16>(), bits in any::<u64>(), decimals in 0..5u8, many in any::<u8>()) {
        let tie = f64::from(sixteenths) / 16.0;
        check(Number::float(tie, decimals), 16, &float_text(tie, decimals))?;
        for value in [f64::from_bits(bits), f64::INFINITY, f64::MIN_POSITIVE / 4.0, -0.0] {
            check(Number::float(value, decimals), 16, &float_text(value, decimals))?;
            check(Number::float(value, many), 16, &float_text(value, many))?;
        }
    }
}
