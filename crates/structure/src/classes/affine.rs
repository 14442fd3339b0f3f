//! The orbits of some affine maps on a whole vector space over a prime field.
//!
//! A vector is the number with its coordinates as digits. Each map is tabulated by counting through the space, which
//! adds one row of its matrix for every digit that changes.

use itertools::Itertools;
use schreier_core::{Control, Result};
use schreier_matrix::{Field, Vector};
use schreier_perm::internal::SchreierVector;

use crate::numbering::number_of;

/// The deadline is looked at once for so many vectors.
const CHECK_INTERVAL: usize = 1 << 16;

/// The map that takes v to `shift` plus the combination of `rows` with the coefficients v.
pub(super) struct AffineMap {
    pub(super) rows: Vec<Vector>,
    pub(super) shift: Vector,
}

/// The number of a vector in a space that has a [`Forest`].
pub(super) fn encode(vector: &Vector) -> u32 {
    number_of(vector) as u32
}

impl AffineMap {
    fn table(&self, size: usize, control: &Control) -> Result<Vec<u32>> {
        let (prime, mut table) = (self.shift.field().order(), Vec::with_capacity(size));
        table.push(encode(&self.shift));
        if prime == 2 {
            for row in self.rows.iter().map(encode) {
                control.check()?;
                (0..table.len()).for_each(|place| table.push(table[place] ^ row));
            }
            return Ok(table);
        }
        let (mut counter, mut image) = (vec![0; self.rows.len()], self.shift.clone());
        while table.len() < size {
            if table.len().is_multiple_of(CHECK_INTERVAL) {
                control.check()?;
            }
            for (digit, row) in counter.iter_mut().zip(&self.rows) {
                image.add_scaled(row, 1);
                *digit = (*digit + 1) % prime;
                if *digit > 0 {
                    break;
                }
            }
            table.push(encode(&image));
        }
        Ok(table)
    }
}

/// A spanning tree of each orbit.
pub(super) struct Forest {
    /// Its generators are the maps.
    pub(super) trees: SchreierVector,
    /// The root and the length of each orbit.
    pub(super) orbits: Vec<(u32, usize)>,
}

impl Forest {
    pub(super) fn new(maps: &[AffineMap], field: Field, dimension: usize, control: &Control) -> Result<Self> {
        let size = field.order().checked_pow(dimension as u32).ok_or_else(|| {
            schreier_core::Error::limit("classes are lifted only through chief factors of fewer than 2^32 elements")
        })? as usize;
        control.check_memory("the action on a chief factor", size.saturating_mul(4 * maps.len() + 12))?;
        let tables: Vec<_> = maps.iter().map(|map| map.table(size, control)).try_collect()?;
        let (mut trees, mut orbits, mut orbit) = (SchreierVector::new(size), Vec::new(), Vec::new());
        let mut visited = 0usize;
        let mut check = || {
            visited += 1;
            if visited.is_multiple_of(CHECK_INTERVAL) { control.check() } else { Ok(()) }
        };
        for root in 0..size as u32 {
            if !trees.contains(root) {
                trees.add_orbit(root, &tables, |point, table| table[point as usize], &mut orbit, &mut check)?;
                orbits.push((root, orbit.len()));
            }
        }
        Ok(Self { trees, orbits })
    }
}
