//! Filling a [`Table`], and planning its runs.

use std::ops::Range;
use std::sync::atomic::Ordering;

use schreier_core::internal::{require, spend};

use super::blocks::Block;
use super::lanes::{Lanes, Vector, and, meet, or};
use super::letter::Letter;
use super::state::{Collector, Tier};
use super::table::{FOLDS, Layout, Lookup, Row, Run, Sum, Table};

impl<const N: usize> Row<N> {
    fn new(collector: &Collector<N>, block: &Block, letter: &Letter<N>) -> Self {
        let carried = and(&union(&letter.products), &collector.span(block.generators.end..collector.orders.len()));
        let difference = |(w, product)| collector.adder.subtract(product, &block.spell(w));
        Self {
            products: letter.products.iter().enumerate().map(difference).collect(),
            disturbed: or(&letter.moved, &collector.obstacles_behind(&carried, block.generators.end)),
            entries: Vec::new(),
        }
    }
}

impl<const N: usize> Table<N> {
    /// Tabulates the conjugates of the later blocks by `letters` of block number `index`, and groups them into runs.
    pub(super) fn new(collector: &Collector<N>, tier: &Tier<N>, index: usize, letters: &[Letter<N>]) -> Self {
        let (adder, block) = (&collector.adder, &tier.blocks[index]);
        let mut rows: Vec<_> = letters.iter().map(|letter| Row::new(collector, block, letter)).collect();
        let moved = letters.iter().fold([0; N], |all, letter| or(&all, &letter.moved));
        let digits: usize = tier.blocks[index + 1..].iter().filter(|b| meet(&b.lanes(), &moved)).map(Block::size).sum();
        rows.iter_mut().for_each(|row| row.entries.reserve(digits * N.min(2)));
        // The lanes that the product of the current run's factors may occupy.
        let mut occupied = letters.iter().fold([0; N], |all, letter| or(&all, &union(&letter.products)));
        let mut runs = vec![Run { lanes: collector.span(0..block.generators.end), sums: Vec::new() }];
        let mut entries = Vec::new();
        for later in &tier.blocks[index + 1..] {
            let lanes = later.lanes();
            spend(N * letters.len());
            entries.clear();
            if meet(&lanes, &moved) {
                letters.iter().for_each(|letter| letter.conjugates(collector, tier, later, &mut entries));
            }
            let support = or(&lanes, &union(&entries));
            if meet(&occupied, &collector.obstacles_ahead(&support)) {
                runs.push(Run { lanes: [0; N], sums: Vec::new() });
                occupied = [0; N];
            }
            occupied = or(&occupied, &support);
            let run = runs.last_mut().expect("there is a first run");
            run.lanes = or(&run.lanes, &lanes);
            if !entries.is_empty() {
                for (entry, digit) in entries.iter_mut().zip((0..later.size()).cycle()) {
                    *entry = adder.subtract(entry, &later.spell(digit));
                }
                let lookup = Lookup { field: later.field, offset: rows[0].entries.len() as u32 };
                let sum = run.add_lookup(collector, lookup, &union(&entries));
                for (row, entries) in rows.iter_mut().zip(entries.chunks(later.size())) {
                    sum.store(&mut row.entries, entries);
                }
            }
        }
        let bytes: usize = rows.iter().map(|row| size_of_val(&row.products[..]) + size_of_val(&row.entries[..])).sum();
        let total = bytes + collector.table_bytes.load(Ordering::Relaxed);
        require(&mut |control| control.check_memory("the tables of a collector", total));
        collector.table_bytes.fetch_add(bytes, Ordering::Relaxed);
        Self { first: runs.remove(0), later: runs, rows }
    }
}

impl<const N: usize> Run<N> {
    /// Plans a `lookup` whose entries have the `used` bits. Returns the sum that it has joined.
    fn add_lookup(&mut self, collector: &Collector<N>, lookup: Lookup, used: &Vector<N>) -> &Sum {
        let start = used.iter().position(|&word| word != 0).unwrap_or(0);
        let end = used.iter().rposition(|&word| word != 0).map_or(start, |last| last + 1);
        let (layout, wanted) = if meet(used, &collector.odd) {
            (Layout::Plain, window::<N>(start..end))
        } else if N > 1 && collector.adder.lanes != Lanes::Bits && end - start <= FOLDS {
            let first = start.min(N.saturating_sub(FOLDS));
            (Layout::Folded, first..first + FOLDS.min(N))
        } else {
            (Layout::Binary, window::<N>(start..end))
        };
        // Joining a somewhat wider sum costs less than a sum of its own.
        let fits = |sum: &Sum| {
            sum.start <= start
                && end <= sum.start + sum.width
                && sum.width <= 3 * wanted.len()
                && (sum.layout == layout || (sum.layout, layout) == (Layout::Plain, Layout::Binary))
        };
        let position = self.sums.iter().position(fits).unwrap_or_else(|| {
            self.sums.push(Sum { start: wanted.start, width: wanted.len(), layout, lookups: Vec::new() });
            self.sums.len() - 1
        });
        self.sums[position].lookups.push(lookup);
        &self.sums[position]
    }
}

impl Sum {
    /// Appends the window of each of the `entries` to a row's `table`.
    fn store<const N: usize>(&self, table: &mut Vec<u64>, entries: &[Vector<N>]) {
        let window = self.start..self.start + self.width;
        let fold = |entry: &Vector<N>| entry[window.clone()].iter().rev().fold(0, |folded, word| folded << 1 | word);
        match self.width {
            _ if self.layout == Layout::Folded => table.extend(entries.iter().map(fold)),
            width if width == N => table.extend_from_slice(entries.as_flattened()),
            2 => table.extend(entries.iter().flat_map(|entry| [entry[self.start], entry[self.start + 1]])),
            _ => entries.iter().for_each(|entry| table.extend_from_slice(&entry[window.clone()])),
        }
    }
}

/// A window of 2, 4, 8 or all words that holds the `used` words.
fn window<const N: usize>(used: Range<usize>) -> Range<usize> {
    let start = used.start & !1;
    match [2, 4, 8].into_iter().find(|&width| width < N && start + width >= used.end) {
        Some(width) => start.min(N - width)..start.min(N - width) + width,
        None => 0..N,
    }
}

fn union<const N: usize>(vectors: &[Vector<N>]) -> Vector<N> {
    vectors.iter().fold([0; N], |all, vector| or(&all, vector))
}
