//! Async drivers among other tasks.

use std::convert::Infallible;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::task::{Context, Wake, Waker};

use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal_async::{delay::DelayNs, i2c, spi};
use segspec::bus::{I2c, OneOf, Pins, Shared, Spi};
use segspec::{
    Address, ChainPosition, Error, Glyph, Lossy, Millis, Number, Percent, Scroll, Time, WriteOnly,
};
use segspec_sim::{Delay, Pin, Sim, block_on};
use segspec_tests::{
    aip1612, aip1642_panel, ht16k33_14_segment, max7219, tm1637_clock, tm1638, tm1638_led_and_key,
};

use crate::support::sent;

/// A pin, delay and peripheral that is `Send`, but not `Sync`.
#[derive(Default)]
struct Part(std::cell::Cell<()>);

impl digital::ErrorType for Part {
    type Error = digital::ErrorKind;
}
impl spi::ErrorType for Part {
    type Error = Infallible;
}
impl i2c::ErrorType for Part {
    type Error = Infallible;
}

impl OutputPin for Part {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
    fn set_high(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

impl InputPin for Part {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        Ok(true)
    }
    fn is_low(&mut self) -> Result<bool, Self::Error> {
        Ok(false)
    }
}

impl DelayNs for Part {
    async fn delay_ns(&mut self, _: u32) {
        self.0.get()
    }
}

impl spi::SpiDevice for Part {
    async fn transaction(&mut self, _: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        Ok(())
    }
}

impl i2c::I2c for Part {
    async fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> Result<(), Infallible> {
        Ok(())
    }
}

/// Asks of a future what `tokio::spawn` does.
fn on_another_thread(task: impl Future<Output = bool> + Send + 'static) -> bool {
    std::thread::spawn(|| block_on(task)).join().unwrap()
}

#[test]
fn futures_are_send() {
    let part = Part::default;
    assert!(on_another_thread(async move {
        let (mut clk, text) = (part(), String::from("12"));
        let mut display = tm1637_clock::DisplayAsync::new(&mut clk, WriteOnly::new(part()), part());
        display.show(text.as_str()).await.is_ok()
            && display.show_in(1.., Some(Lossy(&text))).await.is_ok()
            && display.show(&[Glyph::A][..]).await.is_ok()
            && display.show(Number::hex(1)).await.is_ok()
            && display.show(Time::new(1, 2)).await.is_ok()
            && display.show(Scroll::new(&text, Millis(1), Millis(0)).at(Millis(0))).await.is_ok()
            && display.set_brightness_percent(Percent::of::<1>()).await.is_ok()
            && display.off().await.and(display.on().await).and(display.restore().await).is_ok()
    }));
    assert!(on_another_thread(async move {
        let mut chip = aip1612::Aip1612Async::new(part(), part(), part());
        let calls = [
            segspec::asynch::DisplayDriver::init(&mut chip).await,
            chip.write(Address::FIRST, &[1]).await,
            chip.write_fixed(&[(Address::FIRST, 1)]).await,
            chip.beep(aip1612::Beep::OneSecond).await,
            chip.read_keys().await.map(drop),
        ];
        calls[0] == Err(Error::NoAck)
    }));
    assert!(on_another_thread(async move {
        let mut chain = max7219::Max7219Async::with_bus(Spi::new(part(), part())).chained::<2>();
        chain.init().await.and(chain.write_to(ChainPosition::at::<1>(), Address::FIRST, &[1]).await).is_ok()
            && max7219::Max7219Async::new(part(), part(), part(), part())
                .send(max7219::NoOp::new())
                .await
                .is_ok()
            && tm1638_led_and_key::DisplayAsync::new(part(), part(), part(), part()).read_keys().await.is_ok()
            && tm1638_led_and_key::DisplayAsync::with_bus(Spi::new(part(), part())).read_keys().await.is_ok()
            && ht16k33_14_segment::DisplayAsync::with_bus(I2c::new(part(), part())).show("A").await.is_ok()
            && aip1642_panel::DisplayAsync::new(part(), part(), part()).refresh().await.is_ok()
    }));
}

struct Flag(AtomicBool);

impl Wake for Flag {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Relaxed);
    }
}

