//! From the generators that were read to their group.

use schreier_core::internal::within;
use schreier_core::{Error, Result, Subgroup};
use schreier_matrix::{Gl, Matrix};
use schreier_perm::{Perm, Sym};

use crate::budget::Budget;
use crate::text::{At, Parsed};
use crate::{AnyGroup, limits};

pub(crate) fn by_perms(generators: Vec<Perm>, budget: &Budget<'_>, at: usize) -> Parsed<AnyGroup> {
    // Generators are brought to one degree, so many small ones beside a large one could fill the memory.
    let (count, degree) = (generators.len(), generators.iter().map(Perm::degree).max().unwrap_or(0));
    if count.saturating_mul(4 * degree) > limits::EXPANSION_BYTES {
        let limit = limits::EXPANSION_BYTES;
        return Err(Error::limit(format!("{count} generators of degree {degree} pass the limit of {limit} bytes")))
            .at(at);
    }
    budget.hold(at, generators.iter().map(|g| 4 * (degree - g.degree())).sum())?;
    Subgroup::new(Sym, generators).map(AnyGroup::Permutation).at(at)
}

/// The group lies over the field of [`arithmetic`].
pub(crate) fn by_matrices(
    mut generators: Vec<Matrix>,
    declared: bool,
    budget: &Budget<'_>,
    at: usize,
) -> Parsed<AnyGroup> {
    let gl = arithmetic(&mut generators, declared, budget, at)?;
    if gl.dimension() == 0 {
        return Err(Error::input("the dimension of a matrix group must be at least 1")).at(at);
    }
    watched(budget, at, || Subgroup::new(gl, generators)).map(AnyGroup::Matrix)
}

/// The arithmetic in which `matrices` are about to be admitted. It holds their fields if those are `declared`, and
/// otherwise just their entries.
pub(crate) fn arithmetic(matrices: &mut [Matrix], declared: bool, budget: &Budget<'_>, at: usize) -> Parsed<Gl> {
    let gl = match &*matrices {
        [first, others @ ..] if declared => {
            let field = others.iter().try_fold(first.field(), |field, g| field.join(g.field())).at(at)?;
            Gl::new(first.rows(), field)
        }
        _ => Gl::containing(matrices).at(at)?,
    };
    // Elimination works on a copy, and keeps its rows twice.
    budget.reserve(at, 3 * matrices[0].heap_bytes())?;
    budget.check(at)?;
    Ok(gl)
}

/// Runs `work` on matrices, so that the control can stop it within a product or an elimination.
pub(crate) fn watched<T>(budget: &Budget<'_>, at: usize, work: impl FnOnce() -> Result<T>) -> Parsed<T> {
    within(budget.control(), work).at(at)
}
