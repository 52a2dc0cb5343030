//! A program's input and output: registers that the judge plays the other side of.

#[cfg(target_arch = "avr")]
const REGISTERS: [*mut u8; 2] = [0x4A as _, 0x3E as _];
#[cfg(not(target_arch = "avr"))]
const REGISTERS: [*mut u8; 2] = [0x5000_0514 as _, 0x5000_0518 as _];

/// The next byte of input, so that nothing about it is known at compile time.
#[inline(always)]
pub fn input() -> u8 {
    // SAFETY: the register has no function of its own.
    unsafe { REGISTERS[0].read_volatile() }
}

#[inline(always)]
pub fn input_i16() -> i16 {
    i16::from_le_bytes([input(), input()])
}

#[inline(always)]
pub fn input_u32() -> u32 {
    u32::from_le_bytes([input(), input(), input(), input()])
}

/// Ends a step of the program.
#[inline(always)]
pub fn report(is_fine: bool) {
    // SAFETY: the register has no function of its own.
    unsafe { REGISTERS[1].write_volatile(is_fine.into()) }
}

/// Stands for a write to a timer's compare register.
#[inline(always)]
pub fn set_timer(ticks: u16) {
    let [low, high] = ticks.to_le_bytes();
    // SAFETY: the register has no function of its own.
    unsafe {
        REGISTERS[0].write_volatile(high);
        REGISTERS[0].write_volatile(low);
    }
}
