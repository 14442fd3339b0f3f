//! Automorphisms and isomorphisms of a sequence of permutations on coloured points, in polynomial time.
//!
//! An isomorphism is determined on an orbit by the image of one point. So the automorphisms of one orbit are
//! semiregular, and those of the whole figure are the product, over the kinds of orbit, of their wreath products with
//! symmetric groups. This is the centralizer in the symmetric group. The time is at worst quadratic in the degree.

use hashbrown::HashMap;
use itertools::Itertools;
use schreier_core::{Control, Result};
use schreier_perm::Perm;
use schreier_perm::internal::PointMap;
use schreier_support::UnionFind;
use schreier_support::hash::mix;

use super::wreath::{Product, Wreath, permutation};
use crate::orbits::{Orbits, orbits_of};
use crate::refiners::cycle_lengths;

pub(crate) struct Figure<'a> {
    elements: &'a [Perm],
    colours: Vec<u64>,
    /// For each point, a hash that isomorphisms preserve.
    keys: Vec<u64>,
    orbits: Orbits,
}

/// Orbits sorted into kinds. The first of a kind is in breadth-first order, and the others correspond to it.
#[derive(Default)]
struct Kinds {
    members: Vec<Vec<Vec<u32>>>,
    by_hash: HashMap<u64, Vec<usize>>,
}

impl<'a> Figure<'a> {
    /// The figure on `degree` points, which hold all that `elements` move.
    pub(crate) fn new(elements: &'a [Perm], degree: usize, colour: impl Fn(u32) -> u64) -> Self {
        let colours = (0..degree as u32).map(colour).collect_vec();
        let keys = cycle_lengths(elements, degree).into_iter().zip(&colours).map(|(key, &c)| mix(key, c)).collect();
        Self { elements, colours, keys, orbits: orbits_of(elements, degree) }
    }

    /// The images of `orbit` under the map to `other` that takes its first point to `start`, if there is one. It is
    /// a bijection if the orbit of `start` is as long.
    fn extend(&self, orbit: &[u32], other: &Figure<'_>, start: u32, map: &mut PointMap) -> Option<Vec<u32>> {
        let fits = |point: u32, image: u32| {
            self.keys[point as usize] == other.keys[image as usize]
                && self.colours[point as usize] == other.colours[image as usize]
        };
        // Most starts fail here, without the cost of setting up a trial.
        if !fits(orbit[0], start) {
            return None;
        }
        map.extend(orbit, self.elements, other.elements, start, fits)
    }

    fn hash(&self, orbit: &[u32]) -> u64 {
        orbit.iter().map(|&point| self.keys[point as usize]).fold(0, u64::wrapping_add)
    }

    /// The kind of an `orbit` of `other`, and its points in the order of that kind.
    fn classify(
        &self,
        kinds: &Kinds,
        other: &Figure<'_>,
        orbit: &[u32],
        map: &mut PointMap,
    ) -> Option<(usize, Vec<u32>)> {
        kinds.by_hash.get(&other.hash(orbit))?.iter().find_map(|&kind| {
            let model = Some(&kinds.members[kind][0]).filter(|model| model.len() == orbit.len())?;
            orbit.iter().find_map(|&start| Some((kind, self.extend(model, other, start, map)?)))
        })
    }

    fn kinds(&self, map: &mut PointMap, control: &Control) -> Result<Kinds> {
        let mut kinds = Kinds::default();
        for orbit in self.orbits.iter() {
            control.check()?;
            if let Some((kind, points)) = self.classify(&kinds, self, orbit, map) {
                kinds.members[kind].push(points);
            } else {
                kinds.by_hash.entry(self.hash(orbit)).or_default().push(kinds.members.len());
                kinds.members.push(vec![orbit.to_vec()]);
            }
        }
        Ok(kinds)
    }

    /// The automorphisms of `blocks`, which are all the orbits of one kind.
    fn wreath<'b>(&self, blocks: &'b [Vec<u32>], map: &mut PointMap, control: &Control) -> Result<Wreath<'b>> {
        let (orbit, mut local) = (&blocks[0], Vec::<Vec<u32>>::new());
        let mut classes = UnionFind::new(orbit.len());
        for (place, &start) in orbit.iter().enumerate().skip(1) {
            if classes.find(place) != classes.find(0)
                && let Some(images) = self.extend(orbit, self, start, map)
            {
                let places: HashMap<_, _> = orbit.iter().zip(0..).collect();
                images.iter().enumerate().for_each(|(place, image)| _ = classes.union(place, places[image]));
                local.push(images);
            }
            if place % 64 == 0 {
                control.check()?;
            }
        }
        Ok(Wreath { blocks, local, local_order: classes.size(0).into() })
    }

    /// The permutations that commute with the elements and preserve the colours.
    pub(crate) fn automorphisms(&self, control: &Control) -> Result<Product> {
        let mut map = PointMap::new(self.keys.len());
        let kinds = self.kinds(&mut map, control)?;
        let wreaths: Vec<_> =
            kinds.members.iter().map(|blocks| self.wreath(blocks, &mut map, control)).try_collect()?;
        Product::of(wreaths, control)
    }

    /// A permutation that conjugates the elements to those of `other`, which has as many and the same degree, and
    /// preserves the colours.
    pub(crate) fn isomorphism(&self, other: &Figure<'_>, control: &Control) -> Result<Option<Perm>> {
        let mut map = PointMap::new(self.keys.len());
        let kinds = self.kinds(&mut map, control)?;
        let (mut unused, mut pairs) = (kinds.members.iter().map(|blocks| blocks.iter()).collect_vec(), Vec::new());
        for orbit in other.orbits.iter() {
            control.check()?;
            let Some((kind, images)) = self.classify(&kinds, other, orbit, &mut map) else { return Ok(None) };
            let Some(points) = unused[kind].next() else { return Ok(None) };
            pairs.extend(points.iter().copied().zip(images));
        }
        permutation(pairs.iter().copied()).map(Some)
    }
}
