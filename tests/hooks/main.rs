//! A user's backend with public hooks: the fast paths that they open, the laws that check them, and what is cached.

mod affine;
mod caches;
mod codings;
mod laws;
