//! A weighted presentation as a group, which multiplies by its [`Collector`].

use schreier_core::BlackBox;

use super::collector::Collector;
use super::weighted::{Letter, Normal, Weighted};

impl Weighted {
    /// As [`evaluate`](super::weighted::evaluate), for images in this group.
    pub fn substitute(&self, word: &[Letter], images: &[Normal]) -> Normal {
        let mut product = Collector::new(self);
        for letter in word {
            product.multiply_power(&images[letter.index()], letter.exponent.into());
        }
        product.take()
    }
}

impl BlackBox for Weighted {
    type Element = Normal;

    fn identity(&self) -> Normal {
        Vec::new()
    }

    fn multiply_into(&self, a: &Normal, b: &Normal, product: &mut Normal) {
        *product = Collector::new(self).load(a).multiply(b).take();
    }

    fn inverse(&self, a: &Normal) -> Normal {
        Collector::new(self).load(a).solve(&[])
    }

    fn is_identity(&self, a: &Normal) -> bool {
        a.is_empty()
    }

    fn power(&self, a: &Normal, exponent: i64) -> Normal {
        let power = Collector::new(self).multiply_power(a, exponent.unsigned_abs()).take();
        if exponent < 0 { self.inverse(&power) } else { power }
    }

    fn commutator(&self, g: &Normal, h: &Normal) -> Normal {
        let mut collector = Collector::new(self);
        let product = collector.load(g).multiply(h).take();
        collector.load(h).multiply(g).solve(&product)
    }
}
