//! The keys of a simulated chip.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use crate::model::Keys;

use super::Instant;

/// Keys by their index in the description.
#[derive(Clone, Default)]
pub struct Keypad {
    /// With when each was last latched.
    down: BTreeMap<usize, Instant>,
    latched: BTreeSet<usize>,
}

impl Keypad {
    pub fn set(&mut self, map: &Keys, now: Instant, key: usize, is_down: bool) {
        self.scan(map, now);
        if !is_down {
            self.down.remove(&key);
        } else if let Entry::Vacant(entry) = self.down.entry(key) {
            entry.insert(now);
            self.latched.insert(key);
        }
    }

    /// Latches again the keys that have stayed down for another scan.
    fn scan(&mut self, map: &Keys, now: Instant) {
        let Some(scan_time) = map.scan_time else { return };
        for (&key, latched_at) in &mut self.down {
            let scans = now.duration_since(*latched_at).as_nanos() as u64 / scan_time.0;
            *latched_at = latched_at.after(scans * scan_time.0);
            self.latched.extend((scans > 0).then_some(key));
        }
    }

    /// The bytes that the chip answers a read with.
    pub fn read(&mut self, map: &Keys, now: Instant) -> Vec<u8> {
        self.scan(map, now);
        let latched = std::mem::take(&mut self.latched);
        if map.latched { encode(map, latched.iter()) } else { encode(map, self.down.keys()) }
    }

    /// Whether a key that is down connects one of these raised segment lines to the host's pin.
    pub fn connects(&self, map: &Keys, raised: u8) -> bool {
        encode(map, self.down.keys())[0] & raised != 0
    }
}

/// Whether some choice of keys gives this reply.
pub fn could_answer(map: &Keys, first_row: usize, reply: &[u8]) -> bool {
    reply.iter().zip(map.idle.iter().enumerate().skip(first_row)).all(|(&byte, (row, &idle))| {
        let down = map.keys.iter().filter(|key| usize::from(key.byte) == row && byte & key.mask == key.value);
        (byte ^ idle) & !down.fold(0, |bits, key| bits | key.mask) == 0
    })
}

fn encode<'a>(map: &Keys, down: impl DoubleEndedIterator<Item = &'a usize>) -> Vec<u8> {
    let mut reply = map.idle.clone();
    // Backwards, so that of several codes the first listed is left.
    for key in down.rev().map(|&index| &map.keys[index]) {
        let byte = &mut reply[usize::from(key.byte)];
        *byte = *byte & !key.mask | key.value;
    }
    reply
}
