//! Orbits over several machines, on `timely` dataflow.
//!
//! The same program runs once for each address of a [`Cluster`]. Every point belongs to one worker, chosen by its
//! hash, and every process gets the whole [`Census`] or an error.
//!
//! The transport trusts its network: nothing is authenticated or encrypted.

mod census;
mod cluster;
mod fingerprint;
mod hosts;
mod link;
mod mesh;
mod post;
mod shard;
mod workers;

pub use census::Census;
pub use cluster::Cluster;
