//! Sylow and Hall subgroups, layer by layer.
//!
//! A layer for one of the chosen primes is added whole. Any other layer N has order prime to the subgroup found so far,
//! so it has a complement (Schur and Zassenhaus), which is built up the sequence: the next term is multiplied by an
//! element of N, found from linear equations, until it normalizes the complement so far.

use itertools::Itertools;
use num_bigint::BigInt;
use schreier_core::{BlackBox, Result};
use schreier_matrix::{Matrix, Vector};

use super::layered::Layer;
use crate::induced::Sequence;
use crate::subgroup::check_prime;
use crate::{PcElement, PcGroup, PcSubgroup};

impl PcSubgroup {
    /// A Sylow subgroup of a finite group.
    ///
    /// ```
    /// use schreier::pc::PcPresentation;
    /// let d24 = PcPresentation::new(2).power(0, 2, [])?.power(1, 12, [])?.conjugate(1, 0, [(1, -1)])?.build()?;
    /// assert_eq!(d24.whole().sylow_subgroup(2)?.order(), Some(8u32.into()));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn sylow_subgroup(&self, prime: u64) -> Result<Self> {
        self.hall_subgroup(&[prime])
    }

    /// A subgroup of a finite group whose order has only these `primes`, and whose index has none of them.
    pub fn hall_subgroup(&self, primes: &[u64]) -> Result<Self> {
        self.within(|| {
            primes.iter().try_for_each(|&prime| check_prime(prime))?;
            let layered = self.layered()?;
            let (sequence, mut terms) = (layered.sequence(self), Vec::new());
            for layer in layered.layers.iter() {
                let inside = layer.terms(&sequence).cloned().collect_vec();
                if primes.contains(&layer.prime()) {
                    terms.extend(inside);
                } else if !inside.is_empty() {
                    complement(&layered.group, layer, &inside, &mut terms)?;
                }
            }
            Ok(layered.subgroup(&terms))
        })
    }
}

/// Changes `terms`, which are closed modulo the layer, by products of `inside` until they are closed modulo the next.
fn complement(group: &PcGroup, layer: &Layer, inside: &[PcElement], terms: &mut [PcElement]) -> Result<()> {
    let basis = Matrix::from_vectors(layer.field, layer.dimension(), inside.iter().map(|n| layer.vector(n)));
    let mut below = Sequence::new(group);
    for term in terms.iter_mut().rev() {
        group.control().check()?;
        let conjugates = below.elements().map(|y| group.conjugate(y, term)).collect_vec();
        let defect = |y: &PcElement| layer.vector(&below.sift(y.clone(), layer.range.start, |_, _| ()));
        let defects = conjugates.iter().map(defect).reduce(|all, defect| all.concat(&defect));
        if let Some(defects) = defects.filter(|defects| !defects.is_zero()) {
            // Conjugation by n changes the defect of y by n − nʸ.
            let moves = conjugates.iter().map(|y| &(&basis * &layer.matrix(group, y)) - &basis).collect_vec();
            let row = |b| moves.iter().fold(Vector::zero(layer.field, 0), |row, block| row.concat(&block.row(b)));
            let system = Matrix::from_vectors(layer.field, defects.len(), (0..inside.len()).map(row));
            let solution = system.solve(&defects).expect("complements of coprime order are conjugate");
            for (n, times) in inside.iter().zip(solution.entries()) {
                *term = group.multiply(term, &group.power(n, times.into()));
            }
        }
        // A multiple of the layer's prime removes the part of the term's power that lies in the layer.
        let depth = term.depth().expect("a term is not the identity");
        let (prime, order) = (BigInt::from(layer.prime()), group.modulus(depth).expect("the group is finite"));
        let inverse = (&prime * term.exponent(depth)).modinv(order).expect("the primes differ");
        *term = group.big_power(term, &(prime * inverse));
        below.insert(term.clone());
    }
    Ok(())
}
