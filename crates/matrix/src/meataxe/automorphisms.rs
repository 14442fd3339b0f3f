//! The automorphism group of a module: the units of its endomorphism ring E.
//!
//! If the module is the sum of nᵢ copies of indecomposables Xᵢ with residue fields Fᵢ, then E modulo its radical J is
//! the product of the matrix rings of degree nᵢ over Fᵢ. So the units are 1 + J extended by the product of the
//! GL(nᵢ, Fᵢ).

use num_traits::{One, Pow};
use schreier_core::internal::within;
use schreier_core::{BigUint, Result};

use super::summands::Summand;
use crate::{Matrix, Module};

/// Generators and order of the group of invertible matrices that commute with a module's generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleAutomorphisms {
    generators: Vec<Matrix>,
    order: BigUint,
}

impl ModuleAutomorphisms {
    /// Generators, none of them the identity.
    pub fn generators(&self) -> &[Matrix] {
        &self.generators
    }

    /// The order.
    pub fn order(&self) -> BigUint {
        self.order.clone()
    }
}

impl Module {
    /// The automorphism group, of any module, whether or not it is semisimple.
    ///
    /// ```
    /// use schreier::matrix::{Field, Module};
    /// let trivial = Module::new(Field::new(2)?, 3, [])?;
    /// assert_eq!(trivial.automorphism_group()?.order(), 168u32.into());
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn automorphism_group(&self) -> Result<ModuleAutomorphisms> {
        within(self.control(), || {
            let (field, n) = (self.field(), self.dimension());
            let (q, components) = (BigUint::from(field.order()), self.homogeneous_components()?);
            let rows = components.iter().flat_map(|(_, copies)| copies).flat_map(Matrix::row_vectors);
            let basis = Matrix::from_vectors(field, n, rows);
            let inverse = basis.inverse()?;
            let (mut generators, mut order) = (Vec::new(), BigUint::one());
            let (mut start, mut semisimple_dimension) = (0, 0);
            for (summand, copies) in &components {
                let (r, end) = (Pow::pow(&q, summand.degree), start + copies.len() * summand.module.dimension());
                order *= (0..copies.len()).map(|i| Pow::pow(&r, copies.len()) - Pow::pow(&r, i)).product::<BigUint>();
                for block in general_linear_generators(&summand.primitive_unit(&(r - 1u32))?, copies.len()) {
                    let padded =
                        Matrix::identity(field, start).direct_sum(&block).direct_sum(&Matrix::identity(field, n - end));
                    generators.push(&inverse * &padded * &basis);
                }
                (start, semisimple_dimension) = (end, semisimple_dimension + copies.len().pow(2) * summand.degree);
            }
            let endomorphisms = self.endomorphisms()?;
            if endomorphisms.len() > semisimple_dimension {
                // Each step of the filtration that the basis runs through is additive, so these generate 1 + J.
                for nilpotent in self.algebra_radical(&endomorphisms)? {
                    order *= &q;
                    generators.extend((0..field.degree()).map(|i| {
                        let mut unit = Matrix::identity(field, n);
                        unit.add_scaled(&nilpotent, field.root_power(i.into()));
                        unit
                    }));
                }
            }
            generators.retain(|g| !g.is_identity());
            Ok(ModuleAutomorphisms { generators, order })
        })
    }

    /// Each type of indecomposable summand, with bases of its copies in which they all have the same matrices.
    fn homogeneous_components(&self) -> Result<Vec<(Summand, Vec<Matrix>)>> {
        let mut components: Vec<(Summand, Vec<Matrix>)> = Vec::new();
        for summand in self.summands()? {
            let basis = summand.basis.clone();
            match summand.find_among(components.iter().map(|(first, _)| first))? {
                Some((i, map)) => components[i].1.push(map.inverse()? * basis),
                None => components.push((summand, vec![basis])),
            }
        }
        Ok(components)
    }
}

impl Summand {
    /// An automorphism that generates the `units` units of the residue field.
    fn primitive_unit(&self, units: &BigUint) -> Result<Matrix> {
        let control = self.module.control();
        let mut rng = control.rng();
        loop {
            let (e, f, _) = self.module.random_endomorphism(&self.endomorphisms, &mut rng)?;
            if f.degree() == self.degree && f.evaluate(0) != 0 && f.root_order(control)? == *units {
                return Ok(e);
            }
        }
    }
}

/// Block matrices that generate GL(`copies`, F), where `root` generates the units of F: a dilatation, a
/// transvection, and the cycle of the coordinates.
fn general_linear_generators(root: &Matrix, copies: usize) -> Vec<Matrix> {
    let (field, d) = (root.field(), root.rows());
    let mut generators = vec![root.direct_sum(&Matrix::identity(field, (copies - 1) * d))];
    if copies > 1 {
        let n = copies * d;
        generators.push(Matrix::from_fn(field, n, n, |i, j| u32::from(i == j || (i < d && j == i + d))));
        generators.push(Matrix::from_fn(field, n, n, |i, j| u32::from(j == (i + d) % n)));
    }
    generators
}
