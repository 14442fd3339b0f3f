//! Proved prime factors of numbers beyond 64 bits: trial division, Pollard's rho method with a bounded effort, and
//! Pocklington's test.
//!
//! Every prime below 2²⁰ is found, and a cofactor below 2⁶⁴ is factorized completely. In a cofactor of up to 2¹⁴ bits,
//! most primes below 2³⁶ are found as well. What is left over is handed back, for the caller to refuse or to do without.

use std::convert::Infallible;
use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::integers::factorize;

/// Trial division goes at least this far, since the rho method cannot tell tiny primes apart.
const FIRST_TRIAL_LIMIT: u64 = 1000;
/// Trial division ends here. Going so far costs less than the rho method does when it fails.
const TRIAL_LIMIT: u64 = 1 << 20;
/// The steps of the rho method for one number. They find most primes below 2³⁶.
const RHO_STEPS: u64 = 1 << 19;
/// The steps of the rho method that share one gcd, which costs far more than a step.
const RHO_BATCH: u64 = 256;
/// Longer numbers get only trial division: a modular power cannot be interrupted, and would take seconds.
const MOST_BITS: u64 = 1 << 14;
/// Pocklington's test looks for witnesses below this. Modulo a prime, at least half of all numbers are witnesses.
const WITNESS_LIMIT: u32 = 200;

/// A positive number as a product of powers of proved primes and a rest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    /// The primes that were found, ascending, with their exponents.
    pub factors: Vec<(BigUint, u32)>,
    /// What is left without them: 1, or a number beyond 64 bits.
    pub rest: BigUint,
}

impl Factorization {
    /// As much of the positive number `n` as the module's limit allows. An error of `check` ends the work.
    ///
    /// ```
    /// use num_bigint::BigUint;
    /// use schreier_support::factorization::Factorization;
    /// let found = Factorization::of(&((BigUint::ONE << 67) - 1u32), &|| Ok::<(), ()>(())).unwrap();
    /// assert_eq!(found.factors, [(193_707_721u64.into(), 1), (761_838_257_287u64.into(), 1)]);
    /// ```
    pub fn of<E>(n: &BigUint, check: &dyn Fn() -> Result<(), E>) -> Result<Self, E> {
        // Trial division up to here costs about as much as one modular power.
        let cheap = (n.bits().saturating_pow(2) / 64).clamp(FIRST_TRIAL_LIMIT, TRIAL_LIMIT);
        let mut found = Self { factors: Vec::new(), rest: n.clone() };
        found.divide_by_trial(2..cheap, check)?;
        if found.rest.bits() <= MOST_BITS {
            found.split_by_rho(check)?;
        }
        found.divide_by_trial(cheap..TRIAL_LIMIT, check)?;
        found.factors.sort_unstable();
        Ok(found)
    }

    /// The primes of the positive number `n` below `limit`, and the others too if their product fits 64 bits.
    pub fn by_trial_division(n: &BigUint, limit: u64) -> Self {
        let mut found = Self { factors: Vec::new(), rest: n.clone() };
        let Ok(()) = found.divide_by_trial(2..limit, &|| Ok::<(), Infallible>(()));
        found
    }

    /// Whether nothing is left over.
    pub fn is_complete(&self) -> bool {
        self.rest.is_one()
    }

    /// The rest must have no prime below the first of `divisors`, so that each one that divides it is prime.
    fn divide_by_trial<E>(&mut self, divisors: Range<u64>, check: &dyn Fn() -> Result<(), E>) -> Result<(), E> {
        for divisor in divisors {
            if self.rest.to_u64().is_some() {
                break;
            }
            check()?;
            let mut exponent = 0;
            while (&self.rest % divisor).is_zero() {
                self.rest /= divisor;
                exponent += 1;
            }
            self.factors.extend((exponent > 0).then(|| (divisor.into(), exponent)));
        }
        if let Some(small) = self.rest.to_u64() {
            self.factors.extend(factorize(small).into_iter().map(|(prime, exponent)| (prime.into(), exponent)));
            self.rest = BigUint::ONE;
        }
        Ok(())
    }

    fn split_by_rho<E>(&mut self, check: &dyn Fn() -> Result<(), E>) -> Result<(), E> {
        let mut pending = vec![self.rest.clone()];
        while let Some(part) = pending.pop() {
            // This leaves out the primes that were found in the meantime.
            let part = part.gcd(&self.rest);
            if let Some(small) = part.to_u64() {
                factorize(small).into_iter().for_each(|(prime, _)| self.divide_out(prime.into()));
            } else if is_proved_prime(&part, check)? {
                self.divide_out(part);
            } else if let Some(divisor) = rho(&part, check)? {
                pending.extend([part / &divisor, divisor]);
            }
        }
        Ok(())
    }

