//! All of the display layer but floats and `write!`, with inputs unknown at compile time.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, opaque, report, strobe};
use segspec::bus::Shared;
use segspec::{Blink, Glyph, Keypad, Light, Lossy, Millis, Number, Scroll, Time};

segspec::board!("tm1638-qyf");
segspec::board!("max7219-4-matrix");
segspec::board!("ht16k33-14-segment");

probes::program! {{
    let lines = Shared::with_strobes(clk(), dio(), [strobe(), strobe()], Delay);
    let [port, _] = opaque(lines.ports());
    let mut display = tm1638_qyf::Display::with_bus(port).upside_down();
    let now = opaque(Millis(0));
    report(display.show_in(opaque(1..3), opaque("1.")).is_ok());
    report(display.show(opaque(Lossy("1."))).is_ok());
    report(display.show(opaque(Number::fixed(1i32, 1))).is_ok());
    report(display.show(opaque(Number::hex(1u64))).is_ok());
    report(display.show(opaque(Time::new(1, 2))).is_ok());
    report(display.show(opaque(Scroll::new("1", now, now)).at(now)).is_ok());
    report(display.show(opaque(Blink::new(now, now)).at(now, opaque(Glyph::A))).is_ok());
    report(display.read_keys().is_ok_and(|keys| opaque(Keypad::new()).poll(keys, now).count() == 0));

    let mut matrix = max7219_4_matrix::Display::new(clk(), dio(), strobe(), Delay);
    report(matrix.set_pixel(opaque(1), opaque(1), Light::On).is_ok() && matrix.flush().is_ok());
    ht16k33_14_segment::Display::new(clk(), dio(), Delay).upside_down().show(opaque("A")).is_ok()
}}
