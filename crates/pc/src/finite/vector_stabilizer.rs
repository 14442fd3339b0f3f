//! Stabilizers and transporters of a vector under a solvable matrix group, without listing long orbits.
//!
//! Let M be the submodule in which the vector moves. If M has a trivial quotient, the group acts on that by
//! translations, which is linear algebra. If M has any other submodule, the problem is solved modulo it first, and what
//! remains is smaller. If M is irreducible, the problem passes to a subgroup.

use itertools::Itertools;
use schreier_core::{BlackBox, Result};
use schreier_matrix::{Echelon, Vector};

use super::represented::{Actor, Problem, Represented, SHORT_ORBIT, modulo};
use super::translations::Translations;

impl Represented {
    /// Shrinks the group to the stabilizer of the last unit vector, which is the origin in homogeneous coordinates,
    /// moves the targets onto that, and drops those for which it is impossible.
    pub(super) fn fix_origin(&self, problem: &mut Problem<Vector>) -> Result<()> {
        let origin = Vector::unit(self.field, self.dimension, self.dimension - 1);
        self.fix_vector(problem, &origin, &Echelon::new(self.field, self.dimension))
    }

    /// The same for `start` modulo the submodule `lower`.
    fn fix_vector(&self, problem: &mut Problem<Vector>, start: &Vector, lower: &Echelon) -> Result<()> {
        let by_orbit = |problem: &mut _, budget| {
            self.by_orbit(problem, start, |point| modulo(lower, point.clone()), |point| modulo(lower, point), budget)
        };
        while !by_orbit(problem, SHORT_ORBIT)? {
            self.group.control().check()?;
            let shifts = problem.actors.iter().map(|actor| &(start * &actor.1) - start).collect_vec();
            let (upper, radical) = spin(&problem.actors, &shifts, lower);
            problem.targets.retain(|target| upper.contains(&(&target.point - start)));
            if radical.rank() < upper.rank() {
                self.by_elimination(problem, start, shifts, &radical);
                continue;
            }
            let budget = problem.budget();
            if by_orbit(problem, budget)? {
                break;
            }
            match self.split(&problem.actors, &upper, lower)? {
                Some(middle) => self.fix_vector(problem, start, &middle)?,
                None => return self.by_cosets(problem, start, |problem| self.fix_vector(problem, start, lower)),
            }
        }
        Ok(())
    }

    /// Solves the problem modulo a submodule over which the group acts by translations.
    fn by_elimination(&self, problem: &mut Problem<Vector>, start: &Vector, shifts: Vec<Vector>, radical: &Echelon) {
        let shifts = shifts.into_iter().map(|shift| modulo(radical, shift)).collect_vec();
        let mut translations = Translations::new(self.field, self.dimension);
        translations.eliminate(self, &mut problem.actors, &shifts);
        problem.targets.retain_mut(|target| {
            let distance = modulo(radical, &target.point - start);
            let step = translations.cancel(self, &problem.actors, &self.identity(), &distance);
            step.map(|step| self.advance(target, &step)).is_some()
        });
        translations.remove_pivots(&mut problem.actors);
    }
}

/// The submodule M that `lower` and the `seeds` generate, and the least one above `lower` with M trivial over it.
fn spin(actors: &[Actor], seeds: &[Vector], lower: &Echelon) -> (Echelon, Echelon) {
    let (mut upper, mut radical) = (lower.clone(), lower.clone());
    seeds.iter().for_each(|seed| _ = upper.insert(seed.clone()));
    // A subspace is invariant under g if it is under g − 1, and the images under those maps span the radical.
    upper.spin_by(lower.rank(), actors, |vector, actor| {
        let difference = &(vector * &actor.1) - vector;
        (!difference.is_zero() && radical.insert(difference.clone())).then_some(difference)
    });
    (upper, radical)
}
