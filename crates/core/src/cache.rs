//! Values that are computed once and then kept.
//!
//! A failure stores nothing, and no lock is held while computing. Two threads may therefore both compute a value.
//! They find the same one, and the first is kept.

use std::any::{Any, TypeId};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

use crate::Result;

/// The value of `cell`, computed if need be.
pub fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if cell.get().is_none() {
        _ = cell.set(compute()?);
    }
    Ok(cell.get().expect("the value has been stored"))
}

type Value = Arc<dyn Any + Send + Sync>;

/// At most one value of each type. Clones share the values.
///
/// A value may hold the group whose cache it lies in, and the two must not keep each other alive. So it is given a
/// *borrowed* cache, which serves while an owner is left and afterwards keeps nothing.
#[derive(Clone)]
pub(crate) enum Cache {
    Owned(Arc<Mutex<Vec<Value>>>),
    Borrowed(Weak<Mutex<Vec<Value>>>),
}

impl Cache {
    pub(crate) fn new() -> Self {
        Self::Owned(Arc::default())
    }

    pub(crate) fn borrowed(&self) -> Self {
        match self {
            Self::Owned(values) => Self::Borrowed(Arc::downgrade(values)),
            Self::Borrowed(values) => Self::Borrowed(values.clone()),
        }
    }

    /// The value of the type `key`, computed if need be.
    pub(crate) fn get(&self, key: TypeId, compute: &mut dyn FnMut() -> Result<Value>) -> Result<Value> {
        let values = match self {
            Self::Owned(values) => Some(values.clone()),
            Self::Borrowed(values) => values.upgrade(),
        };
        let Some(values) = values else { return compute() };
        let lock = || values.lock().unwrap_or_else(PoisonError::into_inner);
        let find = |values: &[Value]| values.iter().find(|value| (***value).type_id() == key).cloned();
        if let Some(value) = find(&lock()) {
            return Ok(value);
        }
        let value = compute()?;
        let mut values = lock();
        Ok(find(&values).unwrap_or_else(|| {
            values.push(value.clone());
            value
        }))
    }
}
