//! Equivalence of transitive actions: the maps of points that turn one list of permutations into another.
//!
//! Such a map has (αg)ᶠ = αᶠh for each pair (g, h), so on an orbit it is determined by the image of one point. Trying
//! an image costs at most one step for each point and pair, and a wrong one fails after a few as a rule.

use schreier_core::internal::Orbits;

use crate::Perm;

const UNMAPPED: u32 = u32::MAX;

/// Room for a map under construction, which is reused from one trial to the next.
#[derive(Clone, Debug)]
pub struct PointMap {
    /// Between trials, no point is mapped.
    images: Vec<u32>,
}

impl PointMap {
    /// Room for the points below `degree`.
    pub fn new(degree: usize) -> Self {
        Self { images: vec![UNMAPPED; degree] }
    }

    /// The images of `orbit` under the map that turns `from` into `to` and takes its first point to `start`, if there
    /// is one and each point `fits` its image. It is a bijection if the orbit of `start` is as long.
    ///
    /// `orbit` is in the breadth-first order of `from`, as [`Orbits`] lists it.
    #[inline]
    pub fn extend(
        &mut self,
        orbit: &[u32],
        from: &[Perm],
        to: &[Perm],
        start: u32,
        fits: impl Fn(u32, u32) -> bool,
    ) -> Option<Vec<u32>> {
        let map = &mut self.images[..];
        map[orbit[0] as usize] = start;
        let mut mapped = 1;
        let is_map = orbit.iter().all(|&point| {
            let image = map[point as usize];
            let commutes = |(g, h): (&Perm, &Perm)| {
                let (slot, wanted) = (&mut map[g.image(point) as usize], h.image(image));
                if *slot == UNMAPPED {
                    *slot = wanted;
                    mapped += 1;
                }
                *slot == wanted
            };
            fits(point, image) && from.iter().zip(to).all(commutes)
        });
        let images = is_map.then(|| orbit.iter().map(|&point| map[point as usize]).collect());
        // Points are mapped in breadth-first order.
        orbit[..mapped].iter().for_each(|&point| map[point as usize] = UNMAPPED);
        images
    }
}

/// A permutation of `0..degree` that conjugates the list `from`, which is transitive there, to the list `to`.
pub fn conjugator(from: &[Perm], to: &[Perm], degree: usize) -> Option<Perm> {
    let orbits = Orbits::new(degree, from, Perm::image);
    assert_eq!(orbits.count(), 1, "the first action is transitive");
    let (orbit, mut map) = (orbits.get(0), PointMap::new(degree));
    (0..degree as u32).find_map(|start| {
        let found = map.extend(orbit, from, to, start, |_, _| true)?;
        let mut images = vec![0; degree];
        orbit.iter().zip(found).for_each(|(&point, image)| images[point as usize] = image);
        Perm::from_images(images).ok()
    })
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};

    use super::*;
    use crate::groups;

    #[test]
    fn pairs_are_conjugate_exactly_when_enumeration_says_so() {
        let all = groups::symmetric(4).unwrap().elements().unwrap().collect_vec();
        let pairs = iproduct!(&all, &all).map(|(a, b)| [a.clone(), b.clone()]).collect_vec();
        let transitive = pairs.iter().filter(|pair| Orbits::new(4, *pair, Perm::image).count() == 1);
        for (from, to) in iproduct!(transitive.step_by(11), &pairs) {
            let works = |t: &Perm| from.iter().zip(to).all(|(g, h)| g.conjugate(t) == *h);
            match conjugator(from, to, 4) {
                Some(t) => assert!(works(&t)),
                None => assert!(!all.iter().any(works)),
            }
        }
    }
}
