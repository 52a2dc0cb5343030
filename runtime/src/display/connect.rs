//! Making displays from pins, and taking the pins back.

use embedded_hal::digital::OutputPin;

use crate::address::I2cAddress;
use crate::bus::pins::{Alone, NoClock, NoPin, OneLine, OneWire, Parts, Pins, ThreeLines, TwoLines};
use crate::bus::timing::HostTiming;
use crate::chip::{Addressed, Chip};
use crate::display::board::Board;
use crate::display::calls::Display;
use crate::driver::calls::Driver;

impl<P, Data, Delay> Display<P, OneWire<Data, Delay, P::Timing>>
where
    P: Board<Chip: Chip<Lines = OneLine>>,
{
    /// A display on a one-wire board, with the board's own timing. See [`Driver::new`].
    pub fn new(data: Data, delay: Delay) -> Self {
        Self::with_bus(Pins::new(NoClock, data, Alone, delay))
    }
}

impl<P, Clk, Data, Delay, const N: usize> Display<P, Pins<Clk, Data, NoPin, Delay, P::Timing>, N>
where
    P: Board<Chip: Chip<Lines = TwoLines>>,
{
    /// A display on a two-wire board, with the board's own timing. See [`Driver::new`].
    pub fn new(clk: Clk, data: Data, delay: Delay) -> Self {
        Self::with_bus(Pins::new(clk, data, NoPin, delay))
    }
}

impl<P, Clk, Data, Strobe: OutputPin, Delay, const N: usize>
    Display<P, Pins<Clk, Data, Strobe, Delay, P::Timing>, N>
where
    P: Board<Chip: Chip<Lines = ThreeLines>>,
{
    /// A display on a three-wire board, with the board's own timing. See [`Driver::new`].
    pub fn new(clk: Clk, data: Data, strobe: Strobe, delay: Delay) -> Self {
        Self::with_bus(Pins::new(clk, data, strobe, delay))
    }
}

impl<P: Board, Clk, Data, Sel, Delay, T, const N: usize> Display<P, Pins<Clk, Data, Sel, Delay, T>, N> {
    /// Changes the [`Timing`](crate::Timing).
    pub fn with_timing<U: HostTiming>(self) -> Display<P, Pins<Clk, Data, Sel, Delay, U>, N> {
        self.map_driver(Driver::with_timing)
    }

    /// Talks to the chip at `address`, not at its first one.
    #[allow(clippy::type_complexity)]
    pub fn with_address(
        self,
        address: I2cAddress<P::Chip>,
    ) -> Display<P, Pins<Clk, Data, I2cAddress<P::Chip>, Delay, T>, N>
    where
        P::Chip: Addressed,
    {
        self.map_driver(|driver| driver.with_address(address))
    }

    /// Gives back what `new` took, as a tuple in the same order.
    pub fn release(self) -> <<P::Chip as Chip>::Lines as Parts<Clk, Data, Sel, Delay>>::Tuple
    where
        <P::Chip as Chip>::Lines: Parts<Clk, Data, Sel, Delay>,
    {
        self.into_driver().release()
    }
}