/// Runs tasks as an executor does, polling only those that were woken, and gives the order in which they ended.
fn run<const N: usize>(mut tasks: [std::pin::Pin<&mut dyn Future<Output = ()>>; N]) -> Vec<usize> {
    let (flags, mut ended) = ([(); N].map(|()| Arc::new(Flag(true.into()))), Vec::new());
    while ended.len() < N {
        let woken: Vec<_> =
            (0..N).filter(|task| flags[*task].0.swap(false, Relaxed) && !ended.contains(task)).collect();
        assert!(!woken.is_empty(), "a task was never woken");
        for task in woken {
            if tasks[task].as_mut().poll(&mut Context::from_waker(&flags[task].clone().into())).is_ready() {
                ended.push(task);
            }
        }
    }
    ended
}

fn three_panels() -> [Sim; 3] {
    let first = Sim::new("tm1638-led-and-key").unwrap();
    let [second, third] = [(); 2].map(|()| first.share_clock_and_data("tm1638-led-and-key").unwrap());
    [first, second, third]
}

fn lines_of(sims: &[Sim; 3]) -> Shared<Pins<Pin, Pin, OneOf<Pin, 3>, Delay>, 3> {
    Shared::with_strobes(sims[0].clk(), sims[0].data(), sims.each_ref().map(Sim::strobe), sims[0].delay())
}

#[test]
fn tasks_on_shared_lines_take_turns_and_none_starves() {
    let sims = three_panels();
    let lines = lines_of(&sims);
    let [mut a, mut b, mut c] = lines.ports().map(tm1638_led_and_key::DisplayAsync::with_bus);
    let count = async |display: &mut tm1638_led_and_key::DisplayAsync<_>, last: u8| {
        for number in 0..=last {
            display.show(number).await.unwrap();
        }
    };
    let ended = run([pin!(count(&mut a, 40)), pin!(count(&mut b, 20)), pin!(count(&mut c, 1))]);
    assert_eq!(ended, [2, 1, 0]);
    assert_eq!(
        sims.map(|sim| (sim.text().trim().to_string(), sim.faults())),
        ["40", "20", "1"].map(|text| (text.into(), vec![]))
    );
}

#[test]
fn dropping_the_holder_wakes_those_who_wait() {
    let sims = three_panels();
    let lines = lines_of(&sims);
    let [mut a, mut b, _] = lines.ports().map(tm1638::Tm1638Async::with_bus);
    let mut holder = Box::pin(a.init());
    assert!(holder.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
    assert_eq!(run([pin!(async { b.init().await.unwrap() }), pin!(async { drop(holder) })]), [1, 0]);
    assert!(sims[1].is_on());
}

#[test]
fn a_holder_that_is_never_polled_does_not_hang_the_others() {
    let sims = three_panels();
    let lines = lines_of(&sims);
    let [mut a, mut b, _] = lines.ports().map(tm1638::Tm1638Async::with_bus);
    let mut set_aside = pin!(a.init());
    assert!(set_aside.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
    assert_eq!(block_on(b.init()), Err(Error::Busy));
    block_on(set_aside).and(block_on(b.init())).unwrap();
    assert!(sims[0].is_on() && sims[1].is_on());
}

#[test]
fn a_refused_call_costs_no_start_up_and_loses_nothing() {
    let sims = three_panels();
    let lines = lines_of(&sims);
    let [a, b, _] = lines.ports();
    let (mut holder, mut display) =
        (tm1638::Tm1638Async::with_bus(a), tm1638_led_and_key::Display::with_bus(b));
    display.show("1").unwrap();
    sent(&sims[1]);
    let mut while_held = |call: &mut dyn FnMut()| {
        let mut under_way = pin!(holder.init());
        assert!(under_way.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
        call();
        block_on(under_way).unwrap();
    };

    while_held(&mut || assert_eq!(display.show("177"), Err(Error::Busy.into())));
    display.flush().unwrap();
    assert_eq!(sent(&sims[1]), "[C2 07 00 07]");

    while_held(&mut || assert_eq!(display.off(), Err(Error::Busy)));
    display.flush().unwrap();
    assert_eq!(sent(&sims[1]), "[83]");

    while_held(&mut || assert_eq!(display.read_keys(), Err(Error::Busy)));
    while_held(&mut || assert_eq!(display.show("777"), Err(Error::Busy.into())));
    display.flush().unwrap();
    assert_eq!(sent(&sims[1]), "[40] [C0 07]");
}
