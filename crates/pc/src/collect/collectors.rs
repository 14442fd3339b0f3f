//! The collectors of one presentation, and what they have learnt so far.

use std::sync::atomic::{AtomicBool, AtomicU32};
use std::sync::{Arc, OnceLock};

use super::hall::HallPolynomials;
use super::integer;
use super::packed::Engine;
use crate::PcElement;
use crate::presentation::{Commutation, Relations};

/// What the handles of one group share.
pub(crate) struct Collectors {
    pub(super) relations: Arc<Relations>,
    pub(super) commutation: Arc<Commutation>,
    pub(super) collector: Collector,
    pub(super) identity: PcElement,
    pub(super) normal_tails: OnceLock<Vec<bool>>,
    /// Whether the presentation is consistent and of a kind where Hall polynomials may win.
    pub(super) tries_polynomials: AtomicBool,
    /// The products made without them.
    pub(super) products: AtomicU32,
    pub(super) polynomials: OnceLock<Option<HallPolynomials>>,
}

pub(super) enum Collector {
    Packed(Box<dyn Engine>),
    Integer(integer::Collector),
}
