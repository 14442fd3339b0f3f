//! Matrix groups: the arithmetic GL(d, q), its actions, and what it tells the generic Schreier–Sims.

mod actions;
mod base_points;
mod gl;
mod matrix_group;
mod natural;
mod natural_point;
mod orbit_race;
mod projective;

pub use actions::{OnLines, OnSubspaces, OnVectors};
pub use gl::Gl;
pub use matrix_group::{MatrixGroup, MatrixGroupExt, ProjectiveGroup};
pub use natural_point::NaturalPoint;
pub use projective::Pgl;
