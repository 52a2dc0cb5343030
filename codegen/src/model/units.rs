use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nanos(pub u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hertz(pub u64);

impl Hertz {
    pub fn period(self) -> Nanos {
        Nanos(1_000_000_000u64.div_ceil(self.0))
    }
}

/// Writes `value` in the largest of `units`, each a thousand times the last, that it reaches.
fn scaled(f: &mut fmt::Formatter<'_>, value: u64, units: &[&str]) -> fmt::Result {
    let step = (value.checked_ilog(1000).unwrap_or(0) as usize).min(units.len() - 1);
    write!(f, "{} {}", value as f64 / 1000f64.powi(step as i32), units[step])
}

impl fmt::Display for Nanos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        scaled(f, self.0, &["ns", "us", "ms", "s"])
    }
}

impl fmt::Display for Hertz {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        scaled(f, self.0, &["Hz", "kHz", "MHz"])
    }
}
