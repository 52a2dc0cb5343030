//! Quantities with their unit in the type.

/// A span of time in microseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Micros(pub u32);

/// A span of time, or a reading of the caller's clock, in milliseconds. The clock may wrap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Millis(pub u32);

impl Millis {
    /// How long after `earlier` this is, even if the clock has wrapped between the two.
    #[must_use]
    pub const fn since(self, earlier: Self) -> Self {
        Self(self.0.wrapping_sub(earlier.0))
    }
}

/// A share from 0 to 100.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Percent(u8);

impl Percent {
    /// `N` percent. More than 100 does not compile.
    pub const fn of<const N: u8>() -> Self {
        const { assert!(N <= 100, "a percentage is at most 100") };
        Self(N)
    }

    /// `percent`, or `None` above 100.
    pub const fn new(percent: u8) -> Option<Self> {
        if percent <= 100 { Some(Self(percent)) } else { None }
    }

    /// The number.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// A number from `MIN` to `MAX`, for a command's field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct InRange<const MIN: u32, const MAX: u32>(u32);

impl<const MIN: u32, const MAX: u32> InRange<MIN, MAX> {
    /// The number `N`. One out of range does not compile.
    pub const fn of<const N: u32>() -> Self {
        const { assert!(Self::new(N).is_some(), "this value is out of the field's range") };
        Self(N)
    }

    /// A number known only at run time, or `None` if it is out of range.
    pub const fn new(value: u32) -> Option<Self> {
        if MIN <= value && value <= MAX { Some(Self(value)) } else { None }
    }

    /// The number.
    pub const fn get(self) -> u32 {
        self.0
    }
}

/// The integer that the processor counts with most cheaply.
#[cfg(target_pointer_width = "16")]
pub type Counter = u8;
#[cfg(not(target_pointer_width = "16"))]
pub type Counter = usize;
