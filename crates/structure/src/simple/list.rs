//! The list of the finite simple groups, searched by order.

use std::fmt;

use schreier_core::BigUint;
use schreier_support::integers::factorial;

use super::lie::Lie;
use crate::orders::{divides, factorize_order};

/// The sporadic groups and the Tits group, each with its order and that of its outer automorphism group.
const SPORADIC: [(&str, &str, u64); 27] = [
    ("M11", "7920", 1),
    ("M12", "95040", 2),
    ("J1", "175560", 1),
    ("M22", "443520", 2),
    ("J2", "604800", 2),
    ("M23", "10200960", 1),
    ("2F4(2)'", "17971200", 2),
    ("HS", "44352000", 2),
    ("J3", "50232960", 2),
    ("M24", "244823040", 1),
    ("McL", "898128000", 2),
    ("He", "4030387200", 2),
    ("Ru", "145926144000", 1),
    ("Suz", "448345497600", 2),
    ("O'N", "460815505920", 2),
    ("Co3", "495766656000", 1),
    ("Co2", "42305421312000", 1),
    ("Fi22", "64561751654400", 2),
    ("HN", "273030912000000", 2),
    ("Ly", "51765179004000000", 1),
    ("Th", "90745943887872000", 1),
    ("Fi23", "4089470473293004800", 1),
    ("Co1", "4157776806543360000", 1),
    ("J4", "86775571046077562880", 1),
    ("Fi24'", "1255205709190661721292800", 2),
    ("B", "4154781481226426191177580544000000", 1),
    ("M", "808017424794512875886459904961710757005754368000000000", 1),
];

/// The isomorphism type of a finite simple group. It prints as its name, such as `C2`, `A8`, `PSL(3,4)` or `Co1`.
///
/// Isomorphic groups are equal. A group with several names is called alternating if it is, and otherwise `PSL(2,7)`,
/// `PSU(4,2)` or `PSp(2n,q)`.
///
/// ```
/// use schreier::structure::Structure;
/// let factors = schreier::perm::groups::mathieu(21)?.composition_factors()?;
/// assert_eq!((factors[0].to_string(), factors[0].outer_order()), ("PSL(3,4)".into(), 12));
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SimpleGroup(pub(super) Kind);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Cyclic(u64),
    Alternating(u64),
    Lie(Lie),
    /// A place in [`SPORADIC`].
    Sporadic(usize),
}

impl SimpleGroup {
    pub(crate) fn cyclic(prime: u64) -> Self {
        Self(Kind::Cyclic(prime))
    }

    pub(crate) fn alternating(degree: usize) -> Self {
        Self(Kind::Alternating(degree as u64))
    }

    /// The nonabelian simple groups whose orders divide `order`, which is that of a permutation group, with those orders.
    pub(crate) fn dividing(order: &BigUint) -> Vec<(Self, BigUint)> {
        let with_order = |kind| (Self(kind), Self(kind).order());
        let fits = |(_, size): &(Self, BigUint)| divides(size, order);
        let alternating = (5..).map(Kind::Alternating).map(with_order).take_while(fits);
        let lie = factorize_order(order).into_iter().flat_map(|(prime, exponent)| Lie::within(prime, exponent));
        let others = lie.map(Kind::Lie).chain((0..SPORADIC.len()).map(Kind::Sporadic));
        alternating.chain(others.map(with_order).filter(fits)).collect()
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        match self.0 {
            Kind::Cyclic(prime) => prime.into(),
            Kind::Alternating(degree) => factorial(degree) >> 1u8,
            Kind::Lie(group) => group.order(),
            Kind::Sporadic(place) => {
                SPORADIC[place].1.bytes().fold(BigUint::ZERO, |n, digit| n * 10u8 + (digit - b'0'))
            }
        }
    }

    /// The order of the outer automorphism group.
    pub fn outer_order(&self) -> u64 {
        match self.0 {
            Kind::Cyclic(prime) => prime - 1,
            Kind::Alternating(6) => 4,
            Kind::Alternating(_) => 2,
            Kind::Lie(group) => group.outer_order(),
            Kind::Sporadic(place) => SPORADIC[place].2,
        }
    }

    /// The order, if the group is cyclic.
    pub fn prime(&self) -> Option<u64> {
        if let Kind::Cyclic(prime) = self.0 { Some(prime) } else { None }
    }

    /// The n for which this is Alt(n), where n ≥ 5.
    pub fn alternating_degree(&self) -> Option<usize> {
        if let Kind::Alternating(degree) = self.0 { Some(degree as usize) } else { None }
    }

    /// Whether the group is cyclic of prime order.
    pub fn is_abelian(&self) -> bool {
        self.prime().is_some()
    }
}

impl fmt::Display for SimpleGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Kind::Cyclic(prime) => write!(f, "C{prime}"),
            Kind::Alternating(degree) => write!(f, "A{degree}"),
            Kind::Lie(group) => group.fmt(f),
            Kind::Sporadic(place) => f.write_str(SPORADIC[place].0),
        }
    }
}

impl fmt::Debug for SimpleGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    fn of_order(order: &str) -> String {
        let order: BigUint = order.parse().unwrap();
        let groups = SimpleGroup::dividing(&order).into_iter().filter(|(_, size)| *size == order);
        groups.map(|(group, _)| format!("{group}.{}", group.outer_order())).join(" ")
    }

    #[test]
    fn orders_and_outer_automorphisms_are_those_of_the_atlas() {
        let known = [
            ("20160", "A8.2 PSL(3,4).12"),
            ("4585351680", "PSp(6,3).2 Omega(7,3).2"),
            ("29120", "Sz(8).3"),
            ("979200", "PSp(4,4).4"),
            ("3265920", "PSU(4,3).8"),
            ("5515776", "PSU(3,8).18"),
            ("4245696", "G2(3).2"),
            ("251596800", "G2(4).2"),
            ("174182400", "POmega+(8,2).6"),
            ("197406720", "POmega-(8,2).2"),
            ("4952179814400", "POmega+(8,3).24"),
            ("10151968619520", "POmega-(8,3).4"),
            ("211341312", "3D4(2).3"),
            ("10073444472", "2G2(27).3"),
            ("3311126603366400", "F4(2).2"),
            ("76532479683774853939200", "2E6(2).6"),
            ("214841575522005575270400", "E6(2).2"),
            ("7997476042075799759100487262680802918400", "E7(2).1"),
            ("264905352699586176614400", "2F4(8).3"),
            ("12096", ""),
        ];
        for (order, names) in known {
            assert_eq!(of_order(order), names);
        }
    }

    #[test]
    fn there_are_56_simple_groups_of_order_below_a_million() {
        let multiple = factorial(128);
        let small = SimpleGroup::dividing(&multiple).into_iter().filter(|(_, size)| *size < 1_000_000u32.into());
        assert_eq!(small.count(), 56);
    }
}
