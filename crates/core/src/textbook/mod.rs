//! The basic algorithms as the textbooks give them. Start reading here.

mod orbit;

pub use orbit::{Edge, Orbit, orbit, orbit_within, try_orbit, try_orbit_within};
