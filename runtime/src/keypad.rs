//! From key reads to debounced events.

use crate::chip::Key;
use crate::{Keys, Millis};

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
    seen: Option<(Keys<K>, Millis)>,
    reported: Option<Keys<K>>,
    held: Option<Hold<K>>,
}

#[derive(Clone, Copy, Debug)]
struct Hold<K> {
    key: K,
    last_event: Millis,
    is_long: bool,
}

impl<K: Key> Keypad<K> {
    /// A keypad with the default [`KeyTimes`].
    pub const fn new() -> Self {
        Self::with_times(KeyTimes::new())
    }

    /// A keypad with other times.
    pub const fn with_times(times: KeyTimes) -> Self {
        Self { times, seen: None, reported: None, held: None }
    }

    /// Takes a read and the time it was made, and gives the events that follow from it.
    pub fn poll(&mut self, keys: Keys<K>, now: Millis) -> impl Iterator<Item = KeyEvent<K>> + use<K> {
        let since = match self.seen {
            Some((seen, since)) if seen == keys => since,
            _ => now,
        };
        self.seen = Some((keys, since));

        let before = self.reported;
        if now.since(since) >= self.times.debounce {
            self.reported = Some(keys);
        }
        let after = self.reported;
        let changes = K::ALL.iter().filter_map(move |&key| {
            let is_down = |keys: Option<Keys<K>>| keys.is_some_and(|keys| keys.contains(key));
            match (is_down(before), is_down(after)) {
                (false, true) => Some(KeyEvent::Press(key)),
                (true, false) => Some(KeyEvent::Release(key)),
                _ => None,
            }
        });

        for change in changes.clone() {
            match change {
                KeyEvent::Press(key) => self.held = Some(Hold { key, last_event: now, is_long: false }),
                KeyEvent::Release(key) => self.held = self.held.filter(|hold| hold.key != key),
                _ => {}
            }
        }
        changes.chain(self.hold_event(keys, now))
    }

    fn hold_event(&mut self, keys: Keys<K>, now: Millis) -> Option<KeyEvent<K>> {
        let hold = self.held.as_mut().filter(|hold| keys.contains(hold.key))?;
        let (due, event) = match hold.is_long {
            false => (self.times.long_press, KeyEvent::LongPress(hold.key)),
            true => (self.times.repeat, KeyEvent::Repeat(hold.key)),
        };
        (now.since(hold.last_event) >= due).then(|| {
            (hold.last_event, hold.is_long) = (now, true);
            event
        })
    }
}

impl<K: Key> Default for Keypad<K> {
    fn default() -> Self {
        Self::new()
    }
}
