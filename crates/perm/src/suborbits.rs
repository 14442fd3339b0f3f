//! Suborbits without a chain: the orbits of a random subgroup of a point's stabilizer.

use rand::RngExt;
use schreier_core::{Control, Level, ProductReplacement, Result};
use schreier_support::UnionFind;

use crate::sifting::strip;
use crate::{Perm, Sym};

/// When to stop drawing elements.
#[derive(Clone, Copy, Debug)]
pub struct Patience {
    /// So many elements in a row have joined nothing.
    pub idle: usize,
    /// At most so many orbits are left.
    pub orbits: usize,
}

/// The orbits on `points`, which lie below `degree`, of some elements from `draw`, and the number of those orbits.
pub fn orbits_of_samples(
    degree: usize,
    points: impl ExactSizeIterator<Item = u32> + Clone,
    patience: Patience,
    mut draw: impl FnMut() -> Perm,
    control: &Control,
) -> Result<(UnionFind, usize)> {
    let mut classes = UnionFind::new(degree);
    let mut count = points.len();
    let mut idle = 0;
    while idle < patience.idle && count > patience.orbits {
        control.check()?;
        let g = draw();
        let merged = points.clone().filter(|&p| classes.union(p as usize, g.image(p) as usize).is_some()).count();
        count -= merged;
        idle = if merged == 0 { idle + 1 } else { 0 };
    }
    Ok((classes, count))
}

/// The orbits on the orbit of `level` of some elements that fix its base point. They refine the suborbits.
pub fn likely_suborbits(level: &Level<Sym>, patience: Patience, control: &Control) -> Result<Vec<Vec<u32>>> {
    let (mut rng, orbit) = (control.rng(), level.orbit());
    let degree = orbit.iter().max().map_or(0, |&last| last as usize + 1);
    let mut random = ProductReplacement::rough(&Sym, &level.generators().cloned().collect::<Vec<_>>(), &mut rng);
    let draw = || strip(level.transversal(rng.random_range(0..orbit.len())) * random.sample(), level);
    let (mut classes, _) = orbits_of_samples(degree, orbit.iter().copied(), patience, draw, control)?;
    let mut suborbits = vec![Vec::new(); degree];
    orbit.iter().for_each(|&point| suborbits[classes.find(point as usize)].push(point));
    suborbits.retain(|suborbit| !suborbit.is_empty());
    Ok(suborbits)
}
