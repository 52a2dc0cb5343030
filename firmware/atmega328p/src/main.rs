//! Minutes and seconds on a TM1637 clock module, with CLK on D8 and DIO on D9.
#![no_std]
#![no_main]

use atmega328p_example::{Delay, OpenDrain, PushPull};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use segspec::Time;

segspec::board!("tm1637-clock");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut error_led = PushPull::<5>::high();
    let mut display = tm1637_clock::Display::new(PushPull::<0>::high(), OpenDrain::<1>, Delay);
    loop {
        for minutes in 0..60 {
            for seconds in 0..60 {
                // After an error the next call sets the chip up again, so the module can be hot-plugged.
                let shown = display.show(Time::new(minutes, seconds));
                let Ok(()) = error_led.set_state(shown.is_err().into());
                Delay.delay_us(1_000_000);
            }
        }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
