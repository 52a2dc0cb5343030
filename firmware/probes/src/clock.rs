//! One step of the clock, for `clock`, `two_clocks` and `async_clock`.
//!
//! It shows the time, a temperature or a text, or sets the brightness. These are macros so that
//! the async program can pass `.await`.

#[macro_export]
macro_rules! clock_step {
    ($display:ident $($wait:tt)*) => {{
        use segspec::{Glyph, Separator, Time};
        use $crate::{input, input_i16, text};
        const DEGREE: Glyph = Glyph::A.with(Glyph::B).with(Glyph::F).with(Glyph::G);
        match input() {
            0 => {
                let time = Time::new(input(), input());
                let separator = if input() != 0 { Separator::Colon } else { Separator::Dark };
                $display.show(time.separator(separator))$($wait)*.is_ok()
            }
            1 => $display.draw_in(3.., DEGREE).is_ok() && $display.show_in(..3, input_i16())$($wait)*.is_ok(),
            2 => $display.show(text("12:34"))$($wait)*.is_ok(),
            _ => match tm1637_clock::Brightness::from_code(input() & 7) {
                Some(level) => $display.set_brightness(level)$($wait)*.is_ok(),
                None => false,
            },
        }
    }};
}

#[macro_export]
macro_rules! rival_clock_step {
    ($display:ident $($wait:tt)*) => {{
        use tm1637_embedded_hal::formatters::{clock_to_4digits, degrees_to_4digits};
        use $crate::{input, input_i16, rivals, text};
        match input() {
            0 => $display.display_slice(0, &clock_to_4digits(input(), input(), input() != 0))$($wait)*.is_ok(),
            1 => $display.display_slice(0, &degrees_to_4digits(input_i16()))$($wait)*.is_ok(),
            2 => $display.options().str(text("12.34")).display()$($wait)*.is_ok(),
            _ => $display.set_brightness(rivals::level(input()))$($wait)*.is_ok(),
        }
    }};
}
