//! From key reads to debounced events.

use core::iter;

use super::reply::Keys;
use crate::chip::Key;
use crate::protocol::KeySet;
use crate::units::Millis;

/// Something that a key did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum KeyEvent<K> {
    /// It went down.
    Press(K),
    /// It came up.
    Release(K),
    /// It has been held for the long-press time. Reported once.
    LongPress(K),
    /// It is still held, one repeat time later.
    Repeat(K),
}

/// The times that a [`Keypad`] goes by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct KeyTimes {
    debounce: Millis,
    long_press: Millis,
    repeat: Millis,
}

impl KeyTimes {
    /// 20 ms of debounce, a long press at 800 ms, and then a repeat every 150 ms.
    pub const fn new() -> Self {
        Self { debounce: Millis(20), long_press: Millis(800), repeat: Millis(150) }
    }

    /// How long the keys must stay the same before a change counts.
    #[must_use]
    pub const fn debounce(self, debounce: Millis) -> Self {
        Self { debounce, ..self }
    }

    /// The time from `Press` to `LongPress`.
    #[must_use]
    pub const fn long_press(self, long_press: Millis) -> Self {
        Self { long_press, ..self }
    }

    /// The time from `LongPress` to the first `Repeat`, and between repeats.
    #[must_use]
    pub const fn repeat(self, repeat: Millis) -> Self {
        Self { repeat, ..self }
    }
}

impl Default for KeyTimes {
    fn default() -> Self {
        Self::new()
    }
}

/// Turns key reads into [`KeyEvent`]s. As on a PC keyboard, only the key pressed last repeats.
///
/// ```
/// # segspec::board!("tm1638-led-and-key");
/// # use tm1638_led_and_key::{Display, Key};
/// use segspec::{KeyEvent, Keypad, Millis};
/// # let sim = segspec_sim::Sim::new("tm1638-led-and-key")?;
/// # let mut display = Display::new(sim.clk(), sim.data(), sim.strobe(), sim.delay());
/// # sim.press("S1");
///
/// let mut keypad = Keypad::new();
/// for now in (0..50).step_by(10) {
///     for event in keypad.poll(display.read_keys()?, Millis(now)) {
///         if event == KeyEvent::Press(Key::S1) {
///             display.show("HELLO")?;
///         }
///     }
/// }
/// # assert_eq!(sim.ram()[0], 0x76);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Keypad<K: Key> {
    times: KeyTimes,
    /// The last read, and since when it has been the same.
    seen: K::Set,
    seen_since: Millis,
    reported: K::Set,
    /// The key pressed last, and its bit.
    held: Option<K>,
    held_bit: K::Set,
    last_event: Millis,
    is_long: bool,
    /// For a chip that shows a held key only now and then: what it has shown since `span_start`,
    /// and in the span before.
    spans: [K::Set; 2],
    span_start: Millis,
}

impl<K: Key> Keypad<K> {
    /// A keypad with the default [`KeyTimes`].
    pub const fn new() -> Self {
        Self::with_times(KeyTimes::new())
    }

    /// A keypad with other times.
    pub const fn with_times(times: KeyTimes) -> Self {
        let (none, never) = (KeySet::EMPTY, Millis(0));
        Self {
            times,
            seen: none,
            seen_since: never,
            reported: none,
            held: None,
            held_bit: none,
            last_event: never,
            is_long: false,
            spans: [none; 2],
            span_start: never,
        }
    }

    /// Takes a read and the time it was made, and gives the events that follow from it.
    pub fn poll(&mut self, keys: Keys<K>, now: Millis) -> impl Iterator<Item = KeyEvent<K>> + use<K> {
        let down = K::ALL.iter().rev().fold(K::Set::EMPTY, |later, &key| later.behind(keys.contains(key)));
        let down = if K::LINGER > Millis(0) { self.bridge(down, now) } else { down };
        if down != self.seen {
            (self.seen, self.seen_since) = (down, now);
        }
        let mut changed = K::Set::EMPTY;
        if now.since(self.seen_since) >= self.times.debounce {
            (changed, self.reported) = (down ^ self.reported, down);
        }
        let (mut pressed, mut bit) = (changed & down, K::Set::EMPTY.behind(true));
        for &key in K::ALL {
            if pressed & bit != K::Set::EMPTY {
                (self.held, self.held_bit, self.last_event, self.is_long) = (Some(key), bit, now, false);
            }
            bit = bit.behind(false);
        }

        let mut hold_event = self.hold_event(down, now);
        let mut keys = K::ALL.iter();
        iter::from_fn(move || {
            for &key in &mut keys {
                match (changed.pop(), pressed.pop()) {
                    (_, true) => return Some(KeyEvent::Press(key)),
                    (true, _) => return Some(KeyEvent::Release(key)),
                    _ => {}
                }
            }
            hold_event.take()
        })
    }

    /// Counts a key as down until a whole span has passed without it.
    fn bridge(&mut self, shown: K::Set, now: Millis) -> K::Set {
        let (this, before) = (self.spans[0] | shown, self.spans[1]);
        self.spans[0] = this;
        if now.since(self.span_start) >= K::LINGER {
            (self.spans, self.span_start) = ([K::Set::EMPTY, this], now);
        }
        this | before
    }

    fn hold_event(&mut self, down: K::Set, now: Millis) -> Option<KeyEvent<K>> {
        let key = self.held?;
        let (wait, event) = match self.is_long {
            false => (self.times.long_press, KeyEvent::LongPress(key)),
            true => (self.times.repeat, KeyEvent::Repeat(key)),
        };
        if down & self.reported & self.held_bit == K::Set::EMPTY || now.since(self.last_event) < wait {
            return None;
        }
        (self.last_event, self.is_long) = (now, true);
        Some(event)
    }
}

impl<K: Key> Default for Keypad<K> {
    fn default() -> Self {
        Self::new()
    }
}
