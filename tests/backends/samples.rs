//! Groups as permutations, as matrices and as matrices modulo scalars, on corresponding generators.

use itertools::Itertools;
use schreier::Result;
use schreier::matrix::groups::{agl, general_linear, permutation_matrices, special_linear};
use schreier::matrix::{Pgl, ProjectiveGroup};
use schreier::perm::groups::{
    abelian, alternating, cyclic, dihedral, direct_product, mathieu, symmetric, wreath_product,
};
use schreier::prelude::*;

pub(crate) struct Sample {
    pub(crate) name: &'static str,
    /// The order, as the literature gives it.
    pub(crate) order: u32,
    pub(crate) perms: PermGroup,
    pub(crate) matrices: MatrixGroup,
    pub(crate) projective: ProjectiveGroup,
}

impl Sample {
    /// A permutation group, with its permutation matrices over GF(`q`).
    fn of_perms(name: &'static str, order: u32, perms: PermGroup, q: u64) -> Result<Self> {
        let matrices = permutation_matrices(&perms, perms.degree().max(1), q)?;
        Ok(Self { name, order, perms, projective: projective_copy(&matrices)?, matrices })
    }

    /// A matrix group, with its action on vectors.
    fn linear(name: &'static str, order: u32, matrices: MatrixGroup) -> Result<Self> {
        let perms = permutations_of_vectors(&matrices, |vector| vector)?;
        Ok(Self { name, order, perms, projective: projective_copy(&matrices)?, matrices })
    }

    /// A matrix group modulo its scalars, with its action on lines.
    /// The scalars are also the kernel of the linear representation g ⊗ (g⁻¹)ᵀ.
    fn modulo_scalars(name: &'static str, order: u32, cover: MatrixGroup) -> Result<Self> {
        let perms = permutations_of_vectors(&cover, with_leading_one)?;
        let adjoint = cover.generators().iter().map(|g| g.tensor(&cover.arithmetic().inverse(g).transpose()));
        Ok(Self { name, order, perms, matrices: MatrixGroup::from_matrices(adjoint)?, projective: cover.projective()? })
    }
}

/// The matrices diag(g, 1), of which only the identity is a scalar.
fn projective_copy(group: &MatrixGroup) -> Result<ProjectiveGroup> {
    let (d, field) = (group.arithmetic().dimension(), group.arithmetic().field());
    let entry = |g: &Matrix, i: usize, j: usize| if i < d && j < d { g.get(i, j) } else { u32::from(i == j) };
    let generators = group.generators().iter().map(|g| Matrix::from_fn(field, d + 1, d + 1, |i, j| entry(g, i, j)));
    Subgroup::new(Pgl::new(d + 1, field), generators)
}

fn with_leading_one(vector: Vector) -> Vector {
    let field = vector.field();
    let scalar = vector.entries().find_map(|entry| field.inverse(entry)).unwrap_or(1);
    Vector::from_fn(field, vector.len(), |i| field.mul(scalar, vector.get(i)))
}

/// The action on the normal forms of all vectors.
fn permutations_of_vectors(group: &MatrixGroup, normal_form: fn(Vector) -> Vector) -> Result<PermGroup> {
    let (d, field) = (group.arithmetic().dimension(), group.arithmetic().field());
    let q = field.order();
    let vectors = (0..q.pow(d as u32)).map(|number| Vector::from_fn(field, d, |i| number / q.pow(i as u32) % q));
    let points = vectors.map(normal_form).unique().collect_vec();
    let position = |vector: Vector| points.iter().position(|point| *point == vector).unwrap() as u32;
    let images = |g: &Matrix| points.iter().map(|point| position(normal_form(point * g))).collect_vec();
    PermGroup::new(Sym, group.generators().iter().map(|g| Perm::from_images(images(g)).unwrap()))
}

fn matrices<const D: usize>(q: u64, generators: &[[[i32; D]; D]]) -> Result<MatrixGroup> {
    let field = Field::new(q)?;
    MatrixGroup::from_matrices(generators.iter().map(|rows| Matrix::from_integers(field, rows).unwrap()))
}

