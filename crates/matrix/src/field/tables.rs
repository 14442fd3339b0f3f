//! Arithmetic in an extension field by logarithms to the base Z(q), with Zech's logarithms for sums.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::projective::ProjectiveTables;

/// Tables are never freed, so the full ones of a process may take this much: four fields of the largest size.
const FULL_TABLE_BYTES: usize = 48 << 20;

/// Fields up to this order always have full tables, which take less than 1 MB together.
const SMALL_ORDER: usize = 1 << 12;

pub(super) struct Logarithms {
    /// Z(q)^i for i below 2(q − 1), so that a sum of two logarithms needs no reduction.
    powers: Vec<u32>,
    logs: Vec<u32>,
    /// Stands in for `powers` and `logs` where they are empty. The bounds check of a look-up is all that this costs.
    projective: Option<ProjectiveTables>,
    units: u32,
    characteristic: u32,
}

impl Logarithms {
    /// The tables for a root of the primitive polynomial `modulus` over GF(`p`): full ones while there is room.
    pub(super) fn new(p: u32, modulus: &[u32]) -> Self {
        static TAKEN: AtomicUsize = AtomicUsize::new(0);
        let order = p.pow(modulus.len() as u32 - 1) as usize;
        let take = |taken: usize| Some(taken + 3 * size_of::<u32>() * order).filter(|&sum| sum <= FULL_TABLE_BYTES);
        let fits = order <= SMALL_ORDER || TAKEN.try_update(Ordering::Relaxed, Ordering::Relaxed, take).is_ok();
        if fits { Self::full(p, modulus) } else { Self::projective(p, modulus) }
    }

    fn full(p: u32, modulus: &[u32]) -> Self {
        let units = p.pow(modulus.len() as u32 - 1) - 1;
        let (mut powers, mut logs) = (Vec::with_capacity(2 * units as usize), vec![0; units as usize + 1]);
        for (log, power) in (0..units).zip(powers_of_root(p, modulus)) {
            powers.push(power);
            logs[power as usize] = log;
        }
        powers.extend_from_within(..);
        Self { powers, logs, projective: None, units, characteristic: p }
    }

    fn projective(p: u32, modulus: &[u32]) -> Self {
        let units = p.pow(modulus.len() as u32 - 1) - 1;
        let projective = Some(ProjectiveTables::new(p, units, &mut powers_of_root(p, modulus)));
        Self { powers: Vec::new(), logs: Vec::new(), projective, units, characteristic: p }
    }

    #[inline]
    pub(super) fn power(&self, log: u32) -> u32 {
        self.powers.get(log as usize).copied().unwrap_or_else(|| self.projective_power(log))
    }

    #[inline]
    pub(super) fn log(&self, a: u32) -> u32 {
        self.logs.get(a as usize).copied().unwrap_or_else(|| self.projective_log(a))
    }

    #[cold]
    #[inline(never)]
    fn projective_power(&self, log: u32) -> u32 {
        self.projective.as_ref().expect("the number is an element of the field").power(log)
    }

    #[cold]
    #[inline(never)]
    fn projective_log(&self, a: u32) -> u32 {
        self.projective.as_ref().expect("the number is an element of the field").log(a)
    }

    #[inline]
    pub(super) fn mul(&self, a: u32, b: u32) -> u32 {
        if a == 0 || b == 0 { 0 } else { self.power(self.log(a) + self.log(b)) }
    }

    /// a + b = a · (1 + b/a), where adding one changes only the lowest digit.
    #[inline]
    pub(super) fn add(&self, a: u32, b: u32) -> u32 {
        if a == 0 || b == 0 {
            return a | b;
        }
        let successor = self.power(self.log(b) + self.units - self.log(a)) + 1;
        let carried = successor.is_multiple_of(self.characteristic);
        self.mul(a, if carried { successor - self.characteristic } else { successor })
    }
}

/// 1, x, x², … modulo `modulus`, as numbers in base `p`.
fn powers_of_root(p: u32, modulus: &[u32]) -> impl Iterator<Item = u32> {
    let degree = modulus.len() - 1;
    let overflow: Vec<Vec<u32>> =
        (0..p).map(|top| modulus[..degree].iter().map(|c| (p - c) * top % p).collect()).collect();
    let mut digits = vec![0; degree];
    digits[0] = 1;
    std::iter::repeat_with(move || {
        let number = digits.iter().rev().fold(0, |number, digit| number * p + digit);
        let (top, mut shifted) = (digits[degree - 1], 0);
        for (digit, extra) in digits.iter_mut().zip(&overflow[top as usize]) {
            let sum = shifted + extra;
            shifted = std::mem::replace(digit, sum.min(sum.wrapping_sub(p)));
        }
        number
    })
}

#[cfg(test)]
mod tests {
    use super::Logarithms;
    use crate::Field;

    #[test]
    fn projective_tables_agree_with_full_ones() {
        for q in [4, 8, 9, 25, 27, 1024, 2187, 2401, 10201, 29791] {
            let field = Field::new(q.into()).unwrap();
            let (p, conway) = (field.characteristic(), &field.0.conway);
            let (full, projective) = (Logarithms::full(p, conway), Logarithms::projective(p, conway));
            assert!((0..2 * (q - 1)).all(|log| full.power(log) == projective.power(log)), "{q}");
            assert!((0..q).all(|a| full.log(a) == projective.log(a)), "{q}");
            assert!((0..q).all(|a| full.add(a, a * a % q) == projective.add(a, a * a % q)), "{q}");
        }
    }
}
