//! The orbit algorithm, with a Schreier vector.
//!
//! The list of points is its own queue: every point before `next` has had all generators applied to it.
//! An orbit of n points under r generators costs n·r images.
//!
//! Points and generators may be of any type, so this also serves wherever an algorithm needs a short orbit on the side.

use std::hash::Hash;

use foldhash::fast::FixedState;
use indexmap::IndexSet;

use crate::Result;

/// Points in the order of their discovery, and how each was first reached.
#[derive(Clone, Debug)]
pub struct Orbit<P> {
    /// The points. A point's *position* is its index here.
    pub points: IndexSet<P, FixedState>,
    /// The Schreier vector: for each position the edge that led to it, or `None` for a seed.
    pub edges: Vec<Option<Edge>>,
}

/// An entry of a Schreier vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The position of the point that was moved.
    pub parent: usize,
    /// The index of the generator that moved it.
    pub generator: usize,
}

/// The union of the orbits of `seeds`, or `None` if it has more than `limit` points. An error of `act` ends the search.
pub fn try_orbit_within<P: Eq + Hash, X>(
    limit: usize,
    seeds: impl IntoIterator<Item = P>,
    generators: &[X],
    mut act: impl FnMut(&P, &X) -> Result<P>,
) -> Result<Option<Orbit<P>>> {
    let mut points: IndexSet<P, FixedState> = seeds.into_iter().collect();
    let mut edges = vec![None; points.len()];
    let mut next = 0;
    while next < points.len() {
        if points.len() > limit {
            return Ok(None);
        }
        for (generator, x) in generators.iter().enumerate() {
            let image = act(&points[next], x)?;
            if points.insert(image) {
                edges.push(Some(Edge { parent: next, generator }));
            }
        }
        next += 1;
    }
    Ok(Some(Orbit { points, edges }))
}

/// As [`try_orbit_within`], without a limit.
pub fn try_orbit<P: Eq + Hash, X>(
    seeds: impl IntoIterator<Item = P>,
    generators: &[X],
    act: impl FnMut(&P, &X) -> Result<P>,
) -> Result<Orbit<P>> {
    Ok(try_orbit_within(usize::MAX, seeds, generators, act)?.expect("there is no limit"))
}

/// As [`try_orbit_within`], for an action that cannot fail.
pub fn orbit_within<P: Eq + Hash, X>(
    limit: usize,
    seeds: impl IntoIterator<Item = P>,
    generators: &[X],
    mut act: impl FnMut(&P, &X) -> P,
) -> Option<Orbit<P>> {
    try_orbit_within(limit, seeds, generators, |point, x| Ok(act(point, x))).expect("the action gives no error")
}

/// The union of the orbits of `seeds`, which the caller knows to be short.
pub fn orbit<P: Eq + Hash, X>(
    seeds: impl IntoIterator<Item = P>,
    generators: &[X],
    act: impl FnMut(&P, &X) -> P,
) -> Orbit<P> {
    orbit_within(usize::MAX, seeds, generators, act).expect("there is no limit")
}

impl<P> Orbit<P> {
    /// The indices of the generators whose product maps a seed to the point at `position`.
    pub fn word(&self, mut position: usize) -> Vec<usize> {
        let mut word = Vec::new();
        while let Some(edge) = self.edges[position] {
            word.push(edge.generator);
            position = edge.parent;
        }
        word.reverse();
        word
    }
}
