//! A panel with a label and a value. S1 and S2 change the value and repeat; every key toggles its LED.
#![no_std]
#![no_main]

use probes::{Delay, clk, dio, input_i16, input_u32, report, strobe, text};
use segspec::KeyEvent::{Press, Repeat};
use segspec::{Keypad, Millis, Number};

segspec::board!("tm1638-led-and-key");
use tm1638_led_and_key::{Display, Icon, Key};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut display = Display::new(clk(), dio(), strobe(), Delay);
    let (mut keypad, mut value, mut leds) = (Keypad::new(), input_i16(), 0u8);
    loop {
        let now = Millis(input_u32());
        if let Ok(keys) = display.read_keys() {
            for event in keypad.poll(keys, now) {
                if let Press(key) = event {
                    leds ^= 1 << key as u8;
                }
                match event {
                    Press(Key::S1) | Repeat(Key::S1) => value = value.wrapping_add(1),
                    Press(Key::S2) | Repeat(Key::S2) => value = value.wrapping_sub(1),
                    _ => {}
                }
            }
        }
        for (index, &icon) in Icon::ALL.iter().enumerate() {
            display.set_icon(icon, (leds >> index & 1 != 0).into());
        }
        report(
            display.draw_in(..3, text("Out")).is_ok()
                && display.show_in(3.., Number::fixed(value, 1)).is_ok(),
        );
    }
}

probes::never_panics!();
