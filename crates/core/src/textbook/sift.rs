//! Sifting, or *stripping*, an element through a stabilizer chain (Sims).
//!
//! Level i has a base point βᵢ, its orbit under the stabilizer of the earlier base points, and for each point γ of that
//! orbit a transversal element that maps βᵢ to γ. Dividing by the right one at each level makes an element fix one base
//! point after another. If the chain is complete, the members are exactly the elements that end as the identity.
//!
//! A sift costs one image, one transversal element and one product for each level.

use crate::{Faithful, Level};

/// The residue of `g`, and the number of `levels` that it passed.
pub fn strip<G: Faithful>(group: &G, levels: &[Level<G>], g: G::Element) -> (G::Element, usize) {
    let mut h = g;
    for (depth, level) in levels.iter().enumerate() {
        // Here h fixes the base points of all earlier levels.
        let image = group.image(level.base_point(), &h);
        let Some(position) = level.position(&image) else { return (h, depth) };
        h = group.multiply(&h, &level.inverse_transversal(position));
    }
    (h, levels.len())
}
