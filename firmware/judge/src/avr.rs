//! An ATmega328P in simavr, wired to our simulator one instruction at a time.

use std::ffi::{CString, c_char, c_void};
use std::{path::Path, time::Duration};

use embedded_hal::digital::{InputPin, OutputPin};
use segspec_sim::{Line, Sim};

use crate::Result;

unsafe extern "C" {
    fn shim_load(path: *const c_char) -> *mut c_void;
    fn shim_step(avr: *mut c_void, pinb: u8) -> u64;
    fn shim_peek(avr: *mut c_void, address: u8) -> u8;
}

const DDRB: u8 = 0x24;
const PORTB: u8 = 0x25;
const GPIOR0: u8 = 0x3E;
/// 100 ms.
const MOST_CYCLES: u64 = 1_600_000;

/// Runs the program until it reports, and gives its report; `None` if it made none.
pub fn run(image: &Path, sim: &Sim) -> Result<Option<bool>> {
    let path = CString::new(image.as_os_str().as_encoded_bytes())?;
    // SAFETY: `path` is a C string that outlives the call.
    let avr = unsafe { shim_load(path.as_ptr()) };
    if avr.is_null() {
        return Err(format!("simavr cannot load {}", image.display()).into());
    }
    let (mut pins, mut key_line) =
        ([sim.clk(), sim.data(), sim.strobe()].map(|pin| (pin.clone(), pin.push_pull())), sim.key_line());
    let (mut cycles, mut port) = (0, [0, 0]);
    while cycles < MOST_CYCLES {
        let levels = [
            sim.is_high(Line::Clock),
            sim.is_high(Line::Data),
            sim.is_high(Line::Strobe),
            key_line.is_high()?,
        ];
        let pinb = levels.iter().rev().fold(0, |bits, &high| bits << 1 | u8::from(high));
        // SAFETY: `avr` is the live machine from `shim_load`, and every `u8` address is in its memory.
        let (now, [direction, output, report]) =
            unsafe { (shim_step(avr, pinb), [DDRB, PORTB, GPIOR0].map(|address| shim_peek(avr, address))) };
        if now == 0 {
            return Err(format!("{} crashed", image.display()).into());
        }
        sim.advance(Duration::from_nanos(now * 125 / 2 - cycles * 125 / 2));
        cycles = now;

        if std::mem::replace(&mut port, [direction, output]) != [direction, output] {
            for (bit, (open_drain, push_pull)) in pins.iter_mut().enumerate() {
                match direction >> bit & 1 {
                    1 => push_pull.set_state((output >> bit & 1 == 1).into())?,
                    _ => open_drain.set_high()?,
                }
            }
        }
        if report != 0 {
            return Ok(Some(report == 2));
        }
    }
    Ok(None)
}
