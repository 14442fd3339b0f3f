//! The packed collector with its length of vector hidden.

use std::fmt::Debug;

use crate::PcWord;

/// A collector for one length of vector. Every slice has [`words`](Self::words) entries.
pub(crate) trait Engine: Debug + Send + Sync {
    fn words(&self) -> usize;

    /// Whether every exponent is below its relative order, and 0 after the last generator.
    fn is_reduced(&self, a: &[u64]) -> bool;

    /// a·b.
    fn product(&self, a: &[u64], b: &[u64], product: &mut [u64]);

    /// a⁻¹·b.
    fn left_quotient(&self, a: &[u64], b: &[u64], quotient: &mut [u64]);

    /// \[a, b\].
    fn commutator(&self, a: &[u64], b: &[u64], commutator: &mut [u64]);

    fn collect(&self, word: &PcWord, normal_form: &mut [u64]);

    /// Fills the `lanes` of the generators that fail to commute with some generator of `a`.
    fn clashes(&self, a: &[u64], lanes: &mut [u64]);

    /// Whether every generator of `a` commutes with every generator of `b`.
    fn plainly_commute(&self, a: &[u64], b: &[u64]) -> bool;
}