    /// Moves all of `prime`, which divides the rest, to the factors.
    fn divide_out(&mut self, prime: BigUint) {
        let mut exponent = 0;
        while self.rest.is_multiple_of(&prime) {
            self.rest /= &prime;
            exponent += 1;
        }
        self.factors.push((prime, exponent));
    }
}

/// Pocklington: let n − 1 = FR with F > R. If each prime r of F has an a with aⁿ⁻¹ ≡ 1 and a^((n−1)/r) − 1 coprime
/// to n, then every prime divisor of n is 1 modulo F, so n is prime.
fn is_proved_prime<E>(n: &BigUint, check: &dyn Fn() -> Result<(), E>) -> Result<bool, E> {
    let units = n - 1u32;
    let fermat = |a: u32| BigUint::from(a).modpow(&units, n).is_one();
    if ![2, 3, 5, 7].into_iter().all(fermat) {
        return Ok(false);
    }
    let Factorization { factors, rest } = Factorization::of(&units, check)?;
    if &rest * &rest >= units {
        return Ok(false);
    }
    'primes: for (prime, _) in factors {
        for a in 2..WITNESS_LIMIT {
            check()?;
            if (BigUint::from(a).modpow(&(&units / &prime), n) + &units).gcd(n).is_one() && fermat(a) {
                continue 'primes;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

/// A proper divisor of `n`, by Brent's form of the rho method.
fn rho<E>(n: &BigUint, check: &dyn Fn() -> Result<(), E>) -> Result<Option<BigUint>, E> {
    // The map is x ↦ x² + c. Another constant is tried only if all primes of n close their cycles in one batch.
    for constant in 1..4u32 {
        let (mut x, mut anchor, mut product) = (BigUint::from(2u32), BigUint::from(2u32), BigUint::one());
        for step in 1..=RHO_STEPS {
            x = (&x * &x + constant) % n;
            product = product * (&x + n - &anchor) % n;
            if step.is_power_of_two() {
                anchor = x.clone();
            }
            // Small primes show early and close together, so the first steps are not batched.
            if step < 2 * RHO_BATCH || step % RHO_BATCH == 0 {
                check()?;
                match product.gcd(n) {
                    divisor if divisor == *n => break,
                    divisor if !divisor.is_one() => return Ok(Some(divisor)),
                    _ if step == RHO_STEPS => return Ok(None),
                    _ => {}
                }
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integers::{factorial, is_prime};

    fn factorized(n: &BigUint) -> Factorization {
        Factorization::of(n, &|| Ok::<(), ()>(())).unwrap()
    }

    fn mersenne(exponent: u32) -> BigUint {
        (BigUint::ONE << exponent) - 1u32
    }

    #[test]
    fn products_of_known_primes_come_apart() {
        let primes = [2u64, 997, 1009, 131_071, 1_048_573, 1_048_583, 2_147_483_647].map(BigUint::from);
        let primes: Vec<_> = primes.into_iter().chain([mersenne(89)]).collect();
        for choice in (0..1u32 << primes.len()).step_by(5) {
            let chosen = (0..primes.len()).filter(|i| choice >> i & 1 == 1);
            let exponent = |i: usize| if i + 1 == primes.len() { 1 } else { 1 + (choice + i as u32) % 4 };
            let factors: Vec<_> = chosen.map(|i| (primes[i].clone(), exponent(i))).collect();
            let n = factors.iter().map(|(prime, exponent)| prime.pow(*exponent)).product();
            assert_eq!(factorized(&n), Factorization { factors, rest: BigUint::ONE });
        }
    }

    #[test]
    fn a_factorial_follows_legendre() {
        let legendre = |p: u64| (1..12).map(|k| 3000 / p.saturating_pow(k)).sum::<u64>() as u32;
        let factors: Vec<_> = (2..3000).filter(|&p| is_prime(p)).map(|p| (p.into(), legendre(p))).collect();
        assert_eq!(factorized(&factorial(3000)).factors, factors);
        assert_eq!(Factorization::by_trial_division(&factorial(3000), u64::MAX).factors, factors);
    }

    #[test]
    fn a_product_of_large_primes_is_left_over() {
        let hard = mersenne(61) * mersenne(89);
        assert_eq!(factorized(&(&hard * 9u32)), Factorization { factors: vec![(3u32.into(), 2)], rest: hard.clone() });
        assert_eq!(Factorization::of(&hard, &|| Err("late")), Err("late"));
    }
}
