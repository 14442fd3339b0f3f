//! Suborbits without a chain: the orbits of a random subgroup of a point's stabilizer.

use rand::RngExt;
use schreier_core::{BlackBox, Control, Level, ProductReplacement};
use schreier_support::UnionFind;

use crate::{Perm, Sym};

/// The orbits on the orbit of `level` of some elements that fix its base point. They refine the suborbits.
///
/// Elements are drawn until `patience` of them in a row join nothing, or at most `enough` orbits are left.
pub fn likely_suborbits(level: &Level<Sym>, patience: usize, enough: usize, control: &Control) -> Vec<Vec<u32>> {
    let (mut rng, orbit) = (control.rng(), level.orbit());
    let degree = orbit.iter().max().map_or(0, |&last| last as usize + 1);
    let mut random = ProductReplacement::rough(&Sym, &level.generators().cloned().collect::<Vec<_>>(), &mut rng);
    let (mut classes, mut scratch, mut count, mut idle) = (UnionFind::new(degree), Perm::identity(), orbit.len(), 0);
    while idle < patience && count > enough {
        let (mut g, mut factors) = (level.transversal(rng.random_range(0..orbit.len())) * random.sample(), Vec::new());
        level.inverse_factors(level.position(&g.image(orbit[0])).unwrap_or(0), |factor| factors.push(factor));
        Sym.multiply_by(&mut g, &factors, &mut scratch);
        let merged = orbit.iter().filter(|&&p| classes.union(p as usize, g.image(p) as usize).is_some()).count();
        (count, idle) = (count - merged, if merged == 0 { idle + 1 } else { 0 });
    }
    let mut suborbits = vec![Vec::new(); degree];
    orbit.iter().for_each(|&point| suborbits[classes.find(point as usize)].push(point));
    suborbits.retain(|suborbit| !suborbit.is_empty());
    suborbits
}
