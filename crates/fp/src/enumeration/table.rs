//! The partial coset table, with the three steps that every strategy is made of: define, scan and identify.
//!
//! Invariant: between calls, live rows name only live rows, and c·x = d exactly when d·x⁻¹ = c. Every entry is a
//! consequence of the relators and the subgroup. Coincidences are processed with a union–find forest, as in Holt,
//! Eick and O'Brien's *Handbook of Computational Group Theory*.
//!
//! A coset is named by the offset of its row, so that a step costs an addition and a load. Row 0 is all zeros and
//! stands for "undefined": a word can be followed through it without a test.

use std::mem;

use num_integer::Integer;
use schreier_core::{Control, Error, Result};

use super::relators::{Column, Columns, Relator};

/// The offset of a row.
pub(crate) type Coset = u32;

/// The image that is not known yet.
pub(crate) const UNDEFINED: Coset = 0;

/// What a scan of a word found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scan {
    /// The word was known to close.
    Closed,
    /// The word closes now, thanks to a new entry or a coincidence.
    Learned,
    /// The `missing` letters from `position` on, at least two, must lead from `front` to `back`.
    Gap { front: Coset, back: Coset, position: usize, missing: usize },
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// Column 0 of a row is 0 while its coset lives, and afterwards an earlier coset that it equals.
    entries: Vec<Coset>,
    columns: Columns,
    live: usize,
    /// Entries made since the strategy last looked, if it wants them.
    deductions: Option<Vec<(Coset, Column)>>,
    dying: Vec<Coset>,
    defined: u64,
    most_live: usize,
    /// The entries that fit the memory limit.
    most_entries: usize,
}

impl Table {
    /// The table that holds only the subgroup's own coset.
    pub(crate) fn new(columns: Columns, control: &Control) -> Self {
        let entries = vec![0; 2 * columns.end() as usize];
        let most_entries = control.memory_limit() / size_of::<Coset>();
        Self { entries, columns, live: 1, deductions: None, dying: Vec::new(), defined: 1, most_live: 1, most_entries }
    }

    pub(crate) fn columns(&self) -> &Columns {
        &self.columns
    }

    /// The distance between rows.
    #[inline]
    pub(crate) fn stride(&self) -> u32 {
        self.columns.end()
    }

    /// The coset of the subgroup.
    pub(crate) fn first(&self) -> Coset {
        self.stride()
    }

    /// The offset after the last row.
    #[inline]
    pub(crate) fn end(&self) -> Coset {
        self.entries.len() as Coset
    }

    /// The number of cosets that have a row, live or dead.
    pub(crate) fn rows(&self) -> usize {
        self.entries.len() / self.stride() as usize - 1
    }

    pub(crate) fn live(&self) -> usize {
        self.live
    }

    /// How many cosets were ever defined.
    pub(crate) fn defined(&self) -> u64 {
        self.defined
    }

    /// The most cosets that were live at once.
    pub(crate) fn most_live(&self) -> usize {
        self.most_live
    }

    /// Keeps every entry made from now on for [`next_deduction`](Self::next_deduction).
    pub(crate) fn record_deductions(&mut self) {
        self.deductions.get_or_insert_default();
    }

    /// Puts an entry up for [`next_deduction`](Self::next_deduction).
    #[inline]
    pub(crate) fn note(&mut self, coset: Coset, column: Column) {
        if let Some(deductions) = &mut self.deductions {
            deductions.push((coset, column));
        }
    }

    /// An entry whose consequences have not been drawn. Its coset may have died since.
    #[inline]
    pub(crate) fn next_deduction(&mut self) -> Option<(Coset, Column)> {
        self.deductions.as_mut()?.pop()
    }

    /// The cosets that have a row now, from `start` on.
    pub(crate) fn cosets_from(&self, start: Coset) -> impl Iterator<Item = Coset> + use<> {
        (start..self.end()).step_by(self.stride() as usize)
    }

    #[inline]
    pub(crate) fn is_live(&self, coset: Coset) -> bool {
        self.image(coset, 0) == 0
    }

    #[inline]
    pub(crate) fn image(&self, coset: Coset, column: Column) -> Coset {
        self.entries[coset as usize + column as usize]
    }

