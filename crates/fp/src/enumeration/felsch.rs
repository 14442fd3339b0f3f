//! Felsch's strategy, and the adaptive strategy that is built on it.
//!
//! Felsch defines one coset at a time, in the first empty place of the table, and draws every consequence before
//! the next. That needs few cosets, but scanning each rotation of a long relator through each entry is costly and
//! often idle. The adaptive strategy therefore *defers* such relators. It completes them at the early cosets as HLT
//! does, and scans them through only a sample of the entries; it does more of both while the sample pays.
//!
//! Sampling affects only the running time: a table counts as complete only after every deferred relator has been
//! checked at every coset. And both pointers advance without bound, so a finite index is found given enough room.

use schreier_core::{Control, Result};

use super::deductions::Rotations;
use super::pace::{Outcome, Pace};
use super::problem::Problem;
use super::relators::Relator;
use super::table::{Coset, Table, UNDEFINED};

/// A relator is deferred when its rotations have more letters than this.
const COSTLY: usize = 100;
/// While the table is smaller than this, a fruitful sample earns HLT steps, which are quick but wasteful.
/// In a larger table it earns full scans instead.
const SMALL_TABLE: usize = 1 << 17;
/// The cosets that HLT steps may define at the start, and for each fruitful sample.
const FILL_REWARD: u64 = 400;
/// The entries that are scanned in full after a fruitful sample.
const SCAN_REWARD: u32 = 2000;
/// In a large table, where each step of a scan waits for memory, every so many fruitless samples make them rarer.
const PATIENCE: usize = 256;

/// Enumerates until the table is complete or `limit` cosets do not suffice.
///
/// The table may hold the work of an earlier call, provided that the relators have been scanned at all its cosets.
pub(crate) fn enumerate(
    table: &mut Table,
    problem: &Problem,
    adaptive: bool,
    limit: usize,
    control: &Control,
) -> Result<Outcome> {
    let is_costly = |r: &&Relator| adaptive && r.len() > 8 && r.len() * r.rotations().count() > COSTLY;
    let (deferred, prompt): (Vec<_>, Vec<_>) = problem.relators.iter().partition(is_costly);
    let letters_per_column =
        deferred.iter().map(|r| r.len() * r.rotations().count()).sum::<usize>() / table.stride() as usize;
    let interval = if deferred.is_empty() { usize::MAX } else { (letters_per_column / 128).max(32) };
    table.record_deductions();
    problem.fill_subgroup(table, control)?;
    let mut felsch = Felsch {
        prompt: Rotations::new(prompt, &problem.columns),
        sampled: Rotations::new(deferred.iter().copied(), &problem.columns),
        pointers: [table.first(); 2],
        interval,
        deferred,
        pace: Pace::new(control),
        table,
        to_skip: interval - 1,
        fruitless: 0,
        full_scans: 0,
        fruitful: 0,
        definitions: 0,
        fill_cost: 0,
    };
    felsch.run(limit)
}

struct Felsch<'a> {
    table: &'a mut Table,
    pace: Pace<'a>,
    prompt: Rotations<'a>,
    sampled: Rotations<'a>,
    deferred: Vec<&'a Relator>,
    /// Rows before the first are full; the deferred relators hold at the cosets before the second.
    pointers: [Coset; 2],
    /// One entry in this many is sampled.
    interval: usize,
    /// The entries still to be passed over before the next sample.
    to_skip: usize,
    /// The samples in a large table since the last that taught something.
    fruitless: usize,
    full_scans: u32,
    fruitful: u64,
    definitions: u64,
    fill_cost: u64,
}

impl Felsch<'_> {
    fn run(&mut self, limit: usize) -> Result<Outcome> {
        self.deduce()?;
        let mut next_lookahead = SMALL_TABLE.min(limit);
        while self.pointers[0] < self.table.end() {
            if self.table.live() > next_lookahead {
                self.look_ahead()?;
                if next_lookahead == limit && self.table.live() > limit - limit / 64 {
                    return Ok(Outcome::Overflow);
                }
                next_lookahead = (3 * self.table.live()).max(SMALL_TABLE).min(limit);
            }
            self.fill_deferred()?;
            self.fill_row(self.pointers[0])?;
            self.pointers[0] += self.table.stride();
            if self.table.is_wasteful() {
                self.table.compact(&mut self.pointers);
            }
        }
        // The table is full, and coincidences keep both that and every relator that holds.
        self.look_ahead()?;
        Ok(Outcome::Complete)
    }

    fn fill_row(&mut self, coset: Coset) -> Result<()> {
        for column in 1..self.table.stride() {
            if self.table.is_live(coset) && self.table.image(coset, column) == UNDEFINED {
                self.table.check_room(1, self.pace.control)?;
                self.table.define(coset, column);
                self.definitions += 1;
                self.deduce()?;
            }
        }
        Ok(())
    }

    /// Takes the HLT steps that have been earned.
    fn fill_deferred(&mut self) -> Result<()> {
        let earned = FILL_REWARD + self.definitions / 4 + (FILL_REWARD * self.fruitful).min(4 * self.definitions);
        while !self.deferred.is_empty() && self.fill_cost < earned && self.pointers[1] < self.table.end() {
            let coset = self.pointers[1];
            for index in 0..self.deferred.len() {
                if self.table.is_live(coset) {
                    let (relator, before) = (self.deferred[index], self.table.defined());
                    self.table.check_room(relator.len(), self.pace.control)?;
                    self.table.scan_and_fill(coset, relator.word());
                    self.fill_cost += self.table.defined() - before + relator.len() as u64 / 8;
                    self.pace.spend(relator.len(), self.table)?;
                    self.deduce()?;
                }
            }
            self.pointers[1] += self.table.stride();
        }
        Ok(())
    }

    /// Draws the consequences of all new entries.
    fn deduce(&mut self) -> Result<()> {
        while let Some((coset, column)) = self.table.next_deduction() {
            if !self.table.is_live(coset) {
                continue;
            }
            self.prompt.scan(self.table, coset, column, &mut self.pace)?;
            if self.to_skip > 0 {
                self.to_skip -= 1;
            } else if self.table.is_live(coset) {
                self.sample(coset, column)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn sample(&mut self, coset: Coset, column: u32) -> Result<()> {
        self.full_scans = self.full_scans.saturating_sub(1);
        let learned = self.sampled.scan(self.table, coset, column, &mut self.pace)?;
        if self.table.live() < SMALL_TABLE && self.definitions < SMALL_TABLE as u64 {
            self.fruitful += u64::from(learned);
        } else if learned {
            (self.full_scans, self.fruitless) = (SCAN_REWARD, 0);
        } else {
            self.fruitless += 1;
        }
        let rarity = (1 + self.fruitless / PATIENCE).min(16);
        self.to_skip = if self.full_scans > 0 { 0 } else { self.interval.saturating_mul(rarity) - 1 };
        Ok(())
    }

    /// Checks the deferred relators at every coset.
    fn look_ahead(&mut self) -> Result<()> {
        for index in 0..self.deferred.len() {
            self.table.close_paths(self.deferred[index], self.pace.control)?;
            self.deduce()?;
        }
        Ok(())
    }
}