pub(crate) fn nilpotent() -> Result<Vec<Sample>> {
    let quaternions = matrices(3, &[[[0, -1], [1, 0]], [[1, 1], [1, -1]]])?;
    let heisenberg = matrices(3, &[[[1, 1, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]]])?;
    let metacyclic = PermGroup::parse(["(1,2,3,4,5,6,7,8,9)", "(2,5,8)(3,9,6)"])?;
    Ok(vec![
        Sample::of_perms("1", 1, PermGroup::parse(["()"])?, 3)?,
        Sample::of_perms("C2 × C4", 8, abelian(&[2, 4])?, 5)?,
        Sample::of_perms("D8", 8, dihedral(4)?, 2)?,
        Sample::linear("Q8", 8, quaternions)?,
        Sample::linear("3^(1+2) of exponent 3", 27, heisenberg)?,
        Sample::of_perms("3^(1+2) of exponent 9", 27, metacyclic, 4)?,
        Sample::of_perms("D16 × C3", 48, direct_product([dihedral(8)?, cyclic(3)?])?, 3)?,
        Sample::of_perms("C2 wr C4", 64, wreath_product(&cyclic(2)?, &cyclic(4)?)?, 3)?,
        Sample::of_perms("C3 wr C3", 81, wreath_product(&cyclic(3)?, &cyclic(3)?)?, 3)?,
    ])
}

pub(crate) fn solvable() -> Result<Vec<Sample>> {
    Ok(vec![
        Sample::modulo_scalars("S4", 24, general_linear(2, 3)?)?,
        Sample::linear("SL(2,3)", 24, special_linear(2, 3)?)?,
        Sample::of_perms("D24", 24, dihedral(12)?, 2)?,
        Sample::linear("GL(2,3)", 48, general_linear(2, 3)?)?,
        Sample::of_perms("C2 wr S3", 48, wreath_product(&cyclic(2)?, &symmetric(3)?)?, 5)?,
        Sample::of_perms("AGL(1,9)", 72, agl(1, 9)?, 2)?,
        Sample::of_perms("S3 wr C2", 72, wreath_product(&symmetric(3)?, &cyclic(2)?)?, 4)?,
        Sample::of_perms("AGL(2,3)", 432, agl(2, 3)?, 2)?,
        Sample::of_perms("S4 wr C2", 1152, wreath_product(&symmetric(4)?, &cyclic(2)?)?, 3)?,
    ])
}

pub(crate) fn simple() -> Result<Vec<Sample>> {
    Ok(vec![
        Sample::of_perms("C7", 7, cyclic(7)?, 8)?,
        Sample::linear("A5", 60, special_linear(2, 4)?)?,
        Sample::modulo_scalars("PSL(2,7)", 168, special_linear(2, 7)?)?,
        Sample::modulo_scalars("A6", 360, special_linear(2, 9)?)?,
        Sample::of_perms("M11", 7920, mathieu(11)?, 3)?,
        Sample::linear("A8", 20160, special_linear(4, 2)?)?,
        Sample::modulo_scalars("PSL(3,4)", 20160, special_linear(3, 4)?)?,
    ])
}

pub(crate) fn mixed() -> Result<Vec<Sample>> {
    Ok(vec![
        Sample::modulo_scalars("S5", 120, general_linear(2, 5)?)?,
        Sample::linear("SL(2,5)", 120, special_linear(2, 5)?)?,
        Sample::of_perms("C2 × A5", 120, PermGroup::parse(["(1,2,3,4,5)(6,7)", "(1,2,3)"])?, 2)?,
        Sample::linear("GL(2,5)", 480, general_linear(2, 5)?)?,
        Sample::of_perms("AGL(3,2)", 1344, agl(3, 2)?, 3)?,
        Sample::of_perms("S4 × A5", 1440, direct_product([symmetric(4)?, alternating(5)?])?, 2)?,
        Sample::of_perms("A5 wr C2", 7200, wreath_product(&alternating(5)?, &cyclic(2)?)?, 5)?,
    ])
}
