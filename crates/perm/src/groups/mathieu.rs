//! The Mathieu groups, from PSL(2, 11) and PSL(2, 23) on the projective line, after Conway.

use schreier_core::{Error, Result};

use crate::{Perm, PermGroup, Sym};

/// The Mathieu group of this `degree`: 9 to 12, or 21 to 24. Each is a point stabilizer in the next.
pub fn mathieu(degree: usize) -> Result<PermGroup> {
    let (p, extra) = match degree {
        9..=12 => (11, Perm::from_cycles([[2, 10], [3, 4], [5, 9], [6, 7]])?),
        // Squares t go to t³/9, which is 18t³, and the other points to 9t³.
        21..=24 => (23, Perm::from_fn(23, |t| t.pow(3) * if (0..23).any(|s| s * s % 23 == t) { 18 } else { 9 } % 23)?),
        _ => return Err(Error::input(format!("Mathieu groups have degree 9 to 12 or 21 to 24, not {degree}"))),
    };
    // The point p stands for infinity.
    let translation = Perm::from_fn(p as usize, |t| (t + 1) % p)?;
    let inversion = Perm::from_fn(p as usize + 1, |t| match t {
        0 => p,
        _ if t == p => 0,
        _ => (1..p).find(|s| (s * t + 1) % p == 0).expect("the residues modulo a prime are a field"),
    })?;
    let largest = PermGroup::new(Sym, [translation, inversion, extra])?;
    match (degree as u32..=p).collect::<Vec<_>>()[..] {
        [] => Ok(largest),
        ref fixed => largest.sibling(largest.pointwise_stabilizer(fixed)?.generators().to_vec()),
    }
}
