//! Numbers that are known to be in range.

use core::{fmt, marker::PhantomData};

use crate::chip::{Addressed, HasDisplay};
use crate::protocol::Bytes;

/// Declares a `u8` that is checked against the chip `C`.
macro_rules! checked {
    ($(#[$doc:meta])* $name:ident: $bound:ident, $range:expr, $message:literal) => {
        $(#[$doc])*
        pub struct $name<C>(u8, PhantomData<C>);

        impl<C: $bound> $name<C> {
            /// The lowest address.
            pub const FIRST: Self = Self($range[0], PhantomData);

            /// The address `N`. One that the chip lacks does not compile.
            pub const fn at<const N: u8>() -> Self {
                const { Self::new(N).expect($message) }
            }

            /// An address known only at run time, or `None` if the chip lacks it.
            pub const fn new(address: u8) -> Option<Self> {
                let [first, last] = $range;
                if first <= address && address <= last { Some(Self(address, PhantomData)) } else { None }
            }

            /// The number.
            pub const fn get(self) -> u8 {
                self.0
            }
        }

        // Deriving these would ask the same of `C`.
        impl<C> Clone for $name<C> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<C> Copy for $name<C> {}

        impl<C> PartialEq for $name<C> {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0
            }
        }

        impl<C> Eq for $name<C> {}

        impl<C> fmt::Debug for $name<C> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({:#04x})", stringify!($name), self.0)
            }
        }

        #[cfg(feature = "defmt")]
        impl<C> defmt::Format for $name<C> {
            fn format(&self, f: defmt::Formatter<'_>) {
                crate::__private::format_bits(f, stringify!($name), self.0);
            }
        }
    };
}

checked! {
    /// An address in the display RAM of the chip `C`, counted from 0.
    Address: HasDisplay, [0, (C::Ram::LEN - 1) as u8], "this address is past the end of the chip's RAM"
}

checked! {
    /// A 7-bit I2C address that the chip `C` can be strapped to.
    I2cAddress: Addressed, C::WIRE.address_range(), "the chip cannot have this I2C address"
}

/// One of `N` daisy-chained chips. Position 0 is wired to the host.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ChainPosition<const N: usize>(usize);

impl<const N: usize> ChainPosition<N> {
    /// Position `P`. One past the end of the chain does not compile.
    pub const fn at<const P: usize>() -> Self {
        const { assert!(P < N, "this position is past the end of the chain") };
        Self(P)
    }

    /// A position known only at run time, or `None` past the end of the chain.
    pub const fn new(position: usize) -> Option<Self> {
        if position < N { Some(Self(position)) } else { None }
    }

    /// The number.
    pub const fn get(self) -> usize {
        self.0
    }
}
