//! The kernels of a solvable permutation group on ever coarser block systems.
//!
//! They are the normal series along which an iterated wreath product has its natural presentation. All orbits are
//! coarsened side by side, and each kernel is reached by fixing one block after another.

use itertools::Itertools;
use schreier_core::Result;
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};
use schreier_support::integers::is_prime;

use crate::orbit::SolvableOrbit;

/// A partition of the points that the group preserves.
struct Partition {
    part_of: Vec<u32>,
    /// One point of each part.
    points: Vec<u32>,
}

impl Partition {
    fn image(&self, part: u32, g: &Perm) -> u32 {
        self.part_of[g.image(self.points[part as usize]) as usize]
    }

    /// The partition into blocks of parts, with the primitive orbits joined in one; `None` if every orbit is primitive.
    fn coarsened(&self, group: &PermGroup) -> Result<Option<Self>> {
        let parts = 0..self.points.len() as u32;
        let induce = |g| Perm::from_images(parts.clone().map(|part| self.image(part, g)).collect_vec());
        let induced = group.sibling(group.generators().iter().map(induce).collect::<Result<Vec<_>>>()?)?;
        let (mut block_of, mut points) = (vec![None; self.points.len()], Vec::new());
        for orbit in induced.orbits().iter().filter(|orbit| !is_prime(orbit.len() as u64)) {
            for block in induced.block_system(orbit[0])?.iter().flat_map(|system| system.blocks()) {
                block.iter().for_each(|&part| block_of[part as usize] = Some(points.len() as u32));
                points.push(self.points[block[0] as usize]);
            }
        }
        let blocks = points.len() as u32;
        points.extend(block_of.iter().position(Option::is_none).map(|part| self.points[part]));
        let part_of = self.part_of.iter().map(|&part| block_of[part as usize].unwrap_or(blocks)).collect();
        Ok((blocks > 0).then_some(Self { part_of, points }))
    }
}

/// A polycyclic sequence of each kernel, the largest first. `terms` are one of `group`.
pub(super) fn kernels(group: &PermGroup, mut terms: Vec<Perm>, relative_orders: &[u64]) -> Result<Vec<Vec<Perm>>> {
    let points = (0..group.degree() as u32).collect_vec();
    let mut partitions = vec![Partition { part_of: points.clone(), points }];
    while let Some(coarser) = partitions[partitions.len() - 1].coarsened(group)? {
        partitions.push(coarser);
    }
    let mut orders = relative_orders.iter().copied().map(Some).collect_vec();
    let mut kernels = Vec::new();
    for partition in partitions[1..].iter().rev() {
        for part in 0..partition.points.len() as u32 {
            if terms.iter().any(|g| partition.image(part, g) != part) {
                group.control().check()?;
                let act = |&part: &u32, k: usize| partition.image(part, &terms[k]);
                let orbit = SolvableOrbit::new(part, 0, &orders, act, group.control())?;
                orders = orbit.stabilizing_terms().map(|k| orders[k]).collect();
                terms = orbit.stabilizer(&Sym, &terms);
            }
        }
        kernels.push(terms.clone());
    }
    Ok(kernels)
}