    #[inline]
    fn set(&mut self, coset: Coset, column: Column, image: Coset) {
        self.entries[coset as usize + column as usize] = image;
    }

    /// Records that `coset` goes to `image`. Both entries must be undefined.
    #[inline]
    pub(crate) fn link(&mut self, coset: Coset, column: Column, image: Coset) {
        self.set(coset, column, image);
        self.set(image, self.columns.inverse(column), coset);
        self.note(coset, column);
    }

    /// Makes a new coset the image of `coset`. The caller has seen to it that there is room.
    #[inline]
    pub(crate) fn define(&mut self, coset: Coset, column: Column) -> Coset {
        let image = self.end();
        if self.entries.capacity() < self.entries.len() + self.stride() as usize {
            self.grow();
        }
        self.entries.resize(self.entries.len() + self.stride() as usize, UNDEFINED);
        self.link(coset, column, image);
        self.live += 1;
        self.defined += 1;
        self.most_live = self.most_live.max(self.live);
        image
    }

    /// Untouched capacity takes no pages, and each move of the table takes fresh ones, so it grows in large steps.
    /// A program that counts its allocations does count capacity, so a step takes at most half of the room left.
    #[cold]
    fn grow(&mut self) {
        let length = self.entries.len();
        let step = (15 * length).min(length.max(1 << 26)).min(self.most_entries.saturating_sub(length) / 2);
        self.entries.reserve_exact(step.max(length / 16).max(self.stride() as usize));
    }

    /// Follows `word` from `coset` forwards and backwards as far as the table goes, and draws the conclusion.
    #[inline]
    pub(crate) fn scan(&mut self, coset: Coset, word: &[Column]) -> Scan {
        self.scan_between(coset, word, coset)
    }

    /// As [`scan`](Self::scan), for a word that must lead from `front` to `back`.
    #[inline]
    pub(crate) fn scan_between(&mut self, mut front: Coset, word: &[Column], mut back: Coset) -> Scan {
        let mut rest = word;
        while let [column, later @ ..] = rest
            && let next @ 1.. = self.image(front, *column)
        {
            (front, rest) = (next, later);
        }
        let position = word.len() - rest.len();
        while let [earlier @ .., column] = rest
            && let next @ 1.. = self.image(back, self.columns.inverse(*column))
        {
            (back, rest) = (next, earlier);
        }
        match *rest {
            [] if front == back => return Scan::Closed,
            [] => self.identify(front, back),
            [column] => self.link(front, column, back),
            _ => return Scan::Gap { front, back, position, missing: rest.len() },
        }
        Scan::Learned
    }

    /// Scans `word` and defines the cosets that it lacks: fewer than it has letters.
    #[inline]
    pub(crate) fn scan_and_fill(&mut self, coset: Coset, word: &[Column]) {
        if let Scan::Gap { mut front, back, position, missing } = self.scan(coset, word) {
            let gap = &word[position..position + missing];
            for &column in &gap[..missing - 1] {
                front = self.define(front, column);
            }
            // A scan and not a link: the new path may have begun with the very entry that it has to end with.
            self.scan_between(front, &gap[missing - 1..], back);
        }
    }

    /// The live coset that `coset` equals.
    #[inline]
    pub(crate) fn representative(&mut self, mut coset: Coset) -> Coset {
        while let parent @ 1.. = self.image(coset, 0) {
            if let grandparent @ 1.. = self.image(parent, 0) {
                self.set(coset, 0, grandparent);
            }
            coset = parent;
        }
        coset
    }

    /// Records that two cosets are equal, with all that follows. The earlier coset of a pair survives.
    #[inline(never)]
    pub(crate) fn identify(&mut self, a: Coset, b: Coset) {
        self.merge(a, b);
        let mut next = 0;
        while let Some(&dead) = self.dying.get(next) {
            next += 1;
            for column in 1..self.stride() {
                if let image @ 1.. = self.image(dead, column) {
                    self.transfer(dead, column, image);
                }
            }
        }
        self.live -= self.dying.len();
        self.dying.clear();
    }

    #[inline]
    fn merge(&mut self, a: Coset, b: Coset) {
        let (a, b) = (self.representative(a), self.representative(b));
        if a != b {
            self.set(a.max(b), 0, a.min(b));
            self.dying.push(a.max(b));
        }
    }

