//! The translations of a primitive group, or a proof that it is not of affine type.
//!
//! An abelian normal subgroup V of a primitive group is regular. Whether some element lies in V is easy to test, so
//! the work is to find one. Powers of random elements often do. Failing that, the translation from α to β commutes
//! with the stabilizer L of both points (Neumann), so it is among the elements of the centralizer of L that map α
//! to β. All of those are tested, which makes either answer certain. With L as large as possible, the centralizer acts
//! on the fixed points of L as a regular or a Frobenius group, so there are fewer than n·|Z(L)| of them.

use schreier_core::{BigUint, ProductReplacement, Result};
use schreier_perm::internal::widen_orbit;
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};
use schreier_search::Search;

use crate::orders::{divides, power_of_order, prime_power};

/// The number of random elements that are tried before the order of the group is asked for.
const QUICK_TRIES: usize = 24;

/// A basis of the abelian normal subgroup of the primitive `group`, if it has one.
pub(crate) fn translations(group: &PermGroup) -> Result<Option<Vec<Perm>>> {
    let points = group.moved_points();
    let Some((prime, dimension)) = prime_power(points.len()) else { return Ok(None) };
    let space = Space { group, points, prime, dimension };
    let random = ProductReplacement::rough(&Sym, group.generators(), &mut group.control().rng());
    if let Some(basis) = space.first_basis(random.take(QUICK_TRIES).filter_map(|g| power_of_order(&g, prime)))? {
        return Ok(Some(basis));
    }
    // A stabilizer in a giant is recognized however small it is, and the giants of degree at most 4 are affine.
    if space.points.len() > 4 && group.recognized()?.is_some() || !space.admits(&group.order()?) {
        return Ok(None);
    }
    // The last nontrivial term of the derived series contains V, and is V if it is abelian.
    let Some(last) = group.derived_series()?.into_iter().rfind(|term| !term.is_trivial()) else { return Ok(None) };
    if last.try_is_abelian()? {
        return space.first_basis(last.generators().iter().cloned());
    }
    let alpha = space.points[0];
    let beta = last.suborbits(alpha)?[1][0];
    let centralizer = last.centralizer(&last.pointwise_stabilizer(&[alpha, beta])?)?;
    let Some(step) = centralizer.tuple_transporter(&[alpha], &[beta])? else { return Ok(None) };
    space.first_basis(centralizer.pointwise_stabilizer(&[alpha])?.elements()?.map(|g| g * &step))
}

/// The points of a primitive group of degree `prime`^`dimension`.
struct Space<'a> {
    group: &'a PermGroup,
    points: Vec<u32>,
    prime: u32,
    dimension: u32,
}

impl Space<'_> {
    /// Whether `order` divides that of the full affine group.
    fn admits(&self, order: &BigUint) -> bool {
        let size = self.points.len() as u64;
        let linear: BigUint = (0..self.dimension).map(|i| BigUint::from(size - u64::from(self.prime).pow(i))).product();
        divides(order, &(linear * size))
    }

    fn first_basis(&self, candidates: impl Iterator<Item = Perm>) -> Result<Option<Vec<Perm>>> {
        for candidate in candidates {
            self.group.control().check()?;
            if let Some(basis) = self.basis_from(candidate) {
                return Ok(Some(basis));
            }
        }
        Ok(None)
    }

    /// A basis of the normal closure of `first`, if that is abelian and not trivial.
    ///
    /// A conjugate that commutes with the basis so far joins it if it enlarges the orbit of the first point. At the
    /// end the basis is transitive, hence its own centralizer, and so it contains the other conjugates too.
    fn basis_from(&self, first: Perm) -> Option<Vec<Perm>> {
        if self.points.iter().any(|&point| first.image(point) == point) || !first.power(self.prime.into()).is_identity()
        {
            return None;
        }
        let (mut basis, mut orbit) = (Vec::<Perm>::new(), vec![self.points[0]]);
        let (mut pending, mut conjugates) = (vec![first], Vec::new());
        while let Some(x) = pending.pop() {
            if !basis.iter().all(|b| b.commutes_with(&x)) {
                return None;
            }
            if orbit.contains(&x.image(orbit[0])) {
                conjugates.push((x, basis.len()));
                continue;
            }
            widen_orbit(&mut orbit, &x, self.prime as usize);
            pending.extend(self.group.generators().iter().map(|g| x.conjugate(g)));
            basis.push(x);
        }
        let is_normal = conjugates.iter().all(|(x, tested)| basis[*tested..].iter().all(|b| b.commutes_with(x)));
        (is_normal && orbit.len() == self.points.len()).then_some(basis)
    }
}
