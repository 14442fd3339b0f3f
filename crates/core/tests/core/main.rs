//! The generic algorithms, on permutation groups, against enumeration and formulas.

mod chains;
mod homomorphisms;
mod large;
mod orbits;
mod programs;
mod samples;
mod textbook;

/// Seeded settings for a property test with this many cases.
fn cases(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
