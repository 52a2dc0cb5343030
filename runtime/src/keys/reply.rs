//! The keys that were down at one read.

use core::fmt;

use crate::chip::Key;

/// The keys that were down at one read.
#[derive(Clone, Copy)]
pub struct Keys<K: Key>(K::Reply);

impl<K: Key> Keys<K> {
    /// Decodes the bytes that a chip answered a key read with.
    pub const fn from_reply(reply: K::Reply) -> Self {
        Self(reply)
    }

    /// Those bytes.
    pub const fn reply(&self) -> K::Reply {
        self.0
    }

    /// Whether `key` is down.
    pub fn contains(&self, key: K) -> bool {
        let [index, mask, value] = key.pattern();
        let byte = self.0.as_ref().get(usize::from(index));
        byte.is_some_and(|byte| byte & mask == value)
    }

    /// The keys that are down, in the order of the description.
    pub fn iter(&self) -> impl Iterator<Item = K> + use<K> {
        let keys = *self;
        K::ALL.iter().copied().filter(move |&key| keys.contains(key))
    }

    /// Whether no key is down.
    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }
}

/// Compares keys, not bytes: a reply may have bits that mean nothing.
impl<K: Key> PartialEq for Keys<K> {
    fn eq(&self, other: &Self) -> bool {
        K::ALL.iter().all(|&key| self.contains(key) == other.contains(key))
    }
}

impl<K: Key> Eq for Keys<K> {}

impl<K: Key + fmt::Debug> fmt::Debug for Keys<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(feature = "defmt")]
impl<K: Key + defmt::Format> defmt::Format for Keys<K> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Keys:");
        for key in self.iter() {
            defmt::write!(f, " {}", key);
        }
    }
}
