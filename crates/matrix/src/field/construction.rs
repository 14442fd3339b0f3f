//! Making a field: its Conway polynomial and its tables, once for each order.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use schreier_core::{Error, Result};
use schreier_support::integers::factorize;
use schreier_support::units::Units;

use super::tables::Logarithms;
use super::{Constants, Field, conway};
use crate::Polynomial;
use crate::kernel::{ByteTables, Layout};

/// Prime fields have fewer elements than this.
const PRIME_LIMIT: u64 = 1 << 31;

/// Other fields have at most this many elements.
const EXTENSION_LIMIT: u64 = 1 << 20;

impl Field {
    /// The field with `order` elements.
    ///
    /// # Errors
    /// If `order` is no prime power, or is beyond the limits of [`Field`].
    pub fn new(order: u64) -> Result<Self> {
        static KNOWN: Mutex<BTreeMap<u64, Field>> = Mutex::new(BTreeMap::new());
        let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&field) = known().get(&order) {
            return Ok(field);
        }
        let constants = Constants::new(order)?;
        Ok(*known().entry(order).or_insert_with(|| Self(Box::leak(Box::new(constants)))))
    }

    /// The Conway polynomial of this field, over the prime field.
    pub fn conway_polynomial(self) -> Polynomial {
        Polynomial::from_reduced(self.prime_field(), self.0.conway.clone())
    }
}

impl Constants {
    fn new(order: u64) -> Result<Self> {
        let [(p, degree)] = factorize(order)[..] else {
            return Err(Error::input(format!("the field size {order} is not a prime power")));
        };
        if order >= PRIME_LIMIT || (degree > 1 && order > EXTENSION_LIMIT) {
            return Err(Error::limit(format!(
                "the field GF({order}) is too large: the limit is 2^31 for prime fields and 2^20 for others"
            )));
        }
        let (q, characteristic) = (order as u32, p as u32);
        let (root, conway, logarithms) = if degree == 1 {
            let root = Units::new(q).least_primitive_root().expect("the units modulo a prime are cyclic") as u32;
            (root, vec![characteristic - root, 1], None)
        } else {
            let conway = conway::polynomial(Field::new(p)?, degree)?;
            let logarithms = Logarithms::new(characteristic, &conway);
            (characteristic, conway, Some(logarithms))
        };
        let bytes = match &logarithms {
            _ if q > 256 => ByteTables::default(),
            Some(table) => ByteTables::new(q, characteristic, |a, b| table.add(a, b), |a, b| table.mul(a, b)),
            None => ByteTables::new(q, characteristic, |a, b| (a + b) % q, |a, b| a * b % q),
        };
        let reciprocal = ((1u128 << 64) / u128::from(p)) as u64;
        let layout = Layout::of(q);
        Ok(Self { order: q, characteristic, degree, root, reciprocal, layout, conway, logarithms, bytes })
    }
}
