//! The order of a matrix from its minimal polynomial, after Celler and Leedham-Green.
//!
//! It is the order of x modulo that polynomial: the lcm of the orders modulo its irreducible factors, each a divisor
//! of some qᵈ − 1, times the least power of p that reaches the highest multiplicity.

use num_integer::Integer;
use num_traits::{One, Pow};
use schreier_core::{BigUint, Control, Error, Result};
use schreier_support::factorization::Factorization;

use crate::{Matrix, Polynomial};

/// Primes below this are cheap to find, so they are taken out before asking whether the others are needed.
const SMALL_PRIME: u64 = 1 << 12;

impl Matrix {
    /// The multiplicative order.
    ///
    /// ```
    /// use schreier::matrix::{Field, Matrix};
    /// let fibonacci = Matrix::from_rows(Field::new(5)?, &[[0, 1], [1, 1]])?;
    /// assert_eq!(fibonacci.order()?, 20u32.into());
    /// # Ok::<(), schreier::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the matrix is singular or not square. A limit error if the order depends on a divisor of some qᵈ − 1 that
    /// cannot be factored into proved primes.
    ///
    /// A group's `element_order` does the same under its control.
    pub fn order(&self) -> Result<BigUint> {
        self.order_within(&Control::new())
    }

    /// As [`order`](Self::order), within the limits of `control`.
    pub(crate) fn order_within(&self, control: &Control) -> Result<BigUint> {
        let minimal = self.minimal_polynomial()?;
        if minimal.evaluate(0) == 0 {
            return Err(Error::input("the matrix is singular, so it has no order"));
        }
        let (mut order, mut unipotent) = (BigUint::one(), 1);
        for factor in minimal.factors(usize::MAX, control) {
            let (f, multiplicity) = factor?;
            order = order.lcm(&f.root_order(control)?);
            while unipotent < multiplicity as u64 {
                unipotent *= u64::from(self.field().characteristic());
            }
        }
        Ok(order * unipotent)
    }
}

impl Polynomial {
    /// The multiplicative order of a root of this irreducible polynomial, which is not x.
    pub(crate) fn root_order(&self, control: &Control) -> Result<BigUint> {
        let (p, n) = (self.field.characteristic(), self.degree() * self.field.degree() as usize);
        let parts = cyclotomic_parts(p, n);
        let mut order: BigUint = parts.iter().product();
        let strip = |order: &mut BigUint, divisor: &BigUint| {
            let (smaller, remainder) = order.div_rem(divisor);
            let suffices = remainder == BigUint::ZERO && Self::x(self.field).power_mod(&smaller, self).is_one();
            suffices.then(|| *order = smaller).is_some()
        };
        // What can be left out need not be factored. An element of small order needs only small primes.
        for part in parts.iter().rev().filter(|part| !part.is_one()) {
            let large = match part.bits() {
                ..=64 => BigUint::one(),
                _ => Factorization::by_trial_division(part, SMALL_PRIME).rest,
            };
            let needed = if strip(&mut order, &large) { &(part / large) } else { part };
            let Factorization { factors, rest } = Factorization::of(needed, &|| control.check())?;
            if !rest.is_one() && !strip(&mut order, &rest) {
                let digits = rest.to_string().len();
                return Err(Error::limit(format!(
                    "the order needs the primes of {p}^{n} - 1, and a divisor of {digits} digits is beyond the factoring limit"
                )));
            }
            for (prime, _) in &factors {
                while strip(&mut order, prime) {
                    control.check()?;
                }
            }
        }
        Ok(order)
    }
}

/// The values Φₖ(p) of the cyclotomic polynomials for all k dividing n. Their product is pⁿ − 1.
fn cyclotomic_parts(p: u32, n: usize) -> Vec<BigUint> {
    let mut parts: Vec<(usize, BigUint)> = Vec::new();
    for k in (1..=n).filter(|&k| n.is_multiple_of(k)) {
        let lower = parts.iter().filter(|(j, _)| k.is_multiple_of(*j)).map(|(_, part)| part).product::<BigUint>();
        parts.push((k, (BigUint::from(p).pow(k) - 1u32) / lower));
    }
    parts.into_iter().map(|(_, part)| part).collect()
}
