//! A number that conjugate elements share, and that tells most classes apart.
//!
//! Each point is coloured by its orbit, the length of its cycle, and the orbitals that join it to its first images.
//! Along a tower of block systems the colours in each block are then pooled with the length of the block's cycle.
//! Conjugation carries this colouring along, so the multiset of colours is an invariant, and so is its hash.

use itertools::Itertools;
use schreier_core::{Level, Result};
use schreier_perm::internal::strip_images;
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};
use schreier_support::hash::scramble;

use crate::constituents::{Places, block_tower, places};

/// The number of images of a point whose orbitals colour it.
const STEPS: usize = 2;

pub(super) struct Fingerprinter {
    orbits: Vec<Orbit>,
    degree: usize,
}

struct Orbit {
    points: Vec<u32>,
    /// A transversal and the suborbit of each point, unless the group is 2-transitive here.
    orbitals: Option<(Level<Sym>, Places)>,
    systems: Vec<System>,
}

struct System {
    blocks: Vec<Vec<u32>>,
    places: Places,
}

impl Fingerprinter {
    pub(super) fn new(group: &PermGroup) -> Result<Self> {
        let first = group.chain()?.base().first().copied();
        let orbit = |points: Vec<u32>| -> Result<Orbit> {
            let root = first.filter(|point| points.contains(point)).unwrap_or(points[0]);
            let suborbits = group.suborbits(root)?;
            let level = Level::of(&Sym, group.generators(), root, group.control())?;
            let orbitals = (suborbits.len() > 2).then(|| (level, places(&suborbits)));
            let systems =
                block_tower(group, root)?.into_iter().map(|blocks| System { places: places(&blocks), blocks });
            Ok(Orbit { points, orbitals, systems: systems.collect() })
        };
        Ok(Self { orbits: group.orbits().into_iter().map(orbit).try_collect()?, degree: group.degree() })
    }

    pub(super) fn of(&self, g: &Perm) -> u64 {
        let mut colours = vec![0u64; self.degree];
        self.orbits.iter().fold(0, |hash, orbit| {
            orbit.colour(g, &mut colours);
            orbit.systems.iter().for_each(|system| system.pool(g, &mut colours));
            scramble(hash ^ sum(&orbit.points, &colours))
        })
    }
}

fn sum(points: &[u32], colours: &[u64]) -> u64 {
    points.iter().fold(0, |sum, &point| sum.wrapping_add(colours[point as usize]))
}

impl Orbit {
    /// Gives each point of the orbit, whose colour must be 0, an odd colour.
    fn colour(&self, g: &Perm, colours: &mut [u64]) {
        let mut cycle = Vec::new();
        for &start in &self.points {
            if colours[start as usize] == 0 {
                cycle.clear();
                cycle.extend(g.cycle_from(start));
                let colour = self.colour_of(&cycle) | 1;
                cycle.iter().for_each(|&point| colours[point as usize] = colour);
            }
        }
    }

    fn colour_of(&self, cycle: &[u32]) -> u64 {
        let colour = scramble(cycle.len() as u64);
        let Some((level, suborbits)) = self.orbitals.as_ref().filter(|_| cycle.len() > 1) else { return colour };
        let mut ahead: [u32; STEPS] = std::array::from_fn(|step| cycle[(step + 1) % cycle.len()]);
        strip_images(&Sym, level, &cycle[0], &mut ahead);
        ahead.iter().fold(colour, |colour, &point| scramble(colour ^ u64::from(suborbits[point as usize].0)))
    }
}

impl System {
    fn pool(&self, g: &Perm, colours: &mut [u64]) {
        let image = |block: usize| self.places[g.image(self.blocks[block][0]) as usize].0 as usize;
        let mut is_done = vec![false; self.blocks.len()];
        for start in 0..self.blocks.len() {
            if is_done[start] {
                continue;
            }
            let cycle =
                || std::iter::successors(Some(start), |&block| Some(image(block)).filter(|&next| next != start));
            let pooled = scramble(sum(&self.blocks[start], colours) ^ scramble(cycle().count() as u64));
            for block in cycle() {
                is_done[block] = true;
                self.blocks[block].iter().for_each(|&point| colours[point as usize] = pooled);
            }
        }
    }
}
