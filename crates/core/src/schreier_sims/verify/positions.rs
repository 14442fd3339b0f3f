//! The action of M on a basic orbit, whose points are named by their positions. Position 0 is α.
//!
//! Nothing here knows the group, so it is compiled once.

use std::sync::OnceLock;

use schreier_support::UnionFind;

use crate::large::ABSENT;
use crate::orbit::Orbits;

/// The generators of M as permutations of the positions, and their orbits.
pub(super) struct Positions {
    tables: Vec<Table>,
    /// The orbits of H.
    suborbits: Orbits,
    /// The orbits of M, as unions of those.
    orbits: UnionFind,
}

struct Table {
    images: Vec<u32>,
    preimages: OnceLock<Vec<u32>>,
}

/// The images of B under some group. Block 0 is B.
pub(super) struct BlockSystem {
    /// The block of each position, or [`ABSENT`].
    pub(super) block_of: Vec<u32>,
    /// A position in each block.
    pub(super) representatives: Vec<u32>,
}

/// The orbits of the permutations of `0..len` in `tables`.
pub(super) fn orbits_of(len: usize, tables: &[Vec<u32>]) -> Orbits {
    Orbits::new(len, tables.iter().map(Vec::as_slice), |table, point| table[point as usize])
}

impl Positions {
    /// The action of M = H, whose generators permute `len` positions as `tables` say.
    pub(super) fn new(len: usize, tables: Vec<Vec<u32>>) -> Self {
        let suborbits = orbits_of(len, &tables);
        let orbits = UnionFind::with_sizes(suborbits.iter().map(<[u32]>::len));
        let tables = tables.into_iter().map(|images| Table { images, preimages: OnceLock::new() }).collect();
        Self { tables, suborbits, orbits }
    }

    /// Enlarges M by a generator with these `images`.
    pub(super) fn add(&mut self, images: Vec<u32>) {
        for (position, &image) in (0..).zip(&images) {
            let (from, to) = (self.suborbits.number(position), self.suborbits.number(image));
            if from != to {
                self.orbits.union(from, to);
            }
        }
        self.tables.push(Table { images, preimages: OnceLock::new() });
    }

    /// The images under the generator with this `number`.
    pub(super) fn images(&self, number: usize) -> &[u32] {
        &self.tables[number].images
    }

    /// The images under its inverse.
    pub(super) fn preimages(&self, number: usize) -> &[u32] {
        let Table { images, preimages } = &self.tables[number];
        preimages.get_or_init(|| {
            let mut preimages = vec![0; images.len()];
            images.iter().zip(0..).for_each(|(&image, position)| preimages[image as usize] = position);
            preimages
        })
    }

    pub(super) fn orbit_count(&self) -> usize {
        self.orbits.classes().count()
    }

    pub(super) fn orbit_length(&mut self, position: usize) -> usize {
        self.orbits.size(self.suborbits.number(position as u32))
    }

    fn orbit_of(&mut self, position: usize) -> usize {
        self.orbits.find(self.suborbits.number(position as u32))
    }

    /// A position in a shortest orbit other than B, of which there must be one. `preferred` wins a tie.
    pub(super) fn in_shortest_orbit(&mut self, preferred: Option<usize>) -> usize {
        let home = self.orbit_of(0);
        let preferred = preferred.filter(|&position| self.orbit_of(position) != home);
        let preferred = preferred.map(|position| (position, self.orbit_length(position)));
        let others = self.orbits.classes().filter(|&(orbit, _)| orbit != home);
        let others = others.map(|(orbit, length)| (self.suborbits.get(orbit)[0] as usize, length));
        let shortest = preferred.into_iter().chain(others).min_by_key(|&(_, length)| length);
        shortest.expect("B is not the whole basic orbit").0
    }

    /// The images of `block` under M, or `None` if two of them overlap.
    pub(super) fn block_system(&mut self, block: Vec<u32>) -> Option<BlockSystem> {
        let size = block.len();
        // The blocks one after another. Single points cannot overlap, and their orbit is known.
        let mut members = if size == 1 { self.orbit_of_alpha() } else { block };
        let mut next = if size == 1 { members.len() } else { 0 };
        let mut block_of = vec![ABSENT; self.tables[0].images.len()];
        for (number, block) in (0..).zip(members.chunks(size)) {
            block.iter().for_each(|&position| block_of[position as usize] = number);
        }
        while next < members.len() {
            for Table { images, .. } in &self.tables {
                let target = block_of[images[members[next] as usize] as usize];
                let fresh = (members.len() / size) as u32;
                for member in next..next + size {
                    let image = images[members[member] as usize];
                    if block_of[image as usize] != target {
                        return None;
                    }
                    if target == ABSENT {
                        block_of[image as usize] = fresh;
                        members.push(image);
                    }
                }
            }
            next += size;
        }
        Some(BlockSystem { block_of, representatives: members.into_iter().step_by(size).collect() })
    }

    fn orbit_of_alpha(&mut self) -> Vec<u32> {
        let home = self.orbit_of(0);
        let numbers = (0..self.suborbits.count()).filter(|&number| self.orbits.find(number) == home);
        numbers.flat_map(|number| self.suborbits.get(number)).copied().collect()
    }
}
