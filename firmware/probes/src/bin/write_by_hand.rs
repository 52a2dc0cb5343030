//! The same by hand: the same edges and limits, and with `ack` the same checks of the line.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use probes::{Delay, clk, dio, four_bytes};

const CHECKS: bool = cfg!(feature = "ack");

#[cfg(target_arch = "avr")]
type Counter = u8;
#[cfg(not(target_arch = "avr"))]
type Counter = usize;

struct Chip<Clk, Dio>(Clk, Dio);

impl<Clk: OutputPin<Error = Infallible>, Dio: OutputPin<Error = Infallible> + InputPin> Chip<Clk, Dio> {
    fn bytes(&mut self, mut byte: u8, mut rest: &[u8]) -> bool {
        loop {
            for _ in 0..9 as Counter {
                let _ = self.0.set_low();
                let _ = if byte & 1 != 0 { self.1.set_high() } else { self.1.set_low() };
                byte = byte >> 1 | u8::from(CHECKS) << 7;
                Delay.delay_ns(500);
                let _ = self.0.set_high();
                Delay.delay_ns(500);
            }
            if CHECKS && self.1.is_high() == Ok(true) {
                return false;
            }
            let [next, after @ ..] = rest else { return true };
            (byte, rest) = (*next, after);
        }
    }

    fn frame(&mut self, head: u8, tail: &[u8]) -> bool {
        let (mut is_acked, mut clocks_left) = (None, 20 as Counter);
        loop {
            Delay.delay_ns(500);
            let _ = self.0.set_high();
            Delay.delay_ns(400);
            let _ = self.1.set_high();
            Delay.delay_ns(400);
            // A reset of the host may have left the chip holding the line.
            if CHECKS && self.1.is_low() == Ok(true) {
                clocks_left -= 1;
                if clocks_left == 0 {
                    return false;
                }
            } else if let Some(is_acked) = is_acked {
                return is_acked;
            } else {
                let _ = self.1.set_low();
                Delay.delay_ns(400);
                is_acked = Some(self.bytes(head, tail));
            }
            let _ = self.0.set_low();
            let _ = self.1.set_low();
        }
    }
}

probes::program! {{
    let mut chip = Chip(clk(), dio());
    chip.frame(0x40, &[]) && chip.frame(0xC0, &[0; 4]) && chip.frame(0x8B, &[]) && chip.frame(0xC0, four_bytes())
}}
