//! The keys of a simulated chip.

use std::collections::BTreeSet;

use segspec_codegen::model::Keys;

/// Keys by their index in the description.
#[derive(Clone, Default)]
pub struct Keypad {
    down: BTreeSet<usize>,
    pressed_since_read: BTreeSet<usize>,
}

impl Keypad {
    pub fn set(&mut self, key: usize, is_down: bool) {
        if !is_down {
            self.down.remove(&key);
        } else if self.down.insert(key) {
            self.pressed_since_read.insert(key);
        }
    }

    /// The bytes that the chip answers a read with.
    pub fn read(&mut self, map: &Keys) -> Vec<u8> {
        let pressed = std::mem::take(&mut self.pressed_since_read);
        encode(map, if map.latched { &pressed } else { &self.down })
    }

    /// Whether a key that is down connects one of these raised segment lines to the host's pin.
    pub fn connects(&self, map: &Keys, raised: u8) -> bool {
        encode(map, &self.down)[0] & raised != 0
    }
}

fn encode(map: &Keys, down: &BTreeSet<usize>) -> Vec<u8> {
    let mut reply = map.idle.clone();
    // Backwards, so that of several codes the first listed is left.
    for key in down.iter().rev().map(|&index| &map.keys[index]) {
        let byte = &mut reply[usize::from(key.byte)];
        *byte = *byte & !key.mask | key.value;
    }
    reply
}
