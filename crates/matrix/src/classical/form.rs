//! Nondegenerate forms that a group preserves, found as isomorphisms from its module to the dual.

use itertools::Itertools;
use num_traits::{One, Pow};
use schreier_core::{BigUint, Result};

use crate::{Field, Matrix, Module, Vector};

/// The kinds of classical group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Geometry {
    Linear,
    Symplectic,
    Unitary,
    /// Of sign 1 or −1 in even dimension, and 0 in odd dimension.
    Orthogonal(i8),
}

/// The q of a field GF(q²).
pub(crate) fn unitary_base(field: Field) -> u32 {
    field.characteristic().pow(field.degree() / 2)
}

impl Geometry {
    /// The order of SL, Sp, SU or Ω in dimension `n` over `field`.
    pub(crate) fn order(self, n: usize, field: Field) -> BigUint {
        let q = BigUint::from(if self == Self::Unitary { unitary_base(field) } else { field.order() });
        let power = |i: usize| Pow::pow(&q, i);
        let minus = |i: usize, sign: i8| if sign > 0 { power(i) - 1u32 } else { power(i) + 1u32 };
        let even_degrees = |m: usize| product((1..=m).map(|i| minus(2 * i, 1)));
        let (m, spinor_classes) = (n / 2, 1 + field.order() % 2);
        match self {
            _ if n < 2 => BigUint::one(),
            Self::Linear => power(n * (n - 1) / 2) * product((2..=n).map(|i| minus(i, 1))),
            Self::Unitary => power(n * (n - 1) / 2) * product((2..=n).map(|i| minus(i, [1, -1][i % 2]))),
            Self::Symplectic => power(m * m) * even_degrees(m),
            Self::Orthogonal(0) => power(m * m) * even_degrees(m) / spinor_classes,
            Self::Orthogonal(sign) => power(m * (m - 1)) * minus(m, sign) * even_degrees(m - 1) / spinor_classes,
        }
    }
}

/// A balanced product, which is far quicker than a running one for thousands of large factors.
fn product(factors: impl Iterator<Item = BigUint>) -> BigUint {
    let multiply = |a: BigUint, b: BigUint| {
        schreier_core::internal::spend(a.bits() as usize);
        a * b
    };
    factors.tree_reduce(multiply).unwrap_or_else(BigUint::one)
}

/// A nondegenerate alternating, Hermitian or quadratic form, or no form at all.
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub(super) geometry: Geometry,
    /// The Gram matrix. For a quadratic form Q in characteristic 2, the upper triangular U with Q(v) = vUvᵀ.
    matrix: Matrix,
}

impl Form {
    pub(super) fn none(field: Field) -> Self {
        Self { geometry: Geometry::Linear, matrix: Matrix::zero(field, 0, 0) }
    }

    /// The finest form of which the generators of `module` are isometries, or `None` if its invariant forms are not
    /// all multiples of one nondegenerate form. The answer "no form" is proved.
    pub(super) fn preserved_by(module: &Module) -> Result<Option<Self>> {
        let (field, dual) = (module.field(), module.dual()?);
        let bilinear = module.homomorphisms(&dual)?;
        let sesquilinear = match field.degree() % 2 {
            0 if bilinear.is_empty() => module.homomorphisms(&dual.map(dual.dimension(), conjugate))?,
            _ => Vec::new(),
        };
        Ok(match (&bilinear[..], &sesquilinear[..]) {
            ([], []) => Some(Self::none(field)),
            ([gram], []) if gram.is_invertible() => Self::bilinear(gram, module.generators()),
            ([], [gram]) if gram.is_invertible() => Self::hermitian(gram),
            _ => None,
        })
    }

    fn bilinear(gram: &Matrix, isometries: &[Matrix]) -> Option<Self> {
        let (field, n, transpose) = (gram.field(), gram.rows(), gram.transpose());
        if transpose == -gram && (0..n).all(|i| gram.get(i, i) == 0) {
            let quadratic = (field.characteristic() == 2).then(|| Self::quadratic(gram, isometries)).flatten();
            return quadratic.or_else(|| Some(Self { geometry: Geometry::Symplectic, matrix: gram.clone() }));
        }
        if transpose != *gram || field.characteristic() == 2 {
            return None;
        }
        let discriminant = field.mul(field.power(field.neg(1), n as u64 / 2), gram.determinant().ok()?);
        let sign = if n % 2 == 1 { 0 } else { [-1, 1][usize::from(is_square(field, discriminant))] };
        Some(Self { geometry: Geometry::Orthogonal(sign), matrix: gram.clone() })
    }

    /// The Hermitian multiple of a sesquilinear form that is unique up to scalars.
    fn hermitian(gram: &Matrix) -> Option<Self> {
        let symmetrized = [1, gram.field().root()].map(|factor| {
            let mut multiple = gram.clone();
            multiple.scale(factor);
            &multiple + &conjugate(&multiple).transpose()
        });
        symmetrized.into_iter().find(Matrix::is_invertible).map(|matrix| Self { geometry: Geometry::Unitary, matrix })
    }

