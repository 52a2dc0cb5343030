//! What is on each LED of a board.

use std::collections::HashMap;

use super::wiring::Placed;
use crate::front::{At, Checked, all};
use crate::model::Led;

/// Each LED, what is on it in words, and where the file says so.
#[derive(Default)]
pub struct Uses<'a>(Vec<(Led, String, At<'a>)>);

impl<'a> Uses<'a> {
    pub fn record(&mut self, (led, at): Placed<'a>, what: String) -> Led {
        self.0.push((led, what, at));
        led
    }

    /// A repeated pin doubles up a whole row of LEDs, and gets one error.
    pub fn are_apart(&self) -> Checked<()> {
        let mut seen = HashMap::new();
        let mut clashes: Vec<_> =
            self.0.iter().filter_map(|second| Some((seen.insert(second.0, second)?, second))).collect();
        clashes.dedup_by(|(_, later), (_, earlier)| later.2.is_same(earlier.2));
        all(clashes.into_iter().map(|((_, first, first_at), (_, second, at))| {
            Err::<(), _>(at.clash(
                format!("{second} is on the same LED as {first}"),
                *first_at,
                "already used here",
            ))
        }))
        .map(drop)
    }
}
