//! The bounds on a point.

use std::fmt::Debug;
use std::hash::Hash;

/// What can be a point of an action. Every type with these bounds is one.
pub trait Point: Clone + Eq + Hash + Debug + Send + Sync + 'static {}

impl<T: Clone + Eq + Hash + Debug + Send + Sync + 'static> Point for T {}
