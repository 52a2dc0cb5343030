//! Lists of numbers as arithmetic on their index, which costs less than a table.

use std::ops::RangeInclusive;

/// Entry `i` is `base + step * (i % period) + jump * (i / period)`.
#[derive(Clone, Copy)]
struct Formula {
    base: i64,
    step: i64,
    /// A power of two, and the jump; `None` if the steps never start over.
    blocks: Option<(usize, i64)>,
}

impl Formula {
    fn fit(values: &[i64]) -> Option<Self> {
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

/// A number that follows from an index.
#[derive(Clone, Debug)]
pub enum Value {
    Index,
    /// Of a division by this power of two.
    Remainder(usize),
    Quotient(usize),
    Entry(Vec<u64>),
}

/// `factor` times `value` of `index`, which is an expression in the emitter's language.
#[derive(Clone, Debug)]
pub struct Term<I> {
    pub factor: u64,
    pub value: Value,
    pub index: I,
}

/// The cheapest way to a list's entries. Worked out in this order, no step goes below zero.
#[derive(Clone, Debug)]
pub struct Sum<I> {
    pub constant: u64,
    pub added: Vec<Term<I>>,
    pub taken: Vec<Term<I>>,
}

impl<I: Clone> Sum<I> {
    const ZERO: Self = Self { constant: 0, added: Vec::new(), taken: Vec::new() };

    /// `values[index]`.
    pub fn list(values: impl IntoIterator<Item = u64>, index: &I) -> Self {
        Self::ZERO.and(values.into_iter().collect(), index)
    }

    /// `rows[outer][inner]`. The rows are equally long, and not empty.
    ///
    /// `flat` makes the one index into all the rows from their length.
    pub fn plane(rows: &[Vec<u64>], outer: &I, inner: &I, flat: impl FnOnce(usize) -> I) -> Self {
        let outers: Vec<_> = rows.iter().map(|row| row.iter().copied().min().unwrap_or(0)).collect();
        let inners: Vec<_> = rows[0].iter().map(|value| value - outers[0]).collect();
        let is_sum = |(row, outer): (&Vec<u64>, &u64)| {
            row.iter().zip(&inners).all(|(&value, inner)| value == outer + inner)
        };
        if rows.iter().zip(&outers).all(is_sum) {
            Self::ZERO.and(outers, outer).and(inners, inner)
        } else {
            Self::ZERO.and(rows.concat(), &flat(inners.len()))
        }
    }

    pub fn is_constant(&self) -> bool {
        self.added.is_empty() && self.taken.is_empty()
    }

    fn and(mut self, values: Vec<u64>, index: &I) -> Self {
        let signed: Vec<_> = values.iter().map(|&value| value as i64).collect();
        let terms = match Formula::fit(&signed) {
            None => vec![(1, Value::Entry(values))],
            Some(Formula { base, step, blocks }) => {
                self.constant += base.unsigned_abs();
                blocks.map_or(vec![(step, Value::Index)], |(period, jump)| {
                    vec![(step, Value::Remainder(period)), (jump, Value::Quotient(period))]
                })
            }
        };
        for (factor, value) in terms.into_iter().filter(|&(factor, _)| factor != 0) {
            let side = if factor > 0 { &mut self.added } else { &mut self.taken };
            side.push(Term { factor: factor.unsigned_abs(), value, index: index.clone() });
        }
        self
    }
}

/// A list in which most entries are alike.
#[derive(Clone, Debug)]
pub struct Exceptions {
    pub usual: u32,
    /// Each other value, and where it is.
    pub others: Vec<(u32, Vec<RangeInclusive<usize>>)>,
}

impl Exceptions {
    pub fn new(values: &[u32]) -> Self {
        let places = |wanted: u32| (0..values.len()).filter(move |&place| values[place] == wanted);
        let usual = values.iter().copied().max_by_key(|&value| places(value).count()).unwrap_or(0);
        let firsts = (0..)
            .zip(values)
            .filter(|&(place, &value)| value != usual && places(value).next() == Some(place));
        Self { usual, others: firsts.map(|(_, &value)| (value, runs(places(value)))).collect() }
    }
}

/// Rising numbers, as runs without a gap.
pub fn runs(numbers: impl Iterator<Item = usize>) -> Vec<RangeInclusive<usize>> {
    let numbers: Vec<_> = numbers.collect();
    numbers.chunk_by(|before, after| before + 1 == *after).map(|run| run[0]..=run[run.len() - 1]).collect()
}
