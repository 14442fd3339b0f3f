//! The largest abelian quotient, by diagonalizing the matrix of exponent sums over the integers.
//!
//! Each pivot is an entry of least size and remainders are balanced, which as a rule keeps the entries small.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;
use schreier_core::{Control, Error, Result};
use schreier_support::factorization::Factorization;

use crate::{Presentation, Word};

impl Presentation {
    /// The orders of the cyclic factors of G/G′, ascending: 0 for each infinite factor, then prime powers.
    ///
    /// ```
    /// use schreier::fp::{Presentation, Word};
    /// let [a, b, _] = Word::generators();
    /// let group = Presentation::with_rank(3, [a.power(12), (a * b).power(2)])?;
    /// assert_eq!(group.abelian_invariants()?, [0u32, 2, 3, 4].map(Into::into));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    ///
    /// # Errors
    /// A limit error if an order cannot be split into proved primes. That needs a part above 2⁶⁴ without primes below 2²⁰.
    pub fn abelian_invariants(&self) -> Result<Vec<BigUint>> {
        let (torsion, free_rank) = cyclic_factors(self.rank(), self.relators(), self.control())?;
        let mut invariants = vec![BigUint::zero(); free_rank];
        for order in torsion {
            invariants.extend(prime_powers(&order, self.control())?);
        }
        invariants.sort();
        Ok(invariants)
    }
}

fn prime_powers(n: &BigUint, control: &Control) -> Result<Vec<BigUint>> {
    let found = Factorization::of(n, &|| control.check())?;
    if !found.is_complete() {
        return Err(Error::limit(format!(
            "the abelian quotient has a factor of order {}, which is past the limit for factorizing",
            found.rest
        )));
    }
    Ok(found.factors.into_iter().map(|(prime, exponent)| prime.pow(exponent)).collect())
}

/// The orders of finite cyclic factors, and the number of infinite ones, of the abelian group with these relators.
pub(crate) fn cyclic_factors<'a>(
    rank: usize,
    relators: impl IntoIterator<Item = &'a Word>,
    control: &Control,
) -> Result<(Vec<BigUint>, usize)> {
    let mut rows: Vec<Row> = relators.into_iter().map(Word::exponent_sums).collect();
    let mut orders = Vec::new();
    while let Some((row, column, pivot)) = least_entry(&rows) {
        control.check()?;
        let mut pivot_row = rows.swap_remove(row);
        let mut alone = true;
        for row in &mut rows {
            if let Ok(at) = row.binary_search_by_key(&column, |entry| entry.0) {
                let (quotient, remainder) = balanced_division(&row[at].1, &pivot);
                *row = subtracted(row, &quotient, &pivot_row);
                alone &= remainder.is_zero();
            }
        }
        if alone {
            // Column operations now change no other row.
            for entry in pivot_row.iter_mut().filter(|entry| entry.0 != column) {
                entry.1 = balanced_division(&entry.1, &pivot).1;
            }
            pivot_row.retain(|entry| !entry.1.is_zero());
        }
        if alone && pivot_row.len() == 1 {
            orders.push(pivot.into_parts().1);
        } else {
            rows.push(pivot_row);
        }
    }
    let free_rank = rank - orders.len();
    Ok((orders, free_rank))
}

/// The entries that are not zero, by ascending column.
type Row = Vec<(usize, BigInt)>;

fn least_entry(rows: &[Row]) -> Option<(usize, usize, BigInt)> {
    let entries = rows.iter().enumerate().flat_map(|(index, row)| row.iter().map(move |entry| (index, entry)));
    let (row, (column, value)) = entries.min_by_key(|&(index, entry)| (entry.1.magnitude(), rows[index].len()))?;
    Some((row, *column, value.clone()))
}

/// The quotient, and a remainder of at most half the divisor's size.
fn balanced_division(n: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    let (quotient, remainder) = n.div_mod_floor(divisor);
    if remainder.magnitude() * 2u32 > *divisor.magnitude() {
        (quotient + 1, remainder - divisor)
    } else {
        (quotient, remainder)
    }
}

fn subtracted(row: &Row, multiple: &BigInt, other: &Row) -> Row {
    let mut sums: std::collections::BTreeMap<_, _> = row.iter().cloned().collect();
    for (column, value) in other {
        *sums.entry(*column).or_default() -= multiple * value;
    }
    sums.into_iter().filter(|entry| !entry.1.is_zero()).collect()
}
