//! The largest abelian quotient.

use std::collections::BTreeSet;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Subgroup;
use crate::integers::{factorize, valuation};
use crate::{Faithful, Result};

impl<G: Faithful> Subgroup<G> {
    /// Whether all members commute.
    pub fn is_abelian(&self) -> bool {
        let (group, generators) = (self.arithmetic(), self.generators());
        let commute = |a, b| group.equal(&group.multiply(a, b), &group.multiply(b, a));
        generators.iter().enumerate().all(|(index, a)| generators[..index].iter().all(|b| commute(a, b)))
    }

    /// The prime-power orders of the cyclic factors of G/G′, ascending.
    ///
    /// For A = G/G′, the index of A^(p^(k+1)) in A^(p^k) counts the factors whose order p^(k+1) divides.
    ///
    /// ```
    /// assert_eq!(schreier::perm::groups::abelian(&[6, 4])?.abelian_invariants()?, [2u8, 3, 4].map(Into::into));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    #[inline(never)]
    pub fn abelian_invariants(&self) -> Result<Vec<BigUint>> {
        let (derived, generators) = (self.derived_subgroup()?, self.small_generating_set()?);
        if derived.recognized()?.is_some()
            && let Some(index) = (self.order()? / derived.order()?).to_u64().map(factorize)
            && index.iter().all(|&(_, exponent)| exponent == 1)
        {
            return Ok(index.into_iter().map(|(prime, _)| prime.into()).collect());
        }
        let derived = derived.chain()?;
        let whole = derived.with_normalizers(&generators, &self.control)?;
        let index = whole.order() / derived.order();
        let lengths = whole.levels().iter().map(|level| level.orbit().len() as u64);
        let primes: BTreeSet<_> = lengths.flat_map(factorize).map(|(prime, _)| prime).collect();
        let mut invariants = Vec::new();
        for prime in primes {
            let (mut powers, mut exponents) = (generators.clone(), vec![valuation(&index, prime)]);
            while exponents.last() != Some(&0) {
                powers = powers.iter().map(|g| self.arithmetic().power(g, prime as i64)).collect();
                let order = derived.with_normalizers(&powers, &self.control)?.order();
                exponents.push(valuation(&(order / derived.order()), prime));
            }
            exponents.push(0);
            for (k, (a, b, c)) in (1..).zip(exponents.into_iter().tuple_windows()) {
                invariants
                    .extend(std::iter::repeat_n(BigUint::from(prime).pow(k), (a + c).saturating_sub(2 * b) as usize));
            }
        }
        invariants.sort_unstable();
        Ok(invariants)
    }
}
