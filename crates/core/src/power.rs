//! Powers that obey a [`Control`].

use std::mem;

use num_bigint::{BigInt, Sign};

use crate::{BlackBox, Control, Result};

/// Products pass over about this many bytes between two looks at the control, which then cost under a percent.
const BYTES_PER_CHECK: usize = 64 << 10;

/// What a product of the smallest elements counts as, in bytes.
const LEAST_PRODUCT: usize = 256;

/// `g` to the power `exponent`, unless `control` stops it. A backend with a quick power of its own uses that.
#[inline]
pub fn power_within<G: BlackBox>(
    group: &G,
    g: &G::Element,
    exponent: &BigInt,
    control: &Control,
) -> Result<G::Element> {
    control.check()?;
    group.power_within(g, exponent, control)
}

/// How many products of elements like `g` may pass between two looks at the control.
#[inline]
pub fn products_per_check<G: BlackBox>(group: &G, g: &G::Element) -> usize {
    (BYTES_PER_CHECK / group.heap_bytes(g).max(LEAST_PRODUCT)).max(1)
}

/// Repeated squaring. A power that would be over before the first look at the control is left to the arithmetic.
pub fn power_by_squaring<G: BlackBox>(
    group: &G,
    g: &G::Element,
    exponent: &BigInt,
    control: &Control,
) -> Result<G::Element> {
    let mut patience = products_per_check(group, g);
    if exponent.bits() <= patience as u64 {
        return Ok(group.big_power(g, exponent));
    }
    let base = if exponent.sign() == Sign::Minus { group.inverse(g) } else { g.clone() };
    let (mut power, mut square) = (base.clone(), group.identity());
    for bit in (0..exponent.bits() - 1).rev() {
        patience -= 1;
        if patience == 0 {
            control.check()?;
            // In an infinite group the elements may grow.
            control.check_memory("a power", group.heap_bytes(&power))?;
            patience = products_per_check(group, &power);
        }
        group.multiply_into(&power, &power, &mut square);
        if exponent.magnitude().bit(bit) {
            group.multiply_into(&square, &base, &mut power);
        } else {
            mem::swap(&mut power, &mut square);
        }
    }
    Ok(power)
}
