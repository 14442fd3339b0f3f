//! Permutation groups, and the generic algorithms on them, against enumeration and order formulas.

mod blocks;
mod chains;
mod control;
mod families;
mod homomorphisms;
mod limits;
mod permutations;
mod proofs;
mod properties;
mod samples;
mod starved;
mod subgroups;

/// Seeded settings for a property test with this many cases.
fn cases(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
