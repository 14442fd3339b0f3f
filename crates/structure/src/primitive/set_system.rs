//! The action on a family of sets that tells the points apart, which can be carried back without a chain.
//!
//! Each set is found by the sum of fixed weights on its points, and each point by the like sum over the sets that
//! hold it. The constructor checks that the sums differ and that the generators permute the sets. So for members of
//! the group no look-up can go wrong.

use hashbrown::HashMap;
use itertools::Itertools;
use schreier_core::{Error, Result};
use schreier_perm::{Perm, PermGroup, PermGroupExt};
use schreier_support::hash::scramble;

use super::Reduction;

/// An orbit of sets under a transitive group, no two points of which lie in the same sets.
#[derive(Debug)]
pub(crate) struct SetSystem {
    sets: Vec<Vec<u32>>,
    set_of_key: HashMap<u64, u32>,
    point_of_key: HashMap<u64, u32>,
    degree: usize,
    image: PermGroup,
}

fn key(set: &[u32], g: &Perm) -> u64 {
    set.iter().fold(0, |sum, &point| sum.wrapping_add(scramble(g.image(point).into())))
}

impl SetSystem {
    /// The orbit of `set` under the transitive `group`, if it has `count` sets and they tell the points apart.
    pub(super) fn new(group: &PermGroup, set: Vec<u32>, count: usize) -> Result<Option<Self>> {
        let mut set_of_key = HashMap::from_iter([(key(&set, &Perm::identity()), 0)]);
        let (mut sets, mut images) = (vec![set], vec![Vec::new(); group.generators().len()]);
        let mut holder = vec![u32::MAX; group.degree()];
        for next in 0..count {
            group.control().check()?;
            for (g, images) in group.generators().iter().zip(&mut images) {
                let Some(set) = sets.get(next) else { return Ok(None) };
                let number = *set_of_key.entry(key(set, g)).or_insert(sets.len() as u32);
                if number as usize == sets.len() {
                    sets.push(set.iter().map(|&point| g.image(point)).collect());
                } else {
                    sets[number as usize].iter().for_each(|&point| holder[point as usize] = number);
                    if set.iter().any(|&point| holder[g.image(point) as usize] != number) {
                        return Ok(None);
                    }
                }
                images.push(number);
            }
            if sets.len() > count {
                return Ok(None);
            }
        }
        let image = group.sibling(images.iter().map(Perm::from_images).collect::<Result<Vec<_>>>()?)?;
        let mut system = Self { sets, set_of_key, point_of_key: HashMap::new(), degree: group.degree(), image };
        let (keys, points) = (system.point_keys(&Perm::identity()), group.moved_points());
        system.point_of_key = points.iter().map(|&point| (keys[point as usize], point)).collect();
        let is_separating = system.point_of_key.len() == points.len() && !system.point_of_key.contains_key(&0);
        Ok(is_separating.then_some(system))
    }

    /// For each point, the sum over the images under `h` of the sets that hold it. It is 0 outside the orbit.
    fn point_keys(&self, h: &Perm) -> Vec<u64> {
        let mut keys = vec![0u64; self.degree];
        for (number, set) in (0..).zip(&self.sets) {
            let weight = scramble(h.image(number).into());
            set.iter().for_each(|&point| keys[point as usize] = keys[point as usize].wrapping_add(weight));
        }
        keys
    }

    pub(super) fn sets(&self) -> &[Vec<u32>] {
        &self.sets
    }
}

impl Reduction for SetSystem {
    fn kernel(&self) -> (&[Perm], usize) {
        (&[], 1)
    }

    fn image(&self) -> &PermGroup {
        &self.image
    }

    fn push(&self, g: &Perm) -> Result<Perm> {
        let images: Option<Vec<_>> = self.sets.iter().map(|set| self.set_of_key.get(&key(set, g)).copied()).collect();
        Perm::from_images(images.ok_or_else(|| Error::input("the element is not in the group"))?)
    }

    fn pull(&self, h: &Perm) -> Result<Perm> {
        let image = |(point, key)| self.point_of_key.get(&key).copied().unwrap_or(point);
        Perm::from_images((0..).zip(self.point_keys(h)).map(image).collect_vec())
    }
}
