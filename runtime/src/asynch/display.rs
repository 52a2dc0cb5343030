//! The board-level driver: a picture in the host's memory, and the flush that sends it.

use core::{fmt, ops::RangeBounds};

use embedded_hal::digital::PinState;

use super::{Bus, Driver, ReadBus};
use crate::chip::{AnswersKeys, HasDisplay, HasKeys, Key, Level, Multiplexed};
use crate::display::{
    self, Board, Content, HasDigits, HasMatrix, HasNamedKeys, Icon, LayoutOf, Light, Picture, UpsideDown,
};
use crate::protocol::{Bytes, Code};
use crate::state::{Flag, Setting};
use crate::{DisplayError, DrawError, Error, Keys, Micros, Percent};

type Reply<P> = <<<P as Board>::Chip as HasKeys>::Key as Key>::Reply;

/// Shows things on the board `P` over the bus `B`. `N` is the number of chips on the board.
///
/// Each generated board module has an alias for it. It needs no `init`: the first flush sets the
/// chip up. `show` methods draw and flush; `draw` and `set_` methods for LEDs only change the
/// picture in the host's memory, so that several can go out in one [`flush`](Self::flush).
// With the picture first, an AVR clears and copies a small one without `memset` and `memcpy`.
#[repr(C)]
pub struct Display<P: Board, B, const N: usize = 1> {
    picture: Picture<P::Ram>,
    driver: Driver<P::Chip, B, N>,
    /// What the chip holds, if it is known to be set up. Each call takes it out while it runs, so
    /// an error and a dropped future both leave `None`.
    sent: Option<Picture<P::Ram>>,
}

impl<P: Board, B: fmt::Debug, const N: usize> fmt::Debug for Display<P, B, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Display").field("driver", &self.driver).field("ram", &self.ram()).finish()
    }
}

impl<P: Board, B, const N: usize> Display<P, B, N> {
    /// A display on any [bus](crate::bus).
    pub fn with_bus(bus: B) -> Self {
        const {
            assert!(
                P::Ram::LEN == N * <P::Chip as HasDisplay>::Ram::LEN,
                "the board has another number of chips"
            )
        };
        let mut driver = Driver::on_bus(bus);
        driver.state.store(Setting::Mode, P::MODE);
        Self { driver, picture: Picture(Bytes::ZERO), sent: None }
    }

    pub(super) fn map_driver<Q: Board<Ram = P::Ram>, U>(
        self,
        map: impl FnOnce(Driver<P::Chip, B, N>) -> Driver<Q::Chip, U, N>,
    ) -> Display<Q, U, N> {
        Display { driver: map(self.driver), picture: self.picture, sent: self.sent }
    }

    /// For a board that is mounted upside down: whatever is drawn from now on is turned round.
    ///
    /// Its points are then at the top, and the last digit has none.
    pub fn upside_down(self) -> Display<UpsideDown<P>, B, N> {
        self.map_driver(|driver| driver)
    }

    /// The chip's driver, for its buzzer, blinking and raw commands.
    ///
    /// If you change RAM through it, call [`restore`](Self::restore) afterwards.
    pub fn driver_mut(&mut self) -> &mut Driver<P::Chip, B, N> {
        &mut self.driver
    }

    /// Gives up the picture and keeps the chip's driver.
    pub fn into_driver(self) -> Driver<P::Chip, B, N> {
        self.driver
    }

    /// The picture, as the chip's RAM will hold it after a flush.
    pub fn ram(&self) -> &[u8] {
        self.picture.0.as_ref()
    }

    /// Darkens every LED of the picture.
    pub fn clear(&mut self) {
        self.picture = Picture(Bytes::ZERO);
    }

    /// Replaces what the digits show. Icons and pixels stay.
    #[inline(always)]
    pub fn draw(&mut self, content: impl Content) -> Result<(), DrawError>
    where
        P: HasDigits,
    {
        self.draw_in(.., content)
    }

    /// Replaces what a range of digits shows, 0 being the leftmost. The others stay.
    #[inline(always)]
    pub fn draw_in(&mut self, digits: impl RangeBounds<usize>, content: impl Content) -> Result<(), DrawError>
    where
        P: HasDigits,
    {
        display::draw(LayoutOf::<P>::NEW, &mut self.picture, digits, content)
    }

    /// Lights or darkens an icon.
    pub fn set_icon(&mut self, icon: impl Icon<P::Upright>, light: Light) {
        icon.led().set(self.picture.as_mut(), light == Light::On);
    }

    /// Lights or darkens a pixel. (0, 0) is at the top left.
    pub fn set_pixel(&mut self, x: usize, y: usize, light: Light) -> Result<(), DrawError>
    where
        P: HasMatrix,
    {
        let led = P::LAYOUT.pixel(x, y).ok_or(DrawError::OutOfRange)?;
        led.set(self.picture.as_mut(), light == Light::On);
        Ok(())
    }
}

impl<P: Board, B: Bus<P::Chip>, const N: usize> Display<P, B, N> {
    /// [Draws](Self::draw) `content` and flushes.
    #[inline(always)]
    pub async fn show(&mut self, content: impl Content) -> Result<(), DisplayError<B::Error>>
    where
        P: HasDigits,
    {
        self.show_in(.., content).await
    }

