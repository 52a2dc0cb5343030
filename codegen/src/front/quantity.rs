//! Numbers with units, as datasheets print them.

use super::{Checked, Item};
use crate::model::{Hertz, Nanos};

/// Keeps the sum of a few times within the runtime's `u32` of nanoseconds.
const LONGEST_WAIT: Nanos = Nanos(500_000_000);

impl Item<'_> {
    /// A time that the driver may have to wait.
    pub fn time(self) -> Checked<Nanos> {
        let time = self.long_time()?;
        if time > LONGEST_WAIT {
            return Err(self.at.fail(format!("{time} is longer than the limit of {LONGEST_WAIT}")));
        }
        Ok(time)
    }

    pub fn long_time(self) -> Checked<Nanos> {
        self.quantity("time", &[("ns", 1), ("us", 1_000), ("ms", 1_000_000), ("s", 1_000_000_000)]).map(Nanos)
    }

    pub fn frequency(self) -> Checked<Hertz> {
        match self.quantity("frequency", &[("Hz", 1), ("kHz", 1_000), ("MHz", 1_000_000)])? {
            hertz @ 2..=1_000_000_000 => Ok(Hertz(hertz)),
            _ => Err(self.at.fail("this frequency is out of range: expected 2 Hz to 1000 MHz")),
        }
    }

    pub fn millivolts(self) -> Checked<u64> {
        self.quantity("voltage", &[("V", 1_000), ("mV", 1)])
    }

    pub fn permille_of_supply(self) -> Checked<u64> {
        self.quantity("level", &[("VDD", 1_000), ("VCC", 1_000)])
    }

    /// The value in the unit that counts 1, rounded up.
    fn quantity(self, what: &str, units: &[(&str, u64)]) -> Checked<u64> {
        let text = self.token()?;
        let split = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
        let (number, unit) = text.split_at(split);
        let unit = unit.trim().to_lowercase().replace(['\u{B5}', '\u{3BC}'], "u");
        let names: Vec<_> = units.iter().map(|&(name, _)| name).collect();
        let help = || format!("write a number with a decimal point if any, then one of {}", names.join(", "));

        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let digits = format!("{whole}{fraction}").parse::<u64>().ok().filter(|_| fraction.len() <= 18);
        let scale = units.iter().find(|(name, _)| name.eq_ignore_ascii_case(&unit));
        match (digits, scale) {
            (Some(digits), Some(&(_, scale))) => {
                let value =
                    (u128::from(digits) * u128::from(scale)).div_ceil(10u128.pow(fraction.len() as u32));
                u32::try_from(value >> 16)
                    .map(|_| value as u64)
                    .map_err(|_| self.at.fail(format!("this {what} is too large")))
            }
            (Some(_), None) if unit.is_empty() => {
                Err(self.at.fail_with(format!("this {what} has no unit"), help()))
            }
            _ => Err(self.at.fail_with(format!("`{text}` is not a {what}"), help())),
        }
    }
}
