//! The same with tmledkey-hal-drv. That is only a transport, so text, numbers and debouncing are by hand.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use probes::rivals::Legacy;
use probes::{Delay, clk, dio, input_i16, input_u32, report, strobe, text};
use tmledkey_hal_drv::{TM1638_BUS_DELAY_US, tm_read_bytes_3wire, tm_send_bytes_3wire};

/// Our own font, from the space. A missing glyph has its highest bit set.
static FONT: [u8; 96] = include!(concat!(env!("OUT_DIR"), "/font.rs"));
const POINT: u8 = 0x80;
const MINUS: u8 = 0x40;

/// 20 ms of debounce, and repeats after 950 ms and then every 150 ms.
#[derive(Default)]
struct Keypad {
    seen: u8,
    down: u8,
    held: u8,
    seen_since: u32,
    repeat_at: u32,
}

impl Keypad {
    /// Gives the keys that were pressed, and the one that repeats.
    fn poll(&mut self, keys: u8, now: u32) -> (u8, u8) {
        if keys != self.seen {
            (self.seen, self.seen_since) = (keys, now);
        }
        let mut pressed = 0;
        if now.wrapping_sub(self.seen_since) >= 20 {
            (pressed, self.down) = (keys & !self.down, keys);
        }
        if pressed != 0 {
            (self.held, self.repeat_at) = (pressed, now.wrapping_add(950));
        } else if self.held & keys & self.down != 0 && now.wrapping_sub(self.repeat_at) as i32 >= 0 {
            self.repeat_at = now.wrapping_add(150);
            return (0, self.held);
        }
        (pressed, 0)
    }
}

/// The RAM: a digit at each even address, and its LED at the next.
fn picture(label: &str, value: i16, mut leds: u8) -> Option<[u8; 16]> {
    let (mut ram, mut address) = ([0; 16], 0);
    for character in label.bytes() {
        if character == b'.' && address > 0 {
            ram[(address - 2) % 16] |= POINT;
            continue;
        }
        let glyph = *FONT.get(usize::from(character.wrapping_sub(b' ')))?;
        if address >= 6 || glyph >= POINT {
            return None;
        }
        (ram[address], address) = (glyph, address + 2);
    }
    let (mut rest, mut needs_minus) = (value.unsigned_abs(), value < 0);
    for digit in (0..8).rev() {
        (ram[2 * digit + 1], leds) = (leds >> 7, leds << 1);
        if digit < 3 {
            continue;
        }
        if rest != 0 || digit >= 6 {
            (ram[2 * digit], rest) = (FONT[usize::from(16 + rest % 10)], rest / 10);
        } else if core::mem::take(&mut needs_minus) {
            ram[2 * digit] = MINUS;
        }
    }
    ram[12] |= POINT;
    if needs_minus {
        for digit in 3..8 {
            ram[2 * digit] = MINUS;
        }
    }
    Some(ram)
}

fn send(
    dio: &mut Legacy<impl OutputPin<Error = Infallible>>,
    clk: &mut Legacy<impl OutputPin<Error = Infallible>>,
    strobe: &mut Legacy<impl OutputPin<Error = Infallible>>,
    bytes: &[u8],
) -> bool {
    tm_send_bytes_3wire(dio, clk, strobe, &mut |us| Delay.delay_us(us.into()), TM1638_BUS_DELAY_US, bytes)
        .is_ok()
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let (mut clk, mut dio, mut strobe) = (Legacy(clk()), Legacy(dio()), Legacy(strobe()));
    let mut wait = |us: u16| Delay.delay_us(us.into());
    let (mut keypad, mut value, mut leds) = (Keypad::default(), input_i16(), 0u8);
    loop {
        let now = input_u32();
        if let Ok(reply) =
            tm_read_bytes_3wire(&mut dio, &mut clk, &mut strobe, &mut wait, TM1638_BUS_DELAY_US, 4)
        {
            // The crate reads the highest bit first.
            let keys = reply.iter().fold(0u8, |keys, byte| keys >> 1 | byte >> 4 & 8 | byte << 4 & 0x80);
            let (pressed, repeats) = keypad.poll(keys, now);
            leds ^= pressed;
            if (pressed | repeats) & 1 != 0 {
                value = value.wrapping_add(1);
            }
            if (pressed | repeats) & 2 != 0 {
                value = value.wrapping_sub(1);
            }
        }
        report(picture(text("Out"), value, leds).is_some_and(|ram| {
            let mut frame = [0xC0; 17];
            frame[1..].iter_mut().zip(&ram).for_each(|(slot, byte)| *slot = *byte);
            send(&mut dio, &mut clk, &mut strobe, &[0x40])
                && send(&mut dio, &mut clk, &mut strobe, &frame)
                && send(&mut dio, &mut clk, &mut strobe, &[0x8B])
        }));
    }
}

probes::halts_on_panic!();
