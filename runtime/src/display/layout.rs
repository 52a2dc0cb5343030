//! A board's wiring as tables: constants in firmware, built at run time by `segspec show`.
#![allow(missing_docs)]

use core::marker::PhantomData;

use super::{Board, Font, Glyph};
use crate::Led;

/// LEDs by two indices: digit and stroke, or row and column.
#[derive(Clone, Copy, Debug)]
pub enum LedMap<'a> {
    /// Each LED is where an entry of the first list crosses one of the second.
    Crossed(&'a [Led], &'a [Led]),
    /// Every LED, in rows of this length.
    Listed(&'a [Led], usize),
}

impl LedMap<'_> {
    #[inline(always)]
    pub(crate) const fn outer_len(&self) -> usize {
        match *self {
            Self::Crossed(outer, _) => outer.len(),
            Self::Listed(_, 0) => 0,
            Self::Listed(leds, row) => leds.len() / row,
        }
    }

    #[inline(always)]
    pub(crate) const fn inner_len(&self) -> usize {
        match *self {
            Self::Crossed(_, inner) => inner.len(),
            Self::Listed(_, row) => row,
        }
    }

    /// The caller keeps `inner` below `inner_len`.
    #[inline(always)]
    pub(crate) fn get(&self, outer: usize, inner: usize) -> Option<Led> {
        match *self {
            Self::Crossed(outers, inners) => Some(outers.get(outer)?.crossing(*inners.get(inner)?)),
            Self::Listed(leds, row) => leds.get(outer * row + inner).copied(),
        }
    }
}

/// Generated code fills in the rest from `EMPTY`, so fields can be added.
#[derive(Clone, Copy, Debug)]
pub struct Layout<'a> {
    pub font: Font,
    pub digits: LedMap<'a>,
    /// Each digit is a byte, with strokes a to g in bits 0 to 6 and at most its own mark in bit 7.
    pub bytewise: bool,
    /// The point and the colon after each digit. Either list may stop early.
    pub points: &'a [Led],
    pub colons: &'a [Led],
    /// The board's own glyphs, which come before the font's.
    pub glyphs: &'a [(&'a str, Glyph)],
    pub pixels: LedMap<'a>,
    pub upside_down: bool,
}

impl Layout<'_> {
    pub const EMPTY: Self = Self {
        font: Font::Seven,
        digits: LedMap::Crossed(&[], &[]),
        bytewise: false,
        points: &[],
        colons: &[],
        glyphs: &[],
        pixels: LedMap::Crossed(&[], &[]),
        upside_down: false,
    };

    #[inline(always)]
    pub(crate) fn pixel(&self, x: usize, y: usize) -> Option<Led> {
        let from_right = self.pixels.inner_len().checked_sub(1)?.checked_sub(x)?;
        let from_bottom = self.pixels.outer_len().checked_sub(1)?.checked_sub(y)?;
        if self.upside_down { self.pixels.get(from_bottom, from_right) } else { self.pixels.get(y, x) }
    }
}

/// A source of a layout. A board's is empty, so that its tables fold into the code.
pub trait Wiring: Copy {
    fn layout(&self) -> &Layout<'_>;
}

impl Wiring for &Layout<'_> {
    fn layout(&self) -> &Layout<'_> {
        self
    }
}

pub(crate) struct LayoutOf<P>(PhantomData<P>);

impl<P> LayoutOf<P> {
    pub const NEW: Self = Self(PhantomData);
}

impl<P> Clone for LayoutOf<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for LayoutOf<P> {}

impl<P: Board> Wiring for LayoutOf<P> {
    #[inline(always)]
    fn layout(&self) -> &Layout<'_> {
        const { &P::LAYOUT }
    }
}
