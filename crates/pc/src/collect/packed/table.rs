//! The table for multiplying by letters of one block, and the plan for combining its entries.
//!
//! For u = head · w · t₁ ⋯ tₘ, with w in the block of the letter v and each tⱼ in a later block,
//! u·v = head · (wv) · t₁^v ⋯ tₘ^v. The row of v holds every wv and tⱼ^v. The product of two normal words is the sum of
//! their exponent vectors when the generators that must pass each other commute and no power relation can fire. The plan
//! groups the factors into *runs* for which that is so whatever u is, and only one true product remains for each run. In
//! a weighted presentation the factors of high weight all fall into one run, which is combinatorial collection (Havas
//! and Nicholson; Vaughan-Lee).

use super::blocks::Field;
use super::lanes::{Adder, Lanes, Vector, and, xor};

/// Within a row, one entry for each digit of a block: the conjugate minus the digit's own exponents.
#[derive(Debug)]
pub(super) struct Lookup {
    pub(super) field: Field,
    pub(super) offset: u32,
}

/// How the entries of a sum are stored and added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    Plain,
    /// The entries touch only relative orders 2, so that adding is exclusive or.
    Binary,
    /// As that, and bit k of each lane of one word stands for word k of the window, which keeps the table small.
    Folded,
}

/// The most words that are folded into one: the bits of the narrowest lane that has bits to spare.
pub(super) const FOLDS: usize = 4;

/// Lookups whose entries are 0 outside the same window of words.
#[derive(Debug)]
pub(super) struct Sum {
    pub(super) start: usize,
    pub(super) width: usize,
    pub(super) layout: Layout,
    pub(super) lookups: Vec<Lookup>,
}

/// Consecutive factors whose product is their sum.
#[derive(Debug)]
pub(super) struct Run<const N: usize> {
    /// The lanes of u that the factors come from.
    pub(super) lanes: Vector<N>,
    pub(super) sums: Vec<Sum>,
}

/// Rows for some letters of one block, with one plan that is right for all of them.
#[derive(Debug)]
pub(super) struct Table<const N: usize> {
    /// The run that begins with the head.
    pub(super) first: Run<N>,
    pub(super) later: Vec<Run<N>>,
    pub(super) rows: Vec<Row<N>>,
}

/// What is tabulated for one letter v.
#[derive(Debug)]
pub(super) struct Row<const N: usize> {
    /// For each digit w of the letter's block, wv − w.
    pub(super) products: Vec<Vector<N>>,
    /// If u has none of these lanes, the tail stays as it is.
    pub(super) disturbed: Vector<N>,
    pub(super) entries: Vec<u64>,
}

impl<const N: usize> Row<N> {
    /// The product of the factors of `run`.
    #[inline(always)]
    pub(super) fn evaluate(&self, adder: &Adder<N>, run: &Run<N>, u: &Vector<N>) -> Vector<N> {
        let mut total = and(u, &run.lanes);
        for sum in &run.sums {
            match sum.width {
                _ if N > 1 && sum.layout == Layout::Folded => self.unfold(adder, sum, u, &mut total),
                2 if N > 2 => self.accumulate::<2>(adder, sum, u, &mut total),
                4 if N > 4 => self.accumulate::<4>(adder, sum, u, &mut total),
                8 if N > 8 => self.accumulate::<8>(adder, sum, u, &mut total),
                _ => self.accumulate::<N>(adder, sum, u, &mut total),
            }
        }
        total
    }

    #[inline(always)]
    fn unfold(&self, adder: &Adder<N>, sum: &Sum, u: &Vector<N>, total: &mut Vector<N>) {
        let entry = |at: &Lookup| self.entries[at.offset as usize + at.field.digit(u)];
        let folded = sum.lookups.iter().fold(0, |folded, at| folded ^ entry(at));
        for (k, word) in total[sum.start..sum.start + FOLDS.min(N)].iter_mut().enumerate() {
            *word ^= folded >> k & adder.ones();
        }
    }

    #[inline(always)]
    fn accumulate<const L: usize>(&self, adder: &Adder<N>, sum: &Sum, u: &Vector<N>, total: &mut Vector<N>) {
        let start = if L == N { 0 } else { sum.start };
        let window: &mut [u64; L] = total[start..].first_chunk_mut().expect("the window lies inside the vector");
        let entry = |lookup: &Lookup, digit: usize| -> &[u64; L] {
            let at = lookup.offset as usize + digit * L;
            self.entries[at..at + L].try_into().expect("the slice has the window's width")
        };
        let mut total = *window;
        if adder.lanes == Lanes::Bits {
            for at in &sum.lookups {
                total = xor(&total, entry(at, at.field.bits(u)));
            }
        } else if sum.layout == Layout::Binary {
            for at in &sum.lookups {
                total = xor(&total, entry(at, at.field.digit(u)));
            }
        } else {
            let adder = adder.window::<L>(start);
            for at in &sum.lookups {
                total = adder.add_wide(&total, entry(at, at.field.digit(u)));
            }
        }
        *window = total;
    }
}
