//! The sizes past which input is refused, quickly and before anything large is allocated.

/// The most bytes in one input.
pub const INPUT_BYTES: usize = 1 << 31;

/// The largest point of a permutation.
pub const DEGREE: usize = 100_000_000;

/// The most rows or columns of a matrix.
pub const DIMENSION: usize = 1 << 15;

/// The most brackets, calls and powers inside one another.
pub const NESTING: usize = 100;

/// The most generators of a presentation.
pub const RANK: usize = 1 << 16;

/// The most digits of an integer, written out or computed.
pub const DIGITS: usize = 100_000;

/// The most bytes that the values of one input may fill, counting every copy and intermediate result.
pub const EXPANSION_BYTES: usize = 1 << 31;

/// The most entries of lists that one input may copy out of variables, beyond one for each of its bytes.
pub(crate) const COPIED_ENTRIES: usize = 1 << 20;

/// The most different finite fields in one input.
pub const FIELDS: usize = 32;
