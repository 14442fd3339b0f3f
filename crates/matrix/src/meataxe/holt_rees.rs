//! The MeatAxe of Parker, in the form of Holt and Rees, with the step of Ivanyos and Lux.
//!
//! Take a random algebra element A, an irreducible factor f of its characteristic polynomial, and the null space N of
//! f(A). A vector of N often spins to a proper submodule. Irreducibility is proved by Norton's test: if N has
//! dimension deg f, it is irreducible under A, so a proper submodule either contains N, or misses it, and then its
//! annihilator contains the null space of the transpose. One vector from each that spins to the whole space rules
//! out both. A round costs O(n³), and a constant number of rounds is expected.

use rand::SeedableRng;
use schreier_core::internal::within;
use schreier_core::{Random, Result};

use super::algebra::RandomElements;
use crate::{Echelon, Matrix, Module, Polynomial, Subspace, Vector};

/// The factors of one characteristic polynomial that are considered.
const FACTORS: usize = 4;
/// The rounds after which the module may be of the kind that needs the step of Ivanyos and Lux.
const PATIENCE: usize = 5;

#[expect(clippy::large_enum_variant, reason = "a verdict is returned at once, never stored")]
enum Verdict {
    Submodule(Subspace),
    Irreducible,
    Unknown,
}

impl Module {
    /// A submodule other than zero and the whole, or `None` if there is none.
    pub fn proper_submodule(&self) -> Result<Option<Subspace>> {
        within(self.control(), || self.split(&mut self.control().rng()))
    }

    /// Whether the module is not zero and has no proper submodule.
    pub fn is_irreducible(&self) -> Result<bool> {
        Ok(self.dimension() > 0 && self.proper_submodule()?.is_none())
    }

    /// Whether the module is irreducible over every extension field, which is when its endomorphisms are scalars.
    pub fn is_absolutely_irreducible(&self) -> Result<bool> {
        within(self.control(), || Ok(self.is_irreducible()? && self.endomorphisms()?.len() == 1))
    }

    pub(super) fn split(&self, rng: &mut Random) -> Result<Option<Subspace>> {
        if self.dimension() <= 1 {
            return Ok(None);
        }
        let mut elements = RandomElements::new(self, Random::from_rng(rng));
        let mut passes = 0;
        for round in 0usize.. {
            self.control().report("MeatAxe", round as u64, None)?;
            let a = elements.next();
            let Some((f, multiplicity)) = self.best_factor(&a, round)? else { continue };
            // Once a first test has failed the module may well be irreducible, and a simple factor is worth a wait.
            if multiplicity > 1 && passes > 0 {
                passes -= 1;
                continue;
            }
            match self.norton_test(&a, &f, rng)? {
                Verdict::Submodule(found) => return Ok(Some(found)),
                Verdict::Irreducible => return Ok(None),
                Verdict::Unknown if round < PATIENCE => passes = 2,
                Verdict::Unknown => {
                    let seed = ivanyos_lux(&a, &f, multiplicity, &elements.next(), rng)?;
                    if let Some(found) = self.spin_proper([seed])? {
                        return Ok(Some(found));
                    }
                }
            }
        }
        unreachable!("the rounds have no end")
    }

    /// A factor of low degree of the characteristic polynomial, of the least multiplicity among the first few.
    fn best_factor(&self, a: &Matrix, round: usize) -> Result<Option<(Polynomial, usize)>> {
        // Low degrees are cheap, but a module with a large endomorphism field has only high ones.
        let max_degree = 3 + 2usize.saturating_pow(round as u32);
        let mut best: Option<(Polynomial, usize)> = None;
        for factor in a.characteristic_polynomial()?.factors(max_degree, self.control()).take(FACTORS) {
            let (f, multiplicity) = factor?;
            if best.as_ref().is_none_or(|(known, least)| {
                multiplicity < *least && (multiplicity == 1 || f.degree() == known.degree())
            }) {
                best = Some((f, multiplicity));
            }
            if multiplicity == 1 {
                break;
            }
        }
        Ok(best)
    }

    fn norton_test(&self, a: &Matrix, f: &Polynomial, rng: &mut Random) -> Result<Verdict> {
        let singular = f.evaluate_at(a);
        let kernel = singular.null_space();
        if let Some(found) = self.spin_proper(seeds(&kernel, rng))? {
            return Ok(Verdict::Submodule(found));
        }
        Ok(match self.transpose().spin_proper(seeds(&singular.right_null_space(), rng))? {
            Some(found) => Verdict::Submodule(found.annihilator()),
            None if kernel.rows() == f.degree() => Verdict::Irreducible,
            None => Verdict::Unknown,
        })
    }

    /// The submodule that the first seed generates, if that is proper. Later seeds enlarge it towards half of the
    /// module, which keeps the recursion of a composition series shallow.
    fn spin_proper(&self, seeds: impl IntoIterator<Item = Vector>) -> Result<Option<Subspace>> {
        let mut span = Echelon::new(self.field(), self.dimension());
        for seed in seeds {
            let rank = span.rank();
            self.spin_into(&mut span, seed)?;
            if span.is_full() {
                span.truncate(rank);
                break;
            }
            if 2 * span.rank() >= self.dimension() {
                break;
            }
        }
        Ok((span.rank() > 0).then(|| span.to_subspace()))
    }
}

/// A random vector of the span of `basis`, which may be zero, and then the basis itself.
fn seeds(basis: &Matrix, rng: &mut Random) -> impl Iterator<Item = Vector> {
    std::iter::once(&Vector::random(basis.field(), basis.rows(), rng) * basis).chain(basis.row_vectors())
}

/// A random vector in the image of the commutator of `a` with ιbι, where ι projects onto the generalized eigenspace
/// of `f`. With good probability the commutator lies in the radical of the algebra, and the vector in a submodule.
fn ivanyos_lux(a: &Matrix, f: &Polynomial, multiplicity: usize, b: &Matrix, rng: &mut Random) -> Result<Vector> {
    let (field, n) = (a.field(), a.rows());
    let [kernel, image] = fitting_decomposition(a, f, multiplicity);
    let rows = kernel.basis().row_vectors().chain(image.basis().row_vectors());
    let projection =
        Matrix::from_vectors(field, n, rows).inverse()?.submatrix(0..n, 0..kernel.dimension()) * kernel.basis();
    let compressed = &projection * b * &projection;
    Ok(&Vector::random(field, n, rng) * &(&(a * &compressed) - &(&compressed * a)))
}

/// The kernel and the image of f(a)^multiplicity, which are complements if f divides the characteristic polynomial
/// no more often than that.
pub(super) fn fitting_decomposition(a: &Matrix, f: &Polynomial, multiplicity: usize) -> [Subspace; 2] {
    let power = f.evaluate_at(a).natural_power(multiplicity);
    [power.null_space().into(), power.into()]
}
