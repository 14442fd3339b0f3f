//! Conjugating one sequence of permutations to another: each is a graph with an arc from every point to its image.

use schreier_core::Result;
use schreier_perm::Perm;
use schreier_support::hash::mix;

use crate::orbits::{Orbits, degree_of, orbits_of};
use crate::{Partition, Refiner, Side, Step};

/// For each point, a hash of the lengths of its cycles under `elements`.
pub(crate) fn cycle_lengths(elements: &[Perm], degree: usize) -> Vec<u64> {
    let mut keys = vec![0; degree];
    for g in elements {
        for cycle in orbits_of([g], degree).iter() {
            cycle.iter().for_each(|&point| keys[point as usize] = mix(keys[point as usize], cycle.len() as u64));
        }
    }
    keys
}

/// Splits the partition by the images of each new cell under `maps`.
pub(super) fn refine_by_images<M>(maps: &[M], image: impl Fn(&M, u32) -> u32, partition: &mut Partition) -> Step {
    for cell in partition.new_cells() {
        for (index, g) in maps.iter().enumerate() {
            let weight = mix(index as u64, 0) as u32;
            for place in 0..partition.cell(cell).len() {
                let point = partition.cell(cell)[place];
                let image = image(g, point);
                if image != point {
                    partition.weigh(image, weight);
                }
            }
        }
        partition.split_weighted()?;
    }
    Ok(())
}

pub(crate) struct ConjugatesElements<'a> {
    from: &'a [Perm],
    to: &'a [Perm],
    degree: usize,
    /// The orbits of the left side, each of which is fixed with any of its points.
    orbits: Orbits,
}

impl<'a> ConjugatesElements<'a> {
    /// The two sequences have one length.
    pub(crate) fn new(from: &'a [Perm], to: &'a [Perm]) -> Self {
        let degree = degree_of(from.iter().chain(to));
        Self { from, to, degree, orbits: orbits_of(from, degree) }
    }

    fn orbit_length(&self, point: u32) -> usize {
        if (point as usize) < self.degree { self.orbits.length(point) } else { 1 }
    }
}

impl Refiner for ConjugatesElements<'_> {
    fn accepts(&self, g: &Perm) -> Result<bool> {
        let begins_well = |x: &Perm, y: &Perm| (0..8).all(|p| g.image(x.image(p)) == y.image(g.image(p)));
        Ok(self.from.iter().zip(self.to).all(|(x, y)| begins_well(x, y) && x * g == g * y))
    }

    fn degree(&self) -> usize {
        self.degree
    }

    fn start(&mut self, side: Side, partition: &mut Partition) -> Step {
        if side == Side::Left && self.from.len() == 1 {
            return partition.split_by(|_, point| mix(0, self.orbit_length(point) as u64));
        }
        let keys = cycle_lengths(side.pick(self.from, self.to), partition.degree());
        partition.split_by(|_, point| keys[point as usize])
    }

    fn refine(&mut self, side: Side, partition: &mut Partition) -> Step {
        refine_by_images(side.pick(self.from, self.to), Perm::image, partition)
    }

    /// Prefers the cells with the fewest images for each point that a choice fixes.
    fn choose(&self, partition: &Partition, points: &mut Vec<u32>) {
        let bits = |point: u32| (partition.cell_size(point) as u64).saturating_pow(2).ilog2() as usize;
        let cost = |&point: &u32| 840 * bits(point) / self.orbit_length(point).min(8);
        let least = points.iter().map(cost).min();
        points.retain(|point| Some(cost(point)) == least);
    }
}
