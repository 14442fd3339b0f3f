//! Conway polynomials, from Parker's definition.
//!
//! Write a monic polynomial of degree n over GF(p) as xⁿ − a₁xⁿ⁻¹ + a₂xⁿ⁻² − … ± aₙ. The Conway polynomial has the
//! lexicographically least (a₁, …, aₙ) among the primitive polynomials whose root, raised to (pⁿ − 1)/(pᵐ − 1), is a
//! root of the Conway polynomial of degree m, for each m dividing n. The search tries candidates in that order.

use schreier_core::Result;
use schreier_support::integers::factorize;

use crate::{Field, Polynomial};

/// The coefficients, from the constant term up, of the Conway polynomial of a `degree` above 1.
pub(super) fn polynomial(prime_field: Field, degree: u32) -> Result<Vec<u32>> {
    let p = u64::from(prime_field.order());
    let units = p.pow(degree) - 1;
    let mut subfields = Vec::new();
    for (prime, _) in factorize(degree.into()) {
        let order = p.pow(degree / prime as u32);
        subfields.push((units / (order - 1), Field::new(order)?.conway_polynomial()));
    }
    let primes = factorize(units);
    let x = Polynomial::x(prime_field);
    let qualifies = |f: &Polynomial| {
        let power = |exponent: u64| x.power_mod(&exponent.into(), f);
        subfields.iter().all(|(index, conway)| conway.compose_mod(&power(*index), f).is_zero())
            && power(units).is_one()
            && primes.iter().all(|&(prime, _)| !power(units / prime).is_one())
    };
    let found = (0..p.pow(degree - 1)).map(|rank| candidate(prime_field, degree, rank)).find(qualifies);
    Ok(found.expect("a Conway polynomial exists in every degree").coefficients().to_vec())
}

/// The polynomial whose a₁ … aₙ₋₁ are the digits of `rank`. The norm aₙ of its root has to be Z(p).
fn candidate(field: Field, degree: u32, rank: u64) -> Polynomial {
    let p = u64::from(field.order());
    let coefficients = (0..=degree).map(|i| {
        let a = match i {
            0 => field.root(),
            _ if i == degree => 1,
            _ => (rank / p.pow(i - 1) % p) as u32,
        };
        if (degree - i) % 2 == 1 { field.neg(a) } else { a }
    });
    Polynomial::from_reduced(field, coefficients.collect())
}
