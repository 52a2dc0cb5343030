//! Debounced key events.

use std::time::Duration;

use segspec::KeyEvent::{self, LongPress, Press, Release, Repeat};
use segspec::{KeyTimes, Keypad, Millis};
use segspec_tests::ht16k33;
use segspec_tests::tm1638_led_and_key::{Key, Keys};

use crate::support::rig;

/// Polls every 10 ms, from just before the clock wraps. `down` gives the first key byte at a time.
fn events(mut keypad: Keypad<Key>, end: u32, down: impl Fn(u32) -> u8) -> Vec<(u32, KeyEvent<Key>)> {
    let poll = |time: u32| {
        let now = Millis(time.wrapping_sub(25));
        keypad.poll(Keys::from_reply([down(time), 0, 0, 0]), now).map(move |event| (time, event))
    };
    (0..=end).step_by(10).flat_map(poll).collect()
}

#[test]
fn bounces_are_ignored() {
    let events = events(Keypad::new(), 300, |time| u8::from(matches!(time, 0 | 20 | 30 | 50..=100 | 120)));
    assert_eq!(events, [(70, Press(Key::S1)), (150, Release(Key::S1))]);
}

#[test]
fn a_held_key_gives_one_long_press_and_then_repeats() {
    let events = events(Keypad::new(), 2000, |time| u8::from(time < 1270));
    let expected = [
        (20, Press(Key::S1)),
        (820, LongPress(Key::S1)),
        (970, Repeat(Key::S1)),
        (1120, Repeat(Key::S1)),
        (1290, Release(Key::S1)),
    ];
    assert_eq!(events, expected);
}

#[test]
fn the_key_pressed_last_is_the_one_that_repeats() {
    let times = KeyTimes::new().debounce(Millis(0)).long_press(Millis(100)).repeat(Millis(30));
    // Bit 3 means nothing, and its flicker must not count as a change.
    let down = |time| u8::from(time < 80) | u8::from(time >= 50) << 4 | u8::from(time % 20 == 0) << 3;
    let expected = [
        (0, Press(Key::S1)),
        (50, Press(Key::S5)),
        (80, Release(Key::S1)),
        (150, LongPress(Key::S5)),
        (180, Repeat(Key::S5)),
    ];
    assert_eq!(events(Keypad::with_times(times), 200, down), expected);
}

fn ht16k33_events(period: u32, held: std::ops::Range<u32>) -> Vec<KeyEvent<ht16k33::Key>> {
    let (sim, mut keypad) = (segspec_sim::Sim::new("ht16k33").unwrap(), Keypad::new());
    let (start, mut events) = (sim.now(), Vec::new());
    let mut chip = ht16k33::Ht16k33::with_bus(segspec::bus::I2c::new(sim.i2c(), sim.delay()));
    chip.init().unwrap();
    for now in 10..held.end + 300 {
        sim.advance(Duration::from_millis(now.into()).saturating_sub(sim.now().duration_since(start)));
        if held.contains(&now) {
            sim.press("K3/KS1")
        } else {
            sim.release("K3/KS1")
        }
        if now % period == 0 {
            events.extend(keypad.poll(chip.read_keys().unwrap(), Millis(now)));
        }
    }
    events
}

#[test]
fn an_ht16k33_shows_a_held_key_at_each_scan() {
    let (sim, mut chip) = rig!("ht16k33", ht16k33::Ht16k33);
    chip.init().unwrap();
    sim.press("K1/KS0");
    let reads = [0, 5, 20, 0].map(|millis| {
        sim.advance(Duration::from_millis(millis));
        !chip.read_keys().unwrap().is_empty()
    });
    assert_eq!(reads, [true, false, true, false]);
}

#[test]
fn a_default_keypad_bridges_those_scans_at_any_polling_period() {
    let key = ht16k33::Key::K3Ks1;
    for (period, start) in (2..=30).flat_map(|period| [(period, 50), (period, 67)]) {
        let mut hold = ht16k33_events(period, start..start + 1000);
        hold.retain(|&event| event != Repeat(key));
        assert_eq!(hold, [Press(key), LongPress(key), Release(key)], "every {period} ms");
        assert_eq!(
            ht16k33_events(period, start..start + 15),
            [Press(key), Release(key)],
            "every {period} ms"
        );
    }
}