    /// Moves an entry of a dead coset to the live cosets that its two ends equal.
    #[inline]
    fn transfer(&mut self, dead: Coset, column: Column, image: Coset) {
        let inverse = self.columns.inverse(column);
        self.set(image, inverse, UNDEFINED);
        let (from, to) = (self.representative(dead), self.representative(image));
        match (self.image(from, column), self.image(to, inverse)) {
            (UNDEFINED, UNDEFINED) => self.link(from, column, to),
            (UNDEFINED, source) => self.merge(from, source),
            (target, _) => self.merge(to, target),
        }
    }

    /// Whether enough rows are dead to pay for [`compact`](Self::compact).
    #[inline]
    pub(crate) fn is_wasteful(&self) -> bool {
        self.entries.len() > (2 * self.live + (1 << 16)) * self.stride() as usize
    }

    /// Drops the dead rows and keeps the order of the others. No deduction may be waiting.
    ///
    /// Each of `marks` becomes the new name of the first live coset from it on, or the end.
    pub(crate) fn compact(&mut self, marks: &mut [Coset]) {
        let stride = self.stride() as usize;
        let mut names = Vec::with_capacity(self.rows() + 2);
        let mut end = 0;
        for coset in self.cosets_from(0) {
            names.push(end);
            end += if self.is_live(coset) { self.stride() } else { 0 };
        }
        names.push(end);
        for (row, pair) in names.windows(2).enumerate().filter(|(_, pair)| pair[0] != pair[1]) {
            for column in 0..stride {
                let image = self.entries[row * stride + column];
                self.entries[pair[0] as usize + column] = names[(image / self.stride()) as usize];
            }
        }
        self.entries.truncate(end as usize);
        marks.iter_mut().for_each(|mark| *mark = names[*mark as usize / stride]);
    }

    /// An error unless `extra` more cosets can be named and stored.
    #[inline]
    pub(crate) fn check_room(&self, extra: usize, control: &Control) -> Result<()> {
        let entries = self.entries.len().saturating_add(extra.saturating_mul(self.stride() as usize));
        if entries >= Coset::MAX as usize {
            return Err(Error::limit("the coset table reached its limit of 2^32 entries"));
        }
        control.check_memory("the coset table", entries.saturating_mul(size_of::<Coset>()))
    }

    /// Identifies the two ends of every path in the table that spells `relator`.
    ///
    /// The root of the relator is followed once from each coset, and the resulting map is powered by squaring.
    /// Many paths are followed side by side, so that their loads overlap.
    pub(crate) fn close_paths(&mut self, relator: &Relator, control: &Control) -> Result<()> {
        let stride = self.stride();
        let mut root: Vec<_> = self.cosets_from(0).map(|c| if self.is_live(c) { c } else { UNDEFINED }).collect();
        for batch in root.chunks_mut(512) {
            control.check()?;
            for &column in relator.root() {
                batch.iter_mut().for_each(|coset| *coset = self.image(*coset, column));
            }
            batch.iter_mut().for_each(|coset| *coset /= stride);
        }
        let mut power = root.clone();
        for bit in (0..relator.exponent().ilog2()).rev() {
            power = power.iter().map(|&row| power[row as usize]).collect();
            if relator.exponent() >> bit & 1 == 1 {
                power.iter_mut().for_each(|row| *row = root[*row as usize]);
            }
        }
        for (start, end) in (0..).zip(power).filter(|&(start, end)| end != UNDEFINED && end != start) {
            self.identify(start * stride, end * stride);
        }
        Ok(())
    }

    /// The order of the permutation that `word` induces on a complete table, given that it divides `multiple`.
    pub(crate) fn order_of(&self, word: &[Column], multiple: usize) -> usize {
        let mut order = 1;
        let mut seen = vec![false; self.rows() + 1];
        for mut coset in self.cosets_from(self.first()).filter(|&coset| self.is_live(coset)) {
            let mut length = 0;
            while !mem::replace(&mut seen[(coset / self.stride()) as usize], true) {
                coset = word.iter().fold(coset, |coset, &column| self.image(coset, column));
                length += 1;
            }
            order = order.lcm(&length.max(1));
            if order == multiple {
                break;
            }
        }
        order
    }
}
