//! A set of points of at most three bytes, with a bit for every possible one. It fits the cache, as no table would.

use std::ops::Range;

use rayon::prelude::*;

use super::Map;
use crate::{Control, Result};

/// The greatest width of a point.
pub(super) const BIT_SET_WIDTH: usize = 3;
/// The points of a piece, and of a batch.
const PIECE: usize = 1 << 12;
const BATCH: usize = 1 << 17;

pub(super) struct BitSet {
    width: usize,
    bits: Vec<u64>,
    points: Vec<u8>,
    images: Vec<u8>,
}

impl BitSet {
    /// The set of one point.
    pub(super) fn new(start: &[u8]) -> Self {
        let width = start.len();
        let mut set = Self { width, bits: vec![0; 1 << (8 * width - 6)], points: Vec::new(), images: start.to_vec() };
        set.absorb();
        set
    }

    pub(super) fn len(&self) -> usize {
        self.points.len() / self.width
    }

    /// Appends the new images of the points at `positions`.
    pub(super) fn insert_images(&mut self, positions: Range<usize>, map: &Map<'_>, control: &Control) -> Result<()> {
        let (width, parallel) = (self.width, positions.len() > 2 * PIECE && control.threads() > 1);
        let mut work = || {
            for start in positions.clone().step_by(BATCH) {
                let points = &self.points[start * width..positions.end.min(start + BATCH) * width];
                control.check_memory("an orbit", 8 * self.bits.len() + self.points.len() + points.len())?;
                self.images.resize(points.len(), 0);
                if parallel {
                    let pieces = points.par_chunks(PIECE * width).zip(self.images.par_chunks_mut(PIECE * width));
                    pieces.for_each(|(points, images)| map(points, images));
                } else {
                    map(points, &mut self.images);
                }
                self.absorb();
                if positions.len() >= 64 {
                    control.report("orbit", self.len() as u64, None)?;
                }
            }
            Ok(())
        };
        if parallel { control.parallel(work) } else { work() }
    }

    /// Appends the new ones among the images.
    fn absorb(&mut self) {
        let kept = match self.width {
            1 => keep_new::<1>(&mut self.bits, &mut self.images),
            2 => keep_new::<2>(&mut self.bits, &mut self.images),
            _ => keep_new::<3>(&mut self.bits, &mut self.images),
        };
        self.points.extend_from_slice(&self.images[..kept * self.width]);
    }
}

/// Sets the bits of `points`, moves those that were new to the front, and counts them.
fn keep_new<const W: usize>(bits: &mut [u64], points: &mut [u8]) -> usize {
    let (points, mut kept) = (points.as_chunks_mut::<W>().0, 0);
    for i in 0..points.len() {
        let point = points[i];
        let index = point.iter().rev().fold(0, |index, &byte| index << 8 | usize::from(byte));
        let word = bits[index / 64];
        bits[index / 64] = word | 1 << (index % 64);
        points[kept] = point;
        kept += (!word >> (index % 64) & 1) as usize;
    }
    kept
}
