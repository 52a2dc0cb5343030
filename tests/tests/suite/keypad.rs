//! Debounced key events.

use segspec::KeyEvent::{self, LongPress, Press, Release, Repeat};
use segspec::{KeyTimes, Keypad, Millis};
use segspec_tests::tm1638_led_and_key::{Key, Keys};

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
