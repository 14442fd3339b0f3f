//! Nilpotent groups, which are the direct products of their Sylow subgroups.
//!
//! The factors have coprime orders, so every isomorphism is a list of isomorphisms between Sylow subgroups.

use itertools::Itertools;
use num_traits::One;
use schreier_core::{BigUint, BlackBox, Result};
use schreier_pc::{PcElement, PcQuotient, PcSubgroup};

use super::pgroup;
use crate::orders::factorize_pc_order;

/// A Sylow subgroup with a presentation of its own.
struct Sylow {
    presented: PcQuotient,
    /// The parts in it of the whole group's generators.
    parts: Vec<PcElement>,
}

impl Sylow {
    fn all(group: &PcSubgroup) -> Result<Vec<Self>> {
        let (arithmetic, order) = (group.arithmetic(), group.order().expect("the group is finite"));
        let sylow = |(prime, exponent): (u64, u32)| {
            let size = BigUint::from(prime).pow(exponent);
            let rest = &order / &size;
            let (subgroup, parts) = if rest.is_one() {
                (group.clone(), group.generators().to_vec())
            } else {
                let projection = (rest.modinv(&size).expect("the orders are coprime") * &rest).into();
                let parts = group.generators().iter().map(|g| arithmetic.big_power(g, &projection)).collect_vec();
                (PcSubgroup::new(arithmetic, parts.clone())?, parts)
            };
            let presented = subgroup.to_pc_group()?;
            Ok(Self { parts: parts.iter().map(|part| presented.apply(part)).try_collect()?, presented })
        };
        factorize_pc_order(group)?.into_iter().map(sylow).collect()
    }

    /// Multiplies each of `products` by the image of its part, under the map into `target` that takes the generators
    /// of the presentation to `images`.
    fn multiply_parts(&self, products: &mut [PcElement], images: &[PcElement], target: &Self) -> Result<()> {
        let (group, whole) = (target.presented.group(), target.presented.kernel().arithmetic());
        for (part, product) in self.parts.iter().zip(products) {
            let word = part.word();
            let powers = word.syllables().iter().map(|(k, exponent)| group.big_power(&images[*k], exponent));
            if let Some(image) = powers.reduce(|product, power| group.multiply(&product, &power)) {
                *product = whole.multiply(product, &target.presented.preimage(&image)?);
            }
        }
        Ok(())
    }
}

/// The order of the automorphism group, and generators of it as images of the group's generators.
pub(super) fn automorphisms(group: &PcSubgroup) -> Result<(BigUint, Vec<Vec<PcElement>>)> {
    let (mut order, mut generators, arithmetic) = (BigUint::one(), Vec::new(), group.arithmetic());
    for sylow in Sylow::all(group)? {
        let (factor, found) = pgroup::automorphisms(sylow.presented.group())?;
        order *= factor;
        let rest = |(g, part)| Ok(arithmetic.multiply(g, &arithmetic.inverse(&sylow.presented.preimage(part)?)));
        let fixed = group.generators().iter().zip(&sylow.parts).map(rest).collect::<Result<Vec<_>>>()?;
        for images in found {
            group.control().check()?;
            let mut products = fixed.clone();
            sylow.multiply_parts(&mut products, &images, &sylow)?;
            generators.push(products);
        }
    }
    Ok((order, generators))
}

/// The images of the generators under an isomorphism between two groups of one order, if there is one.
pub(super) fn isomorphism(from: &PcSubgroup, to: &PcSubgroup) -> Result<Option<Vec<PcElement>>> {
    if from.abelian_invariants()? != to.abelian_invariants()? {
        return Ok(None);
    }
    let mut products = vec![to.arithmetic().identity(); from.generators().len()];
    for (source, target) in Sylow::all(from)?.iter().zip(&Sylow::all(to)?) {
        let Some(images) = pgroup::isomorphism(source.presented.group(), target.presented.group())? else {
            return Ok(None);
        };
        source.multiply_parts(&mut products, &images, target)?;
    }
    Ok(Some(products))
}
