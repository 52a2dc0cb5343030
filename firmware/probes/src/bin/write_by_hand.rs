//! The same by hand: the same frames and limits, and with `ack` the same checks of the line.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use probes::{Delay, clk, dio, opaque};

const CHECKS: bool = cfg!(feature = "ack");

struct Chip<Clk, Dio>(Clk, Dio);

impl<Clk: OutputPin<Error = Infallible>, Dio: OutputPin<Error = Infallible> + InputPin> Chip<Clk, Dio> {
    /// Both lines high, the clock first.
    fn raise(&mut self) {
        Delay.delay_ns(500);
        let _ = self.0.set_high();
        Delay.delay_ns(400);
        let _ = self.1.set_high();
        Delay.delay_ns(400);
    }

    fn frame(&mut self, mut byte: u8, mut rest: &[u8]) -> bool {
        self.raise();
        // A reset of the host may have left the chip holding the line.
        let mut clocks = 19u8;
        while CHECKS && self.1.is_low() == Ok(true) {
            if clocks == 0 {
                return false;
            }
            clocks -= 1;
            let _ = self.0.set_low();
            self.raise();
        }
        let _ = self.1.set_low();
        Delay.delay_ns(400);
        let is_acked = loop {
            for _ in 0..9u8 {
                let _ = self.0.set_low();
                let _ = if byte & 1 != 0 { self.1.set_high() } else { self.1.set_low() };
                byte = byte >> 1 | u8::from(CHECKS) << 7;
                Delay.delay_ns(500);
                let _ = self.0.set_high();
                Delay.delay_ns(500);
            }
            if CHECKS && self.1.is_high() == Ok(true) {
                break false;
            }
            let [next, after @ ..] = rest else { break true };
            (byte, rest) = (*next, after);
        };
        let _ = self.0.set_low();
        let _ = self.1.set_low();
        self.raise();
        is_acked
    }
}

probes::program! {{
    let mut chip = Chip(clk(), dio());
    chip.frame(0x40, &[]) && chip.frame(0xC0, &[0; 4]) && chip.frame(0x8B, &[]) && chip.frame(0xC0, opaque(&[0x06, 0x5B, 0x4F, 0x66]))
}}
