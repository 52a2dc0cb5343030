//! Lists of numbers as arithmetic on their index, which costs less than a table.

/// Entry `i` is `base + step * (i % period) + jump * (i / period)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Formula {
    pub base: i64,
    pub step: i64,
    /// A power of two, and the jump; `None` if the steps never start over.
    pub blocks: Option<(usize, i64)>,
}

impl Formula {
    pub fn fit(values: &[i64]) -> Option<Self> {
        let base = *values.first()?;
        let rise = |index: usize| values.get(index).map_or(0, |value| value - base);
        let periods = (1..8).map(|power| 1 << power).filter(|&period| period < values.len());
        let blocks = [None].into_iter().chain(periods.map(|period| Some((period, rise(period)))));
        blocks
            .map(|blocks| Self { base, step: rise(1), blocks })
            .find(|formula| values.iter().enumerate().all(|(index, &value)| formula.at(index) == value))
    }

    fn at(self, index: usize) -> i64 {
        let (period, jump) = self.blocks.unwrap_or((usize::MAX, 0));
        self.base + self.step * (index % period) as i64 + jump * (index / period) as i64
    }
}

/// A number for each pair of indices.
#[derive(Clone, Debug)]
pub enum Plane {
    /// The sum of an entry of each list.
    Sum(Vec<i64>, Vec<i64>),
    /// Every number, in rows of this length.
    Listed(Vec<i64>, usize),
}

impl Plane {
    /// The rows are equally long, and not empty.
    pub fn new(rows: &[Vec<i64>]) -> Self {
        let least = |row: &[i64]| row.iter().copied().min().unwrap_or(0);
        let outer: Vec<_> = rows.iter().map(|row| least(row)).collect();
        let inner: Vec<_> = rows[0].iter().map(|value| value - outer[0]).collect();
        let is_sum = |(row, outer): (&Vec<i64>, &i64)| {
            row.iter().zip(&inner).all(|(&value, inner)| value == outer + inner)
        };
        if rows.iter().zip(&outer).all(is_sum) {
            Self::Sum(outer, inner)
        } else {
            Self::Listed(rows.concat(), inner.len())
        }
    }
}