    /// An invariant quadratic form with the alternating form `gram` as its polarization. Only its diagonal is
    /// unknown, and Q(eᵢg) = Q(eᵢ) is linear in that.
    fn quadratic(gram: &Matrix, isometries: &[Matrix]) -> Option<Self> {
        let (field, n) = (gram.field(), gram.rows());
        let mut matrix = Matrix::from_fn(field, n, n, |i, j| if i < j { gram.get(i, j) } else { 0 });
        let (mut equations, mut values) = (Matrix::zero(field, 0, n), Vec::new());
        for g in isometries {
            let mut squares = g.frobenius(1);
            squares.add_scalar(1);
            squares.row_vectors().for_each(|row| equations.push_row(&row));
            values.extend(g.row_vectors().map(|row| (&row * &matrix).dot(&row)));
        }
        let diagonal = equations.transpose().solve(&Vector::from_entries(field, &values).ok()?)?;
        diagonal.entries().enumerate().for_each(|(i, value)| matrix.set(i, i, value));
        Some(Self { geometry: Geometry::Orthogonal(arf_sign(&matrix, gram)), matrix })
    }

    fn is_even_quadratic(&self) -> bool {
        matches!(self.geometry, Geometry::Orthogonal(_)) && self.matrix.field().characteristic() == 2
    }

    /// The scalar by which `g` multiplies the form, if there is one.
    pub(super) fn multiplier(&self, g: &Matrix) -> Option<u32> {
        let (field, n) = (g.field(), g.rows());
        let mut image = match self.geometry {
            Geometry::Linear => return Some(1),
            Geometry::Unitary => g * &self.matrix * conjugate(g).transpose(),
            _ => g * &self.matrix * g.transpose(),
        };
        if self.is_even_quadratic() {
            let folded = &image + &image.transpose();
            image = Matrix::from_fn(field, n, n, |i, j| {
                u32::from(i <= j) * if i == j { &image } else { &folded }.get(i, j)
            });
        }
        let j = self.matrix.row(0).leading()?;
        let multiplier = field.mul(image.get(0, j), field.invert(self.matrix.get(0, j)));
        image.add_scaled(&self.matrix, field.neg(multiplier));
        (multiplier != 0 && image.is_zero()).then_some(multiplier)
    }

    /// The coset of Ω in which an isometry of a quadratic form lies, as two bits that add under products.
    ///
    /// The first is Dickson's invariant, the rank of 1 − g modulo 2. In odd characteristic the second is the spinor
    /// norm, by Zassenhaus's formula: the discriminant of Wall's form (u(1 − g), w) ↦ B(u, w) on the image of 1 − g.
    pub(super) fn omega_coset(&self, g: &Matrix) -> usize {
        let difference = &Matrix::identity(g.field(), g.rows()) - g;
        let mut image = crate::Echelon::new(g.field(), g.rows());
        let preimages: Vec<usize> = (0..g.rows()).filter(|&i| image.insert(difference.row(i))).collect();
        if self.is_even_quadratic() {
            return preimages.len() % 2;
        }
        let wall = self.matrix.select_rows(&preimages) * difference.select_rows(&preimages).transpose();
        preimages.len() % 2 + 2 * usize::from(wall.determinant().is_ok_and(|d| !is_square(g.field(), d)))
    }
}

fn conjugate(matrix: &Matrix) -> Matrix {
    matrix.frobenius(matrix.field().degree() / 2)
}

/// For fields of odd order.
fn is_square(field: Field, a: u32) -> bool {
    field.power(a, u64::from(field.order() / 2)) == 1
}

/// The sign of a quadratic form in characteristic 2: whether Arf's invariant, the sum of Q(e)Q(f) over a symplectic
/// basis, has trace zero.
fn arf_sign(quadratic: &Matrix, gram: &Matrix) -> i8 {
    let field = gram.field();
    let value = |form: &Matrix, u: &Vector, v: &Vector| (u * form).dot(v);
    let (mut rest, mut arf) = (Vec::from_iter(Matrix::identity(field, gram.rows()).row_vectors()), 0);
    while let Some(e) = rest.pop() {
        let partner = rest.iter().position(|f| value(gram, &e, f) != 0).expect("the form is nondegenerate");
        let mut f = rest.swap_remove(partner);
        f.scale(field.invert(value(gram, &e, &f)));
        arf ^= field.mul(value(quadratic, &e, &e), value(quadratic, &f, &f));
        for v in &mut rest {
            v.add_scaled(&e, value(gram, v, &f));
            v.add_scaled(&f, value(gram, v, &e));
        }
    }
    let trace = (0..field.degree()).fold(0, |trace, i| trace ^ field.power(arf, 1 << i));
    if trace == 0 { 1 } else { -1 }
}
