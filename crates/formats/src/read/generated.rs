//! From the generators that were read to their group.

use schreier_core::{Error, Subgroup};
use schreier_matrix::{Echelon, Gl, Matrix};
use schreier_perm::{Perm, Sym};

use crate::budget::Budget;
use crate::text::{At, Parsed};
use crate::{AnyGroup, limits};

/// So many field operations take up to a second, which a deadline can bear without being looked at.
const UNWATCHED_OPERATIONS: usize = 1 << 32;

/// Outside the fields whose elements fit a byte, an operation is not vectorized and takes about this much longer.
const LARGE_FIELD_COST: usize = 32;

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
    Subgroup::new(gl, generators).map(AnyGroup::Matrix).at(at)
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
    let cost = if gl.field().order() > 256 { LARGE_FIELD_COST } else { 1 };
    let per_row = cost * gl.dimension().pow(2);
    let operations = per_row.saturating_mul(gl.dimension() * matrices.len());
    if operations > UNWATCHED_OPERATIONS && budget.control().deadline().is_some() {
        matrices.iter().try_for_each(|g| rehearse_elimination(g, UNWATCHED_OPERATIONS / per_row, budget, at))?;
    }
    Ok(gl)
}

/// Admitting a matrix cannot be interrupted. So the same elimination is first done in blocks of `rows`, to learn
/// whether it fits before the deadline.
fn rehearse_elimination(g: &Matrix, rows: usize, budget: &Budget<'_>, at: usize) -> Parsed<()> {
    let (mut basis, rows) = (Echelon::new(g.field(), g.columns()), rows.max(1));
    for start in (0..g.rows()).step_by(rows) {
        basis.insert_rows(g.submatrix(start..g.rows().min(start + rows), 0..g.columns()));
        budget.check(at)?;
    }
    Ok(())
}
