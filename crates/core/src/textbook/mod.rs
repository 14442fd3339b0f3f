//! The basic algorithms as the textbooks give them. Start reading here.
//!
//! | algorithm | plain, here | tuned, and tested against the plain one |
//! |---|---|---|
//! | orbit with a Schreier vector | `orbit.rs` | `orbit/search.rs` |
//! | sift | `sift.rs` | `chain/sift.rs` |
//! | Schreier–Sims | `schreier_sims.rs` | `schreier_sims/` |

mod orbit;
mod schreier_sims;
mod sift;

pub use orbit::{Edge, Orbit, orbit, orbit_within, try_orbit, try_orbit_within};
pub(crate) use schreier_sims::complete;
pub use schreier_sims::{is_complete, schreier_sims};
pub use sift::strip;