    /// [Draws](Self::draw_in) `content` in a range of digits and flushes.
    #[inline(always)]
    pub async fn show_in(
        &mut self,
        digits: impl RangeBounds<usize>,
        content: impl Content,
    ) -> Result<(), DisplayError<B::Error>>
    where
        P: HasDigits,
    {
        let drawn = self.draw_in(digits, content);
        if let Ok(()) | Err(DrawError::Overflow) = drawn {
            self.flush().await?;
        }
        Ok(drawn?)
    }

    /// Makes `write!(display, ..)` show its text. This links `core::fmt`, at a few KB of flash.
    pub async fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), DisplayError<B::Error>>
    where
        P: HasDigits,
    {
        self.show(text).await
    }

    /// Sends the bytes that changed. The first time, and after an error, it sends everything.
    pub async fn flush(&mut self) -> Result<(), Error<B::Error>> {
        let (picture, sent) = (self.picture, self.sent.take());
        if sent.is_none() {
            self.driver.begin_init().await?;
        }
        let ram = picture.0.as_ref();
        let is_stale = |index| sent.as_ref().is_none_or(|sent| sent.0.as_ref().get(index) != ram.get(index));
        self.driver.store_stale(ram, is_stale).await?;
        if sent.is_none() {
            self.driver.finish_init().await?;
        }
        self.sent = Some(picture);
        Ok(())
    }

    /// Sends mode, picture and settings again, for a chip that may have lost power.
    pub async fn restore(&mut self) -> Result<(), Error<B::Error>> {
        self.sent = None;
        self.flush().await
    }

    /// Makes a call that does not send the picture, after setting the chip up if it may need that.
    async fn call<T>(
        &mut self,
        call: impl AsyncFnOnce(&mut Driver<P::Chip, B, N>) -> Result<T, Error<B::Error>>,
    ) -> Result<T, Error<B::Error>> {
        if self.sent.is_none() {
            self.flush().await?;
        }
        let sent = self.sent.take();
        let result = call(&mut self.driver).await?;
        self.sent = sent;
        Ok(result)
    }

    /// Switches the display on, at the brightness that it had.
    pub async fn on(&mut self) -> Result<(), Error<B::Error>> {
        self.call(async |driver| driver.on().await).await
    }

    /// Switches the display off. The picture and brightness are kept.
    pub async fn off(&mut self) -> Result<(), Error<B::Error>> {
        // Stored first, so that setting the chip up does not flash the display.
        self.driver.state.set(Flag::On, false);
        self.call(async |driver| driver.off().await).await
    }

    /// Sets the brightness at once. A display that is off stays off.
    pub async fn set_brightness(
        &mut self,
        level: <P::Chip as HasDisplay>::Brightness,
    ) -> Result<(), Error<B::Error>> {
        self.driver.state.store(Setting::Brightness, level.code());
        self.call(async |driver| driver.set_brightness(level).await).await
    }

    /// Sets the level whose duty cycle is nearest to `percent`. 0 is the dimmest level, not off.
    pub async fn set_brightness_percent(&mut self, percent: Percent) -> Result<(), Error<B::Error>> {
        self.set_brightness(Level::nearest(percent)).await
    }

    /// Reads which of the board's keys are down. A [`Keypad`](crate::Keypad) makes events of that.
    pub async fn read_keys(&mut self) -> Result<Keys<P::Key>, Error<B::Error>>
    where
        P: HasNamedKeys<Chip: AnswersKeys, Key: Key<Reply = Reply<P>>>,
        B: ReadBus<P::Chip>,
    {
        let keys = self.call(async |driver| driver.read_keys().await).await?;
        Ok(Keys::from_reply(keys.reply()))
    }

    /// See [`Driver::refresh`].
    pub async fn refresh(&mut self) -> Result<Micros, Error<B::Error>>
    where
        P::Chip: Multiplexed,
    {
        self.call(async |driver| driver.refresh().await).await
    }

    /// See [`Driver::refresh_with_keys`].
    pub async fn refresh_with_keys(&mut self, key_line: PinState) -> Result<Micros, Error<B::Error>>
    where
        P::Chip: Multiplexed + HasKeys,
    {
        self.call(async |driver| driver.refresh_with_keys(key_line).await).await
    }

    /// See [`Driver::scanned_keys`].
    pub fn scanned_keys(&mut self) -> Keys<P::Key>
    where
        P: HasNamedKeys<Chip: Multiplexed + HasKeys, Key: Key<Reply = Reply<P>>>,
    {
        Keys::from_reply(self.driver.scanned_keys().reply())
    }
}

#[cfg(feature = "graphics")]
mod graphics {
    use embedded_graphics_core::pixelcolor::BinaryColor;
    use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Size};

    use super::{Display, HasMatrix};

    impl<P: HasMatrix, B, const N: usize> OriginDimensions for Display<P, B, N> {
        fn size(&self) -> Size {
            Size::new(P::WIDTH as u32, P::HEIGHT as u32)
        }
    }

    /// Draws into the picture; [`Display::flush`] sends it. Pixels off the board are dropped.
    impl<P: HasMatrix, B, const N: usize> DrawTarget for Display<P, B, N> {
        type Color = BinaryColor;
        type Error = core::convert::Infallible;

        fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = Pixel<BinaryColor>>,
        {
            for Pixel(point, color) in pixels {
                if let (Ok(x), Ok(y)) = (point.x.try_into(), point.y.try_into()) {
                    let _ = self.set_pixel(x, y, color.is_on().into());
                }
            }
            Ok(())
        }
    }
}
