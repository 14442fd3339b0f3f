//! Collection: rewriting a word as its normal word.
//!
//! The engine is collection from the left (Leedham-Green and Soicher; Vaughan-Lee), in two forms: [`packed`] for small
//! finite relative orders and [`integer`] for all others. In nilpotent presentations with large exponents, [`hall`]
//! polynomials take over; [`dispatch`] chooses. [`strategies`] is the textbook rewriting, for comparison.

pub(crate) mod collectors;
pub(crate) mod dispatch;
mod hall;
mod integer;
mod limited;
pub(crate) mod packed;
pub(crate) mod strategies;
