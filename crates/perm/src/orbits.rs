//! Orbits of permutations on points, and the choice of base points among them.

use fixedbitset::FixedBitSet;
use schreier_core::Level;
use schreier_core::internal::Orbits;

pub(crate) use crate::perm::degree;
use crate::{Perm, Sym};

/// Up to this degree, the search for a short orbit looks at every point.
const SMALL_DEGREE: usize = 512;
/// That search looks at this many generators.
const SAMPLE: usize = 8;
/// The levels of a chain whose base points are worth a search through all orbits.
const SHALLOW: usize = 3;
/// The points that a walk hands to one generator at a time. Their images stay in the fastest cache.
const BATCH: usize = 256;

/// The points that some of `generators` moves, ascending.
pub(crate) fn moved_points(generators: &[Perm]) -> Vec<u32> {
    (0..degree(generators) as u32).filter(|&point| generators.iter().any(|g| g.image(point) != point)).collect()
}

/// Lists single orbits and abandons the long ones, where [`Orbits`] would visit every point.
struct Walker<'a> {
    generators: &'a [Perm],
    /// For each point, 0 or the number of the walk that met it.
    walks: Vec<u32>,
    count: u32,
    orbit: Vec<u32>,
    images: Vec<u32>,
}

impl<'a> Walker<'a> {
    fn new(generators: &'a [Perm], degree: usize) -> Self {
        Self { generators, walks: vec![0; degree], count: 0, orbit: Vec::new(), images: Vec::new() }
    }

    /// The orbit of `start`, unless it has more than `most` points or was met by an earlier walk.
    fn walk(&mut self, start: u32, most: usize) -> Option<&[u32]> {
        if self.walks[start as usize] != 0 {
            return None;
        }
        self.count += 1;
        self.walks[start as usize] = self.count;
        self.orbit.clear();
        self.orbit.push(start);
        let mut done = 0;
        while done < self.orbit.len() {
            let end = self.orbit.len().min(done + BATCH);
            self.images.clear();
            for g in self.generators {
                g.0.extend(self.orbit[done..end].iter().copied(), &mut self.images);
            }
            // Whether a point is new cannot be predicted, so every image is written and only new ones are kept.
            let (mut len, mut met_earlier) = (self.orbit.len(), false);
            self.orbit.resize(len + self.images.len(), 0);
            for &image in &self.images {
                let walk = std::mem::replace(&mut self.walks[image as usize], self.count);
                self.orbit[len] = image;
                len += usize::from(walk == 0);
                met_earlier |= (walk != 0) & (walk != self.count);
            }
            self.orbit.truncate(len);
            if met_earlier || len > most {
                return None;
            }
            done = end;
        }
        Some(&self.orbit)
    }
}

/// Calls `visit` with each orbit of length at least 2, from its least point, in order of least points.
pub(crate) fn for_each_orbit(generators: &[Perm], visit: impl FnMut(&[u32])) {
    Orbits::new(degree(generators), generators, Perm::image).moved().for_each(visit);
}

/// The orbits of length at least 2, each ascending, in order of least points.
pub(crate) fn orbits(generators: &[Perm]) -> Vec<Vec<u32>> {
    let mut orbits = Vec::new();
    for_each_orbit(generators, |orbit| orbits.push(orbit.to_vec()));
    orbits.iter_mut().for_each(|orbit| orbit.sort_unstable());
    orbits
}

/// A moved point with a short orbit, which keeps Schreier trees small and two-point stabilizers large.
///
/// A random element fixes one point of each orbit on average, however long the orbit is. So in a large degree the
/// fixed points of the generators are a sample of the orbits, and a walk is abandoned once it is longer than the best.
/// Deep in a chain of small degree, the search keeps to the last orbit of the levels `above` that still has moved points.
pub(crate) fn short_orbit_point(generators: &[Perm], above: &[Level<Sym>]) -> Option<u32> {
    let first = generators.iter().find_map(|g| g.0.first_moved())?;
    let generators = &generators[..generators.len().min(SAMPLE)];
    let degree = degree(generators);
    let Some(first) = generators.iter().filter_map(|g| g.0.first_moved()).min() else { return Some(first) };
    let (mut best, mut most) = (first, if degree <= SMALL_DEGREE { degree } else { degree / 2 });
    let mut walker = Walker::new(generators, degree);
    let mut consider = |point: u32| {
        if let Some(orbit) = walker.walk(point, most).filter(|orbit| orbit.len() > 1) {
            (best, most) = (point, orbit.len() - 1);
        }
        most > 1
    };
    let is_moved = |point: &u32| generators.iter().any(|g| g.image(*point) != *point);
    if degree <= SMALL_DEGREE {
        let orbits = above.iter().skip(SHALLOW).rev().map(Level::orbit);
        let _ = match orbits.take(SAMPLE).find(|orbit| orbit.iter().any(is_moved)) {
            Some(orbit) => orbit.iter().copied().filter(is_moved).all(consider),
            None => (first..degree as u32).filter(is_moved).all(consider),
        };
    } else {
        let fixed = generators.iter().take(3).flat_map(|g| g.0.fixed_points(degree).filter(is_moved).take(8));
        let _ = fixed.chain([first]).all(&mut consider);
    }
    Some(best)
}

/// The action on an invariant list of points, numbered by their places in it.
#[derive(Clone, Debug)]
pub(crate) struct Restriction {
    points: Vec<u32>,
    places: Vec<u32>,
}

impl Restriction {
    /// The action on `points`, or `None` if one is repeated.
    pub(crate) fn new(points: &[u32]) -> Option<Self> {
        let degree = points.iter().max().map_or(0, |&point| point as usize + 1);
        let (mut places, mut seen) = (vec![u32::MAX; degree], FixedBitSet::with_capacity(degree));
        for (place, &point) in (0..).zip(points) {
            places[point as usize] = place;
            seen.insert(point as usize);
        }
        (seen.count_ones(..) == points.len()).then(|| Self { points: points.to_vec(), places })
    }

    /// What `g` does to the places, or `None` if it does not preserve the points.
    pub(crate) fn apply(&self, g: &Perm) -> Option<Perm> {
        let places = self.points.iter().map(|&point| self.places.get(g.image(point) as usize).copied());
        Perm::from_images(places.collect::<Option<Vec<_>>>()?).ok()
    }
}

/// What `generators` do on one of their orbits.
pub(crate) fn restrict(generators: &[Perm], orbit: &[u32]) -> Vec<Perm> {
    let restriction = Restriction::new(orbit).expect("an orbit lists each point once");
    generators.iter().map(|g| restriction.apply(g).expect("the generators preserve their orbit")).collect()
}
